"""What is wrong with a network, and where it loses energy (Douglas, Sections 8.1 and 8.4)."""

from dataclasses import dataclass
from html import escape
from typing import NamedTuple

import numpy as np

from douglas_kit.records import format_number
from douglas_kit.synthesis.networks.network import Network
from douglas_kit.synthesis.pinch import Pinch

__all__ = ["Audit", "Crossing", "Fault", "audit"]


class Fault(NamedTuple):
    """Something that makes a network unworkable. ``where`` is the name of a unit or of a stream."""

    where: str
    message: str


class Crossing(NamedTuple):
    """A breach of the pinch rules. Its ``penalty`` is added to the heating, and again to the cooling."""

    where: str
    pinch: Pinch | None
    penalty: float
    message: str


@dataclass(frozen=True, repr=False)
class Audit:
    """A network against its targets. In a valid network, the penalties at any one pinch add up to ``excess``."""

    faults: list[Fault]
    crossings: list[Crossing]
    minimum_energy: bool
    excess: float
    summary: str

    @property
    def valid(self) -> bool:
        """Every stream reaches its target, and every exchanger keeps the approach."""
        return not self.faults

    def lines(self) -> list[str]:
        return [self.summary, *(fault.message for fault in self.faults), *(each.message for each in self.crossings)]

    def __repr__(self) -> str:
        return "\n- ".join(self.lines())

    def _repr_html_(self) -> str:
        summary, *items = map(escape, self.lines())
        return f"<p>{summary}</p><ul>{''.join(f'<li>{item}</li>' for item in items)}</ul>"


def _shown(value: float, figures: int = 4) -> str:
    return format_number(round(value, 9), figures)


def _stream_faults(network: Network, tolerance: float) -> list[Fault]:
    faults = []
    for name, profile in network.profiles.items():
        left = network.remaining[name]
        if abs(left) > tolerance * profile.duty:
            outlet, target = _shown(profile.at(profile.duty - left), 5), _shown(profile.temperatures[-1], 5)
            state = "does not finish changing phase" if left > 0 else "is taken beyond its change of phase"
            state = f"leaves at {outlet}, not at its target of {target}" if outlet != target else state
            service = "cooling" if profile.hot else "heating"
            need = (
                f"it needs {_shown(left)} more {service}" if left > 0 else f"it gets {_shown(-left)} too much {service}"
            )
            faults.append(Fault(name, f"{name} {state}: {need}."))
    return faults


def _unit_faults(network: Network, duty_tolerance: float, approach_tolerance: float) -> list[Fault]:
    dt_min = network.targets.dt_min
    faults = [
        Fault(unit, f"With {unit}, the shares of the branches of {stream} add up to {total:.3g}, which is more than 1.")
        for unit, stream, total in network.overfull
    ]
    for position, unit in enumerate(network.exchangers):
        if unit.approach is not None and unit.approach < dt_min - approach_tolerance:
            points, differences = network.differences(position)
            place = {0.0: "at its hot end", 1.0: "at its cold end"}.get(points[differences.argmin()], "inside it")
            cause = "so heat would have to flow uphill" if unit.approach < 0 else f"below the minimum of {dt_min:g}"
            message = f"{unit.name} ({unit.hot} to {unit.cold}) has an approach of {_shown(unit.approach)} {place}"
            faults.append(Fault(unit.name, f"{message}, {cause}."))
    for (stream, position), passage in network.passages.items():
        profile, name = network.profiles[stream], network.names[position]
        if passage.share < 1 and profile.slopes[-1] == 0 and passage.end > profile.duty * (1 + 2 * duty_tolerance):
            faults.append(Fault(name, f"{name} takes more latent heat than its branch of {stream} carries."))
    return faults


def heat_above(network: Network, regions: int) -> dict[str, float]:
    """The duty that each stream has in the hottest so many regions between pinches."""
    duties = sum(network.targets.regions[:regions], np.zeros(network.targets.streams.heat.size))
    return {name: float(duties[profile.rows].sum()) for name, profile in network.profiles.items()}


def _crossings_at(network: Network, regions: int, pinch: Pinch | None, noise: float) -> list[Crossing]:
    above = heat_above(network, regions)
    passed = np.zeros(network.units)  # by each unit: heat taken from above the pinch, less heat given above it
    mixed = {}
    for name, profile in network.profiles.items():
        # The point at which the stream passes the pinch. A branch may get there even if the whole stream does not.
        edge = above[name] if profile.hot else profile.duty - above[name]
        if edge >= profile.duty * (1 - 1e-12):
            beyond = pinch is not None and profile.slopes[-1] != 0
            edge += (
                (pinch[not profile.hot] - profile.temperatures[-1]) / profile.slopes[-1] if pinch and beyond else np.inf
            )
        positions = [
            position for section in network.sections[name] for branch in section for position in branch.members
        ]
        upstream = 0.0
        for position in positions:
            start, end, share = network.passages[name, position]
            early = share * float(np.clip(edge - start, 0, end - start))
            passed[position] += early if profile.hot else early - network.matches[position].duty
            upstream += early
        exchanged = profile.duty - network.remaining[name]
        mixed[name] = float(np.clip(edge - network.reserved.get(name, 0.0), 0, exchanged)) - upstream

    where = f"the pinch at {_shown(pinch.hot)}/{_shown(pinch.cold)}" if pinch else ""
    crossings = []
    for unit, heat in zip(network.exchangers, passed.tolist(), strict=True):
        penalty = heat + unit.duty if unit.hot is None else heat
        if penalty <= noise:
            continue
        amount, needless = _shown(penalty), "but this problem needs none"
        if unit.hot is None:
            message = f"gives {unit.cold} {amount} of heating{f' below {where}' if pinch else f', {needless}'}"
        elif unit.cold is None:
            message = f"gives {unit.hot} {amount} of cooling{f' above {where}' if pinch else f', {needless}'}"
        else:
            message = f"({unit.hot} to {unit.cold}) passes {amount} across {where or 'the end of the cascade'}"
        crossings.append(Crossing(unit.name, pinch, penalty, f"{unit.name} {message}."))
    for name, penalty in mixed.items():
        if penalty > noise:
            message = f"Mixing the branches of {name} passes {_shown(penalty)} across {where}."
            crossings.append(Crossing(name, pinch, penalty, message))
    return crossings


def _crossings(network: Network, noise: float) -> list[Crossing]:
    found = network.targets
    if not found.pinches:  # a threshold problem is pinched at the end that needs no utility
        return _crossings_at(network, int(found.hot_utility > 0), None, noise)
    pinches = zip(found.regions_above, found.pinches, strict=True)
    return [crossing for regions, pinch in pinches for crossing in _crossings_at(network, regions, pinch, noise)]


def audit(network: Network, *, duty_tolerance: float = 1e-6, approach_tolerance: float = 1e-6) -> Audit:
    """Simulate a network, and list missed targets, broken approaches and every transfer across a pinch.

    ``duty_tolerance`` is a fraction of each stream's duty, and ``approach_tolerance`` is in degrees. Utilities are
    taken to be as hot and as cold as needed.

    >>> from douglas_kit.synthesis.networks import Match
    >>> from douglas_kit.synthesis.pinch import targets
    >>> found = targets([200, 130], [100, 190], [2, 3], dt_min=10)
    >>> network = Network(found, [Match(None, "C1", 80), Match("H1", "C1", 100), Match("H1", None, 100)])
    >>> audit(network)  # doctest: +NORMALIZE_WHITESPACE
    The network works, but uses 20 more of each utility than the target. Heating 80 (target 60), cooling 100 (target
    80), 3 units (target 3).
    - E3 gives H1 20 of cooling above the pinch at 140/130.
    """
    found = network.targets
    faults = _unit_faults(network, duty_tolerance, approach_tolerance) + _stream_faults(network, duty_tolerance)
    excess = network.hot_utility - found.hot_utility
    noise = duty_tolerance * max(profile.duty for profile in network.profiles.values())
    minimum_energy = not faults and excess <= noise
    verdict = f"The network works, but uses {_shown(excess)} more of each utility than the target."
    if faults or minimum_energy:
        verdict = "The network does not work." if faults else "The network works and meets the energy targets."
    summary = (
        f"{verdict} Heating {_shown(network.hot_utility)} (target {_shown(found.hot_utility)}), "
        f"cooling {_shown(network.cold_utility)} (target {_shown(found.cold_utility)}), "
        f"{network.units} unit{'s' * (network.units != 1)} (target {found.units})."
    )
    return Audit(faults, [] if minimum_energy else _crossings(network, noise / 10), minimum_energy, excess, summary)
