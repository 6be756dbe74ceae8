"""Reactions and their rate laws, as data for the reactors of `kinetic_reactors`. Units are kmol, m³, s, K, Pa, kJ."""

import math
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, lru_cache

import numpy as np

from douglas_kit._constants import GAS_CONSTANT
from douglas_kit.checks import Floats, RangeWarning, between, lookup, non_negative, positive, require
from douglas_kit.properties.components import component

__all__ = ["Chemistry", "Local", "PowerLaw", "Reaction"]

COLDEST_K, HOTTEST_K = 200.0, 1500.0
_TERMS = 8  # of the polynomial for an enthalpy, in T / 1000 K


class Local:
    """What a rate law sees at one point: ``temperature_k``, ``x(name)``, ``p(name)`` in Pa, ``c(name)`` in kmol/m³."""

    def __init__(
        self, chemistry: "Chemistry", flows: Mapping[str, float], temperature_k: float, pressure_pa: float | None
    ) -> None:
        self.temperature_k = temperature_k
        self._chemistry, self._flows, self._total, self._pressure = chemistry, flows, sum(flows.values()), pressure_pa
        self._volume = 0.0

    def x(self, name: str) -> float:
        try:
            return self._flows[name] / self._total
        except KeyError:
            raise ValueError(f"a rate law asks for {name!r}, which is neither fed nor in any reaction") from None

    def p(self, name: str) -> float:
        if self._pressure is None:
            raise ValueError("these rate laws need pressure_pa")
        return self.x(name) * self._pressure

    def c(self, name: str) -> float:
        if not self._chemistry.liquid:
            return self.p(name) / (1000 * GAS_CONSTANT * self.temperature_k)
        if not self._volume:
            given, hot = self._chemistry.liquid_m3_kmol, self.temperature_k
            volumes = [flow * (given.get(each) or _liquid_volume(each, hot)) for each, flow in self._flows.items()]
            self._volume = sum(volumes) / self._total
        return self.x(name) / self._volume


@lru_cache(maxsize=256)
def _liquid_volume(name: str, temperature_k: float) -> float:
    chemical = component(name)
    return chemical.molar_mass / chemical.liquid_density_kg_m3(temperature_k)


@dataclass(frozen=True)
class PowerLaw:
    r"""The rate :math:`k_0 e^{-E/RT} \prod a_i^{n_i}`; a is a concentration ("c"), pressure ("p") or fraction ("x")."""

    k0: float
    activation_kj_kmol: float
    orders: Mapping[str, float]
    basis: str = "c"

    def __post_init__(self) -> None:
        non_negative(k0=self.k0)
        require(math.isfinite(self.activation_kj_kmol), "activation_kj_kmol must be finite")
        lookup(dict.fromkeys("cpx"), self.basis, "basis")

    def __call__(self, local: Local) -> float:
        rate = self.k0 * math.exp(-self.activation_kj_kmol / (GAS_CONSTANT * local.temperature_k))
        measure = getattr(local, self.basis)
        for name, order in self.orders.items():
            rate *= measure(name) ** order
        return rate


@dataclass(frozen=True)
class Reaction:
    """Coefficients, negative for reactants, and any functions of a `Local` for the forward and the reverse rate."""

    stoichiometry: Mapping[str, float]
    rate: Callable[[Local], float]
    reverse: Callable[[Local], float] | None = None


@dataclass(frozen=True)
class Chemistry:
    """Reactions in an ideal gas, or in a liquid whose volumes add.

    Rates are in kmol/s: per kg of catalyst if ``catalyst_kg_m3`` (of packed bed) is given, and otherwise per m³ of the
    fluid, which fills ``void_fraction`` of the vessel. Molar volumes and gas enthalpies are looked up by name unless
    ``liquid_m3_kmol`` or ``thermal`` has them. An entry of ``thermal`` is the enthalpy at 25 °C in kJ/kmol and a
    constant heat capacity in kJ/kmol/K; the heat balance of a liquid needs one for every species. Heat
    capacities that are looked up are extrapolated, without a warning, where their correlation ends below 1500 K.
    """

    reactions: Sequence[Reaction]
    liquid: bool = False
    void_fraction: float = 1.0
    catalyst_kg_m3: float | None = None
    liquid_m3_kmol: Mapping[str, float] = field(default_factory=dict)
    thermal: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        require(len(self.reactions) > 0, "a chemistry needs at least one reaction")
        between(1e-6, 1, void_fraction=self.void_fraction)
        positive(**{f"the molar volume of {name}": volume for name, volume in self.liquid_m3_kmol.items()})
        positive(**{f"the heat capacity of {name}": capacity for name, (_, capacity) in self.thermal.items()})
        if self.catalyst_kg_m3 is not None:
            positive(catalyst_kg_m3=self.catalyst_kg_m3)

    def rates(self, flows: Mapping[str, float], temperature_k: float, pressure_pa: float | None = None) -> list[float]:
        """The net rate of each reaction in a mixture of these proportions, kmol/h per m³ of reactor."""
        local, scale = Local(self, flows, temperature_k, pressure_pa), self.catalyst_kg_m3 or self.void_fraction
        try:
            return [
                3600 * scale * (each.rate(local) - (each.reverse(local) if each.reverse else 0))
                for each in self.reactions
            ]
        except (ZeroDivisionError, OverflowError) as error:
            raise ValueError(f"a rate law fails ({error}); does it divide by a species that is absent?") from None

    def enthalpy_table(self, names: Sequence[str]) -> Floats:
        """A row for each species: the coefficients of its enthalpy, kJ/kmol, in rising powers of T / 1000 K."""
        rows = np.zeros((len(names), _TERMS))
        for row, name in zip(rows, names, strict=True):
            if name in self.thermal:
                standard, capacity = self.thermal[name]
                row[:2] = standard - 298.15 * capacity, 1000 * capacity
            else:
                require(not self.liquid, f"the heat balance of a liquid needs thermal data for {name!r}")
                row[:] = _gas_enthalpy(name)
        return rows


@cache
def _gas_enthalpy(name: str) -> Floats:
    # One fit a chemical: asking the data bank at every step of an integration would be ten times slower.
    chemical, grid = component(name), np.linspace(COLDEST_K, HOTTEST_K, 27)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RangeWarning)
        capacity = np.polynomial.Polynomial.fit(grid / 1000, chemical.gas_heat_capacity_j_mol_k(grid), _TERMS - 2)
    coefficients = (1000 * capacity.convert()).integ(k=chemical.heat_of_formation_j_mol, lbnd=0.29815).coef
    return np.pad(coefficients, (0, _TERMS - len(coefficients)))


def gas_enthalpy_mw(flows: Mapping[str, float], temperature_k: float) -> float:
    """The enthalpy flow of an ideal gas, given in kmol/h, counted from the elements at 25 °C."""
    powers = (temperature_k / 1000) ** np.arange(_TERMS)
    return float(sum(flow * (_gas_enthalpy(name) @ powers) for name, flow in flows.items())) / 3.6e6
