"""Set 19: design and control together."""

import math

import numpy as np

from douglas_kit.homework import Choice, Choices, Draw, Number, Problem
from douglas_kit.shortcuts import column_control, luyben_costs, recycle, tuning
from douglas_kit.simulation.jacketed import JacketedReactor


def relay(draw: Draw) -> Problem:
    """Tuning from a relay test."""
    low = draw("low", 38, 47, step=1, unit="%")
    high = draw("high", 53, 62, step=1, unit="%")
    swing = draw("swing", 2.4, 7.2, step=0.2, unit="%")
    period = draw("period", 4, 16, step=0.5, unit="min")
    ultimate = tuning.relay_gain(height=(high - low) / 2, amplitude=swing / 2)
    settings = tuning.tyreus_luyben(ultimate_gain=ultimate, ultimate_period_min=period)
    return Problem(
        """In a relay test a steam valve flips between {low} and {high} open. The tray temperature cycles once in
        {period}, and from trough to peak it covers {swing} of its transmitter's span. Find the ultimate gain, in per
        cent of valve travel for each per cent of span, and the Tyreus-Luyben settings of a PI controller.""",
        ultimate=Number(
            "Ultimate gain",
            ultimate,
            mistakes={
                "A square wave's first harmonic is 4/π times its height.": (high - low) / swing,
                "Halve both swings, or neither: you have halved only the valve's.": ultimate / 2,
                "Halve both swings, or neither: you have halved only the temperature's.": 2 * ultimate,
            },
            sensible=(0.5, 20),
        ),
        gain=Number(
            "Controller gain",
            settings.gain,
            mistakes={"Dividing by 2.2 is Ziegler and Nichols's rule.": ultimate / 2.2},
            follows="ultimate / 3.2",
            sensible=(0.1, 7),
        ),
        integral_time=Number(
            "Integral time",
            settings.integral_time_min,
            "min",
            mistakes={"Dividing by 1.2 is Ziegler and Nichols's rule.": period / 1.2},
            sensible=(5, 60),
        ),
        hints=[
            r"$K_u = 4h/(\pi a)$, where $h$ and $a$ are each half of a swing.",
            "The rule's numbers are 3.2 and 2.2.",
        ],
        steps=[
            r"The halves cancel: $K_u = (4/\pi)({high} - {low}) / {swing}$ = {ultimate}.",
            r"$K_c = K_u / 3.2$ = {gain}, and $\tau_I = 2.2 P_u$ = {integral_time}.",
        ],
    )


def recycle_lag(draw: Draw) -> Problem:
    """How slow a recycle makes a plant."""
    forward = draw("forward", 0.5, 2.0, step=0.1, unit="h")
    back = draw("back", 0.8, 3.0, step=0.1, unit="h")
    gain = draw("gain", 0.5, 0.85, step=0.05)
    slow = recycle.time_constant(forward_lag=forward, recycle_lag=back, loop_gain=gain)
    draw.apart(slow, (forward + back) / (1 - gain), forward / (1 - gain))
    return Problem(
        r"""A reactor answers a change in its feed as a first-order lag of {forward}. The column and its recycle answer
        as a lag of {back}, and of any upset leaving the reactor, the share {gain} comes round again. By what factor
        does the recycle multiply the final size of an upset? What is the plant's slower time constant, $-1/s$ at the
        root $s$ of its characteristic equation that lies nearer to zero?""",
        factor=Number(
            "Factor on the final upset",
            1 / (1 - gain),
            mistakes={"What comes round once comes round again: sum the whole series.": 1 + gain},
            sensible=(1, 12),
        ),
        slow=Number(
            "Slow time constant",
            slow,
            "h",
            mistakes={
                "That leaves out the lag of the recycle.": forward / (1 - gain),
                "That is the sum of the two time constants, slow and fast.": (forward + back) / (1 - gain),
            },
            sensible=(1, 50),
        ),
        hints=[r"The characteristic equation is $(\tau_F s + 1)(\tau_R s + 1) = K$."],
        steps=[
            r"At the steady state the factor is $1 + K + K^2 + \dots = 1/(1 - K)$ = {factor}.",
            r"Put $s = -1/\tau$: $(1 - K)\tau^2 - (\tau_F + \tau_R)\tau + \tau_F \tau_R = 0$. The larger root "
            r"is {slow}.",
        ],
    )


def column_cost(draw: Draw) -> Problem:
    """A column on Luyben's basis."""
    stages = draw("stages", 14, 36, step=1)
    diameter = draw("diameter", 1.4, 3.2, step=0.1, unit="m")
    reboiler = draw("reboiler", 2.0, 7.0, step=0.1, unit="MW")
    condenser = draw("condenser", 2.0, 7.0, step=0.1, unit="MW")
    base = draw.choice("base", [372, 385, 392, 406, 412, 418, 435, 450, 470], unit="K")
    draw.require(abs(condenser / reboiler - 1) < 0.3)
    steam = luyben_costs.steam_for(temperature_k=base)
    cost = luyben_costs.column_cost(
        stages=stages,
        diameter_m=diameter,
        reboiler_mw=reboiler,
        condenser_mw=condenser,
        steam_usd_gj=steam.price_usd_gj,
    )
    length = 0.732 * (stages - 2)
    prices = {f"{each.grade} steam's price is not the one for this base.": each for each in luyben_costs.STEAM}
    return Problem(
        r"""A column has {stages} stages, counting its condenser and reboiler, and is {diameter:native} across. Its
        reboiler takes {reboiler:native} with the base at {base:native}, and its condenser removes {condenser:native}.

        Cost it on Luyben's basis. The shell has 0.61 m for each tray plus 20 %, and costs
        $17{,}640\,D^{1.066} L^{0.802}$ dollars, in metres. Each exchanger costs $7296\,A^{0.65}$ dollars, in m². Size
        the reboiler with $U$ = 0.568 kW/(m² K) and a difference of 34.8 K, and the condenser with 0.852 and 13.9 K.
        Buy the cheapest steam that is at least 34.8 K above the base: LP (433 K) costs 7.78 \$/GJ, MP (457 K) 8.22 and
        HP (527 K) 9.88. Trays and water are free, the year has 8760 h, and the payback period is 3 years.""",
        shell=Number(
            "Cost of the shell",
            cost.shell_usd,
            "$",
            mistakes={
                "The condenser and the reboiler take no height.": cost.shell_usd * (stages / (stages - 2)) ** 0.802,
                "Add the 20 % to the height.": cost.shell_usd / 1.2**0.802,
            },
            sensible=(8e4, 1.5e6),
        ),
        energy=Number(
            "Cost of steam",
            cost.energy_usd_yr,
            "$/yr",
            mistakes={
                "One MW is 3.6 GJ/h.": cost.energy_usd_yr / 3.6,
                "This basis has 8760 hours a year, not 8150.": cost.energy_usd_yr * 8150 / 8760,
                **{
                    message: cost.energy_usd_yr * other.price_usd_gj / steam.price_usd_gj
                    for message, other in prices.items()
                    if other != steam
                },
            },
            sensible=(3e5, 3e6),
        ),
        tac=Number(
            "Total annual cost",
            cost.tac_usd_yr,
            "$/yr",
            mistakes={
                "Spread the capital over the payback period.": cost.capital_usd + cost.energy_usd_yr,
                "The capital includes both exchangers.": cost.shell_usd / 3 + cost.energy_usd_yr,
            },
            follows="energy + (shell + exchangers) / 3",
            sensible=(4e5, 4e6),
        ),
        values={"exchangers": cost.exchangers_usd, "length": length, "price": steam.price_usd_gj},
        hints=["Two of the stages are not trays.", r"An area is $Q / (U \Delta T)$, with $Q$ in kW."],
        steps=[
            r"$L = 0.61 \times 1.2 \times ({stages} - 2)$ = {length:.1f} m, so the shell costs {shell}.",
            r"The base needs steam at {price} \$/GJ: ${reboiler} \times 3.6 \times 8760 \times {price}$ = {energy}.",
            r"The two exchangers cost \${exchangers:,.0f}. Steam and a third of the capital make {tac}.",
        ],
    )


def column_structure(draw: Draw) -> Problem:
    """Which ratio should a column hold?"""
    ratio = draw("ratio", 1.2, 4.8, step=0.2)
    slope = draw("slope", -0.2, 0.1, step=0.005)
    width = draw.choice("width", [0.02, 0.03, 0.04])
    middle = draw("middle", 0.3, 0.5, step=0.05)
    share = width / middle
    distillate = [round(100 * (middle + side * width), 1) for side in (-1, 0, 1)]
    reflux = [round(100 * middle * ratio * (1 + side * (share + slope)), 1) for side in (-1, 0, 1)]
    columns = {"Feed": [100, 100, 100], "Distillate": distillate, "Reflux": reflux}
    draw.table("runs", {"Run": ["lean", "design", "rich"], **columns}, units=dict.fromkeys(columns, "kmol/h"))
    ratios = np.divide(reflux, distillate)
    chosen = column_control.control_structure(reflux_to_feed=np.divide(reflux, 100), reflux_ratio=ratios)
    to_feed, to_top = 100 * chosen.reflux_to_feed_spread, 100 * chosen.reflux_ratio_spread
    draw.require(1.5 < min(to_feed, to_top) < 9 and abs(min(to_feed, to_top) - 5) > 1 and abs(to_feed - to_top) > 2)
    draw.require(abs(ratio - 3) > 0.3)
    options = {"reflux-to-feed ratio": "Hold reflux / feed", "reflux ratio": "Hold the reflux ratio"}
    options["both ends"] = "Control both ends"
    return Problem(
        """A column was simulated for three compositions of its feed, with both products held on specification. {runs}
        Take the spread of a ratio as its greatest less its least value, over the mean of the three. One temperature
        loop will do if either ratio spreads by less than 5 %; hold the steadier.""",
        to_feed=Number(
            "Spread of reflux / feed",
            to_feed,
            "%",
            absolute=0.3,
            mistakes={"The spread is the whole range, not half of it.": to_feed / 2},
            sensible=(0, 60),
        ),
        to_distillate=Number(
            "Spread of the reflux ratio",
            to_top,
            "%",
            absolute=0.3,
            mistakes={"The spread is the whole range, not half of it.": to_top / 2},
            sensible=(0, 60),
        ),
        structure=Choice(
            "Which structure?",
            list(options.values()),
            options[chosen.hold],
            follows=dict(zip(options.values(), ["to_feed", "to_distillate", "5"], strict=True)),
        ),
        level=Choice(
            "By Luyben's rule, which flow should hold the level in the reflux drum?",
            ["reflux", "distillate"],
            chosen.drum_level_by,
        ),
        values={"design_ratio": float(ratios[1])},
        hints=["The reflux ratio is reflux over distillate.", "Above a reflux ratio of 3, the reflux holds the drum."],
        steps=[
            "Reflux / feed spreads by {to_feed}, and reflux / distillate by {to_distillate}. Compare the "
            "smaller with 5 %.",
            "The reflux ratio is {design_ratio:.1f}. Above 3, the distillate is too small a stream to hold the level.",
        ],
    )


def snowball(draw: Draw) -> Problem:
    """Can the plant make more?"""
    product = draw("product", 40, 120, step=5, unit="kmol/h")
    flow = draw("flow", 60, 240, step=10, unit="kmol/h")
    rise = draw.choice("rise", [0.1, 0.15, 0.2, 0.25])
    margin = draw("margin", 0.3, 0.8, step=0.05)
    draw.require(0.9 < flow / product < 2.6)
    new = recycle.snowball(product=product, recycle=flow, new_product=product * (1 + rise))
    limit = recycle.snowball_limit(product=product, recycle=flow)
    draw.apart(new, flow * (1 + margin), by=0.04)
    z = flow / (2 * (flow + product))
    scaled = z * (1 + rise)
    holdup = (1 + rise) * (z / (flow / (2 * (flow + product * (1 + rise))))) ** 2
    return Problem(
        """A + B → C in a stirred tank, at a rate proportional to the holdup and to the product of the mole fractions
        of A and B, which are equal. A column takes off {product} of pure C and returns all the A and B, {flow}
        together. It floods if this recycle rises by more than {margin:%}. The plant is asked for {rise:%} more C, at
        the same holdup and temperature.""",
        recycle=Number(
            "New recycle, A and B together",
            new,
            "kmol/h",
            mistakes={
                "The recycle does not rise in proportion: the tank needs richer contents.": flow * (1 + rise),
                "The rate goes with z squared, so z rises with its square root.": (
                    2 * product * (1 + rise) * scaled / (1 - 2 * scaled)
                ),
                "That is the A alone.": new / 2,
            },
            sensible=(50, 800),
        ),
        floods=Choice(
            "Does the column flood?",
            ["Yes", "No"],
            "Yes" if new > flow * (1 + margin) else "No",
            follows={"Yes": "flow * (1 + margin)", "No": "recycle"},
        ),
        limit=Number(
            "Production at which the recycle would be infinite",
            limit,
            "kmol/h",
            mistakes={"The rate goes with z squared.": product / (2 * z)},
            sensible=(60, 700),
        ),
        holdup=Number(
            "Factor on the holdup that would give the extra C with the old recycle",
            holdup,
            mistakes={"At the old recycle the extra C also dilutes the reactants.": 1 + rise},
            sensible=(1, 2.2),
        ),
        values={"z": z, "new_z": z * math.sqrt(1 + rise)},
        hints=["Find the mole fraction z of A in the effluent first.", "z cannot exceed one half."],
        steps=[
            r"At design $z = R / [2(R + P)]$ = {z:.4f}. The new rate needs $z \sqrt{1 + {rise}}$ = {new_z:.4f}.",
            r"Then $R = 2 P z / (1 - 2z)$ = {recycle}. Compare it with the flooding limit.",
            r"At $z = 1/2$ the rate is $P_0 / (4 z_0^2)$ = {limit}.",
            r"With the old recycle and the new product, $z$ falls. $V \propto P / z^2$ gives a factor of {holdup}.",
        ],
    )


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
