import numpy as np
import pytest
from pytest import approx

from douglas_kit.checks import RangeWarning
from douglas_kit.shortcuts import binary_columns, distillation
from douglas_kit.shortcuts.distillation import column

EASY = {"alpha": 2.5, "z": 0.5, "x_top": 0.99, "x_bottom": 0.01, "reflux": 1.544}
HARD = {"alpha": 1.2, "z": 0.3, "x_top": 0.99, "x_bottom": 0.01, "reflux": 19.697143}


def binary_column(alpha, z, x_top, x_bottom, **options):
    top = (z - x_bottom) / (x_top - x_bottom)
    return column([alpha, 1], [z, 1 - z], 0, 1, top * x_top / z, 1 - top * (1 - x_top) / (1 - z), **options)


@pytest.mark.parametrize(
    ("case", "expected"),
    [
        (EASY, [1.28667, 10.0298, 23.3083, 11.0621, 10.5802, 21.6866, 18.3493, 25.5649, 14.4246 + 11.5984]),
        (HARD, [16.4143, 50.4068, 99.1774, 49.2969, 50.8745, 100.16, 88.2411, 113.885, 52.8459 + 64.1031]),
    ],
)
def test_one_column_by_every_method(case, expected):
    design = binary_column(case["alpha"], case["z"], 0.99, 0.01)
    smoker = binary_columns.smoker_stages(**case)
    jafarey = [binary_columns.jafarey_stages(**case, form=form) for form in ("simple", "corrected", "sections")]
    stepped = binary_columns.mccabe_thiele(**case).stages
    found = [design.min_reflux, design.min_stages, design.stages, smoker.rectifying, smoker.stripping, stepped]
    assert found + jafarey == approx(expected, rel=2e-5)


def test_random_binaries_against_stepping():
    random = np.random.default_rng(4)
    gilliland_errors = []
    for _ in range(200):
        alpha, z, q = random.uniform(1.2, 4), random.uniform(0.25, 0.7), random.uniform(-0.3, 1.4)
        case = {"alpha": alpha, "z": z, "x_top": random.uniform(0.97, 0.999), "x_bottom": random.uniform(0.001, 0.03)}
        design = binary_column(**case, q=q, reflux_factor=random.uniform(1.15, 2))
        assert binary_columns.min_reflux(alpha=alpha, z=z, x_top=case["x_top"], q=q) == approx(design.min_reflux)
        steps = binary_columns.mccabe_thiele(**case, reflux=design.reflux, q=q)
        smoker = binary_columns.smoker_stages(**case, reflux=design.reflux, q=q)
        assert smoker.total == approx(steps.stages, abs=0.4)
        assert steps.feed_stage == np.ceil(smoker.rectifying)
        gilliland_errors.append(abs(design.stages / steps.stages - 1))
        x = [steps.meeting[0], 1 - steps.meeting[0]]
        sections = [
            distillation.section_stages(alpha=[alpha, 1], product=product, vapor=vapor, x_feed_stage=x, light_key=0)
            for product, vapor in [(design.distillate, design.vapor), (-design.bottoms, design.boilup)]
        ]
        assert sections == approx([smoker.rectifying, smoker.stripping])
    # A correlation, not an identity: good as a rule, but over 25 % high for a few feeds.
    assert np.median(gilliland_errors) < 0.1


def test_section_stages_count_the_steps_of_a_ternary():
    alpha, top = np.array([4, 2, 1]), np.array([0.9, 0.099, 0.001])
    x = top
    for _ in range(6):
        x = (3 * x + top) / alpha
        x /= x.sum()
    assert distillation.section_stages(alpha=alpha, product=top, vapor=4, x_feed_stage=x, light_key=0) == approx(6)


def test_minimum_reflux_special_cases():
    assert binary_columns.min_reflux(alpha=2.5, z=0.5, q=0) == approx(2.33333, rel=1e-5)
    assert binary_columns.min_reflux(alpha=25, z=0.5, x_top=0.9) == approx(-0.133333, rel=1e-5)
    with pytest.raises(ValueError, match="needs no reflux"):
        column([25, 1], [1, 1], 0, 1, 0.99, 0.89)


def test_bieglers_alkanes_with_99_percent_products():
    alpha = [5.51, 2.32, 1]
    assert distillation.underwood_roots(alpha=alpha, feed=[2, 3, 5]) == approx([3.8058, 1.46165], rel=1e-5)
    direct = column(alpha, [2, 3, 5], 0, 1, 1.9852 / 2, 1 - 0.0200526 / 3)
    indirect = column(alpha, [2, 3, 5], 1, 2, 1 - 0.0503556 / 3, 4.9852 / 5)
    after_direct = column(alpha, direct.bottoms, 1, 2, 1 - 0.0503556 / direct.bottoms[1], 4.9852 / 5)
    after_indirect = column(alpha, indirect.distillate, 0, 1, 1.9852 / 2, 1 - 0.0200526 / indirect.distillate[1])
    found = [each.min_vapor for each in (direct, after_direct, indirect, after_indirect)]
    assert found == approx([6.38722, 8.85822, 10.6625, 5.52248], rel=1e-4)
    assert after_direct.roots == approx([1.55326], rel=1e-5)


def test_bieglers_exercise_5():
    alpha, feed = [3.00417, 2.52211, 1.0], [50, 100, 30]
    assert distillation.underwood_roots(alpha=alpha, feed=feed) == approx([2.82644, 1.11588], rel=1e-5)
    sharp = [distillation.sharp_min_vapor(alpha=alpha, feed=feed, light_key=i, heavy_key=i + 1) for i in (0, 1)]
    assert sharp == approx([845.168, 258.899], rel=5e-5)
    assert [column(alpha, feed, i, i + 1, 0.99, 0.99).min_vapor for i in (0, 1)] == approx([828.429, 254.517], rel=5e-5)


def test_roots_are_those_of_the_polynomial():
    random = np.random.default_rng(5)
    for _ in range(200):
        alpha, z, q = random.uniform(1.1, 3, 4).cumprod(), random.dirichlet([0.5] * 4), random.uniform(-1, 2)
        polynomial = (1 - q) * np.poly(alpha)
        for i in range(4):
            polynomial[1:] += alpha[i] * z[i] * np.poly(np.delete(alpha, i))
        inside = sorted((root for root in np.roots(polynomial).real if alpha[0] < root < alpha[-1]), reverse=True)
        assert distillation.underwood_roots(alpha=alpha, feed=z, q=q) == approx(inside, rel=1e-7)


@pytest.mark.parametrize("feed", [[1e-20, 1], [1, 1e-20]])
def test_a_trace_key_keeps_its_accuracy(feed):
    assert distillation.sharp_min_vapor(alpha=[3, 1], feed=feed, light_key=0, heavy_key=1) == approx(0.5 + feed[0])


def test_a_component_between_the_keys_distributes():
    design = column([4, 2, 1], [0.3, 0.3, 0.4], 0, 2, 1 - 1e-9, 1 - 1e-9)
    assert (design.min_reflux, design.min_vapor) == approx((0.833333, 0.733333), rel=1e-5)
    assert design.distillate[1] == approx(0.15)


def test_order_and_scale_do_not_matter():
    first, second = column([4, 2, 1], [3, 3, 4], 1, 2, q=0.5), column([0.5, 2, 1], [40, 30, 30], 2, 0, q=0.5)
    assert (first.stages, first.reflux, 10 * first.boilup) == approx((second.stages, second.reflux, second.boilup))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"light_key": 1, "heavy_key": 0}, "out of order"),
        ({"heavy_key": 0}, "different"),
        ({"heavy_key": 2}, "heavy_key must be an index"),
        ({"light_recovery": 1.0}, "light_recovery"),
        ({"heavy_recovery": 99}, "heavy_recovery"),
        ({"light_recovery": 0.4, "heavy_recovery": 0.5}, "more than 1"),
        ({"reflux_factor": 0.9}, "reflux_factor"),
        ({"alpha": [1, 1]}, "volatility of 1"),
        ({"alpha": [float("nan"), 1]}, "alpha"),
        ({"feed": [1, -1]}, "feed must be 0 or more"),
        ({"feed": [0, 1]}, "absent"),
        ({"feed": [1, 1, 1]}, "entries"),
        ({"q": float("nan")}, "q must"),
    ],
)
def test_impossible_columns(change, message):
    with pytest.raises(ValueError, match=message):
        column(**{"alpha": [2.5, 1], "feed": [1, 1], "light_key": 0, "heavy_key": 1} | change)


@pytest.mark.parametrize("method", ["mccabe_thiele", "smoker_stages", "jafarey_stages"])
@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"reflux": 1.2}, "minimum, 1.287"),
        ({"alpha": 1}, "alpha"),
        ({"x_top": 0.4}, "x_top"),
        ({"x_bottom": 0.6}, "x_bottom"),
    ],
)
def test_impossible_binaries(method, change, message):
    with pytest.raises(ValueError, match=message):
        getattr(binary_columns, method)(**EASY | change)


def test_small_relations():
    alpha, x = [4, 2, 1], [0.3, 0.3, 0.4]
    assert distillation.bubble_k(alpha=alpha, x=x) == approx([1.81818, 0.909091, 0.454545], rel=1e-5)
    assert distillation.dew_k(alpha=alpha, y=x) == approx([2.5, 1.25, 0.625])
    assert distillation.tray_efficiency(alpha=np.array([1.3, 3])) == approx([0.632709, 0.513345], rel=1e-5)
    with pytest.warns(RangeWarning, match="not constant"):
        distillation.mean_volatility(top=3, bottom=2)
    with pytest.warns(RangeWarning, match="too few"):
        column([2.5, 1], [1, 1], 0, 1, reflux_factor=1.001)


def test_two_columns_give_the_products_of_bieglers_table_11_4():
    # Rows are components and columns products. Only the purities of Table 11.3 go in.
    purities = np.array([[0.99, 0.005, 0], [0.01, 0.99, 0.01], [0, 0.005, 0.99]])
    alpha, feed = [5.51, 2.32, 1], [2, 3, 5]
    flows = purities * np.linalg.solve(purities, feed)
    first = column(alpha, feed, 0, 1, flows[0, 0] / 2, 1 - flows[1, 0] / 3)
    second = column(alpha, first.bottoms, 1, 2, 1 - flows[1, 2] / first.bottoms[1], flows[2, 2] / 5)
    products = np.column_stack([first.distillate, second.distillate, second.bottoms])
    assert products == approx(np.array([[1.985, 0.015, 0], [0.02, 2.93, 0.05], [0, 0.015, 4.985]]), abs=5e-4)
    assert products.sum(axis=0) == approx([2.00526, 2.95918, 5.03556], rel=1e-5)
