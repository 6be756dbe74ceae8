"""Douglas's chapter 3."""

import numpy as np
import pytest
from pytest import approx

from douglas_kit.shortcuts import absorption
from douglas_kit.shortcuts.solvent_recovery import acetone_plant

pytestmark = pytest.mark.filterwarnings("error")


@pytest.mark.parametrize(
    ("gamma", "psat", "slope", "solvent"), [(6.7, 229, 2.018816, 1941.697), (7.8, 421, 4.320789, 4155.735)]
)
def test_solvent_rate(gamma, psat, slope, solvent):
    assert absorption.equilibrium_slope(activity_coefficient=gamma, vapor_pressure=psat, pressure=760) == approx(slope)
    assert absorption.solvent_flow(gas=687, slope=slope) == approx(solvent)


def test_mibk_loss():
    assert 35 * 8150 * absorption.solvent_loss(gas=687, vapor_pressure=0.0237, pressure=1) == approx(4757157)


def test_trays_exact_and_by_the_rule():
    loss = np.array([0.01, 0.005, 0.001])
    assert absorption.kremser_trays(absorption_factor=1.4, y_in=1, y_out=loss) == approx([10.03679, 12.06036, 16.81413])
    assert absorption.rule_of_thumb_trays(loss=loss) == approx([10, 11.80618, 16])
    assert absorption.kremser_recovery(absorption_factor=2, trays=5) == approx(0.984127)


@pytest.mark.parametrize("factor", [0.6, 1 - 1e-13, 1, 1 + 1e-9, 1.4, 3])
@pytest.mark.parametrize("x_in", [0, 0.002])
def test_against_stepping_down_the_tower(factor, x_in):
    slope, y_out = 2.0, 0.005
    y = y_out
    for _ in range(6):
        y = y_out + factor * slope * (y / slope - x_in)
    assert absorption.kremser_trays(
        absorption_factor=factor, y_in=y, y_out=y_out, y_equilibrium=slope * x_in
    ) == approx(6)
    assert absorption.kremser_recovery(absorption_factor=factor, trays=6) == approx((y - y_out) / (y - slope * x_in))


def test_a_tall_tower_stops_at_the_absorption_factor():
    assert absorption.kremser_recovery(absorption_factor=np.array([0.8, 3]), trays=5000) == approx([0.8, 1])


@pytest.mark.parametrize(
    ("given", "message"),
    [
        ({"absorption_factor": 0.9}, "no number of trays"),
        ({"absorption_factor": 0.99}, "no number of trays"),
        ({"absorption_factor": -1}, "absorption_factor"),
        ({"y_equilibrium": 1e-4}, "y_equilibrium"),
        ({"y_out": 0.02}, "y_in"),
    ],
)
def test_impossible_absorbers(given, message):
    with pytest.raises(ValueError, match=message):
        absorption.kremser_trays(**{"absorption_factor": 1.4, "y_in": 0.01, "y_out": 1e-4} | given)


def test_optimum_loss_beats_the_printed_one():
    value = 15.5 * 10 * 8150
    loss = np.array([absorption.optimum_loss(solute_usd_yr=value, tray_usd_yr=850), 0.004037206])
    assert loss[0] == approx(0.001753336)
    assert value * loss + 850 * absorption.rule_of_thumb_trays(loss=loss) == approx([14571.19, 15608.99])


def test_stream_costs_of_the_acetone_plant():
    costs = acetone_plant().costs_usd_yr
    assert costs["acetone lost"] == approx(2 * 6572.893)
    assert costs["water and effluent"] == approx(6086.012 + (6835.446 + 25632.92) * 1941.697 / 1943)
    assert costs["compression"] == 0


def test_equipment_of_the_acetone_plant_by_hand():
    def exchanger(area):
        return 792 / 280 * 101.3 * 3.29 / 3 * area**0.65

    costs, capacity = acetone_plant().costs_usd_yr, 1941.7 * 18
    diameter, stack = (4 / np.pi * 2.1e-4 * 697.3 * (29 * 391.4) ** 0.5) ** 0.5, 2 * 12.06 / 0.3
    tower = 101.9 * diameter**1.066 * (1.15 * stack) ** 0.802 * 3.18 + 4.7 * diameter**1.55 * stack
    assert costs["absorber"] == approx(792 / 280 * tower / 3, rel=0.01)
    preheat, cool = capacity * 123, capacity * 112
    utilities = 8150 * (preheat / 933 * 2.8e-3 + cool / 30 / 8.34 * 6e-5)
    expected = utilities + exchanger(preheat / 11250) + exchanger(cool / 150 / (82 / np.log(9.2)))
    assert costs["heating and cooling"] == approx(expected, rel=1e-4)


def test_recycled_water_is_warmer_and_not_clean():
    plant = acetone_plant(recycle=True)
    assert plant.solvent_lbmol_h == approx(4155.735)
    assert plant.absorber_trays == approx(np.log(0.4 * (1.4 - 0.005) / (0.4 * 0.005) + 1) / np.log(1.4) - 1)
    with pytest.raises(ValueError, match="equilibrium"):
        acetone_plant(recycle=True, loss=0.003)


def test_figures_quoted_in_lesson_03():
    factors = np.array([1.1, 1.4, 2.5])
    assert np.diff(absorption.kremser_trays(absorption_factor=factors, y_in=1, y_out=0.005)) == approx(
        [-19, -7], abs=0.5
    )
    edges = absorption.kremser_trays(absorption_factor=np.array([1.35, 1.5]), y_in=1, y_out=0.005)
    assert absorption.rule_of_thumb_trays(loss=0.005) / edges == approx([0.9, 1.1], abs=0.04)
    short, tall = acetone_plant(loss=0.01), acetone_plant(loss=0.005)
    extra = tall.costs_usd_yr["absorber"] - short.costs_usd_yr["absorber"]
    assert extra / (tall.absorber_trays - short.absorber_trays) == approx(4000, rel=0.1)
    # Van 't Hoff's equation gives the heat of absorption from the two slopes.
    assert 1.987 * np.log(4.32 / 2.02) / (1 / 537 - 1 / 564) == approx(17_000, rel=0.01)
