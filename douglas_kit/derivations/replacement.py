"""The annual cost of keeping equipment, and the short formula for its minimum (Bourke, Eqs. A1.9 and 1.1)."""

import sympy

from douglas_kit.derivations.steps import Derivation

__all__ = ["annual_cost"]


def annual_cost() -> Derivation:
    """Lines ``"exact"``, ``"life"`` and, last, the estimate of the adverse minimum."""
    investment, g, i, n, v = sympy.symbols("I g i n v", positive=True)
    k = sympy.Symbol("k", integer=True)
    work = Derivation("The annual cost of a life of $n$ years")
    geometric = sympy.summation(v**k, (k, 1, n)).args[-1].expr
    weighted = v * geometric.diff(v) - geometric
    z = (1 - (1 + i) ** -n) / i

    def at_rate(series: sympy.Expr) -> sympy.Expr:
        return sympy.expand(series).subs(v**n, (1 + i) ** -n).subs(v, 1 / (1 + i))

    lag = work.step(
        "In year $k$ the item is $g(k-1)$ behind the best new one. Discount and add.",
        sympy.Sum(g * (k - 1) / (1 + i) ** k, (k, 1, n)),
        g * sympy.factor(sympy.simplify(at_rate(weighted))),
    )
    exact = work.step(
        "Add the price, and spread both over $n$ level payments.",
        "C",
        investment / z + sympy.factor(sympy.simplify(lag / z)),
        name="exact",
    )
    capital, inferiority = exact.subs(g, 0), exact.subs(investment, 0)
    first_order = sympy.series(sympy.simplify(capital), i, 0, 2).removeO()
    simple = (
        first_order.subs(i, 0)
        + i * sympy.limit(first_order.diff(i), n, sympy.oo)
        + sympy.expand(sympy.limit(inferiority, i, 0))
    )
    work.step("For a low rate and a long life, keep interest only on half the price.", "C", simple, approximate=True)
    life = work.step("Set $dC/dn$ to zero.", "n", sympy.solve(simple.diff(n), n)[0], approximate=True, name="life")
    work.step("Put that life back.", "C_{min}", sympy.expand(simple.subs(n, life)), approximate=True)
    return work
