"""The cost of Luyben's first plant: a stirred tank and one recycle column (Section 2.6 and Table 2.1).

The book prints neither the heat of vaporization, the column's vapour capacity, the tank's molar volume nor its
catalyst charge. The four values here were inferred from Table 2.1, which they then match within 0.7 %.
"""

import math

from douglas_kit.checks import non_negative, require
from douglas_kit.shortcuts import distillation, luyben_costs, recycle
from douglas_kit.simulation.cases.parts import CaseDesign, vessel_usd

__all__ = ["reactor_column"]

_LATENT_MJ_KMOL = 22.3
_DIAMETER_SQUARED_M2_PER_KMOL_H = 0.0103
_REACTOR_M3_KMOL = 1.0
_IMPURITY = 0.001


def reactor_column(
    *,
    holdup_kmol: float,
    k1_per_h: float = 25.0,
    selectivity: float = 100.0,
    alpha: float = 2.0,
    catalyst_usd_kmol: float = 25_000.0,
) -> CaseDesign:
    """The plant of `recycle.for_selectivity`, on 100 kmol/h of A with k2 = 1/h. ``alpha`` is between neighbours.

    The column has twice the minimum stages and 1.2 times the minimum reflux.

    >>> round(reactor_column(holdup_kmol=35).tac_usd_yr / 1e6, 2)
    2.63
    """
    non_negative(catalyst_usd_kmol=catalyst_usd_kmol)
    require(alpha > 1, "alpha must be above 1")
    loop = recycle.for_selectivity(
        holdup_kmol=holdup_kmol, feed_kmol_h=100, selectivity=selectivity, k1_per_h=k1_per_h, k2_per_h=1
    )
    feed = [share * loop.effluent_kmol_h for share in loop.z]
    recoveries = 1 - _IMPURITY * loop.bottoms_kmol_h / feed[1], 1 - _IMPURITY * loop.recycle_kmol_h / feed[2]
    split = distillation.column([alpha**3, alpha**2, alpha, 1], feed, 1, 2, *recoveries)
    duty = split.vapor * _LATENT_MJ_KMOL / 3600
    diameter = math.sqrt(_DIAMETER_SQUARED_M2_PER_KMOL_H * split.vapor)
    cost = luyben_costs.column_cost(
        stages=2 * split.min_stages, diameter_m=diameter, reboiler_mw=duty, condenser_mw=duty
    )
    results = {"recycle_kmol_h": loop.recycle_kmol_h, "vapor_kmol_h": split.vapor, "diameter_m": diameter}
    reactor = vessel_usd(_REACTOR_M3_KMOL * holdup_kmol, 2) + catalyst_usd_kmol * holdup_kmol
    return CaseDesign(results, {"reactor": reactor, "column": cost.capital_usd}, {"column": cost.energy_usd_yr})
