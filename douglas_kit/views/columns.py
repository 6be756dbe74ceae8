"""Pictures of distillation: the McCabe-Thiele diagram, trains of columns, and the tree of a search for one."""

from collections.abc import Sequence
from itertools import count
from string import ascii_uppercase
from typing import Any

import numpy as np

from douglas_kit.shortcuts.binary_columns import Staircase, mccabe_thiele
from douglas_kit.synthesis.sequence_search import Branch, Search
from douglas_kit.synthesis.sequences import Split
from douglas_kit.views.flowsheets import Stream, Unit, draw_flowsheet
from douglas_kit.views.style import BLUE, GREEN, GREY, ORANGE, RED, Picture, figure

__all__ = ["arrangements_figure", "draw_sequence", "draw_steps", "equilibrium_figure", "search_figure"]


def equilibrium_figure(alpha: float) -> tuple[Picture, Any]:
    """The equilibrium curve and the diagonal, ready for :func:`draw_steps`."""
    alt = "McCabe-Thiele diagram: a staircase of stages between the equilibrium curve and two operating lines."
    picture, ax = figure(alt=alt, size=(5.2, 4.9))
    x = np.linspace(0, 1, 101)
    ax.plot(x, alpha * x / (1 + (alpha - 1) * x), color=BLUE, label=rf"equilibrium, $\alpha$ = {alpha:.3g}")
    ax.plot([0, 1], [0, 1], color=GREY, lw=0.8)
    for color, label in [(RED, "operating lines"), (GREEN, "feed line"), ("black", "stages")]:
        ax.plot([], [], color=color, lw=1.5, label=label)
    ax.set(xlim=(0, 1), ylim=(0, 1), aspect="equal")
    ax.set(xlabel="light component in the liquid, mole fraction", ylabel="light component in the vapour, mole fraction")
    ax.legend(loc="lower right")
    return picture, ax


def draw_steps(
    ax: Any, *, alpha: float, z: float, x_top: float, x_bottom: float, reflux: float, q: float = 1.0
) -> Staircase:
    """Step off a column on those axes, and return the steps."""
    steps = mccabe_thiele(alpha=alpha, z=z, x_top=x_top, x_bottom=x_bottom, reflux=reflux, q=q)
    x, y = steps.meeting
    ax.plot([x_bottom, x, x_top], [x_bottom, y, x_top], color=RED, lw=1.5)
    ax.plot([z, x], [z, y], color=GREEN)
    ax.plot(np.repeat([x_top, *steps.x], 2)[1:], np.repeat([*steps.y, steps.x[-1]], 2)[:-1], color="black", lw=0.9)
    return steps


def draw_sequence(splits: Sequence[Split], names: Sequence[str] = ascii_uppercase, ax: Any = None) -> Picture:
    """A sequence as a flowsheet. ``names`` label the products."""
    fed_with = {range(split.start, split.stop): repr(split) for split in splits}
    streams = [Stream(None, repr(splits[0]), "feed")]
    for split in splits:
        for side in (split.top, split.bottom):
            streams.append(Stream(repr(split), fed_with.get(side), names[side.start] if len(side) == 1 else ""))
    return draw_flowsheet([Unit(repr(split), "column") for split in splits], streams, ax=ax)


# Each arrangement: shells as (x, bottom, top, has a condenser, has a reboiler), then streams as corners and a label.
_FEED = ([(0, 5), (1.5, 5)], "ABC")
_ARRANGEMENTS: dict[str, tuple[list[tuple[float, float, float, bool, bool]], list[tuple[list[Any], str]]]] = {
    "Sidestream": (
        [(2, 1, 9, True, True)],
        [_FEED, ([(2, 9.7), (4, 9.7)], "A"), ([(2.5, 7), (4, 7)], "B"), ([(2, 0.3), (4, 0.3)], "C")],
    ),
    "Side rectifier": (
        [(2, 1, 9, True, True), (4.5, 3, 6.5, True, False)],
        [_FEED, ([(2, 9.7), (6, 9.7)], "A"), ([(4.5, 7.2), (6, 7.2)], "B"), ([(2, 0.3), (6, 0.3)], "C"),
         ([(2.5, 3.5), (4, 3.5)], ""), ([(4.5, 3), (4.5, 2.4), (2.5, 2.4)], "")],
    ),
    "Side stripper": (
        [(2, 1, 9, True, True), (4.5, 3.5, 7, False, True)],
        [_FEED, ([(2, 9.7), (6, 9.7)], "A"), ([(4.5, 2.8), (6, 2.8)], "B"), ([(2, 0.3), (6, 0.3)], "C"),
         ([(2.5, 6.5), (4, 6.5)], ""), ([(4.5, 7), (4.5, 7.6), (2.5, 7.6)], "")],
    ),
    "Prefractionator": (
        [(2, 3.3, 6.7, True, True), (4.5, 1, 9, True, True)],
        [_FEED, ([(4.5, 9.7), (6, 9.7)], "A"), ([(5, 5), (6, 5)], "B"), ([(4.5, 0.3), (6, 0.3)], "C"),
         ([(2, 7.4), (4, 7.4)], ""), ([(2, 2.6), (4, 2.6)], "")],
    ),
    "Petlyuk": (
        [(2, 3, 7, False, False), (4.5, 1, 9, True, True)],
        [_FEED, ([(4.5, 9.7), (6, 9.7)], "A"), ([(5, 5), (6, 5)], "B"), ([(4.5, 0.3), (6, 0.3)], "C"),
         ([(2, 7), (2, 7.6), (4, 7.6)], ""), ([(4, 6.5), (2.5, 6.5)], ""),
         ([(2, 3), (2, 2.4), (4, 2.4)], ""), ([(4, 3.5), (2.5, 3.5)], "")],
    ),
}  # fmt: skip


def arrangements_figure() -> Picture:
    """Sketches of the five complex columns for three products, showing which ends have condensers and reboilers."""
    alt = f"Sketches of five complex columns that split A, B and C: {', '.join(_ARRANGEMENTS).lower()}."
    picture, axes = figure(alt=alt, columns=5, size=(9, 3.3))
    arrow = {"arrowstyle": "-|>", "color": "black", "lw": 1, "shrinkA": 0, "shrinkB": 0}
    for ax, (title, (shells, streams)) in zip(axes, _ARRANGEMENTS.items(), strict=True):
        ax.set(title=title, xlim=(-0.4, 7), ylim=(-0.4, 10.4))
        ax.axis("off")
        for x, bottom, top, condenser, reboiler in shells:
            ax.fill([x - 0.5, x + 0.5, x + 0.5, x - 0.5], [bottom, bottom, top, top], fc="#eef3f7", ec="black")
            for present, end, y, marker, color in [
                (condenser, top, top + 0.7, "o", BLUE),
                (reboiler, bottom, bottom - 0.7, "s", RED),
            ]:
                if present:
                    ax.plot([x, x], [end, y], color="black", lw=1)
                    ax.plot(x, y, marker, color=color, ms=9, zorder=5)
        for corners, label in streams:
            ax.plot(*np.transpose(corners), color="black", lw=1)
            ax.annotate("", corners[-1], corners[-2], arrowprops=arrow)
            place = (-0.3, 5.5) if label == "ABC" else (corners[-1][0] + 0.15, corners[-1][1])
            ax.text(*place, label, va="center", fontsize=9.5)
    keys = [axes[0].plot([], [], marker, color=color)[0] for marker, color in [("o", BLUE), ("s", RED)]]
    picture.legend(keys, ["condenser", "reboiler"], loc="outside lower center", ncols=2)
    return picture


def search_figure(search: Search) -> Picture:
    """The tree of a branch-and-bound search, read from the top down, with each branch's running total."""

    def leaves(branches: Sequence[Branch]) -> int:
        return sum(leaves(branch.children) or 1 for branch in branches)

    best = " ".join(map(repr, search.splits))
    alt = f"Search tree of {search.branches} branches. The best sequence is {best}; the other branches are cut off."
    picture, ax = figure(alt=alt, size=(8, 0.8 + 0.42 * leaves(search.tree)))
    rows, order = count(), count(1)

    def place(branches: Sequence[Branch], depth: int, parent_row: int) -> None:
        for i, branch in enumerate(branches):
            row = parent_row if i == 0 else next(rows)
            color = {"pruned": GREY, "opened": BLUE, "complete": GREEN if branch.total == search.score else ORANGE}[
                branch.outcome
            ]
            pruned = branch.outcome == "pruned"
            ax.plot([depth - 0.55] * 2 + [depth], [parent_row, row, row], color=GREY, lw=1, zorder=0)
            ax.plot([depth - 1, depth - 0.55], [parent_row] * 2, color=GREY, lw=1, zorder=0)
            words = f"{next(order)}. {branch.split!r}: {branch.total:.1f}" + {
                "pruned": ", cut",
                "complete": ", whole",
            }.get(branch.outcome, "")
            box = {
                "boxstyle": "round",
                "fc": "white",
                "ec": color,
                "lw": 1 if pruned else 2,
                "ls": "--" if pruned else "-",
            }
            ax.text(depth - 0.42, row, words, va="center", fontsize=9.5, bbox=box)
            place(branch.children, depth + 1, row)

    place(search.tree, 1, next(rows))
    ax.text(0.3, 0, "feed", ha="right", va="center", bbox={"fc": "white", "ec": "white", "pad": 12})
    ax.set(xlim=(0.12, ax.dataLim.x1 + 0.5), ylim=(leaves(search.tree) - 0.4, -0.6))
    ax.axis("off")
    return picture
