import hashlib
import json
import re

import pytest

import douglas_kit as dk
from douglas_kit.course import course_root
from douglas_kit.homework import Draw, Number, Problem
from douglas_kit.homework.drawing import Datum
from douglas_kit.homework.freezing import freeze
from douglas_kit.homework.loading import load_problems
from douglas_kit.homework.markup import pieces, to_html
from douglas_kit.homework.placeholders import fill
from douglas_kit.homework.problem import Recipe
from douglas_kit.homework.trial import try_recipe


def test_a_draw_is_a_hash_of_who_asks_and_what_for():
    index = int(hashlib.sha256(b'["s", "ana", "p", 0, 0, "gas"]').hexdigest(), 16) % 81
    assert Draw("s", "ana", "p")("gas", 400, 1200, step=10) == 400 + 10 * index


def test_a_grid_reaches_both_ends_without_rounding_noise():
    assert {Draw("", str(n), "p")("x", 0.1, 0.4, step=0.1) for n in range(60)} == {0.1, 0.2, 0.3, 0.4}


def test_the_example_in_the_guide_passes_its_trial(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    guide = (course_root() / "docs" / "writing-problems.md").read_text(encoding="utf-8")
    (tmp_path / "mine.py").write_text(re.search(r"```python\n(.*?)```", guide, re.DOTALL)[1], encoding="utf-8")
    assert try_recipe(load_problems("mine.py")["mine-pump"]).faults == []
    assert "kW for 8150" in dk.problem_set("mine.py", units="si").statement("mine-pump")


@pytest.mark.parametrize(
    ("parts", "fault"),
    [
        (lambda x: {"y": Number("y", 1 / (x - 3))}, "the draw fails"),
        (lambda x: {"y": Number("y", x * x, mistakes={"Doubled.": 2 * x})}, "too near the key"),
        (lambda x: {"y": Number("y", x, sensible=(0, 3))}, "sensible"),
        (lambda x: {"y": Number("y", x), "z": Number("z", 2 * x, follows="3y")}, "does not give the key"),
        (lambda x: {"y": Number("y", x), "hints": ["Use {q}."]}, "placeholder"),
    ],
)
def test_a_trial_finds_faults(parts, fault):
    recipe = Recipe("t", lambda draw: Problem("{x}", **parts(draw("x", 1, 5, step=1))))
    assert any(fault in sentence for sentence in try_recipe(recipe, students=40).faults)


def test_a_problem_without_keys_holds_nothing_that_gives_them():
    def problem(draw):
        hidden = draw("hidden", 70001, 79999, step=1)
        draw("shown", 1, 9, step=1)
        return Problem("{shown}", y=Number("y", hidden, mistakes={"m": hidden + 1}), steps=[str(hidden)])

    assert not re.search(r"7\d{4}", json.dumps(freeze(Recipe("t", problem).build(), keys=False)))


def test_placeholders():
    data = {"T": Datum(212, "degF"), "loss": Datum(0.005), "n": Datum(3), "cost": Datum(12000, "$/yr")}
    assert fill("{T}, {loss:%}, {cost}", data, "us") == r"212 °F, 0.5 %, 12,000 \$/yr"
    assert fill("{T} or {T:native}", data, "si") == "100 °C or 212 °F"
    assert fill(r"$x_{n} = \frac{n}{T} + {n}$", data, "us") == r"$x_{n} = \frac{n}{T} + {3}$"


def test_money_is_not_mathematics():
    kinds = [kind for kind, _ in pieces(r"At $5 or $6, in M$/yr and k$/yr, $x$ is \$3.") if kind != "text"]
    assert kinds == ["dollar"] * 4 + ["inline", "dollar"]


def test_text_stays_text():
    html = to_html(r"<script>1</script> $\text{<img src=x onerror=1>}$ $\href{javascript:1}{x}$ $x^2$")
    assert not re.search("<script|<img|href=", html) and "<msup>" in html
    assert "<mfrac>" in to_html(r"$\displaystyle \frac{a}{b}$")


def test_unknown_names_are_explained(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(ValueError, match="the sets are 00"):
        dk.problem_set("99")
    with pytest.raises(ValueError, match="did you mean '00-cooler'"):
        dk.problem_set(0).show("00-coler")
    (tmp_path / "bad.py").write_text("import math\nmath.sqrt(-1)\n", encoding="utf-8")
    with pytest.raises(ValueError, match="bad.py, line 2"):
        dk.problem_set("bad.py")
