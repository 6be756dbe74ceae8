"""States whose temperature must be searched for: a given enthalpy or entropy, a bubble point, a dew point.

thermo has these too, but they fail or mislead for nearly pure fluids and for liquids that hold hydrogen. Searching
along the temperature, with the answer bracketed at every step, is slower and safe.
"""

import math
from collections.abc import Callable

import numpy as np

from douglas_kit.properties.eos import Fluid, State

__all__ = ["saturated", "with_enthalpy", "with_entropy"]

_COLDEST_K, _HOTTEST_K = 15.0, 3000.0


def _zero(rising: Callable[[float], float], start_k: float, growth: float, failure: str) -> float:
    """Step away from ``start_k`` until the function changes sign, then close in."""
    from scipy.optimize import brentq

    near = min(max(start_k, _COLDEST_K), _HOTTEST_K)
    upward, stride = rising(near) < 0, 0.03
    while True:
        far = near * (1 + stride) if upward else near / (1 + stride)
        far = min(max(far, _COLDEST_K), _HOTTEST_K)
        if far == near:
            raise ValueError(failure)
        if (rising(far) < 0) != upward:
            return brentq(rising, near, far, xtol=1e-6)
        near, stride = far, stride * growth


def _matching(fluid: Fluid, z: np.ndarray, pressure_pa: float, name: str, target: float, start_k: float) -> State:
    tried: dict[float, State] = {}

    def excess(temperature_k: float) -> float:
        if temperature_k not in tried:
            tried[temperature_k] = fluid.at(z, temperature_k, pressure_pa)
        return getattr(tried[temperature_k], name) - target

    failure = f"no temperature from {_COLDEST_K:g} to {_HOTTEST_K:g} K satisfies the energy balance"
    found = _zero(excess, start_k, 1.6, failure)
    if excess(found) == 0:
        return tried[found]
    other = min((t for t in tried if (excess(t) < 0) != (excess(found) < 0)), key=lambda t: abs(t - found))
    # A pure fluid boils at one temperature, so the answer may be a mixture of the states on either side of a jump.
    weight = excess(other) / (excess(other) - excess(found))
    pair = [(weight, tried[found]), (1 - weight, tried[other])]
    vapor = sum(w * state.vapor_fraction * state.y for w, state in pair)
    liquid = sum(w * (1 - state.vapor_fraction) * state.x for w, state in pair)
    up, down = float(np.sum(vapor)), float(np.sum(liquid))
    return State(
        fluid,
        sum(w * state.temperature_k for w, state in pair),
        pressure_pa,
        up / (up + down),
        np.divide(liquid, down) if down else z,
        np.divide(vapor, up) if up else z,
        sum(w * state.residual_enthalpy_j_mol for w, state in pair),
        sum(w * state.residual_entropy_j_mol_k for w, state in pair),
        tried[found].two_liquids,
    )


def with_enthalpy(fluid: Fluid, z: np.ndarray, pressure_pa: float, enthalpy_j_mol: float, start_k: float) -> State:
    """The equilibrium state that has this enthalpy."""
    return _matching(fluid, z, pressure_pa, "enthalpy_j_mol", enthalpy_j_mol, start_k)


def with_entropy(fluid: Fluid, z: np.ndarray, pressure_pa: float, entropy_j_mol_k: float, start_k: float) -> State:
    """The equilibrium state that has this entropy."""
    return _matching(fluid, z, pressure_pa, "entropy_j_mol_k", entropy_j_mol_k, start_k)


def saturated(fluid: Fluid, z: np.ndarray, pressure_pa: float, vapor: bool) -> State:
    """A vapour at its dew point, or a liquid at its bubble point (the warmest one, for hydrogen can give two)."""
    sign = -1 if vapor else 1
    first: dict[float, np.ndarray] = {}

    def excess(temperature_k: float) -> float:
        """ln sum(Kz) for a bubble point and -ln sum(z/K) for a dew point; just a sign where no new phase appears."""
        own = fluid.root(z, temperature_k, pressure_pa, vapor)
        log_phi, amounts = own.log_phi, z * fluid.wilson_k(temperature_k, pressure_pa) ** sign
        for _ in range(300):
            parts = amounts / amounts.sum()
            new = fluid.root(parts, temperature_k, pressure_pa, not vapor)
            amounts = z * np.exp(np.clip(log_phi - new.log_phi, -300, 300))
            if np.abs(amounts / amounts.sum() - parts).max() < 1e-10:
                break
        if sign * (new.looseness - own.looseness) < 1e-3:
            return -1.0 if own.is_liquid else 1.0
        first[temperature_k] = parts
        return sign * math.log(amounts.sum())

    if vapor:
        failure = "there is no dew point at this pressure, which may be above the mixture's critical pressure"
    else:
        failure = "there is no bubble point at this pressure: too much light gas, or above the critical pressure"
    start_k = _zero(lambda t: -math.log(z @ (1 / fluid.wilson_k(t, pressure_pa))), 350.0, 1.6, failure)
    found = _zero(excess, start_k, 1.0, failure)
    if abs(excess(found)) > 1e-4:
        raise ValueError(failure)
    bulk = fluid.one_phase(z, found, pressure_pa, vapor)
    x, y = (first[found], z) if vapor else (z, first[found])
    return State(
        fluid, found, pressure_pa, float(vapor), x, y, bulk.residual_enthalpy_j_mol, bulk.residual_entropy_j_mol_k
    )
