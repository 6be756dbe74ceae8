"""Reading a stream table from a CSV file or a workbook."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from douglas_kit import units
from douglas_kit.checks import require
from douglas_kit.synthesis.pinch.headings import read_heading
from douglas_kit.synthesis.pinch.streams import StreamError, check_streams
from douglas_kit.tables import Row, Sheet, read_table

__all__ = ["StreamFile", "read_streams"]

_NUMERIC = ("supply", "target", "mcp", "cp", "specific", "flow", "duty")
_NOT_A_STREAM = re.compile(r"(grand )?(totals?|sum|net)\b.*|(hot|cold) streams:?|(#|notes?:|source:).*", re.IGNORECASE)
_OWN_APPROACH = re.compile(r"(\bd|Δ|∆|delta)[ _]?t[ _]?(min|cont)", re.IGNORECASE)
_HOT, _COLD = r"hot\b.*|.*condens(er|ing)\b.*", r"cold\b.*|.*(boil|evaporat|vapou?ri[sz])(er|or|ing)\b.*"


@dataclass(frozen=True)
class StreamFile:
    """``table`` holds the arguments of ``targets``. A unit is empty if the file does not give it."""

    table: dict[str, Any]
    temperature_unit: str
    heat_unit: str
    notes: list[str]


class _Reader:
    """The rows of a sheet, with every number brought to one temperature scale and one unit of heat."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.notes: list[str] = []
        self.units = {column: read_heading(sheet.header[column])[1] for column in _NUMERIC}
        for heading in filter(_OWN_APPROACH.search, sheet.header.cells):
            self.notes.append(f"{sheet.name}: the column {heading!r} was not used; one approach serves every match")
        self.rows = [row for row in sheet.rows if any(row.named.values()) and not self._is_remark(row)]
        if self.rows and self._is_temperature(self.rows[0]["supply"].strip("()[]")):
            below = self.rows.pop(0)
            self.units |= {
                column: re.sub(r"^[(\[](.*)[)\]]$", r"\1", below[column]) for column in _NUMERIC if below[column]
            }
        require(bool(self.rows), f"{sheet.name} has no streams under its header")
        for column in ("supply", "target"):
            unit = self.units[column]
            require(
                not unit or self._is_temperature(unit), f"{self._heading(column)}: {unit!r} is not a temperature unit"
            )
        self.scale = self.units["supply"] or self.units["target"]
        self.capacity = self._capacity_columns()
        self.heat_unit, self.capacity_factor = self._heat_units()

    def _is_remark(self, row: Row) -> bool:
        """True for a ruled line, a subheading, a footnote, a row of totals or a utility."""
        if re.search(r"\butility\b|^[hc]u$", row["kind"], re.IGNORECASE):
            self.notes.append(f"{self.sheet.where(row)} was left out, as a utility; the targets give the utility loads")
            return True
        first = next(filter(None, row.cells))
        if not row["supply"] and not row["target"]:
            return bool(_NOT_A_STREAM.fullmatch(first))
        if re.fullmatch(r"((grand |sub)?totals?|sum):?", first, re.IGNORECASE):
            self.notes.append(f"{self.sheet.where(row)}: {first!r} was left out, as a row of totals")
            return True
        return not "".join(row.cells).strip("-=:")

    @staticmethod
    def _is_temperature(text: str) -> bool:
        try:
            return not re.search(r"\d", text) and units.is_temperature(text)
        except ValueError:
            return False

    def _heading(self, column: str) -> str:
        return self.sheet.where(self.sheet.header, column)

    def _capacity_columns(self) -> list[str]:
        """The columns whose product is CP."""
        has = self.sheet.headers
        if "mcp" in has:
            return ["mcp"]
        if "cp" in has:
            per_amount = re.search(r"(kg|lb|mol|\bg\b|\bt\b)", self.units["cp"], re.IGNORECASE)
            require(
                bool(self.units["cp"]) or "flow" not in has,
                f"{self._heading('cp')}: beside a flow this could be a specific heat or flow times specific heat; "
                "give its unit, or head it 'specific heat' or 'mCp'",
            )
            if not per_amount:
                return ["cp"]
        specific = next((column for column in ("cp", "specific") if column in has), None)
        if specific and "flow" in has:
            return ["flow", specific]
        problem = f"{self._heading(specific)}: a specific heat needs a column of flows" if specific else ""
        header = self.sheet.header
        read = f"the header must be one row, and row {header.number} reads: {', '.join(filter(None, header.cells))}"
        require("duty" in has, problem or f"{self.sheet.name} has no column headed CP or duty; {read}")
        return []

    def _heat_units(self) -> tuple[str, float]:
        """The unit of heat, and the factor that turns the table's CP into that unit per degree."""
        given = [self.units[column] for column in self.capacity]
        if not given or not all(given):
            return self.units["duty"], 1.0
        unit = " ".join(f"({each})" for each in given)
        try:
            powers = dict(units.parse(unit).powers)
            degree = next((name for name in powers if units.is_temperature(name.removeprefix("delta_"))), None)
            require(
                degree is not None and units.same_dimension(unit, "kW/K"),
                f"{' times '.join(given)} is not a unit of CP, such as kW/K",
            )
            known = (
                "kW",
                "MW",
                "W",
                "Btu/h",
                "kBtu/h",
                "MMBtu/h",
                "kJ/h",
                "MJ/h",
                "GJ/h",
                "kcal/h",
                "Mcal/h",
                "Gcal/h",
            )
            plain = (each for each in known if abs(units.convert(1.0, unit, f"{each}/{degree}") - 1) < 1e-9)
            heat = self.units["duty"] or next(plain, "Btu/h" if "Btu" in unit else "kW")
            return heat, float(f"{units.convert(1.0, unit, f'({heat})/({self.scale or degree})'):.14g}")
        except ValueError as error:
            raise ValueError(f"{self._heading(self.capacity[-1])}: {error}") from None

    def name(self, row: Row) -> str | None:
        column = next((each for each in ("name", "number", "description") if each in self.sheet.headers), None)
        if column is not None and not row[column]:
            raise ValueError(f"{self.sheet.where(row, column)}: the cell is blank; each stream needs a name")
        return None if column is None else " ".join(row[column].split())

    def temperature(self, row: Row, column: str) -> float:
        value = self.sheet.number(row, column)
        if value is None:
            raise ValueError(f"{self.sheet.where(row, column)}: the cell is blank; give the {column} temperature")
        return round(units.convert(value, self.units[column], self.scale), 10) if self.units[column] else value

    def optional(self, row: Row, column: str) -> float | None:
        return None if row[column].lower() in ("-", "–", "—", "n/a") else self.sheet.number(row, column)

    def cp(self, row: Row) -> float | None:
        product = self.capacity_factor
        for column in self.capacity:
            value = self.optional(row, column)
            if value is None:
                require(
                    bool(self.optional(row, "duty")),
                    f"{self.sheet.where(row, column)}: the cell is blank, and the row has no duty; give a CP or a duty",
                )
                return None
            require(
                value >= 0,
                f"{self.sheet.where(row, column)}: {row[column]} is negative; CP is above 0 for a cold stream too",
            )
            product *= value
        return product if self.capacity else None

    def stated_sign(self, row: Row) -> int:
        """1 for a row marked hot, -1 for one marked cold, and 0 if it is not marked."""
        kind = row["kind"].lower()
        return 1 if re.fullmatch(f"h|{_HOT}", kind) else -1 if re.fullmatch(f"c|{_COLD}", kind) else 0


def _direction(reader: _Reader, table: dict[str, Any], signs: list[int], index: int) -> int:
    """Whether a row at one temperature is hot (1) or cold (-1), from the best evidence in the table."""
    row, names, duties = reader.rows[index], table["names"] or [""] * len(signs), table["duty"]
    name, sloping = names[index], [other for other, sign in enumerate(signs) if sign]
    if sign := reader.stated_sign(row) or next((signs[other] for other in sloping if name and names[other] == name), 0):
        return sign
    habit = {(signs[other], duties[other] > 0) for other in sloping if duties[other]}
    initials = all(names[other][:1].upper() == "HC"[signs[other] < 0] for other in sloping)
    if habit in ({(1, True), (-1, False)}, {(1, False), (-1, True)}):
        sign, evidence = next(side for side, above in habit if above == (duties[index] > 0)), "the sign of its duty"
    else:
        hot = re.fullmatch(_HOT + r"|hs?[-_ ]?\d+" * initials, name.lower())
        cold = re.fullmatch(_COLD + r"|cs?[-_ ]?\d+" * initials, name.lower())
        sign, evidence = bool(hot) - bool(cold), "its name"
    where = reader.sheet.where(row)
    require(
        sign != 0,
        f"{where}: the temperatures are equal, so say hot (condensing) or cold (boiling) in a column headed 'type'",
    )
    reader.notes.append(
        f"{where}: {name or 'the stream'} was taken as {'hot' if sign > 0 else 'cold'}, from {evidence}"
    )
    return sign


def read_streams(path: str | Path) -> StreamFile:
    """Read a stream table; ``targets(**read_streams(path).table, dt_min=10)`` goes on from there.

    The headings, units and layouts that it accepts are listed in docs/pinch.md. A fault in the file raises a
    ValueError that names the row and the cause.
    """
    sheet = read_table(path, lambda heading: read_heading(heading)[0], required=["supply", "target"])
    reader = _Reader(sheet)
    table: dict[str, Any] = {"names": [], "supply": [], "target": [], "cp": [], "duty": []}
    signs = []
    for row in reader.rows:
        supply, target = reader.temperature(row, "supply"), reader.temperature(row, "target")
        cp = None if supply == target else reader.cp(row)
        for column, value in zip(
            table.values(), (reader.name(row), supply, target, cp, reader.optional(row, "duty")), strict=True
        ):
            column.append(value)
        signs.append((supply > target) - (supply < target))
        require(
            signs[-1] * reader.stated_sign(row) >= 0,
            f"{sheet.where(row)}: the stream is marked {row['kind']!r}, but goes from {supply:g} to {target:g}",
        )
    if table["names"][0] is None:
        table["names"] = None
    table["duty"] = [
        duty if sign or not duty else abs(duty) * _direction(reader, table, signs, index)
        for index, (sign, duty) in enumerate(zip(signs, table["duty"], strict=True))
    ]
    try:
        check_streams(**table)
    except StreamError as error:
        raise ValueError(f"{sheet.where(reader.rows[error.row])}: {error.cause}") from None
    return StreamFile(
        table, reader.scale and units.pretty(units.parse(reader.scale).lone), reader.heat_unit, reader.notes
    )
