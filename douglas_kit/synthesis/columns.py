"""Columns for real chemicals, from the choice of pressure to the annual cost (Douglas, Appendices A.2 and A.3).

Mixtures are taken as ideal. That suits hydrocarbons and homologues; for anything that may form an azeotrope, look at
its residue-curve map first.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from douglas_kit._constants import ATMOSPHERE_PSIA, J_MOL_PER_BTU_LBMOL, PA_PER_PSI, fahrenheit, kelvin
from douglas_kit.checks import lookup, positive, require
from douglas_kit.properties.components import component
from douglas_kit.properties.raoult import bubble_point, bubble_pressure_pa
from douglas_kit.records import Record
from douglas_kit.shortcuts import distillation, towers
from douglas_kit.synthesis import sequences

__all__ = ["ColumnDesign", "choose_pressure_psia", "design", "rank_by_cost"]

CONDENSING_K = kelvin(115)


@dataclass(frozen=True)
class ColumnDesign(Record):
    """Conditions and cost of one column. ``column`` has the stages and flows, ``cost`` the sizes and each cost."""

    pressure_psia: float
    top_f: float
    bottom_f: float
    alpha: float
    steam_psia: float
    total_usd_yr: float
    column: distillation.Column = field(repr=False)
    cost: towers.TowerCost = field(repr=False)


def _refuse_gases(flows: Mapping[str, float]) -> None:
    gases = [name for name, flow in flows.items() if flow and component(name).critical_temperature_k < CONDENSING_K]
    require(
        not gases,
        f"no pressure condenses {' or '.join(gases)} on cooling water; use a partial condenser or refrigeration",
    )


def choose_pressure_psia(distillate: Mapping[str, float]) -> float:
    """Atmospheric if the distillate boils above 115 °F, or else the pressure at which it does (Appendix A.2).

    Douglas raises the pressure for boiling points under 100 °F; the kit also does so from 100 to 115 °F, where cooling
    water would have almost no driving force.

    >>> round(choose_pressure_psia({"benzene": 1}), 1), round(choose_pressure_psia({"propane": 1}))
    (14.7, 228)
    """
    _refuse_gases(distillate)
    return max(ATMOSPHERE_PSIA, bubble_pressure_pa(distillate, CONDENSING_K) / PA_PER_PSI)


def design(
    feed_lbmol_h: Mapping[str, float],
    light_key: str,
    heavy_key: str,
    *,
    recovery: float = 0.995,
    reflux_factor: float = 1.2,
    pressure_psia: float | None = None,
    **costing: Any,
) -> ColumnDesign:
    """Design and cost a column with a saturated-liquid feed and a total condenser.

    ``recovery`` holds for both keys. Volatilities are geometric means of those at the two ends, and the tray
    efficiency is O'Connell's. ``costing`` passes prices, ``efficiency`` and the like to ``towers.annual_cost``.

    >>> tower = design({"benzene": 265, "toluene": 91}, "benzene", "toluene")
    >>> round(tower.top_f), round(tower.bottom_f), round(tower.alpha, 2)
    (176, 230, 2.47)
    """
    names, flows = list(feed_lbmol_h), list(feed_lbmol_h.values())
    places = {name: place for place, name in enumerate(names)}
    light, heavy = lookup(places, light_key, "light key"), lookup(places, heavy_key, "heavy key")
    _refuse_gases(feed_lbmol_h)

    def split(alpha: list[float]) -> tuple[distillation.Column, dict[str, float], dict[str, float]]:
        column = distillation.column(alpha, flows, light, heavy, recovery, recovery, reflux_factor=reflux_factor)
        top, bottom = (dict(zip(names, end.tolist(), strict=True)) for end in (column.distillate, column.bottoms))
        return column, top, bottom

    # The products depend on the volatilities only through their order, so those of the feed serve to start with.
    _, top, bottom = split(list(bubble_point(feed_lbmol_h).alpha.values()))
    pressure_psia = choose_pressure_psia(top) if pressure_psia is None else pressure_psia
    positive(pressure_psia=pressure_psia)
    cold, hot = (bubble_point(end, pressure_psia * PA_PER_PSI) for end in (top, bottom))
    alpha = [math.sqrt(cold.k[name] / cold.k[heavy_key] * hot.k[name] / hot.k[heavy_key]) for name in names]
    column, _, _ = split(alpha)

    def molar_mass(x: dict[str, float]) -> float:
        return sum(share * component(name).molar_mass for name, share in x.items())

    def latent_btu_lbmol(x: dict[str, float], temperature_k: float) -> float:
        liquids = [name for name in names if x[name] and temperature_k < component(name).critical_temperature_k]
        heats = (x[name] * component(name).heat_of_vaporization_j_mol(temperature_k) for name in liquids)
        return sum(heats) / J_MOL_PER_BTU_LBMOL

    top_f, bottom_f = (fahrenheit(end.temperature_k) for end in (cold, hot))
    steam = towers.steam_level(bottom_f=bottom_f)
    defaults = {
        "efficiency": distillation.tray_efficiency(alpha=alpha[light]),
        "steam_latent_btu_lb": steam.latent_btu_lb,
    }
    cost = towers.annual_cost(
        stages=column.stages,
        vapor_lbmol_h=column.vapor,
        top_f=top_f,
        bottom_f=bottom_f,
        top_molar_mass=molar_mass(cold.x),
        bottom_molar_mass=molar_mass(hot.x),
        top_latent_btu_lbmol=latent_btu_lbmol(cold.x, cold.temperature_k),
        bottom_latent_btu_lbmol=latent_btu_lbmol(hot.x, hot.temperature_k),
        pressure_psia=pressure_psia,
        **(defaults | costing),
    )
    return ColumnDesign(
        pressure_psia, top_f, bottom_f, alpha[light], steam.pressure_psia, cost.total_usd_yr, column, cost
    )


def rank_by_cost(
    feed_lbmol_h: Mapping[str, float], top: int | None = None, **options: Any
) -> list[sequences.ColumnSequence]:
    """Sequences by total annual cost, which is each one's ``score`` in $/yr. ``options`` go to :func:`design`.

    List the chemicals from the most volatile, A, to the least. ``vapor`` is the minimum vapour at the volatilities of
    the whole feed at 1 atm.

    >>> rank_by_cost({"pentane": 100, "hexane": 150, "heptane": 250})[0].label
    'A/BC B/C'
    """
    names, flows = list(feed_lbmol_h), list(feed_lbmol_h.values())
    alpha = bubble_point(feed_lbmol_h).alpha
    ordered = sorted(names, key=lambda name: -alpha[name])
    require(names == ordered, f"list the chemicals from the most volatile to the least: {', '.join(ordered)}")

    def cost(split: sequences.Split) -> float:
        stream = {name: feed_lbmol_h[name] for name in names[split.start : split.stop]}
        try:
            return design(stream, names[split.cut - 1], names[split.cut], **options).total_usd_yr
        except ValueError as error:
            raise ValueError(f"column {split.label(names)}: {error}") from None

    return sequences.rank(list(alpha.values()), flows, cost, top)
