r"""An exothermic stirred tank with a cooling jacket, under PI control.

Luyben (chapter 2) argues in words that a small, hot reactor is hard to hold. The book has no dynamic equations:
this model is the kit's own. A → B is first order; the jacket is well mixed; two lags stand for the thermowell and
the valve; and the coolant flow stays between zero and a multiple of its design value.

.. math:: \dot C = (F/V)(C_0 - C) - k C

.. math:: \dot T = (F/V)(T_0 - T) + [(-\Delta H) k C - U A (T - T_j) / V] / (\rho c_p)

.. math:: \dot T_j = (F_j/V_j)(T_{j0} - T_j) + U A (T - T_j) / (\rho_j c_j V_j)

The default data come from a common teaching example whose source has not been verified.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np

from douglas_kit.checks import Floats, between, fraction, positive, require
from douglas_kit.records import Record
from douglas_kit.shortcuts import luyben_costs, tuning

__all__ = ["Design", "GainWindow", "JacketedReactor", "ReactorRun", "RelayTest"]

_GAS_CONSTANT = 8.314  # kJ/kmol/K
_RUNAWAY_K = 20.0  # a run is lost once the temperature is this far from its set point


@dataclass(frozen=True)
class Design(Record):
    """The steady state. ``index`` is the share of the available driving force that is already in use."""

    volume_m3: float
    area_m2: float
    duty_kw: float
    jacket_k: float
    coolant_m3_s: float
    index: float
    vessel_usd: float


@dataclass(frozen=True)
class GainWindow(Record):
    """The proportional gains that are stable, as fractional change of coolant flow per K."""

    lowest_per_k: float
    ultimate_per_k: float
    ultimate_period_min: float


@dataclass(frozen=True)
class ReactorRun(Record):
    """A run. ``outcome`` is "holds", "oscillates", "runs away" or "dies out"; the last two end it early."""

    outcome: str
    peak_error_k: float
    saturates: bool
    hours: Floats = field(repr=False)
    error_k: Floats = field(repr=False)
    coolant_ratio: Floats = field(repr=False)


@dataclass(frozen=True)
class RelayTest(Record):
    height: float
    amplitude_k: float
    period_min: float
    minutes: Floats = field(repr=False)
    error_k: Floats = field(repr=False)
    coolant_ratio: Floats = field(repr=False)


@dataclass(frozen=True)
class JacketedReactor(Record):
    """A tank of L/D = 2, sized to reach ``conversion`` at ``temperature_k``.

    >>> reactor = JacketedReactor(temperature_k=350, conversion=0.95)
    >>> round(reactor.design.volume_m3, 1), round(reactor.simulate(step=0.2).peak_error_k, 2)
    (101.6, 0.45)
    """

    temperature_k: float
    conversion: float
    feed_m3_s: float = 4.377e-3
    feed_kmol_m3: float = 8.01
    feed_k: float = 294.0
    coolant_k: float = 294.0
    k0_per_s: float = 20.75e6
    activation_kj_kmol: float = 69_710.0
    heat_released_kj_kmol: float = 69_710.0
    heat_capacity_kj_m3_k: float = 801 * 3.137
    coolant_capacity_kj_m3_k: float = 4183.0
    u_kw_m2_k: float = 0.851
    jacket_depth_m: float = 0.1
    lag_s: float = 60.0
    max_coolant_ratio: float = 4.0

    def __post_init__(self) -> None:
        fraction(conversion=self.conversion)
        positive(**self.shown_fields())
        require(self.temperature_k > self.coolant_k, f"temperature_k must be above the coolant's {self.coolant_k:g} K")
        require(self.max_coolant_ratio > 1, "max_coolant_ratio must be above 1")

    def _rate_constant(self, temperature_k: float) -> float:
        return self.k0_per_s * math.exp(-self.activation_kj_kmol / (_GAS_CONSTANT * temperature_k))

    @cached_property
    def design(self) -> Design:
        """The steady state, or a ValueError where the jacket cannot give it."""
        hot, x, flow = self.temperature_k, self.conversion, self.feed_m3_s
        volume = flow * x / (self._rate_constant(hot) * (1 - x))
        diameter, length = luyben_costs.vessel_size(volume_m3=volume)
        area = math.pi * diameter * length
        released = self.heat_released_kj_kmol * flow * self.feed_kmol_m3 * x
        duty = released - flow * self.heat_capacity_kj_m3_k * (hot - self.feed_k)
        require(duty > 0, "the cold feed takes up all the heat of reaction: this reactor needs heating, not cooling")
        jacket = hot - duty / (self.u_kw_m2_k * area)
        require(
            jacket > self.coolant_k,
            f"the reactor is too small to cool: its jacket would have to be at {jacket:.1f} K, "
            f"and the coolant enters at {self.coolant_k:g} K",
        )
        coolant = duty / (self.coolant_capacity_kj_m3_k * (jacket - self.coolant_k))
        cost = luyben_costs.vessel_cost(diameter_m=diameter, length_m=length)
        return Design(volume, area, duty, jacket, coolant, (hot - jacket) / (hot - self.coolant_k), cost)

    def heat_curves(self, temperatures_k: Floats) -> tuple[Floats, Floats]:
        """Heat made, and heat removed by the feed and the design coolant flow, kW, if the tank sat at each T."""
        design, hot = self.design, np.asarray(temperatures_k, dtype=float)
        reach = design.volume_m3 / self.feed_m3_s * np.vectorize(self._rate_constant)(hot)
        made = self.heat_released_kj_kmol * self.feed_m3_s * self.feed_kmol_m3 * reach / (1 + reach)
        by_jacket = design.duty_kw * (hot - self.coolant_k) / (self.temperature_k - self.coolant_k)
        return made, by_jacket + self.feed_m3_s * self.heat_capacity_kj_m3_k * (hot - self.feed_k)

    def _slopes(self, state: list[float], coolant_ratio: float, feed_ratio: float) -> list[float]:
        """Per minute: concentration, then the departures from design of tank, jacket and the two lags."""
        concentration, error, jacket_error, sensed, measured = state
        design = self.design
        hot, jacket = self.temperature_k + error, design.jacket_k + jacket_error
        renewal = feed_ratio * self.feed_m3_s / design.volume_m3
        rate = self._rate_constant(hot) * concentration
        through_wall = self.u_kw_m2_k * design.area_m2 * (hot - jacket)
        net_heat = self.heat_released_kj_kmol * rate - through_wall / design.volume_m3
        cooling = coolant_ratio * design.coolant_m3_s * (self.coolant_k - jacket)
        return [
            60 * (renewal * (self.feed_kmol_m3 - concentration) - rate),
            60 * (renewal * (self.feed_k - hot) + net_heat / self.heat_capacity_kj_m3_k),
            60 * (cooling + through_wall / self.coolant_capacity_kj_m3_k) / (self.jacket_depth_m * design.area_m2),
            60 * (error - sensed) / self.lag_s,
            60 * (sensed - measured) / self.lag_s,
        ]

    @property
    def _at_rest(self) -> list[float]:
        return [self.feed_kmol_m3 * (1 - self.conversion), 0.0, 0.0, 0.0, 0.0]

    @cached_property
    def _linear(self) -> tuple[Floats, Floats, Floats]:
        """The Jacobian by the five states, by the coolant and by the feed."""
        point = np.array([*self._at_rest, 1.0, 1.0])

        def slopes(values: Floats) -> Floats:
            return np.array(self._slopes(values[:5].tolist(), values[5], values[6]))

        jacobian = np.transpose([(slopes(point + nudge) - slopes(point - nudge)) / 2e-3 for nudge in 1e-3 * np.eye(7)])
        return jacobian[:, :5], jacobian[:, 5], jacobian[:, 6]

    @property
    def growth_per_h(self) -> float:
        """The largest real part of an eigenvalue with no control. Above zero, the tank leaves its design unaided."""
        return 60 * float(np.linalg.eigvals(self._linear[0][:3, :3]).real.max())

    def gain_window(self) -> GainWindow:
        """The range of proportional gain in which small disturbances die away, or a ValueError if there is none."""
        matrix, coolant, _ = self._linear
        feedback = np.outer(coolant, np.eye(5)[4])
        # The closed loop's characteristic polynomial is base(s) + gain * added(s). At the edge of stability it has a
        # root s = j w, and there the real and imaginary parts vanish together.
        base = np.poly(matrix)
        added = (np.poly(matrix + feedback) - base)[-2:]
        turned = [coefficients * 1j ** np.arange(len(coefficients))[::-1] for coefficients in (base, added)]
        roots = np.roots(np.polymul(turned[0], turned[1].conj()).imag)
        crossings = {float(root.real) for root in roots if abs(root.imag) < 1e-9 and root.real >= 0}
        gains = {w: -complex(np.polyval(base, 1j * w) / np.polyval(added, 1j * w)).real for w in crossings}
        edges = [(0.0, 0.0), *sorted((gain, w) for w, gain in gains.items() if gain > 0)]
        for (low, _), (high, frequency) in zip(edges, edges[1:], strict=False):
            if frequency > 0 and np.linalg.eigvals(matrix + (low + high) / 2 * feedback).real.max() < 0:
                return GainWindow(float(low), float(high), 2 * math.pi / frequency)
        raise ValueError("no controller gain stabilizes this reactor; design it cooler or for a higher conversion")

    def settings(self) -> tuning.Settings:
        """Tyreus-Luyben settings from the exact ultimate gain and period."""
        window = self.gain_window()
        return tuning.tyreus_luyben(ultimate_gain=window.ultimate_per_k, ultimate_period_min=window.ultimate_period_min)

    def _controller(self, settings: tuning.Settings | None) -> tuple[float, float]:
        chosen = settings or self.settings()
        between(0, math.inf, gain=chosen.gain)
        positive(integral_time_min=chosen.integral_time_min)
        return chosen.gain, chosen.integral_time_min

    def swing_k(self, *, amplitude: float, period_h: float = 1.0, settings: tuning.Settings | None = None) -> float:
        """The amplitude of the temperature under a sine in the feed flow, by the linearized model."""
        between(0, 1, amplitude=amplitude)
        positive(period_h=period_h)
        matrix, coolant, feed = self._linear
        gain, integral_time = self._controller(settings)
        closed = np.zeros((6, 6))
        closed[:5, :5], closed[5, 4] = matrix, 1
        closed[:5, 4:] += gain * np.outer(coolant, [1, 1 / integral_time])
        require(np.linalg.eigvals(closed).real.max() < 1e-12, "these settings do not stabilize the reactor")
        frequency = 2 * math.pi / (60 * period_h)
        return amplitude * float(abs(np.linalg.solve(1j * frequency * np.eye(6) - closed, [*feed, 0])[1]))

    def simulate(
        self,
        *,
        step: float = 0.0,
        amplitude: float = 0.0,
        period_h: float = 1.0,
        hours: float = 10.0,
        settings: tuning.Settings | None = None,
    ) -> ReactorRun:
        """The nonlinear response to a step in the feed flow, a sine in it, or both, as fractions of the design flow.

        The controller has the Tyreus-Luyben settings unless others are given.
        """
        between(-0.9, 2, step=step)
        between(0, min(1, 1 + step), amplitude=amplitude)
        between(0.05, math.inf, period_h=period_h)
        between(0.01, 1000, hours=hours)
        gain, integral_time = self._controller(settings)
        top, frequency = self.max_coolant_ratio, 2 * math.pi / (60 * period_h)

        def slopes(minute: float, state: Floats) -> list[float]:
            *plant, integral = state.tolist()
            asked = 1 + gain * (plant[4] + integral / integral_time)
            # The integral stops at a limit of the valve. It fades over 1 %: a switch would make the solver chatter.
            room = top - asked if plant[4] > 0 else asked
            feed = 1 + step + amplitude * math.sin(frequency * minute)
            return [*self._slopes(plant, min(max(asked, 0), top), feed), plant[4] * min(max(1 + 100 * room, 0), 1)]

        longest = 15 * period_h if amplitude else math.inf
        solution = _integrate(slopes, [*self._at_rest, 0.0], 60 * hours, lambda _, y: _RUNAWAY_K - abs(y[1]), longest)
        minutes = np.linspace(0, solution.t[-1], max(600, round(3 * solution.t[-1])))
        states = solution.sol(minutes)
        error, asked = states[1], 1 + gain * (states[4] + states[5] / integral_time)
        peak = float(np.abs(error).max())
        if solution.status == 1:
            outcome = "runs away" if error[-1] > 0 else "dies out"
        else:
            late = error[-len(error) // 4 :]
            rings = np.ptp(late) > max(0.1 * peak, 0.01) and np.ptp(np.sign(np.diff(late))) > 0
            outcome = "oscillates" if rings else "holds"
        saturates = bool(asked.min() < 0 or asked.max() > top)
        return ReactorRun(outcome, peak, saturates, minutes / 60, error, np.clip(asked, 0, top))

    def relay_test(self, *, height: float = 0.05) -> RelayTest:
        """Switch the coolant by ±height of its design flow whenever the measurement crosses the set point."""
        fraction(height=height)
        state, clock, pieces = [*self._at_rest[:1], 1e-3, 0.0, 1e-3, 1e-3], 0.0, []
        for side in [1, -1] * 8:
            coolant = 1 + side * height

            def slopes(_: float, values: Floats, coolant: float = coolant) -> list[float]:
                return self._slopes(values.tolist(), coolant, 1.0)

            def crossing(_: float, values: Floats, side: int = side) -> float:
                return min(side * values[4], _RUNAWAY_K - abs(values[1]))

            solution = _integrate(slopes, state, 600.0, crossing)
            state = solution.y[:, -1]
            require(solution.status == 1 and abs(state[4]) < 1e-3, "the relay loses this reactor: it sets up no cycle")
            minutes = np.linspace(0, solution.t[-1], 60)
            pieces.append([clock + minutes, solution.sol(minutes)[4], np.full(60, coolant)])
            clock += minutes[-1]
        last = np.hstack(pieces[-2:])
        return RelayTest(height, float(np.ptp(last[1]) / 2), float(np.ptp(last[0])), *np.hstack(pieces))


def _integrate(
    slopes: Callable[..., list[float]], start: Floats, minutes: float, stop: Any, longest_step: float = math.inf
) -> Any:
    """Integrate until the time is up or ``stop`` falls through zero."""
    from scipy.integrate import solve_ivp

    stop.terminal, stop.direction = True, -1
    solution = solve_ivp(
        slopes,
        (0, minutes),
        start,
        "LSODA",
        events=stop,
        dense_output=True,
        rtol=1e-5,
        atol=1e-7,
        max_step=longest_step,
    )
    require(solution.success, f"the integration failed: {solution.message}")
    return solution
