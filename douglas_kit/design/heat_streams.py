"""The hot and cold streams of a flowsheet."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from douglas_kit.design.balances import Flows, add
from douglas_kit.design.columns import Column
from douglas_kit.design.network import Reactor
from douglas_kit.design.reactors import AMBIENT_F
from douglas_kit.design.recycles import FRESH, origins, recycle_flows
from douglas_kit.design.volatility import Curves
from douglas_kit.design.worksheet import Worksheet
from douglas_kit.records import Record
from douglas_kit.shortcuts import flash

__all__ = ["HeatStream", "heat_streams"]

Mixture = Mapping[str, float]

# Where the boiling range is cut, as fractions of the way to the dew point: in a gas, most boils near the end.
_CUTS = (0.0, 0.6, 0.88, 1.0)


@dataclass(frozen=True)
class HeatStream(Record):
    """Straight segments between ``temperatures_f``, from supply to target. A duty is positive if heat is given off.

    ``loops`` weighs the fresh feed and the recycles by their parts in it.
    """

    name: str
    temperatures_f: list[float]
    duties_btu_h: list[float]
    films: list[float]
    pressure_psia: float
    loops: dict[str, float]

    @property
    def duty_btu_h(self) -> float:
        return sum(self.duties_btu_h)


class _Extractor:
    def __init__(self, sheet: Worksheet, flows: Flows) -> None:
        self.sheet, self.flows, self.species = sheet, flows, sheet.network.species
        heat, values = sheet.file.heat, sheet.values
        self.liquid_film, self.boiling_film = float(heat.liquid_film(values)), float(heat.phase_change_film(values))
        self.separator_f = float(sheet.file.separation.flash_temperature(values))

    def gas_film(self, pressure_psia: float) -> float:
        if given := self.sheet.file.heat.gas_film:
            return float(given(self.sheet.values))
        self.sheet.assume(
            "A gas film passes 20 Btu/(h ft² °F) at 1 atm, rising with the square root of pressure to 120."
        )
        return min(20 * max(pressure_psia / 14.7, 1) ** 0.5, 120.0)

    def _boiling(self, flows: Mixture, low: float, high: float, pressure: float) -> dict[float, float]:
        """The latent heat that the mixture holds at ``low``, ``high`` and the corners between, in Btu/h."""
        liquids = {name: flow for name, flow in flows.items() if not self.species[name].light}
        if not liquids:
            return {low: 0.0, high: 0.0}
        curves, total = Curves(self.sheet, list(liquids)), sum(flows.values())
        gas = total - sum(liquids.values())
        dew = curves.dew_point(liquids, pressure * (1 - gas / total))
        # What is liquid in the flash drum counts as wholly liquid there.
        start = min(AMBIENT_F, self.separator_f) if gas > 1e-3 * total else curves.bubble_point(liquids, pressure)
        start = min(start, dew - 1)
        latent = [self.sheet.species(name, "latent_heat").latent_heat(AMBIENT_F) for name in liquids]
        corners, held = [start + (dew - start) * cut for cut in _CUTS], [0.0]
        for corner in corners[1:-1]:
            k = [curves.pressure(name, corner) / pressure for name in liquids]
            held.append(float(flash.isothermal([*liquids.values(), max(gas, 0)], [*k, 1e6]).vapor[:-1] @ latent))
        held.append(float(np.dot(list(liquids.values()), latent)))
        if dew - start < 10:
            corners, held = [start, dew], [0.0, held[-1]]
        wanted = [low, *(corner for corner in corners if low + 0.01 < corner < high - 0.01), high]
        return dict(zip(wanted, np.interp(wanted, corners, held).tolist(), strict=True))

    def sensible(self, flows: Mixture, low: float, high: float, phase: str) -> float:
        # Gauss's two-point rule for the mean heat capacity.
        points = (low + high) / 2 + np.array([-0.2887, 0.2887]) * (high - low)
        total = sum(
            flow * self.sheet.species(name, "heat_capacity").heat_capacity(points, phase)
            for name, flow in flows.items()
        )
        return float(np.sum(total) / np.size(total) * (high - low))

    def stream(
        self,
        name: str,
        parts: Mapping[str, Mixture],
        start_f: float,
        end_f: float,
        reactor: Reactor,
        extra_f: float = 0.0,
    ) -> list[HeatStream]:
        """``parts`` are the loops' flows. ``extra_f`` is sensible heat above the start, which a quench spreads out."""
        flows: dict[str, float] = {}
        for part in parts.values():
            add(flows, part)
        flows = {each: float(flow) for each, flow in flows.items() if flow > 1e-9}
        low, high = sorted([float(start_f), float(end_f)])
        if high - low < 0.5 or not flows:
            return []
        phase, pressure = reactor.given.phase, float(self.flows.interior(reactor).pressure)
        held = self._boiling(flows, low, high, pressure) if phase == "gas" else {low: 0.0, high: 0.0}
        corners, duties, films = list(held), [], []
        for below, above in zip(corners, corners[1:], strict=False):
            sensible, latent = self.sensible(flows, below, above, phase), held[above] - held[below]
            all_liquid = phase == "liquid" or (held[above] == 0 and not any(self.species[each].light for each in flows))
            film = self.liquid_film if all_liquid else self.gas_film(pressure)
            duties.append(sensible + latent)
            films.append(duties[-1] / (sensible / film + latent / self.boiling_film))
        scale = 1 + self.sensible(flows, high, high + extra_f, phase) / sum(duties) if extra_f else 1.0
        loops = {loop: self._load(part, low, high, phase) for loop, part in parts.items()}
        if start_f < end_f:
            return [HeatStream(name, corners, [-duty for duty in duties], films, pressure, loops)]
        return [HeatStream(name, corners[::-1], [scale * duty for duty in duties[::-1]], films[::-1], pressure, loops)]

    def _load(self, flows: Mixture, low: float, high: float, phase: str) -> float:
        boiled = [name for name in flows if phase == "gas" and not self.species[name].light]
        latent = sum(flows[name] * self.species[name].latent_heat(AMBIENT_F) for name in boiled)
        return self.sensible(flows, low, high, phase) + float(latent)

    def feeds(self, reactor: Reactor) -> list[HeatStream]:
        sheet, flows, inlet_f = self.sheet, self.flows, self.flows.interior(reactor).inlet_f
        parts = {
            group.name: recycle_flows(flows, group)
            for group in sheet.structure.recycles
            if group.reactor == reactor.name
        }
        found = []
        for feed in sheet.network.feeds.values():
            if feed.reactor != reactor.name:
                continue
            fresh = add({}, sheet.process.balances.processed[feed.name], flows.feeds[feed.name])
            supply_f = feed.given.temperature(sheet.values)
            if abs(supply_f - self.separator_f) < 0.5:
                add(parts.setdefault(FRESH, {}), fresh)
            else:
                found += self.stream(f"{feed.stream} to {reactor.name}", {FRESH: fresh}, supply_f, inlet_f, reactor)
        return found + self.stream(f"{reactor.name} feed", parts, self.separator_f, inlet_f, reactor)

    def effluent(self, reactor: Reactor) -> list[HeatStream]:
        sheet, inside = self.sheet, self.flows.interior(reactor)
        end_f = (
            self.flows.interior(sheet.network.reactors[reactor.following]).inlet_f
            if reactor.following
            else self.separator_f
        )
        start_f, quench = inside.exit_f, reactor.given.quench_temperature
        if quench and end_f + 1 < quench(sheet.values) < start_f:
            start_f = quench(sheet.values)
            sheet.assume(
                f"The quench after {reactor.name} recycles cold liquid: its heat is kept, at lower temperatures."
            )
        parts = {
            loop: {name: min(flow, inside.outlet[name]) for name, flow in part.items()}
            for loop, part in origins(self.flows, reactor.name).items()
            if loop != FRESH
        }
        fresh = dict(inside.outlet)
        for part in parts.values():
            add(fresh, part, -1.0)
        name = f"{reactor.name} effluent"
        return self.stream(name, parts | {FRESH: fresh}, start_f, end_f, reactor, float(inside.exit_f - start_f))

    def reaction(self, reactor: Reactor) -> list[HeatStream]:
        """The heat of an isothermal reactor. A furnace has its own fuel; an exchanger's area is already paid."""
        inside = self.flows.interior(reactor)
        if inside.adiabatic or reactor.given.type == "furnace" or abs(inside.released) < 1:
            return []
        pressure, at = float(inside.pressure), float(inside.inlet_f)
        film = self.liquid_film if reactor.given.phase == "liquid" else self.gas_film(pressure)
        film = 1e5 if reactor.given.type == "exchanger" else film
        return [HeatStream(f"{reactor.name} heat", [at, at], [float(inside.released)], [film], pressure, {FRESH: 1.0})]


def heat_streams(sheet: Worksheet, flows: Flows, columns: list[Column]) -> list[HeatStream]:
    """Reactor feeds, effluents and heats of reaction, and the condensers and reboilers of ``columns``."""
    extractor, found = _Extractor(sheet, flows), []
    for reactor in sheet.network.reactors.values():
        found += extractor.feeds(reactor) + extractor.reaction(reactor) + extractor.effluent(reactor)
    for column in columns:
        size, film = column.size, [extractor.boiling_film]
        for part, at, sign in [("condenser", size["top_f"], 1), ("reboiler", size["bottom_f"], -1)]:
            duty, name = [sign * size[f"{part}_btu_h"]], f"{column.name} {part}"
            found.append(HeatStream(name, [at, at], duty, film, size["pressure_psia"], sheet.loops[column.name]))
    sheet.assume(
        f"Recycles return at the flash temperature, {extractor.separator_f:.0f} °F. The heat of compression and "
        "sensible heat within the separation system are left out."
    )
    return found
