import numpy as np
import pytest

from douglas_kit import properties
from douglas_kit.checks import RangeWarning
from douglas_kit.properties.eos import Fluid
from douglas_kit.properties.eos_searches import saturated, with_enthalpy, with_entropy

NAMES = ["hydrogen", "methane", "benzene", "toluene", "diphenyl"]
FEED = dict(zip(NAMES, [1549, 2323, 265, 91.1, 4.2], strict=True))
PSI = 6894.757


def kelvin(fahrenheit):
    return (fahrenheit + 459.67) / 1.8


def fractions(*flows):
    return np.array(flows) / sum(flows)


@pytest.fixture(scope="module")
def fluid():
    return Fluid(NAMES)


@pytest.mark.parametrize(
    ("eos", "share", "k", "aromatic", "light"),
    [
        ("srk", 0.9178707, [67.70682, 11.55955, 0.01097946, 0.003711763, 8.697379e-06], 0.06, 2.0),
        ("pr", 0.9181337, [57.50402, 10.76717, 0.01192009, 0.004143622, 1.195603e-05], 0.16, 2.2),
    ],
)
def test_the_hda_flash(eos, share, k, aromatic, light):
    split = properties.flash(FEED, kelvin(100), 465 * PSI, eos=eos)
    assert split.vapor_fraction == pytest.approx(share, rel=1e-4)
    assert list(split.k.values()) == pytest.approx(k, rel=1e-3)
    assert {name: split.vapor[name] + split.liquid[name] for name in NAMES} == pytest.approx(FEED, rel=1e-12)
    # Douglas, Table 12.2-4, which used another property method.
    assert split.vapor_fraction == pytest.approx(0.9197, abs=0.003)
    assert [split.vapor["benzene"], split.vapor["toluene"]] == pytest.approx([28.2028, 3.63329], rel=aromatic)
    assert 1 < split.liquid["methane"] / 10.0976 < light


@pytest.mark.parametrize("eos", ["srk", "pr"])
@pytest.mark.parametrize(
    ("flows", "fahrenheit", "psia", "phase"),
    [
        ({"hydrogen": 467.9, "methane": 24.6}, 100, 575, "vapor"),  # thermo's default test calls these two liquids
        (FEED, 1265, 500, "vapor"),
        ({"hydrogen": 1}, 100, 15000, "vapor"),
        ({"toluene": 1, "hydrogen": 0}, 100, 575, "liquid"),
        ({"benzene": 1}, 173, 14.7, "liquid"),
        ({"benzene": 1}, 180, 14.7, "vapor"),
        ({"benzene": 1, "toluene": 1}, 190, 14.7, "liquid"),
        ({"benzene": 1, "toluene": 1}, 204, 14.7, "two phases"),
        ({"benzene": 1, "toluene": 1}, 215, 14.7, "vapor"),
    ],
)
def test_phases_are_named_rightly(flows, fahrenheit, psia, phase, eos):
    assert properties.flash(flows, kelvin(fahrenheit), psia * PSI, eos).phase == phase


def test_an_absent_chemical_has_the_k_value_of_a_trace():
    absent, trace = (properties.flash({"benzene": 1, "toluene": 1, "diphenyl": d}, 369, 101325) for d in (0, 1e-7))
    assert absent.k["diphenyl"] == pytest.approx(trace.k["diphenyl"], rel=1e-4)
    assert absent.k["diphenyl"] < 0.01


@pytest.mark.parametrize("trace", [0, 1e-12, 1e-8, 1e-5])
def test_a_nearly_pure_liquid_boils_at_its_boiling_point(fluid, trace):
    z = fractions(0, 0, 1, trace, trace)
    liquid, vapor = (fluid.one_phase(z, 353.2, 101325, phase).enthalpy_j_mol for phase in (False, True))
    state = with_enthalpy(fluid, z, 101325, 0.7 * liquid + 0.3 * vapor, 300)
    assert state.temperature_k == pytest.approx(353.2, abs=0.7)
    assert state.vapor_fraction == pytest.approx(0.3, abs=0.005)
    assert vapor - liquid == pytest.approx(30_720, rel=0.01)


def test_the_bubble_point_of_a_flash_liquid_with_hydrogen_is_the_flash_temperature(fluid):
    drum = fluid.at(fractions(*FEED.values()), kelvin(100), 465 * PSI)
    assert saturated(fluid, drum.x, 465 * PSI, vapor=False).temperature_k == pytest.approx(kelvin(100), abs=0.05)
    assert saturated(fluid, drum.y, 465 * PSI, vapor=True).temperature_k == pytest.approx(kelvin(100), abs=0.05)


def test_a_gas_has_a_dew_point_but_that_is_never_given_as_its_bubble_point(fluid):
    z = fractions(1.48202, 11.0634, 0.80054, 0, 0)
    assert saturated(fluid, z, 150 * PSI, vapor=True).temperature_k == pytest.approx(kelvin(141.9678), abs=0.05)
    with pytest.raises(ValueError, match="no bubble point"):
        saturated(fluid, z, 150 * PSI, vapor=False)


@pytest.mark.parametrize("vapor", [True, False])
def test_nothing_boils_above_its_critical_pressure(fluid, vapor):
    with pytest.raises(ValueError, match="critical pressure"):
        saturated(fluid, fractions(0, 0, 1, 0, 0), 6e6, vapor)


@pytest.mark.parametrize("bar", [0.1, 5, 30])
def test_saturation_agrees_with_the_flash(fluid, bar):
    z = fractions(0, 0, 5, 4, 1)
    for vapor, inward in [(True, -0.05), (False, 0.05)]:
        edge = saturated(fluid, z, bar * 1e5, vapor).temperature_k
        assert 0 < fluid.at(z, edge + inward, bar * 1e5).vapor_fraction < 1
        assert fluid.at(z, edge - inward, bar * 1e5).vapor_fraction == vapor


def test_isentropic_compression_of_a_monatomic_gas():
    argon, z = Fluid(["argon"]), np.ones(1)
    end = with_entropy(argon, z, 3000, argon.at(z, 300, 1000).entropy_j_mol_k, 300)
    assert end.temperature_k == pytest.approx(300 * 3**0.4, rel=1e-4)


def test_heat_capacities_hold_at_reactor_temperatures(fluid):
    # Methane from 298 to 1000 K takes 38.2 to 38.7 kJ/mol in the JANAF and later tables.
    z = fractions(0, 1, 0, 0, 0)
    assert fluid.at(z, 1000, 100).enthalpy_j_mol - fluid.at(z, 298.15, 100).enthalpy_j_mol == pytest.approx(
        38_450, abs=300
    )


@pytest.mark.parametrize("methane", [0, 1])
def test_a_second_liquid_is_not_passed_off_as_vapour(methane):
    with pytest.warns(RangeWarning, match="two liquids"):
        split = properties.flash({"water": 1, "decane": 1, "methane": methane}, 300, 1e5)
    # Water's vapour pressure is 3.5 % of the total, and a little methane dissolves.
    assert split.vapor_fraction == pytest.approx(methane / 3 / 0.965, abs=0.007)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (({"benzine x": 1}, 300, 1e5), "did you mean 'benzene'"),
        (({"benzene": -1}, 300, 1e5), "the flow of benzene"),
        (({"benzene": 0}, 300, 1e5), "empty"),
        (({}, 300, 1e5), "at least one chemical"),
        (({"benzene": 1}, -5, 1e5), "temperature_k"),
        (({"benzene": 1}, 300, float("nan")), "pressure_pa"),
        (({"benzene": 1}, 300, 1e5, "vdw"), "unknown equation of state"),
        (({"diphenyl": 1, "biphenyl": 1}, 300, 1e5), "the same chemical"),
    ],
)
def test_bad_input(arguments, message):
    with pytest.raises(ValueError, match=message):
        properties.flash(*arguments)
