"""One self-contained HTML page that tells the whole of a design."""

import base64
import re
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import jinja2
import numpy as np
from markupsafe import Markup

from douglas_kit import __version__
from douglas_kit import design as engine
from douglas_kit.design import Design, Process
from douglas_kit.design.results import LEVEL_TITLES
from douglas_kit.records import Table
from douglas_kit.views import designs
from douglas_kit.views.grid import grid_diagram
from douglas_kit.views.pinch import overview
from douglas_kit.views.style import Picture
from douglas_kit.views.tornado import tornado

__all__ = ["report"]

# Points along each axis of a map. Levels 4 and 5 are worked one point at a time.
_POINTS = {2: 60, 3: 60, 4: 14, 5: 13}


@dataclass
class _Section:
    title: str
    parts: list[Markup] = field(default_factory=list)

    def text(self, words: str) -> None:
        self.parts.append(Markup("<p>{}</p>").format(words))

    def bullets(self, heading: str, lines: list[str]) -> None:
        if lines:
            items = Markup("").join(Markup("<li>{}</li>").format(line) for line in lines)
            self.parts.append(Markup("<h3>{}</h3><ul>{}</ul>").format(heading, items))

    def table(self, table: Table, style: str = "") -> None:
        if table.rows:
            html = table._repr_html_()
            if style == "decisions":
                # Its columns are narrow: keys and splits may break at their joints, and not within a word.
                html = re.sub(r"(?<=[a-z][./+_])(?=[a-z])", "<wbr>", html)
            self.parts.append(Markup(f'<div class="wide {style}">{html}</div>'))

    def picture(self, picture: Picture, caption: str = "") -> None:
        data = base64.b64encode(picture.png()).decode("ascii")
        figure = Markup('<figure><img alt="{}" src="data:image/png;base64,{}"><figcaption>{}</figcaption></figure>')
        self.parts.append(figure.format(picture.alt, data, caption))

    def attempt(self, what: str, step: Callable[[], Any]) -> None:
        """A study that has no answer for this process is a line of the report, not the end of it."""
        try:
            step()
        except ValueError as error:
            self.text(f"No {what}: {error}.")


def _summary(design: Design) -> _Section:
    section = _Section("Summary")
    section.text(
        f"Economic potential: {design.economic_potential_usd_yr:,.0f} $/yr at level {design.level}, as a "
        f"{design.operation.choice} plant. {design.loss} {design.stopped} This is a screening estimate, good for "
        "comparing alternatives: it leaves out labour, offsites, overheads and tax."
    )
    process = design.process
    rows = [
        [name, value, process.unit(name), *process.bounds.get(name, ())] for name, value in design.variables.items()
    ]
    section.bullets("This design is infeasible", design.violations)
    section.table(Table(["variable", "value", "unit", "min", "max"], rows, "Design variables"))
    section.picture(designs.waterfall(design), "What each level takes from the potential.")
    section.bullets("Cautions about the data", process.cautions)
    return section


def _decisions(design: Design) -> _Section:
    section = _Section("Decisions and open alternatives")
    table = design.decision_table()
    rows = [[*row, each.key] for row, each in zip(table.rows, design.decisions, strict=True)]
    section.table(Table([*table.headers, "key that overrules it"], rows), "decisions")
    if design.process.alternatives:
        process = design.process.changed(design.variables)
        section.attempt("comparison", lambda: section.table(engine.compare(process, level=design.level).table()))
        section.attempt("screening", lambda: section.table(engine.screen_alternatives(design).table()))
    return section


def _map(section: _Section, process: Process, level: int) -> None:
    """Over the two variables that move the most money at this level."""
    ranks = engine.rank_variables(process, level).rank_order if process.bounds else {}
    leading = sorted((name for name in ranks if ranks[name] > 1), key=lambda name: -ranks[name])[:2]
    if leading:
        count = _POINTS[level] if len(leading) == 2 else 60
        # The points crowd towards the bounds, where the potential falls fastest.
        spread = (1 - np.cos(np.linspace(0, np.pi, count))) / 2
        axes = {name: low + (high - low) * spread for name, (low, high) in process.bounds.items() if name in leading}
        held = "" if len(process.variables) == len(leading) else "The other variables are held at this design's values."
        section.picture(
            designs.map_picture(engine.potential_map(process, level, **axes)),
            f"Drawn from {count} values of each variable shown. {held}",
        )
    else:
        section.text("No map: no variable with bounds changes the potential at this level.")


def _level(design: Design, process: Process, number: int) -> _Section:
    level, section = design[number], _Section(f"Level {number}: {LEVEL_TITLES[number]}")
    section.attempt("flowsheet", lambda: section.picture(designs.flowsheet(design, number), "Flows are in lbmol/h."))
    if number < 5:
        section.table(level.stream_table())
        if number == 2:
            section.text(design.atom_check)
    elif heat := design.heat:
        section.table(heat.stream_table())
        section.picture(overview(heat.targets_mmbtu_h, heat="MMBtu/h", temperature="°F"))
        caption = (
            "A network that meets the targets; the accounts rest on the targets, not on these matches, of which "
            "there can be more because each utility level adds a pinch. A utility that "
            "is drawn as a stream is shifted in temperature: the table has its true one."
        )
        section.picture(grid_diagram(heat.network(), heat="MMBtu/h", temperature="°F"), caption)
        section.table(heat.network_table())
    section.table(level.equipment_table())
    section.table(level.cost_table())
    section.attempt("map", lambda: _map(section, process, number))
    return section


def _optima(design: Design, process: Process) -> _Section:
    section = _Section("The optimum at each level")
    rows, messages, varied = [], [], False
    for level in range(2, design.level + 1):
        try:
            best = engine.optimize(process, level)
        except ValueError as error:
            messages.append(f"Level {level}: {error}.")
            continue
        values = [best.variables[name] if name in best.varied else None for name in process.bounds]
        rows.append([level, *values, best.economic_potential_usd_yr, design[level].economic_potential_usd_yr])
        messages.append(best.message)
        varied = bool(best.varied)
    section.table(Table(["level", *process.bounds, "best potential, $/yr", "this design, $/yr"], rows))
    section.bullets("What holds each optimum", messages)
    if varied:
        section.text(
            "Rank order, in $/yr, is how much money a variable moves. Proximity runs from 0 at its optimum to 1, and "
            "under 0.3 is near enough (Douglas, section 10.4)."
        )
        section.attempt("ranking", lambda: section.table(engine.rank_variables(process, design.level).table()))
    return section


def _costs(design: Design) -> _Section:
    section, diagram = _Section("Cost diagram"), engine.cost_diagram(design)
    section.attempt("diagram", lambda: section.picture(designs.cost_flowsheet(diagram)))
    if diagram.units:
        section.picture(designs.loop_costs(diagram), "Reactors and columns are shared by flow, and heat by duty.")
    section.table(diagram.table())
    return section


def _prices(design: Design, process: Process) -> _Section:
    section, found = _Section("Sensitivity to prices"), engine.sensitivity(process, design.level)
    swings = {key: (low / 1e6, high / 1e6) for key, (low, high) in found.potentials_usd_yr.items()}
    if swings:
        picture = tornado(
            dict(list(swings.items())[:8]), base=found.base_usd_yr / 1e6, label="Economic potential, million $/yr"
        )
        section.picture(picture, "Each price 10 % lower and higher, with the design variables held.")
    section.table(found.table())
    rows = []
    for key in list(swings)[:3]:
        with suppress(ValueError):
            price = engine.break_even(process, key, design.level)
            rows.append([key, price.value, price.unit])
    section.table(Table(["price", "value", "unit"], rows, "Break-even prices"))
    return section


def _notes(design: Design) -> _Section:
    section = _Section("Assumptions and warnings")
    section.bullets("Warnings", design.warnings)
    section.bullets("Assumptions", design.assumptions)
    section.bullets("Data from the chemicals and thermo libraries", design.sources())
    section.bullets("Changes to the process file", design.process.changes)
    return section


def report(design: Design) -> str:
    """The page as text. It needs no other file and no network."""
    process = design.process.changed(design.variables)
    sections = [_summary(design), _decisions(design)]
    sections += [_level(design, process, level.level) for level in design.levels]
    sections += [_costs(design), _optima(design, process), _prices(design, process), _notes(design)]
    pages = jinja2.Environment(loader=jinja2.PackageLoader("douglas_kit.views"), autoescape=True)
    return pages.get_template("design.html").render(process=design.process, sections=sections, version=__version__)
