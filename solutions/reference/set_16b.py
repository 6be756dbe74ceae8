"""Set 16, continued: ranking and searching."""

import math
from collections.abc import Callable
from typing import Any

from douglas_kit.homework import Choice, Design, Draw, Number, Numbers, Problem
from douglas_kit.shortcuts.column_heat import effects, temperature_span_k
from douglas_kit.shortcuts.complex_columns import arrangements
from douglas_kit.synthesis.sequence_search import by_heuristic
from douglas_kit.synthesis.sequences import Split, all_splits, column_scores, rank, read_sequence


def _mixture(draw: Draw, size: int) -> tuple[list[float], list[float]]:
    names, alpha = "ABCDEF"[:size], [1.0]
    for name in names[-2::-1]:
        alpha.insert(0, round(alpha[0] * draw(f"ease_{name}", 1.4, 2.6, step=0.1), 1))
    flows = [draw(f"flow_{name}", 20, 200, step=10) for name in names]
    draw.table("feed", {"Component": list(names), "Volatility": alpha, "Flow": flows}, units={"Flow": "lbmol/h"})
    return alpha, flows


def _as_good_as(score: Callable[[Split], float], size: int, limit: float) -> Callable[[Any], tuple[bool, str]]:
    def rule(design: Any) -> tuple[bool, str]:
        text = " ".join(map(str, design)) if isinstance(design, list) else str(design)
        good = sum(map(score, read_sequence(text, size))) <= limit
        return good, "It is as good as the best." if good else "That makes every product, but a better sequence exists."

    return rule


def direct_or_indirect(draw: Draw) -> Problem:
    """Two sequences by Underwood."""
    b = draw("alpha_b", 1.4, 2.4, step=0.1)
    alpha = [round(b * draw("ease", 1.6, 2.8, step=0.1), 1), b, 1.0]
    flows = [draw("a", 20, 120, step=10), draw("b", 40, 140, step=10), draw("c", 120, 400, step=20)]
    draw.table("feed", {"Component": list("ABC"), "Volatility": alpha, "Flow": flows}, units={"Flow": "lbmol/h"})
    vapor = column_scores(alpha, flows)
    a_bc, b_c, ab_c, a_b = (vapor(Split(*ends)) for ends in [(0, 1, 3), (1, 2, 3), (0, 2, 3), (0, 1, 2)])
    direct, indirect = a_bc + b_c, ab_c + a_b
    draw.apart(direct, indirect, by=0.045)
    distillates = flows[0] + flows[1]
    draw.apart(direct, direct - distillates, by=0.05)
    draw.apart(indirect, indirect - distillates, by=0.05)
    draw.apart(a_bc, a_b, by=0.05)
    return Problem(
        """Compare the two sequences for this mixture by Underwood's minimum vapour. {feed} Every split is sharp,
        every column's feed is a saturated liquid, and the volatilities are constant. Carry four figures in the
        roots.""",
        first=Number(
            "Minimum vapour of the column A/BC",
            a_bc,
            "lbmol/h",
            tolerance=0.02,
            mistakes={
                "That is the reflux. The vapour also carries the distillate.": a_bc - flows[0],
                "C is in this column too, and adds vapour.": a_b,
            },
            sensible=(50, 900),
        ),
        direct=Number(
            "Total for the direct sequence",
            direct,
            "lbmol/h",
            tolerance=0.015,
            mistakes={"That is the total reflux. Add each column's distillate.": direct - distillates},
            follows="first + b_c",
            sensible=(150, 2500),
        ),
        indirect=Number(
            "Total for the indirect sequence",
            indirect,
            "lbmol/h",
            tolerance=0.015,
            mistakes={"That is the total reflux. Add each column's distillate.": indirect - distillates - flows[0]},
            sensible=(150, 2500),
        ),
        choice=Choice(
            "Which sequence?",
            ["Direct", "Indirect"],
            "Direct" if direct < indirect else "Indirect",
            follows={"Direct": "direct", "Indirect": "indirect"},
        ),
        values={"b_c": b_c, "ab_c": ab_c, "a_b": a_b},
        hints=[
            r"A sharp binary column needs no root: $V_{min} = F/(\alpha - 1) + D$, with the keys' own volatility ratio."
        ],
        steps=[
            "Direct: A/BC needs {first} and B/C {b_c:.1f} lbmol/h, in all {direct}.",
            "Indirect: AB/C needs {ab_c:.1f} and A/B {a_b:.1f} lbmol/h, in all {indirect}.",
        ],
    )


def marginal_flows(draw: Draw) -> Problem:
    """Score the first columns."""
    alpha, flows = _mixture(draw, 4)
    firsts = [Split(0, cut, 4) for cut in (1, 2, 3)]
    terms = [
        [a * f / (a - (alpha[s.cut - 1] + alpha[s.cut]) / 2) for a, f in zip(alpha, flows, strict=True)] for s in firsts
    ]
    signed = [sum(row[: s.cut - 1] + row[s.cut + 1 :]) for row, s in zip(terms, firsts, strict=True)]
    best = rank(alpha, flows, "marginal")
    draw.apart(best[0].vapor, best[1].vapor, by=0.04)
    score = column_scores(alpha, flows, "marginal")
    return Problem(
        """Use Biegler's marginal vapour, with the root midway between the keys' volatilities, to sequence this
        mixture into four pure products. {feed}""",
        firsts=Numbers(
            "Marginal vapour of each first column",
            [score(split) for split in firsts],
            "lbmol/h",
            rows=[repr(split) for split in firsts],
            mistakes={
                "Take each term's absolute value: a heavy nonkey adds vapour too.": signed,
                "Count only the nonkeys.": [sum(map(abs, row)) for row in terms],
            },
            sensible=(5, 2000),
        ),
        least=Number(
            "Total marginal vapour of the best sequence",
            best[0].vapor,
            "lbmol/h",
            mistakes={"That is the second best. Check all five sequences.": best[1].vapor},
            sensible=(10, 1500),
        ),
        values={
            "columns": best[0].label,
            "scores": ", ".join(f"{s!r} {score(s):.1f}" for s in all_splits(4) if s.stop - s.start > 2),
        },
        hints=["Columns with two components add nothing, so only four more columns need a score."],
        steps=[
            r"With $\theta$ the mean of the keys' volatilities, each nonkey adds "
            r"$\lvert \alpha_i f_i/(\alpha_i - \theta) \rvert$.",
            "In lbmol/h, the columns score {scores}.",
            "Add the columns of each of the five sequences. The least is {columns}, with {least}.",
        ],
    )


def cheapest_train(draw: Draw) -> Problem:
    """Search a table of costs."""
    splits = sorted(all_splits(5), key=lambda split: (split.start - split.stop, split.start, split.cut))
    base = [draw(f"base_{cut}", 40, 120, step=10) for cut in range(1, 5)]
    costs = {
        s: base[s.cut - 1] + (s.stop - s.start - 2) * draw(f"extra_{s.start}{s.cut}{s.stop}", 10, 60, step=10)
        for s in splits
    }
    draw.table(
        "costs",
        {"Column": [repr(s) for s in splits], "Cost": [1000 * c for c in costs.values()]},
        units={"Cost": "$/yr"},
    )

    def greedy(start: int, stop: int) -> tuple[Split, ...]:
        if stop - start == 1:
            return ()
        first, *others = sorted((Split(start, cut, stop) for cut in range(start + 1, stop)), key=costs.__getitem__)
        draw.require(not others or costs[others[0]] > costs[first])
        return (first, *greedy(start, first.cut), *greedy(first.cut, stop))

    hasty = greedy(0, 5)
    hasty_cost = 1000 * sum(costs[split] for split in hasty)
    best = rank([5, 4, 3, 2, 1], [1] * 5, costs.__getitem__, top=1)[0]
    draw.apart(hasty_cost, 1000 * best.score, by=0.015)
    return Problem(
        """Every column that could help to split A, B, C, D and E into pure products has been costed. {costs} First
        apply the rule "do the cheapest column next" to each stream in turn. Then find a cheapest sequence. Write it
        as its four columns, in the form `A/BCDE B/CDE C/DE D/E`. If several tie, any of them will do.""",
        hasty=Number(
            "Cost of the sequence that the rule gives",
            hasty_cost,
            "$/yr",
            tolerance=0.005,
            mistakes={"That is the true optimum, which the rule misses here.": 1000 * best.score},
            sensible=(1.5e5, 1e6),
        ),
        sequence=Design(
            "A cheapest sequence",
            best.label,
            _as_good_as(costs.__getitem__, 5, best.score),
            mistakes={"The cheapest next column need not lead to the cheapest whole.": " ".join(map(repr, hasty))},
            points=2,
        ),
        values={"rule_columns": " ".join(map(repr, hasty)), "columns": best.label, "least": 1000 * best.score},
        hints=["Work from the short streams up: find the cheapest way to finish ABC, BCD and CDE, then ABCD and BCDE."],
        steps=[
            "The rule gives {rule_columns}, at {hasty}.",
            r"Working up from the short streams gives {columns}, at {least:,.0f} \$/yr.",
        ],
    )


def six_products(draw: Draw) -> Problem:
    """Beat the heuristic."""
    alpha, flows = _mixture(draw, 6)
    score = column_scores(alpha, flows)
    direct = by_heuristic(alpha, flows, "lightest first")
    total, best = sum(map(score, direct)), rank(alpha, flows, top=1)[0]
    draw.require(total > 1.025 * best.vapor)
    return Problem(
        """A plant removes the lightest component first, column after column, from this mixture. {feed} Find its
        total minimum vapour by Underwood's equations, for sharp splits of saturated liquids. Then propose a
        sequence whose total is within 0.5 % of the least of all 42. Write it as its five columns, in the form
        `A/BCDEF B/CDEF C/DEF D/EF E/F`. This is a job for a few lines of Python.""",
        present=Number(
            "Total minimum vapour of the present sequence",
            total,
            "lbmol/h",
            mistakes={
                "That is the marginal vapour, which leaves out the keys.": sum(
                    map(column_scores(alpha, flows, "marginal"), direct)
                )
            },
            sensible=(300, 6000),
        ),
        sequence=Design(
            "Your sequence",
            best.label,
            _as_good_as(score, 6, 1.005 * best.vapor),
            mistakes={"That is the present sequence.": " ".join(map(repr, direct))},
            points=2,
        ),
        values={"columns": best.label, "least": best.vapor},
        hints=["Write one function for a column's minimum vapour, and a second that calls itself on the two products."],
        steps=[
            "The five columns of the direct sequence need {present}.",
            "The best is {columns}, with {least:.0f} lbmol/h.",
        ],
    )


def dividing_wall(draw: Draw) -> Problem:
    """Does a Petlyuk column pay?"""
    alpha, flows = _mixture(draw, 3)
    low = draw("low", 0.03, 0.05, step=0.005, unit="$/lbmol")
    high = draw("high", 0.055, 0.08, step=0.005, unit="$/lbmol")
    ways, vapor = arrangements(alpha=alpha, feed=flows), column_scores(alpha, flows)
    a_bc, ab_c, a_b = (vapor(Split(*ends)) for ends in [(0, 1, 3), (0, 2, 3), (0, 1, 2)])
    petlyuk = ways.petlyuk * sum(flows)
    simple, coupled = 8150 * 1.2 * (high * ab_c + low * a_b), 8150 * 1.2 * high * petlyuk
    extra = draw("extra", 40_000, 160_000, step=10_000, unit="$/yr")
    draw.apart(simple, coupled + extra, by=0.05)
    draw.apart(a_bc, ab_c, by=0.05)
    options = ["Indirect sequence", "Petlyuk column"]
    return Problem(
        """A plant is drawn with the indirect sequence for this saturated liquid. {feed} A Petlyuk column could
        replace it, but special internals and controls would add {extra}. Splits are sharp, every column's feed is a
        saturated liquid, and each reboiler makes 1.2 times the minimum *vapour*, for 8150 h/yr. Carry four figures
        in the roots.

        Vapour costs {high} from any reboiler whose bottoms is C, and {low} from one whose bottoms is B.""",
        petlyuk=Number(
            "Minimum vapour of the Petlyuk column",
            petlyuk,
            "lbmol/h",
            tolerance=0.015,
            mistakes={
                "It must manage the harder of A/BC and AB/C, not the easier.": min(a_bc, ab_c),
                "One flow of vapour serves both splits.": a_bc + ab_c,
            },
            sensible=(40, 1800),
        ),
        simple=Number(
            "Annual cost of the indirect sequence's vapour",
            simple,
            "$/yr",
            tolerance=0.015,
            mistakes={
                "The second column's bottoms is B, so it uses the cheaper heat.": 8150 * 1.2 * high * (ab_c + a_b),
                "Run at 1.2 times the minimum vapour.": simple / 1.2,
            },
            sensible=(2e4, 3e6),
        ),
        choice=Choice(
            "Which do you build?",
            options,
            options[coupled + extra < simple],
            follows={options[0]: "simple", options[1]: "8150 * 1.2 * high * petlyuk + extra"},
        ),
        values={"a_bc": a_bc, "ab_c": ab_c, "a_b": a_b, "coupled": coupled + extra},
        hints=["Find the minimum vapour of A/BC and of AB/C. The Petlyuk column has one reboiler, which boils C."],
        steps=[
            "A/BC needs {a_bc:.1f} lbmol/h and AB/C {ab_c:.1f}. The Petlyuk column needs the larger, {petlyuk}.",
            "The indirect sequence adds A/B, with {a_b:.1f} lbmol/h at the lower price, and costs {simple}.",
            r"With all its vapour at the higher price, and the extra charge, "
            r"the Petlyuk column costs {coupled:,.0f} \$/yr.",
        ],
    )


def stacked_columns(draw: Draw) -> Problem:
    """How many effects fit?"""
    alpha, boils = draw("alpha", 1.4, 2.4, step=0.1), draw("boils", 340, 390, step=5, unit="K")
    latent, duty = draw("latent", 28, 36, step=1, unit="kJ/mol"), draw("duty", 4, 12, step=0.5, unit="MW")
    available = draw("available", 80, 130, step=5, unit="delta_K")
    approach = draw.given("approach", 10, "delta_K")
    span = temperature_span_k(alpha=[alpha, 1], top=[1, 0], bottom=[0, 1], feed_k=boils, latent_j_mol=1000 * latent)
    fitted = effects(span_k=span, available_k=available, approach_k=approach)
    draw.require(
        0.12 < (available - approach) / (span + approach) - fitted < 0.88 and int(available / span) > fitted > 1
    )
    return Problem(
        r"""A column splits a binary of relative volatility {alpha} into nearly pure products, and takes {duty} of
        heat. Its feed boils at {boils}, and the latent heat is {latent}. Estimate the span from reboiler to
        condenser by $\Delta T = (R T_F^2/\Delta H)\ln\alpha$, where $R$ is the gas constant.

        Steam is {available} hotter than cooling water. The feed may be shared equally between several such columns,
        each one's condenser boiling the next. Every exchanger, including those on steam and on water, needs
        {approach}. Take the span, and the heat per mole of feed, as the same at every pressure.""",
        span=Number(
            "Temperature span of one column",
            span,
            "delta_K",
            mistakes={
                "The logarithm is a natural one.": span / math.log(10),
                "Use the absolute temperature.": span * (1 - 273.15 / boils) ** 2,
            },
            sensible=(7, 45),
        ),
        effects=Number(
            "Most effects that fit",
            fitted,
            tolerance=0,
            mistakes={"The exchangers need their driving forces too.": int(available / span)},
            sensible=(2, 7),
        ),
        steam=Number(
            "Heat from steam with that many",
            duty / fitted,
            "MW",
            mistakes={"That is the bound with no driving forces.": duty * span / available},
            follows="duty / effects",
            sensible=(0.5, 7),
        ),
        hints=["A stack of n columns has n + 1 exchangers."],
        steps=[
            "The span is {span}.",
            r"The largest $n$ with $n\Delta T + (n + 1) \times {approach} \le {available}$ is {effects}.",
            "Only the hottest column takes steam, for its share of the feed: {steam}.",
        ],
    )
