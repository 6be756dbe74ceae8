"""Flowsheets on real thermodynamics, and the dynamics of reactors and plants.

The names here make up the steady-state simulator, which works in Douglas's units: lbmol/h, °F, psia and Btu/h.
"""

from typing import TYPE_CHECKING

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

_HOMES = {
    **dict.fromkeys(["AdiabaticFlash", "Flash", "Heater", "Mixer", "Splitter"], "blocks"),
    **dict.fromkeys(["Separator", "ShortcutColumn"], "columns"),
    **dict.fromkeys(["Reaction", "Reactor"], "conversion"),
    **dict.fromkeys(["Compressor", "Pump"], "machines"),
    **dict.fromkeys(["ConvergenceError", "Tear"], "tearing"),
    "Flowsheet": "flowsheet",
    "Solution": "solution",
}
__getattr__ = submodule_loader(__name__, _HOMES)
