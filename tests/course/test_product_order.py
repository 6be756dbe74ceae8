"""The problem that asks for an order of products takes every best order, however it is typed."""

from itertools import permutations

import pytest

from douglas_kit.homework.checking import check_problem
from douglas_kit.homework.loading import load_problems
from douglas_kit.synthesis.schedules import POLICIES, schedule

(RECIPE,) = load_problems("18-product-order").values()


def status(problem, order):
    return check_problem(problem, {"order": order})["order"].status


def test_exactly_the_best_orders_pass():
    ties = 0
    for student in range(10):
        problem = RECIPE.build(student=str(student))
        times = {row[0]: row[1:] for row in zip(*problem.data["times"].value.values(), strict=True)}
        (policy,) = [name for name, words in POLICIES.items() if words == problem.data["rule"].value]
        spans = {"".join(order): schedule(times, order, policy).makespan for order in permutations(times)}
        best = {order for order, span in spans.items() if span == min(spans.values())}
        assert {order for order in spans if status(problem, order) == "right"} == best
        ties += len(best) > 1
    assert ties


@pytest.mark.parametrize("joint", ["", " ", "-", " → ", " then ", "; "])
def test_any_way_of_typing_it(joint):
    problem = RECIPE.build(student="ana")
    order = problem.key()["order"].split(", ")
    assert status(problem, joint.join(order).lower()) == status(problem, order) == "right"
    assert status(problem, joint.join(order[:-1])) == "unreadable"
