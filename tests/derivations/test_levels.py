"""The balances of Douglas's chapters 5 and 6, against the shortcuts, the design engine and worked values."""

import numpy as np
import pytest

from douglas_kit import design
from douglas_kit.derivations import input_output, recycle_structure
from douglas_kit.shortcuts import gas_loop


def uniform(*ranges, count=12):
    rng = np.random.default_rng(5)
    return [rng.uniform(low, high, count) for low, high in ranges]


def test_the_purge_is_the_shortcut():
    c, g, y_feed, y = uniform((50, 500), (0, 300), (0.8, 1), (0.05, 0.75))
    gas = gas_loop.purge(used_lbmol_h=c, made_lbmol_h=g, feed_fraction=y_feed, purge_fraction=y)
    work = input_output.purge()
    for line, expected in [("makeup", gas.makeup_lbmol_h), ("purge", gas.purge_lbmol_h)]:
        assert work.function("c", "g", "y_F", "y", of=line)(c, g, y_feed, y) == pytest.approx(expected)


def test_hda_gives_the_flows_of_appendix_b():
    work = input_output.hda_balances()
    printed = {"toluene": 273.4, "diphenyl": 4.18, "hydrogen": 269.2, "makeup": 492.5, "purge": 496.7}
    for line, flow in printed.items():
        found = work.function("P_B", "S", "y_F", "y", of=line)(265, 0.969389, 0.95, 0.4)
        assert found == pytest.approx(flow, abs=0.005 if line == "diphenyl" else 0.05)


def test_the_engine_agrees_with_the_hda_balances():
    outside, inside, hda = input_output.hda_balances(), recycle_structure.recycles(), design.load("hda")
    for x, y, ratio in zip(*uniform((0.5, 0.85), (0.1, 0.6), (4, 7)), strict=True):
        engine = design.evaluate(hda, level=3, conversion=x, purge_hydrogen=y, hydrogen_ratio=ratio)[3].streams
        selectivity = 1 - 0.0036 / (1 - x) ** 1.544
        lines = {"toluene feed": "toluene", "diphenyl": "diphenyl", "gas feed": "makeup", "purge": "purge"}
        flows = {
            name: outside.function("P_B", "S", "y_F", "y", of=line)(265, selectivity, 0.95, y)
            for name, line in lines.items()
        }
        flows["toluene recycle"] = inside.function("xi", "x", "L", of="liquid")(flows["toluene feed"], x, 0)
        gas = inside.function("xi", "x", "M", "y_F", "F_G", "y", of="gas")
        flows["gas recycle"] = gas(flows["toluene feed"], x, ratio, 0.95, flows["gas feed"], y)
        assert flows == pytest.approx({name: engine[name].total_lbmol_h for name in flows})


def test_water_that_leaves_with_the_ethanol_is_not_recycled():
    recycle = recycle_structure.recycles().function("xi", "x", "L", of="liquid")(668.682, 0.1, 114.318)
    streams = design.evaluate(design.load("ethanol"), level=3, conversion=0.1)[3].streams
    assert recycle == pytest.approx(streams["water recycle"].flows_lbmol_h["water"])


def test_the_isobutane_ratio_of_the_alkylation_plant():
    ratio = recycle_structure.excess_reactant().function("x", "kappa", "S")
    assert ratio(0.9, 2.2223, 0.70686) == pytest.approx(9, rel=1e-4)


def test_cyclohexane_equilibrium():
    work, atm = recycle_structure.cyclohexane_equilibrium(), 370 / 14.7
    unconverted = work.function("M", "y", "phi", "K", "P", of="unconverted")(4, 0.5, 1.13, 3062.09, atm)
    assert unconverted == pytest.approx(6.243e-7, rel=1e-3)
    # Far from complete conversion: 0.4 of benzene, 0.6 of cyclohexane, 2.2 of hydrogen and 2.2 of methane.
    by_hand = 1.13 * (0.6 / 5.4) / (0.4 / 5.4 * (2.2 / 5.4) ** 3)
    assert work.function("x", "M", "y", "phi", of="exact")(0.6, 4, 0.5, 1.13) == pytest.approx(by_hand)
