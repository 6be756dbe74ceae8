"""The formula sheet: every equation in the shortcuts' docstrings, as Markdown."""

import inspect
import pkgutil
import re
from collections.abc import Iterator
from importlib import import_module
from types import ModuleType

from douglas_kit import shortcuts

__all__ = ["formula_sheet"]

_MATH = re.compile(r"^\.\. math::(.*(?:\n(?:\n(?= ))? +.*)*)", re.MULTILINE)


def _prose(text: str) -> str:
    text = re.sub(r":math:`([^`]+)`", r"$\1$", text)
    return re.sub(r"(?::\w+:)?``?~?([^`]+)``?", r"`\1`", text)


def _equations(found: re.Match[str]) -> str:
    # One equation to a line fits a phone.
    whole = " ".join(found[1].split())
    lines = [whole] if r"\begin" in whole else re.split(r",?\s*\\qquad|\\\\", whole.replace("&", ""))
    return "\n\n".join(f"$${line.strip()}$$" for line in lines if line.strip())


def _entries(module: ModuleType) -> Iterator[str]:
    for name in getattr(module, "__all__", []):
        function = getattr(module, name)
        docstring = (inspect.getdoc(function) or "") if callable(function) else ""
        if _MATH.search(docstring):
            yield f"### `{name}`\n\n{_prose(_MATH.sub(_equations, docstring.partition('>>>')[0]))}"


def formula_sheet() -> str:
    contents, sections = [], []
    for found in pkgutil.iter_modules(shortcuts.__path__):
        module = import_module(f"{shortcuts.__name__}.{found.name}")
        if entries := list(_entries(module)):
            heading = found.name.replace("_", " ").capitalize()
            contents.append(f"[{heading}](#{found.name.replace('_', '-')})")
            about = _prose(inspect.getdoc(module) or "").partition("\n\n")[0]
            sections += [f"## {heading}", f"{about} In `{module.__name__}`.", *entries]
    return "\n\n".join(["# Formula sheet", " · ".join(contents), *sections])
