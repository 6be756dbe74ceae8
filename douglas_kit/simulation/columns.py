"""Two models of a distillation column: stated splits, and a shortcut design (Douglas, Appendix D)."""

import math
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import between, fraction, lookup, positive, require
from douglas_kit.shortcuts import distillation
from douglas_kit.simulation.blocks import Block, enthalpy_rise
from douglas_kit.simulation.streams import Stream, fahrenheit

__all__ = ["Separator", "ShortcutColumn"]

_OVERHEAD_IS_VAPOR = {"total": False, "partial": True}


@dataclass(frozen=True)
class Separator(Block):
    """Sends a stated fraction of each chemical overhead, and the rest to the bottoms. FLOWTRAN's SEPR.

    Chemicals left out of ``overhead`` go to the bottoms. The bottoms leave at their bubble point; the overhead at its
    bubble point from a "total" ``condenser``, or its dew point from a "partial" one. With ``condenser=None`` both keep
    the feed's temperature, as from a membrane. The duty is the net of reboiler and condenser. Nothing checks that
    real equipment could make the split.
    """

    overhead: Mapping[str, float]
    condenser: str | None = "total"
    symbol = "column"
    most_inlets = 1

    def __post_init__(self) -> None:
        between(0, 1, **{f"the overhead fraction of {name}": share for name, share in self.overhead.items()})
        lookup({**_OVERHEAD_IS_VAPOR, None: None}, self.condenser, "condenser")

    def outlet_counts(self) -> tuple[int, ...]:
        return (2,)

    def run(self, inlets: list[Stream], count: int) -> list[Stream]:
        feed, fluid, pressure = inlets[0], inlets[0].fluid, inlets[0].pressure_psia
        top = feed.vector * fluid.vector(self.overhead)
        if self.condenser is None:
            products = top, feed.vector - top
            return [Stream(fluid, v, pressure, lambda z, p: fluid.at(z, feed.state.temperature_k, p)) for v in products]
        return [
            Stream.saturated(fluid, top, pressure, _OVERHEAD_IS_VAPOR[self.condenser]),
            Stream.saturated(fluid, feed.vector - top, pressure, False),
        ]


@dataclass(frozen=True, kw_only=True)
class ShortcutColumn(Block):
    """Designs a column by Winn, Underwood and Gilliland. Outlets: distillate, bottoms. FLOWTRAN's DSTWU.

    The recoveries are the light key's share overhead and the heavy key's in the bottoms. Lighter chemicals all go up,
    heavier ones down, and any between the keys follow Fenske's equation. The reflux is ``reflux_factor`` times the
    minimum, unless ``reflux`` or ``stages`` (theoretical, with the reboiler) is given. Pressures default to the
    feed's, and ``q`` is found from its enthalpy. Volatilities are geometric means of those at the two ends.
    """

    light_key: str
    heavy_key: str
    light_recovery: float = 0.995
    heavy_recovery: float = 0.995
    reflux_factor: float = 1.2
    reflux: float | None = None
    stages: float | None = None
    pressure_psia: float | None = None
    bottom_pressure_psia: float | None = None
    condenser: str = "total"
    q: float | None = None
    symbol = "column"
    most_inlets = 1

    def __post_init__(self) -> None:
        fraction(light_recovery=self.light_recovery, heavy_recovery=self.heavy_recovery)
        require(self.light_key != self.heavy_key, "light_key and heavy_key must be different chemicals")
        require(self.reflux is None or self.stages is None, "give reflux or stages, not both")
        optional = ("reflux", "stages", "pressure_psia", "bottom_pressure_psia")
        positive(**{name: getattr(self, name) for name in optional if getattr(self, name) is not None})
        lookup(_OVERHEAD_IS_VAPOR, self.condenser, "condenser")

    def outlet_counts(self) -> tuple[int, ...]:
        return (2,)

    def run(self, inlets: list[Stream], count: int) -> list[Stream]:
        feed, fluid = inlets[0], inlets[0].fluid
        light, heavy = fluid.index(self.light_key), fluid.index(self.heavy_key)
        top_psia = self.pressure_psia or feed.pressure_psia
        # The chemicals are ranked where the two keys boil together, which no recycle can change between passes.
        keys = Stream.saturated(fluid, fluid.vector({self.light_key: 1, self.heavy_key: 1}), top_psia, False)
        log_k = np.log(fluid.k_values(keys.state))
        require(log_k[light] > log_k[heavy], f"the light key, {self.light_key}, is less volatile than {self.heavy_key}")
        place = (log_k - log_k[heavy]) / (log_k[light] - log_k[heavy])
        low, high = (1 - self.heavy_recovery) / self.heavy_recovery, self.light_recovery / (1 - self.light_recovery)
        odds = low * (high / low) ** np.clip(place, 0, 1)
        top = feed.vector * np.where(place > 1, 1.0, np.where(place < 0, 0.0, odds / (1 + odds)))
        return [
            Stream.saturated(fluid, top, top_psia, _OVERHEAD_IS_VAPOR[self.condenser]),
            Stream.saturated(fluid, feed.vector - top, self.bottom_pressure_psia or top_psia, False),
        ]

    def _feed_quality(self, feed: Stream, pressure_psia: float) -> float:
        inside = Stream.heated([feed], feed.vector, pressure_psia, lambda: 0.0)
        if 0 < inside.state.vapor_fraction < 1:
            return 1 - inside.state.vapor_fraction
        try:
            dew, bubble = (
                Stream.saturated(feed.fluid, feed.vector, pressure_psia, v).enthalpy_btu_h for v in (True, False)
            )
        except ValueError:  # with a permanent gas there is no latent heat to measure against
            return 1 - inside.state.vapor_fraction
        return (dew - feed.enthalpy_btu_h) / (dew - bubble)

    def _reflux(self, min_stages: float, min_reflux: float) -> float:
        from scipy.optimize import brentq

        if self.stages is None:
            reflux = self.reflux or self.reflux_factor * min_reflux
            require(reflux > min_reflux, f"the reflux must be above its minimum, {min_reflux:.3g}")
            return reflux

        def stages(reflux: float) -> float:
            return distillation.gilliland_stages(min_stages=min_stages, min_reflux=min_reflux, reflux=reflux)

        low, high = 1.02 * min_reflux, 1e6 * (1 + min_reflux)
        message = (
            f"stages must be above the minimum, {min_stages:.3g}, and below {stages(low):.3g} for this correlation"
        )
        require(stages(high) < self.stages < stages(low), message)
        return brentq(lambda reflux: stages(reflux) - self.stages, low, high)

    def report(self, inlets: list[Stream], outlets: list[Stream]) -> dict[str, float]:
        feed, fluid, (top, bottom) = inlets[0], inlets[0].fluid, outlets
        if not feed.total:
            return {"duty_btu_h": 0.0}
        for key in (self.light_key, self.heavy_key):
            require(feed[key] > 0, f"the key {key} is absent from the feed")
        light, heavy = fluid.index(self.light_key), fluid.index(self.heavy_key)
        dew = Stream.saturated(fluid, top.vector, top.pressure_psia, True)
        k_top, k_bottom = fluid.k_values(dew.state), fluid.k_values(bottom.state)
        require(
            min(k_top[light] / k_top[heavy], k_bottom[light] / k_bottom[heavy]) > 1,
            "the keys change places in volatility along the column, as they do across an azeotrope",
        )
        alpha = np.sqrt(k_top / k_top[heavy] * k_bottom / k_bottom[heavy])
        q = self._feed_quality(feed, top.pressure_psia) if self.q is None else self.q
        # Only the minima are wanted here; the large factor keeps the check on the boilup for the true reflux below.
        least = distillation.column(alpha, feed.vector, light, heavy, self.light_recovery, self.heavy_recovery, q, 1e6)

        # Winn fits K_light = beta K_heavy^theta at the two ends. Where they hardly differ, theta = 1 is Fenske's.
        spread = math.log(k_bottom[heavy] / k_top[heavy])
        theta = math.log(k_bottom[light] / k_top[light]) / spread if abs(spread) > 0.05 else 1.0
        log_beta = math.log(k_top[light] * k_bottom[light]) / 2 - theta * math.log(k_top[heavy] * k_bottom[heavy]) / 2

        def stages_down_to(stream: Stream) -> float:
            enriched = top.fraction(self.light_key) / stream.fraction(self.light_key)
            stripped = stream.fraction(self.heavy_key) / top.fraction(self.heavy_key)
            return (math.log(enriched) + theta * math.log(stripped)) / log_beta

        min_stages = stages_down_to(bottom)
        reflux = self._reflux(min_stages, least.min_reflux)
        stages = distillation.gilliland_stages(min_stages=min_stages, min_reflux=least.min_reflux, reflux=reflux)
        liquid = reflux * top.total * top.state.x
        returned = Stream(
            fluid, liquid, top.pressure_psia, lambda z, p: fluid.one_phase(z, top.state.temperature_k, p, False)
        )
        condenser = enthalpy_rise(
            [Stream.saturated(fluid, top.vector + liquid, top.pressure_psia, True)], [top, returned]
        )
        net = enthalpy_rise(inlets, outlets)
        require(net > condenser, "the feed brings more heat than the condenser removes; cool it or add reflux")
        return {
            "duty_btu_h": net,
            "condenser_btu_h": condenser,
            "reboiler_btu_h": net - condenser,
            "volatility": float(alpha[light]),
            "q": q,
            "min_reflux": least.min_reflux,
            "reflux": reflux,
            "fenske_min_stages": least.min_stages,
            "min_stages": min_stages,
            "stages": stages,
            "stages_above_feed": stages * stages_down_to(feed) / min_stages,
            "condenser_f": fahrenheit(top.state.temperature_k),
            "reboiler_f": fahrenheit(bottom.state.temperature_k),
        }
