"""Maps, the optimizer, sensitivity, rank order and the cost diagram."""

import numpy as np
import pytest
from pytest import approx

from douglas_kit import design


@pytest.fixture(scope="module")
def hda():
    return design.load("hda")


def test_a_map_gives_the_reason_for_each_infeasible_point(hda):
    reasons = design.potential_map(hda, 3, purge_hydrogen=[0.575, 0.579, 0.806, 0.81, 0.95, 0.96, 1.2]).reasons
    hot, negative, purge = "reactor above 1300 °F", "the gas recycle would be negative", "impossible purge"
    assert reasons.tolist() == ["", hot, hot, negative, purge, purge, "purge.fraction is out of range"]
    assert (
        design.potential_map(hda, 2, conversion=[0.973, 0.975]).reasons[1]
        == "reactors.reactor.selectivity is out of range"
    )


def test_a_deep_map_marks_where_the_separation_fails():
    grid = design.potential_map(design.load("cyclohexane"), 4, conversion=[0.995, 0.9995])
    assert grid.reasons.tolist() == ["benzene and cyclohexane boil too close together to be distilled", ""]


def test_level_2_has_no_interior_optimum(hda):
    best = design.optimize(hda, 2)
    assert [best.variables["conversion"], best.variables["purge_hydrogen"]] == approx([0.1, 0.05], abs=1e-3)
    assert "no interior optimum" in best.message and best.idle == ["approach"]


def test_the_optimizer_says_when_nothing_is_profitable(hda):
    best = design.optimize(hda.changed({"feeds.toluene.price": 16.128}), 3)
    assert [best.variables["conversion"], best.variables["purge_hydrogen"]] == approx([0.540436, 0.300491], abs=0.002)
    assert "Nothing is profitable" in best.message


def test_the_optimizer_slides_along_a_constraint(hda):
    cooler = hda.changed({"reactors.reactor.max_temperature": "1200 degF"}, conversion=0.9, purge_hydrogen=0.9)
    best = design.optimize(cooler, 3)
    fine = design.potential_map(
        cooler, 3, conversion=np.linspace(0.4, 0.8, 200), purge_hydrogen=np.linspace(0.1, 0.4, 200)
    )
    assert best.design.feasible and best.design.quantities["reactor_exit_temperature_f"] == approx(1200, abs=0.01)
    assert best.economic_potential_usd_yr >= np.nanmax(fine.potential_usd_yr)
    assert "reactor above 1200 °F" in best.message


def test_a_constraint_of_the_file_is_honoured(hda):
    limited = hda.changed({"constraints.loop": {"formula": "gas_recycle_lbmol_h", "max": 3000}})
    assert design.evaluate(limited, 3).violations == ["loop is 3387, above its limit of 3000"]
    assert design.optimize(limited, 3).design.quantities["gas_recycle_lbmol_h"] == approx(3000, rel=1e-4)


def test_the_optimizer_says_when_nothing_is_feasible(hda):
    with pytest.raises(design.Infeasible, match="no design .* is feasible.*reactor above 1100"):
        design.optimize(hda.changed({"reactors.reactor.max_temperature": "1100 degF"}), 3)


def test_the_optimizer_goes_as_deep_as_the_process_can():
    best = design.optimize(design.load("ethylene"))
    assert best.design.level == 3 and "cryogenic" in best.design.stopped
    assert design.optimize(design.load("cyclohexane").changed(conversion=0.99), 4).design.level == 4


def test_sensitivity_to_prices(hda):
    found = design.sensitivity(hda, 2)
    assert list(found.potentials_usd_yr)[:2] == ["product.price", "feeds.toluene.price"]
    assert "economics.power" not in found.potentials_usd_yr
    swing = 0.1 * 8150 * 6.4 * 273.368
    assert found.potentials_usd_yr["feeds.toluene.price"] == approx((5_390_445 + swing, 5_390_445 - swing))


def test_proximity_vanishes_at_the_optimum(hda):
    at_best = design.rank_variables(hda.changed(conversion=0.679285, purge_hydrogen=0.289332), 3)
    assert max(at_best.proximity.values()) < 0.002
    low, high = (design.rank_variables(hda.changed(conversion=each), 3).signed_proximity for each in (0.5, 0.9))
    assert low["conversion"] < 0 < high["conversion"]


@pytest.mark.parametrize("name", design.bundled())
def test_the_cost_diagram_accounts_for_every_dollar(name):
    found = design.evaluate(design.load(name))
    diagram = design.cost_diagram(found)
    equipment = sum(map(sum, diagram.units.values()))
    assert sum(map(diagram.loop_usd_yr, diagram.loops)) == approx(equipment)
    assert diagram.ideal_usd_yr - equipment - sum(diagram.materials.values()) == approx(found.economic_potential_usd_yr)


def test_the_reactor_is_shared_by_flow_and_only_excess_feed_is_shown(hda):
    diagram = design.cost_diagram(design.evaluate(hda, 3))
    shares = {loop: costs["reactor"] / 244_078 for loop, costs in diagram.loops.items()}
    flows = {"fresh feed": 765.84, "gas recycle": 3386.52, "toluene recycle": 91.12}
    assert shares == approx({loop: flow / 4243.48 for loop, flow in flows.items()}, rel=1e-3)
    assert diagram.materials["excess toluene feed"] == approx(8150 * 6.4 * 8.368, rel=1e-4)
    assert diagram.materials["excess gas feed"] == approx(8150 * 1.14 * (492.469 - 265 / 0.95), rel=1e-5)


def test_screening_scales_a_loop_with_its_flow(hda):
    base = design.evaluate(hda, 3)
    savings = design.screen_alternatives(base, {"less hydrogen": {"hydrogen_ratio": 4}}).savings_usd_yr["less hydrogen"]
    loop = 178_340 + 114_394 + 244_078 * 3386.52 / 4243.48
    assert savings["gas recycle"] == approx(loop * 364.491 / 0.4 / 3386.52, rel=1e-3)
    assert savings["materials"] == approx(0, abs=1e-3)
