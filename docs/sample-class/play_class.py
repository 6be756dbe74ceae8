"""Plays an invented class: each student works the released notebook, and the hand-ins are zipped as Canvas does.

Usage: python play_class.py ASSIGNMENT submissions.zip
"""

import contextlib
import io
import json
import random
import sys
import tempfile
import zipfile
from pathlib import Path

from douglas_kit.grading.folder import Assignment
from douglas_kit.homework.freezing import thaw


def hand_in(assignment: Assignment, released: str, student: str, skill: float) -> bytes:
    """A student's hand-in. Each part is right with probability ``skill``, and otherwise a known mistake or blank."""
    luck = random.Random(student)
    text = released.replace(r"STUDENT = \"\"", rf"STUDENT = \"{student}\"")
    first_cell = next(cell for cell in json.loads(text)["cells"] if cell["cell_type"] == "code")
    with tempfile.TemporaryDirectory() as home, contextlib.chdir(home), contextlib.redirect_stdout(io.StringIO()):
        Path(f"{assignment.name}.ipynb").write_text(text, encoding="utf-8")
        names: dict = {}
        exec("".join(first_cell["source"]), names)
        for problem in map(thaw, map(assignment.frozen(student).get, assignment.order)):
            answers = problem.key(assignment.units)
            for name, part in problem.parts.items():
                if luck.random() > skill:
                    answers[name] = luck.choice([*part.known_mistakes().values()] or [None])
            names["hw"].answer(problem.id, **answers)
        return names["hw"].hand_in().read_bytes()


def main(folder: str, target: str) -> None:
    assignment = Assignment.load(Path(folder))
    released = (Path(folder) / "release" / f"{assignment.name}.ipynb").read_text(encoding="utf-8")

    def work(student: str, skill: float) -> bytes:
        return hand_in(assignment, released, student, skill)

    uploads = {
        "bergzoe_4101_9001_hw1-zberg-handin.ipynb": work("zberg", 1),
        "haddadomar_LATE_4102_9002_hw1-ohaddad-handin.ipynb": work("ohaddad", 1),
        "liwei_4103_9003_final (2).ipynb": work("wli", 0.6),
        "okaforben_4104_9004_hw1-bokafor-handin.ipynb": work("bokafor", 1)[:900],
        "ruizana_4105_9005_hw1-aruiz-handin.ipynb": work("aruiz", 0.4),
    }
    with zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in uploads.items():
            archive.writestr(name, content)
    print(f"Wrote {target}, with {len(uploads)} uploads.")


if __name__ == "__main__":
    main(*sys.argv[1:])
