"""Redraws the moving part of a figure over a kept picture of the rest, which is most of an explorer's speed."""

import io
from typing import Any

from matplotlib.axis import Axis
from PIL import Image

from douglas_kit.views.style import COLORS, Picture

__all__: list[str] = []

_LINE_LEVEL = 2  # matplotlib draws fills and images below this z-order


def _titles(axes: Any) -> list[Any]:
    return [axes.title, axes._left_title, axes._right_title]


def _contents(axes: Any) -> list[Any]:
    legend = [axes.get_legend()] if axes.get_legend() else []
    return [*axes.lines, *axes.collections, *axes.patches, *axes.texts, *axes.images, *axes.artists, *legend]


def _frame(axis: Axis) -> tuple[Any, ...]:
    ticks = axis.get_majorticklocs()
    labels = axis.get_major_formatter().format_ticks(list(ticks))
    return (*axis.get_view_interval(), axis.get_label_text(), *ticks, *labels)


class Scene:
    """What is on a figure now is its backdrop; whatever is added later lasts until the next ``wipe``."""

    def __init__(self, picture: Picture) -> None:
        self.picture: Any = picture
        self._backdrop = {axes: set(_contents(axes)) for axes in picture.axes}
        self._extents = {axes: (axes.dataLim.frozen(), axes.ignore_existing_data_limits) for axes in picture.axes}
        self._figure_backdrop = {*picture.texts, *picture.legends}
        self._kept_state: Any = None
        self._kept_pixels: Any = None

    def wipe(self) -> None:
        for artist in {*self.picture.texts, *self.picture.legends} - self._figure_backdrop:
            artist.remove()
        for axes in self.picture.axes:
            if axes not in self._backdrop:
                axes.remove()
                continue
            for artist in _contents(axes):
                if artist not in self._backdrop[axes]:
                    artist.remove()
            axes.containers[:] = [group for group in axes.containers if self._backdrop[axes].issuperset(group)]
            extent, axes.ignore_existing_data_limits = self._extents[axes]
            axes.dataLim.set(extent.frozen())
            used = len(axes.lines) % len(COLORS)
            axes.set_prop_cycle(color=COLORS[used:] + COLORS[:used])

    def _layers(self) -> tuple[list[Any], list[Any]]:
        """The artists of the backdrop, and those to draw over it in order."""
        still, moving = [], []
        for axes in self.picture.axes:
            backdrop, contents = self._backdrop.get(axes, set()), _contents(axes)
            lowest = min((a.get_zorder() for a in contents if a not in backdrop), default=_LINE_LEVEL)
            covered = {a for a in contents if lowest < _LINE_LEVEL and a.get_zorder() > lowest}
            still += [a for a in contents if a in backdrop and a not in covered]
            moving += sorted((a for a in contents if a not in backdrop or a in covered), key=lambda a: a.get_zorder())
            moving += _titles(axes)
        return still, [a for a in moving + self.picture.texts + self.picture.legends if a.get_visible()]

    def png(self) -> bytes:
        canvas = self.picture.canvas
        if self.picture.get_layout_engine() is not None and self._kept_state is None:
            self.picture.get_layout_engine().execute(self.picture)
            self.picture.set_layout_engine("none")  # a frame that jumps about is hard to read
        still, moving = self._layers()
        frames = [
            (_frame(axes.xaxis), _frame(axes.yaxis)) if axes.axison else axes.axis() for axes in self.picture.axes
        ]
        state = (frames, still)
        if state != self._kept_state or any(artist.stale for artist in still):
            self._keep_backdrop(moving)
            self._kept_state = state
            for artist in still:
                artist.stale = False
        else:
            canvas.restore_region(self._kept_pixels)
        for artist in moving:
            self.picture.draw_artist(artist)
        buffer = io.BytesIO()
        pixels = Image.frombuffer("RGBA", canvas.get_width_height(), canvas.buffer_rgba(), "raw", "RGBA", 0, 1)
        pixels.convert("RGB").save(buffer, format="png", compress_level=1)
        return buffer.getvalue()

    def _keep_backdrop(self, moving: list[Any]) -> None:
        titles = {title for axes in self.picture.axes for title in _titles(axes)}
        # A hidden title would be placed wrongly, so it is drawn clear instead.
        for artist in moving:
            artist.set_alpha(0) if artist in titles else artist.set_visible(False)
        self.picture.canvas.draw()
        self._kept_pixels = self.picture.canvas.copy_from_bbox(self.picture.bbox)
        for artist in moving:
            artist.set_alpha(None) if artist in titles else artist.set_visible(True)
