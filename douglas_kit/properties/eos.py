"""Vapour-liquid equilibrium from a cubic equation of state, as solved by ``thermo``. Units are SI.

Binary interaction parameters are zero. That suits hydrocarbons and light gases, but not liquids that hold water,
alcohols or acids together with other things: those need activity coefficients.
"""

import math
import warnings
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache
from typing import Any

import numpy as np

from douglas_kit._constants import ATMOSPHERE_PA, GAS_CONSTANT
from douglas_kit.checks import RangeWarning, lookup, non_negative, positive, require, warn_outside
from douglas_kit.properties.components import Component, component
from douglas_kit.records import Record

__all__ = ["Equilibrium", "Fluid", "State", "flash"]

_MODELS = {"srk": "SRKMIX", "pr": "PRMIX"}
_REFERENCE_K, _REFERENCE_PA = 298.15, ATMOSPHERE_PA
_WATER = "7732-18-5"
_TRACE = 1e-12  # thermo gives a false fugacity coefficient for a mole fraction of exactly zero
_CRITICAL_VOLUME = 3.9  # in covolumes b: 3.85 for SRK, 3.95 for Peng-Robinson


@dataclass(frozen=True, eq=False)
class State:
    """A mole of fluid. An absent phase has the composition of the whole, or of the first bubble or drop."""

    fluid: "Fluid"
    temperature_k: float
    pressure_pa: float
    vapor_fraction: float
    x: np.ndarray
    y: np.ndarray
    residual_enthalpy_j_mol: float
    residual_entropy_j_mol_k: float
    two_liquids: bool = False

    @property
    def z(self) -> np.ndarray:
        return self.vapor_fraction * self.y + (1 - self.vapor_fraction) * self.x

    @cached_property
    def enthalpy_j_mol(self) -> float:
        """Measured from the elements at 25 °C, so that a difference includes any heat of reaction."""
        sensible = self._ideal("T_dependent_property_integral")
        return float(self.z @ self.fluid.formation_j_mol + sensible + self.residual_enthalpy_j_mol)

    @cached_property
    def entropy_j_mol_k(self) -> float:
        """Measured from the pure ideal gases at 25 °C and 1 atm: good for comparing states of one mixture."""
        phases = [(self.vapor_fraction, self.y), (1 - self.vapor_fraction, self.x)]
        mixing = sum(share * part * math.log(part) for share, phase in phases for part in phase if part > 0)
        ideal = self._ideal("T_dependent_property_integral_over_T")
        ideal -= GAS_CONSTANT * (mixing + math.log(self.pressure_pa / _REFERENCE_PA))
        return float(ideal + self.residual_entropy_j_mol_k)

    def _ideal(self, integral: str) -> float:
        return sum(
            part * getattr(_heat_capacity(chemical), integral)(_REFERENCE_K, self.temperature_k)
            for part, chemical in zip(self.z, self.fluid.components, strict=True)
            if part > 0
        )


@cache
def _heat_capacity(chemical: Component) -> Any:
    from thermo import HeatCapacityGas

    atoms_per_gram = sum(chemical.atoms.values()) / chemical.molar_mass
    curve = HeatCapacityGas(CASRN=chemical.cas, MW=chemical.molar_mass, similarity_variable=atoms_per_gram)
    # thermo's first choice often ends near 700 K and goes on as a straight line, 3 % high at a reactor's 950 K.
    if curve.T_limits[curve.method][1] < 1000 and "TRCIG" in curve.all_methods:
        curve.method = "TRCIG"
    return curve


class Fluid:
    """A list of chemicals and an equation of state, "srk" or "pr". Compositions are arrays in the same order."""

    def __init__(self, names: Sequence[str], eos: str = "srk") -> None:
        import thermo

        self._model = getattr(thermo, lookup(_MODELS, str(eos).lower(), "equation of state"))
        require(len(names) > 0 and not isinstance(names, str), "give a list of at least one chemical")
        self.names = tuple(names)
        self.components = tuple(component(name) for name in names)
        for i, chemical in enumerate(self.components):
            first = self.components.index(chemical)
            require(first == i, f"{names[first]!r} and {names[i]!r} are the same chemical")
        self.molar_masses = np.array([chemical.molar_mass for chemical in self.components])
        self._constants = {
            "Tcs": [chemical.critical_temperature_k for chemical in self.components],
            "Pcs": [chemical.critical_pressure_pa for chemical in self.components],
            "omegas": [chemical.acentric_factor for chemical in self.components],
        }
        even = [1 / len(names)] * len(names)
        self._last = self._model(T=_REFERENCE_K, P=_REFERENCE_PA, zs=even, **self._constants)
        self._flashers: dict[tuple[int, ...], Any] = {}

    @cached_property
    def formation_j_mol(self) -> np.ndarray:
        """An unknown heat of formation counts as zero: it cancels unless the chemical reacts, and a reactor checks."""

        def known(chemical: Component) -> float:
            try:
                return chemical.heat_of_formation_j_mol
            except ValueError:
                return 0.0

        return np.array([known(chemical) for chemical in self.components])

    def vector(self, values: Mapping[str, float]) -> np.ndarray:
        """Values by name as an array, with zero for the chemicals left out."""
        require(isinstance(values, Mapping), f"give values by chemical, such as {{{self.names[0]!r}: 1.0}}")
        array = np.zeros(len(self.names))
        for name, value in values.items():
            array[self.index(name)] = value
        require(np.isfinite(array).all(), "the value for each chemical must be a finite number")
        return array

    def index(self, name: str) -> int:
        return lookup({known: i for i, known in enumerate(self.names)}, name, "chemical")

    def root(self, z: np.ndarray, temperature_k: float, pressure_pa: float, vapor: bool | None) -> "Root":
        """The cubic's largest volume, its smallest, or (for None) the one of lower Gibbs energy."""
        parts = np.maximum(z, _TRACE).tolist()
        eos = self._last = self._last.to_TP_zs_fast(float(temperature_k), float(pressure_pa), parts)
        if eos.phase != "l/g":
            return Root(eos, "l" if hasattr(eos, "V_l") else "g")
        return Root(eos, "g" if (eos.G_dep_g < eos.G_dep_l if vapor is None else vapor) else "l")

    def one_phase(self, z: np.ndarray, temperature_k: float, pressure_pa: float, vapor: bool | None) -> State:
        """The fluid held in one phase, without asking whether it would split."""
        root = self.root(z, temperature_k, pressure_pa, vapor)
        share = float(not root.is_liquid if vapor is None else vapor)
        return State(self, temperature_k, pressure_pa, share, z, z, root["H_dep"], root["S_dep"])

    def at(self, z: np.ndarray, temperature_k: float, pressure_pa: float) -> State:
        """Equilibrium at a temperature and pressure."""
        present = np.flatnonzero(z > 0)
        if len(present) > 1:
            try:
                found = self._flasher(tuple(present)).flash(T=temperature_k, P=pressure_pa, zs=z[present].tolist())
            except Exception as error:  # thermo's solvers raise many unrelated types
                raise ValueError(f"no equilibrium found at {temperature_k:.5g} K and {pressure_pa:.5g} Pa") from error
            if found.phase_count > 1:
                return self._several_phases(found, present, z)
        return self.one_phase(z, temperature_k, pressure_pa, None)

    def _several_phases(self, found: Any, present: np.ndarray, z: np.ndarray) -> State:
        t, p = found.T, found.P
        phases = []
        for share, phase in zip(found.betas, found.phases, strict=True):
            parts = np.zeros(len(z))
            parts[present] = phase.zs
            phases.append((self.root(parts, t, p, None), share, parts))
        enthalpy, entropy = (sum(share * root[name] for root, share, _ in phases) for name in ("H_dep", "S_dep"))
        *liquids, (lightest, vapor, y) = sorted(phases, key=lambda phase: phase[0].looseness)
        if lightest.is_liquid:
            return State(self, t, p, 0.0, z, z, enthalpy, entropy, two_liquids=True)
        x = np.sum([share * parts for _, share, parts in liquids], axis=0)
        return State(self, t, p, vapor, x / x.sum(), y, enthalpy, entropy, two_liquids=len(liquids) > 1)

    def _flasher(self, present: tuple[int, ...]) -> Any:
        if present not in self._flashers:
            import thermo

            kept = {name: [values[i] for i in present] for name, values in self._constants.items()}
            constants = thermo.ChemicalConstantsPackage(
                MWs=self.molar_masses[list(present)].tolist(), CASs=[self.components[i].cas for i in present], **kept
            )
            data = constants, thermo.PropertyCorrelationsPackage(constants, skip_missing=True)
            gas, liquid = thermo.CEOSGas(self._model, kept), thermo.CEOSLiquid(self._model, kept)
            # Denied a liquid of its own, water beside an oil would be sent to the vapour. The search is slower.
            if _WATER in constants.CASs:
                self._flashers[present] = thermo.FlashVLN(*data, gas=gas, liquids=[liquid, liquid])
            else:
                self._flashers[present] = thermo.FlashVL(*data, gas=gas, liquid=liquid)
        return self._flashers[present]

    def k_values(self, state: State) -> np.ndarray:
        """y/x of every chemical, present or not, between the two compositions of a state."""
        conditions = state.temperature_k, state.pressure_pa
        return np.exp(self.root(state.x, *conditions, False).log_phi - self.root(state.y, *conditions, True).log_phi)

    def wilson_k(self, temperature_k: float, pressure_pa: float) -> np.ndarray:
        """Wilson's estimate of the K values, from which a search can start."""
        from chemicals.flash_basic import Wilson_K_value

        constants = zip(*self._constants.values(), strict=True)
        return np.array([max(Wilson_K_value(temperature_k, pressure_pa, *own), 1e-200) for own in constants])

    def gas_heat_capacity_ratio(self, state: State) -> float:
        """Cp/Cv of the real vapour."""
        root = self.root(state.y, state.temperature_k, state.pressure_pa, True)
        ideal = state.y @ [_heat_capacity(chemical)(state.temperature_k) for chemical in self.components]
        return float((ideal + root["Cp_dep"]) / (ideal - GAS_CONSTANT + root["Cv_dep"]))

    def _liquid_would_split(self, state: State) -> bool:
        """Michelsen's stability test, from a drop of each pure chemical. thermo's two-phase flash does not look."""
        conditions = state.temperature_k, state.pressure_pa
        log_phi = self.root(state.x, *conditions, False).log_phi
        for amounts in np.eye(len(state.x))[state.x > 1e-4]:
            for _ in range(6):
                drop = self.root(amounts / amounts.sum(), *conditions, False)
                amounts = state.x * np.exp(np.clip(log_phi - drop.log_phi, -300, 300))
            if drop.is_liquid and amounts.sum() > 1.05:
                return True
        return False

    def warn_of_second_liquid(self, state: State, where: str) -> None:
        if state.two_liquids or (state.vapor_fraction < 1 and self._liquid_would_split(state)):
            message = f"{where} would form two liquids, which are reported as one; treat its phase split with care"
            warnings.warn(message, RangeWarning, stacklevel=3)

    def warn_of_heat_capacity(self, state: State, where: str) -> None:
        for chemical in (chemical for chemical, part in zip(self.components, state.z, strict=True) if part > 0.01):
            curve = _heat_capacity(chemical)
            low, high = curve.T_limits[curve.method]
            what = f"the heat capacity of {chemical.name} in {where}"
            # These curves are smooth, and safe for some way past their ends.
            warn_outside(round(0.7 * low), round(1.1 * high), what, temperature_k=state.temperature_k)


@dataclass(frozen=True)
class Root:
    """One volume that satisfies the cubic. ``root["V"]`` reads thermo's attribute for it."""

    eos: Any
    suffix: str

    def __getitem__(self, name: str) -> float:
        return getattr(self.eos, f"{name}_{self.suffix}")

    @property
    def looseness(self) -> float:
        return self["V"] / self.eos.b

    @property
    def is_liquid(self) -> bool:
        """Denser than at the critical point, and colder. thermo's own test calls hot, hydrogen-rich gas a liquid."""
        eos = self.eos
        critical_k = sum(z * b * tc for z, b, tc in zip(eos.zs, eos.bs, eos.Tcs, strict=True)) / eos.b
        return self.looseness < _CRITICAL_VOLUME and critical_k > eos.T

    @property
    def log_phi(self) -> np.ndarray:
        return np.array(self.eos.fugacity_coefficients(self["Z"]))


@dataclass(frozen=True)
class Equilibrium(Record):
    """``vapor`` and ``liquid`` are flows in the feed's units. With one phase, k and the absent x or y are empty."""

    phase: str  # "two phases", "liquid" or "vapor"
    vapor_fraction: float
    vapor: dict[str, float]
    liquid: dict[str, float]
    y: dict[str, float] = field(repr=False)
    x: dict[str, float] = field(repr=False)
    k: dict[str, float]


fluid_of = lru_cache(maxsize=32)(Fluid)


def flash(flows: Mapping[str, float], temperature_k: float, pressure_pa: float, eos: str = "srk") -> Equilibrium:
    """Split a feed into vapour and liquid by Soave-Redlich-Kwong ("srk") or Peng-Robinson ("pr").

    ``flows`` maps each chemical's name to its molar flow, in any one unit. It warns if two liquids would form.

    >>> split = flash({"methane": 60, "benzene": 40}, temperature_k=310, pressure_pa=3e6)
    >>> round(split.vapor_fraction, 2), round(split.k["methane"])
    (0.57, 12)
    """
    require(isinstance(flows, Mapping), "flows must map each chemical's name to its molar flow")
    positive(temperature_k=temperature_k, pressure_pa=pressure_pa)
    require(math.isfinite(temperature_k + pressure_pa), "temperature_k and pressure_pa must be finite")
    non_negative(**{f"the flow of {name}": flow for name, flow in flows.items()})
    fluid = fluid_of(tuple(flows), eos)
    feed = fluid.vector(flows)
    require(feed.sum() > 0, "flows is empty: give at least one flow above 0")
    state = fluid.at(feed / feed.sum(), float(temperature_k), float(pressure_pa))
    fluid.warn_of_second_liquid(state, "the feed")

    def named(values: np.ndarray) -> dict[str, float]:
        return dict(zip(flows, values.tolist(), strict=True))

    share = state.vapor_fraction
    vapor, liquid = divide(feed, state)
    return Equilibrium(
        phase={0.0: "liquid", 1.0: "vapor"}.get(share, "two phases"),
        vapor_fraction=share,
        vapor=named(vapor),
        liquid=named(liquid),
        y=named(state.y) if share > 0 else {},
        x=named(state.x) if share < 1 else {},
        k=named(np.divide(state.y, state.x, out=fluid.k_values(state), where=state.x > 0)) if 0 < share < 1 else {},
    )


def divide(flows: np.ndarray, state: State) -> tuple[np.ndarray, np.ndarray]:
    """The flows in the vapour and in the liquid, which add up to ``flows`` whatever the solver's tolerance."""
    whole = np.where(state.z > 0, state.z, 1.0)
    return flows * (state.vapor_fraction * state.y / whole), flows * ((1 - state.vapor_fraction) * state.x / whole)
