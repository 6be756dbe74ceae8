import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

from douglas_kit.shortcuts import replacement


def test_bourkes_challenger():
    best = replacement.economic_life(investment=1000, gradient=20 + 30, rate=0.15)
    assert (best.life_yr, best.adverse_minimum, best.estimate) == approx((8, 361.9165, 366.2278))
    assert replacement.adverse_minimum_from_life(investment=1000, rate=0.15, life_yr=8) == approx(341.6197)


@given(st.floats(1, 1e4), st.floats(20, 500), st.sampled_from([0, 0.01, 0.1, 0.4]))
def test_economic_life_is_the_best_of_all_lives_costed_year_by_year(investment, gradient, rate):
    years = np.arange(1, 400)
    discount = (1.0 + rate) ** -years
    costs = (investment + np.cumsum(gradient * (years - 1) * discount)) / np.cumsum(discount)
    assert replacement.annual_cost(investment=investment, gradient=gradient, rate=rate, life_yr=years) == approx(costs)
    best = replacement.economic_life(investment=investment, gradient=gradient, rate=rate)
    assert (best.adverse_minimum, costs[best.life_yr - 1]) == approx((costs.min(), costs.min()), rel=1e-8)


def test_urgency_rate():
    terms = {"operating_gain": 300, "capital_avoided": 20, "capital_used": 120, "tax": 50}
    assert replacement.urgency_rate(net_investment=1000, **terms) == approx(0.15)


def test_negative_life_is_refused():
    with pytest.raises(ValueError, match="life_yr must be above 0"):
        replacement.annual_cost(investment=1, gradient=1, rate=0.1, life_yr=-2)
