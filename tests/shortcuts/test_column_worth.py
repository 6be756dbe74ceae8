from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq, minimize_scalar

from douglas_kit.checks import RangeWarning
from douglas_kit.shortcuts import column_worth
from douglas_kit.shortcuts.column_worth import Study, optimum_reflux, plates

# Several of the thesis's own optima lie below the range of its fit.
pytestmark = pytest.mark.filterwarnings("ignore::douglas_kit.checks.RangeWarning")

BASE = Study(min_reflux=1, min_plates=20)
UNIT_COST_RUNS = replace(BASE, plate_usd_ft2=40, exchanger_usd_ft2=4, maintenance_per_yr=0, utility_usd_lbmol=0.015)
TRAYS = [(0.3007636, 2), (0.5973703, 8.5), (0.8837808, 15)]
STEAM_KLB_LBMOL = 15 / 900


def factors(study):
    return study.unit_cost_factor, study.worth_factor


def check_optima(min_refluxes, min_plates, cost_factors, refluxes, counts):
    for least, fewest, factor, reflux, count in zip(
        min_refluxes, min_plates, cost_factors, refluxes, counts, strict=True
    ):
        best = optimum_reflux(min_reflux=least, min_plates=fewest, cost_factor=factor)
        assert (best.reflux, best.plates) == approx((reflux, count))


def test_cost_factors():
    assert factors(BASE) == approx((47.31744, 84.58758))
    assert UNIT_COST_RUNS.unit_cost_factor == approx(99.912)


@pytest.mark.parametrize(("water", "expected"), [(0.2, (86.03408, 160.2681)), (0.02, (47.36886, 84.68809))])
def test_cost_factors_from_the_price_list(water, expected):
    prices = {"steam_usd_klb": 0.5, "steam_btu_lb": 900, "water_usd_kgal": water, "water_rise_f": 35}
    utility = column_worth.utility_cost(latent_btu_lbmol=15_000, **prices)
    assert factors(replace(BASE, utility_usd_lbmol=utility)) == approx(expected)


def test_utility_cost_with_water_at_its_printed_price():
    prices = {"steam_usd_klb": 0.5, "steam_btu_lb": 900, "water_usd_kgal": 0.2, "water_rise_f": 35}
    assert column_worth.utility_cost(latent_btu_lbmol=15_000, **prices) == approx(0.01862316)


def test_efficiency_factor():
    trays = {
        "free_area": [0.07, 0.05, 0.12], "weir_in": [4, 1, 0.5], "vapor_lb_h_ft2": [1500, 850, 200],
        "alpha": [3, 10, 15], "schmidt": [500, 250, 50], "surface_tension_number": [800, 400, 100],
    }  # fmt: skip
    result = column_worth.efficiency_factor(**{name: np.array(values) for name, values in trays.items()})
    assert result == approx([0.8837808, 0.5973703, 0.3007636])


@pytest.mark.parametrize(("reflux", "ratio"), [(0.5, 0.9739779), (10, 0.9977152)])
def test_efficiency_depends_a_little_on_reflux(reflux, ratio):
    study = replace(BASE, min_reflux=0.3, exchanger_usd_ft2=0)
    at_total_reflux = 50 * (reflux + 1) * 50 * plates(reflux=reflux, min_reflux=0.3, min_plates=20) / (0.92 * 15)
    assert at_total_reflux / study.investment(reflux) == approx(ratio)


def test_overall_efficiency():
    # Each real plate multiplies the driving force by 1 + E (J - 1), and a theoretical one by J.
    assert 3 ** column_worth.overall_efficiency(murphree=0.5, slope_ratio=3) == approx(2)
    assert column_worth.overall_efficiency(murphree=0.7, slope_ratio=1) == 0.7


@pytest.mark.parametrize(("min_reflux", "inside", "outside"), [(0.5, 0.5306123, 0.5306122), (10, 72.33333, 72.33334)])
def test_the_ends_of_the_fit(min_reflux, inside, outside, recwarn):
    plates(reflux=inside, min_reflux=min_reflux, min_plates=10)
    assert not recwarn
    with pytest.warns(RangeWarning, match="0.02 to 0.85"):
        plates(reflux=outside, min_reflux=min_reflux, min_plates=10)


@pytest.mark.parametrize(("fewest", "ordinate", "count"), [(1, 0.07, 1.225806), (50, 0.6, 128.0)])
def test_plates_at_the_ends_of_gillilands_ordinate(fewest, ordinate, count):
    x = brentq(lambda x: 0.642 - 1.120 * x + 0.834 * x**2 - 0.359 * x**3 - ordinate, 0, 1)
    assert plates(reflux=(2 + x) / (1 - x), min_reflux=2, min_plates=fewest) == approx(count)


def test_a_constant_efficiency_hardly_moves_the_optimum():
    # Eq. 4.1. The thesis's own R = 11.03 was read from a chart of Happel's, and cannot be reproduced.
    def count(reflux):
        return plates(reflux=reflux, min_reflux=10, min_plates=10)

    best = minimize_scalar(lambda r: (r + 1) * (count(r) + 49.9), bounds=(10.001, 20), options={"xatol": 1e-9}).x
    assert (best, count(best)) == approx((10.40397, 28.25387))


def test_the_example_of_section_4_1():
    check_optima([10], [10], [50], [10.40562], [28.2425])


def test_table_4_1():
    refluxes = [0.5467765, 0.5768194, 0.5716191, 0.6024844, 0.6637211, 0.6954778]
    counts = [54.24909, 63.75324, 52.00884, 61.33409, 45.77612, 54.65211]
    check_optima([0.5] * 6, [20, 25] * 3, [99.9, 99.9, 84.6, 84.6, 47.3, 47.3], refluxes, counts)


def test_table_4_2():
    refluxes = [
        0.6236564, 1.160083, 10.84835, 0.6954778, 1.255146, 11.36591, 0.7912714, 1.381955, 12.05627, 0.5342373,
        1.041702, 10.20368, 0.6024844, 1.13202, 10.69542, 0.7039275, 1.266298, 11.42651,
    ]  # fmt: skip
    counts = [
        36.75796, 36.94004, 37.16612, 54.65211, 54.89473, 55.20088, 98.07493, 98.45756, 98.94976, 42.43491, 42.67436,
        42.96308, 61.33409, 61.64317, 62.02308, 106.1728, 106.634, 107.2153,
    ]  # fmt: skip
    check_optima([0.5, 1, 10] * 6, np.repeat([15, 25, 50] * 2, 3), np.repeat([47.3, 84.6], 9), refluxes, counts)


def test_table_4_4():
    refluxes = [
        0.893968, 0.7640685, 0.6775411, 0.5105974, 1.517953, 1.346034, 1.231361, 1.010413, 5.275851, 4.849672,
        4.565144, 4.017254, 10.28965, 9.52382, 9.012488, 8.027904, 12.79672, 11.86102, 11.23627, 10.0333,
    ]  # fmt: skip
    counts = [
        91.17022, 31.45324, 109.2018, 44.47141, 91.48763, 31.58324, 109.6928, 44.73169, 91.82239, 31.71772, 110.1869,
        44.98185, 91.89032, 31.7451, 110.2867, 45.03229, 91.90444, 31.7508, 110.3075, 45.04283,
    ]  # fmt: skip
    check_optima(np.repeat([0.5, 1, 4, 8, 10], 4), [50, 15] * 10, [20, 20, 100, 100] * 5, refluxes, counts)


def test_tables_4_5_and_4_6():
    refluxes = [0.5467765, 0.6024885, 8.24123, 8.569788, 0.5716191, 0.6286292, 8.38779, 8.724026]
    counts = [54.24909, 73.0622, 54.89545, 73.86456, 52.00884, 70.49132, 52.60858, 71.24048]
    check_optima([0.5, 0.5, 8, 8] * 2, [20, 30] * 4, np.repeat([99.9, 84.6], 4), refluxes, counts)
    large = [optimum_reflux(min_reflux=8, min_plates=50, cost_factor=factor).plates for factor in (99.9, 84.6)]
    assert large == approx([110.2672, 107.1957])


@pytest.mark.parametrize(
    ("least", "fewest", "count", "reflux"),
    [
        (0.5, 20, 41.82241, 0.597076),
        (0.5, 30, 61.74169, 0.5847805),
        (8, 20, 32.69404, 8.582456),
        (8, 30, 48.46406, 8.508683),
    ],
)
def test_rules_of_thumb_of_table_4_6(least, fewest, count, reflux):
    def needed(reflux):
        return plates(reflux=reflux, min_reflux=least, min_plates=fewest)

    assert needed(1.5 * least) == approx(count)
    assert brentq(lambda reflux: needed(reflux) - 2.5 * fewest, 1.001 * least, 2 * least) == approx(reflux)


def test_table_4_8():
    refluxes = [0.7359804, 0.6201579, 12.88896, 12.35491]
    counts = [22.20634, 25.48365, 91.17131, 95.8309]
    check_optima([0.5, 0.5, 10, 10], [10, 10, 50, 50], [17.4, 34.7] * 2, refluxes, counts)


def check_table_a4_1(min_reflux, min_plates, costs, worths):
    reflux = min_reflux * np.array([1.01, 1.02, 1.03, 1.04, 1.05, 1.1, 1.2, 1.3, 1.4, 1.5, 1.6, 1.7])
    assert replace(UNIT_COST_RUNS, min_reflux=min_reflux, min_plates=min_plates).unit_cost(reflux) == approx(costs)
    assert Study(min_reflux=min_reflux, min_plates=min_plates).worth(reflux) == approx(worths)


def test_table_a4_1_at_low_reflux():
    costs_20 = [
        0.04202294, 0.04199518, 0.04197152, 0.04195177, 0.04193578, 0.0419065, 0.0420522, 0.04239636, 0.04288068,
        0.04346759, 0.04413183, 0.04485576,
    ]  # fmt: skip
    costs_30 = [
        0.04946312, 0.04938395, 0.04931076, 0.04924326, 0.04918122, 0.04894474, 0.0487689, 0.04888175, 0.04919847,
        0.04966444, 0.05024289, 0.05090817,
    ]  # fmt: skip
    worths_20 = [
        318716.1, 318755.4, 318790.7, 318822.3, 318850.4, 318942.1, 318930.4, 318729.1, 318394.0, 317960.9, 317453.9,
        316889.8,
    ]  # fmt: skip
    worths_30 = [
        311609.1, 311697.5, 311780.2, 311857.4, 311929.4, 312219.1, 312514.5, 312534.2, 312359.2, 312041.6, 311616.5,
        311108.5,
    ]  # fmt: skip
    check_table_a4_1(0.5, 20, costs_20, worths_20)
    check_table_a4_1(0.5, 30, costs_30, worths_30)


def test_table_a4_1_at_high_reflux():
    costs_20 = [
        0.2497264, 0.2495127, 0.2494439, 0.2495042, 0.2496798, 0.2519258, 0.2607302, 0.2725842, 0.2860366, 0.3004278,
        0.3154147, 0.3308018,
    ]  # fmt: skip
    costs_30 = [
        0.2928499, 0.2919188, 0.2911986, 0.290666, 0.2903014, 0.2904673, 0.2970716, 0.3081117, 0.321477, 0.3362075,
        0.3518047, 0.367984,
    ]  # fmt: skip
    worths_20 = [
        139630.2, 140038.3, 140308.0, 140454.4, 140490.6, 139365.1, 132995.0, 123711.8, 112901.7, 101194.9, 88919.12,
        76260.98,
    ]  # fmt: skip
    worths_30 = [
        98438.06, 99531.43, 100423.4, 101136.1, 101688.4, 102549.9, 98281.22, 89775.4, 79048.62, 67017.67, 54158.94,
        40744.13,
    ]  # fmt: skip
    check_table_a4_1(8, 20, costs_20, worths_20)
    check_table_a4_1(8, 30, costs_30, worths_30)


@pytest.mark.parametrize(
    ("least", "fewest", "cost", "cost_penalty", "worth", "worth_penalty"),
    [
        (0.5, 20, 0.04190588, 3.726709, 318965.0, 0.3148281),
        (0.5, 30, 0.04876855, 1.837018, 312553.5, 0.1637928),
        (8, 20, 0.2494439, 20.43902, 140491.7, 27.9709),
        (8, 30, 0.2900083, 15.93031, 102591.9, 34.67547),
    ],
)
def test_table_4_3(least, fewest, cost, cost_penalty, worth, worth_penalty):
    by_cost, by_worth = (replace(study, min_reflux=least, min_plates=fewest) for study in (UNIT_COST_RUNS, BASE))
    best_cost, best_worth = (
        by_cost.unit_cost(by_cost.optimum("unit cost").reflux),
        by_worth.worth(by_worth.optimum().reflux),
    )
    assert (best_cost, best_worth) == approx((cost, worth))
    assert 100 * (by_cost.unit_cost(1.5 * least) / best_cost - 1) == approx(cost_penalty)
    assert 100 * (1 - by_worth.worth(1.5 * least) / best_worth) == approx(worth_penalty)


def table_4_7(name, values):
    rows = [[replace(BASE, efficiency=k, plate_lbmol_h_ft2=g, **{name: value}) for k, g in TRAYS] for value in values]
    return np.moveaxis([[factors(study) for study in row] for row in rows], -1, 0)


def test_table_4_7_steam():
    by_cost = [[2.214174, 18.69042, 48.79691], [2.062516, 17.41024, 45.45461], [1.910859, 16.13006, 42.11232]]
    by_worth = [[3.983531, 33.62603, 87.79076], [3.687082, 31.12362, 81.25747], [3.390632, 28.62121, 74.72419]]
    result = table_4_7("utility_usd_lbmol", 0.00935 + STEAM_KLB_LBMOL * np.array([0.05, 0, -0.05]))
    assert result == approx(np.array([by_cost, by_worth]))
    slopes = [[0.3296897, 0.03905692, 0.01495977], [0.1686627, 0.01998075, 0.007653119]]
    assert 0.05 / (result[:, 0] - result[:, 1]) == approx(np.array(slopes))


def test_table_4_7_hours():
    by_cost = [[2.12973, 17.9776, 46.93589], [1.968928, 16.62024, 43.39208], [1.808127, 15.26287, 39.84828]]
    by_worth = [[3.818465, 32.23266, 84.15296], [3.504143, 29.57938, 77.22579], [3.18982, 26.9261, 70.29861]]
    assert table_4_7("hours_yr", [8648.64, 7862.4, 7076.16]) == approx(np.array([by_cost, by_worth]))


def test_payout_time():
    study = replace(BASE, efficiency=0.5973703, plate_lbmol_h_ft2=8.5)
    assert [replace(study, payout_yr=years).unit_cost_factor for years in (2, 5)] == approx([17.41024, 34.64662])


def test_table_4_9():
    def perturbed(sign):
        tenth, twentieth = 1 + sign * 0.1, 1 + sign * 0.05
        return [
            replace(BASE, utility_usd_lbmol=0.00935 + sign * 0.05 * STEAM_KLB_LBMOL),
            replace(BASE, hours_yr=8320 * twentieth),
            replace(BASE, plate_usd_ft2=50 * tenth),
            replace(BASE, efficiency=0.92 * twentieth),
            replace(BASE, efficiency=0.92 * tenth**0.241),
            replace(BASE, efficiency=0.92 * tenth**-0.28),
            replace(BASE, efficiency=0.92 * tenth**-0.013, plate_lbmol_h_ft2=15 * tenth),
        ]

    f_star = [
        [50.79671, 43.83817], [49.26931, 45.36557], [43.01585, 52.57493], [49.68331, 44.95157], [48.41689, 46.13109],
        [46.07139, 48.73414], [51.98473, 42.64407],
    ]  # fmt: skip
    v_star = [
        [91.38861, 77.78655], [88.40296, 80.7722], [76.8978, 93.9862], [88.81696, 80.3582], [86.55302, 82.46678],
        [82.36006, 87.12016], [92.93112, 76.23316],
    ]  # fmt: skip
    reflux_by_cost = [
        [1.197792, 1.229472], [1.204344, 1.222097], [1.23355, 1.190419], [1.202547, 1.224071], [1.208094, 1.218495],
        [1.218774, 1.20669], [1.192837, 1.23542],
    ]  # fmt: skip
    reflux_by_worth = [
        [1.075758, 1.108198], [1.082361, 1.100528], [1.110548, 1.070222], [1.081429, 1.101571], [1.086588, 1.096322],
        [1.096584, 1.085281], [1.072448, 1.112327],
    ]  # fmt: skip
    plates_by_cost = [
        [46.64007, 45.32872], [46.35762, 45.62211], [45.1694, 46.96529], [46.43447, 45.54291], [46.19872, 45.76794],
        [45.7566, 46.25797], [46.85777, 45.09705],
    ]  # fmt: skip
    plates_by_worth = [
        [53.30661, 51.22585], [52.86075, 51.69383], [51.08523, 53.6899], [52.92292, 51.62934], [52.58154, 51.95651],
        [51.94003, 52.66738], [53.53473, 50.97968],
    ]  # fmt: skip
    expected = np.array([f_star, v_star, reflux_by_cost, reflux_by_worth, plates_by_cost, plates_by_worth])

    def results(study):
        by_cost, by_worth = study.optimum("unit cost"), study.optimum("worth")
        return *factors(study), by_cost.reflux, by_worth.reflux, by_cost.plates, by_worth.plates

    assert np.transpose([list(map(results, perturbed(sign))) for sign in (1, -1)]) == approx(expected)
    assert results(BASE)[2:] == approx((1.213032, 1.0912, 45.99238, 52.28236))


def test_the_root_is_the_optimum_that_a_search_finds():
    study = replace(BASE, min_reflux=3, min_plates=35, plate_usd_ft2=70, payout_yr=3)
    for criterion, loss in [("worth", lambda reflux: -study.worth(reflux)), ("unit cost", study.unit_cost)]:
        found = minimize_scalar(loss, bounds=(3.001, 9), options={"xatol": 1e-9})
        assert study.optimum(criterion).reflux == approx(found.x)


def test_no_interior_optimum_is_reported():
    study = replace(BASE, utility_usd_lbmol=0.02)
    assert np.all(np.diff(study.worth(np.linspace(1.0001, 3, 200))) < 0)
    with pytest.raises(ValueError, match="no interior optimum"):
        study.optimum()
    limit = column_worth.largest_cost_factor(min_reflux=1, min_plates=20)
    assert optimum_reflux(min_reflux=1, min_plates=20, cost_factor=limit - 1e-6).reflux == approx(1)


def test_errors():
    with pytest.raises(ValueError, match="above min_reflux"):
        BASE.worth(0.9)
    with pytest.raises(ValueError, match="hours_yr must be above 0"):
        replace(BASE, hours_yr=-1)
    with pytest.raises(ValueError, match="'worth', 'unit cost'"):
        BASE.optimum("profit")
