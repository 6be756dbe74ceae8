"""Keeps a student's answers in a side file beside the notebook, and finds them again wherever a copy survives."""

import hashlib
import json
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import count
from pathlib import Path

from douglas_kit.files import write_atomically
from douglas_kit.homework.answers import FORMAT, AnswerLog, NewerFormat, logs_in

__all__ = ["AnswerFile", "file_stem", "logs_in_file", "running_notebook"]

_STUDY_FOLDERS = ("notebooks", "exercises")


def file_stem(name: str, student: str) -> str:
    """A name that is safe on every system and differs between students."""
    stem = f"{name}-{student}" if student else name
    safe = re.sub(r"[^A-Za-z0-9@._-]", "_", stem)[:80]
    return safe if safe == stem else f"{safe}-{hashlib.sha256(stem.encode()).hexdigest()[:6]}"


def running_notebook() -> Path | None:
    """The notebook that started this kernel. After a rename the name is stale, and the answer is None."""
    path = Path(os.environ.get("JPY_SESSION_NAME", ""))
    return path.resolve() if path.suffix == ".ipynb" and path.is_file() else None


def logs_in_file(path: Path) -> list[AnswerLog]:
    """The answers in a side file or notebook; none if it cannot be read."""
    try:
        content = path.read_bytes()
        return logs_in(json.loads(content)) if FORMAT.encode() in content else []
    except (OSError, ValueError, RecursionError):
        return []


class AnswerFile:
    """``log`` is the truth. ``trouble`` says why the last save failed, and ``notes`` what else to tell the student."""

    def __init__(self, name: str, student: str, folder: Path) -> None:
        self.path = folder / f"{file_stem(name, student)}.answers.json"
        self.log = AnswerLog(name, student)
        self.trouble = ""
        self.notes: list[str] = []
        with suppress(OSError):
            self._take_in_side_file()
        saved, others = self.log.to_json(), set()
        for path, log in self._copies():
            if log.student == student:
                self.log.merge(log)
            elif log.entries:
                others.add(log.student)
                if path == running_notebook():
                    self._rescue(log)
        if self.log.to_json() != saved:
            self.save()
        if others and not self.log.entries:
            ids = ", ".join(f'`STUDENT = "{other}"`' for other in sorted(others)[:3])
            self.notes.append(f"This folder also holds answers for other numbers. They return if you set {ids}.")

    def _copies(self) -> Iterator[tuple[Path, AnswerLog]]:
        patterns = ("*.answers*.json", "*.ipynb", ".ipynb_checkpoints/*.ipynb")
        paths = {path for pattern in patterns for path in self.path.parent.glob(pattern)} | {running_notebook()}
        if self.path.parent.name in _STUDY_FOLDERS:  # lesson 00 asks the problems of set 00
            paths |= {self.path.parent.with_name(name) / self.path.name for name in _STUDY_FOLDERS}
        for path in filter(None, paths - {self.path}):
            yield from ((path, log) for log in logs_in_file(path) if log.name == self.log.name)

    def _rescue(self, log: AnswerLog) -> None:
        """Running this notebook under another id is about to replace what may be the only copy of these answers."""
        path = self.path.with_name(f"{file_stem(log.name, log.student)}.answers.json")
        if not path.exists():
            with suppress(OSError):
                write_atomically(path, json.dumps(log.to_json(), indent=1))

    def _take_in_side_file(self) -> None:
        if not self.path.exists():
            return
        try:
            found = AnswerLog.from_json(json.loads(self.path.read_bytes()))
            if (found.name.casefold(), found.student) != (self.log.name.casefold(), self.log.student):
                raise ValueError("it holds other answers")
            self.log.merge(found)
        except NewerFormat:
            raise
        except (ValueError, RecursionError):
            names = (self.path.with_name(f"{self.path.name}.damaged-{number}") for number in count(1))
            aside = next(path for path in names if not path.exists())
            self.path.rename(aside)
            self.notes.append(f"The answer file was damaged. It is kept as `{aside.name}`; check your answers.")

    def refresh(self) -> None:
        """Take in what another kernel has saved meanwhile."""
        with suppress(OSError):
            self._take_in_side_file()

    def save(self) -> None:
        try:
            self._take_in_side_file()
            write_atomically(self.path, json.dumps(self.log.to_json(), indent=1))
            self.trouble = ""
        except OSError as error:
            self.trouble = (
                f"**Not saved to disk:** `{self.path.name}` could not be written ({error.strerror or error}). "
                "Your answers are still in this notebook: save it, and free some space or move it to another folder."
            )
