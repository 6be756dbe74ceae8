"""A built problem as plain data, so that an assignment does not depend on the code that made it."""

import dataclasses
from collections.abc import Callable, Mapping
from functools import partial
from importlib import import_module
from typing import Any

from douglas_kit.homework.drawing import Datum
from douglas_kit.homework.parts.base import Part, plain_json
from douglas_kit.homework.parts.choices import Choice, Choices, Ordering
from douglas_kit.homework.parts.formula import Formula
from douglas_kit.homework.parts.function import Function
from douglas_kit.homework.parts.number import Number
from douglas_kit.homework.parts.open_ended import Design, Text
from douglas_kit.homework.parts.table import Numbers
from douglas_kit.homework.problem import Problem

__all__ = ["VERSION", "freeze", "thaw"]

VERSION = 1
_KINDS = {kind.__name__: kind for kind in (Number, Choice, Choices, Ordering, Formula, Numbers, Function, Design, Text)}


def _widget_reference(widget: Any) -> dict[str, Any] | None:
    function = getattr(widget, "func", widget)
    if not getattr(function, "__module__", "").startswith("douglas_kit.") or "<" in function.__qualname__:
        return None
    arguments = {"args": getattr(widget, "args", ()), "keywords": getattr(widget, "keywords", {})}
    return {"module": function.__module__, "name": function.__name__, **plain_json(arguments)}


def _make_widget(reference: Mapping[str, Any]) -> Any:
    function = getattr(import_module(reference["module"]), reference["name"])
    return function(*reference["args"], **reference["keywords"])


def _freeze_part(part: Part, keys: bool, solutions: bool) -> dict[str, Any]:
    fields = {field.name: getattr(part, field.name) for field in dataclasses.fields(part)}
    if isinstance(part, Design):
        fields |= {"rule": None, "widget": _widget_reference(part.widget), "mistakes": {}}
    if not keys or (not solutions and isinstance(part, Design | Text)):
        fields |= dict.fromkeys(part.secret)
    if "sensible" in fields:
        fields["sensible"] = None
    return {"class": type(part).__name__, **plain_json(fields)}


def freeze(problem: Problem, *, keys: bool = True, solutions: bool = True) -> dict[str, Any]:
    """JSON data. Without ``solutions`` it has no steps or model answers; without ``keys``, only statement and data."""
    solutions = solutions and keys
    data = problem.data if keys else problem.stated_data
    return {
        "version": VERSION,
        "id": problem.id,
        "title": problem.title,
        "statement": problem.statement,
        "data": {name: [datum.value, datum.unit] for name, datum in data.items()},
        # A list, because the order of parts matters and JSON writers may sort keys.
        "parts": [[name, _freeze_part(part, keys, solutions)] for name, part in problem.parts.items()],
        "drawn": problem.drawn if keys else {},
        "values": problem.values if keys else {},
        "hints": problem.hints if keys else [],
        "steps": problem.steps if solutions else [],
    }


def _thaw_part(name: str, frozen: Mapping[str, Any], live: Callable[[], Problem] | None) -> Part:
    fields = dict(frozen)
    kind = _KINDS[fields.pop("class")]
    if kind is Design:
        fields["widget"] = fields["widget"] and partial(_make_widget, fields["widget"])
        if live:
            fields["rule"] = lambda design: live().parts[name].rule(design)  # type: ignore[attr-defined]
    return kind(**fields)


def thaw(frozen: Mapping[str, Any], *, live: Callable[[], Problem] | None = None) -> Problem:
    """The problem again. The rule that judges a design is code, so it comes from ``live()`` when it is needed.

    ``live`` is usually a cached ``recipe.build(drawn=frozen["drawn"])``. Without it, designs are only recorded.
    Keep the order of keys when storing ``frozen``: it is the order of table columns and of a function's arguments.
    """
    if frozen["version"] > VERSION:
        raise ValueError("this problem was made by a newer douglas_kit; upgrade the kit")
    parts = {name: _thaw_part(name, part, live) for name, part in frozen["parts"]}
    problem = Problem(
        frozen["statement"], hints=frozen["hints"], steps=frozen["steps"], values=frozen["values"], **parts
    )
    problem.id, problem.title, problem.drawn = frozen["id"], frozen["title"], dict(frozen["drawn"])
    problem.data = {name: Datum(*datum) for name, datum in frozen["data"].items()}
    return problem
