"""One unit about its own centre: the size of its symbol, its ports, its label, and its feeds and products."""

import math
from itertools import count, pairwise
from typing import NamedTuple

from douglas_kit.views.flowsheets.parts import (
    DOWN,
    LEFT,
    RIGHT,
    SIDES,
    UP,
    Box,
    Caption,
    Point,
    Size,
    beside,
    opposite,
    step,
)
from douglas_kit.views.flowsheets.sketching import End
from douglas_kit.views.flowsheets.symbols import SYMBOLS

__all__: list[str] = []

STUB = 2  # a line leaves a unit straight for this many cells, which leaves room for an arrowhead


class Footprint(NamedTuple):
    body: Box
    facing: Point
    ports: dict[End, Point]
    tips: dict[End, Point]  # the far ends of feeds and products
    caption: Caption | None
    stream_captions: dict[int, Caption]
    extent: Box


def _lanes(ends: list[End], sizes: tuple[Size, ...], slack: int) -> dict[End, int]:
    """Offsets along one side, far enough apart for the labels, with the straightest stream in the middle."""
    ends = sorted(ends, key=lambda end: end.order)
    if not ends:
        return {}
    axis = 1 if ends[0].side[0] else 0
    room = [max(2, sizes[end.stream][axis] + 0.8) if end.terminal else 2 + slack // 2 * 2 for end in ends]
    offsets = [0]
    for a, b in pairwise(room):
        offsets.append(offsets[-1] + math.ceil((a + b) / 2))
    straight = [offset for offset, end in zip(offsets, ends, strict=True) if end.order == 0]
    middle = straight[0] if straight else offsets[-1] // 2
    lanes = {end: offset - middle for end, offset in zip(ends, offsets, strict=True)}
    if axis:  # streams that belong at the top or the bottom of a vessel
        for sign in (1, -1):
            outer = [end for end in ends if end.order * sign > 5]
            shift = max([0, *(2 - sign * lanes[end] for end in outer)])
            lanes |= {end: lanes[end] + sign * shift for end in outer}
    return lanes


def _own_caption(body: Box, size: Size, vessel: bool, obstacles: list[Box]) -> Caption:
    for push in count():
        sides = (RIGHT, LEFT, DOWN, UP) if vessel else (DOWN, UP, RIGHT, LEFT)
        options = [beside(side[0] * body.right, side[1] * body.top, side, size) for side in sides]
        for x, y in [(1, 1), (1, -1), (-1, 1), (-1, -1)]:
            options.append(beside(x * (body.right + push), y * (size[1] / 2 + 1 + push), (x, 0), size))
        for caption in options:
            if not any(caption.box.padded(0.3).meets(box) for box in obstacles):
                return caption
    raise AssertionError


def footprint(kind: str, size: Size, ends: list[End], stream_sizes: tuple[Size, ...], slack: int) -> Footprint:
    symbol = SYMBOLS[kind]
    half = list(symbol.half_size)
    if symbol.holds_label:
        half = [max(half[0], math.ceil(size[0] * 0.56 + 0.4)), max(half[1], math.ceil(size[1] / 2 + 0.5))]
    lanes: dict[End, int] = {}
    for side in SIDES:
        lanes |= _lanes([end for end in ends if end.side == side], stream_sizes, slack)
    for end, offset in lanes.items():
        axis = 1 if end.side[0] else 0
        half[axis] = max(half[axis], abs(offset) + 1)
    if kind in ("mixer", "splitter") and max(half) > 1:
        half = [max(2, cells) for cells in half]
    body = Box(-half[0], -half[1], half[0], half[1])
    ports = {
        end: (end.side[0] * half[0], offset) if end.side[0] else (offset, end.side[1] * half[1])
        for end, offset in lanes.items()
    }

    tips: dict[End, Point] = {}
    captions: dict[int, Caption] = {}
    for end in sorted((end for end in ends if end.terminal), key=lambda end: abs(end.side[1])):
        for length in count(STUB + 1):
            tips[end] = step(ports[end], end.side, length)
            caption = beside(*tips[end], end.side, stream_sizes[end.stream])
            if not any(caption.box.padded(0.3).meets(other.box) for other in captions.values()):
                break
        if stream_sizes[end.stream][0]:
            captions[end.stream] = caption
    boxes = [caption.box for caption in captions.values()]
    boxes += [Box.spanning(ports[end], tip) for end, tip in tips.items()]

    own = None
    if size[0] and symbol.holds_label:
        own = Caption(Box.around(0, 0, size))
    elif size[0]:
        rays = [Box.spanning(port, step(port, end.side, 999)) for end, port in ports.items() if not end.terminal]
        own = _own_caption(body, size, symbol.vessel, boxes + rays)
    leading = sorted(ends, key=lambda end: (end.outlet != (kind == "mixer"), end.terminal))
    facing = RIGHT if not leading else leading[0].side if leading[0].outlet else opposite(leading[0].side)
    stubs = [Box.spanning(port, step(port, end.side)) for end, port in ports.items()]
    extent = Box.enclosing([body, *boxes, *stubs, *([own.box] if own else [])])
    return Footprint(body, facing, ports, tips, own, captions, extent)
