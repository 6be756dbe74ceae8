"""Buying more capacity for a plant that exists (Douglas, section 11.1), and that method on the plant of section 10.3.

The book gives no model behind its own retrofit. This one, with its margins of spare capacity, is the kit's own.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, lookup, non_negative, plain, require
from douglas_kit.records import Record
from douglas_kit.shortcuts.optimization import scale_cost
from douglas_kit.shortcuts.two_column_plant import Prices, design

__all__ = ["MARGINS", "Retrofit", "added_cost", "retrofit"]

MARGINS = {"reboiler 1": 0.10, "condenser 1": 0.25, "column 1": 0.40}
_EXPONENTS = {"reboiler 1": 0.65, "condenser 1": 0.65, "column 1": 0.533}


def added_cost(*, base_cost: Floats, load: Floats, margin: Floats, exponent: Floats) -> Floats:
    r"""The cost of a second unit, in parallel, that carries what the first cannot.

    .. math:: C = C_{base} \max(0, L - 1 - m)^n

    ``base_cost`` is what a unit for the design load costs today. ``load`` L is the new load over the design load, and
    the old unit can carry 1 + ``margin`` m of that.

    >>> round(added_cost(base_cost=100, load=1.6, margin=0.1, exponent=0.65), 1)
    63.7
    """
    non_negative(load=load, margin=margin)
    return scale_cost(base_cost=base_cost, size_ratio=np.maximum(np.subtract(load, 1) - margin, 0), exponent=exponent)


@dataclass(frozen=True)
class Retrofit(Record):
    """``loads`` are over the design loads. Savings are against running as designed, at the same prices."""

    loads: dict[str, Floats]
    operating_usd_yr: Floats
    saving_usd_yr: Floats
    added_capital_usd_yr: dict[str, Floats]
    net_saving_usd_yr: Floats


def retrofit(
    *, built_for: float, conversion: Floats, prices: Prices | None = None, margins: Mapping[str, float] | None = None
) -> Retrofit:
    r"""Run at a lower ``conversion`` the two-column plant that was ``built_for`` a higher one.

    .. math:: \text{net saving} = TOC(x_{built}) - TOC(x) - \sum_k C_k(x)

    The other three variables stay at the base case. A lower conversion eases the reactor and column 2, so only
    column 1 and its exchangers need adding to. What the old equipment cost does not enter.

    >>> round(retrofit(built_for=0.8, conversion=0.5).net_saving_usd_yr, -3)
    277000.0
    """
    require(
        np.less_equal(conversion, built_for),
        f"conversion must not be above the {built_for:g} that the plant was built for",
    )
    for name in margins or {}:
        lookup(MARGINS, name, "unit")
    old, new = (design(conversion=x, prices=prices) for x in (built_for, conversion))
    loads = {
        "reactor": new.reactor_ft3 / old.reactor_ft3,
        "column 1": new.vapor_1_lbmol_h / old.vapor_1_lbmol_h,
        "column 2": new.vapor_2_lbmol_h / old.vapor_2_lbmol_h,
    }
    added = {
        name: added_cost(base_cost=old.capital[name], load=loads["column 1"], margin=margin, exponent=_EXPONENTS[name])
        for name, margin in {**MARGINS, **(margins or {})}.items()
    }
    operating = sum(new.operating.values())
    saving = sum(old.operating.values()) - operating
    return Retrofit(loads, plain(operating), plain(saving), added, plain(saving - sum(added.values())))
