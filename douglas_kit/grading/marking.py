"""Marks one student's answers against their own frozen keys, and applies what was entered by hand."""

import json
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache, partial
from typing import Any

from douglas_kit.grading.collecting import Work
from douglas_kit.grading.files import digest, points_text, write_whole
from douglas_kit.grading.folder import Assignment, Item
from douglas_kit.grading.marking_sheet import Line, MarkingSheet, Place
from douglas_kit.homework.checking import check_problem
from douglas_kit.homework.freezing import thaw
from douglas_kit.homework.parts.base import Part, Verdict
from douglas_kit.homework.parts.open_ended import Design
from douglas_kit.homework.problem import Problem, Recipe

__all__ = ["Marked", "MarkedPart", "MarkedProblem", "Marker", "answer_text", "empty_sheet"]

_RULINGS_FORMAT = 1


@dataclass
class MarkedPart:
    name: str
    part: Part
    answer: str
    verdict: Verdict
    by_hand: float | None = None
    comment: str = ""

    @property
    def earned(self) -> float:
        return self.verdict.earned if self.by_hand is None else self.by_hand

    @property
    def waiting(self) -> bool:
        return self.verdict.correct is None and self.by_hand is None


@dataclass
class MarkedProblem:
    item: Item
    problem: Problem
    parts: list[MarkedPart]
    by_hand: float | None = None
    comment: str = ""

    @property
    def earned(self) -> float:
        return sum(part.earned for part in self.parts) if self.by_hand is None else self.by_hand


@dataclass
class Marked:
    """One student's result. ``penalty`` is the points taken for lateness; ``unmarked`` points wait for a person.

    ``held`` means that there is no result yet: nothing sent could be marked, and nobody has given a mark.
    """

    student: str
    problems: list[MarkedProblem] = field(default_factory=list)
    flags: list[str] = field(default_factory=list)
    score: float = 0.0
    unmarked: float = 0.0
    penalty: float = 0.0
    comment: str = ""
    by_hand: bool = False
    held: bool = False


class _NoRule(Exception):
    """The code that judges a design cannot be run. That is no fault of the student's."""


def answer_text(value: Any) -> str:
    """A recorded answer for a person to read."""
    if isinstance(value, dict) and "function" in value:
        value = value.get("outputs", value)
    return _spelled("" if value is None else value, ("; ", ", "))[:30_000].encode(errors="replace").decode()


def _spelled(value: Any, separators: tuple[str, ...]) -> str:
    """Lists and tables without their brackets and quotes, as deep as there are separators."""
    if value is None or isinstance(value, str):
        return str(value)
    if isinstance(value, float):
        return f"{value:.10g}"
    if not (separators and value and isinstance(value, list | dict)):
        return json.dumps(value, ensure_ascii=False)
    cells = [(f"{name} = ", value[name]) for name in value] if isinstance(value, dict) else [("", one) for one in value]
    return separators[0].join(label + _spelled(cell, separators[1:]) for label, cell in cells)


def empty_sheet(assignment: Assignment) -> MarkingSheet:
    points = {("", ""): assignment.max_score}
    for item in assignment.problems:
        points |= {(item.id, part): item.points * share for part, share in {"": 1.0, **item.shares}.items()}
    return MarkingSheet(assignment.folder, assignment.students, points)


class Marker:
    """Keys are frozen, but a design's rule is code. So each ruling is kept, and an upgrade cannot reverse it."""

    def __init__(self, assignment: Assignment, sheet: MarkingSheet, *, afresh: bool = False) -> None:
        self.assignment, self.sheet = assignment, sheet
        self._recipe: Callable[[str], Recipe] = cache(lambda one: assignment.frozen_recipe(assignment.items[one])[0])
        self._path = assignment.folder / "rulings.json"
        self._rulings: dict[str, list[Any]] = {}
        if self._path.exists() and not afresh:
            saved = json.loads(self._path.read_bytes())
            if saved["format"] > _RULINGS_FORMAT:
                raise ValueError(f"{self._path} was written by a newer douglas-kit; upgrade to read it")
            self._rulings = saved["rulings"]

    def save(self) -> None:
        if self._rulings or self._path.exists():
            write_whole(self._path, json.dumps({"format": _RULINGS_FORMAT, "rulings": self._rulings}))

    def mark(self, student: str, work: Work) -> Marked:
        marked, frozen, whole = Marked(student, flags=list(work.flags)), self.assignment.frozen(student), Place(student)
        differing = []
        for item in self.assignment.problems:
            problem, entries = thaw(frozen[item.id]), work.answers.get(item.id, {})
            if {entry.data for entry in entries.values()} - {"", problem.fingerprint if entries else ""}:
                differing.append(item.id)
            marked.problems.append(self._mark_problem(marked, item, problem, work))
        if differing:
            where = ", ".join(differing) if len(differing) <= 3 else f"{len(differing)} problems"
            marked.flags.append(f"data differ from those drawn, in {where}; the drawn data were used")
        marked.score = sum(problem.earned for problem in marked.problems)
        open_parts = [part for problem in marked.problems if problem.by_hand is None for part in problem.parts]
        marked.unmarked = sum(part.part.points for part in open_parts if part.waiting)
        marked.comment = self.sheet.get(whole, "comment") or ""
        if (total := self.sheet.get(whole, "mark")) is not None:
            marked.score, marked.unmarked, marked.by_hand = total, 0.0, True
            marked.flags.append("the total was set by hand")
        elif work.late and self.assignment.late_penalty:
            if self.sheet.get(whole, "waive_late"):
                marked.flags.append("the late penalty was waived")
            else:
                marked.penalty = marked.score * self.assignment.late_penalty / 100
                marked.score -= marked.penalty
                marked.flags.append(f"a late penalty of {points_text(marked.penalty)} was taken")
        marked.held = work.held and not (marked.by_hand or marked.score)
        return marked

    def lines(self, marked: Marked) -> Iterator[Line]:
        """The student's rows of the marking sheet: the total, and whatever a person should see or has written on."""
        yield Line(Place(marked.student), notes="; ".join(marked.flags))
        for problem in marked.problems:
            if (place := Place(marked.student, problem.item.id)) in self.sheet.entries:
                yield Line(place)
            for part in problem.parts:
                place = Place(marked.student, problem.item.id, part.name)
                # What looks like a wrong dimension may be a right number with a unit that the kit misread.
                doubtful = part.verdict.status == "unreadable" or part.verdict.diagnosis == "Wrong dimension."
                if part.verdict.correct is None or doubtful or place in self.sheet.entries:
                    key = part.part.key(self.assignment.units)
                    model = problem.problem.worked(key) if part.part.kind == "text" else answer_text(key)
                    automatic = f"Scores {points_text(part.verdict.earned)} unless you mark it. {part.verdict.message}"
                    yield Line(
                        place, part.answer, model, part.part.label if part.verdict.correct is None else automatic
                    )

    def _mark_problem(self, marked: Marked, item: Item, problem: Problem, work: Work) -> MarkedProblem:
        entries = work.answers.get(item.id, {})
        answers = {name: entry.value for name, entry in entries.items()}
        units = {name: "si" if entry.units == "si" else "us" for name, entry in entries.items()}
        designs = {name: part for name, part in problem.parts.items() if isinstance(part, Design)}
        live = cache(lambda: self._recipe(item.id).build(drawn=problem.drawn))
        for name, design in designs.items():
            design.rule = partial(self._ruling, digest(marked.student) + digest(item.id, item.copy), name, live)
        try:
            verdicts = check_problem(problem, answers, units=units)
        except Exception:  # whatever went wrong, a person decides, and the rest of the class is marked
            verdicts = {name: self._alone(problem, name, answers, units) for name in problem.parts}
            marked.flags.append(f"{item.id} could not be fully checked, and is on the marking sheet")
        parts = []
        for name, part in problem.parts.items():
            place, answer = Place(marked.student, item.id, name), answer_text(answers.get(name))
            by_hand, comment = self.sheet.get(place, "mark"), self.sheet.get(place, "comment")
            parts.append(MarkedPart(name, part, answer, verdicts[name], by_hand, comment or ""))
            if self.sheet.answer_changed(place, answer):
                marked.flags.append(f"the answer to {item.id} {name} has changed since it was marked by hand")
        place = Place(marked.student, item.id)
        return MarkedProblem(
            item, problem, parts, self.sheet.get(place, "mark"), self.sheet.get(place, "comment") or ""
        )

    @staticmethod
    def _alone(problem: Problem, name: str, answers: dict[str, Any], units: dict[str, str]) -> Verdict:
        """A part's verdict with only the numbers beside it, from which it might follow."""
        beside = {one: answers.get(one) for one, part in problem.parts.items() if one == name or part.kind == "number"}
        try:
            return check_problem(problem, beside, units=units)[name]
        except Exception:
            return Verdict("unmarked", "A person marks this part.", points=problem.parts[name].points)

    def _ruling(self, whose: str, name: str, live: Callable[[], Any], design: Any) -> tuple[Any, str]:
        key = whose + digest(name, json.dumps(design))
        if key not in self._rulings:
            try:
                rule = live().parts[name].rule
            except Exception as error:
                raise _NoRule from error
            accepted, message = rule(design)
            self._rulings[key] = [bool(accepted), str(message)]
        return self._rulings[key][0], self._rulings[key][1]
