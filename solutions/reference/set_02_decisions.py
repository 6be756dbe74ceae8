"""Set 02, continued: four investment decisions."""

from douglas_kit.homework import Choice, Draw, Number, Problem
from douglas_kit.shortcuts import finance, guthrie


def rate_of_return(draw: Draw) -> Problem:
    """What a late start costs."""
    fixed = draw("fixed", 6_000_000, 12_000_000, step=200_000, unit="$")
    working = draw("working", 1_000_000, 2_000_000, step=100_000, unit="$")
    cash = draw("cash", 2_000_000, 4_500_000, step=50_000, unit="$/yr")
    life = draw("life", 8, 12, step=1)
    hurdle = draw("hurdle", 0.12, 0.18, step=0.01)
    running = [cash] * (life - 1) + [cash + working]
    flows = [-fixed / 2, -fixed / 2 - working, *running]
    npv, on_time = finance.npv(flows, rate=hurdle, first_year=-1), finance.irr(flows)
    late = finance.irr([*flows[:2], 0, *running])
    kept = finance.present_value(amount=working, rate=hurdle, periods=life)
    draw.require(0.1 * fixed < npv < 0.35 * fixed and kept > 0.05 * npv and abs(late - hurdle) > 0.005)
    return Problem(
        """A plant's fixed capital of {fixed} is paid half at year −1 and half at year 0. Working capital of
        {working} is paid at year 0. A cash flow of {cash} arrives at the end of each of years 1 to {life}, and the
        working capital comes back with the last. There is no start-up cost or salvage. The company asks for a
        return of {hurdle:%}.

        A permit may be late. The payments would stay where they are, but every receipt would come one year later.""",
        npv=Number(
            "Net present value at year 0, on time, at the company's rate", npv, "$", absolute=0.006 * fixed,
            mistakes={
                "The working capital comes back at the end.": npv - kept,
                "That is the value at year −1; move it on a year.": npv / (1 + hurdle),
                "The payment at year −1 has gathered a year's interest by year 0.": npv + hurdle * fixed / 2,
            },
            sensible=(5e5, 5e6),
        ),
        on_time=Number(
            "Rate of return, on time", 100 * on_time, "%",
            mistakes={
                "Half of the fixed capital is paid a year before start-up.": 100
                * finance.irr([-fixed - working, *running])
            },
            sensible=(13, 35),
        ),
        late=Number(
            "Rate of return, a year late", 100 * late, "%",
            mistakes={"The receipts move, but the payments do not.": 100 * on_time}, sensible=(10, 30),
        ),
        decision=Choice(
            "If the delay were certain, would the project still earn the company's rate?", ["yes", "no"],
            "yes" if late > hurdle else "no", shuffle=False, follows={"yes": "100*hurdle", "no": "late"},
        ),
        hints=[
            "List one cash flow for each year, from year −1.",
            "The delay puts a zero into the list. `finance.irr` finds the rate.",
        ],
        steps=[
            r"At year 0, $NPV = -\tfrac12 FC\,(2 + i) - WC + CF\,[1 - (1 + i)^{-N}]/i + WC\,(1 + i)^{-N}$ = {npv}.",
            "That expression is zero at $i$ = {on_time}.",
            "With the last two terms divided once more by $1 + i$, it is zero at {late}.",
            f"That is {'above' if late > hurdle else 'below'} the company's {{hurdle:%}}.",
        ],
    )  # fmt: skip


def steel_or_stainless(draw: Draw) -> Problem:
    """Steel twice, or stainless once?"""
    area = draw("area", 1000, 4000, step=100, unit="ft2")
    index = draw("index", 1000, 1500, step=10)
    life = draw("life", 4, 8, step=1)
    draw.given("plant_life", 2 * life)
    rate = draw("rate", 0.08, 0.20, step=0.01)
    shutdown = draw("shutdown", 30_000, 250_000, step=5000, unit="$")
    plain, alloy = (guthrie.exchanger(area_ft2=area, ms_index=index, fc=fc).installed_usd for fc in (1, 3.75))
    discount = finance.present_value(amount=1, rate=rate, periods=life)
    steel = plain + (plain + shutdown) * discount
    draw.apart(steel, alloy, steel - shutdown * discount, by=0.04)
    options = ["carbon steel", "stainless"]
    return Problem(
        """A floating-head exchanger of {area} works at low pressure in a plant that will run for {plant_life}
        years. In stainless steel ($F_c$ = 3.75) it lasts as long as the plant. In carbon steel ($F_c$ = 1) it must
        be replaced once, after {life} years, at its full installed cost, and the shutdown then costs a further
        {shutdown}. Take M&S = {index} and constant prices, discount at {rate:%} a year, and ignore tax and salvage.""",
        plain=Number(
            "Installed cost of one carbon-steel exchanger", plain, "$",
            mistakes={"That is the purchased cost.": plain / 3.29}, sensible=(1e5, 4e5),
        ),
        alloy=Number(
            "Installed cost in stainless", alloy, "$",
            mistakes={"Only the exchanger is dearer, not its installation.": 3.75 * plain}, follows="plain*6.04/3.29",
            sensible=(1.8e5, 8e5),
        ),
        steel=Number(
            "Present value of all the costs of choosing carbon steel", steel, "$",
            mistakes={
                "The replacement is paid for later, so discount it.": 2 * plain + shutdown,
                "The shutdown costs money too.": steel - shutdown * discount,
            },
            follows="plain + (plain + shutdown)/(1 + rate)^life", sensible=(1.2e5, 9e5),
        ),
        material=Choice(
            "The cheaper material", options, options[alloy < steel],
            follows=dict(zip(options, ["steel", "alloy"], strict=True)),
        ),
        hints=[
            "Both choices serve for the same time, so compare their present values.",
            "Carbon steel is paid for twice: once now, and once, with the shutdown, at half time.",
        ],
        steps=[
            r"$({index}/280) \times 101.3 \times {area}^{0.65}\,(2.29 + F_c)$ is {plain} in steel and {alloy} in "
            r"stainless.",
            r"Steel now and again later: ${plain} + ({plain} + {shutdown})/(1 + {rate})^{{life}}$ = {steel}.",
            f"The smaller present value is that of {options[alloy < steel]}.",
        ],
    )  # fmt: skip


def price_needed(draw: Draw) -> Problem:
    """The price that the product must fetch."""
    onsite = draw("onsite", 4_000_000, 12_000_000, step=100_000, unit="$")
    variable = draw("variable", 4_000_000, 12_000_000, step=100_000, unit="$/yr")
    operators = draw("operators", 2, 4, step=1)
    output = draw("output", 30_000_000, 80_000_000, step=1_000_000, unit="lb/yr")
    rate, life = draw("rate", 0.18, 0.28, step=0.01), draw.choice("life", [11, 16])
    market = draw("market", 0.2, 0.7, step=0.01, unit="$/lb")
    ccf = finance.capital_charge_factor(rate, life)
    loan = finance.capital_recovery_factor(rate=rate, periods=life)
    running = 1.031 * variable + 0.187 * onsite + 213_000 * operators
    price = (running + ccf * 2.35 * onsite) / (1 - 0.0258) / output
    draw.require(0.05 < abs(market / price - 1) < 0.3)
    return Problem(
        r"""A plant with an onsite cost of {onsite} makes {output}. Raw materials and utilities, $V$, cost
        {variable}, and there are {operators} shift positions. Take the total investment as 2.35 times the onsite
        cost, and in dollars a year

        $$TPC = 1.031\,V + 0.187\,\mathrm{Onsite} + 213{,}000\,\mathrm{positions} + 0.0258\,\mathrm{Revenue}$$

        The company wants a return of {rate:%} over {life} years, on the assumptions of Douglas's capital charge
        factor (Eq. 2.5-12, derived in lesson 02). The product sells for {market}.""",
        ccf=Number(
            "Capital charge factor, per year", ccf,
            mistakes={
                "That repays a plain loan. The factor also covers tax and the years of building.": loan,
                "One third stands for about 15 %; this company wants more.": 1 / 3,
            },
            sensible=(0.35, 0.75),
        ),
        price=Number(
            "Lowest price that earns that return", price, "$/lb",
            mistakes={
                "The factor applies to the total investment, not to the onsite cost.": (running + ccf * onsite)
                / (1 - 0.0258)
                / output,
                "Part of the product cost grows with the revenue.": price * (1 - 0.0258),
            },
            follows="(1.031*variable + 0.187*onsite + 213000*operators + ccf*2.35*onsite)/(0.9742*output)",
            sensible=(0.1, 1.1),
        ),
        decision=Choice(
            "Does the project earn it?", ["yes", "no"], "yes" if market > price else "no", shuffle=False,
            follows={"yes": "price", "no": "market"},
        ),
        hints=[
            "Revenue less total product cost must equal CCF times the total investment.",
            "Revenue is on both sides.",
        ],
        values={"running": running},
        steps=[
            "Eq. 2.5-12, or `finance.capital_charge_factor`, gives {ccf} per year.",
            "Without its term in revenue, the product cost is {running} dollars a year.",
            r"The price is $({running} + {ccf} \times 2.35 \times {onsite})/(0.9742 \times {output})$ = {price}, "
            r"against {market}.",
            f"So the project {'earns' if market > price else 'does not earn'} the return.",
        ],
    )  # fmt: skip


def two_charges(draw: Draw) -> Problem:
    """One exchanger, two capital charges."""
    area = draw("area", 1500, 5000, step=100, unit="ft2")
    duty = draw("duty", 0.8, 7, step=0.1, unit="MMBtu/h")
    efficiency = draw("efficiency", 0.75, 0.9, step=0.05)
    fuel = draw("fuel", 3, 6, step=0.25, unit="$/MMBtu")
    installed = guthrie.exchanger(area_ft2=area, ms_index=792, fc=2.81).installed_usd
    saving = duty / efficiency * fuel * 8150
    draw.apart(saving, installed, installed / 3, by=0.08)
    options = ["it pays under both charges", "it pays only under the lighter charge", "it pays under neither"]
    verdict = options[0 if saving > installed else 1 if saving > installed / 3 else 2]
    return Problem(
        """An extra exchanger of {area}, with $F_c$ = 2.81, would recover {duty} that a furnace now supplies. The
        furnace passes {efficiency:%} of its fuel's heat to the process, and fuel costs {fuel}. The plant runs 8150
        hours a year, and M&S = 792. Nothing else changes.

        Judge the exchanger by both of Douglas's yearly charges: a third of the installed cost, as in his later
        chapters, and the whole installed cost, as in Eq. 2.5-17.""",
        installed=Number(
            "Installed cost", installed, "$",
            mistakes={
                "That is the purchased cost.": installed * 2.81 / 5.1,
                "Multiply by M&S/280.": installed * 280 / 792,
            },
            sensible=(1.5e5, 4e5),
        ),
        saving=Number(
            "Fuel saved", saving, "$/yr",
            mistakes={
                "The furnace burns more fuel than the heat that it delivers.": saving * efficiency,
                "Divide by the efficiency; do not multiply.": saving * efficiency**2,
                "The plant runs 8150 hours a year, not 8760.": saving * 8760 / 8150,
            },
            sensible=(2e4, 5e5),
        ),
        break_even=Number(
            "Fuel price at which it just pays under the heavier charge", fuel * installed / saving, "$/MMBtu",
            mistakes={"That is for a third of the installed cost.": fuel * installed / saving / 3},
            follows="fuel*installed/saving", sensible=(1, 55),
        ),
        verdict=Choice(
            "At today's fuel price", options, verdict, shuffle=False,
            follows=dict(zip(options, ["4*installed/3 - saving", "installed/3", "saving"], strict=True)),
        ),
        hints=["An addition must earn the charge on its own cost.", "The saving is proportional to the fuel price."],
        steps=[
            r"$(792/280) \times 101.3 \times {area}^{0.65}\,(2.29 + 2.81)$ = {installed}.",
            r"$8150 \times {fuel} \times {duty}/{efficiency}$ = {saving}.",
            "The saving would equal the installed cost with fuel at {break_even}, and a third of it at a third "
            "of that price.",
            f"So at {{fuel}}, {verdict}.",
        ],
    )  # fmt: skip
