"""Lets ``dk.shortcuts.finance`` work after ``import douglas_kit as dk``, without importing everything up front."""

from collections.abc import Callable, Mapping
from importlib import import_module
from typing import Any


def submodule_loader(package: str, homes: Mapping[str, str] | None = None) -> Callable[[str], Any]:
    """A module-level ``__getattr__`` that imports a submodule when it is first named.

    ``homes`` gives the submodule of each name that the package offers as its own.
    """

    def load(name: str) -> Any:
        if homes and name in homes:
            return getattr(import_module(f"{package}.{homes[name]}"), name)
        try:
            return import_module(f"{package}.{name}")
        except ModuleNotFoundError as error:
            if error.name != f"{package}.{name}":
                raise
            raise AttributeError(f"module {package!r} has no attribute {name!r}") from None

    return load
