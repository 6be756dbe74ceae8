import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from douglas_kit.formulas import read_formula

seeded = settings(derandomize=True, deadline=None, max_examples=300, database=None)
VALUES = {"x": 0.3, "y_in": 2.0, "alpha": 2.5, "m": 1.5, "G": 7.0}


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2x", 0.6), ("x(1-x)", 0.21), ("(1-x)(1+x)", 0.91), ("-x^2", -0.09), ("2^3^2", 512), ("2**-1", 0.5),
        ("1.4mG", 14.7), ("ln(alpha)", math.log(2.5)), ("ln α", math.log(2.5)), ("log10(100)", 2),
        ("e^x", math.exp(0.3)),
        ("yin/2", 1), ("y_{in}²", 4), ("S = 1 − x", 0.7), ("[1+x]·2", 2.6), ("np.sqrt(4)", 2), ("2e-1x", 0.06),
        ("max(x, 1, m)", 1.5), ("2exp(0)", 2), ("ln(m)^2", math.log(1.5) ** 2), ("G/m/2", 7 / 3), ("2pi", math.tau),
    ],
)  # fmt: skip
def test_formulas(text, value):
    assert read_formula(text, VALUES).evaluate(VALUES) == pytest.approx(value)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"), ("x +", "ends too soon"), ("(x", "never closed"), ("x)", "stray"), ("1,5x", "decimals"),
        ("alpah", "did you mean alpha"), ("nan", "unknown name"), ("__import__('os')", "cannot contain"),
        ("(" * 100 + "x" + ")" * 100, "too deeply"), ("x+" * 400, "too long"), ("2 3", "two numbers"),
    ],
)  # fmt: skip
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        read_formula(text, VALUES)


def test_a_huge_power_overflows_at_once():
    assert read_formula("9**9**9").evaluate() == np.inf


def test_shown_as_mathematics():
    assert read_formula("(1-x)^2/alpha", VALUES).latex == r"\frac{{\left(1 - x\right)}^{2}}{\alpha}"


def combine(children):
    operations = {"+": np.add, "-": np.subtract, "*": np.multiply, "": np.multiply}
    return st.tuples(children, st.sampled_from(list(operations)), children).map(
        lambda t: (f"({t[0][0]}){t[1]}({t[2][0]})", operations[t[1]](t[0][1], t[2][1]))
    )


@seeded
@given(st.recursive(st.sampled_from([*VALUES.items(), ("3", 3.0), ("-0.5", -0.5)]), combine, max_leaves=12))
def test_random_formulas_have_the_value_they_were_built_with(case):
    assert read_formula(case[0], VALUES).evaluate(VALUES) == pytest.approx(case[1])


@seeded
@given(st.text("x12.e+-*/^(), lnmGα_=", max_size=25) | st.text(max_size=20))
def test_any_text_is_read_or_refused(text):
    try:
        formula = read_formula(text, VALUES)
    except ValueError as error:
        assert "formula" in str(error)
    else:
        assert formula.latex and isinstance(formula.evaluate(VALUES), float)
