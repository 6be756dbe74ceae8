"""Targets for area and for annual cost (Douglas, Section 8.3)."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np
from numpy.typing import ArrayLike

from douglas_kit.checks import positive, require
from douglas_kit.records import Record, Table
from douglas_kit.shortcuts.exchangers import log_mean
from douglas_kit.synthesis.pinch.cascade import Targets, cascade
from douglas_kit.synthesis.pinch.streams import Intervals, Streams
from douglas_kit.synthesis.pinch.utilities import Utility, utility_loads

__all__ = ["AnnualCost", "AreaTarget", "annual_cost", "area_target"]


@dataclass(frozen=True, eq=False)
class AreaTarget(Record):
    """The area, and its vertical strips from the cold end. ``hot`` and ``cold`` hold both ends of each strip."""

    area: float
    edges: np.ndarray = field(repr=False)
    hot: np.ndarray = field(repr=False)
    cold: np.ndarray = field(repr=False)
    areas: np.ndarray = field(repr=False)

    def table(self) -> Table:
        approach = self.hot - self.cold
        columns = np.diff(self.edges), *approach, log_mean(*approach), self.areas
        rows = [[number, *row] for number, row in enumerate(zip(*columns, strict=True), 1)]
        return Table(["strip", "duty", "cold-end ΔT", "hot-end ΔT", "log mean", "area"], rows)


@dataclass(frozen=True)
class AnnualCost(Record):
    """The yearly costs of a network, with its total area and the load of each utility."""

    total: float
    utilities: float
    capital: float
    area: float
    units: int
    loads: dict[str, float]


class _Composite:
    """The straight pieces of one composite curve, coldest first, each with its mean film resistance."""

    def __init__(self, streams: Streams, film: np.ndarray, rows: np.ndarray, start: float) -> None:
        intervals = Intervals(streams.supply[rows], streams.target[rows])
        duty, kept = np.abs(streams.heat[rows]), np.flatnonzero(intervals.occupied())[::-1]
        heat = intervals.spread(duty)[kept]
        self.edges = start + np.append(0, heat.cumsum())
        self.low = intervals.bounds[kept + 1]
        self.slope = (intervals.bounds[kept] - self.low) / heat
        self.resistance = intervals.spread(duty / film[rows])[kept] / heat

    def across(self, edges: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
        """The temperatures at both ends of each strip, and its resistance."""
        piece = self.edges[1:-1].searchsorted((edges[:-1] + edges[1:]) / 2)
        ends = np.array([edges[:-1], edges[1:]])
        return self.low[piece] + self.slope[piece] * (ends - self.edges[piece]), self.resistance[piece]


def _strips(found: Targets, film: np.ndarray) -> AreaTarget:
    streams = found.streams
    noise = 1e-9 * np.abs(streams.heat).sum()
    if found.recovered <= noise:
        return AreaTarget(0.0, np.zeros(1), np.empty((2, 0)), np.empty((2, 0)), np.empty(0))
    hot = _Composite(streams, film, streams.heat > 0, 0.0)
    cold = _Composite(streams, film, streams.heat < 0, found.cold_utility)
    edges = np.sort(np.append(hot.edges, cold.edges).clip(cold.edges[0], hot.edges[-1]))
    edges = edges[np.append(True, np.diff(edges) > noise)]
    (hot_ends, hot_resistance), (cold_ends, cold_resistance) = hot.across(edges), cold.across(edges)
    approach = hot_ends - cold_ends
    require(approach > 1e-9, "the composite curves touch, so the area is infinite; dt_min must be above 0")
    areas = np.diff(edges) * (hot_resistance + cold_resistance) / log_mean(*approach)
    return AreaTarget(float(areas.sum()), edges, hot_ends, cold_ends, areas)


def row_films(found: Targets, film: ArrayLike) -> np.ndarray:
    """A checked film coefficient for each row of the table."""
    films = np.asarray(film, dtype=float)
    positive(film=films)
    require(films.size in (1, found.streams.heat.size), "film must be one number, or one for each row of the table")
    return np.broadcast_to(films, found.streams.heat.shape)


def _balanced(
    found: Targets, film: ArrayLike, utilities: Sequence[Utility], loads: dict[str, float]
) -> tuple[Targets, np.ndarray]:
    """The problem with the utilities in use added as streams, and every row's film coefficient."""
    used = [utility for utility in utilities if loads[utility.name] > 0]
    streams = found.streams.adding(
        [f"utility {utility.name}" for utility in used],
        [utility.supply for utility in used],
        [utility.outlet for utility in used],
        [utility.sign * loads[utility.name] for utility in used],
    )
    films = np.append(row_films(found, film), [utility.checked_film() for utility in used])
    return cascade(streams, found.dt_min), films


def area_target(found: Targets, *, film: ArrayLike, utilities: Sequence[Utility] | None = None) -> AreaTarget:
    r"""The area for heat to pass straight down between the composite curves (Douglas, Eq. 8.3-7, corrected).

    .. math:: A = \sum_{strips} \frac{1}{\Delta T_{lm}} \sum_{streams} q_k / h_k

    ``film`` is h, fouling included: one number, or one for each row. Without ``utilities`` the area is that between
    process streams alone; with them it includes the heaters and coolers. It is the true minimum if all h are equal,
    and an estimate otherwise.

    >>> from douglas_kit.synthesis.pinch import targets
    >>> found = targets([250, 200, 90, 130], [120, 100, 150, 190], [1000, 4000, 3000, 6000], dt_min=10)
    >>> round(area_target(found, film=100).area, 1)
    465.4
    """
    if utilities is None:
        return _strips(found, row_films(found, film))
    return _strips(*_balanced(found, film, utilities, utility_loads(found, utilities)))


def annual_cost(
    found: Targets, *, film: ArrayLike, utilities: Sequence[Utility], exchanger_cost: Callable[[float], float]
) -> AnnualCost:
    r"""Utilities plus capital, with the area target shared equally among the unit target.

    .. math:: TAC = \sum_u price_u \, Q_u + N \, c(A / N)

    ``exchanger_cost`` is c, the yearly cost of one exchanger of a given area. N counts every utility level in use, and
    the pinches that they make. It jumps as the approach changes, so scan ``found.at(dt_min)`` to find the best one.
    """
    loads = utility_loads(found, utilities)
    balanced, films = _balanced(found, film, utilities, loads)
    area, units = _strips(balanced, films).area, balanced.units
    running = sum(utility.price * loads[utility.name] for utility in utilities)
    capital = units * float(exchanger_cost(area / units))
    return AnnualCost(running + capital, running, capital, area, units, loads)
