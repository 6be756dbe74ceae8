r"""Steady reactors for any rate laws: a stirred tank, an adiabatic bed, and tubes in a bath. Flows are in kmol/h.

.. math:: \frac{dF_i}{dV} = \sum_j \nu_{ij} r_j, \qquad
          \frac{dT}{dV} \sum_i F_i c_{p,i} = -\sum_j \Delta H_j r_j - \frac{4 U}{d} (T - T_c)

Beds and tubes are in plug flow, with no radial gradients and a pressure that falls in a straight line.
"""

import math
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from douglas_kit.checks import Floats, between, lookup, non_negative, positive, require
from douglas_kit.records import Record
from douglas_kit.simulation.kinetics import COLDEST_K, HOTTEST_K, Chemistry

__all__ = ["Outlet", "Profile", "adiabatic_bed", "cooled_tubes", "stirred_tank"]


@dataclass(frozen=True)
class Outlet(Record):
    flows: dict[str, float]
    temperature_k: float
    feed: dict[str, float] = field(repr=False)

    def conversion(self, name: str) -> float:
        """The share of a fed species that does not come out."""
        fed = lookup({each: flow for each, flow in self.feed.items() if flow > 0}, name, "fed species")
        return 1 - self.flows[name] / fed


@dataclass(frozen=True)
class Profile(Outlet):
    """An outlet and the way to it. ``duty_mw`` is the heat removed; ``position`` runs from 0 at the inlet to 1."""

    peak_k: float
    duty_mw: float
    position: Floats = field(repr=False)
    temperatures_k: Floats = field(repr=False)
    flow_profiles: dict[str, Floats] = field(repr=False)


def _species(chemistry: Chemistry, feed: Mapping[str, float]) -> tuple[list[str], Floats, Floats]:
    """Names, feed flows, and coefficients with a row for each reaction."""
    non_negative(**{f"the feed of {name}": flow for name, flow in feed.items()})
    require(0 < sum(feed.values()) < math.inf, "the feed must hold something, and be finite")
    names = list(dict.fromkeys([*feed, *(name for each in chemistry.reactions for name in each.stoichiometry)]))
    coefficients = [[each.stoichiometry.get(name, 0) for name in names] for each in chemistry.reactions]
    return names, np.array([feed.get(name, 0) for name in names], dtype=float), np.array(coefficients, dtype=float)


def _integrate(
    slopes: Callable[[Floats, float], Floats], start: Floats, points: Floats, flow: float, rtol: float = 1e-7
) -> Floats:
    # odeint takes its steps in compiled code, which counts when a recycle calls the reactor many times.
    from scipy.integrate import ODEintWarning, odeint

    with warnings.catch_warnings():
        warnings.simplefilter("ignore", ODEintWarning)
        states, report = odeint(
            slopes, start, points, rtol=rtol, atol=1e-4 * rtol * flow, mxstep=5000, full_output=True
        )
    solved = report["message"] == "Integration successful." and np.isfinite(states).all()
    require(solved, "the reactor's balances could not be solved; check the rate laws and their units")
    return states


def _outlet(names: list[str], flows: Floats) -> dict[str, float]:
    short = names[int(flows.argmin())]
    require(flows.min() > -1e-6 * abs(flows).sum(), f"a rate law goes on consuming {short!r} after it has run out")
    return dict(zip(names, np.maximum(flows, 0).tolist(), strict=True))


def stirred_tank(
    chemistry: Chemistry,
    feed: Mapping[str, float],
    *,
    volume_m3: float,
    temperature_k: float,
    pressure_pa: float | None = None,
) -> Outlet:
    r"""A well-mixed tank held at one temperature: :math:`F_i = F_{i0} + V \sum_j \nu_{ij} r_j`.

    Where there are several steady states, this is the one that a tank first filled with feed settles to.

    >>> from douglas_kit.simulation.kinetics import PowerLaw, Reaction
    >>> first_order = Chemistry([Reaction({"A": -1, "B": 1}, PowerLaw(1 / 3600, 0, {"A": 1}, "x"))])
    >>> round(stirred_tank(first_order, {"A": 10}, volume_m3=30, temperature_k=300).conversion("A"), 4)
    0.75
    """
    from scipy.optimize import root

    positive(volume_m3=volume_m3, temperature_k=temperature_k)
    if pressure_pa is not None:
        positive(pressure_pa=pressure_pa)
    names, fed, coefficients = _species(chemistry, feed)

    def imbalance(flows: Floats, _: float) -> Floats:
        mixture = dict(zip(names, np.maximum(flows, 0).tolist(), strict=True))
        return fed - flows + volume_m3 * np.dot(chemistry.rates(mixture, temperature_k, pressure_pa), coefficients)

    # Letting the imbalance act as a rate of change finds the root from any start, which Newton's method does not.
    near = _integrate(imbalance, fed, [0, 1000], fed.sum(), rtol=1e-3)[-1]
    flows = root(imbalance, near, args=(0,), tol=1e-11).x
    require(abs(imbalance(flows, 0)).max() < 1e-6 * fed.sum(), "this tank reaches no steady state")
    return Outlet(_outlet(names, flows), temperature_k, dict(feed))


def _plug_flow(
    chemistry: Chemistry,
    feed: Mapping[str, float],
    volume_m3: float,
    inlet_k: float,
    pressures_pa: tuple[float, float],
    wall_kw_k: float = 0.0,
    coolant_k: float = 0.0,
) -> Profile:
    pressure, drop = pressures_pa
    positive(volume_m3=volume_m3, pressure_pa=pressure)
    non_negative(pressure_drop_pa=drop)
    require(drop < pressure, "pressure_drop_pa must be below pressure_pa")
    between(COLDEST_K, HOTTEST_K, inlet_k=inlet_k)
    names, fed, coefficients = _species(chemistry, feed)
    enthalpy = chemistry.enthalpy_table(names)
    orders = np.arange(enthalpy.shape[1])
    capacity = np.roll(enthalpy * orders, -1, axis=1) / 1000
    effects = volume_m3 * np.hstack([coefficients, coefficients @ enthalpy])  # on each flow, then on the enthalpy

    def slopes(state: Floats, position: float) -> Floats:
        flows, hot = np.maximum(state[:-1], 0), min(max(float(state[-1]), COLDEST_K), HOTTEST_K)
        rates = chemistry.rates(dict(zip(names, flows.tolist(), strict=True)), hot, pressure - drop * position)
        change, powers = np.dot(rates, effects), (hot / 1000) ** orders
        absorbed = change[len(names) :].dot(powers) + 3600 * wall_kw_k * (hot - coolant_k)
        change[len(names)] = -absorbed / flows.dot(capacity).dot(powers)
        return change[: len(names) + 1]

    position = np.linspace(0, 1, 201)
    states = _integrate(slopes, [*fed, inlet_k], position, fed.sum())
    for _ in range(2):  # the peak of a runaway is narrower than the grid
        top = int(states[:, -1].argmax())
        first, last = max(top - 1, 0), min(top + 1, len(position) - 1)
        if top in (0, len(position) - 1) or np.ptp(states[first : last + 1, -1]) < 0.2:
            break
        finer = np.linspace(position[first], position[last], 61)
        states = np.vstack([states[:first], _integrate(slopes, states[first], finer, fed.sum()), states[last + 1 :]])
        position = np.concatenate([position[:first], finer, position[last + 1 :]])
    hot = states[:, -1]
    require(
        hot.min() >= COLDEST_K and hot.max() <= HOTTEST_K,
        f"the reactor's temperature leaves the range of the heat data, {COLDEST_K:g} to {HOTTEST_K:g} K",
    )
    entering, leaving = (state[:-1] @ enthalpy @ (state[-1] / 1000) ** orders for state in states[[0, -1]])
    duty = float(entering - leaving) / 3.6e6 if wall_kw_k else 0.0
    profiles = dict(zip(names, np.maximum(states[:, :-1], 0).T, strict=True))
    flows = _outlet(names, states[-1, :-1])
    return Profile(flows, float(hot[-1]), dict(feed), float(hot.max()), duty, position, hot, profiles)


def adiabatic_bed(
    chemistry: Chemistry,
    feed: Mapping[str, float],
    *,
    volume_m3: float,
    inlet_k: float,
    pressure_pa: float,
    pressure_drop_pa: float = 0.0,
) -> Profile:
    """A bed, or an empty pipe, that exchanges no heat.

    >>> from douglas_kit.simulation.kinetics import PowerLaw, Reaction
    >>> reaction = Reaction({"A": -1, "B": 1}, PowerLaw(1 / 3600, 0, {"A": 1}, "x"))
    >>> chemistry = Chemistry([reaction], thermal={"A": (0, 100), "B": (-5000, 100)})
    >>> bed = adiabatic_bed(chemistry, {"A": 10}, volume_m3=10, inlet_k=400, pressure_pa=1e5)
    >>> round(bed.conversion("A"), 3), round(bed.temperature_k, 1)
    (0.632, 431.6)
    """
    return _plug_flow(chemistry, feed, volume_m3, inlet_k, (pressure_pa, pressure_drop_pa))


def cooled_tubes(
    chemistry: Chemistry,
    feed: Mapping[str, float],
    *,
    tubes: float,
    diameter_m: float,
    length_m: float,
    u_kw_m2_k: float,
    coolant_k: float,
    inlet_k: float,
    pressure_pa: float,
    pressure_drop_pa: float = 0.0,
) -> Profile:
    """Tubes in a bath at one temperature, such as boiling water. A bath hotter than the gas gives a negative duty."""
    positive(tubes=tubes, diameter_m=diameter_m, length_m=length_m)
    non_negative(u_kw_m2_k=u_kw_m2_k)
    between(COLDEST_K, HOTTEST_K, coolant_k=coolant_k)
    area = tubes * math.pi * diameter_m * length_m
    pressures = (pressure_pa, pressure_drop_pa)
    return _plug_flow(chemistry, feed, area * diameter_m / 4, inlet_k, pressures, u_kw_m2_k * area, coolant_k)
