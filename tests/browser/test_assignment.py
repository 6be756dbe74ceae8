"""A released assignment in a real JupyterLab: locked, opened with an id, answered, handed in and marked."""

import csv
import json
import subprocess
import sys


def kit(folder, *arguments):
    command = [sys.executable, "-m", "douglas_kit", *map(str, arguments)]
    return subprocess.run(command, cwd=folder, check=True, capture_output=True).stdout


def test_from_release_to_grade(lab, tmp_path):
    (tmp_path / "roster.txt").write_text("\n".join(f"s{number}" for number in range(300)), encoding="utf-8")
    kit(tmp_path, "assign", "hw1", "--problems", "03-absorber-trays", "--roster", "roster.txt", "--due", "2035-01-15")
    key = json.loads(kit(tmp_path, "key", "hw1", "--json"))["s7"]["03-absorber-trays"]
    (lab.folder / "hw1 (2).ipynb").write_bytes((tmp_path / "hw1" / "release" / "hw1.ipynb").read_bytes())
    page = lab.page
    lab.open("hw1 (2).ipynb")
    lab.run_all()
    page.get_by_text("Locked.").wait_for()

    first_cell = page.locator(".jp-CodeCell .cm-content").first
    first_cell.locator(".cm-line").first.click()
    for press in ("Control+Home", "End", "ArrowLeft"):
        page.keyboard.press(press)
    page.keyboard.type("S 7")
    lab.run_all()
    page.get_by_label("Theoretical trays").fill(key["trays"])
    page.get_by_role("button", name="Check", exact=True).click()
    page.get_by_text("Correct.").wait_for()
    assert page.get_by_role("button", name="Worked steps").count() == 0
    lab.command("docmanager:save")
    page.get_by_role("button", name="Hand in").click()
    with page.expect_download() as download:
        page.get_by_text("Download hw1-s7-handin.ipynb").click()
    download.value.save_as(tmp_path / "uploads" / "work.ipynb")

    kit(tmp_path, "grade", "hw1", "uploads")
    with (tmp_path / "hw1" / "grades.csv").open(encoding="utf-8") as file:
        row = next(row for row in csv.DictReader(file) if row["student"] == "s7")
    assert (row["score"], row["flags"]) == ("1", "")
