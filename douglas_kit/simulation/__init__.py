"""Flowsheets on real thermodynamics, and the dynamics of reactors and plants.

The names here make up the steady-state simulator, which works in Douglas's units: lbmol/h, °F, psia and Btu/h.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from douglas_kit._lazy import submodule_loader

if TYPE_CHECKING:
    from douglas_kit.simulation.blocks import AdiabaticFlash, Flash, Heater, Mixer, Splitter
    from douglas_kit.simulation.columns import Separator, ShortcutColumn
    from douglas_kit.simulation.conversion import Reaction, Reactor
    from douglas_kit.simulation.flowsheet import Flowsheet
    from douglas_kit.simulation.machines import Compressor, Pump
    from douglas_kit.simulation.solution import Solution
    from douglas_kit.simulation.tearing import ConvergenceError, Tear

__all__ = [
    "AdiabaticFlash", "Compressor", "ConvergenceError", "Flash", "Flowsheet", "Heater", "Mixer", "Pump", "Reaction",
    "Reactor", "Separator", "ShortcutColumn", "Solution", "Splitter", "Tear",
]  # fmt: skip

_MODULES = ("blocks", "columns", "conversion", "machines", "tearing", "solution", "flowsheet")
_submodule = submodule_loader(__name__)


def __getattr__(name: str) -> Any:
    if name not in __all__:
        return _submodule(name)
    modules = (import_module(f"{__name__}.{module}") for module in _MODULES)
    return next(getattr(module, name) for module in modules if name in module.__all__)
