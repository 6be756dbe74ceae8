"""A form for building a network one match at a time."""

from collections.abc import Callable, Mapping
from html import escape
from typing import Any

import ipywidgets as widgets
import traitlets

from douglas_kit.checks import require
from douglas_kit.quantities import read_quantity
from douglas_kit.records import Table
from douglas_kit.synthesis.networks import Network
from douglas_kit.synthesis.networks.checking import heat_above
from douglas_kit.synthesis.networks.judging import audit_rounded
from douglas_kit.synthesis.pinch import Targets, targets
from douglas_kit.views.grid import grid_diagram
from douglas_kit.views.style import RED, picture_bundle

__all__ = ["NetworkForm", "network_form"]

_GUIDE = (
    "Work outward from the pinch: each new unit goes beyond those already on its side. Leave the load blank to tick "
    "off the smaller of the two remaining duties. To split a stream, add its matches one after another, each with its "
    "share of the flow. Matches that follow each other on one branch take the same share and branch name."
)


def _control(kind: Any, label: str, width: float, **options: Any) -> Any:
    layout = {"width": f"{width}em", "margin": "2px 1em 2px 0"}
    return kind(description=label, layout=layout, style={"description_width": "initial"}, **options)


def _row(*controls: Any) -> Any:
    return widgets.HBox(controls, layout={"flex_flow": "row wrap"})


class NetworkForm(widgets.VBox):
    """Made by :func:`network_form`. ``value`` lists the matches as plain data, from the hot end of the grid."""

    value = traitlets.List()

    def __init__(self, found: Targets, heat: str, temperature: str) -> None:
        super().__init__()
        self._found, self._units = found, {"heat": heat, "temperature": temperature}
        self.network = Network(found, [])
        profiles = self.network.profiles
        # A threshold problem lies wholly on one side of the end that needs no utility.
        self._above = heat_above(self.network, found.regions_above[0] if found.pinches else int(found.hot_utility > 0))
        sides = [("above the pinch", "above"), ("below the pinch", "below")]
        if not found.pinches:
            sides = [("from the cold end", "above") if found.hot_utility else ("from the hot end", "below")]
        self.side = _control(widgets.Dropdown, "Side", 14, options=sides)
        self.streams, self.shares, self.branches = {}, {}, {}
        for kind, utility in (("hot", "heater"), ("cold", "cooler")):
            names = [name for name, profile in profiles.items() if profile.hot == (kind == "hot")]
            options = [*((name, name) for name in names), (f"({utility})", "")]
            self.streams[kind] = _control(widgets.Dropdown, kind.capitalize(), 14, options=options)
            self.shares[kind] = _control(widgets.Text, "share", 9, placeholder="1")
            self.branches[kind] = _control(widgets.Text, "branch name", 13, placeholder="optional")
        self.load = _control(widgets.Text, f"Load ({heat})" if heat else "Load", 16, placeholder="tick off")
        self.chosen = _control(widgets.Dropdown, "Unit", 18)
        self.buttons = {
            "Add": self._button("Add", self._add),
            "Move left": self._button("Move left", lambda: self._move(-1)),
            "Move right": self._button("Move right", lambda: self._move(1)),
            "Remove": self._button("Remove", self._remove),
        }
        self.buttons["Add"].button_style = "primary"
        self.message, self.picture, self.status = widgets.HTML(), widgets.HTML(), widgets.HTML()
        self.children = [
            widgets.HTML(f'<p style="line-height:1.5;max-width:50em">{_GUIDE}</p>'),
            *(_row(self.streams[kind], self.shares[kind], self.branches[kind]) for kind in ("hot", "cold")),
            _row(self.side, self.load, self.buttons["Add"]),
            _row(self.chosen, *list(self.buttons.values())[1:]),
            self.message,
            self.picture,
            self.status,
        ]
        self._redraw()

    def _button(self, label: str, action: Callable[[], None]) -> Any:
        def clicked(_: Any) -> None:
            try:
                action()
                self.message.value = ""
            except ValueError as error:
                self.message.value = f'<b style="color:{RED}">Not done:</b> {escape(str(error))}'

        button = widgets.Button(description=label, layout={"width": "8em"})
        button.on_click(clicked)
        return button

    def _left(self, matches: list[dict[str, Any]], stream: str, side: str) -> float:
        """The duty that a stream has left on one side of the pinch."""
        duty = self._above[stream] if side == "above" else self.network.profiles[stream].duty - self._above[stream]
        mine = [match for match in matches if stream in (match.get("hot"), match.get("cold"))]
        here = sum(match["duty"] for match in mine if match.get("side") == side)
        return max(0.0, min(duty - here, self.network.profiles[stream].duty - sum(match["duty"] for match in mine)))

    def _built(self, matches: list[dict[str, Any]]) -> Network:
        """The network, with room left on each stream for what it must still exchange before it reaches the pinch."""
        profiles = Network(self._found, matches).profiles
        room = {name: self._left(matches, name, "above" if each.hot else "below") for name, each in profiles.items()}
        return Network(self._found, matches, room if all("side" in match for match in matches) else None)

    def _add(self) -> None:
        side = self.side.value
        match: dict[str, Any] = {kind: control.value or None for kind, control in self.streams.items()}
        streams = [name for name in match.values() if name]
        require(bool(streams), "choose at least one process stream")
        if self.load.value.strip():
            match["duty"] = read_quantity(self.load.value, self._units["heat"]).value
        else:
            tighter = min(streams, key=lambda name: self._left(self.value, name, side))
            match["duty"] = float(f"{self._left(self.value, tighter, side):.12g}")
            require(
                match["duty"] > 1e-9 * self.network.profiles[tighter].duty, f"{tighter} has no duty left on this side"
            )
        for kind in (kind for kind in self.streams if match[kind]):
            if self.shares[kind].value.strip():
                match[f"{kind}_share"] = read_quantity(self.shares[kind].value).value
            if self.branches[kind].value.strip():
                match[f"{kind}_branch"] = self.branches[kind].value.strip()
        # Units keep their names as others come and go.
        named = [{**each, "name": name} for each, name in zip(self.value, self.network.names, strict=True)]
        name = next(f"E{number}" for number in range(1, len(named) + 2) if f"E{number}" not in self.network.names)
        match |= {"name": name, "side": side}
        self.value = [match, *named] if side == "above" else [*named, match]
        self.chosen.value = name
        for box in (self.load, *self.shares.values(), *self.branches.values()):
            box.value = ""

    def _position(self) -> int:
        require(self.chosen.value is not None, "there is no unit yet")
        return self.network.names.index(self.chosen.value)

    def _remove(self) -> None:
        position = self._position()
        self.value = self.value[:position] + self.value[position + 1 :]

    def _move(self, step: int) -> None:
        position = self._position()
        matches = [{**each, "name": name} for each, name in zip(self.value, self.network.names, strict=True)]
        require(0 <= position + step < len(matches), "that unit is at the end already")
        matches.insert(position + step, matches.pop(position))
        self.value = matches

    @traitlets.validate("value")
    def _accept(self, proposal: Any) -> list[dict[str, Any]]:
        require(all(isinstance(match, dict) for match in proposal["value"]), "each match must be a dict")
        self._built(proposal["value"])
        return proposal["value"]  # type: ignore[no-any-return]

    @traitlets.observe("value")
    def _redraw(self, _: Any = None) -> None:
        network = self.network = self._built(self.value)
        chosen = self.chosen.value
        self.chosen.options = [
            (f"{unit.name}: {unit.hot or 'heater'} to {unit.cold or 'cooler'}", unit.name)
            for unit in network.exchangers
        ]
        self.chosen.value = chosen if chosen in network.names else next(iter(network.names), None)
        picture = grid_diagram(network, **self._units)
        self.picture.value = picture_bundle(picture.png(), picture.alt)["text/html"]
        self.status.value = self._status()

    def _status(self) -> str:
        network, report = self.network, audit_rounded(self.network)
        if report.valid:
            return report._repr_html_()
        # A stream that is merely unfinished shows in the table, and is no fault yet.
        faults = [fault.message for fault in report.faults if network.remaining.get(fault.where, -1) < 0]
        items = "".join(f"<li>{escape(line)}</li>" for line in faults + [each.message for each in report.crossings])
        rows = [
            [f"left {label}", *(round(self._left(self.value, name, side), 6) or "✓" for name in network.profiles)]
            for label, side in self.side.options
        ]
        table = Table(["Duty", *network.profiles], rows)._repr_html_()
        return table.replace("text-align:", "padding:0 0.8em;text-align:") + f"<ul>{items}</ul>"

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        still = f"{self.picture.value}{self.status.value}<p><i>A still picture of the network form.</i></p>"
        return {**super()._repr_mimebundle_(**options), "text/html": still, "text/plain": "The network form."}


def network_form(*, table: Mapping[str, Any], dt_min: float, heat: str = "", temperature: str = "") -> NetworkForm:
    """A form in which to place matches, and see the grid diagram and the remaining duties change.

    ``table`` holds the arguments of ``pinch.targets``; ``heat`` and ``temperature`` name its units. The form's
    ``value`` is what ``networks.judge`` marks, and its ``network`` is the ``Network`` so far.
    """
    return NetworkForm(targets(**table, dt_min=dt_min), heat, temperature)
