"""Two-component columns at constant relative volatility and molar overflow (Douglas, Appendix A.2).

``z``, ``x_top`` and ``x_bottom`` are the light component's mole fractions in the feed and the two products. ``q`` is
the liquid fraction of the feed. The condenser is total, and stage counts include the reboiler.
"""

import math
from dataclasses import dataclass, field

import numpy as np

from douglas_kit.checks import Floats, finite, fraction, lookup, plain, positive, require
from douglas_kit.records import Record

__all__ = ["Stages", "Staircase", "jafarey_stages", "mccabe_thiele", "min_reflux", "smoker_stages"]


@dataclass(frozen=True)
class Stages(Record):
    """Theoretical stages above and below the feed."""

    rectifying: float
    stripping: float
    total: float


@dataclass(frozen=True)
class Staircase(Record):
    """``x`` and ``y`` leave each stage, from the top down. The operating lines cross at ``meeting``."""

    stages: float
    feed_stage: int
    meeting: tuple[float, float]
    x: np.ndarray = field(repr=False)
    y: np.ndarray = field(repr=False)


def min_reflux(*, alpha: Floats, z: Floats, x_top: Floats = 1.0, q: Floats = 1.0) -> Floats:
    r"""The reflux at which the operating lines meet on the equilibrium curve (Eqs. A.2-15 to A.2-18).

    .. math:: R_m = \frac{x_D - y^*}{y^* - x^*}, \qquad q x^* + (1 - q) y^* = z

    For a pure distillate this is 1/((α - 1) z) with a liquid feed and α/((α - 1) z) - 1 with a vapour feed. A negative
    result means that the vapour over the feed is already rich enough, and no reflux is needed.

    >>> [round(min_reflux(alpha=2.5, z=0.5, x_top=0.99, q=q), 3) for q in (1, 0)]
    [1.287, 2.287]
    """
    fraction(z=z)
    require(alpha > 1, "the relative volatility, alpha, must be above 1")
    require((x_top > z) & (x_top <= 1), "x_top must be above the feed's fraction z, and at most 1")
    finite(q=q)
    linear = q + (1 - q) * alpha - z * (alpha - 1)
    x = 2 * z / (linear + (linear**2 + 4 * q * (alpha - 1) * z) ** 0.5)
    y = alpha * x / (1 + (alpha - 1) * x)
    return plain((x_top - y) / (y - x))


def _operating_lines(
    alpha: float, z: float, x_top: float, x_bottom: float, reflux: float, q: float
) -> tuple[tuple[float, float], tuple[float, float], float]:
    """Slope and intercept above the feed, the same below it, and the x at which the lines meet."""
    fraction(x_top=x_top, x_bottom=x_bottom)
    positive(reflux=reflux)
    least = min_reflux(alpha=alpha, z=z, x_top=x_top, q=q)
    require(x_bottom < z, f"x_bottom must be below the feed's fraction z = {z:g}, not {x_bottom:g}")
    require(reflux > least, f"reflux must be above the minimum, {least:.4g}, not {reflux:.4g}")
    require(reflux < math.inf, "reflux must be finite; for total reflux use distillation.fenske_stages")
    distillate = (z - x_bottom) / (x_top - x_bottom)
    boilup = (reflux + 1) * distillate - (1 - q)
    require(boilup > 0, f"with q = {q:g} the feed brings more vapour than the column carries; cool it or add reflux")
    meeting = (z * (reflux + 1) + (q - 1) * x_top) / (reflux + q)
    extra = (1 - distillate) / boilup
    return (reflux / (reflux + 1), x_top / (reflux + 1)), (1 + extra, -extra * x_bottom), meeting


def mccabe_thiele(*, alpha: float, z: float, x_top: float, x_bottom: float, reflux: float, q: float = 1.0) -> Staircase:
    r"""Step off stages from the top, with the feed on its best stage. The last stage counts in part.

    .. math:: x_n = \frac{y_n}{\alpha - (\alpha - 1) y_n}, \qquad y_{n+1} = m x_n + b

    >>> steps = mccabe_thiele(alpha=2.5, z=0.5, x_top=0.99, x_bottom=0.01, reflux=1.544)
    >>> round(steps.stages, 2), steps.feed_stage
    (21.69, 12)
    """
    upper, lower, meeting = _operating_lines(alpha, z, x_top, x_bottom, reflux, q)
    x, y = [x_top], []
    while x[-1] > x_bottom:
        require(len(x) < 100_000, "the column needs over 100,000 stages; raise the reflux")
        slope, intercept = upper if x[-1] > meeting else lower
        y.append(slope * x[-1] + intercept)
        x.append(y[-1] / (alpha - (alpha - 1) * y[-1]))
    stages = len(y) - (x_bottom - x[-1]) / (x[-2] - x[-1])
    feed_stage = sum(liquid > meeting for liquid in x)
    return Staircase(stages, feed_stage, (meeting, upper[0] * meeting + upper[1]), np.array(x[1:]), np.array(y))


def smoker_stages(*, alpha: float, z: float, x_top: float, x_bottom: float, reflux: float, q: float = 1.0) -> Stages:
    r"""Smoker's exact count of the steps in each section, without stepping (Eqs. A.2-25 to A.2-36).

    .. math:: N = \ln \frac{u (1 - e w)}{w (1 - e u)} \Big/ \ln \frac{\alpha}{m c^2}

    The line y = mx + b meets the equilibrium curve at x = k; u and w are the section's two ends less k;
    c = 1 + (α - 1) k and e = m c (α - 1)/(α - m c²).

    >>> round(smoker_stages(alpha=2.5, z=0.5, x_top=0.99, x_bottom=0.01, reflux=1.544).total, 2)
    21.64
    """
    upper, lower, meeting = _operating_lines(alpha, z, x_top, x_bottom, reflux, q)

    def section(m: float, b: float, top: float, bottom: float, sign: int) -> float:
        linear = m + b * (alpha - 1) - alpha
        k = (-linear + sign * math.sqrt(linear**2 - 4 * m * (alpha - 1) * b)) / (2 * m * (alpha - 1))
        c = 1 + (alpha - 1) * k
        e = m * c * (alpha - 1) / (alpha - m * c**2)
        u, w = top - k, bottom - k
        return math.log(u * (1 - e * w) / (w * (1 - e * u))) / math.log(alpha / (m * c**2))

    above, below = section(*upper, x_top, meeting, -1), section(*lower, meeting, x_bottom, 1)
    return Stages(above, below, above + below)


def jafarey_stages(
    *, alpha: float, z: float, x_top: float, x_bottom: float, reflux: float, form: str = "simple"
) -> float:
    r"""Approximate stages for sharp splits of a saturated liquid, by Jafarey, Douglas and McAvoy.

    .. math:: N = \ln S \Big/ \ln \frac{\alpha}{\sqrt{1 + 1/(R z)}}

    S is the separation factor. The ``form`` "simple" is Eq. A.2-46; "corrected" is Eq. A.2-47, which multiplies S by
    a pinch term; "sections" adds Eqs. A.2-37 and A.2-42. Near 1.2 times minimum reflux the first runs 10 to 20 % low,
    and the others about as much high.

    >>> round(jafarey_stages(alpha=2.5, z=0.5, x_top=0.99, x_bottom=0.01, reflux=1.544), 2)
    18.35
    """
    _operating_lines(alpha, z, x_top, x_bottom, reflux, 1.0)
    p = reflux * (alpha - 1) * z
    require(p > 1, f"reflux must be above the minimum for a sharp split, {reflux / p:.4g}, not {reflux:.4g}")
    separation = x_top / (1 - x_top) * (1 - x_bottom) / x_bottom
    per_stage = math.log(alpha / math.sqrt(1 + 1 / (reflux * z)))
    above = (1 - z) * (reflux * (alpha - 1) * x_top - 1) / ((1 - x_top) * (p - 1))
    below = (1 - x_bottom) * z * (p + alpha * z - 1) / (x_bottom * (1 - z) * (p - 1))
    forms = {
        "simple": math.log(separation) / per_stage,
        "corrected": math.log(separation * (p - z) * (p - 1 + alpha * z) / (p - 1) ** 2) / per_stage,
        "sections": math.log(above) / math.log(alpha * reflux / (reflux + 1))
        + math.log(below) / math.log(alpha * (reflux + 1) * z / (reflux * z + 1)),
    }
    return lookup(forms, form, "form")
