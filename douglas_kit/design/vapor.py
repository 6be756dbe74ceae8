"""Level 4, the gas side: the phase split, what the gas carries away, and whether to recover it (Douglas, 7.1, 7.2)."""

from collections.abc import Mapping
from dataclasses import dataclass

from douglas_kit.design.input_output import feed_price, product_price, worth
from douglas_kit.design.recycles import separator_pressure
from douglas_kit.design.structure import OVERRULED
from douglas_kit.design.utilities import APPROACH_F, refrigerate
from douglas_kit.design.volatility import Curves, k_values
from douglas_kit.design.worksheet import CannotContinue, Worksheet
from douglas_kit.shortcuts import exchangers, flash, guthrie

__all__ = ["RECOVERY", "PhaseSplit", "loss_usd_yr", "split_phases"]

RECOVERY = "vapour recovery"
_PARTIAL_CONDENSER_U = 30.0  # Btu/(h ft² °F), Table A.7-1


@dataclass(frozen=True)
class PhaseSplit:
    """``dissolved`` is the gas that stays in the liquid, in lbmol/h."""

    temperature_f: float
    pressure_psia: float
    k: dict[str, float]
    dissolved: dict[str, float]
    recovers: bool


def _value(sheet: Worksheet, name: str) -> float:
    """$ per lbmol: what a lost mole would have sold for, or costs to replace."""
    destination = sheet.structure.destinations[name]
    if destination == "product":
        return product_price(sheet)
    if destination != "recycle":
        return max(worth(sheet, name), 0.0) if destination == "by-product" else 0.0
    feeds = [feed for feed in sheet.network.feeds.values() if name in feed.composition]
    if not feeds:
        return max(worth(sheet, name), 0.0)
    richest = max(feeds, key=lambda feed: feed.composition[name])
    return feed_price(sheet, richest) / richest.composition[name]


def loss_usd_yr(sheet: Worksheet, lost: Mapping[str, float]) -> float:
    return float(sheet.hours * sum(flow * _value(sheet, name) for name, flow in lost.items()))


def _flash(flows: Mapping[str, float], k: Mapping[str, float]) -> dict[str, float]:
    """The vapour."""
    return dict(
        zip(flows, flash.isothermal(list(flows.values()), [k[name] for name in flows]).vapor.tolist(), strict=True)
    )


def _recover(
    sheet: Worksheet, vapor: dict[str, float], lost: dict[str, float], k: dict[str, float], warm_f: float
) -> dict[str, float]:
    """Weigh a refrigerated condenser on the gas that leaves, build it if chosen, and return what is still lost."""
    given = sheet.file.separation
    cold_f = min(float(given.recovery_temperature(sheet.values)), warm_f - 1)
    curves = Curves(sheet, list(lost))
    colder = k | {name: k[name] * curves.pressure(name, cold_f) / curves.pressure(name, warm_f) for name in lost}
    left = _flash(vapor, colder)
    still = {name: left[name] for name in lost}
    duty = sum(flow * sheet.species(name, "heat_capacity").heat_capacity(warm_f) for name, flow in vapor.items())
    duty *= warm_f - cold_f
    duty += sum((lost[name] - still[name]) * sheet.species(name, "latent_heat").latent_heat(cold_f) for name in lost)
    power, compressor, electricity = refrigerate(sheet, duty, cold_f - APPROACH_F)
    area = duty / _PARTIAL_CONDENSER_U / exchangers.log_mean(warm_f - cold_f + APPROACH_F, APPROACH_F)
    fc = sheet.pressure_factor(guthrie.exchanger_factor, separator_pressure(sheet), RECOVERY)
    installed = compressor + guthrie.exchanger(area_ft2=area, ms_index=float(sheet.index), fc=fc).installed_usd
    before, cost = loss_usd_yr(sheet, lost), installed * sheet.capital_charge + electricity
    saving = before - loss_usd_yr(sheet, still)
    rule = "condenser" if saving > cost else "none"
    chosen, words = given.vapor_recovery or rule, {"none": "no", "condenser": f"yes, a condenser at {cold_f:.0f} °F"}
    reason = (
        f"The gas that leaves carries off {before:,.0f} $/yr. A condenser at {cold_f:.0f} °F would save {saving:,.0f} "
        f"and cost {cost:,.0f} $/yr, provided that nothing freezes in it (section 7.2)."
    )
    other = (
        "an absorber, an adsorber or a membrane" if chosen == "condenser" else "recover it" if saving > cost / 2 else ""
    )
    reason = reason if chosen == rule else f"{OVERRULED} {reason}"
    sheet.decide("Is vapour recovered?", words[chosen], reason, other, "separation.vapor_recovery")
    sheet.record(RECOVERY, net_saving_usd_yr=saving - cost)
    if chosen == "none":
        sheet.take_warnings()
        return lost
    sheet.assume("Refrigeration reaches 60 % of Carnot's performance; only its compressor and power are costed.")
    sheet.pay(RECOVERY, "capital", RECOVERY, installed)
    sheet.pay(f"{RECOVERY} power", "operating", RECOVERY, electricity)
    sheet.equip(RECOVERY, "cooler", duty_btu_h=duty, area_ft2=area, bhp=power)
    return still


def split_phases(sheet: Worksheet, leaving: dict[str, float], liquid: dict[str, float], outlet: str) -> PhaseSplit:
    """Flash the gas that leaves the plant against all the liquid.

    At steady state the recycled gas brings back whatever it carries, so leaving it out of the flash is exact.
    """
    warm_f, pressure = float(sheet.file.separation.flash_temperature(sheet.values)), float(separator_pressure(sheet))
    feed = leaving | liquid
    k = k_values(sheet, feed, warm_f, pressure)
    vapor = _flash(feed, k)
    lost = {name: vapor[name] for name in liquid}
    if sum(lost.values()) > 0.95 * sum(liquid.values()):
        raise CannotContinue(
            f"almost nothing condenses from the gas (at {warm_f:.0f} °F and {pressure:.0f} psia); lower "
            "separation.flash_temperature, raise the pressure, or give the cost of an absorber as separation.cost"
        )
    reason = f"Gases and liquids leave the reactor together; cooling to {warm_f:.0f} °F parts them (section 7.1)."
    choice = f"a flash at {warm_f:.0f} °F and {pressure:.0f} psia"
    sheet.decide("How is the reactor effluent split?", choice, reason, key="separation.flash_temperature")
    sheet.equip("flash", "flash", temperature_f=warm_f, pressure_psia=pressure)
    carried = sum(lost.values()) / max(sum(vapor.values()), 1e-12)
    if sheet.structure.purged and carried > 0.05:
        sheet.warn(f"flash: its vapour is {carried:.0%} condensable, but the gas recycle is sized on the gases alone")
    remaining = _recover(sheet, vapor, lost, k, warm_f) if loss_usd_yr(sheet, lost) > 0 else lost
    sheet.pay(f"loss in {outlet}", "material", outlet, loss_usd_yr(sheet, remaining))
    for name, flow in remaining.items():
        sheet.record(f"{name} lost in {outlet}", lbmol_h=flow)
    sheet.assume("Losses are charged at full price, with no credit as fuel; the flows are not corrected for them.")
    return PhaseSplit(warm_f, pressure, k, {name: feed[name] - vapor[name] for name in leaving}, remaining is not lost)
