"""Venture worth: a project's present value after tax and after a charge for risk (Happel; Bourke, chapter 2).

Gross profit here is yearly sales less all cash expenses, before depreciation and tax.
"""

from dataclasses import dataclass
from functools import cached_property

from douglas_kit.checks import Floats, between, finite, non_negative, plain, positive, require
from douglas_kit.records import Record
from douglas_kit.shortcuts.finance import annuity_factor, capital_recovery_factor, present_value

__all__ = ["Criteria", "Terms", "criteria", "worth"]


def worth(
    gross_profit: Floats,
    investment: Floats,
    working_capital: Floats,
    salvage: Floats,
    rate: Floats,
    minimum_rate: Floats,
    tax_rate: Floats,
    life_yr: Floats,
    tax_life_yr: Floats,
) -> Floats:
    r"""Venture worth, in the money of the arguments (Bourke, Eq. 2.11).

    .. math:: W = Z_n (1-t) R + Z_r t I / r - Z_n (i_m - i)(I + I_w) - I - I_w + \frac{I_w + (1-t) S}{(1+i)^n}

    Z is the annuity factor at ``rate``, the cost of money. Capital must earn ``minimum_rate``, so the difference is
    charged on it every year; with the two equal, W is the net present value after tax. Depreciation is straight-line
    over the tax life r, and its tax credit is taken in full, against other income if need be. Salvage is taxed.

    >>> round(worth(gross_profit=2.5e6, investment=5e6, working_capital=1e6, salvage=0, rate=0.05, minimum_rate=0.1,
    ...             tax_rate=0.5, life_yr=15, tax_life_yr=5))
    6506431
    """
    finite(minimum_rate=minimum_rate)
    finite(gross_profit=gross_profit, investment=investment, working_capital=working_capital, salvage=salvage)
    non_negative(investment=investment, working_capital=working_capital, salvage=salvage, minimum_rate=minimum_rate)
    positive(life_yr=life_yr, tax_life_yr=tax_life_yr)
    between(0, 1, tax_rate=tax_rate)
    capital = investment + working_capital
    yearly = (1 - tax_rate) * gross_profit - (minimum_rate - rate) * capital
    credit = annuity_factor(rate=rate, periods=tax_life_yr) * tax_rate * investment / tax_life_yr
    at_the_end = present_value(amount=working_capital + (1 - tax_rate) * salvage, rate=rate, periods=life_yr)
    return plain(annuity_factor(rate=rate, periods=life_yr) * yearly + credit + at_the_end - capital)


@dataclass(frozen=True, kw_only=True)
class Terms(Record):
    """A firm's financial terms; the defaults are those of Bourke's case studies.

    Salvage is a fraction of the investment, and working capital a fraction of the yearly expense.

    >>> [round(weight, 4) for weight in Terms().weights]
    [3.0723, -0.7553, 0.7681]
    """

    rate: float = 0.10
    minimum_rate: float = 0.125
    tax_rate: float = 0.5
    life_yr: float = 10
    tax_life_yr: float = 5
    salvage_fraction: float = 0.10
    working_capital_fraction: float = 0.25

    def __post_init__(self) -> None:
        between(0, 1, salvage_fraction=self.salvage_fraction)
        non_negative(working_capital_fraction=self.working_capital_fraction)
        _ = self.weights  # which checks the other terms

    def _worth(self, gross_profit: float, investment: float, working_capital: float) -> float:
        rules = (self.rate, self.minimum_rate, self.tax_rate, self.life_yr, self.tax_life_yr)
        return worth(gross_profit, investment, working_capital, self.salvage_fraction * investment, *rules)

    @cached_property
    def weights(self) -> tuple[float, float, float]:
        """J1, J2 and J3 in :math:`W = J_1 R + J_2 I - J_3 I_w` (Eq. 2.13, with salvage added and not subtracted)."""
        return self._worth(1, 0, 0), self._worth(0, 1, 0), -self._worth(0, 0, 1)

    def worth(self, *, sales: Floats, expense: Floats, investment: Floats) -> Floats:
        """Worth from yearly sales and cash expense (Eq. 2.16). It is linear, so it also values a *change* in them."""
        j1, j2, j3 = self.weights
        return plain(j1 * (sales - expense) + j2 * investment - j3 * self.working_capital_fraction * expense)

    def development_ceiling(self, *, gain_per_yr: Floats, delay_yr: Floats = 0) -> Floats:
        r"""The most worth paying now, after tax, for gross profit that starts after a delay (section 1.5).

        .. math:: D = (1 - t) \, \Delta R \, (Z_n - Z_{delay})

        The plant's life does not lengthen. The thesis says only that delay lowers D; this formula is the kit's own.
        """
        between(0, self.life_yr, delay_yr=delay_yr)
        years = annuity_factor(rate=self.rate, periods=self.life_yr) - annuity_factor(rate=self.rate, periods=delay_yr)
        return plain((1 - self.tax_rate) * gain_per_yr * years)


@dataclass(frozen=True)
class Criteria(Record):
    """One project by each measure. The return is a fraction per year, and the venture profit is money per year."""

    return_on_investment: float
    payout_yr: float
    cash_position: float
    venture_profit: float
    net_present_value: float
    venture_worth: float


def criteria(*, gross_profit: float, investment: float, working_capital: float, terms: Terms) -> Criteria:
    r"""Venture worth beside its rivals (Bourke, Eqs. 2.1 to 2.4, 2.11 and A1.5).

    .. math:: ROI = \frac{(1-t)(R - I/r)}{I + I_w}, \qquad \text{payout} = I/R, \qquad
        \text{cash} = n (1-t) R + t I \min(n/r, 1) - I

    .. math:: \text{venture profit} = (1-t) R + t I / r - i_m (I + I_w) - \frac{i I}{(1+i)^n - 1}

    The return and the venture profit are those of a year within the tax life. Only the last two results count salvage.

    >>> criteria(gross_profit=400, investment=1000, working_capital=0, terms=Terms()).payout_yr
    2.5
    """
    require(gross_profit > 0, f"gross_profit must be above 0, or there is no payout time; it is {gross_profit:g}")
    positive(investment=investment)
    i, t, n, r = terms.rate, terms.tax_rate, terms.life_yr, terms.tax_life_yr
    capital, kept = investment + working_capital, (1 - t) * gross_profit
    sinking_fund = capital_recovery_factor(rate=i, periods=n) - i
    project = (gross_profit, investment, working_capital, terms.salvage_fraction * investment)
    return Criteria(
        return_on_investment=(1 - t) * (gross_profit - investment / r) / capital,
        payout_yr=investment / gross_profit,
        cash_position=n * kept + t * investment * min(n / r, 1) - investment,
        venture_profit=kept + (t / r - sinking_fund) * investment - terms.minimum_rate * capital,
        net_present_value=worth(*project, i, i, t, n, r),
        venture_worth=worth(*project, i, terms.minimum_rate, t, n, r),
    )
