"""Set 18, continued: batch plants."""

import re
from itertools import combinations
from typing import Any

import numpy as np

from douglas_kit.homework import Choice, Design, Draw, Number, Numbers, Problem
from douglas_kit.shortcuts import batch_plants
from douglas_kit.synthesis.schedules import POLICIES, best_order, cycle_time, schedule

_STAGES = ["mixer", "reactor", "dryer"]


def _recipes(draw: Draw, products: str) -> dict[str, list[float]]:
    times = {product: [draw(f"{product}_{stage}", 1, 9, step=1) for stage in _STAGES] for product in products}
    columns = {stage: [times[product][j] for product in products] for j, stage in enumerate(_STAGES)}
    draw.table("times", {"product": list(products), **columns}, units=dict.fromkeys(_STAGES, "h"))
    return times


def _hours(label: str, value: float, mistakes: dict[str, float]) -> Number:
    """Whole hours are exact, and one hour out is wrong however long the schedule."""
    return Number(label, value, "h", tolerance=0, absolute=0.25, mistakes=mistakes, sensible=(3, 250))


def size_a_plant(draw: Draw) -> Problem:
    """A new plant for one product."""
    hours = [
        draw("mix", 2, 4, step=1, unit="h"),
        draw("react", 6, 12, step=1, unit="h"),
        draw("dry", 3, 5, step=1, unit="h"),
    ]
    batches = draw("batches", 6, 14, step=1)
    demand = draw("demand", 200, 600, step=20, unit="t/yr")
    mass, density = draw("mass", 3.0, 6.0, step=0.5), draw.choice("density", [0.8, 0.85, 0.9, 1.1, 1.2], unit="kg/L")
    available = draw.given("available", 7500, "h/yr")
    cycle, makespan = cycle_time({"A": hours}, "A"), schedule({"A": hours}, "A" * batches).makespan
    output = 1000 * demand / available
    factor = batch_plants.size_factor(kg_per_kg_product=mass, density_kg_l=density)
    volume = batch_plants.vessel_volume(output_kg_h=output, cycle_h=cycle, size_factor_l_kg=factor)
    return Problem(
        """A product spends {mix} in a mixer, {react} in a reactor and {dry} in a dryer, with one vessel for each.
        Batches overlap, and transfers take no time. A trial run will have {batches} batches.

        The plant must make {demand} in {available}; over so long a run, ignore the time to fill and empty the line. For
        each kg of product the reactor holds {mass} kg of liquid, of density {density}. Allow no head space.""",
        cycle=_hours("Cycle time", cycle, {"That is the cycle when batches do not overlap.": sum(hours)}),
        makespan=_hours(
            "Exact makespan of the trial run",
            makespan,
            {
                "The first batch takes the sum of the stage times.": batches * cycle,
                "After the first batch there is one cycle fewer than there are batches.": makespan + cycle,
            },
        ),
        batch=Number(
            "Batch size",
            output * cycle,
            "kg",
            sensible=(150, 1000),
            follows="1000 * demand / available * cycle",
            mistakes={"A batch is finished in every cycle, not in every sum of the stage times.": output * sum(hours)},
        ),
        volume=Number(
            "Reactor volume",
            volume,
            "L",
            sensible=(350, 7500),
            follows="batch * mass / density",
            mistakes={
                "Divide by the density.": volume * density**2,
                "The reactor holds more than the product.": volume / mass,
            },
        ),
        values={"factor": factor},
        hints=["Which vessel is never idle?", "The size factor is litres for each kg of product."],
        steps=[
            "The slowest stage sets the cycle: {cycle}.",
            "The first batch takes the sum of the times, and each further one adds a cycle: {makespan}.",
            "The hourly demand times the cycle is {batch}. At {factor} L/kg the reactor needs {volume}.",
        ],
    )


def three_policies(draw: Draw) -> Problem:
    """One order under three transfer policies."""
    times = _recipes(draw, "ABCD")
    zw, nis, uis = (schedule(times, "ABCD", policy).makespan for policy in POLICIES)
    draw.require(zw > nis > uis)
    cycle, slowest = cycle_time(times, "ABCD", "uis"), sum(map(max, times.values()))
    draw.require(slowest > cycle)
    ends = {
        policy: [task.end for task in schedule(times, "ABCD", policy).tasks if task.stage == 2] for policy in POLICIES
    }
    return Problem(
        """One batch of each product is made, in the order A, B, C, D. Each passes through the mixer, the reactor and
        the dryer. Transfers and cleaning take no time, and every task starts as early as the policy allows. {times}""",
        uis=_hours(
            "Makespan with unlimited storage", uis, {"With storage, a finished batch frees its vessel at once.": nis}
        ),
        nis=_hours(
            "Makespan with no intermediate storage",
            nis,
            {"A waiting batch blocks its vessel.": uis, "A batch may wait in its vessel under this policy.": zw},
        ),
        zw=_hours("Makespan with zero wait", zw, {"A batch may not wait anywhere, so delay its start.": nis}),
        cycle=_hours(
            "Cycle time of the campaign ABCD, repeated with unlimited storage",
            cycle,
            {
                "Add each stage's load over the products first, and then take the largest.": slowest,
                "That is one campaign's makespan. Repeated campaigns overlap.": uis,
            },
        ),
        values={f"ends_{policy}": value for policy, value in ends.items()},
        hints=[
            "Draw a Gantt chart, one batch at a time.",
            "For zero wait, keep each batch's three bars joined and slide them right until none "
            "overlaps another batch.",
        ],
        steps=[
            "With storage, the batches leave the dryer at {ends_uis} h.",
            "Without storage, a batch leaves a vessel only when the next is empty. They finish at {ends_nis} h.",
            "With zero wait they finish at {ends_zw} h.",
            "In the long run with storage, the busiest stage works without a break: {cycle} for each campaign.",
        ],
    )


def product_order(draw: Draw) -> Problem:
    """The best order of five products."""
    times = _recipes(draw, "ABCDE")
    policy = draw.choice("policy", list(POLICIES))
    draw.given("rule", POLICIES[policy])
    best, listed = best_order(times, "ABCDE", policy), schedule(times, "ABCDE", policy).makespan
    draw.require(listed >= best.makespan + 3)

    def judge(answer: Any) -> tuple[bool, str]:
        order = re.findall("[A-Z]", re.sub("THEN|AND", "", str(answer).upper()))
        if sorted(order) != list("ABCDE"):
            raise ValueError("give each of A, B, C, D and E once, such as E, D, C, B, A")
        makespan = schedule(times, order, policy).makespan
        shortest = makespan == best.makespan
        return shortest, f"That order takes {makespan:g} h" + ("." if shortest else ", and a shorter one exists.")

    return Problem(
        """One batch of each product must pass through the mixer, the reactor and the dryer, with **{rule}**. Every
        vessel takes the products in the same order. Transfers and cleaning take no time. {times}

        Find an order with the shortest makespan. If several tie, any of them is right.""",
        order=Design(
            "Order, such as E, D, C, B, A",
            ", ".join(best.sequence),
            judge,
            points=2,
            mistakes={"The order of the table.": "A, B, C, D, E"},
        ),
        makespan=_hours(
            "The shortest makespan", best.makespan, {"That is the order of the table; a better one exists.": listed}
        ),
        values={"best": list(best.sequence), "listed": listed},
        hints=[
            "Start with a product that reaches the dryer soon, and end with one that is soon done after the mixer.",
            "There are only 120 orders. `itertools.permutations` lists them, and `schedule` times each.",
        ],
        steps=[
            "The order of the table takes {listed} h.",
            "Of the 120 orders, {best} is one of the best, at {makespan}.",
        ],
    )


def retrofit(draw: Draw) -> Problem:
    """Which vessel to buy."""
    hours = np.array([draw("mix", 2, 6, step=1), draw("react", 7, 12, step=1), draw("dry", 3, 8, step=1)])
    factors = np.array(
        [draw("s_mix", 2.0, 3.0, step=0.5), draw("s_react", 4.0, 6.0, step=0.5), draw("s_dry", 2.0, 4.0, step=0.5)]
    )
    litres = np.array(
        [
            draw("v_mix", 2000, 4000, step=500),
            draw("v_react", 4000, 7000, step=500),
            draw("v_dry", 1000, 2500, step=250),
        ]
    )
    draw.table(
        "plant",
        {"stage": _STAGES, "time": hours, "volume": litres, "size factor": factors},
        units={"time": "h", "volume": "L", "size factor": "L/kg"},
    )
    margin = draw("margin", 1.0, 2.0, step=0.25, unit="$/kg")
    reactor_cost = draw("reactor_cost", 150, 500, step=10, unit="k$/yr")
    dryer_cost = draw("dryer_cost", 100, 400, step=10, unit="k$/yr")
    now, reactor, dryer = (
        batch_plants.capacity(stage_h=hours, volume_l=litres * shared, size_factor_l_kg=factors, units=units)
        for shared, units in [(1, [1, 1, 1]), (1, [1, 2, 1]), ([1, 1, 2], [1, 1, 1])]
    )
    draw.require(now.size_bottlenecks == (2,) and now.time_bottlenecks == (1,))
    base = now.output_kg_h
    draw.require(all(1.1 * base < plan.output_kg_h < 1.9 * base for plan in (reactor, dryer)))
    gains = {
        "second reactor": 7 * margin * (reactor.output_kg_h - base) - reactor_cost,
        "second dryer": 7 * margin * (dryer.output_kg_h - base) - dryer_cost,
        "neither": 0.0,
    }
    draw.require(np.diff(sorted(gains.values()))[-1] > 25)
    return Problem(
        """A plant makes one product in overlapping batches, with one vessel in each stage. {plant}

        It runs for 7000 h a year, and all that it can make sells at a margin of {margin}. There is room for one more
        vessel, the twin of one that it has:

        - a second reactor, taking batches in turn with the first (out of phase), at a total cost of {reactor_cost}; or
        - a second dryer, sharing each batch with the first (in phase), at a total cost of {dryer_cost}.

        Drying takes the same time whatever the load. Use long-run outputs.""",
        output=Number(
            "Present output",
            base,
            "kg/h",
            sensible=(15, 200),
            mistakes={
                "The batch must fit the tightest vessel, which is not the reactor.": litres[1]
                / factors[1]
                / now.cycle_h,
                "Batches overlap, so the slowest stage sets the cycle.": now.batch_kg / hours.sum(),
            },
        ),
        with_reactor=Number(
            "Output with the second reactor",
            reactor.output_kg_h,
            "kg/h",
            sensible=(20, 350),
            follows=f"output * {reactor.output_kg_h / base:.8f}",
            mistakes={"Another stage now limits the cycle.": 2 * base},
        ),
        with_dryer=Number(
            "Output with the second dryer",
            dryer.output_kg_h,
            "kg/h",
            sensible=(20, 350),
            follows=f"output * {dryer.output_kg_h / base:.8f}",
            mistakes={"Another vessel now limits the batch.": 2 * base, "Sharing a batch lets the batch grow.": base},
        ),
        buy=Choice(
            "Which adds most to the yearly profit?",
            list(gains),
            max(gains, key=gains.__getitem__),
            shuffle=False,
            follows={
                "second reactor": "reactor_cost - 7 * margin * (with_reactor - output)",
                "second dryer": "dryer_cost - 7 * margin * (with_dryer - output)",
                "neither": "0",
            },
        ),
        values={
            "batch": now.batch_kg,
            "cycle": now.cycle_h,
            "faster": reactor.cycle_h,
            "larger": dryer.batch_kg,
            "gains": list(gains.values())[:2],
        },
        hints=[
            "Find the batch that each vessel could hold, and the pace that each could keep.",
            "After each change, look for the bottleneck again.",
        ],
        steps=[
            "The dryer limits the batch to {batch} kg and the reactor sets a cycle of {cycle} h: {output}.",
            "A second reactor cuts the cycle to {faster} h, where another stage limits it: {with_reactor}.",
            "A second dryer lifts the batch to {larger} kg, where another vessel limits it: {with_dryer}.",
            "After their costs the two gain {gains} thousand dollars a year. Buy the better, if its gain is positive.",
        ],
    )


def _best_corner(load: Any, limits: Any, earns: Any) -> Any:
    """The optimum of an LP in two variables lies where two of its limits meet."""
    rows, ends = np.vstack([load, -np.eye(2)]), np.append(limits, [0, 0])
    pairs = [list(pair) for pair in combinations(range(len(rows)), 2) if abs(np.linalg.det(rows[list(pair)])) > 1e-9]
    corners = [np.linalg.solve(rows[pair], ends[pair]) for pair in pairs]
    return max((x for x in corners if np.all(rows @ x <= ends + 1e-9)), key=lambda x: earns @ x)


def product_mix(draw: Draw) -> Problem:
    """A month's plan, and an offer of reactor time."""
    load = np.array(
        [
            [draw("p_mix", 2, 3, step=1), draw("q_mix", 5, 7, step=1)],
            [draw("p_react", 7, 10, step=1), draw("q_react", 3, 5, step=1)],
            [draw("p_dry", 4, 6, step=1), draw("q_dry", 2, 4, step=1)],
        ]
    )
    earns = np.array([draw("p_earns", 4.0, 7.0, step=0.5), draw("q_earns", 4.0, 7.0, step=0.5)])
    columns = {"product": ["P", "Q"], **dict(zip(_STAGES, load, strict=True)), "margin": earns}
    draw.table("batches", columns, units={**dict.fromkeys(_STAGES, "h"), "margin": "k$"})
    month = draw("month", 560, 700, step=20, unit="h")
    extra, rent = draw("extra", 200, 400, step=50, unit="h"), draw("rent", 40, 160, step=10, unit="k$")
    limits, reactor = np.full(3, month), np.array([0, 1, 0])
    plan = _best_corner(load, limits, earns)
    draw.require(plan.min() > 15 and load[2] @ plan < month - 20)
    profit = earns @ plan
    price = earns @ _best_corner(load, limits + reactor, earns) - profit
    larger = earns @ _best_corner(load, limits + extra * reactor, earns)
    alone = (month / load.max(axis=0) * earns).max()
    draw.require(price > 0.15 and abs(larger - profit - rent) > 15)
    draw.apart(profit, alone, larger)
    draw.apart(larger, profit + extra * price)
    return Problem(
        """A plant with ample storage makes P and Q. The table gives the hours that one batch takes in each stage, and
        its margin. {batches}

        Each stage has {month} this month, and everything made can be sold. Treat the numbers of batches as continuous.
        A neighbour offers {extra} more of *reactor* time, all or none, for {rent}.

        Carry six figures for the value of an hour, which is a small difference between two large margins.""",
        plan=Numbers(
            "Best numbers of batches, without the offer",
            plan,
            rows=["P", "Q"],
            sensible=(10, 145),
            mistakes={"Making only one product leaves vessels idle.": [0, month / load[:, 1].max()]},
        ),
        profit=Number(
            "Total margin of that plan",
            profit,
            "k$",
            sensible=(300, 1200),
            mistakes={"That is the best with one product only; a mixture earns more.": alone},
        ),
        hour_value=Number(
            "Value of one more reactor hour",
            1000 * price,
            "$/h",
            tolerance=0.02,
            sensible=(100, 1000),
            mistakes={"That is the mean margin of an hour. Re-solve with one hour more.": 1000 * profit / month},
        ),
        with_offer=Number(
            "Best total margin with the offer, before paying for it",
            larger,
            "k$",
            sensible=(300, 1400),
            mistakes={"An hour keeps its value only until another stage fills. Solve again.": profit + extra * price},
        ),
        accept=Choice(
            "Accept the offer?",
            ["yes", "no"],
            "yes" if larger - rent > profit else "no",
            shuffle=False,
            follows={"yes": "rent - with_offer", "no": "-profit"},
        ),
        values={"best": plan, "gain": larger - profit},
        hints=[
            "Draw the three limits, and try each corner of the feasible region; or use `scipy.optimize.linprog`.",
            "The offer is a yes-or-no variable, so solve the LP once for each answer.",
        ],
        steps=[
            "The best corner is where the mixer and the reactor are both full: {best} batches, earning {profit}.",
            "Moving the reactor's limit by an hour moves that corner, and gains {hour_value}.",
            "With the whole offer the dryer fills first, and the margin is {with_offer}.",
            "Accept if the gain, {gain} thousand dollars, exceeds {rent}.",
        ],
    )
