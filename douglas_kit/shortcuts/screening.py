"""The arithmetic of cost diagrams: sharing a cost among streams, and scaling a loop's cost (Douglas, chapter 9)."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from douglas_kit.checks import Floats, finite, non_negative, plain, positive, require

__all__ = ["allocate", "loop_saving"]


def allocate(*, cost: float, weights: ArrayLike) -> NDArray[np.float64]:
    r"""Share a cost, in any unit, in proportion to the weights (Douglas, Tables 9.2-1 to 9.2-3).

    .. math:: C_i = C\, w_i / \textstyle\sum_j w_j

    The weights are molar flows for a reactor, heat loads for a heater or cooler, and film resistances 1/h for the two
    sides of an exchanger.

    >>> allocate(cost=198, weights=[3371, 91, 769]).round().tolist()
    [158.0, 4.0, 36.0]
    """
    finite(cost=cost)
    shares = np.asarray(weights, dtype=float)
    non_negative(weights=shares)
    require(shares.sum() > 0, "weights must have at least one value above 0")
    return cost * shares / float(shares.sum())


def loop_saving(*, cost: Floats, flow: Floats, new_flow: Floats, exponent: Floats = 1.0) -> Floats:
    r"""What a loop that costs ``cost`` at ``flow`` saves at ``new_flow`` (Douglas, Eq. 9.3-10).

    .. math:: \Delta C = C\,[1 - (F_{new}/F)^n]

    Screening takes n = 1, which is right for utilities and overstates the change in capital. A result below zero
    is a penalty. Any consistent units will do.

    >>> round(loop_saving(cost=525, flow=3371, new_flow=1628))
    271
    """
    positive(flow=flow, exponent=exponent)
    non_negative(cost=cost, new_flow=new_flow)
    return plain(cost * (1 - (new_flow / flow) ** exponent))
