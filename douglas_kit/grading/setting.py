"""Choosing an assignment's problems, and drawing, trying and freezing them for every student."""

import re
import shutil
import traceback
import warnings
from collections.abc import Callable, Iterable, Mapping, Sequence
from datetime import date, datetime, time
from pathlib import Path
from typing import Any

from douglas_kit.grading.files import counted, digest
from douglas_kit.grading.folder import Assignment, Item
from douglas_kit.homework.freezing import freeze, thaw
from douglas_kit.homework.loading import load_problems
from douglas_kit.homework.problem import Problem, Recipe
from douglas_kit.homework.trial import faults_of

__all__ = ["Progress", "choose", "correct", "deadline_notes", "freeze_class", "no_progress", "read_due"]

Progress = Callable[[Sequence[Any], str], Iterable[Any]]


def no_progress(items: Sequence[Any], _: str) -> Iterable[Any]:
    return items


def read_due(text: str) -> str:
    """A deadline with its offset from UTC. A day alone ends at 23:59, and the zone is this computer's.

    >>> read_due("2027-01-15 17:00-05:00")
    '2027-01-15T17:00:59-05:00'
    """
    text = text.strip()
    if text.lower() in ("", "none"):
        return ""
    try:
        whole_day = len(text) <= len("2027-01-15")
        moment = datetime.combine(date.fromisoformat(text), time(23, 59)) if whole_day else datetime.fromisoformat(text)
    except ValueError:
        raise ValueError(f'cannot read the due date {text!r}; write it as 2027-01-15 or "2027-01-15 17:00"') from None
    # Work that arrives within the stated minute is on time.
    return (moment if moment.tzinfo else moment.astimezone()).replace(second=59).isoformat(timespec="seconds")


def deadline_notes(assignment: Assignment) -> list[str]:
    """Settings of lateness that are probably a slip."""
    if assignment.due and (due := datetime.fromisoformat(assignment.due)) < datetime.now(due.tzinfo):
        return [f"The due date, {due:%Y-%m-%d at %H:%M}, has already passed."]
    if assignment.late_penalty and not assignment.due:
        return ["There is no --due, so the late penalty falls only on work that Canvas or Moodle calls late."]
    return []


def choose(assignment: Assignment, specs: str) -> None:
    """Set the problems from a list such as ``02:20,03-absorber-trays,mine.py:5``.

    An entry's points are shared among its problems by their own weights. Without any, a part is worth one point.
    """
    order: list[str] = []
    for entry in filter(None, map(str.strip, specs.split(","))):
        found = re.fullmatch(r"(.+?)\s*[:=]\s*(-?\d+(?:\.\d+)?)", entry)
        spec, points = (found[1], float(found[2])) if found else (entry, None)
        if points is not None and points <= 0:
            raise ValueError(f"the points in {entry!r} must be above 0")
        recipes = load_problems(spec)
        weights = {}
        for recipe in recipes.values():
            paths = assignment.ways_to(Path(spec)) if spec.lower().endswith(".py") else []
            if recipe.id in order and assignment.items[recipe.id].paths != paths:
                raise ValueError(f"two files give a problem the id {recipe.id}; rename one of them")
            sample = _build(recipe, assignment, assignment.students[0])
            weights[recipe.id] = sample.points
            if recipe.id not in assignment.items:
                assignment.items[recipe.id] = Item(recipe.id, recipe.title, sample.points, _shares(sample), paths)
                assignment.keep_copy(assignment.items[recipe.id], recipe)
            assignment.items[recipe.id].paths = paths
        for problem, weight in weights.items():
            if points is not None:
                assignment.items[problem].points = points * weight / sum(weights.values())
        order += [problem for problem in recipes if problem not in order]
    if not order:
        raise ValueError("name at least one set, problem or file in --problems")
    assignment.order = order


def freeze_class(assignment: Assignment, progress: Progress = no_progress) -> list[str]:
    """Draw and try the problems of everyone who has none yet. Returns what the instructor should know."""
    recipes, notes = {}, []
    for item in assignment.problems:
        recipes[item.id], changed = assignment.frozen_recipe(item)
        if changed:
            notes.append(
                f"{Path(item.copy).name} has changed or moved, and the class keeps the frozen version. "
                "Add --corrected to take the new one; or, before release, delete the folder and start again."
            )
    doubts: dict[str, list[str]] = {}
    for student in progress(assignment.students, "Drawing numbers"):
        problems = assignment.frozen(student)
        for item in assignment.problems:
            if item.id not in problems:
                problems[item.id] = _tried(recipes[item.id], assignment, student, doubts)
        assignment.keep(student, problems)
    return [*dict.fromkeys(notes), *_sentences(doubts)]


def correct(assignment: Assignment, progress: Progress = no_progress) -> list[str]:
    """Freeze the keys again from the problem files as they are now. Everyone keeps the data that they were given."""
    recipes = {item.id: assignment.current_recipe(item) for item in assignment.problems}
    doubts: dict[str, list[str]] = {}
    changed: dict[str, int] = {}
    for student in progress(assignment.students, "Correcting keys"):
        problems = assignment.frozen(student)
        for problem in recipes.keys() & problems.keys():
            old = problems[problem]
            problems[problem] = _tried(recipes[problem], assignment, student, doubts, old["drawn"])
            before, after = thaw(old), thaw(problems[problem])
            if before.fingerprint != after.fingerprint:
                raise ValueError(
                    f"{problem} now states other data than {student} was given, so nothing was changed; "
                    "a correction may alter keys, tolerances and wording, but not the data"
                )
            changed[problem] = changed.get(problem, 0) + (before.key() != after.key())
        assignment.keep(student, problems)
    notes = [
        f"{one}: the key changed for {counted(count, 'student')}." for one, count in sorted(changed.items()) if count
    ]
    for item in assignment.problems:
        item.title = recipes[item.id].title
        first = assignment.students[0]
        drawn = assignment.frozen(first).get(item.id, {}).get("drawn")
        if (shares := _shares(_build(recipes[item.id], assignment, first, drawn))) != item.shares:
            item.shares = shares
            notes.append(f"{item.id}: its parts now share its {counted(item.points, 'point')} by their new weights.")
        assignment.keep_copy(item, recipes[item.id])
    if (earlier := assignment.folder / "frozen.jsonl").exists():
        shutil.copy2(earlier, earlier.with_name(f"frozen-before-{digest(earlier.read_text(encoding='utf-8'))}.jsonl"))
    return [*(notes or ["No key changed; any new tolerances and wording were taken."]), *_sentences(doubts)]


def _shares(problem: Problem) -> dict[str, float]:
    if problem.points <= 0:
        raise ValueError(f"{problem.id} is worth no points")
    return {name: part.points / problem.points for name, part in problem.parts.items()}


def _build(recipe: Recipe, assignment: Assignment, student: str, drawn: Mapping[str, Any] | None = None) -> Problem:
    try:
        return recipe.build(student=student, secret=assignment.secret, drawn=drawn)
    except Exception as error:  # the instructor's code may raise anything
        source = recipe.function.__code__.co_filename
        lines = [frame.lineno for frame in traceback.extract_tb(error.__traceback__) if frame.filename == source]
        where = f" at line {lines[-1]} of {Path(source).name}" if lines else ""
        raise ValueError(f"{recipe.id} fails for {student}{where}: {error!r}; see douglas-kit try") from error


def _tried(
    recipe: Recipe,
    assignment: Assignment,
    student: str,
    doubts: dict[str, list[str]],
    drawn: Mapping[str, Any] | None = None,
) -> dict[str, Any]:
    """One student's problem, frozen. A fault that would cost marks stops everything; others go into ``doubts``."""
    with warnings.catch_warnings(record=True, action="always") as caught:
        problem = _build(recipe, assignment, student, drawn)
    try:
        faults = list(faults_of(problem, units=assignment.units))
    except Exception as error:  # a design's rule or a follow-through formula
        raise ValueError(f"{recipe.id} cannot be checked for {student}: {error!r}; see douglas-kit try") from error
    for fault in [*faults, *(f"the draw warns ({warning.category.__name__})" for warning in caught or ())]:
        if "the key does not pass" in fault or "not a finite number" in fault:
            raise ValueError(f"{recipe.id}, for {student}: {fault.replace(' | ', ': ')}; see douglas-kit try")
        doubts.setdefault(f"{recipe.id}: {fault.partition(' | ')[0]}", []).append(student)
    if list(problem.parts) != list(assignment.items[recipe.id].shares):
        raise ValueError(f"{recipe.id} must keep the same parts, for every student and in a correction")
    return freeze(problem)


def _sentences(doubts: Mapping[str, list[str]]) -> list[str]:
    return [f"{doubt} (for {len(set(who))} of the class, such as {who[0]})." for doubt, who in doubts.items()]
