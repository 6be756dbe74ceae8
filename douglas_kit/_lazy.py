"""Lets ``dk.shortcuts.finance`` work after ``import douglas_kit as dk``, without importing everything up front."""

from collections.abc import Callable
from importlib import import_module
from types import ModuleType


def submodule_loader(package: str) -> Callable[[str], ModuleType]:
    """A module-level ``__getattr__`` that imports a submodule when it is first named."""

    def load(name: str) -> ModuleType:
        try:
            return import_module(f"{package}.{name}")
        except ModuleNotFoundError as error:
            if error.name != f"{package}.{name}":
                raise
            raise AttributeError(f"module {package!r} has no attribute {name!r}") from None

    return load
