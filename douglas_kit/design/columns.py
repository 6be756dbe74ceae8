"""Level 4, one column: its pressure, stages, size, utilities and cost (Douglas, Appendices A.2 and A.3)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from douglas_kit.design.species import ATMOSPHERE_PSIA
from douglas_kit.design.structure import OVERRULED
from douglas_kit.design.utilities import STEAM_APPROACH_F, SteamLevel, fired_price, steam_levels
from douglas_kit.design.vapor import PhaseSplit
from douglas_kit.design.volatility import Curves
from douglas_kit.design.worksheet import Worksheet
from douglas_kit.shortcuts import distillation, towers

__all__ = ["Column", "Forbidden", "Train"]

Mixture = Mapping[str, float]

_FIRED = "fired heat"
_CONDENSING_F = 115.0
_LOWEST_PSIA, _HIGHEST_PSIA = 0.2, 500.0


class Forbidden(Exception):
    """A simple column cannot make this split."""


@dataclass(frozen=True)
class Column:
    """``size`` is what the equipment table shows; ``why`` explains the pressure."""

    name: str
    size: dict[str, float]
    cost: towers.TowerCost
    steam: str
    why: str
    key: str
    warnings: list[str]


class Train:
    """What the columns of one plant share. ``liquid`` runs from the most volatile component to the least."""

    def __init__(self, sheet: Worksheet, liquid: Mixture) -> None:
        self.sheet, self.given, self.liquid = sheet, sheet.file.separation, liquid
        self.curves = Curves(sheet, list(liquid))
        self.steam = steam_levels(sheet)
        self.recovery = float(self.given.recovery(sheet.values))

    def volatilities(self, names: list[str], top_f: float, bottom_f: float) -> list[float]:
        """The file's, if it has them for all of these; otherwise geometric means over the column."""
        given = [self.sheet.file.components[name].volatility for name in names]
        if all(given):
            return [float(amount(self.sheet.values)) for amount in given if amount]
        self.sheet.assume(
            "Volatilities that the file does not give are ratios of vapour pressures, as in an ideal liquid."
        )
        return [math.sqrt(self.curves.pressure(name, top_f) * self.curves.pressure(name, bottom_f)) for name in names]

    def _stable_pressure(self, bottom: Mixture) -> tuple[float, str]:
        """The highest pressure at which the reboiler harms nothing, and what sets it."""
        limits = {name: self.sheet.file.components[name].max_temperature for name in bottom}
        known = [(limit.constant(), name) for name, limit in limits.items() if limit]
        if not known:
            return math.inf, ""
        hottest, name = min(known)
        return self.curves.bubble_pressure(bottom, hottest), f"{name} is unstable above {hottest:.0f} °F"

    def _pressure(self, top: Mixture, bottom: Mixture, light_key: str) -> tuple[float, str]:
        condensing, (stable, unstable) = self.curves.bubble_pressure(top, _CONDENSING_F), self._stable_pressure(bottom)
        if given := self.given.pressures.get(light_key):
            pressure, why = float(given(self.sheet.values)), OVERRULED
        elif condensing > ATMOSPHERE_PSIA:
            pressure, why = condensing, "The least at which cooling water condenses the top (Appendix A.2)."
        elif stable < ATMOSPHERE_PSIA:
            pressure, why = stable, f"A vacuum, because {unstable}."
        else:
            pressure, why = ATMOSPHERE_PSIA, "Cooling water condenses the top at atmospheric pressure (Appendix A.2)."
        cold = self.curves.bubble_point(top, pressure) < 105
        if pressure > stable * (1 + 1e-9) or (unstable and stable < condensing and cold) or stable < _LOWEST_PSIA:
            raise Forbidden(f"{unstable}, and no pressure keeps it cooler while cooling water condenses the top")
        if cold or pressure > _HIGHEST_PSIA:
            raise Forbidden(f"cooling water cannot condense {light_key} (at {min(pressure, _HIGHEST_PSIA):.0f} psia)")
        return pressure, why

    def _recoveries(self, top: Mixture, bottom: Mixture, light: str, heavy: str) -> tuple[float, float]:
        """The usual recovery, or a higher one where the other key would spoil the product."""
        product = self.sheet.file.product
        allowed = max(1 - product.purity.constant(), 1e-6) * self.liquid.get(product.component, 0.0)
        return (
            max(self.recovery, 1 - allowed / top[light]) if heavy == product.component else self.recovery,
            max(self.recovery, 1 - allowed / bottom[heavy]) if light == product.component else self.recovery,
        )

    def column(self, name: str, top: Mixture, bottom: Mixture) -> Column:
        """A sharp split, with a saturated-liquid feed and a total condenser."""
        names, light, heavy = [*top, *bottom], list(top)[-1], next(iter(bottom))
        pressure, why = self._pressure(top, bottom, light)
        top_f, bottom_f = self.curves.bubble_point(top, pressure), self.curves.bubble_point(bottom, pressure)
        alpha = self.volatilities(names, top_f, bottom_f)
        relative = min(alpha[: len(top)]) / max(alpha[len(top) :])
        if relative < 1.1:
            raise Forbidden(f"{light} and {heavy} boil too close together (relative volatility {relative:.2f})")
        feed = [*top.values(), *bottom.values()]
        keys = alpha.index(min(alpha[: len(top)])), alpha.index(max(alpha[len(top) :]))
        least = distillation.sharp_min_vapor(alpha=alpha, feed=feed, light_key=keys[0], heavy_key=keys[1])
        stages = self._stages(relative, least / sum(top.values()) - 1, *self._recoveries(top, bottom, light, heavy))
        size = {"pressure_psia": pressure, "top_f": top_f, "bottom_f": bottom_f, "alpha": relative, **stages}
        return self._cost(name, size, sum(top.values()), top, bottom, 1.0, why, f"separation.pressures.{light}")

    def stabilizer(self, split: PhaseSplit) -> tuple[Column, dict[str, float]]:
        """A column with a partial condenser that strips the dissolved gas, and the liquid lost with that gas."""
        sheet, gas = self.sheet, sum(split.dissolved.values())
        # A mere trace of a lighter liquid does not fill the top trays.
        lightest = next((name for name, flow in self.liquid.items() if flow > gas), next(iter(self.liquid)))
        boils = self.curves.pressure(lightest, _CONDENSING_F)
        stable, unstable = self._stable_pressure(self.liquid)
        pressure = min(max(float(self.given.stabilizer_pressure(sheet.values)), 2 * boils), stable, 1000.0)
        if pressure < 1.2 * boils:
            raise Forbidden(f"a stabilizer on cooling water cannot keep {lightest} from leaving with the gas")
        # K times P is nearly constant (Eq. B-56); the flash's K, where the file gives it, also holds the gas's effect.
        k = boils / pressure
        if sheet.file.components[lightest].k_value:
            k *= split.k[lightest] * split.pressure_psia / self.curves.pressure(lightest, split.temperature_f)
        k = min(k, 0.85)
        lost, total = gas * k / (1 - k), sum(self.liquid.values())
        key = min(split.dissolved, key=split.k.__getitem__)
        stated = [sheet.file.components[name].volatility for name in (key, lightest)]
        # The flash's ratio of K values is far above the mean over a hot column: its square root stands in.
        alpha = float(stated[0](sheet.values) / stated[1](sheet.values)) if stated[0] and stated[1] else None
        alpha = max(alpha or math.sqrt(split.k[key] / split.k[lightest]), 1.5)
        least = distillation.sharp_min_vapor(alpha=[alpha, 1], feed=[gas, total], light_key=0, heavy_key=1)
        stages = self._stages(alpha, max(least / (gas + lost) - 1, 0.1), self.recovery, self.recovery)
        bottom_f = max(self.curves.bubble_point(self.liquid, pressure), _CONDENSING_F)
        size = {"pressure_psia": pressure, "top_f": _CONDENSING_F, "bottom_f": bottom_f, "alpha": alpha, **stages}
        why = f"Kept low because {unstable}." if pressure == stable else f"High, to keep {lightest} out of the gas."
        condensed = stages["reflux"] / (stages["reflux"] + 1)
        top = {lightest: 1.0}
        column = self._cost(
            "stabilizer", size, gas + lost, top, self.liquid, condensed, why, "separation.stabilizer_pressure"
        )
        return column, {lightest: min(lost, self.liquid[lightest])}

    def _stages(self, alpha: float, min_reflux: float, light: float, heavy: float) -> dict[str, float]:
        fewest = distillation.fenske_stages(alpha=alpha, light_recovery=light, heavy_recovery=heavy)
        min_reflux = max(min_reflux, 1e-6)
        reflux = min_reflux * float(self.given.reflux_factor(self.sheet.values))
        stages = 2 * fewest
        if self.given.stages == "gilliland":
            stages = distillation.gilliland_stages(min_stages=fewest, min_reflux=min_reflux, reflux=reflux)
        return {"reflux": reflux, "stages": stages}

    def _mean(self, flows: Mixture, temperature_f: float) -> tuple[float, float]:
        """Molar mass and latent heat."""
        shares = {name: flow / sum(flows.values()) for name, flow in flows.items()}
        latent = sum(
            x * self.sheet.species(name, "latent_heat").latent_heat(temperature_f) for name, x in shares.items()
        )
        return self.sheet.network.molar_mass(shares), float(latent)

    def _cost(
        self,
        name: str,
        size: dict[str, float],
        distillate: float,
        top: Mixture,
        bottom: Mixture,
        condensed: float,
        why: str,
        key: str,
    ) -> Column:
        sheet, vapor = self.sheet, (size["reflux"] + 1) * distillate
        (top_mass, top_latent), (bottom_mass, bottom_latent) = (
            self._mean(top, size["top_f"]),
            self._mean(bottom, size["bottom_f"]),
        )
        hot_enough = (level for level in self.steam if level.temperature_f >= size["bottom_f"] + STEAM_APPROACH_F)
        steam = next(hot_enough, None) or SteamLevel(_FIRED, math.inf, fired_price(sheet))
        efficiency = distillation.tray_efficiency(alpha=size["alpha"])
        try:
            cost = towers.annual_cost(
                stages=size["stages"],
                vapor_lbmol_h=vapor,
                top_f=size["top_f"],
                bottom_f=max(size["bottom_f"], size["top_f"]),
                top_molar_mass=top_mass,
                bottom_molar_mass=bottom_mass,
                top_latent_btu_lbmol=top_latent * condensed,
                bottom_latent_btu_lbmol=bottom_latent,
                pressure_psia=size["pressure_psia"],
                efficiency=efficiency,
                material=self.given.material,
                water_usd_kgal=float(sheet.file.economics.cooling_water(sheet.values)),
                # With 1000 Btu/lb, a price per 1000 lb is a price per MMBtu.
                steam_usd_klb=steam.usd_mmbtu,
                steam_latent_btu_lb=1000.0,
                ms_index=float(sheet.index),
                capital_charge=float(sheet.capital_charge),
                hours_per_year=sheet.hours,
            )
        except ValueError as error:
            raise ValueError(f"separation: {name}: {error}") from None
        size |= {
            "trays": size["stages"] / efficiency,
            "vapor_lbmol_h": vapor,
            "diameter_ft": cost.diameter_ft,
            "height_ft": cost.height_ft,
            "condenser_btu_h": vapor * top_latent * condensed,
            "reboiler_btu_h": vapor * bottom_latent,
        }
        return Column(name, size, cost, steam.name, why, key, sheet.take_warnings())

    def build(self, column: Column) -> None:
        """Enter a chosen column in the accounts."""
        sheet, name, cost, size = self.sheet, column.name, column.cost, column.size
        sheet.pay(f"{name} shell and trays", "annual capital", name, cost.shell_usd_yr + cost.trays_usd_yr)
        sheet.pay(f"{name} exchangers", "annual capital", name, cost.condenser_usd_yr + cost.reboiler_usd_yr)
        sheet.pay(f"{name} cooling water", "operating", name, cost.water_usd_yr)
        sheet.pay(f"{name} {'fuel' if column.steam == _FIRED else 'steam'}", "operating", name, cost.steam_usd_yr)
        sheet.equip(name, "column", **size)
        choice = f"{size['pressure_psia']:.3g} psia, reboiled by {column.steam}"
        sheet.decide(f"At what pressure does the {name} run?", choice, column.why, key=column.key)
        for warning in column.warnings:
            sheet.warn(f"{name}: {warning}")
