"""Vapour-liquid equilibrium for the separation system, from the file's data where it has them."""

import math
from collections.abc import Mapping, Sequence
from functools import cache

import numpy as np

from douglas_kit._constants import PA_PER_PSI
from douglas_kit.design.species import GRID_F, RANKINE, Species, kelvin
from douglas_kit.design.worksheet import Worksheet

__all__ = ["Curves", "forms_azeotrope", "k_values"]

_COLDNESS = -1 / (GRID_F + RANKINE)  # rises with temperature; ln P is nearly straight in it


class Curves:
    """The vapour pressures of some components, and Raoult's law on them. °F and psia."""

    def __init__(self, sheet: Worksheet, names: Sequence[str]) -> None:
        self.rows = {name: row for row, name in enumerate(names)}
        self.table = np.array([sheet.species(name, "vapor_pressure").vapor_pressures for name in names])
        self._logs = np.log(self.table)
        for name in names:
            if sheet.network.species[name].chemical is None:
                sheet.assume(
                    f"The vapour pressure of {name} is from its boiling point and latent heat, by Clausius and "
                    "Clapeyron; a latent heat that the file does not give is from Trouton's rule."
                )

    def pressure(self, name: str, temperature_f: float) -> float:
        return math.exp(np.interp(-1 / (temperature_f + RANKINE), _COLDNESS, self._logs[self.rows[name]]))

    def _mean(self, flows: Mapping[str, float], power: int) -> np.ndarray:
        weights = np.array([flows.get(name, 0.0) for name in self.rows])
        return power * np.log(weights @ self.table**power / weights.sum())

    def bubble_pressure(self, flows: Mapping[str, float], temperature_f: float) -> float:
        return math.exp(np.interp(-1 / (temperature_f + RANKINE), _COLDNESS, self._mean(flows, 1)))

    def bubble_point(self, flows: Mapping[str, float], pressure_psia: float) -> float:
        return float(-1 / np.interp(math.log(pressure_psia), self._mean(flows, 1), _COLDNESS) - RANKINE)

    def dew_point(self, flows: Mapping[str, float], partial_psia: float) -> float:
        """``partial_psia`` is the pressure of these components together."""
        return float(-1 / np.interp(math.log(partial_psia), self._mean(flows, -1), _COLDNESS) - RANKINE)


def k_values(
    sheet: Worksheet, flows: Mapping[str, float], temperature_f: float, pressure_psia: float
) -> dict[str, float]:
    """At the flash: the file's own; else Soave-Redlich-Kwong's above 100 psia; else Raoult's law."""
    given = {name: sheet.file.components[name].k_value for name in flows}
    found = {name: float(amount(sheet.values)) for name, amount in given.items() if amount}
    if len(found) == len(flows):
        return found
    chemicals = {name: sheet.species(name, "k_value").chemical for name in flows}
    cas = {name: chemical.cas for name, chemical in chemicals.items() if chemical}
    if pressure_psia > 100 and len(set(cas.values())) == len(flows):
        from douglas_kit.properties import flash

        try:
            split = flash({cas[name]: flows[name] for name in flows}, kelvin(temperature_f), pressure_psia * PA_PER_PSI)
        except ValueError:
            split = None
        if split and split.phase == "two phases":
            sheet.assume("K values that the file does not give are from the Soave-Redlich-Kwong equation.")
            return {name: split.k[cas[name]] for name in flows} | found
    sheet.assume("K values that the file does not give are from Raoult's law, which is rough for dissolved gases.")
    curves = Curves(sheet, [name for name in flows if name not in found])
    return {name: found.get(name) or curves.pressure(name, temperature_f) / pressure_psia for name in flows}


@cache
def _crosses(light: str, heavy: str) -> bool | None:
    from douglas_kit.properties import component
    from douglas_kit.properties.activity import unifac

    pair = [component(light), component(heavy)]
    try:
        boiling = np.array([each.boiling_point_k for each in pair])
        gamma = np.exp(unifac([light, heavy])(np.array([[1 - 1e-6, 1e-6], [1e-6, 1 - 1e-6]]), boiling))
        pressures = [[each.vapor_pressure_pa(float(at), extrapolate=True) for each in pair] for at in boiling]
    except ValueError:
        return None
    k = gamma * pressures
    return bool((k[0, 0] - k[0, 1]) * (k[1, 0] - k[1, 1]) < 0)


def forms_azeotrope(first: Species, second: Species) -> bool | None:
    """Whether, by UNIFAC at 1 atm, the more volatile of a pair changes from one end to the other. None if unknown."""
    if first.chemical is None or second.chemical is None:
        return None
    return _crosses(first.chemical.cas, second.chemical.cas)
