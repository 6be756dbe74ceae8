"""An assignment's private folder: its settings, its class, and every student's frozen problems."""

import json
import os
import re
import secrets
from collections.abc import Mapping
from dataclasses import asdict, dataclass, field
from pathlib import Path
from typing import Any

from douglas_kit.grading.files import digest, write_whole
from douglas_kit.grading.roster import Roster
from douglas_kit.homework.loading import load_file, load_problems
from douglas_kit.homework.problem import Recipe

__all__ = ["Assignment", "Item"]

FORMAT = 1
_SETTINGS = ("name", "id", "secret", "units", "feedback", "due", "late_penalty", "order")


@dataclass
class Item:
    """One problem of an assignment.

    ``shares`` is each part's fraction of ``points``. ``paths`` are ways to an instructor's own file, and are empty for
    a problem of the course. ``copy`` is the file as it was when the numbers were frozen.
    """

    id: str
    title: str
    points: float
    shares: dict[str, float]
    paths: list[str]
    copy: str = ""


@dataclass
class Assignment:
    """``order`` lists the problems now set; ``items`` also remembers any that were taken out."""

    folder: Path
    name: str
    id: str = field(default_factory=lambda: secrets.token_hex(8))
    secret: str = field(default_factory=lambda: secrets.token_hex(16))
    units: str = "us"
    feedback: bool = True
    due: str = ""
    late_penalty: float = 0.0
    order: list[str] = field(default_factory=list)
    items: dict[str, Item] = field(default_factory=dict)
    roster: Roster = field(default_factory=lambda: Roster([]))
    # Kept as JSON text until it is needed: parsed, a large class would fill the memory.
    _frozen: dict[str, str] = field(default_factory=dict, repr=False)
    _copies: dict[str, bytes] = field(default_factory=dict, repr=False)

    @classmethod
    def load(cls, folder: Path) -> "Assignment":
        if not (folder / "assignment.json").is_file():
            raise ValueError(f"{folder} is not an assignment's folder; douglas-kit assign makes one")
        try:
            saved = json.loads((folder / "assignment.json").read_bytes())
            if saved["format"] > FORMAT:
                raise ValueError(f"{folder} was made by a newer douglas-kit; upgrade to use it")
            with (folder / "frozen.jsonl").open(encoding="utf-8") as lines:
                frozen = {json.JSONDecoder().raw_decode(line, 1)[0]: line.strip() for line in lines}
            loaded = cls(
                folder,
                **{name: saved[name] for name in _SETTINGS},
                items={item["id"]: Item(**item) for item in saved["items"]},
                roster=Roster.from_json(saved["roster"]),
                _frozen=frozen,
            )
        except (json.JSONDecodeError, UnicodeError, KeyError, TypeError, FileNotFoundError):
            raise ValueError(f"the records in {folder} are damaged; restore the folder from a backup") from None
        if not frozen.keys() >= set(loaded.students):
            raise ValueError(f"{folder / 'frozen.jsonl'} is incomplete; restore the folder from a backup")
        return loaded

    @classmethod
    def load_or_start(cls, folder: Path) -> "Assignment":
        name = folder.resolve().name
        if (folder / "assignment.json").exists():
            return cls.load(folder)
        if (folder / "release").exists():
            raise ValueError(f"{folder} has lost its assignment.json; restore it, or use another name")
        if folder.is_file() or not re.fullmatch(r"\w[\w .-]*", name):
            raise ValueError(f"{name!r} cannot name an assignment's folder; use a new name such as hw1")
        return cls(folder, name)

    def save(self) -> None:
        self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        for name, content in self._copies.items():
            write_whole(self.folder / name, content)
        write_whole(self.folder / "frozen.jsonl", "".join(line + "\n" for line in self._frozen.values()))
        saved = {"format": FORMAT, **{name: getattr(self, name) for name in _SETTINGS}}
        saved |= {"items": [asdict(item) for item in self.items.values()], "roster": self.roster.to_json()}
        write_whole(self.folder / "assignment.json", json.dumps(saved, indent=1) + "\n")

    @property
    def students(self) -> list[str]:
        return [student.id for student in self.roster.students]

    @property
    def problems(self) -> list[Item]:
        return [self.items[problem] for problem in self.order]

    @property
    def max_score(self) -> float:
        return sum(item.points for item in self.problems)

    def frozen(self, student: str) -> dict[str, Any]:
        """A student's problems by id, each part worth its share of the problem's points."""
        try:
            problems = json.loads(self._frozen[student])[1] if student in self._frozen else {}
        except ValueError:
            raise ValueError(f"{self.folder / 'frozen.jsonl'} is damaged; restore it from a backup") from None
        for problem in problems.keys() & self.items.keys():
            item = self.items[problem]
            for name, part in problems[problem]["parts"]:
                part["points"] = item.points * item.shares.get(name, 0.0)
        return dict(problems)

    def keep(self, student: str, problems: Mapping[str, Any]) -> None:
        self._frozen[student] = json.dumps([student, problems])

    def ways_to(self, path: Path) -> list[str]:
        """Paths to a file, of which one still works when this folder, or everything, has been moved."""
        path, folder = path.resolve(), self.folder.resolve()
        relative = [Path(os.path.relpath(path, folder)).as_posix()] if path.drive == folder.drive else []
        return [*relative, str(path)]

    def keep_copy(self, item: Item, recipe: Recipe) -> None:
        assert recipe.path is not None
        content = recipe.path.read_bytes()
        item.copy = f"problems/{digest(content.hex())}/{recipe.path.name}"
        self._copies[item.copy] = content

    def edited_files(self) -> list[str]:
        """The names of the instructor's files that differ from their frozen copies."""
        edited = []
        for item in self.problems:
            if item.paths and (path := self._own_file(item)).is_file():
                copy = self.folder / item.copy
                if item.copy not in self._copies and copy.is_file() and path.read_bytes() != copy.read_bytes():
                    edited.append(path.name)
        return list(dict.fromkeys(edited))

    def _own_file(self, item: Item) -> Path:
        paths = [Path(os.path.normpath(self.folder.resolve() / path)) for path in item.paths]
        return next((path for path in paths if path.is_file()), paths[-1])

    def current_recipe(self, item: Item) -> Recipe:
        """The problem as its file, or the installed course, has it now."""
        if not item.paths:
            return load_problems(item.id)[item.id]
        path = self._own_file(item)
        recipes = load_file(path)
        if item.id not in recipes:
            raise ValueError(f"{path.name} no longer has the problem {item.id}")
        return recipes[item.id]

    def frozen_recipe(self, item: Item) -> tuple[Recipe, bool]:
        """The problem as it was when frozen, and whether its file has changed since."""
        copy = self.folder / item.copy
        try:
            # An unchanged file is used where it lies, beside any data that it reads.
            recipe = self.current_recipe(item)
            if recipe.path and recipe.path.read_bytes() == (self._copies.get(item.copy) or copy.read_bytes()):
                return recipe, False
        except ValueError:
            pass
        return load_file(copy, prefix=None if item.paths else item.id.partition("-")[0])[item.id], True
