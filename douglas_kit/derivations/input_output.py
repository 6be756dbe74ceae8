"""The overall balances of a plant, from its extents of reaction (Douglas, section 5.2)."""

import sympy as sp

from douglas_kit.derivations.steps import Derivation

__all__ = ["hda_balances", "purge"]

P_B, S, y, y_F, F_G, P_G = sp.symbols("P_B S y y_F F_G P_G", positive=True)


def purge() -> Derivation:
    """Any gas recycle and purge. Named lines, in ``c``, ``g``, ``y_F`` and ``y``: ``makeup`` and ``purge``."""
    c, g = sp.symbols("c g", positive=True)
    work = Derivation("Makeup gas and purge")
    reactant = work.step(
        "The reactant in the makeup gas is either used, at the net rate $c$, or purged.", y_F * F_G, c + y * P_G
    )
    others = work.step(
        "The other light gases are fed, or made at the rate $g$. They can leave only in the purge.",
        (1 - y) * P_G,
        (1 - y_F) * F_G + g,
    )
    flows = sp.solve([y_F * F_G - reactant, (1 - y) * P_G - others], [F_G, P_G])

    def tidy(flow: sp.Expr) -> sp.Expr:
        return sp.collect(sp.cancel(flow * (y_F - y)), [c, g]) / (y_F - y)

    work.step("Solve the two together, for the makeup", F_G, tidy(flows[F_G]), name="makeup")
    work.step("and for the purge.", P_G, tidy(flows[P_G]), name="purge")
    return work


def hda_balances() -> Derivation:
    """HDA at level 2. Named lines, in ``P_B``, ``S``, ``y_F`` and ``y``: ``toluene``, ``diphenyl``, ``hydrogen`` (the
    net use), ``makeup`` and ``purge``."""
    first, second = sp.symbols("xi_1 xi_2", positive=True)
    work = Derivation("The overall balances of HDA")
    benzene = work.step(
        r"The two reactions have extents $\xi_1$ and $\xi_2$. The benzene that the second leaves is sold.",
        P_B,
        first - 2 * second,
    )
    selective = work.step("The selectivity is benzene made over toluene converted.", S, benzene / first)
    extents = sp.solve([P_B - benzene, S - selective], [first, second], dict=True)[0]
    toluene = work.step(
        r"Solve for the extents. No toluene leaves, so $\xi_1$ is the fresh toluene. It is also the methane made.",
        r"F_{FT} = \xi_1",
        extents[first],
        name="toluene",
    )
    diphenyl = work.step(
        "The second extent is the diphenyl.",
        r"P_D = \xi_2",
        toluene * sp.factor(extents[second] / toluene * 2).expand() / 2,
        name="diphenyl",
    )
    used = work.step(
        "The first reaction takes hydrogen, and the second gives a little back.",
        r"c = \xi_1 - \xi_2",
        sp.factor(toluene - diphenyl),
        name="hydrogen",
    )
    flows = sp.solve([y_F * F_G - used - y * P_G, (1 - y_F) * F_G + toluene - (1 - y) * P_G], [F_G, P_G])
    bracket = sp.collect(sp.cancel(2 * flows[F_G] * (y_F - y) / toluene), S)
    work.step(
        r"Balance hydrogen, $y_F F_G = c + y P_G$, and methane, $(1 - y_F) F_G + \xi_1 = (1 - y) P_G$.",
        F_G,
        toluene * bracket / (y_F - y) / 2,
        name="makeup",
    )
    excess = sp.simplify((flows[P_G] - flows[F_G]) / diphenyl) * diphenyl
    work.step("The purge exceeds the makeup by just the diphenyl flow.", P_G, work["makeup"] + excess, name="purge")
    return work
