import pytest

from douglas_kit.grading.pages import rendered
from douglas_kit.homework import problem_set
from douglas_kit.homework.markup import to_html


@pytest.mark.parametrize(
    "text",
    [
        r"$\frac12 + \frac 34 + x^23 + 10^{-12} + 1{,}234.50 + x_12$ and 7391000512 or \$12.50",
        "12. a list\n13. of two\n\n| a | b |\n|---|--:|\n| 10 | 2.5e-07 |",
        "&#36; `12` [link](x/12) 1.2.3 and 73910005",
    ],
)
def test_converting_a_wording_once_changes_nothing(text):
    assert rendered(text, inline=False) == to_html(text)


@pytest.mark.parametrize("number", ["02", "03"])
def test_nor_does_it_for_the_courses_problems(room, number):
    for student in ("ana", "ben"):
        hw = problem_set(number, student)
        for text in (text for one in hw.problems for text in [hw.statement(one), *hw.steps(one)]):
            assert rendered(text) == to_html(text, inline=True)
