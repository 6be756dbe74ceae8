from itertools import pairwise, permutations

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from douglas_kit.synthesis.schedules import POLICIES, best_order, cycle_time, schedule

TIMES = {"A": [6, 4, 3], "B": [3, 2, 2]}


@st.composite
def plants(draw, most_batches=8):
    """Stage times in quarter hours, which floats add exactly; a sequence; and units."""
    stages = draw(st.integers(1, 4))
    recipe = st.lists(st.integers(0, 40).map(lambda quarters: quarters / 4), min_size=stages, max_size=stages)
    times = {product: draw(recipe) for product in "ABCD"}
    units = draw(st.none() | st.lists(st.integers(1, 3), min_size=stages, max_size=stages))
    return times, draw(st.text("ABCD", min_size=1, max_size=most_batches)), units


@pytest.mark.parametrize(("policy", "cycle", "makespan"), [("zw", 11, 37), ("nis", 10, 35), ("uis", 9, 33)])
def test_mixed_campaign(policy, cycle, makespan):
    assert schedule(times=TIMES, sequence=list("ABABAB"), policy=policy).makespan == makespan
    assert cycle_time(TIMES, "AB", policy) == cycle


@pytest.mark.parametrize("policy", POLICIES)
def test_single_product(policy):
    plan = schedule({"dye": [2, 6, 3]}, ["dye"] * 10, policy)
    assert (plan.makespan, 10 * 500 / plan.makespan) == approx((65, 76.92308))
    assert plan.utilization == approx((20 / 65, 60 / 65, 30 / 65))
    assert cycle_time({"dye": [2, 6, 3]}, "dye", policy) == 6


@settings(deadline=None)
@given(plants(), st.sampled_from(list(POLICIES)))
def test_no_unit_is_booked_twice_and_every_batch_obeys_its_policy(plant, policy):
    times, sequence, units = plant
    plan = schedule(times, sequence, policy, units)
    for stage, count in enumerate(plan.units):
        here = [task for task in plan.tasks if task.stage == stage]
        assert len(here) == len(sequence) and all(task.unit < count for task in here)
        for unit in range(count):
            bookings = sorted((task.start, task.leaves) for task in here if task.unit == unit)
            assert all(first[1] <= second[0] for first, second in pairwise(bookings))
    for batch, product in enumerate(sequence):
        route = [task for task in plan.tasks if task.batch == batch]
        assert [task.end - task.start for task in route] == times[product] and route[0].start >= 0
        for before, after in pairwise(route):
            assert before.end <= before.leaves <= after.start
            assert policy == "uis" or before.leaves == after.start
            assert policy == "nis" or before.end == before.leaves
    assert plan.makespan == max(task.end for task in plan.tasks) - min(task.start for task in plan.tasks)


@settings(deadline=None)
@given(plants())
def test_more_storage_never_lengthens_the_makespan(plant):
    times, sequence, units = plant
    uis, nis, zw = (schedule(times, sequence, policy, units).makespan for policy in ("uis", "nis", "zw"))
    assert uis <= nis <= zw <= sum(sum(times[product]) for product in sequence)


@settings(deadline=None, max_examples=60)
@given(plants(most_batches=5), st.sampled_from(list(POLICIES)))
def test_best_order_is_the_best_of_all_orders(plant, policy):
    times, batches, units = plant
    best = best_order(times, batches, policy, units)
    assert sorted(best.sequence) == sorted(batches)
    assert best.makespan == min(schedule(times, order, policy, units).makespan for order in set(permutations(batches)))


def test_best_order_of_ten_products_matches_johnsons_rule():
    times = {name: [(7 * k) % 11 + 1, (5 * k + 3) % 13 + 1] for k, name in enumerate("ABCDEFGHIJ")}
    early = sorted((name for name in times if times[name][0] < times[name][1]), key=lambda name: times[name][0])
    late = sorted(set(times) - set(early), key=lambda name: -times[name][1])
    assert best_order(times, times, "uis").makespan == schedule(times, early + late, "uis").makespan


@settings(deadline=None, max_examples=25)
@given(plants(most_batches=3), st.sampled_from(list(POLICIES)))
def test_cycle_time_is_the_slope_of_the_makespan(plant, policy):
    times, campaign, units = plant
    slope = schedule(times, campaign * 400, policy, units).makespan / 400
    one_campaign_alone = sum(sum(times[product]) for product in campaign)
    assert cycle_time(times, campaign, policy, units) == approx(slope, abs=2 * one_campaign_alone / 400 + 1e-9)


def test_cycle_time_when_two_stages_almost_tie():
    assert cycle_time({"A": [5, 1, 5.000001]}, "A", "nis") == approx(5.000001)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (({"A": [1, -2]}, "A"), "0 or more, not -2"),
        (({"A": [1, float("nan")]}, "A"), "finite"),
        (({"A": [1, 2], "B": [1]}, "AB"), "needs 2 stage times"),
        ((TIMES, "ABC"), "choose from 'A', 'B'"),
        ((TIMES, ""), "at least one batch"),
        ((TIMES, "AB", "fis"), "'zw', 'nis', 'uis'"),
        ((TIMES, "AB", "zw", [1, 0, 1]), "units must be 3 whole numbers"),
    ],
)
def test_errors_say_what_is_allowed(arguments, message):
    with pytest.raises(ValueError, match=message):
        schedule(*arguments)


def test_too_large_a_search_is_refused():
    with pytest.raises(ValueError, match="3,628,800 orders"):
        best_order({name: [1] for name in "ABCDEFGHIJK"}, "ABCDEFGHIJK")
