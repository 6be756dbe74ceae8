"""Reading process files: units, encodings, the version, and the message for each kind of wrong file."""

import re
from pathlib import Path

import pytest
from pydantic import BaseModel
from pytest import approx

from douglas_kit import design
from douglas_kit.design import schema

SAMPLE = Path(__file__).parent / "files" / "version_1.toml"
GUIDE = (Path(__file__).parents[2] / "docs" / "process-file.md").read_text(encoding="utf-8")


@pytest.fixture(scope="module")
def hda():
    return design.load("hda")


def test_a_file_of_version_1_in_si_units_gives_the_book_case():
    found = design.evaluate(design.load(SAMPLE))
    assert found[2].economic_potential_usd_yr == approx(5_390_445, rel=1e-4)
    assert found[3].economic_potential_usd_yr == approx(4_853_633, rel=5e-3)
    assert found[4].economic_potential_usd_yr == approx(4_114_377, rel=0.01)
    assert found.heat.approach_f == approx(72)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_files_from_windows_editors_read_the_same(tmp_path, encoding):
    path = tmp_path / "plant.toml"
    path.write_bytes(SAMPLE.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding))
    assert design.load(path).data == design.load(SAMPLE).data


@pytest.mark.parametrize(
    ("before", "after"),
    [("```toml\n", "```\n"), ("\n````\r\n", "````"), ("``` TOML\n", ""), ("", "\n```"), ("\ufeff", "")],
)
def test_pasted_text_may_bring_its_fences_or_byte_order_mark(hda, before, after):
    assert design.loads(before + hda.text + after).data == hda.data


def test_a_fence_does_not_shift_the_line_in_a_message():
    with pytest.raises(ValueError, match="line 4"):
        design.loads("\n```toml\nversion = 1\nname = HDA\n```")


@pytest.mark.parametrize("start", [b"PK\x03\x04\x14\x00", rb"{\rtf1\ansi version = 1}"])
def test_a_word_processors_file_is_named_as_such(tmp_path, start):
    (tmp_path / "plant.toml").write_bytes(start)
    with pytest.raises(ValueError, match=r"plant.toml: .*save it as plain text"):
        design.load(tmp_path / "plant.toml")


@pytest.mark.parametrize(
    ("plain", "quoted"),
    [
        ("version = 1", 'version = "1"'),
        ("version = 1", 'version = "1.0"'),
        ("hydrogen_ratio = 5", 'hydrogen_ratio = "5"'),
        ("value = 0.75, min = 0.1", 'value = "75 %", min = ".1"'),
        ("hydrogen = 0.95", 'hydrogen = "0.95"'),
        ("equilibrium = 0.2396", 'equilibrium = "0.2396"'),
        ("[purge]", '[economics]\nhours = "8,150"\n[purge]'),
        ("[purge]", '[economics]\nhours = "8150 h/yr"\n[purge]'),
    ],
)
def test_numbers_may_be_quoted(hda, plain, quoted):
    assert plain in hda.text
    process = design.loads(hda.text.replace(plain, quoted))
    assert process.bounds == hda.bounds
    assert design.evaluate(process, 2).economic_potential_usd_yr == approx(5_390_445)


def test_the_working_year_may_be_in_days(hda):
    assert hda.changed({"economics.hours": "340 day"}).file.economics.hours == approx(8160)


@pytest.mark.parametrize("typed", ["0.5", ".5", "5e-1"])
def test_a_bare_number_typed_as_text_keeps_the_unit(hda, typed):
    assert hda.changed({"feeds.toluene.price": typed}).file.feeds["toluene"].price.constant() == approx(0.5)


@pytest.mark.parametrize(
    ("key", "value", "doubted"),
    [
        ("product.rate", "265 mol/hr", True),
        ("product.price", "9.04 $/mol", True),
        ("product.rate", "120 kmol/h", False),
        ("product.rate", "33 mol/s", False),
        ("reactions.dealkylation.heat", "-50 kJ/mol", False),
    ],
)
def test_the_books_mol_draws_a_caution(hda, key, value, doubted):
    assert any("gram mole" in each for each in hda.changed({key: value}).cautions) == doubted


def test_a_year_is_the_working_year(hda):
    changes = {"product.rate": "50000 t/yr", "economics.hours": 8000, "costs.guard": {"annual": "10 $/h"}}
    changes["costs.guard"]["level"] = 2
    found = design.evaluate(hda.changed(changes), 2)
    assert found.quantities["benzene_lbmol_h"] == approx(50e6 / 8000 / 78.1118 / 0.45359237, rel=1e-5)
    assert found[2].costs_usd_yr["guard"] == approx(80_000)


def test_changes_leave_the_original_alone_and_accumulate(hda):
    changed = hda.changed(conversion="60 %").changed({"feeds.toluene.price": 7})
    assert (changed.variables["conversion"], changed.data["feeds"]["toluene"]["price"]) == (0.6, "7 $/lbmol")
    assert (hda.variables["conversion"], hda.data["feeds"]["toluene"]["price"]) == (0.75, "6.40 $/lbmol")


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (
            {"reactions.coupling.equation": "benzene -> diphenyl + hydrogen"},
            r"coupling.equation: .*unbalanced.* 6 C .* 12 ",
        ),
        ({"reactions.coupling.equation": "2 benzen -> diphenyl + hydrogen"}, "did you mean 'benzene'"),
        ({"components.methane.destination": "recycle"}, "components.methane.destination: methane has no exit"),
        ({"components.toluene.destination": "none"}, "toluene has no exit"),
        (
            {"reactors.reactor.temprature": "900 K"},
            "reactors.reactor.temprature: unknown key; did you mean 'temperature'",
        ),
        ({"economics.steam.low.prize": "2 $/GJ"}, "did you mean 'price'"),
        ({"reactor.pressure": "9 bar"}, "reactor: unknown key; did you mean 'reactors'"),
        ({"feeds.tolune.price": 7}, "did you mean 'toluene'"),
        ({"conversoin": 0.7}, "did you mean 'conversion'"),
        ({"reactors.reactor.pressure": "500 degF"}, "reactors.reactor.pressure: wrong unit"),
        ({"economics.fuel": 5}, r"economics.fuel: 5 needs a unit"),
        ({"product.price": "9 $"}, "product.price: .* needs a unit"),
        ({"reactors.reactor.pressure": "conversion"}, "wrong unit"),
        ({"reactors.reactor.pressure": "-5 psia"}, "must be above 0 psia"),
        ({"purge_hydrogen": 0.96}, r"purge.fraction: impossible purge.*0\.95"),
        ({"purge_hydrogen": 0.95}, "impossible purge"),
        ({"purge.component": "benzene"}, "purge.component"),
        ({"conversion": 1.2}, "reactors.reactor.conversion must be above 0 and at most 1"),
        ({"conversion": 0.98}, "reactors.reactor.selectivity must be above 0"),
        ({"feeds.gas.composition": {"hydrogen": 0.9, "methane": 0.05}}, "add up to 0.95"),
        ({"reactors.reactor.selectivity": "1 - x"}, "selectivity: unknown design variable 'x'"),
        ({"reactors.reactor.selectivity": "__import__('os')"}, "selectivity: a formula cannot contain"),
        ({"reactions.dealkylation.rate_constant.formula": "exp(-9/T)"}, "say which unit T is in"),
        ({"reactions.dealkylation.equilibrium": "c_benzene"}, "needs `basis`"),
        ({"reactions.coupling.share": 0.1}, "does not consume toluene"),
        ({"reactions.coupling.extent_ratio": 0.1}, "no side reaction is left"),
        (
            {"reactors.reactor.selectivity": None, "reactions.coupling.equilibrium": None},
            "nothing fixes reactions.coupling",
        ),
        ({"purge.share": 0.1}, "1 specification.* too many"),
        ({"components.toluene.price": "7 $/lbmol"}, "no effect, because feeds.toluene.price is given"),
        ({"components.argon": {"chemical": "argon"}}, "components.argon: it is in no feed"),
        ({"reactors.reactor.material": "gold"}, "reactors.reactor: unknown vessel material"),
        ({"economics.year": 1900}, "economics.year"),
        ({"variables.conversion.min": 0.99}, "must be below max"),
        ({"components.diphenyl.destination": "none"}, "diphenyl.destination: diphenyl has no exit"),
        ({"feeds.gas.composition": {"hydrogen": 0.95, "nitrogen": 0.05}}, "needs a table under .*'nitrogen'"),
        ({"product.rate": "265 lbmol"}, "product.rate: wrong unit: .* lbmol/h or lb/h"),
        ({"variables.extra": True}, "variables.extra: write a number"),
        ({"variables.approach.max": "100 K"}, "variables.approach: write a number"),
        ({"economics.hours": 0}, "economics.hours: must be greater than 0"),
        ({"constraints.size.formula": "reactor_volume_ft3"}, "constraints.size: .*needs min or max"),
        ({"reactors.reactor.selectivity.valid.conversion": [0.85, 0.5]}, "selectivity: .*lower end first"),
        ({"version": 2}, "reads version 1"),
        ({"version": None}, "version: this key is required"),
    ],
)
def test_a_wrong_file_is_told_its_key_and_cause(hda, changes, message):
    with pytest.raises(ValueError, match=message):
        design.evaluate(hda.changed(changes), 3)


@pytest.mark.parametrize(
    ("line", "advice"),
    [("pressure = 500 psia", "quotation marks"), ("name = “x”", "curly"), ("purity = .99", "digit before")],
)
def test_bad_toml_shows_its_line(line, advice):
    with pytest.raises(ValueError, match=f"line 2.*{line}.*{advice}"):
        design.loads(f"version = 1\n{line}\n")


def test_the_example_of_the_guide_reaches_level_5():
    found = design.evaluate(design.loads(re.search(r"```toml\n(.*?)```", GUIDE, re.DOTALL)[1]))
    assert (found.level, found.feasible) == (5, True)


def test_the_guide_names_every_key():
    models = [each for each in vars(schema).values() if isinstance(each, type) and issubclass(each, BaseModel)]
    keys = {key for model in models if model is not BaseModel for key in model.model_fields}
    assert [key for key in keys if not re.search(rf"(`\[?|^|[{{,] ){key}\b", GUIDE, re.MULTILINE)] == []
