"""run.py, the working copy of the course, and the lists of dependencies."""

import importlib.util
import json
import re
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

from douglas_kit import course

ROOT = Path(__file__).resolve().parents[1]


def test_environment_yml_lists_what_pyproject_does():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    listed = re.findall(r"^ +- (\S+>=\S+)$", (ROOT / "environment.yml").read_text(encoding="utf-8"), re.MULTILINE)
    assert sorted(listed) == sorted([f"python{project['requires-python']}", *project["dependencies"]])


def test_importing_the_kit_loads_no_heavy_library():
    heavy = "{'numpy', 'scipy', 'sympy', 'matplotlib', 'pint', 'ipywidgets'}"
    subprocess.run(
        [sys.executable, "-c", f"import sys, douglas_kit; assert not {heavy} & set(sys.modules)"], check=True
    )


@pytest.fixture
def script(tmp_path, monkeypatch):
    """run.py, with the programs that it would start recorded instead."""
    monkeypatch.setenv("DOUGLAS_KIT_VENV", str(tmp_path / "env"))
    spec = importlib.util.spec_from_file_location("run", ROOT / "run.py")
    module = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(module)
    module.started, module.failing = [], ""

    def run(*command, cwd=None):
        module.started.append([str(word) for word in command[2:]])
        module.PROGRAMS.mkdir(parents=True, exist_ok=True)
        module.PYTHON.touch()
        return int(command[2] == module.failing)

    module.run = run
    return module


def test_a_second_run_installs_nothing(script):
    assert script.main([]) == script.main([]) == 0
    assert [command[0] for command in script.started] == ["venv", "pip", "douglas_kit", "douglas_kit"]
    assert script.started[-1][1] == "start"


def test_a_failed_install_is_explained_and_the_next_run_recovers(script):
    script.failing = "pip"
    with pytest.raises(SystemExit, match="installation failed"):
        script.main([])
    script.failing, script.started = "", []
    assert script.main([]) == 0 and "pip" in [command[0] for command in script.started]


def test_an_old_python_gets_a_plain_message(script, monkeypatch):
    with monkeypatch.context() as old, pytest.raises(SystemExit, match="needs Python 3.11"):
        old.setattr(sys, "version_info", (3, 9, 0))
        script.main([])


def test_a_notebook_is_opened_where_it_is(script, tmp_path):
    with pytest.raises(SystemExit, match="no file"):
        script.main([str(tmp_path / "hw 1.ipynb")])
    (tmp_path / "hw 1.ipynb").touch()
    script.main([str(tmp_path / "hw 1.ipynb")])
    assert script.started[-1] == ["douglas_kit", "start", str(tmp_path / "hw 1.ipynb")]


def test_an_upgrade_refreshes_untouched_files_and_keeps_work(tmp_path, monkeypatch):
    kit, mine = tmp_path / "kit" / "notebooks", tmp_path / "mine" / "notebooks"
    kit.mkdir(parents=True)
    monkeypatch.setattr(course, "course_root", lambda: kit.parent)

    def release(text):
        for name in "ab":
            (kit / f"{name}.ipynb").write_bytes(text)
        course.copy_course(mine.parent)
        return {path.stem: path.read_bytes() for path in mine.iterdir()}

    release(b"first")
    (mine / "a.ipynb").write_bytes(b"my work")
    assert release(b"first") == {"a": b"my work", "b": b"first"}
    assert release(b"second") == {"a": b"my work", "a.new": b"second", "b": b"second"}
    (mine / "a.new.ipynb").write_bytes(b"more work")
    (mine.parent / ".douglas-kit.json").write_bytes(b"damaged")
    assert release(b"third") == {"a": b"my work", "a.new": b"more work", "b": b"second", "b.new": b"third"}


def test_start_copies_the_course(tmp_path):
    command = [sys.executable, "-m", "douglas_kit", "start", "--no-lab"]
    subprocess.run([*command, tmp_path / "mon cours é"], check=True)
    assert json.loads((tmp_path / "mon cours é/exercises/00_start_here.ipynb").read_bytes())["cells"]
    (tmp_path / "file").touch()
    refused = subprocess.run([*command, tmp_path / "file"], capture_output=True, text=True)
    assert refused.returncode == 1 and "is a file" in refused.stderr and "Traceback" not in refused.stderr
