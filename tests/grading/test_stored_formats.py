"""Files written in format 1 must work for ever. Never make these samples again; add new ones for a new format."""

import json
import shutil
from pathlib import Path

import pytest

SAMPLE = Path(__file__).parent / "samples" / "format-1"
FLOW = 2699  # Ana's, as drawn when the sample was made


@pytest.fixture
def old(room):
    shutil.copytree(SAMPLE, room.folder, dirs_exist_ok=True)
    return room


def test_an_old_notebook_opens_with_its_old_numbers(old):
    text = (SAMPLE / "released.json").read_text(encoding="utf-8")
    hw = old.open("ana", text=text.replace(r"STUDENT = \"\"", r"STUDENT = \"ana\""))
    assert hw.data("kinds-tank").flow == FLOW
    assert hw.answer("kinds-tank", volume=3 * FLOW)["volume"].correct
    assert old.key()["ana"]["kinds-tank"]["volume"] == f"{3 * FLOW} ft³"


def test_old_hand_ins_marks_and_sheet_give_the_same_grades(old):
    # Both earn 16 and are late. 007 was given 3 more and a waiver; Ana's 2 more are on the sheet, not yet merged.
    assert [row["score"] for row in old.grade().values()] == ["19", "16.2"]


def test_an_old_folder_takes_a_new_student(old):
    before = old.key()
    old.assign(roster="007\nana\nben\n")
    assert before.items() < old.key().items()


@pytest.mark.parametrize("name", ["assignment.json", "marks.json", "rulings.json"])
def test_a_newer_format_is_refused(old, name):
    path = old.folder / "hw" / name
    path.write_text(json.dumps(json.loads(path.read_bytes()) | {"format": 2}), encoding="utf-8")
    with pytest.raises(ValueError, match="newer douglas-kit"):
        old.grade()
