import numpy as np
import pytest

from douglas_kit.shortcuts import gas_loop

LOOP = {"feed_fraction": 0.95, "purge_fraction": 0.4}


def test_hda_matches_douglas_appendix_b():
    gas = gas_loop.purge(used_lbmol_h=269.184, made_lbmol_h=273.368, **LOOP)
    assert (gas.makeup_lbmol_h, gas.purge_lbmol_h) == pytest.approx((492.5, 496.7), abs=0.05)
    recycle = gas_loop.recycle_lbmol_h(inlet_lbmol_h=5 * 364.491, makeup_lbmol_h=gas.makeup_lbmol_h, **LOOP)
    assert recycle == pytest.approx(3386.52, rel=1e-5)


def test_cyclohexane_on_an_array():
    gas = gas_loop.purge(used_lbmol_h=300, made_lbmol_h=0, feed_fraction=0.98, purge_fraction=np.array([0.3, 0.5, 0.7]))
    assert gas.makeup_lbmol_h == pytest.approx([308.824, 312.5, 321.429], rel=1e-5)


def test_a_purge_as_rich_as_the_feed_is_refused():
    with pytest.raises(ValueError, match="purge_fraction must be below feed_fraction"):
        gas_loop.purge(used_lbmol_h=300, made_lbmol_h=0, feed_fraction=0.9, purge_fraction=0.9)


def test_a_negative_recycle_is_refused():
    with pytest.raises(ValueError, match="negative"):
        gas_loop.recycle_lbmol_h(inlet_lbmol_h=400, makeup_lbmol_h=500, **LOOP)
