"""The one notebook that the whole class gets."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any

from douglas_kit.grading.files import counted, write_whole
from douglas_kit.grading.folder import Assignment, Item
from douglas_kit.homework.assignment import due_text
from douglas_kit.homework.assignment_seal import seal
from douglas_kit.homework.freezing import freeze, thaw

__all__ = ["Cell", "cell", "notebook_text", "sealed_class", "write_release"]

Cell = dict[str, Any]
_HAND_IN = (
    "## Hand in\n\nSave this notebook, run the cell below and press **Hand in**. Upload the one file that it offers. "
    "If you change an answer afterwards, hand in again."
)


def cell(kind: str, source: str, **metadata: Any) -> Cell:
    code: Cell = {"execution_count": None, "outputs": []} if kind == "code" else {}
    return {"cell_type": kind, "metadata": metadata, "source": source.splitlines(keepends=True), **code}


def _quoted(text: str) -> str:
    """A Python string with its accents as they are, for students to read and for ``grade`` to find."""
    return json.dumps(text, ensure_ascii=False)


def sealed_class(assignment: Assignment) -> str:
    """What students may have of their problems: no worked steps, and without feedback no keys either."""

    def problems_of(student: str) -> list[Any]:
        frozen = assignment.frozen(student)
        return [freeze(thaw(frozen[one]), keys=assignment.feedback, solutions=False) for one in assignment.order]

    header = {name: getattr(assignment, name) for name in ("id", "name", "units", "feedback")} | {
        "notice": due_text(assignment.due, assignment.late_penalty),
        "id_kind": assignment.roster.id_kind,
        "problems": assignment.order,
        "live": [item.id for item in assignment.problems if assignment.feedback and not item.paths],
    }
    return seal(header, assignment.students, problems_of)


def notebook_text(
    assignment: Assignment, sealed: str, *, after: Callable[[Item], list[Cell]] = lambda _: [], ending: str = _HAND_IN
) -> str:
    """The notebook as JSON. ``after`` gives cells to follow each problem."""
    checking = (
        "**Check** says whether an answer is right, and you may try as often as you like."
        if assignment.feedback
        else "**Check** says only whether an answer can be read and has the right dimension, not whether it is right."
    )
    introduction = [
        f"# {assignment.name}",
        f"**{counted(assignment.max_score, 'point')}.** {due_text(assignment.due, assignment.late_penalty)}".strip(),
        f"Type your {assignment.roster.id_kind} between the quotation marks after `STUDENT`, then choose "
        "*Run*, *Run All Cells*. You get numbers of your own, and your answers are marked against those.",
        f"{checking} Your last answer to each part counts. Answers are saved as you type. "
        "To open this file on your own computer, run `python run.py` with its name in the course's folder.",
    ]
    first = (
        'STUDENT = ""\n\nimport douglas_kit as dk\n\n# Leave the long line below as it is: it holds your problems.\n'
        f'hw = dk.assignment({_quoted(assignment.name)}, student=STUDENT, sealed="{sealed}")'
    )
    cells = [cell("markdown", "\n\n".join(introduction)), cell("code", first, deletable=False)]
    for number, item in enumerate(assignment.problems, start=1):
        cells += [
            cell("markdown", f"## {number}. {item.title} ({counted(item.points, 'point')})"),
            cell("code", f"hw.show({_quoted(item.id)})"),
            cell("code", "# Your working"),
            *after(item),
        ]
    cells += [cell("markdown", ending), cell("code", "hw.report()")]
    notebook = {
        "cells": [{**one, "id": f"cell-{number}"} for number, one in enumerate(cells)],
        "metadata": {"kernelspec": {"display_name": "Python 3", "language": "python", "name": "python3"}},
        "nbformat": 4,
        "nbformat_minor": 5,
    }
    return json.dumps(notebook, indent=1) + "\n"


def write_release(assignment: Assignment, sealed: str) -> Path:
    path = assignment.folder / "release" / f"{assignment.name}.ipynb"
    write_whole(path, notebook_text(assignment, sealed))
    return path
