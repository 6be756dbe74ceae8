"""Speed of the flowsheet simulator on the HDA process. Run: python benchmarks/simulation.py"""

import time

from douglas_kit.simulation import Tear
from douglas_kit.simulation.hda import hda_flowsheet


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"


def main() -> None:
    hda_flowsheet(specifications=False).solve()  # loads the chemicals
    for guess, start in [(True, "the shortcut design"), (False, "empty recycles")]:
        began, cpu = time.perf_counter(), time.process_time()
        passes = hda_flowsheet(guess=guess).solve().passes
        seconds, cpu = time.perf_counter() - began, time.process_time() - cpu
        print(f"From {start}:")
        print(f"  with specs: {seconds:.2f} s (CPU {cpu:.2f}), {passes} passes; target 3 s, {verdict(seconds < 3)}")
        plant = hda_flowsheet(guess=guess, specifications=False)
        fast, slow = (plant.solve(Tear(method)).passes for method in ("wegstein", "direct"))
        print(f"  Wegstein {fast} passes, direct {slow}: {fast / slow:.2f}; target 0.33, {verdict(3 * fast <= slow)}")


if __name__ == "__main__":
    main()
