"""Balances for crystals made by evaporation. Douglas (section 13.2) lists the decisions but gives no model."""

from dataclasses import dataclass

from douglas_kit.checks import Floats, fraction, plain, positive, require
from douglas_kit.records import Record

__all__ = ["Crystallizer", "crystallizer"]


@dataclass(frozen=True)
class Crystallizer(Record):
    """Mass flows, in the unit of the product's."""

    feed: Floats
    purge: Floats
    evaporation: Floats
    solute_lost: Floats


def crystallizer(
    *, product: Floats, solute: Floats, impurity: Floats, solubility: Floats, liquor_impurity: Floats
) -> Crystallizer:
    r"""Pure, unhydrated crystals from a feed with a soluble impurity, which leaves only in a purge of mother liquor.

    .. math:: F = \frac{P}{w_s - w_i c_s / c_i}

    ``solute`` and ``impurity`` are mass fractions of the feed, and the rest is water. ``solubility`` and
    ``liquor_impurity`` are masses per mass of water in the liquor. The impurity is taken not to change the solubility.

    >>> round(crystallizer(product=100, solute=0.2, impurity=0.01, solubility=0.4, liquor_impurity=0.1).feed)
    625
    """
    positive(product=product, solubility=solubility, liquor_impurity=liquor_impurity)
    fraction(solute=solute, impurity=impurity, **{"solute + impurity": solute + impurity})
    purged_water = impurity / liquor_impurity  # for each unit of feed
    require(solute > purged_water * solubility, "the purge would take all the solute; let liquor_impurity rise")
    require(1 - solute - impurity >= purged_water, "the purge needs more water than the feed brings")
    feed = product / (solute - purged_water * solubility)
    return Crystallizer(
        feed=plain(feed),
        purge=plain(feed * purged_water * (1 + solubility + liquor_impurity)),
        evaporation=plain(feed * (1 - solute - impurity - purged_water)),
        solute_lost=plain(feed * purged_water * solubility),
    )
