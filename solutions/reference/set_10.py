"""Set 10: preliminary optimization."""

import math
from typing import Any

import numpy as np

from douglas_kit.homework import Choice, Choices, Design, Draw, Number, Numbers, Problem
from douglas_kit.shortcuts import selectivity
from douglas_kit.shortcuts.optimization import proximity, rank_order, scale_cost, screen
from douglas_kit.shortcuts.two_column_plant import SPANS, Prices, design


def scaled_column(draw: Draw) -> Problem:
    """A column scaled from its base case."""
    shell = draw("shell", 40000, 90000, step=1000, unit="$/yr")
    exchangers = draw("exchangers", 25000, 60000, step=1000, unit="$/yr")
    utilities = draw("utilities", 80000, 200000, step=5000, unit="$/yr")
    vapor, trays = draw("vapor", 1.4, 2.2, step=0.05), draw("trays", 0.7, 0.9, step=0.02)
    new_shell = shell * trays**0.802 * vapor**0.533
    rest = scale_cost(base_cost=exchangers, size_ratio=vapor, exponent=0.65) + utilities * vapor
    return Problem(
        """In a base case, a column's shell costs {shell}, its condenser and reboiler together {exchangers},
        and its steam and water {utilities}. A new design has {vapor} times the vapour rate and {trays} times
        the trays, at the same temperatures.

        A shell costs in proportion to $D^{1.066} H^{0.802}$. Its cross-section is proportional to the vapour
        rate, and its height to the trays. An exchanger costs in proportion to $A^{0.65}$.""",
        new_shell=Number(
            "New cost of the shell",
            new_shell,
            "$/yr",
            sensible=(3e4, 2e5),
            mistakes={
                "The diameter goes as the square root of the vapour rate.": new_shell * vapor**0.533,
                "The height changes too.": shell * vapor**0.533,
            },
        ),
        total=Number(
            "New total",
            new_shell + rest,
            "$/yr",
            sensible=(1.5e5, 8e5),
            mistakes={"Utilities have no economy of scale.": new_shell + (exchangers + utilities) * vapor**0.65},
            follows="new_shell + exchangers * vapor^0.65 + utilities * vapor",
        ),
        hints=[
            "Write each item as its base cost times ratios raised to powers.",
            "Duty, and so area, follows the vapour.",
        ],
        steps=[
            r"The shell is ${shell} \times {trays}^{0.802} \times {vapor}^{0.533}$ = {new_shell}.",
            r"Add ${exchangers} \times {vapor}^{0.65}$ and ${utilities} \times {vapor}$, for {total}.",
        ],
    )


def tank_conversion(draw: Draw) -> Problem:
    """The best conversion with no recycle."""
    product = draw("product", 40, 120, step=5, unit="lbmol/h")
    price = draw("price", 4, 12, step=0.5, unit="$/lbmol")
    credit = draw("credit", 1, 2.5, step=0.5, unit="$/lbmol")
    rent = draw("rent", 0.02, 0.08, step=0.005, unit="$/(ft3 h)")
    k, density = draw("k", 0.05, 0.2, step=0.01, unit="1/h"), draw("density", 0.4, 0.8, step=0.05, unit="lbmol/ft3")
    odds, no_credit = (math.sqrt(value * k * density / rent) for value in (price - credit, price))
    x = odds / (1 + odds)
    draw.require(0.55 < x < 0.78)
    draw.apart(x, no_credit / (1 + no_credit), by=0.02)
    return Problem(
        r"""A stirred tank makes {product} of B by A → B, at the rate $k \rho (1 - x)$ per unit volume, with $k$
        = {k} and $\rho$ = {density}. Feed costs {price}. There is no recycle, but unconverted A is separated at
        no cost and burned for a credit of {credit}. The tank costs {rent}, in proportion to its volume. Find
        the cheapest design.""",
        conversion=Number(
            "Conversion",
            x,
            sensible=(0.3, 0.95),
            mistakes={
                "The fuel credit lowers the cost of leaving A unconverted.": no_credit / (1 + no_credit),
                "At the optimum the slopes are equal, not the costs; that gives a square root.": odds**2
                / (1 + odds**2),
            },
        ),
        volume=Number(
            "Volume",
            product / (k * density * (1 - x)),
            "ft3",
            tolerance=0.02,
            sensible=(300, 3e4),
            mistakes={
                "Only the A that reacts counts: the product flow, not the feed.": product / (x * k * density * (1 - x))
            },
            follows="product / (k * density * (1 - conversion))",
        ),
        values={"odds": odds},
        hints=["The feed is $P/x$, and $P/x - P$ of it is burned.", "Differentiate the cost with respect to $x$."],
        steps=[
            r"The cost is $(C_F - C_W) P/x + C_W P + C_V P / [k \rho (1 - x)]$.",
            r"Its slope is zero at $x/(1 - x) = \sqrt{(C_F - C_W) k \rho / C_V}$ = {odds:.3f}, so $x$ = {conversion}.",
            r"Then $V = P / [k \rho (1 - x)]$ = {volume}.",
        ],
    )


def one_design(draw: Draw) -> Problem:
    """Selectivity, feed and reactor."""
    k1, k2 = draw("k1", 0.3, 0.8, step=0.05, unit="1/h"), draw("k2", 0.04, 0.09, step=0.005, unit="1/h")
    x, product = draw("conversion", 0.6, 0.85, step=0.05), draw("product", 80, 200, step=10, unit="lbmol/h")
    density = draw.given("density", 0.8, "lbmol/ft3")
    s, tank = (
        selectivity.series(conversion=x, rate_ratio=k2 / k1, reactor=kind) for kind in ("plug flow", "stirred tank")
    )
    draw.apart(s, tank, s * x)
    draw.apart(tank, s * x)
    volume = product / (s * x) * -math.log(1 - x) / (k1 * density)
    return Problem(
        """The first-order reactions A → P → W have rate constants {k1} and {k2}. They run in an isothermal
        plug-flow reactor, fed with pure liquid A of constant density {density}, at a conversion of
        {conversion}. All unconverted A is recycled, and all the P is recovered: {product}. Selectivity is P
        made per A converted.""",
        selectivity=Number(
            "Selectivity",
            s,
            sensible=(0.5, 1),
            mistakes={"That is the yield of one pass, $xS$.": s * x, "That is for a stirred tank.": tank},
        ),
        feed=Number(
            "Fresh feed",
            product / s,
            "lbmol/h",
            sensible=(80, 400),
            follows="product / selectivity",
            mistakes={"That is the reactor's feed, which includes the recycle.": product / (s * x)},
        ),
        volume=Number(
            "Reactor volume",
            volume,
            "ft3",
            sensible=(100, 4000),
            mistakes={"The reactor carries the recycle as well as the fresh feed.": volume * x},
            follows="feed / conversion * ln(1 / (1 - conversion)) / (k1 * density)",
        ),
        hints=[r"With $\kappa = k_2/k_1$, $S = [(1 - x)^\kappa - (1 - x)] / [x (1 - \kappa)]$."],
        steps=[
            "The selectivity is {selectivity}, so the fresh feed is $P/S$ = {feed}.",
            r"The reactor takes $F/x$, so $V = (F/x) \ln[1/(1 - x)] / (k_1 \rho)$ = {volume}.",
        ],
    )


def rank_and_proximity(draw: Draw) -> Problem:
    """Which variables deserve more work?"""
    names = ["conversion", "purge", "reflux"]
    ranges = [
        [(1500, 4000), (-1500, -300), (-900, -200)],
        [(1000, 4000), (-2500, -500), (-1200, -300)],
        [(60, 400), (-160, -20), (100, 500)],
    ]
    slopes = [
        [draw(f"{n}_{i}", *ends, step=20) for i, ends in enumerate(row)] for n, row in zip(names, ranges, strict=True)
    ]
    slopes[2][0] *= -1
    spans = [0.5, draw.choice("purge_span", [0.2, 0.3, 0.4]), draw.choice("reflux_span", [0.2, 0.3, 0.5])]
    items = dict(zip(["Raw materials", "Capital", "Utilities"], map(list, zip(*slopes, strict=True)), strict=True))
    draw.table("slopes", {"Variable": names, **items, "Span": spans}, units=dict.fromkeys(items, "k$/yr"))
    gradients = np.transpose(slopes)
    r, p = rank_order(gradients=gradients, span=spans), proximity(gradients=gradients)
    draw.require(
        bool((np.abs(p - 0.3) > 0.03).all() and (p > 0.04).all() and (np.abs(r / r.max() - 0.1) > 0.012).all())
    )
    worth = [name for name, rank, near in zip(names, r, p, strict=True) if rank > r.max() / 10 and near > 0.3]
    draw.require(bool(worth))
    return Problem(
        """The table gives the slope of each of three cost items with respect to each of three dimensionless
        design variables, and each variable's plausible span. {slopes}

        A variable is worth more work only if its rank order is over a tenth of the largest, and its proximity
        is over 0.3.""",
        rank=Numbers(
            "Rank order",
            dict(zip(names, r.tolist(), strict=True)),
            "k$/yr",
            sensible=(10, 1e4),
            mistakes={
                "Add the sizes of the slopes, not the signed slopes.": (r * p).tolist(),
                "Multiply by the span.": (r / spans).tolist(),
            },
        ),
        proximity=Numbers(
            "Proximity, without its sign",
            dict(zip(names, p.tolist(), strict=True)),
            absolute=0.006,
            sensible=(0, 1),
            mistakes={"The span cancels in the proximity.": (p * spans).tolist()},
        ),
        worth=Choices("Which are worth more work?", names, worth, shuffle=False),
        values={"r": r.tolist(), "p": p.tolist()},
        hints=["Each variable needs two sums: of its slopes, and of their sizes."],
        steps=[
            r"The span times the sum of the sizes gives {r} k\$/yr.",
            "The net slope over that sum of sizes gives {p}.",
            f"Both tests are passed by {' and '.join(worth)}.",
        ],
    )


def close_enough(draw: Draw) -> Problem:
    """Is a redesign worth its fee?"""
    thickness = draw("thickness", 1.5, 3, step=0.5, unit="inch")
    capital, loss = (
        draw("capital", 8000, 20000, step=500, unit="$/yr"),
        draw("loss", 25000, 70000, step=1000, unit="$/yr"),
    )
    fee = draw("fee", 6000, 22000, step=500, unit="$/yr")
    saving = (math.sqrt(loss) - math.sqrt(capital)) ** 2
    draw.require(loss > 2.6 * capital)
    draw.apart(fee, saving, by=0.08)
    return Problem(
        """A pipeline is designed with {thickness} of insulation. The insulation costs {capital}, in proportion
        to its thickness. The heat lost costs {loss}, in inverse proportion to it. Nothing has been bought yet,
        but to change the design would cost the equivalent of {fee}.""",
        proximity=Number(
            "Proximity of the thickness, without its sign",
            (loss - capital) / (loss + capital),
            sensible=(0, 1),
            mistakes={"Divide by the sum of the sizes of both slopes.": (loss - capital) / loss},
        ),
        best=Number(
            "Best thickness",
            thickness * math.sqrt(loss / capital),
            "inch",
            sensible=(1, 12),
            mistakes={"Both costs move, so the ratio enters as a square root.": thickness * loss / capital},
        ),
        saving=Number(
            "Saving at the best thickness, before the fee",
            saving,
            "$/yr",
            tolerance=0.03,
            sensible=(500, 5e4),
            mistakes={"The thicker insulation must be paid for.": loss - math.sqrt(loss * capital)},
            follows="capital + loss - capital * best / thickness - loss * thickness / best",
        ),
        change=Choice(
            "Change the design?",
            ["Yes", "No"],
            "Yes" if saving > fee else "No",
            shuffle=False,
            follows={"Yes": "fee", "No": "saving"},
        ),
        hints=["For a cost $b y$ the slope is the cost over $y$. For $a/y$ it is minus the cost over $y$."],
        steps=[
            r"$p = ({loss} - {capital}) / ({loss} + {capital})$ = {proximity}.",
            r"The slopes cancel at ${thickness} \sqrt{ {loss} / {capital} }$ = {best}.",
            r"There the total is $2 \sqrt{ {loss} \times {capital} }$, which saves {saving}, against {fee}.",
        ],
    )


def steer_the_plant(draw: Draw) -> Problem:
    """Two variables into the band, at new prices."""
    feed = draw("feed", 4, 24, step=0.5, unit="$/lbmol")
    steam = draw("steam", 2, 12, step=0.5, unit="$/1000 lb")
    prices, spans = (
        Prices(feed_usd_lbmol=feed, steam_usd_klb=steam),
        {n: SPANS[n] for n in ("conversion", "temperature_f")},
    )

    def rule(point: dict[str, Any]) -> tuple[bool, str]:
        at = {"conversion": point["conversion"], "temperature_f": point["temperature"]}
        found = screen(lambda **variables: design(**variables, prices=prices).costs, point=at, spans=spans)
        x, t = found.signed_proximity.values()
        return max(
            abs(x), abs(t)
        ) < 0.305, f"The signed proximities are {x:+.2f} (conversion) and {t:+.2f} (temperature)."

    x, t = np.meshgrid(np.arange(0.4, 0.86, 0.05), np.arange(30, 76, 5.0))
    best = design(conversion=x, temperature_f=t, prices=prices).total_usd_yr.argmin()
    example = {"conversion": round(float(x.flat[best]), 2), "temperature": float(t.flat[best])}
    draw.require(rule(example)[0] and not rule({"conversion": 0.61, "temperature": 52})[0])
    return Problem(
        """Prices have changed for the A → P → W plant of the lesson: feed now costs {feed:native} and steam
        {steam:native}. The lesson's optimum is no longer near enough. Find a conversion and a reactor
        temperature at which both proximities, on the thirteen items, are below 0.3. Leave the other variables
        and prices at the base case.

        From `douglas_kit.shortcuts.two_column_plant`, the items are `design(conversion=..., temperature_f=...,
        prices=Prices(feed_usd_lbmol=..., steam_usd_klb=...)).costs`. That function takes °F.""",
        point=Design(
            "Your design",
            example,
            rule,
            fields={"conversion": "", "temperature": "degF"},
            points=2,
            mistakes={"That is the base case.": {"conversion": 0.8, "temperature": 90}},
        ),
        values={"x": example["conversion"], "t": example["temperature"]},
        hints=[
            "Use `screen` from `douglas_kit.shortcuts.optimization`, as in the lesson.",
            "Move each variable against the sign of its proximity.",
            "Go round both more than once.",
        ],
        steps=[
            "Give `screen` a function that returns the items at the new prices, and start at the lesson's optimum.",
            "Lower a variable whose signed proximity is above 0.3, raise one below -0.3, and screen again.",
            "Many designs pass. One is a conversion of {x} at {t} °F.",
        ],
    )


def missing_cost(draw: Draw) -> Problem:
    """Is the cold reactor still best when it pays for its refrigeration?"""
    x, t = draw("conversion", 0.55, 0.65, step=0.01), draw("temperature", 48, 60, step=2, unit="degF")
    heat = draw("heat", 12000, 40000, step=1000, unit="Btu/lbmol")
    price = draw("price", 3, 9, step=0.5, unit="$/MMBtu")
    warm = draw.given("warm", 683000, "$/yr")
    plant = design(conversion=x, temperature_f=t)
    chilling = plant.feed_lbmol_h * heat * 8150 * price / 1e6
    draw.apart(plant.total_usd_yr + chilling, warm, by=0.025)
    return Problem(
        """With its reactor at cooling-water temperature, the A → P → W plant was costed at {warm}. A colder
        design has a conversion of {conversion} at {temperature:native}, with everything else at the base case;
        `design` in `douglas_kit.shortcuts.two_column_plant` gives its thirteen costs, and its flows in lbmol/h.

        Those omit refrigeration. The reactor gives out {heat} of A converted, whatever it becomes, and that is
        the only load. Refrigeration costs {price}, capital included, for 8150 h/yr.""",
        items=Number(
            "The thirteen items of the cold design",
            plant.total_usd_yr,
            "$/yr",
            sensible=(4e5, 8e5),
            mistakes={"Include the capital items.": sum(plant.operating.values())},
        ),
        chilling=Number(
            "Refrigeration",
            chilling,
            "$/yr",
            sensible=(2e4, 4e5),
            mistakes={
                "Only the A that is converted gives out heat: the fresh feed, not the reactor's feed.": chilling / x
            },
        ),
        choice=Choice(
            "Which plant is cheaper?",
            ["Cold", "Warm"],
            "Cold" if plant.total_usd_yr + chilling < warm else "Warm",
            shuffle=False,
            follows={"Cold": "items + chilling", "Warm": "warm"},
        ),
        values={"fresh": plant.feed_lbmol_h},
        hints=["With all unconverted A recycled, the A converted equals the fresh feed."],
        steps=[
            "`design` gives {items}, with a fresh feed of {fresh:.1f} lbmol/h.",
            r"Refrigeration is ${fresh:.1f} \times {heat} \times 8150 \times {price} / 10^6$ = {chilling}.",
            "Compare the sum of the two with {warm}.",
        ],
    )
