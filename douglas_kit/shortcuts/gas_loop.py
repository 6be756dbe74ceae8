"""The flows of a gas recycle with a purge (Douglas, sections 5.2 and 6.2).

One light reactant shares the loop with other light gases. Nothing light leaves but by the purge, and the purge and the
recycle have one composition.
"""

from dataclasses import dataclass

from douglas_kit.checks import Floats, between, fraction, non_negative, plain, positive, require
from douglas_kit.records import Record

__all__ = ["Purge", "purge", "recycle_lbmol_h"]


@dataclass(frozen=True)
class Purge(Record):
    """The gas that is bought, and the gas that is let go."""

    makeup_lbmol_h: Floats
    purge_lbmol_h: Floats


def purge(*, used_lbmol_h: Floats, made_lbmol_h: Floats, feed_fraction: Floats, purge_fraction: Floats) -> Purge:
    r"""Makeup gas and purge (Douglas, Eqs. 5.2-11 and 6.4-6, for any chemistry).

    .. math:: F_G = \frac{c\,(1 - y) + g\,y}{y_F - y}, \qquad P_G = F_G - c + g

    The reactions use c of the reactant, net, and make g of other light gases. The reactant's mole fraction is
    :math:`y_F` in the makeup gas and y in the purge.

    >>> gas = purge(used_lbmol_h=300, made_lbmol_h=0, feed_fraction=0.98, purge_fraction=0.5)
    >>> round(gas.makeup_lbmol_h, 1), round(gas.purge_lbmol_h, 1)
    (312.5, 12.5)
    """
    positive(used_lbmol_h=used_lbmol_h)
    non_negative(made_lbmol_h=made_lbmol_h)
    between(0, 1, feed_fraction=feed_fraction, purge_fraction=purge_fraction)
    require(purge_fraction < feed_fraction, "purge_fraction must be below feed_fraction: the loop only gets leaner")
    makeup = (used_lbmol_h * (1 - purge_fraction) + made_lbmol_h * purge_fraction) / (feed_fraction - purge_fraction)
    return Purge(plain(makeup), plain(makeup - used_lbmol_h + made_lbmol_h))


def recycle_lbmol_h(
    *, inlet_lbmol_h: Floats, makeup_lbmol_h: Floats, feed_fraction: Floats, purge_fraction: Floats
) -> Floats:
    r"""The gas recycle that brings the reactant's flow into the reactor up to ``inlet_lbmol_h`` (Douglas, Eq. 6.2-10).

    .. math:: R_G = (MR \cdot F_T - y_F F_G) / y

    ``inlet_lbmol_h`` is the molar ratio MR times the limiting reactant entering the reactor, :math:`F_T`.

    >>> round(recycle_lbmol_h(inlet_lbmol_h=400, makeup_lbmol_h=312.5, feed_fraction=0.98, purge_fraction=0.5), 1)
    187.5
    """
    positive(inlet_lbmol_h=inlet_lbmol_h, makeup_lbmol_h=makeup_lbmol_h)
    between(0, 1, feed_fraction=feed_fraction)
    fraction(purge_fraction=purge_fraction)
    fresh = feed_fraction * makeup_lbmol_h
    require(
        inlet_lbmol_h >= fresh, "the makeup gas alone brings more than inlet_lbmol_h: the recycle would be negative"
    )
    return plain((inlet_lbmol_h - fresh) / purge_fraction)
