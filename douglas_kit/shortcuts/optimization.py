"""How much each design variable matters, and how far it is from its optimum (Douglas, section 10.4)."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import numpy as np

from douglas_kit.checks import Floats, finite, lookup, non_negative, plain, positive, require
from douglas_kit.records import Record, Table

__all__ = ["Screening", "proximity", "proximity_penalty", "rank_order", "scale_cost", "screen"]


def scale_cost(*, base_cost: Floats, size_ratio: Floats, exponent: Floats) -> Floats:
    r"""The cost of an item at a new size, from its cost in a base case (Douglas, section 10.2).

    .. math:: C = C_{base} (S / S_{base})^n

    The cost index, material and installation factors cancel. The exponent is 1 for a utility.

    >>> round(scale_cost(base_cost=19_400, size_ratio=2, exponent=0.65))
    30442
    """
    finite(base_cost=base_cost)
    non_negative(size_ratio=size_ratio)
    positive(exponent=exponent)
    return plain(base_cost * np.power(size_ratio, exponent, dtype=float))


def _slopes(gradients: Floats) -> np.ndarray:
    slopes = np.atleast_1d(np.asarray(gradients, dtype=float))
    require(slopes.size > 0 and np.isfinite(slopes).all(), "gradients must be finite numbers, one for each cost item")
    return slopes


def rank_order(*, gradients: Floats, span: Floats) -> Floats:
    r"""How much cost a variable moves about, in the units of the cost (Douglas, Eq. 10.4-4).

    .. math:: r_j = \Delta y_j \sum_i |\partial C_i / \partial y_j|

    ``gradients`` has one entry for each cost item, or a row for each item and a column for each variable. ``span`` is
    the plausible range of the variable. One that ranks ten times below the largest can be set by a rule of thumb.

    >>> rank_order(gradients=[300, -100], span=0.5)
    200.0
    """
    positive(span=span)
    return plain(np.abs(_slopes(gradients)).sum(axis=0) * np.asarray(span))


def proximity(*, gradients: Floats, signed: bool = False) -> Floats:
    r"""How far a variable is from its optimum: 0 where the slopes cancel, 1 where all pull one way (Eq. 10.4-5).

    .. math:: p_j = \frac{|\sum_i \partial C_i / \partial y_j|}{\sum_i |\partial C_i / \partial y_j|}

    Below 0.3 is near enough for a conceptual design. The ``signed`` form (Eq. 11.1-2) drops the upper bars: where it is
    positive, lower the variable. The value depends on how costs are itemized. If no item moves, it is taken as 0.

    >>> proximity(gradients=[100, -300]), proximity(gradients=[100, -300], signed=True)
    (0.5, -0.5)
    """
    slopes = _slopes(gradients)
    gross = np.abs(slopes).sum(axis=0)
    ratio = slopes.sum(axis=0) / np.where(gross > 0, gross, 1.0)
    return plain(ratio if signed else np.abs(ratio))


def proximity_penalty(*, proximity: Floats) -> Floats:
    r"""The fraction by which a cost :math:`a/y + b y` exceeds its least value at a given proximity.

    .. math:: TAC / TAC_{min} - 1 = 1 / \sqrt{1 - p^2} - 1

    This is the kit's own illustration of the 0.3 rule. Other shapes of cost give other penalties.

    >>> round(proximity_penalty(proximity=0.3), 3)
    0.048
    """
    require(np.abs(proximity) < 1, "proximity must be above -1 and below 1")
    return plain(1 / np.sqrt(1 - np.square(proximity)) - 1)


@dataclass(frozen=True)
class Screening(Record):
    """Each mapping is keyed by variable. ``gradients[variable][item]`` is the slope of that cost item."""

    point: dict[str, float]
    total: float
    rank_order: dict[str, float]
    proximity: dict[str, float]
    signed_proximity: dict[str, float]
    gradients: dict[str, dict[str, float]] = field(repr=False)

    def table(self) -> Table:
        """The variables, most important first."""
        rows = []
        for name in sorted(self.rank_order, key=lambda name: -self.rank_order[name]):
            p = self.signed_proximity[name]
            move = "near enough" if abs(p) < 0.3 else "lower it" if p > 0 else "raise it"
            rows.append([name, self.point[name], self.rank_order[name], round(abs(p), 3), move])
        return Table(["variable", "value", "rank order", "proximity", "verdict"], rows)

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def screen(
    costs: Callable[..., Mapping[str, float]],
    *,
    point: Mapping[str, float],
    spans: Mapping[str, float],
    bounds: Mapping[str, tuple[float, float]] | None = None,
    step: float = 1e-4,
) -> Screening:
    """Rank order and proximity of each variable in ``spans``, by differences of the separate cost items.

    ``costs(**point)`` returns the items by name, with a credit as a negative cost. Each variable is moved by ``step``
    times its span to either side; to one side only where the other is outside its ``bounds`` or raises ValueError.

    >>> screen(lambda y: {"capital": y, "losses": 4 / y}, point={"y": 4}, spans={"y": 5}).table()
    variable  value  rank order  proximity  verdict
    y             4        6.25        0.6  lower it
    """
    positive(step=step)
    base = costs(**point)
    gradients = {}
    for name, span in spans.items():
        value = lookup(point, name, "variable")
        positive(**{f"the span of {name}": span})
        low, high = (bounds or {}).get(name, (-np.inf, np.inf))
        ends = []
        for trial in (value - step * span, value + step * span):
            try:
                ends.append((trial, costs(**{**point, name: trial})) if low <= trial <= high else (value, base))
            except ValueError:
                ends.append((value, base))
        (y0, below), (y1, above) = ends
        require(y1 > y0, f"{name} cannot move either way from {value:g}")
        items = dict.fromkeys([*base, *below, *above])
        gradients[name] = {item: float(above.get(item, 0.0) - below.get(item, 0.0)) / (y1 - y0) for item in items}
    slopes = {name: list(row.values()) for name, row in gradients.items()}
    signed = {name: proximity(gradients=row, signed=True) for name, row in slopes.items()}
    return Screening(
        point=dict(point),
        total=float(sum(base.values())),
        rank_order={name: rank_order(gradients=row, span=spans[name]) for name, row in slopes.items()},
        proximity={name: abs(p) for name, p in signed.items()},
        signed_proximity=signed,
        gradients=gradients,
    )
