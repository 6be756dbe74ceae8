"""Level 3 for one reactor: heat effects, equilibrium, size and cost (Douglas, sections 6.3, 6.4 and 6.6)."""

import numpy as np

from douglas_kit.checks import Floats
from douglas_kit.design.kinetics import SHELL_LIMIT_BTU_H, Interior
from douglas_kit.design.species import RANKINE
from douglas_kit.design.structure import OVERRULED
from douglas_kit.design.worksheet import Worksheet
from douglas_kit.shortcuts import guthrie

__all__ = ["AMBIENT_F", "design_reactor", "fire"]

AMBIENT_F = 100.0


def fire(
    sheet: Worksheet, duty_btu_h: Floats, pressure_psia: Floats, material: str, key: str, pyrolysis: bool
) -> tuple[Floats, Floats]:
    """The installed cost and the yearly fuel of a furnace. Up to 25 MMBtu/h it is a cylindrical heater."""
    duty, index = sheet.safe(duty_btu_h) / 1e6, sheet.safe(sheet.index)
    if pyrolysis or duty > 25:
        design = "pyrolysis" if pyrolysis else "process heater"
        fc = sheet.pressure_factor(guthrie.furnace_factor, pressure_psia, key, design=design, material=material)
        cost = guthrie.furnace(duty_mmbtu_h=duty, ms_index=index, fc=fc)
    else:
        fc = sheet.pressure_factor(guthrie.fired_heater_factor, pressure_psia, key, material=material)
        cost = guthrie.fired_heater(duty_mmbtu_h=duty, ms_index=index, fc=fc)
    return cost.installed_usd, sheet.hours * sheet.fuel_price * duty / sheet.file.heat.furnace_efficiency(sheet.values)


def _decide_heat(sheet: Worksheet, inside: Interior) -> None:
    name, given, rise = inside.reactor.name, inside.reactor.given, inside.rise
    exothermic, large = inside.released >= 0, abs(inside.released) > SHELL_LIMIT_BTU_H
    direct = "direct cooling" if exothermic else "direct heating"
    reason = (
        f"It {'releases' if exothermic else 'takes in'} {abs(inside.released) / 1e6:.3g} MMBtu/h, so an adiabatic "
        f"reactor would {'rise' if exothermic else 'fall'} by {abs(rise):.0f} °F, "
        f"{abs(rise) / (inside.inlet_f + RANKINE):.0%} of the absolute inlet temperature. The guideline is adiabatic "
        f"under 10 %{'' if exothermic else ' if the load is large'}; one shell passes up to 8 MMBtu/h (section 6.3)."
    )
    if inside.adiabatic != inside.rule_says_adiabatic:
        stated = given.operation or given.type in ("exchanger", "furnace")
        reason = f"{OVERRULED if stated else 'The rate laws fix the selectivity at one temperature.'} {reason}"
    choice, other = (
        ("adiabatic", f"isothermal, with {direct}") if inside.adiabatic else (f"isothermal, with {direct}", "adiabatic")
    )
    if not inside.adiabatic and large and given.type != "furnace":
        other = "add a heat carrier or a diluent"
        sheet.warn(f"{name}: its heat load is more than one shell can pass; it needs several, or a heat carrier")
    if inside.adiabatic and abs(rise) > 0.15 * (inside.inlet_f + RANKINE):
        sheet.warn(f"{name}: adiabatic, it leaves at {inside.exit_f:.0f} °F, where the data for its inlet may not hold")
    if inside.adiabatic and given.type in ("exchanger", "furnace"):
        sheet.warn(f"{name} is adiabatic, but is still costed for passing its heat; change reactors.{name}.type")
    sheet.decide(f"How is the heat of {name} handled?", choice, reason, other, f"reactors.{name}.operation")


def _check_equilibrium(sheet: Worksheet, inside: Interior) -> None:
    reactor = inside.reactor
    if not sheet.file.reactions[reactor.main].equilibrium:
        return
    ceiling = inside.equilibrium_conversion()
    sheet.record(reactor.name, equilibrium_conversion=ceiling)

    def beyond() -> str:
        return f"{reactor.conversion.key}: {inside.conversion:.6g} is beyond the equilibrium conversion, {ceiling:.6g}"

    sheet.limit(ceiling - inside.conversion, f"beyond equilibrium in {reactor.name}", beyond)
    if sheet.point:
        shown = f"{ceiling:.4g}" if ceiling < 0.9999 else f"1 - {1 - ceiling:.2g}"
        reason = f"At {inside.exit_f:.0f} °F, {reactor.main} stops at a conversion of {shown} (section 6.4)."
        near = inside.conversion > 0.8 * ceiling and ceiling < 0.999
        other = "shift it by temperature, pressure, an excess or a diluent" if near else ""
        sheet.decide(
            f"Does equilibrium limit {reactor.name}?", "yes" if near else "not at this conversion", reason, other
        )


def _volume(sheet: Worksheet, inside: Interior) -> Floats:
    """In ft³; None if the file gives no way to find it."""
    reactor, main = inside.reactor, sheet.file.reactions[inside.reactor.main]
    flow = inside.volume_flow(inside.outlet if inside.stirred else inside.inlet, inside.reaction_f)
    if reactor.given.residence_time:
        return flow * reactor.given.residence_time(sheet.values)
    if main.rate_constant and not (inside.kinetic or inside.stirred):
        # Eq. B-44, which neglects any change in the number of moles.
        rate_constant = inside.formula(main.rate_constant, inside.inlet, inside.reaction_f)
        sheet.record(reactor.name, rate_constant_per_h=rate_constant)
        volume = flow * -np.log1p(-inside.conversion) / rate_constant
    elif main.rate or main.rate_constant:
        volume = inside.by_rates[1]
    else:
        return None
    reached = np.where(np.isfinite(volume) & (volume > 0), 1.0, -1.0)
    sheet.limit(reached, f"no volume of {reactor.name} reaches that conversion")
    return volume


def _vessel(sheet: Worksheet, inside: Interior, volume: Floats, pressure: Floats) -> tuple[Floats, dict[str, Floats]]:
    given, key = inside.reactor.given, f"reactors.{inside.reactor.name}"
    slenderness = given.length_to_diameter(sheet.values) if given.length_to_diameter else 2 if inside.stirred else 6
    bore = sheet.safe(4 * volume / (np.pi * slenderness)) ** (1 / 3)
    diameter, length = sheet.safe(bore + 2 * given.lining(sheet.values)), sheet.safe(slenderness * bore)
    fc = sheet.pressure_factor(guthrie.vessel_factor, pressure, key, material=given.material)
    cost = guthrie.vessel(diameter_ft=diameter, height_ft=length, ms_index=sheet.safe(sheet.index), fc=fc)
    return cost.installed_usd, {"diameter_ft": diameter, "length_ft": length}


def _exchanger(sheet: Worksheet, inside: Interior, pressure: Floats) -> tuple[Floats, dict[str, Floats]]:
    given, key, values = inside.reactor.given, f"reactors.{inside.reactor.name}", sheet.values
    driving: Floats = 50.0
    if given.utility_temperature:
        driving = (inside.inlet_f - given.utility_temperature(values)) * np.sign(inside.released)
        sheet.limit(driving - 1e-6, f"{key}.utility_temperature is on the wrong side of the reactor's")
    else:
        sheet.assume(f"Heat passes through the tubes of {inside.reactor.name} across 50 °F (Eq. 6.3-7).")
    area = sheet.safe(np.abs(inside.released) / (given.heat_transfer_coefficient(values) * driving))
    material = given.material if "/" in given.material else f"{given.material}/{given.material}"
    fc = sheet.pressure_factor(guthrie.exchanger_factor, pressure, key, material=material)
    return guthrie.exchanger(area_ft2=area, ms_index=sheet.safe(sheet.index), fc=fc).installed_usd, {"area_ft2": area}


def _furnace(sheet: Worksheet, inside: Interior, pressure: Floats) -> tuple[Floats, dict[str, Floats]]:
    name, duty = inside.reactor.name, -inside.released
    middle = (AMBIENT_F + inside.inlet_f) / 2
    for each, flow in inside.inlet.items():
        species = sheet.species(each, "heat_capacity")
        latent = 0.0 if species.light else sheet.species(each, "latent_heat").latent_heat(species.boiling_point)
        duty = duty + flow * (latent + species.heat_capacity(middle) * (inside.inlet_f - AMBIENT_F))
    sheet.limit(duty / 1e6, f"{name} is a furnace but needs no heat")
    sheet.assume(f"Until level 5, {name} also boils its feed and heats it from {AMBIENT_F:.0f} °F.")
    installed, fuel = fire(sheet, duty, pressure, inside.reactor.given.material, f"reactors.{name}", True)
    sheet.pay(f"{name} fuel", "operating", name, fuel)
    return installed, {"duty_btu_h": duty}


def design_reactor(sheet: Worksheet, inside: Interior) -> None:
    name, given, values = inside.reactor.name, inside.reactor.given, sheet.values
    sheet.limit((inside.exit_f + RANKINE) / 1000, f"an adiabatic {name} would fall below absolute zero")
    if given.max_temperature:
        limit, hottest = given.max_temperature(values), np.maximum(inside.exit_f, inside.inlet_f)
        reason = f"{name} above {limit:.0f} °F" if np.ndim(limit) == 0 else f"{name} too hot"
        sheet.limit(
            (limit - hottest) / (limit + RANKINE),
            reason,
            lambda: f"{name} reaches {hottest:.0f} °F, above its limit of {limit:.0f} °F",
            fatal=False,
        )
    if sheet.point:
        _decide_heat(sheet, inside)
    _check_equilibrium(sheet, inside)
    size = {"heat_released_btu_h": inside.released, "exit_temperature_f": inside.exit_f}
    sheet.record(name, adiabatic_rise_f=inside.rise)
    volume = None if given.type == "uncosted" else _volume(sheet, inside)
    size |= {} if volume is None else {"volume_ft3": volume}
    pressure = given.design_pressure(values) if given.design_pressure else inside.pressure
    installed, shape = None, dict[str, Floats]()
    if given.type == "exchanger":
        installed, shape = _exchanger(sheet, inside, pressure)
    elif given.type == "furnace":
        installed, shape = _furnace(sheet, inside, pressure)
    elif volume is not None and not given.cost:
        installed, shape = _vessel(sheet, inside, volume, pressure)
    if given.cost:
        sheet.pay(name, "annual capital", name, sheet.late(given.cost, **size, **shape))
    elif installed is not None:
        sheet.pay(name, "capital", name, installed)
    else:
        lack = "" if given.type == "uncosted" else ", because the file gives no rate and no residence time"
        sheet.warn(f"{name} is not costed{lack}")
    sheet.equip(name, given.type or "plug-flow", **size, **shape)
