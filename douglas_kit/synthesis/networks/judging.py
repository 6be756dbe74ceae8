"""Marking a network that was worked by hand: any one that reaches the goal is right."""

from collections.abc import Mapping
from typing import Any

from douglas_kit.checks import require
from douglas_kit.synthesis.networks.checking import Audit, audit
from douglas_kit.synthesis.networks.network import Network
from douglas_kit.synthesis.pinch import targets

__all__ = ["audit_rounded", "judge"]

_MOST_UNITS = 200


def audit_rounded(network: Network) -> Audit:
    """An audit that forgives loads and shares of three figures: 0.5 % of a stream's duty, and 5 % of the approach."""
    return audit(network, duty_tolerance=0.005, approach_tolerance=0.05 * network.targets.dt_min + 1e-6)


def judge(matches: Any, *, table: Mapping[str, Any], dt_min: float, max_units: int | None = None) -> tuple[bool, str]:
    """Whether a list of matches is a minimum-energy network for ``table``, the arguments of ``targets``, and why not.

    >>> table = {"supply": [200, 100], "target": [120, 180], "cp": [2, 2]}
    >>> judge([{"hot": "H1", "cold": "C1", "duty": 160}], table=table, dt_min=20)[0]
    True
    """
    example = '[{"hot": "H1", "cold": "C1", "duty": 160}, ...]'
    require(isinstance(matches, list), f"give the network as a list of matches, hot end first: {example}")
    require(len(matches) <= _MOST_UNITS, f"a network may have at most {_MOST_UNITS} units")
    network = Network(targets(**table, dt_min=dt_min), matches)
    report = audit_rounded(network)
    if report.faults:
        return False, " ".join(fault.message for fault in report.faults)
    if not report.minimum_energy:
        return False, " ".join(report.lines())
    if max_units is not None and network.units > max_units:
        return False, f"The network meets the energy targets, but with {network.units} units; {max_units} are allowed."
    return True, report.summary
