"""Problems, kinds of answer, checking, forms and saved answers. ``docs/writing-problems.md`` is the guide."""

from douglas_kit.homework.drawing import Draw
from douglas_kit.homework.parts.base import Verdict
from douglas_kit.homework.parts.choices import Choice, Choices, Ordering
from douglas_kit.homework.parts.formula import Formula
from douglas_kit.homework.parts.function import Function
from douglas_kit.homework.parts.number import Number
from douglas_kit.homework.parts.open_ended import Design, Text
from douglas_kit.homework.parts.table import Numbers
from douglas_kit.homework.problem import Problem, heavy
from douglas_kit.homework.sets import ProblemSet, problem_set

__all__ = [
    "Choice", "Choices", "Design", "Draw", "Formula", "Function", "Number", "Numbers", "Ordering", "Problem",
    "ProblemSet", "Text", "Verdict", "heavy", "problem_set",
]  # fmt: skip
