import numpy as np
import pytest
from scipy.optimize import minimize_scalar

from douglas_kit.derivations import optimization
from douglas_kit.shortcuts.optimization import proximity_penalty, scale_cost
from douglas_kit.shortcuts.retrofit import added_cost

A, B, C = np.random.default_rng(10).uniform(0.3, 0.9, size=(3, 6))


def test_the_tanks_best_conversion_is_a_minimum_of_its_cost():
    odds = optimization.tank_conversion().function("C_F", "C_V", "k", "rho")
    for price, k in zip(A, B, strict=True):
        best = minimize_scalar(lambda x, c=price, k=k: c / x + 0.2 / (k * 3 * (1 - x)), bounds=(0.01, 0.99)).x
        assert odds(price, 0.2, k, 3) == pytest.approx(best / (1 - best), rel=1e-3)


def test_scaling():
    ratio = optimization.scaled_exchanger().function("r_Q", "r_T", "n")
    assert ratio(A, B, C) == pytest.approx(scale_cost(base_cost=1, size_ratio=A / B, exponent=C))


def test_penalty():
    assert optimization.proximity_penalty().function("p")(A) == pytest.approx((1 + proximity_penalty(proximity=A)) ** 2)


def test_added_capacity_and_the_least_loss_that_pays_for_it():
    work = optimization.added_capacity()
    cost = added_cost(base_cost=B, load=1 + A, margin=0, exponent=C)
    assert work.function("a", "L", "C", "n", of="net")(A, 2, B, C) == pytest.approx(2 * A / (1 + A) - cost)
    sizes = np.linspace(0.01, 5, 5000)
    for n in C:
        net = work.function("n")(n) * sizes / (1 + sizes) - sizes**n
        assert net.max() == pytest.approx(0, abs=1e-5)
        assert sizes[net.argmax()] == pytest.approx(work.function("n", of="smallest")(n), abs=0.002)
