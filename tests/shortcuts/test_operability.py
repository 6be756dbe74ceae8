import numpy as np
import pytest

from douglas_kit.derivations.operability import relative_gain
from douglas_kit.shortcuts.operability import relative_gains


def test_two_loops_match_the_derivation():
    derived = relative_gain().function("g_11", "g_12", "g_21", "g_22")
    for gains in np.random.default_rng(13).normal(size=(8, 2, 2)):
        assert relative_gains(gains=gains)[0, 0] == pytest.approx(derived(*gains.ravel()))


def test_rows_and_columns_add_to_one_in_any_units():
    gains = np.random.default_rng(3).normal(size=(3, 3))
    array = relative_gains(gains=gains)
    assert [*array.sum(axis=0), *array.sum(axis=1)] == pytest.approx([1] * 6)
    assert relative_gains(gains=gains * [1e-9, 1, 1e9]) == pytest.approx(array)


@pytest.mark.parametrize(
    ("gains", "message"), [([[1, 2], [2, 4]], "singular"), ([[1, 2]], "square"), ([[0, 0], [1, 1]], "singular")]
)
def test_bad_gains(gains, message):
    with pytest.raises(ValueError, match=message):
        relative_gains(gains=gains)
