"""Interest from a balance on money, and the capital charge factor from a project's cash flows."""

import sympy as sp

from douglas_kit.derivations.steps import Derivation

__all__ = ["capital_charge", "interest"]

i = sp.Symbol("i", positive=True)
N = sp.Symbol("N", positive=True, integer=True)


def _decimals(expression: sp.Expr) -> sp.Expr:
    """Fractions written as decimals, as Douglas prints them; whole numbers stay whole."""
    return expression.xreplace({part: sp.Float(part) for part in expression.atoms(sp.Rational) if not part.is_Integer})


def interest() -> Derivation:
    """Douglas's section 2.4. Named lines: ``balance``, ``annuity``, ``recovery``, ``continuous``."""
    P, R, r, t, m = sp.symbols("P R r t m", positive=True)
    n = sp.Symbol("n", integer=True)
    S = sp.Function("S")
    work = Derivation("A balance on money")
    following = work.step(
        "In each period an account earns interest $i$, and at the end a payment $R$ is taken out.",
        S(n + 1),
        (1 + i) * S(n) - R,
    )
    solution = sp.expand(sp.rsolve(S(n + 1) - following, S(n), {S(0): P})).subs(n, N)
    left = work.step(
        "Solve from a first deposit $S(0) = P$. The term in $P$ is compound interest.",
        S(N),
        sp.collect(solution, [P, R], sp.factor),
        name="balance",
    )
    annuity = work.step(
        "The deposit that runs out after exactly $N$ payments is their present value.",
        "P/R",
        sp.expand(sp.solve(left, P)[0] / R * i) / i,
        name="annuity",
    )
    work.step("Its inverse is the payment that repays a loan.", "R/P", sp.factor(1 / annuity), name="recovery")
    work.step(
        "With no payments, a nominal rate $r$ paid $m$ times a year for $t$ years, and ever larger $m$:",
        r"S_{m \to \infty}",
        sp.limit(left.subs(R, 0).subs({i: r / m, N: m * t}), m, sp.oo),
        name="continuous",
    )
    return work


def capital_charge() -> Derivation:
    """Eqs. 2.5-6 to 2.5-12: the capital charge factor in the rate ``i`` and the life ``N``."""
    ccf, j = sp.Symbol("CCF"), sp.Symbol("j", integer=True)
    total, tax, tenth = sp.Rational(13, 10), sp.Rational(48, 100), sp.Rational(1, 10)
    working, salvage = sp.Rational(15, 100) * total, sp.Rational(3, 100)
    work = Derivation("The capital charge factor, per dollar of fixed capital")
    building = sp.summation((1 + i) ** j / 4, (j, 0, 3))
    spent = sp.expand(building + working + tenth)
    work.step(
        "Pay for the plant in four equal yearly parts, the last at start-up. Add working capital (0.195) and "
        "start-up (0.1). With interest, the sum at start-up is",
        r"\mathrm{spent}",
        _decimals(spent),
    )
    cash = (1 - tax) * total * ccf + tax * tenth
    work.step(
        "The yearly margin is CCF times the total investment of 1.3. Tax takes 48 % of it, and depreciation "
        "of 0.1 saves 48 % of itself.",
        "CF",
        _decimals(cash),
    )
    flow = sp.Symbol("CF")
    earned = flow * interest()["annuity"] + (working + salvage) / (1 + i) ** N
    work.step(
        "Discount $N$ such years, and the working capital and salvage (0.03) that come back at the end.",
        r"\mathrm{earned}",
        _decimals(earned),
    )
    needed = sp.solve(earned - sp.Symbol("spent"), flow)[0].subs("spent", spent)
    top, bottom = sp.fraction(sp.together(sp.solve(cash - flow, ccf)[0].subs(flow, needed)))
    scale = (1 - tax) * total / sp.expand(bottom).coeff((1 + i) ** N)
    top = sp.collect(sp.expand(top * scale), (1 + i) ** N)
    work.step(
        "The project earns the rate $i$ when the two are equal. Solve for CCF. This is Eq. 2.5-12, multiplied out.",
        ccf,
        _decimals(top) / _decimals(sp.expand(bottom * scale)),
    )
    return work
