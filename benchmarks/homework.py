"""Speed of an explorer, a check and the import. Run: python benchmarks/homework.py [--lessons]"""

import contextlib
import io
import os
import statistics
import subprocess
import sys
import tempfile
import time

import matplotlib
import nbformat
import numpy as np
from IPython.core.interactiveshell import InteractiveShell

import douglas_kit as dk
from douglas_kit.course import lessons
from douglas_kit.homework.loading import set_names
from douglas_kit.views.explorer import Explorer, Slider, explore
from douglas_kit.views.style import figure


def median_ms(action, values):
    times = []
    for value in values:
        start = time.perf_counter()
        action(value)
        times.append(1e3 * (time.perf_counter() - start))
    return statistics.median(times)


def explorer_against_interact():
    matplotlib.use("agg")
    from ipywidgets import interactive
    from matplotlib import pyplot

    x = np.linspace(0, 1, 200)
    frame = {"xlim": (0, 1), "ylim": (0, 3), "xlabel": "x", "ylabel": "y"}

    def lines(ax, slope):
        ax.plot(x, slope * x, x, slope * x**2)

    def new_figure(slope=1.0):
        fig, ax = pyplot.subplots(figsize=(6.8, 4), dpi=96)
        ax.set(**frame)
        lines(ax, slope)
        fig.savefig(io.BytesIO(), format="png", bbox_inches="tight")  # as the inline backend does
        pyplot.close(fig)

    fig, ax = figure(alt="Two lines.")
    ax.set(**frame)
    ours = explore(fig, lambda slope: lines(ax, slope), predict="?", slope=Slider("Slope", 0, 3, 1.0))
    values = np.linspace(0.1, 2.9, 21)
    with contextlib.redirect_stdout(io.StringIO()):
        peer = interactive(new_figure, slope=(0.0, 3.0))
        theirs = median_ms(lambda value: setattr(peer.children[0], "value", value), values)
    mine = median_ms(lambda value: setattr(ours.controls["slope"], "value", value), values)
    print(f"explorer {mine:.0f} ms, interact {theirs:.0f} ms: ratio {mine / theirs:.2f} (target 0.5, and 100 ms)")


def checks():
    times = {}
    for number in set_names():
        hw = dk.problem_set(number, student="ana")
        for problem in hw.problems:
            key = hw.key(problem)
            times[problem] = median_ms(lambda _, hw=hw, p=problem, key=key: hw.answer(p, **key), range(5))
    slowest = max(times, key=times.get)
    print(f"check, with its save, over {len(times)} problems: median {statistics.median(times.values()):.1f} ms")
    print(f"  slowest {times[slowest]:.0f} ms, {slowest} (target 50 ms)")


def imports():
    kit, numpy = (
        median_ms(lambda _, name=name: subprocess.run([sys.executable, "-c", f"import {name}"], check=True), range(7))
        for name in ("douglas_kit", "numpy")
    )
    print(f"import douglas_kit {kit:.0f} ms, numpy {numpy:.0f} ms: ratio {kit / numpy:.2f} (target 1.5)")


def redraw_ms(shown):
    """The slowest control's median over a few nearby settings."""
    medians = []
    for control in shown.controls.values():
        start = control.value
        if hasattr(control, "options"):
            places = [(control.index + step) % len(control.options) for step in range(1, 4)]
            medians.append(median_ms(lambda place, control=control: setattr(control, "index", place), places))
        else:
            end = control.base**control.max if hasattr(control, "base") else control.max
            end = end if end != start else control.min
            values = dict.fromkeys(type(start)(start + (end - start) * share) for share in (0.2, 0.4, 0.6, 0.8, 1))
            medians.append(median_ms(lambda value, control=control: setattr(control, "value", value), values))
        control.value = start
    return max(medians)


def one_lesson(path):
    shell, seconds, redraws = InteractiveShell.instance(), 0.0, []
    for cell in nbformat.read(path, 4).cells:
        if cell.cell_type == "code":
            start = time.perf_counter()
            with contextlib.redirect_stdout(io.StringIO()):
                run = shell.run_cell(cell.source)
            run.raise_error()
            seconds += time.perf_counter() - start
            redraws += [f"{redraw_ms(run.result):.0f}"] if isinstance(run.result, Explorer) else []
    print(f"{os.path.basename(path):36} runs in {seconds:4.1f} s; explorers redraw in {', '.join(redraws)} ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch, contextlib.chdir(scratch):
        if sys.argv[1:] == ["--lessons"]:
            for lesson in lessons():
                subprocess.run([sys.executable, __file__, lesson.path], check=True)
        elif sys.argv[1:]:
            one_lesson(sys.argv[1])
        else:
            explorer_against_interact()
            checks()
            imports()
