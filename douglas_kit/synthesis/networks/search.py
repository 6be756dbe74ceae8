"""Choosing among the moves of the pinch design method, so as to finish a region with few units."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from douglas_kit.synthesis.networks.moves import LEFTOVER, Link, Remainder, moves

__all__: list[str] = []

_WIDTHS = (1, 4)  # a quick greedy pass gives the wider one a count to beat


@dataclass(frozen=True)
class Partial:
    """A region designed so far: what is left, the last move, and the design before that move."""

    left: Remainder
    units: int = 0
    links: tuple[Link, ...] = ()
    before: "Partial | None" = None

    @property
    def expected_units(self) -> int:
        """The final count if every later match ticks a stream off."""
        if not self.left.hot_count:
            return self.units + int((self.left.cold[:, -1] > LEFTOVER).sum())
        return self.units + len(self.left.heat) - int(self.left.slack[-1] <= LEFTOVER)


def _promise(partial: Partial, typical_duty: float) -> float:
    """A guess at the final count. Heat that must be matched where there is little slack tends to cost extra units."""
    slack = partial.left.slack + 0.01 * typical_duty
    tightness = (np.diff(partial.left.hot_total) / np.sqrt(slack[:-1] * slack[1:])).sum()
    return round(partial.expected_units + 0.5 * tightness, 6)


def _beam(start: Remainder, width: int, best: Partial | None, report: Callable[[float], None]) -> Partial:
    """Of the partial designs with each number of units, carry on with the ``width`` most promising."""
    typical_duty, patience = 1 / len(start.heat), 20 + 8 * len(start.heat)
    waiting = {0: [Partial(start)]}
    while waiting:
        units = min(waiting)
        distinct: dict[bytes, Partial] = {}
        for partial in waiting.pop(units):
            left = partial.left
            if best is not None and partial.expected_units >= best.expected_units:
                continue
            if left.hot_count:
                distinct.setdefault(left.streams.tobytes() + left.heat[:, -1].round(10).tobytes(), partial)
            else:
                best = partial
        for partial in sorted(distinct.values(), key=lambda each: _promise(each, typical_duty))[:width]:
            report(1 - partial.left.hot_count / start.hot_count)
            for links, left in moves(partial.left, cautious=units > patience):
                later = Partial(left, units + len(links), tuple(links), partial)
                waiting.setdefault(later.units, []).append(later)
    assert best is not None
    return best


def design_region(start: Remainder, report: Callable[[float], None]) -> list[Partial]:
    """The states of the best design found, from the start to the last match. ``report`` gets the fraction done."""
    best, done = None, 0
    for width in _WIDTHS:

        def report_pass(fraction: float, done: int = done, width: int = width) -> None:
            report((done + fraction * width) / sum(_WIDTHS))

        best, done = _beam(start, width, best, report_pass), done + width
    states = []
    while best is not None:
        states.append(best)
        best = best.before
    return states[::-1]
