"""The symbol of each kind of unit, drawn in the square from -1 to 1 with the flow from left to right."""

import math
from typing import NamedTuple, TypeAlias

__all__: list[str] = []

Line: TypeAlias = list[tuple[float, float]]


class Symbol(NamedTuple):
    half_size: tuple[int, int]
    outline: Line
    colour: str
    details: tuple[Line, ...] = ()
    holds_label: bool = False
    vessel: bool = False  # fed at the side, with an overhead and a bottoms
    turns: bool = False  # points the way of the flow


def _arc(start: int, stop: int, y: float = 0.0, height: float = 1.0) -> Line:
    angles = map(math.radians, range(start, stop + 1, 10))
    return [(math.cos(angle), y + height * math.sin(angle)) for angle in angles]


def _drum(head: float) -> Line:
    return _arc(0, 180, 1 - head, head) + _arc(180, 360, head - 1, head)


_SQUARE: Line = [(-1, -1), (1, -1), (1, 1), (-1, 1)]
_CIRCLE = _arc(0, 360)
_COIL: Line = [(-1, 0), (-0.55, 0), (-0.25, 0.45), (0.25, -0.45), (0.55, 0), (1, 0)]
_TRAYS = tuple(
    [(-1.0, y), (0.5, y)] if i % 2 else [(-0.5, y), (1.0, y)] for i, y in enumerate([-0.6, -0.3, 0, 0.3, 0.6])
)
_PACKING: Line = [(-1, 0.6), (1, 0.6), (-1, -0.6), (1, -0.6), (-1, 0.6)]
_CABIN: Line = [(-1, -1), (1, -1), (1, 0.45), (0.25, 0.72), (0.25, 1), (-0.25, 1), (-0.25, 0.72), (-1, 0.45)]
_FLAME: Line = [(-0.6, -0.85), (-0.4, -0.45), (-0.2, -0.8), (0, -0.35), (0.2, -0.8), (0.4, -0.45), (0.6, -0.85)]
_STIRRER: Line = [(0, 1), (0, -0.45), (-0.5, -0.25), (-0.5, -0.65), (0.5, -0.25), (0.5, -0.65), (0, -0.45)]
_HEADS: tuple[Line, ...] = ([(-0.86, -1), (-0.86, 1)], [(0.86, -1), (0.86, 1)])
_CAPSULE = [(y, x) for x, y in _drum(0.14)]
_GREY, _BLUE, _GREEN, _RED = "#f1f3f5", "#dcecf7", "#dcf0e6", "#fbe3d6"

SYMBOLS = {
    "block": Symbol((4, 3), _SQUARE, _GREY, holds_label=True),
    "reactor": Symbol((4, 2), _CAPSULE, _GREEN, _HEADS, holds_label=True),
    "tank": Symbol((3, 3), _drum(0.25), _GREEN, (_STIRRER,)),
    "furnace": Symbol((3, 3), _CABIN, _RED, (_FLAME, [(-1, 0), (1, 0)])),
    "column": Symbol((2, 5), _drum(0.2), _BLUE, _TRAYS, vessel=True),
    "absorber": Symbol((2, 5), _drum(0.2), _BLUE, (_PACKING,), vessel=True),
    "flash": Symbol((2, 3), _drum(0.35), _BLUE, ([(-1, -0.3), (1, -0.3)],), vessel=True),
    "heater": Symbol((2, 2), _CIRCLE, _RED, (_COIL,)),
    "cooler": Symbol((2, 2), _CIRCLE, _BLUE, (_COIL,)),
    "exchanger": Symbol((2, 2), _CIRCLE, _GREY, (_COIL,)),
    "compressor": Symbol((2, 2), [(-1, -1), (1, -0.45), (1, 0.45), (-1, 1)], _GREY, turns=True),
    "pump": Symbol((2, 2), _CIRCLE, _GREY, ([(0, 1), (1, 0), (0, -1)],), turns=True),
    "valve": Symbol((1, 1), [(-1, -0.8), (1, 0.8), (1, -0.8), (-1, 0.8)], _GREY, turns=True),
    "mixer": Symbol((1, 1), [(-1, -1), (1, 0), (-1, 1)], _GREY, turns=True),
    "splitter": Symbol((1, 1), [(-1, 0), (1, -1), (1, 1)], _GREY, turns=True),
}
