"""Set 19: design and control together."""

import math

import numpy as np

from douglas_kit.homework import Choice, Draw, Number, Problem
from douglas_kit.shortcuts import column_control, luyben_costs, recycle, tuning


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
        loop will do if either ratio spreads by less than 5 %; hold the steadier. Luyben gives the level in the reflux
        drum to the distillate, unless the design's reflux ratio is above 3.""",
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
            "Which flow should hold the level in the reflux drum?",
            ["reflux", "distillate"],
            chosen.drum_level_by,
        ),
        values={"design_ratio": float(ratios[1])},
        hints=["The reflux ratio is reflux over distillate.", "Work out both ratios for each of the three runs."],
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
            mistakes={
                "At the old recycle the extra C also dilutes the reactants.": 1 + rise,
                "That keeps the old effluent. Here the recycle is kept, so the effluent grows.": (
                    (1 + rise) * (flow / (flow - product * rise)) ** 2
                ),
            },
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
