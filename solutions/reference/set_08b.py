"""Set 08: heat integration.

Area and networks. The tables are in SI, so that both editions agree with the network form.
"""

from functools import partial
from typing import Any

import numpy as np

from douglas_kit.homework import Choice, Design, Draw, Number, Problem
from douglas_kit.shortcuts.exchangers import log_mean
from douglas_kit.synthesis.networks import Match, Network, audit, break_loop, judge
from douglas_kit.synthesis.pinch import Targets, area_target, targets
from douglas_kit.views.network_form import network_form

_APPROACH = 10
_SI = {"supply": "degC", "target": "degC", "CP": "kW/K"}
# Indented like the statements that it ends, or Markdown would show their paragraphs as code.
_HOW = """

        Build it in the form, with loads in kW and shares to three figures. From code, give a list of matches in the
        order of the grid, hot end first, such as `[{"hot": None, "cold": "C1", "duty": 90}, {"hot": "H1",
        "cold": "C1", "duty": 250, "hot_share": 0.4}, ...]`; a heater has no hot stream and a cooler no cold one."""


def _streams(draw: Draw, **rows: tuple[float, float, float]) -> tuple[dict[str, Any], Targets]:
    """Put the streams in the statement; return them as arguments of ``targets``, and its result."""
    supply, target, cp = map(list, zip(*rows.values(), strict=True))
    draw.table("streams", {"stream": list(rows), "supply": supply, "target": target, "CP": cp}, units=_SI)
    table: dict[str, Any] = {"supply": supply, "target": target, "cp": cp, "names": list(rows)}
    return table, targets(**table, dt_min=draw.given("approach", _APPROACH, "delta_K"))


def _design(draw: Draw, table: dict[str, Any], example: list[Match], wrong: dict[str, list[Match]]) -> Design:
    """Any minimum-energy network with no more units than the example is right."""
    draw.require(all(match.duty >= 20 for match in example))
    rule = partial(judge, table=table, dt_min=_APPROACH, max_units=draw.given("most_units", len(example)))
    key = [match.as_json() for match in example]
    draw.require(audit(Network(targets(**table, dt_min=_APPROACH), key)).minimum_energy)
    return Design(
        "Your network",
        key,
        rule,
        widget=partial(network_form, table=table, dt_min=_APPROACH, heat="kW", temperature="°C"),
        mistakes={why: [match.as_json() for match in matches] for why, matches in wrong.items()},
        points=3,
    )


def finned_tubes(draw: Draw) -> Problem:
    """An area target with one poor film"""
    gas_in, gas_cp = draw("gas_in", 190, 230, step=10), draw("gas_cp", 20, 28, step=1)
    feed_cp, water_cp = draw("feed_cp", 6, 10, step=1), draw("water_cp", 25, 40, step=5)
    water_in, top = draw("water_in", 90, 110, step=10), draw("top", 150, 170, step=10)
    films = [draw("gas_film", 50, 90, step=10), draw("feed_film", 200, 400, step=50), 1000]
    rows: dict[str, Any] = {
        "stream": ["gas", "feed", "water"],
        "supply": [gas_in, 20, water_in],
        "target": [50, top, top],
        "CP": [gas_cp, feed_cp, water_cp],
        "h": films,
    }
    draw.table("streams", rows, units=_SI | {"h": "W/(m2 K)"})
    factor = draw.choice("factor", [2, 3, 4])
    found = targets(rows["supply"], rows["target"], rows["CP"], draw.given("approach", 10, "delta_K"))
    draw.require(found.hot_utility == 0 and found.cold_utility > 100 and found.at(15).hot_utility == 0)
    film = np.array(films) / 1000
    plain, finned = area_target(found, film=film), area_target(found, film=film * [factor, 1, 1]).area
    duties, means = np.diff(plain.edges), log_mean(*(plain.hot - plain.cold))
    one_mean = log_mean(plain.hot[0, 0] - 20, gas_in - top)
    lumped = float((plain.areas * means).sum() / one_mean)
    overcounted = float(duties[0] / means[0] * (1 / film[:2]).sum() + duties[1] / means[1] * (1 / film).sum())
    draw.apart(plain.area, lumped, overcounted, by=0.035)
    return Problem(
        """A gas heats a feed and some pressurized water. At a minimum approach of {approach} no hot utility is needed,
        and a cooler takes the coldest part of the gas's heat. The film coefficients h include fouling. {streams}
        Find the area target for vertical heat transfer between the three process streams, leaving out the cooler.
        What does it become if fins multiply the gas's h, per unit of bare tube, by {factor}?""",
        area=Number(
            "Area target",
            plain.area,
            "m2",
            tolerance=0.015,
            sensible=(300, 3500),
            mistakes={
                "One log mean cannot span a kink; cut the curves where the water enters.": lumped,
                "Divide each stream's own duty in the strip by its h, not the whole strip's duty.": overcounted,
            },
        ),
        finned=Number(
            "Area target with fins",
            finned,
            "m2",
            tolerance=0.015,
            sensible=(100, 2000),
            follows="area * ratio",
            mistakes={"The fins do nothing for the cold streams' resistance.": plain.area / factor},
        ),
        values={"ratio": finned / plain.area, "duties": duties, "means": means, "areas": plain.areas},
        hints=[
            "Line the curves up at the hot end, and cut them where the water enters: there are two strips.",
            r"In each strip, add $q/h$ over the streams in it, hot and cold, and divide by the log mean.",
        ],
        steps=[
            "From the cold end, the two strips carry {duties} kW with log means of {means} K.",
            r"Adding $q/h$ over the streams in each gives {areas} m², or {area} in all.",
            "With the gas's terms divided by {factor}, the total is {finned}. The poorest film sets the area.",
        ],
    )


def existing_network(draw: Draw) -> Problem:
    """Where does this network waste steam?"""
    h1 = draw("h1_in", 170, 220, step=10), draw("h1_out", 70, 90, step=10), draw("h1_cp", 2, 4, step=1)
    h2 = draw("h2_in", 150, 170, step=10), draw("h2_out", 50, 60, step=10), draw("h2_cp", 8, 12, step=1)
    c1 = draw("c1_in", 20, 30, step=10), draw("c1_out", 130, 150, step=10), draw("c1_cp", 6, 9, step=1)
    c2 = draw("c2_in", 90, 110, step=10), draw("c2_out", 160, 180, step=10), draw("c2_cp", 12, 16, step=1)
    _, found = _streams(draw, H1=h1, H2=h2, C1=c1, C2=c2)
    duty = [abs(supply - target) * cp for supply, target, cp in (h1, h2, c1, c2)]
    load = draw("load", 100, 300, step=20, unit="kW")
    draw.require(found.pinches == [(c2[0] + _APPROACH, c2[0])] and duty[2] > duty[0] and found.hot_utility >= 50)
    matches = [
        Match(None, "C2", duty[3] - load),
        Match("H2", "C2", load),
        Match(None, "C1", duty[2] - duty[0]),
        Match("H1", "C1", duty[0]),
        Match("H2", None, duty[1] - load),
    ]
    network = Network(found, matches)
    report = audit(network)
    penalty = {crossing.where: crossing.penalty for crossing in report.crossings}
    draw.require(report.valid and set(penalty) == {"E3", "E4", "E5"} and min(penalty.values()) >= 40)
    draw.apart(*sorted(penalty.values(), reverse=True))
    labels = {"E3": "the heater on C1", "E4": "the exchanger from H1 to C1", "E5": "the cooler on H2"}
    parts: dict[str, Any] = {}
    for (unit, label), name, match in zip(labels.items(), ("heater", "exchanger", "cooler"), matches[2:], strict=True):
        draw.apart(penalty[unit], match.duty)
        parts[name] = Number(
            f"Extra heating due to {label}",
            penalty[unit],
            "kW",
            sensible=(40, 800),
            mistakes={
                "That is its whole load; count only the part that breaks a pinch rule.": match.duty,
                "That counts the extra cooling as well; give the heating alone.": 2 * penalty[unit],
            },
        )
    draw.apart(found.hot_utility, found.at(0).hot_utility)
    return Problem(
        """A plant has these streams, and a minimum approach of {approach}. {streams}
        As it stands, H1 gives all its heat to C1, which then goes through a heater. H2 gives {load} to C2; then H2 goes
        through a cooler and C2 through a heater. Find the least heating that the streams need. Three units break the
        pinch rules: find what each adds to the heating, and say which a revamp should look at first.""",
        least=Number(
            "Least heating",
            found.hot_utility,
            "kW",
            sensible=(50, 1500),
            mistakes={"That is for an approach of zero; shift the temperatures first.": found.at(0).hot_utility},
        ),
        **parts,
        worst=Choice(
            "The largest waste is in",
            list(labels.values()),
            labels[max(penalty, key=penalty.__getitem__)],
            follows=dict(zip(labels.values(), ("-heater", "-exchanger", "-cooler"), strict=True)),
        ),
        values={
            "hot": c2[0] + _APPROACH,
            "cold": c2[0],
            "used": network.hot_utility,
            "excess": report.excess,
            "c1_warmed": network.exchangers[3].cold_out,
            "h2_cooled": network.exchangers[1].hot_out,
        },
        hints=[
            "Find the pinch, and then the temperatures between the units.",
            "Look for heating below the pinch, cooling above it, and heat passed from above it to below.",
            "Your three figures must add up to the heating used less the target.",
        ],
        steps=[
            "The problem table gives {least}, with the pinch at {hot}/{cold} °C. The plant uses {used} kW.",
            "C1 leaves the exchanger at {c1_warmed} °C, so heating it to {cold} °C is {heater} below the pinch.",
            "All that H1 gives above {hot} °C goes to C1 below the pinch: {exchanger}.",
            "H2 reaches its cooler at {h2_cooled} °C, so {cooler} is cooled above the pinch.",
            "The three add up to the excess, {excess} kW.",
        ],
    )


def first_network(draw: Draw) -> Problem:
    """Design a minimum-energy network"""
    pinch = draw("pinch", 130, 180, step=10)
    h1 = (
        pinch + draw("h1_above", 30, 50, step=10),
        pinch - draw("h1_below", 20, 30, step=10),
        draw("h1_cp", 4, 6, step=1),
    )
    h2 = pinch, pinch - draw("h2_below", 60, 80, step=10), draw("h2_cp", 10, 14, step=1)
    cold = pinch - _APPROACH
    c1 = (
        cold - draw("c1_below", 70, 100, step=10),
        cold + draw("c1_above", 20, 50, step=10),
        draw("c1_cp", 2, 3, step=1),
    )
    c2 = cold - draw("c2_below", 40, 60, step=10), cold + draw("c2_above", 40, 70, step=10), draw("c2_cp", 7, 9, step=1)
    table, found = _streams(draw, H1=h1, H2=h2, C1=c1, C2=c2)
    top, big, small = h1[2] * (h1[0] - pinch), c2[2] * (cold - c2[0]), h1[2] * (pinch - h1[1])
    rest = c1[2] * (cold - c1[0]) - small
    heaters = [Match(None, "C1", c1[2] * (c1[1] - cold)), Match(None, "C2", c2[2] * (c2[1] - cold) - top)]
    above, cooler = [*heaters, Match("H1", "C2", top)], Match("H2", None, h2[2] * (pinch - h2[1]) - big - rest)
    below = [Match("H2", "C2", big), Match("H1", "C1", small), Match("H2", "C1", rest)]
    wrong = {"H2 must meet C2 at the pinch, before it has cooled.": [*above, *below[::-1], cooler]}
    network = _design(draw, table, [*above, *below, cooler], wrong)
    draw.require(not judge(network.mistakes[next(iter(wrong))], table=table, dt_min=_APPROACH)[0])
    return Problem(
        """Design a network for these streams that keeps an approach of {approach}, uses the least heating and cooling,
        and has at most {most_units} units, heaters and coolers included. No stream needs to be split. {streams}"""
        + _HOW,
        network=network,
        values={
            "hot": pinch,
            "cold": cold,
            "heating": found.hot_utility,
            "cooling": found.cold_utility,
            "top": top,
            "big": big,
            "small": small,
            "rest": rest,
        },
        hints=[
            "Start at the pinch, and design each side by itself.",
            "At the pinch, the hot stream's CP must be the smaller above it and the larger below it.",
            "Give each match the smaller of its two remaining duties. Add the utilities last.",
        ],
        steps=[
            "The pinch is at {hot}/{cold} °C; the targets are {heating} kW of heating and {cooling} kW of cooling.",
            "Above it, only C2 has a CP as large as H1's. Match them for {top} kW, and finish both cold "
            "streams with heaters.",
            "Below it, only H2 has a CP as large as C2's: {big} kW ticks off C2. That leaves H1 for C1: {small} "
            "kW ticks off H1.",
            "Away from the pinch, H2 gives C1 its last {rest} kW, and a cooler finishes H2.",
        ],
    )


def split_stream(draw: Draw) -> Problem:
    """A network that needs a split"""
    cold, span = draw("cold", 70, 120, step=10), draw("span", 80, 120, step=10)
    pinch, hot_cp = cold + _APPROACH, draw("hot_cp", 8, 12, step=1)
    c1 = cold, cold + draw("c1_rise", 50, 90, step=10), draw("c1_cp", 4, 7, step=1)
    c2 = cold, cold + span + draw("c2_beyond", 10, 30, step=10), draw("c2_cp", 5, 9, step=1)
    h1 = pinch + span, pinch - draw("h1_below", 20, 40, step=10), hot_cp
    table, _ = _streams(draw, H1=h1, C1=c1, C2=c2)
    least, most = 1 - c2[2] / hot_cp, c1[2] / hot_cp
    first, total = c1[2] * (c1[1] - cold), hot_cp * span
    share = first / total
    draw.require(least > 0.05 and least + 0.02 < share < most - 0.02)
    draw.apart(least, c2[2] / hot_cp)
    draw.apart(most, c1[2] / (c1[2] + c2[2]))
    heater, cooler = (
        Match(None, "C2", c2[2] * (c2[1] - cold) - total + first),
        Match("H1", None, hot_cp * (pinch - h1[1])),
    )
    branches = [Match("H1", "C1", first, hot_share=share), Match("H1", "C2", total - first, hot_share=1 - share)]
    in_series = [heater, Match("H1", "C2", total - first), Match("H1", "C1", first), cooler]
    network = _design(
        draw, table, [heater, *branches, cooler], {"In series, the match at the pinch closes up.": in_series}
    )
    return Problem(
        """One hot stream is to heat two cold ones, with a minimum approach of {approach}. {streams}
        H1 must be split in two above the pinch, one branch for each cold stream. If both branches end at the pinch,
        what are the least and the greatest share of H1 that the CP rule allows in the branch to C1? Then design a
        network that uses the least heating and cooling and has at most {most_units} units, heaters and coolers
        included."""
        + _HOW,
        least=Number(
            "Least share to C1",
            least,
            absolute=0.005,
            sensible=(0.05, 0.6),
            mistakes={"That is the greatest share to C2; C1 gets the rest.": c2[2] / hot_cp},
        ),
        greatest=Number(
            "Greatest share to C1",
            most,
            absolute=0.005,
            sensible=(0.3, 0.9),
            mistakes={
                "A split in proportion to the cold CPs is allowed, but it is not the limit.": c1[2] / (c1[2] + c2[2])
            },
        ),
        network=network,
        values={"share": share, "first": first, "total": total, "heating": heater.duty, "cooling": cooler.duty},
        hints=[
            "Above the pinch, each branch's CP must not exceed that of its cold stream.",
            "Within that range, is there a share that ticks off a cold stream and so saves a heater?",
        ],
        steps=[
            "The branch to C1 may have at most C1's CP, a share of {greatest}. The other may have at most C2's, "
            "which leaves at least {least}.",
            "H1 gives {total} kW above the pinch and C1 needs {first} kW, so a share of {share:.3f} ticks off C1.",
            "The other branch goes to C2, and a heater adds {heating} kW. A cooler takes {cooling} kW below the pinch.",
        ],
    )


def small_cooler(draw: Draw) -> Problem:
    """Is the small cooler worth keeping?"""
    pinch, tail = draw("pinch", 110, 150, step=10), draw("tail", 10, 20, step=5)
    cold = pinch - _APPROACH
    h1 = pinch + draw("h1_above", 70, 100, step=10), pinch - tail, draw("h1_cp", 8, 14, step=1)
    h2 = pinch, pinch - draw("h2_below", 60, 80, step=10), draw("h2_cp", 30, 40, step=2)
    c1 = (
        cold - draw("c1_below", 50, 70, step=10),
        cold + draw("c1_above", 70, 90, step=10),
        draw("c1_cp", 15, 24, step=1),
    )
    _, found = _streams(draw, H1=h1, H2=h2, C1=c1)
    top, bottom, small = h1[2] * (h1[0] - pinch), c1[2] * (cold - c1[0]), h1[2] * tail
    loads = [c1[2] * (c1[1] - cold) - top, top, bottom, small, h2[2] * (pinch - h2[1]) - bottom]
    draw.require(min(loads) == small and loads.count(small) == 1)
    hots, colds = [None, "H1", "H2", "H1", "H2"], ["C1", "C1", "C1", None, None]
    network = Network(found, map(Match, hots, colds, loads))
    columns = {"from": [hot or "steam" for hot in hots], "to": [each or "water" for each in colds], "load": loads}
    draw.table("network", {"unit": network.names, **columns}, units={"load": "kW"})
    steam, water = draw("steam", 80, 160, step=10, unit="$/(kW yr)"), draw("water", 10, 20, step=5, unit="$/(kW yr)")
    saving = draw("saving", 8000, 24_000, step=1000, unit="$/yr")
    broken = break_loop(network, ["E4", "E2", "E3", "E5"])
    closest = broken.exchangers[1].approach or 0.0
    extra = c1[2] * (_APPROACH - closest)
    draw.require(extra > 30 and extra < 0.5 * (bottom - small))
    draw.apart(extra, small)
    draw.apart(saving, (steam + water) * extra, by=0.06)
    return Problem(
        """This minimum-energy network keeps an approach of {approach}. {streams} {network}
        C1 passes through E3, E2 and E1 in turn, and each hot stream meets its cooler last. Remove E4 by shifting its
        load round the loop, and find the smallest temperature difference in E2 (negative if the temperatures cross).
        Then restore the approach along a path from the heater to the cooler. Heating costs {steam} and cooling {water};
        doing without E4 saves {saving}, all changes of area included. Should it go?""",
        closest=Number(
            "Smallest difference in E2 after the shift",
            closest,
            "delta_K",
            absolute=0.2,
            sensible=(-5, 10),
            mistakes={"E3 has lost load too, so C1 reaches E2 colder than before.": _APPROACH - tail},
        ),
        extra=Number(
            "Extra heating that restores the approach",
            extra,
            "kW",
            tolerance=0.02,
            sensible=(30, 400),
            follows="cold_cp * (approach - closest)",
            mistakes={"The penalty is not the removed load; find how far C1's inlet to E2 must fall.": small},
        ),
        penalty=Number(
            "Yearly cost of the extra utilities",
            (steam + water) * extra,
            "$/yr",
            tolerance=0.02,
            sensible=(2000, 70_000),
            follows="(steam + water) * extra",
            mistakes={"Heat added along a path has to be taken out again; count the cooling too.": steam * extra},
        ),
        remove=Choice(
            "Remove E4?",
            ["Yes", "No"],
            "Yes" if saving > (steam + water) * extra else "No",
            follows={"Yes": "penalty", "No": "saving"},
        ),
        values={"cold_cp": c1[2], "small": small, "h1_out": h1[1], "c1_between": broken.exchangers[1].cold_in},
        hints=[
            "The loop runs E4, E2, E3, E5: both coolers use the same water.",
            "Without E4, H1 leaves E2 at its target. Only C1's temperature there can still be changed.",
        ],
        steps=[
            "Take {small} kW from E4 and E3, and add it to E2 and E5.",
            "H1 now leaves E2 at {h1_out} °C and C1 enters it at {c1_between} °C, a difference of {closest}.",
            "Along the path E1, E3, E5, each {cold_cp} kW taken from E3 lowers C1 by a degree, so {extra} "
            "restores the approach.",
            "Both utilities rise by that much, which costs {penalty}, against a saving of {saving}.",
        ],
    )
