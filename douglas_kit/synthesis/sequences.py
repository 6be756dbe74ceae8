"""Sequences of simple columns that split a mixture into all its components (Biegler et al., chapter 11).

Components run from the most volatile to the least, and every split is sharp. A column's feed is then a run of
neighbours whatever came before it, so its cost is its own, and the best sequences follow by dynamic programming.
"""

import heapq
import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache
from numbers import Integral
from string import ascii_uppercase
from typing import NamedTuple

from douglas_kit.checks import Floats, listed, lookup, positive, require
from douglas_kit.records import Record
from douglas_kit.shortcuts.distillation import sharp_min_vapor

__all__ = [
    "ColumnSequence", "Split", "all_sequences", "all_splits", "column_scores", "count", "marginal_vapor", "min_vapor",
    "rank", "read_sequence",
]  # fmt: skip

MOST_LISTED = 250_000


class Split(NamedTuple):
    """One column: components ``start`` to ``cut - 1`` go overhead, and ``cut`` to ``stop - 1`` to the bottoms.

    >>> Split(0, 2, 5)
    AB/CDE
    """

    start: int
    cut: int
    stop: int

    @property
    def top(self) -> range:
        return range(self.start, self.cut)

    @property
    def bottom(self) -> range:
        return range(self.cut, self.stop)

    def label(self, names: Sequence[str] = ascii_uppercase) -> str:
        """The split in the given names, such as ``benzene/toluene+xylene``."""
        if self.stop > len(names):
            names = [str(number + 1) for number in range(self.stop)]
        glue = "" if all(len(name) == 1 for name in names) else "+"
        return "/".join(glue.join(names[i] for i in side) for side in (self.top, self.bottom))

    def __repr__(self) -> str:
        return self.label()


@dataclass(frozen=True)
class ColumnSequence(Record):
    """Columns in flow order, the overhead's before the bottoms'.

    ``vapor`` is the total marginal vapour under the method "marginal", and the total minimum vapour otherwise.
    ``score`` is what was ranked: that vapour, or the total of a cost function. ``scores`` has it column by column.
    """

    splits: tuple[Split, ...]
    vapor: float
    score: float
    scores: tuple[float, ...] = field(repr=False)

    @property
    def label(self) -> str:
        return " ".join(map(repr, self.splits))

    def shown_fields(self) -> dict[str, object]:
        return {"splits": self.label, "vapor": self.vapor, "score": self.score}


def _whole(minimum: int, **values: int) -> None:
    for name, value in values.items():
        if not isinstance(value, Integral) or value < minimum:
            raise ValueError(f"{name} must be a whole number of at least {minimum}, not {value!r}")


def count(components: int, methods: int = 1) -> int:
    r"""How many sequences there are (Thompson and King; Biegler et al., Table 11.7).

    .. math:: S^{n-1} (2n - 2)! / [n! (n - 1)!]

    >>> count(5), count(20), count(5, methods=2)
    (14, 1767263190, 224)
    """
    _whole(1, components=components, methods=methods)
    n = int(components)
    return int(methods) ** (n - 1) * math.comb(2 * n - 2, n - 1) // n


def all_splits(components: int) -> list[Split]:
    """Every distinct column: (n - 1) n (n + 1) / 6 of them.

    >>> all_splits(3)
    [A/B, A/BC, AB/C, B/C]
    """
    _whole(1, components=components)
    ends = range(components + 1)
    return [Split(start, cut, stop) for start in ends for cut in ends[start + 1 :] for stop in ends[cut + 1 :]]


def all_sequences(components: int) -> Iterator[tuple[Split, ...]]:
    """Every sequence, the direct one first.

    >>> list(all_sequences(3))
    [(A/BC, B/C), (AB/C, A/B)]
    """
    _whole(1, components=components)

    def sequences(start: int, stop: int) -> Iterator[tuple[Split, ...]]:
        if stop - start == 1:
            yield ()
        for cut in range(start + 1, stop):
            for top in sequences(start, cut):
                for bottom in sequences(cut, stop):
                    yield (Split(start, cut, stop), *top, *bottom)

    return sequences(0, components)


def read_sequence(text: str, components: int) -> tuple[Split, ...]:
    """A sequence from its columns, written in any order.

    >>> read_sequence("a/b, AB / C", 3)
    (AB/C, A/B)
    """
    require(components in range(2, 27), "a sequence in letters has from 2 to 26 components")
    known = {repr(split): split for split in all_splits(components)}
    spaced = "".join(letter if letter.isalnum() or letter == "/" else " " for letter in text.upper().replace("|", "/"))
    words = "/".join(piece.strip() for piece in spaced.split("/")).split()
    given: dict[tuple[int, int], Split] = {}
    for word in (word for word in words if word not in ("THEN", "AND")):
        require(word in known, f"{word} is not a column: write neighbours in order with one slash, such as A/BC")
        split = known[word]
        require((split.start, split.stop) not in given, f"two columns have the feed {word.replace('/', '')}")
        given[split.start, split.stop] = split

    def follow(start: int, stop: int) -> tuple[Split, ...]:
        if stop - start == 1:
            return ()
        require((start, stop) in given, f"no column separates the stream {ascii_uppercase[start:stop]}")
        split = given.pop((start, stop))
        return (split, *follow(start, split.cut), *follow(split.cut, stop))

    sequence = follow(0, components)
    require(not given, f"no stream feeds the column {' or '.join(map(repr, given.values()))}")
    return sequence


def min_vapor(alpha: Floats, feed: Floats, split: Split) -> float:
    """Underwood's minimum vapour of one column with a saturated-liquid feed.

    >>> round(min_vapor([5.51, 2.32, 1], [2, 3, 5], Split(0, 1, 3)), 2)
    6.47
    """
    start, cut, stop = split
    return sharp_min_vapor(
        alpha=alpha[start:stop], feed=feed[start:stop], light_key=cut - start - 1, heavy_key=cut - start
    )


def marginal_vapor(alpha: Floats, feed: Floats, split: Split) -> float:
    r"""The extra vapour that a column needs because of its nonkeys (Biegler et al., Eq. 11.5).

    .. math:: \sum_{\text{nonkeys}} \left| \frac{\alpha_i f_i}{\alpha_i - (\alpha_{LK} + \alpha_{HK}) / 2} \right|

    It ranks sequences; it is not a flow that any column carries.

    >>> round(marginal_vapor([5.51, 2.32, 1], [2, 3, 5], Split(0, 1, 3)), 2)
    1.72
    """
    root = (alpha[split.cut - 1] + alpha[split.cut]) / 2
    return float(sum(abs(alpha[i] * feed[i] / (alpha[i] - root)) for i in [*split.top[:-1], *split.bottom[1:]]))


def column_scores(
    alpha: Floats, feed: Floats, method: str | Callable[[Split], float] = "underwood"
) -> Callable[[Split], float]:
    """Check a mixture, and return a function that scores any of its columns, each only once."""
    listed(alpha=alpha, feed=feed)
    positive(alpha=alpha, feed=feed)
    alpha, feed = [float(value) for value in alpha], [float(value) for value in feed]
    require(len(alpha) == len(feed), f"alpha has {len(alpha)} entries but feed has {len(feed)}")
    require(len(alpha) >= 2, "a sequence needs at least two components")
    require(math.isfinite(sum(alpha) + sum(feed)), "alpha and feed must be finite")
    for light, heavy in zip(alpha, alpha[1:], strict=False):
        if light == heavy:
            raise ValueError(f"two components have alpha = {light:g}, a relative volatility of 1; lump them")
        if light < heavy:
            raise ValueError(f"alpha must fall from the most volatile component, but {light:g} precedes {heavy:g}")
    if callable(method):
        return cache(method)
    vapor = lookup({"underwood": min_vapor, "marginal": marginal_vapor}, method, "method")
    return cache(lambda split: vapor(alpha, feed, split))


def rank(
    alpha: Floats, feed: Floats, method: str | Callable[[Split], float] = "underwood", top: int | None = None
) -> list[ColumnSequence]:
    """The ``top`` best sequences (all of them by default), best first.

    ``method`` is "underwood" for minimum vapour, "marginal" for marginal vapour, or a function that gives the cost of
    a ``Split``. A cost of infinity forbids a column; if that leaves no sequence, the list is empty.

    >>> best = rank(alpha=[4.3, 4, 3, 2, 1], feed=[1, 0.5, 1, 7, 10], method="marginal", top=1)[0]
    >>> best.label, round(best.vapor, 2)
    ('ABCD/E ABC/D A/BC B/C', 10.67)
    """
    score = column_scores(alpha, feed, method)
    vapor = column_scores(alpha, feed) if callable(method) else score
    if top is not None:
        _whole(1, top=top)
    keep = min(count(len(alpha)), top or math.inf)
    require(keep <= MOST_LISTED, f"{keep:,} sequences are too many to list; ask for the best few, as in top=10")

    @cache
    def best(start: int, stop: int) -> list[tuple[float, tuple[Split, ...]]]:
        if stop - start == 1:
            return [(0.0, ())]

        def entry(split: Split, i: int, j: int) -> tuple[float, Split, int, int]:
            return score(split) + best(start, split.cut)[i][0] + best(split.cut, stop)[j][0], split, i, j

        # Each first column offers its best pair of onward sequences; a pair that is taken is followed by its next best.
        splits = (Split(start, cut, stop) for cut in range(start + 1, stop))
        heap = [entry(s, 0, 0) for s in splits if score(s) < math.inf and best(start, s.cut) and best(s.cut, stop)]
        heapq.heapify(heap)
        found: list[tuple[float, tuple[Split, ...]]] = []
        while heap and len(found) < keep:
            total, split, i, j = heapq.heappop(heap)
            above, below = best(start, split.cut), best(split.cut, stop)
            found.append((total, (split, *above[i][1], *below[j][1])))
            if j + 1 < len(below):
                heapq.heappush(heap, entry(split, i, j + 1))
            if j == 0 and i + 1 < len(above):
                heapq.heappush(heap, entry(split, i + 1, 0))
        return found

    return [
        ColumnSequence(splits, sum(map(vapor, splits)), total, tuple(map(score, splits)))
        for total, splits in best(0, len(alpha))
    ]
