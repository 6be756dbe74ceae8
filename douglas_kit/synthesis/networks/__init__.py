"""Heat-exchanger networks: design one, audit any, and trade energy for units (Douglas, Sections 8.4 to 8.7)."""

from douglas_kit.synthesis.networks.checking import Audit, audit
from douglas_kit.synthesis.networks.costing import network_cost
from douglas_kit.synthesis.networks.judging import judge
from douglas_kit.synthesis.networks.network import Exchanger, Match, Network
from douglas_kit.synthesis.networks.pinch_design import Design, design
from douglas_kit.synthesis.networks.relaxing import break_loop, loops, paths, relax, restore, shift

__all__ = [
    "Audit", "Design", "Exchanger", "Match", "Network", "audit", "break_loop", "design", "judge", "loops",
    "network_cost", "paths", "relax", "restore", "shift",
]  # fmt: skip
