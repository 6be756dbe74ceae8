import pytest

from douglas_kit.properties import component
from douglas_kit.shortcuts import column_control as choose


def boils(name):
    return lambda temperature_k: component(name).vapor_pressure_pa(temperature_k) / 1e5


def test_luybens_pressures():
    ammonia = choose.column_pressure(distillate_bubble_bar=boils("ammonia"))
    assert ammonia.pressure_bar == pytest.approx(300 / 14.5, rel=0.05)  # Section 14.2.2
    ethylbenzene = choose.column_pressure(distillate_bubble_bar=boils("ethylbenzene"))
    assert ethylbenzene == choose.Pressure(0.1, "lowest practical vacuum", False)  # Section 10.3.1


def test_a_base_limit_overrules_cooling_water():
    column = {"distillate_bubble_bar": lambda _: 5.0, "bottoms_bubble_bar": lambda t: t / 100, "pressure_drop_bar": 0.5}
    assert choose.column_pressure(**column, max_base_k=400) == choose.Pressure(3.5, "base temperature", True)
    assert choose.column_pressure(**column, max_base_k=600) == choose.Pressure(5.0, "cooling water", False)
    with pytest.raises(ValueError, match="below lowest_bar"):
        choose.column_pressure(**column, max_base_k=55)
    with pytest.raises(ValueError, match="together"):
        choose.column_pressure(**column)


@pytest.mark.parametrize(
    ("to_feed", "ratio", "hold", "level"),
    [
        ([1, 1.02], [2, 2.4], "reflux-to-feed ratio", "distillate"),
        ([1, 1.3], [4, 4.1], "reflux ratio", "reflux"),
        ([1, 1.3], [2, 2.4], "both ends", "distillate"),
    ],
)
def test_structure(to_feed, ratio, hold, level):
    chosen = choose.control_structure(reflux_to_feed=to_feed, reflux_ratio=ratio)
    assert (chosen.hold, chosen.drum_level_by) == (hold, level)


def test_svd_finds_the_second_direction_behind_two_like_valves():
    common, difference = [1, 5, 2, 0], [0, 0, 0, 0.1]
    gains = [
        [c + d for c, d in zip(common, difference, strict=True)],
        [d - c for c, d in zip(common, difference, strict=True)],
    ]
    assert choose.svd_trays(gains=gains) == choose.SvdTrays(2, 4, pytest.approx(30**0.5 / 0.1))


@pytest.mark.parametrize(
    "call",
    [
        lambda: choose.steepest_tray(temperatures_k=[350, 351]),
        lambda: choose.most_sensitive_tray(gains=[1, float("nan"), 2]),
        lambda: choose.invariant_tray(profiles_k=[350, 351, 352]),
        lambda: choose.invariant_tray(profiles_k=[[350] * 3] * 2),
        lambda: choose.svd_trays(gains=[[1, 2, 3]] * 3),
        lambda: choose.control_structure(reflux_to_feed=[1], reflux_ratio=[1]),
    ],
)
def test_refusals(call):
    with pytest.raises(ValueError, match="must"):
        call()
