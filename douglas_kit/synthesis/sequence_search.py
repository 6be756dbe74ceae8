"""A good sequence without listing them all: branch and bound, and heuristics (Biegler et al., chapter 11)."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from douglas_kit.checks import Floats, lookup, require
from douglas_kit.records import Record
from douglas_kit.synthesis.sequences import Split, column_scores, rank

__all__ = ["HEURISTICS", "Branch", "Scorecard", "Search", "branch_and_bound", "by_heuristic", "try_heuristics"]


@dataclass(frozen=True)
class Branch:
    """A column tried in the search. ``total`` counts it, those before it, and the two-product columns they leave."""

    split: Split
    total: float
    outcome: str  # "opened", "pruned" or "complete"
    children: tuple["Branch", ...] = ()


@dataclass(frozen=True)
class Search(Record):
    """``branches`` counts the partial sequences looked at; ``tree`` holds the choices of first column."""

    splits: tuple[Split, ...]
    score: float
    branches: int
    tree: tuple[Branch, ...] = field(repr=False)


def branch_and_bound(alpha: Floats, feed: Floats, method: str | Callable[[Split], float] = "marginal") -> Search:
    """Follow the cheapest branch first, and drop any whose total has reached that of the best whole sequence so far.

    ``method`` is as in ``sequences.rank``; no column may cost less than nothing.

    >>> search = branch_and_bound([4.3, 4, 3, 2, 1], [1, 0.5, 1, 7, 10])
    >>> search.splits, round(search.score, 2), search.branches
    ((ABCD/E, ABC/D, A/BC, B/C), 10.67, 11)
    """
    score = column_scores(alpha, feed, method)
    require(len(alpha) <= 12, "beyond 12 components the search tree is too large to keep; use sequences.rank")
    best: tuple[float, tuple[Split, ...]] = (math.inf, ())
    visited = 0

    def streams(split: Split) -> list[tuple[int, int]]:
        return [(split.start, split.cut), (split.cut, split.stop)]

    def with_pairs(split: Split) -> list[Split]:
        return [split, *(Split(start, start + 1, stop) for start, stop in streams(split) if stop - start == 2)]

    def cost(split: Split) -> float:
        require(min(map(score, with_pairs(split))) >= 0, "branch and bound needs costs of 0 or more")
        return sum(map(score, with_pairs(split)))

    def explore(waiting: list[tuple[int, int]], chosen: tuple[Split, ...], spent: float) -> tuple[Branch, ...]:
        nonlocal best, visited
        (start, stop), *later = waiting
        branches = []
        for split in sorted((Split(start, cut, stop) for cut in range(start + 1, stop)), key=cost):
            visited += 1
            total, columns = spent + cost(split), (*chosen, *with_pairs(split))
            left = [stream for stream in streams(split) if stream[1] - stream[0] > 2] + later
            if total >= best[0]:
                branches.append(Branch(split, total, "pruned"))
            elif left:
                branches.append(Branch(split, total, "opened", explore(left, columns, total)))
            else:
                best = (total, columns)
                branches.append(Branch(split, total, "complete"))
        return tuple(branches)

    tree = explore([(0, len(alpha))], (), 0.0)
    require(bool(best[1]), "every sequence holds a forbidden column")
    return Search(tuple(sorted(best[1], key=lambda split: (split.start, -split.stop))), best[0], visited, tree)


def _ease(alpha: Floats, split: Split) -> float:
    return round(alpha[split.cut - 1] / alpha[split.cut], 12)


def _beside_most(feed: Floats, split: Split) -> bool:
    return max(feed[split.cut - 1 : split.cut + 1]) == max(feed[split.start : split.stop])


# Each rule scores the choices for the next column, and the lowest wins; a tie goes to the lighter split.
HEURISTICS: dict[str, Callable[[Floats, Floats, Split], object]] = {
    "lightest first": lambda alpha, feed, split: split.cut,
    "most plentiful first": lambda alpha, feed, split: (not _beside_most(feed, split), -_ease(alpha, split)),
    "easiest first": lambda alpha, feed, split: (-_ease(alpha, split), not _beside_most(feed, split)),
    "equimolar split": lambda alpha, feed, split: abs(
        sum(feed[i] for i in split.top) - sum(feed[i] for i in split.bottom)
    ),
    "cheapest next": lambda alpha, feed, split: column_scores(alpha, feed)(split),
}


def by_heuristic(alpha: Floats, feed: Floats, rule: str) -> tuple[Split, ...]:
    """The sequence that one of ``HEURISTICS`` builds, column by column (Douglas, Table 7.3-4).

    "easiest first" leaves the hardest split for last, and is what Biegler's ordered list comes to for harmless
    chemicals. "most plentiful first" cuts beside that component, on the easier side if there are two. "cheapest next"
    takes the column with the least minimum vapour.

    >>> by_heuristic([4.3, 4, 3, 2, 1], [1, 0.5, 1, 7, 10], "easiest first")
    (ABCD/E, ABC/D, AB/C, A/B)
    """
    column_scores(alpha, feed)
    judge = lookup(HEURISTICS, rule, "heuristic")

    def build(start: int, stop: int) -> tuple[Split, ...]:
        if stop - start == 1:
            return ()
        choices = (Split(start, cut, stop) for cut in range(start + 1, stop))
        split = min(choices, key=lambda choice: judge(alpha, feed, choice))  # type: ignore[arg-type,return-value]
        return (split, *build(start, split.cut), *build(split.cut, stop))

    return build(0, len(alpha))


@dataclass(frozen=True)
class Scorecard(Record):
    """How often a rule finds the best sequence, and its extra minimum vapour, as fractions."""

    finds_best: float
    mean_excess: float
    worst_excess: float


def try_heuristics(components: int = 5, trials: int = 300, seed: int = 0) -> dict[str, Scorecard]:
    """Score each heuristic, and ranking by marginal vapour, against Underwood's best sequence on random mixtures.

    Neighbours' volatilities are log-uniform from 1.1 to 3, and any composition is equally likely.

    >>> try_heuristics(components=2, trials=5)["lightest first"].finds_best
    1.0
    """
    require(components >= 2 and trials >= 1, "give at least 2 components and 1 trial")
    random = np.random.default_rng(seed)
    excess: dict[str, list[float]] = {rule: [] for rule in [*HEURISTICS, "marginal vapour"]}
    for _ in range(trials):
        alpha = np.exp(random.uniform(math.log(1.1), math.log(3), components).cumsum())[::-1].tolist()
        feed = random.dirichlet(np.ones(components)).tolist()
        vapor = column_scores(alpha, feed)
        least = rank(alpha, feed, vapor, top=1)[0].score
        picks = {rule: by_heuristic(alpha, feed, rule) for rule in HEURISTICS}
        picks["marginal vapour"] = rank(alpha, feed, "marginal", top=1)[0].splits
        for rule, splits in picks.items():
            excess[rule].append(max(0.0, sum(map(vapor, splits)) / least - 1))
    return {
        rule: Scorecard(float(np.mean(np.less(values, 1e-9))), float(np.mean(values)), max(values))
        for rule, values in excess.items()
    }
