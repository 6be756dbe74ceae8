import math

import numpy as np
import pytest
from scipy.integrate import quad

from douglas_kit.properties import component
from douglas_kit.simulation.kinetic_reactors import adiabatic_bed, cooled_tubes, stirred_tank
from douglas_kit.simulation.kinetics import Chemistry, PowerLaw, Reaction, gas_enthalpy_mw

NO_HEAT = {"A": (0, 100), "B": (0, 50), "C": (0, 50)}
GAS = {"inlet_k": 500, "pressure_pa": 1e5}


def decay(rate, products=None, **options):
    return Chemistry([Reaction({"A": -1, **(products or {"B": 1})}, rate)], **options)


def test_consecutive_reactions_in_a_liquid_tank():
    steps = [Reaction({a: -1, b: 1}, PowerLaw(k / 3600, 0, {a: 1})) for a, b, k in [("A", "B", 2), ("B", "C", 0.5)]]
    chemistry = Chemistry(steps, liquid=True, liquid_m3_kmol=dict.fromkeys("ABC", 0.1))
    out = stirred_tank(chemistry, {"A": 10}, volume_m3=3, temperature_k=300).flows  # three hours
    assert out == pytest.approx({"A": 10 / 7, "B": 60 / 7 / 2.5, "C": 90 / 7 / 2.5})


def test_a_gas_that_doubles_its_moles():
    chemistry = decay(PowerLaw(0.1, 0, {"A": 1}), {"B": 2}, thermal=NO_HEAT, void_fraction=0.4)
    x = adiabatic_bed(chemistry, {"A": 10}, volume_m3=5, **GAS).conversion("A")
    space_time = 0.4 * 5 * 1e5 / (8314.463 * 500) / (10 / 3600)
    assert 0.1 * space_time == pytest.approx(-2 * math.log(1 - x) - x, rel=1e-5)


def test_an_adiabatic_bed_follows_its_operating_line():
    chemistry = decay(PowerLaw(1e3, 60_000, {"A": 1}, "x"), thermal={"A": (0, 100), "B": (-15_000, 100)})
    bed = adiabatic_bed(chemistry, {"A": 10}, volume_m3=0.9, **GAS)
    assert bed.temperatures_k == pytest.approx(500 + 15 * bed.flow_profiles["B"])
    volume = quad(
        lambda x: 10 / (3.6e6 * math.exp(-60_000 / 8.314463 / (500 + 150 * x)) * (1 - x)), 0, bed.conversion("A")
    )
    assert volume[0] == pytest.approx(0.9, rel=1e-4)


def test_tubes_with_no_reaction_are_an_exchanger():
    size = {"tubes": 2, "diameter_m": 0.05, "length_m": 4, "u_kw_m2_k": 0.2}
    tubes = cooled_tubes(decay(PowerLaw(0, 0, {}), thermal=NO_HEAT), {"A": 10}, **size, coolant_k=400, **GAS)
    left = math.exp(-0.2 * 0.4 * math.pi * 3600 / 1000)
    assert [tubes.temperature_k, tubes.duty_mw] == pytest.approx([400 + 100 * left, (1 - left) / 36], rel=1e-5)


def test_pressure_falls_in_a_straight_line():
    chemistry = decay(PowerLaw(1e-11, 0, {"A": 1}, "p"), thermal={"A": (0, 9), "B": (0, 9)}, catalyst_kg_m3=1000)
    bed = adiabatic_bed(chemistry, {"A": 10}, volume_m3=2, pressure_drop_pa=5e4, **GAS)
    assert bed.conversion("A") == pytest.approx(1 - math.exp(-1e-8 * 3600 * 7.5e4 * 2 / 10), rel=1e-5)


@pytest.mark.parametrize("name", ["methanol", "benzene", "hydrogen", "water", "ethylbenzene"])
@pytest.mark.filterwarnings("ignore::douglas_kit.checks.RangeWarning")
def test_the_enthalpy_fit_follows_the_data_bank(name):
    grid = np.linspace(298.15, 900, 60)
    warming = np.trapezoid(component(name).gas_heat_capacity_j_mol_k(grid), grid)
    assert gas_enthalpy_mw({name: 3.6e6}, 900) - component(name).heat_of_formation_j_mol == pytest.approx(
        warming, rel=3e-3
    )


FIRST_ORDER = PowerLaw(0.01, 0, {"A": 1}, "x")


@pytest.mark.parametrize(
    ("chemistry", "feed", "message"),
    [
        (decay(PowerLaw(1, 0, {}), thermal={"A": (0, 9), "B": (0, 9)}), {"A": 1}, "consuming 'A' after it has run out"),
        (decay(PowerLaw(1, 0, {"Z": 1}), thermal=NO_HEAT), {"A": 1}, "asks for 'Z'"),
        (decay(PowerLaw(1, 0, {"B": -1}), thermal=NO_HEAT), {"A": 1}, "species that is absent"),
        (decay(FIRST_ORDER, thermal={"A": (0, 9), "B": (-1e6, 9)}), {"A": 1}, "leaves the range"),
        (decay(FIRST_ORDER, liquid=True), {"A": 1}, "needs thermal data for 'A'"),
        (decay(FIRST_ORDER, thermal=NO_HEAT), {"A": -1}, "feed of A must be 0 or more"),
        (decay(FIRST_ORDER, thermal=NO_HEAT), {"A": 0}, "must hold something"),
    ],
)
def test_refusals(chemistry, feed, message):
    with pytest.raises(ValueError, match=message):
        adiabatic_bed(chemistry, feed, volume_m3=1, **GAS)


def test_a_tank_of_gas_needs_its_pressure():
    with pytest.raises(ValueError, match="need pressure_pa"):
        stirred_tank(decay(PowerLaw(1, 0, {"A": 1})), {"A": 1}, volume_m3=1, temperature_k=400)
