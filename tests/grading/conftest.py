import contextlib
import csv
import json
import shutil
import tempfile
from pathlib import Path

import pytest
from typer.testing import CliRunner

from douglas_kit.cli import app

SAMPLES = Path(__file__).parent / "samples"


class Class:
    """An instructor's working folder, and students who work the released notebook of ``hw``."""

    def __init__(self, folder):
        self.folder, self.uploads = folder, folder / "uploads"
        self.uploads.mkdir()
        shutil.copy(SAMPLES / "kinds.py", folder)

    def run(self, *arguments):
        result = CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)
        assert result.exit_code == 0, result.output
        return result.stdout

    def assign(self, *options, roster="ana\nben\ncyd\n", problems="kinds.py", name="hw"):
        (self.folder / "roster.csv").write_text(roster, encoding="utf-8")
        return self.run("assign", name, "--problems", problems, "--roster", "roster.csv", *options)

    def key(self, name="hw"):
        return json.loads(self.run("key", name, "--json"))

    def notebook(self, student, name="hw"):
        text = (self.folder / name / "release" / f"{name}.ipynb").read_text(encoding="utf-8")
        return text.replace(r"STUDENT = \"\"", rf"STUDENT = \"{student}\"")

    def open(self, student, name="hw", text=None):
        """``hw`` as the notebook's first code cell binds it, on a computer of the student's own."""
        home, text, names = Path(tempfile.mkdtemp(dir=self.folder)), text or self.notebook(student, name), {}
        (home / f"{name}.ipynb").write_text(text, encoding="utf-8")
        first = next(cell for cell in json.loads(text)["cells"] if cell["cell_type"] == "code")
        with contextlib.chdir(home):
            exec("".join(first["source"]), names)
        return names["hw"]

    def hand_in(self, student, as_name=None, answers=None, name="hw"):
        """Upload these answers, or else the right ones."""
        hw = self.open(student, name)
        for problem, parts in (self.key(name)[student] if answers is None else answers).items():
            hw.answer(problem, **parts)
        return self.upload(hw.hand_in(), as_name)

    def upload(self, path, as_name=None):
        target = self.uploads / (as_name or path.name)
        target.parent.mkdir(parents=True, exist_ok=True)
        return Path(shutil.copy(path, target))

    def grade(self, *options, source="uploads"):
        self.said = self.run("grade", "hw", source, *options)
        return {row["student"]: row for row in self.table("grades.csv")}

    def table(self, name):
        with (self.folder / "hw" / name).open(encoding="utf-8-sig", newline="") as file:
            return list(csv.DictReader(file))

    def write_in(self, student, problem="", part="", **cells):
        """Fill in a row of the marking sheet, adding it if it is not there."""
        rows, place = self.table("marking.csv"), {"student": student, "problem": problem, "part": part}
        if not any(place.items() <= row.items() for row in rows):
            rows.append(place)
        with (self.folder / "hw" / "marking.csv").open("w", encoding="utf-8", newline="") as file:
            writer = csv.DictWriter(file, list(rows[0]))
            writer.writeheader()
            writer.writerows(row | cells if place.items() <= row.items() else row for row in rows)

    def edit(self, old, new):
        path = self.folder / "kinds.py"
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new), encoding="utf-8")

    def page(self, name):
        return (self.folder / "hw" / name).read_text(encoding="utf-8")


@pytest.fixture
def room(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("JPY_SESSION_NAME", raising=False)
    return Class(tmp_path)
