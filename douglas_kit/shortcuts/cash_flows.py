"""A project's cash, year by year (Ruth). ``finance.npv`` and ``finance.irr`` then judge it."""

import numpy as np

from douglas_kit.checks import Floats, between, finite, non_negative, positive, require

__all__ = ["after_tax", "depreciation", "payback"]


def depreciation(*, fixed_capital: float, period_yr: int, declining: float | None = None) -> Floats:
    r"""The allowance of each operating year: straight line, or the fraction ``declining`` of what is left.

    .. math:: D_n = FCC / DP \qquad \text{or} \qquad D_n = FCC \, F (1 - F)^{n-1}

    F is usually at most 2/DP. A declining balance leaves :math:`(1 - F)^{DP}` of the capital unwritten.

    >>> depreciation(fixed_capital=1000, period_yr=4, declining=0.5).tolist()
    [500.0, 250.0, 125.0, 62.5]
    """
    non_negative(fixed_capital=fixed_capital)
    positive(period_yr=period_yr)
    require(float(period_yr).is_integer(), f"period_yr must be a whole number of years, not {period_yr:g}")
    if declining is None:
        return np.full(int(period_yr), fixed_capital / period_yr)
    positive(declining=declining)
    between(0, 1, declining=declining)
    return fixed_capital * declining * (1.0 - declining) ** np.arange(int(period_yr))


def after_tax(*, profit: Floats, allowance: Floats, investment: Floats, tax_rate: float) -> Floats:
    r"""Cash flows when each year's tax is paid in the next. The result is one year longer, to hold the last tax.

    .. math:: CF_n = P_n - t \max(P_{n-1} - D_{n-1}, 0) - I_n

    The three lists start in the same year, and a short one is filled with zeros. Profit is revenue less operating
    costs, before depreciation. Working capital that comes back is a negative investment. A loss is not carried forward.

    >>> after_tax(profit=[0, 80, 80], allowance=[0, 50, 50], investment=[100], tax_rate=0.3).tolist()
    [-100.0, 80.0, 71.0, -9.0]
    """
    between(0, 1, tax_rate=tax_rate)
    non_negative(allowance=allowance)
    lists = (profit, allowance, investment)
    require(all(np.ndim(one) == 1 for one in lists), "profit, allowance and investment must be lists, by year")
    table = np.zeros((3, max(map(len, lists)) + 1))
    for row, values in zip(table, lists, strict=True):
        row[: len(values)] = values
    require(np.isfinite(table), "profit, allowance and investment must be finite")
    profit, allowance, investment = table
    return profit - tax_rate * np.roll(np.maximum(profit - allowance, 0), 1) - investment


def payback(*, investment: float, cash_flows: Floats) -> float:
    r"""Years to recover the investment. Its inverse is Ruth's return on investment; Douglas's uses profit, not cash.

    .. math:: PB = \text{investment} / \text{mean yearly cash flow, from the first positive one on}

    End the list with the last operating year: a year that holds only late tax would dilute the mean.

    >>> payback(investment=100, cash_flows=[-100, 30, 50, 40])
    2.5
    """
    finite(cash_flows=cash_flows)
    positive(investment=investment)
    flows = np.asarray(cash_flows, dtype=float)
    require(flows.ndim == 1, "cash_flows must be a list of numbers, one for each year")
    earning = flows[np.cumsum(flows > 0) > 0]
    require(earning.sum() > 0, "these cash flows never pay anything back")
    return float(investment / earning.mean())
