import numpy as np
import pytest

from douglas_kit.derivations import recycle as derived
from douglas_kit.shortcuts import recycle

RANDOM = np.random.default_rng(19).uniform(size=(5, 40))


def test_recycle_for_a_selectivity():
    work = derived.for_selectivity()
    feed, s, k1, k2 = 50 + 100 * RANDOM[0], 20 + 150 * RANDOM[1], 10 + 40 * RANDOM[2], 0.5 + RANDOM[3]
    plant = {"feed_kmol_h": feed, "selectivity": s, "k1_per_h": k1, "k2_per_h": k2, "impurity": 0}
    d, m = work.function("F_A0", "S", of="D")(feed, s), work.function("k_1", "k_2", "S", of="m")(k1, k2, s)
    least = work.function("C", "D", "m", "k_2", of="smallest holdup")(s * d, d, m, k2)
    assert least == pytest.approx(recycle.smallest_holdup(**plant))
    assert work.function("C", "m", of="minimum")(s * d, m) == pytest.approx(recycle.minimum_recycle(**plant))
    holdup = least * (1.01 + 3 * RANDOM[4])
    design = recycle.for_selectivity(holdup_kmol=holdup, **plant)
    for line, flow in [("smaller", design.recycle_kmol_h), ("larger", design.upper_root_kmol_h)]:
        effluent = work.function("C", "D", "V", "V_min", "k_2", of=line)(s * d, d, holdup, least, k2)
        assert effluent - (s + 1) * d == pytest.approx(flow)


def test_snowball():
    work, product, flow = derived.snowball(), 10 + 90 * RANDOM[0], 10 + 200 * RANDOM[1]
    limit = work.function("P_0", "R_0", of="limit")(product, flow)
    assert limit == pytest.approx(recycle.snowball_limit(product=product, recycle=flow))
    new = 0.98 * limit * RANDOM[2]
    expected = recycle.snowball(product=product, recycle=flow, new_product=new)
    assert work.function("P_0", "R_0", "P", of="recycle")(product, flow, new) == pytest.approx(expected)


def test_fixed_effluent_limit():
    a, b = 0.02 + 0.4 * RANDOM[:2]
    limit = derived.fixed_effluent_limit().function("z_A0", "z_B0", "z_C0")(a, b, 1 - a - b)
    assert limit == pytest.approx(recycle.fixed_effluent_limit(z_a=a, z_b=b))


def test_time_constant():
    work, forward, back, gain = derived.time_constant(), 0.1 + RANDOM[0], 0.1 + 5 * RANDOM[1], 0.98 * RANDOM[2]
    slow = work.function("tau_F", "tau_R", "K", of="slow")(forward, back, gain)
    assert slow == pytest.approx(recycle.time_constant(forward_lag=forward, recycle_lag=back, loop_gain=gain))
    equal = work.function("tau_0", "K", of="equal lags")(back, gain)
    assert equal == pytest.approx(recycle.time_constant(forward_lag=back, recycle_lag=back, loop_gain=gain))
