"""Pictures of a design: flowsheets, maps of economic potential, the waterfall, and costs by loop."""

import textwrap
from typing import Any

import numpy as np
from matplotlib.patches import Patch
from matplotlib.ticker import MaxNLocator

from douglas_kit.design import Design, Map
from douglas_kit.design.costs import CostDiagram
from douglas_kit.design.results import LEVEL_TITLES
from douglas_kit.views.design_flowsheets import cost_flowsheet, flowsheet
from douglas_kit.views.style import BLUE, COLORS, GREEN, GREY, RED, Picture, figure

__all__ = ["cost_flowsheet", "draw_map", "flowsheet", "loop_costs", "map_picture", "waterfall"]

_POTENTIAL = "Economic potential, million $/yr"
_HATCHES = ("///", "\\\\\\", "...", "xx", "++", "oo")
_MOST_CURVES = 7


def _axis_label(grid: Map, name: str) -> str:
    unit = grid.process.unit(name)
    return f"{name.replace('_', ' ').capitalize()}{f', {unit}' if unit else ''}"


def _floor(values: np.ndarray) -> float:
    """Where to cut off the losses, which may run to any depth at the edge of a map."""
    top = np.nanmax(values)
    return max(np.nanmin(values), min(top - 1.2 * abs(top), np.nanmedian(values)))


def _draw_curves(ax: Any, grid: Map) -> None:
    (name, along), *others = grid.axes.items()
    feasible, unconstrained = (
        each.reshape(along.size, -1) / 1e6 for each in (grid.potential_usd_yr, grid.unconstrained_usd_yr)
    )
    for column in range(feasible.shape[1]):
        label = grid.process.describe({other: axis[column] for other, axis in others}).replace("_", " ")
        ax.plot(along, feasible[:, column], color=COLORS[column], label=label or None)
        ax.plot(along, unconstrained[:, column], ":", color=COLORS[column], linewidth=1.2)
    for hatch, (reason, where) in zip(_HATCHES, grid.infeasible.items(), strict=False):
        if not others:
            style = {"facecolor": "none", "edgecolor": GREY, "hatch": hatch, "linewidth": 0, "label": reason}
            ax.fill_between(along, 0, 1, where=where, transform=ax.get_xaxis_transform(), **style)
        elif np.isfinite(grid.unconstrained_usd_yr[where]).any():
            ax.plot([], [], ":", color=GREY, linewidth=1.2, label=reason)
    if np.isfinite(feasible).any() and (floor := _floor(feasible)) > np.nanmin(unconstrained):
        top = np.nanmax(unconstrained)
        ax.set_ylim(floor - 0.05 * (top - floor), top + 0.05 * (top - floor))
    ax.set(xlabel=_axis_label(grid, name), ylabel=_POTENTIAL)
    if ax.get_legend_handles_labels()[0]:
        ax.legend()


def _draw_contours(ax: Any, grid: Map) -> None:
    (across, x), (up, y) = grid.axes.items()
    potential, keys = grid.potential_usd_yr.T / 1e6, []
    if grid.feasible.any() and np.nanmax(potential) > np.nanmin(potential):
        floor = _floor(potential)
        levels = MaxNLocator(12).tick_values(floor, np.nanmax(potential))
        # Filled under the hatching too, so that no blank cells are left along a constraint.
        shown = np.minimum(grid.unconstrained_usd_yr.T / 1e6, levels[-1])
        filled = ax.contourf(x, y, shown, levels, extend="min" if levels[0] > np.nanmin(shown) else "neither")
        ax.figure.colorbar(filled, ax=ax, label=_POTENTIAL)
        if np.nanmin(potential) < 0 < np.nanmax(potential):
            ax.contour(x, y, potential, [0], colors=RED, linewidths=2)
            keys += ax.plot([], [], color=RED, label="break-even")
        best = grid.best
        star = {"color": "white", "markeredgecolor": "black", "markersize": 13, "clip_on": False, "zorder": 5}
        keys += ax.plot(best[across], best[up], "*", label="best on the grid", **star)
    for hatch, (reason, where) in zip(_HATCHES, grid.infeasible.items(), strict=False):
        region = ax.contourf(x, y, where.T * 1.0, [0.5, 1.5], colors=[(1, 1, 1, 0.65)], hatches=[hatch])
        region.set(edgecolor=GREY, linewidth=0)
        keys.append(Patch(facecolor="white", edgecolor=GREY, hatch=hatch, label=textwrap.fill(reason, 44)))
    ax.set(xlabel=_axis_label(grid, across), ylabel=_axis_label(grid, up))
    ax.grid(False)
    ax.legend(handles=keys, loc="upper center", bbox_to_anchor=(0.5, -0.16), ncols=2, fontsize=9)


def draw_map(ax: Any, grid: Map) -> None:
    """Curves for one variable, or for two if the second has at most seven values; otherwise contours.

    Infeasible regions are hatched, and curves dotted, with the reason in the legend.
    """
    sizes = [axis.size for axis in grid.axes.values()]
    if len(sizes) > 2:
        raise ValueError(f"a picture can show one or two variables, not {len(sizes)}")
    (_draw_contours if sizes[1:] and sizes[1] > _MOST_CURVES else _draw_curves)(ax, grid)


def map_picture(grid: Map) -> Picture:
    """A figure of its own for :func:`draw_map`."""
    alt = f"Economic potential at level {grid.level} against {' and '.join(grid.axes).replace('_', ' ')}."
    if grid.feasible.any():
        top = np.nanmax(grid.potential_usd_yr) / 1e6
        alt += f" It is highest, {top:.3g} million dollars a year, at {grid.process.describe(grid.best)}."
    alt += "".join(f" Infeasible in part: {reason}." for reason in grid.infeasible)
    picture, ax = figure(alt=alt, size=(6.8, 4.8))
    draw_map(ax, grid)
    ax.set_title(f"Level {grid.level}: {LEVEL_TITLES[grid.level]}")
    return picture


def waterfall(design: Design) -> Picture:
    """The potential at each level, and between them what each unit or loss takes from it."""
    bars: list[tuple[str, float, float, str]] = []
    for level in design.levels:
        taken: dict[str, float] = {}
        for item in design.items:
            if item.level == level.level > 2:
                name = (
                    "losses"
                    if item.kind == "material"
                    else "credit for earlier charges"
                    if item.usd_yr < 0 and item.level == 5
                    else item.unit
                )
                taken[name] = taken.get(name, 0.0) + item.usd_yr / 1e6
        height = bars[-1][2] if bars else 0.0
        for name, cost in taken.items():
            bars.append((name, height, height - cost, RED if cost > 0 else GREEN))
            height -= cost
        bars.append((f"Level {level.level}", 0.0, level.economic_potential_usd_yr / 1e6, BLUE))
    steps = ", ".join(f"{end:.3g} at {name.lower()}" for name, _, end, color in bars if color == BLUE)
    picture, ax = figure(
        alt=f"Waterfall of economic potential, in million dollars a year: {steps}.", size=(7.2, 1 + 0.3 * len(bars))
    )
    for row, (_, start, end, color) in enumerate(bars):
        ax.barh(row, end - start, left=start, color=color, height=0.7)
        text = f"{end:.3f}" if color == BLUE else f"{end - start:+.3f}"
        ax.annotate(text, (max(start, end), row), xytext=(4, 0), textcoords="offset points", va="center", size=9)
    ax.set_yticks(range(len(bars)), [name for name, *_ in bars])
    for label, bar in zip(ax.get_yticklabels(), bars, strict=True):
        label.set_fontweight("bold" if bar[3] == BLUE else "normal")
    ends = [0.0, *(end for _, _, end, _ in bars)]
    ax.set(xlabel=_POTENTIAL, xlim=(min(ends), max(ends) + 0.13 * (np.ptp(ends) or 1)), ylim=(len(bars) - 0.4, -0.6))
    ax.grid(False, axis="y")
    return picture


def loop_costs(diagram: CostDiagram) -> Picture:
    """What the fresh feed and each recycle loop cost, unit by unit."""
    loops = list(diagram.loops)
    totals = "; ".join(f"{loop} {diagram.loop_usd_yr(loop) / 1000:,.0f}" for loop in loops)
    picture, ax = figure(alt=f"Stacked bars of cost by loop, in thousands of dollars a year: {totals}.", size=(8, 3.4))
    left = np.zeros(len(loops))
    for number, unit in enumerate(diagram.units):
        costs = np.array([diagram.loops[loop].get(unit, 0.0) for loop in loops]) / 1000
        style = {"color": COLORS[number % len(COLORS)], "hatch": "//" * (number // len(COLORS)), "edgecolor": "white"}
        ax.barh([textwrap.fill(loop, 18) for loop in loops], costs, left=left, label=unit, height=0.6, **style)
        left += costs
    ax.set_xlabel("Cost, thousand $/yr")
    ax.invert_yaxis()
    ax.grid(False, axis="y")
    if diagram.units:
        ax.legend(loc="center left", bbox_to_anchor=(1, 0.5), fontsize=9)
    return picture
