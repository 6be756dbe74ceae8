"""The design engine on HDA: single points, a map, the optimum and the report, in processor time."""

import statistics
import sys
import time

import numpy as np

from douglas_kit import design
from douglas_kit.views.design_report import report


def seconds(task, repeats):
    """The median, after one call that loads the libraries."""
    task()
    times = []
    for _ in range(repeats):
        start = time.process_time()
        task()
        times.append(time.process_time() - start)
    return statistics.median(times)


def main():
    hda = design.load("hda")
    axes = {"conversion": np.linspace(0.1, 0.97, 100), "purge_hydrogen": np.linspace(0.05, 0.9, 100)}
    report(design.evaluate(hda))
    # Everything since the interpreter started, as for the command.
    results = [("report, from a cold start", time.process_time(), 15)]
    results += [
        ("one point to level 3", seconds(lambda: design.evaluate(hda, 3), 200), 0.002),
        ("100 x 100 map at level 3", seconds(lambda: design.potential_map(hda, 3, **axes), 10), 0.5),
        ("one point to level 5", seconds(lambda: design.evaluate(hda, 5), 100), 0.01),
        ("optimum at level 5", seconds(lambda: design.optimize(hda, 5), 3), 3),
    ]
    for name, taken, target in results:
        print(f"{name}: {1000 * taken:,.1f} ms; target {1000 * target:,.0f} ms")
    return int(any(taken > target for _, taken, target in results))


if __name__ == "__main__":
    sys.exit(main())
