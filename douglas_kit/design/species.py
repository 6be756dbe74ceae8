"""A component's data in the engine's units: from the process file if it gives them, otherwise from the data bank."""

import re
import warnings
from collections.abc import Callable
from functools import cache, cached_property

import numpy as np

from douglas_kit._constants import ATMOSPHERE_PSIA, PA_PER_PSI, RANKINE, kelvin
from douglas_kit.checks import Floats, RangeWarning
from douglas_kit.design import schema
from douglas_kit.design.values import Amount
from douglas_kit.properties.components import Component, atoms_of, component, molar_mass_of

__all__ = [
    "ATMOSPHERE_PSIA",
    "GAS_CONSTANT",
    "GRID_F",
    "RANKINE",
    "MissingData",
    "Species",
    "gas_density",
    "identifier",
    "kelvin",
]

GAS_CONSTANT = 1.98588  # Btu/(lbmol °R)
BTU_LBMOL = 0.429923  # in 1 J/mol
# Propylene's boiling point: what boils lower cannot be condensed by cooling water (Douglas, Eq. 5.1-9).
LIGHT_F = -55.0
# Properties are tabulated once on this grid, so that arrays of temperatures cost no more than one.
GRID_F = np.concatenate([np.arange(-300.0, 800, 10), np.arange(800.0, 2501, 100)])


class MissingData(ValueError):
    """Neither the file nor the data bank has a property."""


def gas_density(pressure_psia: Floats, temperature_f: Floats) -> Floats:
    """Of an ideal gas, in lbmol/ft³."""
    return pressure_psia / (10.7316 * (temperature_f + RANKINE))


@cache
def identifier(name: str) -> str:
    """A name as formulas spell it: ``acetic acid`` becomes ``acetic_acid``."""
    return re.sub(r"\W+", "_", name).strip("_")


@cache
def _tabulated(chemical: "Component", curve: str) -> np.ndarray:
    temperatures = kelvin(GRID_F)
    with warnings.catch_warnings():
        # The grid is wider than any design; its far ends are extrapolated.
        warnings.simplefilter("ignore", RangeWarning)
        if curve == "vapor pressure":
            return np.maximum(chemical.vapor_pressure_pa(temperatures, extrapolate=True) / PA_PER_PSI, 1e-100)
        if curve == "gas":
            return chemical.gas_heat_capacity_j_mol_k(temperatures) * BTU_LBMOL / 1.8
        liquid = np.clip(temperatures, 0.45 * chemical.critical_temperature_k, 0.85 * chemical.critical_temperature_k)
        if curve == "liquid":
            return chemical.liquid_heat_capacity_j_mol_k(liquid) * BTU_LBMOL / 1.8
        if curve == "volume":
            return chemical.molar_mass / (0.062428 * chemical.liquid_density_kg_m3(liquid))
        return (
            chemical.heat_of_vaporization_j_mol(np.minimum(temperatures, 0.95 * chemical.critical_temperature_k))
            * BTU_LBMOL
        )


class Species:
    """One component. ``given`` is its table in the file."""

    def __init__(self, name: str, given: schema.Component) -> None:
        self.name, self.given = name, given

    @cached_property
    def chemical(self) -> Component | None:
        """Its entry in the data bank. A name that finds a different formula, as "P" finds phosphorus, has none."""
        if self.given.chemical == "none":
            return None
        try:
            found = component(self.given.chemical or self.name)
        except ValueError as error:
            if self.given.formula and not self.given.chemical:
                return None
            advice = "Set `chemical` to a name or CAS number, or give `formula` and the other data yourself"
            raise ValueError(f"components.{self.name}: {error}. {advice}") from None
        if self.given.formula and found.atoms != self.atoms:
            if self.given.chemical:
                raise ValueError(f"components.{self.name}.formula: {found.name} is {found.formula}, not {self.formula}")
            return None
        return found

    def _bank(self, key: str, fetch: Callable[[Component], Floats]) -> Floats:
        chemical = self.chemical
        try:
            if chemical is None:
                raise ValueError(f"{self.name} is not a chemical of the data bank")
            return fetch(chemical)
        except ValueError as error:
            raise MissingData(f"components.{self.name}.{key} is needed, because {error}") from None

    def _molar(self, amount: Amount) -> float:
        return amount.constant(self.molar_mass)

    @cached_property
    def formula(self) -> str:
        return self.given.formula or self._bank("formula", lambda chemical: chemical.formula)

    @cached_property
    def atoms(self) -> dict[str, float]:
        formula = self.formula
        try:
            return atoms_of(formula)
        except ValueError as error:
            raise ValueError(f"components.{self.name}.formula: {error}") from None

    @cached_property
    def molar_mass(self) -> float:
        return molar_mass_of(self.atoms)

    @cached_property
    def boiling_point(self) -> float:
        """°F, at 1 atm."""
        if self.given.boiling_point:
            return self.given.boiling_point.constant()
        return self._bank("boiling_point", lambda chemical: chemical.boiling_point_k) * 1.8 - RANKINE

    @property
    def light(self) -> bool:
        return self.boiling_point < LIGHT_F

    @property
    def is_water(self) -> bool:
        return self.atoms == {"H": 2, "O": 1}

    @property
    def burns(self) -> bool:
        """Whether it is made of C, H, O and N alone, and needs oxygen to burn."""
        if self.given.fuel_value:
            return self._molar(self.given.fuel_value) > 0
        count = self.atoms.get
        return self.atoms.keys() <= set("CHON") and 2 * count("C", 0) + count("H", 0) / 2 > count("O", 0)

    @cached_property
    def fuel_value(self) -> float:
        """Higher heating value, MMBtu/lbmol."""
        if self.given.fuel_value:
            return self._molar(self.given.fuel_value)
        if not self.burns:
            return 0.0
        return self._bank("fuel_value", lambda chemical: chemical.heat_of_combustion_j_mol) * BTU_LBMOL / 1e6

    @cached_property
    def heat_of_formation(self) -> float:
        """Of the ideal gas at 77 °F, Btu/lbmol."""
        if self.given.heat_of_formation:
            return self._molar(self.given.heat_of_formation)
        return self._bank("heat_of_formation", lambda chemical: chemical.heat_of_formation_j_mol) * BTU_LBMOL

    @cached_property
    def _stated(self) -> dict[str, float]:
        amounts = {key: getattr(self.given, key) for key in ("heat_capacity", "latent_heat", "liquid_volume")}
        return {key: self._molar(amount) for key, amount in amounts.items() if amount}

    def _curve(self, key: str, curve: str, temperature_f: Floats) -> Floats:
        if key in self._stated:
            return self._stated[key]
        return np.interp(temperature_f, GRID_F, self._bank(key, lambda chemical: _tabulated(chemical, curve)))

    def heat_capacity(self, temperature_f: Floats, phase: str = "gas") -> Floats:
        """Btu/(lbmol °F). A light gas dissolved in a liquid keeps the value of the gas."""
        return self._curve("heat_capacity", "gas" if self.light else phase, temperature_f)

    def latent_heat(self, temperature_f: Floats) -> Floats:
        """Btu/lbmol. For a component that the data bank lacks, Trouton's rule."""
        if not self.given.latent_heat and self.chemical is None:
            return 21 * (self.boiling_point + RANKINE)
        return self._curve("latent_heat", "latent", temperature_f)

    def liquid_volume(self, temperature_f: Floats) -> Floats:
        """ft³/lbmol."""
        if self.given.liquid_density:
            return 1 / self._molar(self.given.liquid_density)
        return self._curve("liquid_volume", "volume", temperature_f)

    @cached_property
    def vapor_pressures(self) -> np.ndarray:
        """psia on ``GRID_F``. For a component that the data bank lacks, Clausius and Clapeyron's line."""
        if self.chemical is not None:
            try:
                return _tabulated(self.chemical, "vapor pressure")
            except ValueError:
                pass
        slope = self.latent_heat(self.boiling_point) / GAS_CONSTANT
        return ATMOSPHERE_PSIA * np.exp(slope * (1 / (self.boiling_point + RANKINE) - 1 / (GRID_F + RANKINE)))
