"""Set 21: venture worth and improving a process."""

import numpy as np

from douglas_kit.homework import Choice, Draw, Number, Problem
from douglas_kit.shortcuts import finance, replacement, uncertainty, venture


def worth_of_a_project(draw: Draw) -> Problem:
    """Venture worth, term by term."""
    investment = draw("investment", 5.0, 12.0, step=0.5, unit="M$")
    profit = draw("profit", 3.0, 7.0, step=0.1, unit="M$/yr")
    working, salvage = draw("working", 1.0, 2.0, step=0.2, unit="M$"), draw("salvage", 0.4, 1.0, step=0.2, unit="M$")
    rate, minimum = draw("rate", 0.06, 0.1, step=0.01), draw("minimum", 0.14, 0.18, step=0.01)
    tax = draw("tax", 0.25, 0.4, step=0.05)
    life, tax_life = draw("life", 10, 15, step=1, unit="yr"), draw("tax_life", 4, 6, step=1, unit="yr")
    draw.require(0.5 < profit / investment < 0.65)
    project = (profit, investment, working, salvage)
    npv, worth = (venture.worth(*project, rate, im, tax, life, tax_life) for im in (rate, minimum))
    z_n, z_r = (finance.annuity_factor(rate=rate, periods=years) for years in (life, tax_life))
    credit, at_minimum = (
        z_r * tax * investment / tax_life,
        venture.worth(*project, minimum, minimum, tax, life, tax_life),
    )
    draw.apart(npv, npv - working / (1 + rate) ** life, by=0.02)
    draw.require(abs(worth - at_minimum) > 0.2 + 0.02 * worth)
    return Problem(
        """A plant needs {investment} of fixed investment and {working} of working capital, both today. For {life} it
        earns a gross profit of {profit} at each year's end, before depreciation and tax. At the end the working capital
        comes back untaxed, and the plant is sold for {salvage}, all of which is taxed.

        Tax is {tax:%}, paid in the same year. The whole fixed investment is depreciated in a straight line over the
        first {tax_life}. Money costs {rate:%}. The minimum acceptable return is {minimum:%}, so the difference is
        charged each year on the fixed and working capital, with no tax relief.""",
        credit=Number(
            "Present value of the tax saved by depreciation",
            credit,
            "M$",
            sensible=(0.8, 4.5),
            mistakes={
                "The saving lasts for the tax life, not the plant's life.": credit * z_n / z_r,
                "Discount the savings.": tax * investment,
            },
        ),
        npv=Number(
            "Net present value after tax, at the cost of money",
            npv,
            "M$",
            absolute=0.1,
            sensible=(4, 45),
            follows=f"credit + {npv - credit:.8f}",
            mistakes={
                "Add the tax saved by depreciation.": npv - credit,
                "The working capital comes back at the end.": npv - working / (1 + rate) ** life,
            },
        ),
        worth=Number(
            "Venture worth",
            worth,
            "M$",
            absolute=0.1,
            sensible=(1, 35),
            follows=f"npv - {npv - worth:.8f}",
            mistakes={
                "Take off the yearly premium for risk.": npv,
                "Discount at the cost of money; the minimum return only sets the premium.": at_minimum,
            },
        ),
        values={"z_n": z_n, "z_r": z_r, "premium": npv - worth},
        hints=[
            "You need the annuity factor for two different numbers of years.",
            "Worth is the NPV less the present value of $(i_m - i)(I + I_w)$ a year.",
        ],
        steps=[
            "The annuity factors are $Z_n = {z_n}$ and $Z_r = {z_r}$. The credit is $Z_r t I/r$ = {credit}.",
            r"$NPV = Z_n (1-t) R + \text{credit} - I - I_w + [I_w + (1-t) S]/(1+i)^n$ = {npv}.",
            "The premium is worth {premium} million dollars, which leaves {worth}.",
        ],
    )


def how_large(draw: Draw) -> Problem:
    """The small plant or the large one?"""
    tax, minimum = draw("tax", 0.25, 0.35, step=0.05), draw("minimum", 0.12, 0.18, step=0.01)
    fixed = np.array([draw("small_cost", 4.0, 6.0, step=0.5), draw("large_cost", 10.0, 14.0, step=0.5)])
    profit = np.array([draw("small_profit", 2.2, 3.4, step=0.1), draw("large_profit", 3.4, 6.0, step=0.1)])
    draw.table(
        "plants",
        {"plant": ["small", "large"], "investment": fixed, "gross profit": profit},
        units={"investment": "M$", "gross profit": "M$/yr"},
    )
    terms = venture.Terms(rate=0.08, minimum_rate=minimum, tax_rate=tax, life_yr=12, tax_life_yr=6, salvage_fraction=0)
    j1, j2, _ = terms.weights
    small, large = j1 * profit + j2 * fixed
    payout, premium = fixed / profit, j1 / (1 - tax) * (minimum - 0.08)
    draw.require(payout[0] < 0.9 * payout[1] and min(small, large) > 3.5 and abs(large - small) > 1)

    def worth(name: str, row: int, value: float) -> Number:
        return Number(
            f"Venture worth of the {name} plant",
            value,
            "M$",
            absolute=0.015 * fixed[row],
            sensible=(3, 25),
            follows=f"j1 * {profit[row]} + j2 * {fixed[row]}",
            mistakes={"That is the NPV; charge for risk too.": value + premium * fixed[row]},
        )

    return Problem(
        r"""Only one of these plants can be built. Neither has working capital or salvage. {plants}

        The life is $n$ = 12 years, with straight-line depreciation over the first $r$ = 6. Money costs $i$ = 8 %, the
        minimum acceptable return is {minimum:%}, and tax of {tax:%} is paid in the same year. Write the venture worth
        as $W = J_1 R + J_2 I$, for gross profit $R$ and investment $I$.""",
        j1=Number("$J_1$, as a plain number", j1, sensible=(4, 6), mistakes={"Gross profit is taxed.": j1 / (1 - tax)}),
        j2=Number(
            "$J_2$, with its sign",
            j2,
            sensible=(-1.7, -1),
            mistakes={
                "Include the premium for risk.": j2 + premium,
                "Include the tax saved by depreciation.": -1 - premium,
            },
        ),
        small=worth("small", 0, small),
        large=worth("large", 1, large),
        build=Choice(
            "Which should be built?",
            ["small", "large"],
            "small" if small > large else "large",
            shuffle=False,
            follows={"small": "-small", "large": "-large"},
            mistakes={"The small plant pays out sooner, but a ratio cannot see how much is earned.": "small"}
            if large > small
            else {"The extra profit does not pay for the extra capital.": "large"},
        ),
        values={"payout": payout},
        hints=[
            "$J_1$ is the worth of a dollar a year of gross profit, and $J_2$ that of a dollar of plant.",
            "A dollar of plant costs a dollar, saves some tax, and pays a premium every year.",
        ],
        steps=[
            "$J_1 = Z_n (1-t) = {j1}$, and $J_2 = Z_r t/r - Z_n (i_m - i) - 1 = {j2}$.",
            "The worths are {small} and {large}. Build the plant with the greater.",
            "The payout times, {payout} years, favour the small plant whichever is worth more.",
        ],
    )


def keep_or_replace(draw: Draw) -> Problem:
    """An ageing centrifuge."""
    price = draw("price", 150, 400, step=10, unit="k$")
    wear = draw("wear", 3000, 8000, step=500, unit="$/yr**2")
    progress = draw("progress", 2000, 6000, step=500, unit="$/yr**2")
    rate = draw("rate", 0.1, 0.18, step=0.01)
    behind = draw("behind", 30, 100, step=2, unit="k$")
    resale, next_resale = draw("resale", 40, 70, step=5, unit="k$"), draw("next_resale", 20, 35, step=5, unit="k$")
    gradient = (wear + progress) / 1000
    best, slower = (replacement.economic_life(investment=price, gradient=g, rate=rate) for g in (gradient, wear / 1000))
    defender = behind + resale - next_resale + rate * resale
    draw.require(slower.life_yr > best.life_yr + 1)
    draw.apart(best.adverse_minimum, defender, by=0.06)
    return Problem(
        r"""A new centrifuge costs {price} and will have no salvage value. Its running cost will rise at {wear}
        (dollars a year, each year), while that of the newest model on sale falls at {progress}. In its $k$-th year it
        is thus $g\,(k-1)$ behind the best, where $g$ is the inferiority gradient. The price is paid today and other
        costs at year ends. Interest is {rate:%}, and there is no tax. Use the exact level annual cost, for whole
        numbers of years.

        Next year the old centrifuge would cost {behind} more to run than the new one. It would sell for {resale} today,
        or for {next_resale} in a year.""",
        life=Number(
            "Economic life of the new centrifuge, within a year",
            best.life_yr,
            "yr",
            tolerance=0,
            absolute=1,
            sensible=(4, 20),
            mistakes={"The gradient includes obsolescence as well as wear.": slower.life_yr},
        ),
        challenger=Number(
            "Its adverse minimum",
            best.adverse_minimum,
            "k$/yr",
            sensible=(40, 150),
            mistakes={
                "The gradient includes obsolescence as well as wear.": slower.adverse_minimum,
                "That is the capital charge alone; add the level cost of the inferiority.": price
                * finance.capital_recovery_factor(rate=rate, periods=best.life_yr),
            },
        ),
        defender=Number(
            "Cost of keeping the old one for a year, at the year's end",
            defender,
            "k$",
            sensible=(35, 170),
            mistakes={
                "Keeping it also forgoes the interest on its resale value.": defender - rate * resale,
                "It also loses resale value, and ties up what it would fetch.": behind,
            },
        ),
        decision=Choice(
            "What should be done?",
            ["keep", "replace"],
            "keep" if defender < best.adverse_minimum else "replace",
            follows={"keep": "defender", "replace": "challenger"},
        ),
        values={"gradient": gradient},
        hints=[
            r"The level cost is $I/Z_n + g\,[1/i - n/((1+i)^n - 1)]$. Tabulate it against $n$.",
            "The minimum is flat, so a life within a year of the best is accepted.",
        ],
        steps=[
            "The gradient is wear plus obsolescence: {gradient} thousand dollars a year, each year.",
            "The level cost is least at {life}, where it is {challenger}.",
            "The old machine's inferiority, loss of value and forgone interest add up to {defender}. Take the cheaper.",
        ],
    )


def three_catalysts(draw: Draw) -> Problem:
    """Choosing before the feed is known."""
    spans = {
        "hardy": [(2, 6), (5, 7), (6, 8)],
        "standard": [(0, 5), (7, 11), (9, 13)],
        "keen": [(-8, -2), (5, 10), (14, 22)],
    }
    feeds = ["dirty", "normal", "clean"]
    payoff = {
        name: [draw(f"{name}_{feed}", *span, step=1) for feed, span in zip(feeds, row, strict=True)]
        for name, row in spans.items()
    }
    table = np.array(list(payoff.values()))
    draw.table(
        "worths", {"catalyst": list(payoff), **dict(zip(feeds, table.T, strict=True))}, units=dict.fromkeys(feeds, "M$")
    )
    odds = draw.given(
        "odds", draw.choice("chances", [[0.2, 0.5, 0.3], [0.1, 0.5, 0.4], [0.4, 0.4, 0.2], [0.1, 0.3, 0.6]])
    )
    result = uncertainty.compare(payoff, odds)
    draw.require(all(len(best) == 1 for best in result.choices.values()))
    best, regret = max(result.expected.values()), min(result.largest_regret.values())
    certain, along_rows = table.max(axis=0) @ odds, np.ptp(table, axis=1).min()
    draw.require(regret != along_rows and np.diff(sorted(result.expected.values()))[-1] > 0.15)
    draw.apart(best, table.mean(axis=1).max())
    draw.require(certain - best > 0.35)

    def pick(rule: str) -> Choice:
        return Choice(f"The choice by {rule}", list(payoff), result.choices[rule][0], shuffle=False)

    return Problem(
        """A catalyst must be ordered before anyone knows how clean the feed will be. The table gives the venture worth
        of each choice. The chances of dirty, normal and clean feed are {odds}. {worths}""",
        expected=Number(
            "The greatest expected worth",
            best,
            "M$",
            sensible=(4, 18),
            mistakes={
                "Weight the three feeds by their chances.": table.mean(axis=1).max(),
                "That is the largest entry, not the largest mean.": table.max(),
            },
        ),
        by_expectation=pick("expectation"),
        by_maximin=pick("maximin"),
        regret=Number(
            "The least of the catalysts' largest regrets",
            regret,
            "M$",
            sensible=(1, 14),
            mistakes={"Regret compares catalysts for one feed, not feeds for one catalyst.": along_rows},
        ),
        by_regret=pick("minimax regret"),
        analysis=Number(
            "The most worth paying for a sure analysis of the feed, going by expectation",
            certain - best,
            "M$",
            absolute=0.05,
            sensible=(0.3, 7),
            follows=f"{certain:.8f} - expected",
            mistakes={"That is the expected worth with the analysis; take off what you expect without it.": certain},
        ),
        values={
            "means": list(result.expected.values()),
            "worst": list(result.worst_case.values()),
            "regrets": list(result.largest_regret.values()),
            "certain": certain,
        },
        hints=[
            "For regret, subtract each entry from the best in its column.",
            "With a sure analysis you would order the best catalyst for whichever feed it found.",
        ],
        steps=[
            "In the table's order the expected worths are {means}, and the worst cases {worst}. Take "
            "the largest of each.",
            "The largest regrets are {regrets}. Take the least.",
            "Knowing the feed, you would expect {certain} million dollars, which is {analysis} more.",
        ],
    )
