"""The pages for people: each student's feedback, and the summary of the class. They load nothing from outside."""

import re
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from functools import cache, lru_cache
from statistics import mean, median
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup, escape

from douglas_kit.grading.files import points_text
from douglas_kit.grading.folder import Assignment
from douglas_kit.grading.marking import Marked, MarkedPart
from douglas_kit.homework.markup import to_html

__all__ = ["Summary", "feedback_page", "rendered"]

# A number of two or more characters that is no part of a name, an exponent or an entity.
_NUMBER = re.compile(r"(?<![\w^#.\\])(?:\d+\.\d+|\d\d+)(?![\w])", re.ASCII)
_STAND_IN = re.compile(r"7391(\d{3})5")
_WORDS = {
    "right": "Right", "follows": "Follows through", "wrong": "Not right", "unreadable": "Could not be read",
    "blank": "No answer",
}  # fmt: skip


@lru_cache(maxsize=8192)
def _pattern(text: str, inline: bool, count: int) -> list[str] | None:
    pieces = _STAND_IN.split(to_html(text, inline=inline))
    return pieces if sorted(map(int, pieces[1::2])) == list(range(count)) else None


@lru_cache(maxsize=4096)
def rendered(text: str, inline: bool = True) -> Markup:
    """An author's Markdown as HTML. Students' texts differ only in their numbers, so each wording is converted once."""
    numbers: list[str] = []

    def stand_in(found: re.Match[str]) -> str:
        numbers.append(found[0])
        return f"7391{len(numbers) - 1:03}5"

    pieces = _pattern(_NUMBER.sub(stand_in, text), inline, len(numbers))
    if pieces is None:
        return Markup(to_html(text, inline=inline))
    return Markup("".join(numbers[int(piece)] if index % 2 else piece for index, piece in enumerate(pieces)))


def _explanation(marked: MarkedPart) -> Markup:
    """A verdict's words. Those that may quote the student are shown as they are, never as Markdown."""
    verdict, kind = marked.verdict, marked.part.kind
    if verdict.status == "blank" or verdict.correct is None:
        return Markup()
    quoting = verdict.status == "unreadable" or kind == "design" or not (verdict.reading or kind == "choice")
    comment = re.sub(
        r"^(Correct\.|Not right\.|This could not be read:) ?|Check your working, or take a hint\.|It may change when.*",
        "",
        verdict.comment,
    )
    words = escape(comment.replace("\\$", "$")) if quoting else rendered(comment)
    reading = rendered(verdict.reading) if kind in ("formula", "choice") else escape(verdict.reading.replace("`", ""))
    return Markup(f'{words} <span class="quiet">{reading}</span>')


def _outcome(marked: MarkedPart) -> str:
    return "Marked by hand" if marked.by_hand is not None else _WORDS.get(marked.verdict.status, "Not yet marked")


@cache
def _template(name: str) -> Any:
    loader = PackageLoader("douglas_kit.grading")
    pages = Environment(loader=loader, autoescape=True, undefined=StrictUndefined, trim_blocks=True, auto_reload=False)
    pages.filters |= {"markdown": rendered, "points": points_text, "explanation": _explanation, "outcome": _outcome}
    return pages.get_template(name)


def feedback_page(assignment: Assignment, marked: Marked, name: str) -> bytes:
    page = _template("feedback.html").render(assignment=assignment, marked=marked, name=name)
    return bytes(page.encode(errors="replace"))


@dataclass
class _Tally:
    label: str = ""
    outcomes: Counter[str] = field(default_factory=Counter)
    shares: list[float] = field(default_factory=list)

    @property
    def success(self) -> float | None:
        """None until somebody's answer is marked: blanks alone would make a written part look like a failure."""
        only_blanks = self.outcomes["waiting"] and len(self.shares) == self.outcomes["blank"]
        return mean(self.shares) if self.shares and not only_blanks else None


class Summary:
    """Counts of how the class did. Students with nothing to mark are flagged, but left out of the figures."""

    def __init__(self, assignment: Assignment) -> None:
        self.assignment = assignment
        self.scores: list[float] = []
        self.parts: dict[tuple[str, str], _Tally] = defaultdict(_Tally)
        self.mistakes: Counter[tuple[str, str, str]] = Counter()
        self.flags: list[tuple[str, str]] = []

    def add(self, marked: Marked, *, counted: bool) -> None:
        if marked.flags:
            self.flags.append((marked.student, "; ".join(marked.flags)))
        if not counted:
            return
        self.scores.append(marked.score)
        for problem in marked.problems:
            for part in problem.parts:
                tally = self.parts[problem.item.id, part.name]
                tally.label = tally.label or part.part.label
                waiting = part.waiting and part.part.points and problem.by_hand is None and not marked.by_hand
                by_hand = part.by_hand is not None or part.waiting
                tally.outcomes["waiting" if waiting else "by hand" if by_hand else part.verdict.status] += 1
                if not part.waiting and part.part.points:
                    tally.shares.append(part.earned / part.part.points)
                if part.verdict.diagnosis:
                    self.mistakes[problem.item.id, part.name, part.verdict.diagnosis] += 1

    @property
    def waiting(self) -> int:
        """The number of answers that a person has yet to mark."""
        return sum(tally.outcomes["waiting"] for tally in self.parts.values())

    def page(self, notes: list[str]) -> bytes:
        tenths = Counter(min(9, int(10 * score / self.assignment.max_score + 1e-9)) for score in self.scores)
        page = _template("summary.html").render(
            assignment=self.assignment,
            summary=self,
            notes=notes,
            bands=[tenths[tenth] for tenth in range(10)],
            mean=mean(self.scores or [0]),
            median=median(self.scores or [0]),
        )
        return bytes(page.encode(errors="replace"))
