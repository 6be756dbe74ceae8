"""The grid diagram of a heat-exchanger network. It is laid out in inches, so type keeps its size as it grows."""

from collections.abc import Collection
from typing import Any

import numpy as np
from matplotlib.collections import EllipseCollection, LineCollection

from douglas_kit.records import format_number
from douglas_kit.synthesis.networks import Network
from douglas_kit.synthesis.networks.checking import heat_above
from douglas_kit.synthesis.networks.judging import audit_rounded
from douglas_kit.synthesis.networks.network import Branch
from douglas_kit.views.style import BLUE, GREY, ORANGE, PURPLE, RED, YELLOW, Picture, figure

__all__ = ["grid_diagram"]

_LANE, _RADIUS, _LETTER, _TYPE = 0.55, 0.145, 0.075, 8.5
_FORK = 1.0  # columns from a split's outer units to where its branches meet


def _degrees(value: float) -> str:
    return f"{round(value, 1) + 0.0:g}"


class Grid:
    """Where everything goes."""

    def __init__(self, network: Network) -> None:
        self.network, found = network, network.targets
        profiles = network.profiles
        self.streams = sorted(profiles, key=lambda name: not profiles[name].hot)
        self.pinches = found.pinches
        self.above = [heat_above(network, regions) for regions in found.regions_above]
        self.sides = self._sides()
        self.divided = bool(self.pinches) and -1 not in self.sides and self.sides == sorted(self.sides)
        widest = max((len(format_number(match.duty)) for match in network.matches), default=0)
        self.column = max(0.53, _LETTER * widest + 0.14, min(0.75, 6 / (network.units + 3)))
        self.left = 0.75 + 1.25 * _LETTER * max(map(len, self.streams))
        self._place_columns()
        self.y, depth = {}, 0.65
        for name in self.streams:
            self.y[name] = depth
            depth += _LANE * max((self._lanes(section) for section in network.sections[name]), default=1)
        self.size = (self.right + 2.0, depth + 0.2)

    @staticmethod
    def _lanes(section: list[Branch]) -> int:
        return len(section) + (sum(branch.share for branch in section) < 0.989)

    def _sides(self) -> list[int]:
        """Each unit's region, or -1 if it has no single one."""
        regions: list[set[int]] = [set() for _ in self.network.matches]
        for (name, position), (start, end, share) in self.network.passages.items():
            profile = self.network.profiles[name]
            inset = min(0.004 * profile.duty, 0.5 * (end - start))  # rounded loads may overshoot a little
            for heat in (start + inset, end - inset) if share == 1 else (start + inset,):
                from_top = np.clip(
                    heat if profile.hot else profile.duty - heat, 1e-9 * profile.duty, (1 - 1e-9) * profile.duty
                )
                regions[position].add(sum(from_top > above[name] for above in self.above))
        return [each.pop() if len(each) == 1 else -1 for each in regions]

    def _mixed(self, name: str, section: list[Branch]) -> float | None:
        """The temperature after the branches of a split have met, unless they all arrive at it."""
        profile = self.network.profiles[name]
        passages = [self.network.passages[name, position] for branch in section for position in branch.members]
        heat = min(each.start for each in passages) + sum((each.end - each.start) * each.share for each in passages)
        return (
            float(profile.at(heat))
            if abs(profile.at(heat) - profile.at(max(each.end for each in passages))) > 0.05
            else None
        )

    def _place_columns(self) -> None:
        matches = self.network.matches
        before, after = np.zeros(len(matches)), np.zeros(len(matches))
        for name, sections in self.network.sections.items():
            hot = self.network.profiles[name].hot
            for section in (each for each in sections if each[0].share < 1):
                members = [position for branch in section for position in branch.members]
                label = 0.8 * (self._mixed(name, section) is not None)
                before[min(members)] = max(before[min(members)], _FORK - 0.4 + label * (not hot))
                after[max(members)] = max(after[max(members)], _FORK - 0.4 + label * hot)
        self.x: list[float] = []
        self.pinch_x: list[float] = []
        at, stacked = self.left + 0.2 * self.column, set[str | None]()
        for position, match in enumerate([*matches, None]):
            region = len(self.pinches) if match is None else self.sides[position]
            while self.divided and len(self.pinch_x) < region:
                at += 1.25 * self.column + 0.1
                self.pinch_x.append(at)
                at, stacked = at + 0.25 * self.column + 0.1, set()
            if match is None:
                break
            # Heaters and coolers on different streams can stand in one column.
            lone = None in (match.hot, match.cold) and match.hot_share == match.cold_share == 1
            if not (lone and stacked and (match.hot or match.cold) not in stacked):
                at, stacked = at + (1 + before[position]) * self.column, set()
            stacked = stacked | {match.hot or match.cold} if lone else set()
            self.x.append(at)
            at += after[position] * self.column
        self.right = max(at + 1.2 * self.column, self.left + 2.5)

    def _extent(self, name: str) -> tuple[float, float]:
        """Where a stream's line starts and ends: it is left out of the regions in which it has no duty."""
        left, right, duty = self.left, self.right, self.network.profiles[name].duty
        used = [self.x[position] for stream, position in self.network.passages if stream == name]
        for x, above in zip(self.pinch_x, self.above, strict=False):
            if above[name] <= 1e-9 * duty and all(each > x for each in used):
                left = x
            elif above[name] >= (1 - 1e-9) * duty and all(each < x for each in used):
                right = min(right, x)
        return left, right

    def _text(self, x: float, y: float, words: str, **style: Any) -> None:
        style = {"ha": "center", "va": "center", "fontsize": _TYPE, "parse_math": False, "zorder": 5} | style
        self.ax.text(x, y, words, **style)

    def _draw_stream(self, name: str, spots: dict[int, list[float]]) -> None:
        network, profile, y = self.network, self.network.profiles[name], self.y[name]
        color, along = (RED, 1) if profile.hot else (BLUE, -1)
        left, right = self._extent(name)
        lines, half = [[(left, y), (right, y)]], 0.5 * along * self.column
        for section in network.sections[name]:
            places = [self.x[position] for branch in section for position in branch.members]
            fork, join = min(places) - _FORK * self.column, max(places) + _FORK * self.column
            for lane in (y + _LANE * number for number in range(1, self._lanes(section))):
                lines.append([(fork, y), (fork + 0.1, lane), (join - 0.1, lane), (join, y)])
            for number, branch in enumerate(section):
                lane = y + _LANE * number
                for position in branch.members:
                    spots[position].append(lane)
                    outlet = profile.at(network.passages[name, position].end)
                    if branch.share < 1 or abs(outlet - profile.temperatures[-1]) > 0.05:
                        self._text(self.x[position] + half, lane - 0.18, _degrees(outlet), color=color)
                if branch.share < 1:
                    x = self.x[branch.members[::along][0]] - half
                    self._text(
                        x,
                        lane - 0.18,
                        f"{100 * branch.share:.2g}%".replace("1e+02", ">99"),
                        color=GREY,
                        style="italic",
                    )
            if section[0].share < 1 and (mixed := self._mixed(name, section)) is not None:
                self._text((join if profile.hot else fork) + 0.7 * half, y - 0.18, _degrees(mixed), color=color)
        self.ax.add_collection(LineCollection(lines, colors=color, linewidths=1.6, zorder=2), autolim=False)
        self.ax.plot([right - 0.04 if profile.hot else left + 0.04], [y], ">" if profile.hot else "<", color=color)
        ends = profile.temperatures[[0, -1]][::along]
        self._text(left - 0.07, y, _degrees(ends[0]), ha="right", color=color, weight="bold")
        self._text(right + 0.07, y, _degrees(ends[1]), ha="left", color=color, weight="bold")
        self._text(0.08, y, name, ha="left", fontsize=10)
        cp = (
            "varies"
            if len(profile.rows) > 1
            else format_number(1 / abs(profile.slopes[0]))
            if profile.slopes[0]
            else "latent"
        )
        self._text(self.right + 1.1, y, cp, ha="right")
        self._text(self.right + 1.9, y, format_number(profile.duty), ha="right")

    def draw(self, ax: Any, highlight: Collection[str] = (), heat: str = "", temperature: str = "") -> None:
        """Draw on axes that are ``size`` inches large."""
        self.ax, network, report = ax, self.network, audit_rounded(self.network)
        ax.set(xlim=(0, self.size[0]), ylim=(self.size[1], 0))
        ax.set_axis_off()
        spots: dict[int, list[float]] = {position: [] for position in range(network.units)}
        for name in self.streams:
            self._draw_stream(name, spots)
        failing = {fault.where for fault in report.faults}
        crossing = {each.where for each in report.crossings}
        links, circles, faces, edges = [], [], [], []
        for position, unit in enumerate(network.exchangers):
            x, top, bottom = self.x[position], spots[position][0], spots[position][-1]
            face = "#f6cdb0" if unit.hot is None else "#bfe0f5" if unit.cold is None else "white"
            edge = PURPLE if unit.name in failing else ORANGE if unit.name in crossing else "black"
            links.append([(x, top), (x, bottom)])
            circles += [(x, top), (x, bottom)]
            faces += [YELLOW if unit.name in highlight else face] * 2
            edges += [edge] * 2
            self._text(x, top, unit.name, fontsize=7.5 if len(unit.name) < 4 else 6)
            self._text(x, bottom + 0.235, format_number(unit.duty), weight="bold", fontsize=8)
            if unit.name in failing or unit.name in crossing:
                fault = "fails" if unit.approach is None else f"ΔT {_degrees(unit.approach)}"
                self._text(x, top - 0.33, fault if unit.name in failing else "wastes", weight="bold", fontsize=7.5)
        if links:
            widths = [1.0 if edge == "black" else 2.4 for edge in edges]
            ax.add_collection(LineCollection(links, colors=edges[::2], linewidths=widths[::2], zorder=3), autolim=False)
            style = {"facecolors": faces, "edgecolors": edges, "linewidths": widths, "zorder": 4}
            discs = EllipseCollection(
                2 * _RADIUS, 2 * _RADIUS, 0, units="x", offsets=circles, offset_transform=ax.transData, **style
            )
            ax.add_collection(discs, autolim=False)
        self._draw_margins(heat, temperature)

    def _draw_margins(self, heat: str, temperature: str) -> None:
        labels = [f"{_degrees(pinch.hot)}/{_degrees(pinch.cold)}" for pinch in self.pinches]
        for x, label in zip(self.pinch_x, labels, strict=False):
            self.ax.plot([x, x], [0.27, self.size[1] - 0.3], "--", color=GREY, linewidth=1.2, zorder=1)
            self._text(x, 0.14, f"pinch {label}" if len(labels) == 1 else label)
        if labels and not self.divided:
            self._text(self.left, 0.1, f"The pinch at {' and '.join(labels)} does not divide this network.", ha="left")
        self._text(self.right + 1.1, 0.35, "CP", ha="right", weight="bold")
        self._text(self.right + 1.9, 0.35, "duty", ha="right", weight="bold")
        heat, temperature = (f" in {unit}" if unit else "" for unit in (heat, temperature))
        key = f"Loads{heat} under the units; temperatures{temperature} along the streams."
        self._text(0.08, self.size[1] - 0.13, key, ha="left", color=GREY)


def grid_diagram(
    network: Network,
    *,
    highlight: Collection[str] = (),
    heat: str = "",
    temperature: str = "",
) -> Picture:
    """Hot streams run to the right and cold streams to the left; a lone circle is a heater or a cooler.

    ``highlight`` names the units of a loop or path; ``heat`` and ``temperature`` are units for the key. A unit that
    breaks the approach or crosses the pinch is marked.
    """
    grid = Grid(network)
    units = "; ".join(
        f"{unit.name}, {unit.hot or 'heater'} to {unit.cold or 'cooler'}, {format_number(unit.duty)}"
        for unit in network.exchangers
    )
    picture, ax = figure(
        alt=f"Grid diagram of {len(grid.streams)} streams. Units: {units or 'none yet'}.", size=grid.size
    )
    picture.set_layout_engine("none")
    ax.set_position((0, 0, 1, 1))
    grid.draw(ax, highlight, heat, temperature)
    return picture
