"""A minimum-energy network by the pinch design method, with stream splitting (Douglas, Sections 8.4 and 8.7)."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import count
from typing import NamedTuple

import numpy as np

from douglas_kit.records import Table, format_number
from douglas_kit.synthesis.networks.moves import LEFTOVER, Link, Remainder
from douglas_kit.synthesis.networks.network import Match, Network
from douglas_kit.synthesis.networks.search import Partial, design_region
from douglas_kit.synthesis.pinch import Targets

__all__ = ["Design", "Step", "design"]


class Step(NamedTuple):
    """One decision of the method: where it was taken, the units that it placed, and why."""

    region: str
    units: tuple[str, ...]
    reason: str


class Design(Network):
    """A network together with the steps that built it."""

    def __init__(self, found: Targets, matches: list[Match], steps: list[Step]) -> None:
        super().__init__(found, matches)
        self.steps = steps

    def explain(self) -> Table:
        rows = [[number, step.region, ", ".join(step.units), step.reason] for number, step in enumerate(self.steps, 1)]
        return Table(["step", "region", "units", "reason"], rows)


@dataclass(frozen=True)
class _Region:
    """One region as the moves see it. Unless it is worked ``upward``, hot and cold have changed places."""

    title: str
    upward: bool
    from_pinch: bool
    has_utility: bool
    names: list[str]
    duty: float
    start: Remainder
    cp: np.ndarray  # of each stream where the work starts: 0 if it is not there, inf if it changes phase

    def match(self, giver: str | None, taker: str, load: float, shares: tuple[float, float] = (1, 1)) -> Match:
        first, second = (1.0 if share > 1 - 1e-12 else float(share) for share in shares)
        duty = float(f"{load * self.duty:.14g}")
        return Match(giver, taker, duty, first, second) if self.upward else Match(taker, giver, duty, second, first)

    def pair(self, left: Remainder, link: Link) -> tuple[int, int]:
        return left.streams[link.hot], left.streams[left.hot_count + link.cold]


def _regions(found: Targets) -> Iterator[_Region]:
    streams, intervals = found.streams, found.intervals
    # An order of their own makes the design independent of the order of the rows.
    columns = streams.supply, streams.target, streams.heat
    names = sorted(streams.rows, key=lambda name: ([[c[row] for c in columns] for row in streams.rows[name]], name))
    widths = -np.diff(intervals.bounds)
    heat = np.zeros((len(names), widths.size))
    for stream, name in enumerate(names):
        for row in streams.rows[name]:
            span = slice(intervals.first[row], intervals.last[row])
            weights = 1.0 if intervals.isothermal[row] else widths[span] / widths[span].sum()
            heat[stream, span] = streams.heat[row] * weights
    cuts = found.cuts
    for top, bottom in zip(cuts, cuts[1:], strict=False):
        upward = found.heat_flow[bottom] == 0
        along = np.arange(top, bottom)[:: -1 if upward else 1]
        given = heat[:, along] * (1 if upward else -1)
        if not given.any():
            continue
        givers, duty = given.sum(axis=1) > 0, np.abs(given).sum()
        order = np.argsort(~givers, kind="stable")
        below = np.pad(np.abs(given[order]).cumsum(axis=1), ((0, 0), (1, 0))) / duty
        width = widths[along[0]]
        cp = np.abs(given[:, 0]) / width if width else np.where(given[:, 0], np.inf, 0)
        pinch_above, pinch_below = top > 0, bottom < widths.size
        title = ["whole problem", "below the pinch", "above the pinch", "between pinches"][
            pinch_above + 2 * pinch_below
        ]
        from_pinch = pinch_below if upward else pinch_above
        has_utility = bool(found.heat_flow[[top, bottom]].any())
        start = Remainder(below, order, int(givers.sum()))
        yield _Region(title, upward, from_pinch, has_utility, names, duty, start, cp)


def _reason(region: _Region, before: Partial, after: Partial, matches: list[Match], untouched: set[int]) -> str:
    pairs = [region.pair(before.left, link) for link in after.links]
    involved = list(dict.fromkeys(stream for pair in pairs for stream in pair))
    sentences = []
    for stream in involved:
        name = region.names[stream]
        shares = [match.branch_of(name)[0] for match in matches if name in (match.hot, match.cold)]
        if len(shares) > 1:
            sentences.append(f"Split {name} {' : '.join(f'{share:.3g}' for share in shares)}.")
    for pair, link, match in zip(pairs, after.links, matches, strict=True):
        rule = ""
        if region.from_pinch and untouched.issuperset(pair) and region.cp[list(pair)].all():
            giver, taker = region.cp[list(pair)] * (link.hot_share, link.cold_share)
            hot, cold, sign = (giver, taker, "≤") if region.upward else (taker, giver, "≥")
            cps = f" (CP {format_number(hot)} {sign} {format_number(cold)})" if np.isfinite(taker) else ""
            rule = f" at the pinch{cps}"
        sentences.append(f"Match {match.hot} with {match.cold}{rule}, load {format_number(match.duty)}.")
    ticked = [region.names[stream] for stream in involved if stream not in after.left.streams]
    if ticked:
        return " ".join([*sentences, f"This ticks off {' and '.join(ticked)}."])
    return " ".join([*sentences, "No stream is ticked off: the load is held back to keep the approach and the target."])


def design(found: Targets, progress: Callable[[float], None] | None = None) -> Design:
    """A network that meets the energy targets exactly and keeps the minimum approach everywhere.

    Each region is worked outward from its pinch. A match takes the largest load that keeps the approach and leaves
    the rest on target, and streams are split where single matches will not do. Several orders of matches are tried,
    and the one with the fewest units is kept; it need not be the fewest possible. Passing heat straight down between
    the composite curves is always open as a last resort, so the method cannot fail. ``progress`` is called with the
    fraction done.

    >>> from douglas_kit.synthesis.pinch import targets
    >>> network = design(targets([250, 200, 90, 130], [120, 100, 150, 190], [1, 4, 3, 6], dt_min=10))
    >>> network.units, network.hot_utility
    (7, 70.0)
    >>> network.steps[0].reason
    'Match H2 with C2 at the pinch (CP 4 ≤ 6), load 240. This ticks off H2.'
    """
    regions = list(_regions(found))
    work = np.cumsum([0] + [len(region.start.heat) ** 2 for region in regions])
    numbers, done = count(1), 0.0
    grid: list[Match] = []
    steps: list[Step] = []
    for index, region in enumerate(regions):

        def report(fraction: float, index: int = index) -> None:
            nonlocal done
            done = max(done, (work[index] + fraction * (work[index + 1] - work[index])) / work[-1])
            if progress is not None:
                progress(float(done))

        states = design_region(region.start, report)
        placed: list[Match] = []
        untouched = set(region.start.streams.tolist())
        for before, after in zip(states, states[1:], strict=False):
            matches = []
            for link in after.links:
                giver, taker = (region.names[stream] for stream in region.pair(before.left, link))
                match = region.match(giver, taker, link.load, (link.hot_share, link.cold_share))
                matches.append(replace(match, name=f"E{next(numbers)}"))
            if matches:
                reason = _reason(region, before, after, matches, untouched)
                steps.append(Step(region.title, tuple(match.name for match in matches), reason))
            untouched -= {stream for link in after.links for stream in region.pair(before.left, link)}
            placed += matches
        left = states[-1].left
        for stream, load in zip(left.streams, left.heat[:, -1], strict=True):
            if load > LEFTOVER and region.has_utility:
                placed.append(replace(region.match(None, region.names[stream], load), name=f"E{next(numbers)}"))
                reason = f"A {'heater' if region.upward else 'cooler'} of {format_number(placed[-1].duty)}"
                steps.append(Step(region.title, (placed[-1].name,), f"{reason} finishes {region.names[stream]}."))
        grid += placed[::-1] if region.upward else placed
        report(1.0)
    return Design(found, grid, steps)
