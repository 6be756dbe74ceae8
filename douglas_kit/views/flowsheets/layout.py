"""The finished layout: units spaced to fit their labels, lines routed, and a free place found for every label."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from douglas_kit.views.flowsheets.footprints import STUB, Footprint, footprint
from douglas_kit.views.flowsheets.parts import (
    DOWN,
    LEFT,
    RIGHT,
    UP,
    Box,
    Caption,
    Link,
    Point,
    Size,
    beside,
    opposite,
    step,
)
from douglas_kit.views.flowsheets.routing import Grid, corners
from douglas_kit.views.flowsheets.sketching import Sketch, sketch

__all__: list[str] = []

_PAGE_CELLS = 100
_MOST_COLUMNS = 7


class Layout(NamedTuple):
    bodies: list[Box]
    facings: list[Point]
    unit_captions: list[Caption | None]
    paths: dict[int, list[Point]]
    stream_captions: dict[int, Caption]
    bounds: Box


def _centres(
    plan: Sketch, prints: list[Footprint], links: tuple[Link, ...], sizes: tuple[Size, ...], slack: int
) -> list[Point]:
    """Columns and rows pushed apart until the footprints, and the labels between them, have room."""
    squares = plan.squares
    labelled: dict[tuple[int, int], Size] = {}
    for (source, destination, _, _), size in zip(links, sizes, strict=True):
        if source is not None and destination is not None:
            for pair in [(source, destination), (destination, source)]:
                labelled[pair] = max(size, labelled.get(pair, size))

    xs: dict[int, int] = {}
    for column in sorted({x for x, _ in squares}):
        least = [max(xs.values(), default=0) + 6.0]
        for b in (unit for unit, square in enumerate(squares) if square[0] == column):
            for a in (unit for unit, square in enumerate(squares) if square[0] < column):
                start, label = xs[squares[a][0]] + slack, labelled.get((a, b), (0, 0))[0]
                least.append(start + prints[a].body.right - prints[b].body.left + 2 * STUB)
                if squares[a][1] == squares[b][1]:
                    least.append(start + prints[a].extent.right - prints[b].extent.left + 2.5)
                    least.append(start + prints[a].body.right - prints[b].body.left + label + 2)
        xs[column] = math.ceil(max(least))

    ys: dict[int, int] = {}
    floor = 0.0
    for row in sorted({y for _, y in squares}, reverse=True):
        members = [unit for unit, square in enumerate(squares) if square[1] == row]
        between = [size[1] for (a, b), size in labelled.items() if squares[a][1] == row and squares[b][1] > row]
        gap = 3 + max([0, *between]) + slack
        ys[row] = math.floor(floor - gap - max(prints[unit].extent.top for unit in members))
        floor = ys[row] + min(prints[unit].extent.bottom for unit in members)
    return [(xs[x], ys[y]) for x, y in squares]


def _places(path: list[Point], size: Size) -> Iterator[tuple[float, Caption]]:
    """Places for a label along a line, each with a cost: the middle of a long horizontal run is best."""
    for a, b in pairwise(path):
        axis = 0 if a[1] == b[1] else 1
        low, high = sorted((a[axis], b[axis]))
        overhang = max(0, size[axis] - (high - low))
        for twice in range(2 * low + 2, 2 * high - 1):
            along = twice / 2
            cost = 0.1 * abs(along - (low + high) / 2) - 0.03 * (high - low) + overhang + 1.5 * axis
            x, y = (a[0], along) if axis else (along, a[1])
            for extra, side in enumerate((RIGHT, LEFT) if axis else (UP, DOWN)):
                yield cost + 0.3 * extra, beside(x, y, side, size, gap=0.6 if axis else 0.45)


def _place(path: list[Point], size: Size, taken: list[Box], lines: list[Box], page: Box) -> Caption | None:
    own = [Box.spanning(a, b) for a, b in pairwise(path)]
    best, least = None, math.inf
    for cost, caption in sorted(_places(path, size)):
        if cost >= least:
            break
        box = caption.box.padded(0.35)
        if not any(box.meets(other) for other in (*taken, *lines, *own)):
            # Close to another line or label, a label might be read as belonging to it.
            cost += 1.5 * sum(box.padded(0.6).meets(other) for other in (*taken, *lines))
            cost += 0.5 * (max(0, page.left - box.left) + max(0, box.right - page.right))
            if cost < least:
                best, least = caption, cost
    return best


def _finish(prints: list[Footprint], centres: list[Point], sizes: tuple[Size, ...], slack: int) -> Layout | None:
    """Route and label the streams, shortest first. None if one of them finds no room."""
    bodies = [shape.body.moved(*centre) for shape, centre in zip(prints, centres, strict=True)]
    own = [shape.caption and shape.caption.moved(*centre) for shape, centre in zip(prints, centres, strict=True)]
    page = Box.enclosing([shape.extent.moved(*centre) for shape, centre in zip(prints, centres, strict=True)])
    paths: dict[int, list[Point]] = {}
    captions: dict[int, Caption] = {}
    ports: dict[int, dict[bool, tuple[Point, Point]]] = {}
    lines: dict[int, list[Box]] = {}
    for shape, centre in zip(prints, centres, strict=True):
        captions |= {stream: caption.moved(*centre) for stream, caption in shape.stream_captions.items()}
        for end, offset in shape.ports.items():
            port = step(centre, offset)
            tip = step(centre, shape.tips[end]) if end.terminal else step(port, end.side, STUB)
            lines.setdefault(end.stream, []).append(Box.spanning(port, tip))
            if end.terminal:
                paths[end.stream] = [port, tip] if end.outlet else [tip, port]
            else:
                ports.setdefault(end.stream, {})[end.outlet] = port, end.side

    grid = Grid(page.padded(8 + 2 * slack), bend=4.0, crossing=8.0)
    taken = [*bodies, *(caption.box for caption in (*own, *captions.values()) if caption)]

    def block(box: Box) -> None:
        grid.blocked.update(box.padded(0.5).points())
        grid.crowded.update(box.padded(1.5).points())

    for box in taken:
        block(box)
    for body in bodies:
        grid.blocked.update(body.padded(STUB - 1).points())
    for stubs in lines.values():
        grid.blocked.update(point for stub in stubs for point in stub.points())

    for stream in sorted(ports, key=lambda stream: math.dist(ports[stream][True][0], ports[stream][False][0])):
        (start, out), (stop, back) = ports[stream][True], ports[stream][False]
        grid.blocked -= {step(start, out, STUB), step(stop, back, STUB)}
        found = grid.route({(step(start, out), out): 0.0}, {(step(stop, back), opposite(back)): 0.0})
        if found is None:
            return None
        grid.lay(found[1])
        path = paths[stream] = corners([start, *found[1], stop])
        del lines[stream]
        if sizes[stream][0]:
            caption = _place(path, sizes[stream], taken, [box for boxes in lines.values() for box in boxes], page)
            if caption is None:
                return None
            captions[stream] = caption
            taken.append(caption.box)
            block(caption.box)
        lines[stream] = [Box.spanning(a, b) for a, b in pairwise(path)]
        grid.crowded.update(point for box in lines[stream] for point in box.padded(1).points())
    bounds = Box.enclosing(taken + [box for boxes in lines.values() for box in boxes]).padded(1)
    return Layout(bodies, [shape.facing for shape in prints], own, paths, captions, bounds)


@lru_cache(maxsize=128)
def lay_out(
    kinds: tuple[str, ...],
    links: tuple[Link, ...],
    unit_sizes: tuple[Size, ...],
    stream_sizes: tuple[Size, ...],
    fixed: tuple[Point, ...] | None,
    columns: int | None,
) -> Layout:
    """Only the sizes of the labels matter here, so an explorer that changes their numbers reuses the layout."""

    def spaced(plan: Sketch, slack: int) -> tuple[list[Footprint], list[Point]]:
        parts = zip(kinds, unit_sizes, plan.ends, strict=True)
        prints = [footprint(kind, size, ends, stream_sizes, slack) for kind, size, ends in parts]
        return prints, _centres(plan, prints, links, stream_sizes, slack)

    limit = columns or min(_MOST_COLUMNS, len(kinds))
    while True:
        plan = sketch(kinds, links, limit, fixed)
        page = Box.enclosing([shape.extent.moved(*centre) for shape, centre in zip(*spaced(plan, 0), strict=True)])
        width, used = page.right - page.left, len({x for x, _ in plan.squares})
        if columns or fixed or width <= _PAGE_CELLS or used <= 3:
            break
        limit = max(3, min(used - 1, math.ceil(used * _PAGE_CELLS / width)))
    for slack in (0, 1, 2, 4, 6, 9, 14, 20, 30):
        if layout := _finish(*spaced(plan, slack), stream_sizes, slack):
            return layout
    raise ValueError("no room was found for every stream and label; shorten the labels or draw the plant in parts")
