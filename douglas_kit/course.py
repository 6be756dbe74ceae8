"""Where the course's notebooks are, and a student's working copy of them."""

import hashlib
import json
import re
from dataclasses import dataclass, field
from pathlib import Path

from douglas_kit.files import write_atomically

__all__ = ["Copied", "Lesson", "copy_course", "course_root", "lessons"]

FOLDERS = ("notebooks", "exercises", "solutions")
_RECORD, _RECORD_VERSION = ".douglas-kit.json", 1


def course_root() -> Path:
    """The folder that holds ``notebooks``, ``exercises`` and ``solutions``: in the wheel, or the checkout."""
    package = Path(__file__).resolve().parent
    return package / "course_files" if (package / "course_files").is_dir() else package.parent


@dataclass(frozen=True)
class Lesson:
    """A lesson as its first cell describes it. ``problem_set`` is the file name of its set in ``exercises``."""

    number: str
    title: str
    minutes: int
    path: Path
    problem_set: str | None


def lessons() -> list[Lesson]:
    """The course's lessons, in order."""
    found = []
    for path in sorted((course_root() / "notebooks").glob("[0-9]*.ipynb")):
        opening = "".join(json.loads(path.read_bytes())["cells"][0]["source"])
        heading = re.match(r"# (\w+)\. (.+)\s+\*About (\d+) minutes", opening)
        if not heading:
            raise ValueError(f"{path.name} must open with '# NN. Title' and '*About NN minutes.'")
        sets = sorted((course_root() / "exercises").glob(f"{heading[1][:2]}_*.ipynb"))
        found.append(Lesson(heading[1], heading[2], int(heading[3]), path, sets[0].name if sets else None))
    return found


@dataclass
class Copied:
    """``kept`` are files that the student changed; the kit's newer edition of each is put beside it."""

    added: list[str] = field(default_factory=list)
    refreshed: list[str] = field(default_factory=list)
    kept: list[str] = field(default_factory=list)


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()


def _read_record(path: Path) -> dict[str, str]:
    """The digest of each file as it was copied. Without it, every file that differs counts as the student's."""
    try:
        return dict(json.loads(path.read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}


def copy_course(target: Path | str) -> Copied:
    """Copy the course to ``target``. Untouched files are refreshed, and a changed file is never overwritten."""
    target, root = Path(target), course_root()
    if target.exists() and not target.is_dir():
        raise ValueError(f"{target} is a file; name a folder for the course")
    record, copied = _read_record(target / _RECORD), Copied()

    def place(name: str, content: bytes) -> bool:
        path = target / name
        present = _digest(path.read_bytes()) if path.exists() else None
        if present != _digest(content):
            if present not in (None, record.get(name)):
                return False
            path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(path, content)
            (copied.refreshed if present else copied.added).append(name)
        record[name] = _digest(content)
        return True

    notebooks = [path for folder in FOLDERS for path in (root / folder).glob("*.ipynb")]
    for source in sorted([*notebooks, *(root / "docs").glob("*.md")]):
        name, content = source.relative_to(root).as_posix(), source.read_bytes()
        if not place(name, content) and record.get(name) != _digest(content):
            copied.kept.append(name)
            if place(f"{name.removesuffix(source.suffix)}.new{source.suffix}", content):
                record[name] = _digest(content)
    write_atomically(target / _RECORD, json.dumps({"version": _RECORD_VERSION, "files": record}, indent=1))
    return copied
