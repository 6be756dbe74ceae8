"""Selectivity against conversion: from kinetics, and from a fit to data (Douglas, section 4.1).

Selectivity S is product made over reactant converted, and the yield of one pass is S x.
"""

from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, fraction, lookup, plain, positive, require
from douglas_kit.records import Record

__all__ = ["Fit", "best_yield_conversion", "correlation", "fit", "series"]

_IS_STIRRED = {"plug flow": False, "batch": False, "stirred tank": True}


@dataclass(frozen=True)
class Fit(Record):
    """The constants of :func:`correlation`, and the greatest distance in S between the curve and a point."""

    a: float
    b: float
    worst_error: float


def series(*, conversion: Floats, rate_ratio: Floats, reactor: str = "plug flow") -> Floats:
    r"""Selectivity to B in the first-order reactions A → B → C, with ``rate_ratio`` κ = k2/k1 and no B in the feed.

    .. math:: S = \frac{(1 - x)^\kappa - (1 - x)}{(1 - \kappa) x} \text{ (plug flow, batch)}, \qquad
        S = \frac{1 - x}{1 - x + \kappa x} \text{ (stirred tank)}

    >>> round(series(conversion=0.75, rate_ratio=0.5), 4)
    0.6667
    """
    fraction(conversion=conversion)
    positive(rate_ratio=rate_ratio)
    left = np.subtract(1, conversion)
    if lookup(_IS_STIRRED, reactor, "reactor"):
        return plain(left / (left + np.multiply(rate_ratio, conversion)))
    time, gap = -np.log1p(np.negative(conversion)), np.subtract(1, rate_ratio)
    with np.errstate(invalid="ignore"):
        return plain(left / conversion * np.where(gap == 0, time, np.expm1(gap * time) / gap))


def best_yield_conversion(*, rate_ratio: Floats, reactor: str = "plug flow") -> Floats:
    r"""The conversion at which the reactor of :func:`series` gives the most B in one pass.

    .. math:: x = 1 - \kappa^{1/(1 - \kappa)} \text{ (plug flow, batch)}, \qquad
        x = 1 / (1 + \sqrt\kappa) \text{ (stirred tank)}

    >>> best_yield_conversion(rate_ratio=0.5)
    0.75
    """
    positive(rate_ratio=rate_ratio)
    if lookup(_IS_STIRRED, reactor, "reactor"):
        return plain(1 / (1 + np.sqrt(rate_ratio)))
    gap = np.subtract(1, rate_ratio)
    with np.errstate(invalid="ignore"):
        return plain(1 - np.exp(np.where(gap == 0, -1, np.log(rate_ratio) / gap)))


def correlation(*, conversion: Floats, a: float, b: float) -> Floats:
    """The form that Douglas fits to the HDA data, where a = 0.0036 and b = 1.544 (Eq. 4.1-4).

    .. math:: S = 1 - a / (1 - x)^b

    >>> round(correlation(conversion=0.75, a=0.0036, b=1.544), 4)
    0.9694
    """
    fraction(conversion=conversion, a=a)
    selectivity = 1 - a / np.subtract(1, conversion) ** b
    if not np.all(selectivity > 0):
        raise ValueError(f"conversion must be below {1 - a ** (1 / b):.4g}, where this correlation falls to zero")
    return plain(selectivity)


def fit(*, conversion: Floats, selectivity: Floats) -> Fit:
    r"""Fit :func:`correlation` to data by least squares on the straight line

    .. math:: \ln(1 - S) = \ln a - b \ln(1 - x)

    >>> round(fit(conversion=[0.5, 0.6, 0.7, 0.75, 0.85], selectivity=[0.99, 0.985, 0.977, 0.97, 0.93]).b, 3)
    1.596
    """
    fraction(conversion=conversion, selectivity=selectivity)
    left, loss = 1 - np.asarray(conversion), 1 - np.asarray(selectivity)
    require(left.ndim == 1 and left.shape == loss.shape, "conversion and selectivity must be lists of one length")
    require(np.unique(left).size > 1, "a fit needs data at two different conversions or more")
    slope, intercept = np.polyfit(np.log(left), np.log(loss), 1)
    a = float(np.exp(intercept))
    return Fit(a, float(-slope), float(np.abs(a * left**slope - loss).max()))
