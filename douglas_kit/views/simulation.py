"""Pictures of a simulation: its block diagram, and how its recycles converged."""

from collections.abc import Collection, Mapping, Sequence
from typing import Any

from douglas_kit.checks import require
from douglas_kit.simulation.flowsheet import Flowsheet
from douglas_kit.simulation.solution import Solution
from douglas_kit.simulation.tearing import Pass
from douglas_kit.views.flowsheets import Stream, Unit, draw_flowsheet
from douglas_kit.views.style import Picture, figure

__all__ = ["block_diagram", "convergence_plot"]


def block_diagram(plant: Flowsheet, solution: Solution | None = None, *, highlight: Collection[str] = ()) -> Picture:
    """The plant's blocks and streams, with the tears dashed and marked. A solution adds each flow, in lbmol/h."""
    connections = plant.connections()
    tears = solution.tears if solution else [stream for group in plant.groups() for stream in group.tears]
    units = []
    for name, (block, _, outlets) in plant.blocks.items():
        kind = "flash" if block.symbol == "valve" and len(outlets) == 2 else block.symbol
        if kind == "heater" and solution and solution.reports[name]["duty_btu_h"] < 0:
            kind = "cooler"
        units.append(Unit(name, kind))
    streams = []
    for name, (source, destination) in connections.items():
        label = f"{name} (tear)" if name in tears else name
        if solution:
            total = solution[name].total
            label += f"\n{total:.0f}" if total >= 100 else f"\n{total:.3g}"
        streams.append(Stream(source, destination, label, name=name, dashed=name in tears))
    return draw_flowsheet(units, streams, highlight=[*tears, *highlight])


def convergence_plot(histories: Mapping[str, Sequence[Pass]], *, ax: Any = None) -> Picture:
    """The change on each pass, for each named ``history`` of a solution or of a ConvergenceError."""
    require(bool(histories) and all(histories.values()), "there are no passes to plot")
    if ax is None:
        counts = "; ".join(f"{name}, {len(history)} passes" for name, history in histories.items())
        _, ax = figure(alt=f"The largest relative change in the torn streams on each pass: {counts}.")
    for (name, history), marker in zip(histories.items(), "os^vD" * len(histories), strict=False):
        errors = [max(item.error, 1e-12) for item in history]
        ax.semilogy(range(1, len(errors) + 1), errors, marker=marker, markersize=3.5, linewidth=1.4, label=name)
    ax.set(xlabel="Pass", ylabel="Largest relative change")
    ax.xaxis.get_major_locator().set_params(integer=True)
    ax.legend(loc="upper right")
    return ax.figure
