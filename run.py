#!/usr/bin/env python3
"""Install the course kit in its own environment, and start it. Needs only Python 3.11 or later.

python run.py                  open the course in JupyterLab (your copy is kept in my-course/)
python run.py FILE.ipynb       open a notebook, such as a downloaded assignment
python run.py COMMAND ...      run a douglas-kit command: start, assign, key, grade, try, design, pinch, site
python run.py test [...]       check the code and run the tests; further arguments go to pytest
python run.py exercises [NN]   make exercises/ from solutions/
"""

# Old Pythons must be able to read this file far enough to say that they are old.
from __future__ import annotations

import hashlib
import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = Path(os.environ.get("DOUGLAS_KIT_VENV") or ROOT / ".venv").resolve()
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
STAMP = ENVIRONMENT / "douglas-kit-installed.txt"
TEST_EXTRAS = "test,nbgrader,hub"


def run(*command: object, cwd: Path | None = None) -> int:
    variables = dict(os.environ)
    # Outside UTF-8 locales, Python misreads the accented path that an editable install records.
    for name, folder in (("PATH", PROGRAMS), ("PYTHONPATH", ROOT)):
        variables[name] = os.pathsep.join(filter(None, [str(folder), variables.get(name)]))
    process = subprocess.Popen([str(word) for word in command], cwd=cwd, env=variables)
    while True:
        try:
            return process.wait()
        except KeyboardInterrupt:  # the program got it too, and JupyterLab asks before it stops
            continue


def environment_works() -> bool:
    try:
        return subprocess.run([str(PYTHON), "-m", "pip", "--version"], capture_output=True).returncode == 0
    except OSError:
        return False


def install(extras: str = "") -> None:
    """Install what is missing. The stamp is written last, so a failed or interrupted install is tried again."""
    wanted = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT)).hexdigest()
    stamp = STAMP.read_text(encoding="utf-8").split() if STAMP.exists() and PYTHON.exists() else []
    if wanted in stamp and (not extras or extras in stamp):
        return
    print("Installing the course kit. This takes a few minutes, once.", flush=True)
    if not environment_works():
        broken = ["--clear"] if (ENVIRONMENT / "pyvenv.cfg").exists() else []
        if run(sys.executable, "-m", "venv", *broken, ENVIRONMENT):
            sys.exit(
                f"Could not make a Python environment in {ENVIRONMENT}. Check that the folder is writable; "
                "on Debian or Ubuntu, install python3-venv. Then run this again."
            )
    STAMP.unlink(missing_ok=True)
    package = f".[{extras}]" if extras else "."
    if run(PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", "--editable", package, cwd=ROOT):
        sys.exit(
            "The installation failed; pip's reason is above. Check the internet connection and free disk space, "
            "then run this again. None of your work was touched."
        )
    STAMP.write_text(f"{wanted} {extras}\n", encoding="utf-8")


def test(arguments: list[str]) -> int:
    install(TEST_EXTRAS)
    for name in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS"):
        os.environ.setdefault(name, "1")  # the tests already run side by side
    checks: dict[str, list[object]] = {
        "ruff check": [PYTHON, "-m", "ruff", "check", "."],
        "ruff format": [PYTHON, "-m", "ruff", "format", "--check", "."],
        "mypy": [PYTHON, "-m", "mypy"],
        "import-linter": [PROGRAMS / "lint-imports"],
        "pytest": [PYTHON, "-m", "pytest", "-n", "auto", "--dist", "worksteal", *arguments],
    }
    failed = [name for name, command in checks.items() if run(*command, cwd=ROOT)]
    print(f"Failed: {', '.join(failed)}" if failed else "All checks passed.")
    return 1 if failed else 0


def exercises(number: str = "") -> int:
    script = "import pathlib, sys; from douglas_kit.grading.editions import write_editions as write; "
    script += "print(*write(pathlib.Path.cwd(), sys.argv[1]), sep='\\n')"
    return run(PYTHON, "-c", script, number, cwd=ROOT)


def main(arguments: list[str]) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(
            f"This course needs Python 3.11 or later, and this is {sys.version.split()[0]}. "
            "Install a newer one from https://www.python.org/downloads/ and run this again."
        )
    first = arguments[0] if arguments else ""
    if first in ("-h", "--help"):
        print(__doc__)
        return 0
    if first == "test":
        return test(arguments[1:])
    is_notebook = first.lower().endswith(".ipynb")
    if is_notebook and not Path(first).is_file():
        sys.exit(f"There is no file {first}. Give the path of the notebook that you downloaded.")
    install()
    if first == "exercises":
        return exercises(*arguments[1:2])
    if is_notebook:
        arguments = ["start", *arguments]
    elif not first or first.startswith("-"):
        arguments = ["start", str(ROOT / "my-course"), *arguments]
    return run(PYTHON, "-m", "douglas_kit", *arguments)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
