"""Stages and reflux of a simple column: Fenske, Underwood and Gilliland (Douglas, Appendix A.2).

Relative volatilities and molar overflow are constant. Stage counts include the reboiler. ``q`` is the liquid
fraction of the feed: 1 for a saturated liquid, 0 for a saturated vapour. Flows may be in any one molar unit.
"""

import math
import warnings
from collections.abc import Sequence
from dataclasses import dataclass
from numbers import Integral

import numpy as np

from douglas_kit.checks import Floats, RangeWarning, finite, fraction, listed, non_negative, plain, positive, require
from douglas_kit.records import Record

__all__ = [
    "Column", "bubble_k", "column", "dew_k", "fenske_stages", "gilliland_stages", "mean_volatility",
    "section_stages", "sharp_min_vapor", "tray_efficiency", "underwood_roots",
]  # fmt: skip


@dataclass(frozen=True)
class Column(Record):
    """A shortcut design. ``vapor`` rises above the feed, ``boilup`` below it; flows are in the units of the feed."""

    min_stages: float
    min_reflux: float
    reflux: float
    stages: float
    min_vapor: float
    vapor: float
    boilup: float
    distillate: np.ndarray
    bottoms: np.ndarray
    roots: tuple[float, ...]


def _mixture(alpha: Floats, feed: Floats, name: str = "feed") -> tuple[list[float], list[float]]:
    """Checked lists of floats: for a handful of components plain Python is several times quicker than numpy."""
    try:
        volatilities, flows = [float(value) for value in alpha], [float(value) for value in feed]
    except (TypeError, ValueError):
        raise ValueError(f"alpha and {name} must be lists of numbers, one per component") from None
    if len(volatilities) != len(flows):
        raise ValueError(f"alpha has {len(volatilities)} entries but {name} has {len(flows)}")
    if not (all(0 < a < math.inf for a in volatilities) and all(0 <= f < math.inf for f in flows) and sum(flows) > 0):
        positive(alpha=volatilities)
        non_negative(**{name: flows})
        raise ValueError(f"alpha and {name} must be finite, and {name} must hold something")
    return volatilities, flows


def _check_keys(alpha: list[float], feed: list[float], light_key: int, heavy_key: int) -> None:
    for name, key in [("light_key", light_key), ("heavy_key", heavy_key)]:
        if not isinstance(key, int | Integral) or not 0 <= key < len(alpha):
            raise ValueError(f"{name} must be an index from 0 to {len(alpha) - 1}, not {key!r}")
        if feed[key] == 0:
            raise ValueError(f"{name} {key} is absent from the feed")
    if light_key == heavy_key:
        raise ValueError("light_key and heavy_key must be different components")
    if alpha[light_key] < alpha[heavy_key]:
        raise ValueError(
            f"the keys are out of order: light_key has alpha {alpha[light_key]:g}, heavy_key {alpha[heavy_key]:g}"
        )
    if alpha[light_key] <= alpha[heavy_key] * (1 + 1e-9):
        raise ValueError("the keys have a relative volatility of 1, so distillation cannot separate them")


def bubble_k(*, alpha: Floats, x: Floats) -> np.ndarray:
    r"""K values of a liquid at its bubble point (Douglas, Eq. A.2-5, corrected).

    .. math:: K_i = \alpha_i / \sum_j \alpha_j x_j

    >>> bubble_k(alpha=[3, 1], x=[0.5, 0.5]).tolist()
    [1.5, 0.5]
    """
    alpha, x = map(np.array, _mixture(alpha, x, "x"))
    return alpha * x.sum() / (alpha @ x)


def dew_k(*, alpha: Floats, y: Floats) -> np.ndarray:
    r"""K values of a vapour at its dew point (Douglas, Eq. A.2-6, corrected).

    .. math:: K_i = \alpha_i \sum_j y_j / \alpha_j

    >>> dew_k(alpha=[4, 1], y=[0.5, 0.5]).tolist()
    [2.5, 0.625]
    """
    alpha, y = map(np.array, _mixture(alpha, y, "y"))
    return alpha * (y / alpha).sum() / y.sum()


def mean_volatility(*, top: float, bottom: float) -> float:
    r"""The one relative volatility that stands for a column; warns if it varies too much (Douglas, Eq. A.2-68).

    .. math:: \alpha = \sqrt{\alpha_T \alpha_B}, \quad
        \frac{|\alpha_T - \alpha_B|}{\alpha_T + \alpha_B} \le 0.1 \ln \frac{\alpha_T + \alpha_B}{2}

    >>> round(mean_volatility(top=2.6, bottom=2.35), 2)
    2.47
    """
    require(top > 1 and bottom > 1, f"the relative volatility must be above 1 at both ends, not {top:g} and {bottom:g}")
    if abs(top - bottom) / (top + bottom) > 0.1 * math.log((top + bottom) / 2):
        message = f"a relative volatility that runs from {top:.3g} to {bottom:.3g} is not constant enough for a mean"
        warnings.warn(message, RangeWarning, stacklevel=2)
    return math.sqrt(top * bottom)


def fenske_stages(*, alpha: Floats, light_recovery: Floats, heavy_recovery: Floats) -> Floats:
    r"""Fewest stages, at total reflux (Douglas, Eq. A.2-9).

    .. math:: N_m = \ln \left( \frac{r_L}{1 - r_L} \frac{r_H}{1 - r_H} \right) / \ln \alpha

    The recoveries are the light key's share overhead and the heavy key's share in the bottoms.

    >>> round(fenske_stages(alpha=2.5, light_recovery=0.99, heavy_recovery=0.99), 2)
    10.03
    """
    fraction(light_recovery=light_recovery, heavy_recovery=heavy_recovery)
    require(alpha > 1, "the relative volatility of the keys, alpha, must be above 1")
    require(
        light_recovery + heavy_recovery > 1,
        "light_recovery and heavy_recovery must add up to more than 1, or the column separates nothing",
    )
    separation = light_recovery / (1 - light_recovery) * heavy_recovery / (1 - heavy_recovery)
    return plain(np.log(separation) / np.log(alpha))


def _root(alpha: Sequence[float], feed: Sequence[float], vapor_feed: float, low: float, high: float) -> list[float]:
    """The distances alpha - theta at Underwood's root between two neighbouring volatilities.

    A trace key puts the root within rounding of its own volatility, so the root is measured from the nearer pole.
    """
    middle = (low + high) / 2
    excess = sum(a * f / (a - middle) for a, f in zip(alpha, feed, strict=True) if f) - vapor_feed
    pole, sign = (low, 1.0) if excess > 0 else (high, -1.0)
    weight = sum(a * f for a, f in zip(alpha, feed, strict=True) if a == pole)
    others = [(a * f, a - pole) for a, f in zip(alpha, feed, strict=True) if f and a != pole]
    # With theta = pole + sign * gap the equation is sign * gap * rest(theta) = weight: Newton's method, kept in bounds.
    near, far = 0.0, (high - low) / 2
    gap = far
    for _ in range(200):
        rest, slope = -vapor_feed, 0.0
        for numerator, distance in others:
            term = numerator / (distance - sign * gap)
            rest += term
            slope += term / (distance - sign * gap)
        error, derivative = sign * gap * rest - weight, sign * rest + gap * slope
        near, far = (near, gap) if error > 0 else (gap, far)
        better = (weight + gap * gap * slope) / derivative if derivative > 0 else -1.0
        if abs(better - gap) <= 1e-13 * gap or far - near <= 1e-15 * far:
            break
        gap = better if near < better < far else (near + far) / 2
    return [a - pole - sign * gap for a in alpha]


def underwood_roots(*, alpha: Floats, feed: Floats, q: float = 1.0) -> list[float]:
    r"""The roots that lie between the volatilities, largest first (Douglas, Eq. A.2-20).

    .. math:: \sum_i \frac{\alpha_i z_i}{\alpha_i - \theta} = 1 - q

    >>> [round(root, 3) for root in underwood_roots(alpha=[5.51, 2.32, 1], feed=[2, 3, 5])]
    [3.806, 1.462]
    """
    alpha, feed = _mixture(alpha, feed)
    finite(q=q)
    poles = sorted({a for a, f in zip(alpha, feed, strict=True) if f}, reverse=True)
    pairs = zip(poles[1:], poles, strict=False)
    return [alpha[0] - _root(alpha, feed, (1 - q) * sum(feed), low, high)[0] for low, high in pairs]


def sharp_min_vapor(*, alpha: Floats, feed: Floats, light_key: int, heavy_key: int, q: float = 1.0) -> float:
    r"""Least vapour above the feed for a perfect split between neighbouring keys (Biegler et al., Eq. 11.2).

    .. math:: V_{min} = \sum_{i \in \text{top}} \frac{\alpha_i f_i}{\alpha_i - \theta}

    >>> round(sharp_min_vapor(alpha=[5.51, 2.32, 1], feed=[2, 3, 5], light_key=0, heavy_key=1), 2)
    6.47
    """
    alpha, feed = _mixture(alpha, feed)
    _check_keys(alpha, feed, light_key, heavy_key)
    finite(q=q)
    low, high = alpha[heavy_key], alpha[light_key]
    between = any(low < a < high and f for a, f in zip(alpha, feed, strict=True))
    require(not between, "a sharp split needs keys that are neighbours in volatility")
    distances = _root(alpha, feed, (1 - q) * sum(feed), low, high)
    return sum(a * f / distance for a, f, distance in zip(alpha, feed, distances, strict=True) if a >= high)


def section_stages(*, alpha: Floats, product: Floats, vapor: float, x_feed_stage: Floats, light_key: int) -> float:
    r"""Underwood's exact stages between a product and the liquid on the feed stage (Douglas, Eqs. A.2-49 to A.2-52).

    .. math:: N = \frac{\ln[S(\theta_1) / S(\theta_2)]}{\ln(\theta_2 / \theta_1)}, \quad
        S = \sum_i \frac{\alpha_i x_i}{\alpha_i - \theta}, \quad V = \sum_i \frac{\alpha_i d_i}{\alpha_i - \theta}

    ``product`` holds the distillate's flows, or the bottoms' flows as negative numbers. Components run from light to
    heavy, and the heavy key follows the light key. For two components it equals Smoker's equation.

    >>> round(section_stages(alpha=[2.5, 1], product=[0.99, 0.01], vapor=2.544, x_feed_stage=[1, 1], light_key=0), 2)
    11.06
    """
    from scipy.optimize import brentq

    listed(product=product)
    upward = sum(product) > 0
    alpha, flows = _mixture(alpha, np.multiply(product, 1 if upward else -1), "product")
    _, x = _mixture(alpha, x_feed_stage, "x_feed_stage")
    _check_keys(alpha, flows, light_key, light_key + 1)
    require(vapor > max(sum(product), 0), "vapor must be above 0 and above the distillate's flow")
    terms = [(a, a * flow / (vapor if upward else -vapor)) for a, flow in zip(alpha, flows, strict=True) if flow]
    poles = sorted({0.0, *(a for a, _ in terms), 2 * max(alpha) * (1 + sum(flows) / vapor)})
    first = poles.index(alpha[light_key + 1]) - upward
    roots = [
        brentq(
            lambda root: sum(t / (a - root) for a, t in terms) - 1, low * (1 + 1e-15), high * (1 - 1e-15), xtol=1e-15
        )
        for low, high in zip(poles[first : first + 2], poles[first + 1 :], strict=False)
    ]
    low, high = (sum(a * share / (a - root) for a, share in zip(alpha, x, strict=True)) for root in roots)
    require(low * high > 0, "the section pinches before it reaches x_feed_stage: the vapour is under the minimum")
    return abs(math.log(low / high)) / math.log(roots[1] / roots[0])


def gilliland_stages(*, min_stages: Floats, min_reflux: Floats, reflux: Floats) -> Floats:
    r"""Stages at a finite reflux, by Eduljee's fit of Gilliland's chart (Douglas, Eq. A.2-8).

    .. math:: \frac{N - N_m}{N + 1} = 0.75 \left[ 1 - \left( \frac{R - R_m}{R + 1} \right)^{0.5688} \right]

    The fit stays finite at minimum reflux, where the true count does not, so it warns below 1.02 times the minimum.

    >>> round(gilliland_stages(min_stages=10.03, min_reflux=1.287, reflux=1.544), 1)
    23.3
    """
    positive(min_stages=min_stages, min_reflux=min_reflux)
    require(reflux > min_reflux, "reflux must be above min_reflux")
    close = reflux < 1.0199 * min_reflux
    if close is not False and np.any(close):
        message = "within 2 % of minimum reflux Gilliland's correlation gives far too few stages"
        warnings.warn(message, RangeWarning, stacklevel=2)
    excess = 0.75 * (1 - (1 - (min_reflux + 1) / (reflux + 1)) ** 0.5688)
    return plain((min_stages + excess) / (1 - excess))


def tray_efficiency(*, alpha: Floats, viscosity_cp: Floats = 0.3) -> Floats:
    r"""O'Connell's overall efficiency of a distillation column's trays (Douglas, Eq. A.2-72), at most 1.

    .. math:: E_o = 0.5 / (\alpha \mu)^{0.25}

    Most liquids have about 0.3 cP at their boiling points.

    >>> round(tray_efficiency(alpha=3.0), 2)
    0.51
    """
    positive(alpha=alpha, viscosity_cp=viscosity_cp)
    return plain(np.minimum(0.5 / (alpha * viscosity_cp) ** 0.25, 1.0))


def _underwood(
    alpha: list[float], feed: list[float], overhead: list[float], q: float, low: float, high: float
) -> tuple[float, float, tuple[float, ...]]:
    """Minimum vapour and reflux, and the roots. Each volatility between the keys adds a root and an unknown share."""
    inner = sorted({a for a, f in zip(alpha, feed, strict=True) if f and low < a < high}, reverse=True)
    poles = [high, *inner, low]
    known, unknown, roots = [], [], []
    for below, above in zip(poles[1:], poles, strict=False):
        distances = _root(alpha, feed, (1 - q) * sum(feed), below, above)
        terms = [(a, a * f / d, share) for a, f, d, share in zip(alpha, feed, distances, overhead, strict=True) if f]
        known.append(sum(term * share for a, term, share in terms if a not in inner))
        unknown.append([1.0, *(-sum(term for a, term, _ in terms if a == pole) for pole in inner)])
        roots.append(alpha[0] - distances[0])
    vapor, *shares = np.linalg.solve(unknown, known).tolist() if inner else known
    shared = dict(zip(inner, shares, strict=True))
    top = sum(f * shared.get(a, share) for a, f, share in zip(alpha, feed, overhead, strict=True))
    return vapor, vapor / top - 1, tuple(roots)


def column(
    alpha: Floats,
    feed: Floats,
    light_key: int,
    heavy_key: int,
    light_recovery: float = 0.995,
    heavy_recovery: float = 0.995,
    q: float = 1.0,
    reflux_factor: float = 1.2,
) -> Column:
    r"""Design a column by Fenske, Underwood and Gilliland (Douglas, Eqs. A.2-8 to A.2-21).

    .. math:: (R_m + 1) D = \sum_i \frac{\alpha_i d_i}{\alpha_i - \theta}, \qquad R = \text{reflux\_factor} \times R_m

    The keys are indices into ``alpha`` and ``feed``, which may be in any order. As Douglas does, it sends everything
    lighter than the light key overhead and everything heavier than the heavy key to the bottoms. A component between
    the keys is shared out by Underwood's equations at minimum reflux, and by Fenske's in the products.

    >>> design = column(alpha=[2.5, 1], feed=[50, 50], light_key=0, heavy_key=1,
    ...                 light_recovery=0.99, heavy_recovery=0.99)
    >>> round(design.min_stages, 2), round(design.min_reflux, 3), round(design.stages, 1)
    (10.03, 1.287, 23.3)
    """
    alpha, feed = _mixture(alpha, feed)
    _check_keys(alpha, feed, light_key, heavy_key)
    finite(q=q)
    finite(reflux_factor=reflux_factor)
    if reflux_factor <= 1:
        raise ValueError(f"reflux_factor must be above 1 (reflux above the minimum), not {reflux_factor:g}")
    low, high = alpha[heavy_key], alpha[light_key]
    min_stages = fenske_stages(alpha=high / low, light_recovery=light_recovery, heavy_recovery=heavy_recovery)

    def share_overhead(a: float) -> float:
        if not low <= a <= high:
            return float(a > high)
        odds = (a / low) ** min_stages * (1 - heavy_recovery) / heavy_recovery
        return odds / (1 + odds)

    overhead = [share_overhead(a) for a in alpha]
    distillate = [f * share for f, share in zip(feed, overhead, strict=True)]
    top = sum(distillate)
    min_vapor, min_reflux, roots = _underwood(alpha, feed, overhead, q, low, high)
    if min_reflux <= 0:
        raise ValueError(
            f"the minimum reflux is {min_reflux:.3g}: this split is so easy that it needs no reflux, and Gilliland's "
            "correlation does not apply; use a flash or a stripper, or ask for higher recoveries"
        )
    reflux = reflux_factor * min_reflux
    vapor = (reflux + 1) * top
    boilup = vapor - (1 - q) * sum(feed)
    if boilup <= 0:
        raise ValueError(f"with q = {q:g} the feed brings more vapour than the column carries; cool it or add reflux")
    stages = gilliland_stages(min_stages=min_stages, min_reflux=min_reflux, reflux=reflux)
    bottoms = np.subtract(feed, distillate)
    return Column(
        min_stages, min_reflux, reflux, stages, min_vapor, vapor, boilup, np.array(distillate), bottoms, roots
    )
