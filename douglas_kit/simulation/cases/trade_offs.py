"""Six more of Luyben's reactors, each with its plant's main trade-off.

Their separations turn on azeotropes, pinches or dissolved gases, which shortcut columns get wrong. So the reactor and
its recycle are computed, and the columns' duties are the book's, scaled with their load. The costs are only those that
the trade-off moves: compare them between designs, never with a whole plant's.
"""

import math
from functools import cache

from douglas_kit._constants import KG_PER_LB, KW_PER_BTU_H, KW_PER_HP, ZERO_C_IN_K
from douglas_kit.checks import between, positive
from douglas_kit.properties.components import component
from douglas_kit.properties.raoult import dew_point
from douglas_kit.shortcuts import compressors, luyben_costs
from douglas_kit.simulation.cases import chemistry
from douglas_kit.simulation.cases.chemistry import CO, CO2, DIPA, DME, IPA
from douglas_kit.simulation.cases.parts import ATM, LP, CaseDesign, close, vessel_usd, yearly
from douglas_kit.simulation.kinetic_reactors import Outlet, Profile, adiabatic_bed, cooled_tubes, stirred_tank
from douglas_kit.simulation.kinetics import gas_enthalpy_mw

__all__ = ["acetone", "butyl_acetate", "carbonylation", "isopropylamine", "methanol", "styrene"]

_HOURS = luyben_costs.HOURS_PER_YEAR
_MW_PER_MILLION_BTU_H = 1000 * KW_PER_BTU_H


def methanol(*, vent_split: float, pressure_bar: float = 110.0, tubes: float = 8000) -> CaseDesign:
    """The synthesis loop (chapter 11), which vents the share ``vent_split`` of its gas.

    The separator takes out all the methanol and water and nothing else. The loop loses 3 bar at a recycle of
    36,200 kmol/h, rising with the square of the flow. The feed compressors and the exchangers are not costed.
    """
    between(0.005, 0.5, vent_split=vent_split)
    between(60, 150, pressure_bar=pressure_bar)
    between(2000, 20_000, tubes=tubes)
    fresh = {"hydrogen": 7724.0, CO: 2630.0, CO2: 785.0, "methane": 248.5, "nitrogen": 34.4}
    reactants, kept = ["hydrogen", CO, CO2], 1 - vent_split

    @cache
    def once_through(*back: float) -> Profile:
        feed = {name: flow / vent_split for name, flow in fresh.items()}  # right as it stands for the inerts
        feed |= {name: fresh[name] + flow for name, flow in zip(reactants, back, strict=True)}
        size = {"tubes": tubes, "diameter_m": 0.03675, "length_m": 12.2, "u_kw_m2_k": 0.284}
        state = {"coolant_k": 537.15, "inlet_k": 423.15, "pressure_pa": 1e5 * pressure_bar, "pressure_drop_pa": 1.5e5}
        return cooled_tubes(chemistry.METHANOL, feed, **size, **state)

    def ratios(*back: float) -> list[float]:
        return [kept * once_through(*back).flows[name] / flow for name, flow in zip(reactants, back, strict=True)]

    guess = [flow * (0.022 / vent_split) ** 0.7 for flow in (21_000, 1400, 3200)]
    reactor = once_through(*close(ratios, guess, "no steady state of the methanol loop was found"))
    gas = {name: reactor.flows[name] for name in fresh}
    recycle, made = kept * sum(gas.values()), reactor.flows["methanol"]
    lost_bar = 3 * (recycle / 36_200) ** 2
    between(0, pressure_bar / 2, **{"the loop's pressure drop in bar": lost_bar})
    power_kw = KW_PER_HP * compressors.power_hp(
        flow_lbmol_h=recycle / KG_PER_LB,
        inlet_f=100.4,
        pressure_ratio=pressure_bar / (pressure_bar - lost_bar),
        exponent=0.27,
        efficiency=0.8,
    )
    fuel_mw = vent_split * sum(flow * component(name).heat_of_combustion_j_mol for name, flow in gas.items()) / 3.6e6
    area = tubes * math.pi * 0.03675 * 12.2
    results = {
        "recycle_kmol_h": recycle,
        "methanol_kmol_h": made,
        "carbon_yield": made / (fresh[CO] + fresh[CO2]),
        "inert_fraction": (gas["methane"] + gas["nitrogen"]) / sum(gas.values()),
        "compressor_mw": power_kw / 1000,
    }
    capital = {
        "reactor": luyben_costs.exchanger_cost(area_m2=area) + 10 * 1000 * area * 0.03675 / 4,
        "recycle compressor": luyben_costs.compressor_cost(power_kw=power_kw),
    }
    operating = {
        "reactor": -yearly(reactor.duty_mw, 6.0),
        "recycle compressor": yearly(power_kw / 1000, luyben_costs.ELECTRICITY_USD_GJ),
        "carbon vented": 21 * _HOURS * (fresh[CO] + fresh[CO2] - made),
        "fuel credit": -yearly(fuel_mw, 6.0),
    }
    return CaseDesign(results, capital, operating, [reactor])


def butyl_acetate(
    *, total_butanol_kmol_h: float = 180.0, volume_m3: float = 4.0, temperature_k: float = 350.0
) -> CaseDesign:
    """Transesterification (chapter 8): the recycle of methyl acetate that converts 58.8 kmol/h of it.

    Both recycles keep the book's compositions, near their azeotropes, and the three columns its reflux ratios.
    """
    between(300, 420, temperature_k=temperature_k)
    between(59.4, math.inf, total_butanol_kmol_h=total_butanol_kmol_h)
    heavy = total_butanol_kmol_h - 59.4

    @cache
    def tank(light: float) -> Outlet:
        feed = {"methyl acetate": 60 + 0.64 * light, "methanol": 40 + 0.36 * light}
        feed |= {"1-butanol": 59.4 + 0.9 * heavy, "butyl acetate": 0.1 * heavy}
        return stirred_tank(chemistry.BUTYL_ACETATE, feed, volume_m3=volume_m3, temperature_k=temperature_k)

    failure = "no recycle of methyl acetate converts the feed; use more butanol, or a larger or hotter reactor"
    (light,) = close(lambda back: [(tank(back).flows["butyl acetate"] - 0.1 * heavy) / 58.8], [150], failure)
    operating = {
        "C1": yearly(3.64 * (light + 100) / 271.2, LP.price_usd_gj),
        "C2": yearly(3.014 * light / 171.2, LP.price_usd_gj),
        "C3": yearly(4.05 * heavy / 120.6, 9.83),
    }
    results = {"light_recycle_kmol_h": light, "butanol_recycle_kmol_h": heavy}
    return CaseDesign(results, {"reactor": vessel_usd(volume_m3, 2)}, operating, [tank(light)])


def acetone(*, tubes: float, pressure_atm: float) -> CaseDesign:
    """Dehydrogenation of isopropanol (chapter 6): the temperature of molten salt that converts 90 % a pass."""
    between(20, 5000, tubes=tubes)
    between(1, 30, pressure_atm=pressure_atm)
    feed = {IPA: 38.6352, "water": 19.2048}
    inlet = dew_point(feed, pressure_atm * ATM).temperature_k

    @cache
    def heated(salt: float) -> Profile:
        size = {"tubes": tubes, "diameter_m": 0.0504, "length_m": 6.096, "u_kw_m2_k": 0.06}
        state = {"coolant_k": min(salt, 1400), "inlet_k": inlet, "pressure_pa": pressure_atm * ATM}
        return cooled_tubes(chemistry.ACETONE, feed, **size, **state)

    failure = f"no salt temperature lets {tubes:g} tubes convert 90 % of the isopropanol"
    (salt,) = close(lambda salt: [heated(salt).conversion(IPA) / 0.9], [700], failure)
    reactor = heated(salt)
    capital = {"reactor": luyben_costs.exchanger_cost(area_m2=tubes * math.pi * 0.0504 * 6.096)}
    results = {"salt_k": salt, "duty_mw": -reactor.duty_mw}
    return CaseDesign(results, capital, {"reactor": yearly(-reactor.duty_mw, 9.83)}, [reactor])


def isopropylamine(*, total_ammonia_lbmol_h: float) -> CaseDesign:
    """Amination (chapter 14): the inlet temperature for 99.5 % conversion, and the recycle that makes no net DIPA.

    The bed grows with the flow, since the book holds the residence time. The ammonia column's duty is split into a
    part for its distillate and a part that warms its bottoms.
    """
    between(140, 1000, total_ammonia_lbmol_h=total_ammonia_lbmol_h)

    @cache
    def bed(warmth: float, dipa: float) -> Profile:
        lbmol_h = {IPA: 100.5, "ammonia": total_ammonia_lbmol_h + 13, DIPA: dipa, "hydrogen": 26.5}
        feed = {name: flow * KG_PER_LB for name, flow in lbmol_h.items()}
        volume = 69.6 * sum(lbmol_h.values()) / 480
        state = {"inlet_k": min(350 + warmth, 600), "pressure_pa": 23.44e5}
        return adiabatic_bed(chemistry.ISOPROPYLAMINE, feed, volume_m3=volume, **state)

    def ratios(warmth: float, dipa: float) -> list[float]:
        out = bed(warmth, dipa).flows
        return [out[IPA] / KG_PER_LB / 0.5, out[DIPA] / KG_PER_LB / dipa]

    guess = [81, 8000 / (total_ammonia_lbmol_h - 100)]
    warmth, dipa = close(ratios, guess, "no recycle destroys the diisopropylamine; use more ammonia")
    ammonia = total_ammonia_lbmol_h - 100
    operating = {
        "C1": yearly((2.12 * ammonia / 200 + 2.61 * (200 + dipa) / 240) * _MW_PER_MILLION_BTU_H, 9.83),
        "C3": yearly(3.01 * dipa / 40 * _MW_PER_MILLION_BTU_H, 6.08),
    }
    results = {"inlet_k": 350 + warmth, "ammonia_recycle_lbmol_h": ammonia, "dipa_recycle_lbmol_h": dipa}
    return CaseDesign(results, {}, operating, [bed(warmth, dipa)])


def styrene(*, inlet_c: float, length_m: float = 3.5, steam_kmol_h: float = 4000.0) -> CaseDesign:
    """Two adiabatic beds of 3.3 m diameter (chapter 15): the ethylbenzene that makes 119 kmol/h of styrene.

    Trust only the trends. The book's text gives no pressure, and 270 and 240 kPa are the kit's guess. The product
    column's duty is a straight line through Table 15.3.
    """
    between(500, 720, inlet_c=inlet_c)
    positive(length_m=length_m, steam_kmol_h=steam_kmol_h)
    hot, volume = inlet_c + ZERO_C_IN_K, math.pi / 4 * 3.3**2 * length_m

    @cache
    def beds(fed: float) -> tuple[Profile, Profile]:
        feed = {"ethylbenzene": fed, "water": steam_kmol_h}
        first = adiabatic_bed(chemistry.STYRENE, feed, volume_m3=volume, inlet_k=hot, pressure_pa=270e3)
        return first, adiabatic_bed(chemistry.STYRENE, first.flows, volume_m3=volume, inlet_k=hot, pressure_pa=240e3)

    failure = "no recycle lets these beds make the styrene; run them hotter, or make them longer"
    (fed,) = close(lambda fed: [beds(fed)[1].flows["styrene"] / 119], [250], failure)
    first, second = beds(fed)
    recycle = second.flows["ethylbenzene"]
    wasted = fed - recycle - 119
    reheat = gas_enthalpy_mw(first.flows, hot) - gas_enthalpy_mw(first.flows, first.temperature_k)
    capital = {
        "reactors": 2 * luyben_costs.vessel_cost(diameter_m=3.3, length_m=length_m),
        "reheat furnace": luyben_costs.furnace_cost(duty_kw=max(1000 * reheat, 1000)),
    }
    operating = {
        "reheat furnace": yearly(reheat, 9.83),
        "ethylbenzene wasted": 0.5 * 106.1 / KG_PER_LB * wasted * _HOURS,
        "product column": yearly(4.95 + 0.045 * recycle, LP.price_usd_gj),
        "process steam": 0.01627 * 18 * steam_kmol_h * _HOURS,
    }
    return CaseDesign({"recycle_kmol_h": recycle, "wasted_kmol_h": wasted}, capital, operating, [first, second])


def carbonylation(*, coolant_k: float = 460.0, diameter_m: float = 0.05, as_printed: bool = False) -> Profile:
    """One pass of the book's feed through its 19.6 m³ of tubes (Section 13.3). The inlet at 350 K is assumed.

    ``as_printed`` takes the activation energy of Table 13.1, a tenth of the true one. Thinner tubes are more in number.
    """
    positive(diameter_m=diameter_m)
    return cooled_tubes(
        chemistry.CARBONYLATION_AS_PRINTED if as_printed else chemistry.CARBONYLATION,
        {DME: 278.5, CO: 602.0, "methyl acetate": 17.3, "hydrogen": 232.0},
        tubes=1000 * (0.05 / diameter_m) ** 2,
        diameter_m=diameter_m,
        length_m=10.0,
        u_kw_m2_k=0.28,
        coolant_k=coolant_k,
        inlet_k=350.0,
        pressure_pa=32 * ATM,
        pressure_drop_pa=1.5 * ATM,
    )
