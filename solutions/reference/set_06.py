"""Set 06: recycle structure."""

import math
from itertools import groupby

from douglas_kit.homework import Choice, Draw, Number, Problem
from douglas_kit.shortcuts import gas_loop


def recycle_streams(draw: Draw) -> Problem:
    """Reactors and recycles."""
    conditions = [(750, 300, "nickel"), (750, 300, "zeolite"), (250, 60, "nickel"), (250, 300, "acid resin")]
    systems = [draw(f"conditions_{i}", 0, 3, step=1) for i in range(4)]
    draw.require(len(set(systems)) in (2, 3))
    temperature, pressure, catalyst = zip(*(conditions[system] for system in systems), strict=True)
    columns = {"Reaction": list("1234"), "Temperature": temperature, "Pressure": pressure, "Catalyst": catalyst}
    draw.table("reactions", columns, units={"Temperature": "degF", "Pressure": "psia"})
    reactors = len(set(systems))
    hardware = len({conditions[system][:2] for system in systems})

    # In boiling order, the reaction that uses each component; None leaves the plant.
    uses: list[int | None] = [int(each) for each in draw.shuffled("uses", list("0123"))]
    uses.insert(draw("place", 1, 4, step=1), draw("shared", 0, 3, step=1))
    roles = [f"reactant of reaction {use + 1}" for use in uses if use is not None]
    for name, role in [("product", "primary product"), ("fuel", "by-product, burnt as fuel")]:
        place = draw(name, 1, len(uses), step=1)
        uses.insert(place, None)
        roles.insert(place, role)
    lows = [draw.choice("lightest", [-300, 20]), *range(100, 460, 60)]
    points = [draw(f"boiling_{i}", low, low + 30, step=1) for i, low in enumerate(lows)]
    names = draw.shuffled("names", list("ABCDEFG"))
    homes = [None if use is None else systems[use] for use in uses]
    pairs = groupby(zip(names, homes, strict=True), key=lambda pair: pair[1])
    groups = [[name for name, _ in group] for home, group in pairs if home is not None]
    draw.require(reactors < len(groups) < 5 and homes[0] != homes[1])
    rows = sorted(zip(names, points, roles, strict=True))
    headings = ["Component", "Boils at", "What it is"]
    draw.table("components", dict(zip(headings, zip(*rows, strict=True), strict=True)), units={"Boils at": "degF"})
    draw.given("propylene", -55, "degF")
    gas = points[0] < -55
    return Problem(
        """A process has four reactions. {reactions}
        These components reach its one separation system. Every reactant is recycled, and there are no azeotropes.
        Propylene boils at {propylene}. {components}""",
        reactors=Number(
            "Reactor systems", reactors, tolerance=0, sensible=(2, 3),
            mistakes={"Reactions with the same conditions and catalyst share a reactor.": 4}
            | ({"A different catalyst needs a different reactor.": hardware} if hardware != reactors else {}),
        ),
        recycles=Number(
            "Recycle streams", len(groups), tolerance=0, sensible=(3, 4),
            mistakes={
                "Neighbours in boiling point that go to the same reactor share a stream.": 5,
                "Components for one reactor need separate streams if something else boils between them.": reactors,
            },
        ),
        compressor=Choice("Is a recycle compressor needed?", ["Yes", "No"], "Yes" if gas else "No", shuffle=False),
        hints=["Group the reactions first. Then sort the components, and write a reactor beside each reactant."],
        steps=[
            "There are {reactors} different sets of temperature, pressure and catalyst.",
            "In boiling order, the recycles are: " + "; ".join(" + ".join(group) for group in groups) + ".",
            f"The lightest, {names[0]}, boils {'below' if gas else 'above'} propylene, so it returns through a "
            f"{'compressor' if gas else 'pump'}.",
        ],
    )  # fmt: skip


def loop_flows(draw: Draw) -> Problem:
    """Inside the cresol plant."""
    product = draw("product", 80, 240, step=5, unit="lbmol/h")
    x = draw("x", 0.55, 0.85, step=0.01)
    ratio = draw("ratio", 5, 8, step=0.5)
    purity = draw("purity", 0.88, 0.96, step=0.01)
    y = draw("y", 0.3, 0.55, step=0.01)
    loop = {"feed_fraction": purity, "purge_fraction": y}
    makeup = gas_loop.purge(used_lbmol_h=2 * product, made_lbmol_h=product, **loop).makeup_lbmol_h
    recycle = gas_loop.recycle_lbmol_h(inlet_lbmol_h=ratio * product / x, makeup_lbmol_h=makeup, **loop)
    on_fresh, no_makeup = (ratio * product - purity * makeup) / y, ratio * product / x / y
    draw.apart(y * recycle, on_fresh)
    return Problem(
        r"""A plant makes {product} of benzene from cresol, with no side reaction:

        $$\mathrm{C_7H_8O} + 2\,\mathrm{H_2} \to \mathrm{C_6H_6} + \mathrm{CH_4} + \mathrm{H_2O}$$

        The conversion of cresol is {x} per pass, and the rest is all recycled. The reactor's inlet must have {ratio}
        moles of hydrogen for each of cresol. The mole fraction of hydrogen is {purity} in the makeup gas, and {y} in
        the gas recycle and purge; the rest of each is methane.""",
        liquid=Number(
            "Cresol recycle", product * (1 - x) / x, "lbmol/h", sensible=(10, 200),
            mistakes={
                "That is all the cresol entering the reactor.": product / x,
                "The conversion applies to the recycle as well as to the fresh feed.": product * (1 - x),
            },
        ),
        makeup=Number(
            "Makeup gas", makeup, "lbmol/h", sensible=(150, 1200),
            mistakes={"Hydrogen must also be bought for the purge.": 2 * product / purity},
        ),
        gas=Number(
            "Gas recycle", recycle, "lbmol/h", tolerance=0.015, sensible=(150, 11000),
            follows="(ratio * (product + liquid) - purity * makeup) / y",
            mistakes={
                "The ratio applies to all the cresol entering, not just the fresh feed.": on_fresh,
                "The makeup gas brings some of the hydrogen.": no_makeup,
                "That is only the hydrogen in the recycle.": y * recycle,
            },
        ),
        values={"inlet": product / x},
        hints=["Find the makeup gas from outside the plant, as at level 2. Then balance hydrogen at the mixing point."],
        steps=[
            "The reactor is fed $P/x$ = {inlet} lbmol/h of cresol, of which {liquid} is recycle.",
            "With $c = 2P$ and $g = P$, the makeup is $[c (1 - y) + g y]/(y_F - y)$ = {makeup}.",
            r"$R_G = ({ratio} \times {inlet} - {purity} \times {makeup})/{y}$ = {gas}.",
        ],
    )  # fmt: skip


def steam_ratio(draw: Draw) -> Problem:
    """Steam against equilibrium."""
    k = draw("k", 0.10, 0.30, step=0.01, unit="atm")
    pressure = draw("pressure", 1.4, 2.4, step=0.1, unit="atm")
    x = draw("x", 0.48, 0.62, step=0.01)
    product = draw("product", 100, 300, step=10, unit="lbmol/h")
    dry, needed = math.sqrt(k / (k + pressure)), x / 0.9
    ratio, at_x = (pressure * each**2 / (k * (1 - each)) - 1 - each for each in (needed, x))
    same_moles = (math.sqrt(k**2 + 4 * k * pressure) - k) / (2 * pressure)
    draw.require(4 < ratio < 15)
    return Problem(
        """A gas is dehydrogenated, A ⇌ B + H₂, with no side reaction. The isothermal reactor is at {pressure},
        absolute, and $K = p_B\\,p_H / p_A$ = {k}. The gases are ideal. The plant makes {product} of B, and recycles
        pure A.

        We want a conversion of {x} per pass, and this is to be 90 % of the equilibrium conversion.""",
        dry=Number(
            "Equilibrium conversion with no steam", dry, sensible=(0.15, 0.45),
            mistakes={"The total number of moles grows to 1 + x.": same_moles},
        ),
        ratio=Number(
            "Moles of steam needed per mole of A entering the reactor", ratio, tolerance=0.015, sensible=(4, 15),
            mistakes={
                "That puts equilibrium at the working conversion, which would take an infinite reactor.": at_x,
                "That is the total moles at equilibrium; take away A, B and hydrogen.": ratio + 1 + needed,
            },
        ),
        steam=Number(
            "Flow of steam", ratio * product / x, "lbmol/h", tolerance=0.015, follows="ratio * product / x",
            sensible=(600, 10000), mistakes={"The recycled A needs steam too.": ratio * product},
        ),
        values={"needed": needed},
        hints=["From one mole of A and $s$ of steam, count the moles of each gas at equilibrium."],
        steps=[
            r"$K = P x^2/[(1 - x)(1 + x + s)]$. With $s = 0$, $x_{eq} = \sqrt{K/(K + P)}$ = {dry}.",
            "We need an equilibrium conversion of ${x}/0.9$ = {needed}. Solving for $s$ gives {ratio}.",
            "The reactor is fed ${product}/{x}$ of A, so the steam is {steam}.",
        ],
    )  # fmt: skip


def heat_carrier(draw: Draw) -> Problem:
    """Insulate, cool or dilute?"""
    product = draw("product", 80, 320, step=10, unit="lbmol/h")
    released = draw("released", 24000, 56000, step=1000, unit="Btu/lbmol")
    x = draw("x", 0.15, 0.7, step=0.05)
    cp = draw("cp", 30, 50, step=1, unit="Btu/(lbmol degF)")
    allowed = draw("allowed", 100, 150, step=10, unit="delta_degF")
    carrier_cp = draw("carrier_cp", 11.0, 15.0, step=0.5, unit="Btu/(lbmol degF)")
    u = draw("u", 15, 25, step=1, unit="Btu/(h ft2 degF)")
    difference, shell = draw.given("difference", 50, "delta_degF"), draw.given("shell", 7000, "ft2")
    heat, own = product * released, product / x * cp
    rise, area = heat / own, heat / (u * difference)
    carrier = (heat / allowed - own) / carrier_cp
    draw.require(1.6 * allowed < rise < 6 * allowed)
    draw.apart(area, shell, by=0.08)
    options = ["Adiabatic, as it is", "Cooled, in one shell", "Adiabatic, with the heat carrier"]
    return Problem(
        """A gas reaction A → B makes {product} of B, and releases {released}. The conversion is {x} per pass, and pure
        A is recycled. A and B both have a heat capacity of {cp}. The gas may warm by at most {allowed}.

        If it would warm by more, the next choice is a reactor built as a heat exchanger, with $U$ = {u} and a
        temperature difference of {difference}, so long as one shell of {shell} will do. The last resort is to
        recycle an inert gas of heat capacity {carrier_cp}, which enters at the same temperature as the A.""",
        rise=Number(
            "Adiabatic rise with no carrier", rise, "delta_degF", sensible=(150, 900),
            mistakes={"The recycled A takes up heat, but releases none.": released / cp},
        ),
        area=Number(
            "Area needed to remove all the heat", area, "ft2", sensible=(1500, 25000),
            mistakes={"Only the A that reacts releases heat.": area / x},
        ),
        carrier=Number(
            "Least carrier for an adiabatic reactor", carrier, "lbmol/h", tolerance=0.015, sensible=(300, 15000),
            follows="product / x * cp * (rise / allowed - 1) / carrier_cp",
            mistakes={"The A takes up part of the heat.": heat / allowed / carrier_cp},
        ),
        reactor=Choice(
            "Which reactor?", options, options[1 if area < shell else 2], shuffle=False,
            follows={options[1]: "area", options[2]: "shell"},
            mistakes={"Compare the adiabatic rise with the rise allowed.": options[0]},
        ),
        values={"heat": heat, "own": own},
        hints=["The heat depends on what reacts; the rise depends on all that flows."],
        steps=[
            r"$Q$ = {heat:,.0f} Btu/h. The reactor's feed, $P/x$, takes up {own} Btu/(h °F): a rise of {rise}.",
            r"That is too much. Cooling needs $Q/(U \Delta T)$ = {area}, against {shell} in one shell.",
            r"A carrier must bring $\sum F C_p$ up to $Q/{allowed}$, which takes {carrier}.",
        ],
    )  # fmt: skip


def ether_loop(draw: Draw) -> Problem:
    """Recycle the ether to extinction?"""
    product = draw("product", 200, 600, step=20, unit="lbmol/h")
    x = draw("x", 0.08, 0.2, step=0.01)
    k = draw("k", 2.0, 6.0, step=0.5)
    selectivity = draw("selectivity", 0.90, 0.96, step=0.01)
    olefin = draw("olefin", 6.0, 8.0, step=0.1, unit="$/lbmol")
    fuel = draw.given("fuel", 6.9, "$/lbmol")
    handling = draw("handling", 0.2, 0.6, step=0.02, unit="$/lbmol")
    water = product * (1 - x) / x
    loop, made = k * product**2 / water, product * (1 / selectivity - 1) / 2
    loss, cost = 8150 * made * (2 * olefin - fuel), 8150 * handling * loop
    draw.apart(loss, cost, by=0.08)
    draw.require(0.5 < loss / cost < 2)
    options = ["Recycle the ether", "Burn the ether"]
    return Problem(
        r"""A plant makes {product} of an alcohol: olefin + water → alcohol. Ether forms reversibly, by
        2 alcohol ⇌ ether + water, for which $K$ = (ether)(water)/(alcohol)² is {k}. Take all separations as perfect,
        water as free, and a year as 8150 h.

        **Burn it.** If the ether is removed, {selectivity:%} of the olefin converted leaves as alcohol, and the rest as
        ether. Olefin costs {olefin}, and ether earns {fuel} as fuel.

        **Recycle it.** The ether then builds up to equilibrium at the reactor's exit. The conversion of *water* is {x}
        per pass. Each mole of ether costs {handling} for each trip round the loop. No other cost differs.""",
        loop=Number(
            "Ether in the recycle", loop, "lbmol/h", sensible=(30, 1000),
            mistakes={"Use the water at the reactor's exit, not at its inlet.": k * product * x,
                      "K is upside down.": loop / k**2},
        ),
        loss=Number(
            "Net cost of raw material lost by burning", loss, "$/yr", sensible=(1e5, 3e6),
            tolerance=0.015, absolute=0.3 * loss / made,  # the ether is a small difference of rounded flows
            mistakes={
                "The ether earns its value as fuel.": 8150 * made * 2 * olefin,
                "Two olefins make one ether.": 8150 * 2 * made * (olefin - fuel),
            },
        ),
        choice=Choice(
            "Which is cheaper?", options, options[0 if cost < loss else 1], shuffle=False,
            follows={options[0]: "8150 * handling * loop", options[1]: "loss"},
        ),
        values={"water": water, "made": made, "cost": cost},
        hints=["A recycled ether has no net extent, so the water that reacts equals the alcohol made."],
        steps=[
            r"With recycle, $P (1 - x)/x$ = {water} lbmol/h of water leaves the reactor. The ether is $K P^2$ over "
            r"that: {loop}. Sending it round costs {cost:,.0f} \$/yr.",
            "Without, $P (1/S - 1)/2$ = {made} lbmol/h of ether is burnt. Each mole wastes two of olefin, less its "
            "value as fuel: {loss}.",
        ],
    )  # fmt: skip
