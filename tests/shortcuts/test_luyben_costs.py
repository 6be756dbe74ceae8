import numpy as np
import pytest

from douglas_kit.shortcuts import luyben_costs as costs

# Stages, diameter, reboiler, condenser, their temperature differences, steam; the recomputed TAC in M$/yr.
COLUMNS = [
    (67, 0.932, 1.188, 1.135, 29, 10, 7.78, 0.5099836),  # Table 6.4
    (20, 0.2505, 0.1159, 0.1189, 25.5, 33.5, 7.78, 0.05461361),
    (52, 2.273808, 6.652712, 5.978648, 34.8, 13.9, 6.08, 1.774652),  # Table 7.3
    (21, 3.85, 10.04832, 15.19808, 42, 31, 8.22, 3.084039),  # Table 10.3
    (22, 4.2, 15.28182, 13.69084, 63, 101, 9.83, 5.161272),
    (42, 5.806, 54.27, 47.83, 34.8, 20, 7.78, 14.73225),  # Table 11.5
    (42, 2.044, 0.9147, 2.558, 34.8, 48, 7.78, 0.4786311),  # Table 12.4
    (42, 1.338072, 0.9407579, 1.075571, 34.8, 13.9, 6.08, 0.3762448),  # Table 14.4
]


def column(stages, diameter, reboiler, condenser, hot, cold, steam):
    return costs.column_cost(
        stages=stages, diameter_m=diameter, reboiler_mw=reboiler, condenser_mw=condenser,
        reboiler_dt_k=hot, condenser_dt_k=cold, steam_usd_gj=steam,
    )  # fmt: skip


@pytest.mark.parametrize("row", COLUMNS)
def test_columns(row):
    assert column(*row[:-1]).tac_usd_yr / 1e6 == pytest.approx(row[-1], rel=1e-5)


def test_table_10_4_as_printed():
    cost = column(
        [16, 21, 26], [5.14, 4.81, 4.77], [9.462168, 8.206128, 8.16426], [17.04028, 15.61676, 15.40742], 41, 6, 7.78
    )
    assert cost.shell_usd / 1e6 == pytest.approx([0.653, 0.776, 0.929], rel=0.002)
    assert cost.exchangers_usd / 1e6 == pytest.approx([1.78, 1.67, 1.66], abs=0.005)
    assert cost.tac_usd_yr / 1e6 == pytest.approx([3.131, 2.828, 2.864], rel=0.002)


def test_butyl_acetate_plant_table_8_3():
    sizes = [37, 27, 47], [1.716, 1.384, 1.785], [3.64, 3.014, 4.05], [3.75, 3.019, 3.5]
    columns = column(*sizes, 34.8, np.array([23, 19, 127]), np.array([7.78, 7.78, 9.83]))
    reactor = costs.vessel_cost(**costs.vessel_size(volume_m3=4)._asdict())
    assert (columns.capital_usd.sum() + reactor) / 1e6 == pytest.approx(2.425, abs=0.001)
    assert columns.energy_usd_yr.sum() / 1e6 == pytest.approx(2.888, abs=0.0005)


def test_exchangers_table_6_6():
    found = costs.exchanger_cost(area_m2=[434, 11.3, 73, 14.72]) / 1e6
    assert found == pytest.approx([0.3782, 0.0353, 0.1185, 0.0419], rel=0.002)


def test_reactor_and_compressor_table_11_4():
    area = np.array([5000, 10_000]) * np.pi * 0.03675 * 12.2
    total = (
        costs.exchanger_cost(area_m2=area) + 20_000 * area * 0.03675 / 4 + costs.compressor_cost(power_kw=[958, 919.7])
    )
    assert total / 1e6 == pytest.approx([6.238, 8.7618], abs=0.0005)


def test_furnaces_table_15_2():
    total = costs.furnace_cost(duty_kw=[16_950, 22_100]) + costs.furnace_cost(duty_kw=[3500, 3280])
    assert total / 1e6 == pytest.approx([1.658318, 1.826394], rel=1e-5)


def test_incremental_returns_tables_7_4_and_11_3():
    capital, energy = np.array([3.7859, 4.0898, 4.4186, 4.7081]), np.array([1.5035, 1.4205, 1.3536, 1.324])
    found = costs.incremental_return(capital_usd=capital, operating_usd_yr=energy)
    assert found == pytest.approx([0.2731162, 0.2034672, 0.1022453], rel=1e-5)
    tac = costs.total_annual_cost(capital_usd=capital, operating_usd_yr=energy)
    assert tac == pytest.approx([2.766, 2.784, 2.826, 2.893], abs=0.001)
    found = costs.incremental_return(capital_usd=[32.55, 34.74, 36.7], operating_usd_yr=[-482.48, -483.34, -483.96])
    assert found == pytest.approx([0.3926941, 0.3163265], rel=1e-5)


def test_flash_drum_set_by_its_vapor():
    # 1 lb/ft3 of vapour may rise at 0.5 ft/s, so a drum 10 ft across passes 39.27 lb/s.
    size = costs.flash_drum(liquid_m3_h=1, vapor_kg_h=39.27 * 0.45359 * 3600, vapor_density_kg_m3=16.018)
    assert size == pytest.approx((3.048, 6.096), rel=1e-3)


def test_steam_grades():
    assert [costs.steam_for(temperature_k=base).grade for base in (392, 407, 459)] == ["LP", "MP", "HP"]


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: costs.steam_for(temperature_k=500), "at most 492.2"),
        (lambda: column(2, 1, 1, 1, 30, 10, 8), "stages must be above 2"),
        (lambda: costs.furnace_cost(duty_kw=100), "1000 or more"),
        (lambda: costs.incremental_return(capital_usd=[2, 1], operating_usd_yr=[1, 2]), "must rise"),
        (lambda: costs.incremental_return(capital_usd=[1, 2], operating_usd_yr=[1]), "same two or more"),
    ],
)
def test_refusals(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_totals_of_tables_12_3_and_13_5():
    steam = costs.energy_cost(
        duty_mw=[[1.481, 0.9375, 0.5422], [1.442, 0.9147, 0.5426]], price_usd_gj=[9.88, 7.78, 8.22]
    )
    assert steam.sum(axis=1) / 1e6 == pytest.approx([0.8320116, 0.8143698], rel=1e-5)
    tanks = costs.vessel_cost(**costs.vessel_size(volume_m3=[10, 12, 15])._asdict())
    assert tanks / 1e6 == pytest.approx([0.09737, 0.1091, 0.1253], abs=5e-5)
    tubes = costs.exchanger_cost(area_m2=np.array([200, 300, 400]) * np.pi * 0.0254 * 10)
    assert tubes / 1e6 == pytest.approx([0.1973, 0.2568, 0.3095], abs=1e-4)
    tac = costs.total_annual_cost(capital_usd=[1.651, 1.754, 1.858], operating_usd_yr=[2.0, 1.95, 1.918])
    assert tac == pytest.approx([2.55, 2.535, 2.538], abs=1e-3)
