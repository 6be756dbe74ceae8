"""The time value of money and measures of profitability (Douglas, sections 2.4 and 2.5).

A rate is a fraction per period (0.15, not 15), and a payment falls at the end of its period.
"""

import warnings
from collections.abc import Sequence

import numpy as np

from douglas_kit.checks import Floats, between, finite, listed, non_negative, plain, positive, require

__all__ = [
    "annuity_factor", "capital_charge_factor", "capital_recovery_factor", "effective_rate", "future_value", "irr",
    "npv", "present_value", "rate_for_capital_charge", "rates_of_return",
]  # fmt: skip


def _log_growth(rate: Floats) -> Floats:
    finite(rate=rate)
    require(np.asarray(rate) > -1, "rate must be above -1 (a fraction per period: 0.15 for 15 %)")
    return np.log1p(rate)


def future_value(*, amount: Floats, rate: Floats, periods: Floats) -> Floats:
    """What a sum grows to (Eq. 2.4-6).

    .. math:: S = P (1 + i)^n

    >>> round(future_value(amount=100, rate=0.03, periods=20), 2)
    180.61
    """
    finite(amount=amount)
    between(-np.inf, np.inf, periods=periods)
    return plain(amount * np.exp(periods * _log_growth(rate)))


def present_value(*, amount: Floats, rate: Floats, periods: Floats) -> Floats:
    """What a later sum is worth now (Eq. 2.4-6, solved for P).

    .. math:: P = S (1 + i)^{-n}

    >>> round(present_value(amount=10_000, rate=0.02, periods=28), 2)
    5743.75
    """
    return future_value(amount=amount, rate=rate, periods=np.negative(periods))


def effective_rate(*, nominal_rate: Floats, periods_per_yr: float) -> Floats:
    r"""The yearly growth under a nominal rate; ``periods_per_yr=math.inf`` is continuous (Eqs. 2.4-9, 2.4-14).

    .. math:: i_{eff} = (1 + r/m)^m - 1 \to e^r - 1

    >>> round(effective_rate(nominal_rate=0.06, periods_per_yr=float("inf")), 4)
    0.0618
    """
    finite(nominal_rate=nominal_rate)
    positive(periods_per_yr=periods_per_yr)
    if np.isinf(periods_per_yr):
        return plain(np.expm1(nominal_rate))
    return plain(np.expm1(periods_per_yr * _log_growth(nominal_rate / periods_per_yr)))


def annuity_factor(*, rate: Floats, periods: Floats) -> Floats:
    """The present value of 1 paid at the end of each period (Eq. 2.4-23). At i = 0 the limit is n.

    .. math:: P / R = [1 - (1 + i)^{-n}] / i

    >>> round(annuity_factor(rate=0.15, periods=11), 3)
    5.234
    """
    non_negative(periods=periods)
    growth = _log_growth(rate)
    with np.errstate(invalid="ignore"):
        return plain(np.where(growth == 0, periods, -np.expm1(-growth * periods) / rate))


def capital_recovery_factor(*, rate: Floats, periods: Floats) -> Floats:
    """The payment per period that repays a loan of 1. It leaves out the tax and building time of a real plant.

    .. math:: R / P = i (1 + i)^n / [(1 + i)^n - 1]

    >>> round(capital_recovery_factor(rate=0.2, periods=20), 3)
    0.205
    """
    positive(periods=periods)
    return 1 / annuity_factor(rate=rate, periods=periods)


def _series(cash_flows: Sequence[float] | Floats) -> Floats:
    listed(cash_flows=cash_flows)
    flows = np.asarray(cash_flows, dtype=float)
    require(flows.size > 0, "cash_flows must be a list of numbers, one for each year")
    require(np.isfinite(flows), "cash_flows must all be finite")
    return flows


def npv(cash_flows: Sequence[float] | Floats, *, rate: Floats, first_year: float = 0) -> Floats:
    r"""Net present value, at year 0, of yearly cash flows of which the first falls in ``first_year``.

    .. math:: NPV = \sum_j CF_j (1 + i)^{-j}

    A spreadsheet's NPV function has ``first_year=1``. An array of rates gives an array of values.

    >>> round(npv([-100, 60, 60], rate=0.1), 2)
    4.13
    """
    finite(first_year=first_year)
    flows = _series(cash_flows)
    years = first_year + np.arange(flows.size)
    return plain(np.exp(-np.multiply.outer(_log_growth(rate), years)) @ flows)


def rates_of_return(cash_flows: Sequence[float] | Floats) -> list[float]:
    """Every rate above -100 % at which the net present value is zero, lowest first.

    >>> [round(rate, 3) for rate in rates_of_return([-100, 230, -132])]
    [0.1, 0.2]
    """
    flows = _series(cash_flows)
    require(flows.any(), "cash_flows are all zero, so every rate gives a net present value of zero")
    # NPV (1 + i)^N is a polynomial in 1 + i. Rounding splits a repeated root into close ones, which are joined again.
    roots = np.roots(np.trim_zeros(flows))
    growth = np.sort(roots.real[(roots.real > 0) & (np.abs(roots.imag) < 2e-5 * roots.real)])
    groups = np.split(growth, np.flatnonzero(np.diff(growth) > 2e-5 * growth[1:]) + 1)
    return [float(group.mean() - 1) for group in groups if group.size]


def irr(cash_flows: Sequence[float] | Floats) -> float:
    r"""The discounted-cash-flow rate of return of yearly cash flows, as a fraction (Eqs. 2.5-3, 2.5-4).

    .. math:: \sum_j CF_j (1 + i)^{-j} = 0

    Raises ``ValueError`` if there is no such rate, or more than one, with one exception. A last payment, such as tax
    paid a year late, gives a sound project a second root below zero. If the net present value is positive from a rate
    of zero up to one root, and negative beyond it, that root is returned, and a ``UserWarning`` lists them all.

    >>> round(irr([-100, 60, 60]), 4)
    0.1307
    """
    rates = rates_of_return(cash_flows)
    if len(rates) == 1:
        return rates[0]
    flows = np.trim_zeros(_series(cash_flows))
    total = flows.sum()
    if not rates:
        sign = "positive" if total > 0 else "negative"
        raise ValueError(f"these cash flows have no rate of return: their net present value is {sign} at every rate")
    listed = ", ".join(f"{round(100 * rate, 6) + 0.0:.4g} %" for rate in rates)
    several = f"these cash flows have more than one rate of return ({listed})"
    if flows[0] < 0 < total and rates[-2] < 0 < rates[-1]:
        warnings.warn(f"{several}; taking the positive one, above which the project stops paying", stacklevel=2)
        return rates[-1]
    if total < 0 and rates[-1] < 0:
        raise ValueError(f"{several}, all negative: the project loses money even before discounting")
    raise ValueError(f"{several}; use the net present value")


def capital_charge_factor(rate: Floats, life_yr: Floats) -> Floats:
    r"""The yearly margin before tax, per dollar of *total* investment, that earns a given return (Eq. 2.5-12).

    .. math:: CCF = \frac{[0.25 (1+i)^4 + 0.295 i - 0.298] (1+i)^N - 0.225 i + 0.048}{0.676 [(1+i)^N - 1]}

    Douglas's assumptions, per dollar of fixed capital: four equal payments for building, the last at start-up; working
    capital 0.195 and start-up 0.1; salvage 0.03; tax 48 %; depreciation 0.1 in every year of the life, which writes
    off more than the plant cost if N > 10. The code is the same equation, arranged so that it holds at i = 0.

    >>> round(capital_charge_factor(rate=0.15, life_yr=11), 4)
    0.3515
    """
    positive(life_yr=life_yr)
    building = 0.25 * future_value(amount=annuity_factor(rate=rate, periods=4), rate=rate, periods=4)
    to_repay = building + 0.295 - present_value(amount=0.225, rate=rate, periods=life_yr)
    cash_flow = to_repay / annuity_factor(rate=rate, periods=life_yr)
    return (cash_flow - 0.048) / 0.676


def rate_for_capital_charge(*, ccf: float, life_yr: float) -> float:
    """The rate of return that a capital charge factor stands for: Eq. 2.5-12 solved for i.

    >>> round(rate_for_capital_charge(ccf=1 / 3, life_yr=11), 3)
    0.142
    """
    from scipy.optimize import brentq

    low, high = -0.5, 10.0
    least, most = capital_charge_factor(low, life_yr), capital_charge_factor(high, life_yr)
    require(least <= ccf <= most, f"ccf must be from {least:.3g} to {most:.3g} per year, not {ccf:g}")
    return float(brentq(lambda rate: capital_charge_factor(rate, life_yr) - ccf, low, high))
