"""What the grand composite curve has room for: utility levels, engines, heat pumps and columns."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

import numpy as np

from douglas_kit.checks import lookup, positive, require
from douglas_kit.records import Record
from douglas_kit.synthesis.pinch.cascade import Targets, cascade
from douglas_kit.synthesis.pinch.streams import Intervals

__all__ = ["Placement", "Utility", "largest_load", "place", "utility_loads"]


@dataclass(frozen=True)
class Utility(Record):
    """A level of heating (``kind="hot"``) or cooling, at its real temperature.

    With a ``target`` it must go all the way from ``supply`` to there, which can limit its load; leave the target out
    for steam, a refrigerant, or water whose flow may be raised freely. ``price`` is the yearly cost of one unit of
    duty, and ``film`` the film coefficient for an area target.
    """

    name: str
    kind: Literal["hot", "cold"]
    supply: float
    target: float | None = None
    price: float = 0.0
    film: float | None = None

    def __post_init__(self) -> None:
        lookup({"hot": 1, "cold": -1}, self.kind, "kind of utility")
        change = "cool" if self.kind == "hot" else "warm"
        require(
            self.sign * (self.supply - self.outlet) >= 0, f"{self.name} must {change} from its supply to its target"
        )

    @property
    def sign(self) -> int:
        return 1 if self.kind == "hot" else -1

    @property
    def outlet(self) -> float:
        return self.supply if self.target is None else self.target

    def checked_film(self) -> float:
        if self.film is None or not self.film > 0:
            raise ValueError(f"{self.name} needs a film coefficient above 0")
        return self.film


def _fill(found: Targets, utilities: Sequence[Utility]) -> dict[str, float]:
    names = [utility.name for utility in utilities]
    require(len(set(names)) == len(names), "each utility needs a name of its own")
    shift = np.array([utility.sign * found.dt_min / 2 for utility in utilities])
    supply, target = found.streams.shifted(found.dt_min)
    intervals = Intervals(
        np.append(supply, [utility.supply for utility in utilities] - shift),
        np.append(target, [utility.outlet for utility in utilities] - shift),
    )
    heat = np.append(found.streams.heat, np.zeros(len(utilities)))
    flow = found.hot_utility + np.append(0, intervals.spread(heat).cumsum())
    noise = 1e-10 * np.abs(heat).sum()
    loads = dict.fromkeys(names, 0.0)
    for row, utility in sorted(enumerate(utilities, supply.size), key=lambda pair: pair[1].sign * pair[1].supply):
        above = np.append(0, intervals.spread((np.arange(heat.size) == row) * 1.0).cumsum())
        # The share of this level's load that no longer flows past each boundary.
        relieved = 1 - above if utility.kind == "hot" else above
        limiting = relieved > 1e-9
        load = float((flow[limiting] / relieved[limiting]).min())
        if load > noise:
            loads[utility.name] = load
            flow = flow - load * relieved
    return loads


def utility_loads(found: Targets, utilities: Sequence[Utility]) -> dict[str, float]:
    """The load of each level, using the coldest heating and the warmest cooling first (Douglas, Section 8.1).

    A level carries no more than the least heat flow between it and its end of the cascade, which keeps it out of the
    pockets of the grand composite curve. Levels that cannot meet the targets are refused.

    >>> from douglas_kit.synthesis.pinch import targets
    >>> found = targets([360, 310, 200, 240], [230, 210, 260, 300], [1, 4, 3, 6], dt_min=10)
    >>> levels = [Utility("fuel", "hot", 600), Utility("steam", "cold", 220), Utility("water", "cold", 90)]
    >>> utility_loads(found, levels)
    {'fuel': 70.0, 'steam': 40.0, 'water': 20.0}
    """
    loads = _fill(found, utilities)
    for kind, needed, duty in (("hot", found.hot_utility, "heating"), ("cold", found.cold_utility, "cooling")):
        short = needed - sum(loads[utility.name] for utility in utilities if utility.kind == kind)
        if short > 1e-8 * np.abs(found.streams.heat).sum():
            raise ValueError(
                f"no utility is {kind} enough, from its supply to its target, for {short:.4g} of the {needed:.4g} "
                f"of {duty} at an approach of {found.dt_min:g}"
            )
    return loads


def largest_load(found: Targets, *, kind: Literal["hot", "cold"], temperature: float) -> float:
    """The most heat that the process can use from a source ("hot"), or spare for a sink ("cold"), at one temperature.

    >>> from douglas_kit.synthesis.pinch import targets
    >>> found = targets([250, 200, 90, 130], [120, 100, 150, 190], [1, 4, 3, 6], dt_min=10)
    >>> largest_load(found, kind="hot", temperature=150)
    40.0
    """
    return _fill(found, [Utility("level", kind, temperature)])["level"]


@dataclass(frozen=True)
class Placement(Record):
    """The targets of a process together with a device, and how far the device moved them."""

    hot_utility: float
    cold_utility: float
    hot_change: float
    cold_change: float
    targets: Targets = field(repr=False)


def place(found: Targets, *, heat_in: float, t_in: float, heat_out: float, t_out: float) -> Placement:
    """Add a device that takes ``heat_in`` at ``t_in`` and gives ``heat_out`` at ``t_out`` (Douglas, 8.8 and 8.9).

    A column takes its reboiler duty and gives its condenser duty. An engine takes Q and gives Q - W, colder. A heat
    pump takes Q and gives Q + W, hotter.

    The temperatures are the device's own; both exchangers keep the minimum approach. The cascade is worked again, so
    the result holds also for a device that is too large for the grand composite curve.

    >>> from douglas_kit.synthesis.pinch import targets
    >>> found = targets([250, 200, 90, 130], [120, 100, 150, 190], [1, 4, 3, 6], dt_min=10)
    >>> place(found, heat_in=30, t_in=110, heat_out=34, t_out=160)
    Placement(hot_utility=36.0, cold_utility=30.0, hot_change=-34.0, cold_change=-30.0)
    """
    positive(heat_in=heat_in, heat_out=heat_out)
    require(t_out <= t_in or heat_out > heat_in, "lifting heat takes work, so heat_out must be above heat_in")
    number = len(found.streams.rows) + 1
    names = [f"sink {number}", f"source {number + 1}"]
    both = cascade(found.streams.adding(names, [t_in, t_out], [t_in, t_out], [-heat_in, heat_out]), found.dt_min)
    noise = 1e-10 * np.abs(both.streams.heat).sum()
    changes = both.hot_utility - found.hot_utility, both.cold_utility - found.cold_utility
    hot_change, cold_change = (change if abs(change) > noise else 0.0 for change in changes)
    return Placement(both.hot_utility, both.cold_utility, hot_change, cold_change, both)
