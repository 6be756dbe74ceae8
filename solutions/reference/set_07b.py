"""Set 07, continued: azeotropes."""

from itertools import permutations

import numpy as np

from douglas_kit.homework import Choice, Draw, Number, Numbers, Problem


def nodes_and_saddles(draw: Draw) -> Problem:
    """A map from six K values."""
    order = draw.choice("order", ["PQR", "PRQ", "QPR", "QRP", "RPQ", "RQP"])
    pair, boils_low = draw.choice("pair", ["PQ", "PR", "QR"]), draw.choice("boils_low", [True, False])
    k = {}
    for host, trace in permutations("PQR", 2):
        volatile = boils_low if {trace, host} == set(pair) else order.index(trace) < order.index(host)
        k[trace, host] = draw(f"k_{trace}{host}", *((1.3, 3.5) if volatile else (0.3, 0.8)), step=0.1)
    draw.table(
        "traces",
        {"Nearly pure": [host for _, host in k], "Trace of": [t for t, _ in k], "K of the trace": [*k.values()]},
    )
    kinds = ["Unstable node", "Saddle", "Stable node"]
    corners = {host: kinds[sum(k[trace, host] > 1 for trace in "PQR" if trace != host)] for host in "PQR"}
    nodes = sum(kind != "Saddle" for kind in corners.values())
    azeotrope = "Saddle" if nodes == 3 else "Unstable node" if boils_low else "Stable node"
    return Problem(
        """Three liquids, P, Q and R, mix in all proportions and form just one azeotrope, a binary. The laboratory
        has measured the $K$ value of a trace of each in each of the others, at the boil. {traces} Classify the
        points of the residue-curve map, with the curves running toward higher temperature.""",
        p=Choice("Pure P", kinds, corners["P"], shuffle=False),
        q=Choice("Pure Q", kinds, corners["Q"], shuffle=False),
        r=Choice("Pure R", kinds, corners["R"], shuffle=False),
        between=Choice(
            "The azeotrope is between", ["P and Q", "P and R", "Q and R"], " and ".join(pair), shuffle=False
        ),
        azeotrope=Choice("The azeotrope", kinds, azeotrope, shuffle=False),
        boundary=Choice(
            "Is there a distillation boundary?", ["Yes", "No"], "Yes" if nodes == 3 else "No", shuffle=False
        ),
        values={
            "nodes": nodes,
            "corners": ", ".join(f"{host}: {kind.lower()}" for host, kind in corners.items()),
            "partners": " and ".join(pair),
            "extreme": "minimum" if boils_low else "maximum",
            "kind": azeotrope.lower(),
        },
        hints=[
            "A trace with K below 1 builds up as the pot boils, so the curve moves away from that corner.",
            "On an edge with no azeotrope, one trace has K above 1 and the other below. Then use the topological rule.",
        ],
        steps=[
            "A corner is an unstable node if both its K values are below 1, a stable node if both are above, "
            "else a saddle. So we have {corners}.",
            "An azeotrope's pair has both K values above 1 (minimum-boiling) or both below 1 (maximum-boiling). "
            "Here {partners} form a {extreme}-boiling one.",
            "Here $N_1$ = {nodes}, and $N_2 - S_2 + N_1 = 2$ says whether the azeotrope is a node or a saddle.",
            "A node that boils lowest is unstable, and one that boils highest is stable. So the azeotrope's kind is: "
            "{kind}. There is a boundary only if the azeotrope is a saddle.",
        ],
    )


def which_side(draw: Draw) -> Problem:
    """The products that a feed allows."""
    azeotrope = draw("azeotrope", 0.55, 0.75, step=0.01)
    draw("ketone", 100, 250, step=10, unit="lbmol/h")
    alcohol = draw("alcohol", 80, 300, step=10, unit="lbmol/h")
    water = draw("water", 40, 160, step=10, unit="lbmol/h")
    share = alcohol / (alcohol + water)
    draw.require(abs(share - azeotrope) > 0.08)
    wet = share < azeotrope
    overhead = alcohol / azeotrope if wet else water / (1 - azeotrope)
    pure = alcohol + water - overhead
    draw.apart(pure, overhead)
    return Problem(
        """A ketone boils below an alcohol and water, and forms no azeotrope with either. The alcohol and water form
        a minimum-boiling azeotrope whose mole fraction of alcohol is {azeotrope}. A straight boundary joins it to
        the ketone's corner. A feed holds {ketone} of ketone, {alcohol} of alcohol and {water} of water.

        One tall column takes off all the ketone, pure. A second splits what is left as far as distillation can.""",
        product=Choice(
            "Which pure product does the second column give, and where?",
            ["Water, at the bottom", "Alcohol, at the bottom", "Alcohol, at the top", "Water, at the top"],
            "Water, at the bottom" if wet else "Alcohol, at the bottom",
            mistakes={"The azeotrope boils below the alcohol, so it is the top product.": "Alcohol, at the top"},
        ),
        pure=Number(
            "Flow of that pure product",
            pure,
            "lbmol/h",
            tolerance=0.02,
            mistakes={
                "The azeotrope takes some of it overhead.": water if wet else alcohol,
                "That is the distillate.": overhead,
            },
            sensible=(10, 300),
        ),
        values={"share": share, "overhead": overhead},
        hints=[
            "Removing ketone moves the mixture straight away from the ketone's corner. Where does it meet the edge?"
        ],
        steps=[
            "Without the ketone, the mole fraction of alcohol is {share:.3f}, against the azeotrope's {azeotrope}.",
            "The azeotrope goes overhead, with all of whichever component is short: {overhead:.1f} lbmol/h in all.",
            "The rest, {pure}, is the high boiler of the feed's region.",
        ],
    )


def first_stage(draw: Draw) -> Problem:
    """Start a stripping profile."""
    alpha = np.array([draw("alpha_a", 4, 7, step=0.5), draw("alpha_b", 1.6, 2.6, step=0.2), 1.0])
    a, b = draw("a", 0.24, 0.4, step=0.02), draw("b", 0.2, 0.36, step=0.02)
    z, top = np.array([a, b, 1 - a - b]).round(2), np.array([0.96, 0.04, 0.0])
    left, reflux = draw("left", 0.02, 0.05, step=0.01), draw("reflux", 2.5, 4.5, step=0.25)
    draw.table(
        "mixture",
        {"Component": list("ABC"), "Volatility": alpha.tolist(), "Feed": z.tolist(), "Distillate": top.tolist()},
    )
    share = (a - left) / (0.96 - left)
    bottoms = (z - share * top) / (1 - share)
    boilup = (reflux + 1) * share / (1 - share)
    vapor = alpha * bottoms / (alpha @ bottoms)
    liquid = (boilup * vapor + bottoms) / (boilup + 1)
    return Problem(
        """A column with a saturated-liquid feed, a total condenser and a reflux ratio of {reflux} is to make this
        distillate (compositions are mole fractions). {mixture} The bottoms' mole fraction of A is {left}.
        Volatilities and molar overflow are constant, and the reboiler is an equilibrium stage.""",
        boilup=Number(
            "Boilup ratio, vapour per mole of bottoms",
            boilup,
            mistakes={
                "The vapour is (R + 1) D, not R D.": reflux * share / (1 - share),
                "Divide by the bottoms, not the feed.": (reflux + 1) * share,
            },
            sensible=(0.5, 5),
        ),
        liquid=Numbers(
            "Mole fractions in the liquid that falls into the reboiler",
            liquid,
            rows=list("ABC"),
            tolerance=0.015,
            absolute=0.001,
            mistakes={"That is the reboiler's vapour. The liquid above it is that vapour plus the bottoms.": vapor},
            sensible=(0.01, 0.8),
        ),
        values={"share": share, "b_left": float(bottoms[1]), "c_left": float(bottoms[2])}
        | {name: ", ".join(f"{each:.4f}" for each in x) for name, x in [("rising", vapor), ("falling", liquid)]},
        hints=[
            "A balance on A gives D/F, and then the whole bottoms.",
            r"Equilibrium is $y_i = \alpha_i x_i/\sum\alpha_j x_j$.",
        ],
        steps=[
            "$D/F$ = {share:.4f}, so the bottoms holds {left} of A, {b_left:.4f} of B and {c_left:.4f} of C.",
            "$s = (R + 1)D/B$ = {boilup}.",
            "The vapour in equilibrium with the bottoms is $y$ = ({rising}).",
            "The liquid above is $(s y + x_B)/(s + 1)$ = ({falling}).",
        ],
    )


def pressure_swing(draw: Draw) -> Problem:
    """How high should the second pressure be?"""
    feed, z = draw("feed", 100, 300, step=10, unit="lbmol/h"), draw("z", 0.3, 0.5, step=0.02)
    low = draw("low", 0.74, 0.82, step=0.01)
    medium, high = draw("medium", 0.6, 0.66, step=0.01), draw("high", 0.48, 0.56, step=0.01)
    price = draw("price", 0.10, 0.16, step=0.01, unit="$/lbmol")
    dearer = draw("dearer", 0.24, 0.5, step=0.02, unit="$/lbmol")
    made = feed * z
    recycle, smaller = (made * (1 - low) / (low - x) for x in (medium, high))
    costs = [8150 * (price * (made + flow) + rate * flow) for flow, rate in [(recycle, price), (smaller, dearer)]]
    draw.apart(*costs, by=0.05)
    draw.apart(recycle, made, by=0.05)
    return Problem(
        """A feed of {feed}, a mixture of A and B with a mole fraction {z} of A, must give both pure.
        They form a minimum-boiling azeotrope whose mole fraction of A is {low} at 1 atm, {medium} at a medium
        pressure and {high} at a high one.

        The feed enters a column at 1 atm, which gives pure B below and the azeotrope overhead. That distillate
        feeds a second column, at the medium or the high pressure, which gives pure A below and its own azeotrope
        overhead, for recycle to the first. A column costs {price} of its distillate at 1 atm or the medium
        pressure, and {dearer} at the high pressure. The plant runs 8150 h/yr.""",
        recycle=Number(
            "Recycle at the medium pressure",
            recycle,
            "lbmol/h",
            mistakes={"That is the first column's distillate, which also carries the product A.": recycle + made},
            sensible=(20, 600),
        ),
        medium_cost=Number(
            "Cost of both columns, medium pressure",
            costs[0],
            "$/yr",
            mistakes={"The recycle goes overhead in both columns.": 8150 * price * (made + recycle)},
            follows="8150 * price * (feed * z + 2 * recycle)",
            sensible=(3e4, 2e6),
        ),
        high_cost=Number(
            "Cost of both columns, high pressure",
            costs[1],
            "$/yr",
            mistakes={"Only the second column is dearer.": 8150 * dearer * (made + 2 * smaller)},
            sensible=(3e4, 2e6),
        ),
        pressure=Choice(
            "Which pressure?",
            ["Medium", "High"],
            "Medium" if costs[0] < costs[1] else "High",
            follows={"Medium": "medium_cost", "High": "high_cost"},
        ),
        values={"made": made, "smaller": smaller},
        hints=["All the A fed leaves the bottom of the second column. Balance B around that column alone."],
        steps=[
            "The second column makes $P$ = {made:.1f} lbmol/h of A, and B passes through it: "
            "$(1 - x_1)(P + D_2) = (1 - x_2)D_2$.",
            "So the recycle is {recycle} at the medium pressure, and {smaller:.1f} lbmol/h at the high one.",
            "The first distillate is $P + D_2$. The totals are {medium_cost} and {high_cost}.",
        ],
    )
