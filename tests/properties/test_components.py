import numpy as np
import pytest
from pytest import approx

from douglas_kit.checks import RangeWarning
from douglas_kit.properties import bubble_point, bubble_pressure_pa, component, dew_point

ALKANES = {"pentane": 2, "hexane": 3, "heptane": 5}


@pytest.mark.parametrize(
    ("name", "mass", "boils", "critical"),
    [("pentane", 72.151, 309.187, 469.8), ("hexane", 86.176, 341.887, 507.9), ("heptane", 100.205, 371.6, 540.2)],
)
def test_constants_match_biegler_table_11_1(name, mass, boils, critical):
    found = component(name)
    assert (found.molar_mass, found.boiling_point_k, found.critical_temperature_k) == approx(
        (mass, boils, critical), rel=1e-3
    )


def test_water_matches_the_steam_tables():
    water = component("water")
    assert water.vapor_pressure_pa(np.array([298.15, 373.15])) == approx([3169.9, 101418], rel=1e-3)
    assert water.heat_of_vaporization_j_mol() == approx(2256.5 * 18.015, rel=1e-3)
    assert water.liquid_density_kg_m3() == approx(997.0, rel=1e-3)
    assert water.liquid_heat_capacity_j_mol_k() == approx(75.3, rel=2e-3)
    assert water.gas_heat_capacity_j_mol_k() == approx(33.6, rel=2e-3)
    assert water.heat_of_formation_j_mol == approx(-241_820, rel=1e-3)
    assert water.heat_of_combustion_j_mol == 0


@pytest.mark.parametrize(("name", "mmbtu_lbmol"), [("hydrogen", 0.123), ("methane", 0.383), ("benzene", 1.41)])
def test_heats_of_combustion_are_douglas_fuel_values(name, mmbtu_lbmol):
    assert component(name).heat_of_combustion_j_mol / 2.326e6 == approx(mmbtu_lbmol, rel=0.01)


def test_synonyms_are_one_chemical():
    assert component("diphenyl") == component("Biphenyl") == component("92-52-4")
    assert component("acetic_anhydride").atoms == {"C": 4, "H": 6, "O": 3}


@pytest.mark.parametrize(
    ("name", "message"), [("tolune", "did you mean 'toluene'"), ("C2H6O", "dimethyl ether, ethanol"), (" ", "by text")]
)
def test_a_doubtful_name_is_refused(name, message):
    with pytest.raises(ValueError, match=message):
        component(name)


def test_missing_data_and_extrapolation_are_reported():
    with pytest.raises(ValueError, match="no boiling point for 3-sulfolene"):
        _ = component("sulfolene").boiling_point_k
    with pytest.warns(RangeWarning, match="vapour pressure of methane"):
        component("methane").vapor_pressure_pa(300.0)


def test_bubble_and_dew_points_match_antoine_constants():
    bubble, dew = bubble_point(ALKANES), dew_point(ALKANES)
    assert (bubble.temperature_k, dew.temperature_k) == approx((340.854, 357.752), abs=0.1)
    assert list(bubble.alpha.values()) == approx([7.12977, 2.62939, 1], rel=3e-3)
    assert list(dew.alpha.values()) == approx([6.20865, 2.4518, 1], rel=3e-3)
    assert bubble_pressure_pa(ALKANES, bubble.temperature_k) == approx(101325)
    assert bubble_point(dew.x).y == approx(dew.y)


def test_no_bubble_point_above_the_critical_pressure():
    with pytest.raises(ValueError, match="no bubble point"):
        bubble_point({"propane": 1}, 1e7)


def test_vapour_pressure_agrees_with_the_boiling_point():
    heavy = component("1,4-diisopropylbenzene")
    assert heavy.vapor_pressure_pa(heavy.boiling_point_k) == approx(101325, rel=0.1)
