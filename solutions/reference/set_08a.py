"""Set 08: heat integration.

Targets for energy, utility levels and cost. Area and networks are in set_08b.py.
"""

from typing import Any

import numpy as np

from douglas_kit.homework import Choice, Draw, Number, Problem
from douglas_kit.synthesis.pinch import Utility, area_target, largest_load, place, targets

_US = {"supply": "degF", "target": "degF", "CP": "kBtu/(h degF)"}
_SI = {"supply": "degC", "target": "degC", "CP": "kW/K"}


def _show(draw: Draw, rows: dict[str, tuple[float, float, float]], units: dict[str, str]) -> dict[str, Any]:
    """Put the streams in the statement, and return them as arguments of ``targets``."""
    supply, target, cp = map(list, zip(*rows.values(), strict=True))
    draw.table("streams", {"stream": list(rows), "supply": supply, "target": target, "CP": cp}, units=units)
    return {"supply": supply, "target": target, "cp": cp, "names": list(rows)}


def _four_streams(draw: Draw, h1_out: int = 160) -> dict[str, Any]:
    rows = {
        "H1": (draw("h1_in", 320, 380, step=10), draw("h1_out", 130, h1_out, step=10), draw("h1_cp", 15, 30, step=5)),
        "H2": (draw("h2_in", 250, 290, step=10), draw("h2_out", 120, 140, step=10), draw("h2_cp", 40, 60, step=5)),
        "C1": (draw("c1_in", 70, 100, step=10), draw("c1_out", 260, 300, step=10), draw("c1_cp", 20, 35, step=5)),
        "C2": (draw("c2_in", 180, 210, step=10), draw("c2_out", 280, 320, step=10), draw("c2_cp", 55, 80, step=5)),
    }
    return _show(draw, rows, _US)


def problem_table(draw: Draw) -> Problem:
    """The problem table"""
    table = _four_streams(draw, h1_out=290)  # H1 may end above the pinch, which changes the unit target
    approach = draw.choice("approach", [20, 30], unit="delta_degF")
    found = targets(**table, dt_min=approach)
    unshifted, doubled = found.at(0), found.at(2 * approach)
    net = found.cold_utility - found.hot_utility
    draw.require(len(found.pinches) == 1 and min(found.hot_utility, found.cold_utility, abs(net)) >= 500)
    draw.apart(found.hot_utility, unshifted.hot_utility, doubled.hot_utility, -net)
    draw.require(found.units != found.units_overall)
    pinch = found.pinches[0]
    return Problem(
        """Two hot and two cold streams may exchange heat with a minimum approach of {approach}. {streams}
        Find the least heating and cooling, the temperature of the hot streams at the pinch, and the target for the
        number of units (exchangers, heaters and coolers) in a network that uses no more than that.""",
        heating=Number(
            "Least heating",
            found.hot_utility,
            "kBtu/h",
            sensible=(500, 12_000),
            mistakes={
                "That is for an approach of zero; shift the temperatures first.": unshifted.hot_utility,
                "Shift each side by half the approach, not by all of it.": doubled.hot_utility,
                "That is the first law alone; some of the heat is too cold to use.": -net,
            },
        ),
        cooling=Number(
            "Least cooling",
            found.cold_utility,
            "kBtu/h",
            sensible=(500, 12_000),
            follows="heating + net",
            mistakes={"Cooling less heating is the streams' net surplus; check its sign.": found.hot_utility - net},
        ),
        pinch=Number(
            "Hot streams at the pinch",
            pinch.hot,
            "degF",
            tolerance=0,
            absolute=1,
            sensible=(150, 330),
            mistakes={
                "That is the shifted temperature; add half the approach.": pinch.hot - approach / 2,
                "That is the cold streams' temperature at the pinch.": pinch.cold,
            },
        ),
        unit_target=Number(
            "Unit target",
            found.units,
            tolerance=0,
            sensible=(5, 8),
            mistakes={"No unit may cross the pinch, so count each side of it separately.": found.units_overall},
        ),
        values={
            "net": net,
            "levels": found.grand_composite.temperature,
            "surpluses": np.diff(found.heat_flow).round(6),
            "above": found.units_by_region[0],
            "below": found.units_by_region[1],
        },
        hints=[
            "Lower the hot streams and raise the cold ones by half the approach, and sort all eight ends.",
            "Add up the intervals' surpluses from the top. The most negative total is the heating.",
            "On each side of the pinch, count the streams that have a duty there, add the utility, and take one off.",
        ],
        steps=[
            "The shifted temperatures are {levels} °F, and the surpluses between them are {surpluses} kBtu/h.",
            "The running total is lowest at the pinch, where the hot streams are at {pinch}. It takes {heating} "
            "to lift it to zero.",
            "The surpluses add up to {net} kBtu/h, so {cooling} leaves the bottom.",
            "The unit target is {above} above the pinch and {below} below it: {unit_target}.",
        ],
    )


def threshold(draw: Draw) -> Problem:
    """When does a heater become necessary?"""
    gas_in, gas_cp = draw("gas_in", 240, 290, step=5), draw("gas_cp", 8, 14, step=1)
    oil_in, oil_cp = draw("oil_in", 140, 170, step=5), draw("oil_cp", 30, 45, step=5)
    feed_out, feed_cp = draw("feed_out", 180, 210, step=5), draw("feed_cp", 16, 24, step=1)
    table = _show(
        draw, {"gas": (gas_in, 80, gas_cp), "oil": (oil_in, 70, oil_cp), "feed": (20, feed_out, feed_cp)}, _SI
    )
    narrow, wide = draw.given("narrow", 5, "delta_K"), draw.given("wide", 40, "delta_K")
    spare = gas_cp * (gas_in - oil_in)
    limit = spare / feed_cp - (feed_out - oil_in)
    draw.require(10 <= limit <= 30 and gas_in - feed_out > wide + 5)
    easy, hard = targets(**table, dt_min=narrow), targets(**table, dt_min=wide)
    draw.require(easy.hot_utility == 0)
    draw.apart(hard.hot_utility, (gas_cp + oil_cp) * (wide - limit))
    return Problem(
        """A gas and an oil are to be cooled, and a feed heated. {streams}
        At a minimum approach of {narrow} no hot utility is needed. How much cooling is? What is the largest minimum
        approach that still needs no hot utility, and how much is needed at {wide}?""",
        cooling=Number(
            "Cooling at the narrow approach",
            easy.cold_utility,
            "kW",
            sensible=(100, 6000),
            mistakes={
                "That is all the hot streams' duty; the feed takes most of it.": easy.cold_utility + easy.recovered
            },
        ),
        limit=Number(
            "Largest approach with no heating",
            limit,
            "delta_K",
            absolute=0.3,
            sensible=(10, 30),
            mistakes={"That is the gap at the hot end; the composite curves come closer at a kink.": gas_in - feed_out},
        ),
        heating=Number(
            "Heating at the wide approach",
            hard.hot_utility,
            "kW",
            tolerance=0.02,
            sensible=(100, 800),
            follows="slope * (wide - limit)",
            mistakes={
                "A wider approach moves the pinch along the feed, so it is the feed's CP that counts.": (
                    gas_cp + oil_cp
                )
                * (wide - limit)
            },
        ),
        values={"slope": feed_cp, "spare": spare, "kink": oil_in, "outlet": feed_out},
        hints=[
            "With no heating, the first law gives the cooling.",
            "Line up the composite curves at their hot ends. Where are they closest?",
        ],
        steps=[
            "With no heating, the cooling is the hot duty less the cold duty: {cooling}.",
            "The curves are closest where the oil enters, at {kink} °C. Above that the gas gives {spare} kW.",
            r"There the feed is at ${outlet} - {spare}/{slope}$ °C, which leaves a gap of {limit}.",
            r"Each further degree leaves {slope} kW of the feed unserved, so the wide approach needs {heating}.",
        ],
    )


def steam_levels(draw: Draw) -> Problem:
    """Is a low-pressure steam main worth laying?"""
    hot_in, hot_cp = draw("hot_in", 175, 195, step=5), draw("hot_cp", 22, 32, step=2)
    cold_out, cold_cp = draw("cold_out", 210, 240, step=10), draw("cold_cp", 8, 14, step=1)
    table = _show(draw, {"product": (hot_in, 50, hot_cp), "feed": (30, cold_out, cold_cp)}, _SI)
    boiling, duty = draw("boiling", 105, 120, step=5, unit="degC"), draw("duty", 1500, 2500, step=100, unit="kW")
    approach = draw.given("approach", 10, "delta_K")
    low = draw.given("low", 140, "degC")
    draw.given("high", 260, "degC")
    cheaper = draw("cheaper", 30, 60, step=5, unit="$/(kW yr)")
    charge = draw("charge", 30_000, 80_000, step=5000, unit="$/yr")
    found = targets(
        [*table["supply"], boiling],
        [*table["target"], boiling],
        [*table["cp"], None],
        approach,
        duty=[None, None, -duty],
    )
    load, net = largest_load(found, kind="hot", temperature=low), found.cold_utility - found.hot_utility
    in_pocket = found.hot_utility + hot_cp * (hot_in - low) - cold_cp * (cold_out + approach - low)
    draw.require(load > 300 and found.cold_utility > 200)
    draw.apart(load, in_pocket, found.hot_utility, by=0.05)
    draw.apart(charge, cheaper * load, by=0.06)
    return Problem(
        """A plant has two streams, and also a reboiler that takes {duty} at a constant {boiling}. {streams}
        The minimum approach is {approach}, for utilities too. All the heating now comes from steam that condenses at
        {high}. Steam that condenses at {low} would be cheaper by {cheaper}, but its main and the extra exchangers would
        cost {charge}. Find the least total heating and the most of it that the cheaper steam can supply, and
        decide.""",
        heating=Number(
            "Least total heating",
            found.hot_utility,
            "kW",
            sensible=(500, 3500),
            mistakes={"That is the first law alone; the product's heat below the reboiler cannot boil anything.": -net},
        ),
        low_steam=Number(
            "Most from the cheaper steam",
            load,
            "kW",
            sensible=(300, 2500),
            follows="heating - reserved",
            mistakes={
                "That reads the grand composite inside a pocket; take its least value above the steam.": in_pocket,
                "The cheaper steam is too cold for the top of the feed.": found.hot_utility,
            },
        ),
        lay=Choice(
            "Lay the main?",
            ["Yes", "No"],
            "Yes" if cheaper * load > charge else "No",
            follows={"Yes": "charge", "No": "cheaper * low_steam"},
        ),
        values={"reserved": found.hot_utility - load, "saving": cheaper * load},
        hints=[
            "The reboiler is a step in the cascade: all its duty is taken at one shifted temperature.",
            "Sketch the grand composite curve. What is the smallest heat flow anywhere above the cheaper steam?",
        ],
        steps=[
            "The cascade is lowest just below the reboiler, and needs {heating}.",
            "The top of the feed, beyond the product's reach, takes {reserved} kW, which only the "
            "hotter steam can give.",
            "Below that the product has heat to spare, which makes a pocket. The cheaper steam can supply the "
            "other {low_steam}.",
            r"That saves {saving:,.0f} \$/yr, against {charge}.",
        ],
    )


def column_pressure(draw: Draw) -> Problem:
    """At what pressure should the column run?"""
    table = _four_streams(draw)
    found = targets(**table, dt_min=draw.given("approach", 20, "delta_degF"))
    duty, span = draw("duty", 1200, 2600, step=100, unit="kBtu/h"), draw("span", 20, 30, step=10)
    draw.require(len(found.pinches) == 1 and min(found.hot_utility, found.cold_utility) > 500)
    pinch = found.pinches[0]
    lowered, raised = draw("lowered", 20, 50, step=5), draw("raised", 10, 50, step=5)
    tops = {"low": pinch.cold - lowered - span, "medium": pinch.cold - 5, "high": pinch.hot + raised}
    draw.require(tops["low"] >= 110)
    columns = {
        "pressure": list(tops),
        "condenser": list(tops.values()),
        "reboiler": [top + span for top in tops.values()],
    }
    draw.table("options", columns, units={"condenser": "degF", "reboiler": "degF"})
    heating = {
        name: place(found, heat_in=duty, t_in=top + span, heat_out=duty, t_out=top).hot_utility
        for name, top in tops.items()
    }
    alone, apart = found.hot_utility, found.hot_utility + duty
    draw.apart(heating["low"], heating["high"], apart)
    draw.apart(heating["high"], apart)
    draw.apart(alone, found.at(0).hot_utility, apart)
    parts: dict[str, Any] = {}
    for name, total in heating.items():
        mistakes = {"Off the pinch, the column can share its heat with the process.": apart} if name != "medium" else {}
        if total > 1.03 * alone:
            why = "This column takes heat above the pinch and returns it below."
            mistakes[why if name == "medium" else "The cascade has room for only part of the column's duty there."] = (
                alone
            )
        parts[name] = Number(
            f"Total heating at {name} pressure",
            total,
            "kBtu/h",
            sensible=(500, 15_000),
            follows=f"process + extra_{name}",
            mistakes=mistakes,
        )
    return Problem(
        """A process has these streams, and a minimum approach of {approach} for every exchanger. {streams}
        A column is to be added. Its reboiler takes {duty} and its condenser gives the same, each at one temperature,
        which depends on the pressure chosen: {options}
        Find the least heating for the process alone, and for process and column together at each pressure.
        Which pressure needs the least?""",
        process=Number(
            "Heating for the process alone",
            alone,
            "kBtu/h",
            sensible=(500, 12_000),
            mistakes={"That is for an approach of zero; shift the temperatures first.": found.at(0).hot_utility},
        ),
        **parts,
        choice=Choice(
            "Best pressure",
            list(tops),
            min(heating, key=heating.__getitem__),
            shuffle=False,
            follows={name: name for name in tops},
        ),
        values={
            "hot": pinch.hot,
            "cold": pinch.cold,
            **{f"extra_{name}": total - alone for name, total in heating.items()},
        },
        hints=[
            "The reboiler is a cold stream and the condenser a hot one; shift them like the others.",
            "Between those two temperatures the column takes its duty out of the cascade. Is that much flowing there?",
        ],
        steps=[
            "The process alone needs {process}, and is pinched at {hot}/{cold} °F.",
            "At medium pressure the column straddles the pinch, so all its duty is added: {medium}.",
            "Elsewhere it adds only what its duty exceeds the least heat flow between its reboiler "
            "and its condenser: "
            "{extra_low} kBtu/h at low pressure and {extra_high} kBtu/h at high, for totals of {low} and {high}.",
        ],
    )


def best_approach(draw: Draw) -> Problem:
    """Choose the minimum approach"""
    table = _four_streams(draw)
    steam = draw("steam", 12, 72, step=4, unit="$/yr/(kBtu/h)")
    water = draw.given("water", 2, "$/yr/(kBtu/h)")
    size, price = draw.given("size", 1000, "ft2"), draw("price", 16_000, 40_000, step=2000, unit="$/yr")
    services = [Utility("steam", "hot", 420, film=0.5), Utility("water", "cold", 60, film=0.15)]
    film = draw.choice("film", [0.06, 0.1, 0.16])
    cases = {name: targets(**table, dt_min=dt) for name, dt in (("narrow", 5), ("middle", 20), ("wide", 45))}
    draw.require(all(case.hot_utility > 0 and case.cold_utility > 0 for case in cases.values()))
    areas = [round(area_target(case, film=film, utilities=services).area, -1) for case in cases.values()]
    columns = {
        "case": list(cases),
        "approach": [5, 20, 45],
        "area": areas,
        "units": [case.units for case in cases.values()],
    }
    draw.table("cases", columns, units={"approach": "delta_degF", "area": "ft2"})
    net = cases["wide"].cold_utility - cases["wide"].hot_utility
    parts: dict[str, Any] = {}
    totals, capitals = {}, {}
    for name, case in cases.items():
        draw.apart(case.hot_utility, case.at(2 * case.dt_min).hot_utility)
        parts[f"heating_{name}"] = Number(
            f"Least heating, {name}",
            case.hot_utility,
            "kBtu/h",
            sensible=(1, 14_000),
            mistakes={"Shift each side by half the approach, not by all of it.": case.at(2 * case.dt_min).hot_utility},
        )
    for (name, case), area in zip(cases.items(), areas, strict=True):
        running = steam * case.hot_utility + water * case.cold_utility
        capitals[name] = case.units * price * (area / case.units / size) ** 0.65
        totals[name], one_shell = running + capitals[name], running + price * (area / size) ** 0.65
        draw.apart(totals[name], one_shell)
        parts[f"total_{name}"] = Number(
            f"Total annual cost, {name}",
            totals[name],
            "$/yr",
            sensible=(5e4, 1.5e6),
            follows=f"steam * heating_{name} + water * (heating_{name} + net) + capital_{name}",
            mistakes={
                "Share the area among the units first: many small exchangers cost more than one large one.": one_shell
            },
        )
    best, *others = sorted(totals, key=totals.__getitem__)
    draw.apart(totals[best], *(totals[name] for name in others), by=0.025)
    return Problem(
        """Three minimum approaches are being considered for these streams. {streams}
        The targets for area and units, heaters and coolers included, have been worked out: {cases}
        Heating costs {steam} and cooling {water}. An exchanger of {size} costs {price}, and cost goes as area to the
        power 0.65. Take the units of a network to be equal in area. Find the least heating and the total annual cost
        of each case, and choose.""",
        **parts,
        choice=Choice(
            "Cheapest case", list(cases), best, shuffle=False, follows={name: f"total_{name}" for name in cases}
        ),
        values={"net": net, **{f"capital_{name}": capital for name, capital in capitals.items()}},
        hints=[
            "The cooling is the heating plus the streams' net surplus, whatever the approach.",
            r"The capital is $N$ times the cost of one exchanger of area $A/N$.",
        ],
        steps=[
            "Three problem tables give {heating_narrow}, {heating_middle} and {heating_wide}. The net surplus "
            "is {net} kBtu/h.",
            r"The exchangers cost {capital_narrow:,.0f} \$/yr (narrow), {capital_middle:,.0f} \$/yr (middle) and "
            r"{capital_wide:,.0f} \$/yr (wide).",
            "With the utilities, the totals are {total_narrow}, {total_middle} and {total_wide}.",
        ],
    )
