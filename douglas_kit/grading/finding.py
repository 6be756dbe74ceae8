"""Finds the recorded answers in an uploaded file, whatever it is called. Nothing in the file is run."""

import ast
import json
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from typing import Any

from douglas_kit.grading.files import digest
from douglas_kit.grading.uploads import Upload, unpacked
from douglas_kit.homework.answers import AnswerLog, Entry, NewerFormat, logs_in
from douglas_kit.homework.assignment import log_name
from douglas_kit.homework.drawing import student_id
from douglas_kit.homework.parts.base import plain_json
from douglas_kit.tables import decode

__all__ = ["NEVER_RUN", "Found", "find_answers"]

NEVER_RUN = "never run"
# Older than any recorded answer, so that a cell's text never replaces one.
_LONG_AGO = datetime(2000, 1, 1, tzinfo=UTC)
_STUDENT = re.compile(r"""^STUDENT *= *["']([^"'\n]*)["']""", re.MULTILINE)
_NAME = re.compile(r"""\bdk\.(?:assignment|problem_set)\(\s*["']([^"'\n]+)["']""")
_DOCUMENTS = (".docx", ".xlsx", ".pptx", ".odt", ".ods")


@dataclass
class Found:
    """``trouble`` says why a file could not be read; ``foreign`` marks one, such as a PDF, that never held answers."""

    path: str
    logs: list[AnswerLog] = field(default_factory=list)
    trouble: str = ""
    foreign: bool = False
    stamp: datetime | None = None


def find_answers(upload: Upload, units: str, depth: int = 0) -> Iterator[Found]:
    """What a file holds; for a ZIP, what each file in it holds."""
    try:
        data = upload.read()
        if data.startswith(b"PK\x03\x04") and depth < 2 and not upload.name.lower().endswith(_DOCUMENTS):
            for entry in unpacked(upload, data):
                yield from find_answers(entry, units, depth + 1)
        elif upload.name == "timestamp.txt":  # nbgrader's record of the time of submission
            stamp = datetime.fromisoformat(decode(data).strip().replace(" UTC", "+00:00"))
            yield Found(upload.path, foreign=True, stamp=stamp)
        else:
            yield _parsed(upload, data, units)
    except NewerFormat:
        yield Found(upload.path, trouble="it was saved by a newer douglas-kit, so upgrade and grade again")
    except ValueError as error:
        yield Found(upload.path, trouble=str(error), foreign=upload.name == "timestamp.txt")
    except Exception:  # no file, however strange, may stop the batch
        yield Found(upload.path, trouble="it is damaged")


def _parsed(upload: Upload, data: bytes, units: str) -> Found:
    if not data.strip():
        raise ValueError("it is empty")
    if not decode(data[:400]).lstrip().startswith(("{", "[")):
        foreign = not upload.name.lower().endswith((".ipynb", ".json"))
        return Found(upload.path, trouble="it is not a notebook or an answer file", foreign=foreign)
    try:
        document = json.loads(decode(data))
    except ValueError:
        raise ValueError("it is damaged or cut short") from None
    logs = logs_in(document)
    if typed := _typed_in_cells(document, units):
        same = [log for log in logs if (log.name, log.student) == (typed.name, typed.student)]
        if same:
            same[0].entries[:0] = typed.entries
        else:
            logs.append(typed)
    return Found(upload.path, logs, "" if logs else "it holds no answers")


def _typed_in_cells(document: Any, units: str) -> AnswerLog | None:
    """Plain values in ``hw.answer(...)`` calls: all that is left of a notebook whose outputs were cleared."""
    try:
        sources = ["".join(cell["source"]) for cell in document["cells"] if cell["cell_type"] == "code"]
    except (KeyError, TypeError):
        return None
    name, student = (next(filter(None, map(pattern.search, sources)), None) for pattern in (_NAME, _STUDENT))
    if name is None:
        return None
    saved_as = log_name(name[1]) if "assignment" in name[0] else name[1]
    values: dict[tuple[str, str], Any] = {}
    for source in sources:
        if "hw.answer(" in source and len(source) < 20_000:
            values.update(_literal_answers(source))
    time = _LONG_AGO.isoformat()
    entries = [
        Entry(digest(problem, part, repr(value)), time, problem, part, value, NEVER_RUN, units)
        for (problem, part), value in values.items()
    ]
    return AnswerLog(saved_as, student_id(student[1] if student else ""), entries)


def _literal_answers(source: str) -> Iterator[tuple[tuple[str, str], Any]]:
    try:
        with warnings.catch_warnings(action="ignore"):
            statements = ast.parse(source).body
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return
    for statement in statements:
        match getattr(statement, "value", None):
            case ast.Call(ast.Attribute(ast.Name("hw"), "answer"), [ast.Constant(str(problem))], keywords):
                for keyword in keywords:
                    try:
                        yield (problem, keyword.arg or ""), plain_json(ast.literal_eval(keyword.value))
                    except (ValueError, TypeError, OverflowError, RecursionError):
                        continue
