"""The work of compressing an ideal gas, how to stage it, and the work of a refrigeration loop."""

import sympy as sp

from douglas_kit.derivations.steps import Derivation

__all__ = ["adiabatic_work", "equal_ratios", "refrigeration_work"]

R, T1, T2, gamma, r = sp.symbols("R T_1 T_2 gamma r", positive=True)


def adiabatic_work() -> Derivation:
    """Douglas's Eq. A.8-3, per mole. The line ``temperature`` is the discharge temperature."""
    p, T = sp.Symbol("p", positive=True), sp.Function("T")
    work = Derivation("Isentropic compression of an ideal gas")
    slope = work.step(
        r"With no heat and no friction, $dH = V\,dP$. Put in $dH = C_p\,dT$ and $V = RT/P$, write $\gamma$ for "
        "$R/C_p$, and let $p$ be the pressure over that at the inlet.",
        T(p).diff(p),
        sp.solve(R / gamma * T(p).diff(p) - R * T(p) / p, T(p).diff(p))[0],
    )
    profile = sp.dsolve(T(p).diff(p) - slope, ics={T(1): T1}).rhs
    outlet = work.step("Integrate up to the pressure ratio $r$.", T2, profile.subs(p, r), name="temperature")
    work.step("All the work stays in the gas: $W = C_p (T_2 - T_1)$.", "W", sp.factor(R / gamma * (outlet - T1)))
    return work


def equal_ratios() -> Derivation:
    """The best first-stage ratio of two intercooled stages. The line ``total`` is their work."""
    first, one = sp.Symbol("r_1", positive=True), adiabatic_work().result
    work = Derivation("Sharing a pressure ratio between two stages")
    total = work.step(
        "The first stage takes the ratio $r_1$, the gas is cooled back to $T_1$, and the second takes the rest.",
        "W",
        one.subs(r, first) + one.subs(r, r / first),
        name="total",
    )
    slope = work.step("Differentiate.", r"\frac{dW}{dr_1}", sp.factor(total.diff(first)))
    logarithm = sp.Symbol("u", real=True)
    root = sp.solve(sp.expand(slope.subs(first, sp.exp(logarithm))), logarithm)[-1]
    work.step("The slope is zero where the two stages are alike.", first, sp.simplify(sp.exp(root)))
    return work


def refrigeration_work() -> Derivation:
    """Douglas's Eqs. A.9-28 to A.9-38, per unit of refrigerant. Named lines: ``cooling`` and ``work``."""
    latent, cp, T, lift = sp.symbols("lambda C_L T Delta", positive=True)
    work = Derivation("A refrigeration loop without a chart")
    liquid = sp.integrate(cp, (T, T1, T1 + lift))
    cooling = work.step(
        r"Liquid leaves the condenser at $T_2 = T_1 + \Delta$ and keeps its enthalpy through the valve. It leaves "
        r"the evaporator as vapour at $T_1$, where the latent heat is $\lambda$.",
        "q",
        latent - sp.factor(liquid),
        name="cooling",
    )
    ratio = work.step(
        "Clausius and Clapeyron give the pressure ratio, if the latent heat is constant.",
        r"\ln(P_2/P_1)",
        sp.factor(sp.integrate(latent / (R * T**2), (T, T1, T1 + lift))),
        approximate=True,
    )
    compression = work.step(
        r"Take the gas to be at $T_2$ all through the compressor, so that $\int V\,dP = RT_2\ln(P_2/P_1)$.",
        "w",
        sp.factor(R * (T1 + lift) * ratio),
        approximate=True,
        name="work",
    )
    work.step(
        "Cooling over work is Carnot's ratio, reduced by the part of the liquid that flashes in the valve.",
        "COP",
        cooling / compression,
    )
    return work
