import numpy as np
import pytest
from pytest import approx

from douglas_kit.synthesis.networks import (
    Match,
    Network,
    audit,
    break_loop,
    design,
    judge,
    loops,
    network_cost,
    paths,
    pinch_design,
    relax,
    restore,
    search,
    shift,
)
from douglas_kit.synthesis.pinch import Utility, targets

BOOK = {"supply": [250, 200, 90, 130], "target": [120, 100, 150, 190], "cp": [1, 4, 3, 6], "names": list("1234")}
FOUND = targets(**BOOK, dt_min=10)
UNITS = [
    (None, "4", 70),
    ("1", "4", 50),
    ("1", "3", 60),
    ("2", "4", 240),
    ("2", "3", 120),
    ("1", None, 20),
    ("2", None, 40),
]
FIGURE_8_4_11 = Network(FOUND, [Match(*unit, name=f"{unit[0] or 'h'}-{unit[1] or 'c'}") for unit in UNITS])
SPLIT = {"supply": [200, 90, 90], "target": [100, 190, 190], "cp": [5, 3, 3]}


def random_table(seed):
    """By turns: round numbers full of ties; plain; CPs over six decades; the first two with segments."""
    rng, kind, rows = np.random.default_rng(seed), seed % 5, []
    for stream in range(rng.integers(1, 11)):
        count = rng.integers(2, 5) if kind > 2 else 2
        ends = np.sort(
            rng.choice(np.arange(-50.0, 150, 10), count, False) if kind in (0, 3) else rng.uniform(-50, 400, count)
        )
        if kind > 2 and rng.random() < 0.4:
            ends[1] = ends[0]
        sign = rng.choice([1, -1])
        for start, end in zip(ends[::-sign], ends[::-sign][1:], strict=False):
            cp = rng.integers(1, 4) if kind in (0, 3) else 10 ** rng.uniform(-2, 4) if kind == 2 else rng.uniform(1, 10)
            rows.append((f"S{stream}", start, end, sign * cp * (abs(start - end) or 50)))
    return dict(zip(("names", "supply", "target", "duty"), map(list, zip(*rows, strict=True)), strict=True), cp=None)


def check_by_hand(network, table, dt_min):
    """From the reported numbers alone: balances, approaches, and for plain streams Q = share CP dT."""
    for name in set(table["names"]):
        rows = [row for row, other in enumerate(table["names"]) if other == name]
        duty = sum(abs(table["duty"][row]) for row in rows)
        mine = [unit for unit in network.exchangers if name in (unit.hot, unit.cold)]
        assert sum(unit.duty for unit in mine) == approx(duty)
        span = abs(table["supply"][rows[0]] - table["target"][rows[0]])
        for unit in mine if len(rows) == 1 else []:
            hot = unit.hot == name
            change = (
                unit.hot_share * (unit.hot_in - unit.hot_out)
                if hot
                else unit.cold_share * (unit.cold_out - unit.cold_in)
            )
            assert change == approx(unit.duty * span / duty, abs=1e-7)
    for unit in network.exchangers:
        if unit.hot and unit.cold:
            assert min(unit.hot_in - unit.cold_out, unit.hot_out - unit.cold_in) >= dt_min - 1e-6


def test_temperatures_of_douglas_figure_8_4_11():
    ends = [(unit.hot_in, unit.hot_out, unit.cold_in, unit.cold_out) for unit in FIGURE_8_4_11.exchangers[1:5]]
    book = [(250, 200, 170, 178.3333), (200, 140, 130, 150), (200, 140, 130, 170), (140, 110, 90, 130)]
    assert np.array(ends) == approx(np.array(book))
    assert audit(FIGURE_8_4_11).minimum_energy


def test_the_design_is_the_books():
    network = design(FOUND)
    assert {(match.hot, match.cold, match.duty) for match in network.matches} == set(UNITS)
    assert sorted(unit for step in network.steps for unit in step.units) == sorted(network.names)


@pytest.mark.parametrize(
    ("table", "split"),
    [
        (SPLIT, "H1"),  # the hot CP is too large for either partner
        ({"supply": [200, 180, 90], "target": [100, 100, 190], "cp": [2, 3, 6]}, "C1"),  # too few cold streams
        ({"supply": [200, 90, 110], "target": [100, 190, 190], "cp": [6, 2, 3]}, "H1"),  # the mirror image
    ],
)
def test_streams_are_split_where_the_pinch_rules_demand_it(table, split):
    network = design(targets(**table, dt_min=10))
    assert audit(network).minimum_energy
    assert network.steps[0].reason.startswith(f"Split {split}")


@pytest.mark.parametrize("seed", range(150))
def test_random_tables_get_a_minimum_energy_network(seed):
    table, dt_min = random_table(seed), [10, 0, 20, 7.3][seed % 4]
    found = targets(**table, dt_min=dt_min)
    network = design(found)
    check_by_hand(network, table, dt_min)
    assert audit(network).minimum_energy
    assert (network.hot_utility, network.cold_utility) == approx((found.hot_utility, found.cold_utility), rel=1e-8)


@pytest.mark.parametrize("seed", range(40))
def test_the_last_resort_succeeds_by_itself(seed, monkeypatch):
    moves = search.moves
    monkeypatch.setattr(search, "moves", lambda left, cautious: moves(left, cautious=True))
    assert audit(pinch_design.design(targets(**random_table(seed), dt_min=10))).minimum_energy


@pytest.mark.parametrize("seed", range(15))
def test_the_order_of_the_rows_does_not_matter(seed):
    table = random_table(seed)
    backward = {key: column and column[::-1] for key, column in table.items()}
    one, other = (design(targets(**each, dt_min=10)).matches for each in (table, backward))
    assert [(match.hot, match.cold) for match in one] == [(match.hot, match.cold) for match in other]


def test_units_stay_near_the_target_and_progress_only_rises():
    units = target = 0
    for seed in range(6):
        rng, seen = np.random.default_rng(seed), []
        low, high = np.sort(rng.uniform(30, 400, (2, 14)), axis=0)
        found = targets([*high[:7], *low[7:]], [*low[:7], *high[7:]], rng.uniform(1, 10, 14), 10)
        units, target = units + design(found, seen.append).units, target + found.units
        assert seen == sorted(seen) and seen[-1] == 1
    assert units <= 1.2 * target


def test_audit_names_the_missed_target():
    report = audit(Network(FOUND, FIGURE_8_4_11.matches[:-1]))
    assert [fault.message for fault in report.faults] == [
        "2 leaves at 110, not at its target of 100: it needs 40 more cooling."
    ]


def test_audit_finds_a_cross_inside_a_condenser():
    found = targets([135, 100, 90], [100, 100, 120], None, 5, duty=[10, 90, 100], names=["gas", "gas", "water"])
    (fault,) = audit(Network(found, [Match("gas", "water", 100)])).faults
    assert "approach of -17 inside it" in fault.message


def test_audit_prices_each_breach():
    matches = [Match(None, "4", 360), Match("1", "3", 130), Match(None, "3", 50), Match("2", None, 400)]
    report = audit(Network(FOUND, matches))
    # E2 takes 110 from above the pinch and gives 60 there; E3 heats 3 from 90; E4 cools 2 from 200 to 140.
    assert {each.where: each.penalty for each in report.crossings} == approx({"E2": 50, "E3": 50, "E4": 240})
    assert report.valid and not report.minimum_energy and report.excess == 340


def test_mixing_across_the_pinch_is_a_breach():
    found = targets([200, 140], [100, 190], [2, 3], 10)
    # Half of H1 bypasses the cooler and is still at 200 when it meets the other half.
    report = audit(Network(found, [Match(None, "C1", 150), Match("H1", None, 200, hot_share=0.5)]))
    assert {each.where: each.penalty for each in report.crossings} == approx({"E2": 50, "H1": 50})


def test_a_threshold_problem_blames_the_needless_heater():
    found = targets([300, 100], [100, 200], [2, 1], 10)
    (crossing,) = audit(Network(found, [Match(None, "C1", 100), Match("H1", None, 400)])).crossings
    assert (crossing.where, crossing.penalty) == ("E1", 100)


def test_matches_in_series_on_one_branch():
    on_a = {"hot_share": 0.6, "hot_branch": "a"}
    matches = [Match("H1", "C1", 90, **on_a), Match("H1", "C2", 100, hot_share=0.4), Match("H1", None, 60, **on_a)]
    units = Network(targets(**SPLIT, dt_min=10), [*matches, Match("H1", None, 250)]).exchangers
    assert np.array([(unit.hot_in, unit.hot_out) for unit in units]) == approx(
        np.array([(200, 170), (200, 150), (170, 150), (150, 100)])
    )


def test_a_branch_cannot_condense_more_than_it_carries():
    found = targets([150], [150], None, 10, duty=[100])
    (fault,) = audit(Network(found, [Match("H1", None, 80, 0.5), Match("H1", None, 20, 0.5)])).faults
    assert fault.where == "E1"


def test_loops_and_paths_of_douglas_section_8_6():
    assert len(loops(FIGURE_8_4_11)) == 2
    broken = break_loop(FIGURE_8_4_11, ["1-c", "1-4", "2-4", "2-c"])
    (fault,) = audit(broken).faults
    assert fault.where == "1-3" and "-10 at its cold end" in fault.message
    path = ("h-4", "1-4", "1-3", "2-3", "2-c")
    assert path in paths(broken)
    restored = restore(broken, path)
    assert [match.duty for match in restored.matches] == approx([130, 10, 120, 220, 60, 120])
    final = break_loop(restored, *loops(restored))
    assert [match.duty for match in final.matches] == approx([130, 130, 230, 50, 120])
    assert min(unit.approach or 99 for unit in final.exchangers) == approx(12.5)
    with pytest.raises(ValueError, match="along this path"):
        restore(broken, ["h-4", "2-4", "2-c"])


@pytest.mark.parametrize(
    ("units", "load", "cause"), [(["1-4", "2-3"], 5, "not a loop"), (["h-4", "2-4", "2-c"], 300, "negative")]
)
def test_a_false_shift_is_refused(units, load, cause):
    with pytest.raises(ValueError, match=cause):
        shift(FIGURE_8_4_11, units, load)


@pytest.mark.parametrize("seed", range(40))
def test_relaxed_networks_are_valid_and_their_penalties_add_up(seed):
    table = random_table(seed)
    found = targets(**table, dt_min=10)
    series = relax(design(found))
    for before, network in zip(series, series[1:], strict=False):
        check_by_hand(network, table, 10)
        report = audit(network)
        assert network.units < before.units
        for pinch in found.pinches or [None]:
            penalties = sum(each.penalty for each in report.crossings if each.pinch == pinch)
            assert penalties == approx(report.excess, abs=1e-6 * max(map(abs, table["duty"])))


def test_cost_of_the_books_network():
    utilities = [Utility("high", "hot", 300, price=3, film=0.1), Utility("tepid", "hot", 195, price=1, film=0.1)]
    cost = network_cost(
        FIGURE_8_4_11,
        film=0.1,
        utilities=[*utilities, Utility("water", "cold", 70, film=0.1)],
        exchanger_cost=lambda area: 10,
    )
    heater_and_coolers = 20 * (6 * np.log(121.6667 / 110) + np.log(70 / 50) + 4 * np.log(40 / 30))
    assert cost.area == approx(499.2 + heater_and_coolers, abs=0.05)
    assert cost.total == approx(3 * 70 + 7 * 10)


def split_design(share, **more):
    branches = [("C1", share), ("C2", 1 - share)]
    heaters = [{"hot": None, "cold": cold, "duty": 300 - 500 * part} for cold, part in branches if part < 0.6]
    return heaters + [
        {"hot": "H1", "cold": cold, "duty": 500 * part, "hot_share": part} | more for cold, part in branches
    ]


@pytest.mark.parametrize("share", [0.42, 0.5, 0.6])
def test_any_network_that_reaches_the_goal_is_right(share):
    assert judge(split_design(share), table=SPLIT, dt_min=10)[0]


@pytest.mark.parametrize(
    ("matches", "cause"),
    [
        (split_design(0.5, hot_share=1), "E4 (H1 to C2) has an approach of -23.33 at its hot end"),
        (split_design(0.5, hot_share=0.7), "add up to 1.4"),
        ([{"cold": "C1", "duty": 300}, {"cold": "C2", "duty": 300}, {"hot": "H1", "duty": 500}], "E3 gives H1 500"),
        (split_design(0.5), "with 4 units; 3 are allowed"),
    ],
)
def test_a_wrong_network_is_told_why(matches, cause):
    right, message = judge(matches, table=SPLIT, dt_min=10, max_units=3)
    assert not right and cause in message


@pytest.mark.parametrize(
    "matches",
    [
        "E1",
        [3],
        [{}],
        [{"hot": "C1", "duty": 1}],
        [{"hot": ["H1"], "duty": 1}],
        [{"hot": "H1", "duty": "1"}],
        [{"hot": "H1", "duty": -1}],
        [{"hot": "H1", "duty": 1, "hot_share": 40}],
        [{"hot": "H1", "duty": 1, "name": [1]}],
    ],
)
def test_what_is_no_network_is_refused(matches):
    with pytest.raises(ValueError):
        judge(matches, table=SPLIT, dt_min=10)
