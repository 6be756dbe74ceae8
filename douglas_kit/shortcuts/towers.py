"""Size and annual cost of a tray column with its condenser and reboiler (Douglas, Appendix A.3).

Trays are 2 ft apart, the vapour runs at 60 % of flooding, and the metal is carbon steel unless stated.
"""

import warnings
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from douglas_kit.checks import Floats, RangeWarning, between, non_negative, plain, positive, require
from douglas_kit.records import Record
from douglas_kit.shortcuts import exchangers, guthrie
from douglas_kit.shortcuts.cost_index import BOOK_INDEX
from douglas_kit.shortcuts.plant_cost import HOURS_PER_YEAR

__all__ = [
    "STEAM_LEVELS", "Steam", "TowerCost", "annual_cost", "condenser_area_ft2", "cooling_water_usd_yr", "diameter_ft",
    "height_ft", "reboiler_area_ft2", "steam_level", "steam_usd_yr",
]  # fmt: skip

WATER_IN_F = 90.0


class Steam(NamedTuple):
    pressure_psia: float
    temperature_f: float
    latent_btu_lb: float


# The levels of Appendix A.2, where the first is misprinted as 25 psia. Latent heats are from the steam tables.
STEAM_LEVELS = (Steam(39.7, 267, 933), Steam(115, 338, 881), Steam(420, 450, 775), Steam(1000, 545, 650))


@dataclass(frozen=True)
class TowerCost(Record):
    """Sizes, then yearly costs: installed equipment times the capital charge factor, and utilities."""

    height_ft: Floats
    diameter_ft: Floats
    condenser_ft2: Floats
    reboiler_ft2: Floats
    shell_usd_yr: Floats
    trays_usd_yr: Floats
    condenser_usd_yr: Floats
    reboiler_usd_yr: Floats
    water_usd_yr: Floats
    steam_usd_yr: Floats
    total_usd_yr: Floats


def height_ft(*, stages: Floats, efficiency: Floats = 0.5) -> Floats:
    r"""Tower height from theoretical stages: 2 ft a real tray, and 15 % for the ends (Eq. A.3-2).

    .. math:: H = 2.3 N / E_o

    >>> round(height_ft(stages=24), 1)
    110.4
    """
    positive(stages=stages, efficiency=efficiency)
    between(0, 1, efficiency=efficiency)
    return 2.3 * stages / efficiency


def diameter_ft(
    *, vapor_lbmol_h: Floats, molar_mass: Floats, temperature_f: Floats, pressure_psia: Floats = 14.7
) -> Floats:
    r"""Tower diameter for an ideal gas (Eq. A.3-15). Evaluate it at both ends and take the larger.

    .. math:: D = 0.0164 \sqrt{V} \left[ 379 M \frac{T + 460}{520} \frac{14.7}{P} \right]^{1/4}

    >>> round(diameter_ft(vapor_lbmol_h=500, molar_mass=92, temperature_f=231), 2)
    5.38
    """
    positive(vapor_lbmol_h=vapor_lbmol_h, molar_mass=molar_mass, pressure_psia=pressure_psia)
    require(temperature_f > -460, "temperature_f must be above absolute zero, -460")
    volume_ft3_lbmol = 379 * (temperature_f + 460) / 520 * 14.7 / pressure_psia
    return 0.0164 * vapor_lbmol_h**0.5 * (molar_mass * volume_ft3_lbmol) ** 0.25


def condenser_area_ft2(*, duty_btu_h: Floats, top_f: Floats, water_out_f: Floats = 120.0) -> Floats:
    r"""A total condenser on cooling water that enters at 90 °F, with U = 100 Btu/(h ft² °F) (Eq. A.3-17).

    .. math:: A = \frac{Q}{100 (T_w - 90)} \ln \frac{T - 90}{T - T_w}

    >>> round(condenser_area_ft2(duty_btu_h=13_300 * 500, top_f=176))
    951
    """
    require(water_out_f > WATER_IN_F, "water_out_f must be above the 90 °F at which cooling water enters")
    require(top_f > water_out_f, "top_f must be above water_out_f: raise the column's pressure, or use more water")
    ends = {"dt1_f": top_f - WATER_IN_F, "dt2_f": top_f - water_out_f}
    return exchangers.area_ft2(duty_btu_h=duty_btu_h, u_btu_h_ft2_f=100, **ends)


def reboiler_area_ft2(*, duty_btu_h: Floats) -> Floats:
    r"""A reboiler at the heat flux that keeps clear of film boiling (Eq. A.3-24).

    .. math:: A = Q / 11{,}250

    >>> reboiler_area_ft2(duty_btu_h=14_400 * 500)
    640.0
    """
    non_negative(duty_btu_h=duty_btu_h)
    return duty_btu_h / 11_250


def cooling_water_usd_yr(
    *,
    duty_btu_h: Floats,
    price_usd_kgal: Floats = 0.06,
    water_out_f: Floats = 120.0,
    hours_per_year: float = HOURS_PER_YEAR,
) -> Floats:
    r"""Cooling water at a price in dollars per 1000 gal (Eq. A.3-19, whose constant takes the price in cents).

    .. math:: \frac{C_w}{1000} \frac{Q}{8.34 (T_w - 90)} t

    >>> round(cooling_water_usd_yr(duty_btu_h=13_300 * 500))
    12997
    """
    non_negative(duty_btu_h=duty_btu_h, price_usd_kgal=price_usd_kgal)
    between(0, 8784, hours_per_year=hours_per_year)
    require(water_out_f > WATER_IN_F, "water_out_f must be above the 90 °F at which cooling water enters")
    return price_usd_kgal / 1000 * duty_btu_h / (8.34 * (water_out_f - WATER_IN_F)) * hours_per_year


def steam_usd_yr(
    *,
    duty_btu_h: Floats,
    price_usd_klb: Floats = 2.8,
    latent_btu_lb: Floats = 933.0,
    hours_per_year: float = HOURS_PER_YEAR,
) -> Floats:
    r"""Steam at a price in dollars per 1000 lb (Eq. A.3-26).

    .. math:: \frac{C_s}{1000} \frac{Q}{\Delta H_s} t

    >>> round(steam_usd_yr(duty_btu_h=14_400 * 500))
    176103
    """
    non_negative(duty_btu_h=duty_btu_h, price_usd_klb=price_usd_klb)
    positive(latent_btu_lb=latent_btu_lb)
    between(0, 8784, hours_per_year=hours_per_year)
    return price_usd_klb / 1000 * duty_btu_h / latent_btu_lb * hours_per_year


def steam_level(*, bottom_f: float, approach_f: float = 25.0) -> Steam:
    """The lowest steam level that is at least ``approach_f`` hotter than the bottoms (Appendix A.2).

    >>> steam_level(bottom_f=231).temperature_f
    267
    """
    non_negative(approach_f=approach_f)
    for level in STEAM_LEVELS:
        if level.temperature_f >= bottom_f + approach_f:
            return level
    raise ValueError(f"bottoms at {bottom_f:.0f} °F are too hot for any steam; use a vacuum or a fired reboiler")


def annual_cost(
    *,
    stages: Floats,
    vapor_lbmol_h: Floats,
    top_f: Floats,
    bottom_f: Floats,
    top_molar_mass: Floats,
    bottom_molar_mass: Floats,
    top_latent_btu_lbmol: Floats,
    bottom_latent_btu_lbmol: Floats,
    boilup_lbmol_h: Floats = None,
    pressure_psia: Floats = 14.7,
    efficiency: Floats = 0.5,
    material: str = "CS",
    water_usd_kgal: Floats = 0.06,
    steam_usd_klb: Floats = 2.8,
    steam_latent_btu_lb: Floats = 933.0,
    ms_index: Floats = BOOK_INDEX,
    capital_charge: Floats = 1 / 3,
    hours_per_year: float = HOURS_PER_YEAR,
) -> TowerCost:
    r"""Size a column and add up what it costs each year (Eq. A.3-30, with Guthrie's shell and trays taken apart).

    .. math:: TAC = (\text{shell} + \text{trays} + \text{condenser} + \text{reboiler}) / 3 + \text{water} + \text{steam}

    ``stages`` are theoretical; ``boilup_lbmol_h`` equals the vapour unless given; ``material`` is the shell's. Water
    leaves at 120 °F, or 10 °F below the top if that is cooler. A tower is never costed at under 1.5 ft across, the
    least that can hold trays. It warns of one taller than both 175 ft and 30 diameters.

    >>> cost = annual_cost(stages=24, vapor_lbmol_h=500, top_f=176, bottom_f=231, top_molar_mass=78,
    ...                    bottom_molar_mass=92, top_latent_btu_lbmol=13_300, bottom_latent_btu_lbmol=14_400)
    >>> round(cost.total_usd_yr, -3)
    323000.0
    """
    boilup_lbmol_h = vapor_lbmol_h if boilup_lbmol_h is None else boilup_lbmol_h
    positive(
        boilup_lbmol_h=boilup_lbmol_h,
        top_latent_btu_lbmol=top_latent_btu_lbmol,
        bottom_latent_btu_lbmol=bottom_latent_btu_lbmol,
        capital_charge=capital_charge,
    )
    require(top_f > 100, "top_f must be above 100 °F to condense on cooling water: raise the column's pressure")
    require(bottom_f >= top_f, "bottom_f must not be below top_f")
    height = height_ft(stages=stages, efficiency=efficiency)
    above, below = (
        diameter_ft(vapor_lbmol_h=flow, molar_mass=mass, temperature_f=temperature, pressure_psia=pressure_psia)
        for flow, mass, temperature in [
            (vapor_lbmol_h, top_molar_mass, top_f),
            (boilup_lbmol_h, bottom_molar_mass, bottom_f),
        ]
    )
    diameter = plain(np.maximum(np.maximum(above, below), 1.5))
    if ((height > 175) & (height > 30 * np.asarray(diameter))).any():
        message = "the tower is taller than both 175 ft and 30 diameters; it would be built as two shells"
        warnings.warn(message, RangeWarning, stacklevel=2)

    cooling, heating = vapor_lbmol_h * top_latent_btu_lbmol, boilup_lbmol_h * bottom_latent_btu_lbmol
    water_out_f = plain(np.minimum(120.0, top_f - 10))
    areas = (
        condenser_area_ft2(duty_btu_h=cooling, top_f=top_f, water_out_f=water_out_f),
        reboiler_area_ft2(duty_btu_h=heating),
    )
    shell_fc = guthrie.vessel_factor(material=material, pressure_psig=pressure_psia - 14.7)
    exchanger_fc = guthrie.exchanger_factor(pressure_psig=pressure_psia - 14.7)
    installed = [
        guthrie.vessel(diameter_ft=diameter, height_ft=height, ms_index=ms_index, fc=shell_fc).installed_usd,
        guthrie.trays(diameter_ft=diameter, stack_height_ft=height / 1.15, ms_index=ms_index),
        *(guthrie.exchanger(area_ft2=area, ms_index=ms_index, fc=exchanger_fc).installed_usd for area in areas),
    ]
    water = cooling_water_usd_yr(
        duty_btu_h=cooling, price_usd_kgal=water_usd_kgal, water_out_f=water_out_f, hours_per_year=hours_per_year
    )
    steam = steam_usd_yr(
        duty_btu_h=heating,
        price_usd_klb=steam_usd_klb,
        latent_btu_lb=steam_latent_btu_lb,
        hours_per_year=hours_per_year,
    )
    yearly = [*(capital_charge * cost for cost in installed), water, steam]
    return TowerCost(height, diameter, *areas, *yearly, total_usd_yr=sum(yearly))  # type: ignore[misc]
