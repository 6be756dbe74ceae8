"""The class list: a plain list of ids, or a Canvas, Moodle or Blackboard export as downloaded."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from pathlib import Path
from typing import Any

from douglas_kit.homework.drawing import student_id
from douglas_kit.tables import Row, Sheet, header_key, read_rows, read_table

__all__ = ["ASK_FOR_WORKSHEET", "Roster", "Student", "name_key", "read_roster"]

ASK_FOR_WORKSHEET = (
    "Moodle's ZIP names students by a participant number that only the assignment's grading worksheet explains. "
    "Download it (Submissions, Actions, Download grading worksheet) and give it to grade as --roster."
)
# Where a student's id may be, best first.
_IDS = {
    "SIS Login ID": [],
    "username": ["login", "login id", "login name", "net id"],
    "student id": ["student ids", "student number", "student no"],
    "id": ["ids"],
    "user id": [],
    "email": ["email address", "emails", "mail"],
    "id number": [],
    "student": ["students"],
    "name": ["names", "student name"],
}
_OTHERS = {
    "SIS User ID": [],
    "section": [],
    "identifier": [],
    "full name": [],
    "first name": ["given name"],
    "last name": ["surname", "family name"],
    "status": [],
    "grade": [],
}


@dataclass(frozen=True)
class Student:
    """``lms_id`` is the number in the names of this student's files; ``cells`` is their row of the export."""

    id: str
    name: str = ""
    lms_id: str = ""
    email: str = ""
    late: bool | None = None
    cells: Sequence[str] = ()


@dataclass(frozen=True)
class Roster:
    """``system`` is "canvas", "moodle" (a grading worksheet), "blackboard" or "plain".

    ``maxima`` is Canvas's row of points possible, under ``header``.
    """

    students: Sequence[Student]
    system: str = "plain"
    id_kind: str = "id"
    header: Sequence[str] = ()
    notes: list[str] = field(default_factory=list, compare=False)
    maxima: Sequence[str] = ()

    def to_json(self) -> dict[str, Any]:
        return {name: value for name, value in asdict(self).items() if name != "notes"}

    @classmethod
    def from_json(cls, data: dict[str, Any]) -> "Roster":
        return cls(**{**data, "students": [Student(**student) for student in data["students"]]})

    def updated(self, newer: "Roster", *, add: bool) -> "Roster":
        """This class with the details of a newer export. Nobody is dropped, and nobody's id changes."""
        known = {student_id(student.email): student for student in self.students if student.email}
        known |= {student_id(student.id): student for student in self.students}
        # A spreadsheet drops leading zeros: 71 is 0071, unless 0071 is listed too or 071 is also in the class.
        listed = {student.id for student in newer.students}
        padded = [student for student in self.students if re.fullmatch(r"0\d+", student.id)]
        bare = Counter(student.id.lstrip("0") for student in padded)
        for student in padded:
            if student.id not in listed and bare[student.id.lstrip("0")] == 1:
                known.setdefault(student.id.lstrip("0"), student)
        students = {student.id: student for student in self.students}
        seen, strangers = set(), []
        for new in newer.students:
            old = known.get(student_id(new.id)) or known.get(student_id(new.email))
            if old is None and not add:
                strangers.append(new.id)
                continue
            identity = (old or new).id
            seen.add(identity)
            if old is None or newer.system != "plain":
                students[identity] = replace(new, id=identity)
        layout = self if newer.system == "plain" else newer
        absent = [identity for identity in students if identity not in seen]
        for identity in absent if list(layout.header) != list(self.header) else []:
            students[identity] = replace(students[identity], cells=(), lms_id="")
        notes = list(newer.notes)
        if absent:
            notes.append(f"Not in the new roster, but kept with their numbers: {_some(absent)}.")
        if strangers:
            notes.append(f"In the new roster but never assigned this homework: {_some(strangers)}.")
        return Roster(list(students.values()), layout.system, self.id_kind, layout.header, notes, layout.maxima)


def name_key(name: str) -> str:
    """A person's name without case, punctuation or word order.

    >>> name_key("O'Neil, Ann") == name_key("ann oneil")
    True
    """
    return " ".join(sorted(filter(None, map(header_key, re.split(r"[\s,_]+", name)))))


def read_roster(path: str | Path) -> Roster:
    """Read a class list. What the instructor should check is in ``notes``."""
    rows = read_rows(path)
    try:
        sheet = read_table(path, _IDS | _OTHERS)
    except ValueError as error:
        if rows and "no column headed" not in str(error):
            raise
        roster = _headerless(rows)
    else:
        roster = _exported(sheet) if sheet.headers.keys() & _IDS else _without_ids(sheet)
    if roster.system == "plain" and _foreign_worksheet(rows):
        raise ValueError(f"{Path(path).name} looks like a Moodle grading worksheet; download it in English")
    students: dict[str, Student] = {}
    for student in roster.students:
        student = replace(student, id=_whole(student.id), lms_id=_whole(student.lms_id))
        if re.fullmatch(r"\d[.,]\d+E\+\d+", student.id, re.IGNORECASE):
            raise ValueError(f"{Path(path).name}: a spreadsheet has rounded an id to {student.id}; export it again")
        first = students.setdefault(student_id(student.id), student)
        if (first.lms_id, name_key(first.name)) != (student.lms_id, name_key(student.name)):
            raise ValueError(f"{Path(path).name}: {first.name} and {student.name} have the same id, {student.id}")
        if first is not student:
            roster.notes.append(f"{student.id} is listed more than once, and is counted once.")
    if not students:
        raise ValueError(f"{Path(path).name} lists no students")
    unusual = [student.id for student in students.values() if not student.id.isascii()]
    if unusual and Path(path).suffix.lower() != ".xlsx":
        roster.notes.append(f"If these ids are misspelled, save the roster as xlsx or UTF-8: {_some(unusual)}.")
    names = Counter(name_key(student.name) for student in students.values() if student.name)
    if namesakes := [f"{s.name} ({s.id})" for s in students.values() if names[name_key(s.name)] > 1]:
        roster.notes.append(f"Namesakes, whom a name alone cannot tell apart: {_some(namesakes)}.")
    return replace(roster, students=list(students.values()))


def _whole(number: str) -> str:
    """An id that a program took for a number and wrote as 4101.0."""
    return re.sub(r"^(\d+)\.0$", r"\1", number)


def _some(items: Sequence[str]) -> str:
    return ", ".join(items[:8]) + (f" and {len(items) - 8} more" if len(items) > 8 else "")


def _foreign_worksheet(rows: Sequence[Row]) -> bool:
    """Moodle's layout in any language: many columns, "Participant 12" in the first and an address in the third."""
    body = [row.cells for row in rows[1:]]
    fits = (re.fullmatch(r"\D{8,}\d+", cells[0]) and "@" in "".join(cells[2:3]) for cells in body)
    return bool(body) and len(rows[0].cells) >= 8 and all(fits)


def _without_ids(sheet: Sheet) -> Roster:
    if not sheet.rows or not any("@" in cell for cell in sheet.rows[0].cells):
        raise ValueError(f"{sheet.name} has no column of ids; head one of them id, username or email")
    return _headerless(sheet.rows)


def _exported(sheet: Sheet) -> Roster:
    has = sheet.headers.keys()
    system, order, notes = "plain", list(_IDS), []
    if has >= {"student", "id"} and has & {"section", "SIS Login ID"}:
        system, order = "canvas", ["SIS Login ID", "SIS User ID", "id"]
    elif has >= {"identifier", "grade"}:
        system, order = "moodle", ["email", "username", "id number"]
    elif has >= {"last name", "first name", "username"} and "email" not in has:
        system = "blackboard"
    elif has >= {"last name", "first name"} and header_key(sheet.header["email"]) == "emailaddress":
        order = ["email", "username", "id number"]
        notes.append(f"This looks like a Moodle export, but not the grading worksheet. {ASK_FOR_WORKSHEET}")
    order = [column for column in order if any(row[column] for row in sheet.rows)]
    students = []
    maxima = next((list(row.cells) for row in sheet.rows if header_key(row["student"]) == "pointspossible"), [])
    for row in sheet.rows:
        if system == "canvas" and (not row["id"] or row["student"] in ("Student, Test", "Test Student")):
            continue  # "Points Possible", the posting policy, and Canvas's own test student
        column = next((column for column in order if row[column]), None)
        if column is None or (column != order[0] and column in ("name", "student")):
            raise ValueError(f"{sheet.where(row)} has no id, login name or email address")
        if column != order[0]:
            notes.append(f"{sheet.where(row)} has no {sheet.header[order[0]]}; this student's id is {row[column]}.")
        name = row["full name"] or f"{row['first name']} {row['last name']}".strip() or row["name"] or row["student"]
        lms_id = {"canvas": row["id"], "moodle": re.sub(r"\D", "", row["identifier"])}.get(system, "")
        submitted = system == "moodle" and row["status"].startswith("Submitted")
        students.append(
            Student(
                id=row[column],
                name="" if name == row[column] else name,
                lms_id=lms_id,
                email=row["email"],
                late=bool(re.search(r"\blate\b", row["status"])) if submitted else None,
                cells=[] if system == "plain" else list(row.cells),
            )
        )
    kinds = {"SIS Login ID": "login name", "username": "login name", "email": "email address", "name": "name"}
    kind = kinds.get(order[0], "id") if order else "id"
    return Roster(students, system, kind, [] if system == "plain" else list(sheet.header.cells), notes, maxima)


def _headerless(rows: Sequence[Row]) -> Roster:
    """Ids in the first column in use, or in a column of email addresses, or all on one line."""
    rows = [row for row in rows if not row.cells[0].startswith("#")]
    if not rows:
        return Roster([])
    if len(rows) == 1 and not any(" " in cell for cell in rows[0].cells):
        return Roster([Student(cell) for cell in rows[0].cells if cell])
    last = rows[-1].cells
    column = next(place for place, cell in enumerate(last) if cell)
    emails = [place for place, cell in enumerate(last) if "@" in cell]
    if emails and (" " in last[column] or emails[0] == column or column + 1 < emails[0]):
        column = emails[0]
    ids = [row.cells[column] if column < len(row.cells) else "" for row in rows]
    # A title or an unknown heading gives itself away by lacking the shape that all the ids share.
    start = 0
    for shape in (r"\S+@\S+", r"\d+", r"\S+"):
        fits = [bool(re.fullmatch(shape, cell)) for cell in ids]
        first = fits.index(True) if any(fits) else len(ids)
        if all(fits[first:]) and len(ids) - first >= max(first, 2):
            start = first
            break
    notes = [f"Row {row.number} was taken for a title: {' '.join(row.cells)!r}." for row in rows[:start]]
    if "" in ids[start:]:
        raise ValueError(f"row {rows[ids.index('', start)].number} of the roster has no id")
    students = [Student(cell, email=cell if "@" in cell else "") for cell in ids[start:]]
    return Roster(students, id_kind="email address" if "@" in ids[-1] else "id", notes=notes)
