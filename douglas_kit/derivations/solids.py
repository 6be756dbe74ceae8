"""The overall balances of an evaporative crystallizer with a purge."""

import sympy

from douglas_kit.derivations.steps import Derivation

__all__ = ["crystallizer"]


def crystallizer() -> Derivation:
    """Feed and evaporation for a product flow P, from balances on impurity, solute and water."""
    feed, product, water, boiled, w_s, w_i, c_s, c_i = sympy.symbols("F P W E w_s w_i c_s c_i", positive=True)
    work = Derivation("A crystallizer with a purge")
    purged = work.step(
        "The impurity, a mass fraction $w_i$ of the feed $F$, leaves only in the purge, at $c_i$ per unit of water. "
        "So the water purged is",
        water,
        sympy.solve(feed * w_i - water * c_i, water)[0],
    )
    needed = work.step(
        "The solute, a fraction $w_s$, leaves as crystals $P$, or dissolved in that water at its solubility $c_s$.",
        feed,
        sympy.solve(feed * w_s - product - purged * c_s, feed)[0],
        name="feed",
    )
    rest = sympy.solve(feed * (1 - w_s - w_i) - purged - boiled, boiled)[0]
    share = sympy.expand(rest / feed)
    work.step("All the other water must be boiled off.", boiled, needed * share)
    return work
