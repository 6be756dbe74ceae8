"""The sheet on which the levels are worked, for one point or for arrays of points at once."""

import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import numpy as np

from douglas_kit.checks import Floats
from douglas_kit.design.chemistry import known
from douglas_kit.design.results import Decision, Equipment, Item, Stream
from douglas_kit.design.species import Species, identifier
from douglas_kit.design.values import Amount
from douglas_kit.shortcuts import cepci
from douglas_kit.shortcuts.cost_index import BOOK_INDEX

if TYPE_CHECKING:
    from douglas_kit.design.process import Process

__all__ = ["CannotContinue", "Infeasible", "Limit", "Worksheet"]


class Infeasible(ValueError):
    """No plant has these values of the design variables. ``reason`` is the cause in a few words."""

    def __init__(self, message: str, reason: str = "") -> None:
        super().__init__(message)
        self.reason = reason or message


class CannotContinue(ValueError):
    """The next level cannot be worked out; the levels before it stand."""


@dataclass(frozen=True)
class Limit:
    """``margin`` is dimensionless, and negative or nan where the limit is broken. A ``fatal`` one leaves no design."""

    reason: str
    margin: Floats
    fatal: bool


class Worksheet:
    """``values`` holds the variables. Decisions, streams and notes are kept only for a single ``point``."""

    def __init__(self, process: "Process", values: Mapping[str, Floats], caught: list[warnings.WarningMessage]) -> None:
        self.process, self.file, self.network, self.structure = (
            process,
            process.file,
            process.network,
            process.structure,
        )
        # numpy's scalars divide by zero as arrays do, giving inf or nan for the limits to catch.
        self.values: dict[str, Floats] = {name: np.asarray(value, dtype=float)[()] for name, value in values.items()}
        self.shape = np.broadcast_shapes(*(value.shape for value in self.values.values()))
        self.point = self.shape == ()
        self.level = 2
        self.alive: Floats = np.full(self.shape, True)
        self.limits: list[Limit] = []
        self.items: list[Item] = []
        self.quantities: dict[str, Floats] = {}
        self.decisions: list[Decision] = []
        self.streams: dict[int, dict[str, Stream]] = {level: {} for level in range(2, 6)}
        self.equipment: list[Equipment] = []
        self.loops: dict[str, dict[str, Floats]] = {}
        self.violations: list[str] = []
        self.warnings: list[str] = []
        self.assumptions: list[str] = []
        self.looked_up: dict[str, list[str]] = {}
        self._caught = caught
        economics = self.file.economics
        self.hours, self.fuel_price = economics.hours, economics.fuel(self.values)
        self.capital_charge = economics.capital_charge(self.values)
        self.index = economics.cost_index(self.values) if economics.cost_index else BOOK_INDEX
        if economics.year is not None:
            if economics.cost_index:
                raise ValueError("economics.year: give either year or cost_index, not both")
            try:
                self.index = cepci.guthrie_index(economics.year)
            except ValueError as error:
                raise ValueError(f"economics.year: {error}") from None

    def species(self, name: str, *keys: str) -> Species:
        """A component, noting which of the data ``keys`` that are about to be used come from the data bank."""
        species = self.network.species[name]
        for key in keys:
            if getattr(species.given, key, None) in (None, "") and name not in self.looked_up.setdefault(key, []):
                self.looked_up[key].append(name)
        return species

    def late(self, amount: Amount, **local: Floats) -> Floats:
        """A formula that may use the results so far."""
        values = {**self.quantities, **self.values, **local}
        for name in amount.names:
            known(name, values, amount.key, f"variable or result at level {self.level}")
        return amount(values)

    def limit(self, margin: Floats, reason: str, detail: Callable[[], str] | None = None, fatal: bool = True) -> None:
        """Require ``margin`` not to be negative. ``detail`` words the fault for a single point."""
        self.limits.append(Limit(reason, margin, fatal))
        if not self.point:
            self.alive = self.alive & (margin >= 0) if fatal else self.alive
        elif not margin >= 0:
            message = detail() if detail else reason
            if fatal:
                raise Infeasible(f"{message} (at {self.process.describe(self.values) or 'the given values'})", reason)
            self.violations.append(message)

    def safe(self, value: Floats, stand_in: float = 1.0) -> Floats:
        """An argument for a shortcut, which would refuse the values at impossible points."""
        return float(value) if self.point else np.where(self.alive, value, stand_in)

    def pay(self, name: str, kind: str, unit: str, usd_yr: Floats) -> None:
        """Enter a yearly cost. The kind "capital" takes an installed cost; "annual capital" is already yearly."""
        usd_yr = usd_yr * self.capital_charge if kind == "capital" else usd_yr
        self.items.append(
            Item(name, self.level, kind.removeprefix("annual "), unit, float(usd_yr) if self.point else usd_yr)
        )

    def potential(self, level: int) -> Floats:
        return -sum(item.usd_yr for item in self.items if item.level <= level)

    def record(self, owner: str, **results: Floats) -> None:
        prefix = identifier(owner)
        self.quantities.update({f"{prefix}_{name}": value for name, value in results.items()})

    def equip(self, name: str, kind: str, **size: Floats) -> None:
        """Enter a sized unit. Range warnings since the last one are put down to it."""
        self.record(name, **size)
        if self.point:
            self.equipment.append(Equipment(name, kind, self.level, {key: float(size[key]) for key in size}))
            for message in self.take_warnings():
                self.warn(f"{name}: {message}")

    def take_warnings(self) -> list[str]:
        """What the shortcuts have warned of since this was last called."""
        messages = [str(caught.message) for caught in self._caught]
        self._caught.clear()
        return messages

    def stream(
        self, name: str, source: str | None, target: str | None, flows: Mapping[str, Floats], recycle: bool = False
    ) -> None:
        self.quantities.setdefault(f"{identifier(name)}_lbmol_h", sum(flows.values()))
        if self.point:
            present = {each: float(flows[each]) for each in self.network.species if flows.get(each, 0) > 1e-9}
            self.streams[self.level][name] = Stream(name, source, target, present, recycle)

    def decide(self, question: str, choice: str, reason: str, alternative: str = "", key: str = "") -> None:
        self.decisions.append(Decision(self.level, question, choice, reason, alternative, key))

    def assume(self, text: str) -> None:
        _add(self.assumptions, text)

    def warn(self, text: str) -> None:
        _add(self.warnings, text)

    def pressure_factor(self, factor: Callable[..., Any], pressure_psia: Floats, key: str, **kind: str) -> Floats:
        """One of Guthrie's factors. Past his tables' 1000 psig it is raised in proportion to the pressure."""
        gauge = self.safe(pressure_psia) - 14.696
        if np.any(gauge > 1000):
            self.warn(f"{key}: Guthrie's factors end at 1000 psig; the kit raises them in proportion to the pressure")
        try:
            return factor(pressure_psig=np.minimum(gauge, 1000), **kind) * np.maximum(gauge / 1000, 1)
        except ValueError as error:
            raise ValueError(f"{key}: {error}") from None


def _add(notes: list[str], text: str) -> None:
    if text not in notes:
        notes.append(text)
