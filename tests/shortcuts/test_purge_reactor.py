from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize_scalar

from douglas_kit.shortcuts.purge_reactor import Plant, continuous, continuous_as_published, intermittent

BASE = Plant()
HALF_HOURS = np.arange(0.5, 20.1, 0.5)


def cycled(time, plant=BASE):
    return intermittent(plant, cycle_h=time)


def published(time, plant=BASE):
    return continuous_as_published(plant, time_h=time)


def least(function, low=0.5, high=30):
    return minimize_scalar(function, bounds=(low, high), options={"xatol": 1e-9})


def best_cycles(plant):
    return least(lambda t: cycled(t, plant).unit_cost_usd_lbmol), least(lambda t: -cycled(t, plant).worth_usd)


def drawn_in_last_half_hour(times, plant=BASE):
    ends = np.array([times, np.maximum(np.subtract(times, 0.5), 1e-12)])
    drawn = cycled(ends, plant).product_ft3_h * ends
    return drawn[0] - drawn[1]


def check_table_6_1(mixed, times, outputs):
    for holdup, row, expected in zip([20, 10, 1], times, outputs, strict=True):
        assert cycled(row, Plant(holdup_ft3=holdup, mixed_holdup=mixed)).output_lbmol_yr == approx(expected)


def test_table_6_1_system_1():
    times = [[0.5, 1, 2, 3.5, 10, 15, 20], [0.5, 1, 2, 3, 10, 15, 20], [0.5, 1, 2, 2.5, 10, 15, 20]]
    outputs = [
        [63115.38, 101214.3, 136824.9, 147025.5, 105342.3, 79096.78, 61846.75], [69812.79, 108953.1, 141323.0,
        147082.3, 96710.78, 70822.46, 54690.2], [77119.84, 116705.0, 144693.6, 147085.8, 87731.23, 62774.58,
        47983.24],
    ]  # fmt: skip
    check_table_6_1(False, times, outputs)


def test_table_6_1_system_2():
    times = [[0.5, 1, 2, 3, 10, 15, 20], [0.5, 1, 2, 3, 10, 15, 20], [0.5, 1, 2, 2.5, 10, 15, 20]]
    outputs = [
        [77772.48, 118624.1, 151756.8, 158392.3, 108495.6, 80335.64, 62317.42], [77860.6, 118481.8, 149630.4,
        153718.9, 98244.04, 71345.28, 54863.64], [78015.37, 117791.0, 145654.8, 147944.1, 87874.15, 62816.37,
        47995.23],
    ]  # fmt: skip
    check_table_6_1(True, times, outputs)


def test_peak_of_b():
    peaks = [cycled(HALF_HOURS, Plant(mixed_holdup=mixed)).cb.max() for mixed in (False, True)]
    assert peaks == approx([0.4118017, 0.4280779])


def check_table_6_2(result, outputs, costs, worths, states):
    assert result.output_lbmol_yr == approx(outputs)
    assert result.unit_cost_usd_lbmol == approx(costs)
    assert result.worth_usd == approx(worths)
    assert np.transpose([result.ca, result.cb, result.cx]) == approx(np.array(states))


def test_table_6_2_intermittent():
    states = [[0.262965, 0.3392763, 0.1397759], [0.1324602, 0.1784356, 0.1689104], [0.05459401, 0.0736141, 0.1871792]]
    check_table_6_2(
        cycled([3, 6, 10]),
        [147082.3, 127407.7, 96710.78],
        [4.841436, 3.582085, 3.366426],
        [362577.3, 834597.4, 695760.9],
        states,
    )


def test_table_6_2_as_published():
    states = [[0.4119413, 0.4118017, 0.1176257], [0.2993896, 0.3714109, 0.13292], [0.1851692, 0.2480514, 0.1566779]]
    check_table_6_2(
        published([1.5, 2.5, 4.5]),
        [185014.3, 166867.5, 111444.5],
        [4.436173, 3.757396, 3.500575],
        [707086.1, 1005091.0, 756647.0],
        states,
    )


def test_table_6_3():
    costs = [[1.337459, 2.082502, 3.500575, 3.479085], [1.342332, 2.092966, 3.514476, 3.534485]]
    worths = [[2475364.0, 1957386.0, 1005091.0, 329345.6], [2568289.0, 1996544.0, 1000083.0, 311535.3]]
    for system, mixed in enumerate([False, True]):
        for column, (volume, price) in enumerate([(60, 0.6), (60, 1.2), (60, 2.4), (10, 1.2)]):
            result = published(HALF_HOURS, Plant(reactor_ft3=volume, feed_usd_lbmol=price, mixed_holdup=mixed))
            assert result.unit_cost_usd_lbmol.min() == approx(costs[system][column])
            assert result.worth_usd.max() == approx(worths[system][column])


def times_for(model, outputs, low, high):
    return np.array([brentq(lambda t, goal=goal: model(t).output_lbmol_yr - goal, low, high) for goal in outputs])


def test_table_6_4_as_published():
    outputs = [180000, 160000, 140000, 130000, 120000, 100000]
    first, second = times_for(published, outputs, 0.01, 1.5), times_for(published, outputs, 1.5, 20)
    assert first == approx([1.137253, 0.7763614, 0.5879976, 0.5160917, 0.4532572, 0.3467286])
    assert second == approx([1.95999, 2.741316, 3.426518, 3.78244, 4.157933, 4.996203])
    longer = published(np.delete(second, 3))
    assert longer.unit_cost_usd_lbmol == approx([4.018903, 3.683255, 3.555409, 3.504093, 3.513832])
    assert longer.worth_usd == approx([932443.2, 1001453.0, 931669.3, 815215.0, 672130.3])
    assert published(np.delete(first, 3)).unit_cost_usd_lbmol == approx(
        [5.052014, 6.317719, 7.649702, 9.317153, 11.58341]
    )


def test_table_6_4_intermittent():
    outputs = [140000, 130000, 120000, 100000]
    assert times_for(cycled, outputs, 0.01, 3) == approx([1.915891, 1.488578, 1.219364, 0.856973])
    second = times_for(cycled, outputs, 3, 20)
    assert second == approx([4.462529, 5.695158, 6.878319, 9.506995])
    assert cycled(np.delete(second, 1)).unit_cost_usd_lbmol == approx([3.941073, 3.480118, 3.36872])
    assert cycled(np.delete(second, 1)).worth_usd == approx([755420.2, 824606.5, 719499.0])


@pytest.mark.parametrize(
    ("price", "cycles", "times"),
    [
        (2.4, (10.04418, 6.089325), (4.5, 2.5)),
        (1.2, (8.199481, 4.434123), (3.5, 2)),
        (0.6, (6.749189, 3.733943), (3, 1.5)),
    ],
)
def test_table_6_5(price, cycles, times):
    plant = Plant(feed_usd_lbmol=price)
    assert [best.x for best in best_cycles(plant)] == approx(cycles)
    result = published(HALF_HOURS, plant)
    assert (HALF_HOURS[result.unit_cost_usd_lbmol.argmin()], HALF_HOURS[result.worth_usd.argmax()]) == times


@pytest.mark.parametrize(
    ("change", "gains"), [({"feed_usd_lbmol": 0.6}, (33.36838, 26.80799)), ({"reactor_usd": 500}, (2.358782, 2.127892))]
)
def test_sensitivity_to_prices(change, gains):
    plant = Plant(feed_usd_lbmol=1.2)
    pairs = zip(best_cycles(plant), best_cycles(replace(plant, **change)), strict=True)
    assert [100 * (before.fun - after.fun) / abs(before.fun) for before, after in pairs] == approx(gains)


def test_window_of_cheap_cycles():
    window = [brentq(lambda t: cycled(t).unit_cost_usd_lbmol - 3.5006, *ends) for ends in [(3, 10), (10, 30)]]
    assert window == approx([6.664045, 15.32278])


def test_separator_recovery():
    levels = [
        [0.4871641, 0.2746699, 0.1385305, 0.06978303, 0.02494865], [0.3747155, 0.1575167, 0.06163057, 0.02410566,
        0.005896609],
    ]  # fmt: skip
    flows = [[1.247156, 0.529267, 0.2666078], [0.9249889, 0.2861146, 0.1119083]]
    for recovery, cb, flow in zip([0.6, 1.0], levels, flows, strict=True):
        plant = Plant(recovery=recovery)
        assert cycled([2, 6, 10, 14, 20], plant).cb == approx(cb)
        assert drawn_in_last_half_hour([10.25, 15.25, 19.25], plant) == approx(flow)


def test_table_6_6():
    times = [0.5, 1, 1.5, 2, 2.5, 3, 10, 15, 20]
    ca = [0.6846213, 0.5130398, 0.4119413, 0.3463274, 0.2993896, 0.262965, 0.05459401, 0.01803975, 0.005960975]
    cb = [0.2839126, 0.3887452, 0.4118017, 0.3988836, 0.3714109, 0.3392763, 0.0736141, 0.02432479, 0.008037777]
    cx = [0.1031466, 0.1098215, 0.1176257, 0.1254789, 0.13292, 0.1397759, 0.1871792, 0.1957635, 0.1986001]
    recycle_per_half_hour = [27.79737, 25.32758, 24.53706, 24.50276, 24.79126, 25.20086, 28.9491, 29.65274, 29.88525]
    recycle_as_published = [10.34222, 17.7998, 23.82867, 28.88254, 33.14444, 36.73811, 55.88876, 58.67258, 59.56448]
    result = cycled(times)
    assert np.array([result.ca, result.cb, result.cx]) == approx(np.array([ca, cb, cx]))
    assert 30 - drawn_in_last_half_hour(times) == approx(recycle_per_half_hour)
    assert 60 - published(times).feed_ft3_h == approx(recycle_as_published)


def test_purge_losses():
    def loss(result):
        return 100 * (1 - result.product_ft3_h / 0.5 / result.feed_ft3_h)

    peak = published(1.5)
    assert (peak.product_ft3_h, peak.purge_ft3_h, peak.feed_ft3_h) == approx((11.11865, 25.05268, 36.17133))
    assert loss(published([1.5, 4.5])) == approx([38.52232, 13.40165])
    assert loss(cycled([3, 10])) == approx([43.08621, 6.849485])
    # The thesis's own figures for a cycle count only the dumped A, against the feed without the refill.
    ends = cycled([3, 10])
    assert 100 * 70 * ends.ca / (ends.product_ft3_h * [3, 10]) == approx([66.11169, 6.262275])


def test_true_steady_states():
    cheapest = least(lambda q: continuous(BASE, purge_fraction=q).unit_cost_usd_lbmol, 0.01, 1)
    best = least(lambda q: -continuous(BASE, purge_fraction=q).worth_usd, 0.01, 1)
    assert (cheapest.x, best.x) == approx((0.1474043, 0.3125614))
    result = continuous(BASE, purge_fraction=[cheapest.x, best.x, 1])
    states = np.transpose(
        [[0.2197564, 0.3413655, 0.5238095], [0.2165642, 0.3310191, 0.4761905], [0.1563679, 0.1327615, 0.1]]
    )
    check_table_6_2(
        result, [97297.95, 148720.3, 213942.9], [3.659347, 3.942054, 6.153006], [607097.5, 803505.8, -377559.5], states
    )
    assert result.feed_ft3_h == approx([13.82958, 24.89768, 60.0])
    assert result.purge_ft3_h == approx([7.98235, 15.96016, 47.14286])


def test_the_published_optimum_loses_more_b_than_it_makes_and_mending_it_reverses_the_verdict():
    claimed = published(2.5)
    q = claimed.purge_ft3_h / (60 - claimed.product_ft3_h)
    assert 60 * (claimed.ca - 0.1 * claimed.cb) == approx(15.73491)
    assert 60 * claimed.cb * (0.9 + 0.1 * q) == approx(20.8066)
    true_best = continuous(BASE, purge_fraction=np.linspace(0.01, 1, 500)).worth_usd.max()
    assert true_best < -best_cycles(BASE)[1].fun < claimed.worth_usd


def test_a_purged_plant_left_to_run_comes_to_the_steady_state():
    plant = Plant(flow_ft3_h=45, reactor_ft3=80, recovery=0.7, k1_per_h=1.4, k2_per_h=0.3, ca_feed=1.5)

    def slopes(_, c):
        product, rate = 0.7 * 45 * 0.5 * c[1], 1.4 * c[0] - 0.3 * c[1]
        feed, returned = product + 0.2 * (45 - product), 0.8 * 45 * c * [1, 0.3, 1]
        return (feed * np.array([1.5, 0, 0.1]) + returned - 45 * c) / 80 + [-rate, rate, 0]

    rest = solve_ivp(slopes, (0, 600), [1.5, 0, 0.1], method="LSODA", rtol=1e-10, atol=1e-12).y[:, -1]
    steady = continuous(plant, purge_fraction=0.2)
    assert (steady.ca, steady.cb, steady.cx) == approx(rest)


@pytest.mark.parametrize("mixed", [False, True])
def test_the_species_fill_the_reactor(mixed):
    result = cycled(HALF_HOURS, Plant(ca_feed=1.6, mixed_holdup=mixed))
    assert 0.5 * (result.ca + result.cb) + 0.2 * result.cx / 0.1 == approx(1)


def test_errors():
    with pytest.raises(ValueError, match="cycle_h must be above 0"):
        cycled(-1)
    with pytest.raises(ValueError, match="reactor_ft3 must be above 0"):
        Plant(reactor_ft3=-60)
    with pytest.raises(ValueError, match="whole feed"):
        Plant(ca_feed=2)
    with pytest.raises(ValueError, match="purge_fraction must be above 0"):
        continuous(BASE, purge_fraction=0)
