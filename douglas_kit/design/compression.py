"""Feed and recycle compressors (Douglas, section 6.5)."""

from collections.abc import Mapping

import numpy as np

from douglas_kit._constants import KW_PER_HP
from douglas_kit.checks import Floats
from douglas_kit.design.species import GAS_CONSTANT
from douglas_kit.design.worksheet import Worksheet
from douglas_kit.shortcuts import compressors, guthrie

__all__ = ["compress"]


def _exponent(sheet: Worksheet, name: str, temperature_f: Floats) -> Floats:
    if given := sheet.file.components[name].compression_exponent:
        return given.constant()
    return GAS_CONSTANT / sheet.species(name, "heat_capacity").heat_capacity(temperature_f)


def compress(sheet: Worksheet, name: str, gas: Mapping[str, Floats], inlet_f: Floats, ratio: Floats) -> None:
    """Size and cost a compressor, in as many intercooled stages as its temperature limit calls for."""
    given, values = sheet.file.compressors, sheet.values
    flow = sum(gas.values())
    exponent = sum(each * _exponent(sheet, key, inlet_f) for key, each in gas.items()) / flow
    efficiency, hottest = sheet.safe(given.efficiency(values)), given.max_temperature(values)
    sheet.limit(hottest - inlet_f - 1, f"compressors.max_temperature is not above the inlet of the {name}")
    duty = {
        "inlet_f": sheet.safe(inlet_f),
        "pressure_ratio": sheet.safe(np.maximum(ratio, 1.0)),
        "exponent": sheet.safe(np.where(flow > 0, exponent, 0.29), 0.29),
    }
    stages = given.stages or compressors.stages_needed(**duty, max_discharge_f=sheet.safe(hottest, 300))
    power = compressors.power_hp(
        **duty, flow_lbmol_h=sheet.safe(np.maximum(flow, 0.0)), stages=stages, efficiency=efficiency
    )
    sheet.pay(
        name, "capital", name, guthrie.compressor(power_bhp=power, ms_index=sheet.safe(sheet.index)).installed_usd
    )
    kilowatts = power * KW_PER_HP / given.driver_efficiency(values)
    sheet.pay(f"{name} power", "operating", name, kilowatts * sheet.hours * sheet.file.economics.power(values))
    outlet_f = compressors.discharge_temperature_f(**duty, stages=stages)
    sheet.equip(name, "compressor", bhp=power, pressure_ratio=ratio, stages=stages, discharge_temperature_f=outlet_f)
    if sheet.point:
        reason = f"The fewest that keep the isentropic discharge under {hottest:.0f} °F, at equal ratios (6.5-3)."
        reason = "The process file says so." if given.stages else reason
        sheet.decide(f"How many stages has the {name}?", str(stages), reason, key="compressors.stages")
        if stages > 1:
            sheet.assume("Intercoolers are not costed.")
