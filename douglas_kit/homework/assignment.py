"""The student's side of an assignment: the released notebook opens their own frozen problems with their id."""

import re
from collections.abc import Mapping
from datetime import datetime
from functools import partial
from importlib import import_module
from pathlib import Path
from typing import Any

from douglas_kit.files import write_atomically
from douglas_kit.homework.assignment_seal import keep_one_share, read_header, too_old, unseal
from douglas_kit.homework.drawing import student_id
from douglas_kit.homework.freezing import thaw
from douglas_kit.homework.loading import load_problems
from douglas_kit.homework.problem import Problem
from douglas_kit.homework.sets import ProblemSet

__all__ = ["assignment", "due_text", "log_name"]

_SEALED = re.compile(r"dk\d+-[\w.+]+:[A-Za-z0-9+/=:]{40,}")


class _Assignment(ProblemSet):
    def _write_hand_in(self) -> Path:
        path = super()._write_hand_in()

        def cut(found: re.Match[str]) -> str:
            try:
                return keep_one_share(found[0], self.student)
            except ValueError:
                return found[0]

        write_atomically(path, _SEALED.sub(cut, path.read_text(encoding="utf-8")))
        return path


def log_name(name: str) -> str:
    """The name under which an assignment's answers are saved. It is never that of a practice set."""
    return f"assignment-{name}" if name.isdigit() else name


def due_text(due: str, late_penalty: float) -> str:
    """The deadline as a sentence.

    >>> due_text("2027-01-15T23:59:00-05:00", 10)
    'Due Friday 15 January 2027, 23:59 (UTC-05:00). Late work loses 10 % of its score.'
    """
    when = ""
    if due:
        moment = datetime.fromisoformat(due)
        when = f"Due {moment:%A} {moment.day} {moment:%B %Y, %H:%M (%Z)}."
    return f"{when} Late work loses {late_penalty:g} % of its score.".strip() if late_penalty else when


def _problem(frozen: Mapping[str, Any], bundled: bool, _round: int) -> Problem:
    """The rule that judges a design is code. It is at hand only for the course's own problems."""
    problem = thaw(frozen)
    if not bundled or not any(part.kind == "design" for part in problem.parts.values()):
        return problem
    try:
        live = load_problems(frozen["id"])[frozen["id"]].build(drawn=frozen["drawn"])
    except Exception:  # another release of the course; the design is still saved, and marked later
        return problem
    same = live.fingerprint == problem.fingerprint and live.parts.keys() == problem.parts.keys()
    return thaw(frozen, live=lambda: live) if same else problem


def _opened(sealed: str, header: Mapping[str, Any], student: str) -> list[Any]:
    """A student's frozen problems. ValueError says why the forms stay locked."""
    ask = f"your {header['id_kind']} between the quotation marks of `STUDENT`"
    if not student:
        raise ValueError(f"Type {ask} in the first code cell, then choose Run All Cells.")
    problems = unseal(sealed, student)
    if problems is None:
        raise ValueError(
            f"This notebook has no numbers for that id. Check {ask}, then choose Run All Cells. "
            "If it is right, download the assignment again, or ask your instructor to add you."
        )
    try:
        for frozen in problems:
            thaw(frozen)
            for widget in filter(None, (part.get("widget") for _, part in frozen["parts"])):
                getattr(import_module(widget["module"]), widget["name"])
    except (ValueError, LookupError, TypeError, ImportError, AttributeError):
        raise ValueError(too_old(header["kit"])) from None
    return problems


def assignment(name: str, *, student: str = "", sealed: str = "", **_newer: Any) -> ProblemSet:
    """The homework in a notebook written by ``douglas-kit assign``. It is locked unless ``student`` is in the class."""
    header: dict[str, Any] = {}
    try:
        header = read_header(sealed)
        problems, locked = _opened(sealed, header, student_id(student)), ""
    except ValueError as error:
        problems, locked = [{}] * len(header.get("problems", ())), str(error)
    builders = {
        problem: partial(_problem, frozen, problem in header["live"])
        for problem, frozen in zip(header.get("problems", ()), problems, strict=True)
    }
    return (_Assignment if header else _Unreadable)(
        log_name(header.get("name", name)),
        builders,
        student=student,
        units=header.get("units", "us"),
        mode="feedback" if header.get("feedback") else "no feedback",
        title=header.get("name", name),
        notice=header.get("notice", ""),
        locked=locked,
    )


class _Unreadable(ProblemSet):
    """Not even the list of problems is known, and each cell should still say why rather than fail."""

    def show(self, problem: str) -> None:
        self.problems.append(problem)
        super().show(problem)
