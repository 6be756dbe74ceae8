"""Set 14, continued: decisions about a column."""

import numpy as np

from douglas_kit.homework import Choice, Design, Draw, Number, Problem
from douglas_kit.shortcuts import binary_columns, distillation


def feed_preheat(draw: Draw) -> Problem:
    """Should waste heat boil the feed?"""
    feed, z = draw("feed", 300, 700, step=20, unit="lbmol/h"), draw("z", 0.3, 0.7, step=0.02)
    alpha = draw("alpha", 1.6, 2.8, step=0.1)
    heating = draw("heating", 0.03, 0.06, step=0.005, unit="$/lbmol")
    cooling = draw("cooling", 0.01, 0.08, step=0.005, unit="$/lbmol")
    least = [binary_columns.min_reflux(alpha=alpha, z=z, q=q) for q in (1, 0)]
    cold, hot = ((1.2 * reflux + 1) * feed * z for reflux in least)
    costs = [8150 * (heating + cooling) * cold, 8150 * (cooling * hot + heating * (hot - feed))]
    draw.apart(*costs, by=0.05)
    options = ["Feed it as liquid", "Feed it as vapour"]
    return Problem(
        """A column splits {feed} of a binary, with a mole fraction {z} of the light component, into products that
        may be taken as pure. The relative volatility is {alpha}. The feed is a saturated liquid, but waste heat
        could turn it into a saturated vapour for nothing. Either way the reflux ratio is 1.2 times its minimum.

        Each mole boiled in the reboiler costs {heating}, and each mole condensed overhead costs {cooling}. Other
        costs do not change. The plant runs 8150 h/yr.""",
        reflux=Number(
            "Minimum reflux ratio with the vapour feed",
            least[1],
            mistakes={"That is for a liquid feed. A vapour feed pinches at y = z.": least[0]},
            sensible=(1, 9),
        ),
        liquid_cost=Number(
            "Cost with the liquid feed",
            costs[0],
            "$/yr",
            mistakes={
                "The factor 1.2 applies to the reflux, not to the whole vapour.": costs[0]
                * 1.2
                * (least[0] + 1)
                / (1.2 * least[0] + 1)
            },
            sensible=(5e4, 3e6),
        ),
        vapor_cost=Number(
            "Cost with the vapour feed",
            costs[1],
            "$/yr",
            mistakes={
                "The feed supplies some of the vapour, so the reboiler makes V - F.": 8150 * (cooling + heating) * hot
            },
            follows="8150 * ((cooling + heating) * (1.2 * reflux + 1) * feed * z - heating * feed)",
            sensible=(5e4, 3e6),
        ),
        choice=Choice(
            "Decision",
            options,
            options[costs[1] < costs[0]],
            follows=dict(zip(options, ["liquid_cost", "vapor_cost"], strict=True)),
        ),
        values={"cold": cold, "hot": hot},
        hints=[r"$R_m$ is $1/((\alpha - 1)z)$ with a liquid feed, and $\alpha/((\alpha - 1)z) - 1$ with a vapour."],
        steps=[
            "With liquid, both ends carry $(1.2R_m + 1)D$ = {cold:.0f} lbmol/h, which costs {liquid_cost}.",
            "With vapour, $R_m$ = {reflux}. The condenser takes {hot:.0f} lbmol/h, "
            "and the reboiler that less the feed: {vapor_cost}.",
            "The vapour feed relieves the reboiler but loads the condenser, so the two prices decide.",
        ],
    )


def best_reflux(draw: Draw) -> Problem:
    """Choose the reflux yourself."""
    min_stages, min_reflux = draw("min_stages", 12, 24, step=1), draw("min_reflux", 1.5, 4, step=0.1)
    distillate = draw("distillate", 100, 300, step=10, unit="lbmol/h")
    tray_price = draw("tray_price", 0.0012, 0.003, step=0.0002, unit="$/lbmol")
    vapor_price = draw("vapor_price", 0.02, 0.06, step=0.005, unit="$/lbmol")

    def stages(reflux: float) -> float:
        return distillation.gilliland_stages(min_stages=min_stages, min_reflux=min_reflux, reflux=reflux)

    def cost(reflux: float) -> float:
        return 8150 * (tray_price * stages(reflux) + vapor_price) * (reflux + 1) * distillate

    floor, start = 1.05 * min_reflux, 1.6 * min_reflux
    best = min(np.linspace(1.06, 1.6, 55) * min_reflux, key=cost)
    least = min(cost(best), cost(floor))
    draw.require(cost(start) > 1.03 * least)

    def rule(design: dict[str, float]) -> tuple[bool, str]:
        reflux = design["reflux"]
        if reflux < floor - 0.005:
            return False, "That is under 1.05 times the minimum reflux."
        return cost(reflux) <= 1.01 * least, f"It costs {cost(reflux) / least - 1:.1%} more than the least."

    return Problem(
        """A split needs at least {min_stages} stages and a reflux ratio of at least {min_reflux}, and makes
        {distillate} of distillate from a saturated liquid. Each mole of vapour costs {vapor_price} in exchangers
        and utilities, plus {tray_price} for every theoretical stage that it passes through. The plant runs 8150
        h/yr. Take the stages, unrounded, from Eduljee's fit: $(N - N_m)/(N + 1) = 0.75[1 - X^{0.5688}]$ with
        $X = (R - R_m)/(R + 1)$.

        A colleague proposes 1.6 times the minimum reflux. Cost that, and then choose a reflux ratio, no less than
        1.05 times the minimum, whose cost is within 1 % of the least.""",
        proposal=Number(
            "Cost at 1.6 times the minimum",
            cost(start),
            "$/yr",
            mistakes={"The vapour is (R + 1) D, not R D.": cost(start) * start / (start + 1)},
            sensible=(1e5, 4e6),
        ),
        design=Design(
            "Your reflux ratio",
            {"reflux": round(best, 2)},
            rule,
            fields={"reflux": ""},
            mistakes={"Too much reflux.": {"reflux": start}, "Too near the minimum.": {"reflux": min_reflux}},
        ),
        values={"stages": stages(start), "vapor": (start + 1) * distillate, "best": best, "least": least},
        hints=["Write the cost as a function of R, and tabulate it from 1.05 to 1.6 times the minimum."],
        steps=[
            "At 1.6 times the minimum, $N$ = {stages:.1f} and the vapour is $(R + 1)D$ = {vapor:.0f} lbmol/h.",
            "That vapour costs {vapor_price}, and $N$ times {tray_price}. Over 8150 hours it comes to {proposal}.",
            r"The least cost is about {least:,.0f} \$/yr, near $R$ = {best:.2f}. The optimum is flat, "
            r"so a band of values passes.",
        ],
    )
