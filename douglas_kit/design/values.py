"""A value in a process file: a number with its unit, the name of a design variable, or a formula."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from operator import itemgetter
from typing import Any

from pydantic import PlainValidator, ValidationInfo

from douglas_kit import units
from douglas_kit.checks import Floats
from douglas_kit.formulas import read_formula
from douglas_kit.quantities import DimensionError, convert, read_quantity

__all__ = ["ZERO", "Amount", "measured_in"]

# Just under zero: the lower limit of a value that may be zero.
ZERO = -1e-300
_FORMULA_KEYS = ("formula", "unit", "valid", "basis")


@dataclass
class Amount:
    """Call it with the variables to get its value in the engine's unit.

    A value given by mass is made molar by ``molar_mass ** mass_power``. ``basis`` is the unit of the concentrations
    or pressures in its formula, and ``valid`` the range of each variable for which the formula was fitted.
    """

    text: str
    function: Callable[[Mapping[str, Floats]], Floats]
    names: frozenset[str] = frozenset()
    unit: str = ""
    mass_power: int = 0
    low: float = -math.inf
    high: float = math.inf
    valid: dict[str, tuple[float, float]] = field(default_factory=dict)
    basis: str = ""
    note: str = ""
    key: str = ""

    def __call__(self, values: Mapping[str, Floats], molar_mass: float = 1.0) -> Floats:
        value = self.function(values)
        return value * molar_mass**self.mass_power if self.mass_power else value

    def constant(self, molar_mass: float = 1.0) -> float:
        return float(self({}, molar_mass))

    @property
    def allowed(self) -> str:
        unit = f" {units.pretty(self.unit)}".rstrip()
        low = "0 or more" if self.low == ZERO else f"above {self.low:g}{unit}"
        return low + (f" and at most {self.high:g}{unit}" if self.high < math.inf else "")


def _timed(unit: str, period: str) -> bool:
    return dict(units.parse(unit).powers).get(period) == -1


def _conversion(typed: str, targets: Mapping[str, int], hours: float) -> tuple[float, float, int]:
    """The scale and offset that take ``typed`` to the first target that fits, and that target's mass power."""
    for target, mass_power in targets.items():
        if not units.same_dimension(typed, target):
            continue
        offset = convert(0.0, typed, target)
        scale = convert(1.0, typed, target) - offset
        # A year is the plant's working year, not the calendar's.
        working = convert(1.0, "yr", "h") / hours
        return scale * working ** (_timed(typed, "yr") - _timed(target, "yr")), offset, mass_power
    wanted = " or ".join(map(units.pretty, targets)) or "a plain number"
    raise ValueError(f"wrong unit: {units.pretty(typed) or 'a plain number'} cannot be converted to {wanted}")


def _from_formula(table: Mapping[str, Any], targets: Mapping[str, int], hours: float) -> Amount:
    if unknown := [key for key in table if key not in _FORMULA_KEYS]:
        raise ValueError(f"unknown key {unknown[0]!r}; a formula's table takes {', '.join(_FORMULA_KEYS)}")
    if "formula" not in table:
        raise ValueError("a table here needs `formula`")
    formula = read_formula(str(table["formula"]))
    if "unit" not in table and "" not in targets:
        raise ValueError(f"the formula needs `unit`, such as {next(iter(targets))!r}")
    scale, offset, mass_power = _conversion(str(table.get("unit", "")), targets, hours)
    try:
        valid = {name: (float(low), float(high)) for name, (low, high) in table.get("valid", {}).items()}
    except (AttributeError, TypeError, ValueError):
        raise ValueError("write `valid` as { conversion = [0.5, 0.85] }") from None
    if any(low >= high for low, high in valid.values()):
        raise ValueError("each range in `valid` must have its lower end first")
    evaluate = itemgetter(formula.text) if formula.names == {formula.text} else formula.evaluate
    amount = Amount(formula.text, lambda values: evaluate(values) * scale + offset, formula.names)
    amount.mass_power, amount.valid, amount.basis = mass_power, valid, str(table.get("basis", ""))
    return amount


def _from_quantity(given: str | float, targets: Mapping[str, int], hours: float) -> Amount:
    first, *_, last = [*targets, *targets]
    try:
        reading = read_quantity(given, first)
    except DimensionError as error:
        try:
            reading = read_quantity(given, last)
        except DimensionError:
            raise ValueError(f"wrong unit: {error}{f' or {units.pretty(last)}' if last != first else ''}") from None
    if first and (not reading.unit or (first[0] == "$" and not re.search("/|per", str(given)))):
        raise ValueError(f'{given} needs a unit, as in "{reading.number:g} {first.removeprefix("delta_")}"')
    scale, offset, mass_power = _conversion(reading.unit, targets, hours)
    value = reading.number * scale + offset
    doubt = "the comma was taken to mark thousands" if "comma" in reading.note else ""
    # The book writes mol for the pound mole, and a flow or a price that is copied from it is 454 times out.
    if (
        first in ("lbmol/h", "$/lbmol")
        and "mol" in dict(units.parse(reading.unit).powers)
        and not _timed(reading.unit, "s")
    ):
        doubt = "mol was taken as the gram mole; for Douglas's mol, write lbmol"
    return Amount(str(given), lambda _: value, mass_power=mass_power, note=doubt)


def _read(given: Any, targets: Mapping[str, int], variables: Mapping[str, str], hours: float) -> Amount:
    if isinstance(given, Mapping):
        return _from_formula(given, targets, hours)
    if isinstance(given, bool) or not isinstance(given, str | int | float):
        raise ValueError(f"expected a number, a quantity or a formula, not {given!r}")
    if isinstance(given, str):
        given = given.strip()
        if given in variables:
            if not variables[given] and "" not in targets:
                example = next(iter(targets)).removeprefix("delta_")
                raise ValueError(f'wrong unit: variables.{given} has none; give it one, such as unit = "{example}"')
            return _from_formula({"formula": given, "unit": variables[given]}, targets, hours)
        if "" in targets and not re.fullmatch(r"[-+\d.,eE\s]+(%|ppm)?", given):
            return _from_formula({"formula": given}, targets, hours)
        if re.match(r"[A-Za-z_]", given) and not given.startswith("US"):
            names = ", ".join(variables) or "none"
            advice = 'write a formula as { formula = "...", unit = "..." }'
            raise ValueError(f"{given!r} is neither a quantity nor a design variable ({names}); {advice}")
    return _from_quantity(given, targets, hours)


def measured_in(
    unit: str, *, low: float = -math.inf, high: float = math.inf, by_mass: str = "", fixed: bool = False
) -> PlainValidator:
    """The reader of a key whose value lies above ``low`` and at most at ``high``, in ``unit``.

    ``by_mass`` is the same unit on a mass basis. A ``fixed`` value may not depend on a variable.
    """
    targets = {unit: 0} | ({by_mass: -1 if by_mass.startswith("lb") else 1} if by_mass else {})

    def validate(given: Any, info: ValidationInfo) -> Amount:
        context = info.context or {}
        amount = _read(given, targets, context["variables"], context["hours"])
        amount.unit, amount.low, amount.high = unit, low, high
        if amount.names and fixed:
            raise ValueError(f"this must be a constant, but it depends on {', '.join(sorted(amount.names))}")
        if not amount.names and not (low < amount.constant() <= high and math.isfinite(amount.constant())):
            raise ValueError(f"must be {amount.allowed}, not {amount.text}")
        return amount

    return PlainValidator(validate)
