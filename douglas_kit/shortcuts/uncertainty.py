"""What to do when the inputs are not known: sensitivity, Monte Carlo, and rules for choosing (Bourke, section 1.6)."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, non_negative, require
from douglas_kit.records import Record

__all__ = ["Comparison", "compare", "monte_carlo", "sensitivity"]

# The (lowest, likeliest, highest) value of each keyword argument of a model.
Ranges = Mapping[str, tuple[float, float, float]]


def _check(ranges: Ranges) -> None:
    require(len(ranges) > 0, "give the range of at least one input")
    for name, values in ranges.items():
        ordered = len(values) == 3 and -np.inf < values[0] <= values[1] <= values[2] < np.inf
        require(ordered, f"the range of {name} must be (lowest, likeliest, highest), not {values}")


def sensitivity(model: Callable[..., float], ranges: Ranges) -> dict[str, tuple[float, float]]:
    """The model's result with one input at its lowest and at its highest, the others likeliest. Widest swing first.

    >>> sensitivity(lambda price, cost: price - cost, {"cost": (3, 4, 5), "price": (6, 10, 12)})
    {'price': (2.0, 8.0), 'cost': (7.0, 5.0)}
    """
    _check(ranges)
    base = {name: values[1] for name, values in ranges.items()}
    swings = {
        name: (float(model(**base | {name: low})), float(model(**base | {name: high})))
        for name, (low, _, high) in ranges.items()
    }
    return dict(sorted(swings.items(), key=lambda item: -abs(item[1][1] - item[1][0])))


def monte_carlo(model: Callable[..., float], ranges: Ranges, *, seed: int, samples: int = 2000) -> Floats:
    """The model's results for inputs drawn independently from triangular distributions. One seed, one result.

    >>> results = monte_carlo(lambda price: price, {"price": (6, 10, 11)}, seed=1)
    >>> round(float(results.mean()), 1)
    9.0
    """
    _check(ranges)
    require(samples >= 1 and float(samples).is_integer(), f"samples must be a whole number, 1 or more, not {samples}")
    count, generator = int(samples), np.random.default_rng(seed)
    draws = [
        generator.triangular(low, likeliest, high, count).tolist() if low < high else [low] * count
        for low, likeliest, high in ranges.values()
    ]
    return np.array([model(**dict(zip(ranges, row, strict=True))) for row in zip(*draws, strict=True)])


@dataclass(frozen=True)
class Comparison(Record):
    """Each option's score under four rules. ``choices`` gives each rule's best options: several where they tie."""

    expected: dict[str, float]
    worst_case: dict[str, float]
    best_case: dict[str, float]
    largest_regret: dict[str, float]
    dominated: tuple[str, ...]
    choices: dict[str, tuple[str, ...]]


def compare(payoff: Mapping[str, Sequence[float]], probabilities: Sequence[float] | None = None) -> Comparison:
    r"""Rank options by their pay-offs, one for each possible outcome (Bourke, section 1.6 and Appendix 1).

    .. math:: E_i = \sum_j p_j a_{ij}, \qquad \text{regret}_{ij} = \max_k a_{kj} - a_{ij}

    Outcomes are equally likely unless ``probabilities`` says otherwise. With weights of objectives in their place,
    ``expected`` is the weighted score. An option is dominated if another is never worse and sometimes better.

    >>> compare({"D1": [2, 1.5], "D2": [0, 3], "D3": [1.5, 1]}).choices
    {'expectation': ('D1',), 'maximin': ('D1',), 'maximax': ('D2',), 'minimax regret': ('D1',)}
    """
    lengths = {len(row) for row in payoff.values()}
    require(len(lengths) == 1 and 0 not in lengths, "give at least one option, with one pay-off for each outcome")
    names, table = list(payoff), np.array(list(payoff.values()), dtype=float)
    require(np.isfinite(table), "every pay-off must be a finite number")
    outcomes = table.shape[1]
    weights = np.full(outcomes, 1 / outcomes) if probabilities is None else np.asarray(probabilities)
    non_negative(probabilities=weights)
    require(weights.shape == (outcomes,), f"give {outcomes} probabilities, one for each outcome")
    require(abs(weights.sum() - 1) < 1e-6, f"the probabilities must sum to 1, not {weights.sum():g}")

    def by_name(scores: Floats) -> dict[str, float]:
        return dict(zip(names, scores.tolist(), strict=True))

    def best(scores: Floats) -> tuple[str, ...]:
        return tuple(names[row] for row in np.flatnonzero(scores >= scores.max() - 1e-12 * np.abs(table).max()))

    expected, worst, top = table @ weights, table.min(axis=1), table.max(axis=1)
    regret = (table.max(axis=0) - table).max(axis=1)
    beaten = [np.any((table >= row).all(axis=1) & (table > row).any(axis=1)) for row in table]
    return Comparison(
        by_name(expected),
        by_name(worst),
        by_name(top),
        by_name(regret),
        tuple(names[row] for row in np.flatnonzero(beaten)),
        {"expectation": best(expected), "maximin": best(worst), "maximax": best(top), "minimax regret": best(-regret)},
    )
