"""Design specifications: an outer search, round the converged recycles, for the settings that meet them."""

import dataclasses
from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from douglas_kit.checks import lookup
from douglas_kit.simulation.streams import Stream
from douglas_kit.simulation.tearing import ConvergenceError

__all__: list[str] = []

TOLERANCE = 1e-5


class Specification(NamedTuple):
    measure: Callable[[Mapping[str, Stream]], float]
    target: float
    vary: tuple[Any, ...]
    low: float
    high: float

    @property
    def setting(self) -> str:
        return f"the flow of {self.vary[0]}" if len(self.vary) == 1 else " ".join(map(str, self.vary))


def _parts(holder: Any) -> dict[Any, Any]:
    if dataclasses.is_dataclass(holder):
        return {field.name: getattr(holder, field.name) for field in dataclasses.fields(holder)}
    if isinstance(holder, Mapping):
        return dict(holder)
    return dict(enumerate(holder)) if isinstance(holder, list | tuple) else {}


def read_setting(holder: Any, path: Sequence[Any]) -> Any:
    for key in path:
        holder = lookup(_parts(holder), key, "setting")
    return holder


def with_setting(holder: Any, path: Sequence[Any], value: float) -> Any:
    """A copy of a block with one setting changed, however deep it lies."""
    if not path:
        return value
    parts = _parts(holder)
    parts[path[0]] = with_setting(parts[path[0]], path[1:], value)
    if dataclasses.is_dataclass(holder):
        return type(holder)(**parts)  # type: ignore[misc]
    return parts if isinstance(holder, Mapping) else list(parts.values())


def meet(
    specifications: Mapping[str, Specification],
    start: list[float],
    simulate: Callable[[list[float]], Mapping[str, Stream]],
) -> list[float]:
    """The settings that meet all the specifications together, by a bounded Newton search."""
    from scipy.optimize import least_squares

    wanted = list(specifications.values())
    low, high, targets = np.array([(item.low, item.high, item.target) for item in wanted], dtype=float).T
    first = np.clip(start, low, high)
    scale = np.where(first != 0, np.abs(first), high - low)
    known: dict[bytes, np.ndarray] = {}

    def misses(scaled: np.ndarray) -> np.ndarray:
        if scaled.tobytes() not in known:
            try:
                streams = simulate((scaled * scale).tolist())
                values = [_measure(name, item, streams) for name, item in specifications.items()]
            except ValueError:
                if not known:
                    raise
                return np.full(len(wanted), np.inf)  # the search backs off from a step that went too far
            miss = (values - targets) / np.where(targets != 0, np.abs(targets), 1.0)
            known[scaled.tobytes()] = miss
            if np.abs(miss).max() <= TOLERANCE:
                raise _Met(scaled * scale)
        return known[scaled.tobytes()]

    def slopes(scaled: np.ndarray) -> np.ndarray:
        columns = []
        for unit in np.eye(len(scaled)):
            step = min(1e-3 * max(abs(unit @ scaled), 0.01), unit @ ((high - low) / scale) / 3)
            inside = (h for h in (step, -step) if unit @ low <= unit @ ((scaled + h) * scale) <= unit @ high)
            found = ((misses(scaled + h * unit) - misses(scaled)) / h for h in inside)
            columns.append(next((column for column in found if np.isfinite(column).all()), 0 * unit))
        return np.transpose(columns)

    try:
        with np.errstate(all="ignore"):
            best = least_squares(
                misses, first / scale, slopes, (low / scale, high / scale), ftol=1e-4, gtol=1e-12, max_nfev=40
            )
    except _Met as met:
        return met.args[0].tolist()
    settings = best.x * scale
    stuck = np.minimum(settings - low, high - settings) < 1e-3 * (high - low)
    worst = int(np.argmax(np.abs(best.fun) * np.where(stuck, 1e3, 1)))
    name, item = list(specifications.items())[worst]
    reached = item.target + best.fun[worst] * (abs(item.target) or 1.0)
    advice = "which is at its bound" if stuck[worst] else "and moving that does not help"
    raise ConvergenceError(
        f"specification {name!r} cannot be met: the target is {item.target:g}, and the nearest value found is "
        f"{reached:.5g}, with {item.setting} = {settings[worst]:.4g}, {advice}"
    )


class _Met(Exception):
    """Ends the search as soon as it is close enough, since every further trial converges the recycles again."""


def _measure(name: str, item: Specification, streams: Mapping[str, Stream]) -> float:
    try:
        value = float(item.measure(streams))
    except (ZeroDivisionError, TypeError, ValueError) as error:
        raise ValueError(f"specification {name!r} cannot be measured: {error}") from error
    if not np.isfinite(value):
        raise ValueError(f"specification {name!r} measures {value}")
    return value
