"""Appendix E.2: worked values of every correlation, the factor tables and the ranges."""

import numpy as np
import pytest
from pytest import approx

from douglas_kit.checks import RangeWarning
from douglas_kit.shortcuts import cost_index, guthrie


@pytest.mark.parametrize(
    ("item", "size", "options", "fc", "purchased", "installed"),
    [
        (
            "furnace",
            {"duty_mmbtu_h": 100},
            {"design": "pyrolysis", "material": "chrome/moly", "pressure_psig": 1000},
            1.55,
            1212936,
            2206761,
        ),
        (
            "fired_heater",
            {"duty_mmbtu_h": 10},
            {"design": "Dowtherm", "material": "SS", "pressure_psig": 1000},
            1.98,
            201020.5,
            325896.8,
        ),
        (
            "exchanger",
            {"area_ft2": 2000},
            {"design": "kettle", "material": "CS/SS", "pressure_psig": 300},
            4.0745,
            163275.3,
            255041.2,
        ),
        ("compressor", {"power_bhp": 500}, {"design": "reciprocating motor"}, 1.29, 308476.9, 813039.8),
        (
            "vessel",
            {"diameter_ft": 6, "height_ft": 60},
            {"material": "SS clad", "pressure_psig": 300},
            2.7,
            140181.8,
            253365.6,
        ),
    ],
)
def test_worked_costs(item, size, options, fc, purchased, installed):
    factor = getattr(guthrie, f"{item}_factor")
    assert (factor(), factor(**options)) == approx((1, fc))
    cost = getattr(guthrie, item)(**size, ms_index=792, fc=fc)
    assert (cost.purchased_usd, cost.installed_usd) == approx((purchased, installed), rel=1e-6)


def test_trays_and_packing():
    fc = guthrie.tray_factor(spacing_in=18, design="valve", material="SS")
    assert guthrie.trays(diameter_ft=6, stack_height_ft=45, ms_index=792, fc=fc) == approx(33657.36, rel=1e-6)
    assert guthrie.packing(volume_ft3=10, material="Berl porcelain", ms_index=560) == approx(318)


@pytest.mark.parametrize(("rating", "purchased"), [(3, 10353.61), (10, 58947.24), (30, 161581.7)])
def test_blowers(rating, purchased):
    cost = guthrie.blower(flow_ft3_min=4500, rating_psi=rating, ms_index=792)
    assert (cost.purchased_usd, cost.installed_usd) == approx((purchased, 4 * purchased), rel=1e-6)


def test_chart_readings_of_appendix_a():
    assert guthrie.exchanger(area_ft2=1000, ms_index=280).purchased_usd == approx(8900, rel=0.04)
    assert guthrie.blower(flow_ft3_min=4500, rating_psi=30, ms_index=260).purchased_usd == approx(55000, rel=0.04)


def test_a_pressure_between_rows_takes_the_next_higher():
    pressures, factors = [-10, 50, 50.1, 450, 1000], [1.0, 1.0, 1.05, 1.45, 2.5]
    assert [guthrie.vessel_factor(pressure_psig=pressure) for pressure in pressures] == factors
    assert guthrie.vessel_factor(pressure_psig=np.array(pressures)) == approx(factors)


def test_arrays():
    areas = np.array([500.0, 1000.0])
    assert guthrie.exchanger(area_ft2=areas, ms_index=280).purchased_usd == approx([9028.372 / 2**0.65, 9028.372])


@pytest.mark.parametrize(
    ("item", "name", "low", "high"),
    [
        ("furnace", "duty_mmbtu_h", 20, 300),
        ("fired_heater", "duty_mmbtu_h", 2, 30),
        ("exchanger", "area_ft2", 200, 5000),
        ("compressor", "power_bhp", 30, 10000),
    ],
)
@pytest.mark.filterwarnings("error")
def test_only_sizes_outside_the_fit_warn(item, name, low, high):
    cost = getattr(guthrie, item)
    cost(**{name: np.array([low, high])}, ms_index=792)
    for size in (0.99 * low, 1.01 * high):
        with pytest.warns(RangeWarning, match=name):
            cost(**{name: size}, ms_index=792)
    with pytest.raises(ValueError, match=name):
        cost(**{name: -1}, ms_index=792)


def test_what_the_tables_lack_is_refused():
    with pytest.raises(ValueError, match="pressure_psig.*1000"):
        guthrie.vessel_factor(pressure_psig=1200)
    with pytest.raises(ValueError, match="choose from.*CS/SS"):
        guthrie.exchanger_factor(material="gold")


def test_escalation():
    assert cost_index.escalate(cost=9028.372, from_index=113.7, to_index=238.7) == approx(18954.02)


def test_the_largest_exchanger_costs_as_much_as_a_small_compressor():
    largest = guthrie.exchanger(area_ft2=5000, ms_index=792).installed_usd
    assert guthrie.compressor(power_bhp=125, ms_index=792).installed_usd == approx(largest, rel=0.01)
