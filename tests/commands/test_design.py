import json
import re
import sys

import pytest
from pytest import approx

from douglas_kit import cli, design


@pytest.fixture
def run(monkeypatch, capsys):
    def command(*arguments):
        monkeypatch.setattr(sys, "argv", ["douglas-kit", "design", *map(str, arguments)])
        with pytest.raises(SystemExit) as stop:
            cli.main()
        return stop.value.code, *capsys.readouterr()

    return command


def test_json_accounts_add_up(run):
    code, out, _ = run("hda", "--json")
    data, potential = json.loads(out), 0.0
    assert (code, [level["level"] for level in data["levels"]]) == (0, [2, 3, 4, 5])
    for level in data["levels"]:
        potential += sum(level["revenues_usd_yr"].values()) - sum(level["costs_usd_yr"].values())
        assert level["economic_potential_usd_yr"] == approx(potential)
    assert data["levels"][-1]["network"] and "diphenyl recycled" in data["alternatives"]


def test_set_reaches_variables_and_values(run):
    settings = ["conversion=0.5", "purge_hydrogen=10 %", "feeds.toluene.price=7.4", "economics.fuel=4 $/MMBtu"]
    data = json.loads(run("hda", "--level", 2, "--json", *(f"--set={each}" for each in settings))[1])
    assert data["levels"][-1]["economic_potential_usd_yr"] == approx(6_369_140 - 8150 * 265 / 0.989502, rel=1e-5)


def test_optimize(run):
    data = json.loads(run("hda", "--level", 3, "--optimize", "--json")[1])
    assert data["variables"]["conversion"] == approx(0.679, abs=1e-3) and data["optimum"]["interior"]


def test_tables_give_reasons_sources_and_cautions(run):
    code, out, _ = run("butadiene-sulfone")
    words = " ".join(out.split())
    for part in ["Batch or continuous?", "Streams at level 3", "1,092,752", "guessed repair", "chemicals and thermo"]:
        assert part in words
    assert code == 0 and "Stopped at level 3: sulfone is unstable" in words


@pytest.mark.parametrize("name", design.bundled())
def test_every_bundled_process_gives_strict_json(run, name):
    code, out, _ = run(name, "--json")
    data = json.loads(out, parse_constant=pytest.fail)
    assert code == 0 and data["feasible"] and len(data["levels"]) == (2 if data["stopped"] else 4)


def test_a_loss_is_said_in_words(run):
    assert "loses money from level 2 on" in run("hda", "--level", 3, "--set", "product.price=.5")[1]


def test_level_1_alone(run):
    assert "continuous" in run("hda", "--level", 1)[1]


def test_a_broken_constraint_is_a_warning(run):
    code, out, err = run("hda", "--set", "purge_hydrogen=0.6", "--level", 3, "--json")
    assert (code, json.loads(out)["feasible"]) == (0, False) and "1304 °F" in err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["hdda"], "did you mean hda"),
        (["hda", "--set", "conversion"], "KEY=VALUE"),
        (["hda", "--set", "conversion=much"], "conversion:"),
        (["hda", "--set", "purge_hydrogen=0.99"], "impossible purge"),
        (["hda", "--level", 7], "from 1 to 5"),
        (["hda", "--report", "plant.toml"], ".html"),
    ],
)
def test_a_failure_is_one_message(run, arguments, message):
    code, out, err = run(*arguments)
    assert (code, out) == (1, "") and message in err


def test_the_report_is_whole_and_self_contained(run, tmp_path):
    path = tmp_path / "plant.html"
    fixed = [f"--set=variables.{name}.{end}=" for name in ("approach", "purge_hydrogen") for end in ("min", "max")]
    assert run("hda", "--report", path, "--set", "name=<script>HDA", *fixed)[0] == 0
    page = path.read_text(encoding="utf-8")
    for part in ["Decisions and open", "Level 5", "The network", "Waterfall", "Cost diagram", "Break-even", "Warnings"]:
        assert part in page
    assert "<script" not in page and not re.search(r"<p>No ", page)
    assert set(re.findall(r'(?:src|href)="(.)', page)) == {"d", "#"}
    assert len(re.findall(r'<img alt="[^"]+"', page)) == page.count("<img") >= 14


def test_the_report_of_a_process_that_stops_says_what_it_leaves_out(run, tmp_path):
    assert run("acetone", "--report", tmp_path / "plant.html")[0] == 0
    page = (tmp_path / "plant.html").read_text(encoding="utf-8")
    assert "Stopped at level 3" in page and "No map: no variable" in page and "near enough" not in page
