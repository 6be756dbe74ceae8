"""Four of Luyben's plants in whole: kinetic reactor, closed recycle, shortcut columns and annual cost.

Feeds, pressures, steam grades and prices are the book's. The recycles are closed with sharp splits, and the columns
are then designed for 99.9 % recoveries. Their duties may be a third away from those of a rigorous simulation.
"""

import math
from functools import cache

from douglas_kit._constants import ZERO_C_IN_K
from douglas_kit.checks import between, fraction, lookup, non_negative, positive, require
from douglas_kit.properties.components import component
from douglas_kit.shortcuts import flash, luyben_costs
from douglas_kit.simulation.cases import chemistry
from douglas_kit.simulation.cases.chemistry import DEB, DME, PDIB
from douglas_kit.simulation.cases.parts import (
    ATM,
    HP,
    LP,
    MP,
    CaseDesign,
    close,
    exchanger_usd,
    gas_loop,
    liquid_enthalpy_mw,
    shortcut_column,
    vessel_usd,
    with_columns,
    yearly,
)
from douglas_kit.simulation.kinetic_reactors import Outlet, Profile, adiabatic_bed, cooled_tubes, stirred_tank
from douglas_kit.simulation.kinetics import gas_enthalpy_mw

__all__ = ["cumene", "dimethyl_ether", "ethylbenzene", "mmh"]

# The data bank has no MMH, and boils MHOH 25 K below the book. These boil within 4 K of the book's values.
_STAND_INS = {"MH": "2-methyl-1-heptene", "MMH": "nonane", "MHOH": "1-octanol"}
_FUEL_USD_KMOL = {"propylene": 10.4, "propane": 10.9, "benzene": 27.9, "cumene": 26.6, PDIB: 36.5}


def mmh(*, volume_m3: float, yield_on_mh: float = 0.99) -> CaseDesign:
    """Methoxy-methyl-heptane (chapter 12): 50 kmol/h of methanol, and the recycle of MH that gives the yield."""
    fraction(yield_on_mh=yield_on_mh)

    @cache
    def tank(methanol_back: float, mh: float) -> Outlet:
        feed = {"methanol": 50 + methanol_back, "MH": mh}
        return stirred_tank(chemistry.MMH, feed, volume_m3=volume_m3, temperature_k=400)

    def ratios(methanol_back: float, excess_mh: float) -> list[float]:
        out = tank(methanol_back, 50 + excess_mh).flows
        return [out["methanol"] / methanol_back, out["MHOH"] / (out["MMH"] + out["MHOH"]) / (1 - yield_on_mh)]

    failure = f"no recycle gives a yield of {yield_on_mh:.2%} in {volume_m3:g} m³: the reactor is too small"
    methanol_back, excess_mh = close(ratios, [3, 0.7 / (1 - yield_on_mh)], failure)
    reactor = tank(methanol_back, 50 + excess_mh)
    mh, ether, alcohol = _STAND_INS.values()
    effluent = {_STAND_INS.get(name, name): flow for name, flow in reactor.flows.items()}
    first = shortcut_column(effluent, 400, (DME, "methanol"), 10 * ATM, HP)
    second = shortcut_column(first.bottoms, first.base_k, (mh, ether), 0.4 * ATM, LP)
    third = shortcut_column(second.bottoms, second.base_k, (ether, alcohol), 0.1 * ATM, MP, (0.9999, 0.95))
    results = {"total_mh_kmol_h": 50 + excess_mh + methanol_back, "product_kmol_h": reactor.flows["MMH"]}
    capital = {"reactor": vessel_usd(volume_m3, 2), "catalyst": 10 * 1000 * volume_m3}
    return with_columns(results, capital, {}, [reactor], {"C1": first, "C2": second, "C3": third})


def cumene(*, tubes: float, total_benzene_kmol_h: float = 207.0, catalyst_usd_kg: float = 10.0) -> CaseDesign:
    """Cumene (chapter 9): 92.86 kmol/h of it, at the temperature that lets 0.9 kmol/h of propylene slip through."""
    between(50, 20_000, tubes=tubes)
    non_negative(catalyst_usd_kg=catalyst_usd_kg)
    require(total_benzene_kmol_h >= 130, "total_benzene_kmol_h must be 130 or more, to leave an excess to recycle")

    @cache
    def once_through(hot: float, fresh: float, propylene: float, propane: float) -> tuple[Profile, dict[str, float]]:
        feed = {"propylene": 0.95 * fresh + propylene, "propane": 0.05 * fresh + propane}
        feed["benzene"] = max(total_benzene_kmol_h - propylene - propane, 1)
        size = {"tubes": tubes, "diameter_m": 0.0763, "length_m": 6.0, "u_kw_m2_k": 0.065}
        reactor = cooled_tubes(chemistry.CUMENE, feed, **size, coolant_k=hot, inlet_k=hot, pressure_pa=25e5)
        k = [component(name).vapor_pressure_pa(363.15, extrapolate=True) / 1.75e5 for name in reactor.flows]
        liquid = flash.isothermal(list(reactor.flows.values()), k).liquid
        return reactor, dict(zip(reactor.flows, liquid.tolist(), strict=True))

    def ratios(warmth: float, fresh: float, propylene: float, propane: float) -> list[float]:
        reactor, liquid = once_through(min(550 + warmth, 900), fresh, propylene, propane)
        back = [liquid["propylene"] / propylene, liquid["propane"] / propane]
        return [reactor.flows["propylene"] / 0.9, liquid["cumene"] / 92.86, *back]

    failure = f"no temperature was found at which {tubes:g} tubes make the cumene"
    warmth, fresh, *dissolved = close(ratios, [85, 103, 0.3, 3.5], failure)
    hot = 550 + warmth
    reactor, liquid = once_through(hot, fresh, *dissolved)
    burnt = {name: flow - liquid[name] * (name != PDIB) for name, flow in reactor.flows.items()}
    fresh_benzene = reactor.feed["benzene"] - liquid["benzene"]
    first = shortcut_column(liquid, 363.15, ("benzene", "cumene"), 1.75e5, HP)
    second = shortcut_column(first.bottoms, first.base_k, ("cumene", PDIB), 1e5, HP, (0.9999, 0.97))

    boiled = gas_enthalpy_mw(reactor.feed, 482) - liquid_enthalpy_mw(reactor.feed, 315)
    exchangers, spare = gas_loop(
        reactor.feed, reactor.flows, vapor_k=482, inlet_k=hot, outlet_k=reactor.temperature_k, cold_k=363.15
    )
    area = tubes * math.pi * 0.0763 * 6
    capital = {
        "reactor": luyben_costs.exchanger_cost(area_m2=area),
        "catalyst": catalyst_usd_kg * 1000 * area * 0.0763 / 4,
        "heating and cooling": exchangers + exchanger_usd(boiled, 0.568, 34.8, 34.8),
    }
    operating = {
        "reactor": -yearly(reactor.duty_mw + max(spare, 0), 6.67),
        "heating and cooling": yearly(boiled, HP.price_usd_gj)
        + yearly(max(-spare, 0), luyben_costs.ELECTRICITY_USD_GJ),
        "raw materials": luyben_costs.HOURS_PER_YEAR * (34.3 * fresh + 68.6 * fresh_benzene),
        "fuel credit": -luyben_costs.HOURS_PER_YEAR * sum(_FUEL_USD_KMOL[name] * flow for name, flow in burnt.items()),
    }
    results = {
        "inlet_c": hot - ZERO_C_IN_K,
        "fresh_c3_kmol_h": fresh,
        "fresh_benzene_kmol_h": fresh_benzene,
        "pdib_kmol_h": reactor.flows[PDIB],
    }
    return with_columns(results, capital, operating, [reactor], {"C1": first, "C2": second})


def ethylbenzene(*, volume_m3: float, total_benzene_kmol_h: float, second_cooler_k: float = 2.0) -> CaseDesign:
    """Ethylbenzene (chapter 10): two equal tanks, the first hot enough to convert 99 % of 630.6 kmol/h of ethylene.

    Diethylbenzene is recycled to extinction. The book's text lacks the second tank's temperature: ``second_cooler_k``
    was chosen to suit its base case, and each kelvin moves that recycle by about 6 %.
    """
    between(20, 2000, volume_m3=volume_m3)
    between(-20, 20, second_cooler_k=second_cooler_k)
    require(total_benzene_kmol_h > 700, "total_benzene_kmol_h must be above 700, to leave an excess to recycle")
    feed = {"ethylene": 630.6, "benzene": total_benzene_kmol_h}

    @cache
    def first_tank(hot: float) -> Outlet:
        return stirred_tank(chemistry.ETHYLBENZENE, feed, volume_m3=volume_m3, temperature_k=hot)

    failure = f"no temperature was found at which {volume_m3:g} m³ converts 99 % of the ethylene"
    (hot,) = close(lambda hot: [first_tank(hot).flows["ethylene"] / 6.306], [434], failure)
    first = first_tank(hot)

    @cache
    def second_tank(recycle: float) -> Outlet:
        mixed = first.flows | {DEB: first.flows[DEB] + recycle}
        return stirred_tank(chemistry.ETHYLBENZENE, mixed, volume_m3=volume_m3, temperature_k=hot - second_cooler_k)

    failure = "the second tank cannot destroy the diethylbenzene at any recycle; use more benzene or larger tanks"
    (recycle,) = close(lambda back: [second_tank(back).flows[DEB] / back], [200], failure)
    second = second_tank(recycle)
    effluent = {name: flow for name, flow in second.flows.items() if name != "ethylene"}
    light = shortcut_column(effluent, second.temperature_k, ("benzene", "ethylbenzene"), 0.3 * ATM, LP)
    heavy = shortcut_column(light.bottoms, light.base_k, ("ethylbenzene", DEB), 0.1 * ATM, MP)
    entering = gas_enthalpy_mw({"ethylene": 630.6}, 320) + liquid_enthalpy_mw({"benzene": total_benzene_kmol_h}, 320)
    duty = entering - liquid_enthalpy_mw(first.flows, hot)
    results = {"temperature_k": hot, "deb_recycle_kmol_h": recycle, "reactor_duty_mw": duty}
    capital = {"reactors": 2 * vessel_usd(2 * volume_m3, 1)}  # each is half full
    raises_steam = duty > 0 and hot > 416  # the steam is at 414 K; a cooler tank needs cooling water
    approach = hot - 414 if raises_steam else hot - 310
    capital["coil"] = exchanger_usd(abs(duty), 0.85, approach, approach)
    operating = {"coil": -yearly(duty, 6.0) if raises_steam else yearly(max(-duty, 0), HP.price_usd_gj)}
    return with_columns(results, capital, operating, [first, second], {"C1": light, "C2": heavy})


def _dehydrate(beds: int, volume_m3: float, hot: float, recycle: float) -> list[Profile]:
    feed = {"methanol": 495 + 0.9897 * recycle, "water": 5 + 0.0103 * recycle}
    if not beds:
        size = {"tubes": volume_m3 / (math.pi / 4 * 0.0254**2 * 10), "diameter_m": 0.0254, "length_m": 10.0}
        bath = {"u_kw_m2_k": 0.28, "coolant_k": hot, "inlet_k": 628.0, "pressure_pa": 13 * ATM}
        return [cooled_tubes(chemistry.DIMETHYL_ETHER, feed, **size, **bath)]
    passed: list[Profile] = []
    for _ in range(beds):
        bed = {"volume_m3": volume_m3 / beds, "inlet_k": hot, "pressure_pa": 13 * ATM}
        passed.append(adiabatic_bed(chemistry.DIMETHYL_ETHER, passed[-1].flows if passed else feed, **bed))
    return passed


def dimethyl_ether(
    *, reactor: str, volume_m3: float, temperature_k: float | None = None, catalyst_usd_kg: float = 50.0
) -> CaseDesign:
    """The dehydration of 500 kmol/h of methanol (Section 13.2) in "one bed", "two beds" or "tubes".

    ``volume_m3`` is the packed volume in all. ``temperature_k`` is that of each bed's inlet, or of the tubes' bath;
    left out, it is the one that needs the least recycle. Preheat that the effluent cannot give is electric.
    """
    from scipy.optimize import minimize_scalar

    beds = lookup({"one bed": 1, "two beds": 2, "tubes": 0}, reactor, "reactor")
    positive(volume_m3=volume_m3)
    non_negative(catalyst_usd_kg=catalyst_usd_kg)
    run = cache(lambda hot, recycle: _dehydrate(beds, volume_m3, hot, recycle))

    def left(hot: float, recycle: float) -> float:
        return run(hot, recycle)[-1].flows["methanol"] - 0.5  # the products carry off 0.5 kmol/h

    recycle, hot = 105.0, temperature_k
    for _ in range(2 if temperature_k is None else 1):
        if temperature_k is None:
            hot = minimize_scalar(left, bounds=(480, 800), args=(recycle,), options={"xatol": 1.0}).x
        assert hot is not None
        between(430, 900, temperature_k=hot)
        failure = f"{volume_m3:g} m³ at {hot:.0f} K cannot convert the feed at any recycle: it is too small or too cold"
        before = recycle
        (recycle,) = close(lambda back, hot=hot: [left(hot, back) / (0.9897 * back)], [recycle], failure)
        if abs(recycle - before) < 15:
            break
    assert hot is not None
    passed = run(hot, recycle)
    feed, last, inlet = passed[0].feed, passed[-1], float(passed[0].temperatures_k[0])
    first = shortcut_column(last.flows, 351, (DME, "methanol"), 10 * ATM, MP)
    second = shortcut_column(first.bottoms, first.base_k, ("methanol", "water"), ATM, LP, (0.997, 0.996))

    # An economizer, which is not costed, warms the liquid to 400 K before the vaporizer.
    boiled = gas_enthalpy_mw(feed, 423) - liquid_enthalpy_mw(feed, 400)
    exchangers, spare = gas_loop(feed, last.flows, vapor_k=423, inlet_k=inlet, outlet_k=last.temperature_k, cold_k=351)
    removed = gas_enthalpy_mw(feed, inlet) - gas_enthalpy_mw(last.flows, last.temperature_k)
    raised, short = removed + max(spare, 0), max(-spare, 0)
    if beds:  # a separate boiler raises the steam, with the gas about 100 K the hotter
        shell = beds * vessel_usd(volume_m3 / beds, 10) + exchanger_usd(max(raised, 0), 0.28, 100, 100)
    else:
        shell = luyben_costs.exchanger_cost(area_m2=4 * volume_m3 / 0.0254)
    capital = {
        "reactor": shell,
        "catalyst": catalyst_usd_kg * 1500 * volume_m3,
        "heating and cooling": exchangers + exchanger_usd(boiled, 0.85, 34, 34),
    }
    operating = {
        "reactor": -yearly(raised, HP.price_usd_gj),
        "heating and cooling": yearly(boiled, MP.price_usd_gj) + yearly(short, luyben_costs.ELECTRICITY_USD_GJ),
    }
    results = {"temperature_k": float(hot), "recycle_kmol_h": recycle, "peak_k": max(each.peak_k for each in passed)}
    return with_columns(results, capital, operating, passed, {"C1": first, "C2": second})
