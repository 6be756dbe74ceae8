"""Set 21, continued: improving a process."""

from typing import Any

import numpy as np

from douglas_kit.homework import Choice, Draw, Number, Problem, Text
from douglas_kit.shortcuts import column_worth, purge_reactor, venture


def reflux_by_worth(draw: Draw) -> Problem:
    """The optimum reflux by two criteria."""
    least, fewest = draw("least", 0.8, 3.0, step=0.1), draw("fewest", 18, 40, step=1)
    efficiency = draw("efficiency", 0.6, 0.9, step=0.05)
    plate = draw("plate", 300, 500, step=20, unit="$/ft2")
    exchanger = draw("exchanger", 20, 40, step=5, unit="$/ft2")
    utility = draw("utility", 0.05, 0.12, step=0.005, unit="$/lbmol")
    study = column_worth.Study(
        min_reflux=least,
        min_plates=fewest,
        efficiency=efficiency,
        plate_usd_ft2=plate,
        exchanger_usd_ft2=exchanger,
        utility_usd_lbmol=utility,
        hours_yr=draw.given("hours", 8000, "h/yr"),
        plate_lbmol_h_ft2=draw.given("ga", 15, "lbmol/(h*ft2)"),
        exchanger_lbmol_h_ft2=draw.given("gb", 0.1, "lbmol/(h*ft2)"),
    )
    f_star, v_star = study.unit_cost_factor, study.worth_factor
    limit = column_worth.largest_cost_factor(min_reflux=least, min_plates=fewest)
    draw.require(v_star < 0.7 * limit)
    by_cost, by_worth = study.optimum("unit cost"), study.optimum("worth")
    draw.apart(by_worth.reflux, by_cost.reflux, 1.2 * least, by=0.02)
    scale, running = efficiency * 15 / plate, 8000 * utility
    floor, x = scale * exchanger / 0.1, "((reflux - least) / (reflux + 1))"
    return Problem(
        r"""A column has $R_m$ = {least} and $N_m$ = {fewest}. Its plates have the efficiency factor $K$ = {efficiency},
        carry $G_a$ = {ga} and cost $C_p$ = {plate}. Its exchangers carry $G_b$ = {gb} and cost $C_T$ = {exchanger}.
        Utilities cost $C_3$ = {utility} of vapour, for $h$ = {hours}. With a yearly charge $c$ on capital, the best
        reflux minimizes

        $$(R+1)\left[N \left(\frac{R+1}{R}\right)^{0.024} + \Phi\right], \qquad
        \Phi = \frac{K G_a}{C_p}\left(\frac{C_T}{G_b} + \frac{h\,C_3}{c}\right)$$

        $$\frac{N - N_m}{N + 2} = 0.642 - 1.120X + 0.834X^2 - 0.359X^3, \qquad X = \frac{R - R_m}{R + 1}$$

        Maintenance is 5 % of the investment a year. For unit cost, $c$ is that plus repayment over two years, with no
        interest. For venture worth, $c = 0.05 - J_2/(J_1 + 0.25\,J_3)$, with $J_1$ = 3.072, $J_2$ = −0.7553 and
        $J_3$ = 0.7681.""",
        f_star=Number(
            "Cost factor for unit cost",
            f_star,
            sensible=(12, 110),
            mistakes={"The charge includes maintenance.": floor + scale * running / 0.5},
        ),
        v_star=Number(
            "Cost factor for venture worth",
            v_star,
            sensible=(25, 180),
            mistakes={
                "That is the factor for unit cost.": f_star,
                "The charge includes maintenance.": floor + scale * running * (3.072 + 0.25 * 0.7681) / 0.7553,
            },
        ),
        reflux=Number(
            "Reflux ratio of greatest worth",
            by_worth.reflux,
            sensible=(0.8, 4.2),
            mistakes={
                "That gives the least unit cost, not the greatest worth.": by_cost.reflux,
                "That is the rule of thumb; find the optimum.": 1.2 * least,
            },
        ),
        plates=Number(
            "Theoretical plates at that reflux, not rounded",
            by_worth.plates,
            tolerance=0.015,
            sensible=(35, 110),
            follows=f"(fewest + 2) / (0.358 + 1.12 * {x} - 0.834 * {x}**2 + 0.359 * {x}**3) - 2",
            mistakes={
                "Those are real plates; the efficiency is already in the cost factor.": by_worth.plates / efficiency
            },
        ),
        dear_steam=Choice(
            "If the cost factor rose to 1000, the model's cost would fall all the way to minimum reflux. What then?",
            [
                "The fit has failed there; get the plates from a better model",
                "Design for minimum reflux",
                "Design for total reflux",
            ],
            "The fit has failed there; get the plates from a better model",
            mistakes={"A real column needs endless plates there; the cubic hides that.": "Design for minimum reflux"},
        ),
        values={"by_cost": by_cost.reflux, "limit": limit},
        hints=[
            "Both cost factors are pure numbers.",
            "Tabulate the expression from just above $R_m$, or use a minimizer.",
        ],
        steps=[
            "With $c = 0.55$ the factor is {f_star}; with $c = 0.281$ it is {v_star}.",
            "Minimizing with the second gives $R = {reflux}$ and $N = {plates}$. The first would give $R = {by_cost}$.",
            "Above a factor of {limit} the model has no interior optimum, because the cubic stays finite at $R_m$.",
        ],
    )


def research_budget(draw: Draw) -> Problem:
    """Which development to fund."""
    rate, tax = draw("rate", 0.08, 0.12, step=0.01), draw("tax", 0.25, 0.4, step=0.05)
    life = draw("life", 8, 12, step=1, unit="yr")
    gains = np.array([draw("gain_1", 150, 300, step=10), draw("gain_2", 400, 800, step=20)])
    delays = np.array([1, draw("delay_2", 2, 4, step=1)])
    costs = np.array([draw("cost_1", 300, 700, step=20), draw("cost_2", 300, 700, step=20)])
    chances = np.array([draw("chance_1", 0.7, 0.9, step=0.1), draw("chance_2", 0.3, 0.6, step=0.1)])
    names = ["trays", "catalyst"]
    draw.table(
        "projects",
        {"project": names, "gain": gains, "delay": delays, "cost": costs, "chance of success": chances},
        units={"gain": "k$/yr", "delay": "yr", "cost": "k$"},
    )
    terms = venture.Terms(rate=rate, tax_rate=tax, life_yr=life)
    ceilings, at_once = (terms.development_ceiling(gain_per_yr=gains, delay_yr=delay) for delay in (delays, 0))
    margins, expected = np.append(ceilings - costs / chances, 0), np.append(chances * ceilings - costs, 0)
    # Ranking by expected gain is just as fair, so the two rules must agree.
    draw.require(margins.argmax() == expected.argmax() and np.diff(np.sort(margins))[-1] > 40)

    def ceiling(row: int) -> Number:
        return Number(
            f"Ceiling for the {names[row]}",
            ceilings[row],
            "k$",
            sensible=(300, 3500),
            mistakes={
                "Nothing is gained during the delay.": at_once[row],
                "The gain is taxed.": ceilings[row] / (1 - tax),
                "The plant still closes at the same date.": at_once[row] / (1 + rate) ** delays[row],
            },
        )

    return Problem(
        """A plant will close after {life} more. The laboratory can take on one project, or none. If it succeeds, a
        project raises the gross profit by its gain in each year after its delay: with a delay of one year, the first
        gain comes at the end of year 2. {projects}

        Gains are taxed at {tax:%} and discounted at {rate:%}. The costs are present values after tax. A project's
        *ceiling* is the present value of its gains if it succeeds. Judge it by the ceiling less the adjusted cost,
        which is the cost divided by the chance of success.""",
        trays=ceiling(0),
        catalyst=ceiling(1),
        fund=Choice(
            "Which should be funded?",
            [*names, "neither"],
            [*names, "neither"][margins.argmax()],
            shuffle=False,
            follows={"trays": "cost_1 / chance_1 - trays", "catalyst": "cost_2 / chance_2 - catalyst", "neither": "0"},
        ),
        values={"margins": margins[:2]},
        hints=["The gains are an annuity over the whole life, less an annuity over the delay."],
        steps=[
            r"The ceiling is $(1-t)\,\Delta R\,(Z_n - Z_{delay})$: {trays} and {catalyst}.",
            "Less the adjusted costs, they leave {margins} thousand dollars. Fund the larger, if it is positive.",
        ],
    )


_REACTOR = r"""A stirred reactor of $V_R$ = {volume} turns A into B at the rate $k_1 c_A - k_2 c_B$, with $k_1$ = {k1}
and $k_2$ = {k2}. The flow through it is $F$ = {flow}. A separator draws the fraction $\eta$ = {recovery} of the B in
that flow as pure product, of molar volume $v$ = {v}. Fresh feed holds $c_{A0}$ = {ca0} of A, no B, and an inert X."""


def _plant(draw: Draw, **others: Any) -> purge_reactor.Plant:
    return purge_reactor.Plant(
        reactor_ft3=draw("volume", 50, 90, step=5, unit="ft3"),
        flow_ft3_h=draw("flow", 50, 80, step=5, unit="ft3/h"),
        k1_per_h=draw("k1", 0.8, 1.4, step=0.1, unit="1/h"),
        k2_per_h=draw("k2", 0.1, 0.2, step=0.05, unit="1/h"),
        recovery=draw("recovery", 0.7, 0.85, step=0.05),
        molar_volume_ft3_lbmol=draw.given("v", 0.5, "ft3/lbmol"),
        ca_feed=draw.given("ca0", 1.0, "lbmol/ft3"),
        **others,
    )


def audit_a_steady_state(draw: Draw) -> Problem:
    """Find the error in a published steady state."""
    plant = _plant(draw, cx_feed=draw.given("cx0", 0.1, "lbmol/ft3"))
    state = purge_reactor.continuous_as_published(plant, time_h=draw("time", 2.5, 4.5, step=0.25))
    ca, cb, cx = (draw.given(name, round(getattr(state, name), 4), "lbmol/ft3") for name in ("ca", "cb", "cx"))
    feed = draw.given("feed", round(state.feed_ft3_h, 2), "ft3/h")
    q = draw.given("q", round(state.purge_ft3_h / (plant.flow_ft3_h - state.product_ft3_h), 4))
    flow, eta, forward = plant.flow_ft3_h, plant.recovery, plant.reactor_ft3 * plant.k1_per_h * ca
    made, leaving = forward - plant.reactor_ft3 * plant.k2_per_h * cb, flow * cb * (eta + q * (1 - eta))
    a_in, a_purged = feed * plant.ca_feed, q * flow * ca
    draw.apart(leaving, made, by=0.15)
    draw.apart(leaving, eta * flow * cb)
    inert, overall = "X fed against X purged", "A fed against A purged plus B leaving"
    reactor = "B made against B leaving"
    return Problem(
        _REACTOR
        + r""" Its concentration in the feed is {cx0}. A fraction $q$ of everything that the separator returns
is purged, and the rest is recycled.

A report follows the method of Bourke's thesis, and claims this steady state: $q$ = {q}, a fresh feed of {feed}, and in
the reactor $c_A$ = {ca}, $c_B$ = {cb} and $c_X$ = {cx}. Audit it.
Count a balance as closed if it is right within 2 %.""",
        x_purged=Number(
            "X leaving in the purge",
            q * flow * cx,
            "lbmol/h",
            sensible=(0.8, 4),
            mistakes={"The purge is richer in X than the reactor is.": state.purge_ft3_h * cx},
        ),
        b_made=Number(
            "B made by the reaction",
            made,
            "lbmol/h",
            sensible=(6, 26),
            mistakes={"Take off the reverse reaction.": forward},
        ),
        b_leaving=Number(
            "B leaving the plant",
            leaving,
            "lbmol/h",
            sensible=(9, 32),
            mistakes={"Some B leaves in the purge too.": eta * flow * cb, "Some of that B is recycled.": flow * cb},
        ),
        broken=Choice(
            "Which balance does not close?",
            [inert, overall, reactor],
            reactor,
            mistakes={
                "Work out the X fed, and compare.": inert,
                "Work out the A fed and the A purged, and compare.": overall,
            },
        ),
        meaning=Text(
            "What would happen to a plant started in this state, and which way does the error bias the report?",
            "More B leaves ({b_leaving}) than is made ({b_made}), so the B in the reactor would fall "
            "until the two were "
            "equal. The state is one that a cycle passes through, not a steady one. The report sells "
            "B that is never made, "
            "so it overstates the output and the worth of continuous purge.",
        ),
        values={"x_fed": feed * plant.cx_feed, "a_fed": a_in, "a_purged": a_purged},
        hints=[
            "At a steady state, for each species: fed + made = drawn + purged.",
            "The separator returns all the A and X that leave the reactor, and the fraction $1 - \\eta$ of the B.",
        ],
        steps=[
            "X: {x_fed} lbmol/h is fed and $q F c_X$ = {x_purged} is purged. That closes.",
            r"B: $V_R (k_1 c_A - k_2 c_B)$ = {b_made} is made, but $F c_B [\eta + q(1 - \eta)]$ = {b_leaving} leaves.",
            "Overall: {a_fed} lbmol/h of A is fed and {a_purged} purged. The difference is the B "
            "leaving, so that closes.",
            "The plant looks right from outside, but its flows need more reaction than the reactor can give.",
        ],
    )


def purge_policy(draw: Draw) -> Problem:
    """Purge all the time, or dump and refill?"""
    plant = _plant(draw, holdup_ft3=0)
    q, cycle = draw("q", 0.2, 0.4, step=0.05), draw("cycle", 4.0, 7.0, step=0.5, unit="h")
    idle = draw("idle", 0.25, 1.0, step=0.25, unit="h")
    cost, price = draw("cost", 20, 32, step=2, unit="$/lbmol"), draw.given("price", 60, "$/lbmol")
    steady, cycled = purge_reactor.continuous(plant, purge_fraction=q), purge_reactor.intermittent(plant, cycle_h=cycle)
    drawn, volume = cycled.product_ft3_h * cycle, plant.reactor_ft3
    continuous = price * steady.product_ft3_h / 0.5 - cost * steady.feed_ft3_h
    per_cycle = price * drawn / 0.5 - cost * (drawn + volume)
    intermittent = per_cycle / (cycle + idle)
    draw.require(abs(continuous - intermittent) > 25 and per_cycle / cycle - intermittent > 20)
    draw.apart(steady.cb, cycled.cb)
    draw.apart(drawn, plant.product_ft3_h(cycled.cb) * cycle)
    draw.require(min(continuous, intermittent) > 250)
    return Problem(
        _REACTOR
        + r""" Feed is added to keep the plant full, and nothing is held outside the reactor. A costs {cost}, B sells
for {price}, and whatever is purged or dumped is lost. All other costs are the same for these two policies:

- **Continuous.** The fraction $q$ = {q} of everything that the separator returns is purged. The feed is
  $f = p + q\,(F - p)$, where $p = \eta F v c_B$ is the product flow. Close the balances on both A and B.
- **Intermittent.** The reactor is filled with fresh feed and run for {cycle} with no purge, so that
  $V_R\,dc_A/dt = p\,c_{A0} - V_R\,r$ and $V_R\,dc_B/dt = V_R\,r - \eta F c_B$, where $r$ is the rate. It is then
  dumped and refilled, which takes {idle}.

The *margin* is sales of B less the cost of all the A fed, per hour on the clock.""",
        cb=Number(
            "Steady concentration of B, with continuous purge",
            steady.cb,
            "lbmol/ft3",
            sensible=(0.15, 0.55),
            mistakes={"That is the concentration at the end of a cycle, which is not a steady state.": cycled.cb},
        ),
        continuous=Number(
            "Margin with continuous purge",
            continuous,
            "$/h",
            absolute=10,
            sensible=(200, 1400),
            follows="price * recovery * flow * cb - cost * ca0 * flow * (q + (1 - q) * recovery * v * cb)",
            mistakes={"Feed must replace the purge as well as the product.": continuous + cost * steady.purge_ft3_h},
        ),
        drawn=Number(
            "Volume of product drawn in one cycle",
            drawn,
            "ft3",
            sensible=(20, 85),
            mistakes={
                "The product flow changes through the cycle; integrate it.": plant.product_ft3_h(cycled.cb) * cycle
            },
        ),
        intermittent=Number(
            "Margin with intermittent purge",
            intermittent,
            "$/h",
            absolute=10,
            sensible=(150, 1400),
            follows="(price * drawn / v - cost * ca0 * (drawn + volume)) / (cycle + idle)",
            mistakes={
                "Charge for the feed that refills the reactor.": intermittent + cost * volume / (cycle + idle),
                "The clock also runs while the reactor is dumped and refilled.": per_cycle / cycle,
            },
        ),
        policy=Choice(
            "Which policy earns more?",
            ["continuous", "intermittent"],
            "continuous" if continuous > intermittent else "intermittent",
            follows={"continuous": "-continuous", "intermittent": "-intermittent"},
        ),
        values={"fresh": steady.feed_ft3_h, "product": steady.product_ft3_h},
        hints=[
            r"B: $V_R\,r = F c_B [\eta + q(1 - \eta)]$. A: $f c_{A0} = V_R\,r + q F c_A$. Both are linear.",
            "For the cycle, integrate the two balances and $dP/dt = p$ together, from $c_A = c_{A0}$ and $c_B = 0$.",
        ],
        steps=[
            "The two steady balances give $c_B$ = {cb}. The product is {product} ft³/h and the feed {fresh} ft³/h.",
            "Sales less feed come to {continuous}.",
            "A cycle draws {drawn}, and uses that much feed plus one reactor-full.",
            "Over the running and idle time together, that earns {intermittent}. Take the larger margin.",
        ],
    )
