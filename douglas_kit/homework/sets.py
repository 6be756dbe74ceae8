"""``hw``: one student's problem set, with their answers."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from douglas_kit.homework.checking import check_problem
from douglas_kit.homework.drawing import student_id
from douglas_kit.homework.handin import write_hand_in
from douglas_kit.homework.loading import known_id, load_problems, set_number, set_title
from douglas_kit.homework.outputs import Data, Notebook, Result
from douglas_kit.homework.parts.base import Verdict, is_blank
from douglas_kit.homework.problem import Problem, Recipe
from douglas_kit.homework.report import Report
from douglas_kit.homework.storage import AnswerFile

__all__ = ["ProblemSet", "problem_set"]

MODES = ("practice", "feedback", "no feedback")


class ProblemSet:
    """Made by ``problem_set`` or ``assignment``.

    ``builders`` maps each id to a function from the round (0 until fresh numbers are drawn) to the problem.
    Only ``practice`` offers keys, worked steps and fresh numbers. ``locked`` is the reason, if any, to show nothing.
    """

    def __init__(
        self,
        name: str,
        builders: Mapping[str, Callable[[int], Problem]],
        *,
        student: str = "",
        units: str = "us",
        mode: str = "practice",
        title: str = "",
        notice: str = "",
        locked: str = "",
    ) -> None:
        if str(units).lower() not in ("us", "si") or mode not in MODES:
            raise ValueError(f"units must be 'us' or 'si', and mode one of {MODES}; not {units!r} and {mode!r}")
        self.name, self.student, self.units = name, student_id(student), units.lower()
        self.mode, self.title, self.notice, self.locked = mode, title or name, notice, locked
        self.problems = list(builders)
        self._builders = dict(builders)
        self._built: dict[tuple[str, int], Problem] = {}
        self._file = AnswerFile(name, self.student, Path.cwd())
        self._notebook = Notebook(self)

    def __repr__(self) -> str:
        return f"<{self.title} for {self.student or 'no student id'}: {', '.join(self.problems)}>"

    def _problem(self, problem: str) -> Problem:
        known_id(problem, self.problems)
        if self.locked:
            raise ValueError(self.locked)
        key = (problem, self._file.log.rounds.get(problem, 0) if self.mode == "practice" else 0)
        if key not in self._built:
            self._built[key] = self._builders[problem](key[1])
        return self._built[key]

    def _practice_only(self, what: str) -> None:
        if self.mode != "practice":
            raise ValueError(f"an assignment offers no {what}")

    def show(self, problem: str) -> None:
        """Show the statement and its form."""
        self._notebook.show(known_id(problem, self.problems))

    def statement(self, problem: str) -> str:
        """The statement with this student's numbers, as Markdown."""
        return self._problem(problem).statement_in(self.units)

    def data(self, problem: str) -> Data:
        """The statement's data by name, in the units that it shows: ``hw.data(id).gas``."""
        stated = self._problem(problem).stated_data
        return Data({name: datum.shown_in(self.units) for name, datum in stated.items()})

    def kinds(self, problem: str) -> dict[str, str]:
        return {name: part.kind for name, part in self._problem(problem).parts.items()}

    def key(self, problem: str) -> dict[str, Any]:
        """Right answers, as plain data that :meth:`answer` accepts."""
        self._practice_only("key")
        return self._problem(problem).key(self.units)

    def hints(self, problem: str) -> list[str]:
        return self._problem(problem).hints_in(self.units)

    def steps(self, problem: str) -> list[str]:
        """The worked solution for these numbers, in the units in which the problem was written."""
        self._practice_only("worked solution")
        return self._problem(problem).worked_steps()

    def redraw(self, problem: str) -> None:
        """Draw fresh numbers. Answers to the old ones stay in :meth:`history`."""
        self._practice_only("fresh numbers")
        self._file.refresh()
        rounds = self._file.log.rounds
        rounds[problem] = rounds.get(known_id(problem, self.problems), 0) + 1
        self._file.save()
        self._notebook.update(problem)

    def history(self, problem: str) -> list[dict[str, Any]]:
        """Every answer given to this problem, oldest first."""
        return list(self._file.log.to_json(known_id(problem, self.problems))["entries"])

    def answer(self, problem: str, /, **answers: Any) -> Result:
        """Save and check answers, by part. A cell that is run again unchanged never replaces a newer form answer."""
        if self.locked:
            return Result(self, known_id(problem, self.problems), dict.fromkeys(answers, Verdict("blank", self.locked)))
        return self._answer(problem, answers, "code")

    def _answer(self, problem: str, answers: Mapping[str, Any], source: str) -> Result:
        superseded = self._save(problem, answers, source)
        built = self._problem(problem)
        if unknown := [name for name in answers if name not in built.parts]:
            raise ValueError(f"{problem} has no part {unknown[0]!r}; its parts are {', '.join(built.parts)}")
        verdicts = self._verdicts(problem, superseded)
        for name in superseded:
            note = "(The form holds a newer answer, and that one counts. Edit this cell to replace it.)"
            verdicts[name] = replace(verdicts[name], reading=f"{verdicts[name].reading} {note}".strip())
        return Result(self, problem, verdicts)

    def _save(self, problem: str, answers: Mapping[str, Any], source: str) -> dict[str, Any]:
        """Record the answers, and return those that gave way to a newer one."""
        self._file.refresh()
        built, superseded = self._problem(problem), {}
        for name in filter(built.parts.__contains__, answers):
            value = built.parts[name].record(answers[name])
            if is_blank(value) and source != "draft":
                continue
            if not self._file.log.add(problem, name, value, source=source, units=self.units, data=built.fingerprint):
                superseded[name] = value
        if self._file.log.entries:
            self._file.save()
        self._notebook.update(problem, typing=source == "draft")
        return superseded

    def _verdicts(self, problem: str, instead: Mapping[str, Any] | None = None) -> dict[str, Verdict]:
        entries = self._file.log.current(problem)
        answers = {name: entry.value for name, entry in entries.items()} | dict(instead or {})
        units = {name: entry.units for name, entry in entries.items()} | dict.fromkeys(instead or {}, self.units)
        return check_problem(self._problem(problem), answers, units=units)

    def score(self, problem: str | None = None) -> float:
        """The points earned so far on one problem, or on all."""
        self._file.refresh()
        chosen = [] if self.locked else [problem] if problem else self.problems
        return float(sum(verdict.earned for each in chosen for verdict in self._verdicts(each).values()))

    def report(self) -> Report:
        """Progress and score, with the Hand in button."""
        self._file.refresh()
        return Report(self)

    def hand_in(self) -> Path:
        """Write the one file to upload, offer it for download, and return its path."""
        path = self._write_hand_in()
        self._notebook.offer(path)
        return path

    def _write_hand_in(self) -> Path:
        if self.locked:
            raise ValueError(self.locked)
        self._file.refresh()
        return write_hand_in(self._file.log, self.problems, self._file.path.parent)

    def _blank_parts(self) -> list[str]:
        return [
            f"{problem} ({', '.join(blank)})"
            for problem in self.problems
            if (blank := [name for name in self.kinds(problem) if name not in self._file.log.current(problem)])
        ]


def _build(recipe: Recipe, student: str, round: int) -> Problem:
    return recipe.build(student=student, round=round)


def problem_set(number: str | int, student: str = "", *, units: str = "us") -> ProblemSet:
    """A practice set of the course, such as ``"03"``, or the problems of your own ``.py`` file.

    Each ``student`` gets their own numbers, and ``units="si"`` shows them in SI. Answers are saved in this folder.
    """
    own = str(number).lower().endswith(".py")
    name = Path(str(number)).stem if own else set_number(number)
    recipes = load_problems(str(number) if own else name)
    builders = {key: partial(_build, recipe, student) for key, recipe in recipes.items()}
    title = name if own else f"Set {name}: {set_title(name)}"
    return ProblemSet(name, builders, student=student, units=units, title=title)
