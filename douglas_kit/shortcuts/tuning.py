"""Tuning a loop from a relay test, and what poor control costs.

Luyben names the relay test and the Tyreus-Luyben rule throughout but prints neither. The on-spec formulas are the
kit's own, after the idea of Elliott and Luyben, Ind. Eng. Chem. Res. 34 (1995) 3907.
"""

from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, between, finite, non_negative, plain, positive
from douglas_kit.records import Record

__all__ = ["Settings", "on_spec_fraction", "on_spec_profit", "relay_gain", "tyreus_luyben"]


@dataclass(frozen=True)
class Settings(Record):
    """A proportional-integral controller."""

    gain: Floats
    integral_time_min: Floats


def relay_gain(*, height: Floats, amplitude: Floats) -> Floats:
    r"""The ultimate gain from a relay that moves the valve by ±height and the measurement by ±amplitude.

    .. math:: K_u = 4 h / (\pi a)

    Both are half the swing from peak to peak. Only the first harmonic of the square wave is counted, so the result
    is approximate.

    >>> round(relay_gain(height=5, amplitude=2), 3)
    3.183
    """
    positive(height=height, amplitude=amplitude)
    return plain(4 * np.asarray(height) / (np.pi * np.asarray(amplitude)))


def tyreus_luyben(*, ultimate_gain: Floats, ultimate_period_min: Floats) -> Settings:
    r"""PI settings by the Tyreus-Luyben rule, which is slower and safer than that of Ziegler and Nichols.

    .. math:: K_c = K_u / 3.2, \qquad \tau_I = 2.2 P_u

    >>> tyreus_luyben(ultimate_gain=8, ultimate_period_min=5)
    Settings(gain=2.5, integral_time_min=11.0)
    """
    positive(ultimate_gain=ultimate_gain, ultimate_period_min=ultimate_period_min)
    return Settings(plain(np.asarray(ultimate_gain) / 3.2), plain(2.2 * np.asarray(ultimate_period_min)))


def on_spec_fraction(*, amplitude: Floats, band: Floats) -> Floats:
    r"""The share of the time that a sine of this amplitude spends within ±band of its mean.

    .. math:: f = (2/\pi) \arcsin(b / Y) \quad \text{for } Y > b, \qquad f = 1 \text{ otherwise}

    >>> round(on_spec_fraction(amplitude=2, band=1), 3)
    0.333
    """
    non_negative(amplitude=amplitude)
    positive(band=band)
    return plain(2 / np.pi * np.arcsin(np.asarray(band) / np.maximum(amplitude, band)))


def on_spec_profit(
    *, on_spec: Floats, sales_usd_yr: Floats, rework_usd_yr: Floats, feed_usd_yr: Floats, tac_usd_yr: Floats
) -> Floats:
    r"""Yearly profit, $/yr, when only the share f of the product can be sold.

    .. math:: f \cdot \text{sales} - (1 - f) \cdot \text{rework} - \text{feed} - \mathrm{TAC}

    Sales and rework are what the whole year's product would fetch, or cost to deal with.

    >>> on_spec_profit(on_spec=0.75, sales_usd_yr=12e6, rework_usd_yr=2e6, feed_usd_yr=6e6, tac_usd_yr=1e6)
    1500000.0
    """
    finite(tac_usd_yr=tac_usd_yr)
    between(0, 1, on_spec=on_spec)
    non_negative(sales_usd_yr=sales_usd_yr, rework_usd_yr=rework_usd_yr, feed_usd_yr=feed_usd_yr)
    share = np.asarray(on_spec)
    return plain(share * sales_usd_yr - (1 - share) * rework_usd_yr - feed_usd_yr - tac_usd_yr)
