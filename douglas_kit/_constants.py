"""Constants and unit factors that the calculations share. What a person types is converted by ``units``.

A book's own rounded figure, such as 460 or 8.314, stays in the equation whose printed results depend on it.
"""

from douglas_kit.checks import Floats

GAS_CONSTANT = 8.314462618  # J/(mol K), and so kJ/(kmol K)
ATMOSPHERE_PA = 101_325.0
ATMOSPHERE_PSIA = 14.696
RANKINE = 459.67  # 0 °F in °R
ZERO_C_IN_K = 273.15

BTU_H_PER_HP = 2544.4336
J_MOL_PER_BTU_LBMOL = 2.326
KG_PER_LB = 0.45359237  # and kmol per lbmol
KW_PER_BTU_H = 2.9307107e-4
KW_PER_HP = 0.7457
M_PER_FT = 0.3048
PA_PER_PSI = 6894.757293168


def kelvin(temperature_f: Floats) -> Floats:
    return (temperature_f + RANKINE) / 1.8


def fahrenheit(temperature_k: Floats) -> Floats:
    return 1.8 * temperature_k - RANKINE
