"""Every lesson and blank problem set runs in a real kernel."""

import json
import re

import nbformat
import pytest
from nbclient import NotebookClient

from douglas_kit.course import FOLDERS, course_root

ROOT = course_root()


def notebooks(*folders):
    paths = [path for folder in folders for path in sorted((ROOT / folder).glob("*.ipynb"))]
    ids = [
        ("lesson" if path.parent.name == "notebooks" else "set") + f"{path.stem}-{path.parent.name}" for path in paths
    ]
    return pytest.mark.parametrize("path", paths, ids=ids)


def outputs_of(path, folder, before="", after=""):
    notebook = nbformat.read(path, 4)
    notebook.cells = [nbformat.v4.new_code_cell(before), *notebook.cells, nbformat.v4.new_code_cell(after)]
    client = NotebookClient(notebook, timeout=600, startup_timeout=300, store_widget_state=False)
    client.execute(cwd=str(folder))
    outputs = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    assert not [output.evalue for output in outputs if output.output_type == "error"]
    complaints = [output.text for output in outputs if output.get("name") == "stderr"]
    assert not [text for text in complaints if "font cache" not in text]
    return outputs


# Runs after each cell, while the names that an explorer's function uses still mean what they did.
SWEEP = """
def _sweep(run):
    for control in run.result.controls.values() if type(run.result).__name__ == "Explorer" else []:
        start = control.value
        if hasattr(control, "options"):
            for index in range(len(control.options)):
                control.index = index
        else:
            for end in (control.min, control.max):
                control.value = control.base**end if hasattr(control, "base") else end
        control.value = start

get_ipython().events.register("post_run_cell", _sweep)
"""


@notebooks("notebooks")
def test_a_lesson_runs_and_its_explorers_survive_their_limits(path, tmp_path):
    outputs = [output.get("data", {}) for output in outputs_of(path, tmp_path, before=SWEEP)]
    pictures = [data for data in outputs if "image/png" in data]
    assert pictures and all('<img alt="' in data.get("text/html", "") for data in pictures)
    assert not [data for data in outputs if re.search(r"matplotlib\.|<Figure", data.get("text/plain", ""))]
    if not path.name.startswith("22"):
        assert any("Predict first" in data["text/html"] for data in pictures)


@notebooks("exercises")
def test_a_blank_set_runs_cleanly_and_scores_zero(path, tmp_path):
    outputs = outputs_of(path, tmp_path, after="[hw.report().score, hw.report().max_score]")
    score, max_score = json.loads(outputs[-1].data["text/plain"])
    assert score == 0 < max_score


@notebooks(*FOLDERS)
def test_a_notebook_is_committed_clean(path):
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    assert set(notebook.metadata) <= {"kernelspec", "language_info"}
    assert not any(cell.get("outputs") or cell.get("execution_count") for cell in notebook.cells)
