"""Set 12: flowsheet simulation."""

import math
from collections.abc import Mapping
from typing import Any

from douglas_kit import properties
from douglas_kit.homework import Choice, Choices, Draw, Number, Numbers, Problem, heavy


def where_to_tear(draw: Draw) -> Problem:
    """One tear for three loops."""
    blocks = "ABCDEFG"
    spans = [(draw(f"to_{i}", 0, 3, step=1), draw(f"from_{i}", 3, 6, step=1)) for i in range(3)]
    shared = range(max(start for start, _ in spans), min(stop for _, stop in spans))
    draw.require(len(set(spans)) == 3 and len(shared) > 0)
    pairs = [(i, i + 1) for i in range(6)] + [(stop, start) for start, stop in spans]
    order = sorted(range(9), key=lambda i: draw(f"place_{i}", 0, 9999, step=1))
    names = [f"S{n + 1}" for n in range(9)]
    draw.table(
        "streams",
        {"Stream": names, "From": [blocks[pairs[i][0]] for i in order], "To": [blocks[pairs[i][1]] for i in order]},
    )
    name_of = {i: name for name, i in zip(names, order, strict=True)}
    tears = sorted(name_of[i] for i in shared)
    return Problem(
        """The feed of a plant enters block A, and its product leaves block G. These streams join the blocks, and
        form three recycle loops.
        {streams}""",
        tears=Choices(
            "Tick every stream that, torn alone, opens all the loops",
            names,
            tears,
            shuffle=False,
            mistakes={"A recycle stream lies on its own loop only.": name_of[6]},
        ),
        hints=[
            "Sketch the blocks in a row from A to G, and draw the streams that run backwards.",
            "List the streams of each loop, and see which are in every list.",
        ],
        steps=[
            f"Three streams run backwards: {', '.join(sorted(name_of[i] for i in (6, 7, 8)))}. Each closes one loop.",
            f"The loops all pass from {blocks[shared[0]]} to {blocks[shared[-1] + 1]}, through {', '.join(tears)}.",
        ],
    )


def reactions_in_turn(draw: Draw) -> Problem:
    """A conversion reactor by hand."""
    flows = [draw("hydrogen", 1500, 2200, step=50), draw("benzene", 20, 50, step=2), draw("toluene", 300, 420, step=10)]
    names = ["hydrogen", "benzene", "toluene", "diphenyl"]
    draw.table("feed", {"Chemical": names, "Flow": [*flows, 0]}, units={"Flow": "lbmol/h"})
    first, second = draw("first", 0.6, 0.85, step=0.05), draw("second", 0.03, 0.08, step=0.005)
    made = first * flows[2]

    def outlet(coupled: float, per_mole: float = 0.5) -> list[float]:
        return [flows[0] - made + per_mole * coupled, flows[1] + made - coupled, flows[2] - made, per_mole * coupled]

    coupled = second * (flows[1] + made)
    return Problem(
        """A reactor block applies two reactions in turn, the second to what the first leaves. First, toluene +
        hydrogen → benzene + methane converts {first} of the toluene. Then 2 benzene → diphenyl + hydrogen
        converts {second} of the benzene. Apart from methane, the feed is: {feed}""",
        outlet=Numbers(
            "Outlet flows",
            dict(zip(names, outlet(coupled), strict=True)),
            "lbmol/h",
            sensible=(1, 2500),
            mistakes={
                "The second reaction acts on the benzene after the first, not on the feed's.": outlet(
                    second * flows[1]
                ),
                "Two moles of benzene give one of diphenyl.": outlet(coupled, 1),
                "The benzene in the feed reacts too.": outlet(second * made),
            },
        ),
        values={"made": made, "coupled": coupled, "found": outlet(coupled)},
        hints=["Write down the whole stream after the first reaction."],
        steps=[
            "The first reaction turns {made:.1f} lbmol/h of toluene into benzene.",
            "The second uses {coupled:.2f} lbmol/h of benzene, and makes half as much diphenyl and hydrogen.",
            "The outlet is {found} lbmol/h.",
        ],
    )


def slow_purge(draw: Draw) -> Problem:
    """How far from converged?"""
    inert, purge = draw("inert", 4, 30, step=1, unit="lbmol/h"), draw("purge", 0.02, 0.08, step=0.005)
    target, tolerance = draw.choice("target", [0.01, 0.005, 0.002]), draw.choice("tolerance", [0.0001, 0.0002])
    exact = math.log(target) / math.log(1 - purge)
    error = tolerance / (purge + tolerance)
    return Problem(
        """An inert enters a gas loop at {inert}, and leaves only in the purge, which takes {purge:%} of the
        gas. The loop is torn at the reactor inlet, just after the fresh feed joins it, and solved by direct
        substitution from a guess of zero. So the first pass gives the fresh flow alone.

        Find the steady flow, and the passes needed to come within {target:%} of it.

        A second run is stopped when the result of a pass is only {tolerance:%} above the guess that went into it.
        How far is that guess below the steady flow?""",
        steady=Number(
            "Steady flow of inert at the tear",
            inert / purge,
            "lbmol/h",
            sensible=(30, 2000),
            mistakes={"That is the flow in the recycle, before the fresh feed joins it.": inert / purge - inert},
        ),
        passes=Number(
            "Passes needed",
            math.ceil(exact),
            tolerance=0,
            absolute=4,
            sensible=(20, 500),
            mistakes={"Use natural logarithms throughout.": math.log10(target) / -purge},
        ),
        error=Number(
            "True error of that guess, as a percentage of the steady flow",
            100 * error,
            "%",
            tolerance=0.02,
            sensible=(0.05, 3),
            mistakes={"The change on a pass is far smaller than the error left.": 100 * tolerance},
        ),
        hints=["After $n$ passes the fraction still missing is $(1 - p)^n$.", "A pass changes $x$ by $p (x^* - x)$."],
        steps=[
            "The purge must carry all that enters: ${inert}/{purge}$ = {steady}.",
            r"$n = \ln {target} / \ln(1 - {purge})$, rounded up, is {passes}.",
            "Put $p (x^* - x) = {tolerance} x$. Then $1 - x/x^* = {tolerance} / ({purge} + {tolerance})$ = {error}.",
        ],
    )


def wegstein_step(draw: Draw) -> Problem:
    """One accelerated step for two chemicals."""
    names = ["methane", "toluene"]
    start = [draw("methane", 1500, 2200, step=100), draw("toluene", 40, 70, step=10)]
    change = [draw("methane_change", 100, 200, step=50), draw("toluene_change", 20, 40, step=10)]
    slopes = [draw("methane_slope", 0.9, 0.96, step=0.02), draw("toluene_slope", 0.3, 0.6, step=0.1)]
    one = [x + step for x, step in zip(start, change, strict=True)]
    two = [round(x + step * s) for x, step, s in zip(one, change, slopes, strict=True)]
    columns = {"First guess": start, "Result of pass 1": one, "Result of pass 2": two}
    draw.table("passes", {"Chemical": names, **columns}, units=dict.fromkeys(columns, "lbmol/h"))
    free = [s / (s - 1) for s in slopes]
    bounded = [max(q, -5) for q in free]

    def ahead(weights: list[float]) -> list[float]:
        return [q * x + (1 - q) * f for q, x, f in zip(weights, one, two, strict=True)]

    return Problem(
        """A tear stream has had two passes of direct substitution, so the result of pass 1 was the guess for
        pass 2. {passes}

        Make the next guess by Wegstein's method, for each chemical separately, with $q$ kept from $-5$ to 0.""",
        q=Numbers(
            "The weight q, after bounding",
            dict(zip(names, bounded, strict=True)),
            sensible=(-5, 0),
            mistakes={"Keep q within its bounds.": free, "Those are the slopes; $q = s/(s - 1)$.": slopes},
        ),
        guess=Numbers(
            "Next guess",
            dict(zip(names, ahead(bounded), strict=True)),
            "lbmol/h",
            sensible=(50, 4000),
            mistakes={
                "Use the bounded q.": ahead(free),
                "The weight q goes with the guess, and 1 - q with the result.": ahead([1 - q for q in bounded]),
            },
        ),
        values={"slopes": slopes, "weights": bounded, "found": ahead(bounded)},
        hints=["The slope is the change in the result over the change in the guess."],
        steps=[
            "The slopes are {slopes}, so $q = s/(s - 1)$ gives {weights} after bounding.",
            "Then $q x + (1 - q) f$, with the guess and result of pass 2, is {found} lbmol/h.",
        ],
    )


def polytropic_compressor(draw: Draw) -> Problem:
    """A compressor block by hand."""
    flow, inlet = draw("flow", 2000, 5000, step=100, unit="lbmol/h"), draw("inlet", 90, 120, step=5, unit="degF")
    suction, discharge = (
        draw("suction", 200, 300, step=10, unit="psia"),
        draw("discharge", 480, 600, step=10, unit="psia"),
    )
    k, efficiency = draw("k", 1.28, 1.38, step=0.02), draw("efficiency", 0.7, 0.8, step=0.02)
    mechanical = draw("mechanical", 0.8, 0.92, step=0.02)
    cp, ratio = draw.given("gas_constant", 1.986, "Btu/(lbmol degF)") * k / (k - 1), discharge / suction
    rise, ideal = ((inlet + 459.67) * (ratio ** ((k - 1) / (k * eta)) - 1) for eta in (efficiency, 1))
    brake = flow * cp * rise / 2544.4 / mechanical
    return Problem(
        r"""A centrifugal compressor takes {flow} of ideal gas from {inlet} and {suction} to {discharge}. The
        gas has a constant $k = C_p/C_v$ = {k}. The *polytropic* efficiency $\eta$ is {efficiency}, so the
        absolute temperature rises in the ratio $(P_2/P_1)^m$, with $m = (k - 1)/(k \eta)$. The mechanical
        efficiency is {mechanical}; that loss does not heat the gas. Take $R$ = {gas_constant}.""",
        outlet=Number(
            "Outlet temperature",
            inlet + rise,
            "degF",
            tolerance=0,
            absolute=3,
            sensible=(150, 500),
            mistakes={
                "That is the isentropic temperature; the lost work heats the gas.": inlet + ideal,
                "The mechanical loss does not heat the gas.": inlet + rise / mechanical,
            },
        ),
        brake=Number(
            "Brake power",
            brake,
            "hp",
            tolerance=0.015,
            sensible=(500, 8000),
            mistakes={
                "That is the power into the gas; allow for the mechanical loss.": brake * mechanical,
                "The polytropic efficiency is already in the temperature rise.": brake / efficiency,
            },
            follows="flow * 1.986 * k / (k - 1) * (outlet - inlet) / 2544.4 / mechanical",
        ),
        hints=[r"For an ideal gas $C_p = R k/(k - 1)$, and all the work into the gas appears as $C_p \Delta T$."],
        steps=[
            "$T_2 = T_1 (P_2/P_1)^m$, in absolute temperatures, gives {outlet}.",
            r"The gas takes $F C_p \Delta T$. Divide by {mechanical}, and by 2544 Btu/h for each hp: {brake}.",
        ],
    )


def colder_flash(draw: Draw) -> Problem:
    """Does chilling the flash drum pay?"""
    names = ["hydrogen", "methane", "benzene", "toluene"]
    flows = [
        draw(n, low, high, step=10)
        for n, low, high in zip(names, [1300, 2000, 220, 70], [1800, 2600, 320, 120], strict=True)
    ]
    draw.table("feed", {"Chemical": names, "Flow": flows}, units={"Flow": "lbmol/h"})
    warm, cold = draw("warm", 100, 120, step=5, unit="degF"), draw("cold", 50, 70, step=5, unit="degF")
    pressure, purge = draw("pressure", 400, 520, step=10, unit="psia"), draw("purge", 0.1, 0.16, step=0.01)
    price, cost = draw.given("price", 9.04, "$/lbmol"), draw("cost", 140000, 300000, step=10000, unit="$/yr")

    def benzene(temperature_f: float, eos: str) -> float:
        feed = dict(zip(names, flows, strict=True))
        return properties.flash(feed, (temperature_f + 459.67) / 1.8, pressure * 6894.757, eos).vapor["benzene"]

    before, after = benzene(warm, "srk"), benzene(cold, "srk")
    saving = purge * (before - after) * price * 8150
    draw.apart(cost, saving, by=0.05)
    other = "That is Peng-Robinson's answer; use SRK."
    return Problem(
        """This stream enters a flash drum at {pressure:native}. {feed} Simulate the drum with the SRK
        equation, at {warm:native} and at {cold:native}. The feed's own temperature does not affect the split, so give
        it any.

        A purge takes {purge:%} of the vapour, and its benzene, worth {price}, is lost for 8150 h/yr. Chilling
        the drum would cost {cost}. Take the feed to the drum as unchanged, and count only the benzene.""",
        before=Number(
            "Benzene in the warm vapour", before, "lbmol/h", sensible=(10, 80), mistakes={other: benzene(warm, "pr")}
        ),
        after=Number(
            "Benzene in the cold vapour", after, "lbmol/h", sensible=(3, 30), mistakes={other: benzene(cold, "pr")}
        ),
        saving=Number(
            "Value of the benzene saved",
            saving,
            "$/yr",
            tolerance=0.02,
            sensible=(5e4, 8e5),
            mistakes={"Only the purged part of the vapour is lost.": saving / purge},
            follows="purge * (before - after) * price * 8150",
        ),
        chill=Choice(
            "Chill the drum?",
            ["Yes", "No"],
            "Yes" if saving > cost else "No",
            shuffle=False,
            follows={"Yes": "cost", "No": "saving"},
        ),
        hints=["Build a `Flowsheet` with one feed and one `Flash`, as at the start of the lesson."],
        steps=[
            "The vapour holds {before} of benzene when warm, and {after} when cold.",
            r"It saves ${purge} \times ({before} - {after}) \times {price} \times 8150$ = {saving}, against {cost}.",
        ],
    )


@heavy
def true_hydrogen_ratio(draw: Draw) -> Problem:
    """The HDA plant with its hydrogen ratio put right."""
    from douglas_kit.simulation.hda import hda_flowsheet

    production = draw("production", 250, 268, step=2, unit="lbmol/h")
    ratio = draw("ratio", 4.8, 5.4, step=0.1)
    found = []
    for counted in (["benzene", "toluene", "diphenyl"], ["toluene"]):
        plant = hda_flowsheet()
        plant.specify("production", lambda s: s["S08"].total, production, vary="S13", bounds=(100, 400))

        def measure(streams: Mapping[str, Any], counted: list[str] = counted) -> float:
            return streams["S16"]["hydrogen"] / sum(streams["S16"][name] for name in counted)

        plant.specify("hydrogen ratio", measure, ratio, vary=("Purge", "fraction"), bounds=(0.02, 0.6))
        solution = plant.solve()
        found.append((solution.settings["hydrogen ratio"], solution.reports["Compressor"]))
    (purge, machine), (loose_purge, loose_machine) = found
    brake = machine["brake_hp"]
    # Set clear of the answer, since to reject a draw would mean simulating again.
    rating = draw.given("motor", 10 * round(brake * draw.choice("size", [0.88, 0.93, 1.07, 1.12]) / 10), "hp")
    toluene_only = "That ratio counts toluene alone; add the recycled benzene and diphenyl."
    return Problem(
        """`hda_flowsheet()`, in `douglas_kit.simulation.hda`, returns the plant of the lesson with its two
        specifications, named "production" and "hydrogen ratio". Specifying a name again replaces it.

        Make the total flow of S08 {production:native}, by varying the toluene feed. Make the ratio of hydrogen
        to *all three aromatics together* in S16 equal to {ratio}, by varying the purge fraction. Change nothing
        else. A spare compressor with a brake power of {motor} is on offer.""",
        purge=Number("Purge fraction", purge, sensible=(0.05, 0.25), mistakes={toluene_only: loose_purge}),
        brake=Number(
            "Brake power of the compressor",
            brake,
            "hp",
            sensible=(150, 700),
            mistakes={toluene_only: loose_machine["brake_hp"], "That is the indicated power.": machine["indicated_hp"]},
        ),
        enough=Choice(
            "Is the spare compressor enough?",
            ["Yes", "No"],
            "Yes" if rating > brake else "No",
            shuffle=False,
            follows={"Yes": "brake", "No": "motor"},
        ),
        hints=[
            "Call `specify` twice, as in the lesson, whose bounds will do. The measure is any function of the streams.",
            'Look in `solution.settings` and `solution.reports["Compressor"]`.',
        ],
        steps=[
            "With both specifications replaced, the purge fraction is {purge}.",
            "The compressor's report gives {brake}, against the spare's {motor}.",
        ],
    )
