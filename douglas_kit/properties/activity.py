"""Activity coefficients for many compositions at once. The parameters are ``thermo``'s.

``thermo`` treats a pair without parameters as ideal, which can remove an azeotrope unseen. Here that is an error.
"""

from collections.abc import Callable, Sequence
from itertools import combinations, permutations
from typing import TypeAlias

import numpy as np

from douglas_kit.checks import Floats, require
from douglas_kit.properties.components import component

__all__ = ["Activity", "chemsep_wilson", "ideal", "unifac", "wilson"]

# From mole fractions (..., n) and temperatures in K (...) to ln(gamma) (..., n).
Activity: TypeAlias = Callable[[np.ndarray, np.ndarray], np.ndarray]


def ideal(names: Sequence[str]) -> Activity:
    """Raoult's law: every activity coefficient is 1."""
    return lambda x, temperature_k: np.zeros_like(x)


def _local_composition(x: np.ndarray, weights: np.ndarray) -> np.ndarray:
    """Wilson's sum, which UNIFAC applies to groups in place of molecules."""
    around = (weights @ x[..., None])[..., 0]
    return 1 - np.log(around) - ((x / around)[..., None, :] @ weights)[..., 0, :]


def wilson(a: Floats, b_k: Floats) -> Activity:
    r"""Wilson's equation with your own square matrices of parameters. It cannot describe two liquid phases.

    .. math:: \ln \gamma_i = 1 - \ln \sum_j x_j \Lambda_{ij} - \sum_k \frac{x_k \Lambda_{ki}}{\sum_j x_j \Lambda_{kj}},
        \qquad \ln \Lambda_{ij} = a_{ij} + b_{ij} / T
    """
    a, b_k = np.asarray(a, dtype=float), np.asarray(b_k, dtype=float)
    require(a.ndim == 2 and a.shape == b_k.shape == a.T.shape, "a and b_k must be square matrices of one size")
    require(not a.diagonal().any() and not b_k.diagonal().any(), "a and b_k must have zeros on their diagonals")
    return lambda x, temperature_k: _local_composition(x, np.exp(a + b_k / temperature_k[..., None, None]))


def chemsep_wilson(names: Sequence[str]) -> Activity:
    """Wilson's equation with the ChemSep table, which was fitted to measurements but lacks many pairs."""
    from thermo.interaction_parameters import IPDB

    cas = {name: component(name).cas for name in names}
    missing = [
        f"{first} with {second}"
        for first, second in combinations(names, 2)
        if not IPDB.has_ip_specific("ChemSep Wilson", [cas[first], cas[second]], "bij")
    ]
    require(not missing, f"there are no Wilson parameters for {' or '.join(missing)}; try model='unifac'")
    return wilson(*(IPDB.get_ip_asymmetric_matrix("ChemSep Wilson", list(cas.values()), p) for p in ("aij", "bij")))


def unifac(names: Sequence[str]) -> Activity:
    """Modified UNIFAC (Dortmund, 2016 parameters): a prediction from the molecules' groups, not a fit."""
    from thermo.unifac import DOUFIP2016, DOUFSG, UNIFAC_group_assignment_DDBST

    molecules = {name: UNIFAC_group_assignment_DDBST(component(name).cas, "MODIFIED_UNIFAC") for name in names}
    for name, groups in molecules.items():
        require(bool(groups) and set(groups) <= set(DOUFSG), f"UNIFAC has no groups for {name}")
    owners = {group: name for name, groups in molecules.items() for group in groups}
    kinds = [DOUFSG[group] for group in owners]
    interactions = np.zeros((3, len(kinds), len(kinds)))
    for (i, first), (j, second) in permutations(enumerate(kinds), 2):
        if first.main_group_id != second.main_group_id:
            found = DOUFIP2016.get(first.main_group_id, {}).get(second.main_group_id)
            if found is None:
                raise ValueError(
                    f"UNIFAC has no interaction parameters for the {first.main_group} group of "
                    f"{owners[first.group_id]} with the {second.main_group} group of {owners[second.group_id]}"
                )
            interactions[:, j, i] = found
    counts = np.array([[groups.get(group, 0) for group in owners] for groups in molecules.values()], dtype=float)
    areas = counts * [kind.Q for kind in kinds]
    volume, area = counts @ [kind.R for kind in kinds], areas.sum(axis=1)
    pure, modified = areas / area[:, None], volume**0.75

    def ln_gamma(x: np.ndarray, temperature_k: np.ndarray) -> np.ndarray:
        t = temperature_k[..., None, None]
        weights = np.exp(-(interactions[0] / t + interactions[1] + interactions[2] * t))
        mean_area = (x @ area)[..., None]
        size = modified / (x @ modified)[..., None]
        shape = volume / (x @ volume)[..., None] * mean_area / area
        mixed = _local_composition(x @ areas / mean_area, weights) @ areas.T
        alone = (_local_composition(pure, weights[..., None, :, :]) * areas).sum(axis=-1)
        return 1 - size + np.log(size) - 5 * area * (1 - shape + np.log(shape)) + mixed - alone

    return ln_gamma
