"""A rough plan, made before any size is known: each unit's square, and the side at which each stream meets it."""

from collections import Counter
from functools import lru_cache
from typing import NamedTuple

from douglas_kit.views.flowsheets.parts import DOWN, LEFT, RIGHT, SIDES, UP, Box, Link, Point, opposite, step
from douglas_kit.views.flowsheets.placing import placements
from douglas_kit.views.flowsheets.routing import Grid
from douglas_kit.views.flowsheets.symbols import SYMBOLS

__all__: list[str] = []

_PITCH = 4
_SHORTLIST = 6


class End(NamedTuple):
    """Where a stream meets a unit. ``order`` ranks the ends along one side, and is 0 for a line that runs straight."""

    stream: int
    outlet: bool
    side: Point
    order: float
    terminal: bool


class Sketch(NamedTuple):
    cost: float
    squares: list[Point]
    ends: list[list[End]]


def _side_costs(
    kind: str, wish: str | None, outlet: bool, ends: list[End], partner: int | None, terminal: bool = False
) -> dict[Point, float]:
    """What it costs to use each side that is allowed, given the streams already attached."""
    symbol = SYMBOLS[kind]
    taken = Counter(end.side for end in ends)
    pole = {"top": UP, "bottom": DOWN}.get(wish or "")
    if pole and not (symbol.vessel and (not outlet or taken[pole])):
        return {pole: 0.0}
    costs = {}
    for side in (LEFT, RIGHT) if symbol.vessel or wish == "side" else SIDES:
        cost = taken[side] * (3.0 if symbol.holds_label or symbol.vessel else 14.0)
        cost += 5.0 * any(end.side == side and end.outlet != outlet for end in ends)
        cost += 4.0 * any(end.side == side and end.terminal for end in ends) * (not terminal)
        if kind == "exchanger":  # each of its two streams runs straight through, across the other
            cost += 20.0 * any((end.side == opposite(side)) != (end.stream == partner) for end in ends)
        if any(end.side == opposite(side) and end.outlet != outlet for end in ends):
            cost -= 6.0 if kind in ("compressor", "pump", "valve", "exchanger") else 0.5
        costs[side] = 6.0 + cost + (3.0 + 9.0 * (side == UP) if kind == "furnace" and side[1] else 0.0)
    return costs


def _order(kind: str, wish: str | None, path: list[Point]) -> float:
    if SYMBOLS[kind].vessel and wish in ("top", "bottom"):
        return 9.0 if wish == "top" else -9.0
    axis = 1 if path[0][1] == path[1][1] else 0
    return next(((point[axis] - path[0][axis]) / i for i, point in enumerate(path) if point[axis] != path[0][axis]), 0)


def _terminal_side(kind: str, link: Link, ends: list[End], partner: int | None, centre: Point, grid: Grid) -> Point:
    outlet = link.destination is None
    costs = _side_costs(kind, link.leaves if outlet else link.enters, outlet, ends, partner, terminal=True)
    leftward = any(end.side == (LEFT if end.outlet else RIGHT) and not end.terminal for end in ends)
    natural = RIGHT if outlet != leftward else LEFT
    for side in costs:
        alike = sum(end.side == side and end.terminal and end.outlet == outlet for end in ends)
        if side[0] and (SYMBOLS[kind].holds_label or SYMBOLS[kind].vessel or kind in ("mixer", "splitter")):
            costs[side] -= alike * (3.0 if SYMBOLS[kind].holds_label or SYMBOLS[kind].vessel else 14.0)
        costs[side] += 0.0 if side == natural else 2.5 if side == opposite(natural) else 1.0 if side == UP else 1.2
        costs[side] += 4.0 * any(end.side == side and (side[1] or not end.terminal) for end in ends)
        costs[side] += 1.5 * (step(centre, side, 2) in grid.used)
    return min(costs, key=lambda side: costs[side])


def _connect(kinds: tuple[str, ...], links: tuple[Link, ...], squares: list[Point], cost: float) -> Sketch:
    centres = [(x * _PITCH, y * _PITCH) for x, y in squares]
    bounds = Box.enclosing([Box.spanning(centre, centre) for centre in centres]).padded(3)
    grid = Grid(bounds, bend=1.5, crossing=5.0, overlap=4.0, blocked=set(centres))
    ends: list[list[End]] = [[] for _ in kinds]

    def partner(number: int, unit: int) -> int | None:
        inlets = [i for i, link in enumerate(links) if link.destination == unit]
        outlets = [i for i, link in enumerate(links) if link.source == unit]
        return dict([*zip(inlets, outlets, strict=False), *zip(outlets, inlets, strict=False)]).get(number)

    def attach_terminal(number: int, link: Link) -> None:
        unit = link.destination if link.source is None else link.source
        assert unit is not None
        side = _terminal_side(kinds[unit], link, ends[unit], partner(number, unit), centres[unit], grid)
        order = _order(kinds[unit], link.leaves or link.enters, [(0, 0), side]) or 0.01 / (number + 1)
        ends[unit].append(End(number, link.destination is None, side, order, True))
        grid.lay([centres[unit], step(centres[unit], side)])

    def priority(number: int) -> float:
        source, destination, leaves, enters = links[number]
        if source is None or destination is None:
            return (
                0.0 if destination is not None and squares[destination] == (0, 0) else 1.5 if leaves or enters else 99.0
            )
        (x0, y0), (x1, y1) = squares[source], squares[destination]
        doubles_back = x1 < x0 and any(link[:2] == (destination, source) for link in links)
        return abs(x1 - x0) + 1.2 * abs(y1 - y0) + 2.0 * doubles_back if source != destination else 50.0

    for number in sorted(range(len(links)), key=priority):
        source, destination, leaves, enters = link = links[number]
        if source is None or destination is None:
            attach_terminal(number, link)
            continue
        exits = _side_costs(kinds[source], leaves, True, ends[source], partner(number, source))
        entries = _side_costs(kinds[destination], enters, False, ends[destination], partner(number, destination))
        if source == destination:
            out = min(exits, key=lambda side: exits[side])
            back = min(entries, key=lambda side: entries[side] + 99 * (side == out))
            ends[source] += [End(number, True, out, 1.0, False), End(number, False, back, 2.0, False)]
            continue
        found = grid.route(
            {(centres[source], side): price for side, price in exits.items()},
            {(centres[destination], opposite(side)): price for side, price in entries.items()},
        )
        assert found is not None  # lines may overlap here, so there is always a way
        price, path = found
        grid.lay(path[1:-1])
        cost += price / 8
        for unit, wish, outlet, way in [(source, leaves, True, path), (destination, enters, False, path[::-1])]:
            side = way[1][0] - way[0][0], way[1][1] - way[0][1]
            ends[unit].append(End(number, outlet, side, _order(kinds[unit], wish, way), False))
    return Sketch(cost, squares, ends)


@lru_cache(maxsize=128)
def sketch(kinds: tuple[str, ...], links: tuple[Link, ...], columns: int, fixed: tuple[Point, ...] | None) -> Sketch:
    """The best of the promising arrangements, judged with its lines roughly routed."""
    shortlist = [(0.0, list(fixed))] if fixed else placements(kinds, links, columns)[:_SHORTLIST]
    return min((_connect(kinds, links, squares, cost) for cost, squares in shortlist), key=lambda plan: plan.cost)
