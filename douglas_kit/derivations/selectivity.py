"""The selectivity of first-order reactions in series, from the species balances (Douglas, section 4.1)."""

import sympy as sp

from douglas_kit.derivations.steps import Derivation

__all__ = ["series"]


def series() -> Derivation:
    """A → B → C. Named lines, in ``x`` and ``kappa``: ``plug_flow``, ``best_yield`` (plug flow), ``stirred_tank``."""
    a, x, kappa, k1, tau = sp.symbols("a x kappa k_1 tau", positive=True)
    b = sp.Function("b")
    rate_a, rate_b = -k1 * a, k1 * a - kappa * k1 * b(a)
    work = Derivation("Selectivity of reactions in series")
    slope = work.step(
        "Let $a$ and $b$ be the moles of A and B per mole of A fed, and $\\kappa = k_2/k_1$. In a batch or a "
        "plug-flow reactor, divide the rate of change of $b$ by that of $a$. Time drops out.",
        r"\frac{db}{da}",
        sp.expand(rate_b / rate_a),
    )
    # An integrating factor solves this linear equation in a form that stays readable.
    factor = sp.simplify(sp.exp(-sp.integrate(slope.coeff(b(a)), a)))
    s = sp.Symbol("s", positive=True)
    source = sp.integrate((factor * slope.subs(b(a), 0)).subs(a, s), (s, 1, a), conds="none")
    top, bottom = sp.fraction(sp.factor(sp.powsimp(sp.expand(source / factor))))
    # Both signs are changed so that top and bottom are positive in the usual case, kappa < 1.
    made = work.step("Integrate from $a = 1$, where $b = 0$.", "b", sp.expand(-top) / sp.expand(-bottom))
    work.step(
        "The conversion is $x = 1 - a$. The yield is $b$, and the selectivity $b/x$.",
        "S",
        made.subs(a, 1 - x) / x,
        name="plug_flow",
    )
    power = sp.Symbol("p")
    peak = sp.solve(sp.expand(made.diff(a)).subs(a**kappa, a * power), power)[0]
    work.step(
        "The yield peaks where $db/da = 0$. Solve for $a^{\\kappa - 1}$, and so for the conversion.",
        r"x_{top\ yield}",
        1 - sp.powdenest((1 / peak) ** (1 / (1 - kappa))),
        name="best_yield",
    )
    outlet = sp.solve([1 - a + tau * rate_a, -b(a) + tau * rate_b], [tau, b(a)], dict=True)[0]
    top, bottom = sp.fraction(sp.factor(outlet[b(a)].subs(a, 1 - x) / x))
    work.step(
        "A stirred tank reacts at its outlet composition: $1 - a = k_1 \\tau a$ and $b = k_1 \\tau (a - \\kappa b)$. "
        "Eliminate the residence time $\\tau$.",
        r"S_{tank}",
        sp.expand(top) / bottom,
        name="stirred_tank",
    )
    return work
