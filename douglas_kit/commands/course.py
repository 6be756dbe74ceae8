"""``start`` and ``site``: the course as a working copy, and as static pages."""

import os
import subprocess
import sys
from pathlib import Path
from typing import Annotated

import typer

__all__ = ["site", "start"]


def _open_lab(folder: Path, notebook: Path) -> None:
    # Jupyter refuses to run as root unless told to, and a container's only user is often root.
    as_root = ["--allow-root"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    command = [sys.executable, "-m", "jupyterlab", *as_root, f"--ServerApp.root_dir={folder}", str(notebook)]
    print("Starting JupyterLab. Keep this window open while you work; press Ctrl+C here to stop.", flush=True)
    lab = subprocess.Popen(command, cwd=folder)
    while lab.poll() is None:
        try:
            lab.wait()
        except KeyboardInterrupt:  # JupyterLab got it too, and asks before it stops
            continue
    if lab.returncode:
        raise OSError("JupyterLab stopped with an error; its reason is above")


def start(
    folder: Annotated[Path, typer.Argument(help="Where your copy is kept; or one notebook to open.")] = Path(
        "my-course"
    ),
    no_lab: Annotated[bool, typer.Option("--no-lab", help="Copy the course, and open nothing.")] = False,
) -> None:
    """Copy the course to a working folder and open it. Your own work is never overwritten."""
    from douglas_kit.course import copy_course

    folder = folder.expanduser().resolve()
    if folder.suffix.lower() == ".ipynb":
        if not folder.is_file():
            raise ValueError(f"there is no notebook {folder}")
        folder, notebook = folder.parent, folder
    else:
        copied = copy_course(folder)
        print(f"The course is in {folder} ({len(copied.added)} files added, {len(copied.refreshed)} refreshed).")
        for name in copied.kept:
            print(f"Kept your {name}; the kit's newer edition is beside it, with .new in its name.")
        notebook = folder / "notebooks" / "00_start_here.ipynb"
    if not no_lab:
        _open_lab(folder, notebook)


def site(
    folder: Annotated[Path, typer.Argument(help="Where to write the pages.")],
    only: Annotated[str, typer.Option(help="Run just these lessons, such as 03,07a.")] = "",
) -> None:
    """Build the lessons, problem statements, guides and a formula sheet as static pages."""
    from rich.progress import track

    from douglas_kit.views.site import build_site

    numbers = [number.strip() for number in only.split(",") if number.strip()]
    index = build_site(folder, only=numbers, watch=lambda jobs, total: track(jobs, "Running the lessons", total))
    print(f"Open {index}")
