import csv

import openpyxl
import pytest

from douglas_kit import tables
from douglas_kit.tables import read_rows, read_table

COLUMNS = {"id": ["login"], "name": [], "mark": ["points"]}
ROWS = [["Login", "Name", "Mark (pt)"], ["007", "José Müller", "1.5"], ["012", "Lee, Ann", "1200"]]


def written(tmp_path, text, encoding="utf-8"):
    path = tmp_path / "table.csv"
    path.write_bytes(text.encode(encoding))
    return path


def contents(path):
    sheet = read_table(path, COLUMNS, required=["id", "mark"])
    return [(row["id"], row["name"], sheet.number(row, "mark")) for row in sheet.rows]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_encodings_and_delimiters(tmp_path, encoding, delimiter):
    path = tmp_path / "table.csv"
    with path.open("w", encoding=encoding, newline="") as file:
        csv.writer(file, delimiter=delimiter).writerows(ROWS)
    assert contents(path) == [("007", "José Müller", 1.5), ("012", "Lee, Ann", 1200)]


def test_a_cyrillic_code_page_is_detected(tmp_path):
    text = "id;name;mark\na;Иванов Сергей Петрович;1\nb;Смирнова Анна Николаевна;2\n"
    assert contents(written(tmp_path, text, "cp1251"))[1][1] == "Смирнова Анна Николаевна"


def test_titles_and_blank_rows_keep_the_row_numbers(tmp_path):
    path = written(
        tmp_path, "Marks, autumn\nName\n\n; LOGIN ;POINTS [pt];\n;;;\n;a;2,5;\n\n; LOGIN ;POINTS [pt]\n;b;x\n"
    )
    sheet = read_table(path, COLUMNS, required=["id"])
    assert [(row.number, row["id"], row["name"]) for row in sheet.rows] == [(6, "a", ""), (9, "b", "")]
    assert (sheet.unit("mark"), sheet.number(sheet.rows[0], "mark")) == ("pt", 2.5)
    with pytest.raises(ValueError, match=r"table.csv, row 9, column 'POINTS \[pt\]': 'x' is not a number"):
        sheet.number(sheet.rows[1], "mark")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("id;mark\na;1,234\n", 1.234),
        ("id;mark\na;1.234\nb;0,5\n", 1234),
        ("id;mark\na;1.234\nb;0.5\n", 1.234),
        ("id,mark\na,1.234\n", 1.234),
        ('id,mark\na,"1,234"\nb,0.5\n', 1234),
        ('id,mark\na,"0,125"\n', 0.125),
        ("sep=;\nid;mark\na;\u22121\u202f234,5\n", -1234.5),
        ("id,mark\na,2.5E+03\n", 2500),
        ("id,mark\na,\n", None),
    ],
)
def test_numbers(tmp_path, text, expected):
    assert contents(written(tmp_path, text))[0][2] == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('id,mark\na,"1,234"\n', "could mean 1234 or 1.234"),
        ("id;mark\na;1.234\n", "could mean 1.234 or 1234"),
        ("id,mark\na,1,5\n", "row 2 has more cells"),
        ("id,mark\na,nan\n", "not a number"),
        ("id,mark\na,1e999\n", "not a number"),
        ("id,name\na,b\n", "no column headed mark"),
        ("id,mark,points\n", "two columns give mark"),
        ('id,mark\n"a,1\nb,2\n', "row 2 or later: a quotation mark is never closed"),
        ("\n\n", "is empty"),
        ("PK\x03\x04rubbish", "not a readable .xlsx"),
    ],
)
def test_refusals_name_the_cause(tmp_path, text, message):
    with pytest.raises(ValueError, match=message):
        contents(written(tmp_path, text))


def test_missing_and_oversized_files(tmp_path, monkeypatch):
    with pytest.raises(ValueError, match="cannot read"):
        read_rows(tmp_path / "none.csv")
    monkeypatch.setattr(tables, "MAX_BYTES", 5)
    with pytest.raises(ValueError, match="larger than"):
        read_rows(written(tmp_path, "id,mark\n"))


def test_a_workbook_with_a_cover_sheet_and_formatted_ids(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"] = "Notes"
    sheet = book.create_sheet()
    for column, (heading, value) in enumerate([("ID", 7), ("Mark", 1.234)], start=2):
        sheet.cell(3, column, heading)
        sheet.cell(5, column, value)
    sheet["B5"].number_format = "00000"
    book.save(tmp_path / "marks.xlsx")
    assert contents(tmp_path / "marks.xlsx") == [("00007", "", 1.234)]
    assert read_table(tmp_path / "marks.xlsx", COLUMNS).rows[0].number == 5


def test_rows_without_a_header(tmp_path):
    rows = read_rows(written(tmp_path, '="007";Lee, Ann\r\r012;Bo\r'))
    assert [(row.number, row.cells) for row in rows] == [(1, ["007", "Lee, Ann"]), (3, ["012", "Bo"])]


def test_one_stray_byte_does_not_garble_utf8():
    assert tables.decode("José Müller Zoë".encode() + b"\xff") == "José Müller Zoë\ufffd"
