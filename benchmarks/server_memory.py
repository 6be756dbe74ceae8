"""Memory that one student takes on a class server: their JupyterLab server, and a kernel for each open notebook.

Usage: python benchmarks/server_memory.py [NOTEBOOK]... (Linux). Resident memory counts shared libraries in every
process, so a real class needs somewhat less than the sum.
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

import nbclient
import nbformat

ROOT = Path(__file__).parents[1]
USUAL = ["exercises/03_*.ipynb", "notebooks/03_*.ipynb", "notebooks/12_*.ipynb"]


def peak_mb(status: str) -> float:
    return int(re.findall(r"VmHWM:\s*(\d+)", status)[0]) / 1000


def server_mb(folder: str) -> float:
    options = ["--no-browser", "--allow-root", "--ip=127.0.0.1", "--LabApp.extension_manager=readonly"]
    command = [sys.executable, "-m", "jupyterlab", *options]
    with subprocess.Popen(command, cwd=folder, stderr=subprocess.PIPE, text=True) as server:
        try:
            next(line for line in server.stderr if "is running at" in line)
            return peak_mb(Path(f"/proc/{server.pid}/status").read_text(encoding="utf-8"))
        finally:
            server.terminate()


def kernel_mb(path: Path, folder: str) -> float:
    notebook = nbformat.read(path, 4)
    notebook.cells.append(
        nbformat.v4.new_code_cell("import pathlib; print(pathlib.Path('/proc/self/status').read_text())")
    )
    return peak_mb(nbclient.execute(notebook, cwd=folder).cells[-1].outputs[0].text)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        print(f"JupyterLab server, just started: {server_mb(scratch):.0f} MB")
        for path in map(Path, sys.argv[1:] or [path for pattern in USUAL for path in ROOT.glob(pattern)]):
            print(f"kernel after all of {path.parent.name}/{path.name}: {kernel_mb(path, scratch):.0f} MB at its peak")
