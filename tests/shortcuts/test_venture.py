import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from douglas_kit.shortcuts import finance
from douglas_kit.shortcuts.venture import Terms, criteria, worth

PROJECT = {
    "gross_profit": 2.5e6, "investment": 5e6, "working_capital": 1e6, "salvage": 0, "rate": 0.05,
    "minimum_rate": 0.1, "tax_rate": 0.5, "life_yr": 15, "tax_life_yr": 5,
}  # fmt: skip


@pytest.mark.parametrize("rate", [0, 0.08])
@pytest.mark.parametrize("tax_life", [4, 10])
def test_worth_against_cash_flows_year_by_year(rate, tax_life):
    flows = np.array([-1200.0] + [0.7 * 400 - (0.15 - rate) * 1200] * 10)
    flows[1 : tax_life + 1] += 0.3 * 1000 / tax_life
    flows[10] += 200 + 0.7 * 50
    expected = sum(flow / (1 + rate) ** year for year, flow in enumerate(flows))
    assert worth(400, 1000, 200, 50, rate, 0.15, 0.3, 10, tax_life) == approx(expected)


def test_changes_that_lift_worth_by_a_tenth():
    base = worth(**PROJECT)
    assert base == approx(6_506_431)
    assert brentq(lambda n: worth(**PROJECT | {"life_yr": n}) - 1.1 * base, 15, 30) == approx(16.60114)
    assert brentq(lambda t: worth(**PROJECT | {"tax_rate": t}) - 1.1 * base, 0, 1) == approx(0.469905)
    assert worth(**PROJECT | {"tax_life_yr": 1}) / base == approx(1.03323082)


def test_weights():
    assert Terms().weights == approx((3.072284, -0.7552583, 0.7680709))


def test_coefficients_of_investment_in_venture_profit_and_worth():
    terms = Terms(minimum_rate=0.15, salvage_fraction=0)
    result = criteria(gross_profit=1, investment=1, working_capital=0, terms=terms)
    assert 0.5 - result.venture_profit == approx(0.1127454)
    assert (0.5 - result.venture_profit) * finance.annuity_factor(rate=0.1, periods=10) == approx(0.6927716)
    assert -terms.weights[1] == approx(0.9281497)


def test_venture_profit_is_worth_spread_over_the_life_if_the_two_lives_are_equal():
    terms = Terms(tax_life_yr=10, salvage_fraction=0)
    result = criteria(gross_profit=400, investment=1000, working_capital=150, terms=terms)
    assert result.venture_profit * 6.144567 == approx(result.venture_worth)


def test_simple_criteria_by_hand():
    result = criteria(gross_profit=400, investment=1000, working_capital=250, terms=Terms(salvage_fraction=0))
    assert (result.return_on_investment, result.payout_yr) == approx((100 / 1250, 2.5))
    assert result.cash_position == approx(5 * 300 + 5 * 200 - 1000)
    assert result.net_present_value == approx(finance.npv([-1250] + [300] * 5 + [200] * 4 + [450], rate=0.1))


def test_delay_takes_away_the_first_years():
    ceiling = Terms().development_ceiling(gain_per_yr=100, delay_yr=2)
    assert ceiling == approx(sum(50 / 1.1**year for year in range(3, 11)))


def test_table_a2_1_of_annuity_factors():
    table = {
        5: [4.329477, 3.790787, 3.352155, 2.990612, 2.68928],
        10: [7.721735, 6.144567, 5.018769, 4.192472, 3.570503],
        15: [10.37966, 7.60608, 5.84737, 4.675473, 3.859263],
        20: [12.46221, 8.513564, 6.259331, 4.86958, 3.953883],
        25: [14.09394, 9.07704, 6.464149, 4.947587, 3.984888],
        50: [18.25593, 9.914814, 6.660515, 4.999451],
        100: [19.84791, 9.999274],
    }
    for years, row in table.items():
        assert finance.annuity_factor(rate=0.05 * np.arange(1, len(row) + 1), periods=years) == approx(row)


@pytest.mark.parametrize(
    ("name", "value"), [("life_yr", -1), ("tax_life_yr", 0), ("tax_rate", 48), ("investment", -1), ("rate", -2)]
)
def test_impossible_input_is_named(name, value):
    with pytest.raises(ValueError, match=name):
        worth(**PROJECT | {name: value})
