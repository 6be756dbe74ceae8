"""The one look of the course's figures. A figure shows when it is the last value of a notebook cell."""

import base64
import io
import struct
from html import escape
from typing import Any

import matplotlib
from cycler import cycler
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

__all__ = ["BLUE", "COLORS", "GREEN", "GREY", "ORANGE", "PURPLE", "RED", "SKY", "YELLOW", "Picture", "figure"]

# Okabe and Ito's palette, which readers with colour-blindness can tell apart.
BLUE, RED, GREEN, ORANGE, PURPLE, SKY = "#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9"
GREY, YELLOW = "#666666", "#F0E442"
COLORS = (BLUE, RED, GREEN, ORANGE, PURPLE, SKY, GREY, YELLOW)

_LOOK: Any = {
    "axes.prop_cycle": cycler(color=COLORS),
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.titlesize": 11,
    "axes.formatter.useoffset": False,
    "font.size": 10.5,
    "grid.color": "#e6e6e6",
    "image.cmap": "cividis",
    "legend.fontsize": 9.5,
    "legend.edgecolor": "none",
    "lines.linewidth": 2,
}
matplotlib.rcParams.update(_LOOK)


def picture_bundle(png: bytes, alt: str) -> dict[str, str]:
    """A picture as notebook output. The HTML form is there to carry the alt text."""
    encoded = base64.b64encode(png).decode("ascii")
    width, height = struct.unpack(">II", png[16:24])  # a stated size keeps the page still while a picture loads
    size = f'width="{width}" height="{height}" style="max-width:100%;height:auto"'
    image = f'<img alt="{escape(alt)}" {size} src="data:image/png;base64,{encoded}">'
    return {"image/png": encoded, "text/html": image, "text/plain": alt}


class Picture(Figure):
    """A matplotlib figure that carries its alt text and needs no pyplot."""

    alt = ""

    def png(self) -> bytes:
        buffer = io.BytesIO()
        self.savefig(buffer, format="png", dpi=self.dpi, facecolor="white")
        return buffer.getvalue()

    def _repr_mimebundle_(self, **_: Any) -> dict[str, str]:
        return picture_bundle(self.png(), self.alt)


def figure(
    *, alt: str, rows: int = 1, columns: int = 1, size: tuple[float, float] | None = None, **subplots: Any
) -> tuple[Picture, Any]:
    """A figure and its axes, as from ``pyplot.subplots``. ``alt`` says what it shows; ``size`` is in inches.

    >>> fig, ax = figure(alt="Cost falls and then rises with reflux.")
    >>> _ = ax.plot([1.1, 1.2, 1.5], [3, 2, 4])
    """
    if not alt.strip():
        raise ValueError("alt must say what the figure shows")
    default = (6.8 if columns == 1 else 9.0, 4.0 if rows == 1 else 2.6 * rows)
    picture = Picture(figsize=size or default, dpi=96, layout="constrained", facecolor="white")
    FigureCanvasAgg(picture)
    picture.alt = alt
    return picture, picture.subplots(rows, columns, **subplots)
