"""Douglas's sections 2.4 and 2.5."""

import math

import numpy as np
import pytest
from pytest import approx

from douglas_kit.shortcuts import finance


@pytest.mark.parametrize(("periods", "grown"), [(math.inf, 182.2119), (365, 182.2029), (2, 180.6111)])
def test_example_2_4_1_compounding(periods, grown):
    rate = finance.effective_rate(nominal_rate=0.06, periods_per_yr=periods)
    assert finance.future_value(amount=100, rate=rate, periods=10) == approx(grown, rel=1e-6)


def test_example_2_4_2_car_loan():
    assert 4680 * finance.capital_recovery_factor(rate=0.1 / 12, periods=36) == approx(151.0104, rel=1e-6)
    now = 151.01 * finance.annuity_factor(rate=0.1 / 12, periods=36)
    assert 520 + finance.future_value(amount=now, rate=0.1 / 12, periods=36) == approx(6829.473, rel=1e-6)


def test_example_2_4_3_present_value():
    assert finance.present_value(amount=10000, rate=0.02, periods=28) == approx(5743.746, rel=1e-6)


def test_example_2_4_4_two_cars():
    monthly = 15000 / 12 * np.array([0.94 / 32, 0.89 / 45])
    present = [5200, 6400] + monthly * finance.annuity_factor(rate=0.11 / 12, periods=84)
    assert present == approx([7344.482, 7843.85], rel=1e-6)


def test_example_2_5_1_rate_of_return():
    building, running = [-150, -350, -350, -150], [240, 360, 380, *[400] * 6, 400 + 150 + 30]
    rates = np.array([0.15, 0.2, 0.168])
    assert finance.npv([*building, -250], rate=rates, first_year=-4) == approx(
        [-1680.032, -1849.84, -1739.539], rel=1e-6
    )
    assert finance.npv(running, rate=rates, first_year=1) == approx([1869.474, 1533.375, 1736.312], rel=1e-6)
    assert finance.irr(cash_flows=[*building, -250, *running]) == approx(0.1676881, rel=1e-6)
    assert finance.irr([*building[:3], -150 - 250, *running]) == approx(0.1935237, rel=1e-6)


@pytest.mark.parametrize(
    ("flows", "rate"),
    [
        ([-100, 50], -0.5),
        ([-100, 50, 50], 0),
        ([0, 0, -1, 30, 0], 29),
        ([100, -110], 0.1),
        ([-100, 220, -121], 0.1),
        ([-100, 150, -100, 100], 0.3171826),
        ([-100 * (1 - 1.01**-240) / 0.01] + [100] * 240, 0.01),
    ],
)
def test_one_rate(flows, rate):
    assert finance.irr(flows) == approx(rate, abs=1e-7)


@pytest.mark.parametrize(
    ("flows", "message"),
    [
        ([100, 50], "no rate.*positive at every rate"),
        ([-100], "no rate"),
        ([-100, 200, -101], "no rate.*negative at every rate"),
        ([-100, 130, -40], r"more than one.*-50 %, -20 %.*loses money"),
        ([100, -170, 60], r"more than one.*-50 %, 20 %.*use the net present value"),  # a loan: it pays only above 20 %
        ([-1000, 2800, -2470, 660], r"more than one.*-50 %, 10 %, 20 %.*use the net present value"),
        ([-100, 230, -132], r"more than one.*10 %, 20 %"),
        ([-100, 60, 50, -10], r"more than one.*, 0 %\)"),
        ([0, 0], "all zero"),
        ([], "list of numbers"),
        ([-1, math.nan], "finite"),
    ],
)
def test_no_single_rate(flows, message):
    with pytest.raises(ValueError, match=message):
        finance.irr(flows)


@pytest.mark.parametrize(
    ("life", "ccf", "rate", "loan"), [(11, 0.3515453, 0.142174, 0.191069), (16, 0.3064538, 0.1609071, 0.1679477)]
)
def test_capital_charge_factor(life, ccf, rate, loan):
    assert finance.capital_charge_factor(rate=0.15, life_yr=life) == approx(ccf, rel=1e-6)
    assert finance.rate_for_capital_charge(ccf=1 / 3, life_yr=life) == approx(rate, rel=1e-5)
    assert finance.capital_recovery_factor(rate=0.15, periods=life) == approx(loan, rel=1e-6)


@pytest.mark.filterwarnings("error")
def test_zero_interest_is_a_limit():
    assert finance.annuity_factor(rate=np.array([0, 1e-13]), periods=7) == approx([7, 7])
    assert finance.capital_charge_factor(rate=0, life_yr=10) == approx((1.07 / 10 - 0.048) / 0.676)


def test_impossible_input():
    with pytest.raises(ValueError, match="rate"):
        finance.capital_charge_factor(rate=-1, life_yr=10)
    with pytest.raises(ValueError, match="life_yr"):
        finance.capital_charge_factor(rate=0.1, life_yr=0)
    with pytest.raises(ValueError, match="ccf"):
        finance.rate_for_capital_charge(ccf=-5, life_yr=10)


@pytest.mark.parametrize(("periods", "effective"), [(12, 0.1268), (math.inf, 0.1275)])
def test_rates_quoted_in_lesson_02(periods, effective):
    assert finance.effective_rate(nominal_rate=0.12, periods_per_yr=periods) == approx(effective, abs=5e-5)
