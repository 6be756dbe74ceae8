"""A converged flowsheet: its streams, what each block reports, and the checks on the whole plant."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from douglas_kit.checks import lookup
from douglas_kit.records import Table
from douglas_kit.simulation.passes import Placed
from douglas_kit.simulation.streams import Stream
from douglas_kit.simulation.tearing import Pass

__all__ = ["Solution"]


@dataclass(frozen=True, eq=False, repr=False)
class Streams(Mapping[str, Stream]):
    """Streams by name. An unknown name is answered with the list of those that exist."""

    streams: dict[str, Stream]

    def __getitem__(self, name: str) -> Stream:
        return lookup(self.streams, name, "stream")

    def __contains__(self, name: object) -> bool:
        return name in self.streams

    def __iter__(self) -> Iterator[str]:
        return iter(self.streams)

    def __len__(self) -> int:
        return len(self.streams)


@dataclass(frozen=True, eq=False, repr=False)
class Solution(Streams):
    """``solution["S08"]`` is a stream, and ``solution.reports["Compressor"]`` what a block found.

    ``blocks`` are in their order of calculation, with the settings that the specifications chose; ``settings`` has
    those by the specification's name. ``history`` holds every pass round a recycle, in every trial of the settings.
    """

    blocks: dict[str, Placed]
    reports: dict[str, dict[str, float]]
    tears: list[str]
    history: list[Pass]
    settings: dict[str, float]

    @property
    def passes(self) -> int:
        return len(self.history)

    @property
    def feeds(self) -> list[str]:
        return [name for name in self if not any(name in block.outlets for block in self.blocks.values())]

    @property
    def products(self) -> list[str]:
        return [name for name in self if not any(name in block.inlets for block in self.blocks.values())]

    def table(self, streams: Sequence[str] | None = None, *, units: str = "us") -> Table:
        """The stream table, in "us" or "si" units, of all the streams or those listed."""
        si = lookup({"us": False, "si": True}, units, "units")
        names = [streams] if isinstance(streams, str) else list(streams or self)
        columns = [self[name].rows(si) for name in names]
        return Table(["", *names], [[row, *(column[row] for column in columns)] for row in columns[0]])

    def balances(self) -> Table:
        """Mass, each element and energy over the whole plant. ``error`` is a fraction of the largest term."""
        feeds, products = ([self[name] for name in names] for names in (self.feeds, self.products))
        components = feeds[0].fluid.components
        terms = {"mass, lb/h": [[stream.mass_lb_h for stream in side] for side in (feeds, products)]}
        for element in dict.fromkeys(element for chemical in components for element in chemical.atoms):
            counts = [chemical.atoms.get(element, 0) for chemical in components]
            terms[f"{element} atoms, lbmol/h"] = [
                [float(s.vector @ counts) for s in side] for side in (feeds, products)
            ]
        added = [report.get(kind, 0.0) for report in self.reports.values() for kind in ("duty_btu_h", "work_btu_h")]
        terms["energy, million Btu/h"] = [
            [stream.enthalpy_btu_h / 1e6 for stream in feeds] + [term / 1e6 for term in added if term > 0],
            [stream.enthalpy_btu_h / 1e6 for stream in products] + [-term / 1e6 for term in added if term < 0],
        ]
        rows = []
        for name, (into, out) in terms.items():
            largest = max(map(abs, into + out)) or 1.0
            rows.append([name, sum(into), sum(out), (sum(out) - sum(into)) / largest])
        return Table(["balance", "in", "out", "error"], rows)

    def _summary(self) -> Table:
        table = self.table([*self.feeds, *(name for name in self.products if name not in self.feeds)])
        how = f"Converged in {self.passes} passes, torn at {', '.join(self.tears)}." if self.tears else "No recycles."
        return Table(table.headers, table.rows, f"{how} Feeds and products:")

    def __repr__(self) -> str:
        return repr(self._summary())

    def _repr_html_(self) -> str:
        return self._summary()._repr_html_()
