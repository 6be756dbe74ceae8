"""Schedules of a batch flowshop: every product passes through the same stages in the same order (Ruth).

The transfer policy says what becomes of a finished batch whose next unit is busy:

- ``"zw"``, zero wait: it may not happen, so the batch is started late enough to run straight through;
- ``"nis"``, no intermediate storage: the batch waits where it is, and blocks that unit;
- ``"uis"``, unlimited intermediate storage: the batch waits in a tank, and frees the unit.

Times are in any one unit. Filling, emptying and cleaning count as part of a stage's time. Every stage takes the
batches in the order of the sequence, even a batch whose time there is zero.
"""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import accumulate

from douglas_kit.checks import listed, lookup, require
from douglas_kit.records import Record

__all__ = ["POLICIES", "Schedule", "Task", "best_order", "cycle_time", "schedule"]

POLICIES = {"zw": "zero wait", "nis": "no intermediate storage", "uis": "unlimited intermediate storage"}
_MOST_ORDERS = math.factorial(10)
_MOST_REPEATS = 4000

Times = Mapping[str, Sequence[float]]
_Free = list[list[float]]  # when each unit of each stage next falls free


@dataclass(frozen=True)
class Task(Record):
    """One batch in one unit: worked from ``start`` to ``end``, then held until ``leaves``. Counting starts at 0."""

    batch: int
    product: str
    stage: int
    unit: int
    start: float
    end: float
    leaves: float


@dataclass(frozen=True)
class Schedule(Record):
    """The makespan runs from the first start to the last end. ``utilization`` is each stage's share of it at work."""

    policy: str
    sequence: tuple[str, ...]
    makespan: float
    units: tuple[int, ...]
    utilization: tuple[float, ...]
    tasks: tuple[Task, ...] = field(repr=False)


def _checked(
    times: Times, sequence: Iterable[str], policy: str, units: Sequence[int] | None
) -> tuple[dict[str, list[float]], tuple[str, ...], _Free]:
    """The recipes as floats, the batches, and an empty plant."""
    lookup(POLICIES, policy, "policy")
    require(isinstance(times, Mapping), "times must map each product to its stage times, such as {'A': [2, 5]}")
    listed(**{f"the stage times of {product!r}": stage_times for product, stage_times in times.items()})
    recipes = {product: [float(time) for time in stage_times] for product, stage_times in times.items()}
    batches = (sequence,) if isinstance(sequence, str) and sequence in recipes else tuple(sequence)
    require(len(batches) > 0, "there must be at least one batch")
    stages = len(lookup(recipes, batches[0], "product"))
    require(stages > 0, "there must be at least one stage")
    for product in batches:
        lookup(recipes, product, "product")
    for product, recipe in recipes.items():
        require(len(recipe) == stages, f"every product needs {stages} stage times, but {product!r} has {len(recipe)}")
        for time in recipe:
            require(0 <= time < math.inf, f"the stage times of {product!r} must be finite and 0 or more, not {time:g}")
    units = [1] * stages if units is None else list(units)
    whole = all(count >= 1 and float(count).is_integer() for count in units)
    require(whole and len(units) == stages, f"units must be {stages} whole numbers, each 1 or more, not {units}")
    return recipes, batches, [[0.0] * int(count) for count in units]


def _add_batch(free: _Free, recipe: list[float], policy: str) -> list[tuple[int, float, float, float]]:
    """Book one more batch as early as it can go. Gives (unit, start, end, leaves) by stage and updates ``free``."""
    ready = [min(stage) for stage in free]
    clock = 0.0
    if policy == "zw":
        clock = max(time - lead for time, lead in zip(ready, accumulate(recipe, initial=0.0), strict=False))
    bookings = []
    for stage, time in enumerate(recipe):
        start = max(clock, ready[stage])
        clock = leaves = start + time
        if policy == "nis" and stage + 1 < len(recipe):
            leaves = max(clock, ready[stage + 1])
        unit = free[stage].index(ready[stage])
        free[stage][unit] = leaves
        bookings.append((unit, start, clock, leaves))
    return bookings


def _pattern(free: _Free) -> tuple[float, tuple[float, ...]]:
    """The earliest free time, and the others measured from it: plants with one pattern have one future."""
    origin = min(map(min, free))
    return origin, tuple(round(time - origin, 9) for stage in free for time in sorted(stage))


def schedule(times: Times, sequence: Iterable[str], policy: str = "zw", units: Sequence[int] | None = None) -> Schedule:
    """The earliest-start schedule of the batches in ``sequence``.

    ``times`` maps a product to its stage times. ``units`` counts the parallel units of each stage, which work out of
    phase: a batch takes the one that falls free first.

    >>> times = {"A": [6, 4, 3], "B": [3, 2, 2]}
    >>> [schedule(times, "ABABAB", policy).makespan for policy in ("zw", "nis", "uis")]
    [37.0, 35.0, 33.0]
    """
    recipes, batches, free = _checked(times, sequence, policy, units)
    tasks = tuple(
        Task(batch, product, stage, *booking)
        for batch, product in enumerate(batches)
        for stage, booking in enumerate(_add_batch(free, recipes[product], policy))
    )
    makespan = max(free[-1])
    work = [sum(recipes[product][stage] for product in batches) / len(free[stage]) for stage in range(len(free))]
    utilization = tuple(time / makespan if makespan else 0.0 for time in work)
    return Schedule(policy, batches, makespan, tuple(map(len, free)), utilization, tasks)


def cycle_time(times: Times, campaign: Iterable[str], policy: str = "zw", units: Sequence[int] | None = None) -> float:
    r"""The time that one more ``campaign`` adds, on average, when it is repeated for a long while.

    With unlimited storage the busiest stage sets it:

    .. math:: CT = \max_j \sum_i n_i \tau_{ij} / m_j

    The other policies have no such formula, so the campaign is scheduled until its pattern repeats.

    >>> times = {"A": [6, 4, 3], "B": [3, 2, 2]}
    >>> [cycle_time(times, "AB", policy) for policy in ("zw", "nis", "uis")]
    [11.0, 10.0, 9.0]
    """
    recipes, batches, free = _checked(times, campaign, policy, units)
    if policy == "uis":
        return max(sum(recipes[product][stage] for product in batches) / len(free[stage]) for stage in range(len(free)))
    seen: dict[tuple[float, ...], int] = {}
    origins: list[float] = []
    for repeat in range(_MOST_REPEATS):
        for product in batches:
            _add_batch(free, recipes[product], policy)
        origin, pattern = _pattern(free)
        origins.append(origin)
        first = seen.setdefault(pattern, repeat)
        if first < repeat:
            break
    else:
        # Stages that almost tie settle too slowly to wait for, and the mean is then as close as they are.
        first = repeat // 2
    return (origins[repeat] - origins[first]) / (repeat - first)


def best_order(
    times: Times, batches: Iterable[str], policy: str = "zw", units: Sequence[int] | None = None
) -> Schedule:
    """The schedule of an order of ``batches`` with the shortest makespan. Other orders may tie with it.

    The search is exact (branch and bound). It refuses more orders than ten different batches have.

    >>> best = best_order({"A": [6, 4, 3], "B": [3, 2, 2], "C": [1, 5, 6]}, "ABC", "uis")
    >>> best.sequence, best.makespan
    (('C', 'A', 'B'), 17.0)
    """
    recipes, given, empty = _checked(times, batches, policy, units)
    left = Counter(given)
    orders = math.factorial(len(given)) // math.prod(map(math.factorial, left.values()))
    require(orders <= _MOST_ORDERS, f"these batches have more than the {_MOST_ORDERS:,} orders that can be searched")
    require(len(given) <= 200, f"at most 200 batches can be ordered, not {len(given)}")
    tails = {product: [sum(recipe[stage + 1 :]) for stage in range(len(empty))] for product, recipe in recipes.items()}
    best = schedule(times, given, policy, units)
    earliest: dict[tuple, float] = {}

    def bound(free: _Free) -> float:
        """No completion beats this: a stage must do the work left, and its last batch must then reach the end."""
        waiting = [product for product, count in left.items() if count]
        return max(
            min(stage_free)
            + sum(left[product] * recipes[product][stage] for product in waiting) / len(stage_free)
            + min((tails[product][stage] for product in waiting), default=0.0)
            for stage, stage_free in enumerate(free)
        )

    def extend(order: tuple[str, ...], free: _Free) -> None:
        nonlocal best
        if len(order) == len(given):
            if max(free[-1]) < best.makespan:
                best = schedule(times, order, policy, units)
            return
        origin, pattern = _pattern(free)
        state = (tuple(left.values()), pattern)
        if earliest.get(state, math.inf) <= origin:
            return
        earliest[state] = origin
        branches = []
        for product in [product for product, count in left.items() if count]:
            after = [stage.copy() for stage in free]
            _add_batch(after, recipes[product], policy)
            left[product] -= 1
            branches.append((bound(after), product, after))
            left[product] += 1
        for least, product, after in sorted(branches, key=lambda branch: branch[0]):
            if least < best.makespan * (1 - 1e-12):
                left[product] -= 1
                extend((*order, product), after)
                left[product] += 1

    extend((), empty)
    return best
