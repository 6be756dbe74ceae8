"""The input widgets for each kind of answer."""

import json
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

import ipywidgets as widgets

from douglas_kit.homework.outputs import inline_html, shell
from douglas_kit.homework.parts.base import Part, shown_unit
from douglas_kit.homework.parts.choices import Choice, Choices, Ordering
from douglas_kit.homework.parts.formula import Formula
from douglas_kit.homework.parts.function import Function
from douglas_kit.homework.parts.number import Number
from douglas_kit.homework.parts.open_ended import Design
from douglas_kit.homework.parts.table import Numbers
from douglas_kit.units import pretty

__all__ = ["Field", "field_for"]


@dataclass
class Field:
    """``inputs`` are the widgets to watch for typing. ``put`` takes a saved answer and the units it was typed in."""

    widget: Any
    inputs: list[Any]
    get: Callable[[], Any]
    put: Callable[[Any, str], None]


def _text(value: Any) -> str:
    return "" if value is None else value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)


def _heading(label: str) -> Any:
    return widgets.HTMLMath(inline_html(label))


def _box(label: str, *, width: str = "36em", kind: Any = widgets.Text, **options: Any) -> Any:
    style, layout = {"description_width": "17em"}, widgets.Layout(width=width, max_width="98%")
    return kind(description=inline_html(label), description_allow_html=True, style=style, layout=layout, **options)


def _typed(box: Any, widget: Any = None) -> Field:
    return Field(widget or box, [box], lambda: box.value, lambda value, _: setattr(box, "value", _text(value)))


def _number(part: Number, units: str, *, in_grid: bool = False) -> Field:
    unit = pretty(shown_unit(part.unit, units))
    box = widgets.Text(tooltip=part.label, layout={"width": "9em"}) if in_grid else _box(part.label)

    def put(value: Any, typed_in: str) -> None:
        box.value = _text(value)
        if typed_in != units:  # a bare number would change its meaning
            with suppress(ValueError):
                box.value = part.spelled(part.read(value, typed_in)[0], units)

    row = widgets.HBox([box, widgets.HTML(inline_html(unit))], layout={"align_items": "center"})
    return Field(row, [box], lambda: box.value, put)


def _group(label: str, fields: list[Field], body: Any, join: Any, split: Any) -> Field:
    def put(value: Any, typed_in: str) -> None:
        for field, item in zip(fields, split(value), strict=True):
            field.put(item, typed_in)

    inputs = [field.inputs[0] for field in fields]
    return Field(widgets.VBox([_heading(label), *body]), inputs, lambda: join([field.get() for field in fields]), put)


def _table(part: Numbers, units: str) -> Field:
    fields = [_number(cell, units, in_grid=bool(part.columns)) for cell in part.cells()]
    body = [field.widget for field in fields]
    if part.columns:
        cells = [_heading(f"**{name}**" if name else "") for name in ["", *part.columns]]
        for name, row in zip(part.rows, part.nested(body), strict=True):
            cells += [_heading(name), *row]
        body = [widgets.GridBox(cells, layout={"grid_template_columns": "max-content " * (len(part.columns) + 1)})]
    return _group(part.label, fields, body, part.nested, part.flattened)


def _choice(part: Choice, units: str) -> Field:
    buttons = widgets.RadioButtons(options=part.options, value=None, layout={"width": "auto", "max_width": "52em"})
    widget = widgets.VBox([_heading(part.label), buttons])
    return Field(
        widget, [buttons], lambda: buttons.value, lambda saved, _: setattr(buttons, "value", part.option(saved))
    )


def _choices(part: Choices, units: str) -> Field:
    ticks = {
        option: widgets.Checkbox(description=option, indent=False, layout={"width": "auto"}) for option in part.options
    }

    def put(saved: Any, _: str) -> None:
        for option, tick in ticks.items():
            tick.value = option in part.several(saved)

    widget = widgets.VBox([_heading(f"{part.label} *(tick all that apply)*"), *ticks.values()])
    return Field(widget, list(ticks.values()), lambda: [option for option, tick in ticks.items() if tick.value], put)


def _ordering(part: Ordering, units: str) -> Field:
    menus = [
        widgets.Dropdown(
            options=["", *part.options], description=str(place), layout={"width": "40em", "max_width": "98%"}
        )
        for place in range(1, len(part.options) + 1)
    ]

    def split(saved: Any) -> list[str]:
        places = saved if isinstance(saved, list) else part.several(saved)
        return [part.option(item) if item else "" for item in places]

    return _group(part.label, [_typed(menu) for menu in menus], menus, list, split)


def _function(part: Function, units: str) -> Field:
    box = _box(part.label, placeholder="your function's name")
    saved: dict[str, Any] = {}

    def get() -> Any:
        name = box.value.strip().removesuffix("()")
        function = shell().user_ns.get(name) if shell() else None
        if callable(function) or not name:
            return function
        if saved.get("function") == name and "outputs" in saved:  # after a restart, keep what was recorded
            return saved
        return {"function": name, "error": f"no function is named {name}; run the cell that defines it"}

    def put(value: Any, _: str) -> None:
        saved.clear()
        saved.update(value if isinstance(value, dict) else {})
        box.value = str(saved.get("function", ""))

    return Field(box, [], get, put)


def _design(part: Design, units: str) -> Field:
    if part.widget:
        own = part.widget()
        widget = widgets.VBox([_heading(part.label), own])
        return Field(widget, [own], lambda: own.value, lambda value, _: setattr(own, "value", value))
    if not part.fields:
        return _typed(_box(part.label, width="50em"))
    fields = [_number(box, units) for box in part.boxes().values()]

    def split(saved: Any) -> list[Any]:
        if isinstance(saved, dict):
            return [saved.get(name) for name in part.fields]
        return saved if isinstance(saved, list) else [saved]

    body = [field.widget for field in fields]
    return _group(part.label, fields, body, lambda values: dict(zip(part.fields, values, strict=True)), split)


def field_for(part: Part, units: str) -> Field:
    makers: dict[type, Any] = {
        Number: _number, Numbers: _table, Choice: _choice, Choices: _choices, Ordering: _ordering,
        Function: _function, Design: _design,
    }  # fmt: skip
    if isinstance(part, Formula):
        return _typed(_box(part.label, width="50em", placeholder=f"a formula in {', '.join(part.variables)}"))
    if type(part) in makers:
        return makers[type(part)](part, units)  # type: ignore[no-any-return]
    return _typed(_box(part.label, width="56em", kind=widgets.Textarea, rows=4))
