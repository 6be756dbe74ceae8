import io

import numpy as np
import pytest
from PIL import Image

from douglas_kit.checks import positive, warn_outside
from douglas_kit.views.explorer import Pick, Slider, explore
from douglas_kit.views.style import figure


def explorer(start, fixed_limits=True):
    fig, ax = figure(alt="A line and a bar.")
    fig.set_layout_engine("none")
    (kept,) = ax.plot([0, 1], [1, 0])
    if fixed_limits:
        ax.set(xlim=(0, 1), ylim=(0, 3))

    def draw(slope, width):
        positive(slope=slope)
        warn_outside(0, 2.5, "the fit", slope=slope)
        kept.set_linewidth(width)
        ax.plot([0, 1], [0, slope], label=f"{slope}")
        ax.bar([0.5], [slope], width=0.2, color="grey")
        ax.legend(loc="upper left")
        ax.set_title(f"Slope {slope}")
        return f"<{slope}>"

    return explore(fig, draw, predict="?", slope=Slider("Slope", 0, 3, start, step=0.5), width=Pick("Width", [2, 6]))


def pixels(shown):
    return np.asarray(Image.open(io.BytesIO(shown.png)))


@pytest.mark.parametrize("fixed_limits", [True, False])
def test_a_redrawn_picture_is_the_one_that_a_fresh_start_gives(fixed_limits):
    moved = explorer(2.5, fixed_limits)
    first = pixels(moved)
    for name, value in [("width", 6), ("slope", 3), ("width", 2), ("slope", 1)]:
        moved.controls[name].value = value
    assert np.array_equal(pixels(moved), pixels(explorer(1, fixed_limits)))
    assert not np.array_equal(pixels(moved), first)


def test_impossible_and_doubtful_settings_are_explained():
    shown = explorer(1)
    assert "&lt;1.0&gt;" in shown.readout.value
    shown.controls["slope"].value = 0
    assert "slope must be above 0" in shown.readout.value
    shown.controls["slope"].value = 3
    assert "outside the range of the fit" in shown.readout.value
