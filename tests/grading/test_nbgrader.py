"""The real nbgrader, from source assignment to exported grades, against ``grade`` on the same files."""

import csv
import os
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import nbclient
import nbformat
import pytest

pytestmark = pytest.mark.skipif(not (os.environ.get("CI") or find_spec("nbgrader")), reason="needs the nbgrader extra")

# Does what a browser does: types in the boxes of the form, and presses Check.
IN_FORM = """
from douglas_kit.homework.forms import Form

form = Form(hw, "kinds-tank")
flow = hw.data("kinds-tank").flow
for part, text in {answers}.items():
    form.fields[part].inputs[0].value = str(text)
form.check()
"""
RIGHT_FENCE = """
area = hw.data("kinds-fence").area
hw.answer("kinds-fence", sides=[area, 2], shape="square", order=["cm", "m", "km"], length="2a + 2b",
          halves=[area / 2, area / 4], double=lambda x: x + x)
"""


def nbgrader(course, *arguments):
    done = subprocess.run([sys.executable, "-m", "nbgrader", *arguments], cwd=course, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr


def submit(course, student, *, code="", in_form="", side_file=True):
    folder = course / "submitted" / student / "hw"
    folder.mkdir(parents=True)
    notebook = nbformat.read(course / "release" / "hw" / "hw.ipynb", 4)
    if code or in_form:
        notebook.cells[1].source = notebook.cells[1].source.replace('STUDENT = ""', f'STUDENT = "{student}"')
        notebook.cells[4].source = code
        notebook.cells.append(nbformat.v4.new_code_cell(IN_FORM.format(answers=in_form or {})))
        nbclient.execute(notebook, cwd=folder, store_widget_state=False)
        notebook.cells.pop()
    nbformat.write(notebook, folder / "hw.ipynb")
    if not side_file:
        (folder / f"hw-{student}.answers.json").unlink()


def test_nbgrader_gives_the_same_scores(room, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(Path(__file__).parents[2]))
    course = room.folder / "course"
    room.assign("--nbgrader", course, "--no-feedback", problems="kinds.py:7")
    nbgrader(course, "generate_assignment", "hw")
    assert [path.name for path in (course / "release" / "hw").iterdir()] == ["hw.ipynb"]
    assert "import score" not in (course / "release" / "hw" / "hw.ipynb").read_text(encoding="utf-8")

    submit(course, "ana", code=RIGHT_FENCE, in_form='{"volume": 3 * flow, "cost": 15 * flow, "why": "Shifts."}')
    # Ben's form answer is newer than the wrong one in his code, which nbgrader runs again. Only his notebook is sent.
    wrong_in_code = 'hw.answer("kinds-tank", volume=1, cost=2)\nhw.answer("kinds-fence", shape="square")'
    submit(course, "ben", code=wrong_in_code, in_form='{"volume": 3 * flow}', side_file=False)
    submit(course, "cyd")
    nbgrader(course, "autograde", "hw")
    nbgrader(course, "export")

    with (course / "grades.csv").open(encoding="utf-8") as file:
        theirs = {row["student_id"]: (float(row["score"]), float(row["max_score"])) for row in csv.DictReader(file)}
    ours = room.grade(source=course / "submitted")
    for student, points in {"ana": 5.6, "ben": 1.4, "cyd": 0}.items():
        assert theirs[student] == pytest.approx((points, 7))
        assert float(ours[student]["score"]) == points

    from nbgrader.api import Gradebook

    with Gradebook(f"sqlite:///{course / 'gradebook.db'}") as book:
        grades = book.find_submission_notebook("hw", "hw", "ana").grades
        assert [(grade.name, grade.max_score) for grade in grades if grade.needs_manual_grade] == [
            ("kinds-tank--why", 1.4)
        ]
    assert "why: Shifts." in (course / "autograded" / "ana" / "hw" / "hw.ipynb").read_text(encoding="utf-8")
