"""Luyben's plants against his printed results, and against a separate recomputation with the same assumptions."""

import math

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq

from douglas_kit.properties import component
from douglas_kit.shortcuts import distillation
from douglas_kit.simulation.cases import chemistry, trade_offs, whole_plants
from douglas_kit.simulation.cases.chemistry import CO, CO2, DEB, DIPA, DME, IPA, MIPA, PDIB
from douglas_kit.simulation.cases.reactor_column import reactor_column
from douglas_kit.simulation.kinetic_reactors import adiabatic_bed, cooled_tubes, stirred_tank

ATM = 101_325


def tubes(reactions, feed, count, diameter, length, u, coolant, inlet, pressure, drop=0):
    size = {"tubes": count, "diameter_m": diameter, "length_m": length, "u_kw_m2_k": u}
    return cooled_tubes(
        reactions, feed, **size, coolant_k=coolant, inlet_k=inlet, pressure_pa=pressure, pressure_drop_pa=drop
    )


@pytest.mark.parametrize("name", sorted(set(chemistry.__all__) - {"MMH"}))
def test_every_restored_reaction_conserves_atoms(name):
    for reaction in getattr(chemistry, name).reactions:
        for element in "CHON":
            assert sum(n * component(each).atoms.get(element, 0) for each, n in reaction.stoichiometry.items()) == 0


@pytest.mark.parametrize(
    ("k1", "holdups", "recomputed", "printed"),
    [
        (15, [50, 55, 60], [3.994161, 3.985575, 3.990642], [4.011, 4.0, 4.003]),
        (25, [30, 35, 40], [2.65249, 2.633688, 2.639467], [2.655, 2.633, 2.637]),
        (50, [15, 20, 25], [1.63839, 1.584092, 1.591467], [1.636, 1.578, 1.584]),
    ],
)
def test_table_2_1(k1, holdups, recomputed, printed):
    found = [reactor_column(holdup_kmol=holdup, k1_per_h=k1).tac_usd_yr / 1e6 for holdup in holdups]
    assert found == approx(recomputed, rel=1e-5)
    assert found == approx(printed, rel=0.005)


def test_mmh_reactor():
    def run(back):
        return stirred_tank(
            chemistry.MMH, {"methanol": 50 + back, "MH": 129.5 - back}, volume_m3=12, temperature_k=400
        ).flows

    out = run(brentq(lambda back: run(back)["methanol"] - back, 1, 10))
    assert [out["MMH"], out[DME], sum(out.values())] == approx([48.97278, 0.5136098, 130.0136], rel=1e-3)


def test_mmh_plant_table_12_3():
    designs = {volume: whole_plants.mmh(volume_m3=volume) for volume in (5, 10, 12, 15, 20)}
    totals = [design["total_mh_kmol_h"] for design in designs.values()][:4]
    assert totals == approx([190.55, 137.3193, 131.9666, 127.7778], rel=2e-3)
    assert totals == approx([185, 135, 129.5, 125.5], rel=0.032)
    assert [designs[volume].tac_usd_yr / 1e6 for volume in (10, 12, 15)] == approx([1.3633, 1.3504, 1.351], rel=0.03)
    assert min(designs, key=lambda volume: designs[volume].tac_usd_yr) in (12, 15)


@pytest.mark.parametrize(
    ("count", "celsius", "c3", "benzene", "total", "recomputed", "printed"),
    [
        (342, 360, 110, 104.2, 207, (1.99738, 420.9539, 444.8159), (1.952, 427)),
        (342, 374, 104.1, 99.81, 207, (2.549526, 415.0809, 477.2674), (2.588, 419)),
        (342, 382, 102.6, 100.24, 250, (1.861572, 424.1778, 472.2011), (1.898, 428)),
        (1000, 363, 102.55, 99.07, 207, (1.88021, 364.0264, 446.2233), (1.85, 364)),
        (1500, 358, 101.93, 98.78, 207, (1.591519, 358.3577, 431.0516), (1.55, 358.5)),
    ],
)
def test_cumene_reactor_table_9_3(count, celsius, c3, benzene, total, recomputed, printed):
    impurity, hot = 0.044 * (total - benzene), celsius + 273.15
    feed = {"propylene": 0.95 * c3, "propane": 0.05 * c3 + impurity, "benzene": total - impurity}
    out = tubes(chemistry.CUMENE, feed, count, 0.0763, 6, 0.065, hot, hot, 25e5)
    assert [out.flows[PDIB], out.temperature_k - 273.15, out.peak_k - 273.15] == approx(recomputed, rel=3e-3)
    assert (out.flows[PDIB], out.temperature_k - 273.15) == (approx(printed[0], rel=0.03), approx(printed[1], abs=6.5))


def test_cumene_plant_table_9_3():
    designs = [whole_plants.cumene(tubes=count) for count in (342, 1000, 1500)]
    assert [design["fresh_c3_kmol_h"] for design in designs] == approx([104.1, 102.55, 101.93], rel=0.005)
    assert [design["fresh_benzene_kmol_h"] for design in designs] == approx([99.81, 99.07, 98.78], rel=0.005)
    assert [design.tac_usd_yr / 1e6 for design in designs] == approx([91.337, 90.695, 90.693], rel=0.006)


def test_first_ethylbenzene_tank():
    out = stirred_tank(chemistry.ETHYLBENZENE, {"ethylene": 630.6, "benzene": 1600}, volume_m3=200, temperature_k=434)
    assert [out.flows[name] for name in ("ethylene", "ethylbenzene", DEB)] == approx(
        [6.118926, 464.4151, 80.033], rel=0.015
    )
    assert [out.flows["ethylbenzene"], out.flows[DEB]] == approx([464.4, 80.5], rel=0.007)


def test_ethylbenzene_plant_table_10_5():
    design = whole_plants.ethylbenzene(volume_m3=200, total_benzene_kmol_h=1600)
    assert design["temperature_k"] == approx(434, abs=1)
    assert design["reactor_duty_mw"] == approx(10.3, rel=0.03)
    assert [column.condenser_mw for column in design.columns.values()] == approx([15.6, 11.72], rel=0.1)
    for volume, benzene, printed in [(150, 1800, 258), (200, 1500, 389.6), (200, 1600, 282.2), (250, 1500, 276.9)]:
        design = whole_plants.ethylbenzene(volume_m3=volume, total_benzene_kmol_h=benzene)
        assert design["deb_recycle_kmol_h"] == approx(printed, rel=0.14)
        assert design.reactors[1].flows["ethylbenzene"] == approx(630.6, rel=1e-3)


@pytest.mark.parametrize(
    ("reactor", "size", "hot", "recomputed", "printed"),
    [
        ("one bed", 0.6, 590, 118.2216, 117.9), ("one bed", 0.7, 570, 112.2132, 111.4),
        ("one bed", 0.8, 555, 107.7886, 106.2),
        ("two beds", 0.4, 650, 105.8973, 107.1), ("two beds", 0.5, 620, 96.17578, 97.23),
        ("tubes", 200, 665, 111.0452, 109.9), ("tubes", 300, 655, 102.3156, 102.7),
        ("tubes", 400, 645, 97.39987, 98.14),
    ],
)  # fmt: skip
def test_dimethyl_ether_tables_13_3_to_13_5(reactor, size, hot, recomputed, printed):
    volume = 2.5 * math.pi * {"one bed": size**3, "two beds": 2 * size**3, "tubes": size * 0.0254**2}[reactor]
    design = whole_plants.dimethyl_ether(reactor=reactor, volume_m3=volume, temperature_k=hot)
    assert design["recycle_kmol_h"] == approx(recomputed, rel=1e-3)
    assert design["recycle_kmol_h"] == approx(printed, rel=0.016)
    assert whole_plants.dimethyl_ether(reactor=reactor, volume_m3=volume)["temperature_k"] == approx(hot, abs=10)


def test_methanol_reactor_and_loop():
    feed = {CO2: 3976, "hydrogen": 28920, "methanol": 150, "water": 25, CO: 4066, "methane": 11251, "nitrogen": 1573}
    out = tubes(chemistry.METHANOL, feed, 8000, 0.03675, 12.2, 0.2838, 537.15, 423.15, 110e5, 1.5e5)
    found = [out.flows["hydrogen"], out.flows[CO], out.flows[CO2], out.temperature_k - 273.15, out.duty_mw]
    assert found == approx([21608.63, 1476.096, 3265.479, 266.4329, 27.29779], rel=3e-3)
    loop = trade_offs.methanol(vent_split=0.022)
    assert [loop["recycle_kmol_h"], loop["inert_fraction"]] == approx([38_465, 0.325], rel=0.05)
    assert loop["methanol_kmol_h"] == approx(3278, rel=0.01)


def test_butyl_acetate_table_8_2():
    cases = [(2, 330), (2, 350), (2, 400), (0.5, 350), (4, 350), (6, 350)]
    found = [100 + trade_offs.butyl_acetate(volume_m3=v, temperature_k=t)["light_recycle_kmol_h"] for v, t in cases]
    assert found == approx([274.9445, 272.2754, 279.175, 278.7277, 271.2302, 270.8836], rel=1e-3)
    assert found == approx([277.03, 272.17, 279.14, 278.27, 271.16, 270.84], rel=0.008)


def test_acetone():
    for count, salt in [(300, 752), (200, 761), (100, 826)]:
        out = tubes(
            chemistry.ACETONE, {IPA: 38.6352, "water": 19.2048}, count, 0.0504, 6.096, 0.06, salt, 456, 17.5 * ATM
        )
        assert [out.conversion(IPA), -out.duty_mw] == approx([0.896, 1.098], rel=2e-3)
        assert trade_offs.acetone(tubes=count, pressure_atm=17.5)["salt_k"] == approx(salt, abs=3.5)


def test_isopropylamine():
    lbmol_h = {IPA: 100.5, "ammonia": 313, MIPA: 0.3, DIPA: 40, "water": 0.4, "hydrogen": 26.5}
    feed = {name: 0.45359237 * flow for name, flow in lbmol_h.items()}
    out = adiabatic_bed(chemistry.ISOPROPYLAMINE, feed, volume_m3=69.603, inlet_k=431.483, pressure_pa=23.442e5)
    assert [out.flows[IPA] / 0.45359237, out.flows[DIPA] / 0.45359237] == approx([0.4006879, 40.45613], rel=0.03)
    assert 1.8 * out.temperature_k - 459.67 == approx(350.93, abs=0.3)
    designs = {flow: trade_offs.isopropylamine(total_ammonia_lbmol_h=flow) for flow in (200, 300, 400)}
    assert designs[300]["dipa_recycle_lbmol_h"] == approx(40, rel=0.04)
    assert min(designs, key=lambda flow: designs[flow].tac_usd_yr) == 300


def test_styrene():
    bed = {"volume_m3": math.pi / 4 * 3.3**2 * 3.5, "inlet_k": 923.15}
    first = adiabatic_bed(chemistry.STYRENE, {"ethylbenzene": 225.1, "water": 3400}, **bed, pressure_pa=270e3)
    out = adiabatic_bed(chemistry.STYRENE, first.flows, **bed, pressure_pa=240e3).flows
    assert [out["ethylbenzene"], out["styrene"], first.temperature_k - 273.15] == approx(
        [72.99667, 122.3292, 590.4989], rel=3e-3
    )
    recycles = [trade_offs.styrene(inlet_c=inlet)["recycle_kmol_h"] for inlet in (550, 560, 580, 600, 650)]
    assert recycles == approx([391.7, 327.8, 232.2, 165.9, 73.46], rel=0.12)


@pytest.mark.filterwarnings("ignore::douglas_kit.checks.RangeWarning")
def test_carbonylation_follows_the_book_only_with_the_misprint():
    printed = trade_offs.carbonylation(as_printed=True)
    assert [printed.duty_mw, printed.temperature_k, printed.peak_k] == approx([7.149062, 476.8053, 482.8706], rel=1e-3)

    # With the true activation energy, the peak comes where the ether runs out; integrate in the extent up to there.
    flows, change = np.array([278.5, 602, 17.3, 232]), np.array([-1, -1, 1, 0])
    gases = [component(name) for name in (DME, CO, "methyl acetate", "hydrogen")]

    def slopes(extent, state):
        hot, position, heat = state
        now, capacity = flows + change * extent, np.array([gas.gas_heat_capacity_j_mol_k(hot) for gas in gases])
        pressure = (32 - 1.5 * position) * ATM * now[1] / now.sum()
        rate = 3600 * 1500 * 19.635 * 8.2e-5 * math.exp(-8370 / hot) * pressure
        warming = (-heat - 3600 * 0.28 * 1570.8 * (hot - 460) / rate) / (now @ capacity)
        return [warming, 1 / rate, change @ capacity * warming]

    heat = change @ [gas.heat_of_formation_j_mol + 51.85 * gas.gas_heat_capacity_j_mol_k(324) for gas in gases]
    peak = solve_ivp(slopes, (0, 278.5), [350, 0, heat], method="LSODA", rtol=1e-6).y[0].max()
    assert trade_offs.carbonylation().peak_k == approx(peak, abs=2)
    assert peak > 840


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: reactor_column(holdup_kmol=19), "too small"),
        (lambda: whole_plants.mmh(volume_m3=2), "too small"),
        (lambda: whole_plants.ethylbenzene(volume_m3=200, total_benzene_kmol_h=1200), "cannot destroy"),
        (lambda: whole_plants.dimethyl_ether(reactor="one bed", volume_m3=1, temperature_k=500), "too cold"),
        (lambda: whole_plants.dimethyl_ether(reactor="tank", volume_m3=1), "unknown reactor"),
        (lambda: trade_offs.butyl_acetate(total_butanol_kmol_h=100), "more butanol"),
        (lambda: reactor_column(holdup_kmol=35)["reflux"], "unknown result"),
    ],
)
def test_infeasible_designs_are_reported(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_shortcut_columns_are_within_30_percent_of_the_books():
    designs = [
        (whole_plants.mmh(volume_m3=12), [1.442, 0.915, 0.543], [1.08, 2.04, 1.59]),
        (whole_plants.cumene(tubes=1500), [1.96, 1.38], [1.36, 1.26]),
        (whole_plants.ethylbenzene(volume_m3=200, total_benzene_kmol_h=1600), [8.12, 10.2], [4.8, 5.68]),
        (whole_plants.dimethyl_ether(reactor="tubes", volume_m3=1.52), [2.0, 1.65], [0.8, 1.09]),
    ]
    for design, reboilers, diameters in designs:
        assert [column.reboiler_mw for column in design.columns.values()] == approx(reboilers, rel=0.3)
        assert [column.diameter_m for column in design.columns.values()] == approx(diameters, rel=0.3)


@pytest.mark.parametrize(
    ("alpha", "feed", "distillate", "q", "min_stages", "min_reflux"),
    [
        (7.757797, [92.77, 1.998], [92.768, 0.046], 1, 7.074091, 0.124103),  # cumene
        (4.779053, [630.6, 282.2], [630.318, 0.315], 0.8392959, 9.27526, 0.4044887),  # ethylbenzene
        (3.731881, [3278, 710.7], [3277.93, 3.31], 1, 12.23989, 0.4372275),  # methanol
        (4.817864, [34.3, 52.3], [34.295, 0.034], 1, 10.28477, 0.6585828),  # acetone, whose true reflux is 2.43
        (2.084662, [18.27979, 45.81288], [18.23443, 0.1859731], 1, 15.65341, 3.172748),  # diisopropylamine: 4.88
        (1.569814, [108.6, 70.8], [108.54, 12.06], 1, 20.14327, 1.911088),  # butanol
    ],
)
def test_ideal_limits_of_the_books_binary_columns(alpha, feed, distillate, q, min_stages, min_reflux):
    design = distillation.column([alpha, 1], feed, 0, 1, distillate[0] / feed[0], 1 - distillate[1] / feed[1], q=q)
    assert [design.min_stages, design.min_reflux] == approx([min_stages, min_reflux], rel=1e-4)


def test_two_kelvin_part_a_good_carbonylation_from_a_runaway():
    good, bad = (trade_offs.carbonylation(coolant_k=bath) for bath in (453, 455))
    assert good.conversion(DME) == approx(0.9, abs=0.01)
    assert good.peak_k < 485 < 700 < bad.peak_k
    assert trade_offs.carbonylation(coolant_k=470, diameter_m=0.0254).peak_k < 500
