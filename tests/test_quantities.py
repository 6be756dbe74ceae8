import numpy as np
import pint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from douglas_kit.quantities import DimensionError, parse_number, read_quantity
from douglas_kit.units import convert, in_si, pretty

seeded = settings(derandomize=True, deadline=None, max_examples=300, database=None)


@pytest.mark.parametrize(
    ("text", "number"),
    [
        ("1,234.5", 1234.5), ("1 234,5", 1234.5), ("1\u202f234,5", 1234.5), ("1,5", 1.5), ("0,125", 0.125),
        ("1.234,5", 1234.5), ("1,234,567", 1234567), ("1.234.567", 1234567), ("1'234.5", 1234.5),
        ("1234,567", 1234.567),
        ("2.5e6", 2.5e6), ("2.5E+06", 2.5e6), ("2.5 x 10^6", 2.5e6), ("2,5×10⁻³", 0.0025), ("2.5*10**6", 2.5e6),
        ("1,234e3", 1234), ("10^4", 1e4), ("−40", -40), (".5", 0.5), ("5.", 5), ("1/4", 0.25), (" +7 ", 7),
    ],
)  # fmt: skip
def test_numbers(text, number):
    assert parse_number(text) == pytest.approx(number, rel=1e-12)


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("$1.2M/yr", "$/yr", 1.2e6), ("-$300K/yr", "$/yr", -3e5), ("1.2 million dollars per year", "$/yr", 1.2e6),
        ("1.2 MM$/yr", "k$/yr", 1200), ("$1,200,000", "M$/yr", 1.2), ("1.2M", "$/yr", 1.2e6), ("1.2M", "M$/yr", 1.2),
        ("$1.2 million", "$", 1.2e6), ("5 cents/lb", "$/lb", 0.05), ("2.8 $/1000 lb", "$/lb", 0.0028),
        ("4 $/10^6 Btu", "$/MMBtu", 4), ("1200 USD/y", "$/yr", 1200), ("$4/MMBtu", "$/GJ", 3.79127),
        ("99.5 %", "", 0.995), ("99.5 mol%", "%", 99.5), ("15 %", "1/yr", 0.15), ("15 %/yr", "%", 15),
        ("0.33 1/yr", "1/yr", 0.33), ("0.33/yr", "1/yr", 0.33), ("2 h^-1", "1/min", 1 / 30), ("2 h-1", "1/h", 2),
        ("100 lbmol/hr", "kmol/h", 45.359237), ("100 lb-mol/h", "lbmol/h", 100), ("100 lb mol/hr", "lbmol/h", 100),
        ("1 kgmol/h", "mol/h", 1000), ("1 MMBtu/h", "kW", 293.071), ("1 MM BTU/HR", "Btu/h", 1e6),
        ("1 m2", "ft2", 10.76391), ("1 ft²", "m^2", 0.09290304), ("1 sq ft", "ft2", 1), ("1 cu ft", "L", 28.31685),
        ("0 psig", "kPa", 101.325), ("100 psig", "psia", 114.696), ("1 barg", "bar", 2.01325), ("1 atm", "psig", 0),
        ("212 degF", "degC", 100), ("100 °C", "degF", 212), ("100°c", "K", 373.15), ("300K", "degR", 540),
        ("300 k", "degC", 26.85), ("100 deg C", "degF", 212), ("212 F", "K", 373.15), ("10 °C", "delta_degF", 18),
        ("18 F", "delta_K", 10), ("10 K", "delta_degF", 18), ("1 Btu/hr-ft2-F", "W/m2K", 5.678263),
        ("1 Btu/(h·ft²·°F)", "W/(m2 K)", 5.678263), ("1 kJ/kg K", "Btu/lb/degF", 0.238846), ("1 hp", "KW", 0.7457),
        ("10.1 trays", "", 10.1), ("1 gpm", "m3/h", 0.2271247), ("1 t/h", "lb/h", 2204.623), ("18 months", "yr", 1.5),
        ("L = 5 m", "m", 5), ("about 10", "", 10), ("100 oC", "K", 373.15), ("0.5 mole fraction", "%", 50),
        ("5 tph", "kg/h", 5000), ("1.5 x 10-3", "", 0.0015), ("5 kPa abs", "Pa", 5000),
        ("118 degrees", "degF", 118), ("20°", "delta_K", 20),
        ("1 kW/°C", "kW/K", 1), ("1 (Btu/h)/degF", "W/K", 0.527528), ("3 10^6 Btu/h", "MMBtu/h", 3),
    ],
)  # fmt: skip
def test_quantities(text, unit, value):
    assert read_quantity(text, unit).value == pytest.approx(value, rel=1e-5, abs=1e-6)


def test_doubtful_readings_are_named():
    reading = read_quantity("1,234")
    assert reading.value == 1234 and "1.234" in reading.note
    assert read_quantity("1,234.0").note == ""
    assert "8766" in read_quantity("100 $/h", "$/yr").note


def test_numpy_and_pint_values():
    quantity = pint.UnitRegistry().Quantity
    assert read_quantity(np.float32(2.5), "ft").value == 2.5
    assert read_quantity(quantity(1, "kmol/hour"), "lbmol/h").value == pytest.approx(2.204623)
    assert read_quantity(quantity(100, "degC"), "degF").value == pytest.approx(212)
    assert read_quantity(quantity(10, "delta_degC"), "delta_degF").value == pytest.approx(18)
    assert read_quantity(quantity(1, "W/m**2/K"), "kW/(m2 K)").value == pytest.approx(0.001)


@pytest.mark.parametrize(
    "given_",
    ["", "nan", "inf", "1e999", "9**9**9", "2+2", "12 34", "1,2,3", "1/0", "5 zorks", "5 ft/", "5 (ft", "3 MBtu",
     "5 10",
     "word " * 500, None, True, float("nan"), [1, 2], 10**400],
)  # fmt: skip
def test_rubbish_is_refused(given_):
    with pytest.raises(ValueError):
        read_quantity(given_, "ft")


def test_wrong_dimension_is_its_own_error():
    with pytest.raises(DimensionError, match="kg/h cannot be converted to lbmol/h"):
        read_quantity("5 kg/h", "lbmol/h")


@pytest.mark.parametrize(
    ("unit", "si"),
    [("degF", "°C"), ("delta_degF", "K"), ("Btu/h", "kW"), ("MMBtu/h", "MW"), ("Btu/(h degF)", "kW/K"),
     ("ft3/s", "m³/s"),
     ("$/MMBtu", "$/GJ"), ("$/1000 gal", "$/m³"), ("Btu/(lbmol degF)", "kJ/(kmol K)"), ("psia", "kPa"),
     ("lb/ft3", "kg/m³")],
)  # fmt: skip
def test_si_counterparts(unit, si):
    assert pretty(in_si(unit)) == si
    assert convert(convert(7.0, unit, in_si(unit)), in_si(unit), unit) == pytest.approx(7)


@seeded
@given(st.floats(-1e12, 1e12))
def test_every_way_of_writing_a_number_reads_back(number):
    english = f"{number:,.4f}"
    for text in (english, english.replace(",", " ").replace(".", ","), english.translate(str.maketrans(",.", ".,"))):
        assert parse_number(text) == pytest.approx(number, abs=1e-4)
    assert parse_number(repr(number)) == number
    assert parse_number(f"{number:.9e}".replace("e", " x 10^")) == pytest.approx(number, rel=1e-9)


@seeded
@given(st.text("0123456789.,e-+ x^*/()$%°ftKMlbmo²_", max_size=14) | st.text(max_size=20))
def test_any_text_gives_a_number_or_a_plain_refusal(text):
    try:
        assert np.isfinite(read_quantity("1" + text, "ft").value)
    except ValueError as error:
        assert type(error) in (ValueError, DimensionError)
