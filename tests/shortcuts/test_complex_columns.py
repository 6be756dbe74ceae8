import numpy as np
import pytest
from pytest import approx

from douglas_kit.shortcuts import complex_columns as ternary
from douglas_kit.shortcuts.distillation import column, sharp_min_vapor, underwood_roots

CASE = {"alpha": [4, 2, 1], "feed": [0.3, 0.3, 0.4]}


def section_roots(alpha, net_flows, vapor):
    """Underwood's roots of one two-component section, in rising order, from its quadratic."""
    (a, b), (da, db) = alpha, net_flows
    return np.sort(np.roots(vapor * np.poly([a, b]) + [0, a * da + b * db, -a * b * (da + db)]).real)


def random_cases(count):
    random = np.random.default_rng(6)
    for _ in range(count):
        b = random.uniform(1.2, 4)
        yield [b * random.uniform(1.2, 4), b, 1], random.dirichlet([2, 2, 2])


def test_glinos_and_malone():
    assert [ternary.glinos_malone_min_reflux(**CASE, light_key=i) for i in (0, 1)] == approx([2.43713, 1.19048], 1e-5)
    four = [ternary.glinos_malone_min_reflux(alpha=[8, 4, 2, 1], feed=[1] * 4, light_key=i) for i in range(3)]
    assert four == approx([2.47619, 1.15608, 0.733686], rel=1e-5)
    assert ternary.direct_minus_indirect(**CASE) == approx(-0.159775, rel=1e-5)


def test_sloppy_splits_lie_on_two_lines():
    assert ternary.sloppy_min_reflux(**CASE, x_top=np.array([0.4, 0.75, 1])) == approx([0, 0.833333, 2.29327], 1e-5)
    for keys, loss in [((0, 1), 0.2), ((0, 1), 0.05)]:
        exact = column(*CASE.values(), *keys, 1 - 1e-12, 1 - loss)
        x_top = exact.distillate[0] / exact.distillate.sum()
        assert ternary.sloppy_min_reflux(**CASE, x_top=x_top) == approx(exact.min_reflux)


def test_worked_arrangements():
    ways = ternary.arrangements(alpha=[9, 3, 1], feed=[0.2, 0.3, 0.5])
    found = [ways.direct, ways.indirect, ways.side_stripper, ways.side_rectifier, ways.prefractionator, ways.petlyuk]
    assert found == approx([1.19515, 1.32295, 1.08059, 1.08059, 0.9875, 0.872945], rel=1e-5)
    assert ways.b_overhead == approx((0.25, 0.733987), rel=1e-5)
    best = ternary.arrangements(alpha=[9, 3, 1], feed=[0.25, 1e-6, 0.749999])
    assert 1 - best.petlyuk / min(best.direct, best.indirect) == approx(0.499279, rel=1e-4)
    heavy = {"alpha": [9, 3, 1], "feed": [0.15, 0.15, 0.7]}
    assert ternary.preferred_sequence(**heavy) == "compute"
    assert (ternary.arrangements(**heavy).direct, ternary.arrangements(**heavy).indirect) == approx(
        (0.937036, 0.967357)
    )


def test_coupled_columns_section_by_section():
    for alpha, z in random_cases(60):
        (a, b, _), (xa, xb, xc) = alpha, z
        ways = ternary.arrangements(alpha=alpha, feed=z)
        roots = np.sort(np.roots(sum(alpha[i] * z[i] * np.poly(np.delete(alpha, i)) for i in range(3))))
        first = a * xa / (a - roots[1])
        assert ways.side_rectifier == approx(xc / (section_roots([b, 1], [-xb, -xc], first)[0] - 1))
        assert ways.side_stripper == approx(ways.side_rectifier)
        assert ways.petlyuk <= min(ways.side_stripper, ways.prefractionator) + 1e-12

        def petlyuk(share, a=a, b=b, xa=xa, xb=xb, xc=xc, roots=roots):
            vapor = max(a * xa / (a - root) + b * share * xb / (b - root) for root in roots)
            upper = section_roots([a, b], [xa, share * xb], vapor)[1]
            lower = section_roots([b, 1], [-(1 - share) * xb, -xc], vapor)[0]
            return max(a * xa / (a - upper), xc / (lower - 1))

        low, high = ways.b_overhead
        assert [petlyuk(low), petlyuk(high)] == approx([ways.petlyuk] * 2)
        assert min(petlyuk(0.98 * low), petlyuk(0.02 + 0.98 * high)) > ways.petlyuk * (1 + 1e-7)


def test_bounds_that_cross_give_no_verdict():
    assert ternary.preferred_sequence(alpha=[3, 2.5, 1], feed=[0.8, 0.1, 0.1]) == "compute"
    assert ternary.preferred_sequence(alpha=[9, 3, 1], feed=[0.02, 0.18, 0.8]) == "indirect"


def test_sidestreams():
    above = ternary.sidestream(alpha=[40, 2, 1], feed=[0.02, 0.58, 0.4])
    below = ternary.sidestream(alpha=[40, 20, 1], feed=[0.4, 0.58, 0.02], above_feed=False)
    assert (above.vapor, above.impurity) == approx((1.5754, 0.000663561), rel=1e-5)
    assert (below.vapor / 0.4 - 1, below.impurity) == approx((2.45077, 0.000528653), rel=1e-5)


@pytest.mark.parametrize(
    ("alpha", "message"), [([2, 4, 1], "must fall"), ([2, 2, 1], "volatility of 1"), ([2, 1], "3 entries")]
)
def test_impossible_mixtures(alpha, message):
    with pytest.raises(ValueError, match=message):
        ternary.arrangements(alpha=alpha, feed=[1, 1, 1])


def test_worked_values_by_underwood():
    four = {"alpha": [8, 4, 2, 1], "feed": [0.25] * 4}
    refluxes = [sharp_min_vapor(**four, light_key=i, heavy_key=i + 1) / (0.25 * (i + 1)) - 1 for i in range(3)]
    assert refluxes == approx([2.30702, 1.11982, 0.69714], rel=1e-5)
    assert sharp_min_vapor(**CASE, light_key=1, heavy_key=2) / 0.6 - 1 == approx(1.18216, rel=1e-5)
    assert underwood_roots(alpha=[9, 3, 1], feed=[0.2, 0.3, 0.5]) == approx([5.36473, 1.57277], rel=1e-5)


def test_a_petlyuk_column_saves_something_and_at_most_half():
    for alpha, z in random_cases(200):
        ways = ternary.arrangements(alpha=alpha, feed=z)
        assert 0.5 <= ways.petlyuk / min(ways.direct, ways.indirect) < 1
