"""Explorers that run a dynamic model at each move of a slider."""

import numpy as np

from douglas_kit.shortcuts import luyben_costs, tuning
from douglas_kit.simulation.jacketed import JacketedReactor
from douglas_kit.simulation.two_recycles import STRUCTURES, Plant
from douglas_kit.views.explorer import Explorer, Pick, Slider, explore
from douglas_kit.views.style import BLUE, GREEN, GREY, RED, figure

__all__ = ["explore_design_temperature", "explore_structures"]


def explore_structures() -> Explorer:
    """Step the throughput of the two-recycle plant, or put an error in a meter, under each control structure."""
    plant = Plant()
    at_rest = plant.simulate("fixed", days=1)
    alt = "The flows and the reactor's composition over twenty days after a step, under the chosen control structure."
    picture, (flows, fractions) = figure(alt=alt, columns=2, size=(9, 3.8))
    flows.set(xlim=(-2, 20), ylim=(0, 230), xlabel="Time, days", ylabel="Flow, kmol/h")
    fractions.set(xlim=(-2, 20), ylim=(0, 0.7), xlabel="Time, days", ylabel="Mole fraction in the reactor")
    flooding = plant.flooding_ratio * plant.recycle_kmol_h
    flows.axhline(flooding, color=GREY, linestyle=":", linewidth=1)
    flows.text(0.4, flooding + 3, "the recycle floods the columns", color=GREY, size=9)
    lines = [
        (flows, "product", "Product", GREEN, "-"),
        (flows, "recycle", "Recycle", RED, "-"),
        (flows, "fresh_b", "Fresh B", BLUE, "--"),
        (fractions, "z_a", "A", RED, "-"),
        (fractions, "z_b", "B", BLUE, "--"),
    ]
    for axes, _, label, color, style in lines:
        axes.plot([], [], style, color=color, label=label)
    for axes in (flows, fractions):
        axes.legend(loc="upper center", ncols=3, borderaxespad=0)

    def draw(structure: str, step: float, error: float) -> str:
        run = plant.simulate(structure, step=step / 100, meter_error=error / 100, days=20)
        for axes, name, _, color, style in lines:
            values = [getattr(at_rest, name)[0]] * 2 + getattr(run, name).tolist()
            axes.plot([-2, 0, *run.days], values, style, color=color, marker="X" if run.failed else "", markevery=[-1])
        product, recycle = run.product[-1] / plant.production_kmol_h - 1, run.recycle[-1] / plant.recycle_kmol_h - 1
        result = f"After 20 days: {run.outcome}. Product {product:+.1%}, recycle {recycle:+.1%}."
        if run.failed:
            result = f"Shut down after {run.end_day:.1f} days: {run.outcome}."
        return f"{structure}: {STRUCTURES[structure]}.\n{result}"

    return explore(
        picture,
        draw,
        predict="Which structures survive a step of 5 %? Which survive a meter that passes 5 % too little B?",
        structure=Pick("Control structure", list(STRUCTURES), "CS1"),
        step=Slider("Step in throughput, %", -30, 50, 20, step=1),
        error=Slider("Error in the flow of B, %", -5, 5, 0, step=1),
    )


def explore_design_temperature(*, sales_usd_yr: float, feed_usd_yr: float, rework_usd_yr: float) -> Explorer:
    """Size the jacketed reactor for 95 % conversion at a chosen temperature, and swing its feed by 15 % each hour."""
    prices = {"sales_usd_yr": sales_usd_yr, "feed_usd_yr": feed_usd_yr, "rework_usd_yr": rework_usd_yr}

    def profit_musd_yr(reactor: JacketedReactor, on_spec: float) -> float:
        tac = luyben_costs.total_annual_cost(capital_usd=reactor.design.vessel_usd, operating_usd_yr=0)
        return tuning.on_spec_profit(on_spec=on_spec, tac_usd_yr=tac, **prices) / 1e6

    alt = "The reactor's temperature against its band, and profit against design temperature, which falls off a cliff."
    picture, (trace, money) = figure(alt=alt, columns=2, size=(9, 3.8))
    trace.set(xlim=(0, 6), ylim=(-3.5, 3.5), xlabel="Time, h", ylabel="Temperature less set point, K")
    trace.axhspan(-1, 1, color=GREEN, alpha=0.15, linewidth=0)
    grid = np.linspace(330, 375, 91)
    reactors = [JacketedReactor(hot, 0.95) for hot in grid]
    shares = [tuning.on_spec_fraction(amplitude=reactor.swing_k(amplitude=0.15), band=1) for reactor in reactors]
    money.plot(grid, [profit_musd_yr(reactor, 1) for reactor in reactors], "--", color=GREY, label="If all were sold")
    money.plot(grid, list(map(profit_musd_yr, reactors, shares)), color=BLUE, label="On-spec product only")
    money.set(xlim=(329, 376), ylim=money.get_ylim(), xlabel="Design temperature, K", ylabel="Profit, M$/yr")
    money.legend(loc="lower left")

    def draw(temperature: float) -> str:
        reactor = JacketedReactor(temperature, 0.95)
        run = reactor.simulate(amplitude=0.15, hours=6)
        share = float(np.mean(np.abs(np.interp(np.linspace(4, 6, 5000), run.hours, run.error_k)) <= 1))
        trace.plot(run.hours, run.error_k, color=RED)
        money.plot(temperature, profit_musd_yr(reactor, share), "o", color=RED)
        design = reactor.design
        return (
            f"A tank of {design.volume_m3:.0f} m³ costs ${design.vessel_usd:,.0f}. In the last two hours it is on spec "
            f"{share:.0%} of the time, for a profit of {profit_musd_yr(reactor, share):.2f} M$/yr."
        )

    return explore(
        picture,
        draw,
        predict="A hotter tank is smaller and cheaper. At what temperature will the trace first leave the green band?",
        temperature=Slider("Design temperature, K", 330, 375, 350, step=1),
    )
