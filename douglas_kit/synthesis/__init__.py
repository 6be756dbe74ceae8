"""Searches: pinch targets, exchanger networks, column sequences and batch schedules."""

from douglas_kit._lazy import submodule_loader

__getattr__ = submodule_loader(__name__)
