"""What a recycle does to a plant: its trade with reactor size, its snowball and its lag (Luyben, chapters 2 and 4)."""

from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, between, finite, fraction, non_negative, plain, positive, require
from douglas_kit.records import Record

__all__ = [
    "RecycleDesign", "fixed_effluent_limit", "for_selectivity", "minimum_recycle", "smallest_holdup", "snowball",
    "snowball_limit", "step_response", "time_constant",
]  # fmt: skip


@dataclass(frozen=True)
class RecycleDesign(Record):
    """A stirred tank and a column that meet a selectivity. ``z`` holds the mole fractions of A, B, C and D."""

    recycle_kmol_h: Floats
    upper_root_kmol_h: Floats
    effluent_kmol_h: Floats
    bottoms_kmol_h: Floats
    z: tuple[Floats, Floats, Floats, Floats]


def _products(feed: Floats, selectivity: Floats, k1: Floats, k2: Floats, impurity: Floats) -> tuple[Floats, ...]:
    """Flows of C, D and the bottoms, and m = zB / zC, the excess of B that the selectivity asks for."""
    positive(feed_kmol_h=feed, selectivity=selectivity, k1_per_h=k1, k2_per_h=k2)
    between(0, 0.1, impurity=impurity)
    d = np.asarray(feed) / (np.asarray(selectivity) + 2)
    c, m = selectivity * d, (np.asarray(selectivity) + 1) * k2 / k1
    bottoms = (c + d) / (1 - impurity)
    require((1 + m) * impurity < 1, "no recycle reaches this selectivity: the recycle itself holds too much product")
    require(m * c > impurity * bottoms, "the B lost in the bottoms is already excess enough for this selectivity")
    return c, d, bottoms, m


def minimum_recycle(
    *, feed_kmol_h: Floats, selectivity: Floats, k1_per_h: Floats, k2_per_h: Floats, impurity: Floats = 0.001
) -> Floats:
    r"""The recycle that an endless reactor would still need, kmol/h. Symbols are those of `for_selectivity`.

    .. math:: D_{min} = (m C - x B_1) / [1 - (1 + m) x], \qquad m = (S + 1) k_2 / k_1

    Luyben (Section 2.6.2) quotes values 6 to 8 % higher, read at a large but finite reactor.

    >>> round(minimum_recycle(feed_kmol_h=100, selectivity=100, k1_per_h=25, k2_per_h=1), 1)
    398.0
    """
    c, _, bottoms, m = _products(feed_kmol_h, selectivity, k1_per_h, k2_per_h, impurity)
    return plain((m * c - impurity * bottoms) / (1 - (1 + m) * impurity))


def _quadratic(c: Floats, d: Floats, bottoms: Floats, m: Floats, x: Floats) -> tuple[Floats, Floats, Floats]:
    """The effluent F solves (D / (V k2) - p) F^2 - q F + r = 0."""
    base = c - x * bottoms
    return x - (1 + m) * x**2, base - 2 * (1 + m) * base * x - d * x, (1 + m) * base**2 + d * base


def smallest_holdup(
    *, feed_kmol_h: Floats, selectivity: Floats, k1_per_h: Floats, k2_per_h: Floats, impurity: Floats = 0.001
) -> Floats:
    r"""The holdup, kmol, at which the two roots of `for_selectivity` meet. With sharp splits it is

    .. math:: V_{min} = 4 D (1 + m + 1/S) / k_2, \qquad m = (S + 1) k_2 / k_1

    >>> round(smallest_holdup(feed_kmol_h=100, selectivity=100, k1_per_h=25, k2_per_h=1), 1)
    19.8
    """
    c, d, bottoms, m = _products(feed_kmol_h, selectivity, k1_per_h, k2_per_h, impurity)
    p, q, r = _quadratic(c, d, bottoms, m, impurity)
    require(q > 0, "the recycle holds too much product for this selectivity; lower the impurity")
    return plain(d / (k2_per_h * (p + q**2 / (4 * r))))


def for_selectivity(
    *,
    holdup_kmol: Floats,
    feed_kmol_h: Floats,
    selectivity: Floats,
    k1_per_h: Floats,
    k2_per_h: Floats,
    impurity: Floats = 0.001,
) -> RecycleDesign:
    r"""The recycle that gives a stirred tank the selectivity S = C/D (Luyben, Eqs. 2.6 to 2.18).

    A + B → C and A + C → D. The feed is fresh A. A column returns all the A; ``impurity``, x, is the mole
    fraction both of C in its distillate and of B in its bottoms.

    .. math:: V k_1 z_A z_B = C + D, \qquad V k_2 z_A z_C = D, \qquad D = F_{A0} / (S + 2)

    These make a quadratic in the effluent flow. The smaller root is the design. The upper one, which a very
    large reactor sends to infinity, meets the same selectivity at far greater cost.

    >>> design = for_selectivity(holdup_kmol=35, feed_kmol_h=100, selectivity=100, k1_per_h=25, k2_per_h=1)
    >>> round(design.recycle_kmol_h, 1), round(design.upper_root_kmol_h)
    (500.8, 2890)
    """
    positive(holdup_kmol=holdup_kmol)
    least = smallest_holdup(
        feed_kmol_h=feed_kmol_h, selectivity=selectivity, k1_per_h=k1_per_h, k2_per_h=k2_per_h, impurity=impurity
    )
    require(
        np.asarray(holdup_kmol) >= least,
        f"the reactor is too small for this selectivity at any recycle: it needs {np.max(least):.4g} kmol or more",
    )
    c, d, bottoms, m = _products(feed_kmol_h, selectivity, k1_per_h, k2_per_h, impurity)
    p, q, r = _quadratic(c, d, bottoms, m, impurity)
    lead = d / (np.asarray(holdup_kmol) * k2_per_h) - p
    half_sum = (q + np.sqrt(np.maximum(q**2 - 4 * lead * r, 0))) / 2
    effluent = r / half_sum
    with np.errstate(divide="ignore"):
        upper = half_sum / np.maximum(lead, 0)
    z_c = (c + impurity * (effluent - bottoms)) / effluent
    z = (plain(d / (z_c * holdup_kmol * k2_per_h)), plain(m * z_c), plain(z_c), plain(d / effluent))
    return RecycleDesign(plain(effluent - bottoms), plain(upper - bottoms), plain(effluent), plain(bottoms), z)


def snowball_limit(*, product: Floats, recycle: Floats) -> Floats:
    r"""The production at which the recycle of `snowball` becomes infinite, in the unit of the flows.

    .. math:: P_{max} = P_0 / (4 z_0^2) = P_0 (1 + P_0 / R_0)^2

    >>> snowball_limit(product=50, recycle=100)
    112.5
    """
    finite(product=product, recycle=recycle)
    positive(product=product, recycle=recycle)
    return plain(product * (1 + np.asarray(product) / recycle) ** 2)


def snowball(*, product: Floats, recycle: Floats, new_product: Floats) -> Floats:
    r"""The recycle after a change of production, at fixed holdup and temperature (Luyben, Section 4.2.2).

    A + B → C in a stirred tank at the rate k V z_A z_B, with z_A = z_B = z and both reactants returned.
    ``recycle`` counts A and B together. Any one molar unit of flow will do.

    .. math:: z_0 = \frac{R_0}{2 (R_0 + P_0)}, \qquad z = z_0 \sqrt{P / P_0}, \qquad R = \frac{2 P z}{1 - 2 z}

    >>> round(snowball(product=50, recycle=100, new_product=60), 1)
    162.5
    """
    limit = snowball_limit(product=product, recycle=recycle)
    non_negative(new_product=new_product)
    require(
        np.asarray(new_product) < limit,
        f"new_product must be below the snowball limit, {np.min(limit):.4g}: no recycle makes this reactor deliver it",
    )
    reactants = np.sqrt(np.asarray(new_product) / limit)  # 2 z
    return plain(new_product * reactants / (1 - reactants))


def fixed_effluent_limit(*, z_a: Floats, z_b: Floats) -> Floats:
    r"""The greatest ratio f of new to old production when the reactor's effluent flow is held (structure CS3).

    A + B → C at fixed holdup and temperature. Above f, no composition has both the sum that the effluent
    allows and the product that the rate needs.

    .. math:: (1 - z_C f)^2 = 4 z_A z_B f, \qquad z_C = 1 - z_A - z_B

    >>> round(fixed_effluent_limit(z_a=0.13, z_b=0.25), 4)
    1.0243
    """
    fraction(z_a=z_a, z_b=z_b)
    z_c = 1 - np.asarray(z_a) - z_b
    require(z_c > 0, "z_a + z_b must be below 1")
    both = np.asarray(z_a) * z_b
    return plain(1 / (np.sqrt(both) + np.sqrt(both + z_c)) ** 2)


def time_constant(*, forward_lag: Floats, recycle_lag: Floats, loop_gain: Floats) -> Floats:
    r"""The slow time constant of two lags joined by a recycle, in the unit of the lags (Luyben, Section 4.2.1).

    .. math:: \tau = \frac{\tau_F + \tau_R + \sqrt{(\tau_F - \tau_R)^2 + 4 K \tau_F \tau_R}}{2 (1 - K)}

    The loop gain K is the share of a disturbance that comes round again. Equal lags give τ / (1 - √K).

    >>> round(time_constant(forward_lag=1, recycle_lag=1, loop_gain=0.9), 2)
    19.49
    """
    positive(forward_lag=forward_lag)
    non_negative(recycle_lag=recycle_lag, loop_gain=loop_gain)
    forward, gain = np.asarray(forward_lag), np.asarray(loop_gain)
    require(gain < 1, "loop_gain must be below 1, or the loop never settles")
    root = np.sqrt((forward - recycle_lag) ** 2 + 4 * gain * forward * recycle_lag)
    return plain((forward + recycle_lag + root) / (2 * (1 - gain)))


def step_response(*, time: Floats, forward_lag: float, recycle_lag: float, loop_gain: float) -> Floats:
    r"""The share of its final change that the loop's output has made, at a time after a step (Luyben, Fig. 4.3).

    .. math:: y = 1 - \frac{(\tau_1 - \tau_R) e^{-t/\tau_1} - (\tau_2 - \tau_R) e^{-t/\tau_2}}{\tau_1 - \tau_2}

    τ1 is the slow `time_constant`, and τ1 τ2 = τF τR / (1 - K).

    >>> round(step_response(time=18.98, forward_lag=1, recycle_lag=1, loop_gain=0.9), 3)
    0.632
    """
    non_negative(time=time)
    slow = time_constant(forward_lag=forward_lag, recycle_lag=recycle_lag, loop_gain=loop_gain)
    elapsed = np.asarray(time)
    if loop_gain == 0 or recycle_lag == 0:
        return plain(1 - np.exp(-elapsed * (1 - loop_gain) / forward_lag))
    fast = forward_lag * recycle_lag / ((1 - loop_gain) * slow)
    left = (slow - recycle_lag) * np.exp(-elapsed / slow) - (fast - recycle_lag) * np.exp(-elapsed / fast)
    return plain(1 - left / (slow - fast))
