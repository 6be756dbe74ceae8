"""The one reader of users' tables: CSV or xlsx, as Excel and people save them.

Every cell comes back as trimmed text, so an id keeps its leading zeros, and every row keeps the number that a
spreadsheet shows for it, so an error can point at it.
"""

import codecs
import csv
import io
import math
import re
import unicodedata
import warnings
import zipfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

__all__ = ["MAX_BYTES", "Row", "Sheet", "decode", "header_key", "read_rows", "read_table", "split_unit"]

MAX_BYTES = 50_000_000
Grid = list[tuple[int, list[str]]]
Columns = Mapping[str, Sequence[str]] | Callable[[str], str | None]

_SIGN, _POWER = r"[+-]?", r"(?:[eE][+-]?\d+)?"
_WRITTEN_WITH = {
    ".": re.compile(rf"{_SIGN}(?:(?:[1-9]\d{{0,2}}(?:,\d\d)*(?:[, ']\d{{3}})+|\d+)(?:\.\d*)?|\.\d+){_POWER}"),
    ",": re.compile(rf"{_SIGN}(?:(?:[1-9]\d{{0,2}}(?:[. ']\d{{3}})+|\d+)(?:,\d*)?|,\d+){_POWER}"),
}


@dataclass(frozen=True)
class Row:
    """One row: its number in the file, its cells by column name (``row["cp"]``), and all its cells in order."""

    number: int
    named: Mapping[str, str]
    cells: Sequence[str]

    def __getitem__(self, column: str) -> str:
        """The cell's text; empty where the table has no such column."""
        return self.named.get(column, "")


@dataclass(frozen=True)
class Sheet:
    """The rows under a header. ``headers`` gives each recognized column's heading as it was written."""

    name: str
    header: Row
    rows: Sequence[Row]
    decimal_mark: str | None

    @property
    def headers(self) -> Mapping[str, str]:
        return self.header.named

    def unit(self, column: str) -> str:
        """The unit in a column's heading, such as ``kW/K`` for ``CP (kW/K)``; empty if there is none."""
        return split_unit(self.header[column])[1]

    def where(self, row: Row, column: str | None = None) -> str:
        """The start of an error message: file, row and column."""
        return f"{self.name}, row {row.number}" + (f", column {self.header[column] or column!r}" if column else "")

    def number(self, row: Row, column: str) -> float | None:
        """A cell as a number, or None if it is empty. The rest of the table decides what ``1,234`` means."""
        if not row[column]:
            return None
        readings = _readings(row[column])
        if not readings:
            raise ValueError(f"{self.where(row, column)}: {row[column]!r} is not a number")
        if len(set(readings.values())) == 1:
            return next(iter(readings.values()))
        if self.decimal_mark is None:
            raise ValueError(
                f"{self.where(row, column)}: {row[column]!r} could mean {readings['.']:g} or {readings[',']:g}; "
                "write it without a thousands separator, or with one more decimal"
            )
        return readings[self.decimal_mark]


def read_table(path: str | Path, columns: Columns, *, required: Sequence[str] = ()) -> Sheet:
    """Find the header, below any titles and on any worksheet, and read the rows under it.

    ``columns`` maps each column's name to the other headings that it may have; case, spaces, punctuation and a
    unit in brackets are ignored. Or it is a function that gives a heading's column name, or None. Blank rows and
    repeats of the header are left out. Raises ValueError if no row has all the ``required`` columns.
    """
    path = Path(path)
    recognize = columns if callable(columns) else _recognizer(columns)
    best: tuple[tuple[bool, int], Grid, int, str] | None = None
    for grid, delimiter in _grids(path):
        for index, (_, cells) in enumerate(grid[:50]):
            found = {recognize(cell) for cell in cells if cell} - {None}
            merit = (bool(found) and found >= set(required), len(found))
            if best is None or merit > best[0]:
                best = (merit, grid, index, delimiter)
    if best is None:
        raise ValueError(f"{path.name} is empty")
    (complete, _), grid, index, delimiter = best
    number, headings = grid[index]
    names = [recognize(heading) if heading else None for heading in headings]
    if not complete:
        missing = ", ".join(name for name in required if name not in names) or "any known name"
        raise ValueError(f"{path.name} has no column headed {missing}; row {number} reads: {', '.join(headings)[:200]}")
    places: dict[str, int] = {}
    for place, name in enumerate(names):
        if name is not None and places.setdefault(name, place) != place:
            both = f"{headings[places[name]]!r} and {headings[place]!r}"
            raise ValueError(f"{path.name}, row {number}: two columns give {name}, {both}; remove or rename one")

    def row(number: int, cells: list[str]) -> Row:
        cells = cells + [""] * (len(headings) - len(cells))
        return Row(number, {name: cells[place] for name, place in places.items()}, cells)

    body = [(number, cells) for number, cells in grid[index + 1 :] if cells != headings]
    for line, cells in body:
        if delimiter == "," and len(cells) > len(headings) and all(map(_readings, cells[len(headings) - 1 :])):
            raise ValueError(f"{path.name}, row {line} has more cells than the header; quote a number with a comma")
    rows = [row(*line) for line in body]
    return Sheet(path.name, row(number, headings), rows, _decimal_mark(rows, delimiter))


def read_rows(path: str | Path) -> list[Row]:
    """Every row that is not blank, for a file that may have no header. Of a workbook, the first sheet in use."""
    grids = [(grid, delimiter) for grid, delimiter in _grids(Path(path)) if grid]
    if not grids:
        return []
    grid, delimiter = grids[0]
    if delimiter:
        grid = max((grid for grid, _ in grids), key=lambda grid: sum(len(cells) > 1 for _, cells in grid))
    return [Row(number, {}, cells) for number, cells in grid]


def split_unit(heading: str) -> tuple[str, str]:
    """A heading's name and unit.

    >>> split_unit("CP [Btu/(h °F)]"), split_unit("Supply / °C"), split_unit("Name")
    (('CP', 'Btu/(h °F)'), ('Supply', '°C'), ('Name', ''))
    """
    heading = heading.replace("\uff08", "(").replace("\uff09", ")")
    match = re.fullmatch(r"([^(\[]+?)\s*(?:[(\[](.*)[)\]]|(?:\s/|,)\s*(\S.*))", heading.strip(), re.DOTALL)
    return (match[1], (match[2] or match[3] or "").strip()) if match else (heading.strip(), "")


def header_key(heading: str) -> str:
    """A heading without case, spaces or punctuation.

    >>> header_key(" SIS Login_ID ")
    'sisloginid'
    """
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKC", heading).casefold()))


def decode(data: bytes) -> str:
    """The text of a file in UTF-8, UTF-16, UTF-32 or a Windows code page, with or without a byte-order mark."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", errors="replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", errors="replace")
    even, odd = data[:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 8 and min(even, odd) < max(even, odd) / 4:
        return data.decode("utf-16-be" if even > odd else "utf-16-le", errors="replace")
    try:
        return data.decode("utf-8").lstrip("\ufeff")
    except UnicodeDecodeError:
        mended = data.decode("utf-8", errors="replace").lstrip("\ufeff")
    damaged = mended.count("\ufffd")
    if data.startswith(codecs.BOM_UTF8) or sum(not letter.isascii() for letter in mended) > 3 * damaged:
        return mended
    # Lone accents and degree signs are too little to detect a code page from; whole words in another script are enough.
    if re.search(rb"[\x80-\xff]{4}|[\x81\x8d\x8f\x90\x9d]", data):
        from charset_normalizer import from_bytes

        pages = [f"cp{page}" for page in (*range(1250, 1259), 932, 949, 950)] + ["gb18030", "mac_roman"]
        if guess := from_bytes(data, cp_isolation=pages).best():
            return str(guess)
    return data.decode("cp1252", errors="replace")


def _recognizer(columns: Mapping[str, Sequence[str]]) -> Callable[[str], str | None]:
    known = {header_key(heading): name for name, others in columns.items() for heading in (name, *others)}
    return lambda heading: known.get(header_key(heading)) or known.get(header_key(split_unit(heading)[0]))


def _readings(text: str) -> dict[str, float]:
    """The value of a cell under each decimal mark with which it makes sense."""
    text = unicodedata.normalize("NFKC", text).translate({0x2212: "-", 0x2013: "-", 0x2019: "'"})
    values = {
        mark: float(re.sub(rf"[^\deE+\-{mark}]", "", text).replace(mark, "."))
        for mark, pattern in _WRITTEN_WITH.items()
        if len(text) < 60 and pattern.fullmatch(text)
    }
    return {mark: value for mark, value in values.items() if math.isfinite(value)}


def _decimal_mark(rows: Sequence[Row], delimiter: str) -> str | None:
    if not delimiter:
        return "."
    cells = {cell for row in rows for cell in row.named.values() if "," in cell or "." in cell}
    marks = {next(iter(readings)) for readings in map(_readings, cells) if len(readings) == 1}
    if marks:
        return marks.pop() if len(marks) == 1 else None
    commas = any("," in cell and _readings(cell) for cell in cells)
    if delimiter == ";":
        return "," if commas else None
    return None if commas else "."


def _grids(path: Path) -> Iterator[tuple[Grid, str]]:
    """Each way of seeing the file as rows: one per worksheet (with no delimiter), or one per delimiter."""
    try:
        if path.stat().st_size > MAX_BYTES:
            raise ValueError(f"{path.name} is larger than {MAX_BYTES // 10**6} MB, the limit for a table")
        data = path.read_bytes()
    except OSError as error:
        raise ValueError(f"cannot read {path}: {error.strerror}") from None
    if data.startswith(b"PK\x03\x04"):
        yield from ((grid, "") for grid in _worksheets(data, path.name))
        return
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise ValueError(f"{path.name} is an old or password-protected Excel file; save it as .xlsx or CSV")
    text = decode(data).rstrip("\x1a\x00")
    if "\x00" in text:
        raise ValueError(f"{path.name} is not a table; save it as .xlsx or CSV")
    declared = re.match(r'"?sep=(.)"?[ \t]*(?:\r\n|\r|\n)', text, re.IGNORECASE)
    closed, number = False, 1
    for delimiter in declared[1] if declared else [mark for mark in ",;\t|" if mark in text] or ",":
        lines = io.StringIO((text[declared.end() :] if declared else text) + "\nend", newline="")
        try:
            grid = _tidy(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
        except csv.Error:  # a cell too long to be one: this is not the delimiter, or a quotation is left open
            continue
        number, last = grid.pop()
        if last == ["end"]:  # otherwise an open quotation has swallowed the rest of the file
            closed = True
            yield grid, delimiter
    if not closed:
        raise ValueError(f"{path.name}, row {number} or later: a quotation mark is never closed")


def _tidy(lines: Any) -> Grid:
    grid = []
    for number, line in enumerate(lines, start=1):
        cells = [_trim(cell) for cell in line]
        while cells and not cells[-1]:
            cells.pop()
        if cells and not cells[0].startswith("```"):
            grid.append((number, cells))
    return grid


def _trim(cell: str) -> str:
    cell = unicodedata.normalize("NFC", cell).replace("\u200b", "").replace("\ufeff", "").replace("\xa0", " ").strip()
    # ="007" is how exports keep Excel from dropping zeros.
    return cell[2:-1] if re.fullmatch(r'="[^"]*"', cell) else cell


def _worksheets(data: bytes, name: str) -> list[Grid]:
    import openpyxl

    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            if sum(entry.file_size for entry in archive.infolist()) > 4 * MAX_BYTES:
                raise ValueError(f"it unpacks to more than {4 * MAX_BYTES // 10**6} MB")
        with warnings.catch_warnings(action="ignore"):
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            grids = []
            for sheet in sorted(book.worksheets, key=lambda sheet: sheet.sheet_state != "visible"):
                sheet.reset_dimensions()  # some programs record a wrong size
                grids.append(_tidy([_cell_text(cell) for cell in line] for line in sheet.iter_rows()))
        return grids
    except Exception as error:  # openpyxl lets the errors of its ZIP and XML readers through
        raise ValueError(f"{name} is not a readable .xlsx workbook ({error}); save it as .xlsx or CSV") from None


def _cell_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if isinstance(value, bool) or not isinstance(value, int | float):
        return str(value)
    if "%" in cell.number_format:
        return f"{100 * value:.15g}%"
    if value == int(value) and abs(value) < 1e18:
        return str(int(value)).zfill(len(cell.number_format) if set(cell.number_format) == {"0"} else 0)
    return repr(value)
