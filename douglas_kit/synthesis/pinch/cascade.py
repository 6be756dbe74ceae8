"""The problem table, and what follows from it: utilities, pinches, curves and the number of units."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from douglas_kit.checks import finite
from douglas_kit.records import Record, Table
from douglas_kit.synthesis.pinch.streams import Column, Intervals, Streams, check_streams

__all__ = ["Curve", "Pinch", "Targets", "targets"]

_ZERO_FLOW = 1e-12  # of the total duty


class Pinch(NamedTuple):
    """The real temperatures of the hot and of the cold streams at a pinch."""

    hot: float
    cold: float


class Curve(NamedTuple):
    """The corners of a curve of temperature against heat; ``ax.plot(*curve)`` draws it."""

    heat: np.ndarray
    temperature: np.ndarray


@dataclass(frozen=True, eq=False)
class Targets(Record):
    """The least heating and cooling for a set of streams. ``pinches`` runs from the hottest, and may be empty."""

    hot_utility: float
    cold_utility: float
    pinches: list[Pinch]
    dt_min: float
    streams: Streams = field(repr=False)
    intervals: Intervals = field(repr=False)
    heat_flow: np.ndarray = field(repr=False)

    def at(self, dt_min: float) -> "Targets":
        """The same streams at another minimum approach."""
        return cascade(self.streams, dt_min)

    @property
    def recovered(self) -> float:
        """The heat that passes from hot to cold process streams."""
        return max(0.0, float(self.streams.heat.clip(min=0).sum()) - self.cold_utility)

    @property
    def grand_composite(self) -> Curve:
        """The heat that flows down the cascade, against shifted temperature, hottest first."""
        return Curve(self.heat_flow, self.intervals.bounds)

    @property
    def hot_composite(self) -> Curve:
        """All hot streams as one, from the coldest point, where the heat is counted as zero."""
        return self._composite(self.streams.heat > 0, 0.0)

    @property
    def cold_composite(self) -> Curve:
        """All cold streams as one, from the coldest point, where the heat is the cold utility."""
        return self._composite(self.streams.heat < 0, self.cold_utility)

    def _composite(self, rows: np.ndarray, start: float) -> Curve:
        if not rows.any():
            return Curve(np.empty(0), np.empty(0))
        intervals = Intervals(self.streams.supply[rows], self.streams.target[rows])
        heat = intervals.spread(np.abs(self.streams.heat[rows])) * intervals.occupied()
        return Curve(start + np.append(0, heat[::-1].cumsum()), intervals.bounds[::-1])

    @property
    def cuts(self) -> list[int]:
        """The positions in the cascade at which regions start and end: its two ends and every zero between them."""
        return [0, *(np.flatnonzero(self.heat_flow[1:-1] == 0) + 1).tolist(), self.heat_flow.size - 1]

    @property
    def regions_above(self) -> list[int]:
        """For each pinch, how many regions lie above it. A latent load can make a region of no width at a pinch."""
        levels = self.intervals.bounds[self.cuts[1:-1]].tolist()
        return [levels.index(level) + 1 for level in dict.fromkeys(levels)]

    @cached_property
    def regions(self) -> list[np.ndarray]:
        """For each region between pinches, hottest first, the duty that each row of the table has in it."""
        bounds, first, last = self.intervals.bounds, self.intervals.first, self.intervals.last
        isothermal, duty = self.intervals.isothermal, np.abs(self.streams.heat)
        span = np.where(isothermal, 1.0, bounds[first] - bounds[last])
        cuts, regions = self.cuts, []
        for top, bottom in zip(cuts, cuts[1:], strict=False):
            overlap = bounds[first.clip(top, bottom)] - bounds[last.clip(top, bottom)]
            regions.append(duty * np.where(isothermal, (first >= top) & (first < bottom), overlap / span))
        return regions

    @cached_property
    def units_by_region(self) -> list[int]:
        """Streams plus utilities less one, in each region between pinches, hottest first (Douglas, Eq. 8.2-3)."""
        names = self.streams.names
        members = [len({names[row] for row in np.flatnonzero(duties)}) for duties in self.regions]
        members[0] += self.hot_utility > 0
        members[-1] += self.cold_utility > 0
        return [max(0, count - 1) for count in members]

    @property
    def units(self) -> int:
        """The target for exchangers, heaters and coolers in a minimum-energy network."""
        return sum(self.units_by_region)

    @property
    def units_overall(self) -> int:
        """The unit target if heat may cross the pinch: streams plus utilities less one (Douglas, Eq. 8.2-1)."""
        return len(self.streams.rows) + (self.hot_utility > 0) + (self.cold_utility > 0) - 1

    def stream_table(self) -> Table:
        """The streams as they were given, with their duties."""
        streams = self.streams
        rows = [
            [name, "hot" if heat > 0 else "cold", start, end, heat / (start - end) if start != end else None, abs(heat)]
            for name, start, end, heat in zip(streams.names, streams.supply, streams.target, streams.heat, strict=True)
        ]
        return Table(["stream", "kind", "supply", "target", "CP", "duty"], rows)

    def problem_table(self) -> Table:
        """Each interval's surplus, and the heat that leaves it before and after the hot utility is added."""
        bounds, flow = self.intervals.bounds, self.heat_flow
        noise = _ZERO_FLOW * np.abs(self.streams.heat).sum()
        surplus, unheated = (np.where(np.abs(heat) > noise, heat, 0.0) for heat in (np.diff(flow), flow - flow[0]))
        rows = [[None, bounds[0], None, None, 0.0, flow[0]]]
        for i, heat in enumerate(surplus):
            width = bounds[i] - bounds[i + 1]
            rows.append([bounds[i], bounds[i + 1], heat / width if width else None, heat, unheated[i + 1], flow[i + 1]])
        headers = ["shifted from", "to", "net CP", "surplus", "cascade", "with heating"]
        return Table(headers, rows)


def targets(
    supply: ArrayLike,
    target: ArrayLike,
    cp: Column | None,
    dt_min: float,
    *,
    duty: Column | None = None,
    names: Sequence[str] | None = None,
) -> Targets:
    r"""The least heating and cooling, and the pinches, by the problem table (Douglas, Section 8.1).

    .. math:: R_i = R_{i-1} + (\Sigma CP_{hot} - \Sigma CP_{cold})_i \, \Delta T_i, \quad R_0 = 0, \quad Q_H = -\min R_i

    Each list has one entry for each stream; a stream is hot if its supply is above its target. A stream may have a
    ``duty`` in place of its CP, with None in the other list. One that condenses or boils at one temperature must:
    its duty is positive if it gives off heat and negative if it takes heat in. Rows that share a name are segments
    of one stream. The time taken grows as n log n.

    >>> targets(supply=[250, 200, 90, 130], target=[120, 100, 150, 190], cp=[1, 4, 3, 6], dt_min=10)
    Targets(hot_utility=70.0, cold_utility=60.0, pinches=[Pinch(hot=140.0, cold=130.0)], dt_min=10.0)
    >>> targets(supply=[150, 140], target=[150, 140], cp=None, duty=[100, -100], dt_min=10).hot_utility
    0.0
    """
    return cascade(check_streams(supply, target, cp, duty, names), dt_min)


def cascade(streams: Streams, dt_min: float) -> Targets:
    """The targets of a table that has been checked."""
    finite(dt_min=dt_min)
    if dt_min < 0:
        raise ValueError(f"the minimum approach dt_min must be 0 or more, not {dt_min:g}")
    intervals = Intervals(*streams.shifted(dt_min))
    flow = np.zeros(intervals.bounds.size)
    intervals.spread(streams.heat).cumsum(out=flow[1:])
    flow -= flow.min()
    empty = flow <= _ZERO_FLOW * np.abs(streams.heat).sum()
    flow[empty] = 0.0
    half = dt_min / 2
    shifted = dict.fromkeys(intervals.bounds[1:-1][empty[1:-1]].tolist())
    pinches = [Pinch(round(level + half, 10), round(level - half, 10)) for level in shifted]
    return Targets(float(flow[0]), float(flow[-1]), pinches, float(dt_min), streams, intervals, flow)
