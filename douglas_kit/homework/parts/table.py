"""A list or table of numbers."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from douglas_kit.homework.parts.base import Part, Verdict, is_blank, plain_json, right, wrong
from douglas_kit.homework.parts.number import Number

__all__ = ["Numbers"]


def _split(text: str) -> list[str]:
    text = text.strip().strip("[]")
    return re.split(next((mark for mark in (r"[;\n\t]", r",\s+", r"\s+") if re.search(mark, text)), ","), text)


@dataclass
class Numbers(Part):
    """A list, a ``{row: number}`` or, with ``columns``, a list or dict of rows. Every cell must be right.

    ``unit`` is one unit, or one for each column (for each row, if there are no columns).
    ``mistakes`` maps a diagnosis to a whole wrong table. The other options are those of :class:`Number`.
    """

    values: Any
    unit: str | Sequence[str] = ""
    _: KW_ONLY
    rows: Sequence[str] = ()
    columns: Sequence[str] = ()
    tolerance: float = 0.01
    absolute: float | None = None
    mistakes: Mapping[str, Any] = field(default_factory=dict)
    sensible: tuple[float, float] | None = None

    kind = "table"
    secret = ("values", "mistakes", "sensible", "absolute")

    def __post_init__(self) -> None:
        if self.values is None:
            return
        values = plain_json(self.values)
        self.rows = list(self.rows or (values if isinstance(values, dict) else map(str, range(1, len(values) + 1))))
        self.values = self.flattened(values)
        self.mistakes = {why: self.flattened(plain_json(table)) for why, table in self.mistakes.items()}

    def cells(self) -> list[Number]:
        """Each cell as a part of its own, row by row."""
        names = [f"{row}, {column}" for row in self.rows for column in self.columns] or self.rows
        units = [self.unit] if isinstance(self.unit, str) else self.unit
        values = self.values or [None] * len(names)
        return [
            Number(name, value, units[index % len(units)], tolerance=self.tolerance, absolute=self.absolute)
            for index, (name, value) in enumerate(zip(names, values, strict=True))
        ]

    def flattened(self, given: Any) -> list[Any]:
        def listed(items: Any, names: Sequence[str]) -> list[Any]:
            if isinstance(items, dict):
                loose = {str(name).casefold(): item for name, item in items.items()}
                if missing := [name for name in names if name not in items and name.casefold() not in loose]:
                    raise ValueError(f"there is no entry for {', '.join(missing)}")
                return [items[name] if name in items else loose[name.casefold()] for name in names]
            return _split(items) if isinstance(items, str) else items if isinstance(items, list) else [items]

        flat = listed(given, self.rows)
        if self.columns and len(flat) == len(self.rows):
            flat = [cell for row in flat for cell in listed(row, self.columns)]
        if len(flat) != (count := len(self.rows) * (len(self.columns) or 1)):
            raise ValueError(f"{count} numbers are needed, not {len(flat)}")
        return flat

    def nested(self, flat: list[Any]) -> list[Any]:
        width = len(self.columns)
        return [flat[start : start + width] for start in range(0, len(flat), width)] if width else flat

    def read(self, given: Any, units: str) -> tuple[list[float], str]:
        values, shown, notes = [], [], {}
        for cell, typed in zip(self.cells(), self.flattened(given), strict=True):
            if is_blank(typed):
                raise ValueError(f"the entry for {cell.label} is blank")
            try:
                value, reading = cell.read(typed, units)
            except ValueError as error:
                raise type(error)(f"in the entry for {cell.label}, {error}") from None
            values.append(value)
            shown.append(cell.spelled(value, units))
            notes[reading.partition(". ")[2]] = True
        return values, f"Read as {'; '.join(shown)}. {' '.join(notes)}".strip()

    def judge(self, value: list[float], units: str) -> Verdict:
        cells = self.cells()

        def misses(table: list[float]) -> list[int]:
            return [index for index, cell in enumerate(cells) if not cell.near(value[index], table[index])]

        if not (missed := misses(self.values)):
            return right()
        if known := [why for why, table in self.mistakes.items() if not misses(table)]:
            return wrong(*known)
        general = {cells[index].general_diagnosis(value[index], units) for index in missed}
        shared = general.pop() if len(general) == 1 else ""
        names = "; ".join(cells[index].label for index in missed)
        return Verdict("wrong", f"Not right. Look again at: {names}. {shared}".strip(), diagnosis=shared)

    def described_in(self, units: str) -> str:
        return f"{self.label} (a list: {' / '.join(cell.described_in(units) for cell in self.cells())})"

    def key(self, units: str = "us") -> list[Any]:
        return self.nested([cell.key(units) for cell in self.cells()])

    def known_mistakes(self) -> dict[str, Any]:
        return {why: self.nested(table) for why, table in self.mistakes.items()}
