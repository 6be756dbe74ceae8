"""The values of the design variables that give the highest potential."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count, islice

import numpy as np

from douglas_kit.design.chemistry import known
from douglas_kit.design.hierarchy import brief, check_level, evaluate, work
from douglas_kit.design.maps import work_points
from douglas_kit.design.process import Process
from douglas_kit.design.results import Design
from douglas_kit.design.worksheet import CannotContinue, Infeasible
from douglas_kit.records import Table

__all__ = ["Optimum", "optimize"]

_SAMPLES = 1024
_DEEP_SAMPLES = 24
_NEAR = 2e-3  # of a variable's range


@dataclass(frozen=True, repr=False)
class Optimum:
    """``held_by`` names the bounds and constraints that the optimum lies on; ``idle`` the variables that do nothing."""

    design: Design
    varied: list[str]
    held_by: list[str]
    idle: list[str]

    @property
    def variables(self) -> dict[str, float]:
        return self.design.variables

    @property
    def economic_potential_usd_yr(self) -> float:
        return self.design.economic_potential_usd_yr

    @property
    def interior(self) -> bool:
        return bool(self.varied) and not self.held_by

    @property
    def profitable(self) -> bool:
        return self.economic_potential_usd_yr > 0

    @property
    def message(self) -> str:
        level = self.design.level
        if not self.varied:
            text = f"There is no interior optimum at level {level}: no design variable changes the potential."
        elif self.held_by:
            text = (
                f"There is no interior optimum at level {level}: the best design is held by {'; '.join(self.held_by)}."
            )
        else:
            text = f"The optimum at level {level} is interior: no bound or constraint holds it."
        if self.idle and self.varied:
            text += f" At this level the potential does not depend on {', '.join(self.idle)}."
        return text + ("" if self.profitable else " Nothing is profitable: even the best design loses money.")

    def table(self) -> Table:
        process = self.design.process
        rows = [[f"{name} {process.unit(name)}".strip(), self.variables[name]] for name in self.varied]
        return Table(["", "value"], [*rows, ["economic potential, $/yr", self.economic_potential_usd_yr]], self.message)

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


class _Search:
    """The potential over the unit cube, remembering the best feasible point."""

    def __init__(self, process: Process, level: int, names: list[str]) -> None:
        self.process, self.level, self.names = process, level, names
        self.low, self.high = np.array([process.bounds[name] for name in names]).T
        self.best, self.best_potential = np.zeros(len(names)), -np.inf
        self.reached = False
        self._seen: dict[bytes, tuple[float, np.ndarray, str]] = {}

    def values(self, at: np.ndarray) -> dict[str, np.ndarray]:
        return dict(zip(self.names, (self.low + at * (self.high - self.low)).T, strict=True))

    def look(self, at: np.ndarray) -> tuple[float, np.ndarray, str]:
        """The potential, the constraints' margins and the reason why the point is infeasible."""
        at = np.clip(at, 0, 1)
        if at.tobytes() not in self._seen:
            found = self._seen[at.tobytes()] = self._work(at)
            if not found[2] and found[0] > self.best_potential:
                self.best, self.best_potential = at, found[0]
        return self._seen[at.tobytes()]

    def _work(self, at: np.ndarray) -> tuple[float, np.ndarray, str]:
        try:
            sheet, stopped, _ = work(self.process, self.level, self.values(at))
        except Infeasible as error:
            return -np.inf, np.empty(0), error.reason
        if stopped:
            return -np.inf, np.empty(0), brief(stopped)
        self.reached = True
        reason = next((limit.reason for limit in sheet.limits if not limit.margin >= 0), "")
        margins = np.array([limit.margin for limit in sheet.limits if not limit.fatal])
        return float(sheet.potential(self.level)), margins, reason

    def sample(self, base: np.ndarray) -> bool:
        """Start from the best of points spread evenly over the cube. False if none of them reaches the level."""
        # Multiples of square roots of primes, less their whole parts, fill a cube evenly from the first few on.
        primes = (n for n in count(2) if all(n % m for m in range(2, n)))
        strides = np.sqrt(list(islice(primes, len(self.names))))
        points = np.vstack([base, (0.5 + np.outer(np.arange(_SAMPLES), strides)) % 1])
        try:
            rough = work_points(self.process, min(self.level, 3), self.values(points))
        except CannotContinue:
            return False
        feasible = np.flatnonzero(rough.feasible)
        ranked = feasible[np.argsort(-rough.unconstrained_usd_yr[feasible])]
        if self.level > 3:
            ranked = np.concatenate([ranked[:4], feasible[: 3 * _DEEP_SAMPLES]])
        reasons = list(rough.reasons)
        for tried, index in enumerate(ranked, 1):
            reasons.append(self.look(points[index])[2])
            if np.isfinite(self.best_potential) and (self.level <= 3 or tried > _DEEP_SAMPLES):
                break
        if np.isfinite(self.best_potential):
            return True
        if ranked.size and not self.reached:
            return False
        causes = "; ".join(list(dict.fromkeys(filter(None, reasons[::-1])))[:4])
        raise Infeasible(f"no design within the bounds of {', '.join(self.names)} is feasible: {causes}")

    def climb(self) -> None:
        """Nelder and Mead's simplex, which neither steps in cost nor impossible regions upset."""
        from scipy.optimize import minimize

        free = [index for index in range(len(self.names)) if not self.is_idle(index, and_harmless=True)]
        start, scale = self.best.copy(), abs(self.best_potential) + 1e4

        def loss(at: np.ndarray) -> float:
            start[free] = at
            potential, _, reason = self.look(start)
            # Beyond a bound the point is taken on the bound, and the simplex is drawn back gently.
            return 1e6 if reason else -potential / scale + 1e-3 * float(np.abs(at - np.clip(at, 0, 1)).sum())

        tolerance = 1e-5 if self.level <= 3 else 3e-3
        options = {"xatol": tolerance, "fatol": 100 * tolerance**2, "maxfev": 200 * len(free)}
        for size in [0.15, 0.05, 0.02, 0.02] if free else []:
            before, here = self.best_potential, self.best[free]
            simplex = here + np.vstack([np.zeros(len(free)), np.diag(np.where(here > 0.5, -size, size))])
            minimize(loss, here, method="Nelder-Mead", options=options | {"initial_simplex": simplex})
            if size < 0.1 and self.best_potential - before < 1e-4 * scale:
                break

    def follow_constraints(self) -> None:
        """A simplex stalls on a curved constraint; sequential quadratic programming slides along it."""
        from scipy.optimize import minimize

        margins, scale = self.look(self.best)[1], abs(self.best_potential) + 1e4
        if not (margins < 0.01).any():
            return

        def room(at: np.ndarray) -> np.ndarray:
            found = self.look(at)[1]
            return found - 1e-8 if found.size == margins.size else np.full(margins.size, -1.0)

        minimize(
            lambda at: min(-self.look(at)[0] / scale, 1e3),
            self.best,
            method="SLSQP",
            bounds=[(0, 1)] * len(self.names),
            constraints={"type": "ineq", "fun": room},
            options={"maxiter": 30, "ftol": 1e-10, "eps": 1e-6},
        )

    def moved(self, index: int, to: float) -> np.ndarray:
        at = self.best.copy()
        at[index] = to
        return at

    def is_idle(self, index: int, and_harmless: bool = False) -> bool:
        """Whether the variable leaves the potential alone and, if asked, the limits too."""
        (best, margins, _), here = self.look(self.best), self.best[index]
        for to in np.clip([here - 0.03, here + 0.03, 0, 1], 0, 1):
            potential, others, reason = self._work(self.moved(index, to))
            if np.isfinite(potential) and abs(potential - best) > 1e-9 * abs(best):
                return False
            if and_harmless and (reason or not np.array_equal(margins, others)):
                return False
        return True

    def held_by(self, index: int) -> list[str]:
        name, here = self.names[index], self.best[index]
        if not _NEAR < here < 1 - _NEAR:
            side, bound = ("lower", self.low[index]) if here < 0.5 else ("upper", self.high[index])
            return [f"the {side} bound of {name}, {bound:g}"]
        reasons = [self._work(self.moved(index, here + step))[2] for step in (-_NEAR, _NEAR)]
        return [f'the limit "{reason}"' for reason in reasons if reason]


def optimize(process: Process, level: int = 5, over: Sequence[str] | None = None) -> Optimum:
    """The best feasible design at ``level``, or at the deepest level that the process reaches.

    It varies the variables ``over``, by default all that have bounds. Where no design is feasible it raises
    :class:`Infeasible`. The search samples the whole range and then climbs, so a narrow second peak can be missed.

    >>> from douglas_kit.design import load
    >>> best = optimize(load("hda"), level=3)
    >>> round(best.variables["conversion"], 2), round(best.variables["purge_hydrogen"], 2), best.interior
    (0.68, 0.29, True)
    """
    check_level(level)
    over = [over] if isinstance(over, str) else process.bounds if over is None else over  # type: ignore[assignment]
    names = [known(name, process.bounds, "over", "variable with bounds") for name in over or ()]
    if not names:
        return Optimum(evaluate(process, level), [], [], [])
    search = _Search(process, level, names)
    base = np.array([process.variables[name] for name in names])
    start = np.clip((base - search.low) / (search.high - search.low), 0, 1)
    while not search.sample(start):
        search = _Search(process, search.level - 1, names)
    search.climb()
    search.follow_constraints()
    idle = [name for index, name in enumerate(names) if search.is_idle(index)]
    held = [each for index, name in enumerate(names) if name not in idle for each in search.held_by(index)]
    resting = np.where([name in idle for name in names], start, search.best)
    best = search.best if search.look(resting)[2] else resting
    values = {name: float(value) for name, value in search.values(best).items()}
    design = evaluate(process, level if search.level == level else search.level + 1, **values)
    if design.level > search.level:
        # This one point goes deeper than any that was sampled, so the deeper search can start from it.
        return optimize(process.changed(values), level, names)
    return Optimum(design, [name for name in names if name not in idle], list(dict.fromkeys(held)), idle)
