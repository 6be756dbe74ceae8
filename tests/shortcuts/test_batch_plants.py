import pytest
from pytest import approx

from douglas_kit.shortcuts import batch_plants
from douglas_kit.synthesis.schedules import cycle_time

PLANT = {"stage_h": [2, 6, 3], "volume_l": [2000, 4000, 1500], "size_factor_l_kg": [2, 5, 3]}


def test_cycle_and_output():
    assert batch_plants.capacity(**PLANT, overlapping=False).cycle_h == 11
    plant = batch_plants.capacity(**PLANT)
    assert (plant.batch_kg, plant.cycle_h, plant.output_kg_h) == approx((500, 6, 83.33333))
    assert 10 * 500 / plant.output_kg_h == approx(60)  # ten batches, without the time to fill and empty the line


@pytest.mark.parametrize("units", [[1, 1, 1], [1, 2, 1], [1, 3, 1], [1, 3, 2], [2, 4, 2]])
def test_parallel_units_agree_with_a_real_schedule(units):
    assert batch_plants.capacity(**PLANT, units=units).cycle_h == approx(cycle_time({"A": [2, 6, 3]}, "A", "zw", units))


def test_a_new_plant_is_limited_by_every_vessel_at_once():
    factors = batch_plants.size_factor(kg_per_kg_product=[3, 4, 2], density_kg_l=[1, 0.8, 1.25])
    volumes = batch_plants.vessel_volume(output_kg_h=100, cycle_h=6, size_factor_l_kg=factors)
    assert volumes == approx([1800, 3000, 960])
    plant = batch_plants.capacity(stage_h=[2, 6, 3], volume_l=volumes, size_factor_l_kg=factors)
    assert (plant.output_kg_h, plant.size_bottlenecks) == (approx(100), (0, 1, 2))


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"stage_h": [2, -6, 3]}, "stage_h must be above 0"),
        ({"volume_l": [1, 2, -3]}, "volume_l must be above 0"),
        ({"volume_l": [1, 2]}, "one entry for each stage"),
        ({"units": [1, 1.5, 1]}, "whole numbers"),
    ],
)
def test_errors(change, message):
    with pytest.raises(ValueError, match=message):
        batch_plants.capacity(**PLANT | change)
