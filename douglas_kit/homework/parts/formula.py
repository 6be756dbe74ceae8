"""A formula, accepted in any equivalent form."""

import hashlib
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

import numpy as np

from douglas_kit.formulas import read_formula
from douglas_kit.homework.parts.base import Part, Verdict, right, wrong

__all__ = ["Formula"]

_POINTS = 24


def _samples(name: str, low: float, high: float) -> Any:
    fractions = np.frombuffer(hashlib.shake_256(name.encode()).digest(2 * _POINTS), dtype=">u2") / 65535
    return low + (high - low) * fractions


@dataclass
class Formula(Part):
    """A formula in ``variables``, ``{name: (low, high)}``. It is compared with ``answer`` at points in those ranges.

    The tolerance lets coefficients of three figures pass. ``mistakes`` maps a diagnosis to a wrong formula.
    """

    answer: Any
    variables: Mapping[str, tuple[float, float]]
    _: KW_ONLY
    tolerance: float = 0.005
    mistakes: Mapping[str, str] = field(default_factory=dict)

    kind = "formula"
    secret = ("answer", "mistakes")

    def values(self, text: str) -> Any:
        points = {name: _samples(name, *limits) for name, limits in self.variables.items()}
        return read_formula(text, self.variables).evaluate(points) * np.ones(_POINTS)

    def agree(self, mine: Any, true: Any) -> bool:
        # Where the formula passes through zero, a relative test alone would refuse rounded coefficients.
        floor = np.median(np.abs(true)) if true.min() < 0 < true.max() else 0
        return bool(np.all(np.abs(mine - true) <= self.tolerance * np.maximum(np.abs(true), floor) + 1e-300))

    def read(self, given: Any, units: str) -> tuple[str, str]:
        if not isinstance(given, str | int | float):
            raise ValueError("type the formula as text")
        return str(given), f"Read as ${read_formula(str(given), self.variables).latex}$."

    def judge(self, value: str, units: str) -> Verdict:
        mine, true = self.values(value), self.values(self.answer)
        with np.errstate(all="ignore"):
            if self.agree(mine, true):
                return right()
            if known := [why for why, text in self.mistakes.items() if self.agree(mine, self.values(text))]:
                return wrong(*known)
            if not np.all(np.isfinite(mine)):
                return wrong("It has no finite value for some sensible inputs; check signs and brackets.")
            for changed, diagnosis in [
                (-mine, "The sign is wrong."),
                (1 / mine, "The ratio is upside down."),
                (mine * np.median(true / mine), "It is out by a constant factor."),
                (mine + np.median(true - mine), "It is out by an added constant."),
            ]:
                if self.agree(changed, true):
                    return wrong(diagnosis)
        return wrong(otherwise="See that it was read as you meant, and try a limiting case.")

    def described_in(self, units: str) -> str:
        return f"{self.label} (a formula in {', '.join(f'`{name}`' for name in self.variables)}, as text)"

    def key_shown(self, key: str) -> str:
        return f"${read_formula(key, self.variables).latex}$"

    def key(self, units: str = "us") -> str:
        return str(self.answer)
