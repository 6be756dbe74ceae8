import numpy as np
import pytest
from scipy import signal

from douglas_kit.shortcuts import recycle

PLANT = {"feed_kmol_h": 100, "selectivity": 100, "k2_per_h": 1}


@pytest.mark.parametrize(
    ("k1", "holdups", "printed", "upper", "minimum"),
    [
        (15, [50, 55, 60], [842.3, 818.0, 799.8], [4139.245, 4712.006, 5284.654], 665.1756),
        (25, [30, 35, 40], [529.8, 500.8, 482.6], [2331.873, 2889.599, 3442.175], 397.9852),
        (50, [15, 20, 25], [310.3, 264.8, 246.3], [1004.009, 1564.113, 2102.595], 198.5397),
    ],
)
def test_table_2_1(k1, holdups, printed, upper, minimum):
    design = recycle.for_selectivity(holdup_kmol=np.array(holdups), k1_per_h=k1, **PLANT)
    assert design.recycle_kmol_h == pytest.approx(printed, abs=0.1)
    assert design.upper_root_kmol_h == pytest.approx(upper, rel=1e-6)
    assert sum(design.z) == pytest.approx(1)
    assert recycle.minimum_recycle(k1_per_h=k1, **PLANT) == pytest.approx(minimum, rel=1e-6)


@pytest.mark.parametrize(("s", "minima"), [(50, [328.2693, 196.6535, 98.17707]), (150, [1004.437, 600.1784, 299.1294])])
def test_minimum_recycle_at_other_selectivities(s, minima):
    found = recycle.minimum_recycle(k1_per_h=np.array([15, 25, 50]), **PLANT | {"selectivity": s})
    assert found == pytest.approx(minima, rel=1e-6)


def test_the_roots_meet_at_the_smallest_holdup_and_part_for_ever():
    least = recycle.smallest_holdup(k1_per_h=25, **PLANT)
    edge = recycle.for_selectivity(holdup_kmol=least, k1_per_h=25, **PLANT)
    assert edge.recycle_kmol_h == pytest.approx(edge.upper_root_kmol_h, rel=1e-6)
    endless = recycle.for_selectivity(holdup_kmol=1e9, k1_per_h=25, **PLANT)
    assert (endless.recycle_kmol_h, endless.upper_root_kmol_h) == (pytest.approx(397.9852), np.inf)
    with pytest.raises(ValueError, match="too small"):
        recycle.for_selectivity(holdup_kmol=0.999 * least, k1_per_h=25, **PLANT)


def test_snowball():
    assert recycle.snowball(product=50, recycle=100, new_product=60) == pytest.approx(162.4667)
    assert recycle.snowball(product=50, recycle=100, new_product=[0, 50]) == pytest.approx([0, 100])
    with pytest.raises(ValueError, match="snowball limit, 112.5"):
        recycle.snowball(product=50, recycle=100, new_product=112.5)


def test_fixed_effluent_limit():
    assert recycle.fixed_effluent_limit(z_a=0.13, z_b=0.25) == pytest.approx(1.024331)
    assert recycle.fixed_effluent_limit(z_a=0.2, z_b=0.2) == pytest.approx(1)


@pytest.mark.parametrize(("forward", "back", "gain"), [(1, 1, 0.9), (2, 0.5, 0.6), (1, 1, 0), (1, 3, 0), (2, 0, 0.5)])
def test_step_response_against_the_transfer_function(forward, back, gain):
    times = np.linspace(0, 30, 61)
    top, bottom = (np.trim_zeros(row, "f") for row in ([back, 1], [forward * back, forward + back, 1 - gain]))
    expected = signal.step((top, bottom), T=times)[1] * (1 - gain)
    found = recycle.step_response(time=times, forward_lag=forward, recycle_lag=back, loop_gain=gain)
    assert found == pytest.approx(expected, abs=1e-9)


def test_time_constant():
    assert recycle.time_constant(forward_lag=1, recycle_lag=1, loop_gain=0.9) == pytest.approx(19.48683)
    with pytest.raises(ValueError, match="loop_gain must be below 1"):
        recycle.time_constant(forward_lag=1, recycle_lag=1, loop_gain=1)
