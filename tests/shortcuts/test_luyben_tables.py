"""The cost tables of Luyben's case studies, added up again on the kit's basis. Money is in millions of dollars."""

import numpy as np
import pytest
from pytest import approx

from douglas_kit.shortcuts import luyben_costs as costs

YEAR = costs.HOURS_PER_YEAR / 1e6  # from $/h to M$/yr
SIZES = "stages", "diameter_m", "reboiler_mw", "condenser_mw", "reboiler_dt_k", "condenser_dt_k", "steam_usd_gj"

# The printed sizes, the TAC recomputed separately, the printed TAC, and how near those two are.
COLUMNS = {
    "6.4, C1": (
        ([67, 77, 87, 97], [0.932, 0.905, 0.8847, 0.868], [1.188, 1.128, 1.085, 1.05], [1.135, 1.072, 1.027, 0.9893],
        29, 10, 7.78),
        [0.5099836, 0.5023429, 0.4996943, 0.4991172], [0.5075, 0.5014, 0.4996, 0.5001], 0.006,
    ),
    "6.4, C2": (
        ([15, 20, 25], [0.262, 0.2505, 0.2465], [0.1255, 0.1159, 0.1133], [0.1298, 0.1189, 0.115], 25.5, 33.5, 7.78),
        [0.05578792, 0.05461361, 0.05579561], [0.05546, 0.05461, 0.05606], 0.006,
    ),
    "7.3": (
        ([12, 17, 22, 42, 52, 62], [0.813816, 0.658368, 0.652272, 2.353056, 2.273808, 2.261616], [0.5392506, 0.2461796,
        0.2370944, 7.033704, 6.652712, 6.594098], [0.4806364, 0.1878585, 0.177601, 6.359641, 5.978648, 5.920034], 34.8,
        13.9, 6.08),
        [0.1745545, 0.1001233, 0.1039104, 1.82371, 1.774652, 1.800117], [0.1804, 0.1033, 0.1069, 1.855, 1.804, 1.83],
        0.033,
    ),
    "10.3, C1": (
        (21, [4.8, 4.44, 3.85], [7.996788, 8.834148, 10.04832], [15.5749, 15.44929, 15.19808], [41, 35, 42], [6, 14,
        31], [7.78, 7.78, 8.22]),
        [2.775875, 2.789732, 3.084039], [2.77, 2.788, 3.08], 0.006,
    ),
    "10.3, C2": (
        (22, [5.78, 4.44, 4.17, 4.17, 4.2], [9.62964, 11.47183, 12.76974, 13.85831, 15.28182], [12.14172, 12.35106,
        12.72787, 13.10468, 13.69084], [52, 31, 87, 76, 63], [28, 59, 76, 87, 101], [8.22, 8.22, 9.83, 9.83, 9.83]),
        [3.068965, 3.472789, 4.355688, 4.701754, 5.161272], [3.07, 3.46, 4.35, 4.7, 5.16], 0.006,
    ),
    "10.4": (
        ([16, 21, 26, 22, 25, 32], [5.14, 4.81, 4.77, 5.82, 5.78, 5.64], [9.462168, 8.206128, 8.16426, 10.67634,
        10.29953, 10.21579], [17.04028, 15.61676, 15.40742, 12.26732, 11.84864, 11.59744], [41, 41, 41, 52, 52, 52], [6,
        6, 6, 28, 28, 28], [7.78, 7.78, 7.78, 8.22, 8.22, 8.22]),
        [3.133983, 2.830424, 2.866493, 3.350914, 3.284038, 3.33536], [3.131, 2.828, 2.864, 3.348, 3.282, 3.333], 0.006,
    ),
    "12.6 and 12.7": (
        ([32, 42, 52, 17, 22, 27], [2.105, 2.044, 2.015, 1.647, 1.593, 1.58], [1.039, 0.9147, 0.8645, 0.5751, 0.5195,
        0.5138], [2.701, 2.558, 2.491, 0.8672, 0.8113, 0.8056], 34.8, [48, 48, 48, 42, 42, 42], [7.78, 7.78, 7.78, 8.22,
        8.22, 8.22]),
        [0.4787856, 0.4786311, 0.4982715, 0.2585238, 0.2566398, 0.270357], [0.4802, 0.48, 0.5019, 0.2622, 0.2601,
        0.2738], 0.015,
    ),
    "14.4": (
        ([22, 32, 42, 52], [1.877568, 1.438656, 1.338072, 1.298448], [1.922546, 1.101947, 0.9407579, 0.879213],
        [2.06322, 1.23676, 1.075571, 1.014026], 34.8, 13.9, 6.08),
        [0.5849306, 0.3976049, 0.3762448, 0.380487], [0.584, 0.398, 0.375, 0.381], 0.006,
    ),
}  # fmt: skip


def energy(duties_mw, prices):
    return costs.energy_cost(duty_mw=duties_mw, price_usd_gj=np.array(prices)) / 1e6


@pytest.mark.parametrize("table", COLUMNS)
def test_columns(table):
    sizes, recomputed, printed, near = COLUMNS[table]
    found = costs.column_cost(**dict(zip(SIZES, map(np.array, sizes), strict=True))).tac_usd_yr / 1e6
    assert found == approx(recomputed, rel=1e-5)
    assert found == approx(printed, rel=near)


def test_acetone_table_6_6_counts_its_reactor_twice():
    items = np.array(
        [
            [0.3782, 0.0353, 0.1185, 0.038, 0.0146, 0.0171, 0.276, 0.428, 0.0474, 0.0319],
            [0.2232, 0.0521, 0.07335, 0.0419, 0.0158, 0.00888, 0.274, 0.424, 0.0466, 0.0319],
        ]
    )
    bill = energy(
        [[0.96, 0.7577, 0.2203, 1.217, 0.12], [1.098, -0.4944, 0.866, 1.08, 0.1159]],
        [[9.83, 7.78, 4.42, 7.78, 7.78], [9.83, 7.78, 9.83, 7.78, 7.78]],
    ).sum(axis=1)
    assert bill == approx([0.842, 0.7801], rel=0.002)
    capital = items.sum(axis=1)
    assert costs.total_annual_cost(capital_usd=capital, operating_usd_yr=bill) == approx([1.303908, 1.178194], rel=1e-5)
    twice = costs.total_annual_cost(capital_usd=capital + items[:, 0], operating_usd_yr=bill)
    assert twice == approx([1.43, 1.252], abs=0.001)


def test_the_return_on_the_modified_alkylation_plant_is_not_the_printed_18_percent():
    found = costs.incremental_return(capital_usd=[0, 248_100], operating_usd_yr=[56_500, 0])
    assert found == approx([0.2277308], rel=1e-5)


def test_cumene_table_9_3():
    area = np.array([342, 342, 342, 1000, 1500]) * np.pi * 0.0763 * 6
    assert costs.exchanger_cost(area_m2=area) / 1e6 == approx([0.41, 0.41, 0.41, 0.823, 1.07], rel=0.002)
    c3, benzene = np.array([110, 104.1, 102.6, 102.55, 101.93]), np.array([104.2, 99.81, 100.24, 99.07, 98.78])
    materials = YEAR * (34.3 * c3 + 68.6 * benzene - 36.5 * np.array([1.952, 2.588, 1.898, 1.85, 1.55]))
    credits = np.add([0.359, 0.35, 0.401, 0.545, 0.401], [3.41, 1.61, 1.87, 1.6, 1.59])
    operating = materials + [2.25, 2.2624, 2.629, 2.2522, 2.2324] - credits
    found = costs.total_annual_cost(capital_usd=[2.0731, 2.0921, 2.1653, 3.3101, 4.1073], operating_usd_yr=operating)
    assert found == approx([94.21691, 91.43042, 91.53874, 90.96677, 91.10206], rel=1e-6)
    assert found[:4] == approx([94.204, 91.427, 91.539, 90.961], abs=0.015)  # the fifth has a misprinted credit


def test_ethylbenzene_table_10_5_cannot_have_its_printed_tac_of_2_317():
    bill = energy(4.1868 * np.array([1.94, 2.44, -2.46]), [7.78, 8.22, 6]).sum()
    assert costs.total_annual_cost(capital_usd=4.77, operating_usd_yr=bill) == approx(4.282192, rel=1e-5)


def test_methanol_table_11_3():
    income = np.array([482.48, 483.34, 483.96, 484.33, 484.57])
    found = costs.incremental_return(capital_usd=[32.55, 34.74, 36.7, 38.53, 40.21], operating_usd_yr=-income)
    assert found == approx([0.392, 0.315, 0.204, 0.142], abs=0.002)
    before_credits = YEAR * 21 * 3287.3 - costs.total_annual_cost(capital_usd=36.7, operating_usd_yr=19.92)
    assert before_credits == approx(572.5784, rel=1e-6)  # printed as 483.96, so only the differences are of use


def test_dimethyl_ether_tables_13_3_to_13_6():
    found = costs.total_annual_cost(
        capital_usd=[
            1.756,
            1.886,
            2.063,
            1.709,
            1.842,
            2.044,
            1.651,
            1.754,
            1.858,
            0.5782,
            0.6062,
            0.6418,
            0.4646,
            0.4905,
            0.5208,
        ],
        operating_usd_yr=[
            2.01,
            1.965,
            1.93,
            2.009,
            1.939,
            1.888,
            2.0,
            1.95,
            1.918,
            0.535,
            0.5233,
            0.5232,
            0.4159,
            0.4049,
            0.4046,
        ],
    )
    assert found == approx(
        [2.596, 2.594, 2.618, 2.579, 2.553, 2.569, 2.55, 2.535, 2.538, 0.7278, 0.7254, 0.7371, 0.5707, 0.5683, 0.5782],
        abs=0.0007,
    )


def test_the_carbonylation_reactor_of_section_13_3_5():
    assert costs.exchanger_cost(area_m2=1000 * np.pi * 0.05 * 10) == approx(872_000, abs=500)
    assert energy(7.165, 7.78) == approx(1.76, abs=0.005)


def test_isopropylamine_table_14_3_with_its_misprint_mended():
    found = energy(0.293071 * np.array([4.73, 0.991, 3.01, 1.16, 0.072]), [9.83, 6.08, 6.08, 6.87, 9.83])
    assert found == approx([0.43, 0.0557, 0.169, 0.074, 0.00654], rel=0.005)


@pytest.mark.parametrize(
    ("fresh", "steam", "bill", "expenses", "near"),
    [
        (
            [130.6469, 131.268, 132.996, 135.618, 148.63, 152.6426],
            [4000, 4000, 4000, 4000, 4000, 3400],
            [13.603, 12.764, 11.529, 10.733, 10.08, 9.321],
            [157.72, 157.52, 158.05, 159.95, 172.63, 174.44],
            0.015,
        ),  # as printed
        (
            [131.268, 131.6287, 131.9723, 132.356, 132.7634, 133.7437, 133.4902, 132.1605],
            [4000, 4000, 4000, 4000, 4000, 4000, 3800, 4200],
            [12.764, 10.764, 10.326, 9.858, 9.517, 9.09, 9.2776, 9.765],
            [157.5134, 155.8829, 155.7969, 155.7221, 155.7984, 156.3758, 155.7906, 155.9419],
            0.001,
        ),  # recomputed: two are misprinted
    ],
)
def test_styrene_tables_15_3_and_15_4(fresh, steam, bill, expenses, near):
    hourly = 0.5 * 106.1 / 0.45359237 * np.array(fresh) + 0.01627 * 18 * np.array(steam)
    assert YEAR * hourly + bill == approx(expenses, abs=near)
