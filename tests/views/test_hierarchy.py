import pytest

from douglas_kit.views.hierarchy import hda_flowsheet


def test_each_level_keeps_the_products_and_adds_its_own_units():
    described = {level: hda_flowsheet(level).alt for level in (2, 3, 4, 5)}
    for level, unit in [(3, "Compressor"), (4, "Stabilizer"), (5, "Furnace")]:
        assert [unit in alt for alt in described.values()] == [shown >= level for shown in described]
    assert all(f"{product} leaves" in alt for alt in described.values() for product in ("Benzene", "Diphenyl"))


def test_level_1_has_no_flowsheet():
    with pytest.raises(ValueError, match="2, 3, 4, 5"):
        hda_flowsheet(1)
