"""The shortcut equations, one module per subject."""

from douglas_kit._lazy import submodule_loader

__getattr__ = submodule_loader(__name__)
