import math

import pytest
from pytest import approx

from douglas_kit.checks import RangeWarning
from douglas_kit.shortcuts import factorial


def test_purchased_cost_of_each_row():
    sizes = [50000.0, 500.0, 200.0, 100.0, 8000.0, 10.0, 10.0]
    expected = [1028150.0, 1412553.0, 59162.32, 54238.29, 82248.9, 9906.388, 266561.1]
    rows = zip(factorial.EQUIPMENT, sizes, strict=True)
    assert [factorial.purchased_cost(equipment=name, size=size) for name, size in rows] == approx(expected)


def test_from_purchase_to_fixed_costs():
    assert factorial.installed_cost(purchased_usd=1) == approx(3.2)
    assert factorial.installed_cost(purchased_usd=100_000, material="SS304") == approx(374_000)
    assert factorial.fixed_capital(isbl_usd=1) == approx(1.82)
    assert factorial.fixed_capital(isbl_usd=374_000) == approx(680_680)
    assert factorial.fixed_operating_cost(labor_usd_yr=700_000, isbl_usd=374_000) == approx(2_220_920)


def test_relocation_divides_by_the_old_factor():
    assert factorial.relocate(cost=111, from_location="Germany", to_location="China, local") == approx(61)


def test_bridgewater():
    def cost(capacity, reactor_yield):
        return factorial.bridgewater(functional_units=4, capacity_t_yr=capacity, reactor_yield=reactor_yield)

    assert cost([20_000, 200_000], 0.8) == approx([23_366_840, 56_340_340])
    assert cost(60_000, 0.8) / cost(59_999.999, 0.8) == approx(0.7693783)
    # The branches cross where S/Y is 150,899.6.
    assert cost(60_000, 60_000 / 150_899.6) == approx(cost(50_000, 50_000 / 150_899.6))


def test_labour():
    operators = factorial.operators_per_shift(fluid_steps=15)
    assert operators == approx(3.120897)
    assert factorial.labor_cost(operators=operators) == approx(702_201.9)
    assert factorial.labor_cost(operators=operators, hires_per_position=1) == approx(156_044.9)
    assert factorial.labor_cost(operators=1, hires_per_position=math.ceil(4.5 * operators)) == approx(750_000)
    # As printed, the fluid steps stand outside the root, and one shift is paid.
    misprinted = factorial.operators_per_shift(fluid_steps=0) + 0.23 * 15
    assert factorial.labor_cost(operators=misprinted, hires_per_position=1) == approx(297_899.4)
    assert factorial.operators_per_shift(fluid_steps=0, solids_steps=2) == approx(133.09**0.5)


def test_a_list_is_multiplied_and_not_repeated():
    assert factorial.labor_cost(operators=[1, 2], hires_per_position=4) == approx([200_000, 400_000])
    assert factorial.installed_cost(purchased_usd=[1, 10]) == approx([3.2, 32])


def test_outside_a_fit_warns():
    with pytest.warns(RangeWarning, match="10 to 1000"):
        factorial.purchased_cost(equipment="U-tube exchanger", size=2000)
    with pytest.warns(RangeWarning, match="solids_steps"):
        factorial.operators_per_shift(fluid_steps=5, solids_steps=3)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        (factorial.purchased_cost, {"equipment": "boiler", "size": -1}, "size must be above 0"),
        (factorial.purchased_cost, {"equipment": "dryer", "size": 1}, "kettle reboiler"),
        (factorial.installed_cost, {"purchased_usd": 1, "material": "gold"}, "Hastelloy C"),
        (factorial.relocate, {"cost": 1, "to_location": "Atlantis"}, "Germany"),
        (factorial.bridgewater, {"functional_units": 3, "capacity_t_yr": 1e5, "reactor_yield": 80}, "from 0 to 1"),
    ],
)
def test_errors_say_what_is_allowed(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(**arguments)
