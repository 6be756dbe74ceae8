"""HDA against a closed-form model of Douglas's Appendix B, worked independently of the engine."""

import numpy as np
import pytest
from pytest import approx

from douglas_kit import design

CONVERSION, PURGE = [0.3, 0.5, 0.6, 0.75, 0.9], [0.1, 0.2, 0.3, 0.4, 0.6]
EP2 = [
    [6395390, 6192230, 5926570, 5564310, 4218750],
    [6369140, 6165130, 5898360, 5534580, 4183380],
    [6342260, 6137380, 5869470, 5504130, 4147160],
    [6241890, 6033760, 5761590, 5390440, 4011910],
    [5558860, 5328570, 5027420, 4616760, 3091450],
]
EP3 = [
    [2523000, 4164850, 4545310, 4518280, 3531320],
    [3576910, 4734700, 4942650, 4824380, 3738170],
    [3807170, 4856750, 5023970, 4882720, 3767740],
    [3907360, 4883540, 5017610, 4853630, 3697890],
    [3054090, 4132560, 4272930, 4084000, 2793950],
]
EP4 = [
    [1297890, 2936670, 3309400, 3267470, 2204530],
    [2746880, 3891980, 4081090, 3934520, 2730710],
    [3071760, 4105020, 4249020, 4073910, 2822750],
    [3260560, 4215440, 4320160, 4114380, 2794940],
    [2444230, 3495790, 3599630, 3359320, 1871000],
]
EP5 = [
    [-3105120, 368217, 1367580, 1641750, 894138],
    [66509, 2313470, 2882230, 2929040, 1921640],
    [829756, 2779720, 3240670, 3227570, 2141770],
    [1448100, 3138970, 3499260, 3424610, 2239640],
    [789866, 2511580, 2848740, 2728390, 1363400],
]
EXIT_F = [
    [1162.71, 1173.87, 1183.74, 1192.52, 1207.5],
    [1172.06, 1191.32, 1208.26, 1223.3, 1248.79],
    [1177.02, 1200.54, 1221.2, 1239.48, 1270.4],
    [1184.84, 1215.04, 1241.46, 1264.78, 1304.05],
    [1192.83, 1229.89, 1262.29, 1290.84, 1338.86],
]


@pytest.fixture(scope="module")
def hda():
    return design.load("hda")


def grid(process, level):
    return design.potential_map(process, level, conversion=CONVERSION, purge_hydrogen=PURGE)


@pytest.mark.parametrize(("level", "expected", "tolerance"), [(2, EP2, 1e-4), (3, EP3, 5e-3)])
def test_levels_2_and_3_match_on_the_grid(hda, level, expected, tolerance):
    assert grid(hda, level).unconstrained_usd_yr == approx(np.array(expected), rel=tolerance)


def test_level_4_matches_wherever_it_exceeds_two_million(hda):
    large = np.array(EP4) > 2e6
    assert grid(hda, 4).unconstrained_usd_yr[large] == approx(np.array(EP4)[large], rel=0.03)


def test_level_5_is_within_a_tenth_near_the_base_case(hda):
    near = np.s_[2:5, 2:4]
    assert grid(hda, 5).unconstrained_usd_yr[near] == approx(np.array(EP5)[near], rel=0.1)


def test_the_points_above_1300_f_are_the_infeasible_ones(hda):
    found = grid(hda, 3)
    assert found.quantities["reactor_exit_temperature_f"] == approx(np.array(EXIT_F), abs=0.01)
    assert (found.feasible == (np.array(EXIT_F) <= 1300)).all()
    assert list(found.infeasible) == ["reactor above 1300 °F"]
    assert np.isnan(found.potential_usd_yr[4, 4])


def test_base_case_item_by_item(hda):
    base = design.evaluate(hda)
    flows = {name: stream.total_lbmol_h for name, stream in base[3].streams.items()}
    expected = {"toluene feed": 273.368, "gas feed": 492.469, "purge": 496.653, "diphenyl": 4.18409}
    expected |= {"gas recycle": 3386.52, "toluene recycle": 91.1227}
    assert {name: flows[name] for name in expected} == approx(expected, rel=1e-5)
    costs = {"reactor": 244_078, "gas recycle compressor": 178_340, "gas recycle compressor power": 114_394}
    assert base[3].costs_usd_yr == approx(costs, rel=1e-3)
    assert base[4].costs_usd_yr["loss in purge"] == approx(8150 * (9.04 * 3.79891 + 6.4 * 0.455946), rel=0.06)
    columns = base[4].equipment
    assert columns["benzene column"].size["vapor_lbmol_h"] == approx(550.6, rel=0.01)
    assert columns["toluene column"].size["trays"] == approx(21.8, rel=0.01)
    assert base.heat.streams[0].duty_btu_h == approx(-59_091_500, rel=1e-4)


def test_level_5_conserves_energy(hda):
    heat = design.evaluate(hda).heat
    assert sum(each.duty_btu_h for each in heat.streams + heat.utilities) == approx(0, abs=1)
    by_name = {each.name: each.duty_btu_h for each in heat.streams}
    # The effluent gives back the feed's heat, the heat of reaction, and the change in latent heat.
    latent = 13_300 * 265 + 19_600 * 4.18409 - 14_400 * 273.368
    assert by_name["reactor effluent"] + by_name["reactor feed"] == approx(5_885_620 + latent, rel=1e-4)


def test_the_network_uses_each_utility_to_its_target(hda):
    heat = design.evaluate(hda).heat
    for name, load in heat.loads_btu_h.items():
        assert sum(row[3] for row in heat.network_table().rows if name in row[1:3]) == approx(load / 1e6, rel=1e-6)


@pytest.mark.parametrize(
    ("changes", "level", "conversion", "purge", "potential", "tolerance"),
    [
        ({}, 3, 0.679285, 0.289332, 5_047_100, 1e-4),
        ({"components.diphenyl.price": 10.752}, 3, 0.797528, 0.284184, 5_211_790, 1e-4),
        ({"feeds.gas.price": 1.32}, 4, 0.721584, 0.253475, 3_758_980, 0.01),
        ({}, 5, 0.764213, 0.325061, 3_514_440, 0.1),
    ],
)
def test_optima(hda, changes, level, conversion, purge, potential, tolerance):
    best = design.optimize(hda.changed(changes), level)
    assert [best.variables["conversion"], best.variables["purge_hydrogen"]] == approx([conversion, purge], abs=0.02)
    assert best.economic_potential_usd_yr == approx(potential, rel=tolerance)
    assert best.interior and best.profitable


def test_diphenyl_recycled(hda):
    recycled = design.compare(hda, level=3).designs["diphenyl recycled"]
    assert recycled[2].economic_potential_usd_yr == approx(5_607_496, rel=1e-6)
    assert "diphenyl" not in recycled[2].streams
    loop = recycled[3].streams["toluene recycle"].flows_lbmol_h["diphenyl"]
    assert loop == approx(0.2396 * 265**2 / (5 * 265 / 0.75 - 265))


def test_break_even_values(hda):
    assert design.break_even(hda, "feeds.toluene.price", 2).value == approx(6.4 + 5_390_445 / 8150 / 273.368)
    assert design.break_even(hda, "conversion", 2).value == approx(0.956, abs=5e-4)
    assert design.break_even(hda, "purge_hydrogen", 2).value == approx(0.780, abs=5e-4)
    with pytest.raises(ValueError, match="no possible value"):
        design.break_even(hda, "economics.power", 2)
