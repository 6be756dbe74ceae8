"""Set 17, continued: cash flows, sites and risk."""

import numpy as np

from douglas_kit.homework import Choice, Draw, Number, Numbers, Problem
from douglas_kit.shortcuts import cash_flows, cepci, factorial, finance


def late_tax(draw: Draw) -> Problem:
    """Cash flows when tax is paid a year late."""
    capital = draw("capital", 600, 1200, step=30, unit="k$")
    first = draw("first", 100, 180, step=10, unit="k$")
    later = draw("later", 700, 1300, step=20, unit="k$")
    tax, rate = draw("tax", 0.25, 0.4, step=0.05), draw("rate", 0.08, 0.14, step=0.01)
    draw.require(1.1 * capital < later < 1.5 * capital)
    profit, allowance = np.array([0, first, later, later]), np.array([0, 1, 1, 1]) * capital / 3
    flows = cash_flows.after_tax(profit=profit, allowance=allowance, investment=[capital], tax_rate=tax)
    untaxed = cash_flows.after_tax(profit=profit, allowance=allowance, investment=[capital], tax_rate=0)
    no_allowance = cash_flows.after_tax(profit=profit, allowance=[], investment=[capital], tax_rate=tax)
    prompt = untaxed + np.roll(flows - untaxed, -1)
    value = finance.npv(flows, rate=rate, first_year=1)
    return Problem(
        """A trial unit costs {capital} in year 1. Its profit before depreciation and tax is {first} in year 2, and
        {later} in each of years 3 and 4. It then closes, with no salvage and no working capital.

        It is depreciated in a straight line over years 2 to 4. Tax at {tax:%} on each year's profit less depreciation
        is paid in the *following* year. A loss earns no refund and is not carried forward.

        Discount at {rate:%}, and discount the flow of year $n$ by $n$ years, so that year 1 is discounted once.""",
        flows=Numbers(
            "Cash flow (negative if paid out)",
            flows,
            "k$",
            rows=[f"year {n}" for n in range(1, 6)],
            sensible=(-1300, 1400),
            mistakes={
                "Each year's tax is paid in the next year.": prompt,
                "Deduct the depreciation before working out the tax.": no_allowance,
            },
        ),
        npv=Number(
            "Net present value",
            value,
            "k$",
            absolute=5,
            sensible=(150, 1200),
            mistakes={
                "Year 1 is discounted too.": value * (1 + rate),
                "The last tax bill, in year 5, counts too.": finance.npv(flows[:-1], rate=rate, first_year=1),
            },
        ),
        values={"allowance": capital / 3, "bill": -flows[-1], "all_flows": flows},
        hints=["Is there any taxable profit in year 2?", "Depreciation is not a payment. It only changes the tax."],
        steps=[
            "Depreciation is {allowance} thousand dollars a year, so year 2 makes a loss and owes no tax.",
            "Years 3 and 4 each owe {bill} thousand, paid in years 4 and 5.",
            "The flows are {all_flows} thousand dollars. Discounted and added, they give {npv}.",
        ],
    )


def depreciation_method(draw: Draw) -> Problem:
    """Straight line or declining balance?"""
    capital = draw("capital", 4, 20, step=1, unit="M$")
    period = draw("period", 5, 10, step=1, unit="yr")
    declining = draw("declining", 0.15, 0.4, step=0.05)
    tax, rate = draw("tax", 0.2, 0.35, step=0.05), draw("rate", 0.08, 0.2, step=0.02)
    draw.require(1.2 <= declining * period <= 2.001)
    straight, falling = (
        tax
        * finance.npv(
            cash_flows.depreciation(fixed_capital=capital, period_yr=period, declining=f), rate=rate, first_year=2
        )
        for f in (None, declining)
    )
    draw.apart(straight, falling, by=0.025)
    constant = tax * capital * declining * finance.annuity_factor(rate=rate, periods=period) / (1 + rate)
    return Problem(
        """A plant costs {capital} and runs from year 1. It may be depreciated for {period}, either in a straight line
        or by deducting {declining:%} of the remaining balance each year. Any balance left after that is never deducted.

        The firm always has enough profit to use the deduction. Its tax rate is {tax:%}, and tax is paid a year late, so
        the first saving comes in year 2. Discount a saving in year $n$ by $n$ years, at {rate:%}.""",
        straight=Number(
            "Present value of the tax saved, straight line",
            straight,
            "M$",
            sensible=(0.2, 6),
            mistakes={
                "The first saving comes in year 2.": straight * (1 + rate),
                "A deduction saves only the tax on it.": straight / tax,
            },
        ),
        falling=Number(
            "Present value of the tax saved, declining balance",
            falling,
            "M$",
            sensible=(0.2, 6),
            mistakes={
                "The first saving comes in year 2.": falling * (1 + rate),
                "Take the fraction of what is left, not of the first cost.": constant,
            },
        ),
        method=Choice(
            "Which should the firm choose?",
            ["straight line", "declining balance"],
            "straight line" if straight > falling else "declining balance",
            follows={"straight line": "-straight", "declining balance": "-falling"},
        ),
        values={"unwritten": (1 - declining) ** period},
        hints=["In operating year $n$ the declining balance deducts $FCC\\,F\\,(1-F)^{n-1}$."],
        steps=[
            "Multiply each year's deduction by the tax rate, move it a year later, and discount it.",
            "The straight line saves {straight}, and the declining balance {falling}.",
            "The declining balance starts faster, but never deducts {unwritten:%} of the capital. "
            "Take the larger saving.",
        ],
    )


def two_rates_of_return(draw: Draw) -> Problem:
    """A project with a clean-up bill."""
    outlay = draw("outlay", 100, 400, step=100, unit="k$")
    low, high = draw("low", 0.1, 0.3, step=0.05), draw("high", 0.8, 1.6, step=0.2)
    income = draw.given("income", round(outlay * (2 + low + high), 6), "k$")
    cleanup = draw.given("cleanup", round(outlay * (1 + low) * (1 + high), 6), "k$")
    rate = draw("rate", 0.04, 0.36, step=0.02)
    draw.require(abs(rate - low) > 0.055)
    flows = [-outlay, income, -cleanup]
    roots, value = finance.rates_of_return(flows), finance.npv(flows, rate=rate)
    return Problem(
        """Reworking a waste heap costs {outlay} today, and brings in {income} one year from now. Two years from now the
        site must be cleaned, for {cleanup}. Ignore tax. The firm discounts at {rate:%}, and today's outlay is not
        discounted. Carry five figures: the terms nearly cancel.""",
        lower=Number(
            "The lower internal rate of return",
            100 * roots[0],
            "%",
            absolute=0.5,
            sensible=(5, 35),
            mistakes={"That is the higher root.": 100 * roots[1], "That is 1 + i.": 100 + 100 * roots[0]},
        ),
        higher=Number(
            "The higher internal rate of return",
            100 * roots[1],
            "%",
            sensible=(70, 170),
            mistakes={"That is the lower root.": 100 * roots[0], "That is 1 + i.": 100 + 100 * roots[1]},
        ),
        npv=Number(
            "Net present value",
            value,
            "k$",
            absolute=0.004 * outlay,
            sensible=(-170, 100),
            mistakes={
                "Discount the later flows.": sum(flows),
                "Include the clean-up.": finance.npv(flows[:2], rate=rate),
            },
        ),
        verdict=Choice(
            "Should the firm go ahead?",
            ["yes", "no"],
            "yes" if value > 0 else "no",
            shuffle=False,
            follows={"yes": "-npv", "no": "npv"},
            mistakes={
                "With two roots, comparing a rate of return with the firm's rate misleads. Go by the NPV.": "no"
                if value > 0
                else "yes"
            },
        ),
        hints=[
            "Setting the NPV to zero gives a quadratic in $1 + i$.",
            "What is the sign of the NPV at a rate of zero?",
        ],
        steps=[
            r"Solve $-{outlay}\,y^2 + {income}\,y - {cleanup} = 0$ for $y = 1 + i$: the rates are "
            r"{lower} and {higher}.",
            "At the firm's rate the NPV is {npv}. It is positive only *between* the two roots.",
        ],
    )


def choose_a_site(draw: Draw) -> Problem:
    """Where to build."""
    isbl = draw("isbl", 10, 40, step=1, unit="M$")
    operators = draw("operators", 3, 6, step=1)
    rate, life = draw("rate", 0.08, 0.15, step=0.01), draw("life", 10, 20, step=5, unit="yr")
    places = ["Mexico", draw.choice("other", ["Australia", "Germany", "Italy"])]
    factors = np.array([factorial.LOCATIONS[place] for place in places])
    salaries = np.array([draw("salary_1", 25_000, 40_000, step=5000), draw("salary_2", 60_000, 85_000, step=5000)])
    variable = np.array([draw("variable_1", 6.0, 14.0, step=0.5), draw("variable_2", 4.0, 8.0, step=0.5)])
    draw.table(
        "sites",
        {"site": places, "location factor": factors, "salary": salaries, "variable costs": variable},
        units={"salary": "$/yr", "variable costs": "M$/yr"},
    )
    there = cepci.escalate(cost=isbl, from_year=2010, to_year=2023) * factors
    capital, ratio = factorial.fixed_capital(isbl_usd=there), finance.capital_recovery_factor(rate=rate, periods=life)
    labor = factorial.labor_cost(operators=operators, salary_usd_yr=salaries) / 1e6
    tac = ratio * capital + factorial.fixed_operating_cost(labor_usd_yr=labor, isbl_usd=there) + variable
    draw.apart(tac[0], tac[1], by=0.04)
    draw.apart(tac[0], tac[0] - 3.13 * labor[0] * 3.5 / 4.5, by=0.02)
    draw.apart(ratio, 1 / life, rate)

    def total(site: int) -> Number:
        return Number(
            f"Total annualized cost in {places[site]}",
            tac[site],
            "M$/yr",
            sensible=(8, 60),
            follows=f"{tac[site] - ratio * capital[site]:.8f} + ratio * capital * {factors[site] / factors[0]:.8f}",
            mistakes={
                "Spread the capital over the years with the ratio.": tac[site] + (1 - ratio) * capital[site],
                "Each post takes 4.5 people.": tac[site] - 3.13 * labor[site] * 3.5 / 4.5,
            },
        )

    return Problem(
        """A plant's ISBL cost is {isbl} on the US Gulf Coast in 2010 (CEPCI 550.8). It will be built in 2023 (CEPCI
        797.9) at one of two sites, with the same revenue at either. The table is in money of 2023. {sites}

        Fixed capital is 1.82 times ISBL. It is repaid in equal payments at the end of each year, over {life} at
        {rate:%}. There are {operators} operators a shift, and 4.5 people for each post. Fixed operating costs are 3.13
        times the labour cost, plus 8 % a year of the ISBL cost at the site in 2023. Ignore tax.""",
        capital=Number(
            "Fixed capital in Mexico",
            capital[0],
            "M$",
            sensible=(25, 115),
            mistakes={
                "That is the ISBL cost; add offsites, engineering and contingency.": there[0],
                "Bring the cost forward to 2023.": capital[0] * 550.8 / 797.9,
            },
        ),
        ratio=Number(
            "Annual capital charge ratio",
            ratio,
            "1/yr",
            sensible=(0.09, 0.21),
            mistakes={
                "That repays the capital but no interest.": 1 / life,
                "That pays the interest but no capital.": rate,
            },
        ),
        tac_mexico=total(0),
        tac_other=total(1),
        site=Choice(
            "Where should it be built?",
            places,
            places[int(tac.argmin())],
            follows={places[0]: "tac_mexico", places[1]: "tac_other"},
        ),
        values={"there": there, "labor": labor},
        hints=[
            "Find each site's ISBL cost first: both the capital and the fixed costs need it.",
            r"The ratio is $i(1+i)^n/[(1+i)^n - 1]$.",
        ],
        steps=[
            "In 2023 the ISBL costs at the two sites are {there} million dollars. Mexico's fixed capital is {capital}.",
            "The ratio is {ratio}, and labour costs {labor} million dollars a year.",
            "Add annualized capital, fixed and variable costs: {tac_mexico} and {tac_other}. Take the lower.",
        ],
    )


def chance_of_loss(draw: Draw) -> Problem:
    """Is the risk acceptable?"""
    capital = draw("capital", 10, 30, step=1, unit="M$")
    output = draw("output", 15_000, 40_000, step=1000, unit="t/yr")
    rate, life = draw("rate", 0.08, 0.14, step=0.01), draw("life", 10, 15, step=1, unit="yr")
    low = draw("low", 60, 120, step=10, unit="$/t")
    likeliest = draw("likeliest", 180, 240, step=10, unit="$/t")
    high = draw("high", 260, 300, step=10, unit="$/t")
    limit = draw.choice("limit", [0.15, 0.2, 0.25])
    annuity, mean = finance.annuity_factor(rate=rate, periods=life), (low + likeliest + high) / 3
    needed = 1e6 * capital / annuity / output
    draw.require(low + 55 < needed < mean - 25 and mean < likeliest - 8)
    chance = (needed - low) ** 2 / ((high - low) * (likeliest - low))
    draw.apart(limit, chance, by=0.15)
    expected, base = (annuity * output * margin / 1e6 - capital for margin in (mean, likeliest))
    return Problem(
        r"""A plant costs {capital} today and will make {output} for {life}. The cash that it clears on each tonne,
        after all costs and tax, arrives at the end of each year. Discount at {rate:%}; today's outlay is not
        discounted.

        That margin is unknown, but will be the same in every year. Its distribution is triangular: lowest $a$ = {low},
        likeliest $c$ = {likeliest}, highest $b$ = {high}. The mean of such a distribution is $(a + b + c)/3$, and the
        chance of falling below a value $m \le c$ is $(m - a)^2/[(b - a)(c - a)]$.

        The board approves a project only if the chance of a negative NPV is below {limit:%}.""",
        break_even=Number(
            "Margin at which the NPV is zero",
            needed,
            "$/t",
            sensible=(95, 200),
            mistakes={"That recovers the capital but no interest.": 1e6 * capital / life / output},
        ),
        expected_npv=Number(
            "Mean NPV",
            expected,
            "M$",
            absolute=0.01 * capital,
            sensible=(1, 35),
            mistakes={"That is the NPV at the likeliest margin. The distribution is lopsided.": base},
        ),
        chance=Number(
            "Chance of a negative NPV",
            100 * chance,
            "%",
            absolute=1,
            sensible=(3, 45),
            follows="100 * (break_even - low)**2 / ((high - low) * (likeliest - low))",
            mistakes={"That treats every margin in the range as equally likely.": 100 * (needed - low) / (high - low)},
        ),
        verdict=Choice(
            "Does the board approve?",
            ["yes", "no"],
            "yes" if chance < limit else "no",
            shuffle=False,
            follows={"yes": "chance", "no": "100 * limit"},
        ),
        values={"annuity": annuity, "mean": mean},
        hints=[
            "The NPV is a straight line in the margin.",
            "A large Monte Carlo run makes a good check on your answers.",
        ],
        steps=[
            "The annuity factor is {annuity}. Capital over annuity factor and output gives {break_even}.",
            "The NPV is linear, so its mean is its value at the mean margin of {mean} dollars a tonne: {expected_npv}.",
            "The margin falls below break-even with a chance of {chance}, against the limit of {limit:%}.",
        ],
    )
