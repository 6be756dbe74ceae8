"""The moves of the pinch design method, on what is left of one region.

Everything here is written for the region above a pinch; the one below is its mirror image. A stream is held as the
heat that it still has below each level of shifted temperature, which treats segments and phase changes like any other
stream. A match keeps the approach if, below every level, its cold side can take what its hot side gives. The energy
target stays within reach if the same is true of all the streams that are left: that is the problem table again.
"""

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np

__all__: list[str] = []

NOISE = 2e-14  # heat is counted in fractions of the region's duty
LEFTOVER = 1e-11  # too little to need a heater


class Link(NamedTuple):
    """One match of a move. It takes the coldest part that is left of each stream."""

    hot: int
    cold: int
    load: float
    hot_share: float = 1.0
    cold_share: float = 1.0


class Remainder:
    """The heat still to be matched below each level, coldest first: one row for each stream, the hot ones first."""

    def __init__(self, heat: np.ndarray, streams: np.ndarray, hot_count: int) -> None:
        alive = heat[:, -1] > 0
        self.hot_count = int(alive[:hot_count].sum())
        self.heat, self.streams = heat[alive], streams[alive]
        self.hot, self.cold = self.heat[: self.hot_count], self.heat[self.hot_count :]
        self.hot_total = self.hot.sum(axis=0)
        self.slack = self.cold.sum(axis=0) - self.hot_total

    @cached_property
    def starts(self) -> np.ndarray:
        """For each hot stream, the first level below which it has heat."""
        return (self.hot > 0).argmax(axis=1)

    @cached_property
    def queue(self) -> list[int]:
        """The hot streams, nearest the pinch first, and among those the largest CP first."""
        return np.lexsort((-self.hot[np.arange(self.hot_count), self.starts].round(11), self.starts)).tolist()

    def after(self, links: list[Link]) -> "Remainder":
        taken = np.zeros(len(self.heat))
        for link in links:
            taken[link.hot] += link.load
            taken[self.hot_count + link.cold] += link.load
        heat = self.heat - taken[:, None]
        heat[np.abs(heat) < NOISE] = 0.0
        # Where a stream now starts between two levels, a new level goes in.
        rows, columns = np.nonzero((heat[:, :-1] < 0) & (heat[:, 1:] > 0))
        if rows.size:
            weight = heat[rows, columns] / (heat[rows, columns] - heat[rows, columns + 1])
            added = heat[:, columns] + weight * (heat[:, columns + 1] - heat[:, columns])
            order = np.append(np.arange(heat.shape[1]), columns + weight).argsort(kind="stable")
            heat = np.hstack([heat, added])[:, order]
        heat[heat < NOISE] = 0.0
        # Levels below all the hot heat no longer limit anything.
        lowest = max(0, int(heat[: self.hot_count].any(axis=0).argmax()) - 1)
        return Remainder(heat[:, lowest:], self.streams, self.hot_count)

    @property
    def on_target(self) -> bool:
        """Whether the rest can still be matched with no cooling."""
        return bool(self.slack.min() > -100 * NOISE)


def _least_where(excess: np.ndarray, value: np.ndarray) -> np.ndarray:
    """For each row, the least ``value`` where ``excess`` is positive; both are linear between levels."""
    over = excess > 10 * NOISE
    least = np.where(over, value, np.inf).min(axis=1)
    rows, columns = np.nonzero(over[:, :-1] != over[:, 1:])
    weight = (excess[rows, columns] / (excess[rows, columns] - excess[rows, columns + 1])).clip(0, 1)
    value = np.broadcast_to(value, excess.shape)
    np.minimum.at(least, rows, value[rows, columns] + weight * (value[rows, columns + 1] - value[rows, columns]))
    return least


def _singles(left: Remainder, hot: int, count: int) -> list[Link]:
    """The most promising unsplit matches for one hot stream, each as large as the approach and the target allow."""
    giver, takers = left.hot[hot], left.cold
    tick_off = np.minimum(giver[-1], takers[:, -1])
    by_approach = _least_where(giver - takers, takers)
    by_target = _least_where(takers - giver - left.slack, left.slack + giver)
    loads = np.minimum(by_approach, by_target)
    ticks = loads > tick_off - 10 * NOISE
    loads = np.where(ticks, tick_off, loads)
    spent = np.minimum(takers, loads[:, None]) - np.minimum(giver, loads[:, None])
    strain = (spent / (left.slack + 1e-3)).max(axis=1)
    whole = sorted(np.flatnonzero(ticks), key=lambda cold: round(strain[cold], 9))[:count]
    partial = sorted(np.flatnonzero(~ticks & (loads > 0.05 * tick_off)), key=lambda cold: -round(loads[cold], 11))
    return [Link(hot, int(cold), float(loads[cold])) for cold in whole + partial[: count // 2]]


def _shares_needed(giver: np.ndarray, load: float, takers: np.ndarray) -> np.ndarray:
    """The least share of each cold stream that can take the first ``load`` of a hot one: the CP rule, generalized."""
    last = int(giver.searchsorted(load - NOISE))
    weight = min(1.0, (load - giver[last - 1]) / (giver[last] - giver[last - 1]))
    needed = load / (takers[:, last - 1] + weight * (takers[:, last] - takers[:, last - 1]) + 1e-200)
    return np.maximum(needed, (giver[:last] / (takers[:, :last] + 1e-200)).max(axis=1))


def _seat(left: Remainder, hot: int, load: float, free: np.ndarray, ticking: bool) -> list[Link]:
    """Matches that take a hot stream's load on the ``free`` shares of the cold streams; none if there is no room."""
    giver = left.hot[hot]
    needed = _shares_needed(giver, load, left.cold)
    room = free / needed
    if room.max() >= 1 - 1e-10:
        cold = int(np.where(room >= 1 - 1e-10, room.round(9), np.inf).argmin())
        return [Link(hot, cold, load, 1.0, needed[cold])]
    if ticking:
        capacity = free * left.cold[:, -1]
        fits = (_least_where(giver - free[:, None] * left.cold, left.cold) >= left.cold[:, -1]) & (free > 1e-9)
        if fits.any():
            cold = int((capacity * fits).argmax())
            return [Link(hot, cold, min(load, capacity[cold]), 1.0, free[cold])]
    links, rest = [], 1.0
    while rest > 1e-10:
        enough = room >= rest - 1e-10
        cold = int(np.where(enough, room.round(9), np.inf).argmin() if enough.any() else room.round(9).argmax())
        share = rest if enough.any() else room[cold]
        if share < 1e-10:
            return []
        links.append(Link(hot, cold, share * load, share, share * needed[cold]))
        rest, room[cold] = rest - share, 0.0
    return links


def _share_out(links: list[Link]) -> list[Link]:
    """Give the branches of each cold stream all of its flow, as nearly in proportion to their loads as they can be."""
    shared = []
    for link in links:
        branches = [other for other in links if other.cold == link.cold]
        load, needed = sum(other.load for other in branches), sum(other.cold_share for other in branches)
        wants = [max(0.0, other.load / load - other.cold_share) for other in branches]
        extra = max(0.0, 1 - needed) * wants[branches.index(link)] / (sum(wants) or 1)
        share = (link.cold_share + extra) / max(1.0, needed) if len(branches) > 1 else 1.0
        shared.append(link._replace(cold_share=share))
    return shared


def _parallel(left: Remainder, ceiling: int, ticking: bool) -> tuple[list[Link], Remainder] | None:
    """Match the hot streams side by side up to one level, splitting as needed, until the rest is on target again."""
    free = np.ones(len(left.cold))
    links: list[Link] = []
    waiting = [hot for hot in left.queue if left.hot[hot, ceiling] > 0]
    taken = np.zeros((len(left.heat), 1))
    for hot in waiting:
        seated = _seat(left, hot, left.hot[hot, ceiling], free, ticking)
        if not seated:
            return None
        for link in seated:
            free[link.cold] = max(0.0, free[link.cold] - link.cold_share)
            taken[[hot, left.hot_count + link.cold]] += link.load
        links += seated
        gone = np.minimum(left.heat, taken)
        if (left.slack + gone[: left.hot_count].sum(axis=0) - gone[left.hot_count :].sum(axis=0)).min() > -100 * NOISE:
            rest = left.after(links)
            if rest.on_target:
                return _stretch(left, links, rest, free)
    return None


def _stretch(left: Remainder, links: list[Link], rest: Remainder, free: np.ndarray) -> tuple[list[Link], Remainder]:
    """Raise the load of each unsplit hot stream until it ticks a stream off, where that is possible."""
    for position, link in enumerate(links):
        giver, taker = left.hot[link.hot], left.cold[link.cold : link.cold + 1]
        share = free[link.cold] + link.cold_share
        load = min(giver[-1], share * taker[0, -1])
        if link.hot_share < 1 or load < link.load + 1e-9:
            continue
        needed = _shares_needed(giver, load, taker)[0]
        if needed <= share + 1e-12:
            trial = [*links[:position], Link(link.hot, link.cold, load, 1.0, needed), *links[position + 1 :]]
            after = left.after(trial)
            if after.on_target:
                links, rest, free[link.cold] = trial, after, max(0.0, share - needed)
    return _share_out(links), rest


def _strip(left: Remainder) -> tuple[list[Link], Remainder]:
    """Pass the heat of the coldest interval straight down. This never fails, since the rest is on target."""
    level = int(left.starts.min())
    room, links = left.cold[:, level].copy(), []
    room *= max(1.0, left.hot_total[level] / max(room.sum(), 1e-200))  # rounding only
    for hot in left.queue:
        load = rest = left.hot[hot, level]
        while rest > NOISE / 2 and room.any():
            cold = int(room.argmax())
            part = rest if rest < room[cold] + NOISE / 2 else room[cold]
            links.append(Link(hot, cold, part, part / load, 0.0))
            rest, room[cold] = rest - part, max(0.0, room[cold] - part)
    if not links:  # all that is left in the interval is rounding error
        heat = left.heat.copy()
        heat[: left.hot_count] = (left.hot - left.hot[:, level : level + 1]).clip(min=0)
        return [], Remainder(heat, left.streams, left.hot_count)
    return _share_out(links), left.after(links)


def moves(left: Remainder, cautious: bool) -> Iterator[tuple[list[Link], Remainder]]:
    """Ways to go on, each with what it leaves. There is always at least one.

    If ``cautious``, the one move clears the coldest interval, so that repeating it must finish the region.
    """
    if cautious:
        yield _strip(left)
        return
    ticked = False
    for rank, hot in enumerate(left.queue[:3]):
        for link in _singles(left, hot, 2 if rank else 4):
            rest = left.after([link])
            ticked |= rank == 0 and len(rest.heat) < len(left.heat)
            yield [link], rest
    top, lowest = left.heat.shape[1] - 1, int(left.starts.min())
    for ticking in (True, False):
        if move := _parallel(left, top, ticking):
            yield move
    if not ticked:
        yield _strip(left)
        low, high = lowest, top
        while high - low > 1:
            middle = (low + high) // 2
            if move := _parallel(left, middle, True) or _parallel(left, middle, False):
                yield move
                low = middle
            else:
                high = middle
