import numpy as np
import pytest

from douglas_kit.derivations import tuning as derived
from douglas_kit.shortcuts import tuning
from douglas_kit.simulation.jacketed import JacketedReactor

RANDOM = np.random.default_rng(20).uniform(0.05, 1, size=(2, 20))


def test_relay_gain():
    expected = tuning.relay_gain(height=RANDOM[0], amplitude=RANDOM[1])
    assert derived.relay_gain().function("h", "a")(*RANDOM) == pytest.approx(expected)


def test_on_spec_fraction():
    amplitude, band = RANDOM[0] / RANDOM[1], RANDOM[0]
    expected = tuning.on_spec_fraction(amplitude=amplitude, band=band)
    assert derived.on_spec_fraction().function("Y", "b")(amplitude, band) == pytest.approx(expected)


def test_jacket_design():
    work, flow = derived.jacket_design(), 4.377e-3
    for hot, x in zip(325 + 25 * RANDOM[0, :5], 0.7 + 0.28 * RANDOM[1, :5], strict=True):
        design = JacketedReactor(hot, x).design
        volume = work.function("F", "x", "k", of="volume")(flow, x, 20.75e6 * np.exp(-69710 / 8.314 / hot))
        area = work.function("V", of="area")(volume)
        heat = work.function("F", "x", "C_0", "lambda", "c", "T", "T_0", of="duty")
        duty = heat(flow, x, 8.01, 69710, 801 * 3.137, hot, 294)
        jacket = work.function("T", "Q", "U", "A", of="jacket")(hot, duty, 0.851, area)
        coolant = work.function("Q", "c_j", "T_j", "T_j0", of="coolant")(duty, 4183, jacket, 294)
        found = [design.volume_m3, design.area_m2, design.duty_kw, design.jacket_k, design.coolant_m3_s]
        assert [volume, area, duty, jacket, coolant] == pytest.approx(found)
