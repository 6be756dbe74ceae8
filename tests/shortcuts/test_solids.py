import numpy as np
import pytest

from douglas_kit.derivations import solids as derived
from douglas_kit.shortcuts.solids import crystallizer


def test_the_balances_close_and_match_the_derivation():
    w_s, w_i, c_s, c_i = np.random.default_rng(13).uniform([0.15, 0.001, 0.3, 0.05], [0.25, 0.01, 0.5, 0.2], (8, 4)).T
    found = crystallizer(product=50, solute=w_s, impurity=w_i, solubility=c_s, liquor_impurity=c_i)
    assert found.feed == pytest.approx(50 + found.purge + found.evaporation)
    assert found.feed * w_s == pytest.approx(50 + found.solute_lost)
    work, names = derived.crystallizer(), ("P", "w_s", "w_i", "c_s", "c_i")
    assert work.function(*names, of="feed")(50, w_s, w_i, c_s, c_i) == pytest.approx(found.feed)
    assert work.function(*names)(50, w_s, w_i, c_s, c_i) == pytest.approx(found.evaporation)


def test_a_liquor_kept_too_clean_yields_nothing():
    with pytest.raises(ValueError, match="all the solute"):
        crystallizer(product=1, solute=0.2, impurity=0.01, solubility=0.4, liquor_impurity=0.015)
