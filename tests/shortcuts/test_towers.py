import numpy as np
import pytest
from chemicals.iapws import iapws95_Tsat
from pytest import approx

from douglas_kit.checks import RangeWarning
from douglas_kit.properties import component
from douglas_kit.shortcuts import absorber_design, column_heat, towers

TOWER = {
    "stages": 24, "vapor_lbmol_h": 500, "top_f": 176, "bottom_f": 231, "top_molar_mass": 78, "bottom_molar_mass": 92,
    "top_latent_btu_lbmol": 13_300, "bottom_latent_btu_lbmol": 14_400,
}  # fmt: skip


def test_size_and_cost_of_a_benzene_column():
    cost = towers.annual_cost(**TOWER)
    sizes = [cost.height_ft, cost.diameter_ft, cost.condenser_ft2, cost.reboiler_ft2]
    assert sizes + [cost.water_usd_yr, cost.steam_usd_yr] == approx(
        [110.4, 5.38027, 950.94, 640, 12_997, 176_103], 1e-5
    )
    # Eq. A.3-20 has 328 where Guthrie's correlation has 101.3 * 3.29.
    exchangers = np.array([cost.condenser_usd_yr, cost.reboiler_usd_yr]) * 3 * 328 / (101.3 * 3.29)
    assert exchangers == approx([80_027.7, 61_866.8], rel=1e-5)
    assert cost.shell_usd_yr == approx(792 / 280 * 101.9 * 5.38027**1.066 * 110.4**0.802 * 3.18 / 3, rel=1e-5)
    assert cost.trays_usd_yr == approx(792 / 280 * 4.7 * 5.38027**1.55 * 96 / 3, rel=1e-5)


def test_arrays_give_the_same_as_numbers():
    both = towers.annual_cost(**TOWER | {"vapor_lbmol_h": np.array([300, 500]), "top_f": np.array([115, 176])})
    first = towers.annual_cost(**TOWER | {"vapor_lbmol_h": 300, "top_f": 115})
    assert both.total_usd_yr == approx([first.total_usd_yr, towers.annual_cost(**TOWER).total_usd_yr])


def test_limits_of_a_tower():
    with pytest.raises(ValueError, match="raise the column's pressure"):
        towers.annual_cost(**TOWER | {"top_f": 95})
    with pytest.raises(ValueError, match="efficiency"):
        towers.annual_cost(**TOWER, efficiency=50)
    with pytest.warns(RangeWarning, match="two shells"):
        towers.annual_cost(**TOWER | {"stages": 60})
    with pytest.raises(ValueError, match="too hot"):
        towers.steam_level(bottom_f=530)


@pytest.mark.parametrize("steam", towers.STEAM_LEVELS)
def test_steam_levels_match_the_steam_tables(steam):
    kelvin = iapws95_Tsat(steam.pressure_psia * 6894.757)
    assert steam.temperature_f == approx(1.8 * kelvin - 459.67, abs=0.6)
    assert steam.latent_btu_lb == approx(
        component("water").heat_of_vaporization_j_mol(kelvin) / 18.015 / 2.326, abs=1.5
    )


def test_a_column_as_a_heat_engine():
    common = {"alpha": [2.5, 1], "feed_k": 365.0, "latent_j_mol": 32_000}
    ends = [column_heat.end_temperature_k(**common, feed=[1, 1], product=x) for x in ([99, 1], [1, 99])]
    span = column_heat.temperature_span_k(**common, top=[99, 1], bottom=[1, 99])
    assert [*ends, span] == approx([353.253, 384.882, 30.9924], rel=1e-5)
    assert column_heat.multieffect_duty(duties=[4_070_400], spans_k=[span], available_k=100) == approx(1_261_510, 1e-5)
    assert [column_heat.effects(span_k=20, available_k=gap) for gap in (5, 39, 40, 100)] == [0, 0, 1, 3]


def test_colburn():
    duty = absorber_design.absorber(absorption_factor=1.4, y_in=np.array([0.01, 0.1]), y_out=1e-4)
    assert [*duty.trays, *duty.transfer_units] == approx([10.0368, 16.8141, 11.8198, 19.8012], rel=1e-5)
    assert absorber_design.absorber(absorption_factor=1, y_in=10, y_out=1).transfer_units == approx(9)


def test_stripper_against_stepping():
    slope, gas_to_liquid, y_in, x_out = 3.0, 0.5, 0.0006, 0.001
    x = x_out
    for _ in range(5):
        x = x_out + gas_to_liquid * (slope * x - y_in)
    assert absorber_design.stripper(stripping_factor=1.5, x_in=x, x_out=x_out, x_equilibrium=y_in / 3).trays == approx(
        5
    )
    with pytest.raises(ValueError, match="stripping_factor"):
        absorber_design.stripper(stripping_factor=0.8, x_in=0.1, x_out=0.001)


def test_several_solutes_against_tray_balances():
    slopes = np.array([1.0, 2.0, 2.8, 9.0])
    y = np.ones(4)
    for _ in range(6):
        y = 1 + 2.8 / slopes * y
    result = absorber_design.several_solutes(slopes=slopes, key=1, key_recovery=1 - 1 / y[1])
    assert [result.trays, *result.recoveries] == approx([6, *(1 - 1 / y)])


def test_absorber_warnings():
    with pytest.warns(RangeWarning, match="Kremser"):
        absorber_design.slope_drift(
            y_in=0.05, liquid_to_gas=2, latent_j_mol=3e4, liquid_cp_j_mol_k=75, temperature_k=298
        )
    with pytest.warns(RangeWarning, match="O'Connell"):
        absorber_design.tray_efficiency(slope=500, molar_mass=18, viscosity_cp=1, density_lb_ft3=62)


def test_the_diameter_gives_the_velocity_of_table_a_3_1():
    vapor, mass = 500, 92
    density = mass / 379
    active_ft2 = 0.88 * np.pi / 4 * towers.diameter_ft(vapor_lbmol_h=vapor, molar_mass=mass, temperature_f=60) ** 2
    factor = vapor * mass / density / 3600 / active_ft2 * density**0.5
    # Trays 2 ft apart flood at 2.51, and the design value is 1.51, which Eq. A.3-10 rounds to 1.5.
    assert factor == approx(1.5, abs=0.01)
    assert factor / 2.51321 == approx(0.6, abs=0.01)
