import pytest

from douglas_kit import design
from douglas_kit.views.explorer import Slider, explore
from douglas_kit.views.hda_flows import hda_flows
from douglas_kit.views.style import figure


@pytest.mark.parametrize(
    ("level", "labels"),
    [(2, ["Makeup gas\n492.5", "Diphenyl\n4.2"]), (3, ["Gas recycle\n3,387", "Exit, °F\n1,265"])],
)
def test_the_labels_follow_the_slider(level, labels):
    hda = design.load("hda")
    fig, ax = figure(alt="The flowsheet.")
    show = hda_flows(ax, level)
    explorer = explore(
        fig, lambda x: show(design.evaluate(hda, level=level, conversion=x)), predict="?", x=Slider("x", 0.5, 0.8, 0.6)
    )
    before = [text.get_text() for text in ax.texts]
    explorer.controls["x"].value = 0.75
    after = [text.get_text() for text in ax.texts]
    assert len(after) == len(before)
    assert set(labels) <= set(after) - set(before)
