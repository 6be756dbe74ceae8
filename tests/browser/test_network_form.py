import nbformat
import pytest

expect = pytest.importorskip("playwright.sync_api").expect

SOURCE = """import douglas_kit as dk
hw = dk.problem_set("08", student="ana")
hw.show("08-first-network")"""
MATCHES = {
    "above the pinch": [("H1", "C2"), ("(heater)", "C2"), ("(heater)", "C1")],
    "below the pinch": [("H2", "C2"), ("H1", "C1"), ("H2", "C1"), ("H2", "(cooler)")],
}


def test_a_network_built_by_clicking_is_marked_and_survives_a_restart(lab):
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(SOURCE)])
    notebook.metadata.kernelspec = {"name": "python3", "display_name": "Python 3"}
    nbformat.write(notebook, lab.folder / "exercises" / "network.ipynb")
    lab.open("exercises/network.ipynb")
    lab.run_all()
    form = lab.page.locator(".jp-OutputArea")
    steps = [(side, *pair) for side, pairs in MATCHES.items() for pair in pairs]
    for number, step in enumerate(steps, 1):
        for label, option in zip(("Side", "Hot", "Cold"), step, strict=True):
            form.get_by_label(label, exact=True).select_option(value=option)
        form.get_by_role("button", name="Add", exact=True).click()
        expect(form.locator(f'img[alt*="E{number},"]')).to_be_visible()
    form.get_by_role("button", name="Check").click()
    expect(form).to_contain_text("Correct")
    lab.restart()
    lab.command("notebook:clear-all-cell-outputs")
    lab.run_all()
    expect(form.locator('img[alt*="E7,"]')).to_be_visible()
