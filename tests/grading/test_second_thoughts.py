"""What an instructor changes, or gets wrong, after the first run."""

import json

import pytest

SHAPE = {"kinds-fence": {"shape": "square"}}
WHY = ("ana", "kinds-tank", "why")


@pytest.mark.parametrize("graded_between", [True, False])
def test_a_mark_by_hand_keeps_its_share_when_the_points_change(room, graded_between):
    room.assign()
    room.hand_in("ana")
    room.grade()
    room.write_in(*WHY, mark="1.5")  # of 2, in an assignment of 10
    room.write_in("ben", mark="8")
    if graded_between:
        room.grade()
    room.assign(problems="kinds.py:5")
    for _ in range(2):
        grades = room.grade()
        assert (grades["ana"]["score"], grades["ben"]["score"]) == ("4.75", "4")
        assert "Marks by hand were scaled" in room.said
    room.write_in(*WHY, mark="0.5")  # of 1
    assert room.grade()["ana"]["score"] == "4.5"


def test_a_regrade_takes_new_weights(room):
    room.assign()
    room.hand_in("ana")
    room.edit('shift change.", points=2', 'shift change.", points=0')
    row = room.grade("--regrade")["ana"]
    assert (row["score"], row["max_score"], row["unmarked"]) == ("10", "10", "0")
    assert "new weights" in room.said
    assert "wait for you" not in room.said


def test_an_unused_correction_is_pointed_out_and_a_regrade_says_who_lost(room):
    room.assign()
    room.hand_in("ana", answers=SHAPE)
    room.hand_in("ben", answers={"kinds-fence": {"shape": "strip"}})
    room.grade()
    assert "--regrade" not in room.said
    room.edit('"strip"], "square"', '"strip"], "strip"')
    room.grade()
    assert "kinds.py has been edited" in room.said
    room.grade("--regrade")
    assert "1 rose, 1 fell (ana)" in room.said
    assert "has been edited" not in room.said


@pytest.mark.parametrize(
    ("longer", "ids"),
    [("71\n72\n90\n", ["0071", "0072", "90"]), ("0071\n0072\n71\n", ["0071", "0072", "71"])],
)
def test_a_roster_that_lost_its_leading_zeros_adds_no_phantoms(room, longer, ids):
    room.assign(roster="0071\n0072\n")
    room.assign(roster=longer)
    assert list(room.key()) == ids


@pytest.mark.parametrize(
    ("options", "words"), [(["--due", "2020-01-15"], "already passed"), (["--late-penalty", "10"], "no --due")]
)
def test_a_doubtful_deadline_is_pointed_out(room, options, words):
    assert words in room.assign(*options)


def test_another_assignments_download_is_pointed_out(room):
    room.assign()
    room.assign(name="other")
    first = room.hand_in("ana", answers=SHAPE)
    room.grade()
    assert "right download" not in room.said
    first.unlink()
    room.hand_in("ana", answers=SHAPE, name="other")
    room.grade()
    assert "right download" in room.said
    assert "had handed in at the last run" in room.said


@pytest.mark.parametrize("source", [".", "hw"])
def test_the_assignments_own_folder_is_no_download(room, source):
    room.assign()
    with pytest.raises(ValueError, match="own files"):
        room.grade(source=source)
    assert not (room.folder / "hw" / "grades.csv").exists()


def test_a_stale_worksheet_is_pointed_out_where_lateness_costs(room):
    worksheet = "Identifier,Full name,Email address,Status,Grade,Maximum Grade\nParticipant 11,Wei Li,a@u.edu,{},,100\n"
    room.assign("--late-penalty", "10", roster=worksheet.format("No submission"))
    room.hand_in("a@u.edu", "Wei Li_11_assignsubmission_file/hw.ipynb", SHAPE)
    room.grade()
    assert "worksheet is older" in room.said
    assert "scaled to 100 points" in room.said
    (room.folder / "fresh.csv").write_text(worksheet.format("Submitted for grading"), encoding="utf-8")
    room.grade("--roster", "fresh.csv")
    assert "worksheet is older" not in room.said


def test_a_student_who_must_send_again_gets_no_keys(room):
    room.assign()
    (room.uploads / "ana.ipynb").write_text("{", encoding="utf-8")
    room.grade()
    page = room.page("feedback/ana.html")
    assert "hw: not yet marked" in page
    assert "shift change" not in page
    room.write_in("ana", mark="5")
    room.grade()
    assert "shift change" in room.page("feedback/ana.html")


def test_a_cleared_notebook_is_found_under_a_name_with_accents(room):
    room.assign(name="contrôle")
    notebook = json.loads(room.notebook("ana", "contrôle"))
    notebook["cells"].append({"cell_type": "code", "source": 'hw.answer("kinds-fence", shape="square")'})
    (room.uploads / "work.ipynb").write_text(json.dumps(notebook), encoding="utf-8")
    assert "marked 1 of 3" in room.run("grade", "contrôle", "uploads")
    assert "\nana,1,10," in (room.folder / "contrôle" / "grades.csv").read_text(encoding="utf-8")


def test_a_person_sees_a_doubtful_unit_and_lists_in_plain_words(room):
    room.assign()
    answers = {"kinds-tank": {"volume": "12 kg", "cost": "?"}, "kinds-fence": {"order": ["cm", "m", "km"]}}
    room.hand_in("ana", answers=answers)
    room.grade()
    assert [row["answer"] for row in room.table("marking.csv") if row["part"] == "volume"] == ["12 kg"]
    page = room.page("feedback/ana.html")
    assert '"typed">cm; m; km<' in page
    assert page.lower().count("could not be read") == 1


def test_a_written_part_has_no_success_rate_until_it_is_marked(room):
    def row():
        return room.page("summary.html").partition("(why)")[2].partition("</tr>")[0]

    room.assign()
    room.hand_in("ana")
    room.hand_in("ben", answers=SHAPE)
    room.grade()
    assert " %" not in row()
    assert "count as 0" in room.said
    room.write_in(*WHY, mark="2")
    room.grade()
    assert "50 %" in row()
    assert row().count(">1<") == 2  # one blank, one by hand


def test_a_total_by_hand_leaves_nothing_waiting(room):
    room.assign()
    room.hand_in("ana")
    room.grade()
    room.write_in("ana", mark="9")
    room.grade()
    assert "wait for you" not in room.said
