"""Set 15: HDA from chemistry to flowsheet."""

from douglas_kit.homework import Choice, Draw, Number, Problem

MONEY, FLOW, PRICE, HEAT = "$/yr", "lbmol/h", "$/lbmol", "MMBtu/h"


def overall_balance(draw: Draw) -> Problem:
    """Level 2: the feeds."""
    benzene = draw("benzene", 180, 400, step=10, unit=FLOW)
    x = draw("x", 0.76, 0.85, step=0.01)
    y = draw("y", 0.25, 0.5, step=0.05)
    selectivity = 1 - 0.0036 / (1 - x) ** 1.544
    toluene = benzene / selectivity
    diphenyl = (toluene - benzene) / 2
    makeup = (toluene - diphenyl * (1 - y)) / (0.95 - y)
    return Problem(
        """An HDA plant makes {benzene} of benzene by toluene + H₂ → benzene + CH₄, and loses some by 2 benzene →
        diphenyl + H₂. The conversion is $x$ = {x}, and the benzene leaving per mole of toluene converted is $S = 1 -
        0.0036/(1-x)^n$, with $n = 1.544$. The makeup gas is 95 % hydrogen and the purge {y:%}; the rest of each is
        methane. Separations are complete, and unconverted toluene is recycled.""",
        toluene=Number(
            "Fresh toluene",
            toluene,
            FLOW,
            sensible=(180, 440),
            mistakes={
                "Unconverted toluene is recycled: divide by S, not by x.": benzene / x,
                "Some toluene ends as diphenyl.": benzene,
            },
        ),
        makeup=Number(
            "Makeup gas",
            makeup,
            FLOW,
            sensible=(250, 1000),
            follows="(toluene - (toluene - benzene)/2*(1 - y))/(0.95 - y)",
            mistakes={"The purge carries hydrogen away too.": (toluene - diphenyl) / 0.95},
        ),
        values={"selectivity": selectivity, "diphenyl": diphenyl},
        hints=[
            "Write one balance for hydrogen and one for methane.",
            "Each mole of diphenyl gives back one of hydrogen.",
        ],
        steps=[
            "$S$ = {selectivity:.4f}, so the toluene is {toluene} and the diphenyl {diphenyl:.2f} lbmol/h.",
            "Hydrogen: $0.95 F_G = F_T - P_D + y P_G$. Methane: $0.05 F_G + F_T = (1-y) P_G$.",
            "Eliminate the purge $P_G$, and the makeup is $F_G = [F_T - P_D(1-y)]/(0.95 - y)$ = {makeup}.",
        ],
    )


def hot_exit(draw: Draw) -> Problem:
    """Level 3: may the hydrogen ratio fall?"""
    toluene = draw("toluene", 250, 320, step=5, unit=FLOW)
    makeup = draw.given("makeup", round(1.8 * toluene), FLOW)
    x = draw("x", 0.65, 0.85, step=0.05)
    ratio = draw("ratio", 2.5, 4.5, step=0.25)
    draw.given("heat", 21_530, "Btu/lbmol")
    for name, capacity in [("cp_hydrogen", 7), ("cp_methane", 10.1), ("cp_toluene", 48.7)]:
        draw.given(name, capacity, "Btu/(lbmol degF)")
    draw.given("inlet", 1150, "degF")
    draw.given("limit", 1300, "degF")
    recycle = (ratio * toluene / x - 0.95 * makeup) / 0.4
    cp = 7.155 * makeup + 8.86 * recycle + 48.7 * toluene / x
    rise = 21_530 * toluene / cp
    draw.apart(rise, 150, by=0.04)
    options = ["yes", "no"]
    return Problem(
        """A chemist finds that an HDA reactor does not coke with only {ratio} moles of hydrogen for each mole of
        toluene at its inlet. The plant takes {toluene} of fresh toluene at a conversion of {x}, and {makeup} of
        makeup gas with 95 % hydrogen. The recycle gas is 40 % hydrogen; the rest of each gas is methane.

        The reactor is adiabatic, and releases {heat} of toluene converted; neglect the side reaction. The heat
        capacities are {cp_hydrogen} for hydrogen, {cp_methane} for methane and {cp_toluene} for toluene. The inlet is
        at {inlet}, and the exit must not pass {limit}.""",
        recycle=Number(
            "Gas recycle",
            recycle,
            FLOW,
            sensible=(600, 4500),
            mistakes={
                "The ratio is on all the toluene that enters, fresh and recycled.": (ratio * toluene - 0.95 * makeup)
                / 0.4,
                "The makeup supplies part of the hydrogen.": ratio * toluene / x / 0.4,
            },
        ),
        rise=Number(
            "Temperature rise",
            rise,
            "delta_degF",
            sensible=(90, 260),
            follows="21530*toluene/(7.155*makeup + 8.86*recycle + 48.7*toluene/x)",
            mistakes={
                "Only the toluene that is converted releases heat.": rise / x,
                "The recycle gas takes up heat too.": rise * cp / (cp - 8.86 * recycle),
            },
        ),
        decision=Choice(
            "Can the plant use the lower ratio as it stands?",
            options,
            options[rise > 150],
            follows={"yes": "rise", "no": "150"},
        ),
        values={"cp": cp},
        hints=[
            "The reactor takes the fresh toluene divided by the conversion.",
            "Sum flow times heat capacity over its whole feed.",
        ],
        steps=[
            "$R_G = (M F_T/x - 0.95 F_G)/0.4$ = {recycle}.",
            "Flow times heat capacity, summed over the reactor's feed, is {cp:,.0f} Btu/(h °F).",
            "The heat released is {heat} times the fresh toluene, all of which is converted. The rise is {rise}.",
            "The limit allows 150 °F, so the lower ratio " + ("cannot be used." if rise > 150 else "can be used."),
        ],
    )


def purge_loss(draw: Draw) -> Problem:
    """Level 4: what the purge carries off."""
    purge = draw("purge", 400, 650, step=10, unit=FLOW)
    benzene = draw("benzene", 220, 320, step=10, unit=FLOW)
    heavier = draw("heavier", 70, 160, step=5, unit=FLOW)
    pressure = draw("pressure", 300, 420, step=10, unit="psia")
    known = draw.given("known", 465, "psia")
    price = draw("price", 8, 14, step=0.5, unit=PRICE)
    k, fraction = 0.0104 * known / pressure, benzene / (benzene + heavier)
    lost = k * fraction * purge
    return Problem(
        """The liquid from an HDA plant's flash drum holds {benzene} of benzene and {heavier} of heavier aromatics;
        neglect dissolved gas. Benzene's $K$ is 0.0104 at {known}, and $KP$ is constant. The drum runs at {pressure},
        and {purge} of its vapour is purged, benzene included. Benzene is worth {price}. Take 8150 h/yr, and no credit
        for fuel.""",
        lost=Number(
            "Benzene in the purge",
            lost,
            FLOW,
            sensible=(2, 10),
            mistakes={
                "K rises as the pressure falls.": lost * pressure / known,
                "The liquid is not pure benzene.": lost / fraction,
            },
        ),
        cost=Number(
            "Annual loss",
            8150 * price * lost,
            MONEY,
            sensible=(1e5, 1.2e6),
            follows="8150*price*lost",
            mistakes={"The plant runs 8150 hours a year, not 8760.": 8760 * price * lost},
        ),
        values={"k": k, "fraction": fraction},
        hints=["The purge has the composition of the drum's vapour, $y = Kx$."],
        steps=[
            "$K$ = {k:.4f} and the liquid's mole fraction is {fraction:.3f}, so the purge takes {lost}.",
            "At {price} for 8150 h/yr, that is {cost}.",
        ],
    )


def break_even(draw: Draw) -> Problem:
    """How dear may toluene be?"""
    first = draw("first", 4_500_000, 6_500_000, step=100_000, unit=MONEY)
    costs = draw("costs", 1_500_000, 2_400_000, step=100_000, unit=MONEY)
    toluene = draw("toluene", 250, 320, step=5, unit=FLOW)
    x = draw("x", 0.6, 0.75, step=0.05)
    price = draw("price", 5.5, 7.5, step=0.1, unit=PRICE)
    room = (first - costs) / (8150 * toluene)
    return Problem(
        """With toluene at {price}, an HDA design has a potential of {first} at level 2. Levels 3 to 5 cost {costs} in
        all, whatever the price of toluene. The plant buys {toluene} of toluene for 8150 h/yr, and converts {x:%} in
        each pass. Hold the design fixed.""",
        limit=Number(
            "Price of toluene at which the potential at level 5 is zero",
            price + room,
            PRICE,
            sensible=(6, 11),
            mistakes={
                "That is the break-even price at level 2.": price + first / (8150 * toluene),
                "Only the fresh toluene is bought.": price + room * x,
                "That is the rise; add the present price.": room,
            },
        ),
        values={"room": room},
        hints=["What does a rise of one dollar a mole cost in a year?"],
        steps=[
            r"The price can rise by $({first} - {costs})/(8150 \times {toluene})$ = {room:.2f} \$/lbmol, to {limit}."
        ],
    )


def more_recovery(draw: Draw) -> Problem:
    """Level 5: a larger feed-effluent exchanger?"""
    load = draw("load", 45, 75, step=1, unit=HEAT)
    span = draw.given("span", 1050, "delta_degF")
    u = draw("u", 20, 60, step=5, unit="Btu/(h ft2 degF)")
    now = draw("now", 0.86, 0.92, step=0.02)
    then = draw("then", 0.95, 0.98, step=0.01)
    fuel = draw("fuel", 2, 5, step=0.5, unit="$/MMBtu")
    small, large = (each * load * 1e6 / (u * span * (1 - each)) for each in (now, then))
    extra, saving = 360 * (large**0.65 - small**0.65), 8150 * fuel * load * (then - now) / 0.8
    draw.apart(extra, saving, by=0.1)
    options = ["the larger exchanger", "the present design"]
    return Problem(
        """An HDA reactor's feed needs {load} to warm it by {span}. The quenched effluent enters a counter-current
        exchanger at the feed's final temperature, with the same constant heat-capacity flow as the feed; $U$ is {u}.
        The exchanger is designed to give {now:%} of the load, and a furnace, 80 % efficient, gives the rest. Fuel
        costs {fuel}, for 8150 h/yr.

        Should the exchanger give {then:%} instead? It costs $360 A^n$ dollars a year, with $A$ in ft² (10.764 to the
        square metre) and $n = 0.65$. Neglect changes in the cost of the furnace itself and of cooling.""",
        area=Number(
            "Area of the larger exchanger",
            large,
            "ft2",
            sensible=(1e4, 2e5),
            mistakes={
                "The driving force is the part of the span that is not recovered.": large * (1 - then),
                "The driving force shrinks as recovery rises.": small * then / now,
            },
        ),
        extra=Number(
            "Added annual cost of the exchanger",
            extra,
            MONEY,
            tolerance=0.02,
            sensible=(2e4, 9e5),
            follows="360*(area^0.65 - small^0.65)",
            mistakes={
                "Subtract the cost of the present exchanger.": 360 * large**0.65,
                "Cost each exchanger and subtract; do not cost the added area.": 360 * (large - small) ** 0.65,
            },
        ),
        saving=Number(
            "Fuel saved",
            saving,
            MONEY,
            sensible=(2e4, 5e5),
            mistakes={"The furnace burns more than it delivers: divide by its efficiency.": 0.8 * saving},
        ),
        decision=Choice(
            "Which is cheaper?",
            options,
            options[extra > saving],
            follows=dict(zip(options, ["extra", "saving"], strict=True)),
        ),
        values={"small": small},
        hints=["With equal heat-capacity flows, the temperature difference is the same all along the exchanger."],
        steps=[
            r"At a recovery $e$ of the load $Q$, the feed leaves the exchanger short of the effluent's inlet by "
            r"$(1-e)\,\Delta T$, where $\Delta T$ is {span}. Equal heat-capacity flows keep that difference all along.",
            r"So $A = eQ/[U (1-e)\,\Delta T]$: {small:,.0f} ft² now, and {area} for the larger exchanger.",
            "Cost each and subtract: the larger costs {extra} more.",
            r"The fuel saved is $8150 \times {fuel} \times {load} \times ({then} - {now})/0.8$ = {saving}, so "
            f"{options[extra > saving]} is cheaper.",
        ],
    )


def two_estimates(draw: Draw) -> Problem:
    """Which flowsheet is really better?"""
    ours = draw("ours", 3_200_000, 3_800_000, step=50_000, unit=MONEY)
    theirs = draw("theirs", 4_100_000, 5_200_000, step=50_000, unit=MONEY)
    capital = draw("capital", 600_000, 900_000, step=20_000, unit=MONEY)
    makeup = draw("makeup", 420, 520, step=10, unit=FLOW)
    our_price = draw("our_price", 1.25, 1.4, step=0.05, unit=PRICE)
    their_price = draw("their_price", 1.1, 1.2, step=0.02, unit=PRICE)
    gas, charge = 8150 * makeup * (our_price - their_price), capital * (4 / 3 - 1)
    draw.apart(theirs - gas - charge, ours, by=0.04)
    options = ["theirs", "ours"]
    return Problem(
        """Our HDA flowsheet has a potential of {ours} at level 5. A colleague claims {theirs} for a different one. We
        buy makeup gas at {our_price}, and charge a third of installed cost each year. The colleague buys {makeup} at
        {their_price}, and charges a quarter, which comes to {capital}. All else is on one basis, with 8150 h/yr. Put
        their flowsheet on our basis, an assumption at a time.""",
        gas=Number(
            "Rise in their bill for gas",
            gas,
            MONEY,
            sensible=(1e5, 1.4e6),
            mistakes={"Give the rise, not the whole bill.": 8150 * makeup * our_price},
        ),
        charge=Number(
            "Rise in their capital charge",
            charge,
            MONEY,
            sensible=(1.5e5, 3.5e5),
            mistakes={"The figure given is already annual: find the installed cost first.": capital / 12},
        ),
        potential=Number(
            "Their potential on our basis",
            theirs - gas - charge,
            MONEY,
            sensible=(2e6, 5e6),
            follows="theirs - gas - charge",
            mistakes={"Higher costs lower the potential.": theirs + gas + charge},
        ),
        decision=Choice(
            "Which flowsheet is better?",
            options,
            options[ours > theirs - gas - charge],
            follows={"theirs": "ours", "ours": "potential"},
        ),
        hints=[
            "A different assumption is not a better design.",
            "What installed cost lies behind their annual charge?",
        ],
        steps=[
            "Gas costs them {gas} more. Their installed cost is four times {capital}, so a third of it adds {charge}.",
            "That leaves {potential}, to set beside our {ours}.",
        ],
    )
