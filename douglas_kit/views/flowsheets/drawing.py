"""Checks the data, lays it out and puts it on the page."""

import math
import textwrap
from collections.abc import Collection, Iterable, Mapping
from functools import cache, lru_cache
from itertools import pairwise
from typing import Any

from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.font_manager import FontProperties
from matplotlib.text import Text
from matplotlib.textpath import text_to_path

from douglas_kit.checks import lookup, require
from douglas_kit.views.flowsheets.layout import Layout, lay_out
from douglas_kit.views.flowsheets.parts import Box, Caption, Link, Point, Size, Stream, Unit
from douglas_kit.views.flowsheets.symbols import SYMBOLS, Line
from douglas_kit.views.style import RED, Picture, figure

__all__ = ["describe_flowsheet", "draw_flowsheet"]

_CELL_POINTS = 7.0
_TYPE_POINTS = 9.0
_FAMILY = "DejaVu Sans"  # comes with matplotlib, so the measured widths hold everywhere
_INK, _STREAM_INK, _HIGHLIGHT_INK = "#333333", "#004f7c", "#a84700"
_LONGEST_LINE = 26


class _Label(Text):
    """Text that shrinks with the drawing, so that it fits the room kept for it in axes of any size."""

    def _rescale(self) -> None:
        points = abs(self.get_transform().get_matrix()[0, 0]) * 72 / self.axes.figure.dpi  # type: ignore[union-attr]
        size = max(1.0, _TYPE_POINTS * min(points / _CELL_POINTS, 1.2))
        if abs(float(self.get_fontsize()) - size) > 0.01:
            self.set_fontsize(size)

    def draw(self, renderer: Any) -> None:
        self._rescale()
        super().draw(renderer)


@cache
def _advance(character: str) -> float:
    def width(text: str) -> float:
        font = FontProperties(family=_FAMILY, size=_TYPE_POINTS)
        return text_to_path.get_text_width_height_descent(text, font, ismath=False)[0]

    return width(f"|{character}|") - width("||")


@lru_cache(maxsize=1024)
def _typeset(label: str) -> tuple[str, Size]:
    lines = [
        part
        for line in label.strip().splitlines()
        for part in textwrap.wrap(line, _LONGEST_LINE, break_long_words=False) or [""]
    ]
    width = max((sum(_advance(character) for character in line) for line in lines), default=0.0)
    size = math.ceil(1.04 * width / _CELL_POINTS), math.ceil(1.2 * _TYPE_POINTS * len(lines) / _CELL_POINTS - 0.15)
    return "\n".join(lines), size


def _read(units: Iterable[Any], streams: Iterable[Any]) -> tuple[list[Unit], list[Stream]]:
    def build(kind: Any, item: Any) -> Any:
        return kind(**item) if isinstance(item, Mapping) else kind(item) if isinstance(item, str) else kind(*item)

    made, pipes = [build(Unit, item) for item in units], [build(Stream, item) for item in streams]
    names = {unit.name: unit for unit in made}
    require(bool(made), "a flowsheet needs at least one unit")
    for unit in made:
        lookup(SYMBOLS, unit.kind, "kind of unit")
        require(names[unit.name] is unit, f"two units are named {unit.name!r}")
    squares = [tuple(unit.at) for unit in made if unit.at is not None]
    require(len(set(squares)) in (0, len(made)), "give every unit its own at=(column, row), or none of them")
    for stream in pipes:
        ends = [end for end in (stream.source, stream.destination) if end is not None]
        require(bool(ends), f"stream {stream.name or stream.label!r} has neither a source nor a destination")
        for end in ends:
            lookup(names, end, "unit")
        for wish in (stream.leaves, stream.enters):
            lookup(dict.fromkeys([None, "top", "bottom", "side"]), wish, "place for a stream")
    return made, pipes


def _links(units: list[Unit], streams: list[Stream]) -> tuple[Link, ...]:
    number: dict[str | None, int] = {unit.name: i for i, unit in enumerate(units)}
    leaves = [stream.leaves for stream in streams]
    for unit in (unit for unit in units if SYMBOLS[unit.kind].vessel):
        outlets = [i for i, stream in enumerate(streams) if stream.source == unit.name]
        for place, end in [("top", 0), ("bottom", -1)]:
            free = [i for i in outlets if leaves[i] is None]
            if free and len(outlets) > 1 and all(leaves[i] != place for i in outlets):
                leaves[free[end]] = place
    return tuple(
        Link(number.get(stream.source), number.get(stream.destination), place, stream.enters)
        for stream, place in zip(streams, leaves, strict=True)
    )


def describe_flowsheet(units: Iterable[Any], streams: Iterable[Any]) -> str:
    """The flowsheet in words, for a reader who cannot see it.

    >>> describe_flowsheet(["Plant"], [(None, "Plant", "Toluene"), ("Plant", None, "Benzene")])
    'Flowsheet. Toluene enters Plant. Benzene leaves Plant.'
    """
    made, pipes = _read(units, streams)
    title = {unit.name: " ".join((unit.label or unit.name).split()) for unit in made}
    sentences = ["Flowsheet."]
    for source, destination, label, *_ in pipes:
        label = " ".join(label.split())
        if source is None and destination is not None:
            sentences.append(f"{label or 'A feed'} enters {title[destination]}.")
        elif source is not None and destination is None:
            sentences.append(f"{label or 'A product'} leaves {title[source]}.")
        elif source is not None and destination is not None:
            sentences.append(f"{title[source]} feeds {title[destination]}{f' ({label})' if label else ''}.")
    joined = {end for stream in pipes for end in stream[:2]}
    return " ".join(sentences + [f"{words} stands alone." for name, words in title.items() if name not in joined])


def _fitted(line: Line, body: Box, facing: Point) -> Line:
    x, y = (body.left + body.right) / 2, (body.bottom + body.top) / 2
    turned = ((u * facing[0] - v * facing[1], u * facing[1] + v * facing[0]) for u, v in line)
    return [(x + u * (body.right - x), y + v * (body.top - y)) for u, v in turned]


def _touch(port: Point, outside: Point, outline: Line) -> tuple[float, float]:
    """Where a line through a port meets the symbol, which may lie inside the symbol's box."""
    along, across = (0, 1) if port[1] == outside[1] else (1, 0)
    hits = [
        a[along] + (b[along] - a[along]) * (port[across] - a[across]) / (b[across] - a[across])
        for a, b in pairwise([*outline, outline[0]])
        if a[across] != b[across] and (a[across] - port[across]) * (b[across] - port[across]) <= 1e-9
    ]
    hit = min(hits, key=lambda value: abs(value - outside[along]), default=port[along])
    return (hit, port[1]) if along == 0 else (port[0], hit)


def _pieces(line: Line, runs: list[Box]) -> list[Line]:
    """A line broken wherever it passes vertically under a horizontal run."""
    pieces = [[line[0]]]
    for (x, y0), (x1, y1) in pairwise(line):
        gap = math.copysign(0.5, y1 - y0)
        heights = [run.top for run in runs if run.left < x < run.right and min(y0, y1) < run.top < max(y0, y1)]
        for y in sorted(heights, reverse=y1 < y0):
            pieces[-1].append((x, y - gap))
            pieces.append([(x, y + gap)])
        pieces[-1].append((x1, y1))
    return pieces


def _write(ax: Any, text: str, caption: Caption, colour: str) -> None:
    box, (lean_x, lean_y) = caption
    x, across = [((box.left + box.right) / 2, "center"), (box.right, "right"), (box.left, "left")][lean_x]
    y, upright = [((box.bottom + box.top) / 2, "center"), (box.top, "top"), (box.bottom, "bottom")][lean_y]
    look: Any = {"ha": across, "va": upright, "family": _FAMILY, "size": _TYPE_POINTS}
    label = _Label(x, y, text, color=colour, parse_math=False, linespacing=1.15, clip_on=False, **look)
    label.set_in_layout(False)
    ax.add_artist(label)


def _draw_units(ax: Any, units: list[Unit], layout: Layout, marked: list[bool]) -> list[Line]:
    outlines, details = [], []
    for unit, body, facing in zip(units, layout.bodies, layout.facings, strict=True):
        symbol = SYMBOLS[unit.kind]
        facing = facing if symbol.turns else (1, 0)
        outlines.append(_fitted(symbol.outline, body, facing))
        details += [_fitted(line, body, facing) for line in symbol.details]
    look: Any = {
        "facecolors": [SYMBOLS[unit.kind].colour for unit in units],
        "edgecolors": [RED if mark else _INK for mark in marked],
        "linewidths": [2.2 if mark else 1.1 for mark in marked],
    }
    ax.add_collection(PolyCollection(outlines, zorder=2, **look), autolim=False)
    ax.add_collection(LineCollection(details, colors=_INK, linewidths=0.7, zorder=2.1), autolim=False)
    return outlines


def _draw_streams(
    ax: Any, streams: list[Stream], links: tuple[Link, ...], layout: Layout, outlines: list[Line], marked: list[bool]
) -> None:
    runs = [Box.spanning(a, b) for path in layout.paths.values() for a, b in pairwise(path) if a[1] == b[1]]
    pieces: list[Line] = []
    owners: list[int] = []
    heads = []
    for number, link in enumerate(links):
        path = layout.paths[number]
        line: Line = list(path)
        if link.source is not None:
            line[0] = _touch(path[0], path[1], outlines[link.source])
        if link.destination is not None:
            line[-1] = _touch(path[-1], path[-2], outlines[link.destination])
        x, y = line[-1]
        u, v = ((a - b) / math.dist(line[-1], line[-2]) for a, b in zip(line[-1], line[-2], strict=True))
        heads.append([(x, y), (x - u + 0.38 * v, y - v - 0.38 * u), (x - u - 0.38 * v, y - v + 0.38 * u)])
        line[-1] = x - 0.8 * u, y - 0.8 * v
        pieces += _pieces(line, runs)
        owners += [number] * (len(pieces) - len(owners))
    if streams:
        colours = [RED if mark else _INK for mark in marked]
        look: Any = {
            "colors": [colours[i] for i in owners],
            "linewidths": [2.0 if marked[i] else 1.1 for i in owners],
            "linestyles": ["dashed" if streams[i].dashed else "solid" for i in owners],
        }
        ax.add_collection(LineCollection(pieces, zorder=1, joinstyle="miter", **look), autolim=False)
        ax.add_collection(PolyCollection(heads, facecolors=colours, linewidths=0, zorder=2.2), autolim=False)


def draw_flowsheet(
    units: Iterable[Any],
    streams: Iterable[Any],
    *,
    highlight: Collection[Any] = (),
    alt: str | None = None,
    ax: Any = None,
    columns: int | None = None,
) -> Picture:
    """Lay out a flowsheet of up to about twenty units, draw it, and return the figure.

    Each unit is a :class:`Unit`, and each stream a :class:`Stream`; tuples or dictionaries of their fields do as well.
    List the units roughly in the order of flow: the first that has a feed goes at the left. ``highlight`` holds names
    of units, names of streams, or ``(source, destination)`` pairs. ``alt`` defaults to a description of every
    connection. ``columns`` limits the units abreast; by default the plant is folded to fit a notebook's width.

    With ``ax``, the drawing and its type are scaled to fit those axes, and the figure's alt text is left alone.
    Layouts are remembered, so drawing the same plant with new numbers is quick.

    >>> picture = draw_flowsheet(
    ...     [("Reactor", "reactor"), ("Column", "column")],
    ...     [(None, "Reactor", "A"), ("Reactor", "Column"), ("Column", "Reactor", "Recycle"), ("Column", None, "B")],
    ... )
    >>> picture.alt
    'Flowsheet. A enters Reactor. Reactor feeds Column. Column feeds Reactor (Recycle). B leaves Column.'
    """
    made, pipes = _read(units, streams)
    require(columns is None or columns >= 1, "columns must be 1 or more")
    wanted = {highlight} if isinstance(highlight, str) else set(highlight)
    keys = [{stream.name, stream[:2]} - {""} for stream in pipes]
    if unknown := wanted.difference((unit.name for unit in made), *keys):
        raise ValueError(f"cannot highlight {unknown.pop()!r}: no unit or stream has that name")
    marked_units, marked_streams = [unit.name in wanted for unit in made], [bool(key & wanted) for key in keys]

    links = _links(made, pipes)
    titles = [_typeset(unit.name if unit.label is None else unit.label) for unit in made]
    labels = [_typeset(stream.label) for stream in pipes]
    fixed = tuple((unit.at[0], -unit.at[1]) for unit in made if unit.at is not None) or None
    kinds = tuple(unit.kind for unit in made)
    layout = lay_out(kinds, links, tuple(s for _, s in titles), tuple(s for _, s in labels), fixed, columns)

    left, bottom, right, top = layout.bounds
    if ax is None:
        inches = max(1.0, min(1.15, 90 / (right - left))) * _CELL_POINTS / 72  # small plants are drawn a little larger
        size = (right - left) * inches, (top - bottom) * inches
        picture, ax = figure(alt=alt or describe_flowsheet(made, pipes), size=size)
        picture.set_layout_engine("none")
        ax.set_position((0, 0, 1, 1))
    ax.set(xlim=(left, right), ylim=(bottom, top), aspect="equal")
    ax.set_axis_off()
    outlines = _draw_units(ax, made, layout, marked_units)
    _draw_streams(ax, pipes, links, layout, outlines, marked_streams)
    for (text, _), caption, mark in zip(titles, layout.unit_captions, marked_units, strict=True):
        if caption:
            _write(ax, text, caption, _HIGHLIGHT_INK if mark else "black")
    for number, caption in layout.stream_captions.items():
        _write(ax, labels[number][0], caption, _HIGHLIGHT_INK if marked_streams[number] else _STREAM_INK)
    return ax.figure
