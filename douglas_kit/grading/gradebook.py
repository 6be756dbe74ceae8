"""The file of scores that a learning management system imports."""

import re
from collections.abc import Mapping

from douglas_kit.grading.roster import Roster
from douglas_kit.tables import header_key

__all__ = ["gradebook_rows", "lms_maximum"]

Rows = list[list[str | float]]
_CANVAS_COLUMNS = {"student", "id", "sisuserid", "sisloginid", "integrationid", "rootaccount", "section"}
_BLACKBOARD_COLUMNS = {"lastname", "firstname", "username", "studentid"}


def gradebook_rows(roster: Roster, name: str, scores: Mapping[str, float], max_score: float) -> Rows:
    """Rows in the layout of the roster's own system. A student who is not in ``scores`` is left out."""
    if roster.system == "plain":
        heading = "Email address" if roster.id_kind == "email address" else "Username"
        listed: Rows = [[student, score] for student, score in scores.items()]
        return [[heading, name], *listed]
    students = [student for student in roster.students if student.cells and student.id in scores]
    keys = [header_key(heading) for heading in roster.header]
    maximum = lms_maximum(roster, name) or max_score
    scores = {student: score * maximum / max_score for student, score in scores.items()}
    if roster.system == "moodle":
        rows: Rows = [list(roster.header)]
        for student in students:
            # Moodle writes "-" for no date; as text it would gain an apostrophe.
            row: list[str | float] = ["" if cell == "-" else cell for cell in student.cells[: len(keys)]]
            row[keys.index("grade")] = scores[student.id]
            rows.append(row)
        return rows
    canvas = roster.system == "canvas"
    kept = [place for place, key in enumerate(keys) if key in (_CANVAS_COLUMNS if canvas else _BLACKBOARD_COLUMNS)]
    column = _column(roster, name)
    rows = [[*(roster.header[place] for place in kept), name if column is None else roster.header[column]]]
    if canvas:
        rows.append(["Points Possible", *[""] * (len(kept) - 1), maximum])
    return rows + [[*(student.cells[place] for place in kept), scores[student.id]] for student in students]


def lms_maximum(roster: Roster, name: str) -> float | None:
    """What the assignment is out of in the LMS, if the roster tells."""
    if roster.system == "moodle":
        rows = (dict(zip(map(header_key, roster.header), one.cells, strict=False)) for one in roster.students)
        return next((_number(row["maximumgrade"]) for row in rows if "maximumgrade" in row), None)
    if (column := _column(roster, name)) is None:
        return None
    if roster.system == "canvas":
        return _number(roster.maxima[column]) if column < len(roster.maxima) else None
    total = re.search(r"\[Total Pts: (?:up to )?(\d+(?:[.,]\d\d?)?)[ \]]", roster.header[column])
    return _number(total[1]) if total else None


def _column(roster: Roster, name: str) -> int | None:
    """An existing column is "Title (123)" in Canvas and "Title [Total Pts: 10 Score] |123" in Blackboard."""
    titles = [header_key(title.rpartition(" (" if roster.system == "canvas" else " [")[0]) for title in roster.header]
    return titles.index(header_key(name)) if header_key(name) in titles else None


def _number(text: str) -> float | None:
    try:
        # A comma before three digits, as in 1,000.00, groups thousands.
        return float(re.sub(r",(?=\d{3})", "", text).replace(",", "."))
    except ValueError:
        return None
