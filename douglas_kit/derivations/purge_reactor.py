"""The recycle reactor through a cycle, and at a true steady state (after Bourke, chapter 5)."""

import sympy

from douglas_kit.derivations.steps import Derivation

__all__ = ["cycle", "steady_state"]

_FLOW, _REACTOR, _TOTAL, _ETA, _V, _K1, _K2 = sympy.symbols("F V_R V_T eta v k_1 k_2", positive=True)
_CA, _CB, _CX, _CA0, _CX0 = sympy.symbols("c_A c_B c_X c_A0 c_X0", positive=True)
_MADE = _REACTOR * (_K1 * _CA - _K2 * _CB)
_PRODUCT = _ETA * _FLOW * _V * _CB


def cycle() -> Derivation:
    """System 1. Line ``"roots"`` is the polynomial in m whose roots are the exponents of the result."""
    t, (m, m1, m2, first, second) = sympy.Symbol("t", positive=True), sympy.symbols("m m_1 m_2 B_1 B_2")
    work = Derivation("B through a cycle")
    gain_a = work.step(
        r"Feed replaces the product drawn, $\eta F v c_B$, and the reaction uses A.",
        r"\frac{dc_A}{dt}",
        (_PRODUCT * _CA0 - _MADE) / _TOTAL,
    )
    gain_b = work.step("B is made, and drawn.", r"\frac{dc_B}{dt}", (_MADE - _ETA * _FLOW * _CB) / _TOTAL)
    matrix = sympy.Matrix([gain_a, gain_b]).jacobian([_CA, _CB])
    work.step(
        "Both are linear, so the solution is made of $e^{mt}$, with $m_1$ and $m_2$ the roots of",
        "0",
        sympy.collect(sympy.expand((m * sympy.eye(2) - matrix).det()), m, sympy.factor),
        name="roots",
    )
    general = first * sympy.exp(m1 * t) + second * sympy.exp(m2 * t)
    start = [general.subs(t, 0), general.diff(t).subs(t, 0) - gain_b.subs({_CA: _CA0, _CB: 0})]
    solved = general.subs(sympy.solve(start, [first, second]))
    work.step("The plant starts full of feed, which fixes both constants.", _CB, sympy.factor(solved))
    return work


def steady_state() -> Derivation:
    """Continuous purge of a fraction q of the separator's return. Lines ``"ca"``, ``"cb"`` and ``"cx"``."""
    q, b = sympy.symbols("q b", positive=True)
    work = Derivation("The steady state with a continuous purge")
    feed = work.step("Feed replaces the product and the purge.", "f", _PRODUCT + q * (_FLOW - _PRODUCT))
    work.step("B leaves as product and in the purge, at the rate $b\\,c_B$.", b, _FLOW * (_ETA + q * (1 - _ETA)))
    ca = work.step(
        "**The balance on B:** what the reactor makes, $V_R (k_1 c_A - k_2 c_B)$, must leave.",
        _CA,
        sympy.factor(sympy.solve(_MADE - b * _CB, _CA)[0]),
        name="ca",
    )
    work.step(
        "The balance on X: $f c_{X0} = q F c_X$.",
        _CX,
        sympy.factor(sympy.solve(feed * _CX0 - q * _FLOW * _CX, _CX)[0]),
        name="cx",
    )
    cb = sympy.solve(feed * _CA0 - b * _CB - q * _FLOW * ca, _CB)[0]
    work.step("The A fed leaves as B or in the purge: $f c_{A0} = b\\,c_B + q F c_A$. So", _CB, cb, name="cb")
    return work
