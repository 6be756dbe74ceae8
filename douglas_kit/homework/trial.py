"""Tries a problem on many students, to find a bad draw before a class does."""

import json
import math
import traceback
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from douglas_kit.formulas import read_formula
from douglas_kit.homework.checking import check_problem, numbers_of
from douglas_kit.homework.markup import pieces
from douglas_kit.homework.parts.base import Part
from douglas_kit.homework.parts.choices import Choice
from douglas_kit.homework.parts.number import Number
from douglas_kit.homework.parts.table import Numbers
from douglas_kit.homework.placeholders import names_in
from douglas_kit.homework.problem import Problem, Recipe

__all__ = ["Trial", "faults_of", "try_recipe"]

_HEAVY_STUDENTS = 8
# A mistake that is worked to three figures must still fall outside the key's tolerance.
_CLEARANCE = 1.5


@dataclass(frozen=True)
class Trial:
    """``faults`` are sentences; ``variants`` is the number of different keys among the students."""

    id: str
    students: int
    variants: int
    faults: list[str]


def _number_faults(name: str, cell: Number, sensible: Any) -> Iterator[str]:
    if not math.isfinite(cell.value):
        yield f"{name}: the key is not a finite number"
    elif sensible and not sensible[0] <= cell.value <= sensible[1]:
        yield f"{name}: the key is outside its sensible range | {cell.value:.5g} against {tuple(sensible)}"
    elif cell.tolerance and cell.absolute is None and not cell.near(float(f"{cell.value:.3g}"), cell.value):
        yield f"{name}: the key to three figures does not pass; widen the tolerance or state `absolute`"
    for why, value in cell.mistakes.items():
        if abs(value - cell.value) <= _CLEARANCE * cell.window(cell.value):
            yield f"{name}: the mistake {why!r} is too near the key; see draw.apart | {value:.5g}, {cell.value:.5g}"


def _follow_faults(name: str, part: Part, problem: Problem) -> Iterator[str]:
    names = list(problem.parts)
    used = {used for text in part.follow_formulas() for used in read_formula(text).names}
    known = {key: value for key, value in numbers_of(problem).items() if key not in names[names.index(name) :]}
    known_key = getattr(part, "value", None)
    if unknown := used - known.keys():
        yield f"{name}: `follows` uses {', '.join(sorted(unknown))}, which is no datum, value or earlier number"
    elif not used.intersection(names):
        yield f"{name}: `follows` uses no earlier part"
    elif not part.follows_from(part.answer if isinstance(part, Choice) else known_key, known):
        yield f"{name}: `follows` does not give the key from the earlier keys"


def faults_of(problem: Problem, *, units: str = "us") -> Iterator[str]:
    """What is wrong with one student's problem. Any figures follow a ``|``."""
    for name, verdict in check_problem(problem, problem.key(units), units=units).items():
        if verdict.status not in ("right", "unmarked"):
            yield f"{name}: the key does not pass | {verdict.message}"
    for name, part in problem.parts.items():
        for cell in [part] if isinstance(part, Number) else part.cells() if isinstance(part, Numbers) else []:
            yield from _number_faults(name, cell, getattr(part, "sensible", None))
        if part.follow_formulas():
            yield from _follow_faults(name, part, problem)
        for why, given in part.known_mistakes().items():
            if given is None:
                continue
            verdict = check_problem(problem, {name: given})[name]
            if verdict.correct:
                yield f"{name}: the mistake {why!r} coincides with the key"
            elif why not in verdict.message and part.kind != "design":
                yield f"{name}: the mistake {why!r} is not recognised | {verdict.message}"
    if clash := problem.parts.keys() & problem.data.keys():
        yield f"{', '.join(sorted(clash))}: a part and a datum have the same name"
    for text in [problem.statement_in(units), *problem.hints_in(units), *problem.worked_steps()]:
        for kind, content in pieces(text):
            for unknown in names_in(content) if kind == "text" else []:
                yield f"the placeholder {{{unknown}}} names no datum"


def try_recipe(recipe: Recipe, *, students: int = 200) -> Trial:
    """Build and check the problem for many students, in both systems of units."""
    students = min(students, _HEAVY_STUDENTS) if recipe.heavy else students
    found: dict[str, list[str]] = {}
    keys = set()
    for index in range(students):
        student = f"student{index}"
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            try:
                problem = recipe.build(student=student)
                faults = [f"the draw warns | {warning.message}" for warning in caught]
                faults += faults_of(problem, units="si" if index % 4 == 1 else "us")
                keys.add(json.dumps([part.key() for part in problem.parts.values()]))
            except Exception as error:
                frames = [f for f in traceback.extract_tb(error.__traceback__) if f.filename == str(recipe.path)]
                faults = [f"the draw fails{f' at line {frames[-1].lineno}' if frames else ''} | {error!r}"]
        for fault, _, detail in {fault.partition(" | ")[0]: fault.partition(" | ") for fault in faults}.values():
            found.setdefault(fault, []).append(f"{student}: {detail}" if detail else student)
    sentences = [f"{fault} ({len(who)} of {students} students; first {who[0]})" for fault, who in found.items()]
    return Trial(recipe.id, students, len(keys), sentences)
