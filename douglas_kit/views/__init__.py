"""Figures, explorers, tables and reports."""

from douglas_kit._lazy import submodule_loader

__getattr__ = submodule_loader(__name__)
