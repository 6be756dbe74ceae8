"""Dilute, isothermal gas absorbers with a straight equilibrium line, y = m x (Douglas, chapter 3).

The absorption factor is A = L / (m G). Flows may be in any molar unit, and pressures in any one absolute unit.
"""

import numpy as np

from douglas_kit.checks import Floats, finite, fraction, non_negative, plain, positive, require

__all__ = [
    "equilibrium_slope", "kremser_recovery", "kremser_trays", "optimum_loss", "rule_of_thumb_trays", "solvent_flow",
    "solvent_loss",
]  # fmt: skip


def equilibrium_slope(*, activity_coefficient: Floats, vapor_pressure: Floats, pressure: Floats) -> Floats:
    r"""The slope of the equilibrium line of a dilute solute (Eq. 3.2-4).

    .. math:: m = \gamma P^\circ / P

    >>> round(equilibrium_slope(activity_coefficient=6.7, vapor_pressure=229, pressure=760), 2)
    2.02
    """
    positive(activity_coefficient=activity_coefficient, vapor_pressure=vapor_pressure, pressure=pressure)
    return activity_coefficient * vapor_pressure / pressure


def solvent_flow(*, gas: Floats, slope: Floats, absorption_factor: Floats = 1.4) -> Floats:
    """The solvent flow, in the unit of ``gas``; 1.4 is the rule of thumb (Eq. 3.2-3).

    .. math:: L = A m G

    >>> round(solvent_flow(gas=687, slope=2.02))
    1943
    """
    positive(gas=gas, slope=slope, absorption_factor=absorption_factor)
    return absorption_factor * slope * gas


def solvent_loss(*, gas: Floats, vapor_pressure: Floats, pressure: Floats) -> Floats:
    r"""The solvent that a dry gas carries off when it leaves saturated, in the unit of ``gas`` (Eq. 3.2-16).

    .. math:: n = G y / (1 - y), \qquad y = P^\circ_{solvent} / P

    >>> round(solvent_loss(gas=687, vapor_pressure=0.0237, pressure=1), 1)
    16.7
    """
    positive(gas=gas, pressure=pressure)
    non_negative(vapor_pressure=vapor_pressure)
    require(vapor_pressure < pressure, "vapor_pressure must be below pressure, or the solvent boils")
    return gas * vapor_pressure / (pressure - vapor_pressure)


def kremser_trays(*, absorption_factor: Floats, y_in: Floats, y_out: Floats, y_equilibrium: Floats = 0.0) -> Floats:
    r"""Theoretical trays of a dilute, isothermal absorber (Eq. 3.3-1).

    .. math:: N + 1 = \ln[(A - 1) r + 1] / \ln A, \qquad r = (y_{in} - y^*) / (y_{out} - y^*)

    ``y_equilibrium`` is the gas in equilibrium with the entering solvent, y* = m x_in. At A = 1 the limit is
    N = r - 1. Below A = 1, no tower removes more than the fraction A of y_in - y*.

    >>> round(kremser_trays(absorption_factor=1.4, y_in=0.01, y_out=0.0001), 2)
    10.04
    """
    finite(absorption_factor=absorption_factor, y_in=y_in)
    positive(absorption_factor=absorption_factor, y_in=y_in, y_out=y_out)
    non_negative(y_equilibrium=y_equilibrium)
    require(np.less_equal(y_out, y_in), "y_out must not be above y_in: an absorber removes solute from the gas")
    require(
        np.greater(y_out, y_equilibrium),
        "y_out must be above y_equilibrium: the gas cannot leave cleaner than equilibrium with the entering solvent",
    )
    ratio = np.subtract(y_in, y_equilibrium) / np.subtract(y_out, y_equilibrium)
    excess = np.subtract(absorption_factor, 1.0)
    require(
        excess * ratio > -1 + 1e-12,
        "absorption_factor must be above the fraction removed, (y_in - y_out) / (y_in - y_equilibrium): "
        "with less solvent no number of trays is enough",
    )
    with np.errstate(invalid="ignore"):
        return plain(np.where(excess == 0, ratio, np.log1p(excess * ratio) / np.log1p(excess)) - 1)


def kremser_recovery(*, absorption_factor: Floats, trays: Floats) -> Floats:
    r"""The fraction of the solute that an existing tower takes up in clean solvent (Eq. 3.3-1, rearranged).

    .. math:: \frac{y_{in} - y_{out}}{y_{in} - y^*} = \frac{A^{N+1} - A}{A^{N+1} - 1}

    With loaded solvent it is the fraction of y_in - y*. At A = 1 the limit is N / (N + 1).

    >>> round(kremser_recovery(absorption_factor=2, trays=5), 4)
    0.9841
    """
    positive(absorption_factor=absorption_factor)
    non_negative(trays=trays)
    excess, stages = np.subtract(absorption_factor, 1.0), np.add(trays, 1.0)
    with np.errstate(invalid="ignore", over="ignore"):
        return plain(1 - np.where(excess == 0, 1 / stages, excess / np.expm1(stages * np.log1p(excess))))


def rule_of_thumb_trays(*, loss: Floats) -> Floats:
    r"""Theoretical trays for a fractional loss y_out / y_in, only at A = 1.4 and with clean solvent (Eq. 3.3-13).

    .. math:: N + 2 = 6 \log_{10}(y_{in} / y_{out})

    >>> rule_of_thumb_trays(loss=0.01)
    10.0
    """
    fraction(loss=loss)
    require(np.less(loss, 10 ** (-1 / 3)), "loss must be below 0.464, or the rule gives no trays")
    return plain(-6 * np.log10(loss) - 2)


def optimum_loss(*, solute_usd_yr: Floats, tray_usd_yr: Floats) -> Floats:
    r"""The fractional loss at which one more tray just pays for itself (the minimum of Eq. 3.4-4).

    .. math:: f = \frac{6}{\ln 10} \frac{C_N}{C_{solute}}

    ``solute_usd_yr`` is the value of all the solute that enters, ``tray_usd_yr`` the yearly cost of a theoretical
    tray. Eq. 3.4-6 has 6 in place of 6 / ln 10, from differentiating a base-10 logarithm as a natural one.

    >>> round(optimum_loss(solute_usd_yr=15.5 * 10 * 8150, tray_usd_yr=850), 5)
    0.00175
    """
    positive(solute_usd_yr=solute_usd_yr, tray_usd_yr=tray_usd_yr)
    loss = 6 / np.log(10) * tray_usd_yr / solute_usd_yr
    require(loss < 10 ** (-1 / 3), "tray_usd_yr is too high beside solute_usd_yr: not even the first tray pays")
    return plain(loss)
