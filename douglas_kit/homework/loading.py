"""Finds problems: the course's sets, one of their problems, or an instructor's own file."""

import inspect
import re
import sys
import tokenize
import traceback
from difflib import get_close_matches
from functools import cache
from pathlib import Path
from types import ModuleType

from douglas_kit.course import course_root
from douglas_kit.homework.problem import Recipe

__all__ = ["load_file", "load_problems", "set_names", "set_number", "set_title"]


def _set_files(number: str = "[0-9][0-9]") -> list[Path]:
    return sorted((course_root() / "solutions" / "reference").glob(f"set_{number}*.py"))


def set_names() -> list[str]:
    return sorted({path.name[4:6] for path in _set_files()})


def set_number(name: object) -> str:
    """``3``, ``"03"`` and ``"07a"`` as the name of a set."""
    found = re.fullmatch(r"(\d\d?)[ab]?", str(name).strip())
    if not found or found[1].zfill(2) not in set_names():
        raise ValueError(f"there is no problem set {name!r}; the sets are {', '.join(set_names())}")
    return found[1].zfill(2)


@cache
def _run(path: Path, content: bytes) -> ModuleType:
    module = ModuleType(f"_problems_{path.stem}_{len(sys.modules)}")
    module.__file__ = str(path)
    sys.modules[module.__name__] = module  # dataclasses look their module up here
    try:
        if content[:2] in (b"\xff\xfe", b"\xfe\xff"):
            source = content.decode("utf-16")
        else:
            try:
                source = content.decode(tokenize.detect_encoding(iter(content.splitlines(True)).__next__)[0])
            except (UnicodeDecodeError, SyntaxError):
                source = content.decode("cp1252")
        exec(compile(source, path, "exec"), module.__dict__)
    except Exception as error:
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == str(path)]
        where = f", line {lines[-1]}" if lines else ""
        raise ValueError(f"{path.name}{where}: {type(error).__name__}: {error}") from error
    return module


def _module(path: Path) -> ModuleType:
    if not path.is_file():
        raise ValueError(f"there is no problem file {path}")
    return _run(path.resolve(), path.read_bytes())


def load_file(path: Path, *, prefix: str | None = None) -> dict[str, Recipe]:
    """Each public function of one argument, ``draw``. Its id is the prefix (the file's name) and its own name."""
    module = _module(path)
    recipes = [
        Recipe(f"{prefix or path.stem}-{name}".replace("_", "-"), function, path.resolve())
        for name, function in vars(module).items()
        if inspect.isfunction(function)
        and function.__module__ == module.__name__
        and not name.startswith("_")
        and list(inspect.signature(function).parameters) == ["draw"]
    ]
    if not recipes:
        raise ValueError(f"{path.name} has no problem; a problem is a function such as `def pump(draw):`")
    return {recipe.id: recipe for recipe in recipes}


def set_title(number: str) -> str:
    """The first line of the set's module, without its ``Set NN:``."""
    first_line = (_module(_set_files(number)[0]).__doc__ or "").strip().partition("\n")[0]
    title = re.sub(r"^(Problem )?[Ss]et \w+[.:,]\s*", "", first_line).rstrip(".")
    return title[:1].upper() + title[1:]


def load_problems(spec: str) -> dict[str, Recipe]:
    """The problems of ``"03"``, ``"03-absorber-trays"`` or ``"mine.py"``, by id."""
    if spec.lower().endswith(".py"):
        return load_file(Path(spec))
    number = set_number(spec.partition("-")[0])
    recipes = {key: recipe for path in _set_files(number) for key, recipe in load_file(path, prefix=number).items()}
    return {spec: recipes[known_id(spec, list(recipes))]} if "-" in spec else recipes


def known_id(problem: str, ids: list[str]) -> str:
    if problem not in ids:
        near = get_close_matches(str(problem), ids, n=1)
        advice = f"did you mean {near[0]!r}?" if near else f"choose from {', '.join(ids)}"
        raise ValueError(f"there is no problem {problem!r}; {advice}")
    return problem
