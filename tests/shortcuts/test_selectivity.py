"""Douglas's section 4.1."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from douglas_kit.shortcuts import selectivity

X, S = [0.5, 0.6, 0.7, 0.75, 0.85], [0.99, 0.985, 0.977, 0.97, 0.93]


def hda(x):
    return selectivity.correlation(conversion=x, a=0.0036, b=1.544)


def test_hda_correlation_and_fit():
    assert hda(X) == approx([0.9895023, 0.9851843, 0.9768992, 0.9693886, 0.9326376])
    assert hda(0.97) == approx(0.1915982)
    fitted = selectivity.fit(conversion=X, selectivity=S)
    assert (fitted.a, fitted.b) == approx((0.003363668, 1.596021))
    assert fitted.worst_error == approx(0.003363668 / 0.25**1.596021 - 0.03, rel=1e-3)


def test_hda_top_yield():
    x = np.linspace(0.8, 0.95, 15001)
    assert (x[np.argmax(x * hda(x))], np.max(x * hda(x))) == approx((0.8724353, 0.796963), rel=1e-5)


@pytest.mark.parametrize("ratio", [0.1, 1, 1 + 1e-10, 3])
def test_plug_flow_against_integration(ratio):
    a, b = solve_ivp(lambda _, c: [-c[0], c[0] - ratio * c[1]], (0, 1.3), [1, 0], rtol=1e-10, atol=1e-12).y[:, -1]
    assert selectivity.series(conversion=1 - a, rate_ratio=ratio) == approx(b / (1 - a))


@pytest.mark.parametrize("reactor", ["plug flow", "stirred tank"])
@pytest.mark.parametrize("ratio", [0.1, 1, 3])
def test_top_yield_against_search(reactor, ratio):
    x = np.linspace(0.01, 0.99, 9801)
    found = x[np.argmax(x * selectivity.series(conversion=x, rate_ratio=ratio, reactor=reactor))]
    assert selectivity.best_yield_conversion(rate_ratio=ratio, reactor=reactor) == approx(found, abs=1e-4)


def test_impossible_input():
    with pytest.raises(ValueError, match="below 0.9739"):
        hda(0.98)
    with pytest.raises(ValueError, match="two different"):
        selectivity.fit(conversion=[0.5, 0.5], selectivity=[0.9, 0.8])
    with pytest.raises(ValueError, match="selectivity"):
        selectivity.fit(conversion=[0.1, 0.5], selectivity=[1, 0.8])
