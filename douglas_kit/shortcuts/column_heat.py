"""A column as a heat engine: heat goes in at the bottom and comes out, cooler, at the top (Douglas, Appendix A.6).

Temperatures are absolute. All components share one latent heat, which is what constant volatilities imply.
"""

import math
from collections.abc import Sequence

import numpy as np

from douglas_kit.checks import Floats, listed, positive, require
from douglas_kit.shortcuts.distillation import bubble_k

__all__ = ["effects", "end_temperature_k", "multieffect_duty", "temperature_span_k"]

GAS_CONSTANT = 8.314


def _log_volatility_ratio(alpha: Floats, x: Floats, reference: Floats) -> float:
    return math.log(bubble_k(alpha=alpha, x=reference)[0] / bubble_k(alpha=alpha, x=x)[0])


def end_temperature_k(*, alpha: Floats, feed: Floats, product: Floats, feed_k: float, latent_j_mol: float) -> float:
    r"""A product's bubble point from the feed's, at one pressure (Eqs. A.6-5, corrected, and A.6-6).

    .. math:: \frac{1}{T} = \frac{1}{T_F} + \frac{R}{\Delta H} \ln \frac{\sum \alpha_i x_i}{\sum \alpha_i z_i}

    >>> round(end_temperature_k(alpha=[2.5, 1], feed=[1, 1], product=[99, 1], feed_k=365, latent_j_mol=32e3), 1)
    353.3
    """
    positive(feed_k=feed_k, latent_j_mol=latent_j_mol)
    inverse = 1 / feed_k + GAS_CONSTANT / latent_j_mol * _log_volatility_ratio(alpha, product, feed)
    require(inverse > 0, f"latent_j_mol = {latent_j_mol:g} is too small for these volatilities; is it in J/mol?")
    return 1 / inverse


def temperature_span_k(*, alpha: Floats, top: Floats, bottom: Floats, feed_k: float, latent_j_mol: float) -> float:
    r"""How much hotter the reboiler is than the condenser (Eq. A.6-7).

    .. math:: \Delta T = \frac{R T_F^2}{\Delta H} \ln \frac{\sum \alpha_i x_{D,i}}{\sum \alpha_i x_{B,i}}

    >>> round(temperature_span_k(alpha=[2.5, 1], top=[99, 1], bottom=[1, 99], feed_k=365, latent_j_mol=32e3), 1)
    31.0
    """
    positive(feed_k=feed_k, latent_j_mol=latent_j_mol)
    ratio = _log_volatility_ratio(alpha, top, bottom)
    require(ratio > 0, "top must be more volatile than bottom")
    return GAS_CONSTANT * feed_k**2 / latent_j_mol * ratio


def multieffect_duty(*, duties: Sequence[float], spans_k: Sequence[float], available_k: float) -> float:
    r"""A lower bound on the heat, in the unit of ``duties``, if columns may be cut up and stacked at will.

    .. math:: Q_{min} = \sum Q \Delta T / \Delta T_{available}

    It allows nothing for driving forces. Stacking whole columns cannot go below the largest single duty.

    >>> multieffect_duty(duties=[4.0, 2.0], spans_k=[30, 20], available_k=100)
    1.6
    """
    listed(duties=duties, spans_k=spans_k)
    positive(duties=duties, spans_k=spans_k, available_k=available_k)
    require(len(duties) == len(spans_k) > 0, "give one span for each duty")
    require(max(spans_k) <= available_k, f"a column that spans {max(spans_k):g} K does not fit in {available_k:g} K")
    return float(np.dot(duties, spans_k) / available_k)


def effects(*, span_k: float, available_k: float, approach_k: float = 10.0) -> int:
    r"""How many copies of a column fit between the utilities, each one's condenser boiling the next.

    .. math:: n \Delta T + (n + 1) \Delta T_{min} \le \Delta T_{available}

    n effects cut the heat by about n. The count is the kit's own: it takes the span as the same at every pressure.

    >>> effects(span_k=31, available_k=100)
    2
    """
    positive(span_k=span_k, available_k=available_k, approach_k=approach_k)
    return max(0, math.floor((available_k - approach_k) / (span_k + approach_k) + 1e-9))
