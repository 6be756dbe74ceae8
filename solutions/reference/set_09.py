"""Set 09: Cost diagrams and screening."""

from douglas_kit.homework import Choice, Draw, Number, Problem
from douglas_kit.shortcuts.screening import allocate, loop_saving

MONEY, FLOW, FILM = "$/yr", "lbmol/h", "Btu/(h ft2 degF)"


def shared_exchanger(draw: Draw) -> Problem:
    """Who pays for the exchanger?"""
    cost = draw("cost", 30_000, 90_000, step=2000, unit=MONEY)
    gas = draw("gas", 40, 110, step=5, unit=FILM)
    boiling = draw("boiling", 220, 340, step=10, unit=FILM)
    share, other = allocate(cost=cost, weights=[1 / gas, 1 / boiling])
    return Problem(
        """A hot gas drives a reboiler whose annualized cost is {cost}. The film coefficients, with fouling, are {gas}
        for the gas and {boiling} for the boiling liquid. Share the cost between the streams for a cost diagram.""",
        share=Number(
            "The gas's share",
            share,
            MONEY,
            sensible=(1.5e4, 9e4),
            mistakes={
                "Share by resistance, 1/h: the poorer film pays more.": other,
                "Equal duties do not mean equal shares of the area.": cost / 2,
            },
        ),
        hints=["Write the area as a sum of two terms, one for each film."],
        steps=[
            r"The area goes as $1/h_1 + 1/h_2$, so the gas pays ${cost} \times {boiling}/({gas} + "
            r"{boiling})$ = {share}."
        ],
    )


def excess_feed(draw: Draw) -> Problem:
    """What goes on the feed arrow?"""
    product = draw("product", 150, 400, step=10, unit=FLOW)
    selectivity = draw("selectivity", 0.75, 0.88, step=0.01)
    price = draw("price", 8, 16, step=0.5, unit="$/lbmol")
    credit = draw("credit", 3, 7, step=0.5, unit="$/lbmol")
    extra = product / selectivity - product
    excess, back = 8150 * price * extra, 8150 * credit * extra / 2
    return Problem(
        """A plant makes {product} of P by A → P, for 8150 h/yr. Of the A that reacts, {selectivity:%} becomes P, and
        the rest goes by 2 A → W. All unconverted A is recycled. A costs {price}, and W is worth {credit} as fuel.""",
        excess=Number(
            "Cost of the excess A, as a cost diagram shows it",
            excess,
            MONEY,
            tolerance=0.025,
            sensible=(5e5, 2e7),
            mistakes={
                "Show only the feed beyond what the product needs.": 8150 * price * product / selectivity,
                "The feed is P/S, so the excess is P(1 - S)/S.": excess * selectivity,
            },
        ),
        prize=Number(
            "Most that a perfectly selective catalyst could save on materials",
            excess - back,
            MONEY,
            tolerance=0.025,
            sensible=(3e5, 2e7),
            follows="excess * (1 - credit/(2*price))",
            mistakes={
                "The fuel credit is lost with the by-product.": excess,
                "Two moles of A make one of W.": excess - 2 * back,
            },
        ),
        values={"extra": extra, "back": back},
        hints=["How much A would a perfect plant buy?", "What income does a perfect plant lose?"],
        steps=[
            r"The excess is $P/S - P$ = {extra:.2f} lbmol/h, which costs {excess}.",
            r"It makes half as many moles of W, worth {back:,.0f} \$/yr. That leaves {prize}.",
        ],
    )


def loop_costs(draw: Draw) -> Problem:
    """What does the gas loop cost?"""
    flows = [draw("gas", 2000, 4000, step=100), draw("liquid", 100, 300, step=10), draw("fresh", 500, 900, step=20)]
    loads = [draw("gas_load", 12, 22, step=1), draw("liquid_load", 6, 12, step=1), draw("fresh_load", 18, 28, step=1)]
    draw.table(
        "streams",
        {"Stream": ["gas recycle", "liquid recycle", "fresh feed"], "Flow": flows, "Heat load": loads},
        units={"Flow": FLOW, "Heat load": "MMBtu/h"},
    )
    reactor = draw("reactor", 150_000, 300_000, step=10_000, unit=MONEY)
    heating = draw("heating", 350_000, 600_000, step=10_000, unit=MONEY)
    compression = draw("compression", 120_000, 300_000, step=10_000, unit=MONEY)
    by_flow, by_load = allocate(cost=1, weights=flows)[0], allocate(cost=1, weights=loads)[0]
    part = reactor * by_flow
    total = part + heating * by_load + compression
    return Problem(
        """Three streams are mixed, heated and fed to a reactor.

        {streams}

        With their utilities, the reactor costs {reactor}, the heater {heating} and the recycle compressor
        {compression}. Share these three costs among the streams as in lesson 09 (Douglas, section 9.2).""",
        part=Number(
            "The gas recycle's share of the reactor",
            part,
            MONEY,
            sensible=(8e4, 2.7e5),
            mistakes={"A reactor is shared by molar flow, not by heat load.": reactor * by_load},
        ),
        total=Number(
            "Whole cost of the gas recycle",
            total,
            MONEY,
            sensible=(2.5e5, 9e5),
            follows="part + heating*by_load + compression",
            mistakes={
                "A heater is shared by heat load.": (reactor + heating) * by_flow + compression,
                "The compressor belongs wholly to this loop.": total - compression * (1 - by_flow),
            },
        ),
        values={"by_flow": by_flow, "by_load": by_load},
        hints=["What sets the size of each unit?", "Which streams pass through the compressor?"],
        steps=[
            "The gas is {by_flow:.3f} of the flow, so it takes {part} of the reactor.",
            "Add {by_load:.3f} of the heater and all of the compressor: {total}.",
        ],
    )


def straight_line(draw: Draw) -> Problem:
    """How far out is the screen?"""
    capital = draw("capital", 300_000, 600_000, step=20_000, unit=MONEY)
    utilities = draw("utilities", 100_000, 250_000, step=10_000, unit=MONEY)
    cut = draw("cut", 0.3, 0.6, step=0.05)
    exponent = draw.choice("exponent", [0.6, 0.65, 0.7])
    screened = (capital + utilities) * cut
    fall = loop_saving(cost=1, flow=1, new_flow=1 - cut, exponent=exponent)
    return Problem(
        """In a plant not yet built, a recycle loop costs {capital} in annualized capital and {utilities} in
        utilities. An alternative would cut its flow by {cut:%}. Find the saving by linear screening. Then find it
        again, with capital going as flow to the power {exponent} and utilities still in proportion to flow.""",
        screened=Number(
            "Screened saving",
            screened,
            MONEY,
            sensible=(1e5, 5.5e5),
            mistakes={"Screening scales the capital too.": utilities * cut},
        ),
        scaled=Number(
            "Saving with the power law",
            capital * fall + utilities * cut,
            MONEY,
            sensible=(7e4, 4.5e5),
            mistakes={
                "Raise the flow that remains to the power, not the cut.": capital * cut**exponent + utilities * cut,
                "Utilities stay in proportion to the flow.": (capital + utilities) * fall,
            },
        ),
        values={"fall": fall},
        hints=["Find the new cost first, and subtract it from the old."],
        steps=[
            r"Screening gives $({capital} + {utilities}) \times {cut}$ = {screened}.",
            "Capital falls by only $1 - (1 - {cut})^n$ = {fall:.3f} of itself, so the saving is {scaled}.",
        ],
    )


def recycle_by_product(draw: Draw) -> Problem:
    """Recycle the by-product to equilibrium?"""
    k = draw("k", 0.5, 3, step=0.1)
    product = draw("product", 200, 300, step=10, unit=FLOW)
    hydrogen = draw("hydrogen", 1000, 1600, step=50, unit=FLOW)
    liquid = draw("liquid", 80, 140, step=5, unit=FLOW)
    liquid_cost = draw("liquid_cost", 120_000, 200_000, step=10_000, unit=MONEY)
    gas = draw("gas", 2800, 3800, step=100, unit=FLOW)
    gas_cost = draw("gas_cost", 600_000, 900_000, step=20_000, unit=MONEY)
    purity = draw("purity", 0.3, 0.5, step=0.05)
    materials = draw("materials", 150_000, 450_000, step=10_000, unit=MONEY)
    column = draw("column", 60_000, 120_000, step=5000, unit=MONEY)
    loop = k * product**2 / hydrogen
    wet, dry = liquid_cost * loop / liquid, gas_cost * 4 * loop / purity / gas
    draw.apart(wet + dry, materials + column, by=0.15)
    options = ["study recycling D", "keep removing D"]
    return Problem(
        r"""A product B is lost by 2 B ⇌ D + H₂, for which $K$ = {k}. The reactor's exit holds {product} of B and
        {hydrogen} of hydrogen; take both as fixed. Recycling D would save {materials} of raw material, net of the
        lost fuel credit, and a column that costs {column}.

        D would join a liquid recycle of {liquid}, which costs {liquid_cost}. Each mole of it would also need 4 more
        moles of hydrogen at the reactor's inlet, from a gas recycle of {gas} that is {purity:%} hydrogen and costs
        {gas_cost}. Screen the alternative linearly.""",
        loop=Number(
            "Flow of D at equilibrium",
            loop,
            FLOW,
            sensible=(10, 300),
            mistakes={
                "B enters K squared.": loop / product,
                "K has the products on top.": 1 / k * product**2 / hydrogen,
            }
            if abs(k - 1) > 0.05
            else {"B enters K squared.": loop / product},
        ),
        penalty=Number(
            "Added cost of the two loops",
            wet + dry,
            MONEY,
            tolerance=0.015,
            sensible=(2e4, 2e6),
            follows="loop * (liquid_cost/liquid + 4*gas_cost/(purity*gas))",
            mistakes={
                "The hydrogen brings the rest of the recycle gas with it.": wet + dry * purity,
                "The gas loop grows too.": wet,
            },
        ),
        decision=Choice(
            "What next?",
            options,
            options[wet + dry > materials + column],
            follows=dict(zip(options, ["penalty", "materials + column"], strict=True)),
        ),
        values={"wet": wet, "dry": dry, "gain": materials + column},
        hints=[
            "The number of moles does not change, so K can be written in flows.",
            "How much gas carries a mole of hydrogen?",
        ],
        steps=[
            r"$D = K B^2/H$ = {loop}.",
            r"The liquid loop costs {wet:,.0f} \$/yr more. The gas loop grows by $4D/y$ and costs "
            r"{dry:,.0f} \$/yr more.",
            r"Together that is {penalty}, against savings of {gain:,.0f} \$/yr on raw material and the column.",
            "The penalty is the larger, so keep removing D."
            if wet + dry > materials + column
            else "The savings are the larger, so recycling D deserves a study.",
        ],
    )


def membrane_offer(draw: Draw) -> Problem:
    """Is the membrane worth its price?"""
    inlet = draw("inlet", 1500, 2200, step=50, unit=FLOW)
    used = draw("used", 220, 300, step=10, unit=FLOW)
    makeup = draw("makeup", 440, 540, step=10, unit=FLOW)
    purity = draw("purity", 0.35, 0.45, step=0.05)
    better = draw("better", 0.7, 0.85, step=0.05)
    loop_cost = draw("loop_cost", 600_000, 1_000_000, step=20_000, unit=MONEY)
    net_price = draw("net_price", 0.5, 0.8, step=0.05, unit="$/lbmol")
    quote = draw("quote", 2_000_000, 6_000_000, step=100_000, unit="$")
    old, new = (inlet - makeup) / purity, (inlet - used) / better
    gas, loop = 8150 * net_price * (makeup - used), loop_saving(cost=loop_cost, flow=old, new_flow=new)
    draw.require(new < 0.8 * old)
    draw.apart(gas + loop, quote / 3, by=0.1)
    options = ["study the membrane", "drop it at this price"]
    return Problem(
        """A reactor needs {inlet} of hydrogen at its inlet, and uses up {used}. The base case buys {makeup} of pure
        hydrogen. Its recycle gas is {purity:%} hydrogen, and that loop costs {loop_cost}. Hydrogen that is purged
        costs {net_price}, net of its value as fuel.

        A membrane would stop all loss of hydrogen, and make the recycle gas {better:%} hydrogen. It would cost
        {quote} installed, of which a third is charged each year, and nothing to run. Screen it linearly, counting
        only the hydrogen and the gas loop. A year is 8150 h.""",
        recycle=Number(
            "Gas recycle with the membrane",
            new,
            FLOW,
            sensible=(1300, 3000),
            mistakes={
                "With no loss, the makeup falls to what reacts.": (inlet - makeup) / better,
                "The makeup supplies part of the hydrogen.": inlet / better,
            },
        ),
        saving=Number(
            "Saving, before paying for the membrane",
            gas + loop,
            MONEY,
            sensible=(6e5, 3e6),
            follows="gas + loop_cost * (1 - recycle/old)",
            mistakes={"The smaller loop saves money too.": gas, "Add the hydrogen no longer purged.": loop},
        ),
        decision=Choice(
            "What next?",
            options,
            options[quote / 3 > gas + loop],
            follows=dict(zip(options, ["quote / 3", "saving"], strict=True)),
        ),
        values={"old": old, "gas": gas, "loop": loop, "charge": quote / 3},
        hints=[
            "Balance the hydrogen at the reactor's inlet, before and after.",
            "Compare annual figures with annual figures.",
        ],
        steps=[
            "The recycle brings the hydrogen that the makeup does not: $({inlet} - {makeup})/{purity}$ = {old:.0f} "
            "lbmol/h.",
            "With the membrane we buy only what reacts, so the recycle is $({inlet} - {used})/{better}$ = {recycle}.",
            r"The loop saves {loop:,.0f} and the hydrogen {gas:,.0f} \$/yr, or {saving} in all.",
            r"The membrane is charged at {charge:,.0f} \$/yr, so "
            + ("drop it at this price." if quote / 3 > gas + loop else "it deserves a study."),
        ],
    )
