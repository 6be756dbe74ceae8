"""Gantt charts of batch schedules."""

from collections.abc import Sequence
from typing import Any

from matplotlib.collections import PolyCollection
from matplotlib.patches import Patch

from douglas_kit.checks import require
from douglas_kit.synthesis.schedules import POLICIES, Schedule
from douglas_kit.views.style import GREEN, GREY, ORANGE, PURPLE, SKY, YELLOW, Picture, figure

__all__ = ["draw_schedule", "gantt"]

_FILLS = (SKY, ORANGE, GREEN, PURPLE, YELLOW, "#bbbbbb")  # pale enough for black lettering
_MOST_LETTERED = 80


def draw_schedule(ax: Any, plan: Schedule, stages: Sequence[str] | None = None) -> None:
    """Draw one schedule: a row for each unit, a bar for each task, hatching where a finished batch blocks its unit."""
    stages = [f"Stage {number + 1}" for number in range(len(plan.units))] if stages is None else stages
    require(len(stages) == len(plan.units), f"give {len(plan.units)} stage names, not {len(stages)}")
    rows = [(stage, unit) for stage, count in enumerate(plan.units) for unit in range(count)]
    products = sorted(set(plan.sequence), key=str)
    worked: list[Any] = []
    blocked: list[Any] = []
    fills = []
    for task in plan.tasks:
        row = rows.index((task.stage, task.unit))
        for bars, left, right in [(worked, task.start, task.end), (blocked, task.end, task.leaves)]:
            if right > left:
                bars.append([(left, row - 0.36), (right, row - 0.36), (right, row + 0.36), (left, row + 0.36)])
        if task.end > task.start:
            fills.append(_FILLS[products.index(task.product) % len(_FILLS)])
            fits = task.end - task.start >= 0.018 * len(str(task.product)) * plan.makespan
            if fits and len(plan.tasks) <= _MOST_LETTERED:
                ax.text((task.start + task.end) / 2, row, task.product, ha="center", va="center", fontsize=9)
    ax.add_collection(PolyCollection(blocked, facecolors="white", edgecolors=GREY, hatch="////", zorder=2))
    ax.add_collection(PolyCollection(worked, facecolors=fills, edgecolors="black", linewidths=0.6, zorder=2))
    ax.axvline(plan.makespan, color="black", linestyle=":", linewidth=1.2)
    names = [f"{stages[stage]} {unit + 1}" if plan.units[stage] > 1 else stages[stage] for stage, unit in rows]
    ax.set_yticks(range(len(rows)), names)
    ax.set_ylim(len(rows) - 0.5, -0.5)
    ax.grid(axis="y", visible=False)


def gantt(*plans: Schedule, stages: Sequence[str] | None = None, time_unit: str = "h") -> Picture:
    """One or more schedules, one above another on a common time axis.

    >>> from douglas_kit.synthesis.schedules import schedule
    >>> gantt(schedule({"A": [6, 4], "B": [3, 2]}, "AB"), stages=["Reactor", "Still"]).alt
    'Gantt chart. A, B with zero wait: makespan 12 h.'
    """
    require(len(plans) > 0, "give at least one schedule")
    titles = []
    for plan in plans:
        order = ", ".join(map(str, plan.sequence)) if len(plan.sequence) <= 8 else f"{len(plan.sequence)} batches"
        titles.append(f"{order} with {POLICIES[plan.policy]}: makespan {plan.makespan:g} {time_unit}")
    heights = [sum(plan.units) for plan in plans]
    picture, axes = figure(
        alt=f"Gantt chart. {'. '.join(titles)}.",
        rows=len(plans),
        size=(8.6, 0.7 + 0.36 * sum(heights) + 0.4 * len(plans)),
        sharex=True,
        squeeze=False,
        height_ratios=heights,
    )
    for ax, plan, title in zip(axes[:, 0], plans, titles, strict=True):
        draw_schedule(ax, plan, stages)
        ax.set_title(title, loc="left")
    axes[-1, 0].set(xlabel=f"Time, {time_unit}", xlim=(0, 1.02 * max(plan.makespan for plan in plans) or 1))
    if any(task.leaves > task.end for plan in plans for task in plan.tasks):
        key = Patch(facecolor="white", edgecolor=GREY, hatch="////", label="finished, but blocking its unit")
        picture.legend(handles=[key], loc="outside lower right")
    return picture
