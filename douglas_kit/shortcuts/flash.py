"""Phase splits at given K values (Douglas, section 7.1), and what a purge takes with it (section 7.2)."""

import warnings
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import (
    Floats,
    RangeWarning,
    between,
    finite,
    fraction,
    listed,
    non_negative,
    plain,
    positive,
    require,
    warn_outside,
)
from douglas_kit.records import Record
from douglas_kit.shortcuts.plant_cost import HOURS_PER_YEAR

__all__ = ["PhaseSplit", "heavy_hydrocarbon_k", "isothermal", "purge_loss_usd_yr", "sharp_split", "vapor_recoveries"]


@dataclass(frozen=True)
class PhaseSplit(Record):
    """``vapor`` and ``liquid`` are component flows in the units of the feed; ``x`` and ``y`` are mole fractions.

    For a feed that stays in one phase, the other phase has no flow, and its composition is that of the first bubble
    or drop that these K values would give.
    """

    phase: str  # "two phases", "liquid" or "vapor"
    vapor_fraction: float
    x: np.ndarray
    y: np.ndarray
    liquid: np.ndarray
    vapor: np.ndarray


def _read(z: Floats, k: Floats) -> tuple[np.ndarray, np.ndarray]:
    non_negative(z=z)
    positive(k=k)
    z, k = np.asarray(z, dtype=float), np.asarray(k, dtype=float)
    require(z.ndim == 1 and z.shape == k.shape, f"z and k need one entry per component, not {z.size} and {k.size}")
    require(np.isfinite(z).all() and np.isfinite(k).all(), "z and k must be finite")
    require(z.sum() > 0, "z is empty: give at least one flow above 0")
    return z, k


def _two_phases(liquid: np.ndarray, vapor: np.ndarray) -> PhaseSplit:
    share = float(vapor.sum() / (vapor.sum() + liquid.sum()))
    return PhaseSplit("two phases", share, liquid / liquid.sum(), vapor / vapor.sum(), liquid, vapor)


def isothermal(z: Floats, k: Floats) -> PhaseSplit:
    r"""The exact split of a feed, by Rachford and Rice's equation (Douglas, Eqs. 7.1-4 and 7.1-5).

    .. math:: \sum_i \frac{z_i (K_i - 1)}{1 + (K_i - 1) V/F} = 0

    ``z`` holds mole fractions or molar flows. Two phases form only if both sum(Kz) and sum(z/K) exceed 1.

    >>> round(isothermal(z=[0.5, 0.5], k=[3.0, 0.5]).vapor_fraction, 3)
    0.75
    """
    from chemicals.rachford_rice import Rachford_Rice_solution_LN2

    flows, k = _read(z, k)
    z, nothing = flows / flows.sum(), np.zeros_like(flows)
    if z @ k <= 1 + 1e-12:
        return PhaseSplit("liquid", 0.0, z, z * k / (z @ k), flows, nothing)
    if z @ (1 / k) <= 1 + 1e-12:
        return PhaseSplit("vapor", 1.0, z / k / (z @ (1 / k)), z, nothing, flows)
    # Absent components and those with K = 1 add nothing to the sum, and would upset the solver's bounds.
    active = (z > 0) & (k != 1)
    share = Rachford_Rice_solution_LN2((z[active] / z[active].sum()).tolist(), k[active].tolist())[0]
    share = min(max(share, 1e-15), 1 - 1e-15)
    per_phase = flows / (1 - share + k * share)
    return _two_phases((1 - share) * per_phase, share * k * per_phase)


def sharp_split(z: Floats, k: Floats) -> PhaseSplit:
    r"""Douglas's flash without iteration, for K values far from 1 (Eqs. 7.1-8 to 7.1-15).

    .. math:: l_i = f_i L / (K_i V) \text{ for lights}, \qquad v_j = K_j f_j V / L \text{ for heavies}

    V and L are the total feeds of the lights (K above 1) and of the heavies. It warns if a K lies from 0.1 to 10, or
    if more than a fifth of a component crosses to the other phase.

    >>> sharp_split(z=[1549, 2323, 265, 91], k=[99.07, 20.0, 0.0104, 0.00363]).vapor.round(1).tolist()
    [1547.6, 2312.3, 30.0, 3.6]
    """
    flows, k = _read(z, k)
    light = k > 1
    vapor, liquid = flows[light].sum(), flows[~light].sum()
    require(vapor > 0 and liquid > 0, "a sharp split needs a component with K above 1 and one with K below 1")
    crossing = np.where(light, liquid / (k * vapor), k * vapor / liquid) * (flows > 0)
    middling = k[(k >= 0.1) & (k <= 10) & (flows > 0)]
    require(
        crossing.max() < 1,
        f"the sharp split gives a negative flow for the component with K = {k[crossing.argmax()]:g}; use isothermal()",
    )
    if middling.size:
        message = f"K = {middling[0]:g} lies from 0.1 to 10, where the sharp split does not hold; use isothermal()"
        warnings.warn(message, RangeWarning, stacklevel=2)
    elif crossing.max() > 0.2:
        message = f"{crossing.max():.0%} of one component changes phase, too much for a sharp split; use isothermal()"
        warnings.warn(message, RangeWarning, stacklevel=2)
    to_vapor = np.where(light, 1 - crossing, crossing)
    return _two_phases(flows * (1 - to_vapor), flows * to_vapor)


def vapor_recoveries(*, k: Floats, key: int, key_recovery: float) -> np.ndarray:
    r"""The share of each component that leaves as vapour, from the share of one (King; Douglas, Eq. 7.1-19). Exact.

    .. math:: f_i / v_i - 1 = (f_j / v_j - 1) K_j / K_i

    >>> vapor_recoveries(k=[4.0, 1.0], key=1, key_recovery=0.5).tolist()
    [0.8, 0.5]
    """
    listed(k=k)
    positive(k=k)
    fraction(key_recovery=key_recovery)
    k = np.asarray(k, dtype=float)
    require(key in range(len(k)), f"key must be an index from 0 to {len(k) - 1}, not {key!r}")
    return 1 / (1 + (1 / key_recovery - 1) * k[key] / k)


def heavy_hydrocarbon_k(*, boiling_point_f: Floats, k_ethane: Floats, k_heptane: Floats, cut: bool = False) -> Floats:
    r"""K of a hydrocarbon heavier than heptane, from two K values at the same conditions (Douglas, Appendix C.1).

    .. math:: K = K_7 / (K_2 / K_7)^b

    The exponent b is the kit's fit of Table C.1-1: for pure compounds that boil from 210 to 420 °F, or with ``cut``
    for petroleum cuts from 125 to 795 °F.

    >>> round(heavy_hydrocarbon_k(boiling_point_f=258, k_ethane=40, k_heptane=0.11), 3)
    0.036
    """
    finite(boiling_point_f=boiling_point_f)
    positive(k_heptane=k_heptane)
    require(k_ethane > k_heptane, "k_ethane must be above k_heptane")
    low, high = (125, 795) if cut else (210, 420)
    warn_outside(low, high, "Hadden and Grayson's table", boiling_point_f=boiling_point_f)
    cuts = [-0.00059475, 0.0139527, -0.0638286, 0.499598, -0.926410]
    exponent = np.polyval(cuts if cut else [0.0099907, -0.0504705, 0.457756, -0.828695], boiling_point_f / 100)
    return plain(k_heptane / (k_ethane / k_heptane) ** exponent)


def purge_loss_usd_yr(
    *,
    vapor_lbmol_h: Sequence[Floats],
    price_usd_lbmol: Sequence[float],
    purge_fraction: Floats,
    hours_per_year: float = HOURS_PER_YEAR,
) -> Floats:
    r"""Value of the flash vapour's components that leave with the purge (Douglas, Example 7.2-1).

    .. math:: \text{loss} = t \, \frac{\text{purge}}{\text{purge} + \text{recycle}} \sum_i v_i c_i

    It is the most that a recovery unit on the purge can save.

    >>> round(purge_loss_usd_yr(vapor_lbmol_h=[29.6, 3.6], price_usd_lbmol=[9.04, 6.4], purge_fraction=0.128), -3)
    303000.0
    """
    listed(vapor_lbmol_h=vapor_lbmol_h, price_usd_lbmol=price_usd_lbmol)
    between(0, 1, purge_fraction=purge_fraction)
    non_negative(vapor_lbmol_h=vapor_lbmol_h, price_usd_lbmol=price_usd_lbmol)
    between(0, 8784, hours_per_year=hours_per_year)
    require(len(vapor_lbmol_h) == len(price_usd_lbmol), "give one price for each flow")
    value = sum(flow * price for flow, price in zip(vapor_lbmol_h, price_usd_lbmol, strict=True))
    return plain(hours_per_year * purge_fraction * value)
