"""Speed of sequencing and of residue-curve maps. Run: python benchmarks/separations.py"""

import sys
import time
import warnings

from douglas_kit.checks import RangeWarning
from douglas_kit.properties import Mixture
from douglas_kit.synthesis.residue_curves import residue_map
from douglas_kit.synthesis.sequences import count, rank

SYSTEMS = [
    ["acetone", "chloroform", "benzene"],
    ["methyl acetate", "methanol", "hexane"],
    ["acetone", "isopropanol", "water"],
    ["acetone", "chloroform", "methanol"],
]


def meets(what, target_s, job):
    """Print the median of three runs against its target."""
    times = []
    for _ in range(3):
        start = time.perf_counter()
        job()
        times.append(time.perf_counter() - start)
    median = sorted(times)[1]
    print(f"{what:<56}{median:7.3f} s   target {target_s} s   {'met' if median < target_s else 'MISSED'}")
    return median < target_s


def main():
    warnings.simplefilter("ignore", RangeWarning)
    alpha, feed = [1.3**-i for i in range(20)], [1 + i % 3 for i in range(20)]
    results = [
        meets(f"best {top} of {count(20):,} sequences", 1, lambda top=top: rank(alpha, feed, top=top))
        for top in (1, 100)
    ]
    for names in SYSTEMS:
        Mixture(names)  # loads the chemicals
        results.append(meets(f"map of {', '.join(names)}", 2, lambda names=names: residue_map(names)))
    return 0 if all(results) else 1


if __name__ == "__main__":
    sys.exit(main())
