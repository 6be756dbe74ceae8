"""Set 20, continued: reactors to choose between."""

import math

from douglas_kit.homework import Choice, Draw, Number, Problem, heavy
from douglas_kit.shortcuts import luyben_costs
from douglas_kit.simulation.kinetic_reactors import cooled_tubes
from douglas_kit.simulation.kinetics import Chemistry, PowerLaw, Reaction


def two_beds(draw: Draw) -> Problem:
    """What a second bed can gain."""
    hot = draw("hot", 690, 740, step=5, unit="K")
    cool = draw("cool", 570, 630, step=5, unit="K")
    fresh = draw("fresh", 300, 800, step=20, unit="kmol/h")
    price = draw("price", 7000, 12_000, step=500, unit="$/yr")
    extra = draw("extra", 400_000, 1_600_000, step=50_000, unit="$")
    first, second = (math.exp(-2.8086 + 3061 / t) for t in (hot, cool))
    x_hot, x_cool = (2 * math.sqrt(k) / (1 + 2 * math.sqrt(k)) for k in (first, second))
    saved = fresh * (1 / x_hot - 1 / x_cool)
    draw.apart(price * saved, extra / 3, by=0.12)

    def conversion(label: str, x: float, k: float) -> Number:
        forgot = {"Two methanols make only one ether and one water.": math.sqrt(k) / (1 + math.sqrt(k))}
        return Number(label, x, tolerance=0.003, mistakes=forgot, sensible=(0.6, 0.97))

    return Problem(
        r"""Two moles of methanol give one of dimethyl ether and one of water, in an ideal gas, with
        $K = p_E p_W / p_M^2$ and $\ln K = -2.8086 + 3061/T$ in kelvin. The reactor's feed is pure methanol:
        {fresh:native} of it is fresh, and all that is not converted is recycled.

        One adiabatic bed reaches equilibrium at {hot:native}. A cooler and a second bed would reach it at
        {cool:native}, for {extra} more capital, to be paid back in three years. Each kmol/h of recycle costs
        {price}.""",
        one=conversion("Conversion a pass with one bed, as a fraction", x_hot, first),
        two=conversion("Conversion a pass with two beds, as a fraction", x_cool, second),
        saved=Number(
            "Recycle saved",
            saved,
            "kmol/h",
            tolerance=0.04,
            mistakes={
                "Conversion applies to the reactor's whole feed, not to the fresh feed.": fresh * (x_cool - x_hot)
            },
            follows="fresh * (1 / one - 1 / two)",
            sensible=(5, 150),
        ),
        build=Choice(
            "Which reactor?",
            ["One bed", "Two beds"],
            "Two beds" if price * saved > extra / 3 else "One bed",
            follows={"One bed": "price * saved", "Two beds": "extra / 3"},
        ),
        hints=[r"At conversion $x$ the moles are $1 - x$, $x/2$ and $x/2$.", r"The recycle is $F (1 - x)/x$."],
        steps=[
            r"$K = (x/2)^2/(1 - x)^2$, so $x = 2\sqrt K/(1 + 2\sqrt K)$: {one} and {two}.",
            r"The recycle falls by $F (1/x_1 - 1/x_2)$ = {saved}. Compare its yearly cost with a third of the capital.",
        ],
    )


def more_tubes(draw: Draw) -> Problem:
    """Buying yield with a larger reactor."""
    tubes = draw("tubes", 600, 1400, step=100)
    before = draw("before", 1.6, 2.4, step=0.1, unit="kmol/h")
    after = draw("after", 0.9, 1.7, step=0.1, unit="kmol/h")
    olefin = draw("olefin", 30, 44, step=2, unit="$/kmol")
    benzene = draw("benzene", 60, 80, step=2, unit="$/kmol")
    fuel = draw("fuel", 28, 40, step=2, unit="$/kmol")
    price = draw("price", 20, 120, step=10, unit="$/kg")
    draw.require(before - after > 0.25)
    area = tubes * math.pi * 0.075 * 6
    shell = luyben_costs.exchanger_cost(area_m2=2 * area) - luyben_costs.exchanger_cost(area_m2=area)
    catalyst = price * 2000 * 0.55 * area * 0.075 / 4
    hours = 8760 * (before - after)
    saving = hours * (2 * olefin + benzene - fuel)
    draw.apart(saving, (shell + catalyst) / 3, by=0.08)
    return Problem(
        r"""A design for a cumene reactor has {tubes} tubes, each 0.075 m across and 6 m long, and makes
        {before:native} of diisopropylbenzene. With twice the tubes it could run cooler and make only {after:native},
        for the same cumene. Propylene costs {olefin:native} and benzene {benzene:native}; the by-product is burnt,
        and is worth {fuel:native}.

        The reactor is one shell, which costs $7296\,A^{0.65}$ dollars for $A$ m² of tube wall. The catalyst costs
        {price:native}; its solid has a density of 2000 kg/m³, and packs with a void fraction of 0.45. The year has
        8760 h. Neither reactor is built yet, and extra capital must pay back in three years.""",
        saving=Number(
            "Yearly saving",
            saving,
            "$/yr",
            mistakes={
                "Less by-product also means less fuel.": hours * (2 * olefin + benzene),
                "Each mole of by-product holds two of propylene.": hours * (olefin + benzene - fuel),
            },
            sensible=(1e5, 3e6),
        ),
        extra=Number(
            "Extra capital",
            shell + catalyst,
            "$",
            mistakes={
                "The voids hold no catalyst.": shell + catalyst / 0.55,
                "One shell of twice the area costs less than two shells.": luyben_costs.exchanger_cost(area_m2=area)
                + catalyst,
            },
            sensible=(3e5, 8e6),
        ),
        build=Choice(
            "Which reactor?",
            ["The smaller", "The larger"],
            "The larger" if saving > (shell + catalyst) / 3 else "The smaller",
            follows={"The smaller": "saving", "The larger": "extra / 3"},
        ),
        values={"shell": shell, "catalyst": catalyst, "area": area},
        hints=["What goes into one mole of diisopropylbenzene?", "Cost both reactors and take the difference."],
        steps=[
            "Each kmol of by-product takes two of propylene and one of benzene, and gives back its fuel "
            "value: {saving}.",
            r"The wall grows by {area:,.0f} m², which adds \${shell:,.0f}. The catalyst adds "
            r"\${catalyst:,.0f}: {extra}.",
            "Build the larger if the saving is more than a third of that.",
        ],
    )


def ether_recycle(draw: Draw) -> Problem:
    """The recycle that a yield needs."""
    methanol = draw("methanol", 30, 80, step=5, unit="kmol/h")
    wanted = draw.choice("wanted", [0.96, 0.97, 0.98])
    catalyst = draw("catalyst", 6000, 16_000, step=1000, unit="kg")
    k1 = draw("k1", 0.3, 0.5, step=0.02)
    k2 = draw("k2", 0.06, 0.09, step=0.005)
    capacity = draw("capacity", 20, 60, step=5, unit="kmol/h")
    side = methanol * (1 - wanted) / (2 - wanted)
    ether = methanol - 2 * side
    x_methanol = math.sqrt(side / (catalyst * k2))
    x_olefin = ether / (catalyst * k1 * x_methanol)
    draw.require(0.2 < x_olefin < 0.55)
    effluent = (ether + 2 * side) / (1 - x_methanol - x_olefin)
    flow = effluent - ether - 2 * side
    draw.apart(flow, capacity, by=0.08)
    return Problem(
        r"""In a stirred tank with {catalyst:native} of catalyst, methanol M and an olefin O make an ether, M + O → E,
        at the rate $k_1 x_M x_O$. They also make two by-products, 2 M + O → P + Q, at the rate $k_2 x_M^2$. Both are
        irreversible; $k_1$ = {k1} and $k_2$ = {k2} kmol/h per kg of catalyst, and $x$ is a mole fraction.

        Fresh methanol is {methanol:native}. All the M and O in the effluent are recycled, and nothing else is. Of the
        olefin that reacts, {wanted:%} must become ether. An idle column could handle a recycle of
        {capacity:native}.""",
        side=Number(
            "Rate of the side reaction (the flow of P)",
            side,
            "kmol/h",
            mistakes={
                "The side reaction takes two methanols, and the yield is on the olefin.": methanol * (1 - wanted)
            },
            sensible=(0.3, 5),
        ),
        x_olefin=Number(
            "Mole fraction of olefin in the tank",
            x_olefin,
            tolerance=0.015,
            mistakes={"Not all the methanol becomes ether.": x_olefin * methanol / ether},
            follows="(methanol - 2 * side) / (catalyst * k1 * sqrt(side / (catalyst * k2)))",
            sensible=(0.05, 0.9),
        ),
        recycle=Number(
            "Recycle, methanol and olefin together",
            flow,
            "kmol/h",
            tolerance=0.025,
            mistakes={
                "That is the whole effluent.": effluent,
                "The recycle holds the methanol too.": x_olefin * effluent,
            },
            follows="methanol / (1 - x_olefin - sqrt(side / (catalyst * k2))) - methanol",
            sensible=(5, 200),
        ),
        fits=Choice(
            "Will the idle column do?",
            ["Yes", "No"],
            "Yes" if flow < capacity else "No",
            follows={"Yes": "recycle", "No": "capacity"},
        ),
        values={"ether": ether, "x_methanol": x_methanol},
        hints=[
            "The yield and the methanol balance fix the rates of both reactions.",
            "The side reaction then gives the fraction of methanol, and the main reaction that of olefin.",
        ],
        steps=[
            r"With $r_1 + 2 r_2 = {methanol}$ and $r_1/(r_1 + r_2) = {wanted}$: $r_2$ = {side}, and $r_1$ = "
            r"{ether:.2f} kmol/h.",
            r"$x_M = \sqrt{r_2/(W k_2)}$ = {x_methanol:.4f}, and $x_O = r_1/(W k_1 x_M)$ = {x_olefin}.",
            r"E, P and Q, which total $r_1 + 2 r_2$, are the share $1 - x_M - x_O$ of the effluent. The rest "
            r"is {recycle}.",
        ],
    )


@heavy
def hot_spot(draw: Draw) -> Problem:
    """Which tubes keep the catalyst cool?"""
    feed = draw("feed", 8, 12, step=0.5, unit="kmol/h")
    bath = draw("bath", 590, 610, step=2, unit="K")
    heat = draw("heat", 80_000, 120_000, step=5000, unit="kJ/kmol")
    u = draw("u", 0.08, 0.14, step=0.01, unit="kW/(m2 K)")
    allowed = draw("allowed", 14, 36, step=2, unit="delta_K")
    thermal = {"A": (0.0, 40.0), "B": (-heat, 40.0), "N": (0.0, 40.0)}
    chemistry = Chemistry([Reaction({"A": -1, "B": 1}, PowerLaw(3e6, 90_000, {"A": 1}, "x"))], thermal=thermal)
    narrow, wide = (
        cooled_tubes(
            chemistry, {"A": feed, "N": 200}, tubes=tubes, diameter_m=bore, length_m=4, u_kw_m2_k=u,
            coolant_k=bath, inlet_k=bath, pressure_pa=2e5,
        )
        for tubes, bore in [(1000, 0.025), (250, 0.05)]
    )  # fmt: skip
    small, large = narrow.peak_k - bath, wide.peak_k - bath
    draw.require(large < 45 and small > 5 and small < allowed - 1.5 and abs(large - allowed) > 2)
    draw.apart(small, narrow.temperature_k - bath, by=0.15)
    draw.apart(large, wide.temperature_k - bath, by=0.15)
    adiabatic = heat * feed / (40 * (feed + 200))

    def rise(label: str, peak: float, outlet: float) -> Number:
        mistakes = {"That is the outlet. The hottest point lies inside the tube.": outlet - bath}
        return Number(label, peak, "delta_K", tolerance=0.03, mistakes=mistakes, sensible=(1, 150))

    return Problem(
        r"""A gas of {feed:native} of A and 200 kmol/h of inert enters packed tubes at {bath:native}, which is also the
        temperature of the bath around them. A → B at the rate $3 \times 10^6 \exp(-E/RT)\,y_A$ kmol/s per m³ *of
        tube*, where $y_A$ is the mole fraction and $E$ = 90,000 kJ/kmol. It releases {heat:native}. All three gases
        have a heat capacity of 40 kJ/(kmol K). Assume plug flow, with a wall coefficient of {u:native}.

        The tubes are 4 m long. There may be 1000 of 0.025 m bore or, more cheaply, 250 of 0.05 m. The catalyst must
        nowhere be more than {allowed:native} above the bath. Integrate the balances, with your own code or with
        `cooled_tubes`; this rate does not depend on the pressure, so any will do.""",
        adiabatic=Number(
            "Rise if all the A reacted with no cooling",
            adiabatic,
            "delta_K",
            mistakes={"The inert takes up heat too.": heat / 40},
            sensible=(40, 250),
        ),
        narrow=rise("Greatest rise above the bath, narrow tubes", small, narrow.temperature_k),
        wide=rise("Greatest rise above the bath, wide tubes", large, wide.temperature_k),
        build=Choice(
            "Which tubes?",
            ["The narrow", "The wide"],
            "The wide" if large < allowed else "The narrow",
            follows={"The wide": "wide", "The narrow": "allowed"},
        ),
        hints=[
            r"$dF_A/dV = -r$, and $F c_p\,dT/dV = (-\Delta H) r - (4U/d)(T - T_c)$. Keep to one unit of time.",
            "For the kit's reactor, give `Chemistry` a `thermal` entry of (enthalpy, heat capacity) for each species.",
        ],
        steps=[
            "The heat released, over the heat capacity of all the gas, is {adiabatic}.",
            "Both reactors hold the same catalyst, but the wide tubes have half the wall. The peaks are "
            "{narrow} and {wide}.",
            "Buy the wide tubes only if their peak is within {allowed:native}.",
        ],
    )
