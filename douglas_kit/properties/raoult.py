"""Bubble and dew points of ideal mixtures of real chemicals: K = vapour pressure / pressure."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

from douglas_kit._constants import ATMOSPHERE_PA
from douglas_kit.checks import non_negative, positive, require
from douglas_kit.properties.components import Component, component
from douglas_kit.records import Record

__all__ = ["Saturation", "bubble_point", "bubble_pressure_pa", "dew_point"]


@dataclass(frozen=True)
class Saturation(Record):
    """A liquid and a vapour in equilibrium. ``alpha`` is relative to the least volatile component."""

    temperature_k: float
    pressure_pa: float
    x: dict[str, float]
    y: dict[str, float]
    k: dict[str, float]
    alpha: dict[str, float]


def bubble_point(flows: Mapping[str, float], pressure_pa: float = ATMOSPHERE_PA) -> Saturation:
    r"""Where a liquid starts to boil: :math:`\sum K_i x_i = 1`. ``flows`` maps names to molar amounts.

    >>> round(bubble_point({"benzene": 1, "toluene": 1}).temperature_k, 1)
    365.2
    """
    return _saturate(flows, pressure_pa, power=1)


def dew_point(flows: Mapping[str, float], pressure_pa: float = ATMOSPHERE_PA) -> Saturation:
    r"""Where a vapour starts to condense: :math:`\sum y_i / K_i = 1`.

    >>> round(dew_point({"benzene": 1, "toluene": 1}).temperature_k, 1)
    371.9
    """
    return _saturate(flows, pressure_pa, power=-1)


def bubble_pressure_pa(flows: Mapping[str, float], temperature_k: float) -> float:
    r"""The pressure that just keeps a mixture liquid: :math:`P = \sum x_i P_i^\circ`.

    >>> round(bubble_pressure_pa({"propane": 1}, 319.3) / 1e5, 1)
    15.7
    """
    return sum(share * chemical.vapor_pressure_pa(temperature_k) for chemical, share in _fractions(flows) if share)


def _fractions(flows: Mapping[str, float]) -> list[tuple[Component, float]]:
    non_negative(**{f"the flow of {name}": flow for name, flow in flows.items()})
    total = sum(flows.values())
    require(total > 0, "the mixture is empty: give at least one flow above 0")
    return [(component(name), flow / total) for name, flow in flows.items()]


def _saturate(flows: Mapping[str, float], pressure_pa: float, power: int) -> Saturation:
    from scipy.optimize import brentq

    positive(pressure_pa=pressure_pa)
    mixture = _fractions(flows)
    present = [(chemical, share) for chemical, share in mixture if share]

    def ratio(chemical: Component, temperature: float) -> float:
        return max(chemical.vapor_pressure_pa(temperature, extrapolate=True) / pressure_pa, 1e-200)

    def residual(inverse_temperature: float) -> float:
        # Nearly a straight line in 1/T, by Clausius and Clapeyron.
        return math.log(sum(share * ratio(chemical, 1 / inverse_temperature) ** power for chemical, share in present))

    hottest = max(chemical.critical_temperature_k for chemical, _ in present)
    coldest = 0.3 * min(chemical.boiling_point_k for chemical, _ in present)
    require(
        residual(1 / hottest) * residual(1 / coldest) < 0,
        f"{', '.join(flows)} has no {'bubble' if power == 1 else 'dew'} point at {pressure_pa:g} Pa "
        f"between {coldest:.0f} K and the highest critical temperature, {hottest:.0f} K",
    )
    temperature = 1 / brentq(residual, 1 / hottest, 1 / coldest, xtol=1e-14)
    k = {name: ratio(chemical, temperature) for name, (chemical, _) in zip(flows, mixture, strict=True)}
    given = {name: share for name, (_, share) in zip(flows, mixture, strict=True)}
    other = {name: share * k[name] ** power for name, share in given.items()}
    x, y = (given, other) if power == 1 else (other, given)
    return Saturation(temperature, pressure_pa, x, y, k, {name: value / min(k.values()) for name, value in k.items()})
