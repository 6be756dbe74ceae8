"""Set 05: input-output structure."""

from itertools import groupby

from douglas_kit.homework import Choice, Draw, Number, Problem
from douglas_kit.shortcuts import gas_loop

_HANDLING = ["Remove it before the process", "Let it through the reactor", "Send the feed to the separation system"]
_GAS, _THERE = "Gases are costly to separate", "The separation system has to recover that component anyway"
# The feed, the place of its answer in _HANDLING, and the reason.
_FEEDS = [
    [
        ("A hydrogen feed holds a trace of sulfide that poisons the catalyst.", 0, "Poisons go, even from a gas"),
        ("A hydrogen feed holds 3 % nitrogen, which is inert.", 1, _GAS),
        ("An ethylene gas feed holds 4 % ethane, which is inert.", 1, _GAS),
    ],
    [
        ("A liquid alcohol is bought as its azeotrope with 11 % of inert water.", 1, "Distillation cannot break it"),
        ("A liquid reactant, which is completely converted, holds 2 % of an inert that boils very close to it and far "
         "from the product.", 1, "It is easier to part from the product than from the feed"),
        ("A liquid reactant holds 6 % of an olefin, which would turn reactant into tar.", 0, "It wastes reactant"),
    ],
    [
        ("A liquid reactant holds 4 % of the primary product itself.", 2, _THERE),
        ("A liquid reactant holds 3 % of a by-product that the reactor also makes.", 2, _THERE),
        ("A liquid feed is 60 % an inert solvent, easily distilled from the reactant.", 0, "There is too much of it"),
    ],
]  # fmt: skip


def feed_impurities(draw: Draw) -> Problem:
    """Three impure feeds."""
    cases = [draw.choice(f"case_{number}", options) for number, options in enumerate(_FEEDS)]
    draw.table("feeds", {"Feed": ["1", "2", "3"], "What is in it": [case[0] for case in cases]})
    first, second, third = (
        Choice(f"Feed {number}", _HANDLING, _HANDLING[case[1]], shuffle=False) for number, case in enumerate(cases, 1)
    )
    return Problem(
        "These feeds are for three different plants. What is your first guess for each impurity? {feeds}",
        first=first,
        second=second,
        third=third,
        hints=["Ask first whether the impurity does harm. Then ask where it would be easiest to take out."],
        steps=[f"Feed {number}. {why}: {_HANDLING[how].lower()}." for number, (_, how, why) in enumerate(cases, 1)],
    )


def product_streams(draw: Draw) -> Problem:
    """How many streams leave?"""
    kinds = ["reactant", "by-product, burnt as fuel", "by-product, sent to waste treatment", "valuable by-product"]
    reactant, fuel, waste, valuable = kinds
    names = draw.shuffled("names", list("ABCDEFGHJ"))
    points = [draw(f"boiling_{i}", low, low + 30, step=1) for i, low in enumerate([-330, -180, *range(90, 510, 60)])]
    roles = [kinds[draw(f"light_{i}", 0, 1, step=1)] for i in range(2)]
    draw.require(roles != [reactant, reactant])
    roles += [[reactant, fuel, fuel, waste, waste, valuable][draw(f"role_{i}", 0, 5, step=1)] for i in range(7)]
    roles[draw("product", 3, 7, step=1)] = "primary product"
    purged = reactant in roles[:2]
    exits = [f"sold as {name}" if role == valuable else role for name, role in zip(names, roles, strict=True)]
    exits[:2] = ["recycle and purge"] * 2 if purged else exits[:2]
    groups = [(to, [n for n, _ in group]) for to, group in groupby(zip(names, exits, strict=True), key=lambda p: p[1])]
    count = sum(to != reactant for to, _ in groups)
    pooled, apart = len(set(exits) - {reactant}), sum(to != reactant for to in exits)
    draw.require(len({count, pooled, apart, len(groups)}) == 4 and reactant in roles[2:])
    rows = sorted(zip(names, points, roles, strict=True))
    headings = ["Component", "Boils at", "What it is"]
    draw.table("components", dict(zip(headings, zip(*rows, strict=True), strict=True)), units={"Boils at": "degF"})
    draw.given("propylene", -55, "degF")
    return Problem(
        """These components leave a reactor. All the reactants are worth recycling, each valuable by-product is sold
        pure, and there are no azeotropes. Propylene boils at {propylene}. {components}
        Count as a product stream every stream that leaves the plant, whether to sale, fuel, waste or purge.""",
        purge=Choice("Is a gas recycle and purge called for?", ["Yes", "No"], "Yes" if purged else "No", shuffle=False),
        streams=Number(
            "Product streams", count, tolerance=0, sensible=(2, 9),
            mistakes={
                "Components share a stream only if they are neighbours in boiling point.": pooled,
                "Neighbours with the same destination are not separated.": apart,
                "A liquid recycle does not leave the plant.": len(groups),
            },
        ),
        hints=["Sort by boiling point first.", "A purge needs a light reactant and another light gas with it."],
        steps=[
            "Two components boil below propylene. "
            + ("One is a reactant, so both are recycled and purged." if purged else "Neither is a reactant: no purge."),
            "In boiling order the groups are: " + "; ".join(f"{' + '.join(who)} ({to})" for to, who in groups) + ".",
            "Leave out the liquid recycles, and {streams} streams remain.",
        ],
    )  # fmt: skip


def excess_air(draw: Draw) -> Problem:
    """Formaldehyde, in extents."""
    product = draw("product", 100, 400, step=10, unit="lbmol/h")
    selectivity = draw("selectivity", 0.84, 0.93, step=0.01)
    excess = draw("excess", 0.4, 1.2, step=0.1)
    first = product / selectivity
    second = first - product
    oxygen = (first + second) / 2
    air = oxygen * (1 + excess) / 0.21
    draw.require(second / (air - oxygen + second) > 0.02)
    return Problem(
        r"""A plant makes {product} of formaldehyde from pure methanol and dry air, which is 21 mol % oxygen.

        $$\mathrm{CH_3OH} + \tfrac12 \mathrm{O_2} \to \mathrm{CH_2O} + \mathrm{H_2O}, \qquad
        \mathrm{CH_2O} + \tfrac12 \mathrm{O_2} \to \mathrm{CO} + \mathrm{H_2O}$$

        Of the methanol converted, {selectivity:%} leaves as formaldehyde. Unconverted methanol is all recycled. The air
        brings {excess:%} more oxygen than the two reactions together use. Nitrogen, oxygen and carbon monoxide leave in
        one vent stream; all the water leaves as liquid.""",
        methanol=Number(
            "Fresh methanol", first, "lbmol/h", sensible=(100, 500),
            mistakes={"Divide by the selectivity: more is fed than is sold.": product * selectivity},
        ),
        oxygen=Number(
            "Oxygen used", oxygen, "lbmol/h", follows="methanol - product / 2", sensible=(50, 300),
            mistakes={"The second reaction uses oxygen too.": first / 2, "Each takes half a mole.": 2 * oxygen},
        ),
        air=Number(
            "Air fed", air, "lbmol/h", follows="oxygen * (1 + excess) / 0.21", sensible=(300, 3200),
            mistakes={"That is the oxygen alone.": 0.21 * air, "Add the excess.": oxygen / 0.21},
        ),
        vent=Number(
            "Vent gas", air - oxygen + second, "lbmol/h", follows="air - oxygen + methanol - product",
            sensible=(250, 3200), mistakes={"The carbon monoxide leaves in the vent too.": air - oxygen},
        ),
        values={"second": second},
        hints=[r"The formaldehyde sold is $\xi_1 - \xi_2$, and the methanol converted is $\xi_1$."],
        steps=[
            r"$\xi_1 = P/S$ = {methanol}, and $\xi_2 = \xi_1 - P$ = {second} lbmol/h.",
            r"The oxygen used is $(\xi_1 + \xi_2)/2$ = {oxygen}.",
            r"The air is $(1 + {excess}) \times {oxygen}/0.21$ = {air}.",
            r"The vent is the air, less the oxygen used, plus $\xi_2$ of carbon monoxide: {vent}.",
        ],
    )  # fmt: skip


def makeup_and_purge(draw: Draw) -> Problem:
    """Benzene from cresol."""
    product = draw("product", 80, 240, step=5, unit="lbmol/h")
    purity = draw("purity", 0.86, 0.96, step=0.01)
    y = draw("y", 0.3, 0.6, step=0.02)
    loop = {"used_lbmol_h": 2 * product, "feed_fraction": purity, "purge_fraction": y}
    gas, no_methane = gas_loop.purge(made_lbmol_h=product, **loop), gas_loop.purge(made_lbmol_h=0, **loop)
    makeup, purge = gas.makeup_lbmol_h, gas.purge_lbmol_h
    lost = y * purge / (purity * makeup)
    return Problem(
        r"""Cresol from wood tar is to give {product} of benzene, with no side reaction:

        $$\mathrm{C_7H_8O} + 2\,\mathrm{H_2} \to \mathrm{C_6H_6} + \mathrm{CH_4} + \mathrm{H_2O}$$

        The makeup gas has a hydrogen mole fraction of {purity}, and the rest is methane. The water and the aromatics
        condense completely. The gas is recycled, with a purge whose hydrogen mole fraction is {y}.""",
        makeup=Number(
            "Makeup gas", makeup, "lbmol/h", sensible=(150, 1500),
            mistakes={
                "Hydrogen must also be bought for the purge.": 2 * product / purity,
                "The reaction makes methane, which must be purged too.": no_methane.makeup_lbmol_h,
            },
        ),
        purge=Number(
            "Purge", purge, "lbmol/h", follows="makeup - product", sensible=(100, 1300),
            mistakes={"That is only the methane in the purge.": (1 - y) * purge},
        ),
        lost=Number(
            "Fraction of the hydrogen bought that is purged", lost, tolerance=0.015, sensible=(0.1, 0.7),
            follows="y * purge / (purity * makeup)",
            mistakes={"Compare it with the hydrogen bought, not the hydrogen used.": y * purge / (2 * product)},
        ),
        hints=["Write one balance for hydrogen and one for methane, round the whole plant."],
        steps=[
            r"Hydrogen: ${purity} F_G = 2 \times {product} + {y} P_G$.",
            r"Methane: $(1 - {purity}) F_G + {product} = (1 - {y}) P_G$.",
            "Together they give $F_G$ = {makeup} and $P_G$ = {purge}.",
            "The fraction lost is $y P_G / (y_F F_G)$ = {lost}.",
        ],
    )  # fmt: skip
