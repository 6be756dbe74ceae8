"""Set 04: Input data; batch or continuous."""

import math

import numpy as np

from douglas_kit.homework import Choice, Draw, Formula, Number, Problem, Text
from douglas_kit.shortcuts import selectivity

# A brief: the range of its flow in lbmol/h, what else is known, the decision, and the reason.
BRIEFS = [
    (
        40,
        200,
        "is the plant's only product, with steady demand for decades; the reaction takes seconds",
        "continuous",
        "the output is large",
    ),
    (
        0.1,
        0.6,
        "is the plant's only product, with steady demand for decades; it is a clean liquid, made in minutes",
        "batch",
        "the output is small",
    ),
    (
        3,
        6,
        "is a clean liquid, made in minutes, that customers will want for only about two years",
        "batch",
        "the market",
    ),
    (
        3,
        6,
        "has steady demand for decades, but forms as a sticky slurry that fouls equipment within hours",
        "batch",
        "operating problems",
    ),
]


def lab_report(draw: Draw) -> Problem:
    """Reading a laboratory run."""
    fed = draw("fed", 200, 400, step=10)
    left = draw("left", 60, 160, step=2)
    made = draw("made", 30, 140, step=1)
    output = draw("output", 50, 200, step=5, unit="lbmol/h")
    x, s = 1 - left / fed, 2 * made / (fed - left)
    draw.require(0.55 < x < 0.8 and 0.7 < s < 0.95)
    return Problem(
        """A catalyst makes a dimer, 2 A → D, and some tar. In one run {fed} mol of A went in, and {left} mol of A
        and {made} mol of D came out. Define selectivity so that it would be 1 if there were no tar.

        A plant is to make {output} of D with the same reactor performance, recycling all the unreacted A.""",
        conversion=Number(
            "Conversion", x, mistakes={"That is the fraction that did not react.": 1 - x}, sensible=(0.5, 0.8)
        ),
        selectivity=Number(
            "Selectivity", s,
            mistakes={
                "Each mole of D holds two of A.": s / 2,
                "That is the yield; divide by the A converted, not the A fed.": s * x,
            },
            follows="2*made/(fed*conversion)", sensible=(0.7, 0.95),
        ),
        fresh=Number(
            "Fresh A that the plant buys", 2 * output / s, "lbmol/h",
            mistakes={
                "That is the reactor's feed; the unreacted A is recycled, not bought.": 2 * output / (s * x),
                "Each mole of D takes two of A.": output / s,
            },
            follows="2*output/selectivity", sensible=(100, 600),
        ),
        recycle=Number(
            "A recycled", 2 * output / s * (1 - x) / x, "lbmol/h", tolerance=0.015,
            mistakes={
                "The unreacted fraction applies to the whole reactor feed, not to the fresh feed.": 2
                * output
                / s
                * (1 - x),
                "That is the whole reactor feed.": 2 * output / (s * x),
            },
            follows="fresh*(1 - conversion)/conversion", sensible=(25, 500),
        ),
        hints=["Count everything in moles of A.", "At steady state, the fresh A equals the A that reacts."],
        steps=[
            "$x = 1 - {left}/{fed}$ = {conversion}.",
            r"$S = 2 \times {made}/({fed} - {left})$ = {selectivity}.",
            r"The plant buys $2 \times {output}/S$ = {fresh}. The reactor is fed that over $x$, and $1 - x$ of it "
            r"returns: {recycle}.",
        ],
    )  # fmt: skip


def batch_or_continuous(draw: Draw) -> Problem:
    """Batch or continuous?"""
    low, high, brief, mode, reason = draw.choice("case", BRIEFS)
    draw.given("brief", brief)
    flow = draw("flow", low, high, step=(high - low) / 20, unit="lbmol/h")
    mass = draw("mass", 90, 180, step=2)
    yearly = flow * mass * 8150
    draw.given("small", 1_000_000, "lb/yr")
    draw.given("large", 10_000_000, "lb/yr")
    return Problem(
        """Sales of a product of molar mass {mass} are expected to equal {flow} for 8150 hours a year. It
        {brief}.

        Plants are usually batch below {small} and continuous above {large}. Between those sizes, other things
        decide.""",
        yearly=Number(
            "Yearly output", yearly, "lb/yr",
            mistakes={
                "Multiply the moles by the molar mass.": flow * 8150,
                "Use 8150 hours, not 8760.": flow * mass * 8760,
            },
            sensible=(5e4, 3e8),
        ),
        mode=Choice("The plant that is built should be", ["batch", "continuous"], mode, shuffle=False),
        reason=Choice("The deciding reason", [each[-1] for each in BRIEFS], reason),
        hints=[
            "Place the output against the two sizes first.",
            "If it falls between them, look at the market and at how the material behaves.",
        ],
        steps=[
            r"${flow} \times {mass} \times 8150$ = {yearly}.",
            f"The plant should be {mode}. The deciding reason: {reason}.",
        ],
    )  # fmt: skip


def series_reactor(draw: Draw) -> Problem:
    """Tube or tank?"""
    k1 = draw("k1", 1.0, 3.0, step=0.1, unit="1/h")
    k2 = draw("k2", 0.2, 0.9, step=0.05, unit="1/h")
    x = draw("x", 0.4, 0.65, step=0.05)
    ratio = k2 / k1
    draw.require(0.15 < ratio < 0.5)
    tube, tank = (
        selectivity.series(conversion=x, rate_ratio=ratio, reactor=kind) for kind in ("plug flow", "stirred tank")
    )
    top = selectivity.best_yield_conversion(rate_ratio=ratio)
    return Problem(
        """The first-order reactions A → B → C have rate constants $k_1$ = {k1} and $k_2$ = {k2}. The feed is pure A
        and B is the product. The plant will run at a conversion of {x}.""",
        tube=Number(
            "Selectivity in plug flow", tube,
            mistakes={"That is the yield; divide by the conversion.": tube * x, "That is for a stirred tank.": tank},
            sensible=(0.7, 0.97),
        ),
        tank=Number(
            "Selectivity in one stirred tank", tank,
            mistakes={"That is the yield; divide by the conversion.": tank * x, "That is for plug flow.": tube},
            sensible=(0.5, 0.92),
        ),
        top=Number(
            "Conversion of greatest yield in plug flow", top,
            mistakes={
                "That is the fraction of A left.": 1 - top,
                "That is for a stirred tank.": selectivity.best_yield_conversion(
                    rate_ratio=ratio, reactor="stirred tank"
                ),
            },
            sensible=(0.7, 0.9),
        ),
        matching=Formula(
            "Conversion at which a stirred tank has selectivity S, with k = k2/k1", "(1 - S)/(1 - S + k*S)",
            {"S": (0.6, 0.95), "k": (0.1, 0.6)},
            mistakes={"That is the fraction of A left.": "k*S/(1 - S + k*S)"},
        ),
        hints=[
            "Only the ratio $\\kappa = k_2/k_1$ matters.",
            "For the last part, solve $S = (1 - x)/(1 - x + \\kappa x)$ for $x$.",
        ],
        values={"ratio": ratio},
        steps=[
            r"$\kappa$ = {ratio}. In plug flow, $S = [(1 - x)^\kappa - (1 - x)]/[(1 - \kappa) x]$ = {tube}.",
            r"In a tank, $S = (1 - x)/(1 - x + \kappa x)$ = {tank}. Solved for $x$, this is "
            r"$(1 - S)/(1 - S + \kappa S)$.",
            r"The plug-flow yield peaks at $x = 1 - \kappa^{1/(1 - \kappa)}$ = {top}.",
        ],
    )  # fmt: skip


def fit_selectivity(draw: Draw) -> Problem:
    """Fitting five runs."""
    a, b = draw("true_a", 0.006, 0.014, step=0.001), draw("true_b", 1.2, 1.7, step=0.05)
    x = np.array([0.4, 0.5, 0.6, 0.7, 0.8])
    noise = np.array([draw(f"noise_{run}", 0.94, 1.06, step=0.01) for run in range(5)])
    s = np.round(1 - noise * a / (1 - x) ** b, 4)
    draw.table("runs", {"Conversion": x, "Selectivity": s})
    floor = draw.choice("floor", [0.95, 0.96, 0.97])
    fit = selectivity.fit(conversion=x, selectivity=s)
    highest = 1 - (fit.a / (1 - floor)) ** (1 / fit.b)
    draw.require(0.55 < highest < 0.78)
    return Problem(
        r"""A chemist reports these runs. {runs} Fit $S = 1 - a/(1 - x)^b$ by ordinary least squares of $\ln(1 - S)$
        against $\ln(1 - x)$, using all five. The plant needs a selectivity of at least {floor}.""",
        b=Number(
            "Exponent b", fit.b, mistakes={"That is the slope of the line, which is −b.": -fit.b}, sensible=(1, 1.9)
        ),
        a=Number(
            "Coefficient a", fit.a, tolerance=0.02,
            mistakes={
                "That is the intercept, ln a.": math.log(fit.a),
                "Undo a natural logarithm with e, not 10.": 10 ** math.log(fit.a),
            },
            sensible=(0.004, 0.02),
        ),
        highest=Number(
            "Highest conversion that your fit allows", highest,
            mistakes={"That is 1 − x.": 1 - highest}, follows="1 - (a/(1 - floor))^(1/b)", sensible=(0.5, 0.8),
        ),
        trust=Text(
            "A colleague wants to use your fit at a conversion of 0.95. What would you tell them?",
            """The data end at 0.8, and the form of the curve is only a convenience: other forms fit as well and
            differ widely at 0.95, where this one is falling steeply. If the design points there, price the
            uncertainty in raw material and ask for a run at that conversion.""",
        ),
        hints=[
            r"$\ln(1 - S) = \ln a - b \ln(1 - x)$ is a straight line.",
            "`numpy.polyfit(..., 1)` returns the slope, then the intercept.",
        ],
        steps=[
            "The line's slope is $-b$, so $b$ = {b}. Its intercept is $\\ln a$, so $a$ = {a}.",
            "Setting $S$ = {floor} gives $x = 1 - [a/(1 - S)]^{1/b}$ = {highest}, which lies among the data.",
        ],
    )  # fmt: skip


def yield_or_profit(draw: Draw) -> Problem:
    """The chemist's best, or ours?"""
    x = [0.3, 0.5, 0.7, 0.85, 0.95]
    ratio = draw("ratio", 0.15, 0.6, step=0.01)
    s = [round(selectivity.series(conversion=each, rate_ratio=ratio), 3) for each in x]
    draw.table("runs", {"Conversion": x, "Selectivity": s})
    output = draw("output", 50, 200, step=5, unit="lbmol/h")
    fresh = draw("fresh", 10, 25, step=0.5, unit="$/lbmol")
    loop = draw("loop", 0.2, 4, step=0.1, unit="$/lbmol")
    yields = [one * other for one, other in zip(x, s, strict=True)]
    costs = [fresh / sel + loop * (1 - conv) / (sel * conv) for conv, sel in zip(x, s, strict=True)]
    chemist, engineer = int(np.argmax(yields)), int(np.argmin(costs))
    draw.apart(min(costs), sorted(costs)[1], by=0.015)
    draw.apart(max(yields), sorted(yields)[-2], by=0.015)
    draw.require(costs[chemist] > 1.15 * costs[engineer])
    names = [f"x = {each}" for each in x]
    saving = 8150 * output * (costs[chemist] - costs[engineer])
    return Problem(
        """A plant will make {output} of B by A → B, for 8150 hours a year; a side reaction makes worthless waste.
        Fresh A costs {fresh}. All unreacted A is recycled, at a cost of {loop} recycled. Count no other costs, and
        consider only the five conversions that were tested. {runs}""",
        chemist=Choice(
            "Run with the greatest yield", names, names[chemist], shuffle=False,
            mistakes={"That has the greatest selectivity; the yield is S x.": names[0]},
        ),
        at_top=Number(
            "Cost per unit of B at the greatest yield", costs[chemist], "$/lbmol",
            mistakes={"Unreacted A is recycled, not bought again.": fresh / yields[chemist]}, sensible=(12, 45),
        ),
        engineer=Choice(
            "Run with the least cost", names, names[engineer], shuffle=False,
            mistakes={"The greatest yield is cheapest only if unreacted A is thrown away.": names[chemist]},
        ),
        least=Number(
            "Cost per unit of B there", costs[engineer], "$/lbmol",
            mistakes={"Recycling costs money too.": fresh / s[engineer]}, sensible=(10, 35),
        ),
        saving=Number(
            "Yearly saving over running at the greatest yield", saving, "$/yr", tolerance=0.04,
            mistakes={"That is the saving in one hour.": saving / 8150}, follows="8150*output*(at_top - least)",
            sensible=(5e5, 2e7),
        ),
        hints=["Each mole of B needs $1/S$ of fresh A.", "Each mole of B sends $(1 - x)/(S x)$ round the loop."],
        values={"yields": yields, "costs": costs},
        steps=[
            f"The yields, $S x$, are {{yields}}. The greatest is at {names[chemist]}.",
            f"The costs, $c_A/S + c_R (1 - x)/(S x)$, are {{costs}} dollars per lbmol. The least is at "
            f"{names[engineer]}.",
            r"$8150 \times {output} \times ({at_top} - {least})$ = {saving}.",
        ],
    )  # fmt: skip


def batch_reactor(draw: Draw) -> Problem:
    """The price of standing still."""
    output = draw("output", 10_000, 40_000, step=1000, unit="lbmol/yr")
    k = draw("k", 0.3, 1.2, step=0.05, unit="1/h")
    x = draw("x", 0.8, 0.95, step=0.01)
    density = draw("density", 0.2, 0.5, step=0.02, unit="lbmol/ft3")
    downtime = draw("downtime", 1.5, 4, step=0.5, unit="h")
    time = -math.log(1 - x) / k
    tube, batch = output * time / (8150 * density * x), output * (time + downtime) / (7500 * density * x)
    return Problem(
        r"""We need {output} of B from the liquid reaction A → B. It is first order, with $k$ = {k}, so a conversion
        $x$ takes a time $\ln[1/(1 - x)]/k$. The feed holds {density} of A, the density does not change, and the
        conversion is to be {x}. A plug-flow reactor would run 8150 hours a year. A batch reactor would run 7500,
        and needs {downtime} in each cycle to be emptied, cleaned and filled. Give the volumes of liquid.""",
        time=Number(
            "Reaction time", time, "h",
            mistakes={"The logarithm is a natural one.": time / math.log(10)}, sensible=(1, 11),
        ),
        tube=Number(
            "Plug-flow volume", tube, "ft3",
            mistakes={"Only the fraction x of the feed becomes product.": tube * x},
            follows="output*time/(8150*density*x)", sensible=(3, 300),
        ),
        batch=Number(
            "Batch volume", batch, "ft3",
            mistakes={
                "Each cycle includes the downtime.": tube * 8150 / 7500,
                "The batch plant runs 7500 hours a year.": batch * 7500 / 8150,
            },
            follows="tube*8150/7500*(1 + downtime/time)", sensible=(8, 450),
        ),
        hints=["Find the volume of feed that must be treated in a year.", "How many batches fit into a year?"],
        values={"feed": output / (density * x)},
        steps=[
            r"$t_r = \ln[1/(1 - {x})]/{k}$ = {time}. A year's feed is ${output}/({density} \times {x})$ = {feed} ft³.",
            "The tube holds the hourly flow times $t_r$: {tube}.",
            "There are $7500/(t_r + t_d)$ batches a year, so each holds {batch}.",
        ],
    )  # fmt: skip


def one_vessel_or_three(draw: Draw) -> Problem:
    """One vessel or three?"""
    feed = draw("feed", 100_000, 400_000, step=10_000, unit="ft3/yr")
    heat, react, distil = (
        draw("heat", 1, 3, step=0.5, unit="h"),
        draw("react", 4, 9, step=0.5, unit="h"),
        draw("distil", 3, 7, step=0.5, unit="h"),
    )
    base = draw("base", 40_000, 80_000, step=2000, unit="$")
    size = draw.given("size", 100, "ft3")
    premium = draw("premium", 1.4, 2.6, step=0.1)
    total, longest = heat + react + distil, max(react, distil)
    small, large = feed * longest / 7500, feed * total / 7500
    three, one = 3 * base * (small / size) ** 0.6, premium * base * (large / size) ** 0.6
    draw.apart(three, one, by=0.05)
    options = ["one vessel", "three vessels"]
    return Problem(
        """A batch plant treats {feed} of liquid in 7500 hours. Each batch is heated for {heat}, reacts for {react}
        and is distilled for {distil}; these times include filling and emptying, and do not depend on its size.

        With a vessel for each step, three batches are in progress at once, and a new one starts as often as the
        slowest step allows. Each of the three vessels holds one whole batch. Or one vessel can do all three steps
        in turn.

        A vessel of {size} costs {base} installed, and cost goes with volume to the power 0.6. One that is fitted
        for all three steps costs {premium} times as much as a plain one of its size.""",
        small=Number(
            "Volume of each of three vessels", small, "ft3",
            mistakes={
                "The steps overlap, so the slowest alone sets the cycle.": large,
                "The slowest step sets the cycle, not the average.": large / 3,
            },
            sensible=(50, 500),
        ),
        large=Number(
            "Volume of the single vessel", large, "ft3",
            mistakes={"It is three times as large only if the steps take equal times.": 3 * small},
            sensible=(100, 1100),
        ),
        three=Number(
            "Cost of the three vessels", three, "$",
            mistakes={"That is one of the three.": three / 3}, follows="3*base*(small/size)^0.6", sensible=(8e4, 7e5),
        ),
        one=Number(
            "Cost of the single vessel", one, "$",
            mistakes={"The fittings for three steps raise its price.": one / premium},
            follows="premium*base*(large/size)^0.6", sensible=(5e4, 9e5),
        ),
        cheaper=Choice(
            "The cheaper plant", options, options[three < one],
            follows=dict(zip(options, ["one", "three"], strict=True)),
        ),
        hints=[
            "Find the time between batches for each plant.",
            "A batch is the yearly volume over the number of batches.",
        ],
        values={"longest": longest, "total": total},
        steps=[
            r"Three vessels start a batch every {longest} h, so each holds ${feed} \times {longest}/7500$ = {small}.",
            "One vessel starts a batch every {total} h, and holds {large}.",
            r"The costs are $3 \times {base}\,({small}/100)^{0.6}$ = {three} and "
            r"${premium} \times {base}\,({large}/100)^{0.6}$ = {one}.",
            f"The cheaper plant has {options[three < one]}.",
        ],
    )  # fmt: skip
