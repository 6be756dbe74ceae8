"""When to replace equipment: Terborgh's method (Bourke, section 1.4 and Appendix 1). Before tax, with no salvage.

The *gradient* is how much further an item falls behind the best new one each year, through wear and through
obsolescence together, in money per year per year.
"""

from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, finite, non_negative, plain, positive
from douglas_kit.records import Record
from douglas_kit.shortcuts.finance import annuity_factor

__all__ = ["EconomicLife", "adverse_minimum_from_life", "annual_cost", "economic_life", "urgency_rate"]


@dataclass(frozen=True)
class EconomicLife(Record):
    """The whole number of years with the least annual cost, that cost, and the short formula's estimate of it."""

    life_yr: int
    adverse_minimum: float
    estimate: float


def annual_cost(*, investment: Floats, gradient: Floats, rate: Floats, life_yr: Floats) -> Floats:
    r"""Capital plus inferiority, as a level cost per year, of an item kept for n years (Eq. A1.9).

    .. math:: C = I / Z_n + g \left[ \frac{1}{i} - \frac{n}{(1+i)^n - 1} \right]

    At i = 0 the bracket is (n - 1)/2.

    >>> round(annual_cost(investment=1000, gradient=50, rate=0.15, life_yr=8))
    362
    """
    non_negative(investment=investment, gradient=gradient, rate=rate)
    positive(life_yr=life_yr)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        age = np.divide(1, rate) - life_yr / np.expm1(life_yr * np.log1p(rate))
    age = np.where(np.less(rate, 1e-8), (life_yr - 1) / 2, age)
    return plain(investment / annuity_factor(rate=rate, periods=life_yr) + gradient * age)


def economic_life(*, investment: float, gradient: float, rate: float) -> EconomicLife:
    r"""The life with the least :func:`annual_cost`. Replace an old item whose next year costs more than that.

    .. math:: C_{min} \approx \sqrt{2 I g} + (i I - g) / 2 \qquad \text{(Eq. 1.1)}

    >>> best = economic_life(investment=1000, gradient=50, rate=0.15)
    >>> best.life_yr, round(best.adverse_minimum), round(best.estimate)
    (8, 362, 366)
    """
    from scipy.optimize import brentq

    positive(investment=investment, gradient=gradient)

    def cost(life_yr: float) -> float:
        return annual_cost(investment=investment, gradient=gradient, rate=rate, life_yr=life_yr)

    # One more year pays while its inferiority, g n, is below the average cost so far; by n = cost(1)/g it is not.
    life = 1
    if cost(1) > gradient:
        life = int(np.ceil(brentq(lambda n: gradient * n - cost(n), 1, cost(1) / gradient + 1) - 1e-9))
    return EconomicLife(life, cost(life), (2 * investment * gradient) ** 0.5 + (rate * investment - gradient) / 2)


def adverse_minimum_from_life(*, investment: Floats, rate: Floats, life_yr: Floats) -> Floats:
    r"""The least annual cost, when experience gives the economic life but not the gradient (Eq. A1.12).

    .. math:: C_{min} = \frac{I n i^2}{i n + (1+i)^{-n} - 1}

    >>> round(adverse_minimum_from_life(investment=1000, rate=0.15, life_yr=8))
    342
    """
    positive(investment=investment, rate=rate, life_yr=life_yr)
    return plain(investment * life_yr * rate / (life_yr - annuity_factor(rate=rate, periods=life_yr)))


def urgency_rate(
    *, net_investment: Floats, operating_gain: Floats, capital_avoided: Floats, capital_used: Floats, tax: Floats = 0
) -> Floats:
    r"""Next year's return, as a fraction, on replacing now and not a year later (Appendix 1, the MAPI rate).

    .. math:: (\text{operating gain} + \text{capital use avoided} - \text{capital used} - \text{tax}) / I_{net}

    Capital use is the fall in an item's value over the year: the old item's is avoided, the new one's is incurred.

    >>> urgency_rate(net_investment=1000, operating_gain=300, capital_avoided=20, capital_used=120)
    0.2
    """
    finite(operating_gain=operating_gain, capital_avoided=capital_avoided, capital_used=capital_used, tax=tax)
    positive(net_investment=net_investment)
    return plain((operating_gain + capital_avoided - capital_used - tax) / net_investment)
