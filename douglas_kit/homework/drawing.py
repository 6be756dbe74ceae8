"""Each student's own numbers.

A value depends only on a SHA-256 hash of who is asking and what for, so it is the same on every machine.
Changing anything in that hash would change every student's homework.
"""

import hashlib
import json
import math
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, TypeVar

from douglas_kit import units as unit_rules
from douglas_kit.homework.parts.base import plain_json, shown_unit

__all__ = ["Datum", "Draw", "Rejected", "student_id"]

Option = TypeVar("Option")


def student_id(typed: object) -> str:
    """An id with case and spaces forgiven."""
    return "".join(unicodedata.normalize("NFKC", "" if typed is None else str(typed)).casefold().split())


class Rejected(Exception):
    """The problem does not want these numbers; the next draw is tried."""


@dataclass(frozen=True)
class Datum:
    """A number, word or list with its unit; or a table, as ``{heading: column}`` with ``{heading: unit}``."""

    value: Any
    unit: Any = ""

    def copied_value(self) -> Any:
        return plain_json(self.value)

    def shown_in(self, units: str) -> "Datum":
        if isinstance(self.value, dict):
            columns = {
                name: Datum(column, self.unit.get(name, "")).shown_in(units) for name, column in self.value.items()
            }
            return Datum({n: c.value for n, c in columns.items()}, {n: c.unit for n, c in columns.items()})
        target = shown_unit(self.unit, units)

        def converted(value: Any) -> Any:
            if isinstance(value, list):
                return [converted(item) for item in value]
            if isinstance(value, int | float):
                number = round(unit_rules.convert(value, self.unit, target), 12)
                # Enough figures that a small difference between two data stays true.
                return round(number, 2) if unit_rules.is_temperature(target) else float(f"{number:.5g}")
            return value

        return self if target == self.unit else Datum(converted(self.value), target)


class Draw:
    """Hands a problem its data. Call it for a number on a grid.

    >>> Draw("", "ana", "03-absorber-trays")("gas", 400, 1200, step=10, unit="lbmol/h") in range(400, 1201, 10)
    True
    """

    def __init__(
        self,
        secret: str,
        student: str,
        problem: str,
        round: int = 0,
        attempt: int = 0,
        drawn: Mapping[str, Any] | None = None,
    ) -> None:
        self._seed = [secret, student, problem, round, attempt]
        self._fixed = drawn or {}
        self.drawn: dict[str, Any] = {}
        self.data: dict[str, Datum] = {}

    def _index(self, name: str, count: int) -> int:
        digest = hashlib.sha256(json.dumps([*self._seed, name]).encode("ascii")).digest()
        return int.from_bytes(digest, "big") % count

    def __call__(self, name: str, low: float, high: float, *, step: float | None = None, unit: str = "") -> Any:
        """One of ``low``, ``low + step``, ... up to ``high``; an ``int`` if ``low`` and ``step`` are."""
        if not low < high or (step is not None and step <= 0):
            raise ValueError(f"the draw {name!r} needs low < high and a step above 0")
        step = step or 10.0 ** math.floor(math.log10((high - low) / 20))
        start, stop, stride = (Decimal(f"{number:.12g}") for number in (low, high, step))
        exact = start + stride * self._index(name, int((stop - start) / stride) + 1)
        value = int(exact) if isinstance(low, int) and isinstance(step, int) else float(exact)
        self.drawn[name] = self._fixed.get(name, value)
        return self.given(name, self.drawn[name], unit)

    def choice(self, name: str, options: Sequence[Option], *, unit: str = "") -> Option:
        """One of the options. Adding or reordering options changes students' draws."""
        self.drawn[name] = self._fixed.get(name, self._index(name, len(options)))
        chosen = options[self.drawn[name]]
        if isinstance(chosen, str | int | float):
            self.given(name, chosen, unit)
        return chosen

    def given(self, name: str, value: Any, unit: str = "") -> Any:
        """A fixed or computed datum (a number, word or list), so that the statement can show it in SI too."""
        if name in self.data:
            raise ValueError(f"the name {name!r} is used for two values")
        unit_rules.parse(unit)
        self.data[name] = Datum(plain_json(value), unit)
        return value

    def table(self, name: str, columns: Mapping[str, Any], *, units: Mapping[str, str] | None = None) -> None:
        """A table of data, ``{heading: column}``, which ``{name}`` puts in the statement."""
        if len({len(column) for column in columns.values()}) != 1 or not set(units or {}) <= set(columns):
            raise ValueError(f"the table {name!r} needs columns of one length, and units only for its headings")
        self.data[name] = Datum(plain_json(columns), dict(units or {}))

    def require(self, condition: Any) -> None:
        """Reject this draw unless the condition holds. A repeated draw stands: a student already has it."""
        if not condition and not (self._fixed and self.drawn.keys() <= self._fixed.keys()):
            raise Rejected

    def apart(self, key: float, *others: float, by: float = 0.03) -> None:
        """Reject this draw unless each of ``others`` differs from ``key`` by more than the fraction ``by``."""
        self.require(all(abs(other - key) > by * abs(key) for other in others))

    def shuffled(self, name: str, options: Sequence[str]) -> list[str]:
        return sorted(options, key=lambda option: self._index(f"{name}/{option}", 2**64))
