"""Pictures of the pinch targets. The ``draw_`` functions add to axes, so explorers can use them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from douglas_kit.records import format_number
from douglas_kit.synthesis.networks import Network
from douglas_kit.synthesis.pinch import AreaTarget, Targets, Utility, utility_loads
from douglas_kit.views.grid import Grid
from douglas_kit.views.style import BLUE, GREEN, GREY, ORANGE, RED, Picture, figure

__all__ = ["cascade_diagram", "draw_composites", "draw_grand_composite", "draw_strips", "overview"]


def _label(quantity: str, unit: str) -> str:
    return f"{quantity}, {unit}" if unit else quantity


def draw_composites(ax: Any, found: Targets) -> None:
    """Both composite curves, with the utilities shaded and each pinch marked."""
    hot, cold = found.hot_composite, found.cold_composite
    ax.plot(*hot, color=RED, label="hot composite")
    ax.plot(*cold, color=BLUE, linestyle="--", label="cold composite")
    end = found.cold_utility + found.recovered
    ax.axvspan(
        0, found.cold_utility, color=BLUE, alpha=0.13, lw=0, label=f"cooling {format_number(found.cold_utility)}"
    )
    ax.axvspan(
        end, end + found.hot_utility, color=RED, alpha=0.13, lw=0, label=f"heating {format_number(found.hot_utility)}"
    )
    for number, (pinch, regions) in enumerate(zip(found.pinches, found.regions_above, strict=True)):
        heat = end - sum(duties[found.streams.heat > 0].sum() for duties in found.regions[:regions])
        label = f"pinch {pinch.hot:.4g}/{pinch.cold:.4g}" if number < 3 else None
        ax.plot([heat, heat], pinch, color="black", marker="_", linewidth=1.5, label=label)
    ax.legend(loc="upper left")


def draw_grand_composite(ax: Any, found: Targets, utilities: Sequence[Utility] = ()) -> None:
    """The grand composite curve with its pockets shaded, and the load of each utility level as a bar."""
    flow, levels = found.grand_composite
    ax.plot(flow, levels, color="black", label="grand composite")
    fine = np.linspace(0, flow.size - 1, 40 * (flow.size - 1) + 1)
    flows, temperatures = (np.interp(fine, np.arange(flow.size), values) for values in (flow, levels))
    outside = np.maximum(np.minimum.accumulate(flows), np.minimum.accumulate(flows[::-1])[::-1])
    if (flows - outside).max() > 1e-9 * flows.max():
        ax.fill_betweenx(temperatures, outside, flows, color=GREEN, alpha=0.2, linewidth=0, label="pocket")
    loads = utility_loads(found, utilities) if utilities else {}
    used = {"hot": 0.0, "cold": 0.0}
    for utility in sorted(utilities, key=lambda each: each.sign * each.supply):
        start, load, shift = used[utility.kind], loads[utility.name], utility.sign * found.dt_min / 2
        if load > 0:
            color = RED if utility.kind == "hot" else BLUE
            ends = utility.outlet - shift, utility.supply - shift
            ax.plot([start, start + load], ends, color=color, linewidth=4, solid_capstyle="butt")
            place = {"xytext": (2, 5 * utility.sign), "va": "bottom" if utility.kind == "hot" else "top"}
            spot = (start, max(ends) if utility.kind == "hot" else min(ends))
            ax.annotate(f"{utility.name} {format_number(load)}", spot, textcoords="offset points", color=color, **place)
        used[utility.kind] += load
    ax.set_xlim(left=0, auto=None)
    ax.legend(loc="best")


def draw_strips(ax: Any, area: AreaTarget) -> None:
    """The vertical strips of an area target, each labelled with its area."""
    for strip, size in enumerate(area.areas):
        heat, hot, cold = area.edges[strip : strip + 2], area.hot[:, strip], area.cold[:, strip]
        ax.fill_between(heat, cold, hot, color=(ORANGE, GREY)[strip % 2], alpha=0.3, linewidth=0)
        label = format_number(size, 3)
        ax.annotate(label, (heat.mean(), cold.mean()), (4, -7), textcoords="offset points", ha="center", va="top")


def cascade_diagram(found: Targets, *, heat: str = "", temperature: str = "") -> Picture:
    """The streams on the shifted scale, beside the heat cascade before and after the hot utility is added."""
    flow, levels = found.grand_composite
    streams, intervals, count = found.streams, found.intervals, len(flow)
    alt = (
        f"Streams as arrows across {count - 1} temperature intervals, and two cascades of the intervals' surpluses. "
        f"With {format_number(found.hot_utility)} of heating at the top, no flow is negative."
    )
    picture, axes = figure(alt=alt, columns=3, size=(9, 0.9 + 0.75 * count), sharey=True, width_ratios=[3, 2, 2])
    axes[0].set_yticks(range(count), [format_number(level) for level in levels])
    axes[0].set(ylim=(count - 0.5, -0.5), xlim=(-0.6, streams.heat.size - 0.4), title="Streams")
    axes[0].set_ylabel(_label("Shifted temperature", temperature) + " (not to scale)")
    changes = np.abs(streams.supply - streams.target)
    cps = [f"CP {format_number(abs(q) / dt)}" if dt else "latent" for q, dt in zip(streams.heat, changes, strict=True)]
    axes[0].set_xticks(range(len(cps)), [f"{name}\n{cp}" for name, cp in zip(streams.names, cps, strict=True)])
    axes[0].grid(False, axis="x")
    for row, given in enumerate(streams.heat):
        start, end = (intervals.first[row], intervals.last[row])[:: 1 if given > 0 else -1]
        arrow = {"arrowstyle": "-|>", "color": RED if given > 0 else BLUE, "lw": 2, "shrinkA": 0, "shrinkB": 0}
        axes[0].annotate("", (row, end), (row, start), arrowprops=arrow)
    titles = "Cascade with no heating", f"With {format_number(found.hot_utility)} {heat} of heating".replace("  ", " ")
    for ax, flows, title in zip(axes[1:], ((flow - flow[0]).round(9), flow), titles, strict=True):
        ax.set(xlim=(-1, 1.3), title=title)
        ax.set_axis_off()
        for level, passing in enumerate(flows):
            pinched = ax is axes[2] and passing == 0 and 0 < level < count - 1
            color = RED if passing < 0 else "black"
            if passing:
                arrow = {"arrowstyle": "-|>", "color": color, "shrinkA": 0, "shrinkB": 0}
                ax.annotate("", (0, level + 0.27), (0, level - 0.27), arrowprops=arrow)
            note = " (pinch)" if pinched else " (uphill)" if passing < 0 else ""
            ax.text(
                0.12, level, format_number(passing) + note, va="center", color=color, weight="bold" if note else None
            )
        for level, surplus in enumerate(np.diff(flow).round(9)):
            words = f"{'surplus' if surplus >= 0 else 'deficit'} {format_number(abs(surplus))}"
            box = {"boxstyle": "round", "facecolor": "#f6cdb0" if surplus >= 0 else "#bfe0f5", "edgecolor": GREY}
            ax.text(0, level + 0.5, words, ha="center", va="center", bbox=box)
    return picture


def overview(found: Targets, network: Network | None = None, *, heat: str = "", temperature: str = "") -> Picture:
    """The composite and grand composite curves side by side, over the grid diagram of a network if there is one."""
    grid = None if network is None else Grid(network)
    grid_width, grid_height = (0.0, 0.0) if grid is None else grid.size
    width, height = max(10.0, grid_width), 4.2 + grid_height
    alt = f"Composite and grand composite curves: {format_number(found.hot_utility)} of heating is needed."
    picture, (left, right) = figure(alt=alt, columns=2, size=(width, height))
    picture.set_layout_engine("none")
    for ax, start in ((left, 0.9), (right, 5.8)):
        ax.set_position((start / width, (grid_height + 0.65) / height, 3.9 / width, 3.2 / height))
        ax.locator_params(axis="x", nbins=5)
    draw_composites(left, found)
    draw_grand_composite(right, found)
    left.set(xlabel=_label("Heat", heat), ylabel=_label("Temperature", temperature), title="Composite curves")
    right.set(xlabel=_label("Heat flow", heat), ylabel=_label("Shifted temperature", temperature))
    right.set_title(f"Grand composite curve, approach {found.dt_min:g} {temperature}".strip())
    if grid is not None:
        grid.draw(picture.add_axes((0, 0, grid_width / width, grid_height / height)), (), heat, temperature)
    return picture
