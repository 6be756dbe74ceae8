"""Which square of a coarse grid each unit takes: a beam search that follows the flow, and folds it to fit the page."""

from typing import NamedTuple

from douglas_kit.views.flowsheets.parts import Link, Point
from douglas_kit.views.flowsheets.symbols import SYMBOLS

__all__: list[str] = []

_BEAM = 60
_MAJOR = {"block", "reactor", "tank", "column", "absorber", "flash"}
_MOVES = [(x, y) for x in range(-2, 3) for y in range(-2, 3) if 0 < abs(x) + abs(y) <= 3]


class _Visit(NamedTuple):
    unit: int
    parent: int | None
    link: Link | None
    returning: bool  # a pump, compressor or the like on the way back to the front of the plant


class _Draft(NamedTuple):
    cost: float
    squares: dict[int, Point]
    headings: dict[int, int]
    lines: tuple[tuple[Point, Point], ...]


def _visits(kinds: tuple[str, ...], links: tuple[Link, ...]) -> list[_Visit]:
    """The units in the order of placing: downstream from the first feed, short branches before long ones."""
    inner = [link for link in links if link.source is not None and link.destination is not None]
    children: dict[int, list[tuple[int, Link]]] = {}
    closes_loop = set()

    def grow(unit: int, path: tuple[int, ...]) -> None:
        children[unit] = []
        for link in inner:
            if link.source == unit and link.destination is not None:
                if link.destination in path:
                    closes_loop.add(unit)
                elif link.destination not in children:
                    children[unit].append((link.destination, link))
                    grow(link.destination, (*path, unit))

    def family(unit: int) -> list[int]:
        return [unit, *(member for child, _ in children[unit] for member in family(child))]

    def walk(unit: int, parent: int | None, link: Link | None) -> None:
        members = family(unit)
        returning = bool(closes_loop.intersection(members)) and not any(kinds[m] in _MAJOR for m in members)
        visits.append(_Visit(unit, parent, link, returning))
        for child, down in sorted(children[unit], key=lambda pair: len(family(pair[0]))):
            walk(child, unit, down)

    fed = {link.destination for link in links if link.source is None}
    visits: list[_Visit] = []
    for root in sorted(range(len(kinds)), key=lambda unit: unit not in fed):
        if root in children:
            continue
        grow(root, ())
        while upstream := next((k for k in inner if k.destination in children and k.source not in children), None):
            assert upstream.source is not None and upstream.destination is not None
            children[upstream.destination].append((upstream.source, upstream))
            grow(upstream.source, ())
        walk(root, None, None)
    return visits


def _move_cost(visit: _Visit, kinds: tuple[str, ...], move: Point, heading: int) -> float:
    assert visit.link is not None and visit.parent is not None
    x, y = move if visit.link.destination == visit.unit else (-move[0], -move[1])
    cost = 1.1 * (abs(x) + abs(y) - 1) + (0.6 if y else 0.0) + (0.2 if y > 0 else 0.0)
    if visit.returning:
        cost += 2.5 * (x > 0) + 0.3 * (x * heading < 0 and y == 0)
    else:
        cost += 0.15 * (x < 0) + (1.0 if y else 2.5) * (x * heading < 0)
    if y and visit.link.leaves is None and not visit.returning:
        cost += 0.5  # the main line turns only when it must
    if visit.link.leaves == "top":
        cost += 2.0 if y < 0 else -0.5 * (y > 0)
    elif visit.link.leaves == "bottom":
        cost += 2.0 * (y > 0)
    return cost + 0.4 * (x == 0 and SYMBOLS[kinds[visit.unit]].vessel)


def _cross(a: Point, b: Point, c: Point, d: Point) -> bool:
    def turn(p: Point, q: Point, r: Point) -> int:
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

    return turn(a, b, c) * turn(a, b, d) < 0 and turn(c, d, a) * turn(c, d, b) < 0


def placements(kinds: tuple[str, ...], links: tuple[Link, ...], columns: int) -> list[tuple[float, list[Point]]]:
    """Promising arrangements at most ``columns`` wide, best first, each with its cost."""
    beam = [_Draft(0.0, {}, {}, ())]
    for visit in _visits(kinds, links):
        unit, placed = visit.unit, beam[0].squares
        neighbours = [
            other
            for link in links
            if link is not visit.link
            for end, other in [(link.source, link.destination), (link.destination, link.source)]
            if end == unit and other in placed
        ]
        moves = {h: [(_move_cost(visit, kinds, m, h), m) for m in _MOVES] for h in (1, -1)} if visit.link else {}
        options = []
        for number, draft in enumerate(beam):
            taken = set(draft.squares.values())
            xs, ys = zip(*taken or [(0, 1)], strict=True)
            left, right, low, high = min(xs), max(xs), min(ys), max(ys)
            squares = [(9.0, (left, low - 1))]  # always free, and where a separate plant starts
            if visit.parent is not None:
                x, y = draft.squares[visit.parent]
                squares += [(cost, (x + dx, y + dy)) for cost, (dx, dy) in moves[draft.headings[visit.parent]]]
            for cost, (x, y) in squares:
                if (x, y) in taken or max(right, x) - min(left, x) >= columns:
                    continue
                cost += 0.9 * max(low - y, y - high, 0) + 1.0 * (x < left)
                for other in neighbours:
                    cost += 0.4 * (abs(draft.squares[other][0] - x) + 1.5 * abs(draft.squares[other][1] - y))
                options.append((draft.cost + cost, number, (x, y)))
        drafts = []
        for cost, number, square in sorted(options)[: 2 * _BEAM]:
            draft = beam[number]
            ends = [draft.squares[other] for other in [visit.parent, *neighbours] if other is not None]
            cost += 0.8 * sum(_cross(square, end, *line) for end in ends for line in draft.lines)
            heading = 1
            if visit.parent is not None and visit.link is not None:
                run = (square[0] - ends[0][0]) * (1 if visit.link.destination == unit else -1)
                at_edge = square[0] - min(x for x, _ in draft.squares.values()) >= columns - 1
                heading = (1 if run > 0 else -1) if run else -1 if at_edge or visit.returning else 1
            lines = draft.lines + tuple((square, end) for end in ends)
            drafts.append(_Draft(cost, draft.squares | {unit: square}, draft.headings | {unit: heading}, lines))
        beam = sorted(drafts, key=lambda draft: draft.cost)[:_BEAM]
    return [(draft.cost, [draft.squares[unit] for unit in range(len(kinds))]) for draft in beam]
