"""One view of a student's progress over the whole course."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from douglas_kit.course import Lesson, lessons
from douglas_kit.homework.answers import AnswerLog
from douglas_kit.homework.checking import check_problem
from douglas_kit.homework.drawing import student_id
from douglas_kit.homework.loading import load_problems, set_names, set_title
from douglas_kit.homework.problem import Recipe
from douglas_kit.homework.storage import logs_in_file

__all__ = ["Progress", "SetProgress", "progress"]


@dataclass(frozen=True)
class SetProgress:
    """The ids of a set's problems, by how far they have got."""

    number: str
    title: str
    solved: list[str]
    begun: list[str]
    untried: list[str]


@dataclass(frozen=True, repr=False)
class Progress:
    student: str
    sets: list[SetProgress]

    @property
    def next_step(self) -> str:
        """What to try next, as Markdown: mend what was begun, finish the latest set, or start the one after it."""
        active = [index for index, item in enumerate(self.sets) if item.solved or item.begun]
        for item in self.sets:
            if item.begun:
                return f"Return to `{item.begun[0]}` in {_set_link(item)}: it is begun but not yet right."
        latest = active[-1] if active else 0
        for item in self.sets[latest:] + self.sets[:latest]:
            if item.untried and item.solved:
                return f"Try `{item.untried[0]}` in {_set_link(item)}."
            if item.untried:
                return f"Read {_lesson_links(item)}, then open {_set_link(item)}."
        return "Every problem is solved. Take a process of your own through the design project, lesson 22."

    def _repr_markdown_(self) -> str:
        rows = []
        for item in self.sets:
            bar = "●" * len(item.solved) + "◐" * len(item.begun) + "○" * len(item.untried)
            cells = [item.title, _lesson_links(item), _set_link(item), bar, f"{len(item.solved)} of {len(bar)}"]
            rows.append(f"| {' | '.join(cells)} |")
        whose = f" of `{self.student}`" if self.student else ""
        head = ["| Subject | Read | Solve | Problems | Solved |", "|:--|:--|:--|:--|--:|"]
        legend = f"Progress{whose}: ● solved, ◐ begun, ○ not tried."
        return "\n".join([f"**Next:** {self.next_step}", "", *head, *rows, "", legend])

    def __repr__(self) -> str:
        return self._repr_markdown_()


@cache
def _lessons_by_set() -> dict[str, list[Lesson]]:
    course = lessons()
    return {number: [lesson for lesson in course if lesson.number.startswith(number)] for number in set_names()}


def _lesson_links(item: SetProgress) -> str:
    mine = _lessons_by_set()[item.number]
    return " and ".join(f"[lesson {lesson.number}](../notebooks/{lesson.path.name})" for lesson in mine)


def _set_link(item: SetProgress) -> str:
    name = _lessons_by_set()[item.number][0].problem_set
    return f"[set {item.number}](../exercises/{name})"


def _state(recipe: Recipe, log: AnswerLog) -> str:
    """A problem that was solved once stays solved when fresh numbers are drawn."""
    rounds = {entry.round for entry in log.entries if entry.problem == recipe.id}
    for number in rounds:
        entries = AnswerLog(log.name, log.student, log.entries, {recipe.id: number}).current(recipe.id)
        answers = {name: entry.value for name, entry in entries.items()}
        problem = recipe.build(student=log.student, round=number)
        verdicts = check_problem(problem, answers, units={name: entry.units for name, entry in entries.items()})
        if all(verdict.status in ("right", "unmarked") for verdict in verdicts.values()):
            return "solved"
    return "begun" if rounds else "untried"


def progress(student: str | None = None, *, folder: Path | str = ".") -> Progress:
    """Progress on every practice set, from the answers saved in ``folder`` and the course's ``exercises`` beside it.

    With no ``student``, it is for whoever answered last.
    """
    here = Path(folder).resolve()
    paths = [
        path for place in (here, here / "exercises", here.parent / "exercises") for path in place.glob("*.answers.json")
    ]
    logs = [log for path in paths for log in logs_in_file(path) if log.entries and log.name in set_names()]
    if student is None:
        student = max(logs, key=lambda log: log.entries[-1].moment).student if logs else ""
    student, sets = student_id(student), []
    for number in set_names():
        log = AnswerLog(number, student)
        for found in logs:
            if (found.name, found.student) == (number, student):
                log.merge(found)
        states = {key: _state(recipe, log) for key, recipe in load_problems(number).items()}
        groups = [[key for key in states if states[key] == state] for state in ("solved", "begun", "untried")]
        sets.append(SetProgress(number, set_title(number), *groups))
    return Progress(student, sets)
