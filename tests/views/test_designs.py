import numpy as np
import pytest

from douglas_kit import design
from douglas_kit.views import designs


def words(picture):
    return " ".join(text.get_text().replace("\n", " ") for text in picture.axes[0].texts)


@pytest.mark.parametrize("name", design.bundled())
def test_every_flowsheet_names_its_feeds_and_products(name):
    found = design.evaluate(design.load(name))
    for level in {2, found.level}:
        shown = words(designs.flowsheet(found, level))
        assert all(stream in shown for stream in found[2].streams)


def test_flows_and_costs_are_written_on_the_flowsheet():
    base = design.evaluate(design.load("hda"), 3)
    assert "198.7 hydrogen" in words(designs.flowsheet(base, 2))
    assert "gas recycle 3387" in words(designs.flowsheet(base, 3))
    assert "compressor 178 + 114" in words(designs.cost_flowsheet(design.cost_diagram(base)))


@pytest.mark.parametrize("purge", [np.linspace(0.1, 0.9, 20), [0.2, 0.6], 0.6])
def test_a_map_says_why_a_region_is_infeasible(purge):
    grid = design.potential_map(design.load("hda"), 3, conversion=np.linspace(0.2, 0.95, 20), purge_hydrogen=purge)
    picture = designs.map_picture(grid)
    assert "reactor above 1300 °F" in [text.get_text() for text in picture.axes[0].get_legend().get_texts()]


def test_a_map_with_no_feasible_point_can_be_drawn():
    hda, axis = design.load("hda"), np.linspace(0.96, 0.99, 10)
    picture = designs.map_picture(design.potential_map(hda, 3, conversion=axis - 0.3, purge_hydrogen=axis))
    assert "impossible purge" in picture.alt


def test_each_step_of_the_waterfall_ends_at_the_next_level():
    base = design.evaluate(design.load("hda"))
    ax = designs.waterfall(base).axes[0]
    ends = [bar.get_x() + bar.get_width() for bar in ax.patches]
    rows = [row for row, label in enumerate(ax.get_yticklabels()) if label.get_text().startswith("Level")]
    assert [ends[row - 1] for row in rows[1:]] == pytest.approx(
        [each.economic_potential_usd_yr / 1e6 for each in base.levels[1:]]
    )
