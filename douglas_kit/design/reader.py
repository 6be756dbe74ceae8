"""From the bytes of a process file to checked tables. Each error names its key and its cause."""

import copy
import difflib
import re
import tomllib
import typing
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ValidationError

from douglas_kit import units
from douglas_kit.design import schema
from douglas_kit.design.chemistry import known
from douglas_kit.design.values import Amount
from douglas_kit.tables import decode

__all__ = ["bundled", "flatten", "locate", "parse", "read_text", "split_quantity", "validate", "walk", "with_changes"]

_FOLDER = Path(__file__).parent / "processes"
_NAMED_TABLES = ("variables", "components", "feeds", "reactions", "reactors")
_NUMBER = r"[-+]?[\d.,]+(?:[eE][-+]?\d+)?"
_QUANTITY = re.compile(rf"\s*\$?({_NUMBER})\s*(\S.*)")


def bundled() -> list[str]:
    """The names of the processes that come with the kit.

    >>> "hda" in bundled()
    True
    """
    return sorted(path.stem for path in _FOLDER.glob("*.toml"))


def locate(source: str | Path) -> Path:
    """The file itself if there is one, and otherwise the bundled process of that name."""
    if Path(source).is_file():
        return Path(source)
    name = re.sub(r"[ _]", "-", str(source).lower())
    if name in bundled():
        return _FOLDER / f"{name}.toml"
    near = difflib.get_close_matches(name, bundled(), n=1)
    advice = f"did you mean {near[0]}?" if near else f"the bundled ones are {', '.join(bundled())}"
    raise ValueError(f"there is no process file or bundled process {str(source)!r}; {advice}")


def read_text(path: Path) -> str:
    data = path.read_bytes()
    if data.startswith((b"PK\x03\x04", b"{\\rtf", b"\xd0\xcf\x11\xe0", b"%PDF")):
        raise ValueError(f"{path.name}: this is a formatted document; save it as plain text")
    return decode(data)


def parse(text: str) -> dict[str, Any]:
    """TOML, whatever the line endings."""
    text = re.sub(r"\r+\n?", "\n", text).replace("\u00a0", " ").strip("\ufeff\x1a\x00")
    # Either fence of a code block that was copied along with its contents. The lines keep their numbers.
    text = re.sub(r"\A(\s*)`{3,} *\w*|`{3,}\s*\Z", r"\1", text)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        found = re.search(r"line (\d+)", str(error))
        line = text.split("\n")[int(found[1]) - 1].strip() if found else ""
        advice = ""
        if re.search("[“”‘’]", line):
            advice = ' Use plain quotation marks, ", not curly ones, and save the file as UTF-8.'
        elif "\\" in line:
            advice = " In quotation marks a backslash must be doubled."
        elif re.search(r"=\s*[-+]?\.\d", line):
            advice = " A number needs a digit before its point, as in 0.75."
        elif re.search(r"=\s*[^\s\"'{\[][^\"']*$", line):
            advice = ' Text and quantities go in quotation marks, as in "500 psia"; decimals take a point.'
        raise ValueError(f"this is not valid TOML: {error}{f': {line[:80]}' if line else ''}.{advice}") from None


def flatten(changes: Mapping[str, Any], prefix: str = "") -> dict[str, Any]:
    """Nested tables as dotted keys. A formula or a composition stays whole, so that it replaces the old one."""
    flat: dict[str, Any] = {}
    for key, value in changes.items():
        if isinstance(value, Mapping) and value and "formula" not in value and not key.endswith("composition"):
            flat |= flatten(value, f"{prefix}{key}.")
        else:
            flat[prefix + key] = value
    return flat


def split_quantity(given: Any) -> tuple[float, str] | None:
    """The number and the unit of a value as a file holds it, if it is a constant."""
    if isinstance(given, int | float) and not isinstance(given, bool):
        return float(given), ""
    if isinstance(given, str) and (found := _QUANTITY.fullmatch(given)):
        unit = ("$" if given.lstrip().startswith("$") else "") + found[2]
        try:
            units.parse(unit)
            return float(found[1].replace(",", "")), unit
        except ValueError:
            return None
    return None


def with_changes(data: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """A copy with values set by dotted key. None removes a key, and a bare number keeps the unit that was there."""
    changed = copy.deepcopy(dict(data))
    for key, value in flatten(changes).items():
        *path, last = [part.strip().strip("\"'") for part in key.split(".")]
        table = changed
        for depth, part in enumerate(path):
            if depth == 1 and path[0] in _NAMED_TABLES and table and not _is_whole(path, changes):
                known(part, table, key, path[0][:-1])
            if not isinstance(table.setdefault(part, {}), dict):
                if path[0] != "variables":
                    raise ValueError(f"{key}: {'.'.join(path[: depth + 1])} is a value, not a table")
                table[part] = {"value": table[part]}
            table = table[part]
        value = value.item() if hasattr(value, "item") else value
        old = split_quantity(table.get(last))
        if value is None or value == "":
            table.pop(known(last, table, key, "key"))
        elif old and old[1] not in ("", "%") and re.fullmatch(_NUMBER, str(value).strip()):
            table[last] = f"{value} {old[1]}"
        else:
            table[last] = value
    return changed


def _is_whole(path: Sequence[str], changes: Mapping[str, Any]) -> bool:
    """Whether a change gives a named table as a table, which is how a new component or feed is added."""
    return ".".join(path[:2]) in changes or path[1] in changes.get(path[0], ())


def _section(annotation: Any) -> Any:
    if isinstance(annotation, type) and issubclass(annotation, BaseModel):
        return annotation
    return next(filter(None, map(_section, typing.get_args(annotation))), None)


def _unknown_key(location: Sequence[Any]) -> str:
    model: Any = schema.File
    if len(location) > 1:
        model = _section(schema.File.model_fields[location[0]].annotation)
        if len(location) > 3:
            model = _section(model.model_fields[location[1]].annotation)
    if near := difflib.get_close_matches(str(location[-1]).lower(), model.model_fields, n=1):
        return f"unknown key; did you mean {near[0]!r}?"
    return f"unknown key; the keys here are {', '.join(model.model_fields)}"


def _explain(error: ValidationError) -> ValueError:
    lines = []
    for fault in sorted(error.errors(), key=lambda fault: fault["type"] != "extra_forbidden"):
        if fault["type"] == "extra_forbidden":
            cause = _unknown_key(fault["loc"])
        elif fault["type"] == "missing":
            cause = "this key is required"
        elif fault["type"] == "value_error":
            cause = str(fault["ctx"]["error"])
        elif fault["type"] in ("model_type", "dict_type"):
            cause = (
                f"expected a table{' of named tables' if len(fault['loc']) == 1 else ''}, not {fault['input']!r:.60}"
            )
        else:
            cause = f"{fault['msg'].replace('Input should', 'must')}, not {fault['input']!r:.60}"
        lines.append(f"{'.'.join(map(str, fault['loc']))}: {cause}")
    return ValueError("\n".join(lines[:8]))


class _Hours(BaseModel):
    hours: schema.Hours = schema.Economics.model_fields["hours"].default


class _Context(BaseModel):
    """What the other keys cannot be read without."""

    variables: dict[str, schema.Variable] = {}
    economics: _Hours = _Hours()


def validate(data: Mapping[str, Any]) -> schema.File:
    version = data.get("version")
    if version is None:
        raise ValueError(f"version: this key is required; start the file with `version = {schema.VERSION}`")
    if str(version) not in (str(schema.VERSION), f"{schema.VERSION}.0"):
        raise ValueError(f"version: this kit reads version {schema.VERSION}, not {version!r}; a newer kit may read it")
    try:
        first = _Context.model_validate(data)
        variables = {name: variable.unit for name, variable in first.variables.items()}
        for name, unit in variables.items():
            try:
                units.parse(unit)
            except ValueError as error:
                raise ValueError(f"variables.{name}.unit: {error}") from None
        if "approach" in variables and isinstance(heat := data.get("heat", {}), dict):
            data = {**data, "heat": {"approach": "approach"} | heat}
        file = schema.File.model_validate(data, context={"variables": variables, "hours": first.economics.hours})
    except ValidationError as error:
        raise _explain(error) from None
    for key, value in walk(file):
        if isinstance(value, Amount):
            value.key = key
    return file


def walk(node: Any, key: str = "") -> Iterator[tuple[str, Amount | schema.Section]]:
    """Every table and every value in a checked file, with its dotted key."""
    if isinstance(node, Amount | schema.Section):
        yield key, node
    if isinstance(node, schema.Section | dict | list):
        children = enumerate(node) if isinstance(node, list) else dict(node).items()
        for name, child in children:
            yield from walk(child, f"{key}.{name}".lstrip("."))
