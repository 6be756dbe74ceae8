"""A reactor in which each reaction reaches a stated conversion (Douglas, Appendix D.11)."""

import warnings
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from douglas_kit._constants import J_MOL_PER_BTU_LBMOL
from douglas_kit.checks import RangeWarning, between, lookup, positive, require
from douglas_kit.simulation.blocks import Block, combined, outlet_pressure, phases
from douglas_kit.simulation.streams import Stream, kelvin

__all__ = ["Reaction", "Reactor"]


@dataclass(frozen=True)
class Reaction:
    """``coefficients`` are negative for reactants. ``conversion`` is the fraction of the ``key`` reactant used."""

    coefficients: Mapping[str, float]
    key: str
    conversion: float

    def __post_init__(self) -> None:
        between(0, 1, conversion=self.conversion)
        require(self.coefficients.get(self.key, 0) < 0, f"the key, {self.key}, must have a negative coefficient")


@dataclass(frozen=True)
class Reactor(Block):
    """Applies its reactions one after another, each to what the last one left. FLOWTRAN's REACT.

    Without ``temperature_f`` it is adiabatic, and without ``pressure_psia`` it keeps the lowest inlet pressure. The
    duty includes the heats of reaction. Two outlets are the vapour and the liquid. If another reactant runs out before
    the key reaches its conversion, the simulation stops; ``if_short="warn"`` accepts the lower conversion instead.
    """

    reactions: Sequence[Reaction]
    temperature_f: float | None = None
    pressure_psia: float | None = None
    if_short: str = "stop"
    symbol = "reactor"

    def __post_init__(self) -> None:
        listed = isinstance(self.reactions, Sequence) and all(isinstance(item, Reaction) for item in self.reactions)
        require(listed and len(self.reactions) > 0, "reactions must be a list of at least one Reaction")
        lookup(dict.fromkeys(["stop", "warn"]), self.if_short, "if_short")
        kelvin(self.temperature_f or 0.0)
        if self.pressure_psia is not None:
            positive(pressure_psia=self.pressure_psia)

    def outlet_counts(self) -> tuple[int, ...]:
        return 1, 2

    def _react(self, inlets: list[Stream]) -> tuple[np.ndarray, list[str]]:
        fluid, flows, shortages = inlets[0].fluid, combined(inlets), []
        for number, reaction in enumerate(self.reactions, 1):
            nu, key = fluid.vector(reaction.coefficients), fluid.index(reaction.key)
            atoms: Counter[str] = Counter()
            for chemical, coefficient in zip(fluid.components, nu, strict=True):
                atoms.update({element: coefficient * count for element, count in chemical.atoms.items()})
            for element, gain in atoms.items():
                require(abs(gain) < 1e-6, f"reaction {number} does not balance: it changes {element} by {gain:+g}")
            wanted = reaction.conversion * flows[key] / -nu[key]
            possible, scarce = min((flows[i] / -nu[i], fluid.names[i]) for i in np.flatnonzero(nu < 0))
            if possible < wanted * (1 - 1e-9):
                reached = reaction.conversion * possible / wanted
                shortages.append(f"{scarce} runs out in reaction {number}, at a conversion of {reached:.3g}")
            flows = np.maximum(flows + nu * min(wanted, possible), 0.0)
        return flows, shortages

    def run(self, inlets: list[Stream], count: int) -> list[Stream]:
        flows, pressure = self._react(inlets)[0], self.pressure_psia or outlet_pressure(inlets)
        if self.temperature_f is None:
            return phases(Stream.heated(inlets, flows, pressure, lambda: 0.0), count)
        return phases(Stream.at(inlets[0].fluid, flows, self.temperature_f, pressure), count)

    def report(self, inlets: list[Stream], outlets: list[Stream]) -> dict[str, float]:
        # Early passes may well run short, so only the converged streams are judged.
        flows, shortages = self._react(inlets)
        for shortage in shortages:
            require(self.if_short == "warn", shortage)
            warnings.warn(shortage, RangeWarning, stacklevel=2)
        change = zip(inlets[0].fluid.components, flows - combined(inlets), strict=True)
        heat = sum(chemical.heat_of_formation_j_mol * made for chemical, made in change if made)
        duty = {} if self.temperature_f is None else super().report(inlets, outlets)
        return duty | {"heat_of_reaction_btu_h": float(heat) / J_MOL_PER_BTU_LBMOL}
