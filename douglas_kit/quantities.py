"""The one reader of numbers and quantities, typed as engineers type them."""

import math
import re
from dataclasses import dataclass
from numbers import Real
from typing import Any

from douglas_kit import units
from douglas_kit.units import DimensionError, convert

__all__ = ["DimensionError", "Reading", "convert", "parse_number", "read_quantity"]

_LONGEST = 120
_NUMBER = re.compile(
    r"""(?:(?:[A-Za-z]\w{0,11}\s*)?[=~≈]|about|approx\.?)?\s*(?P<sign>[-+])?\s*(?P<dollar>(?:US)?\$|USD)?\s*(?P<inner_sign>[-+])?\s*
    (?: 10\s*(?:\^|\*\*)\s*[({]?(?P<only_power>[-+]?\d+)[)}]?
      | (?P<digits>\d{1,3}(?:[ '_]\d{3})+(?!\d)(?:[.,]\d+)? | [.,]?\d(?:[\d.,]*\d)?\.?)
        (?: \s*[eE](?P<e>[-+]?\d+)
          | \s*[xX×*·⋅]\s*10\s*(?:\^|\*\*|(?=-\d))\s*[({]?\s*(?P<power>[-+]?\d+)[)}]?
          | \s*/\s*(?P<divisor>\d+(?:\.\d+)?)(?![\d^,]) )?
    )\s*(?P<unit>.*)""",
    re.VERBOSE | re.ASCII,
)


@dataclass(frozen=True)
class Reading:
    """``value`` is in the unit asked for; ``number`` and ``unit`` are as typed; ``note`` names any doubt."""

    value: float
    number: float
    unit: str
    note: str = ""


def _digits(text: str, decimal_comma: bool | None) -> tuple[str, str]:
    """Digits with a decimal point and no grouping, and a note if they could be read two ways."""
    text = re.sub(r"[ '_]", "", text) if (spaced := bool(re.search(r"[ '_]", text))) else text.removesuffix(".")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", text) and not spaced and not decimal_comma:
        whole, decimal = text.replace(",", ""), text.replace(",", ".")
        return whole, f"The comma was taken to mark thousands; if you meant {decimal}, use a point."
    if re.fullmatch(r"[1-9]\d{0,2}\.\d{3}", text) and not spaced and decimal_comma:
        return text.replace(".", ""), ""
    if re.fullmatch(r"\d*[.,]?\d+", text):
        return text.replace(",", "."), ""
    if re.fullmatch(r"[1-9]\d{0,2}(,\d\d)*(,\d{3})+(\.\d+)?", text):
        return text.replace(",", ""), ""
    if re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+(,\d+)?", text):
        return text.replace(".", "").replace(",", "."), ""
    raise ValueError(f"the points and commas in {text!r} do not make one number")


def _split(text: str, decimal_comma: bool | None = None) -> tuple[float, str, str]:
    """The number, the unit and a note."""
    if len(text) > _LONGEST:
        raise ValueError("that is too long for a number; give one value, with its unit if you like")
    found = _NUMBER.fullmatch(units.plain_symbols(text))
    if not found or (found["sign"] and found["inner_sign"]):
        raise ValueError(f"{text.strip()!r} does not start with a number")
    exponent = found["e"] or found["power"] or found["only_power"]
    if exponent and decimal_comma is None and re.fullmatch(r"\d,\d+", found["digits"] or ""):
        decimal_comma = True
    digits, note = _digits(found["digits"] or "1", decimal_comma)
    number = float(f"{found['sign'] or found['inner_sign'] or ''}{digits}e{exponent or 0}")
    if found["divisor"]:
        if float(found["divisor"]) == 0:
            raise ValueError(f"{text.strip()!r} divides by zero")
        number /= float(found["divisor"])
    if not math.isfinite(number):
        raise ValueError(f"{text.strip()!r} is too large")
    unit = found["unit"]
    if re.match(r"[-+*^,;.x×]\s*[\d(*]|(?!1\s*/|10\^\d+ *[A-Za-z$])\d", unit):
        raise ValueError(f"{text.strip()!r} is not one number; work it out first")
    if found["dollar"]:
        unit = re.sub(r"^(K|mm?)\b", lambda size: "k" if size[1] == "K" else "M", unit)
        if not re.search(r"\$|USD|dollar", unit):
            unit = re.sub(r"^((?:k|MM?|B|bn|mn|thousand|million|billion)\b)?\s*", r"\1 $ ", unit, count=1)
            unit = re.sub(r"(?<=[kMB]) \$", "$", unit).replace("$ /", "$/").strip()
    return number, re.sub(r"^(K|mm?) ?\$", lambda size: "k$" if size[1] == "K" else "M$", unit), note


def parse_number(text: str, *, decimal_comma: bool | None = None) -> float:
    """A number with no unit. Pass ``decimal_comma`` where the file's habit is known; else ``1,234`` is 1234.

    >>> parse_number("1 234,5"), parse_number("−2.5 x 10^6"), parse_number("1,234", decimal_comma=True)
    (1234.5, -2500000.0, 1.234)
    """
    number, unit, _ = _split(text, decimal_comma)
    if unit:
        raise ValueError(f"{text.strip()!r} is not a plain number")
    return number


def _as_meant(typed: str, wanted: str) -> str:
    """Complete a unit that leans on the one shown beside the box."""
    if units.parse(wanted).lone.removeprefix("delta_") in ("K", "degC", "degF", "degR"):
        typed = {"k": "K", **dict.fromkeys(["°", "º", "deg", "degree", "degrees"], wanted)}.get(typed, typed)
    have, need = units.parse(typed), units.parse(wanted)
    if not have.powers and have.scale >= 1000 and need.powers:
        return wanted if need.scale == have.scale else f"{typed} {re.sub(r'^(k|MM?|million )(?=[$])', '', wanted)}"
    if have.lone == "$" and dict(need.powers).get("$") == 1 and "/" in wanted:
        return typed + wanted[wanted.index("/") :]
    if have.scale == 0.01 and not have.powers and need.powers == (("yr", -1),):
        return f"{typed}/yr"
    if have.scale == 0.01 and have.powers == (("yr", -1),) and not need.powers:
        return "%"
    return typed


def read_quantity(given: Any, unit: str = "") -> Reading:
    """Text, a number or a pint quantity, in ``unit``. A bare number is taken to be in that unit already.

    >>> read_quantity("$1.2M/yr", "$/yr").value, round(read_quantity("512 kmol/h", "lbmol/h").value)
    (1200000.0, 1129)
    """
    note = ""
    if hasattr(given, "magnitude") and hasattr(given, "units"):
        given, typed = given.magnitude, format(given.units, "D")
    elif isinstance(given, str):
        given, typed, note = _split(given)
    else:
        typed = ""
    if getattr(given, "size", None) == 1:
        given = given.item()
    if isinstance(given, bool) or not isinstance(given, Real) or not abs(given) < 1e300:  # type: ignore[operator]
        raise ValueError("that is not a finite number")
    number = float(given)
    if not typed:
        return Reading(number, number, "", note)
    try:
        typed = _as_meant(typed, unit)
        value = convert(number, typed, unit)
    except (OverflowError, ZeroDivisionError):
        value = math.inf
    if not math.isfinite(value):
        raise ValueError("that is not a finite number")
    times = [dict(units.parse(each).powers).keys() & {"yr", "h", "s", "min", "day"} for each in (typed, unit)]
    if all(times) and ("yr" in times[0]) != ("yr" in times[1]):
        note = f"{note} A year was taken as 8766 hours; if the plant runs fewer, convert it yourself.".strip()
    return Reading(float(value), number, typed, note)
