"""The plant of Douglas's section 10.3: A → P → W in a tube, a column to recycle A, and a column to purify P.

Four capital costs in his Table 10.3-1 do not follow from their own equations. This model uses the equations, so its
base case costs 1,006,000 dollars a year where the book has 1,180,000.
"""

import warnings
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from douglas_kit.checks import Floats, RangeWarning, between, fraction, non_negative, plain, positive, require
from douglas_kit.records import Record, Table
from douglas_kit.shortcuts import guthrie, selectivity, towers
from douglas_kit.shortcuts.binary_columns import jafarey_stages
from douglas_kit.shortcuts.cost_index import BOOK_INDEX
from douglas_kit.shortcuts.plant_cost import HOURS_PER_YEAR

__all__ = ["BASE_CASE", "SPANS", "Plant", "Prices", "design", "rate_constants_per_h"]

BASE_CASE = {"conversion": 0.8, "temperature_f": 90.0, "recovery": 0.995, "reflux_factor": 1.2}
SPANS = {"conversion": 1.0, "temperature_f": 60.0, "recovery": 0.01, "reflux_factor": 0.3}

_PRODUCT_LBMOL_H, _PURITY = 100.0, 0.999
_DENSITY_LBMOL_FT3, _MOLAR_MASS, _TRAY_EFFICIENCY = 0.8, 60.0, 0.5
_LATENT_A, _LATENT_P, _LATENT_W = 13_300.0, 14_400.0, 15_500.0
_RECYCLE_STAGES = 2 * np.log2((0.995 / 0.005) * (0.997 / 0.003))
# Scales Jafarey's count to twice the minimum in the base case. Refitted at each reflux, it would hide the trade-off.
_TRAY_FACTOR = 0.8846493


@dataclass(frozen=True, kw_only=True)
class Prices(Record):
    """Douglas's prices by default. ``capital_charge`` turns an installed cost into a yearly one."""

    feed_usd_lbmol: float = 8.5
    waste_usd_lbmol: float = 1.0
    steam_usd_klb: float = 2.8
    water_usd_kgal: float = 0.04
    ms_index: float = BOOK_INDEX
    capital_charge: float = 1 / 3

    def __post_init__(self) -> None:
        non_negative(
            feed_usd_lbmol=self.feed_usd_lbmol, steam_usd_klb=self.steam_usd_klb, water_usd_kgal=self.water_usd_kgal
        )
        positive(ms_index=self.ms_index, capital_charge=self.capital_charge)


@dataclass(frozen=True)
class Plant(Record):
    """Column 1 recycles A and column 2 takes P overhead. Costs are in dollars a year, and a credit is negative."""

    variables: dict[str, Floats]
    selectivity: Floats
    feed_lbmol_h: Floats
    waste_lbmol_h: Floats
    recycle_lbmol_h: Floats
    reactor_ft3: Floats
    vapor_1_lbmol_h: Floats
    vapor_2_lbmol_h: Floats
    trays_1: Floats
    trays_2: Floats
    operating: dict[str, Floats] = field(repr=False)
    capital: dict[str, Floats] = field(repr=False)

    @property
    def costs(self) -> dict[str, Floats]:
        """All thirteen items."""
        return self.operating | self.capital

    @property
    def total_usd_yr(self) -> Floats:
        return sum(self.costs.values())

    def cost_table(self) -> Table:
        rows = [[name, round(cost / 1000, 1)] for name, cost in (self.costs | {"total": self.total_usd_yr}).items()]
        return Table(["item", "thousand $/yr"], rows)


def rate_constants_per_h(*, temperature_f: Floats) -> tuple[Floats, Floats]:
    r"""k1 of A → P, and k2 of P → W. The book's prefactors are per minute, although it says per hour.

    .. math:: k_1 = 60 (5.35 \times 10^{10}) e^{-32500/RT}, \qquad k_2 = 60 (4.61 \times 10^{17}) e^{-52500/RT}

    >>> [round(k, 4) for k in rate_constants_per_h(temperature_f=90)]
    [0.3901, 0.0379]
    """
    between(0, 200, temperature_f=temperature_f)
    rt = 1.987 * (np.asarray(temperature_f) + 460)
    return plain(60 * 5.35e10 * np.exp(-32_500 / rt)), plain(60 * 4.61e17 * np.exp(-52_500 / rt))


def _column(
    number: int, trays: Floats, vapor: Floats, top_f: float, top: float, bottom: float, prices: Prices
) -> tuple[dict, dict]:
    """Utilities and installed costs; ``top`` and ``bottom`` are latent heats."""
    diameter = towers.diameter_ft(vapor_lbmol_h=vapor, molar_mass=_MOLAR_MASS, temperature_f=top_f)
    areas = {
        "condenser": towers.condenser_area_ft2(duty_btu_h=top * vapor, top_f=top_f),
        "reboiler": towers.reboiler_area_ft2(duty_btu_h=bottom * vapor),
    }
    installed = {
        f"column {number}": guthrie.vessel(
            diameter_ft=diameter, height_ft=2.3 * trays, ms_index=prices.ms_index
        ).installed_usd
    }
    with warnings.catch_warnings():
        # The book scales every exchanger from its base case, whether or not it stays within Guthrie's sizes.
        warnings.simplefilter("ignore", RangeWarning)
        for name, area in areas.items():
            installed[f"{name} {number}"] = guthrie.exchanger(area_ft2=area, ms_index=prices.ms_index).installed_usd
    utilities = {
        f"steam {number}": towers.steam_usd_yr(duty_btu_h=bottom * vapor, price_usd_klb=prices.steam_usd_klb),
        f"water {number}": towers.cooling_water_usd_yr(duty_btu_h=top * vapor, price_usd_kgal=prices.water_usd_kgal),
    }
    return utilities, installed


def design(
    *,
    conversion: Floats = 0.8,
    temperature_f: Floats = 90.0,
    recovery: Floats = 0.995,
    reflux_factor: Floats = 1.2,
    prices: Prices | None = None,
) -> Plant:
    r"""Size and cost the plant for 100 lbmol/h of 99.9 % P (Douglas, Eqs. 10.3-7 to 10.3-30 and Table 10.3-1).

    .. math:: F = \frac{P x_D}{f S}, \qquad V_R = \frac{F}{x k_1 \rho} \ln \frac{1}{1 - x}

    ``recovery`` (f, of P overhead) and ``reflux_factor`` (R over its minimum) belong to column 2. Only the feed
    beyond one mole for each of product is charged. Nothing is charged for cooling the reactor.

    >>> round(design().total_usd_yr, -3)
    1006000.0
    """
    prices = prices or Prices()
    fraction(conversion=conversion, recovery=recovery)
    require(reflux_factor > 1, "reflux_factor must be above 1")
    k1, k2 = rate_constants_per_h(temperature_f=temperature_f)
    x, s = conversion, selectivity.series(conversion=conversion, rate_ratio=k2 / k1)
    require(s < _PURITY, "so little W is made that the product needs no column 2; this model does not apply")
    feed = _PRODUCT_LBMOL_H * _PURITY / (recovery * s)
    waste, recycle = feed - _PRODUCT_LBMOL_H, feed * (1 - x) / x
    volume = feed / x * np.log(1 / (1 - x)) / (k1 * _DENSITY_LBMOL_FT3)
    diameter = (4 * volume / (6 * np.pi)) ** (1 / 3)
    reactor = guthrie.vessel(diameter_ft=diameter, height_ft=6 * diameter, ms_index=prices.ms_index).installed_usd

    # Column 1, with volatilities of 4 : 2 : 1 and 1.2 times the least reflux.
    min_reflux = (1 - x + x * s) / (1 - x) + x * (1 - s) / (3 * (1 - x))
    vapor_1, trays_1 = (1.2 * min_reflux + 1) * recycle, _RECYCLE_STAGES / _TRAY_EFFICIENCY
    utilities_1, installed_1 = _column(1, trays_1, vapor_1, 150.0, _LATENT_A, _LATENT_P, prices)

    z = _PURITY * _PRODUCT_LBMOL_H / (_PURITY * _PRODUCT_LBMOL_H + waste)
    x_bottom = (1 - recovery) * s * feed / waste
    reflux = reflux_factor / z
    ends: Any = {"z": z, "x_top": _PURITY, "x_bottom": x_bottom, "reflux": reflux}
    stages = np.vectorize(jafarey_stages, otypes=[float])(alpha=2.0, form="corrected", **ends)
    vapor_2, trays_2 = (reflux + 1) * _PRODUCT_LBMOL_H, _TRAY_FACTOR * stages / _TRAY_EFFICIENCY
    utilities_2, installed_2 = _column(2, trays_2, vapor_2, 200.0, _LATENT_P, _LATENT_W, prices)

    materials = {
        "excess feed": prices.feed_usd_lbmol * waste * HOURS_PER_YEAR,
        "waste credit": -prices.waste_usd_lbmol * waste * HOURS_PER_YEAR,
    }
    installed = {"reactor": reactor} | installed_1 | installed_2
    return Plant(
        dict(zip(BASE_CASE, (conversion, temperature_f, recovery, reflux_factor), strict=True)),
        *map(plain, (s, feed, waste, recycle, volume, vapor_1, vapor_2, trays_1, trays_2)),
        operating={name: plain(cost) for name, cost in (materials | utilities_1 | utilities_2).items()},
        capital={name: plain(prices.capital_charge * cost) for name, cost in installed.items()},
    )  # type: ignore[misc]
