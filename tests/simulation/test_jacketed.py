import numpy as np
import pytest

from douglas_kit.shortcuts import tuning
from douglas_kit.simulation.jacketed import JacketedReactor


@pytest.mark.parametrize(
    ("x", "volume", "jacket", "index", "growth", "window"),
    [
        (0.6, 8.021828, 296.3627, 0.9578084, 9.604159, (1.739422, 6.810622, 11.69394)),
        (0.7, 12.4784, 298.5669, 0.9184485, 6.070961, (0.7282814, 3.865133, 12.65135)),
        (0.8, 21.39154, 306.0771, 0.7843368, 1.675984, (0.2067536, 1.540276, 17.09181)),
        (0.85, 30.30468, 312.0015, 0.6785446, 0.6913371, (0.09080607, 1.260638, 19.39746)),
        (0.9, 48.13097, 319.752, 0.5401436, -0.054995, (0, 1.315642, 21.30373)),
        (0.95, 101.6098, 330.2013, 0.3535486, -0.7881826, (0, 2.023609, 22.81373)),
        (0.98, 262.0464, 339.0196, 0.1960786, -0.2848592, (0, 4.383178, 23.80867)),
    ],
)
def test_design_and_gain_window(x, volume, jacket, index, growth, window):
    reactor = JacketedReactor(350, x)
    design = reactor.design
    found = [design.volume_m3, design.jacket_k, design.index, reactor.growth_per_h]
    assert found == pytest.approx([volume, jacket, index, growth], rel=1e-5)
    assert list(reactor.gain_window().shown_fields().values()) == pytest.approx(window, rel=1e-5)
    made, removed = reactor.heat_curves(350)
    assert made == pytest.approx(removed)


@pytest.mark.parametrize(("x", "peak"), [(0.9, 1.05), (0.95, 0.45), (0.98, 0.17)])
def test_large_reactors_ride_out_a_feed_step(x, peak):
    run = JacketedReactor(350, x).simulate(step=0.2)
    assert (run.outcome, run.peak_error_k) == ("holds", pytest.approx(peak, abs=0.006))


@pytest.mark.parametrize("x", [0.7, 0.8])
def test_small_reactors_pass_the_linear_test_and_run_away_on_a_saturated_valve(x):
    reactor = JacketedReactor(350, x)
    assert reactor.swing_k(amplitude=0.01) < 0.2
    run = reactor.simulate(step=0.2)
    assert (run.outcome, run.saturates, run.coolant_ratio.max()) == ("runs away", True, 4)
    assert run.hours[-1] < 10


def test_the_borderline_never_settles_and_a_cooler_design_is_safe():
    assert JacketedReactor(350, 0.85).simulate(step=0.2).outcome == "oscillates"
    for x in (0.5, 0.7, 0.9):
        assert JacketedReactor(330, x).simulate(step=0.2).peak_error_k < 0.6


@pytest.mark.parametrize(
    ("hot", "vessel", "swing", "on_spec"),
    [(340, 0.6397285, 0.1356584, 1), (355, 0.3343617, 0.7259539, 1), (360, 0.2725889, 1.150146, 0.6710594),
     (365, 0.2234757, 1.669405, 0.4088828)],
)  # fmt: skip
def test_time_on_spec(hot, vessel, swing, on_spec):
    reactor = JacketedReactor(hot, 0.95)
    assert [reactor.design.vessel_usd / 1e6, reactor.swing_k(amplitude=0.15)] == pytest.approx(
        [vessel, swing], rel=1e-5
    )
    assert tuning.on_spec_fraction(amplitude=swing, band=1) == pytest.approx(on_spec, rel=1e-5)
    run = reactor.simulate(amplitude=0.15, hours=16)
    fine = np.interp(np.linspace(12, 16, 20_000), run.hours, run.error_k)
    assert np.mean(np.abs(fine) <= 1) == pytest.approx(on_spec, abs=0.004)


def test_the_relay_comes_near_the_exact_ultimate_gain():
    test = JacketedReactor(350, 0.95).relay_test()
    assert tuning.relay_gain(height=test.height, amplitude=test.amplitude_k) == pytest.approx(2.023609, rel=0.06)
    assert test.period_min == pytest.approx(22.81373, rel=0.04)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: JacketedReactor(350, 0.5).gain_window(), "no controller gain"),
        (lambda: JacketedReactor(350, 0.5).simulate(step=0.1), "no controller gain"),
        (lambda: JacketedReactor(350, 0.5).relay_test(), "relay loses"),
        (lambda: JacketedReactor(350, 0.6).swing_k(amplitude=0.1), "do not stabilize"),
        (lambda: JacketedReactor(370, 0.8).design, "too small to cool"),
        (lambda: JacketedReactor(350, 0.2).design, "needs heating"),
        (lambda: JacketedReactor(350, 95), "conversion must be above 0 and below 1"),
        (lambda: JacketedReactor(77, 0.9), "above the coolant"),
    ],
)
def test_infeasible_designs_are_reported(call, message):
    with pytest.raises(ValueError, match=message):
        call()
