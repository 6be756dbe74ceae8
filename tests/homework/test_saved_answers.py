"""No answer is ever lost."""

import json
import shutil
from pathlib import Path

import nbformat
import pytest
from nbclient import NotebookClient

import douglas_kit as dk
from douglas_kit.course import course_root
from douglas_kit.homework import storage
from douglas_kit.homework.forms import Form

COOLER = "00-cooler"
SAMPLES = Path(__file__).parent / "samples"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("JPY_SESSION_NAME", raising=False)


def duty_box(hw):
    return Form(hw, COOLER).fields["duty"].inputs[0]


def answer_in_form(hw, text):
    form = Form(hw, COOLER)
    form.fields["duty"].inputs[0].value = text
    form.check()
    return form


def reopened(student="ana", **options):
    return dk.problem_set("00", student=student, **options)


def test_forms_refill_and_earlier_answers_are_kept():
    hw = reopened()
    answer_in_form(hw, "1")
    answer_in_form(hw, "2 kW")
    assert duty_box(reopened(" ANA ")).value == "2 kW"
    assert [entry["value"] for entry in reopened().history(COOLER)] == ["1", "2 kW"]


def test_typing_is_saved_without_check_and_an_emptied_box_erases_nothing():
    answer_in_form(reopened(), "17")
    box = duty_box(reopened())
    box.value = "175"
    assert duty_box(reopened()).value == "175"
    box.value = "1"
    box.value = ""
    assert duty_box(reopened()).value == "17"


def test_an_unchanged_cell_does_not_overwrite_a_newer_form_answer():
    hw = reopened()
    hw.answer(COOLER, duty=5.0)
    answer_in_form(hw, hw.key(COOLER)["duty"])
    again = reopened()
    assert "newer answer" in again.answer(COOLER, duty=5.0)["duty"].message
    assert reopened().score() == 1
    again.answer(COOLER, duty=6.0)
    assert duty_box(reopened()).value == "6.0"


def test_code_can_return_to_an_earlier_answer():
    hw = reopened()
    for duty in (5, 6, 5):
        hw.answer(COOLER, duty=duty)
    assert duty_box(reopened()).value == "5"


def test_a_misspelled_part_is_refused_and_the_others_are_saved():
    with pytest.raises(ValueError, match="its parts are duty, water"):
        reopened().answer(COOLER, duty=5, watter=1)
    assert duty_box(reopened()).value == "5"


def test_changing_student_or_units_loses_nothing():
    hw = reopened()
    hw.answer(COOLER, duty=hw.key(COOLER)["duty"].split()[0])
    reopened("bo").answer(COOLER, duty=1)
    in_si = reopened(units="si")
    Form(in_si, COOLER).check()
    assert duty_box(in_si).value.endswith("kW") and in_si.score() == reopened().score() == 1


def test_two_kernels_keep_each_other_s_answers():
    one, other = reopened(), reopened()
    one.answer(COOLER, duty=1)
    other.answer(COOLER, water=2)
    assert {entry["part"] for entry in reopened().history(COOLER)} == {"duty", "water"}


def test_fresh_numbers_last_and_keep_the_old_answers():
    hw = reopened()
    before = hw.statement(COOLER)
    form = answer_in_form(hw, "9")
    hw.redraw(COOLER)
    assert before != hw.statement(COOLER) == reopened().statement(COOLER)
    assert form.fields["duty"].inputs[0].value == "" and len(hw.history(COOLER)) == 1


@pytest.mark.parametrize("damage", [b"", b'{"format": "douglas_kit ans', b"[]", b"\xff\xfe\x00", b'{"format": 1}'])
def test_a_damaged_side_file_is_set_aside(damage):
    Path("00-ana.answers.json").write_bytes(damage)
    reopened().answer(COOLER, duty=1)
    assert Path("00-ana.answers.json.damaged-1").read_bytes() == damage
    assert duty_box(reopened()).value == "1"


def test_a_newer_side_file_is_left_alone():
    saved = json.dumps({"format": "douglas_kit answers", "version": 99})
    Path("00-ana.answers.json").write_text(saved, encoding="utf-8")
    with pytest.raises(ValueError, match="upgrade"):
        reopened()
    assert Path("00-ana.answers.json").read_text(encoding="utf-8") == saved


def test_a_failed_write_is_shown_and_the_answer_saved_later(monkeypatch):
    def full(*_):
        raise OSError(28, "No space left on device")

    hw = reopened()
    with monkeypatch.context() as disk:
        disk.setattr(storage, "write_atomically", full)
        assert "No space left" in answer_in_form(hw, "3").trouble.value
    hw.answer(COOLER, water=4)
    assert duty_box(reopened()).value == "3"


def elsewhere(path, monkeypatch):
    Path("other").mkdir()
    shutil.copy(path, "other/renamed (1).ipynb")
    monkeypatch.chdir("other")


def test_the_hand_in_alone_restores_the_answers(monkeypatch, capsys):
    shutil.copy(course_root() / "exercises" / "00_start_here.ipynb", ".")
    hw = reopened()
    hw.answer(COOLER, **hw.key(COOLER))
    path = hw.hand_in()
    assert "Still blank: 00-boiling-order" in capsys.readouterr().out
    notebook = nbformat.read(path, 4)
    nbformat.validate(notebook)
    assert notebook.cells[0].source.startswith("# Set 00")
    elsewhere(path, monkeypatch)
    assert reopened().score() == 2


def test_the_saved_notebook_alone_restores_the_answers(monkeypatch):
    notebook = nbformat.read(course_root() / "solutions" / "00_start_here.ipynb", 4)
    NotebookClient(notebook, timeout=600).execute()
    nbformat.write(notebook, "mine.ipynb")
    elsewhere("mine.ipynb", monkeypatch)
    report = reopened("").report()
    assert (report.score, report.unmarked, report.max_score) == (9, 1, 10)


@pytest.mark.parametrize("sample", ["version1.answers.json", "version1-handin.json"])
def test_version_1_files_open(sample):
    shutil.copy(SAMPLES / sample, "00-ana.answers.json" if "answers" in sample else "00-ana-handin.ipynb")
    hw = reopened()
    assert [entry["value"] for entry in hw.history(COOLER)][0] == "1 kW"
    assert (hw.report().score, hw.report().unmarked) == (9, 1)


def test_answers_given_in_a_lesson_appear_in_its_set(tmp_path, monkeypatch):
    for name in ("notebooks", "exercises"):
        (tmp_path / name).mkdir()
    monkeypatch.chdir(tmp_path / "notebooks")
    answer_in_form(reopened(), "7")
    monkeypatch.chdir(tmp_path / "exercises")
    assert duty_box(reopened()).value == "7"


def test_odd_ids_get_files_of_their_own():
    for student in ("a/b", "a:b", "zoë", "../up"):
        reopened(student).answer(COOLER, duty=student)
    assert len(list(Path().glob("*.answers.json"))) == 4


def test_progress_names_what_to_try_next():
    assert "lesson 00" in dk.progress().next_step
    hw = reopened()
    hw.answer(COOLER, duty=1)
    assert "Return to `00-cooler`" in dk.progress().next_step
    hw.answer(COOLER, **hw.key(COOLER))
    hw.redraw(COOLER)
    assert dk.progress().sets[0].solved == [COOLER] and "00-boiling-order" in dk.progress("Ana").next_step
    assert dk.progress("bo").sets[0].solved == []
