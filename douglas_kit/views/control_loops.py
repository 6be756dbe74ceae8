"""The control loops of the two-recycle plant on its flowsheet, drawn from the text of Luyben's Section 4.3.2."""

from douglas_kit.checks import lookup
from douglas_kit.simulation.two_recycles import STRUCTURES
from douglas_kit.views.flowsheets import Stream, Unit, draw_flowsheet
from douglas_kit.views.style import Picture

__all__ = ["structure_flowsheet"]

_SET = "FC: set"

# For each valve, its controller and the unit whose measurement moves it. None is the operator.
_LOOPS: dict[str, dict[str, tuple[str, str | None]]] = {
    "CS1": {
        "Total A": (_SET, None),
        "Total B": (_SET, None),
        "A": ("LC", "Drum A"),
        "B": ("LC", "Drum B"),
        "Effluent": ("LC", "Tank"),
    },
    "CS2": {"Effluent": (_SET, None), "A": ("LC", "Tank"), "B": ("CC", "Tank")},
    "CS3": {"Effluent": (_SET, None), "A": (_SET, None), "B": ("LC", "Tank")},
    "CS4": {"A": (_SET, None), "B": ("FC: in ratio", "A"), "Effluent": ("LC", "Tank")},
}
_MEASURED = {"LC": "level", "CC": "fraction of B", "FC: in ratio": "flow of A"}


def _pipe(source: str, destination: str, label: str = "") -> Stream:
    return Stream(source, destination, label, leaves="side", enters="side")


def structure_flowsheet(structure: str) -> Picture:
    """The plant under "CS1", "CS2", "CS3" or "CS4".

    A flow that the operator sets is coloured. A dashed line runs from each measurement to the valve that it moves.
    The loops that hold the tank's temperature and the columns' purities are the same in all four, and are left out.
    """
    loops = lookup(_LOOPS, structure, "structure")
    drums = structure == "CS1"
    tank = 4 if drums else 2
    places = {"A": (1, 0), "B": (1, 2), "Total A": (3, 0), "Total B": (3, 2), "Effluent": (tank + 1, 1)}
    units = [
        Unit("Tank", "tank", at=(tank, 1)),
        Unit("C1", "column", at=(tank + 2, 1)),
        Unit("C2", "column", at=(tank + 3, 1)),
        *(Unit(name, "valve", controller, places[name]) for name, (controller, _) in loops.items()),
    ]
    streams = [_pipe("Tank", "Effluent"), _pipe("Effluent", "C1", "Effluent")]
    streams += [Stream("C1", "C2", leaves="top"), Stream("C2", None, "Product C", leaves="bottom")]
    for name, column, end, row in [("A", "C2", "top", 0), ("B", "C1", "bottom", 2)]:
        inlet = f"Drum {name}" if drums else "Tank"
        units.append(Unit(f"Fresh {name}", at=(0, row)))
        streams += [_pipe(f"Fresh {name}", name), _pipe(name, inlet)]
        streams.append(Stream(column, inlet, f"Recycle {name}", leaves=end, enters=end))
        if drums:
            units.append(Unit(inlet, "reactor", at=(2, row)))
            streams += [_pipe(inlet, f"Total {name}"), _pipe(f"Total {name}", "Tank", f"Total {name}")]
    for valve, (controller, source) in loops.items():
        if source:
            end = "bottom" if valve == "B" and source != "A" else "top"
            leaves = "bottom" if valve == "B" else "top"
            streams.append(Stream(source, valve, _MEASURED[controller], leaves, end, dashed=True))
    fixed = [valve for valve, (_, source) in loops.items() if source is None]
    pipes = [stream[:2] for stream in streams if not stream.dashed and set(stream[:2]) & set(fixed)]
    alt = f"Flowsheet of the two-recycle plant with the loops of {structure}: {STRUCTURES[structure]}."
    return draw_flowsheet(units, streams, highlight=[*fixed, *pipes], alt=alt)
