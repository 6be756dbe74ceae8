"""Results that show as tables in a notebook and as aligned text in a terminal."""

import dataclasses
import math
from collections.abc import Mapping, Sequence
from html import escape
from numbers import Integral, Real
from typing import Any

__all__ = ["Record", "Table", "format_number"]


def format_number(value: float, figures: int = 4) -> str:
    """A number to about ``figures`` significant figures, as an engineer would write it.

    >>> format_number(5390445.2), format_number(1129.37), format_number(0.00175), format_number(2.5e-7)
    ('5,390,445', '1129', '0.00175', '2.5e-07')
    """
    if not math.isfinite(value) or not 1e-4 <= abs(value) < 1e12:
        return f"{value + 0.0:.{figures}g}"
    decimals = max(0, figures - 1 - math.floor(math.log10(abs(value))))
    text = f"{value:,.{decimals}f}" if abs(value) >= 1e4 else f"{value:.{decimals}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def _cell(value: Any) -> str:
    if hasattr(value, "tolist"):
        value = value.tolist()
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, Real) and not isinstance(value, Integral):
        return format_number(float(value))
    if isinstance(value, Mapping):
        return ", ".join(f"{key}: {_cell(item)}" for key, item in value.items())
    if isinstance(value, list | tuple):
        shown = [f"({_cell(item)})" if isinstance(item, list | tuple) else _cell(item) for item in value[:12]]
        return ", ".join(shown) + (f", … ({len(value)} in all)" if len(value) > 12 else "")
    if isinstance(value, Record):
        return f"({_cell(value.shown_fields())})"
    return str(value)


@dataclasses.dataclass(frozen=True, repr=False)
class Table:
    """Rows under headers. Numbers are rounded for display only.

    >>> Table(["item", "cost"], [["pump", 1234.56], ["tower", 98765.4]])
    item     cost
    pump     1235
    tower  98,765
    """

    headers: Sequence[str]
    rows: Sequence[Sequence[Any]]
    title: str = ""

    def _laid_out(self) -> tuple[list[list[str]], list[bool]]:
        lines = [[_cell(value) for value in row] for row in [self.headers, *self.rows]]
        numeric = [
            any(isinstance(row[column], Real) for row in self.rows if column < len(row))
            for column in range(max(map(len, lines)))
        ]
        return [line + [""] * (len(numeric) - len(line)) for line in lines], numeric

    def __repr__(self) -> str:
        lines, numeric = self._laid_out()
        widths = [max(map(len, column)) for column in zip(*lines, strict=True)]
        text = [
            "  ".join(
                cell.rjust(width) if right else cell.ljust(width)
                for cell, width, right in zip(line, widths, numeric, strict=True)
            ).rstrip()
            for line in lines
        ]
        return "\n".join([self.title, *text] if self.title else text)

    def _repr_html_(self) -> str:
        lines, numeric = self._laid_out()

        def row(line: list[str], tag: str) -> str:
            cells = (
                f'<{tag} style="text-align:{"right" if right else "left"}">{_inert(cell)}</{tag}>'
                for cell, right in zip(line, numeric, strict=True)
            )
            return f"<tr>{''.join(cells)}</tr>"

        caption = f'<caption style="caption-side:top"><b>{_inert(self.title)}</b></caption>' if self.title else ""
        body = "".join(row(line, "td") for line in lines[1:])
        return f"<table>{caption}<thead>{row(lines[0], 'th')}</thead><tbody>{body}</tbody></table>"


def _inert(text: str) -> str:
    # A dollar sign in an element of its own cannot open mathematics.
    return escape(text).replace("$", "<span>$</span>")


class Record:
    """Base of a frozen dataclass of results. Fields declared with ``repr=False`` are left out of its table."""

    def shown_fields(self) -> dict[str, Any]:
        fields = dataclasses.fields(self)  # type: ignore[arg-type]
        return {field.name: getattr(self, field.name) for field in fields if field.repr}

    def _repr_html_(self) -> str:
        return Table([type(self).__name__, "value"], list(self.shown_fields().items()))._repr_html_()
