"""Three-component diagrams on a right triangle: the first fraction across, the second up, the third at the corner."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.lines import Line2D
from matplotlib.patches import Polygon

from douglas_kit.checks import Floats
from douglas_kit.synthesis.column_profiles import Profiles
from douglas_kit.synthesis.residue_curves import Curve, Products, ResidueMap
from douglas_kit.views.style import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, Picture, figure

__all__ = ["draw_map", "draw_products", "draw_profiles", "draw_triangle", "map_figure"]

_MARKERS = {"unstable node": ("o", "white"), "saddle": ("D", ORANGE), "stable node": ("o", "black")}


def draw_triangle(ax: Any, names: Sequence[str]) -> None:
    """An empty composition triangle with a line at every tenth."""
    ax.grid(False)
    ticks = np.linspace(0, 1, 6)
    ax.set(xlim=(-0.04, 1.22), ylim=(-0.11, 1.1), aspect="equal", xticks=ticks, yticks=ticks)
    ax.set(xlabel=f"mole fraction of {names[0]}", ylabel=f"mole fraction of {names[1]}")
    for side in ("left", "bottom"):
        ax.spines[side].set_bounds(0, 1)
    for share in np.arange(1, 10) / 10:
        ax.plot(
            [share, share, np.nan, 0, 1 - share],
            [0, 1 - share, np.nan, share, share],
            color="#e6e6e6",
            lw=0.7,
            zorder=0,
        )
    ax.add_patch(Polygon([(0, 0), (1, 0), (0, 1)], fill=False, edgecolor="black", lw=1, zorder=2))


def _arrow(ax: Any, x: np.ndarray, color: str) -> None:
    along = np.linalg.norm(np.diff(x, axis=0), axis=1).cumsum()
    i = int(np.searchsorted(along, along[-1] / 2))
    style = {"arrowstyle": "-|>", "color": color, "lw": 0, "shrinkA": 0, "shrinkB": 0, "mutation_scale": 13}
    ax.annotate("", x[i + 1, :2], x[i, :2], arrowprops=style)


def _spaced(curves: Sequence[Curve]) -> Sequence[Curve]:
    """Leave out any curve that runs close beside an earlier one all the way."""
    kept: list[Curve] = []
    for curve in curves:
        gaps = (np.linalg.norm(curve.x[::4, None] - other.x, axis=-1).min(axis=1).max() for other in kept)
        if all(gap > 0.04 for gap in gaps):
            kept.append(curve)
    return kept


def draw_map(ax: Any, chart: ResidueMap, *, legend: bool = True, color: str = BLUE) -> None:
    """Residue curves with arrows toward higher temperature, boundaries, and each singular point's boiling point."""
    draw_triangle(ax, chart.mixture.names)
    for curves, shade, width in [(_spaced(chart.curves), color, 0.9), (chart.boundaries, RED, 2.4)]:
        for curve in curves:
            ax.plot(*curve.x[:, :2].T, color=shade, lw=width)
            _arrow(ax, curve.x, shade)
    keys = [Line2D([], [], color=RED, lw=2.4, label="boundary")] if chart.boundaries else []
    if len(chart.two_liquids):
        keys += ax.plot(*chart.two_liquids[:, :2].T, "x", color=PURPLE, ms=6, mew=1.5, label="two liquids predicted")
    for kind, (marker, fill) in _MARKERS.items():
        x = np.array([point.x[:2] for point in chart.points if point.kind == kind]).reshape(-1, 2)
        keys += ax.plot(*x.T, marker, mfc=fill, mec="black", ms=8, zorder=5, label=kind)
    for point in chart.points:
        words = f"{point.temperature_c:.1f} °C"
        words = f"{point.name}, {words}" if point.x.max() == 1 else words
        below = point.x[1] == 0
        ax.annotate(
            words,
            point.x[:2],
            (0 if below else 8, -8 if below else 4),
            textcoords="offset points",
            ha="center" if below and point.x[0] > 0 else "left",
            va="top" if below else "bottom",
            fontsize=9,
            bbox={"facecolor": "white", "edgecolor": "none", "pad": 1, "alpha": 0.85},
            zorder=4,
        )
    if legend:
        ax.legend(handles=keys, loc="upper right")


def map_figure(chart: ResidueMap, *, color: str = BLUE) -> tuple[Picture, Any]:
    """A residue-curve map on a figure of its own, and its axes."""
    regions = "; ".join(f"from {start} to {end}" for start, end in chart.regions)
    alt = f"Residue-curve map of {', '.join(chart.mixture.names)}. Curves run {regions}."
    picture, ax = figure(alt=alt, size=(5.8, 5.4))
    draw_map(ax, chart, color=color)
    return picture, ax


def draw_products(ax: Any, feed: Floats, products: Products, color: str = GREEN) -> None:
    """A column's balance line, from its distillate (pointing up) through its feed to its bottoms (pointing down)."""
    ax.plot(*np.array([products.distillate[:2], products.bottoms[:2]]).T, "--", color=color, zorder=6)
    for x, marker, fill in [(products.distillate, "^", color), (products.bottoms, "v", color), (feed, "s", "black")]:
        ax.plot(x[0], x[1], marker, color=fill, ms=7 if marker == "s" else 10, zorder=7)


def draw_profiles(ax: Any, profiles: Profiles, feed: Floats) -> None:
    """The liquid on each stage of both sections, with the balance line between their ends."""
    ax.plot(*np.array([profiles.rectifying[0, :2], profiles.stripping[0, :2]]).T, ":", color=GREY, lw=1.2)
    ax.plot(*profiles.rectifying[:, :2].T, "o-", color=BLUE, ms=3.5, lw=1.2, label="rectifying", zorder=6)
    ax.plot(*profiles.stripping[:, :2].T, "^-", color=GREEN, ms=4, lw=1.2, label="stripping", zorder=6)
    ax.plot(feed[0], feed[1], "s", color="black", ms=6, label="feed", zorder=7)
