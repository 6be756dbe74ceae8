"""What Luyben's printed rate laws and columns imply, against a separate recomputation."""

import math

import pytest
from pytest import approx

from douglas_kit.properties import component
from douglas_kit.shortcuts import distillation
from douglas_kit.simulation.cases import chemistry
from douglas_kit.simulation.cases.chemistry import DEB, DIPA, IPA, MIPA
from douglas_kit.simulation.kinetic_reactors import stirred_tank
from douglas_kit.simulation.kinetics import Chemistry, PowerLaw, Reaction


def test_the_printed_alkylation_rate_is_700_times_too_slow():
    kmol_m3 = {"isobutane": 8.0, "butene": 0.00300563, "octane": 0.2728871}
    laws = [("isobutane", 1.663e6, 15_356), ("isobutane", 1.663e9, 15_556), ("octane", 4.158e12, 19_444)]
    reactions = [
        Reaction({"butene": -1, partner: -1, "alkylate": 1}, PowerLaw(k0, 4.184 * kcal, {"butene": 1, partner: 1}))
        for partner, k0, kcal in laws
    ]
    liquid = Chemistry(reactions, liquid=True, liquid_m3_kmol=dict.fromkeys(kmol_m3, 1 / sum(kmol_m3.values())))
    printed, restored, side = (rate * 500 * 0.3048**3 / 0.45359237 for rate in liquid.rates(kmol_m3, 295.5389))
    assert [printed, restored, side] == approx([0.01981949, 14.09926, 1.603165], rel=1e-4)  # lbmol/h in 500 ft³
    assert restored + side == approx(16.85867, rel=0.07)  # the butene that the last tank must convert


@pytest.mark.parametrize(("atm", "conversion"), [(2, 0.8893257), (5, 0.777924), (10, 0.6615116), (15, 0.5865082)])
def test_the_equilibrium_that_the_acetone_kinetics_imply(atm, conversion):
    """The book's own figures, from free energies, are higher: 0.971, 0.933, 0.878 and 0.832."""
    feed = {IPA: 1, "water": 0.4970804}
    endless = stirred_tank(chemistry.ACETONE, feed, volume_m3=1000, temperature_k=623, pressure_pa=atm * 101_325)
    assert endless.conversion(IPA) == approx(conversion, rel=1e-4)


def test_the_printed_butyl_acetate_rates_convert_too_little():
    feed = {"methyl acetate": 169.568, "1-butanol": 167.94, "methanol": 101.632, "butyl acetate": 12.06}
    # Rates a thousand times smaller act as a tank a thousand times smaller.
    tanks = [stirred_tank(chemistry.BUTYL_ACETATE, feed, volume_m3=size, temperature_k=350) for size in (0.004, 4)]
    assert [tank.conversion("methyl acetate") for tank in tanks] == approx([0.1320831, 0.3467472], rel=1e-3)


@pytest.mark.parametrize(
    ("feed", "light", "overhead", "ends_k", "q", "recomputed"),
    [
        (
            {"benzene": 968.7, "ethylbenzene": 631.5, DEB: 282.2},
            0,
            (968.385, 0.969),
            (316, 392),
            0.5013493,
            (6.225829, 7.93395, 0.540874),
        ),
        (
            {"toluene": 25.2, "ethylbenzene": 79.03, "styrene": 116.29},
            1,
            (78.74, 1.05),
            (330, 394),
            1,
            (1.379872, 31.9955, 4.770903),
        ),
        (
            {"propane": 33.89428, "isobutane": 603.6578, "butane": 48.1879, "2,2,4-trimethylpentane": 21.65271},
            1,
            (602.6889, 28.80315),
            (320, 338),
            1,
            (1.37049, 19.15491, 0.4515985),
        ),
        (
            {MIPA: 45.35929, DIPA: 18.27979, "water": 45.9036},
            0,
            (45.29579, 0.02267965),
            (325, 375),
            1,
            (5.296574, 7.954556, 0.3830505),
        ),
    ],
    ids=["benzene", "styrene", "deisobutanizer", "isopropylamine"],
)
def test_ideal_limits_of_the_books_multicomponent_columns(feed, light, overhead, ends_k, q, recomputed):
    pressures = [
        math.sqrt(math.prod(component(name).vapor_pressure_pa(end, extrapolate=True) for end in ends_k))
        for name in feed
    ]
    alpha, flows = [pressure / pressures[light + 1] for pressure in pressures], list(feed.values())
    recoveries = overhead[0] / flows[light], 1 - overhead[1] / flows[light + 1]
    design = distillation.column(alpha, flows, light, light + 1, *recoveries, q=q)
    assert [alpha[light], design.min_stages, design.min_reflux] == approx(recomputed, rel=1e-3)
