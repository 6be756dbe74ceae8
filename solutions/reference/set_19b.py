"""Set 19, continued: control structures, and designs to choose between."""

import math

from douglas_kit.homework import Choice, Choices, Draw, Number, Problem
from douglas_kit.shortcuts import recycle, tuning
from douglas_kit.simulation.jacketed import JacketedReactor


def fresh_feeds(draw: Draw) -> Problem:
    """Where the fresh feeds come in."""
    z_a = draw("z_a", 0.06, 0.14, step=0.01)
    z_b = draw("z_b", 0.26, 0.4, step=0.01)
    asked = draw.choice("asked", [0.05, 0.08, 0.1, 0.15])
    most = recycle.fixed_effluent_limit(z_a=z_a, z_b=z_b)
    draw.apart(most, 1 + asked, by=0.02)
    draw.require(most > 1.04)
    works = [
        "Set the total flows of A and of B to the tank; the fresh feeds make them up",
        "Set the effluent; fresh B holds the tank's composition and fresh A its level",
    ]
    fails = "Set fresh A, and keep fresh B in a fixed ratio to it"
    return Problem(
        """A + B → C in a stirred tank of fixed holdup and temperature, at a rate proportional to the product of the
        mole fractions of A and B. These are {z_a} and {z_b}; the rest is C. All the A and B in the effluent come back.
        The effluent's molar flow is held constant, fresh A is set by the operator, and fresh B holds the tank's level.
        The operator raises fresh A by {asked:%}.""",
        most=Number(
            "Greatest ratio of new to old production",
            most,
            tolerance=0.005,
            mistakes={"More C in the effluent leaves less room for A and B.": (z_a + z_b) ** 2 / (4 * z_a * z_b)},
            sensible=(1, 1.6),
        ),
        survives=Choice(
            "Does the plant reach a new steady state?",
            ["Yes", "No"],
            "Yes" if most > 1 + asked else "No",
            follows={"Yes": "1 + asked", "No": "most"},
        ),
        structures=Choices(
            "Which of these would survive a small, lasting error in a flow meter?",
            [*works, fails],
            works,
            mistakes={"Nothing in a ratio scheme notices that one reactant is piling up.": fails},
        ),
        hints=[
            "At f times the production, the fraction of C is f times as great.",
            "A product with a given sum is greatest when its factors are equal.",
        ],
        steps=[
            r"The reactants must add to $1 - f z_C$, and their product must be $f z_A z_B$.",
            r"That is just possible when they are equal: $(1 - f z_C)^2 = 4 f z_A z_B$. The smaller root is {most}.",
            "If the operator asks for more than that, A piles up, the level cuts back B, and the plant shuts down.",
            "With set totals, or with a composition controller, a reactant in excess cuts back its own fresh feed. "
            "A fixed ratio has no such feedback, so its meter's error collects for ever.",
        ],
    )


def bigger_reactor(draw: Draw) -> Problem:
    """Reactor against recycle."""
    feed = draw("feed", 60, 140, step=10, unit="kmol/h")
    selectivity = draw("selectivity", 40, 120, step=10)
    k1 = draw("k1", 16, 40, step=2, unit="1/h")
    k2 = draw("k2", 0.8, 1.6, step=0.2, unit="1/h")
    plant = {"feed_kmol_h": feed, "selectivity": selectivity, "k1_per_h": k1, "k2_per_h": k2, "impurity": 0}
    least = recycle.smallest_holdup(**plant)
    small = draw.given("small", round(least * draw("slack", 1.2, 1.5, step=0.05)), "kmol")
    large = draw.given("large", round(1.8 * small), "kmol")
    steam = draw("steam", 1500, 3000, step=100, unit="$/yr")
    capital = draw("capital", 15_000, 60_000, step=1000, unit="$")
    first, second = (recycle.for_selectivity(holdup_kmol=size, **plant) for size in (small, large))
    minimum = recycle.minimum_recycle(**plant)
    saved = first.recycle_kmol_h - second.recycle_kmol_h
    gain = 100 * steam * saved / (capital * (large - small))
    draw.require(12 < gain < 80 and selectivity * k2 / k1 > 2)
    draw.apart(gain, 100 / 3, by=0.15)

    def recycle_part(size: str, design: recycle.RecycleDesign) -> Number:
        return Number(
            f"Recycle with the {size} tank",
            design.recycle_kmol_h,
            "kmol/h",
            mistakes={
                "That is the larger root: take the smaller.": design.upper_root_kmol_h,
                "That is the whole effluent; take off the products.": design.effluent_kmol_h,
            },
            sensible=(80, 3000),
        )

    return Problem(
        """A + B → C and A + C → D in a stirred tank, at the rates $V k_1 z_A z_B$ and $V k_2 z_A z_C$, where $V$ is
        the holdup, $k_1$ is {k1} and $k_2$ is {k2}. The plant takes {feed:native} of fresh A and must make
        {selectivity} moles of C for each of D. A column splits sharply: all the A and B go back, and all the C and D
        leave.

        The tank may hold {small:native} or {large:native}. Each kmol of holdup costs {capital} of capital, and each
        kmol/h of recycle costs {steam} to boil. Nothing else changes. Extra capital must pay back in three years.""",
        minimum=Number(
            "Minimum recycle, for an endless tank",
            minimum,
            "kmol/h",
            mistakes={"That is the whole effluent; take off the products.": minimum + first.bottoms_kmol_h},
            sensible=(60, 2000),
        ),
        small_recycle=recycle_part("smaller", first),
        large_recycle=recycle_part("larger", second),
        gain=Number(
            "Yearly return on the extra capital",
            gain,
            "%",
            tolerance=0.03,
            mistakes={"Divide by the extra capital, not by the whole tank's.": gain * (large - small) / large},
            follows="100 * steam * (small_recycle - large_recycle) / (capital * (large - small))",
            sensible=(3, 150),
        ),
        build=Choice(
            "Which tank?",
            ["The smaller", "The larger"],
            "The larger" if gain > 100 / 3 else "The smaller",
            follows={"The smaller": "gain", "The larger": "100 / 3"},
        ),
        values={"d": feed / (selectivity + 2), "m": (selectivity + 1) * k2 / k1},
        hints=[
            r"D holds two A, so $D = F_{A0}/(S + 2)$. The ratio of the two rates gives $m = z_B/z_C$.",
            r"The mole fractions add to one: $DF/(C V k_2) + [(1 + m) C + D]/F = 1$, where $F$ is the effluent.",
        ],
        steps=[
            r"$D$ = {d:.4f} kmol/h, $C = S D$, and $m = (S + 1) k_2/k_1$ = {m:.3f}. The minimum is $m C$ = {minimum}.",
            r"Solve $D F^2/(C V k_2) - F + (1 + m) C + D = 0$ for its smaller root and take off $C + D$: "
            "{small_recycle} and {large_recycle}.",
            "The steam saved, over the extra capital, is {gain} a year. A three-year payback needs 33 %.",
        ],
    )


def jacket(draw: Draw) -> Problem:
    """Can the tank be cooled?"""
    flow = draw("flow", 10, 22, step=1, unit="m3/h")
    strength = draw("strength", 6.0, 8.5, step=0.5, unit="kmol/m3")
    hot = draw("hot", 340, 360, step=2, unit="K")
    k = draw("k", 1.6, 4.0, step=0.2, unit="1/h")
    x = draw.choice("x", [0.8, 0.85, 0.9, 0.93])
    heat = draw("heat", 60_000, 74_000, step=2000, unit="kJ/kmol")
    draw.given("capacity", 2500, "kJ/(m3 K)")
    draw.given("u", 0.85, "kW/(m2 K)")
    draw.given("cold", 294, "K")
    k0 = k / 3600 * math.exp(69_710 / (8.314 * hot))
    try:
        design = JacketedReactor(
            hot,
            x,
            flow / 3600,
            strength,
            k0_per_s=k0,
            heat_released_kj_kmol=heat,
            heat_capacity_kj_m3_k=2500,
            u_kw_m2_k=0.85,
        ).design
    except ValueError:
        draw.require(False)
    draw.require(0.3 < design.index < 0.85)
    draw.apart(design.index, 0.5, by=0.08)
    released = heat * flow / 3600 * strength * x
    ends = 1.25 * design.area_m2
    return Problem(
        """A stirred tank converts {x:%} of the A in {flow} of feed, which holds {strength}. At its temperature of
        {hot} the reaction is first order, with a rate constant of {k}, and releases {heat}. The liquid's heat capacity
        is {capacity}. The feed and the cooling water both arrive at {cold}.

        The tank is full, and twice as tall as it is wide. A well-mixed jacket covers its side but not its ends, with a
        coefficient of {u}. The company accepts a design only if it uses at most half of the greatest possible
        temperature difference between tank and jacket.""",
        volume=Number(
            "Volume",
            design.volume_m3,
            "m3",
            mistakes={"That is plug flow. A tank reacts at its outlet concentration.": -flow / k * math.log(1 - x)},
            sensible=(5, 300),
        ),
        duty=Number(
            "Heat to the jacket",
            design.duty_kw,
            "kW",
            mistakes={"The cold feed takes up part of the heat.": released},
            sensible=(200, 4000),
        ),
        share=Number(
            "Share of the greatest temperature difference in use",
            design.index,
            tolerance=0.015,
            mistakes={"The jacket does not cover the ends.": design.index * design.area_m2 / ends},
            follows="duty / (u * 2 * 3.14159 * (2 * volume / 3.14159)^(2/3)) / (hot - cold)",
            sensible=(0.1, 1),
        ),
        accept=Choice(
            "Is the design accepted?",
            ["Yes", "No"],
            "Yes" if design.index < 0.5 else "No",
            follows={"Yes": "share", "No": "0.5"},
        ),
        values={"area": design.area_m2, "difference": hot - design.jacket_k},
        hints=[r"$V = F x / [k (1 - x)]$.", "The jacket can be no colder than the water that enters it."],
        steps=[
            r"$V = F x / [k (1 - x)]$ = {volume}. With $L = 2D$ the side has {area:.1f} m².",
            "The heat released, less that which warms the feed, is {duty}.",
            r"It needs $Q/(UA)$ = {difference:.1f} K of the ${hot} - {cold}$ K available, a share of {share}.",
        ],
    )


def on_spec(draw: Draw) -> Problem:
    """The cheaper reactor, or the steadier?"""
    band = draw("band", 0.8, 1.5, step=0.1, unit="delta_K")
    swing = draw.given("swing", round(band * draw("excess", 1.1, 1.6, step=0.05), 2), "delta_K")
    sales = draw("sales", 0.6, 2.4, step=0.1, unit="M$/yr")
    rework = draw("rework", 0.1, 0.4, step=0.05, unit="M$/yr")
    extra = draw("extra", 0.6, 3.0, step=0.1, unit="M$")
    share = tuning.on_spec_fraction(amplitude=swing, band=band)
    prices = {"sales_usd_yr": sales, "rework_usd_yr": rework, "feed_usd_yr": 0, "tac_usd_yr": 0}
    loss = tuning.on_spec_profit(on_spec=1, **prices) - tuning.on_spec_profit(on_spec=share, **prices)
    draw.apart(loss, extra / 3, by=0.1)
    return Problem(
        """A reactor's product can be sold only while its temperature is within {band} of the set point, either way. A
        daily cycle in the feed makes the temperature follow a sine that reaches {swing} above and below the set point.
        A whole year's product would sell for {sales}, or cost {rework} to dispose of. The flow of product is steady.

        A larger, cooler reactor would always be on specification. It needs {extra} more capital, to be paid back in
        three years, and costs no more to run.""",
        share=Number(
            "Share of the time on specification",
            100 * share,
            "%",
            mistakes={
                "A sine lingers near its peaks, so the share is not the ratio of band to swing.": 100 * band / swing,
                "That counts only one side of the set point as off specification.": 50 + 50 * share,
            },
            sensible=(20, 100),
        ),
        loss=Number(
            "Yearly cost of being off specification",
            loss,
            "M$/yr",
            tolerance=0.015,
            mistakes={"The spoilt product must also be disposed of.": (1 - share) * sales},
            follows="(1 - share / 100) * (sales + rework)",
            sensible=(0.05, 2.5),
        ),
        build=Choice(
            "Which reactor?",
            ["The smaller", "The larger"],
            "The larger" if loss > extra / 3 else "The smaller",
            follows={"The smaller": "loss", "The larger": "extra / 3"},
        ),
        hints=[r"At what angle does $Y \sin\theta$ first leave the band?"],
        steps=[
            r"$f = (2/\pi) \arcsin({band}/{swing})$ = {share}.",
            "The rest loses its sales and pays for disposal: {loss}. Compare that with a third of the extra capital.",
        ],
    )
