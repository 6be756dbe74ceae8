"""An assignment as a source notebook for nbgrader, and the scoring that its hidden tests call."""

import io
import json
import os
import warnings
from contextlib import redirect_stderr
from functools import cache, partial
from pathlib import Path
from typing import Any

from douglas_kit.grading.collecting import Work, work_of
from douglas_kit.grading.files import write_whole
from douglas_kit.grading.finding import find_answers
from douglas_kit.grading.folder import Assignment, Item
from douglas_kit.grading.marking import Marker, empty_sheet
from douglas_kit.grading.release import Cell, cell, notebook_text
from douglas_kit.grading.uploaders import Origin, Uploaders
from douglas_kit.grading.uploads import open_uploads
from douglas_kit.homework.freezing import thaw

__all__ = ["score", "write_source"]

_SUBMIT = "## Hand in\n\nCheck below that nothing is blank, save this notebook, and submit its folder with nbgrader."
_DECIMALS = 6


def write_source(assignment: Assignment, sealed: str, course: Path) -> Path:
    """Write COURSE/source/NAME/NAME.ipynb. The keys stay in the assignment's folder, which nbgrader never releases."""
    folder, course = assignment.folder.resolve(), course.resolve()
    if folder.is_relative_to(course / "source"):
        raise ValueError("the assignment's folder is private, and nbgrader would release it from inside source/")
    # Tests run in COURSE/autograded/STUDENT/NAME.
    working = course / "autograded" / "student" / assignment.name
    ways = [Path(os.path.relpath(folder, working)).as_posix()] if folder.drive == course.drive else []
    after = partial(_graded_cells, assignment, [*ways, str(folder)])
    path = course / "source" / assignment.name / f"{assignment.name}.ipynb"
    write_whole(path, notebook_text(assignment, sealed, after=after, ending=_SUBMIT))
    return path


def _graded_cells(assignment: Assignment, ways: list[str], item: Item) -> list[Cell]:
    def marks(name: str, points: float, **kind: bool) -> dict[str, Any]:
        name = "".join(letter if letter.isascii() and letter.isalnum() else "-" for letter in name)
        common = {"grade": False, "solution": False, "task": False, "locked": True, "schema_version": 3}
        return {**common, **kind, "grade_id": name, "points": round(points, _DECIMALS)}

    parts = thaw(assignment.frozen(assignment.students[0])[item.id]).parts
    written = {name: part for name, part in parts.items() if part.kind == "text"}
    test = (
        "# This cell is used for marking.\n### BEGIN HIDDEN TESTS\nfrom douglas_kit.grading.nbgrader import score\n\n"
        f"score({json.dumps(item.id)}, {json.dumps(ways)})\n### END HIDDEN TESTS"
    )
    automatic = sum(part.points for name, part in parts.items() if name not in written)
    # An answer cell that is left unchanged gets a silent zero, and the answer may be in the form. A task never does.
    tasks = [
        cell(
            "markdown",
            f"*{part.label}* is marked by a person, from your answer in the form above.",
            nbgrader=marks(f"{item.id}--{name}", part.points, task=True),
        )
        for name, part in written.items()
    ]
    return [cell("code", test, nbgrader=marks(item.id, automatic, grade=True)), *tasks]


@cache
def _load(*ways: str) -> Assignment:
    return Assignment.load(next((Path(way) for way in ways if Path(way).is_dir()), Path(ways[-1])).resolve())


def _work(assignment: Assignment, student: str, folder: Path) -> Work:
    with open_uploads(folder) as uploads:
        files = [(found, Origin()) for upload in uploads for found in find_answers(upload, assignment.units)]
    return work_of(assignment, student, files)


def score(problem: str, ways: list[str]) -> float:
    """The points for one problem during ``nbgrader autograde``. Written answers are printed for the marker.

    What the student recorded counts first, as it does in ``grade``. Running their cells again fills only the gaps.
    """
    here = Path.cwd()
    if here.parent.parent.name != "autograded":
        return 0.0  # validation of the source notebook: there is no student
    # To nbgrader, anything on standard error is a failed test.
    with warnings.catch_warnings(action="ignore"), redirect_stderr(io.StringIO()):
        assignment = _load(*ways)
        student = Uploaders(assignment.roster).student(here.parent.name)
        if student is None:
            raise ValueError(f"{here.parent.name} is not on the roster of {assignment.name}; use nbgrader's ids there")
        work = _work(assignment, student, here.parents[2] / "submitted" / here.parent.name / here.name)
        rerun = _work(assignment, student, here).answers.get(problem, {})
        work.answers = {problem: rerun | work.answers.get(problem, {})}
        marked = Marker(assignment, empty_sheet(assignment)).mark(student, work)
    parts = marked.problems[assignment.order.index(problem)].parts
    for part in parts:
        print(f"{part.name}: {part.answer}\n    {part.verdict.message}")
    return float(round(sum(part.earned for part in parts), _DECIMALS))
