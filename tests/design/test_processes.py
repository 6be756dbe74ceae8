"""The other bundled processes, and some that the kit does not ship, against values worked by hand."""

import re
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from douglas_kit import design
from douglas_kit.properties import component

FILES = Path(__file__).parent / "files"
EVERY = [*design.bundled(), *sorted(FILES.glob("*.toml"))]


def level_3(name, changes=None, **variables):
    return design.evaluate(design.load(name).changed(changes, **variables), 3)


@pytest.mark.parametrize(
    ("name", "variable", "values", "expected"),
    [
        ("acetone", "conversion", [0.5, 0.96], [1_058_920, 1_058_920]),
        ("acetic-anhydride", "conversion", [0.1, 0.2, 0.3], [1_806_690, 1_454_430, 945_619]),
        ("ethanol", "purge_ethylene", [0.3, 0.5, 0.7], [32_601_200, 30_912_000, 25_844_500]),
        ("styrene", "conversion", [0.2, 0.3, 0.4], [12_719_300, 11_806_800, 10_014_000]),
        ("cyclohexane", "purge_hydrogen", [0.3, 0.5, 0.7], [1_272_360, 1_248_170, 1_189_430]),
        ("ethylene", "conversion", [0.4, 0.6, 0.75], [35_849_000, 35_880_700, 35_922_000]),
        ("butadiene-sulfone", "conversion", [0.5], [1_092_750]),
    ],
)
def test_level_2(name, variable, values, expected):
    assert design.potential_map(design.load(name), 2, **{variable: values}).potential_usd_yr == approx(
        expected, rel=1e-5
    )


def test_anhydride_has_two_reactors_each_with_its_recycle():
    found = level_3("acetic-anhydride")
    recycles = {each.name: (each.target, each.total_lbmol_h) for each in found[3].streams.values() if each.recycle}
    assert recycles == {
        "acetone recycle": ("furnace", approx(90.44, rel=1e-4)),
        "acetic acid recycle": ("quench reactor", approx(16.58)),
    }
    assert [each.name for each in found[2].streams.values() if each.source] == ["fuel gas", "acetic anhydride"]
    assert found.quantities["furnace_heat_released_btu_h"] == approx(-0.622e6, rel=1e-3)
    assert design.break_even(found.process, "conversion", 2).value == approx(0.413653, rel=1e-5)


def test_acetone_recycles_its_azeotrope():
    found = level_3("acetone")
    assert found[3].streams["isopropanol recycle"].flows_lbmol_h == approx({"isopropanol": 2.1375, "water": 0.916071})
    assert 572 + found.quantities["reactor_adiabatic_rise_f"] == approx(-216.073, abs=0.01)
    assert found.quantities["reactor_area_ft2"] == approx(4726.93)
    assert found.quantities["reactor_equilibrium_conversion"] == approx(0.963, abs=5e-4)
    with pytest.raises(design.Infeasible, match="beyond the equilibrium conversion"):
        level_3("acetone", conversion=0.97)


def test_ethanol_at_equilibrium():
    found = level_3("ethanol", conversion=0.1066)
    assert found.quantities["reactor_equilibrium_conversion"] == approx(0.107, abs=5e-4)
    assert found.quantities["ether_recycle_lbmol_h"] == approx(399, abs=1)
    assert found[2].streams["water feed"].total_lbmol_h == approx(783)


@pytest.mark.parametrize(("steam", "ceiling"), [(0, 0.357), (5, 0.613), (10, 0.708)])
def test_steam_raises_the_equilibrium_conversion_of_styrene(steam, ceiling):
    main_only = {f"reactions.{name}.extent_ratio": 0 for name in ("cracking", "hydrogenolysis")}
    found = level_3("styrene", main_only | {"reactors.reactor.operation": "isothermal"}, steam_ratio=steam)
    assert found.quantities["reactor_equilibrium_conversion"] == approx(ceiling, abs=5e-4)


def test_styrene_sends_its_feed_through_the_columns():
    found = level_3("styrene", {"reactors.reactor.operation": "isothermal"}, steam_ratio=0)
    assert found[3].streams["ethylbenzene feed"].target == "separation system"
    assert found.quantities["reactor_heat_released_btu_h"] == approx(-12.9e6, rel=2e-3)
    assert found.quantities["reactor_volume_ft3"] == approx(113, abs=0.5)
    assert any("more than one shell" in warning for warning in found.warnings)


def test_cyclohexane():
    found = level_3("cyclohexane").quantities
    assert 1 - found["reactor_equilibrium_conversion"] == approx(6.24e-7, rel=0.01)
    assert found["reactor_volume_ft3"] == approx(644, abs=1)
    assert found["reactor_heat_released_btu_h"] == approx(9.32e6)


def test_ethylene_and_sulfone():
    cracker, tank = level_3("ethylene").quantities, level_3("butadiene-sulfone")
    assert cracker["ethane_recycle_lbmol_h"] == approx(612, abs=0.5)
    assert cracker["furnace_heat_released_btu_h"] == approx(-50.1e6, rel=1e-3)
    assert tank.quantities["reactor_volume_ft3"] == approx(2185, abs=0.5)
    assert tank[3].costs_usd_yr["reactor"] == approx(230_000, rel=1e-3)
    assert any("guessed" in caution for caution in tank.process.cautions)


def test_alkylation_selectivity_follows_from_its_rates():
    found = level_3("alkylation", temperature=40).quantities
    assert [found["dodecane_lbmol_h"], found["reactor_selectivity"]] == approx([190.351, 0.70686], rel=1e-5)
    assert [found["reactor_volume_ft3"], found["reactor_heat_released_btu_h"]] == approx([6551, 35.2e6], rel=1e-3)
    printed = level_3("alkylation", {"reactions.polymerization.extent_ratio": 184 / 1102})
    assert printed[2].economic_potential_usd_yr == approx(1_373_130, rel=1e-5)


@pytest.mark.parametrize("conversion", [0.2, 0.8, 0.98])
def test_plug_flow_kinetics_match_the_closed_form(conversion):
    first, second = 60 * 5.35e10 * np.exp(-32500 / 1.987 / 550), 60 * 4.61e17 * np.exp(-52500 / 1.987 / 550)
    ratio, left = second / first, 1 - conversion
    selectivity = (left**ratio - left) / ((1 - ratio) * conversion)
    found = level_3(FILES / "series.toml", conversion=conversion).quantities
    assert found["reactor_selectivity"] == approx(selectivity, rel=1e-4)
    assert found["reactor_volume_ft3"] == approx(100 / selectivity / conversion * -np.log(left) / first / 0.8, rel=1e-4)


def test_two_reactants_in_the_gas_loop():
    streams = level_3(FILES / "ammonia.toml")[3].streams
    made, effluent = streams["ammonia"].total_lbmol_h, streams["converter effluent"].flows_lbmol_h
    assert made == approx(300e3 / 24 / 17.0305 / 0.45359237, rel=1e-5)
    assert [effluent["nitrogen"], effluent["hydrogen"]] == approx([2 * made, 6 * made])
    # The purge holds 22.5 % nitrogen and 10 % argon, and takes all the argon that comes with the nitrogen.
    assert streams["purge"].total_lbmol_h == approx(made / 2 / (99 * 0.1 - 0.225))


def test_excess_air_is_vented():
    streams = level_3(FILES / "oxidation.toml")[2].streams
    butane = streams["maleic anhydride"].total_lbmol_h / 0.7 / 0.85
    assert [streams[name].total_lbmol_h for name in ("butane feed", "air feed")] == approx([butane, 11 * butane / 0.21])
    assert "oxygen" in streams["vent gas"].flows_lbmol_h


def test_a_second_reactor_reworks_the_by_product():
    found = level_3(FILES / "transalkylation.toml")
    product = found[2].streams["ethylbenzene"].total_lbmol_h
    assert found[2].streams["benzene feed"].total_lbmol_h == approx(product)
    assert found[3].streams["diethylbenzene recycle"].total_lbmol_h == approx(product * 0.125)
    assert design.cost_diagram(found).materials == {}


def test_one_recycle_can_serve_two_reactors():
    changes = {"reactors.alkylator.effluent_to": "separation", "reactors.transalkylator.ratios.benzene": 3}
    found = design.evaluate(design.load(FILES / "transalkylation.toml").changed(changes))
    flows = {name: each.total_lbmol_h for name, each in found[4].streams.items()}
    assert flows["benzene recycle to transalkylator"] == approx(3 * flows["diethylbenzene recycle"])
    assert flows["benzene recycle"] == approx(3 * flows["ethylene feed"])
    assert found.level == 5


def atoms(process, streams):
    total = Counter()
    for stream in streams:
        for name, flow in stream.flows_lbmol_h.items():
            given = process.file.components[name]
            formula = given.formula or component(given.chemical or name).formula
            for element, count in re.findall(r"([A-Z][a-z]?)(\d*)", formula):
                total[element] += flow * int(count or 1)
    return dict(total)


def mass(process, streams):
    weights = {"H": 1.008, "C": 12.011, "N": 14.007, "O": 15.999, "S": 32.06, "Ar": 39.948}
    return sum(weights[element] * flow for element, flow in atoms(process, streams).items())


@pytest.mark.parametrize("source", EVERY, ids=lambda source: Path(source).stem)
def test_mass_and_atoms_close_round_every_unit_at_random_points(source):
    process, random, checked = design.load(source), np.random.default_rng(1), 0
    for _ in range(60):
        values = {name: random.uniform(*bounds) for name, bounds in process.bounds.items()}
        try:
            found = design.evaluate(process, **values)
        except design.Infeasible:
            continue
        for level in found.levels:
            streams = list(level.streams.values())
            # A trace that level 4 leaves in the product is charged as a loss, and its recycle is not drawn.
            trace = level.level > 3 and "loss in the product" in found[4].costs_usd_yr
            for unit in [None] if trace else {each.target for each in streams}:
                sides = [[each for each in streams if getattr(each, end) == unit] for end in ("target", "source")]
                assert atoms(process, sides[0]) == approx(atoms(process, sides[1]), rel=1e-6), (level.level, unit)
                assert mass(process, sides[0]) == approx(mass(process, sides[1]), rel=1e-6)
        on_arrays = design.potential_map(process, 3, **{name: [value, value] for name, value in values.items()})
        assert on_arrays.unconstrained_usd_yr.flat[0] == approx(found[3].economic_potential_usd_yr, rel=1e-7)
        if (checked := checked + 1) == 4:
            return
    pytest.fail("too few feasible points")


@pytest.mark.parametrize("name", ["hda", "acetic-anhydride", "styrene", "cyclohexane", "alkylation"])
def test_these_reach_level_5(name):
    found = design.evaluate(design.load(name))
    assert (found.level, found.stopped, found.feasible) == (5, "", True)
    assert sum(each.duty_btu_h for each in found.heat.streams + found.heat.utilities) == approx(0, abs=10)


@pytest.mark.parametrize(
    ("name", "cause"),
    [("acetone", "azeotrope"), ("ethanol", "azeotrope"), ("ethylene", "cryogenic"), ("butadiene-sulfone", "unstable")],
)
def test_these_stop_at_level_3_unless_the_separation_is_priced(name, cause):
    process = design.load(name)
    stopped = design.evaluate(process)
    assert stopped.level == 3 and cause in stopped.stopped
    priced = design.evaluate(process.changed({"separation.cost": "250000 $/yr"}))
    assert priced.level == 5
    assert priced[4].economic_potential_usd_yr == approx(stopped.economic_potential_usd_yr - 250_000)


def test_no_code_names_a_process():
    words = "|".join(["toluene", "benzene", "styrene", "cyclohexane", "sulfone", "alkylation", "acetone", "hda"])
    for path in Path(design.__file__).parent.glob("*.py"):
        code = re.sub(r'""".*?"""', "", path.read_text(encoding="utf-8"), flags=re.DOTALL)
        assert not re.search(words, code), path.name
