"""Recycle balances with every loss counted, by split fractions (Douglas, section 7.5).

The flowsheet is a reactor, a flash drum, a gas recycle with a purge, and a train of columns on the flash liquid. Each
column takes the bottoms of the one before, and the overhead of the last is recycled. Flows may be in any molar unit.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, between, fraction, lookup, non_negative, positive, require
from douglas_kit.records import Record, Table
from douglas_kit.shortcuts.flash import isothermal

__all__ = ["Balance", "Loop", "balance", "meet_constraints", "reactor_feed", "returned_fraction"]


def returned_fraction(*, flash_vapor: Floats, purge: Floats, liquid_losses: Sequence[Floats] = ()) -> Floats:
    r"""The share of a component in the reactor's effluent that comes back to its inlet (Eq. 7.5-15).

    .. math:: g = f_{FV} (1 - f_{PG}) + (1 - f_{FV}) \prod_j (1 - f_j)

    ``flash_vapor`` is the share that leaves the drum as vapour. Each of ``liquid_losses`` is the share that a column
    sends out of the loop: 0.005, not 0.995, for a recovery of 99.5 %.

    >>> round(returned_fraction(flash_vapor=0.0396, purge=0.128, liquid_losses=[0.001, 0.005]), 4)
    0.9892
    """
    between(0, 1, flash_vapor=flash_vapor, purge=purge)
    liquid = 1 - flash_vapor
    for loss in liquid_losses:
        between(0, 1, liquid_losses=loss)
        liquid = liquid * (1 - loss)
    return flash_vapor * (1 - purge) + liquid


def reactor_feed(*, fresh: Floats, returned: Floats, conversion: Floats = 0.0, made: Floats = 0.0) -> Floats:
    r"""A component's flow into the reactor (Eq. 7.5-16, corrected, and Eq. 7.5-24).

    .. math:: F_{in} = \frac{F_{fresh} + g P}{1 - g (1 - x)}

    ``made`` is the flow P that the reactor forms. With no losses, g = 1, a reactant's flow is the familiar F/x.

    >>> round(reactor_feed(fresh=273.4, returned=0.9892, conversion=0.75), 1)
    363.2
    """
    non_negative(fresh=fresh, made=made)
    between(0, 1, returned=returned, conversion=conversion)
    leaving = 1 - returned * (1 - conversion)
    require(leaving > 0, "a component that neither reacts nor leaves the loop builds up without limit")
    return (fresh + returned * made) / leaving


@dataclass(frozen=True)
class Loop:
    """A process as split fractions. ``k`` names the components, and each list of ``overheads`` follows its order.

    ``yields`` gives the moles of each other component made (or, if negative, used) per mole of ``limiting`` converted.
    ``overheads`` maps each column, in flow order, to the share of each component that it takes overhead.
    """

    k: Mapping[str, float]
    limiting: str
    conversion: float
    yields: Mapping[str, float]
    overheads: Mapping[str, Sequence[float]]

    def __post_init__(self) -> None:
        positive(k=list(self.k.values()), conversion=self.conversion)
        between(0, 1, conversion=self.conversion)
        self._vector({**self.yields, self.limiting: 0})
        require(bool(self.overheads), "overheads must hold at least one column")
        for name, shares in self.overheads.items():
            require(len(shares) == len(self.k), f"the {name} needs {len(self.k)} overhead shares, not {len(shares)}")
            between(0, 1, **{f"an overhead share of the {name}": shares})

    def _vector(self, amounts: Mapping[str, float]) -> np.ndarray:
        for name in amounts:
            lookup(self.k, name, "component")
        return np.array([amounts.get(name, 0.0) for name in self.k], dtype=float)

    def _streams(self, fresh: np.ndarray, purge: float, liquid_to_vapor: float) -> dict[str, np.ndarray]:
        """With every split fraction fixed, the balances are linear: one matrix solution closes the loop."""
        k, identity = self._vector(self.k), np.eye(len(self.k))
        to_vapor = k / (k + liquid_to_vapor)
        shares = {"reactor outlet": np.ones_like(k), "flash vapor": to_vapor, "purge": purge * to_vapor}
        shares |= {"gas recycle": (1 - purge) * to_vapor, "flash liquid": 1 - to_vapor}
        onward = 1 - to_vapor
        for name, overhead in self.overheads.items():
            shares[f"{name} overhead"] = recycled = onward * overhead
            onward = onward - recycled
        shares["heavies"] = onward
        change = self._vector({**self.yields, self.limiting: -1.0})
        reactor = identity + self.conversion * np.outer(change, self._vector({self.limiting: 1.0}))
        inlet = np.linalg.solve(identity - (shares["gas recycle"] + recycled)[:, None] * reactor, fresh)
        return {"fresh": fresh, "reactor inlet": inlet} | {name: s * (reactor @ inlet) for name, s in shares.items()}


@dataclass(frozen=True)
class Balance(Record):
    """``streams[stream][component]`` is a molar flow."""

    purge_fraction: float
    streams: dict[str, dict[str, float]]

    def table(self) -> Table:
        rows = [[name, *(round(flow, 3) for flow in flows.values())] for name, flows in self.streams.items()]
        return Table(["stream", *self.streams["fresh"]], rows)

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()


def balance(loop: Loop, *, fresh: Mapping[str, float], purge_fraction: float) -> Balance:
    """Every stream for given feeds and purge, with the flash redone until it agrees with its own feed.

    >>> loop = Loop({"A": 0.01, "B": 0.1, "gas": 50}, "A", 0.5, {"B": 1}, {"still": [0, 1, 1], "last": [1, 1, 1]})
    >>> round(balance(loop, fresh={"A": 10, "gas": 1}, purge_fraction=0.2).streams["reactor inlet"]["A"], 1)
    20.0
    """
    from scipy.optimize import brentq

    fraction(purge_fraction=purge_fraction)
    feed, k = loop._vector(fresh), loop._vector(loop.k)
    non_negative(fresh=feed)

    def mismatch(log_ratio: float) -> float:
        # Rachford and Rice's sum, scaled so that it keeps its sign as either phase vanishes.
        ratio = np.exp(log_ratio)
        outlet = loop._streams(feed, purge_fraction, ratio)["reactor outlet"].clip(min=0)
        return float(outlet @ ((k - 1) / (k + ratio)) * (1 + ratio))

    try:
        require(mismatch(-16) * mismatch(16) < 0, "the reactor's effluent does not split into two phases at these K")
        streams = loop._streams(feed, purge_fraction, np.exp(brentq(mismatch, -16, 16, xtol=1e-13)))
    except np.linalg.LinAlgError:
        raise ValueError("a component neither reacts nor leaves the loop, so it builds up without limit") from None
    for name, flow in zip(loop.k, streams["reactor outlet"], strict=True):
        require(flow > -1e-9 * feed.sum(), f"the reactor uses more {name} than is fed")
    return Balance(purge_fraction, {name: dict(zip(loop.k, s.tolist(), strict=True)) for name, s in streams.items()})


def meet_constraints(
    loop: Loop,
    *,
    makeup: Mapping[str, float],
    product: str,
    column: str,
    production: float,
    excess: str,
    relative_to: Sequence[str],
    ratio: float,
) -> Balance:
    """Find the fresh feed of the limiting reactant and the purge fraction that meet two constraints.

    The overhead of ``column`` must carry ``production`` of ``product``, and at the reactor inlet ``excess`` must be
    ``ratio`` times the sum of the components ``relative_to``. ``makeup`` holds the other fresh feeds, which are fixed.
    """
    from scipy.optimize import root
    from scipy.special import expit

    positive(production=production, ratio=ratio)
    lookup(loop.overheads, column, "column")
    require(loop.yields.get(product, 0) > 0, f"the reactor makes no {product}")
    others, limiting, made, gas = map(loop._vector, [makeup, {loop.limiting: 1}, {product: 1}, {excess: 1}])
    basis, k = loop._vector(dict.fromkeys(relative_to, 1)), loop._vector(loop.k)
    least = production / loop.yields[product]

    def errors(unknowns: np.ndarray) -> list[float]:
        feed, purge, liquid_to_vapor = np.exp(unknowns.clip(-25, 25))
        streams = loop._streams(others + least * feed * limiting, purge / (1 + purge), liquid_to_vapor)
        inlet, vapor, liquid = streams["reactor inlet"], streams["flash vapor"], streams["flash liquid"]
        return [
            streams[f"{column} overhead"] @ made / production - 1,
            inlet @ gas / (ratio * inlet @ basis) - 1,
            liquid.sum() / (liquid_to_vapor * vapor.sum()) - 1,
        ]

    for start in (-2.0, -4.0, 0.0):
        outlet = loop._streams(others + least * limiting, expit(start), 0.1)["reactor outlet"].clip(min=0)
        share = np.clip(isothermal(outlet, k).vapor_fraction, 0.01, 0.99)
        found = root(errors, [0.0, start, np.log(1 / share - 1)], tol=1e-12)
        if np.abs(found.fun).max() < 1e-8:
            fresh = others + least * np.exp(found.x[0]) * limiting
            return balance(loop, fresh=dict(zip(loop.k, fresh, strict=True)), purge_fraction=float(expit(found.x[1])))
    raise ValueError(f"no purge gives this production at a ratio of {ratio:g}; change the makeup of {excess}")
