"""``assign``, ``key``, ``grade`` and ``try``: an instructor's homework from roster to gradebook."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

__all__ = ["assign", "grade", "key", "try_problems"]

Name = Annotated[Path, Argument(help="The assignment, which is also its private folder.", show_default=False)]


def _progress(items: Sequence[Any], doing: str) -> Iterable[Any]:
    from rich.console import Console
    from rich.progress import track

    console = Console(stderr=True)
    return track(items, doing, console=console, transient=True) if console.is_terminal else items


def _tell(notes: Iterable[str]) -> None:
    for note in notes:
        print(f"Note: {note}")


def assign(
    name: Name,
    problems: Annotated[
        str | None,
        Option(
            help="Sets, problems and .py files, each with its points if you like: 02:20,03-absorber-trays,mine.py:5"
        ),
    ] = None,
    roster: Annotated[Path | None, Option(help="A list of ids, or a Canvas, Moodle or Blackboard export.")] = None,
    units: Annotated[str | None, Option(help="us (the default) or si.")] = None,
    due: Annotated[str | None, Option(help='Such as 2027-01-15, or "2027-01-15 17:00".')] = None,
    late_penalty: Annotated[float | None, Option(help="The per cent of its score that late work loses.")] = None,
    feedback: Annotated[
        bool | None, Option("--feedback/--no-feedback", help="Without feedback the notebook holds no keys.")
    ] = None,
    nbgrader: Annotated[
        Path | None, Option(metavar="COURSE_DIR", help="Also write a source assignment for nbgrader.")
    ] = None,
    corrected: Annotated[bool, Option("--corrected", help="Take keys and wording from edited problem files.")] = False,
) -> None:
    """Write one notebook that gives each student their own numbers. Run again, it changes only what you name."""
    from douglas_kit.grading import release, setting
    from douglas_kit.grading.files import counted
    from douglas_kit.grading.folder import Assignment
    from douglas_kit.grading.roster import read_roster

    assignment = Assignment.load_or_start(name)
    before, checked = len(assignment.students), assignment.feedback
    if not before and (problems is None or roster is None):
        raise ValueError("a new assignment needs --problems and --roster")
    if units is not None and units.lower() not in ("us", "si"):
        raise ValueError(f"--units must be us or si, not {units!r}")
    if late_penalty is not None and not 0 <= late_penalty <= 100:
        raise ValueError(f"--late-penalty must be from 0 to 100 per cent, not {late_penalty:g}")
    given = {"units": units and units.lower(), "late_penalty": late_penalty, "feedback": feedback}
    for option, value in (given | {"due": due and setting.read_due(due)}).items():
        if value is not None:
            setattr(assignment, option, value)
    if roster is not None:
        assignment.roster = assignment.roster.updated(read_roster(roster), add=True) if before else read_roster(roster)
    notes = list(assignment.roster.notes)
    if due is not None or late_penalty is not None:
        notes += setting.deadline_notes(assignment)
    if problems is not None:
        setting.choose(assignment, problems)
    if corrected and before:
        notes += setting.correct(assignment, _progress)
    notes += setting.freeze_class(assignment, _progress)
    if before and checked and not assignment.feedback:
        notes.append("The notebook written earlier holds these same keys. If the class has it, use a new name.")
    sealed = release.sealed_class(assignment)
    assignment.save()
    path = release.write_release(assignment, sealed)
    students = assignment.students
    added = f" ({len(students) - before} new; nobody's numbers changed)" if before else ""
    print(f"{assignment.name}: {counted(len(assignment.order), 'problem')}, {counted(assignment.max_score, 'point')}.")
    typed = f"Each types their {assignment.roster.id_kind}, such as {students[0]}."
    print(f"{counted(len(students), 'student')}{added}. {typed}")
    _tell(notes)
    print(f"Give the class {path}, and keep the rest of the folder private.")
    if nbgrader is not None:
        from douglas_kit.grading.nbgrader import write_source

        print(f"For nbgrader: {write_source(assignment, sealed, nbgrader)}")


def key(
    name: Name,
    as_json: Annotated[bool, Option("--json", help="Print {student: {problem: {part: answer}}}.")] = False,
    student: Annotated[str | None, Option(help="Only this student.")] = None,
) -> None:
    """Print every student's right answers."""
    from douglas_kit.grading.folder import Assignment
    from douglas_kit.grading.marking import answer_text
    from douglas_kit.grading.uploaders import Uploaders
    from douglas_kit.homework.freezing import thaw

    assignment = Assignment.load(name)
    students = assignment.students
    if student is not None:
        if (known := Uploaders(assignment.roster).student(student)) is None:
            raise ValueError(f"{student!r} is not on the roster of {assignment.name}")
        students = [known]
    keys = {}
    for one in students:
        frozen = assignment.frozen(one)
        keys[one] = {problem: thaw(frozen[problem]).key(assignment.units) for problem in assignment.order}
    if as_json:
        print(json.dumps(keys, indent=1))
        return
    for one, problems in keys.items():
        print(one)
        for problem, parts in problems.items():
            print(f"  {problem}", *(f"    {part}: {answer_text(answer)}" for part, answer in parts.items()), sep="\n")


def grade(
    name: Name,
    uploads: Annotated[
        list[Path], Argument(help="The ZIP as downloaded, or a folder; or several.", show_default=False)
    ],
    roster: Annotated[
        Path | None, Option(help="A fresh export, such as Moodle's grading worksheet, to match the uploads with.")
    ] = None,
    regrade: Annotated[
        bool, Option("--regrade", help="Mark with the problem files as you have corrected them.")
    ] = False,
) -> None:
    """Mark a class. Run it again after filling in the marking sheet."""
    from douglas_kit.grading.folder import Assignment
    from douglas_kit.grading.results import grade_class
    from douglas_kit.grading.roster import read_roster
    from douglas_kit.grading.setting import correct

    assignment, notes = Assignment.load(name), []
    if roster is not None:
        assignment.roster = assignment.roster.updated(read_roster(roster), add=False)
        notes += assignment.roster.notes
    if regrade:
        notes += correct(assignment, _progress)
    graded = grade_class(assignment, uploads, afresh=regrade, progress=_progress)
    if roster is not None or regrade:
        assignment.save()
    flags = graded.summary.flags
    print(f"{assignment.name}: marked {len(graded.summary.scores)} of {len(assignment.students)} students.")
    for student, flag in flags[:15]:
        print("".join(filter(str.isprintable, f"  {student}: {flag}")))
    if len(flags) > 15:
        print(f"  and {len(flags) - 15} more with flags, in grades.csv")
    _tell("".join(filter(str.isprintable, note)) for note in [*notes, *graded.notes])
    if graded.waiting:
        print(f"Answers that wait for you in {graded.sheet}: {graded.waiting}.", end=" ")
        print("They count as 0, in gradebook.csv too, until you mark them and run this again.")
    print(f"In {name}: grades.csv, summary.html, feedback/, and for the LMS gradebook.csv", end="")
    print(f" and {graded.pack.name}." if graded.pack else ".")


def try_problems(
    problems: Annotated[str, Argument(help="Your .py file; or a set or problem of the course.", show_default=False)],
    students: Annotated[int, Option(min=1, help="How many students to draw numbers for.")] = 200,
    new: Annotated[bool, Option("--new", help="First write the file, from a commented template.")] = False,
) -> None:
    """Try problems on many students: report a draw that fails, a key that does not pass, a mistake that does."""
    from importlib.resources import files

    from douglas_kit.homework.loading import load_problems
    from douglas_kit.homework.trial import try_recipe

    if new:
        if Path(problems).exists() or not problems.endswith(".py"):
            raise ValueError(f"--new needs the name of a .py file that does not exist yet, not {problems}")
        Path(problems).write_bytes((files("douglas_kit.grading") / "templates" / "own_problems.py").read_bytes())
        print(f"Wrote {problems}.")
    recipes = list(load_problems(problems).values())
    trials = [try_recipe(recipe, students=students) for recipe in _progress(recipes, "Trying")]
    for trial in trials:
        verdict = "FAULTY" if trial.faults else "no faults"
        print(f"{trial.id}: {verdict}; {trial.variants} different keys among {trial.students} students")
    if faults := [f"{trial.id}: {fault}" for trial in trials for fault in trial.faults]:
        typer.echo("\n".join(faults), err=True)
        raise typer.Exit(1)
