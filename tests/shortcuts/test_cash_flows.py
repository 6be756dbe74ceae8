import pytest
from pytest import approx

from douglas_kit.shortcuts import cash_flows, finance


def test_depreciation():
    assert cash_flows.depreciation(fixed_capital=1e6, period_yr=5) == approx([200_000] * 5)
    declining = cash_flows.depreciation(fixed_capital=1e6, period_yr=5, declining=0.4)
    assert declining == approx([400_000, 240_000, 144_000, 86_400, 51_840])
    assert 1e6 - declining.sum() == approx(77_760)


def test_ruths_annual_capital_charge_ratio():
    assert finance.capital_recovery_factor(rate=0.2, periods=20) == approx(0.2053565)


def test_tax_is_a_year_late_and_never_negative():
    flows = cash_flows.after_tax(
        profit=[0, 10, 70, 70], allowance=[0, 50, 50], investment=[110, 0, 0, -10], tax_rate=0.5
    )
    assert flows == approx([-110, 10, 70, 70 - 10 + 10, -35])


def test_late_tax_adds_a_negative_rate_of_return_which_is_named_but_not_returned():
    flows = cash_flows.after_tax(profit=[0, 0, 170], allowance=[0, 0, 50], investment=[0, 100], tax_rate=0.5)
    # -100 y^2 + 170 y - 60 = -100 (y - 0.5) (y - 1.2)
    with pytest.warns(UserWarning, match=r"more than one rate of return \(-50 %, 20 %\)"):
        assert finance.irr(flows) == approx(0.2)


def test_payback_averages_from_the_first_positive_year():
    assert cash_flows.payback(investment=90, cash_flows=[-40, -50, 60, -10, 40]) == approx(3)


def test_errors():
    with pytest.raises(ValueError, match="never pay"):
        cash_flows.payback(investment=90, cash_flows=[-90, -1])
    with pytest.raises(ValueError, match="period_yr must be above 0"):
        cash_flows.depreciation(fixed_capital=1, period_yr=-5)
    with pytest.raises(ValueError, match="whole number"):
        cash_flows.depreciation(fixed_capital=1, period_yr=2.5)
    with pytest.raises(ValueError, match="tax_rate must be from 0 to 1"):
        cash_flows.after_tax(profit=[1], allowance=[], investment=[], tax_rate=30)
