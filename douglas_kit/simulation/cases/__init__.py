"""Luyben's plants, as data for the general reactors and the shortcut columns.

``chemistry`` holds the rate laws. ``whole_plants`` closes the recycle and costs every main item; ``trade_offs``
computes the reactor and only the costs that its main trade-off moves.
"""

from douglas_kit._lazy import submodule_loader

__getattr__ = submodule_loader(__name__)
