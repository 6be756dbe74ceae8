"""A course kit for conceptual chemical process design."""

from typing import TYPE_CHECKING

from douglas_kit._lazy import submodule_loader

if TYPE_CHECKING:
    from douglas_kit.homework.assignment import assignment
    from douglas_kit.homework.progress import progress
    from douglas_kit.homework.sets import problem_set

__all__ = ["assignment", "problem_set", "progress"]
__version__ = "0.1.0"

_HOMES = {"assignment": "homework.assignment", "problem_set": "homework.sets", "progress": "homework.progress"}
__getattr__ = submodule_loader(__name__, _HOMES)
