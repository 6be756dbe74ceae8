"""Set 18: reactor choice, batch plants and optimization models."""

from itertools import permutations
from typing import Any

from douglas_kit.homework import Choice, Draw, Number, Problem
from douglas_kit.shortcuts.reactor_choice import Reactions, plug_flow, stirred_tanks


def name_the_model(draw: Draw) -> Problem:
    """Which kind of model?"""
    models = {
        "LP": [
            "Blend three solvents, in any amounts, at least cost. Cost and both quality limits are "
            "linear in the amounts.",
            "Ship any tonnage from two plants to five depots at fixed prices per tonne, within each plant's capacity.",
        ],
        "NLP": [
            "Choose one reactor's temperature and volume for the greatest yield, with Arrhenius kinetics.",
            "Choose a pipe's diameter, of any size, to balance its price against an inverse-fifth-power pumping cost.",
        ],
        "MILP": [
            "Choose which of six boilers to fire, each with a fixed start-up cost, and their loads. "
            "Fuel is linear in load.",
            "Choose which depots to open, at a fixed cost each, and the tonnage sent from each at "
            "fixed prices per tonne.",
        ],
        "MINLP": [
            "Choose how many reactors to install, and their volume, when cost goes as volume to the power 0.6.",
            "Choose a column's number of trays and its reflux ratio, with a vapour-liquid equilibrium on every tray.",
        ],
    }
    kinds = draw.choice("order", list(permutations(models)))
    for letter, kind in zip("abcd", kinds, strict=True):
        draw.given(letter, models[kind][draw(f"pick_{letter}", 0, 1, step=1)])
    parts: dict[str, Any] = {
        f"model_{letter}": Choice(f"Model {letter}", list(models), kind, shuffle=False)
        for letter, kind in zip("abcd", kinds, strict=True)
    }
    return Problem(
        "Name the narrowest class that holds each model, as it is described.\n\n"
        "(a) {a}\n\n(b) {b}\n\n(c) {c}\n\n(d) {d}",
        **parts,
        convex=Choice(
            "In which class is the problem always convex?",
            list(models),
            "LP",
            shuffle=False,
            mistakes={
                "Whole-number variables break the feasible region into separate pieces.": "MILP",
                "An NLP may be convex, but need not be.": "NLP",
            },
        ),
        values={"kinds": kinds},
        hints=["Ask two questions. Is any variable a whole number, or a yes or no? Is any term nonlinear?"],
        steps=[
            "Whole numbers add MI to the name, and a nonlinear term adds N. In order, the models are {kinds}.",
            "Only an LP is sure to have a convex objective and a convex feasible region.",
        ],
    )


def tank_or_tube(draw: Draw) -> Problem:
    """A reactor for parallel reactions."""
    a1, a2 = draw.choice("orders", [(1, 2), (2, 1)])
    units = {1: "1/h", 2: "L/(mol*h)"}
    k1, k2 = draw("k1", 1.0, 3.0, step=0.1, unit=units[a1]), draw("k2", 0.4, 1.2, step=0.1, unit=units[a2])
    c0, x = draw("c0", 1.5, 4.0, step=0.5, unit="mol/L"), draw("conversion", 0.7, 0.95, step=0.05)
    draw.given("a1", a1)
    draw.given("a2", a2)
    reactions = Reactions(k1=k1, a1=a1, k2=k2, a2=a2, c0=c0)
    tank, tube = (reactor(reactions, conversion=x).selectivity for reactor in (stirred_tanks, plug_flow))
    inlet = 1 / (1 + k2 / k1 * c0 ** (a2 - a1))
    draw.apart(tank, tube, inlet, by=0.04)
    draw.apart(tube, inlet, by=0.04)
    return Problem(
        r"""A gives the product B at the rate $k_1 c_A^{a_1}$, and a waste at the rate $k_2 c_A^{a_2}$. Each uses one
        mole of A for a mole formed. Here $a_1$ = {a1}, $k_1$ = {k1}, $a_2$ = {a2} and $k_2$ = {k2}.

        The feed holds {c0} of A and no B. The liquid is isothermal and of constant density, and the conversion is to be
        {conversion}. Selectivity is moles of B made per mole of A converted.""",
        tank=Number(
            "Selectivity of one stirred tank",
            tank,
            sensible=(0.02, 0.99),
            mistakes={
                "A tank works at its outlet concentration, not its inlet.": inlet,
                "That is the yield. Divide by the A converted, not the A fed.": tank * x,
            },
        ),
        tube=Number(
            "Selectivity of plug flow",
            tube,
            sensible=(0.2, 0.97),
            mistakes={
                "That holds only at the inlet. Average over the concentrations along the tube.": inlet,
                "That is the yield. Divide by the A converted, not the A fed.": tube * x,
            },
        ),
        reactor=Choice(
            "Which wastes less A?",
            ["stirred tank", "plug flow"],
            "stirred tank" if tank > tube else "plug flow",
            follows={"stirred tank": "-tank", "plug flow": "-tube"},
        ),
        values={"outlet": c0 * (1 - x)},
        hints=[
            "At any point the fraction of reacting A that gives B is $r_1/(r_1 + r_2)$.",
            "For plug flow, integrate that fraction over $c_A$ and divide by the fall in $c_A$.",
        ],
        steps=[
            "The outlet holds {outlet} mol/L of A. There $r_1/(r_1 + r_2)$ = {tank}, which is the tank's selectivity.",
            "The mean of that fraction from the outlet to the feed concentration is {tube}.",
            "High concentration favours the reaction of higher order, so the orders alone predict the winner.",
        ],
    )
