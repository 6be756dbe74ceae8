"""The headings under which engineers keep a stream table."""

import re

from douglas_kit import units
from douglas_kit.tables import header_key, split_unit

__all__: list[str] = []

_T = "(?:t|temp|temperature)"


def _temperature(words: str, letters: str) -> str:
    """Words, a symbol, or the words and then the symbol, as in "Supply temperature Ts"."""
    return f"{_T}?(?:{words}){_T}?(?:t(?:{letters}|{words}))?|t(?:{letters})"


_COLUMNS = {
    "name": "(?:process)?(?:stream|streams|name|id|tag|label)(?:name|id|no|number|tag)?",
    "number": "no|nr|number",
    "description": "description|service",
    "kind": "(?:stream)?(?:type|kind)|hotcold|hotorcold|hc",
    "supply": _temperature("supply|sup|source|in|inlet|start|initial|from", "s|i|1"),
    "target": _temperature("target|tar|tgt|out|outlet|end|final|to", "t|o|f|2"),
    "mcp": "(?:m|f|w|mdot|ṁ|mx|fx)cp|wc|mc|(?:heatcapacity|capacity)(?:flow|rate|flowrate)(?:m?cp)?|cpflow(?:rate)?",
    "cp": "cp|heatcapacity",
    "specific": "specificheat(?:capacity)?(?:cp)?",
    "flow": "(?:mass|molar)?flow(?:rate)?|m|mdot|ṁ|f",
    "duty": "(?:heat)?(?:duty|load)(?:q|(?:δ|d|delta)h)?|q|heat|heatflow|(?:δ|d|delta)h|enthalpy(?:change)?",
}


def _column(words: str) -> str | None:
    key = header_key(words)
    return next((column for column, pattern in _COLUMNS.items() if re.fullmatch(pattern, key)), None)


def _is_unit(text: str, column: str) -> bool:
    examples = {
        "mcp": ["kW/K"],
        "cp": ["kW/K", "kJ/(kg K)"],
        "specific": ["kJ/(kg K)"],
        "flow": ["kg/s"],
        "duty": ["kW"],
    }
    try:
        if column in ("supply", "target"):
            return units.is_temperature(text)
        return any(units.same_dimension(text, example) for example in examples.get(column, []))
    except ValueError:
        return False


def read_heading(heading: str) -> tuple[str | None, str]:
    """The column that a heading names, or None, and its unit.

    >>> read_heading("T supply (°C)"), read_heading("Tout_F"), read_heading("FCp"), read_heading("Pressure")
    (('supply', '°C'), ('target', 'F'), ('mcp', ''), (None, ''))
    """
    heading = re.sub(r"\bo([CF])\b", r"°\1", heading)  # a raised o, pasted as plain text
    words, unit = split_unit(heading)
    if unit and (column := _column(words)) and not _column(heading):
        # The brackets may hold a symbol and no unit, as in "Supply temperature (Ts)".
        return column, "" if _column(unit) == column or unit == "-" else unit
    if column := _column(heading):
        return column, ""
    for gap in reversed(list(re.finditer(r"[\s_/]+(?:in\s+)?|(?=°)", heading))):
        if column := _column(heading[: gap.start()]):
            unit = re.sub("_(?:per_)?", "/", heading[gap.end() :])
            if _is_unit(unit, column):
                return column, unit
    return None, ""
