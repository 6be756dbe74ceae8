"""The one file that a student uploads: their saved working, with the current answers put in by the kernel."""

import json
import re
from pathlib import Path
from typing import Any

from douglas_kit.files import write_atomically
from douglas_kit.homework.answers import MIME, AnswerLog
from douglas_kit.homework.storage import file_stem, running_notebook

__all__ = ["write_hand_in"]

DOWNLOAD_MARK = "application/vnd.douglas-kit.download+json"
_WIDGET = "application/vnd.jupyter.widget-view+json"
_SUMMARY_ID = "handed-in-answers"


def _read_notebook(path: Path) -> dict[str, Any] | None:
    try:
        notebook = json.loads(path.read_bytes())
        return notebook if all("".join(cell["source"]) is not None for cell in notebook["cells"]) else None
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _saved_working(log: AnswerLog, problems: list[str], folder: Path) -> dict[str, Any]:
    """The running notebook as last saved; else the likeliest one in the folder; else a new one."""
    running = running_notebook()
    if running and (notebook := _read_notebook(running)):
        return notebook
    candidates = []
    for path in folder.glob("*.ipynb"):
        notebook = _read_notebook(path)
        code = "\n".join("".join(cell["source"]) for cell in notebook["cells"]) if notebook else ""
        if notebook and re.search(rf"""["']({"|".join(map(re.escape, [log.name, *problems]))})["']""", code):
            own = bool(log.student) and log.student in "".join(code.casefold().split())
            rank = (own, not path.stem.endswith(("-handin", ".new")), path.stat().st_mtime)
            candidates.append((rank, notebook))
    if candidates:
        return max(candidates, key=lambda candidate: candidate[0])[1]
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    return {"nbformat": 4, "nbformat_minor": 5, "metadata": {"kernelspec": kernel}, "cells": []}


def _summary(log: AnswerLog, problems: list[str]) -> str:
    lines = [f"Answers of {log.student or '(no id)'} to {log.name}"]
    for problem in problems:
        answers = log.current(problem)
        lines += ["", problem + ("" if answers else ": blank")]
        lines += [f"  {part} = {json.dumps(entry.value, ensure_ascii=False)}" for part, entry in answers.items()]
    # Indented, the student's text is a code block and cannot become markup.
    return "## Answers handed in\n\nThis list is for reading; editing it changes no answer.\n\n    " + "\n    ".join(
        lines
    )


def _keep(output: dict[str, Any]) -> bool:
    """Drop dead widgets, earlier downloads and stale copies of the answers."""
    data = output.get("data", {})
    data.pop(MIME, None)
    return DOWNLOAD_MARK not in data and not (data.pop(_WIDGET, None) and "text/html" not in data)


def write_hand_in(log: AnswerLog, problems: list[str], folder: Path) -> Path:
    notebook = _saved_working(log, problems, folder)
    cells = [cell for cell in notebook["cells"] if _SUMMARY_ID not in cell.get("metadata", {}).get("tags", [])]
    for cell in cells:
        if "outputs" in cell:
            cell["outputs"] = [output for output in cell["outputs"] if _keep(output)]
    summary = {"cell_type": "markdown", "metadata": {"tags": [_SUMMARY_ID]}, "source": _summary(log, problems)}
    notebook["cells"] = [*cells, summary | ({"id": _SUMMARY_ID} if notebook.get("nbformat_minor", 0) >= 5 else {})]
    metadata = notebook.setdefault("metadata", {})
    metadata.pop("widgets", None)
    metadata["douglas_kit_answers"] = log.to_json()
    path = folder / f"{file_stem(log.name, log.student)}-handin.ipynb"
    write_atomically(path, json.dumps(notebook, indent=1) + "\n")
    return path
