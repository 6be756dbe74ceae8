"""Shortest lines along a grid, with few bends and few crossings."""

import heapq
import math
from dataclasses import dataclass, field
from itertools import pairwise

from douglas_kit.views.flowsheets.parts import DOWN, LEFT, RIGHT, UP, Box, Point

__all__: list[str] = []

_ONWARD = {RIGHT: (RIGHT, UP, DOWN), LEFT: (LEFT, UP, DOWN), UP: (UP, LEFT, RIGHT), DOWN: (DOWN, LEFT, RIGHT)}


@dataclass
class Grid:
    """The page so far. ``bend``, ``crossing`` and ``overlap`` are costs in cells of length."""

    bounds: Box
    bend: float
    crossing: float
    overlap: float = math.inf
    blocked: set[Point] = field(default_factory=set)
    crowded: set[Point] = field(default_factory=set)
    used: dict[Point, int] = field(default_factory=dict)  # 1: a horizontal line passes, 2: a vertical one, 3: both

    def route(
        self, starts: dict[tuple[Point, Point], float], goals: dict[tuple[Point, Point], float]
    ) -> tuple[float, list[Point]] | None:
        """The cheapest path (by A*) between states, each a point and a direction of travel with its own cost."""
        left, bottom, right, top = self.bounds
        target = Box.enclosing([Box.spanning(point, point) for point, _ in goals])
        blocked, crowded, used = self.blocked, self.crowded, self.used
        before: dict[tuple[Point, Point], tuple[Point, Point] | None] = {}
        queue: list = [(cost, cost, state, None) for state, cost in starts.items()]
        heapq.heapify(queue)
        while queue:
            _, cost, state, previous = heapq.heappop(queue)
            if not state:
                path = []
                while previous:
                    path.append(previous[0])
                    previous = before[previous]
                return cost, path[::-1]
            if state in before:
                continue
            before[state] = previous
            if state in goals:
                heapq.heappush(queue, (cost + goals[state], cost + goals[state], (), state))
            (x0, y0), heading = state
            for direction in _ONWARD[heading][: 3 if previous else 1]:
                x, y = point = x0 + direction[0], y0 + direction[1]
                onward = point, direction
                if point in blocked and onward not in goals or onward in before:
                    continue
                if not (left <= x <= right and bottom <= y <= top):
                    continue
                total = cost + (1.6 if point in crowded else 1.0) + (self.bend if direction != heading else 0.0)
                if point in used:
                    total += self.overlap if used[point] & (1 if direction[0] else 2) else self.crossing
                if total < math.inf:
                    across = max(target.left - x, x - target.right, 0)
                    along = max(target.bottom - y, y - target.top, 0)
                    estimate = across + along + (self.bend if (along if direction[0] else across) else 0.0)
                    heapq.heappush(queue, (total + estimate, total, onward, state))
        return None

    def lay(self, path: list[Point]) -> None:
        for a, b in pairwise(path):
            for point in (a, b):
                self.used[point] = self.used.get(point, 0) | (1 if a[1] == b[1] else 2)


def corners(path: list[Point]) -> list[Point]:
    """The ends of a path and the points at which it turns."""
    turns = [b for a, b, c in zip(path, path[1:], path[2:], strict=False) if a[0] != c[0] and a[1] != c[1]]
    return [path[0], *turns, path[-1]]
