"""Marking speed: 300 submissions against nbgrader on the same files, and 3,000 against 300.

Usage: python benchmarks/grading.py [FOLDER]. Needs the nbgrader extra, on Linux or macOS. Whole commands are timed,
start-up and feedback pages included. Making the submissions takes far longer than marking them, so a FOLDER keeps them.
"""

import csv
import os
import runpy
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path
from statistics import median

from douglas_kit.grading.folder import Assignment
from douglas_kit.homework.assignment_seal import keep_one_share

PROBLEMS, SAMPLE = "03", 10
hand_in = runpy.run_path(str(Path(__file__).parents[1] / "docs" / "sample-class" / "play_class.py"))["hand_in"]


def run(folder: Path, *command: str) -> tuple[float, float, float]:
    """Wall seconds, CPU seconds and peak megabytes of ``python -m COMMAND``."""
    start = time.perf_counter()
    with (folder / "log.txt").open("wb") as log:
        process = subprocess.Popen([sys.executable, "-m", *command], cwd=folder, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit((folder / "log.txt").read_text(encoding="utf-8"))
    megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
    return time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes


def make_class(folder: Path, count: int) -> None:
    """An assignment, and a Canvas ZIP in which every student has other numbers and makes other mistakes."""
    folder.mkdir(exist_ok=True)
    rows = [f"Student {number},{number},s{number},A" for number in range(count)]
    (folder / "roster.csv").write_text("\n".join(["Student,ID,SIS Login ID,Section", *rows]), encoding="utf-8")
    options = ["--problems", PROBLEMS, "--roster", "roster.csv", "--nbgrader", "course"]
    wall, cpu, _ = run(folder, "douglas_kit", "assign", "hw", *options)
    size = (folder / "hw" / "release" / "hw.ipynb").stat().st_size / 1e6
    print(f"assign, {count} students: {wall:.1f} s ({cpu:.1f} s of CPU); the notebook is {size:.2f} MB")
    run(folder / "course", "nbgrader", "generate_assignment", "hw", "--force")
    assignment = Assignment.load(folder / "hw")
    released = (folder / "course" / "release" / "hw" / "hw.ipynb").read_text(encoding="utf-8")
    sealed = released.partition('sealed=\\"')[2].partition("\\")[0]
    before, _, after = released.partition(sealed)
    with zipfile.ZipFile(folder / "making.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for number in range(count):
            # Handing in cuts the notebook down like this anyway; doing it first only saves time here.
            own = before + keep_one_share(sealed, f"s{number}") + after
            content = hand_in(assignment, own, f"s{number}", 0.4 + number % 7 / 10)
            archive.writestr(f"student_{number}_{number}_hw.ipynb", content)
            if number < SAMPLE:
                submitted = folder / "course" / "submitted" / f"s{number}" / "hw"
                submitted.mkdir(parents=True, exist_ok=True)
                (submitted / "hw.ipynb").write_bytes(content)
    (folder / "making.zip").rename(folder / "submissions.zip")


def grade(folder: Path) -> tuple[float, float, float]:
    """A first marking, with nothing kept from an earlier one."""
    shutil.rmtree(folder / "hw" / "feedback", ignore_errors=True)
    for name in ("rulings.json", "marks.json", "marking.csv", "grades.csv"):
        (folder / "hw" / name).unlink(missing_ok=True)
    return run(folder, "douglas_kit", "grade", "hw", "submissions.zip")


def scores(path: Path, column: str) -> dict[str, float]:
    with path.open(encoding="utf-8") as file:
        return {row[column]: float(row["score"]) for row in csv.DictReader(file)}


def main(root: Path) -> None:
    small, large = root / "300", root / "3000"
    for folder in (small, large):
        if not (folder / "submissions.zip").exists():
            # In a process of its own, whose memory the timed commands cannot inherit.
            subprocess.run([sys.executable, __file__, "--make", str(folder)], check=True)
    # The short run feels a busy machine most, so it is the median of three, made between the long ones.
    first = grade(small)
    theirs = run(small / "course", "nbgrader", "autograde", "hw", "--force")
    second, many, third = grade(small), grade(large), grade(small)
    ours = [median(figures) for figures in zip(first, second, third, strict=True)]
    run(small / "course", "nbgrader", "export")
    marks, sample = (
        scores(small / "hw" / "grades.csv", "student"),
        scores(small / "course" / "grades.csv", "student_id"),
    )
    if len(sample) != SAMPLE or any(abs(marks[student] - score) > 0.01 for student, score in sample.items()):
        sys.exit("nbgrader and grade disagree")
    for index, clock in enumerate(["wall", "CPU"]):
        each, each_of_theirs = ours[index] / 300, theirs[index] / SAMPLE
        print(f"{clock}: 300 submissions in {ours[index]:.1f} s; nbgrader takes {each_of_theirs:.1f} s for each")
        print(f"  {each_of_theirs / each:.0f} times faster per submission (target: at least 100)")
        print(f"  3,000 in {many[index]:.1f} s, {many[index] / ours[index]:.1f} times as long (target: at most 12)")
    print(f"peak memory for 3,000: {many[2]:.0f} MB (target: under 1000)")


if __name__ == "__main__":
    if sys.argv[1:2] == ["--make"]:
        make_class(Path(sys.argv[2]), int(Path(sys.argv[2]).name))
    else:
        with tempfile.TemporaryDirectory() as scratch:
            kept = Path(sys.argv[1] if sys.argv[1:] else scratch).resolve()
            kept.mkdir(exist_ok=True)
            main(kept)
