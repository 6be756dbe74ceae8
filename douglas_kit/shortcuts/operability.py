"""What a steady-state model can say about control (Douglas, Table 13.3-1)."""

import numpy as np

from douglas_kit.checks import Floats, require

__all__ = ["relative_gains"]


def relative_gains(*, gains: Floats) -> np.ndarray:
    r"""Bristol's array: each gain with the other loops open, over the same gain with them closed.

    .. math:: \Lambda = G \circ (G^{-1})^T

    ``gains[i][j]`` is the steady change in measurement i for a unit change in valve j. Units do not matter. Pair on
    elements near 1, and never on a negative one.

    >>> relative_gains(gains=[[12.8, -18.9], [6.6, -19.4]]).round(2).tolist()
    [[2.01, -1.01], [-1.01, 2.01]]
    """
    matrix = np.asarray(gains, dtype=float)
    require(
        matrix.ndim == 2 and matrix.shape[0] == matrix.shape[1] > 0,
        "gains must be square: a valve for each measurement",
    )
    require(np.isfinite(matrix).all(), "gains must be finite")
    for axis in (0, 1):  # so that the test of rank does not depend on the units
        largest = np.abs(matrix).max(axis=axis, keepdims=True)
        matrix = matrix / np.where(largest > 0, largest, 1)
    require(
        np.linalg.matrix_rank(matrix) == len(matrix),
        "the gains are singular: these valves cannot set the measurements independently",
    )
    return matrix * np.linalg.inv(matrix).T
