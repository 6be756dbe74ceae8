import numpy as np
import pytest
from pytest import approx

from douglas_kit.shortcuts.flash import isothermal
from douglas_kit.shortcuts.linear_balances import Loop, balance, meet_constraints, reactor_feed, returned_fraction

S = 0.9694
HDA = Loop(
    k={"H2": 99.07, "CH4": 20.0, "benzene": 0.0104, "toluene": 0.00363, "diphenyl": 8e-6},
    limiting="toluene",
    conversion=0.75,
    yields={"H2": -(1 + S) / 2, "CH4": 1, "benzene": S, "diphenyl": (1 - S) / 2},
    overheads={
        "stabilizer": [1, 0.995, 0.003, 0, 0],
        "product": [1, 1, 0.995, 0.001, 0],
        "recycle": [1, 1, 1, 0.995, 0.005],
    },
)
TARGETS = {
    "product": "benzene", "column": "product", "production": 265, "excess": "H2",
    "relative_to": ["benzene", "toluene", "diphenyl"], "ratio": 5,
}  # fmt: skip


def flows(result, stream):
    return np.array(list(result.streams[stream].values()))


def test_toluene_and_benzene_loops():
    returned = returned_fraction(flash_vapor=0.0396, purge=0.128, liquid_losses=[0, 0.001, 0.005])
    toluene = reactor_feed(fresh=273.4, returned=returned, conversion=0.75)
    returned = returned_fraction(flash_vapor=29.6 / 265, purge=0.128, liquid_losses=[0.003, 0.995])
    assert (toluene, reactor_feed(fresh=0, returned=returned, made=0.75 * S * toluene)) == approx(
        (363.223, 29.9398), 1e-5
    )


def test_hda_with_both_constraints():
    result = meet_constraints(HDA, makeup={"H2": 0.95 * 492.5, "CH4": 0.05 * 492.5}, **TARGETS)
    assert (result.streams["fresh"]["toluene"], result.purge_fraction) == approx((278.899, 0.111412), rel=1e-5)
    assert flows(result, "reactor inlet") == approx([2004.78, 2349.06, 30.3422, 370.592, 0.0217264], rel=1e-5)
    assert flows(result, "product overhead") == approx([0, 0.0556496, 265, 0.0888575, 0], rel=1e-5)


def test_atoms_close_and_the_flash_is_in_equilibrium():
    random = np.random.default_rng(7)
    atoms = np.array([[0, 1, 6, 7, 12], [2, 4, 6, 8, 10]])
    for _ in range(20):
        fresh = {"H2": random.uniform(350, 900), "CH4": random.uniform(0, 50), "toluene": random.uniform(100, 300)}
        result = balance(HDA, fresh=fresh, purge_fraction=random.uniform(0.05, 0.9))
        out = sum(flows(result, name) for name in ["purge", "stabilizer overhead", "product overhead", "heavies"])
        assert atoms @ out == approx(atoms @ flows(result, "fresh"))
        assert flows(result, "flash vapor") == approx(
            isothermal(flows(result, "reactor outlet"), [*HDA.k.values()]).vapor
        )


def test_impossible_loops():
    with pytest.raises(ValueError, match="more H2 than is fed"):
        balance(HDA, fresh={"H2": 100, "toluene": 273}, purge_fraction=0.1)
    with pytest.raises(ValueError, match="no purge gives|more H2"):
        meet_constraints(HDA, makeup={"H2": 200}, **TARGETS)
    with pytest.raises(ValueError, match="unknown component 'hydrogen'"):
        balance(HDA, fresh={"hydrogen": 500}, purge_fraction=0.1)
    with pytest.raises(ValueError, match="builds up"):
        reactor_feed(fresh=1, returned=1)
