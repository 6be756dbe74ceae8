import math

import numpy as np
import pint
import pytest
import sympy

from douglas_kit.homework import Choice, Choices, Design, Formula, Function, Number, Numbers, Ordering, Problem, Text
from douglas_kit.homework.checking import check_problem


def verdict(part, given, units="us"):
    return check_problem(Problem("", x=part), {"x": part.record(given)}, units=units)["x"]


FLOW = Number("Flow", 1129.0, "lbmol/h", mistakes={"That is the minimum.": 806.4})


@pytest.mark.parametrize(
    "given", ["1129", "1130", "1,129", "512 kmol/h", 1125, np.float64(1129), pint.Quantity(512, "kmol/hour")]
)
def test_right_numbers(given):
    assert verdict(FLOW, given).correct is True


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ("806", "That is the minimum."),
        ("366 kmol/h", "That is the minimum."),
        ("-1129", "sign"),
        ("112.9", "power of ten"),
        ("1129 mol/h", "Not right"),
        ("512", "would be right in kmol/h"),
        ("1160", "close"),
        ("1129 kg/h", "wrong dimension"),
        ("nan", "could not be read"),
        (float("inf"), "could not be read"),
        ({"a": 1}, "could not be read"),
    ],
)
def test_wrong_numbers_are_diagnosed(given, words):
    result = verdict(FLOW, given)
    assert result.correct is False and result.earned == 0 and words in result.message


def test_a_bare_number_is_in_the_unit_that_the_form_shows():
    assert verdict(FLOW, "512", "si").correct and not verdict(FLOW, "1129", "si").correct
    assert FLOW.key() == "1129 lbmol/h" and FLOW.key("si") == "512.1 kmol/h"


def test_temperatures_and_differences():
    assert verdict(Number("T", 50, "degF"), "10 °C").correct
    assert verdict(Number("dT", 18, "delta_degF"), "10 °C").correct
    assert not verdict(Number("dT", 50, "delta_degF"), "10 °C").correct
    assert verdict(Number("T", 10, "degF"), "261 K").correct


def test_a_large_number_is_shown_back_in_groups():
    assert "Read as 1,200,000 $/yr" in verdict(Number("Cost", 1.2e6, "$/yr"), "1.2e6").message


def test_percentages():
    assert verdict(Number("S", 0.969), "96.9 %").correct
    assert "percentage" in verdict(Number("S", 0.969), "96.9").message
    assert "percentage" in verdict(Number("S", 96.9, "%"), "0.969").message


def test_a_count_is_exact():
    count = Number("Sequences", 429, tolerance=0)
    assert verdict(count, "429").correct and not verdict(count, "430").correct


def chain():
    return Problem(
        "",
        sales=Number("Sales", 1004.0),
        profit=Number("Profit", 104.0, follows="sales - cost", points=2),
        build=Choice("Build?", ["Yes", "No"], "Yes", follows={"Yes": "-profit", "No": "0"}),
        values={"cost": 900},
    )


def test_follow_through_earns_credit_and_says_so():
    result = check_problem(chain(), {"sales": 800, "profit": -100, "build": "no"})
    assert [item.earned for item in result.values()] == [0, 2, 1]
    assert "follow-through" in result["profit"].message and result["profit"].correct is False


def test_follow_through_needs_an_earlier_answer_that_leads_there():
    assert check_problem(chain(), {"sales": 800, "profit": 50})["profit"].earned == 0
    assert check_problem(chain(), {"sales": 0, "profit": -900})["profit"].earned == 0
    assert check_problem(chain(), {"build": "No"})["build"].earned == 0


def test_three_figures_pass_through_a_subtraction():
    assert check_problem(chain(), {"sales": 1000, "profit": 100})["profit"].correct


def test_choices():
    several = Choices("Which?", ["a, b", "c", "d"], ["a, b", "c"], mistakes={"Not d.": "d"})
    assert verdict(several, {"c", "a, b"}).correct and verdict(several, "C; a, b").correct
    assert "Not d." in verdict(several, ["c", "d"]).message and "missing" in verdict(several, ["c"]).message
    order = Ordering("Order", ["a", "b", "c"], ["b", "a", "c"])
    assert verdict(order, "b, a, c").correct and "reversed" in verdict(order, ["c", "a", "b"]).message
    assert verdict(order, "B A C").correct
    assert verdict(order, ["b", "b", "c"]).status == "unreadable"
    assert verdict(Choice("?", ["Yes, buy it", "No, keep it"], "No"), False).correct


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ("P/(3x) - P/3", "Correct"),
        ("R = 0.333P(1/x - 1)", "Correct"),
        (sympy.Symbol("P") * (1 / sympy.Symbol("x") - 1) / 3, "Correct"),
        ("P/(3x)", "Whole feed."),
        ("P(1-x)/x", "constant factor"),
        ("P(x-1)/(3x)", "sign"),
        ("9**9**9", "no finite value"),
        ("nan", "unknown name"),
        ("lorem ipsum " * 400, "too long"),
    ],
)
def test_formulas(given, words):
    part = Formula("R", "P(1-x)/(3x)", {"P": (1, 9), "x": (0.1, 0.9)}, mistakes={"Whole feed.": "P/(3x)"})
    assert words in verdict(part, given).message


def test_tables():
    table = Numbers("T", {"a": [1, 32], "b": [2, 212]}, ["ft", "degF"], columns=["L", "T"])
    assert verdict(table, np.array([[1, 32], [2, 212]])).correct
    assert verdict(table, {"B": ["24 in", "100 °C"], "a": [1, 32]}).correct
    assert "b, L" in verdict(table, [[1, 32], [3, 212]]).message
    assert "4 numbers are needed" in verdict(table, [1, 32, 2]).message
    for text in ("1.5, 2.5", "1,5; 2,5", "[1.5,2.5]", "1.5 2.5"):
        assert verdict(Numbers("L", [1.5, 2.5]), text).correct


def test_functions_are_run_and_only_their_outputs_recorded():
    part = Function("f", lambda a, b: a / b, [{"a": 1, "b": 2}, {"a": 3, "b": 4}])
    assert part.record(lambda top, bottom: top / bottom)["outputs"] == [0.5, 0.75]
    assert verdict(part, lambda b, a: a / b).correct
    assert "ZeroDivisionError" in verdict(part, lambda a, b: a / 0).message
    assert "return" in verdict(part, lambda a, b: None).message
    assert not verdict(part, lambda a, b: math.nan).correct
    assert "a=3" in verdict(part, lambda a, b: 0.5).message


def test_any_design_that_meets_the_rule_is_right():
    part = Design("Pipe", {"size": 2}, lambda design: (1 < design["size"] < 3, "Checked."), fields={"size": "ft"})
    assert verdict(part, {"size": "0.5 m"}).correct and not verdict(part, {"size": 4}).correct
    assert verdict(Design("Any", [1], lambda design: (design[5], "")), [1]).status == "unreadable"


def test_a_person_marks_text():
    assert verdict(Text("Why?", "Because."), "My reason.").correct is None
    assert verdict(Text("Why?", "Because."), "  ").status == "blank"
