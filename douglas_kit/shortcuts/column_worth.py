"""The optimum reflux of a column by unit cost and by venture worth (Bourke, chapters 3 and 4).

The feed is saturated liquid. Plates are theoretical and, unlike ``distillation``'s stages, leave out the reboiler.
"""

from dataclasses import dataclass, field

import numpy as np

from douglas_kit.checks import Floats, between, fraction, lookup, non_negative, plain, positive, require, warn_outside
from douglas_kit.records import Record
from douglas_kit.shortcuts.venture import Terms

__all__ = [
    "Optimum", "Study", "efficiency_factor", "largest_cost_factor", "optimum_reflux", "overall_efficiency", "plates",
    "utility_cost",
]  # fmt: skip

_GILLILAND = np.polynomial.Polynomial([0.642, -1.120, 0.834, -0.359])
_GILLILAND_SLOPE = _GILLILAND.deriv()
_REFLUX_EXPONENT = 0.024  # plate efficiency = K (L/V)^0.024


def _plates_and_slope(reflux: Floats, min_reflux: Floats, min_plates: Floats) -> tuple[Floats, Floats]:
    x = (reflux - min_reflux) / (reflux + 1)
    count = (min_plates + 2) / (1 - _GILLILAND(x)) - 2
    return count, (count + 2) ** 2 / (min_plates + 2) * _GILLILAND_SLOPE(x) * (min_reflux + 1) / (reflux + 1) ** 2


def _factor_at(reflux: Floats, min_reflux: Floats, min_plates: Floats) -> Floats:
    """Eq. 3.5 solved for the cost factor that makes this reflux the optimum."""
    count, slope = _plates_and_slope(reflux, min_reflux, min_plates)
    saving = -(reflux + 1) * slope - count * (1 - _REFLUX_EXPONENT / reflux)
    return saving / (reflux / (reflux + 1)) ** _REFLUX_EXPONENT


def plates(*, reflux: Floats, min_reflux: Floats, min_plates: Floats) -> Floats:
    r"""Theoretical plates by Bourke's cubic fit of Gilliland's chart (Eqs. 3.6, 3.7).

    .. math:: \frac{N - N_m}{N + 2} = 0.642 - 1.120 X + 0.834 X^2 - 0.359 X^3, \qquad X = \frac{R - R_m}{R + 1}

    Fitted for X from 0.02 to 0.85. At minimum reflux it stays finite, which a real column does not.

    >>> round(plates(reflux=12, min_reflux=8, min_plates=20), 1)
    32.7
    """
    positive(min_reflux=min_reflux, min_plates=min_plates)
    require(reflux > min_reflux, "reflux must be above min_reflux")
    warn_outside(0.02, 0.85, "the cubic Gilliland fit", **{"(R - Rm)/(R + 1)": (reflux - min_reflux) / (reflux + 1)})
    return plain(_plates_and_slope(reflux, min_reflux, min_plates)[0])


def largest_cost_factor(*, min_reflux: Floats, min_plates: Floats) -> Floats:
    """The cost factor at which the model's optimum reaches minimum reflux and vanishes: Eq. 3.5 at R = Rm.

    >>> round(largest_cost_factor(min_reflux=1, min_plates=20))
    136
    """
    positive(min_reflux=min_reflux, min_plates=min_plates)
    return plain(_factor_at(min_reflux, min_reflux, min_plates))


@dataclass(frozen=True)
class Optimum(Record):
    reflux: float
    plates: float


def optimum_reflux(*, min_reflux: float, min_plates: float, cost_factor: float) -> Optimum:
    r"""The best reflux ratio. Every price enters through the one cost factor (Eqs. 3.5, 3.23).

    .. math:: (R + 1) \frac{dN}{dR} + N \left(1 - \frac{0.024}{R}\right) + \Phi \left(\frac{R}{R+1}\right)^{0.024} = 0

    Studied for ``min_reflux`` 0.5 to 10 and ``min_plates`` 1 to 50. Raises ``ValueError`` if there is no root.

    >>> best = optimum_reflux(min_reflux=10, min_plates=10, cost_factor=50)
    >>> round(best.reflux, 2), round(best.plates, 1)
    (10.41, 28.2)
    """
    from scipy.optimize import brentq

    non_negative(cost_factor=cost_factor)
    limit = largest_cost_factor(min_reflux=min_reflux, min_plates=min_plates)
    require(
        cost_factor < limit,
        f"no interior optimum: the cost factor, {cost_factor:.4g}, is not below {limit:.4g}, so the model's cost keeps "
        "falling down to minimum reflux. That is a fault of the cubic fit; a real column needs endless plates there",
    )
    warn_outside(0.5, 10, "Bourke's column study", min_reflux=min_reflux)
    warn_outside(1, 50, "Bourke's column study", min_plates=min_plates)
    far = 1000 * (min_reflux + 1)
    reflux = brentq(lambda reflux: _factor_at(reflux, min_reflux, min_plates) - cost_factor, min_reflux, far)
    return Optimum(reflux, plates(reflux=reflux, min_reflux=min_reflux, min_plates=min_plates))


def efficiency_factor(
    *, free_area: Floats, weir_in: Floats, vapor_lb_h_ft2: Floats, alpha: Floats, surface_tension_number: Floats,
    schmidt: Floats,
) -> Floats:  # fmt: skip
    r"""K in English and Van Winkle's Murphree efficiency, :math:`E = K (L/V)^{0.024}`, as a fraction (Eq. 4.6).

    .. math:: K = 0.1084 \, F_A^{-0.28} h_w^{0.241} G^{-0.013} \alpha^{-0.028} St^{0.044} Sc^{0.137}

    St is surface tension over liquid viscosity times vapour velocity; Sc is the liquid's Schmidt number.

    >>> round(efficiency_factor(free_area=0.07, weir_in=4, vapor_lb_h_ft2=1500, alpha=3, surface_tension_number=800,
    ...                         schmidt=500), 3)
    0.884
    """
    fraction(free_area=free_area)
    positive(weir_in=weir_in, vapor_lb_h_ft2=vapor_lb_h_ft2, alpha=alpha)
    positive(surface_tension_number=surface_tension_number, schmidt=schmidt)
    tray = free_area**-0.28 * weir_in**0.241 * vapor_lb_h_ft2**-0.013
    return plain(0.1084 * tray * alpha**-0.028 * surface_tension_number**0.044 * schmidt**0.137)


def overall_efficiency(*, murphree: Floats, slope_ratio: Floats) -> Floats:
    r"""Theoretical over real plates, where J is the equilibrium line's slope over the operating line's (Eq. 3.9).

    .. math:: E_o = \ln[1 + E_{MV} (J - 1)] / \ln J

    At J = 1 the two efficiencies are equal, as :class:`Study` assumes.

    >>> round(overall_efficiency(murphree=0.5, slope_ratio=1.5), 3)
    0.55
    """
    positive(murphree=murphree, slope_ratio=slope_ratio)
    between(0, 1, murphree=murphree)
    excess = np.subtract(slope_ratio, 1)
    with np.errstate(invalid="ignore"):
        return plain(np.where(excess == 0, murphree, np.log1p(murphree * excess) / np.log1p(excess)))


def utility_cost(
    *,
    latent_btu_lbmol: Floats,
    steam_usd_klb: Floats,
    steam_btu_lb: Floats,
    water_usd_kgal: Floats,
    water_rise_f: Floats,
) -> Floats:
    r"""Steam and cooling water, in dollars for each lbmol boiled and condensed (Eq. A3.10).

    .. math:: C_3 = \frac{\Delta H_v}{1000} \left( \frac{C_s}{\Delta H_s} + \frac{C_w}{8.33 \, \Delta T_w} \right)

    >>> round(utility_cost(latent_btu_lbmol=15_000, steam_usd_klb=0.5, steam_btu_lb=900, water_usd_kgal=0.02,
    ...                    water_rise_f=35), 5)
    0.00936
    """
    positive(latent_btu_lbmol=latent_btu_lbmol, steam_btu_lb=steam_btu_lb, water_rise_f=water_rise_f)
    non_negative(steam_usd_klb=steam_usd_klb, water_usd_kgal=water_usd_kgal)
    return plain(latent_btu_lbmol / 1000 * (steam_usd_klb / steam_btu_lb + water_usd_kgal / (8.33 * water_rise_f)))


@dataclass(frozen=True, kw_only=True)
class Study(Record):
    """A column and its prices. The defaults are Bourke's of 1966; his utility cost is not printed, but inferred.

    The two loadings are the vapour that a square foot of plate, and of condenser plus reboiler, can handle.

    >>> study = Study(min_reflux=1, min_plates=20)
    >>> round(study.unit_cost_factor, 1), round(study.worth_factor, 1)
    (47.3, 84.6)
    """

    min_reflux: float
    min_plates: float
    efficiency: float = 0.92
    hours_yr: float = 8320
    plate_lbmol_h_ft2: float = 15
    exchanger_lbmol_h_ft2: float = 0.10
    plate_usd_ft2: float = 50
    exchanger_usd_ft2: float = 3
    utility_usd_lbmol: float = 0.00935
    maintenance_per_yr: float = 0.05
    payout_yr: float = 2
    distillate_lbmol_h: float = 50
    product_yield: float = 0.9
    feed_usd_lbmol: float = 4
    product_usd_lbmol: float = 5
    terms: Terms = field(default_factory=Terms)

    def __post_init__(self) -> None:
        may_be_zero = ("exchanger_usd_ft2", "utility_usd_lbmol", "maintenance_per_yr", "feed_usd_lbmol")
        for name, value in self.shown_fields().items():
            if name != "terms":
                (non_negative if name in may_be_zero else positive)(**{name: value})
        between(0, 1, product_yield=self.product_yield)
        between(0, 8784, hours_yr=self.hours_yr)

    def _cost_factor(self, capital_charge: float) -> float:
        """What a unit of vapour costs outside the column, in theoretical plates, at this yearly charge on capital."""
        plate = self.plate_usd_ft2 / (self.efficiency * self.plate_lbmol_h_ft2)
        exchangers = self.exchanger_usd_ft2 / self.exchanger_lbmol_h_ft2
        return (exchangers + self.hours_yr * self.utility_usd_lbmol / capital_charge) / plate

    @property
    def unit_cost_factor(self) -> float:
        """F*, the cost factor for the least unit cost (Eq. 3.5a)."""
        return self._cost_factor(1 / self.payout_yr + self.maintenance_per_yr)

    @property
    def worth_factor(self) -> float:
        """V*, the cost factor for the greatest venture worth (Eq. 4.5)."""
        j1, j2, j3 = self.terms.weights
        return self._cost_factor(self.maintenance_per_yr - j2 / (j1 + j3 * self.terms.working_capital_fraction))

    def investment(self, reflux: Floats) -> Floats:
        """Dollars for the plates and exchangers (Eq. 3.17)."""
        count = plates(reflux=reflux, min_reflux=self.min_reflux, min_plates=self.min_plates)
        real = count / (self.efficiency * (reflux / (reflux + 1)) ** _REFLUX_EXPONENT)
        each = self.plate_usd_ft2 * real / self.plate_lbmol_h_ft2 + self.exchanger_usd_ft2 / self.exchanger_lbmol_h_ft2
        return self.distillate_lbmol_h * (reflux + 1) * each

    def unit_cost(self, reflux: Floats) -> Floats:
        """Dollars to distil one lbmol of product, with capital repaid over the payout time (Eq. 3.4)."""
        capital = (1 / self.payout_yr + self.maintenance_per_yr) * self.investment(reflux)
        return capital / (self.hours_yr * self.distillate_lbmol_h) + self.utility_usd_lbmol * (reflux + 1)

    def worth(self, reflux: Floats) -> Floats:
        """Venture worth in dollars of buying the feed and selling the distillate (Eq. 2.16)."""
        output, investment = self.hours_yr * self.distillate_lbmol_h, self.investment(reflux)
        each = self.feed_usd_lbmol / self.product_yield + self.utility_usd_lbmol * (reflux + 1)
        expense = output * each + self.maintenance_per_yr * investment
        return self.terms.worth(sales=output * self.product_usd_lbmol, expense=expense, investment=investment)

    def optimum(self, criterion: str = "worth") -> Optimum:
        """The best design by ``"worth"`` or by ``"unit cost"``."""
        factor = lookup({"worth": self.worth_factor, "unit cost": self.unit_cost_factor}, criterion, "criterion")
        return optimum_reflux(min_reflux=self.min_reflux, min_plates=self.min_plates, cost_factor=factor)
