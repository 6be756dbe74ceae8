import json
import re
from pathlib import Path

import nbformat
import pytest
from typer.testing import CliRunner

from douglas_kit.cli import app
from douglas_kit.homework import assignment_seal, freezing, problem_set
from douglas_kit.homework.assignment_seal import read_header, unseal


def sealed(text):
    return re.search(r'sealed=\\"([^\\]+)', text)[1]


def test_each_student_gets_their_own_numbers_without_the_problem_file(room):
    room.assign()
    keys = room.key()
    (room.folder / "kinds.py").unlink()
    nbformat.validate(nbformat.reads(room.notebook(""), 4))
    flows = set()
    for typed, student in [(" A na ", "ana"), ("BEN", "ben"), ("cyd", "cyd")]:
        hw = room.open(typed)
        flows.add(flow := hw.data("kinds-tank").flow)
        assert float(keys[student]["kinds-tank"]["volume"].split()[0]) == pytest.approx(3 * flow)
        assert hw.answer("kinds-tank", volume=3 * flow)["volume"].correct
        verdicts = hw.answer("kinds-fence", **keys[student]["kinds-fence"])
        assert [verdict.correct for verdict in verdicts.values()] == [None, True, True, True, True, True]
    assert len(flows) > 1


@pytest.mark.parametrize(("typed", "words"), [("", "Type your id"), ("zed", "no numbers for that id")])
def test_forms_stay_locked_for_an_unknown_id(room, capsys, typed, words):
    room.assign()
    hw = room.open(typed)
    hw.show("kinds-tank")
    assert words in capsys.readouterr().out
    assert not hw.answer("kinds-tank", volume=1)["volume"].correct
    assert not list(room.folder.rglob("*.answers.json"))


def test_an_assignment_offers_no_key_steps_or_redraw(room):
    room.assign()
    hw = room.open("ana")
    for action in (hw.key, hw.steps, hw.redraw):
        with pytest.raises(ValueError, match="an assignment offers no"):
            action("kinds-tank")
    inside = json.dumps(unseal(sealed(room.notebook("")), "ana"))
    assert "The volume is" not in inside and "shift change" not in inside


def test_without_feedback_nothing_in_the_notebook_gives_the_key(room):
    room.assign("--no-feedback")
    line = sealed(room.notebook(""))
    inside = json.dumps([unseal(line, "ana"), read_header(line)["wording"]])
    hw = room.open("ana")
    flow = hw.data("kinds-tank").flow
    secret = json.loads(room.page("assignment.json"))["secret"]
    for hidden in (f"{3 * flow}.0", f"{15 * flow}.0", "5 * volume", "a + b", "Multiply", "Think of", secret):
        assert hidden not in inside
    assert secret not in json.dumps(read_header(line))
    results = [hw.answer("kinds-tank", volume=given)["volume"] for given in (3 * flow, 1, "3 kg", "many")]
    assert [result.status for result in results] == ["recorded", "recorded", "wrong", "unreadable"]
    room.hand_in("ana")
    assert room.grade()["ana"]["score"] == "8"


def test_a_class_of_300_is_not_disclosed_and_stays_small(room):
    room.assign(roster="\n".join(f"learner{number:03}" for number in range(300)))
    text = room.notebook("")
    assert "learner" not in text + json.dumps(read_header(sealed(text)))
    assert len(text) < 150_000
    hand_in = room.hand_in("learner007", answers={"kinds-tank": {"volume": 12}}).read_text(encoding="utf-8")
    assert len(hand_in) < 10_000
    assert room.open("learner007", text=hand_in).history("kinds-tank")[0]["value"] == 12


def test_a_longer_roster_and_an_edited_file_change_nobodys_numbers(room):
    room.assign("--units", "si", "--due", "2027-01-15 17:00-05:00", "--late-penalty", "10", problems="kinds.py:20")
    before = room.key()
    room.edit("3 * flow", "4 * flow")
    said = room.assign(roster="dee\nBEN\nana\n")
    after = room.key()
    assert list(after) == ["ana", "ben", "cyd", "dee"] and before.items() <= after.items()
    assert "kinds.py has changed" in said and "kept with their numbers: cyd" in said and "20 points" in said
    hw = room.open("dee")
    assert hw.answer("kinds-tank", volume=3 * hw.data("kinds-tank").flow)["volume"].correct
    assert after["dee"]["kinds-tank"]["volume"].endswith("m³")
    assert "Friday 15 January 2027, 17:00 (UTC-05:00). Late work loses 10 %" in room.notebook("")


def test_sets_and_single_problems_share_out_their_points(room):
    first, *rest = problem_set("03").problems
    assert "37 points" in room.assign(problems=f"02:20, {first}=7,kinds.py")
    assert first in room.key()["ana"] and rest[0] not in room.key()["ana"]


def test_a_design_of_the_course_is_judged_in_the_form(room):
    room.assign(problems="00")
    hw = room.open("ana")
    designs = [(one, part) for one in hw.problems for part, kind in hw.kinds(one).items() if kind == "design"]
    assert designs
    for problem, part in designs:
        assert hw.answer(problem, **room.key()["ana"][problem])[part].correct


@pytest.mark.parametrize(("module", "name"), [(assignment_seal, "FORMAT"), (freezing, "VERSION")])
def test_a_kit_that_is_too_old_says_so(room, monkeypatch, capsys, module, name):
    room.assign()
    monkeypatch.setattr(module, name, 0)
    hw = room.open("ana")
    hw.show("kinds-tank")
    assert "too old for this assignment" in capsys.readouterr().out
    assert "too old" in repr(hw.report())


def test_a_damaged_first_cell_says_so(room):
    room.assign()
    text = room.notebook("ana")
    assert (
        "Download the assignment again" in room.open("ana", text=text.replace(sealed(text), sealed(text)[:90])).locked
    )


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--due", "15/01/2027"], "write it as 2027-01-15"),
        (["--units", "metric"], "us or si"),
        (["--late-penalty", "110"], "from 0 to 100"),
        (["--problems", "kinds.py:0"], "above 0"),
        (["--problems", "99"], "no problem set"),
        (["--problems", "none.py"], "no problem file"),
    ],
)
def test_bad_options_write_nothing(room, options, message):
    with pytest.raises(ValueError, match=message):
        room.assign(*options)
    assert not (room.folder / "hw").exists()


@pytest.mark.parametrize(
    ("old", "new", "words", "fatal"),
    [
        ("flow / 3}", "flow / 0}", "fails.* at line 10", True),
        ("[area, 1]", "[area, 0]", "the key does not pass", True),
        ("flow / 3}", "flow * 3}", "coincides with the key", False),
    ],
)
def test_faulty_problems_are_reported_by_try_and_by_assign(room, old, new, words, fatal):
    room.edit(old, new)
    tried = CliRunner().invoke(app, ["try", "kinds.py", "--students", "5"])
    assert tried.exit_code == 1 and re.search(words, tried.output)
    if fatal:
        with pytest.raises(ValueError, match=words):
            room.assign()
    else:
        assert words in room.assign()


def test_the_template_has_no_faults_and_overwrites_nothing(room):
    assert room.run("try", "mine.py", "--new").count("no faults") == 2
    with pytest.raises(ValueError, match="does not exist yet"):
        room.run("try", "mine.py", "--new")
    hw = problem_set("mine.py")
    data = hw.data("mine-pump")
    watts = data.flow / 3600 * data.rise * 1000 / data.efficiency
    assert hw.answer("mine-pump", power=f"{watts} W")["power"].correct
    assert Path("mine.py").exists()
