"""From installed equipment to total investment, product cost and cash flow (Douglas, sections 2.3 and 2.5).

The default fractions are Douglas's. They are not rounded on the way, so results differ from his by up to 0.6 %.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, between, finite, listed, non_negative, plain, positive, require
from douglas_kit.records import Record

__all__ = [
    "HOURS_PER_YEAR", "Earnings", "Investment", "ProductCost", "earnings", "investment",
    "product_cost", "project_cash_flows", "utility_prices",
]  # fmt: skip

HOURS_PER_YEAR = 8150


@dataclass(frozen=True)
class Investment(Record):
    """The first four items make up the fixed capital; start-up and working capital bring it to the total."""

    onsite_usd: Floats
    offsite_usd: Floats
    owner_usd: Floats
    contingency_usd: Floats
    fixed_usd: Floats
    startup_usd: Floats
    working_usd: Floats
    total_usd: Floats


@dataclass(frozen=True)
class ProductCost(Record):
    """Yearly costs, without depreciation. Labour includes supervision and the laboratory; maintenance, supplies."""

    raw_and_utilities_usd_yr: Floats
    labor_usd_yr: Floats
    maintenance_usd_yr: Floats
    overhead_usd_yr: Floats
    local_tax_and_insurance_usd_yr: Floats
    sales_admin_research_usd_yr: Floats
    royalty_usd_yr: Floats
    total_usd_yr: Floats


@dataclass(frozen=True)
class Earnings(Record):
    """A year at full output. The payout time is infinite if the cash flow is not positive."""

    depreciation_usd_yr: Floats
    profit_after_tax_usd_yr: Floats
    cash_flow_usd_yr: Floats
    return_after_tax: Floats
    payout_yr: Floats
    capital_charge_factor: Floats


def investment(
    *,
    onsite_usd: Floats,
    offsite: float = 0.45,
    owner: float = 0.05,
    contingency: float = 0.20,
    startup: float = 0.10,
    working: float = 0.15,
) -> Investment:
    r"""The investment that goes with installed equipment costing ``onsite_usd`` (Eqs. 2.3-6 to 2.3-14).

    .. math:: FC = 1.25 \times 1.45\, \mathrm{Onsite}, \qquad TI = FC + 0.1\, FC + 0.15\, TI

    ``offsite`` is a fraction of onsite (2 to 4 on a new site), ``owner`` and ``contingency`` of onsite plus offsite,
    ``startup`` of fixed capital, and ``working`` of the *total* investment.

    >>> round(investment(onsite_usd=1).total_usd, 3)
    2.346
    """
    positive(onsite_usd=onsite_usd)
    non_negative(offsite=offsite, owner=owner, contingency=contingency, startup=startup, working=working)
    require(working < 1, "working must be below 1: it is a fraction of the total investment")
    direct = onsite_usd * (1 + offsite)
    fixed = direct * (1 + owner + contingency)
    total = fixed * (1 + startup) / (1 - working)
    return Investment(
        onsite_usd,
        offsite * onsite_usd,
        owner * direct,
        contingency * direct,
        fixed,
        startup * fixed,
        working * total,
        total,
    )


def product_cost(
    *,
    raw_and_utilities_usd_yr: Floats,
    fixed_capital_usd: Floats,
    operators: Floats,
    revenue_usd_yr: Floats,
    operator_usd_yr: float = 100_000,
    supervision: float = 0.20,
    laboratory: float = 0.15,
    maintenance: float = 0.04,
    supplies: float = 0.15,
    overhead: float = 0.60,
    tax_and_insurance: float = 0.03,
    sales_admin_research: float = 0.025,
    royalty: float = 0.03,
) -> ProductCost:
    r"""The total product cost, without depreciation (Eqs. 2.3-15 to 2.3-33).

    .. math:: TPC = 1.031\, V + 0.103\, FC + 2.13\, \mathrm{Labour} + 0.0258\, \mathrm{Revenue}

    ``operators`` counts shift positions, each staffed round the clock. Supervision and laboratory are fractions of
    labour; maintenance, tax and insurance of fixed capital; supplies of maintenance; overhead of labour, supervision
    and maintenance; sales, administration and research of revenue; and royalty of the total itself.

    >>> cost = product_cost(raw_and_utilities_usd_yr=0, fixed_capital_usd=0, operators=1, revenue_usd_yr=0)
    >>> round(cost.total_usd_yr)
    213402
    """
    non_negative(
        raw_and_utilities_usd_yr=raw_and_utilities_usd_yr, fixed_capital_usd=fixed_capital_usd, operators=operators,
        revenue_usd_yr=revenue_usd_yr, operator_usd_yr=operator_usd_yr, overhead=overhead,
    )  # fmt: skip
    between(
        0, 1, supervision=supervision, laboratory=laboratory, maintenance=maintenance, supplies=supplies,
        tax_and_insurance=tax_and_insurance, sales_admin_research=sales_admin_research, royalty=royalty,
    )  # fmt: skip
    require(royalty < 1, "royalty must be below 1: it is a fraction of the total product cost")
    wages, repairs = operators * operator_usd_yr, maintenance * fixed_capital_usd
    items = [
        raw_and_utilities_usd_yr,
        wages * (1 + supervision + laboratory),
        repairs * (1 + supplies),
        overhead * (wages * (1 + supervision) + repairs),
        tax_and_insurance * fixed_capital_usd,
        sales_admin_research * revenue_usd_yr,
    ]
    total = sum(items) / (1 - royalty)
    return ProductCost(*items, royalty * total, total)  # type: ignore[call-arg]


def earnings(*, margin_usd_yr: Floats, capital: Investment, tax: float = 0.48, depreciation: float = 0.1) -> Earnings:
    r"""What is left of the margin, revenue less total product cost (Eqs. 2.3-36 to -39, 2.5-1, -2 and -7).

    .. math:: \mathrm{profit} = (1 - t)(\mathrm{margin} - D), \qquad CF = \mathrm{profit} + D

    The return is profit over total investment; the payout time is fixed capital and start-up over cash flow.
    ``depreciation`` is a yearly fraction of fixed capital. A loss is set against the company's other taxes.

    >>> round(earnings(margin_usd_yr=1e6, capital=investment(onsite_usd=1e6)).cash_flow_usd_yr)
    607000
    """
    finite(margin_usd_yr=margin_usd_yr)
    between(0, 1, tax=tax, depreciation=depreciation)
    written_off = depreciation * capital.fixed_usd
    profit = (1 - tax) * (margin_usd_yr - written_off)
    cash = profit + written_off
    with np.errstate(divide="ignore"):
        payout = plain((capital.fixed_usd + capital.startup_usd) / np.maximum(cash, 0.0))
    return Earnings(written_off, profit, cash, profit / capital.total_usd, payout, margin_usd_yr / capital.total_usd)


def project_cash_flows(
    *,
    capital: Investment,
    cash_flow_usd_yr: float,
    life_yr: int,
    building: Sequence[float] = (0.1, 0.4, 0.4, 0.1),
    ramp: Sequence[float] = (0.6, 0.9, 0.95),
    salvage: float = 0.03,
) -> dict[int, float]:
    """The cash flow of each year of a project, with start-up as year 0 (Eqs. 2.5-3, 2.5-4).

    ``building`` spreads the fixed capital over the years that end with year 0. Example 2.5-1 pays a year earlier:
    for that, add a 0 at its end. Working capital and start-up are paid in year 0. ``ramp`` scales the first years'
    cash flows. Working capital and ``salvage``, a fraction of fixed capital, come back in the last year.

    >>> flows = project_cash_flows(capital=investment(onsite_usd=160), cash_flow_usd_yr=100, life_yr=11)
    >>> round(flows[-2]), round(flows[1])
    (-116, 60)
    """
    listed(building=building, ramp=ramp)
    finite(cash_flow_usd_yr=cash_flow_usd_yr, ramp=ramp)
    require(life_yr >= 1 and life_yr == int(life_yr), f"life_yr must be a whole number, 1 or more, not {life_yr}")
    require(abs(sum(building) - 1) < 1e-9, f"building must add up to 1, not {sum(building):g}")
    between(0, 1, salvage=salvage)
    flows = {year: -share * capital.fixed_usd for year, share in enumerate(building, 1 - len(building))}
    flows[0] -= capital.working_usd + capital.startup_usd
    for year in range(1, int(life_yr) + 1):
        flows[year] = cash_flow_usd_yr * (ramp[year - 1] if year <= len(ramp) else 1.0)
    flows[life_yr] += capital.working_usd + salvage * capital.fixed_usd
    return flows


def utility_prices(*, fuel_usd_mmbtu: float = 4.0) -> dict[str, float]:
    """Utility prices as multiples of the fuel price (Table E.1-1). Steam is saturated unless a temperature is given.

    The scales for electricity and cooling water are inferred from the prices that the table prints.

    >>> round(utility_prices(fuel_usd_mmbtu=4)["steam, 50 psig, $/1000 lb"], 2)
    2.8
    """
    positive(fuel_usd_mmbtu=fuel_usd_mmbtu)
    steam = {
        "600 psig, 750 °F": 1.30,
        "600 psig": 1.13,
        "250 psig": 0.93,
        "150 psig": 0.85,
        "50 psig": 0.70,
        "15 psig": 0.57,
    }
    multiples = {f"steam, {level}, $/1000 lb": multiple for level, multiple in steam.items()}
    multiples |= {"electricity, $/kWh": 0.01, "cooling water, $/1000 gal": 0.0075}
    return {name: multiple * fuel_usd_mmbtu for name, multiple in multiples.items()}
