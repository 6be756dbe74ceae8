import numpy as np
import pytest
from pytest import approx

from douglas_kit.synthesis.pinch import Utility, annual_cost, area_target, largest_load, place, targets, utility_loads

BOOK = {"supply": [250, 200, 90, 130], "target": [120, 100, 150, 190], "cp": [1, 4, 3, 6]}
FOUND = targets(**BOOK, dt_min=10)
IN_BTU = targets(**BOOK | {"cp": [1000, 4000, 3000, 6000]}, dt_min=10)
SERVICES = [Utility("steam", "hot", 300, 299, price=0.03, film=100), Utility("water", "cold", 70, 90, 0.002, 100)]


@pytest.mark.parametrize(("dt_min", "hot", "cold", "pinch"), [(10, 70, 60, (140, 130)), (20, 120, 110, (150, 130))])
def test_douglas_four_streams(dt_min, hot, cold, pinch):
    found = FOUND.at(dt_min)
    assert (found.hot_utility, found.cold_utility, found.pinches) == (hot, cold, [pinch])


def test_curves_and_tables_of_douglas_section_8_1():
    assert np.array(FOUND.hot_composite) == approx(np.array([[0, 80, 480, 530], [100, 120, 200, 250]]))
    assert np.array(FOUND.cold_composite) == approx(np.array([[60, 180, 360, 600], [90, 130, 150, 190]]))
    assert FOUND.grand_composite.heat == approx([70, 120, 80, 0, 40, 60])
    assert FOUND.grand_composite.temperature == approx([245, 195, 155, 135, 115, 95])
    assert [row[3] for row in FOUND.problem_table().rows[1:]] == approx([50, -40, -80, 40, 20])
    assert (FOUND.units_by_region, FOUND.units, FOUND.units_overall) == ([4, 3], 7, 5)


@pytest.mark.parametrize("seed", range(40))
def test_random_tables_against_the_worst_pinch_candidate(seed):
    rng = np.random.default_rng(seed)
    supply, target = rng.uniform(-80, 400, (2, rng.integers(1, 30)))
    cp, dt_min = rng.uniform(0.1, 50, supply.size), rng.uniform(0, 30)
    shift = np.where(supply > target, dt_min, 0)
    deficits = [
        (cp * (np.maximum(target - shift, t) - np.maximum(supply - shift, t))).sum() for t in [*supply - shift, -999]
    ]
    found = targets(supply, target, cp, dt_min)
    assert found.hot_utility == approx(max(0, *deficits), abs=1e-7)
    assert found.cold_utility - found.hot_utility == approx((cp * (supply - target)).sum())


def test_a_threshold_problem_has_no_pinch():
    found = targets([300, 100], [100, 200], [2, 1], 10)
    assert (found.hot_utility, found.cold_utility, found.pinches, found.units) == (0, 300, [], 2)


def test_two_pinches():
    found = targets([200, 210, 100, 110], [250, 160, 150, 60], [1, 1, 1, 1], 10)
    assert found.pinches == [(210, 200), (110, 100)]
    assert found.units_by_region == [1, 1, 1]


@pytest.mark.parametrize(("dt_min", "utility"), [(10, 0), (10.001, 100)])
def test_latent_loads_are_exact(dt_min, utility):
    found = targets([150, 140], [150, 140], None, dt_min, duty=[100, -100])
    assert (found.hot_utility, found.cold_utility) == (utility, utility)


def test_rounding_does_not_part_two_latent_loads():
    assert targets([0.3, 0.1], [0.3, 0.1], None, 0.2, duty=[5, -5]).hot_utility == 0


def test_a_condenser_at_the_pinch_belongs_below_it():
    found = targets([150, 100], [150, 200], [None, 2], 10, duty=[300, None])
    assert (found.hot_utility, found.cold_utility, found.pinches) == (120, 220, [(150, 140)])
    assert found.units_by_region == [1, 2]


def test_segments_count_as_one_stream():
    rows = {"supply": [150, 200, 150, 60], "target": [100, 150, 150, 130], "cp": [2, 1, None, 3]}
    found = targets(**rows, duty=[None, None, 200, None], names=["vapour"] * 3 + ["feed"], dt_min=10)
    assert (found.cold_utility, found.units) == (140, 2)


def test_a_gap_in_a_composite_is_a_vertical_step():
    curve = targets([300, 150], [200, 100], [1, 2], 10).hot_composite
    assert np.array(curve) == approx(np.array([[0, 100, 100, 200], [100, 150, 200, 300]]))


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"cp": [1, -4, 3, 6]}, "stream 2: CP must be above 0"),
        ({"cp": [1, 4, 0, 6]}, "stream 3: CP must be above 0"),
        ({"cp": [1, 4, 3]}, "one entry for each"),
        ({"cp": [1, 4, None, 6]}, "stream 3: it needs a CP or a duty"),
        ({"supply": [120, 200, 90, 130]}, "stream 1: .* equal, so it needs a duty"),
        ({"supply": [np.nan, 200, 90, 130]}, "finite"),
        ({"duty": [200, None, None, None]}, "differs from CP"),
        ({"names": list("aabc")}, "segments of one stream"),
        ({"dt_min": -1}, "0 or more"),
    ],
)
def test_faults_name_the_stream(change, cause):
    with pytest.raises(ValueError, match=cause):
        targets(**BOOK | {"dt_min": 10} | change)


def test_one_heating_level_must_reach_157_5():
    # Douglas's example, 110 degrees lower: 70 of heating is used up 17.5 degrees above the pinch.
    assert largest_load(FOUND, kind="hot", temperature=157.5) == approx(70)
    with pytest.raises(ValueError, match="no utility is hot enough.* 2 of the 70"):
        utility_loads(FOUND, [Utility("steam", "hot", 157), Utility("water", "cold", 60)])


def test_a_level_stays_out_of_a_pocket():
    # Going up from the pinch the cascade reads 0, 100, 40, 140.
    found = targets([100, 200, 200], [150, 150, 250], [2, 1.2, 2], 0)
    levels = [Utility("high", "hot", 300), Utility("low", "hot", 150)]
    assert utility_loads(found, levels) == approx({"high": 100, "low": 40})


def test_a_utility_that_must_warm_up_is_limited_by_its_outlet():
    # On the shifted scale it spans 85 to 125, so a quarter of its load lies above 115, where 40 is to be had.
    assert utility_loads(FOUND, [Utility("steam", "hot", 300), Utility("water", "cold", 80, 120)])["water"] == approx(
        60
    )
    levels = [Utility("steam", "hot", 300), Utility("water", "cold", 80, 140), Utility("brine", "cold", 20)]
    assert utility_loads(FOUND, levels) == approx({"steam": 70, "water": 0, "brine": 60})


def test_area_of_douglas_four_streams():
    assert area_target(IN_BTU, film=100).areas.sum() == approx(465.4034)
    assert area_target(IN_BTU, film=100, utilities=SERVICES).area == approx(521.308)


def test_area_with_unequal_films_against_fine_slices():
    film = np.array([20, 150, 60, 300])
    heat = np.linspace(60, 530, 200_001)
    heat = (heat[1:] + heat[:-1]) / 2
    hot, cold = (
        np.interp(heat, [0, 80, 480, 530], [100, 120, 200, 250]),
        np.interp(heat, [60, 180, 360, 600], [90, 130, 150, 190]),
    )
    resistance = 0
    for temperature, rows in ((hot, [0, 1]), (cold, [2, 3])):
        cps = [
            BOOK["cp"][r] * ((temperature - BOOK["supply"][r]) * (temperature - BOOK["target"][r]) < 0) for r in rows
        ]
        resistance += sum(cp / film[r] for cp, r in zip(cps, rows, strict=True)) / sum(cps)
    assert area_target(FOUND, film=film).area == approx(470 * (resistance / (hot - cold)).mean(), rel=1e-4)


def test_area_at_the_limits():
    assert area_target(targets([100, 200], [50, 300], [1, 1], 10), film=1).area == 0
    with pytest.raises(ValueError, match="infinite"):
        area_target(FOUND.at(0), film=1)


def test_annual_cost_shares_the_area_among_the_units():
    cost = annual_cost(IN_BTU, film=100, utilities=SERVICES, exchanger_cost=lambda area: 300 * area**0.65)
    assert cost.total == approx(0.03 * 70e3 + 0.002 * 60e3 + 7 * 300 * (521.308 / 7) ** 0.65)


@pytest.mark.parametrize(
    ("t_in", "t_out", "heat_out", "hot", "cold"),
    [
        (230, 180, 8, 2, 0),  # engine above the pinch
        (115, 105, 8, 0, -2),  # engine below
        (230, 105, 8, 10, 8),  # engine across
        (115, 160, 12, -12, -10),  # heat pump across
        (160, 200, 12, -2, 0),  # heat pump above
        (100, 125, 12, 0, 2),  # heat pump below
        (180, 160, 10, 0, 0),  # column above
        (160, 120, 10, 10, 10),  # column across
    ],
)
def test_placing_a_device(t_in, t_out, heat_out, hot, cold):
    placed = place(FOUND, heat_in=10, t_in=t_in, heat_out=heat_out, t_out=t_out)
    assert (placed.hot_change, placed.cold_change) == approx((hot, cold))


def test_a_column_too_large_for_the_cascade_pays_for_the_rest():
    assert place(FOUND, heat_in=100, t_in=180, heat_out=100, t_out=160).hot_change == approx(100 - 80)
