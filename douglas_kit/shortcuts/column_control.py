"""Choosing a column's pressure, control structure and control tray (Luyben, chapter 3)."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, fraction, non_negative, positive, require
from douglas_kit.records import Record

__all__ = [
    "Pressure", "Structure", "SvdTrays", "column_pressure", "control_structure", "invariant_tray",
    "most_sensitive_tray", "steepest_tray", "svd_trays",
]  # fmt: skip


@dataclass(frozen=True)
class Pressure(Record):
    pressure_bar: float
    set_by: str
    needs_refrigeration: bool


@dataclass(frozen=True)
class Structure(Record):
    hold: str
    drum_level_by: str
    reflux_to_feed_spread: float
    reflux_ratio_spread: float


@dataclass(frozen=True)
class SvdTrays(Record):
    first: int
    second: int
    condition_number: float


def column_pressure(
    *,
    distillate_bubble_bar: Callable[[float], float],
    bottoms_bubble_bar: Callable[[float], float] | None = None,
    max_base_k: float | None = None,
    pressure_drop_bar: float = 0.0,
    drum_k: float = 322.0,
    lowest_bar: float = 0.1,
) -> Pressure:
    r"""The pressure in the reflux drum: the lowest at which cooling water condenses the distillate (Section 3.1.1).

    .. math:: P = \min[\max(P_D(322\ \mathrm{K}), P_{lowest}),\ P_B(T_{max}) - \Delta P]

    The two functions give a product's bubble pressure at a temperature in K. A bottoms that must stay below
    ``max_base_k`` overrules the cooling water, and the condenser may then need refrigeration.

    >>> column_pressure(distillate_bubble_bar=lambda t: 11.2)
    Pressure(pressure_bar=11.2, set_by='cooling water', needs_refrigeration=False)
    """
    positive(drum_k=drum_k, lowest_bar=lowest_bar)
    non_negative(pressure_drop_bar=pressure_drop_bar)
    require((bottoms_bubble_bar is None) == (max_base_k is None), "give bottoms_bubble_bar and max_base_k together")
    water = float(distillate_bubble_bar(drum_k))
    pressure, reason = (water, "cooling water") if water >= lowest_bar else (lowest_bar, "lowest practical vacuum")
    if bottoms_bubble_bar is not None and max_base_k is not None:
        ceiling = float(bottoms_bubble_bar(max_base_k)) - pressure_drop_bar
        require(
            ceiling >= lowest_bar,
            f"a base at {max_base_k:g} K leaves {ceiling:.3g} bar for the drum, below lowest_bar = {lowest_bar:g}",
        )
        if ceiling < pressure:
            pressure, reason = ceiling, "base temperature"
    return Pressure(pressure, reason, pressure < water)


def control_structure(*, reflux_to_feed: Floats, reflux_ratio: Floats, tolerance: float = 0.05) -> Structure:
    r"""What to hold beside one temperature, from a sweep of feed composition at fixed purities (Section 3.2.1).

    .. math:: \text{spread} = (\max - \min) / \text{mean}

    Hold the ratio of smaller spread. If both exceed ``tolerance``, control both ends of the column; Luyben says
    only "very small", and the 5 % is the kit's own. Above a reflux ratio of 3 the reflux holds the drum level.

    >>> control_structure(reflux_to_feed=[0.99, 1.0, 1.01], reflux_ratio=[2.2, 2.0, 1.8]).hold
    'reflux-to-feed ratio'
    """
    positive(reflux_to_feed=reflux_to_feed, reflux_ratio=reflux_ratio)
    fraction(tolerance=tolerance)
    require(
        np.size(reflux_to_feed) == np.size(reflux_ratio) > 1,
        "reflux_to_feed and reflux_ratio must list the same two or more feed compositions",
    )
    to_feed, ratio = (float(np.ptp(values) / np.mean(values)) for values in (reflux_to_feed, reflux_ratio))
    steadier = "reflux-to-feed ratio" if to_feed <= ratio else "reflux ratio"
    hold = steadier if min(to_feed, ratio) <= tolerance else "both ends"
    return Structure(hold, "reflux" if np.mean(reflux_ratio) > 3 else "distillate", to_feed, ratio)


def _profiles(name: str, values: Floats, dimensions: int) -> Floats:
    array = np.asarray(values, dtype=float)
    shape = "a list" if dimensions == 1 else "two or more lists"
    enough = array.ndim == dimensions and array.shape[-1] >= 3 and len(array) > 1
    require(enough, f"{name} must be {shape} of three or more trays")
    require(np.isfinite(array), f"{name} must be finite")
    return array


def steepest_tray(*, temperatures_k: Floats) -> int:
    r"""The tray, counted from 1 at the top, where the profile is steepest (Section 3.2.1).

    .. math:: \max_n |T_{n+1} - T_{n-1}|

    >>> steepest_tray(temperatures_k=[350, 351, 355, 364, 370, 371])
    4
    """
    profile = _profiles("temperatures_k", temperatures_k, 1)
    return int(np.argmax(np.abs(profile[2:] - profile[:-2]))) + 2


def most_sensitive_tray(*, gains: Floats) -> int:
    r"""The tray, counted from 1 at the top, whose temperature moves most for a small step in one valve.

    .. math:: \max_n |\Delta T_n / \Delta Q_R|

    >>> most_sensitive_tray(gains=[0.1, -0.9, 0.5])
    2
    """
    return int(np.argmax(np.abs(_profiles("gains", gains, 1)))) + 1


def invariant_tray(*, profiles_k: Floats) -> int:
    r"""The tray whose temperature says most about purity and least about the feed's composition (Section 3.2.1).

    Each profile is for another feed composition at the same purities. The end trays never move but tell nothing,
    so the kit divides each tray's movement by the slope of the mean profile there:

    .. math:: \min_n (T_n^{max} - T_n^{min}) / |T_{n+1} - T_{n-1}|

    >>> invariant_tray(profiles_k=[[350, 352, 360, 366, 371], [350, 354, 360, 369, 371]])
    3
    """
    profiles = _profiles("profiles_k", profiles_k, 2)
    mean = profiles.mean(axis=0)
    slope = np.abs(mean[2:] - mean[:-2])
    require(slope.max() > 0, "profiles_k must change from tray to tray")
    movement = np.divide(np.ptp(profiles, axis=0)[1:-1], slope, out=np.full(slope.shape, np.inf), where=slope > 0)
    return int(np.argmin(movement)) + 2


def svd_trays(*, gains: Floats) -> SvdTrays:
    r"""The best trays for one and for a second temperature loop, by singular values (Section 3.2.1).

    .. math:: K = U \Sigma V^T

    ``gains`` is two lists: each tray's response to the reflux, and to the reboiler. The trays are the peaks of the
    two columns of U. A large condition number warns that two temperature loops would fight.

    >>> svd_trays(gains=[[0, 4, 0, 0], [0, 0, 0, 2]])
    SvdTrays(first=2, second=4, condition_number=2.0)
    """
    matrix = _profiles("gains", gains, 2)
    require(len(matrix) == 2 and np.any(matrix), "gains must be two lists, one for each valve, and not all zero")
    left, values, _ = np.linalg.svd(matrix.T, full_matrices=False)
    first, second = (int(tray) + 1 for tray in np.argmax(np.abs(left), axis=0))
    return SvdTrays(first, second, float(values[0] / values[1]) if values[1] else float("inf"))
