"""Set 13: the whole procedure; solids, batch plants and operability."""

from itertools import permutations
from typing import Any

from douglas_kit.homework import Choice, Draw, Number, Numbers, Problem
from douglas_kit.shortcuts.operability import relative_gains
from douglas_kit.shortcuts.solids import crystallizer

_STEPS = ["reactor", "crystallizer", "dryer"]


def name_the_level(draw: Draw) -> Problem:
    """Where in the hierarchy?"""
    decisions = {
        "2. Input-output": [
            "Whether to purify a feed before it is processed.",
            "How many product streams leave the plant.",
        ],
        "3. Recycle structure": ["How many reactor systems are needed.", "Whether the reactor needs a heat carrier."],
        "4. Separation system": ["Which column comes first.", "Where to put a vapour recovery unit."],
        "5. Heat integration": [
            "Which hot stream heats which cold one.",
            "The minimum approach temperature of the network.",
        ],
    }
    levels = draw.choice("order", list(permutations(decisions)))
    parts: dict[str, Any] = {}
    for letter, level in zip("abcd", levels, strict=True):
        draw.given(letter, draw.choice(f"pick_{letter}", decisions[level]))
        parts[f"level_{letter}"] = Choice(f"Decision {letter}", list(decisions), level, shuffle=False, points=0.5)
    return Problem(
        "At which level of Douglas's hierarchy is each decision made?\n\n(a) {a}\n\n(b) {b}\n\n(c) {c}\n\n(d) {d}",
        **parts,
        hints=["Ask what is the least detailed flowsheet on which the decision could be drawn."],
        steps=[
            f"({letter}) belongs to level {level[0]}: {level[3:].lower()}."
            for letter, level in zip("abcd", levels, strict=True)
        ],
    )


def treatment_charge(draw: Draw) -> Problem:
    """A share of the site's treatment plant."""
    cost, by_flow = draw("cost", 600, 1500, step=50, unit="k$/yr"), draw("by_flow", 0.3, 0.6, step=0.05)
    flows = [draw("our_flow", 10000, 30000, step=1000), draw("other_flow", 150000, 300000, step=10000)]
    strengths = [draw("our_strength", 2000, 6000, step=250), draw("other_strength", 300, 800, step=50)]
    columns = {"Source": ["Our process", "Rest of the site"], "Flow": flows, "Oxygen demand, ppm by mass": strengths}
    draw.table("wastes", columns, units={"Flow": "lb/h"})
    flow_share, demand_share = flows[0] / sum(flows), 1 / (1 + flows[1] * strengths[1] / (flows[0] * strengths[0]))
    charge = cost * (by_flow * flow_share + (1 - by_flow) * demand_share)
    return Problem(
        """A treatment plant for these two wastes will cost {cost}. Of that, {by_flow:%} is shared in
        proportion to flow, and the rest in proportion to the total oxygen demand that each waste brings.
        {wastes}""",
        charge=Number(
            "Charge to our process",
            charge,
            "k$/yr",
            sensible=(20, 1000),
            mistakes={
                "Oxygen demand must be paid for as well as flow.": cost * flow_share,
                "The demand brought is the flow times its strength.": cost
                * (by_flow * flow_share + (1 - by_flow) * strengths[0] / sum(strengths)),
            },
        ),
        values={"flow_share": flow_share, "demand_share": demand_share},
        hints=["Find our share of the total flow, and our share of the total of flow times strength."],
        steps=[
            "We bring {flow_share:.4f} of the flow and {demand_share:.4f} of the oxygen demand.",
            "Weighting these by {by_flow} and the rest gives {charge}.",
        ],
    )


def pair_the_loops(draw: Draw) -> Problem:
    """Relative gains from two step tests."""
    moves = [draw("move_1", 2, 5, step=1), draw("move_2", 4, 10, step=2)]
    first = [draw("t_1", 3, 12, step=0.5), draw("t_2", -12, -3, step=0.5)]
    second = [draw("p_1", 1, 8, step=0.5), draw("p_2", 1, 8, step=0.5) * draw.choice("sign", [1, -1])]
    columns = {
        "Valve": ["1", "2"],
        "Opened by, % of travel": moves,
        "Temperature change": first,
        "Pressure change": second,
    }
    draw.table("tests", columns, units={"Temperature change": "delta_degF", "Pressure change": "psi"})
    gain = float(relative_gains(gains=[first, second])[0, 0]) if first[0] * second[1] != first[1] * second[0] else 9.0
    draw.require(0.15 < abs(gain) < 3 and abs(gain - 0.5) > 0.12 and abs(gain - 1) > 0.1)
    pairs = ["Valve 1 on temperature, valve 2 on pressure", "Valve 1 on pressure, valve 2 on temperature"]
    return Problem(
        """With no controllers running, each of two valves was opened a little in turn, and the plant was left
        to settle. {tests}

        Pair the loops on the relative gain that is positive and nearest to 1.""",
        gain=Number(
            "Relative gain of valve 1 on temperature",
            gain,
            sensible=(-4, 4),
            mistakes={
                "That is the relative gain of the other pairing.": 1 - gain,
                "Divide the gain with the other loop open by the gain with it closed.": 1 / gain,
            },
        ),
        pairing=Choice(
            "Which pairing?", pairs, pairs[gain < 0.5], shuffle=False, follows={pairs[0]: "1 - gain", pairs[1]: "gain"}
        ),
        hints=[r"$\lambda = g_{11} g_{22} / (g_{11} g_{22} - g_{12} g_{21})$. Keep the signs."],
        values={"other": 1 - gain},
        steps=[
            "Each gain is a change over the valve's move. The moves cancel, so the changes can be used as they stand.",
            r"$\lambda = g_{11} g_{22} / (g_{11} g_{22} - g_{12} g_{21})$ = {gain}.",
            r"The other pairing has $1 - \lambda$ = {other:.3f}. Take the one that is positive and nearer to 1.",
        ],
    )


def cold_start(draw: Draw) -> Problem:
    """A heater for running, and for starting."""
    cp = draw("cp", 15000, 40000, step=1000, unit="Btu/(h degF)")
    cold, inlet = draw("cold", 80, 120, step=10, unit="degF"), draw("inlet", 550, 750, step=25, unit="degF")
    rise, effectiveness = draw("rise", 50, 100, step=10, unit="delta_degF"), draw("effectiveness", 0.7, 0.82, step=0.02)
    margin = draw("margin", 0.3, 1.0, step=0.1)
    starting = cp * (inlet - cold) * (1 - effectiveness)
    running = starting - cp * effectiveness * rise
    draw.require(running > 0.35 * starting)
    draw.apart(running * (1 + margin), starting, by=0.06)
    return Problem(
        """A feed at {cold} passes through an exchanger and then a heater, and enters an adiabatic reactor at
        {inlet}. Reaction warms it by {rise}, and it returns through the exchanger's other side. Both sides have
        a heat-capacity flow of {cp}. The exchanger raises the feed by {effectiveness} of the difference between
        its two inlet temperatures.

        At start-up, the reactor inlet must be held at {inlet} at full flow with no reaction yet. It is proposed
        to size the heater {margin:%} above its normal duty.""",
        running=Number(
            "Normal duty of the heater",
            running,
            "Btu/h",
            tolerance=0.02,
            sensible=(2e5, 1e7),
            mistakes={"In normal running the effluent is hotter than the reactor inlet.": starting},
        ),
        starting=Number(
            "Duty at start-up",
            starting,
            "Btu/h",
            tolerance=0.015,
            sensible=(5e5, 1.5e7),
            mistakes={"The exchanger still recovers heat from the unreacted stream.": cp * (inlet - cold)},
        ),
        enough=Choice(
            "Is the proposed heater enough?",
            ["Yes", "No"],
            "Yes" if running * (1 + margin) > starting else "No",
            shuffle=False,
            follows={"Yes": "starting", "No": "running * (1 + margin)"},
        ),
        values={"preheated": cold + effectiveness * (inlet + rise - cold), "proposed": running * (1 + margin)},
        hints=["Find the temperature at which the feed leaves the exchanger, with and without the reaction."],
        steps=[
            "Normally the feed leaves the exchanger at {preheated:.1f} °F, so the heater gives {running}.",
            r"With no reaction it gives ${cp} \times ({inlet} - {cold})(1 - {effectiveness})$ = {starting}.",
            "The proposed heater gives {proposed:,.0f} Btu/h, which must be at least that.",
        ],
    )


def batch_plant(draw: Draw) -> Problem:
    """Storage, or vessels in parallel?"""
    rate, tanks = draw("rate", 100, 300, step=20), draw("tanks", 20000, 80000, step=5000, unit="$/yr")
    hours = [draw("reactor_h", 3, 6, step=1), draw("crystallizer_h", 10, 18, step=1), draw("dryer_h", 2, 5, step=1)]
    sizes = [draw(f"{step}_size", 3, 8, step=1) for step in _STEPS]
    draw.table("recipe", {"Step": _STEPS, "Hours": hours, "Litres per kg of product": sizes})

    def cost(cycles: list[float], crystallizers: int = 1) -> float:
        return sum(
            n * 300 * (size * rate * t) ** 0.6 for n, size, t in zip([1, crystallizers, 1], sizes, cycles, strict=True)
        )

    free = cost(hours)
    parallel = {f"{n}": cost([max(hours[0], hours[1] / n, hours[2])] * 3, n) for n in (1, 2, 3)}
    options = {"One crystallizer, with tanks": free + tanks} | {
        f"{n} in parallel, no tanks": v for n, v in parallel.items()
    }
    draw.apart(*sorted(options.values())[:2], by=0.025)
    return Problem(
        r"""A batch plant is to make {rate} kg/h in three steps. {recipe} A vessel of $V$ litres costs $300 \,
        V^{0.6}$ dollars a year.

        With tanks between the steps, each step has one vessel and runs on its own cycle; the tanks cost
        {tanks}. With no tanks, a batch passes whole from step to step on one common cycle. There is one reactor
        and one dryer, but up to three crystallizers may take batches in turn.""",
        free=Number(
            "The three vessels, when there are tanks",
            free,
            "$/yr",
            sensible=(5e4, 4e5),
            mistakes={
                "With storage, each vessel is sized on its own time.": parallel["1"],
                "Leave the tanks out of this part.": free + tanks,
            },
        ),
        parallel=Numbers(
            "All the vessels with no tanks, by number of crystallizers",
            parallel,
            "$/yr",
            sensible=(5e4, 6e5),
            points=2,
            mistakes={
                "Every crystallizer must be paid for.": [
                    cost([max(hours[0], hours[1] / n, hours[2])] * 3) for n in (1, 2, 3)
                ]
            },
        ),
        best=Choice("Which plant is cheapest?", list(options), min(options, key=options.__getitem__), shuffle=False),
        values={"found": list(parallel.values())},
        hints=[
            "Volume is size factor times rate times cycle time.",
            "The common cycle is the largest of the steps' times, each divided by its number of vessels.",
        ],
        steps=[
            "On their own cycles the vessels cost {free}, to which the tanks add {tanks}.",
            r"On a common cycle, with one, two and three crystallizers, they cost {found} \$/yr.",
            "Take the least of the four, counting the tanks with the first.",
        ],
    )


def wash_the_cake(draw: Draw) -> Problem:
    """A crystallizer limited by purity."""
    product = draw("product", 6000, 16000, step=500, unit="lb/h")
    solute, impurity = draw("solute", 0.16, 0.24, step=0.01), draw("impurity", 0.004, 0.008, step=0.001)
    solubility, wetness = draw("solubility", 0.3, 0.4, step=0.02), draw.choice("wetness", [0.05, 0.08, 0.1])
    allowed, factor = draw("allowed", 0.003, 0.005, step=0.0005), draw.choice("factor", [2, 2.5, 3])
    price, cost = draw("price", 4, 8, step=0.5, unit="$/1000 lb"), draw("cost", 200000, 700000, step=25000, unit="$/yr")
    limit = allowed / wetness
    draw.require(0.1 < impurity * solubility / (limit * solute) < 0.35)
    before, after = (
        crystallizer(product=product, solute=solute, impurity=impurity, solubility=solubility, liquor_impurity=c).feed
        for c in (limit, factor * limit)
    )
    saving = (before - after) * price / 1000 * 8150
    draw.apart(cost, saving, by=0.12)
    no_purge = {"The purge carries dissolved salt away too.": product / solute}
    draw.apart(after, product / solute)
    return Problem(
        """An evaporative crystallizer makes {product} of salt. Its feed holds, by mass, {solute:%} of salt and
        {impurity:%} of a soluble impurity; the rest is water. The mother liquor is saturated, at {solubility}
        of salt per unit mass of water, and part of it is purged.

        The cake holds {wetness} of water per unit mass of salt, with its dissolved impurity, which stays behind
        in the dryer. The product may hold {allowed} of impurity per unit mass of salt. Ignore the cake's liquor
        in the overall balances.

        Washing the cake would let the liquor be {factor} times as impure. Feed costs {price}, for 8150 h/yr.
        Washing costs {cost}, net of every effect but the saving in feed.""",
        limit=Number(
            "Most impurity per unit mass of water in the liquor, unwashed",
            limit,
            sensible=(0.01, 0.3),
            mistakes={"Only the water in the cake carries impurity into the product.": allowed},
        ),
        before=Number(
            "Feed without washing",
            before,
            "lb/h",
            sensible=(2e4, 2e5),
            mistakes=no_purge,
            follows="product / (solute - impurity * solubility / limit)",
        ),
        after=Number(
            "Feed with washing",
            after,
            "lb/h",
            sensible=(2e4, 2e5),
            mistakes=no_purge,
            follows="product / (solute - impurity * solubility / (factor * limit))",
        ),
        wash=Choice(
            "Wash the cake?",
            ["Yes", "No"],
            "Yes" if saving > cost else "No",
            shuffle=False,
            follows={"Yes": "cost", "No": "(before - after) * price / 1000 * 8150"},
        ),
        values={"saving": saving},
        hints=["The impurity balance gives the water in the purge, and that water is saturated with salt."],
        steps=[
            "Purity allows $c_i = {allowed}/{wetness}$ = {limit}.",
            "$F = P/(w_s - w_i c_s/c_i)$ is {before} unwashed, and {after} washed.",
            r"The feed saved is worth {saving:,.0f} \$/yr, against {cost}.",
        ],
    )
