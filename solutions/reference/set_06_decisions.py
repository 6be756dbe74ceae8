"""Set 06, continued: compressors, and a design of your own."""

from functools import cache
from typing import Any

import numpy as np

from douglas_kit import design
from douglas_kit.homework import Choice, Design, Draw, Number, Problem, heavy
from douglas_kit.shortcuts import compressors, guthrie

_BHP, _EXIT = "gas_recycle_compressor_bhp", "reactor_exit_temperature_f"


def feed_compressor(draw: Draw) -> Problem:
    """Compress the gas, or buy it at pressure?"""
    flow = draw("flow", 300, 900, step=20, unit="lbmol/h")
    low = draw("low", 20, 120, step=5, unit="psia")
    high = draw("high", 400, 700, step=25, unit="psia")
    price = draw("price", 0.04, 0.07, step=0.005, unit="$/kWh")
    premium = draw("premium", 0.10, 0.30, step=0.01, unit="$/lbmol")
    cold, hot = draw.given("cold", 100, "degF"), draw.given("hot", 300, "degF")
    job = {"inlet_f": cold, "pressure_ratio": high / low, "exponent": 0.29}
    stages = compressors.stages_needed(max_discharge_f=hot, **job)
    draw.require(all(compressors.stages_needed(max_discharge_f=limit, **job) == stages for limit in (hot - 8, hot + 8)))
    bhp, single = (compressors.power_hp(flow_lbmol_h=flow, stages=n, efficiency=0.9, **job) for n in (stages, 1))
    installed = guthrie.compressor(power_bhp=bhp, ms_index=792).installed_usd
    power = bhp / 0.9 * 0.7457 * 8150 * price
    cost, extra = installed / 3 + power, 8150 * flow * premium
    draw.apart(cost, extra, by=0.06)
    draw.apart(bhp, single)
    draw.require(0.7 < extra / cost < 1.4)
    options = ["Compress it ourselves", "Buy it at pressure"]
    return Problem(
        r"""A reactor needs {flow} of hydrogen at {high}. It can be had at {low} and {cold}, or at full pressure for
        {premium} more.

        Our own compressor would have stages of equal ratio, with cooling to {cold} between them. Use the fewest stages
        that keep the frictionless discharge temperature under {hot}. The gas is ideal, with $\gamma = R/C_p = 0.29$.
        The compressor and its motor are each 90 % efficient. Power costs {price}, for 8150 h/yr.

        For the brake horsepower of all stages together, the installed cost in dollars is
        $(792/280) \times 517.5 \times 3.11 \times \mathrm{bhp}^{0.82}$. Charge a third of it each year, and neglect the
        coolers. One horsepower is 0.7457 kW.""",
        stages=Number(
            "Stages", stages, tolerance=0, sensible=(2, 4),
            mistakes={"Round up: with that many the gas gets too hot.": stages - 1},
        ),
        brake=Number(
            "Brake power", bhp, "hp", sensible=(150, 2200),
            follows="stages * flow * 0.43681 / 0.29 * ((high / low)^(0.29 / stages) - 1) / 0.9",
            mistakes={
                "That is for one stage; cooling between stages saves work.": single,
                "Divide by the compressor's efficiency.": 0.9 * bhp,
                "The temperature must be absolute.": bhp * 100 / 559.67,
            },
        ),
        cost=Number(
            "Yearly cost of capital and power", cost, "$/yr", sensible=(1e5, 2e6),
            follows="792 / 280 * 517.5 * 3.11 * brake^0.82 / 3 + brake / 0.9 * 0.7457 * 8150 * price",
            mistakes={
                "Charge a third of the installed cost each year.": installed + power,
                "The motor loses power too.": cost - 0.1 * power,
            },
        ),
        choice=Choice(
            "Which is cheaper?", options, options[0 if cost < extra else 1], shuffle=False,
            follows={options[0]: "cost", options[1]: "8150 * flow * premium"},
        ),
        values={"capital": installed / 3, "power": power, "extra": extra,
                "discharge": compressors.discharge_temperature_f(stages=stages, **job)},
        hints=[r"Each of $n$ stages has the ratio $r^{1/n}$. Try $n$ = 1, 2, 3 in $T_{out} = T_{in}\,r^{\gamma/n}$."],
        steps=[
            "With {stages} stages the gas leaves each at {discharge:.0f} °F. One fewer would pass the limit.",
            r"The brake power is $n F R T (r^{\gamma/n} - 1)/(0.9 \gamma)$ = {brake}.",
            r"Capital of {capital:,.0f} and power of {power:,.0f} make {cost}. The premium is {extra:,.0f} \$/yr.",
        ],
    )  # fmt: skip


@cache
def _hda() -> design.Process:
    return design.load("hda")


@heavy
def small_compressor(draw: Draw) -> Problem:
    """HDA round a smaller compressor."""
    toluene = draw("toluene", 5.8, 7.0, step=0.1, unit="$/lbmol")
    gas = draw("gas", 1.0, 1.3, step=0.02, unit="$/lbmol")
    diphenyl = draw("diphenyl", 2.0, 9.0, step=0.5, unit="$/lbmol")
    most = draw("most", 290, 380, step=10, unit="hp")
    draw.given("limit", 1300, "degF")
    margin = draw.given("margin", 25_000, "$/yr")
    prices = {"feeds.toluene.price": toluene, "feeds.gas.price": gas, "components.diphenyl.price": diphenyl}
    hda = _hda().changed(prices)
    x, y = np.arange(600, 921, 4) / 1000, np.arange(250, 551, 1) / 1000
    grid = design.potential_map(hda, level=3, conversion=x, purge_hydrogen=y)
    allowed = np.where(grid.quantities[_BHP] <= most, grid.potential_usd_yr, np.nan)
    row, column = np.unravel_index(np.nanargmax(allowed), allowed.shape)
    best = float(allowed[row, column])

    def rule(chosen: dict[str, Any]) -> tuple[bool, str]:
        result = design.evaluate(hda, level=3, **chosen)
        bhp, exit_f, potential = result.quantities[_BHP], result.quantities[_EXIT], result.economic_potential_usd_yr
        report = f"The compressor runs at {bhp / most:.1%} of its limit."
        if bhp > 1.005 * most or exit_f > 1300.5:
            return False, report + (" The reactor is too hot." if exit_f > 1300.5 else "")
        reached = potential >= best - margin
        report += f" The potential is {potential / 1e6:.3f} million dollars a year."
        return reached, report + ("" if reached else " More can be had.")

    return Problem(
        """The lesson's HDA plant is to be built where toluene costs {toluene:native}, makeup gas {gas:native}, and
        diphenyl earns {diphenyl:native}. In `design.load("hda")` these prices have the keys `feeds.toluene.price`,
        `feeds.gas.price` and `components.diphenyl.price`, and a bare number is read as dollars per lbmol.
        Everything else in that file stands, and the diphenyl is removed.

        The largest recycle compressor that can be delivered in time has a brake power of {most:native}; it is costed as
        usual, on the power that you use. The reactor's exit may not pass {limit}.

        Choose the conversion and the mole fraction of hydrogen in the purge. Your $EP_3$ must come within {margin} of
        the highest that these limits allow.""",
        point=Design(
            "Your design", {"conversion": x[row], "purge_hydrogen": y[column]}, rule,
            fields={"conversion": "", "purge_hydrogen": ""},
            mistakes={
                "The free optimum needs too large a compressor.": {"conversion": 0.68, "purge_hydrogen": 0.29},
                "So rich a purge wastes hydrogen.": {"conversion": 0.65, "purge_hydrogen": 0.55},
            },
        ),
        values={"x": x[row], "y": y[column], "best": best / 1e6},
        hints=[
            "`design.potential_map` gives the arrays `.potential_usd_yr` (`nan` where the reactor is too hot) and "
            f'`.quantities["{_BHP}"]`.',
            "A higher conversion and a richer purge both shrink the gas recycle. Which does so more cheaply?",
        ],
        steps=[
            "Change the three prices, and map level 3 on a fine grid. Strike out the points that need too much power.",
            "The summit is among those struck out, so the best design lies on the compressor's limit.",
            "It is near $x$ = {x} and $y$ = {y}, where $EP_3$ is {best:.3f} million dollars a year.",
        ],
    )  # fmt: skip
