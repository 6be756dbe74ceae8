import numpy as np
from pytest import approx

from douglas_kit.derivations import heat_transfer
from douglas_kit.shortcuts.exchangers import area_ft2, log_mean
from douglas_kit.synthesis.networks import Match, Network
from douglas_kit.synthesis.pinch import area_target, targets


def test_log_mean_and_area():
    one, other, duty, u = np.random.default_rng(1).uniform(1, 200, (4, 30))
    work = heat_transfer.log_mean()
    assert work.function("Delta_1", "Delta_2")(one, other) == approx(log_mean(one, other))
    derived = work.function("Delta_1", "Delta_2", "Q", "U", of="area")(one, other, duty, u)
    assert derived == approx(area_ft2(duty_btu_h=duty, u_btu_h_ft2_f=u, dt1_f=one, dt2_f=other))


def test_error_of_the_arithmetic_mean():
    excess = np.random.default_rng(2).uniform(0.001, 0.01, 20)
    error = (1 + excess / 2) / log_mean(1 + excess, 1) - 1
    assert heat_transfer.arithmetic_mean().function("epsilon")(excess) == approx(error, rel=0.011)


def test_strip_area():
    q1, q2, q3, *films = np.random.default_rng(3).uniform([50, 50, 10, 1, 1, 1, 1], [90, 90, 90, 9, 9, 9, 9])
    duties = [q1, q2, q3, q1 + q2 - q3]
    found = targets([200, 200, 100, 100], [150, 150, 170, 170], None, 10, duty=duties)
    derived = heat_transfer.strip_area().function(*(f"{letter}_{k}" for letter in "qh" for k in range(1, 5)))
    assert derived(*duties, *films) / log_mean(30, 50) == approx(area_target(found, film=films).area)


def test_every_breach_is_paid_twice():
    work = heat_transfer.cross_pinch()
    # With no recovery, Douglas's four streams are cooled by 350 above the pinch and heated by 120 below it.
    assert work.function("Q_Hmin", "Q_x", "Q_ca", "Q_hb", of="heating")(70, 0, 350, 120) == 180 + 360
    assert work.function("Q_Cmin", "Q_x", "Q_ca", "Q_hb", of="cooling")(60, 0, 350, 120) == 130 + 400


def test_cp_rule_gives_the_far_end_of_a_simulated_match():
    work = heat_transfer.cp_rule()
    for hot, cold, load in np.random.default_rng(4).uniform(1, 9, (10, 3)):
        match = [Match("H1", "C1", load)]
        (above,) = Network(targets([110 + load / hot, 100], [110, 300], [hot, cold], 10), match).exchangers
        (below,) = Network(targets([110, 100 - load / cold], [0, 100], [hot, cold], 10), match).exchangers
        assert work.function("CP_h", "CP_c", "Q", of="above")(hot, cold, load) == approx(
            above.hot_in - above.cold_out - 10
        )
        assert work.function("CP_h", "CP_c", "Q", of="below")(hot, cold, load) == approx(
            below.hot_out - below.cold_in - 10
        )
