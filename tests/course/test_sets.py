"""What must hold for every problem set."""

import json
import re
from functools import cache

import nbformat
import pytest

import douglas_kit as dk
from douglas_kit.course import course_root
from douglas_kit.grading.editions import editions
from douglas_kit.homework.checking import check_problem
from douglas_kit.homework.freezing import freeze, thaw
from douglas_kit.homework.loading import load_problems, set_names
from douglas_kit.homework.markup import to_html
from douglas_kit.homework.trial import try_recipe

ROOT = course_root()
each_set = pytest.mark.parametrize("number", set_names(), ids="set{}".format)


def worked_path(number):
    (path,) = (ROOT / "solutions").glob(f"{number}_*.ipynb")
    return path


@each_set
def test_every_problem_holds_for_200_students(number):
    trials = [try_recipe(recipe, students=200) for recipe in load_problems(number).values()]
    faults = [f"{trial.id}: {fault}" for trial in trials for fault in trial.faults]
    assert not faults, "\n".join(faults)
    assert len(trials) >= 6
    assert sum(trial.variants > 1 for trial in trials) >= 0.75 * len(trials)


@cache
def built(number):
    return [recipe.build(student="ana") for recipe in load_problems(number).values()]


@each_set
def test_every_problem_teaches(number):
    for problem in built(number):
        assert problem.hints and problem.steps, f"{problem.id} needs hints and worked steps"
        for name, part in problem.parts.items():
            if part.kind in ("number", "table"):
                assert part.mistakes, f"{problem.id}, {name}: no known mistake"
                assert part.sensible, f"{problem.id}, {name}: no sensible range"


@each_set
def test_every_text_shows_as_mathematics_and_prose(number):
    for problem in built(number):
        remarks = [text for part in problem.parts.values() for text in (part.label, *part.known_mistakes())]
        for text in [problem.statement_in("si"), *problem.hints_in(), *problem.worked_steps(), *remarks]:
            assert not re.search(r"\\[A-Za-z]|<pre>|[\x07-\x09\x0b-\x0d]", to_html(text)), f"{problem.id}: {text}"


@each_set
def test_a_frozen_problem_marks_as_the_live_one_does(number):
    for problem in built(number):
        thawed = thaw(json.loads(json.dumps(freeze(problem), allow_nan=False)), live=lambda p=problem: p)
        assert thawed.statement_in("si") == problem.statement_in("si")
        assert check_problem(thawed, problem.key()) == check_problem(problem, problem.key())
        keyless = thaw(json.loads(json.dumps(freeze(problem, keys=False))))
        assert {verdict.correct for verdict in check_problem(keyless, problem.key()).values()} == {None}, problem.id


@each_set
def test_every_form_takes_its_key_through_its_own_boxes(number, tmp_path, monkeypatch):
    from douglas_kit.homework.forms import Form

    monkeypatch.chdir(tmp_path)
    hw = dk.problem_set(number, student="ana", units="si")
    for problem in hw.problems:
        form = Form(hw, problem)
        typed = {name: key for name, key in hw.key(problem).items() if hw.kinds(problem)[name] != "function"}
        for name, key in typed.items():
            form.fields[name].put(key, "si")
        form.check()
        form.toggle_steps()
        for name in typed:
            assert re.search("Correct|A person marks", form.feedback[name].value), f"{problem}, {name}"


@each_set
@pytest.mark.parametrize("student", ["ana", "b.okafor@example.edu", "0042"])
def test_the_worked_notebook_scores_full_marks(number, student, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {"display": repr}
    for cell in nbformat.read(worked_path(number), 4).cells:
        if cell.cell_type == "code":
            assert not re.search(r"hw\.(key|steps|_)|solutions\.reference|load_problems", cell.source)
            exec(cell.source.replace('STUDENT = ""', f"STUDENT = {student!r}"), names)
    hw = names["hw"]
    assert hw.student == student
    missed = [
        f"{problem}, {name}: {verdict.message} Key: {hw.key(problem)[name]}"
        for problem in hw.problems
        for name, verdict in hw.answer(problem).items()
        if verdict.status not in ("right", "unmarked")
    ]
    assert not missed, "\n".join(missed)


@each_set
def test_exercises_are_in_step_with_solutions_and_hold_no_answers(number):
    source = nbformat.read(worked_path(number), 4)
    exercise = nbformat.read(ROOT / "exercises" / worked_path(number).name, 4)
    assert (source, exercise) == editions(source), "run: python run.py exercises"
    first, *code = [cell.source for cell in exercise.cells if cell.cell_type == "code"]
    assert 'STUDENT = ""' in first.splitlines() and "hw = " in first
    statements = [line for line in code if not line.startswith("# Your working")]
    assert statements == [*(f'hw.show("{problem}")' for problem in load_problems(number)), "hw.report()"]
