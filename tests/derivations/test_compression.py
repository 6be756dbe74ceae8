import numpy as np
from pytest import approx

from douglas_kit.derivations import compression
from douglas_kit.shortcuts.compressors import discharge_temperature_f, power_hp
from douglas_kit.shortcuts.refrigeration import shortcut_cycle

R_HP = 1.98588 / 2544.43
INLET, RATIO, GAMMA = np.random.default_rng(0).uniform([0, 1.1, 0.1], [200, 30, 0.4], (25, 3)).T
GAS = {"inlet_f": INLET, "pressure_ratio": RATIO, "exponent": GAMMA}


def test_adiabatic_work_and_temperature():
    work, state = compression.adiabatic_work(), (INLET + 459.67, RATIO, GAMMA)
    assert work.function("T_1", "r", "gamma", "R")(*state, R_HP) == approx(power_hp(flow_lbmol_h=1, **GAS), rel=1e-5)
    outlet = work.function("T_1", "r", "gamma", of="temperature")(*state)
    assert outlet - 459.67 == approx(discharge_temperature_f(**GAS))


def test_the_best_split_gives_the_two_stage_power():
    work = compression.equal_ratios()
    total = work.function("T_1", "r", "gamma", "R", "r_1", of="total")
    best = total(INLET + 459.67, RATIO, GAMMA, R_HP, work.function("r")(RATIO))
    assert best == approx(power_hp(flow_lbmol_h=1, **GAS, stages=2), rel=1e-5)


def test_refrigeration_cop():
    latent, cp, cold, lift = np.random.default_rng(1).uniform([150, 0.3, -150, 10], [600, 0.9, 40, 140], (25, 4)).T
    loop = shortcut_cycle(
        duty_btu_h=1, latent_btu_lb=latent, liquid_cp_btu_lb_f=cp, evaporating_f=cold, condensing_f=cold + lift
    )
    cop = compression.refrigeration_work().function("lambda", "C_L", "T_1", "Delta")
    assert cop(latent, cp, cold + 459.67, lift) == approx(loop.cop)
