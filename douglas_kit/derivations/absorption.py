"""Kremser's equation from the balance on one tray, and the absorber rules of thumb from Kremser's equation."""

import sympy as sp

from douglas_kit.derivations.steps import Derivation

__all__ = ["kremser", "optimum_loss", "rule_of_thumb"]

A, r, N, f = sp.symbols("A r N f", positive=True)


def kremser() -> Derivation:
    """Douglas's Eq. 3.3-1. Named lines: ``ratio``, ``trays``, ``parallel`` (A = 1) and ``ceiling`` (A < 1)."""
    n = sp.Symbol("n", integer=True)
    y = sp.Function("y")
    L, G, m, y_out, y_star = sp.symbols("L G m y_out y^*", positive=True)
    work = Derivation("Kremser's equation")
    balance = work.step(
        "Number the trays from the top. Tray $n$ takes liquid from above and gas from below, and what leaves it is "
        "in equilibrium, $x = y/m$. Solute in, less solute out:",
        0,
        L * y(n - 1) / m + G * y(n + 1) - L * y(n) / m - G * y(n),
    )
    balance = work.step(
        "Divide by $G$. Flows and slope appear only as the absorption factor, $A = L/mG$.",
        0,
        sp.collect(sp.expand(balance.subs(L, A * m * G) / G), y(n)),
    )
    profile = sp.rsolve(balance, y(n), {y(0): y_star, y(1): y_out})
    rise = sp.cancel((profile - y_star) / (y_out - y_star))
    work.step(
        "Solve this difference equation. The top tray gives $y(1) = y_{out}$, and the entering solvent acts as a "
        "tray 0 with $y(0) = y^* = m x_{in}$.",
        r"\frac{y(n) - y^*}{y_{out} - y^*}",
        rise,
    )
    ratio = work.step(
        "The entering gas is $y(N+1)$. Write $r$ for this ratio at the foot of the tower.",
        r"r = \frac{y_{in} - y^*}{y_{out} - y^*}",
        rise.subs(n, N + 1),
        name="ratio",
    )
    power = sp.solve(ratio.subs(A ** (N + 1), sp.Symbol("p")) - r, "p")[0]
    trays = work.step(
        "Solve for $A^{N+1}$ and take logarithms.", N, sp.log(sp.collect(power, r)) / sp.log(A) - 1, name="trays"
    )
    work.step("At $A = 1$ this is 0/0. The limit is", r"N_{A=1}", sp.limit(trays, A, 1), name="parallel")
    work.step(
        "If $A < 1$, then $A^{N+1}$ vanishes in a tall tower, and the fraction removed, $1 - 1/r$, stops at",
        r"\left(1 - 1/r\right)_{N \to \infty}",
        sp.simplify(1 - 1 / ratio.subs(A ** (N + 1), 0)),
        name="ceiling",
    )
    return work


def rule_of_thumb() -> Derivation:
    """Eqs. 3.3-5 to 3.3-13, for clean solvent. The result is linear in the decades of removal."""
    work = Derivation("The back-of-the-envelope form")
    exact = work.step("With clean solvent and a fractional loss $f$, $r = 1/f$.", N, kremser()["trays"].subs(r, 1 / f))
    top = next(term for term in exact.atoms(sp.log) if term.has(f))
    trays = work.step(
        "Drop both ones: the tower has many trays, and $(A-1)/f$ is large.",
        N,
        (exact + 1).subs(top, sp.log(top.args[0] - 1)),
        approximate=True,
    )
    first_term = sp.series(sp.log(A), A, 1, 2).removeO()
    trays = work.step(
        r"Keep the first term of the series for $\ln A$.", N, trays.subs(sp.log(A), first_term), approximate=True
    )
    decades = sp.Symbol(r"\log_{10}(1/f)")
    line = sp.expand(sp.expand_log(trays.subs(A, sp.Rational(7, 5)))).subs(sp.log(f), -sp.log(10) * decades)
    work.step("Put $A = 1.4$ and change to base 10.", N, line.evalf(3))
    rounded = round(line.coeff(decades)) * decades + round(line.subs(decades, 0))
    work.step("Round.", N, rounded, approximate=True)
    return work


def optimum_loss() -> Derivation:
    """The minimum of Eq. 3.4-4, in the yearly value ``C_S`` of all the solute and yearly cost ``C_N`` of a tray."""
    solute, tray = sp.symbols("C_S C_N", positive=True)
    work = Derivation("The best fraction to lose")
    cost = work.step(
        "All the solute is worth $C_S$ a year and a theoretical tray costs $C_N$ a year. Add the loss to the trays.",
        r"\mathrm{TAC}",
        solute * f + tray * (6 * sp.log(1 / f, 10) - 2),
    )
    slope = work.step("Differentiate.", r"\frac{d\,\mathrm{TAC}}{df}", cost.diff(f))
    work.step("The slope is zero at the optimum.", f, sp.solve(slope, f)[0])
    return work
