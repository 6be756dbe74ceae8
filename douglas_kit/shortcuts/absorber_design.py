"""Absorbers and strippers beyond one solute on ideal trays (Douglas, Appendix A.1). Kremser is in ``absorption``."""

import warnings
from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import (
    Floats,
    RangeWarning,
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
from douglas_kit.shortcuts.absorption import kremser_recovery, kremser_trays

__all__ = [
    "Contactor", "SoluteRecoveries", "absorber", "several_solutes", "slope_drift", "stripper", "tray_efficiency",
]  # fmt: skip


@dataclass(frozen=True)
class Contactor(Record):
    """One duty as theoretical trays and as overall transfer units, each of which takes about 2 ft of packing."""

    trays: Floats
    transfer_units: Floats


@dataclass(frozen=True)
class SoluteRecoveries(Record):
    trays: float
    liquid_to_gas: float
    absorption_factors: np.ndarray
    recoveries: np.ndarray


def _colburn(factor: Floats, trays: Floats) -> Contactor:
    excess = np.subtract(factor, 1.0)
    with np.errstate(invalid="ignore"):
        units_per_tray = np.where(excess == 0, 1.0, factor * np.log1p(excess) / excess)
    return Contactor(trays, plain(trays * units_per_tray))


def absorber(*, absorption_factor: Floats, y_in: Floats, y_out: Floats, y_equilibrium: Floats = 0.0) -> Contactor:
    r"""Colburn's trays and gas-phase transfer units of a dilute absorber (Table A.1-1).

    .. math:: N = \frac{\ln[(1 - P) M + P]}{\ln(1/P)}, \qquad N_{OG} = \frac{\ln[(1 - P) M + P]}{1 - P}

    P = mG/L is the inverse of the absorption factor, and M = (y_in - y*)/(y_out - y*). The trays are Kremser's.

    >>> round(absorber(absorption_factor=1.4, y_in=0.01, y_out=0.0001).transfer_units, 2)
    11.82
    """
    trays = kremser_trays(absorption_factor=absorption_factor, y_in=y_in, y_out=y_out, y_equilibrium=y_equilibrium)
    return _colburn(absorption_factor, trays)


def stripper(*, stripping_factor: Floats, x_in: Floats, x_out: Floats, x_equilibrium: Floats = 0.0) -> Contactor:
    r"""Trays and liquid-phase transfer units of a dilute stripper: :func:`absorber` with the phases exchanged.

    .. math:: P = L / (m G), \qquad M = (x_{in} - x^*) / (x_{out} - x^*)

    The stripping factor is mG/L, and ``x_equilibrium`` is the liquid in equilibrium with the entering gas, y_in/m.

    >>> round(stripper(stripping_factor=2, x_in=0.015, x_out=0.001).trays, 6)
    3.0
    """
    positive(stripping_factor=stripping_factor, x_in=x_in, x_out=x_out)
    non_negative(x_equilibrium=x_equilibrium)
    require((x_equilibrium < x_out) & (x_out <= x_in), "x_out must be above x_equilibrium, and not above x_in")
    require(
        stripping_factor > (x_in - x_out) / (x_in - x_equilibrium) + 1e-12,
        "stripping_factor must be above the fraction removed: with less gas no number of trays is enough",
    )
    return absorber(absorption_factor=stripping_factor, y_in=x_in, y_out=x_out, y_equilibrium=x_equilibrium)


def several_solutes(
    *, slopes: Floats, key: int, key_recovery: float = 0.99, absorption_factor: float = 1.4
) -> SoluteRecoveries:
    r"""Size an absorber for one solute, and find what it does to the others (Eqs. A.1-28 to A.1-30).

    .. math:: A_j = A_{key} m_{key} / m_j, \qquad y_{j,in} / y_{j,out} = (A_j^{N+1} - 1) / (A_j - 1)

    ``slopes`` are the m of y = mx, and ``key`` is an index into them. The solvent enters clean.

    >>> several_solutes(slopes=[2.0, 7.0], key=0).recoveries.round(3).tolist()
    [0.99, 0.4]
    """
    listed(slopes=slopes)
    positive(slopes=slopes)
    fraction(key_recovery=key_recovery)
    slopes = np.asarray(slopes, dtype=float)
    require(key in range(len(slopes)), f"key must be an index from 0 to {len(slopes) - 1}, not {key!r}")
    trays = kremser_trays(absorption_factor=absorption_factor, y_in=1.0, y_out=1 - key_recovery)
    ratio = float(absorption_factor * slopes[key])
    return SoluteRecoveries(
        trays, ratio, ratio / slopes, kremser_recovery(absorption_factor=ratio / slopes, trays=trays)
    )


def slope_drift(
    *,
    y_in: Floats,
    liquid_to_gas: Floats,
    latent_j_mol: Floats,
    liquid_cp_j_mol_k: Floats,
    temperature_k: Floats,
    margules_12: Floats = 0.0,
    margules_21: Floats = 0.0,
) -> Floats:
    r"""The fraction by which the equilibrium slope changes down an absorber; warns beyond 0.1 (Eq. A.1-11).

    .. math:: \frac{m}{m_0} - 1 = Y_{in} \left\{ 1 + \left[ 2 (A_{21} - 2 A_{12})
        + \frac{\Delta H^2}{R C_p T^2} \right] \frac{G}{L} \right\}

    This is the test of Kremser's assumptions, dilute and isothermal. ``y_in`` is moles of solute per mole of carrier,
    component 1 is the solute, and the temperature is the entering solvent's.

    >>> round(slope_drift(y_in=0.005, liquid_to_gas=2.8, latent_j_mol=31e3, liquid_cp_j_mol_k=75, temperature_k=298), 3)
    0.036
    """
    finite(margules_12=margules_12, margules_21=margules_21)
    non_negative(y_in=y_in, latent_j_mol=latent_j_mol)
    positive(liquid_to_gas=liquid_to_gas, liquid_cp_j_mol_k=liquid_cp_j_mol_k, temperature_k=temperature_k)
    heating = latent_j_mol**2 / (8.314 * liquid_cp_j_mol_k * temperature_k**2)
    drift = y_in * (1 + (2 * (margules_21 - 2 * margules_12) + heating) / liquid_to_gas)
    if np.any(np.abs(drift) > 0.1):
        message = "the equilibrium slope changes by more than 10 % down the tower, so Kremser's equation is unsafe"
        warnings.warn(message, RangeWarning, stacklevel=2)
    return drift


def tray_efficiency(*, slope: Floats, molar_mass: Floats, viscosity_cp: Floats, density_lb_ft3: Floats) -> Floats:
    r"""O'Connell's overall efficiency of an absorber's trays, fitted from 0.3 to 0.6 (Eq. A.1-31).

    .. math:: E_o = 0.377 / (m M_L \mu_L / \rho_L)^{0.209}

    The molar mass, viscosity and density are the liquid's.

    >>> round(tray_efficiency(slope=2.02, molar_mass=18, viscosity_cp=0.9, density_lb_ft3=62.4), 2)
    0.43
    """
    positive(slope=slope, molar_mass=molar_mass, viscosity_cp=viscosity_cp, density_lb_ft3=density_lb_ft3)
    efficiency = 0.377 / (slope * molar_mass * viscosity_cp / density_lb_ft3) ** 0.209
    warn_outside(0.3, 0.6, "O'Connell's line for absorbers", efficiency=efficiency)
    return plain(np.minimum(efficiency, 1.0))
