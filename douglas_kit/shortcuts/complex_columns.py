"""Ways to split A, B and C, compared by minimum vapour (Douglas, Appendices A.2, A.4 and A.5).

``alpha`` runs from the most volatile component to the least, and ``feed`` holds flows or mole fractions. Feeds are
saturated liquids, splits are sharp unless stated, and vapour is per mole of feed.
"""

import math
from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, between, listed, plain, positive, require
from douglas_kit.records import Record
from douglas_kit.shortcuts.distillation import sharp_min_vapor

__all__ = [
    "Arrangements", "Sidestream", "arrangements", "direct_minus_indirect", "glinos_malone_min_reflux",
    "preferred_sequence", "sidestream", "sloppy_min_reflux",
]  # fmt: skip


@dataclass(frozen=True)
class Arrangements(Record):
    """Total minimum vapour of each arrangement. The two side columns need the same, as their formulas show.

    A Petlyuk column reaches its minimum if the share of B that leaves the top of its first shell is in ``b_overhead``.
    """

    direct: float
    indirect: float
    side_rectifier: float
    side_stripper: float
    prefractionator: float
    petlyuk: float
    b_overhead: tuple[float, float]


@dataclass(frozen=True)
class Sidestream(Record):
    """``impurity`` is the least mole fraction of A (above the feed) or of C (below it) at this vapour rate."""

    vapor: float
    impurity: float


def _scaled(alpha: Floats, feed: Floats, sizes: tuple[int, ...] = (3,)) -> tuple[list[float], list[float]]:
    """Volatilities relative to the heaviest component, and mole fractions."""
    listed(alpha=alpha, feed=feed)
    positive(alpha=alpha, feed=feed)
    wanted = " or ".join(map(str, sizes))
    require(len(alpha) == len(feed) and len(alpha) in sizes, f"alpha and feed must each have {wanted} entries")
    require(
        all(light > heavy for light, heavy in zip(alpha, alpha[1:], strict=False)),
        "alpha must fall from the most volatile component to the least, with no relative volatility of 1",
    )
    return [float(a / alpha[-1]) for a in alpha], [float(flow / sum(feed)) for flow in feed]


def _first_columns(alpha: list[float], z: list[float]) -> tuple[float, float]:
    a_bc, ab_c = (sharp_min_vapor(alpha=alpha, feed=z, light_key=key, heavy_key=key + 1) for key in (0, 1))
    return a_bc, ab_c


def glinos_malone_min_reflux(*, alpha: Floats, feed: Floats, light_key: int) -> float:
    r"""Minimum reflux for three or four components without a root search (Tables A.2-1, corrected, and A.2-2).

    .. math:: R_{A/BC} = \frac{1}{f x_A} \left[ \frac{\alpha_B (x_A + x_B)}{\alpha_A - \alpha_B}
        + \frac{x_C}{\alpha_A - 1} \right], \quad f = 1 + x_B / 100

    The heavy key is the next component. The error is typically 2 or 3 %, but passes 25 % in corners of the triangle.

    >>> round(glinos_malone_min_reflux(alpha=[4, 2, 1], feed=[0.3, 0.3, 0.4], light_key=1), 3)
    1.19
    """
    alpha, z = _scaled(alpha, feed, (3, 4))
    require(light_key in range(len(z) - 1), f"light_key must be an index from 0 to {len(z) - 2}, not {light_key!r}")
    if len(z) == 3:
        (a, b, _), (xa, xb, xc) = alpha, z
        return [
            (b * (xa + xb) / (a - b) + xc / (a - 1)) / ((1 + xb / 100) * xa),
            ((xb + xc) / (b - 1) + xa / (a - 1)) / ((xa + xb) * (1 + xa * xc)),
        ][light_key]
    (a, b, c, _), (xa, xb, xc, xd) = alpha, z
    return [
        (b * (xa + xb) / (a - b) + c * xc / (a - c) + xd / (a - 1)) / xa,
        c * (xa / (a - c) + (xb + xc) / (b - c)) / ((xa + xb) * (1 + xa * (xc + xd)))
        + xd * (xa / (a - 1) + xb / (b - 1)) / (xa + xb) ** 2,
        (xa / (a - 1) + xb / (b - 1) + (xc + xd) / (c - 1)) / ((xa + xb + xc) * (1 + xd * (xa + xb))),
    ][light_key]


def sloppy_min_reflux(*, alpha: Floats, feed: Floats, x_top: Floats) -> Floats:
    r"""Minimum reflux for a distillate with the mole fraction ``x_top`` of A (Eqs. A.2-69 and A.2-70, corrected).

    .. math:: R_{AB/BC} = 1 / \left( \sum \alpha_i x_i - 1 \right), \qquad f_B = (\alpha_B - 1) / (\alpha_A - 1)

    It is two straight lines: from the vapour over the feed, which needs no reflux, to the AB/BC split, which sends the
    share f_B of B overhead, and on to the sharp A/BC split.

    >>> round(sloppy_min_reflux(alpha=[4, 2, 1], feed=[0.3, 0.3, 0.4], x_top=0.75), 4)
    0.8333
    """
    alpha, z = _scaled(alpha, feed)
    mean = float(np.dot(alpha, z))
    between(z[0], 1, x_top=x_top)
    purities = [alpha[0] * z[0] / mean, z[0] / (z[0] + z[1] * (alpha[1] - 1) / (alpha[0] - 1)), 1.0]
    return plain(np.interp(x_top, purities, [0.0, 1 / (mean - 1), _first_columns(alpha, z)[0] / z[0] - 1]))


def direct_minus_indirect(*, alpha: Floats, feed: Floats, reflux_factor: float = 1.2) -> float:
    r"""Vapour of the direct sequence less that of the indirect; negative favours direct (Eq. A.4-17, corrected).

    .. math:: V = \sum_{\text{columns}} (1.2 R_m + 1) D

    The first columns' minimum reflux is Glinos and Malone's, so do not trust the sign of a small result.

    >>> round(direct_minus_indirect(alpha=[4, 2, 1], feed=[0.3, 0.3, 0.4]), 3)
    -0.16
    """
    between(1, math.inf, reflux_factor=reflux_factor)
    (a, b, _), (xa, xb, xc) = _scaled(alpha, feed)
    a_bc, ab_c = (glinos_malone_min_reflux(alpha=alpha, feed=feed, light_key=key) for key in (0, 1))
    direct = a_bc * xa + (xb + xc) / (b - 1)
    indirect = ab_c * (xa + xb) + (xa + xb) / (a / b - 1)
    return reflux_factor * (direct - indirect) - xa


def preferred_sequence(*, alpha: Floats, feed: Floats) -> str:
    r"""Glinos and Malone's verdict: "direct", "indirect" or "compute" (Eqs. A.4-18 to A.4-20).

    .. math:: \text{direct if } t > \frac{\alpha_{AB} - 1}{\alpha_{AC} - 1}, \quad
        \text{indirect if } t < \frac{1}{\alpha_{AC} + 1}, \quad t = \frac{x_A}{x_A + x_C}

    Where a hard A/B split makes the two bounds cross, neither can be trusted, and the kit always says "compute".

    >>> preferred_sequence(alpha=[9, 3, 1], feed=[0.5, 0.3, 0.2])
    'direct'
    """
    (a, b, _), (xa, _, xc) = _scaled(alpha, feed)
    share, upper, lower = xa / (xa + xc), (a / b - 1) / (a - 1), 1 / (a + 1)
    if upper < lower or lower <= share <= upper:
        return "compute"
    return "direct" if share > upper else "indirect"


def arrangements(*, alpha: Floats, feed: Floats) -> Arrangements:
    r"""Minimum vapour of the simple sequences and of the complex columns (Eqs. A.5-10 to A.5-29, corrected).

    .. math:: V_{Petlyuk} = \max(V_{A/BC}, V_{AB/C})

    >>> ways = arrangements(alpha=[9, 3, 1], feed=[0.2, 0.3, 0.5])
    >>> round(ways.direct, 3), round(ways.side_stripper, 3), round(ways.petlyuk, 3)
    (1.195, 1.081, 0.873)
    """
    alpha, z = _scaled(alpha, feed)
    (a, b, _), (xa, xb, xc) = alpha, z
    a_bc, ab_c = _first_columns(alpha, z)
    upper_root, lower_root = a - a * xa / a_bc, 1 + xc / ab_c
    preferred, petlyuk = (b - 1) / (a - 1), max(a_bc, ab_c)
    main_column = max((a * xa + b * preferred * xb) / (a - b), (b * (1 - preferred) * xb + xc) / (b - 1))
    other_end = ((a - b) * petlyuk - a * xa) / ((a - 1) * petlyuk - a * xa - xc)
    return Arrangements(
        direct=a_bc + (b * xb + xc) / (b - 1),
        indirect=ab_c + (a * xa + b * xb) / (a - b),
        side_rectifier=a_bc + a * xa * xb * upper_root / (xa * upper_root * (a - 1) - a + upper_root),
        side_stripper=xa * xc * lower_root / (b * (lower_root - 1) - xc * lower_root * (b - 1)),
        prefractionator=(a * xa + b * xb + xc) / (a - 1) + main_column,
        petlyuk=petlyuk,
        b_overhead=(min(preferred, other_end), max(preferred, other_end)),
    )


def sidestream(*, alpha: Floats, feed: Floats, above_feed: bool = True, reflux_factor: float = 1.0) -> Sidestream:
    r"""How pure B can be when one column gives all three products (Eqs. A.5-1 to A.5-8, corrected).

    .. math:: V y_A - L x_A = F z_A \text{ above the feed}, \qquad L x_C - V y_C = F z_C \text{ below it}

    All the A must pass a liquid draw above the feed on its way up, and all the C must pass a vapour draw below the
    feed. The balance with the two phases in equilibrium gives the least impurity, however many stages there are.

    >>> round(sidestream(alpha=[40, 2, 1], feed=[0.02, 0.58, 0.4]).impurity, 6)
    0.000664
    """
    between(1, math.inf, reflux_factor=reflux_factor)
    alpha, z = _scaled(alpha, feed)
    a_bc, ab_c = _first_columns(alpha, z)
    if above_feed:
        reflux = reflux_factor * (ab_c - z[0] - z[1])
        vapor = reflux + z[0] + z[1]
        carrier, drawn, passing, volatility = vapor, reflux, z[0], alpha[0] / alpha[1]
    else:
        vapor = reflux_factor * (a_bc - z[0]) + z[0]
        carrier, drawn, passing, volatility = vapor + z[1] + z[2], vapor, z[2], alpha[1]
    linear = carrier * volatility - drawn - passing * (volatility - 1)
    root = math.sqrt(linear**2 - 4 * drawn * (volatility - 1) * passing)
    return Sidestream(vapor, 2 * passing / (linear + root))
