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
        ({"version": 2}, "reads version 1"),
        ({"version": None}, "version: this key is required"),
    ],
)
def test_a_wrong_file_is_told_its_key_and_cause(hda, changes, message):
    with pytest.raises(ValueError, match=message):
        design.evaluate(hda.changed(changes), 3)


@pytest.mark.parametrize(("line", "advice"), [("pressure = 500 psia", "quotation marks"), ("name = “x”", "curly")])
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
