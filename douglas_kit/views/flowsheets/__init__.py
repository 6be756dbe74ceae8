"""Flowsheets drawn from plain data: list the units and the streams, and the layout is found for you."""

from douglas_kit.views.flowsheets.drawing import describe_flowsheet, draw_flowsheet
from douglas_kit.views.flowsheets.parts import Stream, Unit

__all__ = ["Stream", "Unit", "describe_flowsheet", "draw_flowsheet"]
