"""Why one cost factor fixes the optimum reflux, whatever the criterion (Bourke, Eqs. 3.5, 3.23 and 4.5)."""

import sympy

from douglas_kit.derivations.steps import Derivation

__all__ = ["optimum_reflux"]


def optimum_reflux() -> Derivation:
    """Lines ``"factor"``, ``"elasticity"`` and ``"condition"``, where ``N_R`` stands for dN/dR."""
    reflux, count, phi, efficiency = sympy.symbols("R N Phi K", positive=True)
    plate, exchanger, utility, ga, gb, h, c = sympy.symbols("C_p C_T C_3 G_a G_b h c", positive=True)
    e, slope = sympy.Symbol("e", positive=True), sympy.Symbol("N_R")
    work = Derivation("One number carries all the prices")
    ratio = ((reflux + 1) / reflux) ** e
    investment = work.step(
        "A unit of distillate needs $R+1$ of vapour. The plate efficiency is $K (R/(R+1))^e$, with $e = 0.024$.",
        "I",
        (reflux + 1) * (plate * count * ratio / (efficiency * ga) + exchanger / gb),
    )
    cost = work.step(
        "Either criterion charges some fraction $c$ of the investment a year, and adds $h$ hours of utilities.",
        "C",
        c * investment + h * utility * (reflux + 1),
    )
    factor = work.step(
        r"This is a constant times $(R+1)\,[N ((R+1)/R)^e + \Phi]$, where the *cost factor* is",
        phi,
        sympy.factor(cost.subs(count, 0) / cost.diff(count) * ratio),
        name="factor",
    )
    work.step(
        "Logarithmic derivatives compare changes. For the price of utilities:",
        r"\frac{\partial \ln \Phi}{\partial \ln C_3}",
        sympy.simplify(utility * factor.diff(utility) / factor),
        name="elasticity",
    )
    reduced = (reflux + 1) * (count * ratio + phi)
    total = reduced.diff(reflux) + reduced.diff(count) * slope
    terms = [sympy.factor(sympy.expand(total.diff(symbol) / ratio)) * symbol for symbol in (slope, count, phi)]
    work.step("Differentiate, with $N_R = dN/dR$. At the optimum", "0", sympy.Add(*terms), name="condition")
    return work
