"""What a design is made of: decisions, streams, equipment and money, level by level."""

import dataclasses
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from douglas_kit.records import Record, Table, format_number

if TYPE_CHECKING:
    from douglas_kit.design.heat_integration import HeatProblem
    from douglas_kit.design.process import Process

__all__ = ["LEVEL_TITLES", "Decision", "Design", "Equipment", "Item", "Level", "Stream"]

LEVEL_TITLES = {
    1: "batch or continuous",
    2: "input-output structure",
    3: "recycle structure",
    4: "separation system",
    5: "heat integration",
}
_ENDINGS = {
    "_btu_h": "MMBtu/h", "_lbmol_h": "lbmol/h", "_psia": "psia", "_f": "°F", "_ft": "ft", "_ft2": "ft²", "_ft3": "ft³",
}  # fmt: skip


@dataclass(frozen=True)
class Decision(Record):
    """One step down the hierarchy. Setting ``key`` in the process file overrules it."""

    level: int
    question: str
    choice: str
    reason: str
    alternative: str = ""
    key: str = ""


@dataclass(frozen=True)
class Stream(Record):
    """Component flows from one unit to another. A feed has no ``source``, and a product no ``target``.

    ``leaves`` is "top" or "bottom" where the source is a column, a flash or a decanter.
    """

    name: str
    source: str | None
    target: str | None
    flows_lbmol_h: dict[str, float]
    recycle: bool = False
    leaves: str = ""

    @property
    def total_lbmol_h(self) -> float:
        return sum(self.flows_lbmol_h.values())


@dataclass(frozen=True)
class Equipment(Record):
    """A sized unit. Each key of ``size`` ends in its unit of measurement."""

    name: str
    kind: str
    level: int
    size: dict[str, float]


@dataclass(frozen=True)
class Item(Record):
    """One line of the accounts. A revenue is a negative cost.

    ``kind`` is "revenue", "material", "capital" (already annualized) or "operating"; ``unit`` names the equipment
    or stream that the money belongs to.
    """

    name: str
    level: int
    kind: str
    unit: str
    usd_yr: float


@dataclass(frozen=True, repr=False)
class Level:
    """Its potential is that of the level before, plus ``revenues_usd_yr``, less ``costs_usd_yr``."""

    level: int
    economic_potential_usd_yr: float
    revenues_usd_yr: dict[str, float]
    costs_usd_yr: dict[str, float]
    decisions: list[Decision]
    streams: dict[str, Stream]
    equipment: dict[str, Equipment]
    components: list[str]

    def stream_table(self) -> Table:
        streams = list(self.streams.values())
        names = self.components
        rows = [[each.name, *map(each.flows_lbmol_h.get, names), each.total_lbmol_h] for each in streams]
        return Table(["stream", *names, "total"], rows, f"Streams at level {self.level}, lbmol/h")

    def cost_table(self) -> Table:
        rows: list[list[Any]] = [[name, value] for name, value in self.revenues_usd_yr.items()]
        rows += [[name, -value] for name, value in self.costs_usd_yr.items()]
        if self.level > 2:
            before = self.economic_potential_usd_yr - sum(value for _, value in rows)
            rows.insert(0, [f"economic potential, level {self.level - 1}", before])
        rows.append([f"economic potential, level {self.level}", self.economic_potential_usd_yr])
        rows = [[name, float(round(value))] for name, value in rows]
        return Table(["item", "$/yr"], rows, f"Accounts at level {self.level}")

    def equipment_table(self) -> Table:
        rows = [
            [each.name, each.kind, ", ".join(_in_words(key, value) for key, value in each.size.items())]
            for each in self.equipment.values()
        ]
        return Table(["unit", "kind", "size"], rows, f"Equipment added at level {self.level}")

    def __repr__(self) -> str:
        return repr(self.cost_table())

    def _repr_html_(self) -> str:
        return self.cost_table()._repr_html_()


@dataclass(frozen=True, repr=False)
class Design:
    """A process at one set of design variables. ``design[3]`` is its level 3.

    ``violations`` lists the constraints that it breaks. ``stopped`` says why it went no deeper, if it could not.
    ``quantities`` holds every named result, and ``loops`` each unit's shares of the fresh feed and the recycles.
    """

    process: "Process"
    variables: dict[str, float]
    operation: Decision
    levels: list[Level]
    items: list[Item]
    quantities: dict[str, float]
    violations: list[str]
    stopped: str
    warnings: list[str]
    assumptions: list[str]
    looked_up: dict[str, list[str]]
    loops: dict[str, dict[str, float]] = field(default_factory=dict)
    heat: "HeatProblem | None" = None

    def __getitem__(self, level: int) -> Level:
        for each in self.levels:
            if each.level == level:
                return each
        raise ValueError(f"this design has levels 2 to {self.level}, not level {level}. {self.stopped}".strip())

    @property
    def level(self) -> int:
        """The deepest level reached."""
        return self.levels[-1].level

    @property
    def economic_potential_usd_yr(self) -> float:
        """At the deepest level reached."""
        return self.levels[-1].economic_potential_usd_yr

    @property
    def feasible(self) -> bool:
        return not self.violations

    @property
    def loss(self) -> str:
        """A sentence that says from which level on the design loses money, if it does."""
        if self.economic_potential_usd_yr >= 0:
            return ""
        paying = max((each.level for each in self.levels if each.economic_potential_usd_yr >= 0), default=1)
        return f"This design loses money from level {paying + 1} on."

    @property
    def decisions(self) -> list[Decision]:
        return [self.operation, *(decision for level in self.levels for decision in level.decisions)]

    def decision_table(self, level: int | None = None) -> Table:
        rows = [
            [each.level, each.question, each.choice, each.reason, each.alternative]
            for each in self.decisions
            if level in (None, each.level)
        ]
        return Table(["level", "question", "decision", "reason", "open alternative"], rows, "Decisions")

    @property
    def atom_check(self) -> str:
        error = self.quantities["atom_balance_error"]
        return f"Atom check: each element balances to within {max(error, 1e-15):.0e} of the atoms fed."

    def sources(self) -> list[str]:
        """The data that came from the ``chemicals`` and ``thermo`` libraries, one line for each property."""
        return [f"{key.replace('_', ' ')}: {', '.join(names)}" for key, names in self.looked_up.items()]

    def summary(self) -> Table:
        rows: list[list[Any]] = [
            [f"{each.level}, {LEVEL_TITLES[each.level]}", each.economic_potential_usd_yr] for each in self.levels
        ]
        title = f"{self.process.name}: {self.process.describe(self.variables)}".rstrip(": ")
        title += "".join(f". Infeasible: {text}" for text in self.violations)
        return Table(["level", "economic potential, $/yr"], rows, title)

    def to_dict(self) -> dict[str, Any]:
        """Plain data for JSON: what ``douglas-kit design --json`` prints."""
        levels = [
            dataclasses.asdict(level) | {"streams": _listed(level.streams), "equipment": _listed(level.equipment)}
            for level in self.levels
        ]
        return {
            "process": self.process.name,
            "variables": self.variables,
            "feasible": self.feasible,
            "violations": self.violations,
            "operation": dataclasses.asdict(self.operation),
            "levels": levels,
            "stopped": self.stopped or None,
            "quantities": self.quantities,
            "cautions": self.process.cautions,
            "warnings": self.warnings,
            "assumptions": self.assumptions,
            "looked_up": self.looked_up,
        }

    def __repr__(self) -> str:
        return f"{self.summary()!r}\n{self.stopped}".strip()

    def _repr_html_(self) -> str:
        note = Table([self.stopped], [])._repr_html_() if self.stopped else ""
        return self.summary()._repr_html_() + note


def _in_words(key: str, value: float) -> str:
    """``duty_btu_h`` and 2e6 as ``duty 2 MMBtu/h``."""
    ending = next((each for each in _ENDINGS if key.endswith(each)), "")
    number = format_number(value / 1e6 if ending == "_btu_h" else value)
    return f"{key.removesuffix(ending).replace('_', ' ')} {number} {_ENDINGS.get(ending, '')}".strip()


def _listed(records: Mapping[str, Any]) -> list[dict[str, Any]]:
    return [dataclasses.asdict(record) for record in records.values()]
