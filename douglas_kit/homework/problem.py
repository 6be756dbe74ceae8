"""A problem with one student's numbers in it, and the recipe that makes it for any student."""

import hashlib
import inspect
import json
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from douglas_kit.homework.drawing import Datum, Draw, Rejected, student_id
from douglas_kit.homework.parts.base import Part, plain_json, to_figures
from douglas_kit.homework.parts.choices import Choice, Choices, Ordering
from douglas_kit.homework.parts.number import Number
from douglas_kit.homework.placeholders import fill, names_in

__all__ = ["Problem", "Recipe", "heavy"]

_ATTEMPTS = 500


class Problem:
    """A statement in Markdown, and its parts as keyword arguments.

    ``steps`` is the worked solution. ``values`` names intermediate results for the steps and for follow-through.
    """

    def __init__(
        self,
        statement: str,
        /,
        *,
        hints: Sequence[str] = (),
        steps: Sequence[str] = (),
        values: Mapping[str, Any] | None = None,
        **parts: Part,
    ) -> None:
        if strays := [name for name, part in parts.items() if not isinstance(part, Part)]:
            raise ValueError(f"{strays[0]} must be a kind of answer, such as Number or Choice")
        if not parts:
            raise ValueError("a problem needs at least one part")
        self.statement = inspect.cleandoc(statement)
        self.parts, self.hints, self.steps = parts, list(hints), list(steps)
        self.values: dict[str, Any] = plain_json(values or {})
        self.id = self.title = ""
        self.data: dict[str, Datum] = {}
        self.drawn: dict[str, Any] = {}

    @property
    def points(self) -> float:
        return float(sum(part.points for part in self.parts.values()))

    @property
    def stated_data(self) -> dict[str, Datum]:
        """The data that the statement shows. Other draws may give the answer away."""
        return {name: self.data[name] for name in names_in(self.statement) if name in self.data}

    @property
    def fingerprint(self) -> str:
        """Saved with each answer, to tell whether it was given for these data."""
        stated = {name: datum.value for name, datum in self.stated_data.items()}
        return hashlib.sha256(json.dumps(to_figures(stated, 6), sort_keys=True).encode()).hexdigest()[:10]

    def named_values(self) -> dict[str, Datum]:
        """Data, intermediate results and the keys of numeric parts."""
        keys = {name: Datum(part.value, part.unit) for name, part in self.parts.items() if isinstance(part, Number)}
        return {**{name: Datum(value) for name, value in self.values.items()}, **self.data, **keys}

    def statement_in(self, units: str = "us") -> str:
        return fill(self.statement, self.data, units)

    def hints_in(self, units: str = "us") -> list[str]:
        return [fill(hint, self.data, units) for hint in self.hints]

    def worked(self, text: str) -> str:
        """A step or model answer with its numbers, in the units in which the problem was written."""
        return fill(inspect.cleandoc(text), self.named_values(), "us", working=True)

    def worked_steps(self) -> list[str]:
        return [self.worked(step) for step in self.steps]

    def key(self, units: str = "us") -> dict[str, Any]:
        keys = {name: part.key(units) for name, part in self.parts.items()}
        return {name: self.worked(key) if self.parts[name].kind == "text" else key for name, key in keys.items()}


def heavy(function: Callable[[Draw], Problem]) -> Callable[[Draw], Problem]:
    """Marks a problem that simulates or optimizes, so that it is tried on fewer students."""
    function.heavy = True  # type: ignore[attr-defined]
    return function


@dataclass(frozen=True)
class Recipe:
    """A problem's function, its lasting id, and the file that it came from."""

    id: str
    function: Callable[[Draw], Problem]
    path: Path | None = None

    @property
    def title(self) -> str:
        first_line = (inspect.getdoc(self.function) or "").partition("\n")[0].rstrip(".")
        return first_line or self.function.__name__.replace("_", " ").capitalize()

    @property
    def heavy(self) -> bool:
        return getattr(self.function, "heavy", False)

    def build(
        self, *, student: str = "", secret: str = "", round: int = 0, drawn: Mapping[str, Any] | None = None
    ) -> Problem:
        """The problem for one student. ``round`` counts fresh numbers; ``drawn`` repeats a ``Problem.drawn``."""
        for attempt in range(_ATTEMPTS):
            draw = Draw(secret, student_id(student), self.id, round, attempt, drawn)
            try:
                problem = self.function(draw)
            except Rejected:
                continue
            if not isinstance(problem, Problem):
                raise ValueError(f"{self.id} must return a Problem")
            problem.id, problem.title, problem.data, problem.drawn = self.id, self.title, draw.data, draw.drawn
            for name, part in problem.parts.items():
                if isinstance(part, Choice | Choices | Ordering) and part.shuffle:
                    part.options = draw.shuffled(name, part.options)
            return problem
        raise ValueError(f"{self.id} rejected {_ATTEMPTS} draws in a row; widen its ranges or loosen its conditions")
