"""Set 03: Solvent recovery."""

import math

from douglas_kit.homework import Choice, Design, Draw, Function, Number, Problem
from douglas_kit.shortcuts.absorption import kremser_recovery, kremser_trays, optimum_loss, solvent_loss


def absorber_trays(draw: Draw) -> Problem:
    """Solvent flow and trays."""
    gas = draw("gas", 400, 1200, step=10, unit="lbmol/h")
    slope = draw("slope", 1.2, 2.6, step=0.05)
    loss = draw.choice("loss", [0.01, 0.005, 0.002])
    trays = kremser_trays(absorption_factor=1.4, y_in=1, y_out=loss)
    mistakes = {
        "Kremser's equation gives N + 1.": trays + 1,
        "The six-log rule takes a base-10 logarithm, and is only approximate.": 6 * math.log(1 / loss) - 2,
    }
    if loss < 0.01:  # at 1 % the rule agrees with Kremser's equation
        mistakes["That is the six-log rule, an approximation; use Kremser's equation."] = 6 * math.log10(1 / loss) - 2
    return Problem(
        """A vent of {gas} carries a dilute solute whose equilibrium line is $y = m x$, with $m$ = {slope}. At most
        {loss:%} of the solute may escape. Design an isothermal absorber that uses clean solvent, at the absorption
        factor of Douglas's rule of thumb. Use Kremser's equation, and do not round the number of trays.""",
        solvent_flow=Number(
            "Solvent flow", 1.4 * slope * gas, "lbmol/h",
            mistakes={
                "That is about the minimum flow; design at 1.4 times it.": slope * gas,
                "The absorption factor is L/(mG): the slope multiplies the gas flow.": 1.4 * gas / slope,
            },
            sensible=(600, 4500),
        ),
        trays=Number(
            "Theoretical trays", trays, mistakes=mistakes,
            follows="ln((solvent_flow/(slope*gas) - 1)/loss + 1)/ln(solvent_flow/(slope*gas)) - 1", sensible=(8, 16),
        ),
        hints=[
            "Which absorption factor, $A = L/mG$, does the rule of thumb suggest?",
            "With clean solvent, $r = y_{in}/y_{out}$ is 1 over the fraction lost.",
        ],
        steps=[
            r"$L = 1.4\,mG = 1.4 \times {slope} \times {gas}$ = {solvent_flow}.",
            r"$N = \ln(0.4/{loss} + 1)/\ln 1.4 - 1$ = {trays}.",
        ],
    )  # fmt: skip


def solvent_screen(draw: Draw) -> Problem:
    """Cost the streams first."""
    gas = draw("gas", 500, 1200, step=10, unit="lbmol/h")
    solute = draw("solute", 6, 15, step=0.5, unit="lbmol/h")
    value = draw("value", 12, 25, step=0.5, unit="$/lbmol")
    gamma = draw("gamma", 1.2, 2.5, step=0.1)
    volatile = draw("volatile", 150, 350, step=5, unit="mmHg")
    heavy = draw("heavy", 0.4, 5, step=0.2, unit="mmHg")
    price = draw("price", 25, 60, step=1, unit="$/lbmol")
    pressure = draw.given("pressure", 760, "mmHg")
    prize, oil = 8150 * solute * value, 1.4 * gamma * volatile / pressure * gas
    lost = 8150 * price * solvent_loss(gas=gas, vapor_pressure=heavy, pressure=pressure)
    draw.require(value < 0.9 * price and not 0.6 < lost / prize < 1.1)
    options = ["go on and size the equipment", "drop this solvent"]
    return Problem(
        """A dry gas at {pressure} holds {gas} of nitrogen and {solute} of a solute worth {value}. It is now burned,
        at no cost or credit. We could absorb the solute in a recycled oil that costs {price}. At the absorber's
        temperature the solute's vapour pressure is {volatile} and its activity coefficient in the oil is {gamma};
        the oil's vapour pressure is {heavy}. Take $G$ as the nitrogen alone and a year as 8150 hours. The vent
        leaves saturated with oil. Drop the solvent only if these streams already show that it cannot pay.""",
        prize=Number(
            "Value of the solute, if all of it is recovered", prize, "$/yr",
            mistakes={"The plant runs 8150 hours a year, not 8760.": prize * 8760 / 8150}, sensible=(5e5, 3.2e6),
        ),
        oil=Number(
            "Oil flow, by the rule of thumb", oil, "lbmol/h",
            mistakes={
                "The slope includes the activity coefficient.": oil / gamma,
                "Design at 1.4 times mG.": oil / 1.4,
                "Divide the vapour pressure by the total pressure, in the same unit.": oil * 760,
            },
            sensible=(150, 2000),
        ),
        lost=Number(
            "Cost of the oil in the vent", lost, "$/yr", tolerance=0.015,
            mistakes={
                "Use the oil's vapour pressure, not the solute's.": 8150 * price * gas * volatile / pressure,
                "Price the loss as oil, not as solute.": lost * value / price,
            },
            sensible=(5e4, 4e6),
        ),
        decision=Choice(
            "What next?", options, options[lost > prize], follows=dict(zip(options, ["lost", "prize"], strict=True))
        ),
        hints=[r"For the solute, $m = \gamma P^\circ/P$.", r"In the vent, the oil's $y$ is its own $P^\circ/P$."],
        steps=[
            r"$8150 \times {solute} \times {value}$ = {prize}.",
            r"$L = 1.4\,({gamma} \times {volatile}/760) \times {gas}$ = {oil}.",
            r"With $y = {heavy}/760$, the vent takes $G y/(1 - y)$ of oil, which costs {lost}.",
            "The oil lost costs more than the solute is worth, so no equipment can save this solvent."
            if lost > prize
            else "The solute is worth well more than the oil lost, so the equipment is worth sizing.",
        ],
    )  # fmt: skip


def more_gas(draw: Draw) -> Problem:
    """An old tower on a hot, busy day."""
    trays = draw("trays", 8, 14, step=1)
    solvent = draw("solvent", 1500, 3000, step=50, unit="lbmol/h")
    extra = draw("extra", 0.10, 0.30, step=0.05)
    warmer = draw("warmer", 0.15, 0.45, step=0.05)
    growth = (1 + extra) * (1 + warmer)
    factor = 1.4 / growth
    draw.require(factor < 0.95)
    recovery = 100 * kremser_recovery(absorption_factor=factor, trays=trays)
    draw.apart(recovery, 100 * factor, by=0.016)
    taller, wetter = "add trays", "add solvent"
    return Problem(
        """An absorber with {trays} theoretical trays was designed for $L/mG$ = 1.4, with {solvent} of clean
        solvent. The gas flow has since risen by {extra:%}, and in summer the slope $m$ is {warmer:%} higher than
        its design value. The solvent flow has not changed. Assume that the tower stays isothermal and does not
        flood.""",
        factor=Number(
            "Absorption factor in summer", factor,
            mistakes={
                "The slope has risen as well as the gas flow.": 1.4 / (1 + extra),
                "More gas and a steeper line both lower L/(mG).": 1.4 * growth,
            },
            sensible=(0.7, 0.95),
        ),
        recovery=Number(
            "Recovery in summer", recovery, "%",
            mistakes={
                "That is the limit for an infinitely tall tower.": 100 * factor,
                "That is the share that escapes.": 100 - recovery,
            },
            follows="100*(factor^(trays + 1) - factor)/(factor^(trays + 1) - 1)", sensible=(65, 95),
        ),
        needed=Number(
            "Solvent flow that restores the design recovery", solvent * growth, "lbmol/h",
            mistakes={"That only brings the absorption factor up to 1.": solvent * growth / 1.4},
            follows="solvent*1.4/factor", sensible=(2000, 6000),
        ),
        remedy=Choice(
            "Which, on its own, could bring the recovery above 99 %?", [taller, wetter, "either"], wetter,
            mistakes={
                "Below A = 1, no number of trays recovers more than the fraction A.": taller,
                "Trays cannot: below A = 1 the recovery stops at A.": "either",
            },
        ),
        hints=[
            "Only the absorption factor and the number of trays matter.",
            "The fraction recovered is $(A^{N+1} - A)/(A^{N+1} - 1)$.",
        ],
        steps=[
            "$A = 1.4/[(1 + {extra})(1 + {warmer})]$ = {factor}.",
            "$(A^{N+1} - A)/(A^{N+1} - 1)$ = {recovery}. More trays could only bring this up to $A$.",
            "The same tower gives its old recovery at the old $A$, so $L$ must grow with $mG$, to {needed}.",
        ],
    )  # fmt: skip


def _vent(factor: float, trays: int, y_in: float, y_star: float) -> float:
    return y_in - (y_in - y_star) * kremser_recovery(absorption_factor=factor, trays=trays)


def vent_function(draw: Draw) -> Problem:
    """A function for any tower."""
    trays = draw("trays", 4, 9, step=1)
    y_in = draw("y_in", 0.01, 0.03, step=0.002)
    cases = [(1.4, trays, 0.0), (1.0, trays, 0.0), (0.8, trays + 2, 0.0), (1.6, trays, 0.0004), (1.0, 3, 0.001)]
    return Problem(
        """Write a Python function `vent(factor, trays, y_in, y_star)` that returns the mole fraction of solute in
        the gas that leaves a dilute, isothermal absorber. `factor` is $A = L/mG$, `trays` is the number of
        theoretical trays, and `y_star` is $m x_{in}$, the gas in equilibrium with the entering solvent. It must
        work when $A$ is above, below or exactly 1. Write the equation yourself, without the kit's functions.""",
        vent=Function(
            "Your function", _vent,
            [{"factor": factor, "trays": count, "y_in": y_in, "y_star": y_star} for factor, count, y_star in cases],
            mistakes={
                "The exponent is N + 1, not N.": lambda factor, trays, y_in, y_star: _vent(
                    factor, trays - 1, y_in, y_star
                ),
                "Loaded solvent raises the vent: measure both ends from y*.": lambda factor, trays, y_in, y_star: _vent(
                    factor, trays, y_in, 0
                ),
            },
        ),
        hints=[
            "Start from $r = (A^{N+1} - 1)/(A - 1)$, in the derivation of lesson 03.",
            "That ratio is the sum $1 + A + \\dots + A^N$, which is never 0/0.",
        ],
        steps=[
            r"$r = (y_{in} - y^*)/(y_{out} - y^*) = 1 + A + \dots + A^N$, which is $N + 1$ at $A = 1$.",
            "So return `y_star + (y_in - y_star) / sum(factor**n for n in range(trays + 1))`.",
        ],
    )  # fmt: skip


def loaded_solvent(draw: Draw) -> Problem:
    """How clean must the recycled solvent be?"""
    trays = draw("trays", 11, 16, step=1)
    factor = draw("factor", 1.3, 1.6, step=0.05)
    slope = draw("slope", 1.5, 3.0, step=0.1)
    feed = draw("feed", 10_000, 20_000, step=500, unit="ppm")
    limit = draw("limit", 100, 300, step=10, unit="ppm")
    offered = draw("offered", 20, 120, step=5, unit="ppm")
    ratio = 1 / (1 - kremser_recovery(absorption_factor=factor, trays=trays))
    clean, dirtiest = feed / ratio, (ratio * limit - feed) / (ratio - 1) / slope
    draw.require(0.15 * limit < clean < 0.5 * limit and 0.08 < abs(offered / dirtiest - 1) < 0.5)
    return Problem(
        """An absorber has {trays} theoretical trays and runs at $L/mG$ = {factor}, with $m$ = {slope}. The gas
        enters with {feed} of solute and may leave with at most {limit}. A still can return the solvent with
        {offered} of solute in it. All these are by moles.""",
        clean=Number(
            "Solute in the vent with clean solvent", clean, "ppm",
            mistakes={"The exponent is N + 1, not N.": feed * (factor - 1) / (factor**trays - 1)}, sensible=(10, 160),
        ),
        dirtiest=Number(
            "Most solute that the entering solvent may hold", dirtiest, "ppm", tolerance=0.015,
            mistakes={
                "That would need infinitely many trays.": limit / slope,
                "That is y*, in the gas; divide by m for the liquid.": dirtiest * slope,
            },
            follows="(limit - clean)/(1 - clean/feed)/slope", sensible=(10, 180),
        ),
        decision=Choice(
            "Is the still good enough?", ["yes", "no"], "yes" if offered < dirtiest else "no", shuffle=False,
            follows={"yes": "offered", "no": "dirtiest"},
        ),
        hints=[
            "The tower fixes $r = (y_{in} - y^*)/(y_{out} - y^*)$, whatever the solvent holds.",
            "Solve for $y^* = m x_{in}$.",
        ],
        values={"ratio": ratio},
        steps=[
            "$r = (A^{N+1} - 1)/(A - 1)$ = {ratio}. With $y^* = 0$ the vent holds $y_{in}/r$ = {clean}.",
            r"At the limit $y^* = (r\,y_{out} - y_{in})/(r - 1)$, so $x_{in} = y^*/m$ = {dirtiest}; we have {offered}.",
            f"So the still is {'' if offered < dirtiest else 'not '}good enough.",
        ],
    )  # fmt: skip


def best_recovery(draw: Draw) -> Problem:
    """Testing the 99.5 % rule."""
    solute = draw("solute", 5, 20, step=0.5, unit="lbmol/h")
    value = draw("value", 40, 150, step=5, unit="$/lbmol")
    tray = draw("tray", 3000, 9000, step=100, unit="$")
    worth = 8150 * solute * value
    best = optimum_loss(solute_usd_yr=worth, tray_usd_yr=tray / 3)
    draw.require(best < 0.0012)
    trays, usual = (6 * math.log10(1 / loss) - 2 for loss in (best, 0.005))
    penalty = worth * (0.005 - best) - tray / 3 * (trays - usual)
    return Problem(
        r"""An absorber receives {solute} of a solute worth {value}, for 8150 hours a year. Each theoretical tray
        adds {tray} to the installed cost, of which a third is charged each year. Take the trays from $N = 6
        \log_{10}(1/f) - 2$, where $f$ is the fraction lost, and do not round them. No other cost depends on $f$.""",
        loss=Number(
            "Loss that gives the least total annual cost", 100 * best, "%",
            mistakes={
                "The derivative of a base-10 logarithm has ln 10 in it.": 100 * best * math.log(10),
                "Charge a third of the tray's cost each year.": 300 * best,
            },
            sensible=(0.01, 0.12),
        ),
        trays=Number(
            "Theoretical trays at that loss", trays,
            mistakes={"The rule gives N + 2.": trays + 2, "The logarithm is to base 10.": 6 * math.log(1 / best) - 2},
            follows="6*log10(100/loss) - 2", sensible=(15, 23),
        ),
        penalty=Number(
            "Extra yearly cost of designing for 99.5 % recovery instead", penalty, "$/yr", tolerance=0.02,
            mistakes={"The shorter tower saves some trays.": worth * (0.005 - best)},
            follows="8150*solute*value*(0.005 - loss/100) - tray/3*(trays - 11.806)", sensible=(1000, 1.2e5),
        ),
        hints=[
            "Add the value of the lost solute to the yearly charge on the trays.",
            r"$d(\log_{10} f)/df = 1/(f \ln 10)$.",
        ],
        values={"worth": worth, "usual": usual},
        steps=[
            r"All the solute is worth $C_S$ = {worth} dollars a year, and $C_N = {tray}/3$. So "
            r"$f = 6\,C_N/(C_S \ln 10)$ = {loss}.",
            "The rule gives {trays} trays there, and {usual} at a loss of 0.5 %.",
            "The extra solute lost, less the charge on the trays saved, is {penalty}.",
        ],
    )  # fmt: skip


def well_or_recycle(draw: Draw) -> Problem:
    """Well water or recycled water?"""
    gas = draw("gas", 500, 1000, step=10, unit="lbmol/h")
    cold, warm = draw("cold", 1.5, 2.2, step=0.05), draw("warm", 2.8, 4.2, step=0.05)
    water = draw("water", 0.001, 0.006, step=0.0005, unit="$/lbmol")
    steam = draw("steam", 2.5, 5, step=0.25, unit="$/MMBtu")
    well, tower = draw("well", 55, 77, step=1, unit="degF"), draw.given("tower", 100, "degF")
    still = draw.given("still", 200, "degF")
    capacity = draw.given("capacity", 18, "Btu/(lbmol*delta_degF)")
    flow = 1.4 * cold * gas
    heating = 8150 * flow * capacity * (still - well) * steam / 1e6
    once = heating + 8150 * flow * water
    recycled = 8150 * 1.4 * warm * gas * capacity * (still - tower) * steam / 1e6
    draw.apart(once, recycled, by=0.06)
    options = ["well water, once through", "recycled water"]
    return Problem(
        """An absorber treats {gas} of gas at $L = 1.4\\,mG$. Its liquid, which is nearly all water with a heat
        capacity of {capacity}, is then heated to {still} for the still, by steam that costs {steam}. The plant runs
        8150 hours a year.

        - Well water keeps the absorber at {well}, where $m$ = {cold}. Buying it and draining it cost {water}
        together.
        - Recycled water is free, but keeps the absorber at {tower}, where $m$ = {warm}.

        For this first comparison count only the water and the steam for that preheating.""",
        flow=Number(
            "Flow of well water", flow, "lbmol/h",
            mistakes={"Design at 1.4 times mG.": cold * gas}, sensible=(1000, 3200),
        ),
        once=Number(
            "Yearly cost with well water", once, "$/yr",
            mistakes={
                "The water must be bought and drained.": heating,
                "The water must also be heated.": once - heating,
            },
            follows="8150*flow*(water + capacity*(still - well)*steam/1000000)", sensible=(5e4, 6e5),
        ),
        recycled=Number(
            "Yearly cost with recycled water", recycled, "$/yr",
            mistakes={"Warm water has a larger m, so more of it is needed.": recycled * cold / warm},
            follows="8150*flow*warm/cold*capacity*(still - tower)*steam/1000000", sensible=(6e4, 5e5),
        ),
        cheaper=Choice(
            "The cheaper on this count", options, options[recycled < once],
            follows=dict(zip(options, ["once", "recycled"], strict=True)),
        ),
        hints=["Each alternative has its own solvent flow.", "The preheater's duty is $L\\,C_p\\,\\Delta T$."],
        values={"heating": heating, "larger": 1.4 * warm * gas},
        steps=[
            r"$L = 1.4 \times {cold} \times {gas}$ = {flow}.",
            "Heating it from {well} to {still} costs {heating} dollars a year; with the water bill, {once}.",
            "Recycling needs {larger} lbmol/h. Heating that from {tower} costs {recycled}.",
            f"The cheaper is {options[recycled < once]}. Recycling would also need a larger still.",
        ],
    )  # fmt: skip


def design_to_budget(draw: Draw) -> Problem:
    """A tower within its budget."""
    gas = draw("gas", 500, 1000, step=10, unit="lbmol/h")
    slope = draw("slope", 1.5, 2.5, step=0.05)
    loss = draw.choice("loss", [0.01, 0.005, 0.002])
    tray = draw("tray", 1500, 4000, step=100, unit="$/yr")
    handling = draw("handling", 0.01, 0.025, step=0.001, unit="$/lbmol")

    def cost(solvent: float, trays: float) -> float:
        return 8150 * handling * solvent + tray * trays

    def tower(factor: float) -> dict[str, float]:
        trays = math.ceil(kremser_trays(absorption_factor=factor, y_in=1, y_out=loss) + 0.1)
        return {"solvent": factor * slope * gas, "trays": trays}

    best = min((tower(1.04 + 0.01 * step) for step in range(50)), key=lambda design: cost(**design))
    budget = draw.given("budget", round(1.02 * cost(**best), -3), "$/yr")
    draw.require(cost(1.4 * slope * gas, tower(1.4)["trays"] - 1) > 1.01 * budget)

    def rule(design: dict[str, float]) -> tuple[bool, str]:
        solvent, trays = design["solvent"], design["trays"]
        if solvent <= 0 or trays < 1 or trays % 1:
            raise ValueError("give a solvent flow above zero and a whole number of trays")
        lost = 1 - kremser_recovery(absorption_factor=solvent / (slope * gas), trays=trays)
        # The small allowance lets a flow that was worked to three figures pass.
        clean = 1 - kremser_recovery(absorption_factor=1.005 * solvent / (slope * gas), trays=trays) <= loss
        spent = cost(solvent, trays)
        report = f"It loses {100 * lost:.3g} % of the solute and costs {spent:,.0f} dollars a year."
        report += "" if clean else " Too much solute escapes."
        report += "" if spent <= budget else " It is over the budget."
        return clean and spent <= budget, report

    return Problem(
        """A dilute gas of {gas}, with $m$ = {slope}, may lose at most {loss:%} of its solute from an isothermal
        absorber fed with clean solvent. Each theoretical tray costs {tray}. Heating, distilling and cooling the
        solvent costs {handling}, for 8150 hours a year. Find a solvent flow and a whole number of trays that meet
        the limit and together cost no more than {budget}. The rule of thumb will not do it.""",
        tower=Design(
            "Your absorber", best, rule, fields={"solvent": "lbmol/h", "trays": ""}, points=3,
            mistakes={
                "The rule of thumb costs too much here.": tower(1.4),
                "Too few trays.": best | {"trays": best["trays"] // 2},
            },
        ),
        hints=[
            "Cost the rule-of-thumb design. Which of the two costs is larger?",
            "For each of several absorption factors, find the trays and round up.",
        ],
        values=best | {"spent": cost(**best), "factor": best["solvent"] / (slope * gas)},
        steps=[
            "The solvent costs far more than the trays, so the best absorption factor is below 1.4.",
            "Try factors from 1.05 upwards; for each, round Kremser's trays up and add the two costs.",
            "One good design has $A$ = {factor}: {solvent} lbmol/h and {trays} trays, for {spent} dollars a year.",
        ],
    )  # fmt: skip
