"""Newton's method on many small systems at once; scipy's solvers take one system at a time."""

from collections.abc import Callable, Sequence

import numpy as np

from douglas_kit.checks import Floats

__all__ = ["solve"]

_PASSES = 40


def _step(residuals: Callable[[np.ndarray], list[Floats]], at: np.ndarray, nudge: np.ndarray) -> np.ndarray:
    count = len(at)
    # One call gives the residuals and every column of the Jacobian, along an extra axis.
    trials = np.repeat(at[:, None], count + 1, axis=1)
    trials[range(count), range(1, count + 1)] += nudge
    values = np.empty_like(trials)
    for row, residual in zip(values, residuals(trials), strict=True):
        row[...] = residual
    last = (*range(2, trials.ndim), 0, 1)
    jacobian, right = ((values[:, 1:] - values[:, :1]) / nudge).transpose(last), -values[:, :1].transpose(last)
    try:
        step = np.linalg.solve(jacobian, right)
    except np.linalg.LinAlgError:
        usable = (np.abs(np.linalg.det(jacobian)) > 0)[..., None, None]
        step = np.where(usable, np.linalg.solve(np.where(usable, jacobian, np.eye(count)), right), np.nan)
    return step[..., 0].transpose(-1, *range(at.ndim - 1))


def solve(
    residuals: Callable[[np.ndarray], list[Floats]], start: Sequence[Floats], shape: tuple[int, ...], linear: bool
) -> np.ndarray:
    """The unknowns along the first axis, for each point of ``shape``; nan where there is no solution.

    >>> solve(lambda u: [u[0] ** 2 - np.array([4.0, 9.0])], [1.0], (2,), linear=False).round(9).tolist()
    [[2.0, 3.0]]
    """
    at = np.empty((len(start), *shape))
    for row, value in enumerate(start):
        at[row] = value
    if linear:
        return at + _step(residuals, at, np.full_like(at, 1024.0))
    for _ in range(_PASSES):
        size = np.abs(at) + 1e-4 * np.abs(at).max(axis=0)
        step = _step(residuals, at, 1e-7 * size)
        # Convergence is quadratic, so after a step this small the error is near rounding.
        moving = (np.abs(step) > 1e-6 * size).any(axis=0)
        # No positive unknown may lose more than nine tenths of itself in one step, which keeps flows positive.
        allowed = np.where((at > 1e-5 * size) & (step < -0.9 * at), -0.9 * at / np.minimum(step, -1e-300), 1.0)
        at = at + step * allowed.min(axis=0)
        if not moving.any():
            break
    return np.where(moving, np.nan, at)
