import pytest
from pytest import approx

from douglas_kit.shortcuts.uncertainty import compare, monte_carlo, sensitivity


def test_bourkes_pay_off_matrix():
    result = compare({"D1": [2, 1.5], "D2": [0, 3], "D3": [1.5, 1]})
    assert list(result.expected.values()) == approx([1.75, 1.5, 1.25])
    assert list(result.largest_regret.values()) == approx([1.5, 2, 2])
    assert result.dominated == ("D3",)
    assert result.choices == {"expectation": ("D1",), "maximin": ("D1",), "maximax": ("D2",), "minimax regret": ("D1",)}


@pytest.mark.parametrize(("outcome", "regrets"), [([2, 0, 1.5], [0, 2, 0.5]), ([1.5, 3, 1], [1.5, 0, 2])])
def test_each_column_of_bourkes_regret_matrix(outcome, regrets):
    result = compare({name: [value] for name, value in zip(["D1", "D2", "D3"], outcome, strict=True)})
    assert list(result.largest_regret.values()) == approx(regrets)


def test_weighted_objectives():
    assert compare({"a": [0.8, 0.4], "b": [0.2, 0.6]}, [0.3, 0.7]).expected == approx({"a": 0.52, "b": 0.48})


def test_ties_are_all_reported_and_equal_rows_do_not_dominate():
    result = compare({"a": [0.1, 0.2], "b": [0.3, 0], "c": [0.3, 0]})
    assert (result.choices["expectation"], result.dominated) == (("a", "b", "c"), ())


def test_sensitivity_moves_one_input_at_a_time():
    swings = sensitivity(lambda a, b: a * b, {"a": (1, 2, 3), "b": (0, 10, 30)})
    assert list(swings.items()) == [("b", (0, 60)), ("a", (10, 30))]


def test_monte_carlo_is_repeatable_triangular_and_independent():
    def run(seed):
        ranges = {"a": (0, 0, 3), "b": (0, 3, 3), "c": (5, 5, 5)}
        return monte_carlo(lambda a, b, c: a + b + c, ranges, seed=seed, samples=20_000)

    assert (run(1) == run(1)).all() and (run(1) != run(2)).any()
    assert (run(1).mean(), run(1).var()) == approx((1 + 2 + 5, 0.5 + 0.5), abs=0.03)


def test_errors():
    with pytest.raises(ValueError, match="sum to 1"):
        compare({"a": [1, 2]}, [0.5, 0.6])
    with pytest.raises(ValueError, match="one pay-off for each outcome"):
        compare({"a": [1, 2], "b": [1]})
    with pytest.raises(ValueError, match="lowest, likeliest, highest"):
        sensitivity(lambda a: a, {"a": (3, 2, 1)})
