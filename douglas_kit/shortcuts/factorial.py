"""Capital and fixed operating cost by the factorial method (Ruth, with the constants of Towler and Sinnott).

Equipment costs are in dollars of 2010 on the US Gulf Coast. :func:`relocate` and ``cepci.escalate`` move them.
The kit takes 2010 as its annual mean index, 550.8. The correlations may rest on January's 532.9 (unverified), which
would make every escalated cost 3.4 % higher.
"""

from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, between, lookup, non_negative, plain, positive, warn_outside
from douglas_kit.records import Record

__all__ = [
    "EQUIPMENT", "HAND", "INSTALLATION", "LOCATIONS", "MATERIALS", "Correlation", "bridgewater", "fixed_capital",
    "fixed_operating_cost", "installed_cost", "labor_cost", "operators_per_shift", "purchased_cost", "relocate",
]  # fmt: skip


@dataclass(frozen=True)
class Correlation(Record):
    """The constants of ``a + b * size**n``, fitted from ``low`` to ``high`` in ``unit``."""

    size: str
    unit: str
    low: float
    high: float
    a: float
    b: float
    n: float


EQUIPMENT = {
    "boiler": Correlation("steam raised", "kg/h", 20_000, 800_000, 130_000, 53, 0.9),
    "compressor": Correlation("driver power", "kW", 75, 30_000, 580_000, 20_000, 0.6),
    "U-tube exchanger": Correlation("area", "m²", 10, 1000, 28_000, 54, 1.2),
    "kettle reboiler": Correlation("area", "m²", 10, 500, 29_000, 400, 0.9),
    "pressure vessel": Correlation("shell mass", "kg", 160, 250_000, 11_600, 34, 0.85),
    "centrifugal pump": Correlation("flow", "L/s", 0.2, 126, 8000, 240, 0.9),
    "jacketed reactor": Correlation("volume", "m³", 0.5, 100, 61_500, 32_500, 0.8),
}
# Installed over purchased cost, in one factor for each kind of item: a quicker alternative to ``installed_cost``.
HAND = {
    "compressor": 2.5, "column": 4.0, "fired heater": 2.0, "exchanger": 3.5, "instruments": 4.0,
    "pressure vessel": 4.0, "pump": 4.0, "other": 2.5,
}  # fmt: skip
INSTALLATION = {
    "piping": 0.8, "instruments": 0.3, "electrical": 0.2, "civil": 0.3, "buildings": 0.2, "painting": 0.1,
    "erection": 0.3,
}  # fmt: skip
MATERIALS = {
    "carbon steel": 1.0, "aluminium": 1.07, "bronze": 1.07, "cast steel": 1.1, "SS304": 1.3, "SS316": 1.3,
    "SS321": 1.5, "Hastelloy C": 1.55, "Monel": 1.65,
}  # fmt: skip
LOCATIONS = {
    "US Gulf Coast": 1.0, "US East Coast": 1.04, "Canada": 1.0, "Mexico": 1.03, "Brazil": 1.14,
    "China, imported": 1.12, "China, local": 0.61, "Southeast Asia": 1.12, "Australia": 1.21, "India": 1.02,
    "Middle East": 1.07, "Germany": 1.11, "Italy": 1.14, "Russia": 1.53,
}  # fmt: skip


def purchased_cost(*, equipment: str, size: Floats) -> Floats:
    r"""Purchased cost in carbon steel, dollars of 2010 (Ruth, Table 1).

    .. math:: C_e = a + b S^n

    ``EQUIPMENT[equipment]`` gives the meaning, unit and range of ``size``.

    >>> round(purchased_cost(equipment="U-tube exchanger", size=200))
    59162
    """
    row = lookup(EQUIPMENT, equipment, "equipment")
    positive(size=size)
    warn_outside(row.low, row.high, f"the {equipment} correlation ({row.size} in {row.unit})", size=size)
    return plain(row.a + row.b * np.power(size, row.n))


def installed_cost(*, purchased_usd: Floats, material: str = "carbon steel") -> Floats:
    r"""Cost inside battery limits (ISBL) of an item, from its purchased cost *in carbon steel* (Ruth).

    .. math:: C_{ISBL} = C_e \, [(1 + 0.8) F_M + 1.4]

    The alloy is paid for on the item and its piping (0.8), and not on the rest of ``INSTALLATION`` (1.4).

    >>> round(installed_cost(purchased_usd=100_000, material="SS316"))
    374000
    """
    positive(purchased_usd=purchased_usd)
    piping = INSTALLATION["piping"]
    rest = sum(INSTALLATION.values()) - piping
    return plain(np.asarray(purchased_usd) * ((1 + piping) * lookup(MATERIALS, material, "material") + rest))


def fixed_capital(
    *, isbl_usd: Floats, offsites: Floats = 0.3, engineering: Floats = 0.3, contingency: Floats = 0.1
) -> Floats:
    r"""Fixed capital cost (Ruth). Engineering and contingency are charged on the offsites too.

    .. math:: FCC = C_{ISBL} (1 + F_{offsites}) (1 + F_{engineering} + F_{contingency})

    >>> round(fixed_capital(isbl_usd=374_000))
    680680
    """
    positive(isbl_usd=isbl_usd)
    non_negative(offsites=offsites, engineering=engineering, contingency=contingency)
    return plain(np.asarray(isbl_usd) * (1 + offsites) * (1 + engineering + contingency))


def relocate(*, cost: Floats, to_location: str, from_location: str = "US Gulf Coast") -> Floats:
    r"""The cost of the same plant built elsewhere, in the same currency (Ruth).

    .. math:: C_2 = C_1 F_{L2} / F_{L1}

    The factors are undated, and move with exchange rates.

    >>> round(relocate(cost=1000, to_location="Germany"))
    1110
    """
    positive(cost=cost)
    ratio = lookup(LOCATIONS, to_location, "location") / lookup(LOCATIONS, from_location, "location")
    return plain(np.multiply(cost, ratio))


def bridgewater(*, functional_units: Floats, capacity_t_yr: Floats, reactor_yield: Floats) -> Floats:
    r"""ISBL cost in dollars of a plant that handles liquids and solids, before it has a flowsheet (Ruth).

    .. math:: C = 3200 N (S/Y)^{0.675} \text{ for } S \ge 60{,}000, \qquad C = 280{,}000 N (S/Y)^{0.3} \text{ below}

    A functional unit is a main step, such as a reaction or a separation, with its pumps and exchangers. The yield is
    kg of product per kg fed to the reactor. The branches do not meet at 60,000 t/yr. Ruth dates the constants 2010;
    they may be of 2000 (unverified), which would make the cost in 2010 about a third higher.

    >>> round(bridgewater(functional_units=4, capacity_t_yr=200_000, reactor_yield=0.8) / 1e6, 1)
    56.3
    """
    positive(functional_units=functional_units, capacity_t_yr=capacity_t_yr, reactor_yield=reactor_yield)
    between(0, 1, reactor_yield=reactor_yield)
    throughput = np.divide(capacity_t_yr, reactor_yield)
    large = np.greater_equal(capacity_t_yr, 60_000)
    return plain(functional_units * np.where(large, 3200 * throughput**0.675, 280_000 * throughput**0.3))


def operators_per_shift(*, fluid_steps: Floats, solids_steps: Floats = 0) -> Floats:
    r"""Operators on duty at any moment, not rounded (Ruth, with the root over all three terms).

    .. math:: N_{OL} = \sqrt{6.29 + 31.7 P^2 + 0.23 F}

    Fluid steps F are reactors, towers, compressors, heaters and exchangers, but not pumps or drums. Fitted for up to
    two steps P that handle solids.

    >>> round(operators_per_shift(fluid_steps=15), 2)
    3.12
    """
    non_negative(fluid_steps=fluid_steps, solids_steps=solids_steps)
    warn_outside(0, 2, "the operator correlation", solids_steps=solids_steps)
    return plain(np.sqrt(6.29 + 31.7 * np.square(solids_steps) + np.multiply(0.23, fluid_steps)))


def labor_cost(*, operators: Floats, salary_usd_yr: Floats = 50_000, hires_per_position: Floats = 4.5) -> Floats:
    r"""Yearly cost of keeping ``operators`` on duty round the clock. Shifts and leave take about 4.5 hires for each.

    .. math:: C_{OL} = 4.5 \, N_{OL} \times \text{salary}

    >>> labor_cost(operators=3)
    675000.0
    """
    positive(operators=operators, salary_usd_yr=salary_usd_yr, hires_per_position=hires_per_position)
    return plain(np.multiply(operators, hires_per_position) * salary_usd_yr)


def fixed_operating_cost(
    *,
    labor_usd_yr: Floats,
    isbl_usd: Floats,
    overhead: Floats = 2.13,
    maintenance: Floats = 0.05,
    property_charges: Floats = 0.03,
) -> Floats:
    r"""The yearly costs that do not fall when output does, without depreciation (Ruth).

    .. math:: OC_{fix} = C_{OL} (1 + F_{overhead}) + C_{ISBL} (F_{maintenance} + F_{property})

    >>> round(fixed_operating_cost(labor_usd_yr=700_000, isbl_usd=374_000))
    2220920
    """
    non_negative(labor_usd_yr=labor_usd_yr, isbl_usd=isbl_usd)
    non_negative(overhead=overhead, maintenance=maintenance, property_charges=property_charges)
    return plain(np.multiply(labor_usd_yr, 1 + overhead) + np.multiply(isbl_usd, maintenance + property_charges))
