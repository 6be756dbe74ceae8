"""The worked values of Douglas's chapter 9, in thousands of dollars a year."""

import numpy as np
import pytest
from pytest import approx

from douglas_kit.shortcuts.screening import allocate, loop_saving


@pytest.mark.parametrize(
    ("cost", "films", "shares"),
    [
        (63, [0.69, 0.69], [31.5, 31.5]),
        (14, [1.57, 0.69], [4.274336, 9.725664]),
        (41, [1.57, 0.69], [12.5177, 28.4823]),
    ],
)
def test_table_9_2_1_shares_exchangers_by_film_resistance(cost, films, shares):
    assert allocate(cost=cost, weights=1 / np.array(films)) == approx(shares, rel=1e-5)


@pytest.mark.parametrize(
    ("cost", "weights", "printed"),
    [
        (198, [3371, 91, 769], [158, 4, 36]),
        (155, [39.2, 6.1, 25.5], [86, 13, 56]),
        (371, [53.3, 12.1, 49.6], [172, 39, 160]),
    ],
)
def test_tables_9_2_2_and_9_2_3_share_units_among_loops(cost, weights, printed):
    assert allocate(cost=cost, weights=weights).round().tolist() == printed


def test_recycling_diphenyl():
    liquid = loop_saving(cost=106, flow=91, new_flow=91 + 12)
    gas = loop_saving(cost=525, flow=3371, new_flow=3371 + 150)
    assert (liquid, gas) == approx((-13.97802, -23.36102))
    assert 1691 * 8 / 13 - 200 + 76 + liquid + gas == approx(878, abs=1.5)  # Eq. 9.3-8 adds rounded terms


def test_purifying_the_recycle_gas():
    gas = loop_saving(cost=525, flow=3371, new_flow=1628)
    feed = loop_saving(cost=252, flow=769, new_flow=287.4 + 273)
    assert (round(gas), round(feed)) == (271, 68)
    assert 2163 - 685 + gas + feed == approx(1817, abs=1)


def test_a_hydrogen_ratio_of_three_by_halving_and_by_balance():
    assert loop_saving(cost=525, flow=3371, new_flow=np.array([3371 / 2, 1552])) == approx([262.5, 283.2913])


def test_a_power_law_saves_less():
    assert loop_saving(cost=100, flow=4, new_flow=1, exponent=0.5) == approx(50)


@pytest.mark.parametrize("weights", [[], [0, 0], [2, -1]])
def test_impossible_weights(weights):
    with pytest.raises(ValueError, match="weights"):
        allocate(cost=1, weights=weights)


def test_a_loop_with_no_flow_cannot_be_scaled():
    with pytest.raises(ValueError, match="flow"):
        loop_saving(cost=1, flow=0, new_flow=1)
