import numpy as np
import pytest

from douglas_kit.shortcuts import tuning


@pytest.mark.parametrize("amplitude", [0, 0.7, 1, 1.15, 4])
def test_on_spec_fraction_against_a_sampled_sine(amplitude):
    inside = np.abs(amplitude * np.sin(np.linspace(0, 2 * np.pi, 100_000))) <= 1
    assert tuning.on_spec_fraction(amplitude=amplitude, band=1) == pytest.approx(inside.mean(), abs=1e-4)


def test_relay_gain_is_the_first_harmonic_of_a_square_wave():
    square = 0.05 * np.repeat([1, -1], 5000)
    harmonic = 2 * abs(np.fft.rfft(square)[1]) / len(square)
    assert tuning.relay_gain(height=0.05, amplitude=0.2) == pytest.approx(harmonic / 0.2)


def test_refusals():
    with pytest.raises(ValueError, match="amplitude must be above 0"):
        tuning.relay_gain(height=1, amplitude=0)
    with pytest.raises(ValueError, match="on_spec must be from 0 to 1"):
        tuning.on_spec_profit(on_spec=67, sales_usd_yr=1, rework_usd_yr=1, feed_usd_yr=1, tac_usd_yr=1)
