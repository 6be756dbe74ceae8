"""The file of scores that a learning management system imports."""

from collections.abc import Mapping

from douglas_kit.grading.roster import Roster
from douglas_kit.tables import header_key

__all__ = ["gradebook_rows"]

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
    if roster.system == "moodle":
        rows: Rows = [list(roster.header)]
        for student in students:
            # Moodle writes "-" for no date; as text it would gain an apostrophe.
            row: list[str | float] = ["" if cell == "-" else cell for cell in student.cells[: len(keys)]]
            maximum = _number(student.cells[keys.index("maximumgrade")]) if "maximumgrade" in keys else None
            row[keys.index("grade")] = scores[student.id] * (maximum or max_score) / max_score
            rows.append(row)
        return rows
    canvas = roster.system == "canvas"
    kept = [place for place, key in enumerate(keys) if key in (_CANVAS_COLUMNS if canvas else _BLACKBOARD_COLUMNS)]
    # An existing column is "Title (123)" in Canvas and "Title [Total Pts: 10 Score] |123" in Blackboard.
    titles = {header_key(title.rpartition(" (" if canvas else " [")[0]): title for title in roster.header}
    rows = [[*(roster.header[place] for place in kept), titles.get(header_key(name), name)]]
    if canvas:
        rows.append(["Points Possible", *[""] * (len(kept) - 1), max_score])
    return rows + [[*(student.cells[place] for place in kept), scores[student.id]] for student in students]


def _number(text: str) -> float | None:
    try:
        return float(text.replace(",", "."))
    except ValueError:
        return None
