"""Douglas's section 2.3 and Table E.1-1."""

import math

import numpy as np
import pytest
from pytest import approx

from douglas_kit.shortcuts import finance, plant_cost


def margin(revenue=0.0, variable=0.0, onsite=1e-12, operators=0.0):
    capital = plant_cost.investment(onsite_usd=onsite)
    cost = plant_cost.product_cost(
        raw_and_utilities_usd_yr=variable,
        fixed_capital_usd=capital.fixed_usd,
        operators=operators,
        revenue_usd_yr=revenue,
    )
    return revenue - cost.total_usd_yr, capital


def test_investment_multipliers():
    capital = plant_cost.investment(onsite_usd=1)
    assert (capital.fixed_usd, capital.total_usd) == approx((1.8125, 2.345588), rel=1e-6)
    assert (capital.fixed_usd, capital.total_usd) == approx((1.81, 2.36), rel=0.01)
    assert 1 + capital.offsite_usd + capital.owner_usd + capital.contingency_usd == approx(capital.fixed_usd)
    assert capital.fixed_usd + capital.startup_usd + capital.working_usd == approx(capital.total_usd)


@pytest.mark.parametrize(
    ("term", "in_margin", "in_cash_flow", "in_charge"),
    [
        ("revenue", 0.9742268, 0.5065979, 0.413),
        ("variable", -1.030928, -0.5360825, -0.436),
        ("onsite", -0.1868557, -0.01016495, -0.0788),
        ("operators", -213402.1, -110969.1, -90200),
    ],
)
def test_coefficients_of_eqs_2_3_33_and_40_and_2_5_15(term, in_margin, in_cash_flow, in_charge):
    left, capital = margin(**{term: 1.0})
    year = plant_cost.earnings(margin_usd_yr=left, capital=capital)
    assert (left, year.cash_flow_usd_yr) == approx((in_margin, in_cash_flow), rel=1e-6)
    assert year.capital_charge_factor * capital.onsite_usd == approx(in_charge, rel=0.012)


def test_the_revenue_of_eq_2_5_16_earns_a_third():
    left, capital = margin(1.058087 * 5e6 + 0.9982211 * 3e6 + 218596.1 * 3, 5e6, 3e6, 3)
    assert left / capital.total_usd == approx(1 / 3, rel=0.01)


def test_return_and_payout():
    capital = plant_cost.investment(onsite_usd=1000, offsite=0, owner=0, contingency=0, working=0.12)
    year = plant_cost.earnings(margin_usd_yr=np.array([600, -500]), capital=capital, tax=0.5)
    assert year.return_after_tax == approx([250 / 1250, -300 / 1250])
    assert year.payout_yr == approx([1100 / 350, math.inf])


@pytest.mark.parametrize(("idle", "rate"), [((), 0.1935237), ((0,), 0.1676881)])
def test_example_2_5_1_with_either_timing(idle, rate):
    capital = plant_cost.investment(onsite_usd=1e6, offsite=0, owner=0, contingency=0, working=0.12)
    flows = plant_cost.project_cash_flows(
        capital=capital, cash_flow_usd_yr=4e5, life_yr=10, building=(0.15, 0.35, 0.35, 0.15, *idle)
    )
    assert list(flows) == list(range(-3 - len(idle), 11))
    assert finance.irr(list(flows.values())) == approx(rate, rel=1e-6)


def test_utilities():
    assert list(plant_cost.utility_prices().values()) == approx([5.2, 4.52, 3.72, 3.4, 2.8, 2.28, 0.04, 0.03])


def test_impossible_input():
    with pytest.raises(ValueError, match="working"):
        plant_cost.investment(onsite_usd=1, working=15)
    with pytest.raises(ValueError, match="building"):
        plant_cost.project_cash_flows(capital=margin()[1], cash_flow_usd_yr=1, life_yr=5, building=(0.5, 0.4))
    with pytest.raises(ValueError, match="tax"):
        plant_cost.earnings(margin_usd_yr=1, capital=margin()[1], tax=48)
