"""The flowsheet of a design at any level, and its cost diagram."""

import textwrap
from collections import Counter
from typing import Any

from douglas_kit.design import Design
from douglas_kit.design.costs import CostDiagram
from douglas_kit.records import format_number
from douglas_kit.views.flowsheets import Stream, Unit, draw_flowsheet
from douglas_kit.views.style import Picture

__all__ = ["cost_flowsheet", "flowsheet"]

_SYMBOLS = {
    "plug-flow": "reactor", "uncosted": "reactor", "exchanger": "reactor", "stirred-tank": "tank", "decanter": "flash",
}  # fmt: skip


def _wrapped(name: str) -> str:
    return "\n".join(textwrap.wrap(name, 16, break_long_words=False))


def _flow(lbmol_h: float) -> str:
    return format_number(lbmol_h, 4 if lbmol_h >= 100 else 3)


def _units(design: Design, level: int) -> list[Unit]:
    """In the order of flow, starting from the feeds."""
    streams = design[level].streams.values()
    equipment = {name: each for step in design.levels if step.level <= level for name, each in step.equipment.items()}
    names = [stream.target for stream in streams if stream.source is None and stream.target]
    for name in names:
        names += [each.target for each in streams if each.source == name and each.target and each.target not in names]
    units = []
    for name in dict.fromkeys(names):
        kind = equipment[name].kind if name in equipment else "splitter" if name == "purge split" else "block"
        label = "" if kind == "splitter" else _wrapped(name)
        if kind in ("heater", "cooler"):
            duty = f"{equipment[name].size['duty_btu_h'] / 1e6:.3g} MMBtu/h"
            label = duty if name.endswith(kind) else f"{label}\n{duty}"
        units.append(Unit(name, _SYMBOLS.get(kind, kind), "compressor" if kind == "compressor" else label))
    return units


def _with_mixers(units: list[Unit], streams: list[Stream]) -> tuple[list[Unit], list[Stream]]:
    """Three or more streams meet before they enter a unit that is not a plain box; two, before a small one."""
    entering = Counter(stream.destination for stream in streams)
    most = {"block": 99, "reactor": 2, "tank": 2}
    mixed = {unit.name: f"mixer of {unit.name}" for unit in units if entering[unit.name] > most.get(unit.kind, 1)}
    streams = [
        stream._replace(destination=mixed.get(stream.destination or "", stream.destination)) for stream in streams
    ]
    ordered = []
    for unit in units:
        ordered += [Unit(mixed[unit.name], "mixer", ""), unit] if unit.name in mixed else [unit]
    return ordered, streams + [Stream(mixer, name) for name, mixer in mixed.items()]


def _streams(design: Design, level: int, flows: bool) -> list[Stream]:
    streams = []
    recycles = {group.name for group in design.process.structure.recycles}
    for each in design[level].streams.values():
        named = each.source is None or each.target is None or each.name in recycles or each.name.startswith("purified")
        lines = [_wrapped(each.name)] if named else []
        if flows and level == 2 and len(each.flows_lbmol_h) > 1:
            lines += [f"{_flow(flow)} {name}" for name, flow in each.flows_lbmol_h.items()]
        elif flows and not each.name.endswith((" suction", " outlet")):
            lines.append(_flow(each.total_lbmol_h))
        streams.append(Stream(each.source, each.target, "\n".join(lines), each.leaves or None, name=each.name))
    return streams


def flowsheet(design: Design, level: int | None = None, *, ax: Any = None, highlight: Any = ()) -> Picture:
    """The flowsheet at a level, by default the deepest, with flows in lbmol/h on its streams.

    ``highlight`` names units or streams. Heaters and coolers show duties that the network of level 5 then supplies.
    """
    level = level or design.level
    units, streams = _with_mixers(_units(design, level), _streams(design, level, flows=True))
    picture = draw_flowsheet(units, streams, ax=ax, highlight=highlight)
    if ax is None:
        picture.alt = f"Level {level}, flows in lbmol/h. {picture.alt}"
    return picture


def _homes(diagram: CostDiagram, units: list[Unit]) -> dict[str, list[float]]:
    """The costs of each drawn unit. The network's exchangers are shared equally between heating and cooling."""
    names = {unit.name for unit in units}
    first = {
        side: next((unit.name for unit in units if unit.kind == kind and unit.name.endswith(kind)), "")
        for side, kind in [("heating", "heater"), ("cooling", "cooler")]
    }
    homes: dict[str, list[float]] = {}
    for name, costs in diagram.units.items():
        places = [first[name]] if name in first else list(first.values()) if name == "heat exchangers" else [name]
        for place in places:
            total = homes.setdefault(place if place in names else name, [0.0, 0.0])
            total[0], total[1] = total[0] + costs[0] / len(places), total[1] + costs[1] / len(places)
    return homes


def cost_flowsheet(diagram: CostDiagram) -> Picture:
    """Douglas's cost diagram, in thousands of dollars a year: capital + operating cost at each unit.

    The feeds show only what is bought beyond the needs of the main reactions; the products show credits and losses.
    """
    design = diagram.design
    units = _units(design, design.level)
    homes = _homes(diagram, units)

    def thousands(*usd_yr: float) -> str:
        return " + ".join(f"{cost / 1000:,.0f}" for cost in usd_yr if abs(cost) >= 500) or "0"

    for place, unit in enumerate(units):
        if unit.name in homes:
            title = {"heater": "heating", "cooler": "cooling"}.get(unit.name.split()[-1], _wrapped(unit.name))
            units[place] = unit._replace(label=f"{title}\n{thousands(*homes.pop(unit.name))}")
    streams = _streams(design, design.level, flows=False)
    for place, stream in enumerate(streams):
        notes = [
            f"{word} {thousands(abs(cost))}"
            for name, cost in diagram.materials.items()
            for word in ("excess", "credit", "loss", "treatment")
            if name in (f"{word} {stream.name}", f"{stream.name} {word}", f"{word} in {stream.name}")
        ]
        streams[place] = stream._replace(label="\n".join([stream.label, *notes]).strip())
    picture = draw_flowsheet(*_with_mixers(units, streams))
    elsewhere = "".join(f"; {name} {thousands(*costs)}" for name, costs in homes.items())
    width, height = picture.get_size_inches()
    picture.set_size_inches(width, height + 0.3)
    picture.axes[0].set_position((0, 0.3 / (height + 0.3), 1, height / (height + 0.3)))
    picture.text(
        0.01, 0.01, f"Thousands of dollars a year; at a unit, capital + operating{elsewhere}", size=9, va="bottom"
    )
    picture.alt = f"Cost diagram, in thousands of dollars a year. {picture.alt}"
    return picture
