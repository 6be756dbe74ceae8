import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from douglas_kit.shortcuts.compressors import discharge_temperature_f, power_hp, stages_needed

GAS = {"inlet_f": 100, "pressure_ratio": 3, "exponent": 0.29}


def test_power_is_the_books_equation_in_suction_volume():
    pressure = 50 * 144
    volume = 1000 / 60 * 10.7316 * 559.67 / 50
    book = 3.03e-5 / 0.29 * pressure * volume * (3**0.29 - 1)
    assert power_hp(flow_lbmol_h=1000, **GAS) == approx(book, rel=2e-4)


def test_power_is_the_integral_of_v_dp():
    k = 1 / (1 - 0.29)
    btu_lbmol = quad(lambda p: 1.98588 * 559.67 * p ** (-1 / k), 1, 3)[0]
    assert power_hp(flow_lbmol_h=1000, **GAS, efficiency=0.8) == approx(1000 * btu_lbmol / 2544.43 / 0.8, rel=1e-5)


def test_many_stages_tend_to_isothermal_work():
    powers = power_hp(flow_lbmol_h=1, **GAS, stages=np.array([1, 2, 3, 100_000]))
    assert (np.diff(powers) < 0).all()
    assert powers[-1] == approx(1.98588 * 559.67 * np.log(3) / 2544.43, rel=1e-5)


def test_lost_work_heats_the_gas():
    assert discharge_temperature_f(**GAS) == approx(310.0, abs=0.05)
    assert discharge_temperature_f(**GAS, efficiency=0.7) == approx(100 + 210.0 / 0.7, abs=0.1)


def test_stages_needed_is_the_first_count_that_is_cool_enough():
    gas = {"inlet_f": 90, "pressure_ratio": np.geomspace(4, 300, 40), "exponent": 0.29, "efficiency": 0.8}
    stages = stages_needed(**gas, max_discharge_f=300)
    assert (discharge_temperature_f(**gas, stages=stages) <= 300).all()
    assert (discharge_temperature_f(**gas, stages=stages - 1) > 300).all()
    assert stages_needed(inlet_f=90, pressure_ratio=1, exponent=0.29, max_discharge_f=300) == 1


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"exponent": 1.4}, "not the heat-capacity ratio"),
        ({"pressure_ratio": 0.5}, "pressure_ratio"),
        ({"inlet_f": -500}, "absolute zero"),
        ({"efficiency": 80}, "efficiency"),
        ({"stages": 1.5}, "whole number"),
    ],
)
def test_impossible_input_is_refused(change, cause):
    with pytest.raises(ValueError, match=cause):
        power_hp(flow_lbmol_h=1, **GAS | change)
