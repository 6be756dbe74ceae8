"""Trading energy for fewer units, by loops and paths (Douglas, Sections 8.5 and 8.6)."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import islice
from typing import Any

import numpy as np

from douglas_kit.checks import lookup, require
from douglas_kit.synthesis.networks.checking import audit
from douglas_kit.synthesis.networks.network import Match, Network

__all__ = ["break_loop", "loops", "paths", "relax", "restore", "shift"]

_HEATING, _COOLING = ("hot", None), ("cold", None)
_MOST_PATHS = 100
_UNITS_TRIED = 12


def _graph(network: Network) -> Any:
    """Streams and utilities, joined through their units. A unit is a node too, so two on one pair make a cycle."""
    import networkx as nx

    units = zip(network.names, network.matches, strict=True)
    return nx.Graph([(name, end) for name, match in units for end in (("hot", match.hot), ("cold", match.cold))])


def _units(nodes: Sequence[Any]) -> tuple[str, ...]:
    return tuple(node for node in nodes if isinstance(node, str))


def _matches(network: Network, names: Sequence[str]) -> list[Match]:
    by_name = dict(zip(network.names, network.matches, strict=True))
    return [lookup(by_name, name, "unit") for name in names]


def loops(network: Network) -> list[tuple[str, ...]]:
    """A set of independent loops, each as its units in order, starting from the one with the smallest load.

    There are as many as the network has units to spare. The first is the shortest loop through the smallest unit that
    lies in any; every later one is found in the same way without the units already chosen to lead a loop.
    """
    import networkx as nx

    graph, found = _graph(network), []
    for name, match in sorted(zip(network.names, network.matches, strict=True), key=lambda unit: unit[1].duty):
        graph.remove_node(name)
        ends = ("hot", match.hot), ("cold", match.cold)
        if nx.has_path(graph, *ends):
            found.append((name, *_units(nx.shortest_path(graph, *ends))))
        else:
            graph.add_edges_from((name, end) for end in ends)
    return found


def paths(network: Network) -> list[tuple[str, ...]]:
    """The routes from a heater to a cooler, each as its units in order: the shortest first, and at most 100."""
    import networkx as nx

    graph = _graph(network)
    if _HEATING not in graph or _COOLING not in graph or not nx.has_path(graph, _HEATING, _COOLING):
        return []
    return [_units(nodes) for nodes in islice(nx.shortest_simple_paths(graph, _HEATING, _COOLING), _MOST_PATHS)]


def _with_loads(network: Network, duties: Sequence[float]) -> Network:
    """The same structure at other loads. An idle unit goes, and the flow of an idle branch goes to its neighbours."""
    idle = 1e-9 * max(match.duty for match in network.matches)
    units = zip(network.names, network.matches, duties, strict=True)
    matches = [replace(match, name=name, duty=float(f"{duty:.13g}")) for name, match, duty in units]
    for stream, sections in network.sections.items():
        for section in sections:
            busy = [branch for branch in section if any(duties[position] > idle for position in branch.members)]
            for branch in busy if len(busy) < len(section) else []:
                share: Any = branch.share / sum(other.share for other in busy)
                side = "hot_share" if network.profiles[stream].hot else "cold_share"
                for position in branch.members:
                    matches[position] = replace(matches[position], **{side: share})
    return Network(network.targets, [match for match in matches if match.duty > idle])


def shift(network: Network, units: Sequence[str], load: float) -> Network:
    """Add ``load`` to the first unit of a loop or path, take it from the second, and so on.

    Every stream keeps its duty. Round a loop the utilities do not change; along a path both rise by ``load``.
    A unit left with no load is removed. The approaches do change, so audit the result.
    """
    signs = {name: (-1) ** place for place, name in enumerate(units)}
    change: dict[str | None, int] = {}
    for match, sign in zip(_matches(network, list(signs)), signs.values(), strict=True):
        for stream in {match.hot, match.cold} - {None}:
            change[stream] = change.get(stream, 0) + sign
    for stream, net in change.items():
        require(
            net == 0, f"{', '.join(units)} is not a loop or a path in that order: the duty of {stream} would change"
        )
    duties = [
        match.duty + signs.get(name, 0) * load for name, match in zip(network.names, network.matches, strict=True)
    ]
    for name, duty in zip(network.names, duties, strict=True):
        require(duty > -1e-9 * abs(load), f"a shift of {load:g} would leave {name} with a negative load")
    return _with_loads(network, duties)


def break_loop(network: Network, loop: Sequence[str]) -> Network:
    """Shift load round a loop until its smallest unit has none (Douglas, Eqs. 8.5-1 and 8.5-2)."""
    require(len(loop) > 0 and len(loop) % 2 == 0, "a loop has an even number of units")
    duties = [match.duty for match in _matches(network, loop)]
    smallest = int(np.argmin(duties))
    return shift(network, loop, duties[smallest] * (1 if smallest % 2 else -1))


def _best_loads(network: Network, adjustable: Collection[str]) -> Network | None:
    """The loads that need the least utility, as a linear program: with the splits fixed, temperatures are linear."""
    from scipy.optimize import linprog

    now = np.array([match.duty for match in network.matches])
    scale, count = now.max(), network.units
    slopes = network.passages_for(np.eye(count))

    def change(stream: str, position: int, end: int) -> Any:
        """How the temperature at a unit's inlet (0) or outlet (1) moves with the loads, within its segment."""
        profile, passage = network.profiles[stream], network.passages[stream, position]
        inside = passage[end] + 1e-6 * (passage[1 - end] - passage[end])
        return profile.slopes[profile.segment(inside)] * slopes[stream, position][end] * np.ones(count)

    narrowing, room = [np.zeros(count)], [0.0]
    for position, match in enumerate(network.matches):
        if match.hot is not None and match.cold is not None:
            differences = network.differences(position)[1]
            for end in (0, 1):
                narrowing.append(scale * (change(match.cold, position, 1 - end) - change(match.hot, position, end)))
                room.append(differences[-end] - network.targets.dt_min)
    result = linprog(
        [float(match.hot is None or match.cold is None) for match in network.matches],
        A_ub=narrowing,
        b_ub=room,
        A_eq=[[stream in (match.hot, match.cold) for match in network.matches] for stream in network.profiles],
        b_eq=np.array(list(network.remaining.values())) / scale,
        bounds=[
            (-duty / scale, None) if name in adjustable else (0, 0)
            for name, duty in zip(network.names, now, strict=True)
        ],
    )
    return _with_loads(network, now + scale * result.x) if result.success else None


def _restored(network: Network, adjustable: Collection[str]) -> Network | None:
    # More rounds are needed only if an exchanger's end moves into another segment, or a branch falls idle.
    for _ in range(4):
        better = _best_loads(network, adjustable)
        if better is None or audit(better).valid:
            return better
        network = better
    return None


def restore(network: Network, path: Sequence[str] | None = None) -> Network:
    """Restore the minimum approach with the least utility, along one path or, by default, by changing any load.

    The order of the units and the shares of the branches stay as they are (Douglas, Section 8.6).
    """
    _matches(network, path or [])
    better = _restored(network, network.names if path is None else path)
    if better is None:
        raise ValueError(
            f"no change of load {'in this network' if path is None else 'along this path'} restores the approach"
        )
    return better


def relax(network: Network) -> list[Network]:
    """The network, and then valid ones with fewer and fewer units, until no loop can be broken.

    Each round tries removing each of the twelve smallest units that lie in a loop, restores the approach, and keeps
    the result that needs the least utility.

    >>> from douglas_kit.synthesis.networks import design
    >>> from douglas_kit.synthesis.pinch import targets
    >>> network = design(targets([250, 200, 90, 130], [120, 100, 150, 190], [1, 4, 3, 6], dt_min=10))
    >>> [(each.units, round(each.hot_utility)) for each in relax(network)]
    [(7, 70), (6, 110), (5, 120)]
    """
    report = audit(network)
    require(report.valid, f"only a valid network can be relaxed: {' '.join(fault.message for fault in report.faults)}")
    series = [network]
    while True:
        duties = dict(zip(network.names, (match.duty for match in network.matches), strict=True))
        looped = {name for loop in loops(network) for name in loop}
        trials = []
        for removed in [name for name in sorted(duties, key=duties.__getitem__) if name in looped][:_UNITS_TRIED]:
            without = _with_loads(network, [0 if name == removed else duty for name, duty in duties.items()])
            if trial := _restored(without, without.names):
                trials.append(trial)
        if not trials:
            return series
        network = min(trials, key=lambda trial: (float(f"{trial.hot_utility:.9g}"), trial.units))
        series.append(network)
