"""Flowsheets of Luyben's plants. The scanned book lacks its figures, so they are drawn from its text and simplified."""

from typing import Any

from douglas_kit.checks import lookup
from douglas_kit.views.flowsheets import Stream, draw_flowsheet
from douglas_kit.views.style import Picture

__all__ = ["case_flowsheet"]

_KINDS = {
    "Mixer": ("mixer", ""),
    "Splitter": ("splitter", ""),
    "Absorber": ("absorber", None),
    "Compressor": ("compressor", None),
    "Cooler": ("cooler", None),
    "Decanter": ("flash", None),
    "Flash": ("flash", None),
    "Furnace": ("furnace", None),
    "Reheater": ("furnace", None),
    "Vaporizer": ("heater", None),
    **dict.fromkeys(["C1", "C2", "C3"], ("column", None)),
}


def _chain(*names: str) -> list[tuple[Any, ...]]:
    return list(zip(names, names[1:], strict=False))


# Each plant is a list of streams. A unit's kind follows from its name; any other name is a reactor.
_PLANTS: dict[str, list[tuple[Any, ...]]] = {
    "reactor and column": [
        (None, "Mixer", "Fresh A and B"), *_chain("Mixer", "Stirred tank", "C1"), ("C1", "Mixer", "Recycle: B, some A"),
        ("C1", None, "C and D"),
    ],
    "two recycles": [
        (None, "Stirred tank", "Fresh A"), (None, "Stirred tank", "Fresh B"), ("Stirred tank", "C1", "Effluent"),
        ("C1", "C2", "A and C"), ("C1", "Stirred tank", "Recycle B"), ("C2", "Stirred tank", "Recycle A"),
        ("C2", None, "Product C"),
    ],
    "mmh": [
        (None, "Mixer", "Methanol, MH"), *_chain("Mixer", "Stirred tank", "C1"), ("C1", None, "Dimethyl ether"),
        ("C1", "C2"), ("C2", "Mixer", "MH, methanol"), ("C2", "C3"), ("C3", None, "MMH"), ("C3", None, "MHOH"),
    ],
    "cumene": [
        (None, "Mixer", "Propylene,\nbenzene"), *_chain("Mixer", "Vaporizer", "Cooled tubes", "Cooler", "Flash"),
        ("Flash", None, "Fuel gas"), ("Flash", "C1"), ("C1", "Mixer", "Benzene"), ("C1", "C2"), ("C2", None, "Cumene"),
        ("C2", None, "PDIB"),
    ],
    "ethylbenzene": [
        (None, "Mixer", "Ethylene,\nbenzene"), *_chain("Mixer", "Cooled tank", "Adiabatic tank", "C1"),
        ("C1", "Mixer", "Benzene"), ("C1", "C2"), ("C2", None, "Ethylbenzene"), ("C2", "Adiabatic tank", "DEB"),
    ],
    "dimethyl ether": [
        (None, "Mixer", "Methanol"), *_chain("Mixer", "Vaporizer", "Beds or tubes", "Cooler", "C1"),
        ("C1", None, "Dimethyl ether"), ("C1", "C2"), ("C2", "Mixer", "Methanol"), ("C2", None, "Water"),
    ],
    "methanol": [
        (None, "Mixer", "Synthesis gas"), *_chain("Mixer", "Cooled tubes", "Cooler", "Flash", "Splitter"),
        ("Splitter", None, "Vent"), ("Splitter", "Compressor"), ("Compressor", "Mixer", "Recycle"), ("Flash", "C1"),
        ("C1", None, "Methanol"), ("C1", None, "Water"),
    ],
    "butyl acetate": [
        (None, "Mixer", "Methyl acetate,\nmethanol, butanol"), *_chain("Mixer", "Stirred tank", "C1", "C2"),
        ("C1", "C3"), ("C2", "Mixer", "Light azeotrope"), ("C2", None, "Methanol"), ("C3", "Stirred tank", "Butanol"),
        ("C3", None, "Butyl acetate"),
    ],
    "acetone": [
        (None, "Vaporizer", "Isopropanol,\nwater"), *_chain("Vaporizer", "Heated tubes", "Cooler", "Flash"),
        Stream("Flash", "Absorber", enters="side"), ("Flash", "C1"), Stream(None, "Absorber", "Water", enters="top"),
        ("Absorber", None, "Hydrogen"), ("Absorber", "C1"), ("C1", None, "Acetone"), ("C1", "C2"),
        ("C2", "Vaporizer", "Isopropanol, water"), ("C2", None, "Water"),
    ],
    "isopropylamine": [
        (None, "Mixer", "Isopropanol,\nammonia"), *_chain("Mixer", "Vaporizer", "Adiabatic bed", "C1"),
        ("C1", "Mixer", "Ammonia, hydrogen"), ("C1", "C2"), ("C2", None, "MIPA"), ("C2", "C3"), ("C3", "Mixer", "DIPA"),
        ("C3", None, "Water"),
    ],
    "styrene": [
        (None, "Furnace", "Ethylbenzene,\nsteam"), *_chain("Furnace", "First bed", "Reheater", "Second bed"),
        ("Second bed", "Decanter"), ("Decanter", None, "Gas"), ("Decanter", "C1"), ("Decanter", None, "Water"),
        ("C1", "C2"), ("C1", None, "Styrene"), ("C2", None, "Benzene, toluene"), ("C2", "Furnace", "Ethylbenzene"),
    ],
    "alkylation": [
        (None, "Boiling tanks", "Butene feed"), Stream("Boiling tanks", "Compressor", "Vapour", leaves="top"),
        ("Compressor", "C1"), ("C1", None, "Propane"), ("C1", "Mixer"), ("Boiling tanks", "C2"), ("C2", "Mixer"),
        ("C2", None, "n-Butane"), ("C2", None, "Alkylate"), (None, "Mixer", "Make-up"),
        ("Mixer", "Boiling tanks", "Isobutane"),
    ],
    "carbonylation": [
        (None, "Mixer", "Dimethyl ether,\nCO"), *_chain("Mixer", "Cooled tubes", "Cooler", "Flash", "Splitter"),
        ("Splitter", None, "Purge"), ("Splitter", "Compressor"), ("Compressor", "Mixer", "Recycle"), ("Flash", "C1"),
        ("C1", "Compressor"), ("C1", None, "Methyl acetate"),
    ],
}  # fmt: skip


def case_flowsheet(name: str) -> Picture:
    """The flowsheet of a plant of lesson 19 or 20, such as "cumene". An unknown name gets a list of the others."""
    streams = lookup(_PLANTS, name, "plant")
    names = dict.fromkeys(unit for stream in streams for unit in stream[:2] if unit)
    return draw_flowsheet([(unit, *_KINDS.get(unit, ("reactor", None))) for unit in names], streams)
