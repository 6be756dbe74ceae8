import pytest

from douglas_kit.grading.gradebook import gradebook_rows
from douglas_kit.grading.roster import read_roster
from douglas_kit.grading.uploaders import Uploaders

CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,hw1 (88),Quiz (89),Current Score
,,,,,Manual Posting,,
    Points Possible,,,,,10.00,5.00,(read only)
"Ruiz, Ana",101,0042,aruiz,A,,4,80
"Okafor, Ben",102,0043,bokafor,A,,5,100
"Student, Test",999,,8f2c9e,A,,,
"""
MOODLE = """\ufeffIdentifier,"Full name","Email address",Status,Grade,"Maximum Grade","Last modified (grade)"
"Participant 11","Wei Li",wli@uni.edu,"Submitted for grading - 2 hours late",,100.00,-
"Participant 12","Wei Li",wli2@uni.edu,"Submitted for grading",,100.00,-
"Participant 13","Zoë Berg",zberg@uni.edu,"No submission",,100.00,-
"""
BLACKBOARD = """"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Last Access"\t"hw1 [Total Pts: 10 Score] |77"
"Ruiz"\t"Ana"\t"a_ruiz"\t"0042"\t"2027-01-10"\t""
"Ruiz"\t"Bo"\t"ruiz"\t"0043"\t"2027-01-10"\t""
"""


@pytest.fixture
def roster(tmp_path):
    def read(text, encoding="utf-8"):
        (tmp_path / "roster.csv").write_text(text, encoding=encoding)
        return read_roster(tmp_path / "roster.csv")

    return read


@pytest.mark.parametrize(
    ("text", "ids"),
    [
        ("ana\nben\n", ["ana", "ben"]),
        ("ana\n", ["ana"]),
        ("id\n4101.0\n", ["4101"]),
        ("ana, ben,cy", ["ana", "ben", "cy"]),
        ("# section A\n007\n\n012\n007\n", ["007", "012"]),
        ("Design class, autumn\n\nana\nben\n", ["ana", "ben"]),
        ("Matrikelnummer\n007\n012\n", ["007", "012"]),
        ("Ana Ruiz\nben\ncy\nDi Wu\n", ["Ana Ruiz", "ben", "cy", "Di Wu"]),
        ("ana,Ana Ruiz\nben,Ben Okafor\n", ["ana", "ben"]),
        ("Ruiz;Ana;a@u.edu\nOkafor;Ben;b@u.edu\n", ["a@u.edu", "b@u.edu"]),
        ("Class list\nNAME;STUDENT ID\nAna;007\n", ["007"]),
        ("Name,NetID,Email\nAna,ar1,a@u.edu\n", ["ar1"]),
        (CANVAS, ["aruiz", "bokafor"]),
        (MOODLE, ["wli@uni.edu", "wli2@uni.edu", "zberg@uni.edu"]),
    ],
)
def test_ids(roster, text, ids):
    assert [student.id for student in roster(text).students] == ids


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id\n", "lists no students"),
        ("", "empty|no students"),
        ("id,name\nana,Ana Ruiz\nANA,Ana Berg\n", "have the same id"),
        ("id,name\nana,Ana Ruiz\n,Ben Okafor\n", "row 3 has no id"),
        ("id\n1.23457E+11\n", "rounded an id"),
        ("ID,Name,E-Mail-Adresse,Status,Bewertung,Bestwertung,a,b\nTeilnehmer/in1,Ana,a@u.edu\n", "in English"),
        ("First name,Last name\nAna,Ruiz\n", "no column of ids"),
    ],
)
def test_refusals(roster, text, message):
    with pytest.raises(ValueError, match=message):
        roster(text)


def test_a_moodle_participant_list_is_asked_for_the_worksheet(roster):
    listed = roster("First name,Last name,ID number,Email address\nWei,Li,1,wli@uni.edu\nWei,Li,2,wli2@uni.edu\n")
    assert "grading worksheet" in listed.notes[0]
    assert "Wei Li (wli@uni.edu), Wei Li (wli2@uni.edu)" in listed.notes[1]
    origin = Uploaders(listed).origin("Wei Li_12_assignsubmission_file/x.ipynb")
    assert (origin.student, origin.namesakes) == (None, ("wli@uni.edu", "wli2@uni.edu"))
    matched = listed.updated(roster(MOODLE), add=False)
    assert Uploaders(matched).origin("Wei Li_12_assignsubmission_file/x.ipynb").student == "wli2@uni.edu"
    assert "never assigned this homework: zberg@uni.edu" in matched.notes[-1]


@pytest.mark.parametrize(
    ("text", "path", "student", "late", "stranger"),
    [
        (CANVAS, "ruizana_101_5001_hw1_2_3-1.ipynb", "aruiz", False, False),
        (CANVAS, "submissions/okaforben_LATE_102_5002_aruiz.ipynb", "bokafor", True, False),
        (CANVAS, "LATE_anon_102_5002_x.ipynb", "bokafor", True, False),
        (CANVAS, "newcomer_555_5003_x.ipynb", None, False, True),
        (MOODLE, "Wei Li_11_assignsubmission_file/a.ipynb", "wli@uni.edu", True, False),
        (MOODLE, "Wei Li_12_assignsubmission_file_/a.ipynb", "wli2@uni.edu", False, False),
        (MOODLE, "Zoë Berg_13_assignsubmission_file_a.ipynb", "zberg@uni.edu", None, False),
        (MOODLE, "No Body_14_assignsubmission_file/a.ipynb", None, None, True),
        (BLACKBOARD, "hw_1_a_ruiz_attempt_2027-01-15-10-00-00_a.ipynb", "a_ruiz", None, False),
        (BLACKBOARD, "hw_1_ruiz_attempt_2027-01-15-10-00-00_a.ipynb", "ruiz", None, False),
        ("ana\nben\n", "submitted/Ben/hw1/ana.ipynb", "ben", None, False),
        ("ana\nben\n", "ana.ipynb", "ana", None, False),
        ("ana\nben\n", "ana_2027_01_hw.ipynb", None, None, False),
    ],
)
def test_uploaders(roster, text, path, student, late, stranger):
    origin = Uploaders(roster(text)).origin(path)
    assert (origin.student, origin.late, origin.stranger) == (student, late, stranger)


def test_an_id_in_a_file_name_is_found_as_a_whole_word(roster):
    uploaders = Uploaders(roster("ana\nana.b@uni.edu\nben\n"))
    names = ["hw1-ana (2).ipynb", "hw1-ana.b@uni.edu-handin.ipynb", "banana.ipynb", "ana_ben.ipynb"]
    assert [uploaders.mentioned(name) for name in names] == ["ana", "ana.b@uni.edu", None, None]


def test_canvas_gradebook_fills_the_existing_column_and_no_other(roster):
    assert gradebook_rows(roster(CANVAS), "hw1", {"aruiz": 7.5}, 10) == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "hw1 (88)"],
        ["Points Possible", "", "", "", "", 10],
        ["Ruiz, Ana", "101", "0042", "aruiz", "A", 7.5],
    ]


def test_moodle_gradebook_is_the_worksheet_on_moodles_scale(roster):
    header, row = gradebook_rows(roster(MOODLE), "hw1", {"wli2@uni.edu": 15}, 20)
    assert {"Identifier", "Grade", "Last modified (grade)"} <= set(header)
    assert (row[0], row[header.index("Grade")]) == ("Participant 12", 75)


def test_blackboard_gradebook(roster):
    assert gradebook_rows(roster(BLACKBOARD, "utf-16"), "hw1", {"ruiz": 3}, 10) == [
        ["Last Name", "First Name", "Username", "Student ID", "hw1 [Total Pts: 10 Score] |77"],
        ["Ruiz", "Bo", "ruiz", "0043", 3],
    ]


@pytest.mark.parametrize(("text", "student"), [(CANVAS, "aruiz"), (BLACKBOARD, "ruiz")])
def test_scores_are_scaled_to_an_existing_column(roster, text, student):
    assert gradebook_rows(roster(text), "hw1", {student: 30}, 40)[-1][-1] == 7.5
    assert gradebook_rows(roster(text), "hw2", {student: 30}, 40)[-1][-1] == 30
