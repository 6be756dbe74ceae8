import random
from itertools import combinations, pairwise

import pytest
from matplotlib.colors import to_rgba
from matplotlib.transforms import Bbox

from douglas_kit.views.flowsheets import Stream, Unit, draw_flowsheet
from douglas_kit.views.flowsheets.layout import lay_out
from douglas_kit.views.flowsheets.symbols import SYMBOLS
from douglas_kit.views.style import RED, figure


def chain(*names):
    return list(pairwise(names))


ONE_BLOCK = (
    ["Process"],
    [
        (None, "Process", "Hydrogen, methane\n492 lbmol/h"),
        (None, "Process", "Toluene\n273 lbmol/h"),
        ("Process", None, "Purge\n497 lbmol/h", "top"),
        ("Process", None, "Benzene\n265 lbmol/h"),
        ("Process", None, "Diphenyl\n$0.2 M/yr to $1 M/yr"),
    ],
)
TWO_RECYCLES = (
    [("Reactor", "reactor"), ("S", "block", "Separation\nsystem"), ("Compressor", "compressor"), ("P", "splitter", "")],
    [
        (None, "Reactor", "Hydrogen\n492 lbmol/h"),
        (None, "Reactor", "Toluene\n273 lbmol/h"),
        ("Reactor", "S", "4231 lbmol/h"),
        ("S", "P", "", "top"),
        ("P", None, "Purge\n497 lbmol/h"),
        ("P", "Compressor"),
        ("Compressor", "Reactor", "Gas recycle\n3371 lbmol/h"),
        ("S", "Reactor", "Toluene recycle\n91 lbmol/h"),
        ("S", None, "Benzene\n265 lbmol/h"),
        ("S", None, "Diphenyl\n4 lbmol/h"),
    ],
)
COLUMN_TRAIN = (
    [("Reactor", "tank"), ("Recycle column", "column"), ("Product column", "column")],
    [
        (None, "Reactor", "A"),
        ("Reactor", "Recycle column", "A, P, W"),
        ("Recycle column", "Reactor", "A"),
        ("Recycle column", "Product column", "P, W"),
        ("Product column", None, "Product P"),
        ("Product column", None, "Waste W"),
    ],
)
ABSORPTION = (
    [("Absorber", "absorber"), ("Exchanger", "exchanger"), ("Still", "column"), ("Cooler", "cooler")],
    [
        Stream(None, "Absorber", "Air, acetone", enters="bottom"),
        ("Absorber", None, "Air"),
        ("Absorber", "Exchanger", "Rich solvent"),
        ("Exchanger", "Still"),
        ("Still", None, "Acetone"),
        ("Still", "Exchanger", "Water"),
        ("Exchanger", "Cooler"),
        Stream("Cooler", "Absorber", "Lean solvent", enters="top"),
    ],
)
HDA = (
    [
        *[("Mixer", "mixer"), ("Exchanger", "exchanger"), ("Furnace", "furnace"), ("Reactor", "reactor")],
        *[("Cooler", "cooler"), ("Flash", "flash"), ("Split", "splitter"), ("Compressor", "compressor")],
        *[("Valve", "valve"), ("Stabilizer", "column"), ("Product", "column"), ("Recycle", "column"), ("Pump", "pump")],
    ],
    [
        *[(None, "Mixer", "Hydrogen"), (None, "Mixer", "Toluene"), ("Flash", "Split"), ("Split", None, "Purge")],
        *[("Stabilizer", None, "Fuel gas"), ("Product", None, "Benzene"), ("Recycle", "Pump", "Toluene")],
        *[("Compressor", "Mixer", "Gas recycle"), ("Split", "Compressor"), ("Pump", "Mixer")],
        *chain("Mixer", "Exchanger", "Furnace", "Reactor", "Exchanger", "Cooler", "Flash", "Valve", "Stabilizer"),
        *chain("Stabilizer", "Product", "Recycle"),
        ("Recycle", None, "Diphenyl"),
    ],
)


def random_plant(seed, count):
    pick = random.Random(seed)
    units = [Unit(f"Unit {i}", pick.choice(list(SYMBOLS))) for i in range(count)]

    def label():
        return pick.choice(["", "S12", "Recycle", "Crude\n1234 lbmol/h", "Gas\n120 °F\n35 psia"])

    names = [unit.name for unit in units]
    streams = [(None, names[0], "Feed")]
    streams += [(names[max(0, i - pick.choice([1, 1, 1, 2]))], names[i], label()) for i in range(1, count)]
    for _ in range(1 + count // 6):
        early, late = sorted(pick.choices(range(count), k=2))
        streams += [(names[late], names[early], label()), (None, pick.choice(names), label())]
        streams.append((pick.choice(names), None, label()))
    sources = {stream[0] for stream in streams}
    return units, streams + [(name, None, label()) for name in names if name not in sources]


PLANTS = {"block": ONE_BLOCK, "recycles": TWO_RECYCLES, "train": COLUMN_TRAIN, "absorber": ABSORPTION, "hda": HDA}
PLANTS["own recycle"] = (["A"], [(None, "A", "Feed"), ("A", "A", "Recycle"), ("A", None, "Product")])
PLANTS |= {f"random {count}": random_plant(count, count) for count in (1, 2, 5, 9, 14, 20)}


def assert_clean(picture, ax, units):
    """Judged from what matplotlib has drawn, not from the layout's own records."""
    picture.canvas.draw()
    labels = [text.get_window_extent() for text in ax.texts]
    symbols = [path.get_extents(ax.transData) for path in ax.collections[0].get_paths()]
    runs = [
        Bbox([[min(a[0], b[0]), min(a[1], b[1])], [max(a[0], b[0]), max(a[1], b[1])]])
        for piece in ax.collections[2].get_segments()
        for a, b in pairwise(ax.transData.transform(piece))
    ]
    assert len(symbols) == len(units)
    assert all(min(run.width, run.height) < 1e-6 for run in runs)
    assert not any(a.overlaps(b) for a, b in combinations(labels, 2))
    assert not any(a.overlaps(b) for a, b in combinations(symbols, 2))
    for label in labels:
        assert picture.bbox.contains(*label.p0) and picture.bbox.contains(*label.p1)
        assert not any(label.overlaps(run) for run in runs)
        assert all(box.contains(*label.p0) and box.contains(*label.p1) for box in symbols if box.overlaps(label))
    for a, b in combinations(runs, 2):
        shared = Bbox.intersection(a.padded(0.01), b.padded(0.01))
        assert shared is None or max(shared.width, shared.height) < 0.1


@pytest.mark.parametrize("name", PLANTS)
def test_nothing_overlaps_and_the_page_fits_a_notebook(name):
    units, streams = PLANTS[name]
    picture = draw_flowsheet(units, streams)
    assert_clean(picture, picture.axes[0], units)
    assert picture.get_figwidth() < 12
    assert min(text.get_fontsize() for text in picture.axes[0].texts) > 8.9
    labelled = sum(Unit(*([unit] if isinstance(unit, str) else unit)).label != "" for unit in units)
    assert len(picture.axes[0].texts) == labelled + sum(bool(Stream(*stream).label) for stream in streams)


def test_every_arrow_ends_on_its_destination():
    units, streams = HDA
    ax = draw_flowsheet(units, streams).axes[0]
    boxes = {unit[0]: path.get_extents() for unit, path in zip(units, ax.collections[0].get_paths(), strict=True)}
    for stream, head in zip(streams, ax.collections[3].get_paths(), strict=True):
        touched = [name for name, box in boxes.items() if box.padded(0.01).contains(*head.vertices[0])]
        assert touched == ([stream[1]] if stream[1] else [])


def test_a_column_sends_its_first_outlet_overhead():
    ax = draw_flowsheet(*COLUMN_TRAIN).axes[0]
    height = {text.get_text(): text.get_position()[1] for text in ax.texts}
    assert height["Product P"] > height["Product column"] > height["Waste W"]


def test_type_shrinks_to_fit_given_axes():
    picture, (ax, _) = figure(alt="Mine.", columns=2)
    assert draw_flowsheet(*TWO_RECYCLES, ax=ax) is picture
    assert_clean(picture, ax, TWO_RECYCLES[0])
    assert picture.alt == "Mine."


def test_new_numbers_reuse_the_layout():
    draw_flowsheet(["A"], [(None, "A", "120 lbmol/h")])
    misses = lay_out.cache_info().misses
    draw_flowsheet(["A"], [(None, "A", "345 lbmol/h")])
    assert lay_out.cache_info().misses == misses


def test_units_can_be_placed_by_hand():
    units = [Unit("A", at=(1, 0)), Unit("B", at=(0, 1))]
    a, b = (path.get_extents() for path in draw_flowsheet(units, [("A", "B")]).axes[0].collections[0].get_paths())
    assert b.x1 < a.x0 and b.y1 < a.y0


def test_highlighting():
    ax = draw_flowsheet(*COLUMN_TRAIN, highlight=["Reactor", ("Recycle column", "Reactor")]).axes[0]
    assert [tuple(colour) == to_rgba(RED) for colour in ax.collections[0].get_edgecolor()] == [True, False, False]
    assert [i for i, colour in enumerate(ax.collections[3].get_facecolor()) if tuple(colour) == to_rgba(RED)] == [2]


@pytest.mark.parametrize(
    ("units", "streams", "options", "message"),
    [
        ([], [], {}, "at least one unit"),
        (["A", "A"], [], {}, "two units are named 'A'"),
        ([("A", "kettle")], [], {}, "unknown kind of unit 'kettle'"),
        (["A"], [("A", "B")], {}, "unknown unit 'B'"),
        (["A"], [(None, None, "lost")], {}, "'lost' has neither"),
        (["A"], [("A", None, "", "up")], {}, "unknown place for a stream 'up'"),
        ([Unit("A", at=(0, 0)), Unit("B")], [], {}, "every unit"),
        (["A"], [], {"highlight": ["B"]}, "cannot highlight 'B'"),
    ],
)
def test_bad_data_is_named(units, streams, options, message):
    with pytest.raises(ValueError, match=message):
        draw_flowsheet(units, streams, **options)
