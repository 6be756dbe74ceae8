"""Pure-component data by name, in SI units. Each value is fetched when first asked for, and kept."""

import difflib
import warnings
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from douglas_kit._constants import ATMOSPHERE_PA
from douglas_kit.checks import Floats, RangeWarning, positive, warn_outside
from douglas_kit.records import Record

__all__ = ["Component", "component"]


@dataclass(frozen=True)
class Component(Record):
    """One chemical. A property that the data bank lacks raises ``ValueError``; none is replaced by a default.

    Methods take a temperature in kelvin, or an array of them. They warn outside the range of their correlation.
    """

    name: str
    cas: str
    formula: str
    molar_mass: float  # g/mol, which is also lb/lbmol

    @cached_property
    def atoms(self) -> dict[str, int]:
        from chemicals.elements import simple_formula_parser

        return simple_formula_parser(self.formula)

    @property
    def boiling_point_k(self) -> float:
        """At 1 atm."""
        return self._constant("Tb", "boiling point")

    @property
    def critical_temperature_k(self) -> float:
        return self._constant("Tc", "critical temperature")

    @property
    def critical_pressure_pa(self) -> float:
        return self._constant("Pc", "critical pressure")

    @property
    def acentric_factor(self) -> float:
        return self._constant("omega", "acentric factor")

    @property
    def heat_of_formation_j_mol(self) -> float:
        """Of the ideal gas at 25 °C."""
        return self._constant("Hfg", "heat of formation")

    @cached_property
    def heat_of_combustion_j_mol(self) -> float:
        """Heat released by burning the gas to liquid water at 25 °C: the higher heating value, a positive number."""
        from chemicals.combustion import HHV_stoichiometry, combustion_stoichiometry

        products = combustion_stoichiometry(self.atoms)
        if products.get("O2", 0) >= 0:
            return 0.0
        return -float(HHV_stoichiometry(products, self.heat_of_formation_j_mol))

    def vapor_pressure_pa(self, temperature_k: Floats, *, extrapolate: bool = False) -> Floats:
        """``extrapolate=True`` continues the curve past the triple and critical points without a warning."""
        return self._at("VaporPressure", "vapour pressure", temperature_k, warn=not extrapolate)

    def heat_of_vaporization_j_mol(self, temperature_k: Floats = None) -> Floats:
        """At the normal boiling point unless a temperature is given; zero above the critical point."""
        temperature_k = self.boiling_point_k if temperature_k is None else temperature_k
        return self._at("EnthalpyVaporization", "heat of vaporization", temperature_k)

    def gas_heat_capacity_j_mol_k(self, temperature_k: Floats = 298.15) -> Floats:
        """Of the ideal gas."""
        return self._at("HeatCapacityGas", "gas heat capacity", temperature_k)

    def liquid_heat_capacity_j_mol_k(self, temperature_k: Floats = 298.15) -> Floats:
        return self._at("HeatCapacityLiquid", "liquid heat capacity", temperature_k)

    def liquid_density_kg_m3(self, temperature_k: Floats = 298.15) -> Floats:
        """Of the saturated liquid."""
        return self.molar_mass / 1000 / self._at("VolumeLiquid", "liquid density", temperature_k)

    def _constant(self, function: str, what: str) -> float:
        value = _constant(function, self.cas)
        if value is None:
            raise ValueError(f"the data bank has no {what} for {self.name}")
        return value

    def _at(self, kind: str, what: str, temperature_k: Floats, warn: bool = True) -> Floats:
        positive(temperature_k=temperature_k)
        curve = _curve(kind, self)
        if curve.method is None:
            raise ValueError(f"the data bank has no {what} for {self.name}")
        if warn:
            low, high = curve.T_limits[curve.method]
            warn_outside(low, high, f"the {what} of {self.name}", temperature_k=temperature_k)

        def evaluate(temperature: float) -> float:
            value = curve.T_dependent_property(float(temperature))
            if value is None:
                raise ValueError(f"the data bank has no {what} for {self.name} at {temperature:g} K")
            return float(value)

        if isinstance(temperature_k, int | float) or np.ndim(temperature_k) == 0:
            return evaluate(temperature_k)
        return np.vectorize(evaluate, otypes=[float])(temperature_k)


@cache
def component(name: str) -> Component:
    """Look a chemical up by name, CAS number or formula.

    >>> benzene = component("benzene")
    >>> benzene.formula, round(benzene.boiling_point_k, 1), round(benzene.vapor_pressure_pa(300.0), -2)
    ('C6H6', 353.2, 13800.0)
    """
    from chemicals.identifiers import search_chemical

    if not isinstance(name, str) or not name.strip():
        raise ValueError(f"a chemical is named by text, such as 'benzene', not by {name!r}")
    text = name.strip().replace("_", " ")
    try:
        found = search_chemical(text)
    except ValueError:
        near = difflib.get_close_matches(text.lower(), [known.common_name for known in _common()], n=3, cutoff=0.7)
        advice = f"did you mean {' or '.join(map(repr, near))}?" if near else "try another name or its CAS number"
        raise ValueError(f"unknown chemical {name!r}; {advice}") from None
    if text == found.formula:
        isomers = sorted(known.common_name for known in _common() if known.formula == text)
        if len(isomers) > 1:
            raise ValueError(f"{text} is the formula of several chemicals; name one: {', '.join(isomers[:8])}")
    return Component(found.common_name, found.CASs, found.formula, found.MW)


def atoms_of(formula: str) -> dict[str, float]:
    """The atoms in a formula, which may have brackets and need not be in the data bank."""
    from chemicals.elements import nested_formula_parser

    try:
        atoms = nested_formula_parser(formula)
    except (ValueError, IndexError, KeyError):
        atoms = {}
    if not atoms:
        raise ValueError(f"{formula!r} is not a formula such as C2H5OH")
    return atoms


def molar_mass_of(atoms: dict[str, float]) -> float:
    from chemicals.elements import molecular_weight

    return molecular_weight(atoms)


@cache
def _common() -> list[Any]:
    """About a thousand industrial chemicals: better suggestions than the data bank's million synonyms."""
    from chemicals import critical
    from chemicals.identifiers import get_pubchem_db

    found = (get_pubchem_db().search_CAS(cas, autoload=False) for cas in critical.critical_data_PSRKR4.index)
    return [entry for entry in found if entry]


@cache
def _constant(function: str, cas: str) -> float | None:
    import chemicals

    value = getattr(chemicals, function)(cas)
    return None if value is None else float(value)


@cache
def _curve(kind: str, chemical: Component) -> Any:
    import thermo

    # The constants let thermo fall back on corresponding states where it has no fitted curve.
    wanted = {
        "VaporPressure": ["Tb", "Tc", "Pc", "omega"],
        "EnthalpyVaporization": ["Tb", "Tc", "Pc", "omega"],
        "VolumeLiquid": ["Tb", "Tc", "Pc", "Vc", "Zc", "omega"],
        "HeatCapacityLiquid": ["Tc", "omega"],
        "HeatCapacityGas": [],
    }[kind]
    known = {symbol: _constant(symbol, chemical.cas) for symbol in wanted}
    if kind.startswith("HeatCapacity"):
        known |= {"MW": chemical.molar_mass, "similarity_variable": sum(chemical.atoms.values()) / chemical.molar_mass}
    curve = getattr(thermo, kind)(CASRN=chemical.cas, **known)
    if kind == "VaporPressure" and known["Tb"] and curve.method not in (None, "HEOS_FIT", "IAPWS_PSAT"):
        _agree_with_boiling_point(curve, known["Tb"], chemical.name)
    return curve


def _agree_with_boiling_point(curve: Any, boiling_point_k: float, name: str) -> None:
    """Keep the best-ranked vapour-pressure curve that gives about 1 atm at the boiling point, or warn."""
    default = curve.method
    for method in [default, *curve.valid_methods(boiling_point_k)]:
        curve.method = method
        if 0.9 < (curve.T_dependent_property(boiling_point_k) or 0) / ATMOSPHERE_PA < 1.1:
            return
    curve.method = default
    message = f"the data bank's vapour pressure and boiling point of {name} disagree by more than 10 %"
    warnings.warn(message, RangeWarning, stacklevel=5)
