import pytest

from douglas_kit.shortcuts.recycle import snowball
from douglas_kit.simulation.two_recycles import STRUCTURES, Plant


@pytest.mark.parametrize("structure", STRUCTURES)
def test_the_design_is_a_steady_state(structure):
    run = Plant().simulate(structure)
    assert run.outcome == "settles"
    assert run.recycle == pytest.approx(61.29032)


@pytest.mark.parametrize(
    ("structure", "expected"),
    [
        ("fixed", [120.0, 84.27626, 0.1466858, 0.2658745]),
        ("CS1", [116.7182, 80.11193, 0.1445056, 0.2625048]),
        ("CS2", [116.455, 77.09339, 0.1565433, 0.2417725]),
    ],
)
def test_a_fifth_more_on_the_handle(structure, expected):
    run = Plant().simulate(structure, step=0.2)
    assert run.outcome == "settles"
    assert [run.product[-1], run.recycle[-1], run.z_a[-1], run.z_b[-1]] == pytest.approx(expected, rel=1e-5)


def test_cs3_survives_2_percent_and_not_5():
    run = Plant().simulate("CS3", step=0.02, days=200)
    assert (run.outcome, run.z_a[-1], run.z_b[-1]) == ("settles", pytest.approx(0.1586516), pytest.approx(0.2089484))
    for step, days in [(0.05, 6.370801), (0.1, 2.887492)]:  # the book reports 6 and 3
        run = Plant().simulate("CS3", step=step)
        assert (run.outcome, run.failed, run.end_day) == ("fresh B has shut", True, pytest.approx(days, rel=1e-4))


def test_a_meter_error_floods_cs4_alone():
    for error, days in [(-0.01, 88.18746), (-0.05, 17.82017)]:
        run = Plant().simulate("CS4", meter_error=error, days=100)
        assert (run.outcome, run.end_day) == ("the columns flood", pytest.approx(days, rel=1e-4))
    assert Plant().simulate("CS4", meter_error=1e-5).outcome == "still drifting"
    assert [Plant().simulate(name, meter_error=-0.05).outcome for name in ("CS1", "CS2")] == ["settles"] * 2


def test_fixed_feeds_follow_the_snowball_and_flood_past_its_limit():
    plant = Plant(z_a=1 / 3, z_b=1 / 3, production_kmol_h=50)
    assert plant.simulate("fixed", step=0.2).recycle[-1] == pytest.approx(
        snowball(product=50, recycle=100, new_product=60)
    )
    assert plant.simulate("fixed", step=1.3).outcome == "the columns flood"


def test_a_step_that_shuts_a_valve_at_once():
    run = Plant().simulate("CS3", step=1.5)
    assert (run.outcome, run.end_day) == ("fresh B has shut", 0)


def test_refusals():
    with pytest.raises(ValueError, match="unknown structure 'CS5'"):
        Plant().simulate("CS5")
    with pytest.raises(ValueError, match="step must be from"):
        Plant().simulate("CS1", step=20)
    with pytest.raises(ValueError, match="below 1"):
        Plant(z_a=0.6, z_b=0.5)


@pytest.mark.parametrize("structure", ["CS1", "CS2"])
def test_the_working_structures_survive_the_whole_range_of_the_explorer(structure):
    for step, error in [(-0.3, -0.05), (-0.3, 0.05), (0.5, -0.05), (0.5, 0.05)]:
        assert Plant().simulate(structure, step=step, meter_error=error, days=20).outcome == "settles"
