"""Speed of the pinch targets and the network design, and their results on published problems.

    python benchmarks/pinch.py [FOLDER]

FOLDER holds stream tables and an ``index.toml`` whose ``[[instance]]`` entries give ``name``, ``file``, ``dTmin``,
``qh_min``, ``qc_min`` and ``pinch_shifted``. The comparison needs ``pip install pina``.
"""

import math
import sys
import time
import tomllib
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from douglas_kit.synthesis.networks import audit, design
from douglas_kit.synthesis.pinch import read_streams, targets

DESIGN_LIMITS_S = {20: 2, 40: 20, 160: 120}


def random_streams(count):
    rng, half = np.random.default_rng(count), count // 2
    low, high = np.sort(rng.uniform(20, 400, (2, count)), axis=0).tolist()
    return high[:half] + low[half:], low[:half] + high[half:], rng.uniform(1, 20, count).tolist()


def timed(function, *arguments, repeats=1):
    """The result, and the least CPU time of three batches; of one call if ``repeats`` is 1."""
    times = []
    for _ in range(3 if repeats > 1 else 1):
        start = time.process_time()
        for _ in range(repeats):
            result = function(*arguments)
        times.append((time.process_time() - start) / repeats)
    return result, min(times)


def report(line, met):
    print(f"{line}: {'met' if met else 'MISSED'}", flush=True)
    return met


def with_pina(supply, target, cp, dt_min):
    import pina

    analyzer = pina.PinchAnalyzer(dt_min / 2)
    analyzer.add_streams(*(pina.make_stream(c * (s - t), s, t) for s, t, c in zip(supply, target, cp, strict=True)))
    return analyzer.hot_utility_target


def against_pina():
    if not find_spec("pina"):
        print("pina is not installed, so the comparison is left out")
        return
    for count, goal, repeats in ((40, 30, 5), (400, 1000, 1)):
        table = random_streams(count)
        found, ours = timed(targets, *table, 10, repeats=300)
        heating, theirs = timed(with_pina, *table, 10, repeats=repeats)
        line = f"targets, {count} streams: {1e3 * ours:.3f} ms, pina {1e3 * theirs:.0f} ms"
        met = theirs / ours >= goal and math.isclose(heating, found.hot_utility)
        yield report(f"{line}, {theirs / ours:.0f} times faster (target {goal})", met)


def growth():
    costs = []
    for count in (1000, 10_000, 100_000):
        seconds = timed(targets, *random_streams(count), 10, repeats=300_000 // count)[1]
        costs.append(1e9 * seconds / (count * math.log2(count)))
        print(f"targets, {count} streams: {1e3 * seconds:.2f} ms, {costs[-1]:.0f} ns per n log2 n")
    yield report("growth as n log n (target: within a factor of 2)", costs[-1] <= 2 * costs[0])


def random_networks():
    for count, limit in DESIGN_LIMITS_S.items():
        found = targets(*random_streams(count), 10)
        network, seconds = timed(design, found)
        line = f"network, {count} streams: {network.units} units for {found.units}, {seconds:.2f} s (target {limit} s)"
        yield report(line, seconds < limit and audit(network).minimum_energy)


def published(folder):
    totals = {"up to 20": np.zeros(2, int), "over 20": np.zeros(2, int)}
    for case in tomllib.loads((folder / "index.toml").read_text(encoding="utf-8"))["instance"]:
        found = targets(**read_streams(folder / case["file"]).table, dt_min=case["dTmin"])
        ours = [found.hot_utility, found.cold_utility, *(sum(pinch) / 2 for pinch in found.pinches)]
        theirs = [case["qh_min"], case["qc_min"], *case["pinch_shifted"]]
        same = len(ours) == len(theirs) and np.allclose(ours, theirs, rtol=1e-8, atol=1e-6)
        network, seconds = timed(design, found)
        count, passed = len(found.streams.rows), audit(network).minimum_energy
        limit = next((limit for size, limit in DESIGN_LIMITS_S.items() if count <= size), math.inf)
        totals["up to 20" if count <= 20 else "over 20"] += network.units, found.units
        line = f"{case['name']:21} {count:3} streams, targets {'match' if same else 'DIFFER'}, "
        line += (
            f"audit {'passed' if passed else 'FAILED'}, {network.units:3} units for {found.units:3}, {seconds:5.2f} s"
        )
        yield report(line, same and passed and seconds < limit)
    for size, (units, target) in totals.items():
        print(f"problems of {size} streams: {units} units for {target}, {100 * (units / max(target, 1) - 1):+.1f} %")
    units, target = totals["up to 20"]
    yield report("units up to 20 streams (target: within 20 %)", units <= 1.2 * target)


if __name__ == "__main__":
    results = [*against_pina(), *growth(), *random_networks(), *(published(Path(sys.argv[1])) if sys.argv[1:] else [])]
    sys.exit(not all(results))
