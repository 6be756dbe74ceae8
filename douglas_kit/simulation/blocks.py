"""The simplest blocks of the simulator: mixer, splitter, heater and the two flashes (Douglas, Appendix D)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import ClassVar

import numpy as np

from douglas_kit.checks import between, non_negative, positive, require
from douglas_kit.properties.eos import divide
from douglas_kit.shortcuts.flash import isothermal
from douglas_kit.simulation.streams import Stream, kelvin

__all__ = ["AdiabaticFlash", "Block", "Flash", "Heater", "Mixer", "Splitter"]


class Block:
    """``run`` turns inlets into outlets on every pass; ``report`` is called once, on the converged streams.

    A report's ``duty_btu_h`` and ``work_btu_h`` are the energy that the block puts into the process fluid.
    """

    symbol: ClassVar[str]
    most_inlets: ClassVar[float] = np.inf

    def outlet_counts(self) -> tuple[int, ...]:
        return (1,)

    def run(self, inlets: list[Stream], count: int) -> list[Stream]:
        raise NotImplementedError

    def report(self, inlets: list[Stream], outlets: list[Stream]) -> dict[str, float]:
        return {"duty_btu_h": enthalpy_rise(inlets, outlets)}


def enthalpy_rise(inlets: list[Stream], outlets: list[Stream]) -> float:
    return sum(stream.enthalpy_btu_h for stream in outlets) - sum(stream.enthalpy_btu_h for stream in inlets)


def combined(inlets: list[Stream]) -> np.ndarray:
    return np.sum([inlet.vector for inlet in inlets], axis=0)


def outlet_pressure(inlets: list[Stream], drop_psi: float = 0.0) -> float:
    """The lowest pressure of the inlets that carry anything, less the drop."""
    flowing = [inlet.pressure_psia for inlet in inlets if inlet.total]
    if not flowing:
        return inlets[0].pressure_psia
    require(min(flowing) > drop_psi, f"a drop of {drop_psi:g} psi is more than the {min(flowing):g} psia at the inlet")
    return min(flowing) - drop_psi


def phases(mixed: Stream, count: int) -> list[Stream]:
    """The stream as it is, or as its vapour and its liquid."""
    if count == 1 or not mixed.total:
        return [mixed] * count
    state = mixed.state
    vapor, liquid = _drum_products(mixed, *divide(mixed.vector, state), state.temperature_k)
    if state.two_liquids:
        liquid = replace(liquid, find_state=lambda z, p: mixed.fluid.at(z, state.temperature_k, p * (1 + 1e-6)))
    return [vapor, liquid]


def _drum_products(mixed: Stream, vapor: np.ndarray, liquid: np.ndarray, temperature_k: float) -> list[Stream]:
    fluid, pressure = mixed.fluid, mixed.pressure_psia
    return [
        Stream(fluid, vapor, pressure, lambda z, p: fluid.one_phase(z, temperature_k, p, True)),
        Stream(fluid, liquid, pressure, lambda z, p: fluid.one_phase(z, temperature_k, p, False)),
    ]


@dataclass(frozen=True)
class Mixer(Block):
    """Joins any number of streams, at the lowest of their pressures and with no heat added. FLOWTRAN's ADD."""

    pressure_drop_psi: float = 0.0
    symbol = "mixer"

    def __post_init__(self) -> None:
        non_negative(pressure_drop_psi=self.pressure_drop_psi)

    def run(self, inlets: list[Stream], count: int) -> list[Stream]:
        return [Stream.heated(inlets, combined(inlets), outlet_pressure(inlets, self.pressure_drop_psi), lambda: 0.0)]

    def report(self, inlets: list[Stream], outlets: list[Stream]) -> dict[str, float]:
        return {}


@dataclass(frozen=True)
class Splitter(Block):
    """Divides a stream without changing it. FLOWTRAN's SPLIT.

    The first outlet takes ``fraction`` and the last takes the rest. For more outlets, list all fractions but the last.
    """

    fraction: float | Sequence[float]
    symbol = "splitter"
    most_inlets = 1

    def __post_init__(self) -> None:
        between(0, 1, fraction=self.fraction)
        require(np.sum(self.fraction) <= 1 + 1e-12, "the fractions must not add up to more than 1")

    def outlet_counts(self) -> tuple[int, ...]:
        return (np.size(self.fraction) + 1,)

    def run(self, inlets: list[Stream], count: int) -> list[Stream]:
        feed, shares = inlets[0], np.atleast_1d(self.fraction).tolist()
        shares.append(max(0.0, 1 - sum(shares)))
        return [
            Stream(feed.fluid, share * feed.vector, feed.pressure_psia, lambda z, p: feed.state) for share in shares
        ]

    def report(self, inlets: list[Stream], outlets: list[Stream]) -> dict[str, float]:
        return {}


@dataclass(frozen=True, kw_only=True)
class Heater(Block):
    """Heats or cools to ``temperature_f``, or by ``duty_btu_h`` (negative for cooling). Give one of the two."""

    temperature_f: float | None = None
    duty_btu_h: float | None = None
    pressure_drop_psi: float = 0.0
    symbol = "heater"

    def __post_init__(self) -> None:
        require((self.temperature_f is None) != (self.duty_btu_h is None), "give temperature_f or duty_btu_h, not both")
        non_negative(pressure_drop_psi=self.pressure_drop_psi)
        kelvin(self.temperature_f or 0.0)

    def run(self, inlets: list[Stream], count: int) -> list[Stream]:
        flows, pressure = combined(inlets), outlet_pressure(inlets, self.pressure_drop_psi)
        if self.temperature_f is None:
            return [Stream.heated(inlets, flows, pressure, lambda: self.duty_btu_h or 0.0)]
        return [Stream.at(inlets[0].fluid, flows, self.temperature_f, pressure)]


@dataclass(frozen=True, kw_only=True)
class Flash(Block):
    """A drum held at a temperature and pressure. Its outlets are the vapour, then the liquid. FLOWTRAN's IFLSH.

    With ``k_values`` for every chemical the split follows those, and the equation of state gives only the enthalpies.
    """

    temperature_f: float
    pressure_psia: float
    k_values: Mapping[str, float] | None = None
    symbol = "flash"

    def __post_init__(self) -> None:
        positive(pressure_psia=self.pressure_psia, **{f"K of {name}": k for name, k in (self.k_values or {}).items()})
        kelvin(self.temperature_f)

    def outlet_counts(self) -> tuple[int, ...]:
        return (2,)

    def run(self, inlets: list[Stream], count: int) -> list[Stream]:
        mixed = Stream.at(inlets[0].fluid, combined(inlets), self.temperature_f, self.pressure_psia)
        if self.k_values is None or not mixed.total:
            return phases(mixed, 2)
        k = mixed.fluid.vector(self.k_values)
        require(k.all(), f"k_values has no entry for {mixed.fluid.names[k.argmin()]}")
        split = isothermal(z=mixed.vector, k=k)
        return _drum_products(mixed, split.vapor, split.liquid, kelvin(self.temperature_f))

    def report(self, inlets: list[Stream], outlets: list[Stream]) -> dict[str, float]:
        vapor, liquid = outlets
        report = super().report(inlets, outlets)
        if vapor.total or liquid.total:
            report["vapor_fraction"] = vapor.total / (vapor.total + liquid.total)
        if vapor.total:
            report |= {
                f"K of {name}": vapor.fraction(name) / liquid.fraction(name) for name in vapor.flows if liquid[name]
            }
        return report


@dataclass(frozen=True, kw_only=True)
class AdiabaticFlash(Block):
    """Lets the pressure down; the temperature follows from the enthalpy. FLOWTRAN's AFLSH.

    With one outlet it is a valve; with two (vapour, liquid) a drum. Give the outlet pressure, or its drop below the
    lowest inlet. ``duty_btu_h`` is heat added.
    """

    pressure_psia: float | None = None
    pressure_drop_psi: float = 0.0
    duty_btu_h: float = 0.0
    symbol = "valve"

    def __post_init__(self) -> None:
        non_negative(pressure_drop_psi=self.pressure_drop_psi)
        if self.pressure_psia is not None:
            positive(pressure_psia=self.pressure_psia)
            require(self.pressure_drop_psi == 0, "give pressure_psia or pressure_drop_psi, not both")

    def outlet_counts(self) -> tuple[int, ...]:
        return 1, 2

    def run(self, inlets: list[Stream], count: int) -> list[Stream]:
        pressure = self.pressure_psia or outlet_pressure(inlets, self.pressure_drop_psi)
        return phases(Stream.heated(inlets, combined(inlets), pressure, lambda: self.duty_btu_h), count)

    def report(self, inlets: list[Stream], outlets: list[Stream]) -> dict[str, float]:
        if any(inlet.total for inlet in inlets):
            inlet_psia = outlet_pressure(inlets)
            require(
                outlets[0].pressure_psia <= inlet_psia, f"a valve cannot raise the pressure from {inlet_psia:g} psia"
            )
        return {"duty_btu_h": self.duty_btu_h} if self.duty_btu_h else {}
