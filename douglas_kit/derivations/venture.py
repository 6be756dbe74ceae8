"""Venture worth from a project's cash flows (Bourke, sections 2.4 and 2.6)."""

import sympy

from douglas_kit.derivations.steps import Derivation

__all__ = ["worth"]


def worth() -> Derivation:
    """Eq. 2.11, and its weights ``"J1"``, ``"J2"`` and ``"J3"``."""
    profit, fixed, working, salvage = sympy.symbols("R I I_w S", positive=True)
    i, minimum, t, n, r = sympy.symbols("i i_m t n r", positive=True)
    k, z_n, z_r, z = sympy.symbols("k Z_n Z_r Z", positive=True)
    work = Derivation("Venture worth")
    # A sum of n terms, shifted by one year, differs from itself only at its ends.
    series = sympy.solve(sympy.Eq(z * (1 + i) - z, 1 - (1 + i) ** -n), z)[0]
    work.step(
        "A dollar at the end of each of $n$ years is a geometric series. Call it $Z_n$.",
        sympy.Sum((1 + i) ** -k, (k, 1, n)),
        sympy.expand(series * i) / i,
    )
    yearly = work.step(
        "Each year brings the gross profit after tax, less a charge for risk on all the capital.",
        "Y",
        (1 - t) * profit - (minimum - i) * (fixed + working),
    )
    credit = work.step("For $r$ years, depreciation saves tax.", "T", t * fixed / r)
    last = work.step(
        "At the end the working capital comes back, and salvage is taxed.", "L", working + (1 - t) * salvage
    )
    total = work.step(
        "Discount each, and take off what is spent at the start.",
        "W",
        z_n * yearly + z_r * credit + last / (1 + i) ** n - fixed - working,
    )
    share = sympy.Symbol("P", positive=True)
    linear = total.subs(salvage, share * fixed)
    work.step("$W$ is linear. A dollar a year of gross profit is worth", "J_1", linear.diff(profit), name="J1")
    work.step("With salvage $S = PI$, a dollar of plant is worth", "J_2", linear.diff(fixed), name="J2")
    discount = sympy.solve(sympy.Eq(z_n, (1 - z) / i), z)[0]
    tied_up = sympy.expand(-linear.diff(working).subs((1 + i) ** -n, discount))
    work.step("By line 1, a dollar of working capital costs", "J_3", tied_up, name="J3")
    weighted = work["J1"] * profit + work["J2"] * fixed - tied_up * working
    work.step("So $W = J_1 R + J_2 I - J_3 I_w$, which is", "W", weighted)
    return work
