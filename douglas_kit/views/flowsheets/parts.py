"""What a flowsheet is made of, and the small geometry that the layout steps share.

Lengths are in cells of a square grid, with y upwards. Every line runs along the grid.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple, TypeAlias

__all__ = ["Stream", "Unit"]

Point: TypeAlias = tuple[int, int]
Size: TypeAlias = tuple[int, int]

RIGHT, LEFT, UP, DOWN = SIDES = (1, 0), (-1, 0), (0, 1), (0, -1)


class Unit(NamedTuple):
    """A piece of equipment, or a whole section of a plant.

    ``kind`` is block, reactor, tank, furnace, column, absorber, flash, heater, cooler, exchanger, compressor, pump,
    valve, mixer or splitter. ``label`` may have several lines; it defaults to the name, and ``""`` shows nothing.
    ``at=(column, row)``, counted from the top left, overrides the automatic layout: give it for all units or none.
    An exchanger passes its first listed inlet to its first listed outlet, and its second to its second.
    """

    name: str
    kind: str = "block"
    label: str | None = None
    at: tuple[int, int] | None = None


class Stream(NamedTuple):
    """An arrow between two named units. A feed has no ``source`` and a product no ``destination``.

    A column, absorber or flash sends the first of its outlets overhead and the last to the bottom. ``leaves`` and
    ``enters`` ("top", "bottom" or "side") say otherwise, for any kind of unit. ``name`` is for highlighting.
    """

    source: str | None
    destination: str | None
    label: str = ""
    leaves: str | None = None
    enters: str | None = None
    name: str = ""
    dashed: bool = False


class Link(NamedTuple):
    """A stream as the layout sees it: units by number, and no words."""

    source: int | None
    destination: int | None
    leaves: str | None
    enters: str | None


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    @classmethod
    def around(cls, x: float, y: float, size: tuple[float, float]) -> "Box":
        return cls(x - size[0] / 2, y - size[1] / 2, x + size[0] / 2, y + size[1] / 2)

    @classmethod
    def spanning(cls, a: Point, b: Point) -> "Box":
        return cls(min(a[0], b[0]), min(a[1], b[1]), max(a[0], b[0]), max(a[1], b[1]))

    @classmethod
    def enclosing(cls, boxes: "list[Box]") -> "Box":
        left, bottom, right, top = zip(*boxes, strict=True)
        return cls(min(left), min(bottom), max(right), max(top))

    def moved(self, x: float, y: float) -> "Box":
        return Box(self.left + x, self.bottom + y, self.right + x, self.top + y)

    def padded(self, margin: float) -> "Box":
        return Box(self.left - margin, self.bottom - margin, self.right + margin, self.top + margin)

    def meets(self, other: "Box") -> bool:
        return (
            self.left < other.right and other.left < self.right and self.bottom < other.top and other.bottom < self.top
        )

    def points(self) -> Iterator[Point]:
        for x in range(math.ceil(self.left), math.floor(self.right) + 1):
            for y in range(math.ceil(self.bottom), math.floor(self.top) + 1):
                yield x, y


class Caption(NamedTuple):
    """The room kept for a label. ``lean`` points at what it names, and the text is pushed that way."""

    box: Box
    lean: Point = (0, 0)

    def moved(self, x: float, y: float) -> "Caption":
        return Caption(self.box.moved(x, y), self.lean)


def step(point: Point, direction: Point, cells: int = 1) -> Point:
    return point[0] + direction[0] * cells, point[1] + direction[1] * cells


def opposite(direction: Point) -> Point:
    return -direction[0], -direction[1]


def beside(x: float, y: float, direction: Point, size: Size, gap: float = 0.4) -> Caption:
    """Room for a label just beyond a point."""
    x, y = x + direction[0] * (gap + size[0] / 2), y + direction[1] * (gap + size[1] / 2)
    return Caption(Box.around(x, y, size), opposite(direction))
