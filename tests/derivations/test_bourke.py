import numpy as np
import pytest
from pytest import approx

from douglas_kit import derivations, shortcuts
from douglas_kit.shortcuts.finance import annuity_factor


def samples(*ranges):
    low, high = np.transpose(ranges)
    return np.random.default_rng(21).uniform(low, high, (8, len(ranges))).tolist()


def test_venture_worth():
    work = derivations.venture.worth()
    names = ["R", "I", "I_w", "S", "P", "i", "i_m", "t", "n", "r", "Z_n", "Z_r"]
    annuity = work.function("i", "n", of=1)
    for profit, fixed, working, share, i, minimum, t, n, r in samples(
        (100, 900), (500, 2000), (0, 300), (0, 0.2), (0.02, 0.12), (0.12, 0.3), (0.1, 0.6), (8, 20), (3, 8)
    ):
        assert annuity(i, n) == approx(annuity_factor(rate=i, periods=n))
        values = (profit, fixed, working, share * fixed, share, i, minimum, t, n, r, annuity(i, n), annuity(i, r))
        expected = shortcuts.venture.worth(profit, fixed, working, share * fixed, i, minimum, t, n, r)
        assert [work.function(*names, of=line)(*values) for line in (5, 9)] == approx([expected] * 2)


def test_replacement():
    work = derivations.replacement.annual_cost()
    exact, estimate = work.function("I", "g", "i", "n", of="exact"), work.function("I", "g", "i")
    for investment, gradient, rate, life in samples((500, 5000), (10, 200), (0.02, 0.3), (1, 30)):
        item = {"investment": investment, "gradient": gradient, "rate": rate}
        assert exact(investment, gradient, rate, life) == approx(
            shortcuts.replacement.annual_cost(**item, life_yr=life)
        )
        assert estimate(investment, gradient, rate) == approx(shortcuts.replacement.economic_life(**item).estimate)


def test_optimum_reflux():
    work = derivations.column_worth.optimum_reflux()
    names = ["C_p", "C_T", "C_3", "G_a", "G_b", "h", "c", "K"]
    factor, elasticity = work.function(*names, of="factor"), work.function(*names, of="elasticity")
    condition = work.function("R", "N", "N_R", "Phi", "e")
    for least, fewest, plate, utility in samples((0.6, 8), (20, 45), (50, 90), (0.004, 0.01)):
        column = {"min_reflux": least, "min_plates": fewest}
        study, dearer = (
            shortcuts.column_worth.Study(**column, plate_usd_ft2=plate, utility_usd_lbmol=price)
            for price in (utility, 2 * utility)
        )
        prices = (plate, 3, utility, 15, 0.1, 8320, 0.55, 0.92)
        assert factor(*prices) == approx(study.unit_cost_factor)
        assert elasticity(*prices) == approx(dearer.unit_cost_factor / study.unit_cost_factor - 1)
        best = study.optimum("unit cost")
        below, above = shortcuts.column_worth.plates(reflux=best.reflux + np.array([-1e-6, 1e-6]), **column)
        assert condition(best.reflux, best.plates, (above - below) / 2e-6, factor(*prices), 0.024) == approx(
            0, abs=1e-5
        )


@pytest.fixture
def plants():
    names = ["flow_ft3_h", "reactor_ft3", "recovery", "molar_volume_ft3_lbmol", "k1_per_h", "k2_per_h", "ca_feed"]
    rows = samples((20, 90), (20, 90), (0.5, 1), (0.3, 0.6), (0.5, 2), (0, 0.5), (0.5, 1.5))
    return [(row, shortcuts.purge_reactor.Plant(**dict(zip(names, row, strict=True)))) for row in rows]


REACTOR = ["F", "V_R", "eta", "v", "k_1", "k_2", "c_A0"]


def test_cycle(plants):
    work = derivations.purge_reactor.cycle()
    polynomial, cb = work.function(*REACTOR, "V_T", "m", of="roots"), work.function(*REACTOR, "V_T", "m_1", "m_2", "t")
    for row, plant in plants:
        total = plant.reactor_ft3 + plant.holdup_ft3
        roots = polynomial(*row, total, np.polynomial.Polynomial([0, 1])).roots()
        assert cb(*row, total, *roots, 2.5) == approx(shortcuts.purge_reactor.intermittent(plant, cycle_h=2.5).cb)


def test_steady_state(plants):
    work = derivations.purge_reactor.steady_state()
    for (row, plant), (q,) in zip(plants, samples((0.05, 1)), strict=True):
        b = work.function(*REACTOR, "q", of=2)(*row, q)
        cb = work.function(*REACTOR, "q", "b")(*row, q, b)
        ca, cx = (
            work.function(*REACTOR, "q", "b", "c_B", "c_X0", of=line)(*row, q, b, cb, 0.1) for line in ("ca", "cx")
        )
        steady = shortcuts.purge_reactor.continuous(plant, purge_fraction=q)
        assert (ca, cb, cx) == approx((steady.ca, steady.cb, steady.cx))
