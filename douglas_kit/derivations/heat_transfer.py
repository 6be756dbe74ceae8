"""The log mean from the balances on a slice of exchanger, and the area target and pinch rules from those on streams."""

import sympy as sp

from douglas_kit.derivations.steps import Derivation

__all__ = ["arithmetic_mean", "cp_rule", "cross_pinch", "log_mean", "strip_area"]

Q, U, A = sp.symbols("Q U A", positive=True)
dt1, dt2 = sp.symbols("Delta_1 Delta_2", positive=True)


def log_mean() -> Derivation:
    """Douglas's Eq. A.7-1. The result is the mean driving force; the line ``area`` is the area."""
    q = sp.Symbol("q", positive=True)
    work = Derivation("The mean driving force of a counter-current exchanger")
    local = work.step(
        "If both heat-capacity flows are constant, both temperatures are straight lines against the heat $q$ passed "
        r"so far. So is their difference, which runs from $\Delta_1$ to $\Delta_2$.",
        r"\Delta T(q)",
        dt1 + (dt2 - dt1) * q / Q,
    )
    work.step("A slice of area passes heat in proportion to the local difference.", r"\frac{dA}{dq}", 1 / (U * local))
    difference = sp.Symbol("d", positive=True)
    area = sp.integrate(1 / (U * difference) / local.diff(q), (difference, dt1, dt2))
    area = work.step("Add up the slices from one end to the other.", A, sp.factor(area), name="area")
    work.step(
        "The mean is the difference that makes $Q = UA\\,\\Delta T$ true.", r"\Delta T_{lm}", sp.factor(Q / (U * area))
    )
    return work


def arithmetic_mean() -> Derivation:
    """Douglas's Eqs. A.7-11 to A.7-18. The result is the arithmetic mean's relative error, to second order."""
    excess = sp.Symbol("epsilon", positive=True)
    work = Derivation("When the arithmetic mean will do")
    exact = work.step(
        r"Let the ends differ by the fraction $\epsilon$, so that $\Delta_1 = (1 + \epsilon)\Delta_2$.",
        r"\Delta T_{lm} / \Delta_2",
        sp.simplify(sp.expand_log(log_mean().result.subs(dt1, (1 + excess) * dt2) / dt2)),
    )
    work.step(
        "Expand. The first two terms are the arithmetic mean.",
        r"\Delta T_{lm} / \Delta_2",
        exact.series(excess, 0, 3).removeO(),
        approximate=True,
    )
    error = ((1 + excess / 2) / exact - 1).series(excess, 0, 3).removeO()
    work.step("So the arithmetic mean is too high by this fraction.", "e", error, approximate=True)
    return work


def strip_area() -> Derivation:
    """Douglas's Eq. 8.3-7, corrected, for two hot and two cold streams in one strip of the composite curves."""
    q1, q2, q3, q4 = sp.symbols("q_1:5", positive=True)
    h1, h2, h3, h4 = films = sp.symbols("h_1:5", positive=True)
    x, mean = sp.Symbol("x"), sp.Symbol("\\Delta T_{lm}", positive=True)
    work = Derivation("The area of one strip")
    b, c, d = sp.symbols("b c d")
    loads = {(h1, h3): x, (h1, h4): b, (h2, h3): c, (h2, h4): d}
    solved = sp.solve([x + b - q1, c + d - q2, x + c - q3], [b, c, d])
    area = work.step(
        "Hot streams 1 and 2 give $q_1$ and $q_2$; cold streams 3 and 4 take $q_3$ and $q_4$. Let 1 pass any load "
        "$x$ to 3; the balances fix the other three matches. All four span the strip, so they share one log mean, "
        "and each has $1/U = 1/h_{hot} + 1/h_{cold}$.",
        mean * A,
        sum(load.subs(solved) * (1 / hot + 1 / cold) for (hot, cold), load in loads.items()),
    )
    work.step(
        "Collect terms and use $q_1 + q_2 = q_3 + q_4$. The choice of $x$ has gone.",
        mean * A,
        sp.collect(sp.expand(area), [1 / film for film in films]).subs(q1 + q2 - q3, q4),
    )
    return work


def cross_pinch() -> Derivation:
    """Douglas's Eqs. 8.1-7 to 8.1-9. Named lines: ``heating`` and ``cooling``."""
    hot, cold, hot_least, cold_least = sp.symbols("Q_H Q_C Q_Hmin Q_Cmin")
    across, cooled_above, heated_below = sp.symbols("Q_x Q_ca Q_hb")
    work = Derivation("The price of breaking the pinch rules")
    above = work.step(
        "The streams above the pinch lack $Q_{Hmin}$. Suppose a network sends $Q_x$ down across the pinch, cools by "
        "$Q_{ca}$ above it, and puts $Q_{hb}$ of its heating below it. Heat in less heat out, above:",
        0,
        (hot - heated_below) - hot_least - across - cooled_above,
    )
    below = work.step(
        "The streams below have $Q_{Cmin}$ to spare.", 0, cold_least + across + heated_below - (cold - cooled_above)
    )
    solved = sp.solve([above, below], [hot, cold])
    work.step("Solve. Each breach adds its whole load to the heating,", hot, solved[hot], name="heating")
    work.step("and the same again to the cooling.", cold, solved[cold], name="cooling")
    return work


def cp_rule() -> Derivation:
    """Douglas's Eqs. 8.4-5 and 8.4-6. Named lines: the far-end approach ``above`` and ``below``, less the minimum."""
    hot_cp, cold_cp = sp.symbols("CP_h CP_c", positive=True)
    pinch, least, hot, cold = sp.symbols("T_p d T_h T_c")
    work = Derivation("Which streams may meet at the pinch")
    for side, sign, sentence in (
        ("above", 1, "A match of load $Q$ starts at the pinch, with exactly the minimum approach, and reaches upward. "
         "A balance on each stream gives the approach at its far end."),
        ("below", -1, "Below the pinch the match reaches downward, and the sign changes."),
    ):  # fmt: skip
        far = sp.solve([hot_cp * (hot - pinch - least) - sign * Q, cold_cp * (cold - pinch) - sign * Q], [hot, cold])
        gain = sp.collect(sp.expand(far[hot] - far[cold] - least), Q)
        work.step(sentence, rf"\Delta T_{{{side}}} - \Delta T_{{min}}", gain, name=side)
    return work
