import pytest

from douglas_kit.views.cases import case_flowsheet
from douglas_kit.views.control import explore_design_temperature, explore_structures
from douglas_kit.views.control_loops import structure_flowsheet


def test_the_structures_explorer_reports_a_shutdown():
    explorer = explore_structures()
    assert "Product +16.7%, recycle +30.7%" in explorer.readout.value
    explorer.controls["structure"].value = "CS3"
    explorer.controls["step"].value = 5
    assert "Shut down after 6.4 days: fresh B has shut" in explorer.readout.value


def test_the_temperature_explorer_reports_time_on_spec():
    explorer = explore_design_temperature(sales_usd_yr=3.2e6, feed_usd_yr=2.2e6, rework_usd_yr=0.5e6)
    assert "100% of the time" in explorer.readout.value
    explorer.controls["temperature"].value = 365
    assert "41% of the time" in explorer.readout.value


def test_case_flowsheets():
    assert "C2 feeds Adiabatic tank (DEB)" in case_flowsheet("ethylbenzene").alt
    with pytest.raises(ValueError, match="unknown plant 'phenol'"):
        case_flowsheet("phenol")


@pytest.mark.parametrize(
    ("structure", "controllers"),
    [
        ("CS1", ["FC: set", "FC: set", "LC", "LC", "LC"]),
        ("CS2", ["CC", "FC: set", "LC"]),
        ("CS3", ["FC: set", "FC: set", "LC"]),
        ("CS4", ["FC: in ratio", "FC: set", "LC"]),
    ],
)
def test_each_structure_is_drawn_with_its_controllers(structure, controllers):
    picture = structure_flowsheet(structure)
    labels = [text.get_text() for text in picture.axes[0].texts]
    assert sorted(label for label in labels if label[:2] in ("FC", "LC", "CC")) == controllers
    assert structure in picture.alt


def test_an_unknown_structure_is_refused():
    with pytest.raises(ValueError, match="unknown structure 'CS5'"):
        structure_flowsheet("CS5")
