"""A problem's id, its parts and a student's numbers are promises: saved answers depend on them.

When you add a problem, run this file to add it to the record. It never changes an entry that is there.
"""

import json
from pathlib import Path

import pytest

from douglas_kit.homework.loading import load_problems, set_names

RECORD = Path(__file__).with_name("released_numbers.json")


def described(recipe):
    problems = [recipe.build(student=student) for student in ("", "ana", "0042")]
    parts = " ".join(f"{name}:{part.kind}" for name, part in problems[0].parts.items())
    return " ".join([parts, *(problem.fingerprint for problem in problems)])


@pytest.mark.parametrize("number", set_names(), ids="set{}".format)
def test_ids_parts_and_stated_data_are_as_released(number):
    released = {key: text for key, text in json.loads(RECORD.read_bytes()).items() if key.startswith(number)}
    assert {key: described(recipe) for key, recipe in load_problems(number).items()} == released


if __name__ == "__main__":
    present = {key: described(recipe) for number in set_names() for key, recipe in load_problems(number).items()}
    released = json.loads(RECORD.read_bytes()) if RECORD.exists() else {}
    RECORD.write_text(json.dumps(present | released, indent=1) + "\n", encoding="utf-8")
