"""The sheet on which a person marks written parts, overrides scores, comments and waives late penalties.

Every entry is also kept in marks.json. The last column of a row records what its cells held when the sheet was
written, so that a merge takes only what was edited: a deleted row, a lost sheet or an old copy erases nothing.
"""

import io
import json
import re
import shutil
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

from douglas_kit.grading.files import as_text, csv_bytes, digest, points_text, write_whole
from douglas_kit.homework.drawing import student_id
from douglas_kit.tables import Row, Sheet, read_table

__all__ = ["Line", "MarkingSheet", "Place"]

FORMAT = 1
# The sheet shows a third of a point as 0.33, and that is full marks.
_ROUNDING = 0.0051
_FIELDS = ("mark", "comment", "waive_late")
_HEADER = ["student", "problem", "part", "answer", "out_of", *_FIELDS, "model_answer", "notes", "code"]
_YES, _NO = ("yes", "y", "x", "true", "1", "waive", "waived"), ("", "no", "n", "false", "0")


class Place(NamedTuple):
    """A part; or, without a part, a problem; or, without either, a student's whole assignment."""

    student: str
    problem: str = ""
    part: str = ""


@dataclass(frozen=True)
class Line:
    """What the marker is shown beside the cells to fill in."""

    place: Place
    answer: str = ""
    model_answer: str = ""
    notes: str = ""


@dataclass
class MarkingSheet:
    """The entries made by hand. ``points`` gives the worth of each (problem, part), (problem, "") and ("", "")."""

    folder: Path
    students: Sequence[str]
    points: Mapping[tuple[str, str], float]
    entries: dict[Place, dict[str, Any]] = field(default_factory=dict)

    def merge(self) -> None:
        """Take in marks.json and every marking*.csv or marking*.xlsx. A faulty entry is an error, never a guess."""
        ledger = self.folder / "marks.json"
        if ledger.exists():
            try:
                saved = json.loads(ledger.read_text(encoding="utf-8"))
                _require_format(saved["format"], ledger.name)
                self.entries = {Place(*entry.pop("place")): entry for entry in saved["entries"]}
            except (json.JSONDecodeError, KeyError, TypeError):
                raise ValueError(f"{ledger} is damaged; move it away, and the sheet's marks will be used") from None
        by_id: dict[str, list[str]] = defaultdict(list)
        for student in self.students:
            for spelling in {student_id(student), student.lstrip("0"), f"#{digest(student)}"}:
                by_id[spelling].append(student)
        edits: dict[tuple[Place, str], tuple[Any, str]] = {}
        for path in self._files():
            sheet = read_table(path, {name: [] for name in _HEADER}, required=["student", "mark"])
            for row in sheet.rows:
                self._merge_row(sheet, row, by_id, edits, first_time=not ledger.exists())

    def get(self, place: Place, name: str) -> Any:
        """The mark, comment or waiver entered for a place, or None. A mark keeps its share if the points change."""
        entry = self.entries.get(place, {})
        if name == "mark" and self._rescaled(place):
            return entry["mark"] / entry["out_of"] * self.points[place.problem, place.part]
        return entry.get(name)

    def notes(self) -> list[str]:
        """What the instructor should know about the marks."""
        if scaled := [place for place in self.entries if self._rescaled(place)]:
            example = " ".join(scaled[0]).strip()
            return [f"Marks by hand were scaled, as the points have changed since: {len(scaled)}, such as {example}."]
        return []

    def _rescaled(self, place: Place) -> bool:
        entry, worth = self.entries.get(place, {}), self.points.get((place.problem, place.part))
        given = entry.get("mark") is not None and entry.get("out_of") and worth is not None
        return bool(given and abs(entry["out_of"] - worth) > _ROUNDING)

    def answer_changed(self, place: Place, answer: str) -> bool:
        """Whether the mark was given to another answer than this."""
        return self.get(place, "mark") is not None and self.get(place, "answer") not in (None, digest(answer))

    def write(self, lines: Iterable[Line]) -> Path:
        """Write one sheet, as xlsx if the marker saved one so. The sheets that it replaces go to marking-history/."""
        entries = [{"place": place, **entry} for place, entry in self.entries.items() if _filled(entry)]
        write_whole(self.folder / "marks.json", json.dumps({"format": FORMAT, "entries": entries}, indent=1))
        rows: list[Sequence[str | float]] = [_HEADER]
        for line in lines:
            place = line.place
            mark, comment, waived = (self.get(place, name) for name in _FIELDS)
            entered = ["" if mark is None else mark, comment or "", "yes" if waived else ""]
            states = [_state(place, name, self.get(place, name)) for name in _FIELDS]
            code = "-".join([f"v{FORMAT}", digest(place.student), digest(line.answer), *states])
            worth = self.points[place.problem, place.part]
            rows.append([*place, line.answer[:30_000], worth, *entered, line.model_answer, line.notes, code])
        old = self._files()
        workbook = any(path.suffix.lower() == ".xlsx" for path in old)
        target = self.folder / ("marking.xlsx" if workbook else "marking.csv")
        content = _workbook(rows) if workbook else csv_bytes(rows, "utf-8-sig")
        for path in old:
            if (data := path.read_bytes()) != content:
                (self.folder / "marking-history").mkdir(exist_ok=True)
                shutil.copy2(path, self.folder / "marking-history" / f"{path.stem}-{digest(data.hex())}{path.suffix}")
        write_whole(target, content)
        for path in old:
            if not path.samefile(target):
                path.unlink()
        return target

    def _files(self) -> list[Path]:
        names = re.compile(r"marking.*\.(csv|xlsx|tsv|txt)", re.IGNORECASE)
        return sorted(path for path in self.folder.iterdir() if names.fullmatch(path.name))

    def _merge_row(
        self,
        sheet: Sheet,
        row: Row,
        by_id: Mapping[str, list[str]],
        edits: dict[tuple[Place, str], tuple[Any, str]],
        first_time: bool,
    ) -> None:
        code = row["code"].lower().split("-")
        if re.fullmatch(r"v\d+", code[0]):
            _require_format(int(code[0][1:]), sheet.name)
        if len(code) != 6:
            code = [""] * 6
        waiver = row["waive_late"].casefold()
        if waiver not in _YES + _NO:
            raise ValueError(f"{sheet.where(row, 'waive_late')}: write yes or nothing, not {row['waive_late']!r}")
        comment = re.sub(r"^'(?=[=+@-])", "", row["comment"])
        values = {"mark": sheet.number(row, "mark"), "comment": comment or None, "waive_late": waiver in _YES or None}
        try:
            place = self._place(row, code[1], by_id)
        except ValueError as error:
            if _filled(values):
                raise ValueError(f"{sheet.where(row)}: {error}") from None
            return
        # A row that was copied and given another place matches none of its old states.
        blank = [_state(place, name, None) for name in _FIELDS]
        own_row = code[1] == digest(place.student) and code[3][:4] == blank[0][:4]
        for name, written in zip(_FIELDS, code[3:] if own_row else blank, strict=True):
            value = values[name]
            edited = _state(place, name, value) != written
            if name not in sheet.headers or not (edited or (first_time and value is not None)):
                continue
            if name == "mark" and value is not None:
                worth = self.points.get((place.problem, place.part), float(value))
                shown = sheet.number(row, "out_of") if own_row else None
                if shown and abs(shown - worth) > _ROUNDING:  # the sheet was written before the points changed
                    worth = shown
                if not 0 <= float(value) <= worth + _ROUNDING:
                    limit = f"from 0 to {points_text(worth)}"
                    raise ValueError(f"{sheet.where(row, name)}: the mark must be {limit}, not {row[name]}")
                value = worth if abs(float(value) - worth) <= _ROUNDING else value
            target = Place(place.student) if name == "waive_late" else place
            if edited:
                earlier, where = edits.setdefault((target, name), (value, sheet.where(row)))
                if earlier != value:
                    raise ValueError(f"{where} and {sheet.where(row)} disagree on the {name} of {' '.join(place)}")
            elif (target, name) in edits:
                continue
            entry = self.entries.setdefault(target, {})
            entry[name] = value
            if name == "mark" and value is not None:
                entry["out_of"] = worth
            if name != "waive_late":
                entry["answer"] = code[2] if own_row else None

    def _place(self, row: Row, student_code: str, by_id: Mapping[str, list[str]]) -> Place:
        typed = row["student"].lstrip("'")
        found = by_id.get(student_id(typed), [])
        coded = by_id.get(f"#{student_code}", [])
        # A spreadsheet drops an id's leading zeros and rounds a long one; the row's code still knows whose it is.
        if coded and (coded[0] in found or re.fullmatch(r"\d[.,]?\d*E\+\d+", typed)):
            found = coded
        exact = [student for student in found if student_id(student) == student_id(typed)]
        if len(exact or found) != 1:
            raise ValueError(f"{row['student']!r} is not the id of one student on the roster")
        place = Place((exact or found)[0], row["problem"], row["part"])
        if (place.problem, place.part) in self.points:
            return place
        for problem, part in self.points:
            if (problem.casefold(), part.casefold()) == (place.problem.casefold(), place.part.casefold()):
                return Place(place.student, problem, part)
        if place in self.entries:  # its problem has been taken out of the assignment
            return place
        known = ", ".join(f"{problem} {part}" for problem, part in self.points if part)
        raise ValueError(f"there is no problem {place.problem!r} with a part {place.part!r}; there are: {known}")


def _filled(entry: Mapping[str, Any]) -> bool:
    return any(entry.get(name) is not None for name in _FIELDS)


def _state(place: Place, name: str, value: Any) -> str:
    """Four characters for the place and six for a cell's value, in the form that the value has on the sheet."""
    text = "" if value is None else points_text(value) if name == "mark" else " ".join(as_text(str(value)).split())
    return digest(*place)[:4] + digest(text)[:6]


def _require_format(version: int, name: str) -> None:
    if version > FORMAT:
        raise ValueError(f"{name} was written by a newer douglas-kit; upgrade to read it")


def _workbook(rows: Sequence[Sequence[str | float]]) -> bytes:
    import openpyxl
    from openpyxl.styles import Alignment

    book = openpyxl.Workbook()
    sheet = book.active
    for row in rows:
        sheet.append([as_text(cell) or None if isinstance(cell, str) else round(cell, 2) for cell in row])
    for letter, width in zip("ABCDEFGHIJK", (18, 24, 14, 60, 7, 7, 40, 11, 50, 40, 6), strict=True):
        sheet.column_dimensions[letter].width = width
        for cell in sheet[letter] if width >= 40 else ():
            cell.alignment = Alignment(wrap_text=True, vertical="top")
    sheet.freeze_panes = "B2"
    content = io.BytesIO()
    book.save(content)
    return content.getvalue()
