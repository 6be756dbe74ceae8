"""A course kit for conceptual chemical process design."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from douglas_kit._lazy import submodule_loader

if TYPE_CHECKING:
    from douglas_kit.homework.assignment import assignment
    from douglas_kit.homework.progress import progress
    from douglas_kit.homework.sets import problem_set

__all__ = ["assignment", "problem_set", "progress"]
__version__ = "0.1.0"

_HOMES = {"assignment": "assignment", "problem_set": "sets", "progress": "progress"}


def __getattr__(name: str) -> Any:
    if name in _HOMES:
        return getattr(import_module(f"douglas_kit.homework.{_HOMES[name]}"), name)
    return submodule_loader(__name__)(name)
