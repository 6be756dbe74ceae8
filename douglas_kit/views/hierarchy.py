"""The HDA flowsheet at each level of the hierarchy, simplified for lesson 01 (after Douglas, section 1.2)."""

from typing import Any

from douglas_kit.checks import lookup
from douglas_kit.views.flowsheets import Stream, Unit, draw_flowsheet
from douglas_kit.views.style import Picture

__all__ = ["hda_flowsheet"]

_FEEDS = [Stream(None, "Mix", "Toluene"), Stream(None, "Mix", "H₂, CH₄")]
_MIX, _REACTOR = Unit("Mix", "mixer", ""), Unit("Reactor", "reactor")
_COMPRESSOR, _PURGE = Unit("Compressor", "compressor"), Unit("Purge", "splitter", "")
_GAS_LOOP = [Stream("Purge", None, "Purge"), Stream("Purge", "Compressor"), Stream("Compressor", "Mix", "Gas recycle")]
_COLUMNS = [
    Unit("Stabilizer", "column"),
    Unit("Product", "column", "Product\ncolumn"),
    Unit("Recycle", "column", "Recycle\ncolumn"),
]
_SEPARATION = [
    Stream("Flash", "Purge"),
    Stream("Flash", "Stabilizer"),
    Stream("Stabilizer", None, "Fuel gas"),
    Stream("Stabilizer", "Product"),
    Stream("Product", None, "Benzene"),
    Stream("Product", "Recycle"),
    Stream("Recycle", "Mix", "Toluene recycle"),
    Stream("Recycle", None, "Diphenyl"),
]


def _placed(units: list[Unit], squares: list[tuple[int, int]]) -> list[Unit]:
    return [unit._replace(at=square) for unit, square in zip(units, squares, strict=True)]


# Level: the units, the streams, and what is new.
_LEVELS: dict[int, tuple[list[Unit], list[Stream], list[Any]]] = {
    2: (
        [Unit("Process", label="The whole\nprocess")],
        [
            Stream(None, "Process", "H₂, CH₄"),
            Stream(None, "Process", "Toluene"),
            Stream("Process", None, "Purge: H₂, CH₄"),
            Stream("Process", None, "Benzene"),
            Stream("Process", None, "Diphenyl"),
        ],
        [],
    ),
    3: (
        _placed(
            [_MIX, _REACTOR, Unit("Separation", label="Separation\nsystem"), _PURGE, _COMPRESSOR],
            [(0, 1), (1, 1), (2, 1), (2, 0), (1, 0)],
        ),
        [
            *_FEEDS,
            Stream("Mix", "Reactor"),
            Stream("Reactor", "Separation"),
            Stream("Separation", "Purge", leaves="top"),
            *_GAS_LOOP,
            Stream("Separation", None, "Benzene"),
            Stream("Separation", None, "Diphenyl"),
            Stream("Separation", "Mix", "Toluene recycle", leaves="bottom"),
        ],
        ["Reactor", "Compressor", ("Compressor", "Mix"), ("Separation", "Mix")],
    ),
    4: (
        _placed(
            [_MIX, _REACTOR, Unit("Flash", "flash"), _PURGE, _COMPRESSOR, *_COLUMNS],
            [(0, 1), (1, 1), (3, 1), (3, 0), (1, 0), (3, 2), (2, 2), (1, 2)],
        ),
        [*_FEEDS, Stream("Mix", "Reactor"), Stream("Reactor", "Flash"), *_GAS_LOOP, *_SEPARATION],
        ["Flash", "Stabilizer", "Product", "Recycle"],
    ),
    5: (
        _placed(
            [
                _MIX,
                Unit("Exchanger", "exchanger"),
                Unit("Furnace", "furnace"),
                _REACTOR,
                Unit("Cooler", "cooler"),
                Unit("Flash", "flash"),
                _PURGE,
                _COMPRESSOR,
                *_COLUMNS,
            ],
            [(0, 1), (1, 1), (2, 1), (3, 1), (3, 2), (4, 2), (4, 0), (1, 0), (4, 3), (3, 3), (1, 3)],
        ),
        [
            *_FEEDS,
            Stream("Mix", "Exchanger"),
            Stream("Exchanger", "Furnace"),
            Stream("Furnace", "Reactor"),
            Stream("Reactor", "Exchanger", "Hot effluent", leaves="top", enters="top"),
            Stream("Exchanger", "Cooler", leaves="bottom"),
            Stream("Cooler", "Flash"),
            *_GAS_LOOP,
            *_SEPARATION,
        ],
        ["Exchanger", "Furnace", "Cooler", ("Reactor", "Exchanger")],
    ),
}


def hda_flowsheet(level: int) -> Picture:
    """The flowsheet at level 2, 3, 4 or 5, with what that level adds picked out. Pumps and the quench are left off."""
    units, streams, new = lookup(_LEVELS, level, "level")
    return draw_flowsheet(units, streams, highlight=new)
