import pytest

from douglas_kit.synthesis.schedules import schedule
from douglas_kit.views.gantt import gantt
from douglas_kit.views.tornado import tornado


def spans(collection):
    boxes = [path.get_extents() for path in collection.get_paths()]
    return [(round((box.y0 + box.y1) / 2), box.x0, box.x1) for box in boxes]


def test_bars_show_work_and_blocking():
    (ax,) = gantt(schedule({"A": [1, 5], "B": [2, 1]}, "AB", "nis")).axes
    blocked, worked = ax.collections
    assert spans(worked) == [(0, 0, 1), (1, 1, 6), (0, 1, 3), (1, 6, 7)]
    assert spans(blocked) == [(0, 3, 6)]


def test_parallel_units_get_a_row_each():
    plan = schedule({"A": [1, 5]}, "AA", units=[1, 2])
    (ax,) = gantt(plan, stages=["Mixer", "Reactor"]).axes
    assert [label.get_text() for label in ax.get_yticklabels()] == ["Mixer", "Reactor 1", "Reactor 2"]
    assert spans(ax.collections[1])[-1] == (2, 2, 7)
    with pytest.raises(ValueError, match="give 2 stage names"):
        gantt(plan, stages=["Mixer"])


def test_tornado_bars_run_from_the_base():
    (ax,) = tornado({"price": (2, 8), "cost": (7, 5)}, base=6, label="Profit").axes
    assert [(bar.get_x(), bar.get_x() + bar.get_width()) for bar in ax.patches] == [(6, 2), (6, 7), (6, 8), (6, 5)]
