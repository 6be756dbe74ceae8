"""Douglas's multipliers for investment and product cost, solved from the fractions that define them (section 2.3)."""

import sympy as sp

from douglas_kit.derivations.steps import Derivation

__all__ = ["investment_and_cost"]


def investment_and_cost() -> Derivation:
    """Named lines: ``fixed``, ``investment``, ``product_cost`` and ``revenue``, in ``On``, ``V``, ``W`` and ``Rev``."""
    onsite, variable, wages, revenue, total, cost = sp.symbols("On V W Rev TI TPC", positive=True)
    work = Derivation("From installed equipment to the revenue needed")
    fixed = work.step(
        "Offsites add 45 % to the onsite cost $On$; the owner's costs add 5 % and contingency 20 % to both.",
        "FC",
        (onsite + 0.45 * onsite) * (1 + 0.05 + 0.20),
        name="fixed",
    )
    invested = work.step(
        "Start-up is 10 % of $FC$, and working capital 15 % of the total itself. Solve $TI = FC + 0.1 FC + 0.15 TI$.",
        total,
        sp.solve(fixed + 0.1 * fixed + 0.15 * total - total, total)[0].evalf(5),
        name="investment",
    )
    maintenance, supervision = 0.04 * fixed, 0.2 * wages
    direct = variable + 1.15 * maintenance + wages + supervision + 0.15 * wages + 0.03 * cost
    items = work.step(
        "Add raw materials and utilities $V$; wages $W$ with supervision (20 %) and laboratory (15 %); maintenance "
        "(4 % of $FC$) with supplies (15 % of that); overhead (60 % of wages, supervision and maintenance); local "
        "tax and insurance (3 % of $FC$); sales, administration and research (2.5 % of revenue); and a 3 % royalty.",
        cost,
        (direct + 0.6 * (wages + supervision + maintenance) + 0.03 * fixed + 0.025 * revenue).evalf(5),
    )
    solved = work.step(
        "The total product cost is on both sides. Solve.",
        cost,
        sp.solve(items - cost, cost)[0].evalf(4),
        name="product_cost",
    )
    work.step(
        "Ask for a margin, $Rev - TPC$, of one third of $TI$ a year, and solve for the revenue.",
        revenue,
        sp.solve(revenue - solved - invested / 3, revenue)[0].evalf(4),
        name="revenue",
    )
    return work
