"""Set 01: Process synthesis and the decision hierarchy."""

import math

from douglas_kit.homework import Choice, Draw, Number, Numbers, Ordering, Problem, Text

# Decisions at levels 1 to 5.
DECISIONS = [
    ["Make the product in batches", "Run at steady state all year", "Share the plant between products, in campaigns"],
    ["Purge part of the light gas", "Let an inert feed impurity pass through", "Sell the by-product as fuel"],
    ["Use two reactors", "Feed the reactor an excess of one reactant", "Dilute the reactor feed to limit its heating"],
    [
        "Take the lightest liquid off first",
        "Scrub the flash vapour with oil",
        "Draw the product as a column sidestream",
    ],
    [
        "Warm the feed with the effluent",
        "Boil one column with the condenser of another",
        "Raise steam from hot effluent",
    ],
]
ERRORS = {"order of magnitude": 0.40, "study": 0.25, "preliminary": 0.12, "definitive": 0.06, "detailed": 0.03}


def decision_order(draw: Draw) -> Problem:
    """Five decisions, five levels."""
    order = [draw.choice(f"level_{level}", options) for level, options in enumerate(DECISIONS, 1)]
    draw.table("decisions", {"Decision": sorted(order)})
    needs = "It needs the flow and temperature of every stream"
    cheap, unneeded = "Exchangers and fuel always cost least", "It cannot change which alternative is best"
    return Problem(
        """A design meeting has produced five decisions about a new process, one from each level of the hierarchy.
        Put them in the order in which you would take them. {decisions}""",
        order=Ordering(
            "From level 1 to level 5", sorted(order), order,
            mistakes={
                "Heat integration needs the columns' streams, so it follows separation.": [
                    *order[:3],
                    order[4],
                    order[3],
                ],
                "Settle what crosses the plant's boundary before looking inside.": [
                    order[0],
                    order[2],
                    order[1],
                    *order[3:],
                ],
            },
        ),
        reason=Choice(
            "Why does heat integration come where it does?", [needs, cheap, unneeded], needs,
            mistakes={
                "They can cost a great deal. The order is set by what each level must know.": cheap,
                "It can, and that is why we keep a list of alternatives to come back to.": unneeded,
            },
        ),
        hints=[
            "Start outside the plant and work inwards.",
            "For each decision, ask which flows you must already know.",
        ],
        steps=[
            "Batch or continuous: {level_1}.",
            "Input-output structure: {level_2}.",
            "Recycle structure, which includes the reactors: {level_3}.",
            "Separation system: {level_4}.",
            "Heat integration, last because it needs every stream's flow and temperature: {level_5}.",
        ],
    )  # fmt: skip


def estimate_band(draw: Draw) -> Problem:
    """How good an estimate do we need?"""
    first = draw("first", 4_000_000, 20_000_000, step=100_000, unit="$")
    rival = draw.given("rival", round(first * draw.choice("ratio", [1.09, 1.2, 1.45, 1.9]), -4), "$")
    apart = (rival - first) / (rival + first)
    enough = next(name for name, error in ERRORS.items() if error < apart)
    one_band = next(name for name, error in ERRORS.items() if first * (1 + error) < rival)
    return Problem(
        """Two flowsheets are estimated to need investments of {first} and {rival}. Treat the error of an estimate
        as a band either side of it: order of magnitude ±40 %, study ±25 %, preliminary ±12 %, definitive ±6 %,
        detailed ±3 %. Suppose that better estimates would keep the same central values.""",
        highest=Number(
            "Top of the cheaper flowsheet's band, as a study estimate", 1.25 * first, "$",
            mistakes={
                "The band is 25 % each way, not 25 % in all.": 1.125 * first,
                "Add 25 % of the estimate itself.": first / 0.75,
            },
            sensible=(4e6, 3e7),
        ),
        touching=Number(
            "Error, the same percentage for both, at which the two bands just touch", 100 * apart, "%",
            mistakes={"Both estimates have a band, not only the cheaper.": 100 * (rival / first - 1)}, sensible=(3, 40),
        ),
        enough=Choice(
            "Roughest class whose bands do not overlap", list(ERRORS), enough, shuffle=False,
            mistakes={"The dearer estimate has a band too.": one_band} if one_band != enough else {},
        ),
        hints=[
            "The bands touch when the top of one equals the bottom of the other.",
            "Solve $C_1 (1 + e) = C_2 (1 - e)$.",
        ],
        steps=[
            "A study estimate may be 25 % low: 1.25 × {first} = {highest}.",
            "The bands touch when $C_1 (1 + e) = C_2 (1 - e)$, so $e = (C_2 - C_1)/(C_2 + C_1)$ = {touching}.",
            f"The roughest class with a smaller error than that is *{enough}*.",
        ],
    )  # fmt: skip


def count_flowsheets(draw: Draw) -> Problem:
    """Counting flowsheets."""
    options = [
        draw(f"options_{level}", low, high, step=1)
        for level, low, high in [(2, 3, 6), (3, 3, 8), (4, 8, 20), (5, 10, 30)]
    ]
    draw.table("choices", {"Level": [2, 3, 4, 5], "Options": options})
    every, stepwise = math.prod(options), sum(options)
    return Problem(
        """A continuous process has these numbers of options at each level. Any option can go with any other.
        {choices} One designer costs every complete flowsheet. Another costs each option of level 2 once, keeps only
        the best, then does the same at level 3, and so on down.""",
        every=Number(
            "Complete flowsheets", every, tolerance=0.005,
            mistakes={"Each option combines with every option of the other levels, so they multiply.": stepwise},
            sensible=(500, 30_000),
        ),
        stepwise=Number(
            "Costings that the second designer makes", stepwise, tolerance=0,
            mistakes={"Only one option survives each level, so the counts add.": every}, sensible=(20, 70),
        ),
        risk=Text(
            "In two or three sentences: how might the second designer miss the best flowsheet, and what would "
            "you do about it?",
            """An option is judged before the costs of later levels are known, so the winner at level 2 may need a
            dear separation that its rival avoids. Keep a list of the rejected options, and return to any whose
            potential, where it was dropped, is still above the final potential of the chosen design.""",
        ),
        hints=[
            "Draw the first two levels as a tree.",
            "How many branches does the second designer carry into each level?",
        ],
        steps=[
            "Every combination: {options_2} × {options_3} × {options_4} × {options_5} = {every}.",
            "One level at a time: {options_2} + {options_3} + {options_4} + {options_5} = {stepwise}.",
        ],
    )  # fmt: skip


def first_potential(draw: Draw) -> Problem:
    """A ceiling in ten minutes."""
    output = draw("output", 80, 300, step=5, unit="lbmol/h")
    share = draw("share", 0.80, 0.92, step=0.01)
    price = draw("price", 24, 36, step=0.5, unit="$/lbmol")
    cost = draw("cost", 9, 14, step=0.25, unit="$/lbmol")
    fuel = draw("fuel", 4, 6, step=0.25, unit="$/lbmol")
    feed = output / share
    potential = 8150 * (price * output + fuel * (feed - output) - cost * feed)
    no_credit = potential - 8150 * fuel * (feed - output)
    draw.apart(potential, no_credit, 8150 * (price - cost) * output)
    return Problem(
        """A plant is to make {output} of P by the reaction A → P, for 8150 hours a year. All unreacted A is
        recycled. Of the A that is used, {share:%} becomes P; the rest becomes W, mole for mole. P sells for
        {price}, A costs {cost}, and W is worth {fuel} as fuel.""",
        feed=Number(
            "Fresh feed of A", feed, "lbmol/h",
            mistakes={"More A is needed than P is made: divide by the share.": output * share}, sensible=(80, 400),
        ),
        potential=Number(
            "Economic potential at level 2", potential, "$/yr", tolerance=0.015,
            mistakes={
                "The by-product has a value as fuel.": no_credit,
                "The plant runs 8150 hours a year, not 8760.": potential * 8760 / 8150,
                "The A that becomes W must be bought too.": 8150 * (price - cost) * output,
            },
            follows="8150*(price*output + fuel*(feed - output) - cost*feed)", sensible=(4e6, 7e7),
        ),
        limit=Number(
            "Price of A at which that potential is zero", cost + potential / 8150 / feed, "$/lbmol",
            mistakes={"That is the rise in price; add the present price.": potential / 8150 / feed},
            follows="cost + potential/(8150*feed)", sensible=(18, 36),
        ),
        hints=[
            "Draw one box, with A going in and P and W coming out.",
            "The potential is what leaves less what enters.",
        ],
        steps=[
            "Fresh A is {output} ÷ {share} = {feed}; what does not become P leaves as W.",
            r"$EP_2 = 8150\,[{price} \times {output} + {fuel}\,({feed} - {output}) - {cost} \times {feed}]$ = "
            r"{potential}.",
            "Spread that over a year's A and add it to the price: {limit}.",
        ],
    )  # fmt: skip


def where_to_stop(draw: Draw) -> Problem:
    """Where would you have stopped?"""
    start = draw("start", 600_000, 2_400_000, step=20_000, unit="$/yr")
    items = {
        "Reboiler steam": 4,
        "Recycle compressor": 3,
        "Furnace and its fuel": 5,
        "Reactor": 3,
        "Column shells and trays": 4,
        "Feed-effluent exchanger": 5,
    }
    costs = [draw(f"item_{index}", 160_000, 560_000, step=10_000, unit="$/yr") for index in range(6)]
    draw.table("costs", {"Item": list(items), "Cost": costs}, units={"Cost": "$/yr"})
    by_level = [sum(cost for cost, at in zip(costs, items.values(), strict=True) if at == level) for level in (3, 4, 5)]
    left = [start - sum(by_level[:count]) for count in (1, 2, 3)]
    draw.require(left[-1] < 0 and min(map(abs, left)) >= 50_000)
    output = draw("output", 20_000_000, 60_000_000, step=1_000_000, unit="lb/yr")
    stop = next(f"level {level}" for level, value in zip((3, 4, 5), left, strict=True) if value < 0)
    return Problem(
        """A process makes {output} and has $EP_2$ = {start}. Someone designed all of it before adding up any costs,
        and listed these yearly costs in no particular order. {costs} Assign each to its level, counting a column's
        utilities with the column, and redo the study as it should have gone.""",
        potentials=Numbers(
            "Economic potential after each level", dict(zip(["level 3", "level 4", "level 5"], left, strict=True)),
            "$/yr",
            mistakes={
                "Each potential starts from the one before, not from level 2.": [start - cost for cost in by_level]
            },
            sensible=(-3e6, 2.4e6),
        ),
        stop=Choice(
            "First level at which this alternative fails", ["level 3", "level 4", "level 5"], stop, shuffle=False
        ),
        rise=Number(
            "Rise in the product's price that would bring the final potential to zero", -left[-1] / output, "$/lb",
            mistakes={"The potential at level 2 already pays for part of these costs.": sum(costs) / output},
            sensible=(0.0005, 0.15),
        ),
        hints=[
            "Reactors and recycles are level 3, separations level 4, and the other heating and cooling level 5.",
            "Each level starts from the potential that the one before left.",
        ],
        values=dict(zip(["third", "fourth", "fifth", "ep3", "ep4", "ep5"], by_level + left, strict=True)),
        steps=[
            "In dollars a year, the reactor and compressor cost {third}; the columns and their steam {fourth}; and the "
            "furnace and exchanger {fifth}.",
            f"From {{start}}, that leaves {{ep3}}, then {{ep4}}, then {{ep5}}. The first negative value is at {stop}.",
            "Divide the final shortfall by {output}: {rise}.",
        ],
    )  # fmt: skip


def screening_budget(draw: Draw) -> Problem:
    """Is a quick look worth its price?"""
    ideas = draw("ideas", 100, 300, step=20)
    good = draw.choice("good", [0.05, 0.10])
    full = draw("full", 60_000, 120_000, step=5000, unit="$")
    quick = draw("quick", 10_000, 40_000, step=2000, unit="$")
    fooled = draw("fooled", 0.2, 0.6, step=0.05)
    missed = draw("missed", 0.1, 0.4, step=0.05)
    passed = ideas * (good * (1 - missed) + (1 - good) * fooled)
    found, spent = ideas * good * (1 - missed), ideas * quick + passed * full
    direct, staged = full / good, spent / found
    draw.apart(direct, staged, by=0.08)
    options = ["screen first", "study every idea in full"]
    return Problem(
        """A research group has {ideas} ideas, of which {good:%} are sound. A full study costs {full} and always
        tells whether an idea is sound. A quick screen costs {quick}, but it passes {fooled:%} of the unsound ideas
        and rejects {missed:%} of the sound ones. Every idea that passes then gets a full study. There is no
        shortage of ideas, so the group wants the least cost for each sound idea that it confirms. Use expected
        numbers, without rounding them.""",
        direct=Number(
            "Cost per sound idea, with no screen", direct, "$",
            mistakes={"The studies of unsound ideas must be paid for too.": full}, sensible=(5e5, 3e6),
        ),
        passed=Number(
            "Ideas that pass the screen", passed,
            mistakes={"Unsound ideas get through as well.": found}, sensible=(15, 200),
        ),
        staged=Number(
            "Cost per sound idea confirmed, with the screen", staged, "$",
            mistakes={
                "Some sound ideas were rejected, so fewer are confirmed.": spent / (ideas * good),
                "Every idea pays for the screen.": passed * full / found,
            },
            follows="(ideas*quick + passed*full)/(ideas*good*(1 - missed))", sensible=(2e5, 4e6),
        ),
        policy=Choice(
            "The better policy", options, options[staged > direct],
            follows=dict(zip(options, ["staged", "direct"], strict=True)),
        ),
        hints=[
            "Follow the sound and the unsound ideas separately.",
            "Divide all the money spent by the sound ideas left at the end.",
        ],
        values={"found": found, "spent": spent},
        steps=[
            "With no screen, each sound idea costs {full} ÷ {good} = {direct}.",
            "The screen passes {found} sound ideas and {fooled:%} of the unsound ones: {passed} in all.",
            "Screens and studies cost {spent} dollars, or {staged} for each sound idea.",
            f"The better policy is to {options[staged > direct]}.",
        ],
    )  # fmt: skip


def two_routes(draw: Draw) -> Problem:
    """Must we design the second route?"""
    output = draw("output", 100, 250, step=10, unit="lbmol/h")
    price = draw("price", 38, 46, step=0.5, unit="$/lbmol")
    cost_a = draw("cost_a", 14, 20, step=0.5, unit="$/lbmol")
    cost_b = draw("cost_b", 7, 11, step=0.25, unit="$/lbmol")
    share_a, share_b = draw("share_a", 0.88, 0.96, step=0.01), draw("share_b", 0.75, 0.9, step=0.01)
    plant = draw("plant", 3_000_000, 9_000_000, step=100_000, unit="$/yr")
    sold = 8150 * output
    ceiling_a, ceiling_b = sold * (price - cost_a / share_a), sold * (price - 2 * cost_b / share_b)
    final_a = ceiling_a - plant
    draw.require(ceiling_a > 1.05 * ceiling_b and min(final_a, ceiling_b) > 0.3 * sold * price)
    draw.apart(final_a, ceiling_b, by=0.08)
    drop, carry_on, build = "drop route B", "take route B through the next levels", "choose route B now"
    return Problem(
        """We want {output} of P, worth {price}, for 8150 hours a year. Route A is A → P: A costs {cost_a}, and
        {share_a:%} of what is bought ends up in the product. Route B is 2 B → P: B costs {cost_b}, and {share_b:%}
        of what is bought ends up in the product. Wastes have no value or cost.

        Route A has been designed in full, and its levels 3 to 5 cost {plant}. Nothing has been designed for route
        B.""",
        final_a=Number(
            "Potential of route A after level 5", final_a, "$/yr", tolerance=0.02,
            mistakes={"That is its potential at level 2; subtract the later levels.": ceiling_a}, sensible=(5e6, 7e7),
        ),
        ceiling_b=Number(
            "Potential of route B at level 2", ceiling_b, "$/yr", tolerance=0.02,
            mistakes={
                "Each mole of P takes two of B.": sold * (price - cost_b / share_b),
                "Some of the B that is bought is wasted.": sold * (price - 2 * cost_b),
            },
            sensible=(5e6, 7e7),
        ),
        decision=Choice(
            "What next?", [drop, carry_on, build], carry_on if ceiling_b > final_a else drop,
            mistakes={"Route B has not paid for any equipment yet, so its figure is only a ceiling.": build},
            follows={drop: "ceiling_b", carry_on: "final_a"},
        ),
        hints=[
            "No later level can raise a potential above its value at level 2.",
            "Compare the best that B could do with what A does.",
        ],
        steps=[
            r"Route A: $8150 \times {output}\,({price} - {cost_a}/{share_a}) - {plant}$ = {final_a}.",
            r"Route B: $8150 \times {output}\,({price} - 2 \times {cost_b}/{share_b})$ = {ceiling_b}.",
            "Route B's ceiling is above what route A achieves, so B might still win and must be designed."
            if ceiling_b > final_a
            else "Even with free equipment route B would lose, so it can be dropped without being designed.",
        ],
    )  # fmt: skip
