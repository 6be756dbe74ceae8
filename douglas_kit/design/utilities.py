"""What heating and cooling cost."""

from typing import NamedTuple

from douglas_kit._constants import KW_PER_HP
from douglas_kit.design.worksheet import Worksheet
from douglas_kit.shortcuts import guthrie, refrigeration
from douglas_kit.shortcuts.plant_cost import utility_prices

__all__ = ["APPROACH_F", "STEAM_APPROACH_F", "SteamLevel", "fired_price", "refrigerate", "steam_levels"]

# The least temperature differences to cooling water or a refrigerant, and to steam (Douglas, 3.2 and Appendix A.2).
APPROACH_F, STEAM_APPROACH_F = 10.0, 25.0
# The saturated steams of Table E.1-1: temperature in °F and latent heat in Btu/lb, from the steam tables.
_STEAM = {
    "15 psig": (250, 945),
    "50 psig": (298, 912),
    "150 psig": (366, 857),
    "250 psig": (406, 821),
    "600 psig": (489, 728),
}
_BTU_H_PER_HP = 2544.43


class SteamLevel(NamedTuple):
    name: str
    temperature_f: float
    usd_mmbtu: float


def steam_levels(sheet: Worksheet) -> list[SteamLevel]:
    """Coldest first: the file's own, or else those whose prices Table E.1-1 ties to that of fuel."""
    given, values = sheet.file.economics.steam, sheet.values
    levels = [
        SteamLevel(name, float(each.temperature(values)), float(each.price(values))) for name, each in given.items()
    ]
    if not levels:
        multiples = utility_prices(fuel_usd_mmbtu=1.0)
        levels = [
            SteamLevel(
                f"{name} steam", hot, float(multiples[f"steam, {name}, $/1000 lb"] * sheet.fuel_price * 1000 / latent)
            )
            for name, (hot, latent) in _STEAM.items()
        ]
    return sorted(levels, key=lambda level: level.temperature_f)


def fired_price(sheet: Worksheet) -> float:
    """$ per MMBtu that a furnace passes to the process."""
    return float(sheet.fuel_price / sheet.file.heat.furnace_efficiency(sheet.values))


def refrigerate(sheet: Worksheet, duty_btu_h: float, evaporating_f: float) -> tuple[float, float, float]:
    """The brake horsepower, the compressor's installed cost and its yearly power."""
    ideal = refrigeration.carnot_cop(evaporating_f=evaporating_f, condensing_f=110)
    power = duty_btu_h / (0.6 * ideal * _BTU_H_PER_HP)
    kilowatts = power * KW_PER_HP / sheet.file.compressors.driver_efficiency(sheet.values)
    installed = guthrie.compressor(power_bhp=power, ms_index=float(sheet.index)).installed_usd
    return power, installed, float(kilowatts * sheet.hours * sheet.file.economics.power(sheet.values))
