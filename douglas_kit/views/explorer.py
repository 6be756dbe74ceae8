"""The one way to make an explorer: a figure, a question to answer first, and controls that redraw it."""

import math
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

import ipywidgets as widgets

from douglas_kit.checks import RangeWarning, between
from douglas_kit.views.redrawing import Scene
from douglas_kit.views.style import RED, Picture, picture_bundle

__all__ = ["Explorer", "Pick", "Slider", "explore"]

_LABEL = {"description_width": "15em"}


@dataclass(frozen=True)
class Slider:
    """A number from ``low`` to ``high``; whole numbers if all four are. With ``log``, ``step`` is in decades."""

    label: str
    low: float
    high: float
    value: float
    step: float | None = None
    log: bool = False

    def widget(self) -> Any:
        between(self.low, self.high, **{self.label: self.value})
        layout = widgets.Layout(width="40em", max_width="98%")
        common = {"description": self.label, "value": self.value, "style": _LABEL, "layout": layout}
        if self.log:
            low, high = math.log10(self.low), math.log10(self.high)
            return widgets.FloatLogSlider(min=low, max=high, step=self.step or 0.05, readout_format=".3g", **common)
        step = self.step or 10.0 ** math.floor(math.log10((self.high - self.low) / 20))
        if all(isinstance(number, int) for number in (self.low, self.high, self.value, step)):
            return widgets.IntSlider(min=self.low, max=self.high, step=step, **common)
        decimals = len(f"{step:.8f}".rstrip("0").partition(".")[2])
        return widgets.FloatSlider(min=self.low, max=self.high, step=step, readout_format=f".{decimals}f", **common)


@dataclass(frozen=True)
class Pick:
    """One of several options: a list, or ``{what the reader sees: what draw gets}``. The first is the default."""

    label: str
    options: Sequence[Any] | Mapping[str, Any]
    value: Any = None

    def widget(self) -> Any:
        options = list(self.options.items() if isinstance(self.options, Mapping) else self.options)
        chosen = {} if self.value is None else {"value": self.value}
        layout = widgets.Layout(width="34em", max_width="98%")
        return widgets.Dropdown(description=self.label, options=options, style=_LABEL, layout=layout, **chosen)


def _text(words: str) -> str:
    return escape(words).replace("\n", "<br>").replace("$", "<span>$</span>")


class Explorer:
    """Made by :func:`explore`. Where widgets cannot run, it shows as a still picture."""

    def __init__(
        self, picture: Picture, draw: Callable[..., Any], predict: str, controls: Mapping[str, Slider | Pick]
    ) -> None:
        self._draw, self._scene, self._alt = draw, Scene(picture), picture.alt
        self.controls = {name: control.widget() for name, control in controls.items()}
        self.image = widgets.HTML()  # an Image widget cannot carry alt text
        self.readout = widgets.HTML()
        self._question = f'<p style="line-height:1.5;max-width:46em"><b>Predict first.</b> {_text(predict)}</p>'
        self.widget = widgets.VBox([widgets.HTML(self._question), *self.controls.values(), self.image, self.readout])
        self.redraw(strict=True)
        for control in self.controls.values():
            control.observe(lambda _: self.redraw(), "value")

    def redraw(self, *, strict: bool = False) -> None:
        """Draw the controls' present values. An impossible setting is explained, or raised if ``strict``."""
        self._scene.wipe()
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", RangeWarning)
            try:
                said = self._draw(**{name: control.value for name, control in self.controls.items()})
                lines = [_text(said)] if isinstance(said, str) else []
            except ValueError as error:
                if strict:
                    raise
                lines = [f'<b style="color:{RED}">Not possible:</b> {_text(str(error))}']
        cautions = dict.fromkeys(str(item.message) for item in caught if issubclass(item.category, RangeWarning))
        lines += [f"<i>{_text(caution)}</i>" for caution in list(cautions)[:2]]
        self.readout.value = f'<p style="line-height:1.5;max-width:46em">{"<br>".join(lines)}</p>'
        self.png = self._scene.png()
        self.image.value = picture_bundle(self.png, self._alt)["text/html"]

    def _repr_mimebundle_(self, **options: Any) -> dict[str, Any]:
        still = picture_bundle(self.png, self._alt)
        settings = "; ".join(
            f"{control.description} = {getattr(control, 'label', None) or format(control.value, 'g')}"
            for control in self.controls.values()
        )
        caption = f"<p><i>A still picture of the explorer at {_text(settings)}.</i></p>"
        still["text/html"] = self._question + still["text/html"] + self.readout.value + caption
        return {**self.widget._repr_mimebundle_(**options), **still}


def explore(picture: Picture, draw: Callable[..., Any], /, *, predict: str, **controls: Slider | Pick) -> Explorer:
    """Controls that redraw a figure. Make it the last value of a cell.

    Put what never moves (labels, limits, colour bars, reference curves) on the figure first. ``draw`` gets the
    controls' values by name and adds the rest, which is wiped before the next call; it need not clear anything.
    Text that it returns is shown under the picture, and so is the message of a ``ValueError``.
    Redrawing is fastest when the axis limits stay fixed.

    >>> from douglas_kit.views.style import figure
    >>> fig, ax = figure(alt="A straight line whose slope the slider sets.")
    >>> _ = ax.set(xlim=(0, 1), ylim=(0, 3), xlabel="x", ylabel="y")
    >>> def draw(slope):
    ...     ax.plot([0, 1], [0, slope])
    ...     return f"The line ends at {slope:.1f}."
    >>> explorer = explore(fig, draw, predict="Where will it end?", slope=Slider("Slope", 0, 3, 1.4, step=0.1))
    """
    return Explorer(picture, draw, predict, controls)
