"""A sequential-modular flowsheet: feeds, blocks joined by named streams, guesses and design specifications."""

import difflib
import warnings
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from numbers import Real
from typing import Any

import numpy as np

from douglas_kit.checks import RangeWarning, lookup, non_negative, positive, require
from douglas_kit.properties.eos import fluid_of
from douglas_kit.simulation.blocks import Block, outlet_pressure
from douglas_kit.simulation.passes import Placed, blame, converge, named, run_blocks
from douglas_kit.simulation.solution import Solution, Streams
from douglas_kit.simulation.specifications import Specification, meet, read_setting, with_setting
from douglas_kit.simulation.streams import Stream, kelvin
from douglas_kit.simulation.tearing import ConvergenceError, Group, Pass, Tear, find_groups

__all__ = ["Flowsheet"]


def _names(streams: str | Sequence[str]) -> tuple[str, ...]:
    return (streams,) if isinstance(streams, str) else tuple(streams)


def _warn_of_free_pressure(name: str, block: Block, inlets: list[Stream], outlets: list[Stream]) -> None:
    if block.symbol in ("pump", "compressor") or not any(inlet.total for inlet in inlets):
        return
    before, after = outlet_pressure(inlets), outlet_pressure(outlets)
    if after > before * (1 + 1e-4):
        message = f"block {name!r} raises the pressure from {before:g} to {after:g} psia with no pump or compressor"
        warnings.warn(message, RangeWarning, stacklevel=3)


class Flowsheet:
    """A plant of the chemicals listed, with properties by "srk" or "pr". Units are lbmol/h, °F, psia and Btu/h.

    A stream that enters no block is a product. Using a name again replaces the feed, block, guess or specification.

    >>> from douglas_kit.simulation import Flash, Mixer, Splitter
    >>> plant = Flowsheet(["methane", "benzene"])
    >>> plant.feed("fresh", {"methane": 60, "benzene": 40}, temperature_f=100, pressure_psia=400)
    >>> plant.add("Mixer", Mixer(), ["fresh", "recycle"], "mixed")
    >>> plant.add("Drum", Flash(temperature_f=100, pressure_psia=400), "mixed", ["gas", "liquid"])
    >>> plant.add("Split", Splitter(0.25), "gas", ["purge", "recycle"])
    >>> solution = plant.solve()
    >>> round(solution["recycle"].total / solution["purge"].total, 3)
    3.0
    """

    def __init__(self, chemicals: Sequence[str], eos: str = "srk") -> None:
        self.fluid = fluid_of(_names(chemicals), eos)
        self.feeds: dict[str, Stream] = {}
        self.blocks: dict[str, Placed] = {}
        self.guesses: dict[str, Stream] = {}
        self.specifications: dict[str, Specification] = {}

    def _stream(self, name: str, flows: Mapping[str, float], temperature_f: float, pressure_psia: float) -> Stream:
        with blame(f"stream {name!r}"):
            vector = self.fluid.vector(flows)
            non_negative(**{f"the flow of {chemical}": flow for chemical, flow in flows.items()})
            positive(pressure_psia=pressure_psia)
            kelvin(temperature_f)
        return named(Stream.at(self.fluid, vector, temperature_f, pressure_psia), f"stream {name!r}")

    def feed(self, name: str, flows: Mapping[str, float], *, temperature_f: float, pressure_psia: float) -> None:
        self.feeds[name] = self._stream(name, flows, temperature_f, pressure_psia)

    def guess(self, name: str, flows: Mapping[str, float], *, temperature_f: float, pressure_psia: float) -> None:
        """A starting value for a stream in a recycle, which then is preferred as a tear. Other tears start empty."""
        self.guesses[name] = self._stream(name, flows, temperature_f, pressure_psia)

    def add(self, name: str, block: Block, inlets: str | Sequence[str], outlets: str | Sequence[str]) -> None:
        """Blocks may be added in any order. Of two outlets, the vapour or overhead comes first."""
        placed = Placed(block, _names(inlets), _names(outlets))
        with blame(f"block {name!r}"):
            require(isinstance(block, Block), f"expected a block such as Mixer(), not {block!r}")
            require(len(placed.inlets) > 0, "it has no inlet")
            require(len(placed.inlets) <= block.most_inlets, "it takes one inlet; join the streams in a Mixer first")
            counts = " or ".join(map(str, block.outlet_counts()))
            require(
                len(placed.outlets) in block.outlet_counts(),
                f"its outlets must number {counts}, not {len(placed.outlets)}",
            )
        self.blocks[name] = placed

    def specify(
        self,
        name: str,
        measure: Callable[[Mapping[str, Stream]], float],
        target: float,
        *,
        vary: str | tuple[Any, ...],
        bounds: tuple[float, float],
    ) -> None:
        """Adjust one setting, within ``bounds``, until ``measure(streams)`` is ``target``. FLOWTRAN's CNTRL and RCNTL.

        ``vary`` names a feed, for its total flow, or leads to a block's setting: ``("Purge", "fraction")``, or
        ``("Reactor", "reactions", 0, "conversion")``. The search starts from the present value.
        """
        with blame(f"specification {name!r}"):
            require(callable(measure), "measure must be a function of the streams, such as lambda s: s['S08'].total")
            require(np.isfinite([target, *bounds]).all(), "the target and bounds must be finite")
            require(bounds[0] < bounds[1], "bounds must be (low, high)")
        self.specifications[name] = Specification(measure, target, _names(vary), *bounds)

    def connections(self) -> dict[str, tuple[str | None, str | None]]:
        """Each stream's source and destination. A stream that is loose, or used twice, raises ValueError."""
        require(bool(self.blocks), "the flowsheet has no blocks")
        require(bool(self.feeds), "the flowsheet has no feeds")
        sources: dict[str, str | None] = dict.fromkeys(self.feeds)
        sinks: dict[str, str] = {}
        for name, (_, inlets, outlets) in self.blocks.items():
            for stream in outlets:
                earlier = f"block {sources[stream]!r}" if sources.get(stream) else "a feed"
                require(stream not in sources, f"stream {stream!r} comes from both {earlier} and block {name!r}")
                sources[stream] = name
            for stream in inlets:
                require(
                    stream not in sinks,
                    f"stream {stream!r} enters both {sinks.get(stream)!r} and {name!r}; use a Splitter",
                )
                sinks[stream] = name
        for stream, name in sinks.items():
            if stream not in sources:
                near = difflib.get_close_matches(stream, [other for other in sources if other not in sinks], n=1)
                advice = f"; did you mean {near[0]!r}?" if near else ""
                raise ValueError(f"stream {stream!r} enters block {name!r}, but no feed or block makes it{advice}")
        for stream in self.feeds:
            require(stream in sinks, f"feed {stream!r} enters no block")
        return {stream: (source, sinks.get(stream)) for stream, source in sources.items()}

    def groups(self, tears: Sequence[str] | None = None) -> list[Group]:
        """The order of calculation and the streams to tear: the fewest that open every loop, unless listed."""
        links = {stream: (a, b) for stream, (a, b) in self.connections().items() if a is not None and b is not None}
        for stream in self.guesses:
            require(stream in links, f"the guess for {stream!r} is of no use: no such stream joins two blocks")

        def preference(stream: str) -> int:
            # A stream at a set temperature is quick to check; one that returns to an earlier block can start empty.
            source, sink = map(list(self.blocks).index, links[stream])
            is_set = getattr(self.blocks[links[stream][0]].block, "temperature_f", None) is not None
            return 100 * (stream in self.guesses) + 2 * is_set + (sink <= source)

        return find_groups(list(self.blocks), links, {stream: preference(stream) for stream in links}, tears)

    def _start(self, name: str, vary: tuple[Any, ...]) -> float:
        with blame(f"specification {name!r}"):
            require(
                [item.vary for item in self.specifications.values()].count(vary) == 1, "another varies the same setting"
            )
            require(
                vary[0] in (self.feeds if len(vary) == 1 else self.blocks) or vary[0] not in self.feeds | self.blocks,
                "vary takes a feed's name alone, or a block's name with a setting, such as ('Purge', 'fraction')",
            )
            if len(vary) == 1:
                value = lookup(self.feeds, vary[0], "feed").total
                require(value > 0, f"feed {vary[0]!r} is empty, so it has no composition to keep")
            else:
                value = read_setting(lookup(self.blocks, vary[0], "block").block, vary[1:])
                require(isinstance(value, Real), f"the setting to vary must start as a number, not {value!r}")
        return float(value)

    def _adjusted(self, settings: list[float]) -> tuple[dict[str, Stream], dict[str, Placed]]:
        feeds, blocks = dict(self.feeds), dict(self.blocks)
        for (name, *path), value in zip((item.vary for item in self.specifications.values()), settings, strict=True):
            if path:
                blocks[name] = blocks[name]._replace(block=with_setting(blocks[name].block, path, value))
            else:
                non_negative(**{f"the flow of {name}": value})
                feeds[name] = replace(feeds[name], vector=feeds[name].vector * value / feeds[name].total)
        return feeds, blocks

    def solve(self, tear: Tear | None = None) -> Solution:
        """Converge the recycles and meet the specifications, or raise an error: there is no half-converged result."""
        tear = tear or Tear()
        require(isinstance(tear, Tear), f"solve takes a Tear, such as Tear('direct'), not {tear!r}")
        groups = self.groups(tear.streams)
        tears = [stream for group in groups for stream in group.tears]
        empty = self._stream("", {}, 77.0, max(feed.pressure_psia for feed in self.feeds.values()))
        starts = {stream: self.guesses.get(stream, empty) for stream in tears}
        history: list[Pass] = []
        latest = [Streams({})]
        if self.specifications:  # the outer search takes differences, which the inner one must not blur
            tear = replace(tear, tolerance=min(tear.tolerance, 1e-6))

        def simulate(settings: list[float]) -> Streams:
            feeds, blocks = self._adjusted(settings)
            streams = feeds | starts
            for group in groups:
                if group.tears:
                    converge(group, blocks, streams, tear, history)
                else:
                    run_blocks(group.blocks, blocks, streams, [])
            starts.update({stream: streams[stream] for stream in tears})
            latest[0] = Streams(streams)
            return latest[0]

        settings = [self._start(name, item.vary) for name, item in self.specifications.items()]
        try:
            if self.specifications:
                settings = meet(self.specifications, settings, simulate)
            else:
                simulate([])
        except ConvergenceError as error:
            raise ConvergenceError(str(error), history) from None

        placed, streams = self._adjusted(settings)[1], latest[0]
        blocks = {name: placed[name] for group in groups for name in group.blocks}
        moved = "".join(
            f", with {item.setting} = {value:.4g} for specification {name!r}"
            for (name, item), value in zip(self.specifications.items(), settings, strict=True)
        )
        reports = {}
        for name, (block, inlets, outlets) in blocks.items():
            ends = [streams[s] for s in inlets], [streams[s] for s in outlets]
            with blame(f"block {name!r}{moved}"):
                reports[name] = block.report(*ends)
            _warn_of_free_pressure(name, block, *ends)
        ordered = {name: streams[name] for name in self.connections()}
        for name, stream in ordered.items():
            if stream.total:
                self.fluid.warn_of_second_liquid(stream.state, f"stream {name!r}")
                self.fluid.warn_of_heat_capacity(stream.state, f"stream {name!r}")
        return Solution(ordered, blocks, reports, tears, history, dict(zip(self.specifications, settings, strict=True)))
