import numpy as np
import pytest
from pytest import approx

from douglas_kit.shortcuts.reactor_choice import Reactions, plug_flow, stirred_tanks

X = np.array([0.9, 0.1, 0.5, 0.999])


def test_first_order_series_against_the_closed_forms():
    series = Reactions(k1=2, k3=0.6, c0=3)
    assert plug_flow(series, conversion=X).selectivity == approx(((1 - X) ** 0.3 - (1 - X)) / (0.7 * X))
    assert plug_flow(series, conversion=X).residence_time == approx(-np.log(1 - X) / 2)
    assert stirred_tanks(series, conversion=X).selectivity == approx((1 - X) / (1 - X + 0.3 * X))
    assert stirred_tanks(series, conversion=X, tanks=3).residence_time == approx(3 * ((1 - X) ** (-1 / 3) - 1) / 2)


def test_second_order_waste_against_the_closed_forms():
    parallel = Reactions(k1=1, k2=0.5, a2=2, c0=4)
    assert plug_flow(parallel, conversion=X).selectivity == approx(np.log(3 / (1 + 2 * (1 - X))) / (2 * X))
    assert stirred_tanks(parallel, conversion=X).selectivity == approx(1 / (1 + 2 * (1 - X)))


@pytest.mark.parametrize(("a1", "a2"), [(2, 1), (1, 1), (1, 2), (0.5, 0)])
def test_the_higher_order_wants_plug_flow(a1, a2):
    reactions = Reactions(k1=1, a1=a1, k2=0.7, a2=a2)
    gap = plug_flow(reactions, conversion=0.8).selectivity - stirred_tanks(reactions, conversion=0.8).selectivity
    assert np.sign(round(gap, 8)) == np.sign(a1 - a2)


def test_the_limits_of_the_combinations():
    mixed = Reactions(k1=1, k2=2, a2=2, k3=0.3, a3=1.5)
    tube = plug_flow(mixed, conversion=0.8).selectivity
    assert stirred_tanks(mixed, conversion=0.8, tanks=400).selectivity == approx(tube, rel=1e-3)
    tank = stirred_tanks(mixed, conversion=0.8)
    both = plug_flow(mixed, conversion=0.8, tank_conversion=0.8)
    assert (both.selectivity, both.residence_time) == approx((tank.selectivity, tank.residence_time))


def test_errors():
    with pytest.raises(ValueError, match="k2 must be 0 or more"):
        Reactions(k1=1, k2=-1)
    with pytest.raises(ValueError, match="conversion must be above 0 and below 1"):
        plug_flow(Reactions(k1=1), conversion=1)
    with pytest.raises(ValueError, match="must not exceed"):
        plug_flow(Reactions(k1=1), conversion=0.5, tank_conversion=0.6)
    with pytest.raises(ValueError, match="tanks must be a whole number"):
        stirred_tanks(Reactions(k1=1), conversion=0.5, tanks=0)
