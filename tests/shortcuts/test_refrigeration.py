import pytest
from pytest import approx

from douglas_kit.shortcuts.refrigeration import carnot_cop, cascade, shortcut_cycle

PROPANE = {"latent_btu_lb": 181.44, "liquid_cp_btu_lb_f": 0.6017, "evaporating_f": -37.76, "condensing_f": 100}


def test_the_cascade_of_douglas_appendix_a9():
    charts = [(-44, 86, 166), (-2, 100, 151)]
    loops = [{"liquid_btu_lb": h1, "vapor_btu_lb": h3, "discharge_btu_lb": h4} for h1, h3, h4 in charts]
    solved = cascade(duty_btu_h=252_400, loops=loops, efficiency=0.8 * 0.9)
    assert [loop.flow_lb_h for loop in solved] == approx([1941.538, 3997.285])
    assert [loop.condenser_btu_h for loop in solved] == approx([407_723.1, 611_584.6])
    assert [loop.power_hp for loop in solved] == approx([84.7, 111.2], rel=2e-3)


def test_the_shortcut_on_one_pound_of_propane():
    loop = shortcut_cycle(duty_btu_h=98.54981, **PROPANE)
    assert (loop.flow_lb_h, loop.work_btu_h, loop.condenser_btu_h) == approx((1, 59.24291, 157.7927), rel=2e-5)
    assert loop.cop < carnot_cop(evaporating_f=-37.76, condensing_f=100)


@pytest.mark.parametrize(("condensing", "cause"), [(270, "all the liquid flashes"), (-50, "must be above")])
def test_an_impossible_lift_is_refused(condensing, cause):
    with pytest.raises(ValueError, match=cause):
        shortcut_cycle(duty_btu_h=1, **PROPANE | {"condensing_f": condensing})


def test_loops_that_do_not_overlap_are_refused():
    with pytest.raises(ValueError, match="no heat passes"):
        cascade(duty_btu_h=1, loops=[PROPANE | {"condensing_f": 20}, PROPANE | {"evaporating_f": 30}])
