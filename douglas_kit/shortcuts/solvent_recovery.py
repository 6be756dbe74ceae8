"""A screening cost of the acetone absorber and still of Douglas's chapter 3.

Douglas gives the flows, temperatures and stream prices, and stops before the equipment. The equipment model is the
kit's own, built from his Appendices A.3 and E.2 and the assumed values below. It is good only for ranking.
"""

import warnings
from dataclasses import dataclass

from douglas_kit._constants import KW_PER_HP
from douglas_kit.checks import RangeWarning, between, fraction
from douglas_kit.records import Record
from douglas_kit.shortcuts import absorption, compressors, exchangers, guthrie, towers
from douglas_kit.shortcuts.cost_index import BOOK_INDEX
from douglas_kit.shortcuts.plant_cost import HOURS_PER_YEAR

__all__ = ["Recovery", "acetone_plant"]

AIR_LBMOL_H, ACETONE_LBMOL_H = 687, 10.3
STILL_LOSS = 0.005

# Assumed by the kit.
ABSORBER_EFFICIENCY = 0.3
STILL_STAGES = 15
STILL_SLOPE = 30  # y/x of dilute acetone in boiling water
EXCHANGED_TO_F = 180  # the still's feed after the bottoms have warmed it
U_LIQUIDS, U_GAS = 150, 30  # Btu/(h ft2 degF)
ELECTRICITY_USD_KWH = 0.04


@dataclass(frozen=True)
class Recovery(Record):
    """One alternative. Equipment is charged at a third of its installed cost a year, at M&S = 792."""

    solvent_lbmol_h: float
    absorber_trays: float
    costs_usd_yr: dict[str, float]
    total_usd_yr: float


def _exchanger(area_ft2: float) -> float:
    return guthrie.exchanger(area_ft2=area_ft2, ms_index=BOOK_INDEX).installed_usd / 3


def _cooler(capacity_btu_h_f: float, from_f: float, to_f: float, u: float) -> float:
    if from_f <= to_f:
        return 0.0
    duty, water_out_f = capacity_btu_h_f * (from_f - to_f), min(120, from_f - 10)
    area = exchangers.area_ft2(duty_btu_h=duty, u_btu_h_ft2_f=u, dt1_f=from_f - water_out_f, dt2_f=to_f - 90)
    return _exchanger(area) + towers.cooling_water_usd_yr(duty_btu_h=duty, water_out_f=water_out_f)


def _absorber(trays: float, temperature_f: float, pressure_atm: float) -> float:
    diameter = towers.diameter_ft(
        vapor_lbmol_h=AIR_LBMOL_H + ACETONE_LBMOL_H, molar_mass=29, temperature_f=temperature_f,
        pressure_psia=14.7 * pressure_atm,
    )  # fmt: skip
    height = towers.height_ft(stages=trays, efficiency=ABSORBER_EFFICIENCY)
    shell = guthrie.vessel(diameter_ft=diameter, height_ft=height, ms_index=BOOK_INDEX).installed_usd
    return (shell + guthrie.trays(diameter_ft=diameter, stack_height_ft=height / 1.15, ms_index=BOOK_INDEX)) / 3


def _still(solvent: float) -> float:
    # Below its feed the still is an absorber run backwards, so the same rule sets its vapour: m V / L = 1.4.
    # It must also carry the product and some reflux. One latent heat at both ends closes the energy balance.
    vapor = max(1.4 * solvent / STILL_SLOPE, 3 * ACETONE_LBMOL_H)
    return towers.annual_cost(
        stages=STILL_STAGES, vapor_lbmol_h=vapor, top_f=135, bottom_f=212, top_molar_mass=58, bottom_molar_mass=18,
        top_latent_btu_lbmol=17_500, bottom_latent_btu_lbmol=17_500,
    ).total_usd_yr  # fmt: skip


def _heating_and_cooling(solvent: float, cold_f: float, exchange: bool) -> float:
    capacity = 18 * solvent
    rise = EXCHANGED_TO_F - cold_f if exchange else 0
    duty, gap = capacity * (200 - cold_f - rise), 212 - EXCHANGED_TO_F
    preheater = _exchanger(towers.reboiler_area_ft2(duty_btu_h=duty)) + towers.steam_usd_yr(duty_btu_h=duty)
    cooler = _cooler(capacity, 212 - rise, max(100, cold_f), U_LIQUIDS)
    return preheater + cooler + _exchanger(capacity * rise / (U_LIQUIDS * gap))


def _compression(pressure_atm: float) -> float:
    gas = AIR_LBMOL_H + ACETONE_LBMOL_H
    duty = {"inlet_f": 77, "pressure_ratio": pressure_atm, "exponent": 0.29, "efficiency": 0.8}
    bhp = compressors.power_hp(flow_lbmol_h=gas, **duty)
    machine = guthrie.compressor(power_bhp=bhp, ms_index=BOOK_INDEX).installed_usd / 3
    aftercooler = _cooler(7 * gas, max(100, compressors.discharge_temperature_f(**duty)), 100, U_GAS)
    return machine + aftercooler + KW_PER_HP * bhp * ELECTRICITY_USD_KWH * HOURS_PER_YEAR


def acetone_plant(
    *,
    absorption_factor: float = 1.4,
    loss: float = 0.005,
    recycle: bool = False,
    exchange: bool = False,
    pressure_atm: float = 1.0,
) -> Recovery:
    """The yearly cost of recovering 10.3 lbmol/h of acetone from 687 lbmol/h of air.

    ``loss`` is the fraction that leaves in the vent. Well water at 77 °F is used once, or with ``recycle`` the still's
    bottoms return at 104 °F, bringing their acetone. With ``exchange`` the bottoms warm the still's feed. Above 1 atm
    the gas needs a compressor. Small exchangers are costed below the range of Guthrie's correlation, as Douglas does.

    >>> round(acetone_plant().solvent_lbmol_h)
    1942
    """
    fraction(loss=loss)
    between(1, 4, pressure_atm=pressure_atm)
    cold_f, gamma, psat_mmhg = (104, 7.8, 421) if recycle else (77, 6.7, 229)
    slope = absorption.equilibrium_slope(
        activity_coefficient=gamma, vapor_pressure=psat_mmhg, pressure=760 * pressure_atm
    )
    solvent = absorption.solvent_flow(gas=AIR_LBMOL_H, slope=slope, absorption_factor=absorption_factor)
    y_in, in_bottoms = ACETONE_LBMOL_H / AIR_LBMOL_H, STILL_LOSS * ACETONE_LBMOL_H
    returned, drained = (in_bottoms, 0.0) if recycle else (0.0, in_bottoms)
    trays = absorption.kremser_trays(
        absorption_factor=absorption_factor, y_in=y_in, y_out=loss * y_in, y_equilibrium=slope * returned / solvent
    )
    bought_kgal_h = 0.0 if recycle else solvent * 18 / 8.34 / 1000
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RangeWarning)
        costs = {
            "acetone lost": 0.27 * 58 * (loss * ACETONE_LBMOL_H + drained) * HOURS_PER_YEAR,
            "water and effluent": ((0.75 + 0.20) * bought_kgal_h + 0.25 * 58 * drained) * HOURS_PER_YEAR,
            "absorber": _absorber(trays, cold_f, pressure_atm),
            "still": _still(solvent),
            "heating and cooling": _heating_and_cooling(solvent, cold_f, exchange),
            "compression": _compression(pressure_atm),
        }
    return Recovery(solvent, trays, costs, sum(costs.values()))
