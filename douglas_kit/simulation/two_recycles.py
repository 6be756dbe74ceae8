r"""A plant with two fresh feeds and two recycles, under five control structures (Luyben, Section 4.3.2).

The book gives the flowsheet, the structures and the reactor's composition, but no equations: this model is the
kit's own. A + B → C in an isothermal stirred tank of fixed holdup; the columns split sharply and act as lags.

.. math:: V \dot z_A = F_A + R_A - F z_A - r, \qquad \tau \dot R_A = F z_A - R_A, \qquad r = V k z_A z_B

and likewise for B. Perfect level control makes F + r = F_A + F_B + R_A + R_B, by whichever stream holds the level.
"""

from dataclasses import dataclass, field

import numpy as np

from douglas_kit.checks import Floats, between, fraction, lookup, positive, require
from douglas_kit.records import Record

__all__ = ["STRUCTURES", "Plant", "PlantRun"]

STRUCTURES = {
    "fixed": "both fresh feeds set, exactly equal; level by the effluent",
    "CS1": "total A and total B to the reactor set, fresh feeds make up; level by the effluent",
    "CS2": "effluent set; fresh B by the reactor's composition; level by fresh A",
    "CS3": "effluent and fresh A set; level by fresh B",
    "CS4": "fresh A set, fresh B in ratio to it through a meter; level by the effluent",
}
_FAILURES = ("fresh A has shut", "fresh B has shut", "the effluent has stopped", "the columns flood")


@dataclass(frozen=True)
class PlantRun(Record):
    """A run, in kmol/h. ``outcome`` is "settles", "still drifting", or the failure that ended it early."""

    structure: str
    outcome: str
    failed: bool
    end_day: float
    days: Floats = field(repr=False)
    z_a: Floats = field(repr=False)
    z_b: Floats = field(repr=False)
    fresh_a: Floats = field(repr=False)
    fresh_b: Floats = field(repr=False)
    recycle: Floats = field(repr=False)
    product: Floats = field(repr=False)


@dataclass(frozen=True)
class Plant(Record):
    """The design. Only the two mole fractions are the book's; the rest, and the flooding limit, are the kit's choice.

    >>> run = Plant().simulate("CS3", step=0.05)
    >>> run.outcome, round(run.end_day, 1)
    ('fresh B has shut', 6.4)
    """

    z_a: float = 0.13
    z_b: float = 0.25
    production_kmol_h: float = 100.0
    k_per_h: float = 1.0
    column_lag_h: float = 0.5
    composition_gain: float = 20.0
    flooding_ratio: float = 3.0

    def __post_init__(self) -> None:
        fraction(z_a=self.z_a, z_b=self.z_b)
        positive(**self.shown_fields())
        require(self.z_a + self.z_b < 1, "z_a + z_b must be below 1")
        require(self.flooding_ratio > 1, "flooding_ratio must be above 1")

    @property
    def holdup_kmol(self) -> float:
        return self.production_kmol_h / (self.k_per_h * self.z_a * self.z_b)

    @property
    def effluent_kmol_h(self) -> float:
        return self.production_kmol_h / (1 - self.z_a - self.z_b)

    @property
    def recycle_kmol_h(self) -> float:
        return self.effluent_kmol_h - self.production_kmol_h

    def _flows(self, structure: str, ratio: float, meter_error: float, state: Floats) -> tuple[Floats, ...]:
        """Fresh A, fresh B, effluent and rate of reaction."""
        z_a, z_b, recycle_a, recycle_b = state
        made, design = self.production_kmol_h, self.effluent_kmol_h
        rate = self.holdup_kmol * self.k_per_h * z_a * z_b
        unfilled = rate - recycle_a - recycle_b  # fresh feeds less effluent, if the level is to hold
        if structure == "CS2":
            fresh_b = made * (1 + self.composition_gain * (self.z_b - z_b)) * (1 + meter_error)
            return ratio * design + unfilled - fresh_b, fresh_b, ratio * design, rate
        if structure == "CS3":
            return ratio * made, design + unfilled - ratio * made, design, rate
        if structure == "CS1":
            fresh_a = ratio * (made + design * self.z_a) - recycle_a
            fresh_b = ratio * (made + design * self.z_b) * (1 + meter_error) - recycle_b
        else:
            fresh_a, fresh_b = ratio * made, ratio * made * (1 + (meter_error if structure == "CS4" else 0))
        return fresh_a, fresh_b, fresh_a + fresh_b - unfilled, rate

    def simulate(self, structure: str, *, step: float = 0.0, meter_error: float = 0.0, days: float = 30.0) -> PlantRun:
        """Start from the design, and move the structure's throughput handle by the fraction ``step``.

        ``meter_error`` is the fraction by which the metered flow of B exceeds its set point. It has no effect on
        "fixed", which stands for perfect meters, nor on CS3, which meters no B.
        """
        from scipy.integrate import solve_ivp

        lookup(STRUCTURES, structure, "structure")
        between(-0.9, 10, step=step)
        between(-0.5, 0.5, meter_error=meter_error)
        between(0.01, 3650, days=days)
        holdup, lag, flood = self.holdup_kmol, self.column_lag_h, self.flooding_ratio * self.recycle_kmol_h

        def slopes(_: float, state: Floats) -> list[float]:
            z_a, z_b, recycle_a, recycle_b = values = state.tolist()
            fresh_a, fresh_b, effluent, rate = self._flows(structure, 1 + step, meter_error, values)
            return [
                (fresh_a + recycle_a - effluent * z_a - rate) / holdup,
                (fresh_b + recycle_b - effluent * z_b - rate) / holdup,
                (effluent * z_a - recycle_a) / lag,
                (effluent * z_b - recycle_b) / lag,
            ]

        def margins(state: Floats) -> list[float]:
            return [*self._flows(structure, 1 + step, meter_error, state)[:3], flood - state[2] - state[3]]

        def failure(_: float, state: Floats) -> float:
            return min(margins(state.tolist()))

        failure.terminal = True  # type: ignore[attr-defined]
        start = np.array([self.z_a, self.z_b, self.effluent_kmol_h * self.z_a, self.effluent_kmol_h * self.z_b])
        hours, states, failed = np.zeros(1), start[:, None], failure(0, start) <= 0
        if not failed:
            solution = solve_ivp(
                slopes, (0, 24 * days), start, method="LSODA", events=failure, dense_output=True, rtol=1e-7, atol=1e-10
            )
            require(solution.success, f"the integration failed: {solution.message}")
            hours = solution.t[-1] * np.linspace(0, 1, 300) ** 2  # closer together where things move fast
            states, failed = solution.sol(hours), solution.status == 1
        if failed:
            outcome = _FAILURES[int(np.argmin(margins(states[:, -1])))]
        else:
            per_day = 24 * np.abs(slopes(0, states[:, -1]) / states[:, -1])
            unbalanced = structure == "CS4" and meter_error != 0  # however slowly, one reactant piles up
            outcome = "still drifting" if unbalanced or per_day.max() > 5e-4 else "settles"
        fresh_a, fresh_b, effluent, _ = np.broadcast_arrays(*self._flows(structure, 1 + step, meter_error, states))
        z_a, z_b, recycle_a, recycle_b = states
        series = (hours / 24, z_a, z_b, fresh_a, fresh_b, recycle_a + recycle_b, effluent * (1 - z_a - z_b))
        return PlantRun(structure, outcome, bool(failed), float(hours[-1] / 24), *series)
