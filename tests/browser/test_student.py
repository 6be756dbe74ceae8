"""A student's path through lesson 00, in JupyterLab."""

import json
import re

from playwright.sync_api import expect

import douglas_kit as dk
from douglas_kit.homework.answers import logs_in

LESSON = "notebooks/00_start_here.ipynb"


def test_answer_explore_restart_and_hand_in(lab, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    data = dk.problem_set("00").data("00-cooler")
    duty_kw = data.flow * data.heat_capacity * (data.hot - data.cold) / 3412.14
    page = lab.page
    lab.open(LESSON)
    lab.run_all()
    form = page.locator(".dk-form").first
    box, check = form.get_by_label("Heat removed"), form.get_by_role("button", name="Check")

    box.fill(f"{data.flow * data.heat_capacity * data.hot:.0f}")
    check.click()
    expect(form).to_contain_text("depends on the change of temperature")
    form.get_by_role("button", name="Hint").click()
    expect(form.locator("mjx-container").first).to_be_visible()
    box.fill(f"{duty_kw:.3g} kW")
    check.click()
    expect(form).to_contain_text(re.compile("Correct. Read as .* kW = .* Btu/h"))

    picture = page.get_by_alt_text("A rising equipment charge")
    before = picture.get_attribute("src")
    page.locator(".noUi-handle").press("ArrowRight")
    expect(page.get_by_text("The best size is 2.45")).to_be_visible()
    expect(picture).not_to_have_attribute("src", before)

    page.get_by_label("Your function").fill("log_mean")
    page.locator(".dk-form", has_text="Your function").get_by_role("button", name="Check").click()
    expect(page.get_by_text("That is the arithmetic mean")).to_be_visible()
    page.get_by_label("Your argument").fill("Typed but never checked.")
    side_file = lab.folder / "notebooks" / "00.answers.json"
    for _ in range(600):
        if "never checked" in side_file.read_text(encoding="utf-8"):
            break
        page.wait_for_timeout(100)

    lab.restart()
    lab.command("notebook:clear-all-cell-outputs")
    lab.run_all()
    expect(box).to_have_value(f"{duty_kw:.3g} kW")
    expect(form).to_contain_text("Correct")
    expect(page.get_by_label("Your argument")).to_have_value("Typed but never checked.")

    lab.command("docmanager:save")
    (in_notebook,) = logs_in(json.loads((lab.folder / LESSON).read_bytes()))
    assert in_notebook.current("00-cooler")["duty"].value == f"{duty_kw:.3g} kW"

    # An answer given after the last save must still reach the hand-in.
    form.get_by_label("Cooling water").fill("12 t/h")
    page.get_by_role("button", name="Hand in").click()
    expect(page.get_by_text(re.compile(r"Still blank: 00-boiling-order"))).to_be_visible()
    with page.expect_download() as download:
        page.get_by_role("link", name="Download 00-handin.ipynb").click()
    hand_in = json.loads(download.value.path().read_bytes())
    assert logs_in(hand_in)[0].current("00-cooler")["water"].value == "12 t/h"
    assert "Start here" in "".join(hand_in["cells"][0]["source"])
