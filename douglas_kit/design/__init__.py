"""Douglas's hierarchy for any process: a TOML file goes in, and a costed flowsheet with its reasons comes out.

>>> from douglas_kit import design
>>> hda = design.load("hda")
>>> base = design.evaluate(hda, level=3)
>>> round(base[3].streams["gas recycle"].total_lbmol_h)
3387

docs/process-file.md describes the file, and ``douglas_kit.views.designs`` draws the results.
"""

from douglas_kit.design.costs import cost_diagram, screen_alternatives
from douglas_kit.design.hierarchy import evaluate
from douglas_kit.design.maps import Map, potential_map
from douglas_kit.design.optimum import Optimum, optimize
from douglas_kit.design.process import Process, load, loads
from douglas_kit.design.reader import bundled
from douglas_kit.design.results import Design
from douglas_kit.design.studies import break_even, compare, rank_variables, sensitivity
from douglas_kit.design.worksheet import Infeasible

__all__ = [
    "Design", "Infeasible", "Map", "Optimum", "Process", "break_even", "bundled", "compare", "cost_diagram",
    "evaluate", "load", "loads", "optimize", "potential_map", "rank_variables", "screen_alternatives", "sensitivity",
]  # fmt: skip
