"""Cutting recycle loops open, and converging the streams that were cut (Douglas, section 12.1 and Appendix D.9)."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np

from douglas_kit.checks import lookup, non_negative, positive, require

__all__ = ["ConvergenceError", "Pass", "Tear"]


class Pass(NamedTuple):
    """One trip round a loop: the largest relative change, and the flows guessed and computed for each torn stream."""

    error: float
    guessed: dict[str, dict[str, float]]
    computed: dict[str, dict[str, float]]


class ConvergenceError(ValueError):
    """No steady state was found. ``history`` holds the passes that were made."""

    def __init__(self, message: str, history: Sequence[Pass] = ()) -> None:
        super().__init__(message)
        self.history = list(history)


@dataclass(frozen=True)
class Tear:
    r"""How the torn streams are converged: by "wegstein" or "direct" substitution. FLOWTRAN's SCVW.

    .. math:: x_{n+1} = q x_n + (1 - q) f(x_n), \qquad q = s / (s - 1)

    Each variable has its own slope s, from the last two passes, and q is kept from ``q_min`` to ``q_max``. The first
    ``direct_passes`` (all, for "direct") use q = ``damping``. The loop has converged when no flow, pressure or enthalpy
    changes by more than ``tolerance`` of itself; FLOWTRAN's default was 0.0005. ``streams`` names the tears.
    """

    method: str = "wegstein"
    tolerance: float = 1e-6
    max_passes: int = 500
    q_min: float = -5.0
    q_max: float = 0.0
    direct_passes: int = 1
    damping: float = 0.0
    streams: Sequence[str] | None = None

    def __post_init__(self) -> None:
        lookup(dict.fromkeys(["wegstein", "direct"]), self.method, "method")
        positive(tolerance=self.tolerance, max_passes=self.max_passes, direct_passes=self.direct_passes)
        non_negative(damping=self.damping)
        require(self.tolerance <= 0.01, "tolerance must be 0.01 or less")
        require(self.q_min <= self.q_max < 1, "q_max must be at least q_min, and below 1, where the guess never moves")
        require(self.damping < 1, "damping must be below 1")
        require(not isinstance(self.streams, str), "streams must be a list of names")

    def iterate(
        self, loop: Callable[[np.ndarray], np.ndarray], start: np.ndarray
    ) -> Iterator[tuple[np.ndarray, np.ndarray]]:
        """Each guess x with its result ``loop(x)``, for at most ``max_passes``. The caller says when to stop.

        >>> passes = Tear().iterate(lambda x: 100 + 0.8 * x, np.zeros(1))
        >>> [round(next(passes)[0].item()) for _ in range(3)]
        [0, 100, 500]
        """
        x = last_x = last_f = np.asarray(start, dtype=float)
        for number in range(int(self.max_passes)):
            f = loop(x)
            yield x, f
            if self.method == "direct" or number < self.direct_passes:
                q = np.full(len(x), self.damping)
            else:
                with np.errstate(divide="ignore", invalid="ignore"):
                    slope = (f - last_f) / (x - last_x)
                    q = np.clip(np.nan_to_num(slope / (slope - 1), nan=0.0, posinf=0.0), self.q_min, self.q_max)
            ahead = q * x + (1 - q) * f
            last_x, last_f, x = x, f, np.where((ahead <= 0) & (f > 0) | (f == 0), f, ahead)  # no negative flows


class Group(NamedTuple):
    """Blocks in their order of calculation. Those that recycles tie together come with the streams to tear."""

    blocks: list[str]
    tears: list[str]


def find_groups(
    blocks: Sequence[str],
    links: Mapping[str, tuple[str, str]],
    preference: Mapping[str, int],
    chosen: Sequence[str] | None,
) -> list[Group]:
    """Partition the plant, and tear each part at the fewest streams; among equals, at the most preferred."""
    import networkx as nx

    def graph(members: Sequence[str], without: Sequence[str] = ()) -> nx.DiGraph:
        made = nx.DiGraph()
        made.add_nodes_from(members)
        made.add_edges_from(ends for name, ends in links.items() if name not in without and set(ends) <= set(members))
        return made

    def fewest(members: list[str], inner: list[str]) -> list[str]:
        # Streams are nodes here, so that two which join the same pair of blocks count as two loops.
        both = nx.DiGraph([edge for s in inner for edge in [(links[s][0], (s,)), ((s,), links[s][1])]])
        loops = [{node[0] for node in cycle if isinstance(node, tuple)} for cycle in nx.simple_cycles(both)]
        # Of streams that lie on exactly the same loops, only the most preferred need be tried.
        ranked = sorted(inner, key=lambda stream: preference[stream])
        distinct = list({tuple(stream in loop for loop in loops): stream for stream in ranked}.values())
        for size in range(len(distinct) + 1):
            if cuts := [cut for cut in combinations(distinct, size) if all(loop.intersection(cut) for loop in loops)]:
                return list(max(cuts, key=lambda cut: sum(preference[stream] for stream in cut)))
        return inner

    parts = nx.condensation(graph(blocks))
    first = {part: min(map(blocks.index, parts.nodes[part]["members"])) for part in parts}
    groups = []
    for part in nx.lexicographical_topological_sort(parts, key=first.get):
        members = [block for block in blocks if block in parts.nodes[part]["members"]]
        inner = [stream for stream, ends in links.items() if set(ends) <= set(members)]
        tears = fewest(members, inner) if chosen is None else [stream for stream in inner if stream in chosen]
        opened = graph(members, tears)
        if not nx.is_directed_acyclic_graph(opened):
            raise ValueError(f"the loop through {', '.join(a for a, _ in nx.find_cycle(opened))} is not torn")
        groups.append(Group(list(nx.lexicographical_topological_sort(opened, key=blocks.index)), tears))
    for stream in chosen or ():
        require(
            any(stream in group.tears for group in groups), f"stream {stream!r} is in no recycle, so cannot be torn"
        )
    return groups
