"""Vessel sizes and bottlenecks of a plant that makes one product in batches (Ruth).

For several products, or for the exact makespan, see ``synthesis.schedules``.
"""

from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, plain, positive, require
from douglas_kit.records import Record

__all__ = ["Capacity", "capacity", "size_factor", "vessel_volume"]


@dataclass(frozen=True)
class Capacity(Record):
    """What a plant can make in the long run, and the stages (counted from 0) that limit its batch and its cycle."""

    batch_kg: float
    cycle_h: float
    output_kg_h: float
    size_bottlenecks: tuple[int, ...]
    time_bottlenecks: tuple[int, ...]


def size_factor(*, kg_per_kg_product: Floats, density_kg_l: Floats) -> Floats:
    r"""Litres that a stage must hold for each kg of final product.

    .. math:: S_j = \alpha_j / \rho_j

    >>> size_factor(kg_per_kg_product=4, density_kg_l=0.8)
    5.0
    """
    positive(kg_per_kg_product=kg_per_kg_product, density_kg_l=density_kg_l)
    return plain(np.divide(kg_per_kg_product, density_kg_l))


def vessel_volume(*, output_kg_h: Floats, cycle_h: Floats, size_factor_l_kg: Floats) -> Floats:
    r"""Working volume in litres of the vessels of a new plant, which finishes one batch of B kg in each cycle.

    .. math:: V_j = B S_j, \qquad B = \text{output} \times CT

    >>> vessel_volume(output_kg_h=100, cycle_h=6, size_factor_l_kg=[2, 5])
    array([1200, 3000])
    """
    positive(output_kg_h=output_kg_h, cycle_h=cycle_h, size_factor_l_kg=size_factor_l_kg)
    return plain(np.multiply(output_kg_h, cycle_h) * np.asarray(size_factor_l_kg))


def capacity(
    *, stage_h: Floats, volume_l: Floats, size_factor_l_kg: Floats, units: Floats = None, overlapping: bool = True
) -> Capacity:
    r"""The output of an existing plant. Each argument has one entry for each stage.

    .. math:: B = \min_j V_j / S_j, \qquad CT = \max_j \tau_j / m_j, \qquad \text{output} = B / CT

    ``units`` counts the equal vessels of a stage that take batches in turn (out of phase). Vessels that share one
    batch (in phase) act as one, so add their volumes. Without overlap a batch starts when the last has left the
    plant, and the cycle is the sum of the stage times.

    >>> plant = capacity(stage_h=[2, 6, 3], volume_l=[2000, 4000, 1500], size_factor_l_kg=[2, 5, 3])
    >>> plant.batch_kg, plant.cycle_h, plant.size_bottlenecks, plant.time_bottlenecks
    (500.0, 6.0, (2,), (1,))
    """
    units = np.ones(np.shape(stage_h)) if units is None else units
    shapes = {np.shape(values) for values in (stage_h, volume_l, size_factor_l_kg, units)}
    require(
        len(shapes) == 1 and np.ndim(stage_h) == 1 and len(stage_h) > 0,
        "stage_h, volume_l, size_factor_l_kg and units must be lists with one entry for each stage",
    )
    positive(stage_h=stage_h, volume_l=volume_l, size_factor_l_kg=size_factor_l_kg, units=units)
    require(np.mod(units, 1) == 0, f"units must be whole numbers, not {units}")
    batches = np.divide(volume_l, size_factor_l_kg)
    paces = np.divide(stage_h, units) if overlapping else np.full(len(stage_h), np.sum(stage_h))
    batch, cycle = float(batches.min()), float(paces.max())
    by_size, by_time = np.flatnonzero(np.isclose(batches, batch)), np.flatnonzero(np.isclose(paces, cycle))
    return Capacity(batch, cycle, batch / cycle, tuple(by_size.tolist()), tuple(by_time.tolist()))
