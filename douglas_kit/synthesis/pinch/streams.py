"""A checked stream table, and the temperature intervals into which its rows divide a scale."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

__all__ = ["StreamError", "Streams"]

SAME_TEMPERATURE = 1e-9
Column: TypeAlias = ArrayLike | Sequence[float | None]


class StreamError(ValueError):
    """A fault in one row of a stream table; ``row`` counts from 0."""

    def __init__(self, row: int, name: object, cause: str) -> None:
        super().__init__(f"stream {name}: {cause}")
        self.row, self.cause = row, cause


@dataclass(frozen=True, eq=False)
class Streams:
    """One row for each stream or segment. ``heat`` is what the row gives off, so a cold row's is negative."""

    supply: np.ndarray
    target: np.ndarray
    heat: np.ndarray
    given_names: tuple[str, ...] | None = None

    @cached_property
    def names(self) -> tuple[str, ...]:
        """Each row's stream. Without given names these are H1, H2, ... and C1, C2, ..."""
        if self.given_names is not None:
            return self.given_names
        hot = self.heat > 0
        numbers = np.where(hot, np.cumsum(hot), np.cumsum(~hot))
        return tuple(f"{'H' if is_hot else 'C'}{number}" for is_hot, number in zip(hot, numbers, strict=True))

    @cached_property
    def rows(self) -> dict[str, list[int]]:
        """Each stream's rows, in the order in which it flows through them."""
        rows: dict[str, list[int]] = {}
        for row, name in enumerate(self.names):
            rows.setdefault(name, []).append(row)
        for segments in rows.values():
            if len(segments) > 1:
                segments.sort(key=lambda row: -np.sign(self.heat[row]) * (self.supply[row] + self.target[row]))
        return rows

    def shifted(self, dt_min: float) -> tuple[np.ndarray, np.ndarray]:
        """Both ends of each row, with hot rows lowered and cold rows raised by half the approach."""
        shift = np.copysign(dt_min / 2, self.heat)
        return self.supply - shift, self.target - shift

    def adding(self, names: Sequence[str], supply: ArrayLike, target: ArrayLike, heat: ArrayLike) -> "Streams":
        """This table with more streams at its end."""
        taken = set(names).intersection(self.names)
        if taken:
            raise ValueError(f"the name {taken.pop()!r} already belongs to a stream")
        columns = np.append(self.supply, supply), np.append(self.target, target), np.append(self.heat, heat)
        return Streams(*columns, (*self.names, *names))


def check_streams(
    supply: ArrayLike, target: ArrayLike, cp: Column | None, duty: Column | None, names: Sequence[str] | None
) -> Streams:
    """The arguments of ``targets`` as a table, or an error that names the stream at fault."""
    start = _column("supply", supply, None)
    end = _column("target", target, start.size)
    if names is not None and len(names) != start.size:
        raise ValueError(f"names must have one entry for each of the {start.size} streams, not {len(names)}")
    flow = np.full(start.size, np.nan) if cp is None else _column("cp", cp, start.size)

    def refuse(faulty: np.ndarray, cause: str) -> None:
        if faulty.any():
            row = int(faulty.argmax())
            raise StreamError(row, row + 1 if names is None else names[row], cause)

    fall = start - end
    heat = flow * fall
    if duty is not None or not (np.isfinite(heat).all() and flow.min() > 0 and heat.all()):
        load = np.full(start.size, np.nan) if duty is None else _column("duty", duty, start.size)
        has_cp, has_duty = ~np.isnan(flow) & (fall != 0), ~np.isnan(load) & (load != 0)
        refuse(~np.isfinite(fall), "both temperatures must be finite numbers")
        refuse((fall == 0) & ~has_duty, "its supply and target temperatures are equal, so it needs a duty")
        refuse(~has_cp & ~has_duty, "it needs a CP or a duty")
        refuse(has_cp & (flow <= 0), "CP must be above 0")
        heat = np.where(has_cp, heat, np.where(fall == 0, load, np.copysign(load, fall)))
        refuse(np.isinf(heat), "its CP and duty must be finite numbers")
        differ = np.abs(np.abs(load) - np.abs(heat)) > 0.01 * np.abs(heat)
        refuse(has_cp & has_duty & differ, "its duty differs from CP times its temperature change; give one of the two")
    streams = Streams(start, end, heat, None if names is None else tuple(map(str, names)))
    if names is not None and len(set(streams.names)) < start.size:
        _check_segments(streams)
    return streams


def _column(name: str, values: Column, size: int | None) -> np.ndarray:
    try:
        column = np.array(values, dtype=float)
    except (TypeError, ValueError):
        raise ValueError(f"{name} must be a list of numbers") from None
    if column.ndim != 1 or not column.size:
        raise ValueError(f"{name} must be a list with one number for each stream")
    if size is not None and column.size != size:
        raise ValueError(f"{name} must have one entry for each of the {size} streams, not {column.size}")
    return column


def _check_segments(streams: Streams) -> None:
    for name, rows in streams.rows.items():
        for first, second in zip(rows, rows[1:], strict=False):
            gap = abs(streams.target[first] - streams.supply[second])
            if streams.heat[first] * streams.heat[second] < 0 or gap > SAME_TEMPERATURE:
                raise StreamError(
                    max(first, second),
                    name,
                    "rows with one name are segments of one stream, so they must all be hot or all "
                    "cold, each starting where another ends; give separate streams separate names",
                )


class Intervals:
    """A temperature scale cut at both ends of every row, hottest first.

    A row that stays at one temperature gets an interval of no width, so that temperature appears twice in ``bounds``.
    Row r covers the intervals from ``first[r]`` up to, but not including, ``last[r]``.
    """

    def __init__(self, one_end: np.ndarray, other_end: np.ndarray) -> None:
        count = one_end.size
        ends = np.concatenate([np.maximum(one_end, other_end), np.minimum(one_end, other_end)])
        order = (-ends).argsort()
        falling = ends[order]
        distinct = np.ones(2 * count, dtype=bool)
        distinct[1:] = falling[:-1] - falling[1:] > SAME_TEMPERATURE
        level = np.empty(2 * count, dtype=np.intp)
        level[order] = distinct.cumsum() - 1
        self.bounds = falling[distinct]
        self.first, self.last = level[:count], level[count:]
        self.isothermal = self.first == self.last
        self._any_isothermal = bool(self.isothermal.any())
        if self._any_isothermal:
            copies = np.ones(self.bounds.size, dtype=np.intp)
            copies[self.first[self.isothermal]] = 2
            lower = copies.cumsum() - 1
            upper = lower - copies + 1
            self.bounds = self.bounds.repeat(copies)
            self.first, self.last = (
                np.where(self.isothermal, upper[self.first], lower[self.first]),
                np.where(self.isothermal, lower[self.last], upper[self.last]),
            )

    def spread(self, amounts: np.ndarray) -> np.ndarray:
        """The total in each interval, when each row's amount is spread evenly over its temperature range."""
        size = self.bounds.size
        span = self.bounds[self.first] - self.bounds[self.last]
        per_degree = amounts / (np.where(self.isothermal, np.inf, span) if self._any_isothermal else span)
        change = np.bincount(self.first, per_degree, size) - np.bincount(self.last, per_degree, size)
        total = change[:-1].cumsum() * (self.bounds[:-1] - self.bounds[1:])
        if self._any_isothermal:
            total += np.bincount(self.first, amounts * self.isothermal, size)[:-1]
        return total

    def occupied(self) -> np.ndarray:
        """Whether each interval holds any row."""
        size = self.bounds.size
        return (np.bincount(self.first, minlength=size) - np.bincount(self.last, minlength=size)).cumsum()[:-1] > 0
