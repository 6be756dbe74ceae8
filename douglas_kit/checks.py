"""Range checks shared by the equations: impossible input raises, input outside a fitted range warns."""

import math
import warnings
from collections.abc import Mapping
from typing import Any, TypeAlias, TypeVar

import numpy as np

__all__ = [
    "Floats", "RangeWarning", "between", "finite", "fraction", "listed", "lookup", "non_negative", "plain", "positive",
    "require", "warn_outside",
]  # fmt: skip

# A number or a numpy array. A true union would make every caller narrow the result before using it.
Floats: TypeAlias = Any
Key = TypeVar("Key")
Value = TypeVar("Value")


class RangeWarning(UserWarning):
    """A correlation was used outside the range for which it was fitted."""


def require(condition: Any, message: str) -> None:
    """Raise ``ValueError(message)`` unless the condition holds everywhere."""
    if condition is not True and not np.all(condition):
        raise ValueError(message)


def _refuse(name: str, value: Floats, allowed: Any, limit: str) -> None:
    if allowed is not True and not np.all(allowed):
        offender = np.asarray(value)[~np.asarray(allowed)].flat[0]
        raise ValueError(f"{name} must be {limit}, not {offender:g}")


def _numeric(name: str, value: Floats) -> Floats:
    if isinstance(value, int | float):
        return value
    array = np.asarray(value)
    if array.dtype.kind not in "biuf":
        raise ValueError(f"{name} must be a number, not {value!r}")
    return array


def finite(**values: Floats) -> None:
    """Each named value may have either sign, but must not be nan or infinite."""
    for name, value in values.items():
        number = _numeric(name, value)
        allowed = math.isfinite(number) if isinstance(number, int | float) else np.isfinite(number)
        _refuse(name, value, allowed, "finite")


def listed(**values: Floats) -> None:
    """Each named value must be a flat list of numbers, where a lone number would mean nothing."""
    for name, value in values.items():
        try:
            flat = np.asarray(value, dtype=float).ndim == 1
        except (TypeError, ValueError):
            flat = False
        if not flat:
            raise ValueError(f"{name} must be a list of numbers, not {value!r}")


def positive(**values: Floats) -> None:
    """Each named value must be above zero.

    >>> positive(area_ft2=-3)
    Traceback (most recent call last):
    ValueError: area_ft2 must be above 0, not -3
    """
    for name, value in values.items():
        _refuse(name, value, _numeric(name, value) > 0, "above 0")


def non_negative(**values: Floats) -> None:
    """Each named value must be zero or more."""
    for name, value in values.items():
        _refuse(name, value, _numeric(name, value) >= 0, "0 or more")


def between(low: float, high: float, /, **values: Floats) -> None:
    """Each named value must lie from ``low`` to ``high``, ends included."""
    for name, value in values.items():
        number = _numeric(name, value)
        _refuse(name, value, (number >= low) & (number <= high), f"from {low:g} to {high:g}")


def fraction(**values: Floats) -> None:
    """Each named value must lie strictly between 0 and 1."""
    for name, value in values.items():
        number = _numeric(name, value)
        _refuse(name, value, (number > 0) & (number < 1), "above 0 and below 1")


def warn_outside(low: float, high: float, correlation: str, /, **values: Floats) -> None:
    """Warn for each named value outside the range to which ``correlation`` was fitted."""
    for name, value in values.items():
        number = _numeric(name, value)
        outside = (number < low) | (number > high)
        if outside is not False and np.any(outside):
            offender = np.asarray(value)[np.asarray(outside)].flat[0]
            message = f"{name} = {offender:.4g} is outside the range of {correlation}, {low:g} to {high:g}"
            warnings.warn(message, RangeWarning, stacklevel=3)


def lookup(table: Mapping[Key, Value], key: Key, what: str) -> Value:
    """A table's entry, or an error that lists what is allowed."""
    if key not in table:
        raise ValueError(f"unknown {what} {key!r}; choose from {', '.join(map(repr, table))}")
    return table[key]


def plain(value: Floats) -> Floats:
    """A Python float where the result is one number, so that it prints as ``1.5`` and not ``np.float64(1.5)``."""
    return float(value) if np.ndim(value) == 0 else value
