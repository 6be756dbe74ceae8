import numpy as np
import pytest

from douglas_kit.checks import RangeWarning
from douglas_kit.simulation import (
    AdiabaticFlash,
    Compressor,
    ConvergenceError,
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
    Tear,
)
from douglas_kit.simulation.hda import BOOK_K_VALUES, hda_flowsheet
from douglas_kit.simulation.tearing import find_groups
from douglas_kit.views.simulation import block_diagram, convergence_plot

# Douglas, Table 12.2-6.
TOTALS = {"S02": 3997.01, "S03": 373.386, "S05": 13.346, "S08": 264.861, "S10": 90.1469, "S11": 5.03278}
TOTALS |= {"S13": 279.375, "S16": 4371.32, "S17": 4371.32, "S20": 487.714, "S21": 3509.30}
TEMPERATURES = {"S04": 98.89, "S06": 370.21, "S07": 193.69, "S08": 168.83, "S09": 234.37, "S10": 231.2}
TEMPERATURES |= {"S11": 405.12, "S12": 231.2, "S15": 124.65, "S16": 126.11}
AS_PRINTED = {
    "k_values": BOOK_K_VALUES,
    "toluene_lbmol_h": 279.375,
    "purge_fraction": 0.1220197,
    "specifications": False,
}
AMBIENT = {"temperature_f": 100, "pressure_psia": 100}


def closes(solution):
    return all(abs(row[-1]) < 1e-4 for row in solution.balances().rows)


@pytest.mark.parametrize("guess", [True, False])
@pytest.mark.parametrize(
    ("options", "effluent", "toluene", "purge"),
    [
        ({"k_values": BOOK_K_VALUES}, [1582.566, 2408.244, 296.8045, 92.82214, 4.613172], 279.4259, 0.1217756),
        ({"eos": "srk"}, [1582.607, 2356.114, 297.1718, 92.82419, 4.618896], 279.4239, 0.1213454),
        ({"eos": "pr"}, [1584.647, 2359.317, 299.66, 92.94197, 4.657706], 279.8192, 0.120762),
    ],
)
def test_hda_meets_both_specifications_and_agrees_with_the_book(options, effluent, toluene, purge, guess):
    solution = hda_flowsheet(guess=guess, **options).solve()
    assert solution.tears == ["S17"]
    assert solution["S08"].total == pytest.approx(265, rel=1e-5)
    assert solution["S16"]["hydrogen"] / solution["S16"]["toluene"] == pytest.approx(5, rel=1e-5)
    assert solution["S17"].vector == pytest.approx(effluent, rel=1e-3)
    assert list(solution.settings.values()) == pytest.approx([toluene, purge], rel=1e-3)
    for name, total in TOTALS.items():
        # A cubic equation dissolves more light gas than FLOWTRAN did, which shows in these three streams.
        allowed = 0.006 if "k_values" in options else {"S20": 0.025, "S03": 0.04, "S05": 1.0}.get(name, 0.015)
        assert solution[name].total == pytest.approx(total, rel=allowed), name
    if "eos" in options:
        assert {name: solution[name].temperature_f for name in TEMPERATURES} == pytest.approx(TEMPERATURES, abs=5)
        assert solution.reports["Flash"]["duty_btu_h"] == pytest.approx(-73_355e3, rel=0.015)
    assert closes(solution)


@pytest.mark.parametrize(
    ("method", "guess", "passes"),
    [("direct", True, 18), ("wegstein", True, 5), ("direct", False, 43), ("wegstein", False, 7)],
)
def test_passes_at_flowtrans_tolerance(method, guess, passes):
    solution = hda_flowsheet(guess=guess, **AS_PRINTED).solve(Tear(method, tolerance=0.0005))
    assert solution.passes == pytest.approx(passes, abs=2)


def test_the_answer_does_not_depend_on_the_tears():
    one, two = (hda_flowsheet(guess=False, **AS_PRINTED).solve(Tear(streams=s)) for s in (["S17"], ["S21", "S10"]))
    assert sorted(two.tears) == ["S10", "S21"]
    assert two["S16"].vector == pytest.approx(one["S16"].vector, rel=1e-4)
    assert two["S16"].temperature_f == pytest.approx(one["S16"].temperature_f, abs=0.01)


def ammonia_loop(purge=0.05, conversion=0.25):
    """Argon is kept out of the product, so the balances can be solved by hand."""
    plant = Flowsheet(["hydrogen", "nitrogen", "argon", "ammonia"], "pr")
    plant.feed("makeup", {"hydrogen": 300, "nitrogen": 100, "argon": 1}, temperature_f=100, pressure_psia=2000)
    synthesis = Reaction({"nitrogen": -1, "hydrogen": -3, "ammonia": 2}, "nitrogen", conversion)
    plant.add("Purge", Splitter(purge), "gas", ["purge", "return"])
    plant.add("Recovery", Separator({"hydrogen": 1, "nitrogen": 1, "argon": 1}, None), "cold", ["gas", "ammonia"])
    plant.add("Mixer", Mixer(), ["makeup", "recycle"], "mixed")
    plant.add("Heater", Heater(temperature_f=700, pressure_drop_psi=50), "mixed", "hot")
    plant.add("Reactor", Reactor([synthesis]), "hot", "effluent")
    plant.add("Cooler", Heater(temperature_f=40), "effluent", "cold")
    plant.add("Compressor", Compressor(pressure_psia=2000), "return", "recycle")
    return plant


def test_an_ammonia_loop_against_its_balances():
    solution = ammonia_loop().solve()
    nitrogen = 100 / (1 - 0.75 * 0.95)
    assert solution["mixed"].vector == pytest.approx([3 * nitrogen, nitrogen, 1 / 0.05, 0], rel=1e-4)
    assert solution["ammonia"].total == pytest.approx(0.5 * nitrogen, rel=1e-4)
    assert 1000 < solution["effluent"].temperature_f < 1150
    assert (solution.feeds, solution.products) == (["makeup"], ["purge", "ammonia"])
    assert closes(solution)


def test_a_specification_can_vary_a_conversion_and_leaves_the_flowsheet_as_it_was():
    plant = ammonia_loop()
    plant.specify(
        "yield", lambda s: s["ammonia"].total, 160, vary=("Reactor", "reactions", 0, "conversion"), bounds=(0.05, 0.4)
    )
    assert plant.solve().settings["yield"] == pytest.approx(0.04 / 0.24, rel=1e-3)  # 0.8 = x / (0.05 + 0.95 x)
    assert plant.blocks["Reactor"].block.reactions[0].conversion == 0.25


def test_a_designed_column_inside_a_recycle():
    plant = Flowsheet(["butane", "isobutane"])
    plant.feed("feed", {"butane": 100}, temperature_f=100, pressure_psia=200)
    plant.add("Mixer", Mixer(), ["feed", "recycle"], "mixed")
    plant.add("Reactor", Reactor([Reaction({"butane": -1, "isobutane": 1}, "butane", 0.4)], 140), "mixed", "crude")
    column = ShortcutColumn(
        light_key="isobutane", heavy_key="butane", light_recovery=0.99, heavy_recovery=0.98, pressure_psia=100
    )
    plant.add("Column", column, "crude", ["product", "bottoms"])
    plant.add("Pump", Pump(pressure_psia=200), "bottoms", "recycle")
    solution = plant.solve()
    assert solution["mixed"]["butane"] == pytest.approx(100 / (1 - 0.6 * 0.98), rel=1e-5)
    assert solution.reports["Column"]["volatility"] == pytest.approx(1.3, abs=0.04)
    assert closes(solution)


def test_a_loop_that_carries_only_heat_converges_on_its_energy():
    plant = Flowsheet(["argon"])
    plant.feed("feed", {"argon": 10}, temperature_f=100, pressure_psia=1)
    plant.add("Heater", Heater(duty_btu_h=10 * 2.5 * 1.98588 * 200), ["feed", "back"], "hot")
    plant.add("Split", Splitter(0.2), "hot", ["out", "back"])
    assert plant.solve()["out"].temperature_f == pytest.approx(300, abs=0.1)


def test_the_quench_changes_no_net_flow():
    plant = hda_flowsheet()
    plain = plant.solve()
    plant.add("Quench", Mixer(), ["S17", "S23"], "S18")
    plant.add("Flash", Flash(temperature_f=100, pressure_psia=465), "S18", ["S02", "S19"])
    plant.add("Draw", Splitter(0.2), "S19", ["S22", "S03"])
    plant.add("Quench pump", Pump(pressure_psia=500), "S22", "S23")
    plant.specify("quench", lambda s: s["S18"].temperature_f, 1150, vary=("Draw", "fraction"), bounds=(0.01, 0.8))
    quenched = plant.solve()
    assert quenched["S18"].temperature_f == pytest.approx(1150, abs=0.02)
    assert quenched["S03"].vector == pytest.approx(plain["S03"].vector, rel=2e-4)
    assert closes(quenched)


def test_the_fewest_tears_are_found_and_separate_loops_are_solved_in_turn():
    ends = ["AB", "BC", "CA", "CB", "CD", "DE", "ED", "EF", "FE"]
    links = {name: tuple(name) for name in ends}
    first, second = find_groups("FEDCBA", links, dict.fromkeys(links, 0), None)
    assert (first.blocks, first.tears) == (["C", "A", "B"], ["BC"])
    assert (sorted(second.blocks), len(second.tears)) == (["D", "E", "F"], 2)


@pytest.mark.parametrize(("slope", "third"), [(0.8, 500), (0.95, 100 + 6 * 95), (-0.5, 50)])
def test_wegsteins_weight_is_bounded(slope, third):
    passes = Tear().iterate(lambda x: 100 + slope * x, np.zeros(1))
    assert [next(passes)[0].item() for _ in range(3)] == pytest.approx([0, 100, third])


def test_damping_tames_a_loop_that_overshoots():
    *_, (x, _) = Tear("direct", damping=0.6, max_passes=30).iterate(lambda x: 100 - 1.5 * x, np.ones(1))
    assert x == pytest.approx(40)


@pytest.mark.parametrize("start", [0, 1e7])
def test_an_inert_with_no_exit_is_named_even_when_it_hardly_changes(start):
    plant = ammonia_loop(purge=0)
    plant.guess("hot", {"hydrogen": 1200, "nitrogen": 400, "argon": start}, temperature_f=700, pressure_psia=1950)
    with pytest.raises(ConvergenceError, match="torn at 'hot'.*argon is building up.*no way out") as caught:
        plant.solve(Tear(max_passes=40))
    assert len(caught.value.history) == 40


def cyclohexane_loop(purge=0.05, k_values=None):
    plant = Flowsheet(["hydrogen", "nitrogen", "benzene", "cyclohexane"])
    plant.feed("gas", {"hydrogen": 320, "nitrogen": 5}, temperature_f=100, pressure_psia=350)
    plant.feed("benzene", {"benzene": 100}, temperature_f=100, pressure_psia=350)
    saturate = Reaction({"benzene": -1, "hydrogen": -3, "cyclohexane": 1}, "benzene", 0.998)
    plant.add("Purge", Splitter(purge), "vapor", ["purge", "return"])
    plant.add("Compressor", Compressor(pressure_psia=350), "return", "recycle")
    plant.add("Reactor", Reactor([saturate], 400, 330), ["gas", "benzene", "recycle"], "effluent")
    plant.add("Drum", Flash(temperature_f=120, pressure_psia=320, k_values=k_values), "effluent", ["vapor", "liquid"])
    return plant


def test_a_torn_vapor_from_fixed_k_values_can_be_compressed():
    # These K values put more cyclohexane in the vapour than the equation of state would leave there.
    plant = cyclohexane_loop(k_values={"hydrogen": 90, "nitrogen": 40, "benzene": 0.025, "cyclohexane": 0.025})
    solution = plant.solve(Tear(streams=["vapor"]))
    assert solution["return"].temperature_f == pytest.approx(120)
    assert closes(solution)


def test_a_chemical_with_no_exit_is_named_before_a_larger_one_that_has_one():
    plant = cyclohexane_loop(purge=0)
    plant.add("Drum", Separator({"hydrogen": 1, "nitrogen": 1}, None), "effluent", ["vapor", "liquid"])
    with pytest.raises(ConvergenceError, match="nitrogen is building up.*no way out"):
        plant.solve(Tear(max_passes=10))


def test_a_specification_that_starves_the_reactor_is_named():
    plant = cyclohexane_loop()
    plant.specify("output", lambda s: s["liquid"].total, 150, vary="benzene", bounds=(50, 200))
    with pytest.raises(ValueError, match="'Reactor'.*specification 'output'.*hydrogen runs out"):
        plant.solve()


def test_pressure_gained_without_a_machine_is_a_warning():
    plant = cyclohexane_loop()
    plant.add("Compressor", Heater(temperature_f=120), "return", "recycle")
    with pytest.warns(RangeWarning, match="'Reactor' raises the pressure from 320 to 330 psia"):
        assert plant.solve().table("purge").headers == ["", "purge"]


def test_too_few_passes_is_an_error():
    with pytest.raises(ConvergenceError, match="'S17' did not converge in 30 passes.*more passes"):
        hda_flowsheet(guess=False, **AS_PRINTED).solve(Tear("direct", tolerance=0.0005, max_passes=30))


@pytest.mark.parametrize(
    ("measure", "vary", "message"),
    [
        (lambda s: s["ammonia"].total, ("Purge", "fraction"), "cannot be met.*Purge fraction = 0.03.*at its bound"),
        (lambda s: s["makeup"].total, ("Purge", "fraction"), "cannot be met.*does not help"),
        (lambda s: s["amonia"].total, ("Purge", "fraction"), "unknown stream 'amonia'"),
        (lambda s: s["ammonia"].total, ("Purge", "share"), "unknown setting 'share'"),
        (lambda s: s["ammonia"].total, "gas", "unknown feed 'gas'"),
    ],
)
def test_an_impossible_specification_is_named(measure, vary, message):
    plant = ammonia_loop()
    plant.specify("output", measure, 250, vary=vary, bounds=(0.03, 0.5))
    with pytest.raises(ValueError, match=f"specification 'output'.*{message}"):
        plant.solve()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda p: p.add("Mixer", Mixer(), ["makeup", "recyle"], "mixed"), "'recyle' enters block 'Mixer'.*'recycle'"),
        (lambda p: p.add("Vent", AdiabaticFlash(), "gas", "vent"), "'gas' enters both 'Purge' and 'Vent'"),
        (lambda p: p.add("Vent", AdiabaticFlash(), "purge", "gas"), "'gas' comes from both"),
        (lambda p: p.feed("spare", {"argon": 1}, **AMBIENT), "feed 'spare' enters no block"),
        (lambda p: p.feed("makeup", {"neon": 1}, **AMBIENT), "stream 'makeup': unknown chemical 'neon'"),
        (lambda p: p.guess("purge", {"argon": 1}, **AMBIENT), "guess for 'purge'"),
        (lambda p: p.add("Mixer", Mixer, "makeup", "mixed"), r"such as Mixer\(\)"),
        (lambda p: p.groups([]), "loop through .* is not torn"),
        (lambda p: p.groups(["gas", "purge"]), "'purge' is in no recycle"),
        (lambda p: p.solve("direct"), "solve takes a Tear"),
        (lambda p: p.specify("x", len, 1, vary="Purge", bounds=(0, 1)), "a block's name with a setting"),
        (lambda p: Flowsheet(["tolune"]), "did you mean 'toluene'"),
    ],
)
def test_wiring_mistakes_are_named(change, message):
    plant = ammonia_loop()
    with pytest.raises(ValueError, match=message):
        change(plant)
        plant.solve()


def test_tables_and_pictures():
    plant = ammonia_loop()
    solution = plant.solve()
    si = dict(solution.table(["makeup"], units="si").rows)
    assert [si["total, kmol/h"], si["temperature, °C"], si["pressure, bar"]] == pytest.approx(
        [181.89, 37.778, 137.9], rel=1e-4
    )
    assert dict(solution.table(["makeup"]).rows)["mass, lb/h"] == pytest.approx(3446, rel=1e-3)
    assert f"{solution.tears[0]} (tear)" in block_diagram(plant, solution).alt
    assert len(convergence_plot({"Wegstein": solution.history}).axes[0].lines[0].get_xdata()) == solution.passes
