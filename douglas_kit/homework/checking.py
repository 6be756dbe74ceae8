"""Judges a problem's recorded answers. The forms and the grader both come through here."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from douglas_kit.formulas import read_formula
from douglas_kit.homework.parts.base import Part, Verdict, follows, is_blank, right
from douglas_kit.homework.problem import Problem
from douglas_kit.units import DimensionError

__all__ = ["check_problem", "numbers_of"]

# What an author's rule may raise when it is handed something that is no design.
_MALFORMED = (TypeError, LookupError, AttributeError, ArithmeticError, RecursionError)


def _judge(part: Part, given: Any, units: str) -> tuple[Verdict, Any]:
    if is_blank(given):
        return Verdict("blank", "No answer yet."), None
    try:
        value, reading = part.read(given, units)
        if part.has_key or part.kind == "text":
            return replace(part.judge(value, units), reading=reading), value
        return Verdict("recorded", "Saved. It will be marked after you hand in.", reading), value
    except DimensionError as error:
        return Verdict("wrong", f"That has the wrong dimension: {error}.", diagnosis="Wrong dimension."), None
    except ValueError as error:
        return Verdict("unreadable", f"This could not be read: {str(error).rstrip('.')}."), None
    except _MALFORMED:
        return Verdict("unreadable", "This could not be read: it is not in the form that the problem asks for."), None


def numbers_of(problem: Problem) -> dict[str, float]:
    """The names that a follow-through formula may use, at their true values."""
    return {name: datum.value for name, datum in problem.named_values().items() if isinstance(datum.value, int | float)}


def check_problem(
    problem: Problem, answers: Mapping[str, Any], *, units: str | Mapping[str, str] = "us"
) -> dict[str, Verdict]:
    """A verdict for every part. ``units`` is the system in which bare numbers were typed, or one for each part."""
    verdicts: dict[str, Verdict] = {}
    own: dict[str, float] = {}
    for name, part in problem.parts.items():
        system = units if isinstance(units, str) else units.get(name, "us")
        verdict, value = _judge(part, answers.get(name), system)
        if verdict.status == "wrong" and value is not None:
            used = {used for text in part.follow_formulas() for used in read_formula(text).names} & own.keys()
            if used and part.follows_from(value, numbers_of(problem) | own):
                if not all(verdicts[earlier].correct for earlier in used):
                    verdict = replace(follows(), reading=verdict.reading)
                elif part.kind == "number" and verdict.diagnosis not in part.known_mistakes():
                    # A small difference of two rounded answers can miss the tolerance though the work is right.
                    verdict = replace(right("It agrees with your rounded values above."), reading=verdict.reading)
        # A row of zeros follows from itself, and deserves nothing.
        if part.kind == "number" and value:
            own[name] = value
        verdicts[name] = replace(verdict, points=part.points)
    return verdicts
