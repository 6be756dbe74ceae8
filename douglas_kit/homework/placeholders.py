"""Puts a student's data into the ``{name}`` placeholders of a statement, hint or worked step."""

import re
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from douglas_kit.homework.drawing import Datum
from douglas_kit.homework.markup import pieces
from douglas_kit.records import format_number
from douglas_kit.units import pretty

__all__ = ["fill", "names_in"]

# Braces that follow a command, a subscript or other braces belong to LaTeX.
_PLACEHOLDER = re.compile(r"(?<![_^}A-Za-z\\])\{([A-Za-z_]\w*)(?::([^{}\s]*))?\}")


def names_in(text: str) -> list[str]:
    return [found[1] for found in _PLACEHOLDER.finditer(text)]


def _number(value: Any, spec: str, figures: int) -> str:
    if isinstance(value, list):
        return ", ".join(_number(item, spec, figures) for item in value)
    if isinstance(value, str) or value is None:
        return value or ""
    if spec == "%":
        return f"{format_number(100 * value, figures)} %"
    return format(value, spec) if spec else format_number(value, figures)


def _table(datum: Datum) -> str:
    headings = [f"{name} ({pretty(datum.unit[name])})" if datum.unit.get(name) else name for name in datum.value]
    headings = [re.sub(r"\$(?=[/)])", r"\\$", heading) for heading in headings]
    rules = ["---" if isinstance(column[0], str) else "---:" for column in datum.value.values()]
    rows = [[_number(cell, "", 6) for cell in row] for row in zip(*datum.value.values(), strict=True)]
    return "\n\n" + "\n".join(f"| {' | '.join(row)} |" for row in [headings, rules, *rows]) + "\n\n"


def _spelled(datum: Datum, spec: str, units: str, in_maths: bool, working: bool) -> str:
    shown = datum if spec == "native" else datum.shown_in(units)
    if isinstance(shown.value, dict):
        return _table(shown)
    spec = "" if spec == "native" or shown is not datum else spec
    number, unit = _number(shown.value, spec, 5 if working else 6), pretty(shown.unit)
    if not in_maths:
        return rf"\${number}" if unit == "$" else f"{number} {unit}".strip().replace("$", r"\$")
    if isinstance(shown.value, str):
        return number
    number = re.sub(r"e\+?(-?)0*(\d+)", r"\\times 10^{\1\2}", re.sub(r",(?=\d)", "{,}", number)).replace(" %", r"\,\%")
    if working or not unit:
        return f"{{{number}}}"
    return rf"{number}\ \text{{{unit.replace('$', 'USD')}}}".replace(r"\text{%}", r"\%")


@lru_cache(maxsize=4096)
def _layout(text: str) -> tuple[tuple[str, str, str, bool], ...]:
    """The text as runs of ``(as written, placeholder's name or "", format, in mathematics)``. A class shares them."""
    runs = []
    for kind, content in pieces(text):
        form = {"inline": "${}$", "display": "$${}$$", "dollar": r"\$"}.get(kind, "{}")
        written, position = form.format(content), 0
        for found in _PLACEHOLDER.finditer(written):
            runs.append((written[position : found.start()], "", "", False))
            runs.append((found[0], found[1], found[2] or "", kind in ("inline", "display")))
            position = found.end()
        runs.append((written[position:], "", "", False))
    return tuple(runs)


def fill(text: str, data: Mapping[str, Datum], units: str, *, working: bool = False) -> str:
    """Markdown with the data in. In ``working``, a placeholder inside mathematics gives the bare number."""
    return "".join(
        _spelled(data[name], spec, units, in_maths, working) if name and name in data else written
        for written, name, spec, in_maths in _layout(text)
    )
