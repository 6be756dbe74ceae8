"""The flash drum and the recycle loop around it, from component balances (Douglas, sections 7.1 and 7.5)."""

import sympy

from douglas_kit.derivations.steps import Derivation

__all__ = ["rachford_rice", "reactor_feed", "sharp_split"]


def rachford_rice() -> Derivation:
    """One component's term in the sum that fixes the vapour fraction ψ = V/F."""
    x, z, k, psi = sympy.symbols("x_i z_i K_i psi", positive=True)
    work = Derivation("The exact flash")
    balance = work.step(
        r"Balance one component over a mole of feed, with $\psi = V/F$ and $y_i = K_i x_i$.",
        z,
        psi * k * x + (1 - psi) * x,
    )
    liquid = work.step("Solve for the liquid.", x, sympy.solve(balance - z, x)[0], name="x")
    work.step(
        r"Both sets of mole fractions add up to 1, so these differences add up to 0. That sum fixes $\psi$.",
        "y_i - x_i",
        sympy.factor(k * liquid - liquid),
    )
    return work


def sharp_split() -> Derivation:
    """The exact split of one component, its two limits, and King's relation between two components."""
    v, f, k, vapor, liquid, other, recovery = sympy.symbols("v_i f_i K_i V L K_j r_j", positive=True)
    work = Derivation("The sharp split")
    balance = work.step(
        "Equilibrium, $v_i/V = K_i l_i/L$, turns the balance $f_i = v_i + l_i$ into", f, v + v * liquid / (k * vapor)
    )
    exact = work.step("Solve for the flow in the vapour.", v, sympy.solve(balance - f, v)[0], name="exact")
    heavy = exact.series(k, 0, 2).removeO()
    work.step("For a heavy component, keep the first power of $K_i$.", v, heavy, approximate=True, name="heavy")
    light = (f - exact).series(k, sympy.oo, 2).removeO()
    work.step("For a light one, keep the first power of $1/K_i$.", "l_i", light, approximate=True, name="light")
    fixed = sympy.solve((exact / f).subs(k, other) - recovery, liquid)[0]
    work.step(
        "Without approximation, the share $r_j$ of any one component in the vapour fixes $L/V$, and so all the others.",
        "v_i / f_i",
        sympy.simplify((exact / f).subs(liquid, fixed)),
        name="king",
    )
    return work


def reactor_feed() -> Derivation:
    """A reactant's flow into the reactor when the purge and the columns each lose some (Eq. 7.5-16, corrected)."""
    inlet, fresh, x, g, flashed, purged, lost = sympy.symbols("F_in F_0 x g f_FV f_PG f_L", positive=True)
    work = Derivation("A recycle loop with losses")
    gas = work.step(
        "Of the reactant that leaves the reactor, a share $f_{FV}$ flashes, and the purge takes $f_{PG}$ of that.",
        r"g_\text{gas}",
        flashed * (1 - purged),
    )
    back = work.step(
        "The columns lose a share $f_L$ of the rest. Both recycles together return",
        g,
        gas + (1 - flashed) * (1 - lost),
        name="returned",
    )
    mixed = work.step("The reactor inlet is fresh feed and returned reactant.", inlet, fresh + g * (1 - x) * inlet)
    solved = work.step(
        "The equation is linear in the unknown flow.", inlet, sympy.solve(mixed - inlet, inlet)[0], name="inlet"
    )
    work.step(
        "With no losses it is the balance of level 3.",
        inlet,
        sympy.simplify(solved.subs(g, back).subs({purged: 0, lost: 0})),
    )
    return work
