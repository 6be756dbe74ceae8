"""Level 5: energy, area and unit targets, the utilities, and their cost (Douglas, chapter 8)."""

from dataclasses import dataclass, field, replace
from typing import TYPE_CHECKING

from douglas_kit.design.balances import Flows, add
from douglas_kit.design.columns import Column
from douglas_kit.design.heat_streams import HeatStream, heat_streams
from douglas_kit.design.reactors import fire
from douglas_kit.design.results import Stream
from douglas_kit.design.species import identifier
from douglas_kit.design.utilities import APPROACH_F, STEAM_APPROACH_F, refrigerate, steam_levels
from douglas_kit.design.worksheet import Worksheet
from douglas_kit.records import Record, Table
from douglas_kit.shortcuts import guthrie, towers
from douglas_kit.synthesis import pinch

if TYPE_CHECKING:
    from douglas_kit.synthesis.networks import Design as Network

__all__ = ["HeatProblem", "level_5"]

FURNACE, WATER, REFRIGERANT, EXCHANGERS = "furnace fuel", "cooling water", "refrigeration", "heat exchangers"
_FLAME_F, _WATER_F = 4000.0, 90.0
_UTILITY_FILM = 500.0  # Btu/(h ft² °F), fouling included
_LARGEST_SHELL_FT2 = 5000.0


@dataclass(frozen=True)
class HeatProblem(Record):
    """The streams and their targets, in °F and Btu/h. ``area_ft2`` and ``units`` leave out the furnace."""

    streams: list[HeatStream] = field(repr=False)
    utilities: list[HeatStream] = field(repr=False)
    targets: pinch.Targets = field(repr=False)
    approach_f: float
    loads_btu_h: dict[str, float]
    area_ft2: float
    units: int

    @property
    def targets_mmbtu_h(self) -> pinch.Targets:
        """The same targets in a unit that suits a picture."""
        return _targets(self.streams, self.approach_f, 1e-6)

    def stream_table(self) -> Table:
        rows = [
            [
                each.name,
                "hot" if each.duty_btu_h > 0 else "cold",
                each.temperatures_f[0],
                each.temperatures_f[-1],
                abs(each.duty_btu_h) / 1e6,
            ]
            for each in self.streams
        ]
        return Table(["stream", "kind", "from, °F", "to, °F", "MMBtu/h"], rows, "Hot and cold streams")

    def _outermost(self, sign: int) -> HeatStream | None:
        """The hottest heating or the coldest cooling."""
        side = [each for each in self.utilities if sign * each.duty_btu_h > 0]
        return max(side, key=lambda each: sign * each.temperatures_f[0], default=None)

    def network(self) -> "Network":
        """A network that meets the energy targets, by the pinch design method; duties are in MMBtu/h.

        Its heaters and coolers use the outermost utilities. The levels between are streams of it, shifted in
        temperature so that their own approach counts as the network's.
        """
        from douglas_kit.synthesis import networks

        outer = self._outermost(1), self._outermost(-1)
        between = [
            replace(each, temperatures_f=[_shifted(each.temperatures_f[0], each.duty_btu_h > 0, self.approach_f)] * 2)
            for each in self.utilities
            if each not in outer
        ]
        return networks.design(_targets([*self.streams, *between], self.approach_f, 1e-6))

    def network_table(self) -> Table:
        """That network's units, with each utility named and at its true temperature."""
        true = {each.name: [None if each.name == FURNACE else each.temperatures_f[0]] * 2 for each in self.utilities}
        true[WATER] = [_WATER_F, None]
        heating, cooling = (getattr(self._outermost(sign), "name", "") for sign in (1, -1))
        rows = []
        for unit in self.network().exchangers:
            hot, cold = unit.hot or heating, unit.cold or cooling
            ends = *true.get(hot, [unit.hot_in, unit.hot_out]), *true.get(cold, [unit.cold_in, unit.cold_out])
            rows.append([unit.name, hot, cold, unit.duty, *ends])
        headers = ["unit", "hot", "cold", "duty", "hot in", "hot out", "cold in", "cold out"]
        return Table(headers, rows, "The network, in MMBtu/h and °F")


def _targets(streams: list[HeatStream], approach_f: float, scale: float = 1.0) -> pinch.Targets:
    rows = [
        (stream.name, start, end, scale * (duty if start == end else abs(duty)))
        for stream in streams
        for start, end, duty in zip(stream.temperatures_f, stream.temperatures_f[1:], stream.duties_btu_h, strict=False)
    ]
    names, supply, target, duty = zip(*rows, strict=True)
    return pinch.targets(supply, target, None, approach_f, duty=duty, names=names)


def _shifted(temperature_f: float, hot: bool, approach_f: float) -> float:
    """Where a utility must seem to be for the process's approach to leave it its own."""
    return temperature_f + approach_f - STEAM_APPROACH_F if hot else temperature_f - approach_f + APPROACH_F


def _place_utilities(sheet: Worksheet, found: pinch.Targets, streams: list[HeatStream]) -> list[HeatStream]:
    """The utilities in use, as streams. They keep their own approach, whatever that between process streams."""
    coldest = min(min(stream.temperatures_f) for stream in streams) - APPROACH_F
    hot = {level.name: level.temperature_f for level in steam_levels(sheet)} | {FURNACE: _FLAME_F}
    cold = {WATER: _WATER_F} | ({REFRIGERANT: coldest} if coldest < _WATER_F else {})
    levels = [pinch.Utility(name, "hot", _shifted(at, True, found.dt_min)) for name, at in hot.items()]
    levels += [pinch.Utility(name, "cold", _shifted(at, False, found.dt_min)) for name, at in cold.items()]
    return [
        HeatStream(name, [(hot | cold)[name]] * 2, [load if name in hot else -load], [_UTILITY_FILM], 0.0, {})
        for name, load in pinch.utility_loads(found, levels).items()
        if load > 1
    ]


def _area(streams: list[HeatStream], utilities: list[HeatStream], approach_f: float) -> tuple[float, float]:
    """The area between the balanced composite curves, and the highest temperature to which the water can rise."""
    films = [film for stream in [*streams, *utilities] for film in stream.films]
    for outlet_f in (120.0, 105.0, 95.0):
        warmed = [
            replace(each, temperatures_f=[_WATER_F, outlet_f]) if each.name == WATER else each for each in utilities
        ]
        balanced = _targets([*streams, *warmed], min(approach_f, APPROACH_F) / 2)
        if balanced.hot_utility < 10:
            break
    return pinch.area_target(balanced, film=films).area, outlet_f


def _loops(streams: list[HeatStream], sign: int = 0) -> dict[str, float]:
    """The loops' parts in the duties: of hot streams, cold streams, or both."""
    weights: dict[str, float] = {}
    for stream in streams:
        if sign * stream.duty_btu_h >= 0:
            add(weights, stream.loops, abs(stream.duty_btu_h) / sum(stream.loops.values()))
    return weights


def _pay_utilities(
    sheet: Worksheet, streams: list[HeatStream], utilities: list[HeatStream], water_out_f: float
) -> None:
    steam = {level.name: level.usd_mmbtu for level in steam_levels(sheet)}
    for utility in utilities:
        name, load = utility.name, abs(utility.duty_btu_h)
        unit = "heating" if utility.duty_btu_h > 0 else "cooling"
        sheet.loops[unit] = _loops(streams, -1 if unit == "heating" else 1)
        sheet.record(name, btu_h=load)
        if name == FURNACE:
            hottest = max((each for each in streams if each.duty_btu_h < 0), key=lambda each: max(each.temperatures_f))
            material = sheet.file.heat.furnace_material
            installed, fuel = fire(sheet, load, hottest.pressure_psia, material, "heat.furnace_material", False)
            sheet.pay("fired heater", "capital", unit, installed)
            sheet.pay("fired heater fuel", "operating", unit, fuel)
            sheet.equip("fired heater", "furnace", duty_btu_h=load)
        elif name == WATER:
            price = float(sheet.file.economics.cooling_water(sheet.values))
            water = towers.cooling_water_usd_yr(
                duty_btu_h=load, price_usd_kgal=price, water_out_f=water_out_f, hours_per_year=sheet.hours
            )
            sheet.pay(name, "operating", unit, water)
        elif name == REFRIGERANT:
            power, installed, electricity = refrigerate(sheet, load, utility.temperatures_f[0])
            sheet.assume(
                "Refrigeration reaches 60 % of Carnot's performance; only its compressor and power are costed."
            )
            sheet.pay("refrigeration compressor", "capital", unit, installed)
            sheet.pay("refrigeration power", "operating", unit, electricity)
            sheet.equip("refrigeration compressor", "compressor", bhp=power, evaporating_f=utility.temperatures_f[0])
        else:
            sheet.pay(name, "operating", unit, sheet.hours * load / 1e6 * steam[name])


def _credit(sheet: Worksheet, flows: Flows, columns: list[Column]) -> None:
    """Give back what earlier levels charged for heat that is now in the network."""
    if columns:
        sheet.assume("Level 5 refunds the columns' exchangers and utilities, so it can raise the potential.")
    for column in columns:
        cost, name = column.cost, column.name
        sheet.pay(
            f"{name} exchangers, now in the network",
            "annual capital",
            name,
            -cost.condenser_usd_yr - cost.reboiler_usd_yr,
        )
        sheet.pay(f"{name} utilities, now in the network", "operating", name, -cost.water_usd_yr - cost.steam_usd_yr)
    for name, reactor in sheet.network.reactors.items():
        if reactor.given.type != "furnace":
            continue
        inside, given = flows.interior(reactor), reactor.given
        pressure = given.design_pressure(sheet.values) if given.design_pressure else inside.pressure
        before, after = (
            fire(sheet, duty, pressure, given.material, f"reactors.{name}", True)
            for duty in (sheet.quantities[f"{identifier(name)}_duty_btu_h"], max(-inside.released, 0.0))
        )
        if not given.cost:
            sheet.pay(f"{name} preheat section, now in the network", "capital", name, after[0] - before[0])
        sheet.pay(f"{name} preheat fuel, now in the network", "operating", name, after[1] - before[1])
        sheet.take_warnings()


def _decide(sheet: Worksheet, found: pinch.Targets, utilities: list[HeatStream], columns: bool) -> None:
    heat = sheet.file.heat
    pinches = " and ".join(f"{each.hot:.0f}/{each.cold:.0f} °F" for each in found.pinches)
    choice = f"{found.recovered / 1e6:.3g} MMBtu/h, at an approach of {found.dt_min:.3g} °F"
    where = f"with the pinch at {pinches}" if pinches else "which has no pinch"
    reason = f"The target of the problem table, {where} (section 8.1)."
    other = "fewer units at more energy (section 8.5)" if heat.approach.names else "make the approach a design variable"
    sheet.decide("How much heat is recovered?", choice, reason, other, "heat.approach")
    choice = ", ".join(f"{each.name} {abs(each.duty_btu_h) / 1e6:.3g}" for each in utilities)
    reason = "The grand composite curve takes the coldest heating and the warmest cooling first (section 8.1)."
    surplus = pinch.largest_load(found, kind="cold", temperature=250)
    other = f"raise up to {surplus / 1e6:.3g} MMBtu/h of steam at 250 °F" if surplus > 1e6 else ""
    sheet.decide(
        "Which utilities are used?", f"{choice} MMBtu/h" if choice else "none", reason, other, "economics.steam"
    )
    if columns:
        included = heat.include_columns
        reason = (
            "Condensers and reboilers are streams like any other (section 8.9)."
            if included
            else "The process file says so."
        )
        other = "shift column pressures, or keep the columns on utilities" if included else "integrate them"
        sheet.decide(
            "Are the columns in the network?", "yes" if included else "no", reason, other, "heat.include_columns"
        )


def _draw(sheet: Worksheet, flows: Flows, streams: list[HeatStream]) -> None:
    """Level 4's streams, with a heater or cooler wherever a reactor's feed or effluent changes temperature."""
    drawn = dict(sheet.streams[4])

    def unit(stream: HeatStream) -> str:
        kind = "cooler" if stream.duty_btu_h > 0 else "heater"
        ends = {"from_f": stream.temperatures_f[0], "to_f": stream.temperatures_f[-1]}
        sheet.equip(f"{stream.name} {kind}", kind, duty_btu_h=abs(stream.duty_btu_h), **ends)
        return f"{stream.name} {kind}"

    by_name = {stream.name: stream for stream in streams}
    for name in sheet.network.reactors:
        if feed := by_name.get(f"{name} feed"):
            place, mixed = unit(feed), dict[str, float]()
            for stream in sheet.streams[4].values():
                if stream.target == name and stream.source not in sheet.network.reactors:
                    drawn[stream.name] = replace(stream, target=place)
                    add(mixed, stream.flows_lbmol_h)
            drawn[f"{name} inlet"] = Stream(f"{name} inlet", place, name, mixed)
        if effluent := by_name.get(f"{name} effluent"):
            place, stream = unit(effluent), drawn[effluent.name]
            drawn[stream.name] = replace(stream, target=place)
            drawn[f"{place} outlet"] = replace(stream, name=f"{place} outlet", source=place)
    sheet.streams[5] = drawn


def level_5(sheet: Worksheet, flows: Flows, columns: list[Column]) -> HeatProblem | None:
    """Level 4's potential, less the utilities and the exchangers of a minimum-energy network."""
    included = columns if sheet.file.heat.include_columns else []
    streams = heat_streams(sheet, flows, included)
    sheet.take_warnings()
    _draw(sheet, flows, streams)
    if not streams:
        return None
    found = _targets(streams, float(sheet.file.heat.approach(sheet.values)))
    utilities = _place_utilities(sheet, found, streams)
    area, water_out_f = _area(streams, utilities, found.dt_min)
    names = [each.name for each in utilities]
    # The unit target counts one heater and one cooler; each further level adds a unit, and the furnace is no exchanger.
    units = found.units + len(names) - (found.hot_utility > 1) - (found.cold_utility > 1) - (FURNACE in names)
    _credit(sheet, flows, included)
    if units > 0:
        shells = max(units, area / _LARGEST_SHELL_FT2)
        pressure = max(stream.pressure_psia for stream in streams)
        fc = sheet.pressure_factor(guthrie.exchanger_factor, pressure, EXCHANGERS)
        each = guthrie.exchanger(area_ft2=area / shells, ms_index=float(sheet.index), fc=fc).installed_usd
        sheet.pay(EXCHANGERS, "capital", EXCHANGERS, shells * each)
        sheet.equip(EXCHANGERS, "network", area_ft2=area, units_target=units)
        sheet.loops[EXCHANGERS] = _loops(streams)
        sheet.assume(
            "The network is costed from its targets: the area is shared equally among carbon-steel shells of at most "
            "5000 ft², all rated for the highest pressure. Steam keeps a 25 °F approach, and cooling 10 °F."
        )
    _pay_utilities(sheet, streams, utilities, water_out_f)
    sheet.quantities |= {"hot_utility_btu_h": found.hot_utility, "cold_utility_btu_h": found.cold_utility}
    _decide(sheet, found, utilities, bool(columns))
    loads = {each.name: abs(each.duty_btu_h) for each in utilities}
    return HeatProblem(streams, utilities, found, found.dt_min, loads, area, units)
