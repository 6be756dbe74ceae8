"""The equations of `shortcuts.tuning`, and the steady state of the jacketed reactor that they are used on."""

import sympy

from douglas_kit.derivations.steps import Derivation

__all__ = ["jacket_design", "on_spec_fraction", "relay_gain"]


def jacket_design() -> Derivation:
    """Lines "volume", "area", "duty", "jacket" and "coolant"."""
    flow, x, k, feed, heat, rho_cp, u, water = sympy.symbols("F x k C_0 lambda c U c_j", positive=True)
    hot, cold, inlet, jacket = sympy.symbols("T T_0 T_j0 T_j", positive=True)
    volume, diameter, area, duty, coolant = sympy.symbols("V D A Q F_j", positive=True)
    work = Derivation("Sizing a jacketed tank")
    left = sympy.Symbol("left", positive=True)
    size = sympy.solve(flow * feed * x - volume * k * feed * left, volume)[0].subs(left, 1 - x)
    work.step("What disappears from the feed reacts in the tank.", volume, size, name="volume")
    across = sympy.solve(sympy.pi * diameter**2 / 4 * 2 * diameter - volume, diameter)[0]
    sentence = "A tank twice as long as it is wide has this much wall."
    work.step(sentence, area, sympy.pi * across * 2 * across, name="area")
    balance = flow * rho_cp * (cold - hot) + heat * flow * feed * x - duty
    sentence = r"Each kmol releases $\lambda$. The cold feed, of heat capacity $c$ per m³, takes up some of it."
    work.step(sentence, duty, sympy.solve(balance, duty)[0], name="duty")
    wall = sympy.expand(sympy.solve(u * area * (hot - jacket) - duty, jacket)[0])
    work.step("The rest must cross the wall.", jacket, wall, name="jacket")
    carried = sympy.solve(coolant * water * (jacket - inlet) - duty, coolant)[0]
    work.step(
        "The coolant carries it off. This flow is infinite when $T_j = T_{j0}$.", coolant, carried, name="coolant"
    )
    return work


def relay_gain() -> Derivation:
    """The result is the ultimate gain."""
    height, amplitude, angle = sympy.symbols("h a theta", positive=True)
    work = Derivation("The relay test")
    harmonic = 2 / sympy.pi * sympy.integrate(height * sympy.sin(angle), (angle, 0, sympy.pi))
    work.step("The relay's square wave of height $h$ has a first harmonic of amplitude", "b_1", harmonic)
    sentence = "The process smooths the other harmonics away, so the relay acts as a gain that just sustains the cycle."
    work.step(sentence, "K_u", harmonic / amplitude, approximate=True)
    return work


def on_spec_fraction() -> Derivation:
    """The result is the share of the time on spec, for an amplitude above the band."""
    amplitude, band, angle = sympy.symbols("Y b theta", positive=True)
    work = Derivation("Time on spec")
    crossings = sympy.solve(amplitude * sympy.sin(angle) - band, angle)
    first = min(crossings, key=lambda root: root.subs({amplitude: 2, band: 1}))
    work.step(r"The error $Y \sin\theta$ first leaves the band $\pm b$ at", angle, first)
    work.step("Every quarter of a cycle is alike, so the share of the time inside is", "f", first / (sympy.pi / 2))
    return work
