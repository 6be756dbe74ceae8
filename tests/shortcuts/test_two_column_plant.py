"""Expected values are Table 10.3-1's equations worked independently; the four misprinted costs are corrected."""

import numpy as np
import pytest
from scipy.optimize import minimize

from douglas_kit.shortcuts.optimization import screen
from douglas_kit.shortcuts.retrofit import retrofit
from douglas_kit.shortcuts.two_column_plant import BASE_CASE, SPANS, Prices, design

COSTS = {
    "excess feed": 739278.9, "waste credit": -86973.99, "reactor": 29284.57,
    "column 1": 51233.65, "condenser 1": 19432.32, "water 1": 3213.893, "reboiler 1": 10997.65, "steam 1": 65319.97,
    "column 2": 53953.87, "condenser 2": 14308.69, "water 2": 4368.284, "reboiler 2": 13374.56, "steam 2": 88264.03,
}  # fmt: skip


def test_the_base_case():
    plant = design()
    sizes = [plant.selectivity, plant.feed_lbmol_h, plant.reactor_ft3, plant.vapor_1_lbmol_h, plant.vapor_2_lbmol_h]
    sizes += [plant.trays_1, plant.trays_2]
    assert sizes == pytest.approx([0.9072062, 110.6717, 713.5156, 185.4597, 232.8188, 64.05245, 57.219], rel=1e-5)
    assert sizes == pytest.approx([0.907, 110.67, 713.4, 185.5, 232.9, 64.1, 57.23], rel=1e-3)  # as printed
    assert plant.costs == pytest.approx(COSTS, rel=1e-5)


def test_rank_order_and_proximity():
    found = screen(lambda **point: design(**point).costs, point=BASE_CASE, spans=SPANS)
    assert list(found.rank_order.values()) == pytest.approx([3.36508e6, 1.742574e6, 94718.98, 24286.07], rel=1e-4)
    assert list(found.proximity.values()) == pytest.approx([0.6811331, 0.7367483, 0.6687929, 0.299311], abs=1e-4)


def test_the_optimum():
    def cost(v):
        return (
            design(conversion=v[0], temperature_f=100 * v[1], recovery=1 - 10 ** -v[2], reflux_factor=v[3]).total_usd_yr
            / 1e5
        )

    best = minimize(cost, [0.7, 0.7, 2.5, 1.2], bounds=[(0.3, 0.9), (0.4, 1), (2, 4), (1.02, 1.5)])
    assert best.fun == pytest.approx(5.361792, rel=1e-5)
    assert best.x == pytest.approx([0.6136, 0.5232, 3.286, 1.099], abs=0.02)


def test_arrays_and_the_optimum_at_cooling_water_temperature():
    x = np.linspace(0.3, 0.6, 61)
    recovery, reflux = 1 - np.geomspace(2e-4, 1e-3, 5)[:, None, None], np.linspace(1.07, 1.13, 4)[:, None]
    total = design(conversion=x, recovery=recovery, reflux_factor=reflux).total_usd_yr.min(axis=(0, 1))
    assert (x[total.argmin()], total.min()) == (pytest.approx(0.428, abs=0.005), pytest.approx(659_900, abs=50))


def test_prices_act_on_their_own_items():
    costs = design(prices=Prices(feed_usd_lbmol=17, steam_usd_klb=8.4, capital_charge=1)).costs
    expected = {"excess feed": 2, "waste credit": 1, "steam 2": 3, "water 1": 1, "reactor": 3}
    assert {name: costs[name] / COSTS[name] for name in expected} == pytest.approx(expected, rel=1e-5)


def test_a_retrofit_against_a_calculation_by_hand():
    kappa = 0.03789217 / 0.3900562
    s = (0.5**kappa - 0.5) / (0.5 * (1 - kappa))
    feed = 99.9 / (0.995 * s)
    load = (1.2 * (1 + s + (1 - s) / 3) + 1) * feed / 185.4597
    vapor_2 = 100 * (1 + 1.2 * (feed - 0.1) / 99.9)
    saving = 7.5 * 8150 * (110.6717 - feed) - 68533.86 * (load - 1) + 92632.31 * (1 - vapor_2 / 232.8188)
    capital = 10997.65 * (load - 1.1) ** 0.65 + 19432.32 * (load - 1.25) ** 0.65 + 51233.65 * (load - 1.4) ** 0.533
    found = retrofit(built_for=0.8, conversion=0.5)
    assert [found.saving_usd_yr, found.net_saving_usd_yr] == pytest.approx([saving, saving - capital], rel=1e-4)


def test_spare_capacity_is_free_and_only_column_1_is_ever_short():
    assert sum(retrofit(built_for=0.8, conversion=0.78).added_capital_usd_yr.values()) == 0
    for built in (0.4, 0.6, 0.9):
        x = np.linspace(0.15, built, 20)
        loads = retrofit(built_for=built, conversion=x).loads
        assert max(loads["reactor"]) <= 1 + 1e-12 and max(loads["column 2"]) <= 1 + 1e-12
        assert (np.diff(design(conversion=x).trays_2) > 0).all()


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: design(conversion=1), "conversion"),
        (lambda: design(reflux_factor=1), "reflux_factor"),
        (lambda: design(conversion=0.02, temperature_f=20), "no column 2"),
        (lambda: retrofit(built_for=0.5, conversion=0.6), "built for"),
        (lambda: retrofit(built_for=0.8, conversion=0.6, margins={"pump": 0}), "unknown unit"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_the_lessons_sliders_can_bring_every_proximity_into_the_band():
    point = dict(zip(BASE_CASE, [0.61, 52, 1 - 10**-3.3, 1.1], strict=True))
    assert max(screen(lambda **at: design(**at).costs, point=point, spans=SPANS).proximity.values()) < 0.3
