import numpy as np
import pytest
from pytest import approx
from scipy.integrate import quad

from douglas_kit.shortcuts.exchangers import area_ft2, log_mean, overall_coefficient, zones


def test_areas_of_douglas_table_a9_3():
    duties, one, other = np.array([[925e3, 252e3, 408e3, 611e3], [10, 70, 155, 15], [48, 22, 10, 10]])
    assert log_mean(one, other) == approx([24.22518, 41.47037, 52.90349, 12.33152])
    areas = area_ft2(duty_btu_h=duties, u_btu_h_ft2_f=20, dt1_f=one, dt2_f=other)
    assert areas == approx([1909.171, 303.8314, 385.6078, 2477.392])


def test_log_mean_is_smooth_through_equal_ends():
    assert log_mean(20, 20 + 2e-9) == approx(20 + 1e-9, rel=1e-14)


@pytest.mark.parametrize("ends", [(0, 5), (5, -1), (-2, -3), (np.nan, 1)])
def test_a_cross_at_an_end_is_refused(ends):
    with pytest.raises(ValueError, match="above 0 at both ends"):
        log_mean(*ends)


def test_resistances_add():
    assert overall_coefficient(hot_film=100, cold_film=200, fouling=0.005) == approx(50)


def test_the_ethylene_condenser_needs_four_times_the_books_area():
    duties = [408e3 * (1 - 0.706987), 408e3 * 0.706987]
    condenser = zones(duties_btu_h=duties, hot_f=[115, -30, -30], cold_f=[-40, -40], u_btu_h_ft2_f=20)
    assert condenser.area_ft2 == approx(1555.242)


def test_three_zones_agree_with_integration():
    heat, hot = [0, 1e5, 9e5, 1e6], [260, 180, 180, 130]
    unit = zones(duties_btu_h=np.diff(heat), hot_f=hot, cold_f=[120, 90], u_btu_h_ft2_f=[20, 150, 50])
    integrals = [
        quad(lambda q: 1 / (np.interp(q, heat, hot) - (120 - 30 * q / 1e6)), *heat[z : z + 2])[0] for z in range(3)
    ]
    assert unit.areas_ft2 == approx(np.divide(integrals, [20, 150, 50]))
    assert unit.least_approach_f == 40


def test_the_propane_condenser_crosses_inside():
    with pytest.raises(ValueError, match="cross between zones 1 and 2.* 100 °F .* 117.2 °F"):
        zones(duties_btu_h=[0.0922634, 0.9077366], hot_f=[135, 100, 100], cold_f=[120, 90], u_btu_h_ft2_f=20)


def test_a_cold_stream_listed_from_its_inlet_is_refused():
    with pytest.raises(ValueError, match="from the hot end"):
        zones(duties_btu_h=[1, 1], hot_f=[200, 150, 150], cold_f=[90, 120], u_btu_h_ft2_f=20)
