import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from douglas_kit.checks import RangeWarning
from douglas_kit.properties import component
from douglas_kit.shortcuts import flash

FEED, K = [1549, 2323, 265, 91, 4], [99.07, 20.0, 0.0104, 0.00363, 8e-6]


def test_hda_flash_of_table_7_1_1():
    exact, sharp = flash.isothermal(FEED, K), flash.sharp_split(FEED, K)
    assert exact.vapor_fraction == approx(0.919756, rel=1e-5)
    assert exact.vapor == approx([1547.64, 2312.91, 28.2248, 3.635, 0.00036675], rel=1e-5)
    assert sharp.vapor == approx([1547.55, 2312.2, 29.6423, 3.55288, 0.000344178], rel=1e-5)
    assert sharp.liquid == approx([2, 11, 235.4, 87.4, 4], abs=0.6)
    recoveries = flash.vapor_recoveries(k=K, key=2, key_recovery=28.2 / 265)
    assert recoveries == approx([0.999119, 0.995652, 0.106415, 0.0399074, 9.15976e-05], rel=1e-5)


def test_random_feeds_against_bisection():
    random = np.random.default_rng(3)
    phases = set()
    for _ in range(500):
        size = random.integers(2, 9)
        z, k = random.dirichlet(np.full(size, 0.4)), 10 ** random.uniform(-6, 4, size)
        split = flash.isothermal(z, k)
        phases.add(split.phase)

        def residual(share, z=z, k=k):
            return z @ ((k - 1) / (1 - share + share * k))

        expected = 0 if residual(0) <= 0 else 1 if residual(1) >= 0 else brentq(residual, 0, 1, xtol=1e-15)
        assert split.vapor_fraction == approx(expected, abs=1e-8)
        assert split.vapor + split.liquid == approx(z)
        if split.phase == "two phases":
            assert split.y == approx(k * split.x, rel=1e-5)
    assert phases == {"liquid", "vapor", "two phases"}


@pytest.mark.parametrize(
    ("z", "k", "share"),
    [
        ([1], [2], 1),
        ([1], [0.5], 0),
        ([1, 1], [1, 1], 0),
        ([1, 0, 1], [3, 900, 0.5], 0.75),
        ([1, 5, 1], [3, 1, 0.5], 0.75),
    ],
)
def test_edge_cases(z, k, share):
    assert flash.isothermal(z, k).vapor_fraction == approx(share)


def test_sharp_split_knows_its_range():
    with pytest.warns(RangeWarning, match="K = 0.5"):
        flash.sharp_split([1, 5], [50, 0.5])
    with pytest.warns(RangeWarning, match="50% of one component"):
        flash.sharp_split([10, 1], [50, 0.05])
    with pytest.raises(ValueError, match="negative flow"):
        flash.sharp_split([30, 1], [50, 0.05])


@pytest.mark.parametrize(
    ("z", "k", "message"),
    [
        ([1, -1], [2, 0.5], "z must"),
        ([1, 1], [2, 0], "k must"),
        ([1], [2, 3], "one entry"),
        ([0, 0], [2, 0.5], "empty"),
    ],
)
def test_impossible_feeds(z, k, message):
    with pytest.raises(ValueError, match=message):
        flash.isothermal(z, k)


def test_purge_loss_of_example_7_2_1():
    loss = flash.purge_loss_usd_yr(vapor_lbmol_h=[29.6, 3.6], price_usd_lbmol=[9.04, 6.4], purge_fraction=496 / 3867)
    assert loss == approx(303_806, rel=1e-5)


def test_heavy_hydrocarbon_exponent():
    def exponent(boiling_point_f, cut):
        return -np.log10(flash.heavy_hydrocarbon_k(boiling_point_f=boiling_point_f, k_ethane=10, k_heptane=1, cut=cut))

    assert [exponent(t, True) for t in (700, 750, 795)] == approx([2.801, 3.234, 3.646], abs=0.002)
    ethane, heptane, octane = (component(name).vapor_pressure_pa(295.0) for name in ("ethane", "heptane", "octane"))
    assert flash.heavy_hydrocarbon_k(boiling_point_f=258, k_ethane=ethane, k_heptane=heptane) == approx(octane, rel=0.1)


def test_light_ends_spoil_the_benzene_of_example_7_3_1():
    liquid = flash.sharp_split(FEED, K).liquid
    assert liquid == approx([1.45371, 10.7991, 235.358, 87.4471, 3.99966], rel=1e-5)
    assert flash.isothermal(FEED, K).liquid == approx([1.36291, 10.0895, 236.775, 87.365, 3.99963], rel=1e-5)
    # The book's 0.947 takes the dissolved gases as whole numbers, rounded up: 2 and 11 lbmol/h.
    benzene = liquid[2].round(1)
    assert benzene / (np.ceil(liquid[:2]).sum() + benzene) == approx(0.947665, rel=1e-6)


def test_a_tenth_of_the_benzene_flashes_and_an_eighth_of_that_is_purged():
    purged = flash.purge_loss_usd_yr(vapor_lbmol_h=[29.6], price_usd_lbmol=[1], purge_fraction=496 / 3867) / 8150
    assert purged == approx(3.79664, rel=1e-5)
    assert flash.sharp_split(FEED, K).vapor[2:4] / FEED[2:4] == approx([29.6 / 265, 3.6 / 91], abs=6e-4)
