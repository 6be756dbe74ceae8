"""Two processes that are neither Douglas's nor bundled, against balances worked by hand."""

from pathlib import Path

import pytest
from pytest import approx
from scipy.optimize import brentq

from douglas_kit import design

FILES = Path(__file__).parent / "files"


@pytest.fixture(scope="module")
def methanol():
    return design.load(FILES / "methanol.toml")


@pytest.fixture(scope="module")
def cumene():
    return design.load(FILES / "cumene.toml")


def methanol_loop(conversion, methane):
    """Feed, purge and recycle. All the methane fed is purged, and three moles of gas make one of product."""
    feed = 3 * 2000 / (1 - 0.02 / methane)
    purge = {"hydrogen": 0.67 * feed - 4000, "carbon monoxide": 0.31 * feed - 2000, "methane": 0.02 * feed}
    recycle = (2000 / conversion - 0.31 * feed) * sum(purge.values()) / purge["carbon monoxide"]
    return feed, purge, recycle


@pytest.mark.parametrize(("conversion", "methane"), [(0.5, 0.2), (0.3, 0.1)])
def test_methanol_feed_purge_and_recycle(methanol, conversion, methane):
    feed, purge, recycle = methanol_loop(conversion, methane)
    streams = design.evaluate(methanol, 3, conversion=conversion, purge_methane=methane)[3].streams
    assert streams["syngas feed"].total_lbmol_h == approx(feed)
    assert streams["purge"].flows_lbmol_h == approx(purge)
    assert streams["gas recycle"].total_lbmol_h == approx(recycle)


def test_methanol_equilibrium_conversion(methanol):
    feed, purge, recycle = methanol_loop(0.5, 0.2)
    hydrogen = 0.67 * feed + recycle * purge["hydrogen"] / sum(purge.values())

    def excess(made):
        per_bar = (feed + recycle - 2 * made) / 60
        return made * per_bar**2 / ((4000 - made) * (hydrogen - 2 * made) ** 2) - 10 ** (5139 / 523.15 - 12.621)

    found = design.evaluate(methanol, 3).quantities["reactor_equilibrium_conversion"]
    assert found == approx(brentq(excess, 1, 3999) / 4000, rel=1e-3)


def test_methanol_is_held_short_of_equilibrium(methanol):
    best = design.optimize(methanol, 3)
    assert not best.interior
    assert best.variables["conversion"] / best.design.quantities["reactor_equilibrium_conversion"] == approx(
        0.9, abs=0.005
    )


def test_cumene_with_the_by_product_removed(cumene):
    propylene = 225 / 0.95
    dipb = (propylene - 225) / 2
    benzene, propane = 225 + dipb, propylene * 0.05 / 0.95
    found = design.evaluate(cumene, 3)
    streams = found[3].streams
    assert streams["dipb"].total_lbmol_h == approx(dipb)
    assert streams["benzene feed"].total_lbmol_h == approx(benzene)
    assert streams["benzene recycle"].total_lbmol_h == approx(4 * propylene - benzene)
    hourly = 52 * 225 + 12 * dipb + 4 * propane - 15 * (propylene + propane) - 30 * benzene
    assert found[2].economic_potential_usd_yr == approx(8150 * hourly)


def test_cumene_with_the_by_product_recycled_at_equilibrium(cumene):
    streams = design.compare(cumene, level=3).designs["dipb recycled"][3].streams
    assert streams["benzene feed"].total_lbmol_h == approx(225)
    leaving = {"propane": 225 / 19, "benzene": 3 * 225, "cumene": 225, "dipb": 0.4 * 225**2 / (3 * 225)}
    assert streams["alkylator effluent"].flows_lbmol_h == approx(leaving)


@pytest.mark.parametrize("name", ["methanol", "cumene"])
def test_both_reach_level_5_and_pay_for_each_level_down_to_4(name, request):
    found = design.evaluate(request.getfixturevalue(name))
    assert found.level == 5 and found.feasible
    second, third, fourth = (found[level].economic_potential_usd_yr for level in (2, 3, 4))
    assert second > third > fourth > 0
