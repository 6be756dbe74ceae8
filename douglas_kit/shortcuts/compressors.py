"""Adiabatic compression of an ideal gas, in one stage or in several with intercooling (Douglas, Appendix A.8).

``exponent`` is Douglas's γ = (k - 1)/k = R/Cp. It is not the heat-capacity ratio k. He takes 0.40 for monatomic gases,
0.29 for diatomic ones, and 0.23 for the likes of CO2 and CH4.
"""

import numpy as np

from douglas_kit._constants import RANKINE
from douglas_kit.checks import Floats, between, fraction, plain, positive, require

__all__ = ["discharge_temperature_f", "power_hp", "stages_needed"]

_GAS_CONSTANT_FT_LBF = 1545.35  # per lbmol and °R
_FT_LBF_H_PER_HP = 33_000 * 60


def _check(inlet_f: Floats, pressure_ratio: Floats, exponent: Floats, efficiency: Floats) -> None:
    require(inlet_f > -RANKINE, "inlet_f must be above absolute zero, -459.67 °F")
    between(1, np.inf, pressure_ratio=pressure_ratio)
    require(exponent < 1, "exponent must be below 1: it is (k - 1)/k, not the heat-capacity ratio k")
    fraction(exponent=exponent)
    positive(efficiency=efficiency)
    between(0, 1, efficiency=efficiency)


def _check_stages(stages: Floats) -> None:
    require((stages >= 1) & (stages % 1 == 0), "stages must be a whole number, 1 or more")


def power_hp(
    *,
    flow_lbmol_h: Floats,
    inlet_f: Floats,
    pressure_ratio: Floats,
    exponent: Floats,
    stages: Floats = 1,
    efficiency: Floats = 1.0,
) -> Floats:
    r"""Power to compress an ideal gas (Douglas, Eq. A.8-3, with :math:`P_{in} Q_{in} = F R T_{in}`).

    .. math:: W = \frac{n F R T_{in}}{\gamma \eta} \left[ (P_{out}/P_{in})^{\gamma/n} - 1 \right]

    ``pressure_ratio`` is over all n stages. They take equal ratios, and the gas is cooled to ``inlet_f`` between them.
    The default efficiency gives the isentropic power; the compressor's gives brake horsepower; the compressor's times
    the driver's gives the power bought.

    >>> round(power_hp(flow_lbmol_h=1000, inlet_f=100, pressure_ratio=3, exponent=0.29), 1)
    565.1
    """
    between(0, np.inf, flow_lbmol_h=flow_lbmol_h)
    _check(inlet_f, pressure_ratio, exponent, efficiency)
    _check_stages(stages)
    pv_hp = flow_lbmol_h * _GAS_CONSTANT_FT_LBF * (inlet_f + RANKINE) / _FT_LBF_H_PER_HP
    return plain(stages * pv_hp / exponent * (pressure_ratio ** (exponent / stages) - 1) / efficiency)


def discharge_temperature_f(
    *, inlet_f: Floats, pressure_ratio: Floats, exponent: Floats, stages: Floats = 1, efficiency: Floats = 1.0
) -> Floats:
    r"""Temperature of an ideal gas as it leaves each of n equal, intercooled stages (Douglas, Appendix A.8).

    .. math:: T_{out} = T_{in} \left\{ 1 + \left[ (P_{out}/P_{in})^{\gamma/n} - 1 \right] / \eta \right\}

    T is absolute. Douglas takes η = 1; with the compressor's own efficiency, the lost work heats the gas too.

    >>> round(discharge_temperature_f(inlet_f=100, pressure_ratio=3, exponent=0.29), 1)
    310.0
    """
    _check(inlet_f, pressure_ratio, exponent, efficiency)
    _check_stages(stages)
    return plain(inlet_f + (inlet_f + RANKINE) * (pressure_ratio ** (exponent / stages) - 1) / efficiency)


def stages_needed(
    *, inlet_f: Floats, pressure_ratio: Floats, exponent: Floats, max_discharge_f: Floats, efficiency: Floats = 1.0
) -> Floats:
    r"""The fewest equal, intercooled stages that keep the gas at or below ``max_discharge_f``.

    .. math:: n \ge \gamma \ln(P_{out}/P_{in}) \, / \ln[1 + \eta (T_{max} - T_{in}) / T_{in}]

    This is :func:`discharge_temperature_f` solved for n, and rounded up.

    >>> stages_needed(inlet_f=100, pressure_ratio=20, exponent=0.29, max_discharge_f=300)
    3
    """
    _check(inlet_f, pressure_ratio, exponent, efficiency)
    require(max_discharge_f > inlet_f, "max_discharge_f must be above inlet_f")
    allowed = np.log1p(efficiency * (max_discharge_f - inlet_f) / (inlet_f + RANKINE))
    stages = np.maximum(1, np.ceil(exponent * np.log(pressure_ratio) / allowed - 1e-9)).astype(int)
    return stages if stages.ndim else int(stages)
