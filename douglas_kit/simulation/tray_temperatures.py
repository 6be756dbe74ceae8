"""Tray temperatures of an ideal binary column, from which to choose its control (Luyben, Section 3.2.1).

Volatility and molar overflow are constant, the feed is a saturated liquid, and flows are per mole of feed.
"""

import math
from dataclasses import dataclass

import numpy as np

from douglas_kit.checks import Floats, fraction, positive, require
from douglas_kit.records import Record

__all__ = ["BinaryColumn"]


@dataclass(frozen=True)
class BinaryColumn(Record):
    """``stages`` are counted from the top tray, and the last is the reboiler. The condenser is total.

    >>> column = BinaryColumn(stages=24, feed_stage=12, alpha=2.5, light_boils_k=353, heavy_boils_k=384)
    >>> reflux, boilup = column.flows_for(feed=0.5, top=0.99, bottom=0.01)
    >>> round(reflux / (boilup - reflux), 2)
    1.45
    """

    stages: int
    feed_stage: int
    alpha: float
    light_boils_k: float
    heavy_boils_k: float

    def __post_init__(self) -> None:
        positive(**self.shown_fields())
        require(self.stages % 1 == 0 and self.feed_stage % 1 == 0, "stages and feed_stage must be whole numbers")
        require(self.feed_stage < self.stages, "feed_stage must lie above the reboiler, which is the last stage")
        require(self.alpha > 1, "alpha must be above 1")
        require(self.light_boils_k < self.heavy_boils_k, "light_boils_k must be below heavy_boils_k")

    def _march(self, top: float, bottom: float, reflux: float, boilup: float) -> tuple[list[float], float]:
        """Liquid fractions stepped from both ends towards the feed, and how far they disagree there."""
        alpha, distillate = self.alpha, boilup - reflux
        down, vapor = [], top
        for _ in range(int(self.feed_stage)):
            down.append(vapor / (alpha - (alpha - 1) * vapor))
            vapor = (reflux * down[-1] + distillate * top) / boilup
        up = [bottom]
        for _ in range(int(self.stages - self.feed_stage)):
            vapor = alpha * up[-1] / (1 + (alpha - 1) * up[-1])
            up.append((boilup * vapor + (1 - distillate) * bottom) / (reflux + 1))
        return down + up[-2::-1], up[-1] - down[-1]

    def flows_for(self, *, feed: float, top: float, bottom: float) -> tuple[float, float]:
        """The reflux and boilup that give these mole fractions of the light component."""
        from scipy.optimize import brentq

        fraction(feed=feed, top=top, bottom=bottom)
        require(bottom < feed < top, "the feed must lie between the bottom and the top in composition")
        distillate = (feed - bottom) / (top - bottom)

        def gap(reflux: float) -> float:
            return self._march(top, bottom, reflux, reflux + distillate)[1]

        require(gap(1e6) > 0, "these purities need more stages, even at total reflux")
        require(gap(0) < 0, "these purities are exceeded with no reflux at all")
        reflux = brentq(gap, 0, 1e6, xtol=1e-13)
        return reflux, reflux + distillate

    def temperatures_k(self, *, feed: float, reflux: float, boilup: float) -> Floats:
        """The boiling point on each stage. Both components are given the same heat of vaporization."""
        from scipy.optimize import brentq

        fraction(feed=feed)
        positive(reflux=reflux)
        distillate = boilup - reflux
        require(0 < distillate < 1, "boilup less reflux is the distillate, which must be above 0 and below the feed, 1")

        def march(bottom: float) -> tuple[list[float], float]:
            return self._march((feed - (1 - distillate) * bottom) / distillate, bottom, reflux, boilup)

        leanest = max(0.0, (feed - distillate) / (1 - distillate))
        liquid = np.array(march(brentq(lambda bottom: march(bottom)[1], leanest, feed, xtol=1e-30))[0])
        share = np.log1p((self.alpha - 1) * liquid) / math.log(self.alpha)
        return 1 / (share / self.light_boils_k + (1 - share) / self.heavy_boils_k)
