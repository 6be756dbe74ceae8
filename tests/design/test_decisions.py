"""Each heuristic, and the key that overrules it."""

from pathlib import Path

import pytest
from pytest import approx

from douglas_kit import design

FILES = Path(__file__).parent / "files"


def run(name, changes=None, level=5, **variables):
    return design.evaluate(design.load(name).changed(changes, **variables), level)


def decision(found, key):
    return next(each for each in found.decisions if each.key == key)


@pytest.mark.parametrize(
    ("changes", "choice", "alternative"),
    [
        ({}, "continuous", ""),
        ({"product.rate": "5e6 lb/yr"}, "continuous", "batch"),
        ({"product.rate": "5e5 lb/yr"}, "batch", "continuous"),
        ({"product.batch_reasons": ["seasonal"]}, "batch", "continuous"),
        ({"product.operation": "batch"}, "batch", "continuous"),
    ],
)
def test_batch_or_continuous(changes, choice, alternative):
    operation = run("hda", changes, level=2).operation
    assert (operation.choice, operation.alternative) == (choice, alternative)


def test_a_poison_is_removed_from_its_feed():
    found = run("hda", {"components.methane.poison": True})
    assert "5.1-7" in decision(found, "feeds.gas.impurities.methane").reason
    flows = {name: each.total_lbmol_h for name, each in found[3].streams.items()}
    assert flows["purge"] == approx(273.368 / 0.6, rel=1e-5)
    assert flows["removed from gas feed"] == approx(0.05 * flows["gas feed"])


def test_without_its_overrule_ethane_would_be_purged():
    with pytest.raises(ValueError, match="purge of hydrogen, methane, ethane may need"):
        design.load("ethylene").changed({"components.ethane.destination": None})


def test_a_purge_may_be_given_as_a_share_of_the_loop():
    found = run("hda", {"purge.fraction": None, "purge.share": 496.653 / (496.653 + 3386.52)}, level=3)
    assert found[3].streams["purge"].flows_lbmol_h["hydrogen"] == approx(0.4 * 496.653, rel=1e-5)


@pytest.mark.parametrize(
    ("name", "choice"),
    [("hda", "adiabatic"), ("cyclohexane", "isothermal, with direct cooling"), ("styrene", "adiabatic")],
)
def test_the_heat_rule(name, choice):
    found = run(name, {"reactors.reactor.operation": None}, level=3)
    assert decision(found, "reactors.reactor.operation").choice == choice


def test_a_feed_at_low_pressure_gets_a_staged_compressor_at_level_2():
    changes = {"feeds.gas.pressure": "20 psia", "components.hydrogen.compression_exponent": 0.29}
    found = run("cyclohexane", changes | {"components.methane.compression_exponent": 0.29}, level=2)
    size = found[2].equipment["gas feed compressor"].size
    ideal_hp = 3 * 312.5 * 1545.35 * 559.67 / 0.29 * (18.5 ** (0.29 / 3) - 1) / 1.98e6
    assert (size["stages"], size["bhp"]) == (3, approx(ideal_hp / 0.9))
    assert found.economic_potential_usd_yr < 1_248_170 - 8150 * 0.045 * 0.7457 * size["bhp"]


def test_the_cost_year_moves_capital_alone():
    old, new = (run("hda", changes, level=3)[3].costs_usd_yr for changes in ({}, {"economics.year": 2010}))
    assert new["reactor"] / old["reactor"] == approx(280 * 550.8 / 113.7 / 792)
    assert new["gas recycle compressor power"] == old["gas recycle compressor power"]


def test_vapour_recovery_is_built_where_it_pays():
    without, built = run("hda", level=4), run("hda", {"separation.vapor_recovery": None}, level=4)
    gain = built.economic_potential_usd_yr - without.economic_potential_usd_yr
    assert gain > 0 and gain == approx(without.quantities["vapour_recovery_net_saving_usd_yr"])
    dear = run("hda", {"separation.vapor_recovery": None, "economics.power": "1 $/kWh"}, level=4)
    assert "vapour recovery" not in dear[4].equipment


def test_the_cheapest_sequence_is_chosen():
    best, direct, indirect = (
        run("styrene", {"separation.sequence": each}, level=4).economic_potential_usd_yr
        for each in ("best", "direct", "indirect")
    )
    assert best > max(direct, indirect)


def test_a_loose_purity_needs_no_stabilizer():
    assert "stabilizer" not in run("hda", {"product.purity": 0.9}, level=4)[4].equipment


def test_column_pressures():
    vacuum = run("styrene", level=4)[4].equipment["ethylbenzene column"].size
    assert vacuum["bottom_f"] == approx(230) and vacuum["pressure_psia"] == approx(5.1, abs=0.3)
    propane = run("alkylation", level=4)[4].equipment["propane column"].size
    assert propane["pressure_psia"] == approx(228, abs=2)


def test_a_trace_stays_in_the_product_only_while_the_purity_allows():
    assert run("cyclohexane", conversion=0.999).level == 5
    assert "too close together" in run("cyclohexane", conversion=0.995).stopped


def test_an_azeotrope_that_the_file_omits_is_predicted():
    omitted = {"separation.azeotropes": [], "conversion": 0.9, "feeds.azeotrope.impurities.water": "process"}
    assert "UNIFAC" in run("acetone", omitted).stopped
    assert run("acetone", omitted | {"separation.assume_ideal": True}).level == 5


def test_data_bank_values_agree_with_the_book_and_are_named():
    hda = design.load("hda")
    dropped = ["k_value", "volatility", "latent_heat", "fuel_value", "boiling_point"]
    changes = {
        f"components.{name}.{key}": None
        for name, given in hda.data["components"].items()
        for key in given
        if key in dropped
    }
    book, bank = design.evaluate(hda, 4), design.evaluate(hda.changed(changes), 4)
    assert bank.economic_potential_usd_yr == approx(book.economic_potential_usd_yr, rel=0.03)
    assert bank.looked_up["fuel_value"] == ["hydrogen", "methane"] and "fuel_value" not in book.looked_up
    formed = run("hda", {"reactions.dealkylation.heat": None}, level=3)
    assert formed.quantities["reactor_heat_released_btu_h"] == approx(273.368 * 42.0e3 * 0.429923, rel=0.01)


def test_a_level_that_lacks_data_names_the_key():
    assert "reactors.reactor.pressure" in run("hda", {"reactors.reactor.pressure": None}).stopped
    assert "reactors.reactor.ratios.hydrogen" in run("hda", {"reactors.reactor.ratios": None}).stopped
    assert (
        "components.sulfone.liquid_volume"
        in run("butadiene-sulfone", {"components.sulfone.liquid_volume": None}).stopped
    )


def test_a_furnace_is_not_paid_twice_for_its_preheat():
    found = run("acetic-anhydride")
    fuel = sum(item.usd_yr for item in found.items if item.unit == "furnace" and item.kind == "operating")
    assert fuel == approx(8150 * 4 / 0.8 * 0.62175, rel=1e-4)


def test_a_wider_approach_trades_area_for_energy():
    close, wide = (run("hda", approach=each).heat for each in (30, "60 K"))
    assert wide.approach_f == approx(108)
    assert close.area_ft2 > wide.area_ft2 and close.targets.hot_utility < wide.targets.hot_utility


def test_one_exchanger_has_the_area_of_the_hand_calculation():
    changes = {"heat.include_columns": False, "heat.approach": "10 degF", "reactions.second.extent_ratio": 0.1}
    found = run(FILES / "series.toml", changes, temperature=300)
    flow = found.quantities["reactor_inlet_lbmol_h"] * 35
    assert found.heat.targets.recovered == approx(190 * flow)
    # Two liquid films of 150 across 10 °F; then steam at 366 °F, and water, each with a film of 500.
    heater = 10 * flow * (1 / 150 + 1 / 500) / 70.9
    cooler = 10 * flow * (1 / 150 + 1 / 500) / 7.2
    assert found.heat.area_ft2 == approx(190 * flow / 750 + heater + cooler, rel=0.02)


@pytest.mark.parametrize(
    ("changes", "warning"),
    [
        ({"separation.light_ends": "none"}, "misses its purity"),
        ({"separation.pressures.diphenyl": "60 psia"}, "pressures.diphenyl has no effect"),
    ],
)
def test_an_overruling_that_spoils_the_product_or_does_nothing_warns(changes, warning):
    hda = design.load("hda").changed({"separation.pressures.benzene": "30 psia"})
    assert not any("no effect" in each or "purity" in each for each in design.evaluate(hda, 4).warnings)
    assert any(warning in each for each in design.evaluate(hda.changed(changes), 4).warnings)


@pytest.mark.parametrize(("price", "level"), [(9.04, None), (6.7, 3), (6.0, 2)])
def test_a_design_says_where_it_starts_to_lose_money(price, level):
    # Level 2 breaks even at 6.54 $/lbmol of benzene, and level 3 at 6.79.
    found = design.evaluate(design.load("hda").changed({"product.price": price}), 4)
    assert found.loss == (f"This design loses money from level {level} on." if level else "")


def test_an_adiabatic_reactor_against_all_advice_warns():
    acetone = design.load("acetone").changed({"reactors.reactor.operation": "adiabatic"})
    warnings = " ".join(design.evaluate(acetone, 3).warnings)
    # 572 °F, less 25,800 * 51.3 / (22 * 76.34).
    assert "leaves at -216 °F" in warnings and "reactors.reactor.type" in warnings
