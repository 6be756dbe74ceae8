import warnings
from functools import cache

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from douglas_kit.checks import RangeWarning
from douglas_kit.properties import Mixture
from douglas_kit.properties.activity import wilson
from douglas_kit.synthesis import column_profiles
from douglas_kit.synthesis.residue_curves import azeotropes, residue_map, singular_points, topological_sum

ACB, MMH = ("acetone", "chloroform", "benzene"), ("methyl acetate", "methanol", "hexane")
AIW = ("acetone", "isopropanol", "water")
# Antoine constants, then Wilson's a and b.
PARAMETERS = {
    ACB: (
        [[9.2184, 1197.01, -45.09], [8.96288, 1106.904, -54.598], [8.98523, 1184.24, -55.578]],
        [[0.0, 0.0864, 0.1914], [-0.0864, 0.0, 0.1049], [-0.1914, -0.1049, 0.0]],
        [[0.0, -14.53, -273.72], [243.75, 0.0, 81.42], [91.85, -24.96, 0.0]],
    ),
    MMH: (
        [[9.18621, 1156.43, -53.46], [10.20277, 1580.08, -33.65], [9.00139, 1170.875, -48.833]],
        [[0.0, -0.6744, -0.5899], [0.6744, 0.0, 1.1712], [-0.914, -1.1712, 0.0]],
        [[0.0, 15.7, 0.0], [-409.21, 0.0, -1280.47], [0.0, -583.3, 0.0]],
    ),
    AIW: (
        [[9.2184, 1197.01, -45.09], [10.24268, 1580.92, -53.54], [10.11564, 1687.537, -42.98]],
        [[0.0, -0.4078, -1.4078], [-0.1525, 0.0, -1.4484], [1.4078, 1.4484, 0.0]],
        [[0.0, 0.0, -221.24], [0.0, 0.0, -220.4], [-707.27, -623.49, 0.0]],
    ),
}


def by_wilson(names):
    antoine, a, b = PARAMETERS[names]
    return Mixture(names, model=wilson(a, b), antoine=antoine)


@cache
def the_map(names, model):
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "methyl acetate, methanol, hexane is predicted", RangeWarning)
        return residue_map(by_wilson(names) if model == "wilson" else names)


@pytest.mark.parametrize(
    ("names", "compositions", "temperatures", "bubble", "left"),
    [
        (ACB, [[0.35621, 0.64379, 0]], [65.0694], 67.2345, [0.0889038, 0.274126, 0.63697]),
        (
            MMH,
            [[0.662188, 0.337812, 0], [0.673348, 0, 0.326652], [0, 0.507802, 0.492198], [0.273242, 0.362886, 0.363871]],
            [53.581, 52.6979, 49.3791, 47.9207],
            47.9527,
            [0.282592, 0.0978503, 0.619557],
        ),
        (AIW, [[0, 0.7177, 0.2823]], [80.4018], 66.3295, [1.96083e-06, 0.0341125, 0.965886]),
    ],
)
def test_worked_values_by_wilson(names, compositions, temperatures, bubble, left):
    mixture = by_wilson(names)
    found = np.array(azeotropes(mixture))
    assert found == approx(np.array(compositions), abs=2e-6)
    assert mixture.bubble([*found, [0.3, 0.3, 0.4]])[0] - 273.15 == approx([*temperatures, bubble], abs=1e-3)
    still = solve_ivp(lambda _, ln_x: 1 - mixture.bubble(np.exp(ln_x))[1], (0, 2), np.log([0.3, 0.3, 0.4]), rtol=1e-8)
    assert np.exp(still.y[:, -1]) == approx(left, rel=1e-4)


@pytest.mark.parametrize("model", ["wilson", "unifac"])
@pytest.mark.parametrize(
    ("names", "regions", "boundaries"),
    [
        (ACB, [("acetone", "benzene"), ("chloroform", "benzene")], 1),
        (MMH, [("ternary azeotrope", name) for name in sorted(MMH)], 3),
        (AIW, [("acetone", "isopropanol"), ("acetone", "water")], 1),
    ],
)
def test_topology(names, regions, boundaries, model):
    chart = the_map(names, model)
    assert (topological_sum(chart.points), chart.regions, len(chart.boundaries)) == (2, regions, boundaries)
    for curve in chart.curves + chart.boundaries:
        assert np.diff(chart.mixture.bubble(curve.x)[0]).min() > -1e-4


def test_published_azeotropes_by_unifac():
    for names, x, celsius in [(ACB[:2], 0.345, 64.7), (MMH[:2], 0.65, 53.8), (AIW[1:], 0.68, 80.4)]:
        mixture = Mixture(names)
        (found,) = azeotropes(mixture)
        assert found[0] == approx(x, abs=0.03)
        assert mixture.bubble(found)[0] - 273.15 == approx(celsius, abs=0.6)


def test_the_boundary_is_curved():
    (boundary,) = the_map(ACB, "wilson").boundaries
    acetone = np.interp([0.2, 0.4, 0.6, 0.8], boundary.x[:, 2], boundary.x[:, 0])
    assert acetone == approx([0.239, 0.137, 0.056, 0.008], abs=1e-3)


def test_a_ternary_saddle_has_four_boundaries():
    chart = residue_map(["acetone", "chloroform", "methanol"])
    assert (len(chart.boundaries), len(chart.regions)) == (4, 4)


def test_a_zeotropic_mixture_has_one_region():
    chart = residue_map(["hexane", "heptane", "nonane"])
    assert (chart.regions, chart.boundaries) == ([("hexane", "nonane")], ())
    splits = chart.products([0.3, 0.3, 0.4])
    assert splits["direct"].bottoms == approx([0, 3 / 7, 4 / 7])
    assert (*splits["indirect"].distillate, splits["indirect"].distillate_fraction) == approx((0.5, 0.5, 0, 0.6))


def test_random_mixtures_obey_the_topological_rule():
    pool = [
        "acetone",
        "chloroform",
        "benzene",
        "methanol",
        "ethanol",
        "toluene",
        "heptane",
        "butanone",
        "ethyl acetate",
    ]
    random = np.random.default_rng(9)
    for _ in range(25):
        assert topological_sum(singular_points(Mixture(random.choice(pool, 3, replace=False).tolist()))) == 2


def test_products_stop_at_the_boundary():
    chart = the_map(ACB, "wilson")
    boundary_point = np.array([0.137, 0.463, 0.4])
    direct = chart.products(0.4 * np.array([1, 0, 0]) + 0.6 * boundary_point)["direct"]
    assert [*direct.bottoms, direct.distillate_fraction] == approx([*boundary_point, 0.4], abs=1e-3)


def test_feeds_on_edges_and_corners():
    chart = the_map(ACB, "unifac")
    edges = chart.through_each([[0.8, 0.2, 0], [0.1, 0.9, 0], [0.5, 0, 0.5]])
    azeotrope = "acetone-chloroform azeotrope"
    assert [(c.start.name, c.end.name) for c in edges] == [
        ("acetone", azeotrope),
        ("chloroform", azeotrope),
        (ACB[0], ACB[2]),
    ]
    assert chart.products([0.8, 0.2, 0])["direct"].bottoms == approx(edges[0].end.x)
    with pytest.raises(ValueError, match="cannot split"):
        chart.products([0, 0, 1])


@pytest.mark.parametrize("model", ["unifac", "ideal"])
def test_a_second_liquid_is_reported(model):
    with pytest.warns(RangeWarning, match="two liquids"):
        chart = residue_map(Mixture(["ethanol", "water", "benzene"], model=model))
    assert [0, 0.5, 0.5] in chart.two_liquids.tolist()
    assert len(chart.two_liquids) > 231 / 2  # over half of the grid


def ends(feed, distillate, first_in_bottoms):
    given = {"feed": feed, "distillate": distillate}
    return given | {"bottoms": column_profiles.bottoms_for(**given, first_in_bottoms=first_in_bottoms)}


@pytest.mark.parametrize(("trace", "expected"), [(1e-3, 2.80573), (1e-11, 2.0013)])
def test_minimum_reflux_where_profiles_cross(trace, expected):
    split = ends([0.3, 0.3, 0.4], [0.95, 0.05 - trace, trace], 0.05)
    assert column_profiles.min_reflux([4, 2, 1], **split) == approx(expected, rel=3e-4)


def test_collinear_pinches_equal_underwood():
    assert column_profiles.pinch_min_reflux([4, 2, 1], **ends([0.3, 0.3, 0.4], [0.95, 0.05, 0], 0.05)) == approx(
        2.00128, 1e-4
    )


def test_no_reflux_crosses_a_boundary():
    mixture = by_wilson(ACB)
    possible = ends([0.4, 0.15, 0.45], [0.98, 0.005, 0.015], 0.15)
    least = column_profiles.min_reflux(mixture, **possible)
    assert [column_profiles.profiles(mixture, **possible, reflux=least * f).cross for f in (0.98, 1.02)] == [
        False,
        True,
    ]
    with pytest.raises(ValueError, match="do not cross"):
        column_profiles.min_reflux(mixture, **ends([0.4, 0.45, 0.15], [0.98, 0.015, 0.005], 0.01))
    with pytest.raises(ValueError, match="straight line"):
        column_profiles.profiles(mixture, **possible | {"bottoms": [0.1, 0.8, 0.1]}, reflux=3)


@pytest.mark.parametrize(
    ("names", "boiling"),
    [(ACB, [56.0843, 61.1696, 80.0121]), (MMH, [56.9352, 64.5338, 68.7187]), (AIW, [56.0843, 82.2672, 100.077])],
)
def test_corners_boil_where_antoine_says(names, boiling):
    assert by_wilson(names).bubble(np.eye(3))[0] - 273.15 == approx(boiling, abs=1e-3)


def test_the_top_product_of_the_extractive_column_is_a_saddle():
    kinds = {point.name: point.kind for point in singular_points(Mixture(["acetone", "methanol", "water"]))}
    assert kinds == {
        "acetone-methanol azeotrope": "unstable node",
        "acetone": "saddle",
        "methanol": "saddle",
        "water": "stable node",
    }
