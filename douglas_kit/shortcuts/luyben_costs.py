"""Luyben's basis for sizing and costing (chapter 5): metric sizes, installed US dollars, no index year.

It is meant for comparing designs of one plant. Do not mix it with the Guthrie correlations in one estimate.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from douglas_kit._constants import KW_PER_HP
from douglas_kit.checks import Floats, finite, non_negative, plain, positive, require
from douglas_kit.records import Record

__all__ = [
    "ELECTRICITY_USD_GJ", "HOURS_PER_YEAR", "PAYBACK_YR", "STEAM", "ColumnCost", "Size", "Steam", "column_cost",
    "compressor_cost", "energy_cost", "exchanger_cost", "flash_drum", "furnace_cost", "incremental_return",
    "steam_for", "total_annual_cost", "vessel_cost", "vessel_size",
]  # fmt: skip

HOURS_PER_YEAR = 8760.0  # never stated in the book, but its energy costs need it
PAYBACK_YR = 3.0
ELECTRICITY_USD_GJ = 16.8


class Steam(NamedTuple):
    grade: str
    temperature_k: float
    price_usd_gj: float


STEAM = (Steam("LP", 433.0, 7.78), Steam("MP", 457.0, 8.22), Steam("HP", 527.0, 9.88))


class Size(NamedTuple):
    diameter_m: Floats
    length_m: Floats


@dataclass(frozen=True)
class ColumnCost(Record):
    shell_usd: Floats
    exchangers_usd: Floats
    capital_usd: Floats
    energy_usd_yr: Floats
    tac_usd_yr: Floats


def vessel_size(*, volume_m3: Floats, aspect: Floats = 2.0) -> Size:
    r"""Diameter and length of a cylinder. Luyben takes L/D = 2 for a stirred tank and 10 for a bed (Section 5.2.1).

    .. math:: D = [4 V / (\pi L/D)]^{1/3}

    >>> round(vessel_size(volume_m3=12).diameter_m, 3)
    1.969
    """
    positive(volume_m3=volume_m3, aspect=aspect)
    diameter = np.cbrt(4 * np.asarray(volume_m3) / (np.pi * aspect))
    return Size(plain(diameter), plain(aspect * diameter))


def flash_drum(*, liquid_m3_h: Floats, vapor_kg_h: Floats, vapor_density_kg_m3: Floats) -> Size:
    r"""A drum of L/D = 2, by the stricter of two rules (Luyben, Section 5.2.1).

    Half full, it holds five minutes of liquid; and its vapour rises no faster than

    .. math:: v \sqrt{\rho_V} = 0.5\ \mathrm{(ft/s)(lb/ft^3)^{1/2}} = 0.61\ \mathrm{(m/s)(kg/m^3)^{1/2}}

    >>> round(flash_drum(liquid_m3_h=72, vapor_kg_h=1000, vapor_density_kg_m3=4).diameter_m, 3)
    1.969
    """
    positive(liquid_m3_h=liquid_m3_h, vapor_density_kg_m3=vapor_density_kg_m3)
    non_negative(vapor_kg_h=vapor_kg_h)
    area = np.asarray(vapor_kg_h) / 3600 / (0.61 * np.sqrt(vapor_density_kg_m3))
    for_liquid = vessel_size(volume_m3=2 * np.asarray(liquid_m3_h) * 5 / 60).diameter_m
    diameter = np.maximum(np.sqrt(4 * area / np.pi), for_liquid)
    return Size(plain(diameter), plain(2 * diameter))


def vessel_cost(*, diameter_m: Floats, length_m: Floats) -> Floats:
    r"""Installed cost of a carbon-steel vessel or column shell, $ (Luyben, Section 5.3.1).

    .. math:: C = 17{,}640\, D^{1.066} L^{0.802}

    >>> round(vessel_cost(diameter_m=2, length_m=4))
    112266
    """
    positive(diameter_m=diameter_m, length_m=length_m)
    return plain(17640 * np.power(diameter_m, 1.066) * np.power(length_m, 0.802))


def exchanger_cost(*, area_m2: Floats) -> Floats:
    r"""Installed cost of an exchanger, or of a multitube reactor from its tube area, $ (Luyben, Section 5.3.2).

    .. math:: C = 7296\, A^{0.65}

    >>> round(exchanger_cost(area_m2=193), -2)
    223200.0
    """
    non_negative(area_m2=area_m2)
    return plain(7296 * np.power(area_m2, 0.65))


def compressor_cost(*, power_kw: Floats) -> Floats:
    r"""Installed cost of a compressor, $ (Luyben, Section 5.3.3, where the power is in horsepower).

    .. math:: C = (1293/280)(517.3)(3.11)\, \mathrm{hp}^{0.82}

    >>> round(compressor_cost(power_kw=0.7457))
    7429
    """
    non_negative(power_kw=power_kw)
    return plain(1293 / 280 * 517.3 * 3.11 * (np.asarray(power_kw) / KW_PER_HP) ** 0.82)


def furnace_cost(*, duty_kw: Floats) -> Floats:
    r"""Cost of a furnace, $ (Luyben, Eq. 15.13, used there from 3 to 22 MW; it is 1.9 % under his Table 15.2).

    .. math:: \log_{10} C = 7.3488 - 1.168 \log_{10} Q + 0.2028 (\log_{10} Q)^2

    The parabola turns upward again below 760 kW, so a duty under 1000 kW is refused.

    >>> round(furnace_cost(duty_kw=10_000), -3)
    835000.0
    """
    positive(duty_kw=duty_kw)
    require(np.asarray(duty_kw) >= 1000, "duty_kw must be 1000 or more for this furnace correlation")
    size = np.log10(duty_kw)
    return plain(10 ** (7.3488 - 1.168 * size + 0.2028 * size**2))


def energy_cost(*, duty_mw: Floats, price_usd_gj: Floats) -> Floats:
    r"""Yearly cost of a duty, $/yr, at 8760 h/yr. A negative duty is a credit.

    .. math:: C = 3.6\, Q\, c \times 8760

    >>> round(energy_cost(duty_mw=1, price_usd_gj=7.78))
    245350
    """
    finite(duty_mw=duty_mw)
    non_negative(price_usd_gj=price_usd_gj)
    return plain(3.6 * np.asarray(duty_mw) * price_usd_gj * HOURS_PER_YEAR)


def steam_for(*, temperature_k: float, approach_k: float = 34.8) -> Steam:
    """The cheapest steam that is at least ``approach_k`` hotter than what it heats (Luyben, Section 5.4).

    >>> steam_for(temperature_k=410).grade
    'MP'
    """
    positive(temperature_k=temperature_k, approach_k=approach_k)
    for steam in STEAM:
        if steam.temperature_k >= temperature_k + approach_k:
            return steam
    raise ValueError(f"temperature_k must be at most {STEAM[-1].temperature_k - approach_k:g} for steam to heat it")


def total_annual_cost(*, capital_usd: Floats, operating_usd_yr: Floats, payback_yr: Floats = PAYBACK_YR) -> Floats:
    r"""Total annual cost, $/yr (Luyben, Eq. 2.19).

    .. math:: \mathrm{TAC} = \text{operating cost} + \text{capital} / \text{payback period}

    >>> total_annual_cost(capital_usd=3e6, operating_usd_yr=2e6)
    3000000.0
    """
    finite(operating_usd_yr=operating_usd_yr)
    non_negative(capital_usd=capital_usd)
    positive(payback_yr=payback_yr)
    return plain(np.asarray(operating_usd_yr) + np.asarray(capital_usd) / payback_yr)


def column_cost(
    *,
    stages: Floats,
    diameter_m: Floats,
    reboiler_mw: Floats,
    condenser_mw: Floats,
    steam_usd_gj: Floats = STEAM[0].price_usd_gj,
    reboiler_dt_k: Floats = 34.8,
    condenser_dt_k: Floats = 13.9,
) -> ColumnCost:
    r"""Cost of a column whose ``stages`` include the condenser and the reboiler (Luyben, Table 10.2).

    .. math:: L = 1.2 \times 0.61 (N - 2), \qquad A_R = Q_R / (0.568\, \Delta T_R), \qquad
              A_C = Q_C / (0.852\, \Delta T_C)

    Trays and cooling water are taken as free.

    >>> round(column_cost(stages=21, diameter_m=4.81, reboiler_mw=8.2, condenser_mw=15.6).shell_usd, -3)
    777000.0
    """
    positive(stages=stages, reboiler_dt_k=reboiler_dt_k, condenser_dt_k=condenser_dt_k)
    non_negative(reboiler_mw=reboiler_mw, condenser_mw=condenser_mw)
    require(np.asarray(stages) > 2, "stages must be above 2, since they include the condenser and the reboiler")
    shell = vessel_cost(diameter_m=diameter_m, length_m=1.2 * 0.61 * (np.asarray(stages) - 2))
    reboiler = exchanger_cost(area_m2=1000 * np.asarray(reboiler_mw) / 0.568 / reboiler_dt_k)
    condenser = exchanger_cost(area_m2=1000 * np.asarray(condenser_mw) / 0.852 / condenser_dt_k)
    capital = shell + reboiler + condenser
    energy = energy_cost(duty_mw=reboiler_mw, price_usd_gj=steam_usd_gj)
    tac = total_annual_cost(capital_usd=capital, operating_usd_yr=energy)
    return ColumnCost(shell, reboiler + condenser, capital, energy, tac)


def incremental_return(*, capital_usd: Floats, operating_usd_yr: Floats) -> Floats:
    r"""Yearly return on each step along a list of ever dearer designs (Luyben, Section 7.4.4).

    .. math:: i_n = (O_n - O_{n+1}) / (I_{n+1} - I_n)

    A step lowers the TAC exactly when its return exceeds 1 / payback period. Give an income as a negative cost.

    >>> incremental_return(capital_usd=[100, 140, 200], operating_usd_yr=[50, 30, 24]).tolist()
    [0.5, 0.1]
    """
    finite(operating_usd_yr=operating_usd_yr)
    non_negative(capital_usd=capital_usd)
    require(
        np.ndim(capital_usd) == 1 and np.shape(capital_usd) == np.shape(operating_usd_yr) and len(capital_usd) > 1,
        "capital_usd and operating_usd_yr must be lists of the same two or more designs",
    )
    require(np.diff(capital_usd) > 0, "capital_usd must rise from each design to the next")
    return -np.diff(operating_usd_yr) / np.diff(capital_usd)
