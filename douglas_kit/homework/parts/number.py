"""A number with a unit."""

import math
import re
from collections.abc import Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from douglas_kit import units as unit_rules
from douglas_kit.formulas import read_formula
from douglas_kit.homework.parts.base import Part, Verdict, right, shown_unit, wrong
from douglas_kit.quantities import read_quantity
from douglas_kit.records import format_number
from douglas_kit.units import convert, pretty

__all__ = ["Number"]

_NEARLY = 0.05
_OFTEN_CONFUSED = (
    "lbmol/h kmol/h mol/s lb/h kg/h kg/s degF degC degR K delta_degF delta_K Btu/h MMBtu/h kW MW hp ft m in ft2 m2 "
    "ft3 m3 gal L psia psig kPa bar atm h min s day lb kg lbmol kmol"
)


def with_unit(value: float, unit: str, figures: int = 4) -> str:
    return f"{format_number(value, figures).replace(',', '')} {pretty(unit)}".strip()


def _grouped(text: str) -> str:
    """Commas in numbers of a million or more, where they cannot be taken for a decimal mark."""
    return re.sub(r"(?<![\d.])\d{7,}", lambda digits: f"{int(digits[0]):,}", text)


@dataclass
class Number(Part):
    """A number, accepted in any unit of the right dimension.

    It is right within the fraction ``tolerance`` of ``value``, or within ``absolute`` (in ``unit``) if that is wider.
    ``mistakes`` maps a diagnosis to the value that the mistake gives. ``follows`` is this value as a formula in
    earlier parts and the problem's data. ``sensible`` is the range that every student's key must lie in.
    """

    value: Any
    unit: str = ""
    _: KW_ONLY
    tolerance: float = 0.01
    absolute: float | None = None
    mistakes: Mapping[str, Any] = field(default_factory=dict)
    follows: str | None = None
    sensible: tuple[float, float] | None = None

    kind = "number"
    secret = ("value", "mistakes", "follows", "sensible", "absolute")

    def __post_init__(self) -> None:
        unit_rules.parse(self.unit)
        if self.value is not None:
            self.value = float(self.value)
            self.mistakes = {message: float(value) for message, value in self.mistakes.items()}

    def window(self, target: float) -> float:
        """How far from ``target`` an answer may lie."""
        absolute = self.absolute or 0.0
        if self.absolute is None and self.tolerance and unit_rules.is_temperature(self.unit):
            # One per cent means little near a scale's zero, and three figures of kelvin must pass.
            absolute = convert(0.5, "delta_K", f"delta_{unit_rules.parse(self.unit).lone}")
        return max(self.tolerance * abs(target), absolute) + 1e-9 * (abs(target) or 1)

    def near(self, value: float, target: float) -> bool:
        return math.isfinite(target) and abs(value - target) <= self.window(target)

    def read(self, given: Any, units: str) -> tuple[float, str]:
        shown = shown_unit(self.unit, units)
        reading = read_quantity(given, shown)
        said = with_unit(reading.value, shown, 6)
        if reading.unit and reading.value != reading.number:
            said = f"{with_unit(reading.number, reading.unit, 6)} = {with_unit(reading.value, shown, 5)}"
        return convert(reading.value, shown, self.unit), f"Read as {_grouped(said)}. {reading.note}".strip()

    def judge(self, value: float, units: str) -> Verdict:
        if self.near(value, self.value):
            return right()
        known = [message for message, result in self.mistakes.items() if self.near(value, result)]
        general = "" if known else self.general_diagnosis(value, units)
        return wrong(general) if general else wrong(*known)

    def general_diagnosis(self, value: float, units: str) -> str:
        shown = shown_unit(self.unit, units)
        typed = convert(value, self.unit, shown)

        def would_pass(number: float, unit: str = shown) -> bool:
            return self.near(convert(number, unit, self.unit), self.value)

        if not self.value or not typed:
            return ""
        if would_pass(-typed):
            return "The size is right but the sign is not."
        if self.tolerance and abs(value - self.value) <= _NEARLY * abs(self.value):
            return "It is close. Carry more figures, and look for a small term that you left out."
        if shown in ("", "%") and would_pass(typed / 100 if not shown else typed * 100):
            return "A fraction and a percentage are mixed up; type % after a percentage."
        if any(would_pass(typed * 10.0**power) for power in range(-9, 10) if power):
            return "The digits are right but the power of ten is not; check prefixes and the decimal mark."
        for other in dict.fromkeys([self.unit, shown_unit(self.unit, "si"), *_OFTEN_CONFUSED.split()] if shown else []):
            alike = unit_rules.is_temperature(other) == unit_rules.is_temperature(shown)
            if alike and unit_rules.same_dimension(other, shown) and would_pass(typed, other):
                return f"That number would be right in {pretty(other)}; check the unit."
        if not shown and would_pass(1 / typed):
            return "The ratio is upside down."
        return ""

    def spelled(self, value: float, units: str) -> str:
        """``value`` in the form's unit, with just enough figures to lie well inside the tolerance."""
        shown = shown_unit(self.unit, units)
        number = convert(value, self.unit, shown)
        for figures in range(4, 13):
            rounded = float(format_number(number, figures).replace(",", ""))
            if abs(convert(rounded, shown, self.unit) - value) <= self.window(value) / 10:
                break
        return with_unit(rounded, shown, figures)

    def key(self, units: str = "us") -> str:
        return self.spelled(self.value, units)

    def key_shown(self, key: str) -> str:
        return _grouped(key)

    def described_in(self, units: str) -> str:
        return f"{self.label} ({pretty(shown_unit(self.unit, units))})" if self.unit else self.label

    def follow_formulas(self) -> list[str]:
        return [self.follows] if self.follows else []

    def follows_from(self, value: float, known: Mapping[str, float]) -> bool:
        return self.near(value, float(read_formula(self.follows or "").evaluate(known)))
