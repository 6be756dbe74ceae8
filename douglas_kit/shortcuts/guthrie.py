"""Guthrie's equipment costs as Douglas simplified them (Appendix E.2).

Each correlation gives a carbon-steel base cost in mid-1968 dollars, which ``ms_index`` (Marshall and Swift) brings
up to date. The correction ``fc`` for design, material and pressure comes from the matching ``*_factor`` function:

>>> fc = exchanger_factor(design="kettle", material="CS/SS", pressure_psig=300)
>>> round(exchanger(area_ft2=2000, ms_index=792, fc=fc).installed_usd)
255041

The tables give no rule between two pressures, so the kit takes the next higher row. There is no correlation for pumps.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, between, lookup, non_negative, plain, positive, warn_outside
from douglas_kit.records import Record

__all__ = [
    "BASE_INDEX", "BLOWERS", "COMPRESSOR_DESIGN", "EXCHANGER_DESIGN", "EXCHANGER_MATERIAL", "EXCHANGER_PRESSURE",
    "FURNACE_DESIGN", "FURNACE_MATERIAL", "FURNACE_PRESSURE", "HEATER_DESIGN", "HEATER_MATERIAL", "HEATER_PRESSURE",
    "PACKING_USD_FT3", "RANGES", "TRAY_DESIGN", "TRAY_MATERIAL", "TRAY_SPACING", "VESSEL_MATERIAL", "VESSEL_PRESSURE",
    "Cost", "blower", "compressor", "compressor_factor", "exchanger", "exchanger_factor", "fired_heater",
    "fired_heater_factor", "furnace", "furnace_factor", "packing", "tray_factor", "trays", "vessel", "vessel_factor",
]  # fmt: skip

BASE_INDEX = 280

# Sizes to which the correlations were fitted: MMBtu/h, MMBtu/h, ft2, bhp. None is stated for vessels or trays.
RANGES = {"furnace": (20, 300), "fired_heater": (2, 30), "exchanger": (200, 5000), "compressor": (30, 10_000)}

FURNACE_DESIGN = {"process heater": 1.00, "pyrolysis": 1.10, "reformer": 1.35}
FURNACE_MATERIAL = {"CS": 0.0, "chrome/moly": 0.35, "SS": 0.75}
FURNACE_PRESSURE = {500: 0.0, 1000: 0.10, 1500: 0.15, 2000: 0.25, 2500: 0.40, 3000: 0.60}

HEATER_DESIGN = {"cylindrical": 1.00, "Dowtherm": 1.33}
HEATER_MATERIAL = {"CS": 0.0, "chrome/moly": 0.45, "SS": 0.50}
HEATER_PRESSURE = {500: 0.0, 1000: 0.15, 1500: 0.20}

EXCHANGER_DESIGN = {"kettle": 1.35, "floating head": 1.00, "U-tube": 0.85, "fixed sheet": 0.80}
EXCHANGER_MATERIAL = {
    "CS/CS": 1.00, "CS/brass": 1.30, "CS/Mo": 2.15, "CS/SS": 2.81, "SS/SS": 3.75, "CS/Monel": 3.10,
    "Monel/Monel": 4.25, "CS/Ti": 8.95, "Ti/Ti": 13.05,
}  # fmt: skip
EXCHANGER_PRESSURE = {150: 0.0, 300: 0.10, 400: 0.25, 800: 0.52, 1000: 0.55}

COMPRESSOR_DESIGN = {
    "centrifugal motor": 1.00, "reciprocating steam": 1.07, "centrifugal turbine": 1.15, "reciprocating motor": 1.29,
    "reciprocating gas engine": 1.82,
}  # fmt: skip

VESSEL_MATERIAL = {
    "CS": 1.00, "SS clad": 2.25, "Monel clad": 3.89, "Ti clad": 4.25, "SS": 3.67, "Monel": 6.34, "Ti": 7.89,
}  # fmt: skip
VESSEL_PRESSURE = {
    50: 1.00, 100: 1.05, 200: 1.15, 300: 1.20, 400: 1.35, 500: 1.45, 600: 1.60, 700: 1.80, 800: 1.90, 900: 2.30,
    1000: 2.50,
}  # fmt: skip

TRAY_SPACING = {24: 1.0, 18: 1.4, 12: 2.2}
TRAY_DESIGN = {"grid": 0.0, "plate": 0.0, "sieve": 0.0, "trough": 0.4, "valve": 0.4, "bubble cap": 1.8, "Kascade": 3.9}
TRAY_MATERIAL = {"CS": 0.0, "SS": 1.7, "Monel": 8.9}

PACKING_USD_FT3 = {
    "activated carbon": 14.2, "alumina": 12.6, "coke": 3.5, "limestone": 5.8, "silica gel": 27.2,
    "Raschig stoneware": 5.2, "Raschig porcelain": 7.0, "Raschig stainless": 70.2, "Berl stoneware": 14.5,
    "Berl porcelain": 15.9,
}  # fmt: skip

# Greatest discharge pressure in psi: coefficient, exponent, least and greatest flow in ft3/min.
BLOWERS = {3: (39.7, 0.529, 100, 10_000), 10: (126.5, 0.598, 1000, 30_000), 30: (838.7, 0.493, 2000, 15_000)}


@dataclass(frozen=True)
class Cost(Record):
    """What an item costs to buy, and to buy and install."""

    purchased_usd: Floats
    installed_usd: Floats


def _cost(base_usd: Floats, ms_index: Floats, fc: Floats, installation: float) -> Cost:
    # Eq. 2.2-3: an alloy raises the price of the item, but not of its foundations or of the labour.
    positive(ms_index=ms_index, fc=fc)
    base_usd = base_usd * ms_index / BASE_INDEX
    return Cost(base_usd * fc, base_usd * (installation + fc))


def _pressure_row(table: Mapping[int, float], pressure_psig: Floats) -> Floats:
    between(-14.7, max(table), pressure_psig=pressure_psig)
    if isinstance(pressure_psig, int | float):
        return next(factor for limit, factor in table.items() if pressure_psig <= limit)
    return plain(np.array(list(table.values()))[np.searchsorted(list(table), pressure_psig)])


def furnace(*, duty_mmbtu_h: Floats, ms_index: Floats, fc: Floats = 1.0) -> Cost:
    r"""A field-erected box furnace that absorbs 20 to 300 MMBtu/h.

    .. math:: C_{installed} = (M\&S / 280)\, 5520\, Q^{0.85} (1.27 + F_c)

    >>> round(furnace(duty_mmbtu_h=100, ms_index=792, fc=1.55).installed_usd)
    2206761
    """
    non_negative(duty_mmbtu_h=duty_mmbtu_h)
    warn_outside(*RANGES["furnace"], "Guthrie's furnace cost", duty_mmbtu_h=duty_mmbtu_h)
    return _cost(5520 * duty_mmbtu_h**0.85, ms_index, fc, 1.27)


def furnace_factor(*, design: str = "process heater", material: str = "CS", pressure_psig: Floats = 0) -> Floats:
    """:math:`F_c = F_d + F_m + F_p` (Table E.2-1); the material is that of the radiant tubes.

    >>> round(furnace_factor(design="pyrolysis", material="chrome/moly", pressure_psig=1000), 2)
    1.55
    """
    fd, fm = lookup(FURNACE_DESIGN, design, "furnace design"), lookup(FURNACE_MATERIAL, material, "furnace material")
    return fd + fm + _pressure_row(FURNACE_PRESSURE, pressure_psig)


def fired_heater(*, duty_mmbtu_h: Floats, ms_index: Floats, fc: Floats = 1.0) -> Cost:
    r"""A cylindrical direct-fired heater that absorbs 2 to 30 MMBtu/h.

    .. math:: C_{installed} = (M\&S / 280)\, 5070\, Q^{0.85} (1.23 + F_c)

    >>> round(fired_heater(duty_mmbtu_h=10, ms_index=792, fc=1.98).installed_usd)
    325897
    """
    non_negative(duty_mmbtu_h=duty_mmbtu_h)
    warn_outside(*RANGES["fired_heater"], "Guthrie's fired-heater cost", duty_mmbtu_h=duty_mmbtu_h)
    return _cost(5070 * duty_mmbtu_h**0.85, ms_index, fc, 1.23)


def fired_heater_factor(*, design: str = "cylindrical", material: str = "CS", pressure_psig: Floats = 0) -> Floats:
    """:math:`F_c = F_d + F_m + F_p` (Table E.2-2); the material is that of the radiant tubes.

    >>> round(fired_heater_factor(design="Dowtherm", material="SS", pressure_psig=1000), 2)
    1.98
    """
    fd, fm = lookup(HEATER_DESIGN, design, "heater design"), lookup(HEATER_MATERIAL, material, "heater material")
    return fd + fm + _pressure_row(HEATER_PRESSURE, pressure_psig)


def exchanger(*, area_ft2: Floats, ms_index: Floats, fc: Floats = 1.0) -> Cost:
    r"""A shell-and-tube exchanger of 200 to 5000 ft².

    .. math:: C_{installed} = (M\&S / 280)\, 101.3\, A^{0.65} (2.29 + F_c)

    >>> round(exchanger(area_ft2=1000, ms_index=280).purchased_usd)
    9028
    """
    non_negative(area_ft2=area_ft2)
    warn_outside(*RANGES["exchanger"], "Guthrie's exchanger cost", area_ft2=area_ft2)
    return _cost(101.3 * area_ft2**0.65, ms_index, fc, 2.29)


def exchanger_factor(*, design: str = "floating head", material: str = "CS/CS", pressure_psig: Floats = 0) -> Floats:
    """:math:`F_c = (F_d + F_p) F_m` (Table E.2-3). Materials are shell/tubes, and stated for 1000 to 5000 ft² only.

    >>> round(exchanger_factor(design="kettle", material="CS/SS", pressure_psig=300), 4)
    4.0745
    """
    fd = lookup(EXCHANGER_DESIGN, design, "exchanger design")
    fm = lookup(EXCHANGER_MATERIAL, material, "exchanger material")
    return (fd + _pressure_row(EXCHANGER_PRESSURE, pressure_psig)) * fm


def compressor(*, power_bhp: Floats, ms_index: Floats, fc: Floats = 1.0) -> Cost:
    r"""A gas compressor of 30 to 10,000 brake horsepower, with its drive.

    .. math:: C_{installed} = (M\&S / 280)\, 517.5\, \mathrm{bhp}^{0.82} (2.11 + F_c)

    >>> round(compressor(power_bhp=500, ms_index=792, fc=1.29).installed_usd)
    813040
    """
    non_negative(power_bhp=power_bhp)
    warn_outside(*RANGES["compressor"], "Guthrie's compressor cost", power_bhp=power_bhp)
    return _cost(517.5 * power_bhp**0.82, ms_index, fc, 2.11)


def compressor_factor(*, design: str = "centrifugal motor") -> float:
    """:math:`F_c = F_d` (Table E.2-4).

    >>> compressor_factor(design="reciprocating motor")
    1.29
    """
    return lookup(COMPRESSOR_DESIGN, design, "compressor design")


def vessel(*, diameter_ft: Floats, height_ft: Floats, ms_index: Floats, fc: Floats = 1.0) -> Cost:
    r"""A pressure vessel, a reactor or the shell of a column. No range is stated.

    .. math:: C_{installed} = (M\&S / 280)\, 101.9\, D^{1.066} H^{0.802} (2.18 + F_c)

    Appendix E.2 has the exponent 0.82 in the purchased cost; Eq. 2.2-3 needs one base cost, and the kit uses 0.802.

    >>> round(vessel(diameter_ft=6, height_ft=60, ms_index=792, fc=2.7).installed_usd)
    253366
    """
    non_negative(diameter_ft=diameter_ft, height_ft=height_ft)
    return _cost(101.9 * diameter_ft**1.066 * height_ft**0.802, ms_index, fc, 2.18)


def vessel_factor(*, material: str = "CS", pressure_psig: Floats = 0) -> Floats:
    """:math:`F_c = F_m F_p` (Table E.2-5). An alloy is solid unless its name ends in "clad".

    >>> round(vessel_factor(material="SS clad", pressure_psig=300), 2)
    2.7
    """
    return lookup(VESSEL_MATERIAL, material, "vessel material") * _pressure_row(VESSEL_PRESSURE, pressure_psig)


def trays(*, diameter_ft: Floats, stack_height_ft: Floats, ms_index: Floats, fc: Floats = 1.0) -> Floats:
    r"""The installed cost, in dollars, of a stack of trays. A column is a :func:`vessel` plus its trays.

    .. math:: C_{installed} = (M\&S / 280)\, 4.7\, D^{1.55} H F_c

    >>> round(trays(diameter_ft=6, stack_height_ft=45, ms_index=792, fc=3.5))
    33657
    """
    non_negative(diameter_ft=diameter_ft, stack_height_ft=stack_height_ft)
    positive(ms_index=ms_index, fc=fc)
    return ms_index / BASE_INDEX * 4.7 * diameter_ft**1.55 * stack_height_ft * fc


def tray_factor(*, spacing_in: int = 24, design: str = "sieve", material: str = "CS") -> float:
    """:math:`F_c = F_s + F_t + F_m` (Table E.2-6).

    >>> round(tray_factor(spacing_in=18, design="valve", material="SS"), 2)
    3.5
    """
    fs, ft = lookup(TRAY_SPACING, spacing_in, "tray spacing"), lookup(TRAY_DESIGN, design, "tray design")
    return fs + ft + lookup(TRAY_MATERIAL, material, "tray material")


def packing(*, volume_ft3: Floats, material: str, ms_index: Floats) -> Floats:
    r"""Tower packing with its labour, in dollars (Table E.2-7); rings and saddles are 1 inch.

    .. math:: C_{installed} = (M\&S / 280)\, c\, V

    The table gives no date; the kit presumes mid-1968, like the tables around it.

    >>> round(packing(volume_ft3=100, material="Raschig porcelain", ms_index=280))
    700
    """
    non_negative(volume_ft3=volume_ft3)
    positive(ms_index=ms_index)
    return ms_index / BASE_INDEX * lookup(PACKING_USD_FT3, material, "packing") * volume_ft3


def blower(*, flow_ft3_min: Floats, rating_psi: int, ms_index: Floats) -> Cost:
    r"""A turbo blower rated for 3, 10 or 30 psi. From Peters and Timmerhaus, January 1967, so the base index is 260.

    .. math:: C_{purchased} = (M\&S / 260)\, a\, Q^b, \qquad C_{installed} = 4\, C_{purchased}

    >>> round(blower(flow_ft3_min=4500, rating_psi=10, ms_index=792).purchased_usd)
    58947
    """
    coefficient, exponent, low, high = lookup(BLOWERS, rating_psi, "blower rating")
    non_negative(flow_ft3_min=flow_ft3_min)
    positive(ms_index=ms_index)
    warn_outside(low, high, f"the cost of a {rating_psi} psi blower", flow_ft3_min=flow_ft3_min)
    purchased = ms_index / 260 * coefficient * flow_ft3_min**exponent
    return Cost(purchased, 4 * purchased)
