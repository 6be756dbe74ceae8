import csv

import openpyxl
import pytest

from douglas_kit.grading.marking_sheet import Line, MarkingSheet, Place

STUDENTS = ["007", "ana", "123456789012"]
POINTS = {("", ""): 10, ("pump", ""): 10, ("pump", "why"): 5, ("pump", "power"): 5}
WHY = Place("007", "pump", "why")


def regrade(folder, answer="=1+1"):
    sheet = MarkingSheet(folder, STUDENTS, POINTS)
    sheet.merge()
    places = dict.fromkeys([*(Place(student, "pump", "why") for student in STUDENTS), *sheet.entries])
    sheet.write([Line(place, answer) for place in places])
    return sheet


def rows(folder):
    with (folder / "marking.csv").open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def save(folder, table, name="marking.csv", encoding="utf-8", **dialect):
    with (folder / name).open("w", encoding=encoding, newline="") as file:
        writer = csv.DictWriter(file, list(table[0]), **dialect)
        writer.writeheader()
        writer.writerows(table)


@pytest.fixture
def table(tmp_path):
    regrade(tmp_path)
    return rows(tmp_path)


def test_a_students_formula_stays_text(table):
    assert table[0]["answer"] == "'=1+1"


def test_marks_survive_what_a_european_excel_does(tmp_path, table):
    table[0] |= {"student": "7", "mark": "2,5", "comment": "- très bien"}
    table[2] |= {"student": "1,23457E+11", "mark": "0", "waive_late": "Yes"}
    save(tmp_path, table, encoding="cp1252", delimiter=";")
    for _ in range(2):
        sheet = regrade(tmp_path)
        assert (sheet.get(WHY, "mark"), sheet.get(WHY, "comment")) == (2.5, "- très bien")
        assert sheet.get(Place("123456789012", "pump", "why"), "mark") == 0
        assert sheet.get(Place("123456789012"), "waive_late")


def test_only_clearing_a_cell_removes_a_mark(tmp_path, table):
    blank = [dict(row) for row in table]
    table[0]["mark"] = "4"
    save(tmp_path, table)
    regrade(tmp_path)
    for accident in (
        lambda: save(tmp_path, blank),
        lambda: save(tmp_path, rows(tmp_path)[1:]),
        (tmp_path / "marking.csv").unlink,
        (tmp_path / "marks.json").unlink,
    ):
        accident()
        assert regrade(tmp_path).get(WHY, "mark") == 4
    table = rows(tmp_path)
    table[0]["mark"] = ""
    save(tmp_path, table)
    assert regrade(tmp_path).get(WHY, "mark") is None


def test_two_markers_copies_are_merged_and_kept(tmp_path, table):
    save(tmp_path, [table[0] | {"mark": "1"}, table[1]], "marking-kim.csv")
    book = openpyxl.Workbook()
    for row in (table[0].keys(), table[0].values(), (table[1] | {"mark": 3.5}).values()):
        book.active.append(list(row))
    book.save(tmp_path / "marking.xlsx")
    for _ in range(2):
        sheet = regrade(tmp_path)
        assert (sheet.get(WHY, "mark"), sheet.get(Place("ana", "pump", "why"), "mark")) == (1, 3.5)
    assert [path.name for path in tmp_path.glob("marking*.*")] == ["marking.xlsx"]
    assert list((tmp_path / "marking-history").glob("marking-kim-*.csv"))
    assert openpyxl.load_workbook(tmp_path / "marking.xlsx").active["D2"].data_type == "s"


def test_a_copied_row_is_an_override(tmp_path, table):
    table[1]["mark"] = "5"
    save(tmp_path, table)
    regrade(tmp_path)
    table = rows(tmp_path)
    save(tmp_path, [*table, table[1] | {"part": "Power"}])
    assert regrade(tmp_path).get(Place("ana", "pump", "power"), "mark") == 5


def test_the_rounded_worth_of_a_part_is_full_marks(tmp_path, table):
    save(tmp_path, [table[0] | {"mark": "1.67", "out_of": "1.67"}])
    sheet = MarkingSheet(tmp_path, STUDENTS, POINTS | {("pump", "why"): 5 / 3})
    sheet.merge()
    assert sheet.get(WHY, "mark") == 5 / 3


def test_a_mark_remembers_its_answer(tmp_path, table):
    save(tmp_path, [table[0] | {"mark": "4"}])
    for _ in range(2):
        sheet = regrade(tmp_path, "a new answer")
        assert sheet.answer_changed(WHY, "a new answer") and not sheet.answer_changed(WHY, "=1+1")


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        ({"mark": "15"}, "row 2, column 'mark': the mark must be from 0 to 5"),
        ({"mark": "good"}, "'good' is not a number"),
        ({"mark": "1", "student": "nobody"}, "not the id of one student"),
        ({"mark": "1", "part": "wy"}, "there are: pump why, pump power"),
        ({"waive_late": "perhaps"}, "write yes or nothing"),
        ({"code": "v2-x"}, "newer douglas-kit"),
    ],
)
def test_a_faulty_entry_is_named_and_the_sheet_is_left_alone(tmp_path, table, edit, message):
    save(tmp_path, [table[0] | edit])
    before = (tmp_path / "marking.csv").read_bytes()
    with pytest.raises(ValueError, match=message):
        regrade(tmp_path)
    assert (tmp_path / "marking.csv").read_bytes() == before


def test_markers_who_disagree_are_told(tmp_path, table):
    save(tmp_path, [table[0] | {"mark": "1"}])
    save(tmp_path, [table[0] | {"mark": "2"}], "marking-kim.csv")
    with pytest.raises(ValueError, match="disagree on the mark of 007 pump why"):
        regrade(tmp_path)
