"""Marks a whole class, and writes everything that comes of it."""

import zipfile
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from pathlib import Path

from douglas_kit.grading.collecting import collect
from douglas_kit.grading.files import csv_bytes, file_name, points_text, write_whole
from douglas_kit.grading.folder import Assignment
from douglas_kit.grading.gradebook import gradebook_rows, lms_maximum
from douglas_kit.grading.marking import Marker, empty_sheet
from douglas_kit.grading.marking_sheet import Line
from douglas_kit.grading.pages import Summary, feedback_page
from douglas_kit.grading.setting import Progress, no_progress
from douglas_kit.tables import read_table

__all__ = ["Graded", "grade_class"]


@dataclass(frozen=True)
class Graded:
    """``waiting`` counts the answers that a person has yet to mark; ``pack`` is the ZIP for bulk return, if any."""

    summary: Summary
    notes: list[str]
    waiting: int
    sheet: Path
    pack: Path | None


def grade_class(
    assignment: Assignment, sources: Sequence[Path], *, afresh: bool = False, progress: Progress = no_progress
) -> Graded:
    """Write grades.csv, gradebook.csv, the marking sheet, feedback/ and summary.html. ``afresh`` rejudges designs."""
    folder, sheet = assignment.folder, empty_sheet(assignment)
    sheet.merge()
    collected = collect(assignment, sources, progress)
    marker, summary = Marker(assignment, sheet, afresh=afresh), Summary(assignment)
    rows: list[list[str | float]] = [["student", "score", "max_score", "unmarked", "flags", *assignment.order]]
    lines: list[Line] = []
    scores, held = {}, []
    (folder / "feedback").mkdir(exist_ok=True)
    (folder / "feedback.zip").unlink(missing_ok=True)
    pack = folder / "feedback.zip" if any(work.feedback_path for work in collected.work.values()) else None
    with ExitStack() as stack:
        archive = pack and stack.enter_context(zipfile.ZipFile(pack, "w", zipfile.ZIP_DEFLATED, compresslevel=1))
        for student in progress(assignment.roster.students, "Marking"):
            work = collected.work[student.id]
            marked = marker.mark(student.id, work)
            totals = [marked.score, assignment.max_score, marked.unmarked]
            rows.append([student.id, *totals, "; ".join(marked.flags), *(one.earned for one in marked.problems)])
            lines += marker.lines(marked)
            summary.add(marked, counted=not (work.missing or work.held))
            if marked.held:
                held.append(student.id)
            else:
                scores[student.id] = marked.score
            page = feedback_page(assignment, marked, student.name)
            (folder / "feedback" / f"{file_name(student.id)}.html").write_bytes(page)
            if archive and work.feedback_path:
                archive.writestr(work.feedback_path, page)
    rows += [[who, 0, assignment.max_score, 0, flag, *[0] * len(assignment.order)] for who, flag in collected.strays]
    summary.flags += collected.strays
    earlier, handed_in = _last_run(folder / "grades.csv")
    notes = [*collected.notes, *sheet.notes()]
    if gone := [one for one, work in collected.work.items() if (work.missing or work.held) and one in handed_in]:
        notes.append(
            f"{len(gone)} who had handed in at the last run, such as {gone[0]}, are now missing. "
            "Each run marks only what it is given, so name every ZIP and folder together."
        )
    if afresh and earlier:
        notes.append(_changes(earlier, scores))
    for name in assignment.edited_files():
        notes.append(f"{name} has been edited, but the frozen keys were used. Add --regrade to mark with the new ones.")
    if (maximum := lms_maximum(assignment.roster, assignment.name)) and abs(maximum - assignment.max_score) > 0.005:
        system = assignment.roster.system.title()
        notes.append(f"gradebook.csv is scaled to {points_text(maximum)} points, the maximum in {system}'s export.")
    if held:
        notes.append(f"Left out of gradebook.csv until you give a mark or a readable file: {', '.join(held)}.")
    # A marker works through one question at a time, so the sheet is in that order, with the totals last.
    order = {place: index for index, place in enumerate(sheet.points)}
    lines.sort(key=lambda line: order[line.place[1:]] or len(order))
    sheet_path = sheet.write(lines)
    marker.save()
    write_whole(folder / "grades.csv", csv_bytes(rows))
    gradebook = gradebook_rows(assignment.roster, assignment.name, scores, assignment.max_score)
    write_whole(folder / "gradebook.csv", csv_bytes(gradebook))
    write_whole(folder / "summary.html", summary.page(notes))
    return Graded(summary, notes, summary.waiting, sheet_path, pack)


def _last_run(grades: Path) -> tuple[dict[str, float], set[str]]:
    """The last run's scores, and whose work it could mark."""
    columns = ["student", "score", "flags"]
    try:
        sheet = read_table(grades, {name: [] for name in columns}, required=columns)
        scores = {row["student"]: sheet.number(row, "score") or 0.0 for row in sheet.rows}
    except ValueError:
        return {}, set()
    unmarked = ("missing", "unreadable", "wrong assignment")
    return scores, {row["student"] for row in sheet.rows if not row["flags"].startswith(unmarked)}


def _changes(earlier: Mapping[str, float], scores: Mapping[str, float]) -> str:
    """Who gained and lost by a regrade. A student whose form said "Correct" will ask."""
    moves = {student: score - earlier[student] for student, score in scores.items() if student in earlier}
    fell = [student for student, move in moves.items() if move < -0.006]
    who = f" ({', '.join(fell[:10])}{', ...' if len(fell) > 10 else ''})" if fell else ""
    return f"Scores against the last run: {sum(move > 0.006 for move in moves.values())} rose, {len(fell)} fell{who}."
