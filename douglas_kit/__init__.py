"""A course kit for conceptual chemical process design."""

from douglas_kit._lazy import submodule_loader

__version__ = "0.1.0"
__getattr__ = submodule_loader(__name__)
