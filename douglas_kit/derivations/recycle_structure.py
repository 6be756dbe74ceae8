"""Recycle flows, and what they do to selectivity and equilibrium (Douglas, sections 6.1, 6.2 and 6.4)."""

import sympy as sp

from douglas_kit.derivations.steps import Derivation

__all__ = ["cyclohexane_equilibrium", "excess_reactant", "recycles"]

x, y, y_F, M = sp.symbols("x y y_F M", positive=True)


def recycles() -> Derivation:
    """Balances at the mixing point. Named lines: ``inlet`` (in ``xi``, ``x``), ``liquid`` (and ``L``), and ``gas``
    (in ``xi``, ``x``, ``M``, ``y_F``, ``F_G``, ``y``)."""
    xi, lost, inlet, makeup, gas = sp.symbols("xi L F_T F_G R_G", positive=True)
    work = Derivation("Recycle flows")
    recycle = work.step(
        "Let $F_T$ of the limiting reactant enter the reactor. What does not react comes round again, less any amount "
        "$L$ that leaves with a product or a purge.",
        "R_T",
        inlet * (1 - x) - lost,
    )
    fed = work.step(
        r"The fresh feed replaces what reacts, $\xi$, and what is lost. Balance the mixing point, and solve.",
        inlet,
        sp.solve(xi + lost + recycle - inlet, inlet)[0],
        name="inlet",
    )
    work.step(
        "The loss has dropped out of that, though not of the recycle.", "R_T", recycle.subs(inlet, fed), name="liquid"
    )
    entering = work.step(
        "The makeup $F_G$ and the recycle $R_G$ must bring $M$ moles of gaseous reactant for each limiting one.",
        M * inlet,
        y_F * makeup + y * gas,
    )
    solved = sp.solve(M * fed - entering, gas)[0]
    work.step("Solve for the gas recycle.", gas, sp.expand(solved * y) / y, name="gas")
    return work


def excess_reactant() -> Derivation:
    """Butene + isobutane → isooctane, and butene + isooctane → C12, in a stirred tank; the product is not recycled.

    The result is the inlet ratio of isobutane to butene, in ``x``, ``kappa`` and the selectivity ``S``.
    """
    first, second, kappa, S = sp.symbols("xi_1 xi_2 kappa S", positive=True)
    work = Derivation("The excess that a selectivity needs")
    product, butene = first - second, (first + second) / x
    ratio = work.step(
        r"Both reactions are second order, with $\kappa = k_2/k_1$. In the ratio of their rates the butene and the "
        "tank's volume cancel, leaving isooctane over isobutane at the outlet. The inlet has $M$ moles of isobutane "
        "for each of butene.",
        second / first,
        kappa * product / (M * butene - first),
    )
    selective = work.step("The selectivity is isooctane made over butene converted.", S, product / (first + second))
    side = sp.solve(S - selective, second)[0]
    needed = sp.solve((second / first - ratio).subs(second, side).subs(first, 1), M)[0]
    least = sp.factor(needed.subs(kappa, 0))
    extra = sp.cancel((needed / least - 1) * (1 - S)) / (1 - S)
    work.step("Eliminate the extents, and solve for the ratio.", M, least * (1 + extra))
    return work


def cyclohexane_equilibrium() -> Derivation:
    """Benzene + 3 H2 ⇌ cyclohexane in a gas loop (Douglas, Eqs. 6.4-17 and 6.4-18).

    Named lines: ``exact``, K P³ in ``x``, ``M``, ``y`` and the fugacity ratio ``phi``; and ``unconverted``, 1 - x in
    ``M``, ``y``, ``phi``, ``K`` and ``P``.
    """
    K, P, phi, left = sp.symbols("K P phi u", positive=True)
    work = Derivation("The equilibrium conversion of benzene")
    hydrogen = work.step(
        "Feed one mole of benzene and $M$ of hydrogen. Out come $1 - x$ of benzene, $x$ of cyclohexane, and",
        "n_H",
        M - 3 * x,
    )
    gas = sp.Symbol("n_G")
    total = work.step(
        "The light gas that leaves the reactor becomes purge and recycle, so it is the fraction $y$ hydrogen. In all,",
        "n",
        (1 - x) + x + sp.solve(y * gas - hydrogen, gas)[0],
    )
    quotient = phi * (x / total) / ((1 - x) / total * (hydrogen / total) ** 3)
    exact = work.step(
        r"Put the mole fractions into $K P^3 = \phi\, y_C / (y_B\, y_H^3)$, where $\phi$ corrects for non-ideal gases.",
        K * P**3,
        quotient,
        name="exact",
    )
    near = (exact * (1 - x)).subs(x, 1)
    work.step(
        "If $x$ is near 1, it matters only in the factor $1 - x$.",
        "1 - x_{eq}",
        sp.factor(sp.solve(K * P**3 - near / left, left, check=False, simplify=False)[0]),
        approximate=True,
        name="unconverted",
    )
    return work
