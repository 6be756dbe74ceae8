"""Selectivity of ideal reactors for parallel, series and mixed reactions (Ruth, heuristics II).

Isothermal, at constant density, and fed with A alone. An ideal batch reactor gives the result of plug flow.
"""

from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, fraction, non_negative, plain, positive, require
from douglas_kit.records import Record

__all__ = ["Outlet", "Reactions", "plug_flow", "stirred_tanks"]


@dataclass(frozen=True, kw_only=True)
class Reactions(Record):
    r"""A wanted reaction and two ways to lose it, in any consistent units. ``c0`` is A's concentration in the feed.

    .. math:: A \to B: k_1 c_A^{a_1} \qquad A \to W: k_2 c_A^{a_2} \qquad B \to W: k_3 c_B^{a_3}
    """

    k1: float
    a1: float = 1.0
    k2: float = 0.0
    a2: float = 1.0
    k3: float = 0.0
    a3: float = 1.0
    c0: float = 1.0

    def __post_init__(self) -> None:
        positive(k1=self.k1, a3=self.a3, c0=self.c0)
        non_negative(k2=self.k2, k3=self.k3, a1=self.a1, a2=self.a2)

    def _use_of_a(self, ca: float) -> float:
        return self.k1 * ca**self.a1 + self.k2 * ca**self.a2

    def _gain_of_b(self, ca: float, cb: float) -> float:
        return self.k1 * ca**self.a1 - self.k3 * max(cb, 0.0) ** self.a3


@dataclass(frozen=True)
class Outlet(Record):
    """B made per A converted, B made per A fed, and reactor volume over feed flow."""

    selectivity: Floats
    reactor_yield: Floats
    residence_time: Floats


def _outlet(reactions: Reactions, conversion: Floats, cb: Floats, time: Floats) -> Outlet:
    return Outlet(plain(cb / reactions.c0 / conversion), plain(cb / reactions.c0), plain(time))


def _tank_b(reactions: Reactions, ca: float, cb_in: float, time: float) -> float:
    """B leaving a stirred tank that holds A at ``ca``."""
    from scipy.optimize import brentq

    most = cb_in + time * reactions._gain_of_b(ca, 0.0)
    return brentq(lambda cb: cb_in + time * reactions._gain_of_b(ca, cb) - cb, 0.0, 2 * most, xtol=1e-14 * most)


def stirred_tanks(reactions: Reactions, *, conversion: Floats, tanks: int = 1) -> Outlet:
    r"""Equal stirred tanks in series. Each works at the composition that leaves it.

    .. math:: c_{A,in} - c_A = \tau (r_1 + r_2), \qquad c_B - c_{B,in} = \tau (r_1 - r_3)

    >>> round(stirred_tanks(Reactions(k1=1, k3=0.25), conversion=0.8).selectivity, 3)
    0.5
    """
    from scipy.optimize import brentq

    fraction(conversion=conversion)
    require(tanks >= 1 and float(tanks).is_integer(), f"tanks must be a whole number, 1 or more, not {tanks}")

    def train(x: float) -> tuple[float, float]:
        def upstream(time: float) -> list[float]:
            levels = [reactions.c0 * (1 - x)]
            for _ in range(int(tanks)):
                # The cap keeps a far too long trial time from overflowing.
                levels.append(min(levels[-1] + time * reactions._use_of_a(levels[-1]), 2 * reactions.c0))
            return levels

        one_tank = reactions.c0 * x / reactions._use_of_a(reactions.c0 * (1 - x))
        time = brentq(lambda time: upstream(time)[-1] - reactions.c0, 0.0, 2 * one_tank, xtol=1e-300, maxiter=500)
        cb = 0.0
        for ca in reversed(upstream(time)[:-1]):
            cb = _tank_b(reactions, ca, cb, time)
        return cb, tanks * time

    return _outlet(reactions, np.asarray(conversion), *np.vectorize(train, otypes=[float, float])(conversion))


def plug_flow(reactions: Reactions, *, conversion: Floats, tank_conversion: float = 0.0) -> Outlet:
    r"""A plug-flow reactor, after a stirred tank that takes the conversion to ``tank_conversion``, if that is above 0.

    .. math:: \frac{dc_B}{dx} = c_0 \frac{r_1 - r_3}{r_1 + r_2}, \qquad \frac{d\tau}{dx} = \frac{c_0}{r_1 + r_2}

    >>> round(plug_flow(Reactions(k1=1, k3=0.25), conversion=0.8).selectivity, 3)
    0.781
    """
    from scipy.integrate import odeint

    fraction(conversion=conversion)
    non_negative(tank_conversion=tank_conversion)
    conversion = np.asarray(conversion)
    require(
        tank_conversion <= conversion, f"tank_conversion must not exceed the conversion, but is {tank_conversion:g}"
    )
    start = [0.0, 0.0]
    if tank_conversion > 0:
        tank = stirred_tanks(reactions, conversion=tank_conversion)
        start = [tank.reactor_yield * reactions.c0, tank.residence_time]

    def slopes(state: Floats, x: float) -> list[float]:
        ca = reactions.c0 * (1 - x)
        time = reactions.c0 / reactions._use_of_a(ca)
        return [time * reactions._gain_of_b(ca, state[0]), time]

    stops, where = np.unique(conversion, return_inverse=True)
    scale = np.array([reactions.c0, reactions.c0 / reactions._use_of_a(reactions.c0)])
    path = odeint(
        slopes, start, [tank_conversion, *stops], tcrit=stops[-1:], rtol=1e-10, atol=1e-12 * scale, mxstep=9000
    )
    cb, time = (column[where].reshape(conversion.shape) for column in path[1:].T)
    return _outlet(reactions, conversion, cb, time)
