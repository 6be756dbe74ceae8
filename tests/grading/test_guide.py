import csv
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[2]


def test_the_sample_class_runs_as_the_guide_says(tmp_path):
    folder = shutil.copytree(ROOT / "docs" / "sample-class", tmp_path / "class")
    blocks = (ROOT / "docs" / "instructor-guide.md").read_text(encoding="utf-8").split("```console\n")[1:]
    printed = []
    for line in (line for block in blocks for line in block.partition("```")[0].splitlines()):
        if line.startswith("$ "):
            program, *arguments = shlex.split(line[2:])
            command = [sys.executable, *{"python": [], "douglas-kit": ["-m", "douglas_kit"]}[program], *arguments]
            done = subprocess.run(
                command, cwd=folder, env=os.environ | {"PYTHONPATH": str(ROOT)}, capture_output=True, text=True
            )
            assert done.returncode == 0, done.stderr
            printed = done.stdout.splitlines()
        else:
            assert line in printed
    with (folder / "hw1" / "gradebook.csv").open(encoding="utf-8") as file:
        scores = {row["Student"]: row["hw1"] for row in csv.DictReader(file)}
    assert (scores["Berg, Zoë"], scores["Haddad, Omar"], scores["Singh, Priya"]) == ("8", "7.2", "0")
