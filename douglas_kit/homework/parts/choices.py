"""Answers picked from a list: one option, several, or all of them in order."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass, field
from typing import Any

from douglas_kit.formulas import read_formula
from douglas_kit.homework.parts.base import Part, Verdict, is_blank, plain_json, right, wrong

__all__ = ["Choice", "Choices", "Ordering"]


def _loose(text: Any) -> str:
    text = {True: "yes", False: "no"}[text] if isinstance(text, bool) else str(text)
    return " ".join(text.casefold().split()).rstrip(".")


@dataclass
class _Picked(Part):
    options: Sequence[str]
    answer: Any
    _: KW_ONLY
    mistakes: Mapping[str, Any] = field(default_factory=dict)
    shuffle: bool = True

    kind = "choice"
    secret = ("answer", "mistakes")

    def __post_init__(self) -> None:
        self.options = [str(option) for option in self.options]
        if len(set(self.options)) != len(self.options):
            raise ValueError(f"the options of {self.label!r} repeat")
        if self.answer is not None:
            self.answer = self.read(plain_json(self.answer), "us")[0]
            self.mistakes = {why: self.read(plain_json(pick), "us")[0] for why, pick in self.mistakes.items()}

    def option(self, given: Any) -> str:
        """The option that was typed, or that starts with what was typed."""
        if given in self.options:
            return str(given)
        for test in (str.__eq__, lambda option, typed: re.match(re.escape(typed) + r"(?!\w|\.\d)", option)):
            if len(found := [option for option in self.options if test(_loose(option), _loose(given))]) == 1:
                return found[0]
        raise ValueError(f"{str(given)[:60]!r} is not one of the options: {'; '.join(self.options)}")

    def several(self, given: Any) -> list[str]:
        if isinstance(given, str):
            whole = _loose(given) in map(_loose, self.options)
            marks = ";" if ";" in given else "[,<>]" if " " in "".join(self.options) else r"[,<>\s]"
            given = [given] if whole else re.split(marks, given)
        if not isinstance(given, list):
            raise ValueError("give a list of the options")
        return [self.option(item) for item in given if not is_blank(item)]

    def diagnoses(self, value: Any) -> list[str]:
        return [why for why, pick in self.mistakes.items() if pick == value]

    def described_in(self, units: str) -> str:
        how = {"Choice": "one", "Choices": "a list of those that apply", "Ordering": "a list, in order,"}
        return f"{self.label} ({how[type(self).__name__]} of: {' / '.join(self.options)})"

    def key(self, units: str = "us") -> Any:
        return plain_json(self.answer)


@dataclass
class Choice(_Picked):
    """One of ``options``. ``mistakes`` maps a diagnosis to a wrong option.

    ``follows`` maps each option to a formula in earlier parts; the option with the least value is the one that follows.
    """

    _: KW_ONLY
    follows: Mapping[str, str] | None = None

    secret = ("answer", "mistakes", "follows")  # type: ignore[assignment]

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.follows:
            self.follows = {self.option(option): str(formula) for option, formula in self.follows.items()}

    def read(self, given: Any, units: str) -> tuple[str, str]:
        option = self.option(given)
        return option, "" if option == given else f"Read as: {option}"

    def judge(self, value: str, units: str) -> Verdict:
        return right() if value == self.answer else wrong(*self.diagnoses(value))

    def follow_formulas(self) -> list[str]:
        return list((self.follows or {}).values())

    def follows_from(self, value: str, known: Mapping[str, float]) -> bool:
        scores = {option: read_formula(text).evaluate(known) for option, text in (self.follows or {}).items()}
        return value in scores and all(scores[value] < score for option, score in scores.items() if option != value)


@dataclass
class Choices(_Picked):
    """Every option that applies. ``mistakes`` maps a diagnosis to an option wrongly ticked or left out."""

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.answer == []:
            raise ValueError(f"{self.label!r} needs at least one right option, or it could not be told from a blank")

    def read(self, given: Any, units: str) -> tuple[list[str], str]:
        return sorted(set(self.several(given))), ""

    def judge(self, value: list[str], units: str) -> Verdict:
        slips = set(value) ^ set(self.answer)
        if not slips:
            return right()
        known = [why for why, pick in self.mistakes.items() if pick == value or slips.issuperset(pick)]
        extra = slips.intersection(value)
        return wrong(*known, otherwise="At least one of these does not belong." if extra else "One or more is missing.")

    def known_mistakes(self) -> dict[str, Any]:
        return {
            why: pick if len(pick) > 1 else sorted(set(self.answer) ^ set(pick)) or None
            for why, pick in self.mistakes.items()
        }


@dataclass
class Ordering(_Picked):
    """All the ``options``, in the order ``answer``. ``mistakes`` maps a diagnosis to a wrong order."""

    def read(self, given: Any, units: str) -> tuple[list[str], str]:
        order = self.several(given)
        if sorted(order) != sorted(self.options):
            raise ValueError(f"use each of the {len(self.options)} options once")
        return order, ""

    def judge(self, value: list[str], units: str) -> Verdict:
        if value == self.answer:
            return right()
        known = self.diagnoses(value) or (["The order is reversed."] if value[::-1] == self.answer else [])
        placed = sum(mine == true for mine, true in zip(value, self.answer, strict=True))
        return wrong(*known, otherwise=f"In the right place: {placed} of {len(value)}.")
