import json
from itertools import combinations

import numpy as np
import pytest

from douglas_kit.synthesis.networks import Match, Network, design, judge
from douglas_kit.synthesis.pinch import targets
from douglas_kit.views.grid import grid_diagram
from douglas_kit.views.network_form import network_form
from douglas_kit.views.pinch import overview

BOOK = {"supply": [250, 200, 90, 130], "target": [120, 100, 150, 190], "cp": [1, 4, 3, 6]}
SPLIT = {"supply": [200, 90, 90], "target": [100, 190, 190], "cp": [5, 3, 3]}


def words(picture):
    return [text.get_text() for text in picture.axes[-1].texts]


def add(form, side, hot, cold, load="", hot_share=""):
    form.side.value, form.streams["hot"].value, form.streams["cold"].value = side, hot, cold
    form.load.value, form.shares["hot"].value = load, hot_share
    form.buttons["Add"].click()


def test_the_grid_shows_loads_temperatures_and_the_pinch():
    assert {"240", "178.3", "pinch 140/130", "E7"} <= set(words(grid_diagram(design(targets(**BOOK, dt_min=10)))))


def test_the_grid_marks_a_failing_exchanger():
    assert "ΔT -20" in words(
        grid_diagram(Network(targets(**BOOK, dt_min=10), [Match("H2", "C2", 280), Match("H2", "C2", 80)]))
    )


@pytest.mark.parametrize("seed", range(3))
def test_no_labels_overlap_with_twenty_streams(seed):
    rng = np.random.default_rng(seed)
    low, high = np.sort(rng.uniform(30, 400, (2, 20)), axis=0)
    found = targets([*high[:10], *low[10:]], [*low[:10], *high[10:]], rng.uniform(1, 10, 20) * 100**seed, 10)
    picture = grid_diagram(design(found))
    boxes = [(text.get_text(), text.get_window_extent()) for text in picture.axes[0].texts]
    assert [(one, other) for (one, a), (other, b) in combinations(boxes, 2) if a.overlaps(b)] == []
    assert all(picture.bbox.contains(*box.min) and picture.bbox.contains(*box.max) for _, box in boxes)


@pytest.mark.parametrize(
    "table",
    [
        {"supply": [9], "target": [1], "cp": [2]},
        {"supply": [150, 140], "target": [150, 140], "cp": None, "duty": [9, -9]},
    ],
)
def test_odd_problems_can_be_drawn(table):
    found = targets(**table, dt_min=10)
    assert "E1" in words(overview(found, design(found)))


def test_ticking_off_from_the_pinch_builds_the_books_network():
    form = network_form(table=BOOK, dt_min=10)
    add(form, "above", "H1", "C1")
    (first,) = form.network.exchangers
    assert (first.duty, first.hot_in, first.hot_out, first.cold_in) == (60, 200, 140, 130)
    for step in [
        ("above", "H2", "C2"),
        ("above", "H1", "C2"),
        ("above", "", "C2"),
        ("below", "H2", "C1"),
        ("below", "H1", ""),
        ("below", "H2", ""),
    ]:
        add(form, *step)
    assert "meets the energy targets" in form.status.value
    saved = json.loads(json.dumps(form.value))
    assert judge(saved, table=BOOK, dt_min=10, max_units=7)[0]
    again = network_form(table=BOOK, dt_min=10)
    again.value = saved
    assert again.picture.value == form.picture.value


def test_a_bad_match_is_named_and_can_be_moved_and_removed():
    form = network_form(table=BOOK, dt_min=10)
    add(form, "above", "H2", "C1")
    assert "E1 (H2 to C1) has an approach of 5 at its hot end" in form.status.value
    add(form, "above", "H1", "C2")
    form.buttons["Move right"].click()
    assert form.network.names == ["E1", "E2"]
    form.buttons["Remove"].click()
    assert form.network.names == ["E1"]


def test_a_split_is_built_branch_by_branch():
    form = network_form(table=SPLIT, dt_min=10)
    add(form, "above", "H1", "C1", "300", "0,6")
    add(form, "above", "H1", "C2", "", "40 %")
    add(form, "above", "", "C2")
    assert judge(form.value, table=SPLIT, dt_min=10, max_units=3)[0]


@pytest.mark.parametrize(
    ("step", "cause"),
    [
        (("above", "", ""), "at least one"),
        (("below", "H1", "C2"), "C2 has no duty left"),
        (("above", "H1", "C1", "-5"), "above 0"),
        (("above", "H1", "C1", "lots"), "number"),
    ],
)
def test_a_slip_changes_nothing_and_is_explained(step, cause):
    form = network_form(table=BOOK, dt_min=10)
    add(form, *step)
    assert form.value == [] and cause in form.message.value
