"""Economic potential over ranges of the design variables, with the reason for each infeasible point."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from douglas_kit.design.chemistry import known
from douglas_kit.design.hierarchy import brief, check_level, work
from douglas_kit.design.process import Process
from douglas_kit.design.worksheet import CannotContinue, Infeasible
from douglas_kit.records import Table

__all__ = ["Map", "Points", "potential_map", "work_points"]


@dataclass(frozen=True)
class Points:
    """Results at many points. ``reasons`` is empty text where a point is feasible; impossible points hold nan."""

    unconstrained_usd_yr: np.ndarray
    reasons: np.ndarray
    quantities: dict[str, np.ndarray]
    costs_usd_yr: dict[str, np.ndarray]

    @property
    def feasible(self) -> np.ndarray:
        return self.reasons == ""

    @property
    def potential_usd_yr(self) -> np.ndarray:
        """nan wherever a point is infeasible."""
        return np.where(self.feasible, self.unconstrained_usd_yr, np.nan)


@dataclass(frozen=True, repr=False)
class Map(Points):
    """Arrays whose first index runs along the first of ``axes``.

    ``unconstrained_usd_yr`` keeps the potential of points that only break a constraint. ``costs_usd_yr`` has each
    item down to ``level``, with revenues negative, and ``quantities`` every named result.
    """

    process: Process
    level: int
    axes: dict[str, np.ndarray]

    @property
    def best(self) -> dict[str, float]:
        """The variables at the best feasible point of the grid."""
        if not self.feasible.any():
            raise ValueError(f"no point of the map is feasible: {'; '.join(self.infeasible)}")
        place = np.unravel_index(np.nanargmax(self.potential_usd_yr), self.reasons.shape)
        return {name: float(axis[index]) for (name, axis), index in zip(self.axes.items(), place, strict=True)}

    @property
    def infeasible(self) -> dict[str, np.ndarray]:
        """Each reason, and where it holds."""
        return {reason: self.reasons == reason for reason in dict.fromkeys(self.reasons.flat) if reason}

    def table(self) -> Table:
        rows = [["feasible", int(self.feasible.sum())]]
        rows += [[reason, int(where.sum())] for reason, where in self.infeasible.items()]
        return Table(["points", "count"], rows, f"Level {self.level} over {' and '.join(self.axes)}")

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def _on_arrays(process: Process, level: int, values: Mapping[str, np.ndarray]) -> Points:
    sheet, stopped, _ = work(process, level, values)
    if stopped:
        raise CannotContinue(stopped)
    reasons = np.full(sheet.shape, "", dtype=object)
    # Later marks cover earlier ones: the first fatal limit matters most.
    by_weight = sorted(sheet.limits, key=lambda limit: not limit.fatal)
    for limit in reversed(by_weight):
        broken = ~(np.asarray(limit.margin) >= 0)
        if broken.any():
            reasons[np.broadcast_to(broken, sheet.shape)] = limit.reason

    def masked(value: Any) -> np.ndarray:
        return np.where(sheet.alive, value, np.nan)

    return Points(
        masked(sheet.potential(level)),
        reasons,
        {name: masked(value) for name, value in sheet.quantities.items()},
        {item.name: masked(item.usd_yr) for item in sheet.items},
    )


def work_points(process: Process, level: int, values: Mapping[str, np.ndarray]) -> Points:
    """Levels 2 and 3 take whole arrays. Levels 4 and 5 make choices at each point, so they go one by one."""
    rough = _on_arrays(process, min(level, 3), values)
    if level <= 3:
        return rough
    shape, reasons = rough.reasons.shape, rough.reasons.copy()
    potential = np.full(shape, np.nan)
    quantities, costs = (defaultdict[str, np.ndarray](lambda: np.zeros(shape)) for _ in range(2))
    spread = {name: np.broadcast_to(value, shape) for name, value in values.items()}
    for place in zip(*np.nonzero(np.isfinite(rough.unconstrained_usd_yr)), strict=True):
        try:
            sheet, stopped, _ = work(process, level, {name: value[place] for name, value in spread.items()})
        except Infeasible as error:
            reasons[place] = error.reason
            continue
        if stopped:
            reasons[place] = brief(stopped)
            continue
        reasons[place] = next((limit.reason for limit in sheet.limits if not limit.margin >= 0), "")
        potential[place] = sheet.potential(level)
        for name, value in sheet.quantities.items():
            quantities[name][place] = value
        for item in sheet.items:
            costs[item.name][place] = item.usd_yr
    for array in [*quantities.values(), *costs.values()]:
        array[np.isnan(potential)] = np.nan
    return Points(potential, reasons, dict(quantities), dict(costs))


def potential_map(process: Process, level: int = 3, **axes: Any) -> Map:
    """The potential on a grid. Each keyword gives a design variable a list of values, or one value to hold it at.

    >>> from douglas_kit.design import load
    >>> grid = potential_map(load("hda"), level=3, conversion=[0.6, 0.75], purge_hydrogen=[0.4, 0.6, 0.85])
    >>> grid.reasons[1].tolist()
    ['', 'reactor above 1300 °F', 'the gas recycle would be negative']
    """
    check_level(level)
    process = process.changed({name: value for name, value in axes.items() if np.ndim(value) == 0})
    grid = {name: np.asarray(value, dtype=float) for name, value in axes.items() if np.ndim(value)}
    for name, axis in grid.items():
        known(name, process.variables, name, "design variable")
        if axis.ndim != 1 or not axis.size:
            raise ValueError(f"{name}: give a plain list of values")
    if not grid:
        raise ValueError(f"give a list of values for one or two of {', '.join(process.variables)}")
    mesh = dict(zip(grid, np.meshgrid(*grid.values(), indexing="ij", sparse=True), strict=True))
    return Map(**vars(work_points(process, level, mesh)), process=process, level=level, axes=grid)
