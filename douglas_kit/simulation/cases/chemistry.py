"""The rate laws of Luyben's case studies. The reactions, lost from the scan, are restored from the rate terms.

In packed tubes a rate per m³ acts on the gas in the voids only; the book does not say so, but its results need it.
"""

import math

from douglas_kit._constants import GAS_CONSTANT, J_MOL_PER_BTU_LBMOL
from douglas_kit.simulation.kinetics import Chemistry, Local, PowerLaw, Reaction

__all__ = [
    "ACETONE", "BUTYL_ACETATE", "CARBONYLATION", "CARBONYLATION_AS_PRINTED", "CUMENE", "DIMETHYL_ETHER", "ETHYLBENZENE",
    "ISOPROPYLAMINE", "METHANOL", "MMH", "STYRENE",
]  # fmt: skip

_KJ_PER_KCAL = 4.184
PDIB, DEB = "1,4-diisopropylbenzene", "1,4-diethylbenzene"
CO, CO2, DME = "carbon monoxide", "carbon dioxide", "dimethyl ether"
IPA, MIPA, DIPA = "isopropanol", "isopropylamine", "diisopropylamine"


def _second_order(first: str, second: str, products: dict[str, float], k0: float, activation: float) -> Reaction:
    return Reaction({first: -1, second: -1, **products}, PowerLaw(k0, activation, {first: 1, second: 1}))


# Table 6.1
ACETONE = Chemistry(
    [
        Reaction(
            {IPA: -1, "acetone": 1, "hydrogen": 1},
            PowerLaw(22e6, 72_380, {IPA: 1}),
            PowerLaw(1000, 9480, {"acetone": 1, "hydrogen": 1}),
        )
    ],
    void_fraction=0.5,
)

# Table 8.1, with both factors 1000 times those printed: Table 8.2 needs that much.
BUTYL_ACETATE = Chemistry(
    [
        Reaction(
            {"methyl acetate": -1, "1-butanol": -1, "methanol": 1, "butyl acetate": 1},
            PowerLaw(7e9, 71_960, {"methyl acetate": 1, "1-butanol": 1}),
            PowerLaw(9.467e9, 72_670, {"methanol": 1, "butyl acetate": 1}),
        )
    ],
    liquid=True,
)

# Table 9.1
CUMENE = Chemistry(
    [
        _second_order("propylene", "benzene", {"cumene": 1}, 2.8e7, 104_174),
        _second_order("propylene", "cumene", {PDIB: 1}, 2.32e9, 146_742),
    ],
    void_fraction=0.5,
)

# Table 10.1. The volume of dissolved ethylene is the kit's assumption.
ETHYLBENZENE = Chemistry(
    [
        _second_order("ethylene", "benzene", {"ethylbenzene": 1}, 1.528e6, 17_000 * _KJ_PER_KCAL),
        _second_order("ethylene", "ethylbenzene", {DEB: 1}, 2.778e7, 20_000 * _KJ_PER_KCAL),
        _second_order(DEB, "benzene", {"ethylbenzene": 2}, 1000, 15_000 * _KJ_PER_KCAL),
    ],
    liquid=True,
    liquid_m3_kmol={"ethylene": 0.07},
)


def _inhibition(at: Local) -> float:
    return 1 + math.exp(8.1471087) * at.p("water") / at.p("hydrogen")


def _methanol_synthesis(at: Local) -> float:
    hot, hydrogen = at.temperature_k, at.p("hydrogen")
    reverse = math.exp(24.388981 - 7059.7258 / hot) * at.p("methanol") * at.p("water") / hydrogen**2
    drive = 1e-10 * at.p(CO2) * hydrogen - reverse
    return 1.07e-3 * math.exp(36_696 / (GAS_CONSTANT * hot)) * drive / _inhibition(at) ** 3


def _reverse_shift(at: Local) -> float:
    hot = at.temperature_k
    drive = 1e-5 * at.p(CO2) - math.exp(-16.184871 + 4773.2589 / hot) * at.p(CO) * at.p("water") / at.p("hydrogen")
    return 1.22e9 * math.exp(-94_765 / (GAS_CONSTANT * hot)) * drive / _inhibition(at)


# Table 11.1
METHANOL = Chemistry(
    [
        Reaction({CO2: -1, "hydrogen": -3, "methanol": 1, "water": 1}, _methanol_synthesis),
        Reaction({CO2: -1, "hydrogen": -1, CO: 1, "water": 1}, _reverse_shift),
    ],
    catalyst_kg_m3=1000,
)

# Table 12.1. MH is 2-methyl-1-heptene, MMH its methyl ether and MHOH its alcohol. The loading follows from Table 12.3.
MMH = Chemistry(
    [
        Reaction(
            {"methanol": -1, "MH": -1, "MMH": 1},
            PowerLaw(6.7e7, 90_000, {"methanol": 1, "MH": 1}, "x"),
            PowerLaw(2.1e-6, 900, {"MMH": 1}, "x"),
        ),
        Reaction({"methanol": -2, "MH": -1, DME: 1, "MHOH": 1}, PowerLaw(1.3e9, 105_900, {"methanol": 2}, "x")),
    ],
    liquid=True,
    catalyst_kg_m3=1000,
)


def _dehydration(at: Local) -> float:
    hot, methanol = at.temperature_k, at.p("methanol")
    equilibrium = math.exp(-2.8086 + 3061 / hot)
    return math.exp(-8 - 9680 / hot) * (methanol - at.p(DME) * at.p("water") / (methanol * equilibrium))


# Eqs. 13.2 and 13.3. The rate counts methanol, and two of them make one ether.
DIMETHYL_ETHER = Chemistry([Reaction({"methanol": -1, DME: 0.5, "water": 0.5}, _dehydration)], catalyst_kg_m3=1500)


def _carbonylation(activation_kcal_kmol: float) -> Chemistry:
    def rate(at: Local) -> float:
        warming = activation_kcal_kmol * _KJ_PER_KCAL / GAS_CONSTANT * (1 / 473.15 - 1 / at.temperature_k)
        return 1.7e-12 * math.exp(warming) * at.p(CO) * at.p(DME) / (1 + at.p(DME))

    return Chemistry([Reaction({DME: -1, CO: -1, "methyl acetate": 1}, rate)], catalyst_kg_m3=1500)


# Eq. 13.6 has an activation energy of 16,630 cal/mol. Table 13.1 has 1663, and the book's design follows the table.
CARBONYLATION = _carbonylation(16_630)
CARBONYLATION_AS_PRINTED = _carbonylation(1663)

# Table 14.1
ISOPROPYLAMINE = Chemistry(
    [
        _second_order(IPA, "ammonia", {MIPA: 1, "water": 1}, 2.533e13, 54_000 * J_MOL_PER_BTU_LBMOL),
        _second_order(IPA, MIPA, {DIPA: 1, "water": 1}, 1.086e16, 67_500 * J_MOL_PER_BTU_LBMOL),
        Reaction(
            {DIPA: -1, "ammonia": -1, MIPA: 2},
            PowerLaw(8.53e15, 67_500 * J_MOL_PER_BTU_LBMOL, {DIPA: 1, "ammonia": 1}),
            PowerLaw(8.53e15, 67_500 * J_MOL_PER_BTU_LBMOL, {MIPA: 2}),
        ),
    ],
    void_fraction=0.5,
)

# Table 15.1, without its three reactions of steam, which are printed inconsistently. The void fraction is unverified.
STYRENE = Chemistry(
    [
        Reaction(
            {"ethylbenzene": -1, "styrene": 1, "hydrogen": 1},
            PowerLaw(0.044, 90_981, {"ethylbenzene": 1}, "p"),
            PowerLaw(6e-8, 61_127, {"styrene": 1, "hydrogen": 1}, "p"),
        ),
        Reaction(
            {"ethylbenzene": -1, "benzene": 1, "ethylene": 1}, PowerLaw(27_100, 207_989, {"ethylbenzene": 1}, "p")
        ),
        Reaction(
            {"ethylbenzene": -1, "hydrogen": -1, "toluene": 1, "methane": 1},
            PowerLaw(6.484e-7, 91_515, {"ethylbenzene": 1, "hydrogen": 1}, "p"),
        ),
    ],
    void_fraction=0.445,
)
