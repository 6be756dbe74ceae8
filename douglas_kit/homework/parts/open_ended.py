"""Answers with no single key: a design that a rule judges, and an argument that a person marks."""

import json
from collections.abc import Callable, Mapping
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from douglas_kit.homework.parts.base import Part, Verdict, is_blank, plain_json, right
from douglas_kit.homework.parts.number import Number

__all__ = ["Design", "Text"]


@dataclass
class Design(Part):
    """Any design for which ``rule(design)`` returns ``(True, message)``; ``example`` is one.

    With ``fields``, ``{name: unit}``, the design is a dict of numbers in those units. With ``widget``, a
    ``functools.partial`` of a function in the kit, it is that widget's ``value``. Otherwise it is as typed.
    ``rule`` raises ``ValueError`` for what is no design at all. ``mistakes`` lists designs that it must refuse.
    """

    example: Any
    rule: Callable[[Any], tuple[Any, str]] | None
    _: KW_ONLY
    fields: Mapping[str, str] = field(default_factory=dict)
    widget: Callable[[], Any] | None = None
    mistakes: Mapping[str, Any] = field(default_factory=dict)

    kind = "design"
    secret = ("rule", "example", "mistakes")

    def __post_init__(self) -> None:
        self.example, self.mistakes = plain_json(self.example), plain_json(self.mistakes)

    def boxes(self) -> dict[str, Number]:
        return {name: Number(name, None, unit, tolerance=1e-6) for name, unit in self.fields.items()}

    def read(self, given: Any, units: str) -> tuple[Any, str]:
        if isinstance(given, str) and given.lstrip()[:1] in "[{":
            try:
                given = json.loads(given.replace("'", '"'))
            except ValueError:
                given = given.strip()
        if not self.fields:
            return given, ""
        if not isinstance(given, dict):
            listed = given if isinstance(given, list) else [given]
            given = dict(zip(self.fields, listed, strict=True)) if len(listed) == len(self.fields) else {}
        if missing := [name for name in self.fields if is_blank(given.get(name))]:
            raise ValueError(f"give a value for {', '.join(missing)}")
        read = {name: box.read(given[name], units) for name, box in self.boxes().items()}
        shown = " ".join(reading.replace("Read as", f"Read `{name}` as") for name, (_, reading) in read.items())
        return {name: value for name, (value, _) in read.items()}, shown

    def judge(self, value: Any, units: str) -> Verdict:
        assert self.rule is not None
        accepted, message = self.rule(value)
        if accepted:
            return right(message)
        return Verdict("wrong", f"Not right. {message}", diagnosis="The design does not meet the goal.")

    def described_in(self, units: str) -> str:
        fields = ", ".join(box.described_in(units) for box in self.boxes().values())
        return f"{self.label} (a dict of {fields})" if fields else self.label

    def key(self, units: str = "us") -> Any:
        if not self.fields:
            return plain_json(self.example)
        return {
            name: box.spelled(self.example[name], units) if box.unit else self.example[name]
            for name, box in self.boxes().items()
        }


@dataclass
class Text(Part):
    """A short written argument. A person marks it, and a self-learner compares it with ``model``."""

    model: Any

    kind = "text"
    secret = ("model",)

    def read(self, given: Any, units: str) -> tuple[str, str]:
        return str(given), ""

    def judge(self, value: str, units: str) -> Verdict:
        return Verdict("unmarked", "Saved. A person marks this part.")

    def key(self, units: str = "us") -> str:
        return str(self.model)
