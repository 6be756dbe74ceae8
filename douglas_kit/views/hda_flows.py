"""The HDA flowsheet of level 2 or 3 for an explorer: the drawing stays put while its numbers change."""

from collections.abc import Callable
from typing import Any

from douglas_kit.checks import lookup
from douglas_kit.design import Design
from douglas_kit.views.flowsheets import Stream, Unit, draw_flowsheet

__all__ = ["hda_flows"]

_ROOM = "88,888"
# The first line of a label, and the result that goes under it.
_RESULTS = {
    "Toluene": "toluene_feed_lbmol_h",
    "Makeup gas": "gas_feed_lbmol_h",
    "Purge": "purge_lbmol_h",
    "Benzene": "benzene_lbmol_h",
    "Diphenyl": "diphenyl_lbmol_h",
    "Gas recycle": "gas_recycle_lbmol_h",
    "Toluene recycle": "toluene_recycle_lbmol_h",
    "Exit, °F": "reactor_exit_temperature_f",
}


def _stream(source: str | None, destination: str | None, name: str, leaves: str | None = None) -> Stream:
    return Stream(source, destination, f"{name}\n{_ROOM}", leaves)


_LEVELS = {
    2: (
        [Unit("Process", label="The whole\nprocess")],
        [
            *(_stream(None, "Process", name) for name in ("Makeup gas", "Toluene")),
            *(_stream("Process", None, name) for name in ("Purge", "Benzene", "Diphenyl")),
        ],
    ),
    3: (
        [
            Unit("Mix", "mixer", "", at=(0, 1)),
            Unit("Reactor", "reactor", at=(1, 1)),
            Unit("Separation", at=(2, 1)),
            Unit("Split", "splitter", "", at=(2, 0)),
            Unit("Compressor", "compressor", at=(1, 0)),
        ],
        [
            *(_stream(None, "Mix", name) for name in ("Makeup gas", "Toluene")),
            Stream("Mix", "Reactor"),
            _stream("Reactor", "Separation", "Exit, °F"),
            Stream("Separation", "Split", leaves="top"),
            _stream("Split", None, "Purge"),
            Stream("Split", "Compressor"),
            _stream("Compressor", "Mix", "Gas recycle"),
            *(_stream("Separation", None, name) for name in ("Benzene", "Diphenyl")),
            _stream("Separation", "Mix", "Toluene recycle", "bottom"),
        ],
    ),
}


def hda_flows(ax: Any, level: int) -> Callable[[Design], None]:
    """Draw the flowsheet without its stream labels. The function returned adds them for a design, in lbmol/h."""
    draw_flowsheet(*lookup(_LEVELS, level, "level"), ax=ax)
    labels = {text.get_text().partition("\n")[0]: text for text in ax.texts if text.get_text().endswith(_ROOM)}
    for label in labels.values():
        label.remove()

    def show(design: Design) -> None:
        for name, label in labels.items():
            value = design.quantities.get(_RESULTS[name], 0.0)
            label.set_text(f"{name}\n{value:,.{int(value < 1000)}f}")
            if label.axes is None:
                ax.add_artist(label)

    return show
