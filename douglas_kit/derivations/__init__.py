"""The shortcut equations reached step by step in sympy, module for module."""

from douglas_kit._lazy import submodule_loader

__getattr__ = submodule_loader(__name__)
