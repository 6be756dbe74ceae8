"""Set 00: one problem of each kind of answer."""

import math
from typing import Any

from douglas_kit.homework import (
    Choice,
    Choices,
    Design,
    Draw,
    Formula,
    Function,
    Number,
    Numbers,
    Ordering,
    Problem,
    Text,
)


def cooler(draw: Draw) -> Problem:
    """A product cooler."""
    flow = draw("flow", 12000, 48000, step=500, unit="lb/h")
    heat_capacity = draw("heat_capacity", 0.42, 0.68, step=0.01, unit="Btu/(lb degF)")
    hot = draw("hot", 230, 330, step=5, unit="degF")
    cold = draw("cold", 100, 130, step=5, unit="degF")
    rise = draw.given("rise", 30, "delta_degF")
    draw.given("water_heat_capacity", 1, "Btu/(lb degF)")
    duty = flow * heat_capacity * (hot - cold)
    return Problem(
        """A cooler takes {flow} of oil, of heat capacity {heat_capacity}, from {hot} to {cold}. The cooling water,
        of heat capacity {water_heat_capacity}, warms by {rise}. Find the duty and the flow of water.""",
        duty=Number(
            "Heat removed",
            duty,
            "Btu/h",
            mistakes={"The duty depends on the change of temperature, not on the inlet's.": flow * heat_capacity * hot},
            sensible=(4e5, 8e6),
        ),
        water=Number(
            "Cooling water",
            duty / rise,
            "lb/h",
            mistakes={"Use the water's own rise in temperature, not the oil's fall.": duty / (hot - cold)},
            follows="duty / (water_heat_capacity * rise)",
            sensible=(1e4, 3e5),
        ),
        hints=[r"Sensible heat is $Q = F c_p \Delta T$.", "The water takes up all the heat that the oil gives."],
        steps=[
            r"The oil gives $Q = {flow} \times {heat_capacity} \times ({hot} - {cold})$ = {duty}.",
            r"The water takes it up: $F_w = {duty} / (1 \times {rise})$ = {water}.",
        ],
    )


def boiling_order(draw: Draw) -> Problem:
    """What leaves overhead."""
    names = ["A", "B", "C", "D"]
    points = {name: draw(f"boiling_{name}", 120, 400, step=5) for name in names}
    order = sorted(names, key=points.__getitem__)
    draw.require(min(points[b] - points[a] for a, b in zip(order, order[1:], strict=False)) >= 15)
    draw.table("liquids", {"Liquid": names, "Boils at": list(points.values())}, units={"Boils at": "degF"})
    place = draw.choice("place", [1, 2])
    light_key = draw.given("light_key", order[place])
    return Problem(
        """Four liquids that mix ideally are fed to a distillation column. {liquids} The column splits them sharply,
        and the heaviest liquid that leaves at the top is {light_key}.""",
        lightest=Choice(
            "Which is the most volatile?",
            names,
            order[0],
            mistakes={"The liquid that boils highest is the least volatile.": order[-1]},
            shuffle=False,
        ),
        overhead=Choices(
            "Which leave at the top?",
            names,
            order[: place + 1],
            mistakes={"The heaviest liquid of all leaves at the bottom.": order[-1]},
            shuffle=False,
        ),
        order=Ordering("Order them, most volatile first", names, order, shuffle=False),
        hints=["The lower a liquid boils, the more it favours the vapour."],
        steps=[
            f"By boiling point the order is {', '.join(order)}.",
            f"{light_key} goes overhead, and so does everything that boils below it.",
        ],
    )


def recycle_formula(draw: Draw) -> Problem:
    """The flow around a recycle."""
    ratio = draw("ratio", 2, 9, step=1)
    return Problem(
        """A reactor converts the fraction $x$ of the A that enters it. All unconverted A is recovered and recycled.
        The product is a short chain, and each mole of it takes {ratio} moles of A. Write the recycle flow of A in terms
        of $x$ and the product's molar flow $P$.""",
        recycle=Formula(
            "Recycle flow",
            f"{ratio} P (1 - x) / x",
            {"P": (50, 500), "x": (0.1, 0.9)},
            mistakes={
                "That is the whole feed to the reactor; take away the fresh feed.": f"{ratio} P / x",
                "More than the fresh feed enters the reactor: the recycle does too.": f"{ratio} P (1 - x)",
            },
        ),
        hints=["How much A must react? How much must enter the reactor for that?"],
        steps=[
            "The A that reacts is ${ratio} P$, so ${ratio} P / x$ must enter the reactor.",
            "The fraction $1 - x$ of that comes round again: $R = {ratio} P (1 - x) / x$.",
        ],
    )


def mass_fractions(draw: Draw) -> Problem:
    """From moles to mass."""
    flows = [draw(name, low, high, step=5) for name, low, high in [("h", 300, 600), ("m", 150, 400), ("b", 20, 90)]]
    names, molar_masses = ["hydrogen", "methane", "benzene"], [2.016, 16.04, 78.11]
    columns = {"Component": names, "Flow": flows, "Molar mass": molar_masses}
    draw.table("gas", columns, units={"Flow": "lbmol/h", "Molar mass": "lb/lbmol"})
    masses = [flow * molar_mass for flow, molar_mass in zip(flows, molar_masses, strict=True)]
    return Problem(
        "Find the mass fractions of this gas. {gas}",
        fractions=Numbers(
            "Mass fractions",
            {name: mass / sum(masses) for name, mass in zip(names, masses, strict=True)},
            mistakes={"Those are the mole fractions.": [flow / sum(flows) for flow in flows]},
            sensible=(0, 1),
        ),
        values={"masses": masses, "total": sum(masses)},
        hints=["Turn each molar flow into a mass flow first."],
        steps=["Flow times molar mass gives {masses} lb/h.", "Divide each by their sum, {total} lb/h."],
    )


def log_mean(draw: Draw) -> Problem:
    """A function of your own."""
    ends = [(draw(f"wide_{i}", 60, 200, step=1), draw(f"narrow_{i}", 5, 25, step=1)) for i in range(3)]
    return Problem(
        r"""Write a Python function `log_mean(a, b)` that returns the logarithmic mean of two unequal temperature
        differences, $(a - b) / \ln(a / b)$. Run its cell, then give its name below. It is tried at inputs drawn for
        you.""",
        function=Function(
            "Your function",
            lambda a, b: (a - b) / math.log(a / b),
            [{"a": a, "b": b} for a, b in [*ends, ends[0][::-1]]],
            mistakes={
                "Use the natural logarithm, `math.log`.": lambda a, b: (a - b) / math.log10(a / b),
                "That is the arithmetic mean.": lambda a, b: (a + b) / 2,
            },
        ),
        hints=["After `import math`, the natural logarithm is `math.log`."],
        steps=["After `import math`, define `log_mean(a, b)` with the one line `return (a - b) / math.log(a / b)`."],
    )


def tank(draw: Draw) -> Problem:
    """A tank that uses little steel."""
    volume = draw("volume", 800, 4000, step=50, unit="ft3")
    best = (4 * volume / math.pi) ** (1 / 3)
    least_area = 1.5 * math.pi * best**2
    allowed = draw.given("allowed", math.ceil(1.05 * least_area), "ft2")

    def rule(design: dict[str, Any]) -> tuple[bool, str]:
        diameter, height = design["diameter"], design["height"]
        if min(diameter, height) <= 0:
            raise ValueError("a diameter and a height are above zero")
        held, area = math.pi * diameter**2 * height / 4, math.pi * diameter * (height + diameter / 2)
        miss = "It is too small. " if held < 0.99 * volume else ""
        miss += "It takes too much plate. " if area > 1.01 * allowed else ""
        return not miss, f"{miss}It holds {held / volume:.1%} of the volume and uses {area / allowed:.1%} of the plate."

    return Problem(
        """Choose the diameter and height of a closed cylindrical tank with flat ends. It must hold at least {volume},
        and its wall and two ends together may take at most {allowed} of plate, both to within 1 %. Many tanks
        will do.""",
        size=Design(
            "Your tank",
            {"diameter": best, "height": best},
            rule,
            fields={"diameter": "ft", "height": "ft"},
            mistakes={"Too slender.": {"diameter": best / 2, "height": 4 * best}},
        ),
        values={"best": best},
        hints=["For a given volume, which shape of cylinder has the least surface?"],
        steps=[r"The surface is least when height equals diameter: $D = (4 V / \pi)^{1/3}$ = {best} ft."],
    )


def why_shortcuts(draw: Draw) -> Problem:
    """An argument in words."""
    return Problem(
        """A simulator can calculate a flowsheet to five figures. In two or three sentences, say why a designer might
        still begin with estimates that are only good to 25 %.""",
        argument=Text(
            "Your argument",
            "A simulator needs a flowsheet, and at the start there are thousands to choose from. Rough estimates are "
            "quick enough to compare many and to drop the poor ones, and the prices that they rest on are no better "
            "than 25 % anyway. Accuracy is worth paying for only on the few that survive.",
        ),
        hints=["How many flowsheets could make the same product, and how many will be built?"],
        steps=["Think of the number of alternatives, the cost of studying each, and the quality of early data."],
    )
