"""What the cases share: their result, a solver for recycles, and columns and exchangers costed on Luyben's basis."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from douglas_kit._constants import ATMOSPHERE_PA, ATMOSPHERE_PSIA, KG_PER_LB, M_PER_FT, fahrenheit
from douglas_kit.checks import lookup, require
from douglas_kit.properties.components import component
from douglas_kit.properties.raoult import bubble_point
from douglas_kit.records import Record, Table
from douglas_kit.shortcuts import distillation, exchangers, luyben_costs, towers
from douglas_kit.simulation.kinetic_reactors import Outlet
from douglas_kit.simulation.kinetics import gas_enthalpy_mw

__all__ = ["CaseDesign", "ShortcutColumn"]

ATM = ATMOSPHERE_PA
LP, MP, HP = luyben_costs.STEAM
Flows = Mapping[str, float]


@dataclass(frozen=True)
class ShortcutColumn(Record):
    """``stages`` include the condenser and the reboiler, as in the book."""

    stages: float
    reflux: float
    diameter_m: float
    reboiler_mw: float
    condenser_mw: float
    capital_usd: float
    energy_usd_yr: float
    base_k: float
    distillate: dict[str, float] = field(repr=False)
    bottoms: dict[str, float] = field(repr=False)


@dataclass(frozen=True)
class CaseDesign:
    """One design of a plant. ``design["name"]`` is one of its ``results``; a credit is a negative operating cost."""

    results: dict[str, float]
    capital_usd: dict[str, float]
    operating_usd_yr: dict[str, float]
    reactors: Sequence[Outlet] = field(default=(), repr=False)
    columns: dict[str, ShortcutColumn] = field(default_factory=dict, repr=False)

    def __getitem__(self, name: str) -> float:
        return lookup(self.results, name, "result")

    @property
    def annual_usd_yr(self) -> dict[str, float]:
        """Each item's share of the total annual cost."""
        return {
            name: luyben_costs.total_annual_cost(
                capital_usd=self.capital_usd.get(name, 0), operating_usd_yr=self.operating_usd_yr.get(name, 0)
            )
            for name in {**self.capital_usd, **self.operating_usd_yr}
        }

    @property
    def tac_usd_yr(self) -> float:
        return sum(self.annual_usd_yr.values())

    def table(self) -> Table:
        """The costs, item by item, in thousands of dollars."""
        parts = (self.capital_usd, self.operating_usd_yr, self.annual_usd_yr)
        rows = [[name, *(round(part[name] / 1000) if name in part else None for part in parts)] for name in parts[-1]]
        total = ["total", *(round(sum(part.values()) / 1000) for part in parts)]
        return Table(["item", "capital, k$", "operating, k$/yr", "TAC, k$/yr"], [*rows, total])


def with_columns(
    results: dict[str, float],
    capital: dict[str, float],
    operating: dict[str, float],
    reactors: Sequence[Outlet],
    columns: dict[str, ShortcutColumn],
) -> CaseDesign:
    capital = capital | {name: column.capital_usd for name, column in columns.items()}
    operating = operating | {name: column.energy_usd_yr for name, column in columns.items()}
    return CaseDesign(results, capital, operating, reactors, columns)


def close(ratios: Callable[..., Sequence[float]], guess: Sequence[float], failure: str) -> list[float]:
    """The positive unknowns that make every ratio 1, found in logarithms so that none can turn negative."""
    from scipy.optimize import root

    def unknowns(shifted: np.ndarray) -> list[float]:
        return (np.asarray(guess) * np.exp(np.clip(shifted - 1, -12, 6))).tolist()

    def errors(shifted: np.ndarray) -> np.ndarray:
        logarithms = np.log(np.maximum(ratios(*unknowns(shifted)), 1e-12))
        return logarithms * (np.abs(logarithms).max() > 1e-6)  # any less is the noise of the integration

    options = {"eps": 1e-8, "xtol": 1e-6, "factor": 0.1, "maxfev": 40 * (len(guess) + 1)}
    found = root(errors, np.ones(len(guess)), options=options)
    require(np.abs(found.fun).max() < 1e-4, failure)
    return unknowns(found.x)


def liquid_enthalpy_mw(flows: Flows, temperature_k: float) -> float:
    return gas_enthalpy_mw(flows, temperature_k) - _latent_mw(flows, temperature_k)


def _latent_mw(flows: Flows, temperature_k: float) -> float:
    total = 0.0
    for name, flow in flows.items():
        chemical = component(name)
        if flow and temperature_k < 0.97 * chemical.critical_temperature_k:  # a dissolved gas has none
            total += flow * chemical.heat_of_vaporization_j_mol(temperature_k)
    return total / 3.6e6


def _diameter_m(mixture: Flows, duty_mw: float, temperature_k: float, pressure_pa: float) -> float:
    total = sum(mixture.values())
    feet = towers.diameter_ft(
        vapor_lbmol_h=total * duty_mw / _latent_mw(mixture, temperature_k) / KG_PER_LB,
        molar_mass=sum(flow * component(name).molar_mass for name, flow in mixture.items()) / total,
        temperature_f=fahrenheit(temperature_k),
        pressure_psia=ATMOSPHERE_PSIA * pressure_pa / ATM,
    )
    return M_PER_FT * feet


def shortcut_column(
    feed: Flows,
    feed_k: float,
    keys: tuple[str, str],
    pressure_pa: float,
    steam: luyben_costs.Steam,
    recoveries: tuple[float, float] = (0.999, 0.999),
) -> ShortcutColumn:
    """Fenske, Underwood and Gilliland at 1.2 times the minimum reflux, on Raoult's law, for a liquid at ``feed_k``.

    A feed above its boiling point flashes. The diameter is Douglas's; each stage loses 0.1 psi, as in the book.
    """
    names = list(feed)
    light, heavy = map(names.index, keys)
    boiling = bubble_point(feed, pressure_pa)
    superheat = liquid_enthalpy_mw(feed, feed_k) - liquid_enthalpy_mw(feed, boiling.temperature_k)
    q = min(1.0, 1 - superheat / _latent_mw(feed, boiling.temperature_k))  # the reboiler pays for any subcooling
    alpha = [boiling.alpha[name] for name in names]
    for _ in range(2):  # the products, and so the volatilities at the ends, are known only after a first design
        design = distillation.column(alpha, list(feed.values()), light, heavy, *recoveries, q=q)
        distillate = dict(zip(names, design.distillate.tolist(), strict=True))
        bottoms = dict(zip(names, np.maximum(design.bottoms, 0).tolist(), strict=True))
        top, base = bubble_point(distillate, pressure_pa), bubble_point(bottoms, pressure_pa + 690 * design.stages)
        alpha = [math.sqrt(top.alpha[name] * base.alpha[name]) for name in names]
    condenser = (design.reflux + 1) * _latent_mw(distillate, top.temperature_k)
    leaving = liquid_enthalpy_mw(distillate, top.temperature_k) + liquid_enthalpy_mw(bottoms, base.temperature_k)
    reboiler = condenser + leaving - liquid_enthalpy_mw(feed, feed_k)
    require(reboiler > 0, "the feed brings a column more heat than it can use")
    require(top.temperature_k > 311, f"cooling water cannot condense a distillate at {top.temperature_k:.0f} K")
    require(base.temperature_k < steam.temperature_k - 1, f"{steam.grade} steam cannot boil a column's bottoms")
    diameter = max(
        _diameter_m(distillate, condenser, top.temperature_k, pressure_pa),
        _diameter_m(base.y, reboiler, base.temperature_k, base.pressure_pa),
    )
    cost = luyben_costs.column_cost(
        stages=design.stages + 1,
        diameter_m=diameter,
        reboiler_mw=reboiler,
        condenser_mw=condenser,
        steam_usd_gj=steam.price_usd_gj,
        reboiler_dt_k=steam.temperature_k - base.temperature_k,
        condenser_dt_k=top.temperature_k - 310,
    )
    sizes = (design.stages + 1, design.reflux, diameter, reboiler, condenser)
    return ShortcutColumn(*sizes, cost.capital_usd, cost.energy_usd_yr, base.temperature_k, distillate, bottoms)


def vessel_usd(volume_m3: float, aspect: float) -> float:
    diameter, length = luyben_costs.vessel_size(volume_m3=volume_m3, aspect=aspect)
    return luyben_costs.vessel_cost(diameter_m=diameter, length_m=length)


def exchanger_usd(duty_mw: float, u_kw_m2_k: float, dt1_k: float, dt2_k: float) -> float:
    return luyben_costs.exchanger_cost(area_m2=1000 * duty_mw / (u_kw_m2_k * exchangers.log_mean(dt1_k, dt2_k)))


def yearly(duty_mw: float, price_usd_gj: float) -> float:
    return luyben_costs.energy_cost(duty_mw=duty_mw, price_usd_gj=price_usd_gj)


def gas_loop(
    feed: Flows, effluent: Flows, *, vapor_k: float, inlet_k: float, outlet_k: float, cold_k: float
) -> tuple[float, float]:
    """Capital of the feed-effluent exchanger and the cooler, and the effluent's heat to spare, MW (short if negative).

    The effluent enters the exchanger 5 % hotter than the reactor's feed leaves it (Section 5.2.2).
    """
    hot = 1.05 * inlet_k
    exchanged = gas_enthalpy_mw(feed, inlet_k) - gas_enthalpy_mw(feed, vapor_k)
    cooled = gas_enthalpy_mw(effluent, hot) - exchanged - liquid_enthalpy_mw(effluent, cold_k)
    capital = exchanger_usd(exchanged, 0.17, hot - inlet_k, hot - inlet_k)
    capital += exchanger_usd(cooled, 0.85, vapor_k - 316, cold_k - 305)
    return capital, gas_enthalpy_mw(effluent, outlet_k) - gas_enthalpy_mw(effluent, hot)
