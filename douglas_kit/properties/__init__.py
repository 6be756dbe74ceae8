"""Properties of real chemicals: the kit's one door to the ``chemicals`` and ``thermo`` libraries. Units are SI.

``component(name)`` gives the data of a pure chemical, ``bubble_point`` and its relatives treat ideal mixtures,
``Mixture`` adds activity coefficients, and ``flash`` uses a cubic equation of state.
"""

from typing import TYPE_CHECKING

from douglas_kit._lazy import submodule_loader

if TYPE_CHECKING:
    from douglas_kit.properties.components import Component, component
    from douglas_kit.properties.eos import flash
    from douglas_kit.properties.mixtures import Mixture
    from douglas_kit.properties.raoult import bubble_point, bubble_pressure_pa, dew_point

__all__ = ["Component", "Mixture", "bubble_point", "bubble_pressure_pa", "component", "dew_point", "flash"]

_HOMES = {
    "Component": "components",
    "component": "components",
    "Mixture": "mixtures",
    "bubble_point": "raoult",
    "bubble_pressure_pa": "raoult",
    "dew_point": "raoult",
    "flash": "eos",
}
__getattr__ = submodule_loader(__name__, _HOMES)
