"""The area and the yearly cost of a finished network."""

from collections.abc import Callable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from douglas_kit.checks import require
from douglas_kit.shortcuts.exchangers import log_mean
from douglas_kit.synthesis.networks.network import Network
from douglas_kit.synthesis.pinch import AnnualCost, Utility
from douglas_kit.synthesis.pinch.area import row_films

__all__ = ["network_cost"]


def _resistance(network: Network, stream: str, position: int, points: np.ndarray, films: np.ndarray) -> np.ndarray:
    """1/h of a stream in each zone of a unit. ``points`` are fractions of the duty from the stream's inlet."""
    profile, (start, end, _) = network.profiles[stream], network.passages[stream, position]
    return 1 / films[profile.rows][profile.segment(start + (end - start) * (points[:-1] + points[1:]) / 2)]


def _area(points: np.ndarray, differences: np.ndarray, resistance: np.ndarray, duty: float) -> float:
    return float((duty * np.diff(points) * resistance / log_mean(differences[:-1], differences[1:])).sum())


def _served(network: Network, position: int, films: np.ndarray, utilities: Sequence[Utility]) -> tuple[Utility, float]:
    """The cheapest utility that can serve a whole heater or cooler, and the area that it needs."""
    match = network.matches[position]
    kind, stream = ("hot", str(match.cold)) if match.hot is None else ("cold", str(match.hot))
    profile, (start, end, _) = network.profiles[stream], network.passages[stream, position]
    points = np.unique(np.append((profile.heat[1:-1] - start) / (end - start), [0, 1]).clip(0, 1))
    for utility in sorted((each for each in utilities if each.kind == kind), key=lambda each: each.price):
        temperatures = utility.outlet + (utility.supply - utility.outlet) * points
        differences = utility.sign * (temperatures - profile.at(start + (end - start) * points))
        if differences.min() >= network.targets.dt_min - 1e-6:
            resistance = _resistance(network, stream, position, points, films) + 1 / utility.checked_film()
            return utility, _area(points, differences, resistance, match.duty)
    raise ValueError(f"no utility is {kind} enough for {network.names[position]}, on {stream}")


def network_cost(
    network: Network, *, film: ArrayLike, utilities: Sequence[Utility], exchanger_cost: Callable[[float], float]
) -> AnnualCost:
    """Size and price every unit. The arguments are those of ``pinch.annual_cost``, which estimates this beforehand.

    Each heater or cooler takes the cheapest utility that can serve all of it.
    """
    films = row_films(network.targets, film)
    areas, loads = [], {utility.name: 0.0 for utility in utilities}
    for position, match in enumerate(network.matches):
        if match.hot is None or match.cold is None:
            utility, area = _served(network, position, films, utilities)
            loads[utility.name] += match.duty
        else:
            points, differences = network.differences(position)
            require(differences > 0, f"the temperatures cross in {network.names[position]}, so it has no area")
            hot = _resistance(network, match.hot, position, points, films)
            cold = _resistance(network, match.cold, position, 1 - points, films)
            area = _area(points, differences, hot + cold, match.duty)
        areas.append(area)
    running = sum(utility.price * loads[utility.name] for utility in utilities)
    capital = float(sum(map(exchanger_cost, areas)))
    return AnnualCost(running + capital, running, capital, sum(areas), network.units, loads)
