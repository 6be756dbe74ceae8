"""Set 20: plant case studies."""

import math

import numpy as np

from douglas_kit.homework import Choice, Draw, Number, Numbers, Problem
from douglas_kit.shortcuts import luyben_costs


def inlet_rate(draw: Draw) -> Problem:
    """Reading a published rate law."""
    celsius = draw("celsius", 320, 380, step=5, unit="degC")
    pressure = draw("pressure", 15, 30, step=1, unit="bar")
    olefin = draw("olefin", 0.2, 0.4, step=0.02)
    tubes = draw("tubes", 400, 1600, step=50)
    void = draw.choice("void", [0.38, 0.4, 0.42, 0.45])
    hot = celsius + 273.15
    k = 3.1e7 * math.exp(-25_000 / (1.987 * hot))
    density = 100 * pressure / (8.314 * hot)
    volume = tubes * math.pi / 4 * 0.05**2 * 0.5
    made = 3600 * k * olefin * (1 - olefin) * density**2 * void * volume
    return Problem(
        r"""An olefin O adds to an aromatic B in the gas phase. A paper gives the rate as
        $3.1 \times 10^7 \exp(-E/RT)\,C_O C_B$ kmol/s per m³ *of gas*, with concentrations in kmol/m³ and $E$ = 25,000
        cal/mol. Take $R$ = 1.987 cal/(mol K), which is 8.314 kJ/(kmol K).

        The feed is an ideal gas at {celsius:native} and {pressure:native} (absolute), with a mole fraction {olefin} of
        O and the rest B. It enters {tubes} tubes of 0.05 m bore, packed to a void fraction of {void}. How much would
        the first 0.5 m of all the tubes make, if conditions stayed as they are at the inlet?""",
        constant=Number(
            "Rate constant",
            k,
            "m3/(kmol s)",
            tolerance=0.02,
            mistakes={"With E in cal/mol, R is 1.987.": 3.1e7 * math.exp(-25_000 / (8.314 * hot))},
            sensible=(0.005, 0.5),
        ),
        made=Number(
            "Product made",
            made,
            "kmol/h",
            tolerance=0.02,
            mistakes={
                "The rate acts on the gas in the voids, not on the whole tube.": made / void,
                "That is the volume of the solid, not of the gas.": made * (1 - void) / void,
                "The rate law is per second.": made / 3600,
            },
            follows="3600 * constant * olefin * (1 - olefin) * density^2 * void * volume",
            sensible=(0.05, 60),
        ),
        values={"density": density, "volume": volume},
        hints=["The exponent needs kelvin.", "The gas holds $P/RT$ kmol/m³, with $P$ in kPa."],
        steps=[
            r"$k = 3.1 \times 10^7 \exp[-25{,}000/(1.987\,T)]$ = {constant}.",
            "The gas holds {density:.4f} kmol/m³, and the half metre of tubes has {volume:.3f} m³, of which "
            "{void} is gas.",
            "The rate times that volume of gas, times 3600 s/h, is {made}.",
        ],
    )


def separator(draw: Draw) -> Problem:
    """Sizing a separator."""
    liquid = draw("liquid", 20, 160, step=5, unit="m3/h")
    gas = draw("gas", 10_000, 90_000, step=2000, unit="kg/h")
    density = draw("density", 8, 40, step=2, unit="kg/m3")
    for_liquid = luyben_costs.flash_drum(liquid_m3_h=liquid, vapor_kg_h=0, vapor_density_kg_m3=density).diameter_m
    for_gas = luyben_costs.flash_drum(liquid_m3_h=1e-9, vapor_kg_h=gas, vapor_density_kg_m3=density).diameter_m
    draw.apart(for_gas, for_liquid, by=0.08)
    size = luyben_costs.flash_drum(liquid_m3_h=liquid, vapor_kg_h=gas, vapor_density_kg_m3=density)
    cost = luyben_costs.vessel_cost(diameter_m=size.diameter_m, length_m=size.length_m)
    return Problem(
        r"""A separator takes {liquid:native} of liquid and {gas:native} of gas, whose density is {density:native}. It
        stands upright and is twice as tall as it is wide. Half full, it must hold five minutes of liquid. The gas must
        rise no faster than $v \sqrt\rho = 0.61$, in m/s and kg/m³. A vessel costs $17{,}640\,D^{1.066} L^{0.802}$
        dollars, in metres.""",
        for_liquid=Number(
            "Diameter that the liquid needs",
            for_liquid,
            "m",
            mistakes={"The five minutes fill only half of the vessel.": for_liquid / 2 ** (1 / 3)},
            sensible=(0.8, 4),
        ),
        for_gas=Number(
            "Diameter that the gas needs",
            for_gas,
            "m",
            mistakes={"The speed allowed is 0.61 divided by the root of the density.": for_gas / density**0.25},
            sensible=(0.5, 6),
        ),
        cost=Number(
            "Cost of the vessel",
            cost,
            "$",
            tolerance=0.015,
            mistakes={
                "Both rules must hold: take the larger diameter.": cost
                * (min(for_gas, for_liquid) / size.diameter_m) ** 1.868
            },
            follows="17640 * 2^0.802 * max(for_liquid, for_gas)^1.868",
            sensible=(3e4, 8e5),
        ),
        hints=[r"With $L = 2D$ the volume is $\pi D^3 / 2$."],
        steps=[
            r"Ten minutes of liquid fill $\pi D^3/2$, so $D$ = {for_liquid}.",
            r"The gas's volume flow over $0.61/\sqrt\rho$ is the cross-section, so $D$ = {for_gas}.",
            "The larger, with $L = 2D$, costs {cost}.",
        ],
    )


def vent(draw: Draw) -> Problem:
    """The price of a smaller vent."""
    feed = draw("feed", 4000, 12_000, step=500, unit="kmol/h")
    inert = draw("inert", 0.012, 0.03, step=0.002)
    level = draw("level", 0.2, 0.34, step=0.02)
    split = draw.choice("split", [0.03, 0.035, 0.04, 0.05])
    power = draw("power", 400, 1200, step=50, unit="kW")
    growth = draw.choice("growth", [0.15, 0.2, 0.25, 0.3])
    flow = feed * inert / level
    draw.apart(flow, split * feed)
    return Problem(
        """A synthesis loop takes {feed} of fresh gas, of which the mole fraction {inert} is inert. The inert leaves
        only in the vent, which is {split:%} of the gas from the separator. The mole fraction of inert in that gas is
        {level}. All that is not vented is recycled, by a compressor that draws {power}.

        A smaller vent would raise the recycle by {growth:%}. The loop's pressure drop is a small part of its pressure,
        and rises with the square of the recycle. The compressor's efficiency and suction conditions stay the same.""",
        vent=Number(
            "Present vent",
            flow,
            "kmol/h",
            mistakes={"The split is a share of the separator's gas, not of the fresh feed.": split * feed},
            sensible=(80, 2500),
        ),
        recycle=Number(
            "Present recycle",
            flow * (1 - split) / split,
            "kmol/h",
            mistakes={"That is all of the separator's gas; take off the vent.": flow / split},
            follows="vent * (1 - split) / split",
            sensible=(1500, 80_000),
        ),
        new_power=Number(
            "Power with the smaller vent",
            power * (1 + growth) ** 3,
            "kW",
            mistakes={
                "The pressure drop rises too.": power * (1 + growth),
                "Power is flow times pressure drop, and both rise.": power * (1 + growth) ** 2,
            },
            sensible=(400, 4000),
        ),
        hints=[
            "Balance the inert around the whole plant.",
            "For a small rise in pressure, power is volume flow times that rise.",
        ],
        steps=[
            r"The vent carries all the inert: ${feed} \times {inert} / {level}$ = {vent}.",
            r"The recycle is $(1 - {split})/{split}$ times that, {recycle}.",
            "Power goes with the cube of the flow: {new_power}.",
        ],
    )


def hurdle(draw: Draw) -> Problem:
    """How far up the list?"""
    capital, energy = [draw("capital", 3000, 6000, step=100)], [draw("energy", 1400, 2400, step=50)]
    rate = draw("first", 0.5, 0.8, step=0.02)
    for step in range(3):
        extra = draw(f"extra_{step}", 200, 600, step=20)
        capital.append(capital[-1] + extra)
        energy.append(energy[-1] - round(extra * rate))
        rate *= draw(f"decay_{step}", 0.4, 0.65, step=0.05)
    names = ["A", "B", "C", "D"]
    draw.table(
        "designs", {"Design": names, "Capital": capital, "Energy": energy}, units={"Capital": "k$", "Energy": "k$/yr"}
    )
    least = draw.choice("least", [0.15, 0.2, 0.25])
    returns = luyben_costs.incremental_return(capital_usd=capital, operating_usd_yr=energy)
    for value in returns:
        draw.apart(value, least, 1 / 3, by=0.06)
    from_first = (energy[0] - np.array(energy[1:])) / (np.array(capital[1:]) - capital[0])
    return Problem(
        """Four designs of an alkylation plant make the same products, with ever larger reactors. {designs} Find the
        yearly return on each step from one design to the next. The company wants at least {least:%} a year on any
        extra capital.""",
        returns=Numbers(
            "Return on each step",
            (100 * returns).tolist(),
            "%",
            rows=["A to B", "B to C", "C to D"],
            absolute=0.5,
            mistakes={"Measure each step from the design before it, not from A.": (100 * from_first).tolist()},
            sensible=(1, 100),
        ),
        cheapest=Choice(
            "Which has the least TAC, with a payback period of three years?",
            names,
            names[int(np.sum(returns > 1 / 3))],
            shuffle=False,
        ),
        chosen=Choice("Which should this company build?", names, names[int(np.sum(returns > least))], shuffle=False),
        values={f"step_{number}": float(100 * value) for number, value in enumerate(returns)},
        hints=["Divide the energy saved by the extra capital.", "A three-year payback is a hurdle of 33 %."],
        steps=[
            "For each step, divide the fall in energy cost by the rise in capital: {step_0:.1f} %, "
            "{step_1:.1f} % and {step_2:.1f} %.",
            "The TAC falls for as long as a step returns more than 33 %. The company goes on while a step "
            "returns at least {least:%}.",
        ],
    )
