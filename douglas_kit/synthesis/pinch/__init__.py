"""Targets for heat recovery, found before any exchanger is chosen (Douglas, Sections 8.1 to 8.3, 8.8 and 8.9).

Start with :func:`targets`; the other functions take its result. Any consistent units will do.
"""

from douglas_kit.synthesis.pinch.area import AnnualCost, AreaTarget, annual_cost, area_target
from douglas_kit.synthesis.pinch.cascade import Curve, Pinch, Targets, targets
from douglas_kit.synthesis.pinch.reading import StreamFile, read_streams
from douglas_kit.synthesis.pinch.utilities import Placement, Utility, largest_load, place, utility_loads

__all__ = [
    "AnnualCost", "AreaTarget", "Curve", "Pinch", "Placement", "StreamFile", "Targets", "Utility", "annual_cost",
    "area_target", "largest_load", "place", "read_streams", "targets", "utility_loads",
]  # fmt: skip
