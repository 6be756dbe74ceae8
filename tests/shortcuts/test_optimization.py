import math

import numpy as np
import pytest

from douglas_kit.shortcuts.optimization import proximity, proximity_penalty, rank_order, scale_cost, screen

# Douglas, Table 10.4-1, in millions of dollars a year: conversion, temperature, recovery, reflux.
TABLE = np.transpose([
    [2.8139, -0.331, 0.041, -0.078, -0.023, -0.006, -0.013, -0.119, 0.0687, 0.015, 0.001, 0.001, 0.0332],
    [0.0249, -0.0029, -0.0009, 0, 0, 0, 0.0001, 0.0002, 0.0006, 0.0001, 0, 0, 0.0003],
    [-7.6976, 0.9056, -0.0182, -0.0426, -0.0126, -0.0032, -0.0072, -0.0656, 2.6268, -0.0419, -0.0025, -0.004, -0.0909],
    [0, 0, 0, 0, 0, 0, 0, 0, -0.1166, 0.0347, 0.0021, 0.0033, 0.0754],
])  # fmt: skip


def test_table_10_4_2_follows_from_the_printed_gradients():
    assert rank_order(gradients=TABLE, span=[1, 60, 0.01, 0.3]) == pytest.approx([3.545, 1.807, 0.116, 0.069], rel=0.01)
    assert proximity(gradients=TABLE) == pytest.approx([0.678, 0.745, 0.386, 0.004], abs=0.003)


def test_the_hda_retrofit_of_table_11_2_2():
    conversion, purge = [-1134, -125, -311, 5577, -382], [-1156, -201, 7135]
    assert rank_order(gradients=conversion, span=0.1) == pytest.approx(752.9)
    assert proximity(gradients=conversion, signed=True) == pytest.approx(0.4814716)
    assert proximity(gradients=purge, signed=True) == pytest.approx(0.6804051)


def test_a_variable_that_moves_nothing_is_not_worth_optimizing():
    found = screen(lambda y: {"fixed": 3.0}, point={"y": 1}, spans={"y": 1})
    assert (found.rank_order, found.proximity) == ({"y": 0}, {"y": 0})


def test_screening_against_slopes_found_by_hand():
    found = screen(lambda x, y, z: {"a": x * x * z, "b": y / x}, point={"x": 1, "y": 8, "z": 1}, spans={"x": 2, "y": 3})
    assert found.gradients["x"] == pytest.approx({"a": 2, "b": -8})
    assert found.rank_order == pytest.approx({"x": 20, "y": 3})
    assert found.signed_proximity == pytest.approx({"x": -0.6, "y": 1})
    assert found.total == 9


def test_at_a_limit_the_difference_is_one_sided():
    def refuses(y):
        if y > 1:
            raise ValueError("too high")
        return {"a": 3 * y}

    assert screen(refuses, point={"y": 1}, spans={"y": 1}).gradients["y"]["a"] == pytest.approx(3)
    kinked = screen(lambda y: {"a": abs(y)}, point={"y": 0}, spans={"y": 1}, bounds={"y": (0, 1)})
    assert kinked.gradients["y"]["a"] == pytest.approx(1)


def test_the_penalty_matches_a_direct_calculation():
    p = screen(lambda y: {"a": 9 / y, "b": y}, point={"y": 5}, spans={"y": 1}).proximity["y"]
    assert proximity_penalty(proximity=p) == pytest.approx((9 / 5 + 5) / 6 - 1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: rank_order(gradients=[1], span=0), "span must be above 0"),
        (lambda: proximity(gradients=[1, math.nan]), "finite"),
        (lambda: proximity_penalty(proximity=1), "below 1"),
        (lambda: scale_cost(base_cost=1, size_ratio=-1, exponent=0.6), "size_ratio"),
        (lambda: screen(lambda y: {"a": y}, point={"y": 1}, spans={"x": 1}), "unknown variable 'x'"),
        (lambda: screen(lambda y: {"a": y}, point={"y": 1}, spans={"y": 1}, bounds={"y": (1, 1)}), "cannot move"),
    ],
)
def test_bad_input(call, message):
    with pytest.raises(ValueError, match=message):
        call()
