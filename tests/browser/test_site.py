import re

import pytest

from douglas_kit.views.site import build_site


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    return build_site(tmp_path_factory.mktemp("site"), only=["03"]).parent


def test_a_lesson_page_has_its_figures_mathematics_and_links(site):
    page = (site / "03_solvent_recovery.html").read_text(encoding="utf-8")
    assert page.count('<img alt="') >= 4 and "A still picture of the explorer" in page and "<math" in page
    assert 'href="set_03_solvent_recovery.html"' in page and (site / "set_03_solvent_recovery.html").exists()
    assert not re.search(r'src="http|href="[^":]*\.ipynb', page)


def test_the_formula_sheet_comes_from_the_docstrings(site):
    sheet = (site / "formulas.html").read_text(encoding="utf-8")
    assert "kremser_trays" in sheet and sheet.count("<math") > 100
    assert not re.search(r"math::|<code>[^<]*\\[a-z]", sheet)


@pytest.mark.parametrize("name", ["index", "03_solvent_recovery", "formulas", "instructor-guide"])
def test_a_page_fits_a_phone(browser, site, name):
    page = browser.new_page(viewport={"width": 375, "height": 700})
    page.goto((site / f"{name}.html").as_uri())
    assert page.evaluate("document.documentElement.scrollWidth") == 375


def test_an_unknown_lesson_is_refused(tmp_path):
    with pytest.raises(ValueError, match="no lesson 99"):
        build_site(tmp_path, only=["99"])
