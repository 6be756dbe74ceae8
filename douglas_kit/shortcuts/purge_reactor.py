"""A recycle reactor whose inert is purged all the time, or dumped now and then (Bourke, chapters 5 and 6).

A stirred tank turns A into B, reversibly, at a fixed inflow. A separator draws pure B and returns the rest. The feed
brings an inert X, which fills whatever volume A does not; its concentration is only a tracer, and changes no cost.
"""

from dataclasses import dataclass, field

import numpy as np

from douglas_kit.checks import Floats, between, non_negative, plain, positive, require
from douglas_kit.records import Record
from douglas_kit.shortcuts.venture import Terms

__all__ = ["Operation", "Plant", "continuous", "continuous_as_published", "intermittent"]


@dataclass(frozen=True, kw_only=True)
class Plant(Record):
    """The plant and its prices; the defaults are Bourke's of 1966. Concentrations are in lbmol/ft³.

    ``recovery`` is the share of the B leaving the reactor that the separator draws. The hold-up outside the reactor
    has the reactor's composition (the thesis's system 1) unless ``mixed_holdup`` makes it a stirred tank in the
    recycle line (system 2). A cycle with its dumping and refilling takes ``turnaround`` times its running time.
    """

    flow_ft3_h: float = 60
    reactor_ft3: float = 60
    holdup_ft3: float = 10
    separator_ft3: float = 100
    mixed_holdup: bool = False
    recovery: float = 0.9
    k1_per_h: float = 1.0
    k2_per_h: float = 0.1
    ca_feed: float = 1.0
    cx_feed: float = 0.1
    molar_volume_ft3_lbmol: float = 0.5
    hours_yr: float = 8320
    turnaround: float = 1.05
    feed_usd_lbmol: float = 2.4
    product_usd_lbmol: float = 6.0
    pumping_usd_ft3: float = 0.10
    labor_usd_yr: float = 10_000
    reactor_usd: float = 2500
    separator_usd: float = 500
    terms: Terms = field(default_factory=Terms)

    def __post_init__(self) -> None:
        for name, value in self.shown_fields().items():
            if name not in ("terms", "mixed_holdup"):
                may_be_zero = "usd" in name or name == "k2_per_h" or (name == "holdup_ft3" and not self.mixed_holdup)
                (non_negative if may_be_zero else positive)(**{name: value})
        between(0, 1, recovery=self.recovery)
        between(0, 8784, hours_yr=self.hours_yr)
        require(self.turnaround >= 1, f"turnaround must be 1 or more, not {self.turnaround:g}")
        share = self.molar_volume_ft3_lbmol * self.ca_feed
        require(
            share < 1, f"A must fill less than the whole feed: molar volume times ca_feed is {share:g}, not below 1"
        )

    def product_ft3_h(self, cb: Floats) -> Floats:
        """The flow of pure B that the separator draws when the reactor holds ``cb``."""
        return self.recovery * self.flow_ft3_h * self.molar_volume_ft3_lbmol * cb


@dataclass(frozen=True)
class Operation(Record):
    """How the plant runs. For a cycle: the last concentrations, and the mean flows with the refill included."""

    ca: Floats
    cb: Floats
    cx: Floats
    feed_ft3_h: Floats
    product_ft3_h: Floats
    purge_ft3_h: Floats
    output_lbmol_yr: Floats
    unit_cost_usd_lbmol: Floats
    worth_usd: Floats


def _costed(plant: Plant, state: tuple, feed: Floats, product: Floats, hours: float) -> Operation:
    """Eq. 5.48. Capital goes as volume to the 0.7; maintenance is 5 % of it a year, and depreciation 10 %."""
    investment = plant.reactor_usd * plant.reactor_ft3**0.7 + plant.separator_usd * plant.separator_ft3**0.7
    hourly = plant.pumping_usd_ft3 * (feed + plant.flow_ft3_h) + plant.feed_usd_lbmol * plant.ca_feed * feed
    expense = hours * hourly + 0.05 * investment + plant.labor_usd_yr
    output = hours * product / plant.molar_volume_ft3_lbmol
    worth = plant.terms.worth(sales=plant.product_usd_lbmol * output, expense=expense, investment=investment)
    unit_cost = (expense + 0.10 * investment) / output
    return Operation(*map(plain, (*state, feed, product, feed - product, output, unit_cost, worth)))


def _one_volume(plant: Plant, time: Floats) -> tuple:
    """System 1 is linear, so B is a difference of two exponentials (Eqs. 5.14 to 5.25)."""
    volume, share = plant.reactor_ft3 + plant.holdup_ft3, plant.molar_volume_ft3_lbmol * plant.ca_feed
    draw = plant.recovery * plant.flow_ft3_h / volume
    forward, back = plant.k1_per_h * plant.reactor_ft3 / volume, plant.k2_per_h * plant.reactor_ft3 / volume
    total = forward + back + draw
    fast = -(total + np.sqrt(total**2 - 4 * forward * draw * (1 - share))) / 2
    slow = forward * draw * (1 - share) / fast
    scale = forward * plant.ca_feed / (slow - fast)
    cb = scale * (np.exp(slow * time) - np.exp(fast * time))
    drawn = plant.product_ft3_h(scale * (np.expm1(slow * time) / slow - np.expm1(fast * time) / fast))
    ca = scale / forward * ((slow + back + draw) * np.exp(slow * time) - (fast + back + draw) * np.exp(fast * time))
    return ca, cb, plant.cx_feed * (1 + drawn / volume), drawn


def _two_volumes(plant: Plant, time: Floats) -> tuple:
    """System 2: balances on the reactor and on the tank in the recycle line (Eqs. 5.36 to 5.41)."""
    from scipy.integrate import odeint

    feed, flow = np.array([plant.ca_feed, 0.0, plant.cx_feed]), plant.flow_ft3_h

    def slopes(state: Floats, _: float) -> Floats:
        inside, returned = state[:3], state[3:6]
        product, rate = plant.product_ft3_h(inside[1]), plant.k1_per_h * inside[0] - plant.k2_per_h * inside[1]
        recycle = (flow - product) * returned
        reactor = (product * feed + recycle - flow * inside) / plant.reactor_ft3 + [-rate, rate, 0]
        tank = (flow * inside * [1, 1 - plant.recovery, 1] - recycle) / plant.holdup_ft3
        return [*reactor, *tank, product]

    stops, where = np.unique(time, return_inverse=True)
    path = odeint(slopes, [*feed, *feed, 0.0], [0.0, *stops], rtol=1e-10, atol=1e-12, mxstep=9000)
    return tuple(path[1:, column][where].reshape(np.shape(time)) for column in (0, 1, 2, 6))


def intermittent(plant: Plant, *, cycle_h: Floats) -> Operation:
    r"""Fill with feed, run for ``cycle_h`` with no purge, adding feed as product is drawn, and dump everything.

    .. math:: V_T c_A' = p c_{A0} - V_R r, \quad V_T c_B' = V_R r - \eta F c_B, \quad V_T c_X' = p c_{X0},
        \quad p = \eta F v c_B

    >>> round(intermittent(Plant(), cycle_h=6).worth_usd)
    834597
    """
    positive(cycle_h=cycle_h)
    cycle_h = np.asarray(cycle_h, dtype=float)
    *state, drawn = (_two_volumes if plant.mixed_holdup else _one_volume)(plant, cycle_h)
    feed = (drawn + plant.reactor_ft3 + plant.holdup_ft3) / cycle_h
    return _costed(plant, tuple(state), feed, drawn / cycle_h, plant.hours_yr / plant.turnaround)


def continuous(plant: Plant, *, purge_fraction: Floats) -> Operation:
    r"""The steady state when a fraction q of the separator's return is purged. The hold-up plays no part.

    .. math:: b = F [\eta + q (1 - \eta)], \quad c_A = c_B (k_2 + b / V_R) / k_1, \quad
        c_B = \frac{q F c_{A0}}{b + q F c_A / c_B - (1 - q) \eta F v c_{A0}}

    This model is the kit's own. It closes the balances on A, B and X, which the thesis's does not.

    >>> round(continuous(Plant(), purge_fraction=0.3125614).worth_usd)
    803506
    """
    positive(purge_fraction=purge_fraction)
    between(0, 1, purge_fraction=purge_fraction)
    q, flow = np.asarray(purge_fraction), plant.flow_ft3_h
    b_leaving = flow * (plant.recovery + q * (1 - plant.recovery))
    a_per_b = (plant.k2_per_h + b_leaving / plant.reactor_ft3) / plant.k1_per_h
    cb = q * flow * plant.ca_feed / (b_leaving + q * flow * a_per_b - (1 - q) * plant.product_ft3_h(plant.ca_feed))
    product = plant.product_ft3_h(cb)
    feed = product + q * (flow - product)
    return _costed(plant, (a_per_b * cb, cb, feed * plant.cx_feed / (q * flow)), feed, product, plant.hours_yr)


def continuous_as_published(plant: Plant, *, time_h: Floats) -> Operation:
    r"""The thesis's continuous purge (Eq. 5.32). **It breaks the reactor balance**; design with :func:`continuous`.

    .. math:: f = \frac{p \, c_X}{c_X - c_{X0} (1 - p/F)}

    It takes the composition reached ``time_h`` into a cycle, and finds the feed that holds the inert there. Nothing
    holds A and B there. It is kept to reproduce the thesis's tables and to show the fault.

    >>> round(continuous_as_published(Plant(), time_h=2.5).worth_usd)
    1005091
    """
    positive(time_h=time_h)
    passing = intermittent(plant, cycle_h=time_h)
    product = plant.product_ft3_h(passing.cb)
    feed = product * passing.cx / (passing.cx - plant.cx_feed * (1 - product / plant.flow_ft3_h))
    return _costed(plant, (passing.ca, passing.cb, passing.cx), feed, product, plant.hours_yr)
