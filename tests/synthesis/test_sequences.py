import math

import numpy as np
import pytest
from pytest import approx

from douglas_kit.synthesis import columns, sequences
from douglas_kit.synthesis.sequence_search import HEURISTICS, branch_and_bound, by_heuristic, try_heuristics
from douglas_kit.synthesis.sequences import Split, all_sequences, all_splits, count, rank, read_sequence

ALCOHOLS = [4.3, 4, 3, 2, 1], [1, 0.5, 1, 7, 10]
# Biegler's Table 11.6, in the order of all_sequences: marginal vapour, and Underwood's.
MARGINAL = [32.2949, 27.6283, 20.2949, 24.4283, 16.4283, 25.375, 20.7083, 12.9976, 15.7639, 22.7894, 14.7894, 19.044,
            10.6666, 13.4329]  # fmt: skip
UNDERWOOD = [86.8557, 83.3557, 77.5919, 80.6601, 74.6601, 82.2997, 78.7997, 73.2653, 75.2211, 79.7932, 73.7932, 77.4119,
             71.4758, 73.4316]  # fmt: skip


def test_counts():
    assert (
        [len(set(all_sequences(n))) for n in range(2, 8)] == [count(n) for n in range(2, 8)] == [1, 2, 5, 14, 42, 132]
    )
    assert [count(10, methods) for methods in (1, 2, 3)] == [4862, 2_489_344, 95_698_746]
    assert len(all_splits(5)) == 20


@pytest.mark.parametrize(("method", "expected"), [("marginal", MARGINAL), ("underwood", UNDERWOOD)])
def test_bieglers_fourteen_sequences(method, expected):
    ranked = rank(*ALCOHOLS, method=method)
    vapor = {each.splits: each.vapor for each in ranked}
    assert [vapor[splits] for splits in all_sequences(5)] == approx(expected, rel=1e-5)
    assert [each.vapor for each in ranked] == approx(sorted(expected), rel=1e-5)


def test_bieglers_marginal_flows():
    found = {repr(split): sequences.marginal_vapor(*ALCOHOLS, split) for split in all_splits(5)}
    expected = {"A/BCDE": 12.2949, "AB/CDE": 18.7083, "BC/DE": 8, "BCD/E": 2.8, "AB/C": 5.375, "A/B": 0}
    assert {name: found[name] for name in expected} == approx(expected, rel=1e-5)
    assert [each.vapor for each in rank([5.51, 2.32, 1], [2, 3, 5], "marginal")] == approx([1.71527, 2.86234], 1e-5)


def test_searches_agree_with_enumeration():
    random = np.random.default_rng(8)
    for _ in range(40):
        n = int(random.integers(2, 8))
        costs = {split: float(random.integers(0, 20)) if random.random() < 0.9 else math.inf for split in all_splits(n)}
        mixture = list(range(n, 0, -1)), [1] * n
        totals = sorted(total for each in all_sequences(n) if (total := sum(map(costs.get, each))) < math.inf)
        ranked = rank(*mixture, costs.get, top=25)
        assert [each.score for each in ranked] == totals[:25]
        assert len({each.splits for each in ranked}) == len(ranked)
        if totals:
            search = branch_and_bound(*mixture, costs.get)
            assert search.score == sum(map(costs.get, search.splits)) == totals[0]
            assert search.splits in set(all_sequences(n))


def test_bieglers_search_tree():
    first, second, *rest = branch_and_bound(*ALCOHOLS).tree
    assert [(repr(b.split), b.outcome) for b in (first, second)] == [("ABCD/E", "opened"), ("ABC/DE", "opened")]
    assert {branch.outcome for branch in [*rest, *second.children, *first.children[1:]]} == {"pruned"}
    assert [branch.total for branch in first.children[:2]] == approx([4.3 + 3.7, 13.4], abs=0.1)


def test_heuristics():
    alpha, feed = [12, 10, 3, 2, 1], [1, 1, 6, 1, 8]
    firsts = [repr(by_heuristic(alpha, feed, rule)[0]) for rule in HEURISTICS]
    assert firsts == ["A/BCDE", "ABCD/E", "AB/CDE", "ABC/DE", "AB/CDE"]
    assert by_heuristic(*ALCOHOLS, "easiest first") == rank(*ALCOHOLS, "marginal")[2].splits
    cards = try_heuristics(trials=60)
    assert max(cards, key=lambda rule: cards[rule].finds_best) == "marginal vapour"


def test_twenty_components():
    alpha, feed = [1.3**-i for i in range(20)], [1 + i % 3 for i in range(20)]
    best = rank(alpha, feed, top=3)
    vapor = sequences.column_scores(alpha, feed)
    assert len(best[0].splits) == 19
    assert all(best[0].vapor <= sum(map(vapor, by_heuristic(alpha, feed, rule))) for rule in HEURISTICS)
    with pytest.raises(ValueError, match="1,767,263,190 sequences"):
        rank(alpha, feed)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1, 2], [1, 1]), "must fall"),
        (([2, 2, 1], [1, 1, 1]), "volatility of 1"),
        (([2, 1], [1, 0]), "feed"),
        (([2, 1], [1, 1, 1]), "entries"),
        (([2, 1], [1, 1], "cheap"), "unknown method"),
        (([2, 1], [1, 1], "marginal", 0), "top"),
    ],
)
def test_impossible_rankings(arguments, message):
    with pytest.raises(ValueError, match=message):
        rank(*arguments)


def test_reading_a_sequence():
    for splits in all_sequences(5):
        assert read_sequence(", then ".join(map(repr, splits[::-1])).lower(), 5) == splits
    assert Split(0, 1, 3).label(["benzene", "toluene", "xylene"]) == "benzene/toluene+xylene"
    for text, message in [("A/BC", "stream BC"), ("AC/B", "not a column"), ("A/BC B/C A/B", "no stream feeds")]:
        with pytest.raises(ValueError, match=message):
            read_sequence(text, 3)


def test_a_real_column_matches_the_hda_benzene_column():
    design = columns.design({"benzene": 265, "toluene": 91, "diphenyl": 4}, "benzene", "toluene")
    # Douglas, Appendix B: 177 °F, 231 °F with no diphenyl, alpha = 2.5, and 551 lbmol/h of vapour.
    assert (design.top_f, design.bottom_f) == approx((177, 231), abs=2.5)
    assert (design.alpha, design.column.vapor) == approx((2.5, 551), rel=0.02)


def test_pressure_and_steam_follow_the_chemicals():
    design = columns.design({"propane": 200, "butane": 200}, "propane", "butane")
    assert (design.top_f, design.pressure_psia, design.steam_psia) == approx((115, 227, 39.7), rel=0.005)
    with pytest.raises(ValueError, match="no pressure condenses methane"):
        columns.design({"methane": 1, "butane": 1}, "methane", "butane")
    with pytest.raises(ValueError, match="out of order"):
        columns.design({"benzene": 1, "toluene": 1}, "toluene", "benzene")


def test_ranking_by_cost_adds_up_the_columns():
    feed = {"hexane": 150, "heptane": 100, "octane": 100}
    direct = (
        columns.design(feed, "hexane", "heptane"),
        columns.design({"heptane": 100, "octane": 100}, "heptane", "octane"),
    )
    best, other = columns.rank_by_cost(feed)
    assert best.label == "A/BC B/C"
    assert other.score > best.score == approx(sum(each.total_usd_yr for each in direct))
    with pytest.raises(ValueError, match="least: hexane, octane"):
        columns.rank_by_cost({"octane": 1, "hexane": 1})


def test_bieglers_exercise_5():
    mixture = [3.00417, 2.52211, 1.0], [50, 100, 30]
    assert [each.vapor for each in rank(*mixture, "marginal")] == approx([17.0151, 120.833], rel=5e-5)
    direct, indirect = rank(*mixture)
    assert [*indirect.scores, *direct.scores] == approx([258.899, 834.798, 845.168, 185.408], rel=5e-5)
