"""The two editions of a problem set: the worked one in ``solutions/``, and the blank one that is made from it."""

import copy
import re
from pathlib import Path
from typing import Any

import nbformat

from douglas_kit.homework.loading import load_problems

__all__ = ["editions", "write_editions"]

_SHOW = re.compile(r'hw\.show\("([\w-]+)"\)')
_SCORE = re.compile(r'hw\.score\("[\w-]+"\)')
_SI_OFFER = '  # add units="si" for SI data'
_HOW_TO = (
    "Put your student id in the next cell, then choose **Run > Run All Cells**. Type answers in the forms, in any "
    "unit, and press **Check**. [Lesson 00](../notebooks/00_start_here.ipynb) explains the rest."
)


def _mark(cell: Any, name: str, *, solution: bool = False, points: float | None = None) -> None:
    marks = {"grade": points is not None, "grade_id": name, "locked": not solution, "schema_version": 3}
    cell.metadata["nbgrader"] = {**marks, "solution": solution, "task": False}
    if points is not None:
        cell.metadata["nbgrader"]["points"] = points


def _code(source: str, name: str) -> Any:
    return nbformat.v4.new_code_cell(source, id=name[:64])


def _score_cell(problem: str) -> Any:
    parts = load_problems(problem)[problem].build().parts.values()
    cell = _code(f'hw.score("{problem}")', f"score-{problem}")
    _mark(cell, cell.id, points=float(sum(part.points for part in parts if part.kind != "text")))
    return cell


def editions(source: Any) -> tuple[Any, Any]:
    """The worked notebook with its nbgrader metadata, and the students' notebook.

    A problem's solution is every cell from its ``hw.show(id)`` to the next heading of level two.
    """
    worked, blank = copy.deepcopy(source), copy.deepcopy(source)
    cells = [cell for cell in worked.cells if not _SCORE.fullmatch(cell.source)]
    worked.cells, blank.cells, problem = [], [], ""
    for cell in cells:
        cell.metadata.pop("nbgrader", None)
        shown = _SHOW.fullmatch(cell.source)
        if problem and (shown or cell.source.startswith(("## ", "hw.report()"))):
            worked.cells.append(_score_cell(problem))
            problem = ""
        worked.cells.append(cell)
        if problem:
            # nbgrader insists that a Markdown solution is a graded cell.
            _mark(cell, f"work-{cell.id}", solution=True, points=0 if cell.cell_type == "markdown" else None)
            continue
        blank.cells.append(copy.deepcopy(cell))
        if 'STUDENT = ""' in cell.source:
            # A worked solution's arithmetic is in the problem's own units, so only the students' edition offers SI.
            cell.source = cell.source.replace(_SI_OFFER, "")
            blank.cells[-1].source = cell.source.replace("student=STUDENT)", f"student=STUDENT){_SI_OFFER}")
            blank.cells.insert(-1, nbformat.v4.new_markdown_cell(_HOW_TO, id="how-to"))
        if shown:
            problem = shown[1]
            _mark(cell, f"show-{problem}")
            blank.cells.append(_code(f'# Your working. hw.data("{problem}") holds the numbers.', f"work-{problem}"))
    return worked, blank


def write_editions(root: Path, number: str = "") -> list[Path]:
    """Bring ``exercises/`` in step with ``solutions/``, for one set or for all."""
    (root / "exercises").mkdir(exist_ok=True)
    paths = sorted((root / "solutions").glob(f"{number}*.ipynb"))
    for path in paths:
        worked, blank = editions(nbformat.read(path, as_version=4))
        nbformat.write(worked, path)
        nbformat.write(blank, root / "exercises" / path.name)
    return [root / "exercises" / path.name for path in paths]
