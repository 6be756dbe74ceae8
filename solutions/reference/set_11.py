"""Set 11: retrofits."""

from itertools import combinations

from douglas_kit.homework import Choice, Choices, Draw, Number, Numbers, Problem
from douglas_kit.shortcuts.optimization import proximity
from douglas_kit.shortcuts.retrofit import added_cost


def upper_bound(draw: Draw) -> Problem:
    """The most that a retrofit could be worth."""
    feed, credit = draw("feed", 900, 2400, step=50, unit="k$/yr"), draw("credit", 150, 450, step=10, unit="k$/yr")
    utilities, charge = (
        draw("utilities", 300, 900, step=10, unit="k$/yr"),
        draw("charge", 500, 1200, step=50, unit="k$/yr"),
    )
    factor = draw.choice("factor", [0.25, 0.3, 0.4], unit="1/yr")
    bound = feed - credit + utilities
    return Problem(
        """A plant pays {feed} for feed beyond the stoichiometric need, and earns {credit} by burning the waste
        that this becomes. Its utilities cost {utilities}, and the capital charge on its equipment is {charge}.

        Imagine a perfect retrofit, after which it wastes no feed and needs no utilities. New capital is charged
        at {factor}.""",
        saving=Number(
            "Yearly saving",
            bound,
            "k$/yr",
            sensible=(500, 4000),
            mistakes={
                "The old equipment's cost is sunk: no retrofit saves it.": bound + charge,
                "When the waste goes, so does its fuel credit.": feed + utilities,
            },
        ),
        investment=Number(
            "Largest investment that it could justify",
            bound / factor,
            "k$",
            sensible=(1000, 15000),
            follows="saving / factor",
            mistakes={"Divide by the charge factor.": bound * factor},
        ),
        hints=["Which of the four sums would change?"],
        steps=[
            "Only operating costs can be saved: ${feed} - {credit} + {utilities}$ = {saving}.",
            "An investment breaks even when its charge equals that: ${saving} / {factor}$ = {investment}.",
        ],
    )


def which_way(draw: Draw) -> Problem:
    """Signed proximity in a running plant."""
    losses = draw("losses", 600, 3600, step=100)
    slopes = [
        losses,
        -draw("fuel", 500, 1500, step=50),
        -draw("power", 200, 900, step=50),
        -draw("capital", 600, 1600, step=50),
    ]
    items = ["Selectivity losses", "Furnace fuel", "Compressor power", "Capital, if the plant were built anew"]
    draw.table("slopes", {"Item": items, "Slope": slopes}, units={"Slope": "k$/yr"})
    p, with_capital = (proximity(gradients=some, signed=True) for some in (slopes[:3], slopes))
    draw.require(abs(abs(p) - 0.3) > 0.03 and abs(p) > 0.05 and abs(p + with_capital) > 0.03)
    moves = ["Lower it", "Leave it", "Raise it"]
    return Problem(
        """For a plant that already exists, these are the slopes of four costs with respect to conversion.
        {slopes}

        Find the signed proximity that a retrofit study would use. Leave the conversion alone if the proximity
        is between -0.3 and 0.3.""",
        proximity=Number(
            "Signed proximity",
            p,
            absolute=0.006,
            sensible=(-1, 1),
            mistakes={
                "Use operating costs only: the capital is sunk.": with_capital,
                "The sign is that of the net slope.": -p,
            },
        ),
        move=Choice(
            "What should be done with the conversion?",
            moves,
            moves[1 - (p > 0.3) + (p < -0.3)],
            shuffle=False,
            follows={"Lower it": "0.3 - proximity", "Leave it": "0", "Raise it": "0.3 + proximity"},
        ),
        hints=["A positive net slope means that the cost rises with the variable."],
        steps=[
            "Drop the capital. The sum of the other three slopes, over the sum of their sizes, is {proximity}.",
            "If that is outside ±0.3, move against its sign.",
        ],
    )


def bottleneck(draw: Draw) -> Problem:
    """Which unit fills first?"""
    x = draw("conversion", 0.6, 0.8, step=0.05)
    spare = [draw("furnace", 6, 20, step=2), draw("cooler", 6, 18, step=2), draw("column", 25, 70, step=5)]
    share = draw("share", 0.4, 0.7, step=0.1)
    units = ["furnace", "cooler", "recycle column"]
    draw.table("spare", {"Unit": units, "Spare capacity": spare}, units={"Spare capacity": "%"})
    furnace, cooler, column = (value / 100 for value in spare)
    limits = [x / (1 + furnace), x / (1 + cooler / share), 1 / (1 + (1 + column) * (1 - x) / x)]
    first, second, _ = sorted(limits, reverse=True)
    draw.apart(first, second)
    return Problem(
        """A plant with a liquid recycle runs at a conversion of {conversion}. We want to lower it at the same
        fresh feed, with all unconverted feed recycled. Each unit can take more than its present load: {spare}

        The furnace's load is proportional to the reactor's feed. So is {share:%} of the cooler's present load,
        and the rest is constant. The recycle column's load is proportional to the recycle.""",
        limits=Numbers(
            "Conversion at which each is full",
            dict(zip(units, limits, strict=True)),
            sensible=(0.25, 0.8),
            mistakes={
                "The recycle goes as $(1 - x)/x$, not $1/x$.": [*limits[:2], x / (1 + column)],
                "Only part of the cooler's load grows.": [limits[0], x / (1 + cooler), limits[2]],
            },
        ),
        first=Choice("Which is the bottleneck?", units, units[limits.index(first)], shuffle=False),
        values={"found": limits},
        hints=["For a fresh feed $F$, the reactor takes $F/x$ and the recycle is $F (1 - x)/x$."],
        steps=[
            "With margins $m$: for the furnace $x_0/x = 1 + m$, and for the cooler ${share} (x_0/x - 1) = m$.",
            "For the column $(1 - x)/x = (1 + m)(1 - x_0)/x_0$. The limits are {found}.",
            "As the conversion falls, the highest of them is met first.",
        ],
    )


def break_even_price(draw: Draw) -> Problem:
    """The feed price at which a second column pays."""
    base = draw("base", 300000, 700000, step=10000, unit="$")
    load, margin = draw("load", 1.6, 2.1, step=0.05), draw("margin", 0.15, 0.35, step=0.05)
    saved = draw("saved", 2, 5, step=0.2, unit="lbmol/h")
    steam, credit = draw("steam", 40000, 90000, step=5000, unit="$/yr"), draw("credit", 1, 3, step=0.5, unit="$/lbmol")
    capital = added_cost(base_cost=base / 3, load=load, margin=margin, exponent=0.6)
    price = (capital + steam) / (8150 * saved) + credit
    return Problem(
        """A lower conversion would save {saved} of feed, which is now burned as waste for a credit of
        {credit}. It would raise the load on the recycle column to {load} times its design load, and the
        utilities by {steam}.

        The column can take {margin:%} more than its design load; a second one in parallel must take the rest. A
        column for the design load costs {base} installed today, and cost goes as load to the power 0.6. Charge
        a third of new capital each year, with 8150 h/yr.""",
        capital=Number(
            "Yearly charge for the second column",
            capital,
            "$/yr",
            sensible=(2e4, 3e5),
            mistakes={
                "The old column's spare capacity is free.": base / 3 * (load - 1) ** 0.6,
                "Charge a third of it each year.": 3 * capital,
            },
        ),
        price=Number(
            "Feed price at which the project breaks even",
            price,
            "$/lbmol",
            sensible=(2, 30),
            mistakes={"Feed that is saved no longer earns its fuel credit.": price - credit},
            follows="(capital + steam) / (8150 * saved) + credit",
        ),
        hints=["Each mole saved is worth the feed price less the credit."],
        steps=[
            r"The charge is $({base}/3) ({load} - 1 - {margin})^{0.6}$ = {capital}.",
            r"Break even: $({capital} + {steam}) / (8150 \times {saved}) + {credit}$ = {price}.",
        ],
    )


def added_compressor(draw: Draw) -> Problem:
    """How large a second compressor, if any?"""
    loss, cost = draw("loss", 500, 1500, step=25, unit="k$/yr"), draw("cost", 600, 1200, step=50, unit="k$")
    power = draw("power", 60, 160, step=10, unit="k$/yr")
    sizes = {"50 %": 0.5, "100 %": 1.0, "150 %": 1.5}
    nets = {name: loss * a / (1 + a) - power * a - cost / 3 * a**0.82 for name, a in sizes.items()}
    options = {"None": 0.0, **nets}
    first, second, *_ = sorted(options.values(), reverse=True)
    draw.require(first - second > 6 and min(map(abs, nets.values())) > 6)
    return Problem(
        """A recycle compressor is running at its limit. Purge losses cost {loss}, in inverse proportion to the
        gas recycle. Power costs {power}, in proportion to it. No other cost changes.

        A second compressor, run at its own limit, could add 50, 100 or 150 % to the recycle. One as large as
        the first costs {cost} installed, and cost goes as capacity to the power 0.82. Charge a third of new
        capital each year.""",
        net=Numbers(
            "Net yearly saving for each addition",
            nets,
            "k$/yr",
            absolute=2,
            sensible=(-700, 600),
            mistakes={
                "The extra power must be paid for.": [nets[name] + power * a for name, a in sizes.items()],
                "Charge a third of the capital each year.": [
                    nets[n] - 2 * cost / 3 * a**0.82 for n, a in sizes.items()
                ],
            },
            points=2,
        ),
        size=Choice("Which addition is best?", list(options), max(options, key=options.__getitem__), shuffle=False),
        values={"found": list(nets.values())},
        hints=["Adding a fraction $a$ leaves a loss of $L/(1 + a)$.", "A net saving may be negative."],
        steps=[
            r"The net saving, ${loss} \, a/(1 + a) - {power} \, a - ({cost}/3) \, a^{0.82}$, is {found} k\$/yr.",
            "Take the largest, unless all are below the zero that doing nothing gives.",
        ],
    )


def limited_budget(draw: Draw) -> Problem:
    """Four projects and one budget."""
    names = ["A", "B", "C", "D"]
    costs = [draw(f"cost_{name}", 150, 600, step=30) for name in names]
    savings = [draw(f"saving_{name}", 90, 400, step=10) for name in names]
    budget = draw("budget", 650, 950, step=100, unit="k$")
    draw.table(
        "projects",
        {"Project": names, "Installed": costs, "Saving": savings},
        units={"Installed": "k$", "Saving": "k$/yr"},
    )
    nets = [saving - cost / 3 for cost, saving in zip(costs, savings, strict=True)]
    plans = [plan for n in range(5) for plan in combinations(range(4), n) if 2 not in plan or 0 in plan]
    ranked = sorted(
        ((sum(nets[i] for i in plan), plan) for plan in plans if sum(costs[i] for i in plan) <= budget), reverse=True
    )
    (best, plan), (second, _) = ranked[:2]
    draw.require(sum(costs) > budget and best > 1.04 * second > 0 and nets[2] == max(nets))
    return Problem(
        """Four retrofits are on offer. {projects} C relieves the bottleneck that appears after A is done, so
        it cannot be chosen without A. Otherwise the savings simply add. You may spend at most {budget}, and a
        third of what you spend is charged each year. Choose for the greatest net yearly saving.""",
        chosen=Choices("Which projects?", names, [names[i] for i in plan], shuffle=False),
        net=Number(
            "Their net yearly saving",
            best,
            "k$/yr",
            sensible=(20, 1000),
            mistakes={"Take off the capital charge.": sum(savings[i] for i in plan)},
        ),
        values={"nets": nets},
        hints=["Find each project's net saving, then list the combinations that you can afford."],
        steps=[
            r"Saving less a third of the installed cost gives {nets} k\$/yr.",
            f"The best combination allowed is {', '.join(names[i] for i in plan)}, with {{net}}.",
        ],
    )


def retrofit_or_rebuild(draw: Draw) -> Problem:
    """Keep it, improve it or replace it."""
    operating, book = (
        draw("operating", 2600, 3600, step=50, unit="k$/yr"),
        draw("book", 1500, 3000, step=100, unit="k$"),
    )
    added, cut = draw("added", 600, 1800, step=50, unit="k$"), draw("cut", 0.12, 0.3, step=0.02)
    days, margin = draw("days", 10, 40, step=2), draw("margin", 20, 40, step=2, unit="k$")
    new, new_operating = (
        draw("new", 3600, 5400, step=100, unit="k$"),
        draw("new_operating", 1300, 2000, step=50, unit="k$/yr"),
    )
    retrofit, rebuild = operating * (1 - cut) + (added + days * margin) / 3, new_operating + new / 3
    costs = {"Keep": operating, "Retrofit": retrofit, "Rebuild": rebuild}
    draw.apart(*sorted(costs.values())[:2], by=0.025)
    draw.apart(retrofit, retrofit - days * margin / 3)
    return Problem(
        """A plant's operating costs are {operating}. It stands in the accounts at {book}, but has no scrap
        value.

        A retrofit would cost {added} and cut the operating costs by {cut:%}. It would also stop production for
        {days} days, losing {margin} a day. A new plant would cost {new}, with operating costs of
        {new_operating}, and could be built while the old one runs. Each year, charge a third of every new
        one-off cost or loss. Leave out sunk costs.""",
        retrofit=Number(
            "Yearly cost with the retrofit",
            retrofit,
            "k$/yr",
            sensible=(1500, 6000),
            mistakes={
                "The lost production is a one-off cost of the retrofit.": retrofit - days * margin / 3,
                "The value in the accounts is sunk.": retrofit + book / 3,
            },
        ),
        rebuild=Number(
            "Yearly cost with a new plant",
            rebuild,
            "k$/yr",
            sensible=(1500, 6000),
            mistakes={"The value in the accounts is sunk, even if the plant is scrapped.": rebuild + book / 3},
        ),
        choice=Choice(
            "Which is cheapest?",
            list(costs),
            min(costs, key=costs.__getitem__),
            shuffle=False,
            follows={"Keep": "operating", "Retrofit": "retrofit", "Rebuild": "rebuild"},
        ),
        hints=["Keeping the plant costs only its operating costs."],
        steps=[
            r"Retrofit: ${operating} (1 - {cut}) + ({added} + {days} \times {margin})/3$ = {retrofit}.",
            "Rebuild: ${new_operating} + {new}/3$ = {rebuild}.",
            "Compare both with {operating} for doing nothing.",
        ],
    )
