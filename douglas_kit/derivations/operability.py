"""The relative gain of a process with two valves and two measurements."""

import sympy

from douglas_kit.derivations.steps import Derivation

__all__ = ["relative_gain"]


def relative_gain() -> Derivation:
    """The first valve's gain on the first measurement with the second loop open, over that with it closed."""
    g11, g12, g21, g22, u1, u2 = sympy.symbols("g_11 g_12 g_21 g_22 u_1 u_2")
    work = Derivation("The relative gain")
    first = work.step(
        "Small moves $u_1$ and $u_2$ of two valves change the first measurement by", "y_1", g11 * u1 + g12 * u2
    )
    second = work.step("They change the second by", "y_2", g21 * u1 + g22 * u2)
    answer = work.step(
        "A second controller that holds $y_2 = 0$ must answer each move of $u_1$ with", u2, sympy.solve(second, u2)[0]
    )
    closed = work.step(
        "The first controller then feels a different gain:", r"\frac{dy_1}{du_1}", first.subs(u2, answer).diff(u1)
    )
    work.step("The gain alone, over the gain in company, is", r"\lambda", sympy.simplify(first.diff(u1) / closed))
    return work
