"""How long the dynamic explorers take to answer a slider: simulation, drawing and encoding of the picture."""

import itertools
import statistics
import sys
import time

from douglas_kit.simulation.two_recycles import STRUCTURES
from douglas_kit.views.control import explore_design_temperature, explore_structures

TARGET_MS = 300


def answers_ms(explorer, settings):
    for setting in settings:
        for name, value in setting.items():
            if explorer.controls[name].value != value:
                start = time.perf_counter()
                explorer.controls[name].value = value
                yield 1000 * (time.perf_counter() - start)


def main():
    corners = itertools.product(STRUCTURES, [-30, 2, 5, 20, 50], [-5, 0, 5])
    prices = {"sales_usd_yr": 3.2e6, "feed_usd_yr": 2.2e6, "rework_usd_yr": 0.5e6}
    runs = {
        "control structures": (explore_structures(), [{"structure": s, "step": a, "error": b} for s, a, b in corners]),
        "design temperature": (explore_design_temperature(**prices), [{"temperature": t} for t in range(330, 376)]),
    }
    slowest = 0.0
    for name, (explorer, settings) in runs.items():
        times = list(answers_ms(explorer, settings))
        slowest = max(slowest, *times)
        middle = statistics.median(times)
        print(f"{name}: median {middle:.0f} ms, slowest of {len(times)} {max(times):.0f} ms; target {TARGET_MS} ms")
    return int(slowest > TARGET_MS)


if __name__ == "__main__":
    sys.exit(main())
