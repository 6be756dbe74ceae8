"""A network of exchangers, and the temperatures that its loads give."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import MISSING, dataclass, field, fields
from functools import cached_property
from numbers import Real
from typing import Any, NamedTuple

import numpy as np

from douglas_kit.checks import require
from douglas_kit.records import Table
from douglas_kit.synthesis.pinch import Targets
from douglas_kit.synthesis.pinch.streams import Streams

__all__ = ["Exchanger", "Match", "Network"]

_SHARE_ROUNDING = 0.0101  # three shares of 0.33 make a whole stream


@dataclass(frozen=True)
class Match:
    """A load passed from a hot to a cold stream. A heater has ``hot=None`` and a cooler ``cold=None``.

    A share below 1 puts the match on a branch that carries that fraction of the stream. Neighbouring branches of a
    stream run in parallel until their shares make up the whole; what they leave is a bypass. To put several matches
    in series on one branch, give them the same share and the same branch label.
    """

    hot: str | None
    cold: str | None
    duty: float
    hot_share: float = 1.0
    cold_share: float = 1.0
    hot_branch: str = ""
    cold_branch: str = ""
    name: str = ""

    def branch_of(self, stream: str) -> tuple[float, str]:
        """The share and the label of this match's branch on one of its two streams."""
        return (self.hot_share, self.hot_branch) if stream == self.hot else (self.cold_share, self.cold_branch)

    def as_json(self) -> dict[str, Any]:
        """The fields that differ from their defaults."""
        values = ((item, getattr(self, item.name)) for item in fields(self))
        return {item.name: value for item, value in values if item.default is MISSING or value != item.default}


@dataclass(frozen=True)
class Exchanger:
    """A match with its temperatures. ``approach`` is the least difference anywhere in it; a utility's side is None."""

    name: str
    hot: str | None
    cold: str | None
    duty: float
    hot_in: float | None
    hot_out: float | None
    cold_in: float | None
    cold_out: float | None
    hot_share: float
    cold_share: float
    approach: float | None


class Profile:
    """A stream's temperature against the heat that it has exchanged since its supply."""

    def __init__(self, streams: Streams, rows: list[int]) -> None:
        self.hot = bool(streams.heat[rows[0]] > 0)
        self.heat = np.append(0, np.abs(streams.heat[rows]).cumsum())
        self.temperatures = np.append(streams.supply[rows[0]], streams.target[rows])
        self.duty = float(self.heat[-1])
        self.rows = rows
        self.slopes = np.diff(self.temperatures) / np.diff(self.heat)

    def segment(self, heat: Any) -> Any:
        """Which of the stream's segments a point lies in, counted from the supply."""
        return self.heat[1:-1].searchsorted(heat)

    def at(self, heat: Any) -> Any:
        """Past its target the stream keeps its last CP."""
        return np.interp(heat, self.heat, self.temperatures) + self.slopes[-1] * np.maximum(0, heat - self.duty)


class Passage(NamedTuple):
    """Where a match takes a stream, as heat exchanged since the supply, scaled from the branch to the whole flow."""

    start: float
    end: float
    share: float


@dataclass
class Branch:
    """Part of a stream, and the positions in ``Network.matches`` of the matches on it."""

    share: float
    label: str
    members: list[int] = field(default_factory=list)


class Network:
    """Matches in the order of the grid diagram, from its hot end on the left to its cold end on the right.

    A hot stream meets its matches in that order and a cold stream in the reverse order. ``found`` is the result of
    ``pinch.targets``. A match may also be given as a mapping of its fields. In an unfinished design, ``reserved``
    holds the heat that each stream will exchange before it reaches the first of these matches.

    >>> from douglas_kit.synthesis.pinch import targets
    >>> found = targets([200, 100], [120, 180], [2, 3], dt_min=20)
    >>> Network(found, [Match(None, "C1", 80), Match("H1", "C1", 160)])
    unit  hot     cold  duty  hot in  hot out  cold in  cold out  approach
    E1    heater  C1      80                     153.3       180
    E2    H1      C1     160     200      120      100     153.3        20
    """

    def __init__(
        self,
        found: Targets,
        matches: Iterable[Match | Mapping[str, Any]],
        reserved: Mapping[str, float] | None = None,
    ) -> None:
        self.targets = found
        self.reserved = dict(reserved or {})
        self.profiles = {name: Profile(found.streams, rows) for name, rows in found.streams.rows.items()}
        self.matches = tuple(self._checked(match, number) for number, match in enumerate(matches, 1))
        self.names = [match.name or f"E{number}" for number, match in enumerate(self.matches, 1)]
        require(len(set(self.names)) == len(self.names), "each unit needs a name of its own")
        # Each stream is a row of sections from left to right, and each section is one or more parallel branches.
        self.sections: dict[str, list[list[Branch]]] = {name: [] for name in self.profiles}
        self.overfull: list[tuple[str, str, float]] = []  # unit, stream and total of shares that exceed the whole
        for position, match in enumerate(self.matches):
            for stream in (match.hot, match.cold):
                if stream is not None:
                    self._attach(stream, position)

    def _checked(self, match: Match | Mapping[str, Any], number: int) -> Match:
        if not isinstance(match, Match):
            require(isinstance(match, Mapping), f"unit E{number} must have a hot stream, a cold stream and a duty")
            given = {item.name: match[item.name] for item in fields(Match) if match.get(item.name) is not None}
            match = Match(**{"hot": None, "cold": None, "duty": None, **given})  # type: ignore[arg-type]
        require(isinstance(match.name, str), f"the name of unit E{number} must be text")
        unit = match.name or f"E{number}"
        require(match.hot is not None or match.cold is not None, f"{unit} needs a hot stream, a cold stream or both")
        for stream, kind in ((match.hot, "hot"), (match.cold, "cold")):
            known = isinstance(stream, str) and stream in self.profiles and self.profiles[stream].hot == (kind == "hot")
            if stream is not None and not known:
                choices = ", ".join(name for name, profile in self.profiles.items() if profile.hot == (kind == "hot"))
                raise ValueError(f"{unit}: {stream!r} is not a {kind} stream; choose from {choices}")
        require(
            isinstance(match.duty, Real) and 0 < match.duty < math.inf, f"{unit}: the duty must be a number above 0"
        )
        for share in (match.hot_share, match.cold_share):
            require(isinstance(share, Real) and 0 < share <= 1, f"{unit}: a share must be above 0 and at most 1")
        return match

    def _attach(self, stream: str, position: int) -> None:
        share, label = self.matches[position].branch_of(stream)
        sections, unit = self.sections[stream], self.names[position]
        current = sections[-1] if sections and share < 1 and sections[-1][0].share < 1 else []
        for branch in current:
            if label and branch.label == label:
                require(share == branch.share, f"{unit}: all matches on branch {label} of {stream} need the same share")
                branch.members.append(position)
                return
        taken = sum(branch.share for branch in current)
        if 0 < taken < 1 - 1e-13 and taken + share <= 1 + _SHARE_ROUNDING:
            current.append(Branch(share, label, [position]))
        else:
            if 0 < taken < 1 - _SHARE_ROUNDING:
                self.overfull.append((unit, stream, taken + share))
            sections.append([Branch(share, label, [position])])

    @cached_property
    def passages(self) -> dict[tuple[str, int], Passage]:
        """The passage of each stream through each of its matches, by stream and position."""
        return self.passages_for([match.duty for match in self.matches])

    def passages_for(self, duties: Any) -> dict[tuple[str, int], Passage]:
        """The passages at other loads. They are linear in the loads, so unit vectors give their coefficients."""
        passages = {}
        for stream, sections in self.sections.items():
            along = 1 if self.profiles[stream].hot else -1
            mixed = self.reserved.get(stream, 0.0)
            for section in sections[::along]:
                split_at, taken = mixed, sum(branch.share for branch in section)
                for branch in section:
                    heat, share = split_at, branch.share / (taken if taken > 1 - _SHARE_ROUNDING else 1)
                    for position in branch.members[::along]:
                        passages[stream, position] = Passage(heat, heat + duties[position] / share, share)
                        heat, mixed = passages[stream, position].end, mixed + duties[position]
        return passages

    def differences(self, position: int) -> tuple[np.ndarray, np.ndarray]:
        """Through one process exchanger from its hot end: fractions of its duty, and the hot less the cold temperature.

        The points are the two ends and every change of segment in between.
        """
        match = self.matches[position]
        assert match.hot is not None and match.cold is not None
        hot, cold = self.profiles[match.hot], self.profiles[match.cold]
        hot_start, hot_end, _ = self.passages[match.hot, position]
        cold_start, cold_end, _ = self.passages[match.cold, position]
        hot_span, cold_span = max(hot_end - hot_start, 1e-100), max(cold_end - cold_start, 1e-100)
        kinks = np.append((hot.heat[1:-1] - hot_start) / hot_span, (cold_end - cold.heat[1:-1]) / cold_span)
        points = np.concatenate([[0.0], np.sort(kinks[(kinks > 1e-9) & (kinks < 1 - 1e-9)]), [1.0]])
        return points, hot.at(hot_start + points * hot_span) - cold.at(cold_end - points * cold_span)

    def _ends(self, stream: str | None, position: int) -> tuple[float | None, float | None]:
        if stream is None:
            return None, None
        start, end, _ = self.passages[stream, position]
        return float(self.profiles[stream].at(start)), float(self.profiles[stream].at(end))

    @cached_property
    def exchangers(self) -> list[Exchanger]:
        """Every unit with its temperatures, in the order of ``matches``."""
        return [
            Exchanger(
                self.names[position],
                match.hot,
                match.cold,
                match.duty,
                *self._ends(match.hot, position),
                *self._ends(match.cold, position),
                match.hot_share,
                match.cold_share,
                None if None in (match.hot, match.cold) else float(self.differences(position)[1].min()),
            )
            for position, match in enumerate(self.matches)
        ]

    @cached_property
    def remaining(self) -> dict[str, float]:
        """The duty that each stream still needs; negative if it has been taken past its target."""
        left = {name: profile.duty for name, profile in self.profiles.items()}
        for stream, position in self.passages:
            left[stream] -= self.matches[position].duty
        return left

    @property
    def units(self) -> int:
        return len(self.matches)

    @property
    def hot_utility(self) -> float:
        return math.fsum(match.duty for match in self.matches if match.hot is None)

    @property
    def cold_utility(self) -> float:
        return math.fsum(match.duty for match in self.matches if match.cold is None)

    def table(self) -> Table:
        def side(stream: str | None, share: float, utility: str) -> str:
            return utility if stream is None else stream if share == 1 else f"{stream} × {share:.3g}"

        rows = [
            [unit.name, side(unit.hot, unit.hot_share, "heater"), side(unit.cold, unit.cold_share, "cooler"), unit.duty]
            + [None if t is None else round(t, 9) for t in (unit.hot_in, unit.hot_out, unit.cold_in, unit.cold_out)]
            + [None if unit.approach is None else round(unit.approach, 9)]
            for unit in self.exchangers
        ]
        return Table(["unit", "hot", "cold", "duty", "hot in", "hot out", "cold in", "cold out", "approach"], rows)

    def __repr__(self) -> str:
        return repr(self.table())

    def _repr_html_(self) -> str:
        return self.table()._repr_html_()
