"""The boundary-value method: a column works if the profiles from its two ends cross (Douglas, Eqs. 7.4-1 to 7.4-10).

It is for three components, a saturated-liquid feed, a total condenser and constant molar overflow. ``system`` is a
``Mixture``, or a list of constant relative volatilities.
"""

from dataclasses import dataclass, field

import numpy as np

from douglas_kit.checks import Floats, non_negative, positive, require
from douglas_kit.properties.mixtures import Mixture
from douglas_kit.records import Record

__all__ = ["Profiles", "bottoms_for", "min_reflux", "pinch_min_reflux", "profiles"]

STAGES = 100


@dataclass(frozen=True, eq=False)
class Profiles(Record):
    """The liquid on each stage, stepped from each end. ``stages`` is None unless the profiles cross."""

    reflux: float
    boilup_ratio: float
    cross: bool
    stages: float | None
    rectifying: np.ndarray = field(repr=False)
    stripping: np.ndarray = field(repr=False)


def _composition(name: str, x: Floats) -> np.ndarray:
    non_negative(**{name: x})
    require(np.shape(x) == (3,) and abs(np.sum(x) - 1) < 1e-6, f"{name} must be three mole fractions that add up to 1")
    return np.asarray(x, dtype=float)


def bottoms_for(*, feed: Floats, distillate: Floats, first_in_bottoms: float) -> np.ndarray:
    """The bottoms that close the balance, given their mole fraction of the first component.

    >>> bottoms_for(feed=[0.3, 0.3, 0.4], distillate=[0.95, 0.05, 0], first_in_bottoms=0.05).round(3).tolist()
    [0.05, 0.396, 0.554]
    """
    z, top = _composition("feed", feed), _composition("distillate", distillate)
    non_negative(first_in_bottoms=first_in_bottoms)
    require((top[0] - z[0]) * (z[0] - first_in_bottoms) > 0, "the feed must lie between the two products")
    bottoms = z + (z - top) * (z[0] - first_in_bottoms) / (top[0] - z[0])
    require(bottoms.min() > -1e-12, "this distillate takes more of a component than the feed holds")
    return bottoms.clip(min=0)


def _walk(
    system: Mixture | Floats,
    feed: Floats,
    distillate: Floats,
    bottoms: Floats,
    reflux: np.ndarray,
    stages: int = STAGES,
) -> tuple[np.ndarray, np.ndarray, np.ndarray]:
    """Boilup ratios and both profiles (reflux, stage, component), for several refluxes at once."""
    z, top, bottom = map(_composition, ["feed", "distillate", "bottoms"], [feed, distillate, bottoms])
    require(np.abs(top - bottom).max() > 1e-9, "the distillate and the bottoms are the same")
    share = (z - bottom) @ (top - bottom) / ((top - bottom) @ (top - bottom))
    require(
        0 < share < 1 and np.abs(share * top + (1 - share) * bottom - z).max() < 1e-3,
        "the feed must lie on the straight line between the distillate and the bottoms; see bottoms_for()",
    )
    real = isinstance(system, Mixture)
    if not isinstance(system, Mixture):
        positive(alpha=system)
        require(len(system) == len(set(system)) == 3, "give three different relative volatilities")

    def scaled(x: np.ndarray) -> np.ndarray:
        return x / x.sum(axis=-1, keepdims=True)

    r = reflux[:, None]
    s = (r + 1) * share / (1 - share)
    down, up = [np.tile(top, (len(r), 1))], [np.tile(bottom, (len(r), 1))]
    for _ in range(stages):
        y = (r * down[-1] + top) / (r + 1)
        down.append(scaled(y / (system.dew(y, down[-1])[1] if real else system)))
        y = scaled(up[-1] * (system.bubble(up[-1])[1] if real else system))
        up.append((s * y + bottom) / (s + 1))
    return s[:, 0], np.stack(down, axis=1), np.stack(up, axis=1)


def _stages_to_crossing(rectifying: np.ndarray, stripping: np.ndarray) -> float | None:
    """The fewest stages, both sections together, at which the two broken lines meet."""
    down, up = np.diff(rectifying, axis=0)[:, None], np.diff(stripping, axis=0)[None]
    gap = stripping[None, :-1] - rectifying[:-1, None]

    def cross(a: np.ndarray, b: np.ndarray) -> np.ndarray:
        return a[..., 0] * b[..., 2] - a[..., 2] * b[..., 0]

    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        above, below = cross(gap, up) / cross(down, up), cross(gap, down) / cross(down, up)
    n, m = np.nonzero((above >= 0) & (above <= 1) & (below >= 0) & (below <= 1))
    return float(np.min(n + above[n, m] + m + below[n, m])) if n.size else None


def profiles(system: Mixture | Floats, *, feed: Floats, distillate: Floats, bottoms: Floats, reflux: float) -> Profiles:
    r"""Step 100 stages from each end (Eqs. 7.4-1, 7.4-2 and 7.4-9).

    .. math:: y_{n+1} = \frac{r x_n + x_D}{r + 1}, \qquad x_{m+1} = \frac{s y_m + x_B}{s + 1}, \qquad s = (r + 1) D / B

    >>> ends = dict(feed=[0.3, 0.3, 0.4], distillate=[0.95, 0.049, 0.001])
    >>> ends["bottoms"] = bottoms_for(**ends, first_in_bottoms=0.05)
    >>> [profiles([4, 2, 1], **ends, reflux=reflux).cross for reflux in (2.5, 3.0)]
    [False, True]
    """
    positive(reflux=reflux)
    (boilup,), (down,), (up,) = _walk(system, feed, distillate, bottoms, np.array([reflux], dtype=float))
    stages = _stages_to_crossing(down, up)
    return Profiles(reflux, float(boilup), stages is not None, stages, down, up)


def min_reflux(system: Mixture | Floats, *, feed: Floats, distillate: Floats, bottoms: Floats) -> float:
    """The least reflux, from 0.02 to 200, at which the profiles cross. It depends on the traces in the products.

    >>> ends = dict(feed=[0.3, 0.3, 0.4], distillate=[0.95, 0.049, 0.001])
    >>> round(min_reflux([4, 2, 1], **ends, bottoms=bottoms_for(**ends, first_in_bottoms=0.05)), 2)
    2.81
    """
    low, high = 0.02, 200.0
    for trials in (60, 24, 24):
        reflux = np.geomspace(low, high, trials)
        _, down, up = _walk(system, feed, distillate, bottoms, reflux)
        first = next((i for i in range(trials) if _stages_to_crossing(down[i], up[i]) is not None), None)
        if first is None:
            raise ValueError(
                "the profiles do not cross at any reflux up to 200: the products may lie across a boundary, or need "
                "other traces of the nonkey (a trace of exactly 0 keeps a profile on the triangle's edge)"
            )
        require(first > 0, "the profiles cross even at a reflux of 0.02: this split needs no reflux")
        low, high = reflux[first - 1], reflux[first]
    return float((low + high) / 2)


def pinch_min_reflux(system: Mixture | Floats, *, feed: Floats, distillate: Floats, bottoms: Floats) -> float:
    """Minimum reflux of a direct split, at which the two pinches lie in line with the feed (Eqs. 7.4-7 to 7.4-10).

    The distillate must hold none of the third, heaviest component. The result equals Underwood's at constant
    volatility, and is an approximation otherwise.

    >>> ends = dict(feed=[0.3, 0.3, 0.4], distillate=[0.95, 0.05, 0])
    >>> round(pinch_min_reflux([4, 2, 1], **ends, bottoms=bottoms_for(**ends, first_in_bottoms=0.05)), 3)
    2.001
    """
    require(_composition("distillate", distillate)[2] < 1e-6, "a direct split takes no third component overhead")
    top = np.multiply(distillate, [1, 1, 0])
    low, high = 0.02, 200.0
    for _ in range(2):
        reflux = np.geomspace(low, high, 40)
        _, down, up = _walk(system, feed, top, bottoms, reflux, 3 * STAGES)
        area = np.cross(down[:, -1] - feed, up[:, -1] - feed)[:, 0]
        changes = np.flatnonzero(np.diff(area > 0))
        require(changes.size > 0, "the pinches do not line up with the feed at any reflux from 0.02 to 200")
        i = changes[0]
        low, high = reflux[i], reflux[i + 1]
    return float(low + (high - low) * area[i] / (area[i] - area[i + 1]))
