"""Each block alone, fed with the printed flows of Douglas's Table 12.2-6 where there are any."""

import pytest

from douglas_kit.checks import RangeWarning
from douglas_kit.properties import component
from douglas_kit.simulation import (
    AdiabaticFlash,
    Compressor,
    Flash,
    Flowsheet,
    Heater,
    Mixer,
    Pump,
    Reaction,
    Reactor,
    Separator,
    ShortcutColumn,
    Splitter,
)
from douglas_kit.simulation.hda import BOOK_K_VALUES, CHEMICALS

S01 = [1577.14, 2399.24, 296.602, 92.8057, 4.61002], 1265, 500
S06 = [0, 0.0556, 266.046, 89.3291, 4.60963], 370.21, 150
S10 = [0, 0, 1.33023, 88.7936, 0.02305], 231.2, 15
S21 = [1383.4, 2096.72, 26.1247, 3.05241, 0.00035], 100.1, 465
S16 = [1851.3, 2121.32, 27.455, 371.221, 0.0234], 126.11, 535
DEALKYLATION = Reaction({"toluene": -1, "hydrogen": -1, "benzene": 1, "methane": 1}, "toluene", 0.75)
COUPLING = Reaction({"benzene": -2, "diphenyl": 1, "hydrogen": 1}, "benzene", 0.03)
KEYS = {"light_key": "benzene", "heavy_key": "toluene", "heavy_recovery": 0.999, "pressure_psia": 15}


def run(block, *feeds, outlets=1, chemicals=CHEMICALS):
    plant = Flowsheet(chemicals)
    for i, (flows, temperature, pressure) in enumerate(feeds):
        plant.feed(
            f"in{i}", dict(zip(chemicals, flows, strict=True)), temperature_f=temperature, pressure_psia=pressure
        )
    names = [f"out{i}" for i in range(outlets)]
    plant.add("B", block, list(plant.feeds), names)
    solution = plant.solve()
    assert all(abs(row[-1]) < 1e-7 for row in solution.balances().rows)
    return *(solution[name] for name in names), solution.reports["B"]


def test_flash_with_the_books_k_values():
    feed = [1549, 2323, 265, 91.1, 4.2], 100, 465
    vapor, liquid, report = run(Flash(temperature_f=100, pressure_psia=465, k_values=BOOK_K_VALUES), feed, outlets=2)
    assert report["vapor_fraction"] == pytest.approx(0.9197, abs=1e-4)
    assert liquid.vector == pytest.approx([1.3643, 10.0976, 236.797, 87.4667, 4.19961], rel=1e-4)
    assert vapor["benzene"] == pytest.approx(28.2028, rel=2e-4)
    assert report["K of benzene"] == pytest.approx(0.010401)


def test_flash_duty():
    *_, report = run(Flash(temperature_f=100, pressure_psia=465), S01, outlets=2)
    assert report["duty_btu_h"] == pytest.approx(-73_355e3, rel=0.015)


def test_a_flash_of_one_phase_leaves_the_other_outlet_empty():
    vapor, liquid, _ = run(Flash(temperature_f=600, pressure_psia=465), S01, outlets=2)
    assert (liquid.total, liquid.temperature_f, vapor.vapor_fraction) == (0, None, 1)


def test_valve_and_adiabatic_drum():
    mixed, _ = run(AdiabaticFlash(pressure_psia=15), S06)
    assert mixed.temperature_f == pytest.approx(193.69, abs=1)
    assert mixed.vapor_fraction == pytest.approx(0.5458, abs=0.01)
    vapor, liquid, _ = run(AdiabaticFlash(pressure_drop_psi=135), S06, outlets=2)
    assert vapor.total == pytest.approx(mixed.total * mixed.vapor_fraction)
    assert liquid.temperature_f == pytest.approx(mixed.temperature_f)


def test_separator_products_are_saturated():
    s04 = [1.48202, 11.119, 266.847, 89.3291, 4.60963], 98.89, 150
    gas, bottoms, _ = run(Separator({"hydrogen": 1, "methane": 0.995, "benzene": 0.003}, "partial"), s04, outlets=2)
    assert gas.vector == pytest.approx([1.48202, 11.0634, 0.80054, 0, 0], rel=1e-4)
    assert [gas.temperature_f, bottoms.temperature_f] == pytest.approx([141.9678, 371.0171], abs=0.1)
    kept = run(Separator({"hydrogen": 0.9}, None), S21, outlets=2)[:2]
    assert [stream.temperature_f for stream in kept] == pytest.approx([100.1, 100.1])
    with pytest.raises(ValueError, match="stream 'out0' from block 'B': there is no bubble point"):
        run(Separator({"hydrogen": 1, "methane": 0.995, "benzene": 0.003}), s04, outlets=2)


def test_mixer():
    feeds = [(S10[0], 231.2, 535), ([0, 0, 0, 279.375, 0], 100, 575), ([467.9, 24.6, 0, 0, 0], 100, 575)]
    mixed, _ = run(Mixer(), *feeds, (S21[0], 124.65, 535), ([0] * 5, 100, 1))
    assert mixed.vector == pytest.approx(S16[0], rel=1e-4)
    assert (mixed.temperature_f, mixed.pressure_psia) == (pytest.approx(126.11, abs=0.5), 535)
    assert mixed.vapor_fraction == pytest.approx(0.9111, abs=0.003)


def test_splitter():
    *outlets, _ = run(Splitter([0.2, 0.3]), S16, outlets=3)
    assert [stream["toluene"] / 371.221 for stream in outlets] == pytest.approx([0.2, 0.3, 0.5])
    assert outlets[2].temperature_f == pytest.approx(126.11)


def test_heater_by_temperature_and_by_duty():
    nitrogen = {"chemicals": ["nitrogen"]}
    _, report = run(Heater(temperature_f=177), ([100], 77, 15), **nitrogen)
    assert report["duty_btu_h"] == pytest.approx(100 * 6.97 * 100, rel=0.003)
    warmed, _ = run(Heater(duty_btu_h=69_700, pressure_drop_psi=2), ([100], 77, 15), **nitrogen)
    assert (warmed.temperature_f, warmed.pressure_psia) == (pytest.approx(177, abs=0.3), 13)


def test_pump_is_sized_on_the_true_density():
    liquid, report = run(Pump(pressure_psia=535, efficiency=0.5, driver_efficiency=0.8), S10)
    assert [report["flow_gpm"], report["fluid_hp"]] == pytest.approx([21.22631, 6.438647], rel=0.003)
    assert report["electricity_kw"] == pytest.approx(0.7457 * 6.438647 / 0.5 / 0.8, rel=0.003)
    assert 231.2 < liquid.temperature_f < 240


def test_compressor_does_not_heat_the_gas_with_mechanical_losses():
    gas, report = run(Compressor(pressure_psia=535, efficiency=0.8, mechanical_efficiency=0.8), (S21[0], 100, 465))
    assert report["work_btu_h"] == pytest.approx(692_287, rel=0.002)
    assert report["brake_hp"] == pytest.approx(340.1, rel=0.002)
    assert gas.temperature_f == pytest.approx(124.65, abs=0.5)


@pytest.mark.parametrize(
    ("kind", "psia", "ratio"),
    [
        ("centrifugal", 3, 3 ** (0.4 / 0.8)),
        ("isentropic", 3, 1 + (3**0.4 - 1) / 0.8),
        ("turbine", 0.5, 1 + (0.5**0.4 - 1) * 0.8),
    ],
)
def test_machines_on_an_ideal_monatomic_gas(kind, psia, ratio):
    gas, _ = run(Compressor(pressure_psia=psia, efficiency=0.8, kind=kind), ([10], 80.33, 1), chemicals=["argon"])
    assert (gas.temperature_f + 459.67) / 540 == pytest.approx(ratio, rel=5e-4)


def test_reciprocating_displacement():
    machine = Compressor(pressure_psia=3, efficiency=1, kind="reciprocating", clearance=0.1)
    _, report = run(machine, ([10], 80.33, 1), chemicals=["argon"])
    filling = 1 - 0.03 + 0.1 * (1 - 3**0.6)
    assert report["displacement_ft3_min"] == pytest.approx(10 * 10.7316 * 540 / 60 / filling, rel=1e-3)


def test_reactions_run_in_turn():
    effluent, _ = run(Reactor([DEALKYLATION, COUPLING], temperature_f=1265, pressure_psia=500), S16)
    assert effluent.vector == pytest.approx([1577.47, 2399.74, 296.695, 92.8054, 4.61146], rel=1e-4)


def test_reactor_duty_is_the_heat_of_reaction():
    gases = {"chemicals": ["ethylene", "hydrogen", "ethane"]}
    reactions = [Reaction({"ethylene": -1, "hydrogen": -1, "ethane": 1}, "ethylene", 1)]
    _, report = run(Reactor(reactions, temperature_f=77), ([1, 30, 0], 77, 1), **gases)
    assert report["duty_btu_h"] * 2.326 == pytest.approx(-136_400, rel=0.005)  # J/mol, from the NIST WebBook's range
    hot, _ = run(Reactor(reactions), ([1, 299, 0], 77, 1), **gases)
    assert hot.temperature_f - 77 == pytest.approx(1.8 * 136_400 / (299 * 28.95), rel=0.01)


def test_a_reactant_that_runs_out():
    lean = [10, 0, 0, 100, 0], 1200, 500
    with pytest.raises(ValueError, match="block 'B': hydrogen runs out in reaction 1, at a conversion of 0.1"):
        run(Reactor([DEALKYLATION]), lean)
    with pytest.warns(RangeWarning, match="hydrogen runs out"):
        assert run(Reactor([DEALKYLATION], if_short="warn"), lean)[0].vector == pytest.approx([0, 10, 10, 90, 0])


def test_shortcut_column():
    top, bottom, report = run(ShortcutColumn(**KEYS, q=0.4542), S06, outlets=2)
    assert top.vector == pytest.approx([0, 0.0556, 264.716, 0.08933, 0], rel=1e-4)
    found = [report[name] for name in ("fenske_min_stages", "min_stages", "min_reflux", "reboiler_f")]
    assert found == pytest.approx([13.90265, 13.65955, 1.079833, 234.9943], rel=1e-3)
    assert report["stages"] == pytest.approx(31.83708, rel=0.003)  # that figure has the exponent 0.5668
    # Benzene takes 13,200 Btu/lbmol to boil; the dissolved methane adds a little subcooling.
    assert -report["condenser_btu_h"] == pytest.approx(264.86 * (1 + 1.2 * 1.0798) * 13_200, rel=0.03)
    *_, again = run(ShortcutColumn(**KEYS, q=0.4542, stages=report["stages"]), S06, outlets=2)
    assert run(ShortcutColumn(**KEYS), S06, outlets=2)[-1]["q"] == pytest.approx(0.4542, abs=0.01)
    assert again["reflux"] / again["min_reflux"] == pytest.approx(1.2)


def test_a_cold_feed_has_q_above_one():
    *_, report = run(ShortcutColumn(**KEYS, condenser="partial"), ([0, 0, 50, 50, 0], 100, 15), outlets=2)
    assert report["q"] == pytest.approx(1 + 37.5 * 99 / 14_000, abs=0.03)
    assert report["condenser_btu_h"] == pytest.approx(-report["reflux"] * 49.8 * 13_200, rel=0.02)


@pytest.mark.parametrize(
    ("block", "feed", "outlets", "message"),
    [
        (Pump(pressure_psia=600), S21, 1, "needs a liquid"),
        (Pump(pressure_psia=10), S10, 1, "already at 15"),
        (Compressor(pressure_psia=600), S16, 1, "needs a gas"),
        (Compressor(pressure_psia=100), S21, 1, "cannot go from 465 to 100"),
        (AdiabaticFlash(pressure_psia=600), S21, 1, "cannot raise the pressure"),
        (Mixer(pressure_drop_psi=20), S10, 1, "more than the 15 psia"),
        (Heater(duty_btu_h=1e12), S10, 1, "no temperature"),
        (Splitter(0.5), S10, 3, "outlets must number 2"),
        (Separator({"xylene": 1}), S10, 2, "unknown chemical 'xylene'"),
        (Flash(temperature_f=100, pressure_psia=15, k_values={"hydrogen": 9}), S10, 2, "no entry for methane"),
        (Reactor([Reaction({"toluene": -1, "benzene": 1}, "toluene", 0.5)]), S10, 1, "does not balance"),
        (ShortcutColumn(light_key="toluene", heavy_key="benzene"), S06, 2, "less volatile"),
        (ShortcutColumn(**KEYS, reflux=0.5), S06, 2, "above its minimum"),
        (ShortcutColumn(**KEYS, stages=10), S06, 2, "above the minimum, 13.7"),
    ],
)
def test_impossible_duties_name_the_block(block, feed, outlets, message):
    with pytest.raises(ValueError, match=f"block 'B'.*{message}"):
        run(block, feed, outlets=outlets)


@pytest.mark.parametrize(
    "make",
    [
        lambda: Splitter([0.7, 0.6]),
        lambda: Heater(),
        lambda: Flash(temperature_f=-500, pressure_psia=15),
        lambda: Separator({"benzene": 1.2}),
        lambda: Compressor(pressure_psia=50, efficiency=80),
        lambda: Reaction({"benzene": 1}, "benzene", 0.5),
        lambda: Reactor(DEALKYLATION),
    ],
)
def test_impossible_settings_are_refused_at_once(make):
    with pytest.raises(ValueError, match="must|give"):
        make()


def test_an_adiabatic_drum_with_free_water_keeps_its_energy_and_warns():
    with pytest.warns(RangeWarning, match="two liquids"):
        feed = [10, 10, 10], 200, 500
        gas, *_ = run(AdiabaticFlash(pressure_psia=100), feed, outlets=2, chemicals=["methane", "water", "decane"])
    saturation_psia = component("water").vapor_pressure_pa(gas.state.temperature_k) / 6894.76
    assert gas.fraction("water") * 100 == pytest.approx(saturation_psia, rel=0.1)
