"""The record of one student's answers to one set: a log that only grows, so that any two copies can be merged."""

import uuid
from collections.abc import Iterator, Mapping
from dataclasses import asdict, dataclass, field
from datetime import UTC, datetime, timedelta
from typing import Any

from douglas_kit.homework.parts.base import is_blank, to_figures

__all__ = ["MIME", "VERSION", "AnswerLog", "Entry", "NewerFormat", "logs_in"]

FORMAT, VERSION = "douglas_kit answers", 1
MIME = "application/vnd.douglas-kit.answers+json"


class NewerFormat(ValueError):
    """The answers were saved by a later release than this one."""


@dataclass(frozen=True)
class Entry:
    """One answer to one part. ``source`` is ``code``, ``form``, or ``draft`` (typed in a form, not yet checked).

    ``units`` is the system that the form showed, ``round`` counts fresh numbers, and ``data`` is their fingerprint.
    """

    id: str
    time: str
    problem: str
    part: str
    value: Any
    source: str
    units: str = "us"
    round: int = 0
    data: str = ""

    @property
    def moment(self) -> datetime:
        return datetime.fromisoformat(self.time)


def _entry(saved: Mapping[str, Any]) -> Entry:
    entry = Entry(**{name: saved[name] for name in Entry.__dataclass_fields__ if name in saved})
    texts = (entry.id, entry.time, entry.problem, entry.part, entry.source, entry.units, entry.data)
    if not all(isinstance(text, str) for text in texts) or not isinstance(entry.round, int) or not entry.moment.tzinfo:
        raise ValueError("an entry has a field of the wrong type")
    return entry


def _same(one: Any, other: Any) -> bool:
    return bool(to_figures(one, 9) == to_figures(other, 9))


@dataclass
class AnswerLog:
    name: str
    student: str
    entries: list[Entry] = field(default_factory=list)
    rounds: dict[str, int] = field(default_factory=dict)

    def history(self, problem: str, part: str) -> list[Entry]:
        return [entry for entry in self.entries if entry.problem == problem and entry.part == part]

    def current(self, problem: str) -> dict[str, Entry]:
        """The newest answer to each part. What is typed counts, checked or not; an emptied box erases nothing."""
        newest: dict[str, Entry] = {}
        for entry in self.entries:
            if entry.problem == problem and entry.round == self.rounds.get(problem, 0) and not is_blank(entry.value):
                newest[entry.part] = entry
        return newest

    def add(self, problem: str, part: str, value: Any, *, source: str, units: str = "us", data: str = "") -> bool:
        """Record an answer. False if it is an old answer in code, run again, that must not replace the form's."""
        history, this_round = self.history(problem, part), self.rounds.get(problem, 0)
        standing = self.current(problem).get(part)
        repeated = standing is not None and _same(standing.value, value) and standing.units == units
        if source == "code" and any(entry.source == "code" and _same(entry.value, value) for entry in history):
            if standing and (repeated or standing.source != "code"):
                return repeated
        elif standing and repeated and standing.source == source:
            return True
        now = datetime.now(UTC)
        if self.entries:  # another machine's clock may run ahead of this one
            now = max(now, self.entries[-1].moment + timedelta(microseconds=1))
        time = now.isoformat(timespec="microseconds")
        self.entries.append(Entry(uuid.uuid4().hex[:12], time, problem, part, value, source, units, this_round, data))
        self._tidy()
        return True

    def _tidy(self) -> None:
        """Put the entries in order, and drop each draft that the next keystroke or Check has replaced."""
        kept: list[Entry] = []
        following: dict[tuple[str, str, int], str] = {}
        for entry in sorted(self.entries, key=lambda entry: (entry.moment, entry.id), reverse=True):
            place = (entry.problem, entry.part, entry.round)
            if entry.source != "draft" or following.get(place, "code") == "code":
                kept.append(entry)
            following[place] = entry.source
        self.entries = kept[::-1]

    def merge(self, other: "AnswerLog") -> None:
        self.entries = list({entry.id: entry for entry in [*other.entries, *self.entries]}.values())
        for problem, count in other.rounds.items():
            self.rounds[problem] = max(count, self.rounds.get(problem, 0))
        self._tidy()

    def to_json(self, problem: str | None = None) -> dict[str, Any]:
        """The whole log, or one problem's share of it."""
        entries = [asdict(entry) for entry in self.entries if problem in (None, entry.problem)]
        head = {"format": FORMAT, "version": VERSION, "name": self.name, "student": self.student}
        return {**head, "rounds": dict(self.rounds), "entries": entries}

    @classmethod
    def from_json(cls, saved: Any) -> "AnswerLog":
        try:
            if saved["format"] != FORMAT:
                raise ValueError("it is another kind of file")
            if saved["version"] > VERSION:
                raise NewerFormat("these answers were saved by a newer douglas_kit; upgrade the kit to open them")
            rounds = {str(problem): int(count) for problem, count in saved["rounds"].items()}
            log = cls(str(saved["name"]), str(saved["student"]), [_entry(entry) for entry in saved["entries"]], rounds)
            log._tidy()
        except (KeyError, TypeError, AttributeError, OverflowError) as error:
            raise ValueError(f"the saved answers are damaged ({error!r})") from None
        return log


def _copies(document: Any) -> Iterator[Any]:
    waiting = [document]
    while waiting:
        item = waiting.pop()
        if isinstance(item, dict) and item.get("format") == FORMAT:
            yield item
        elif isinstance(item, dict | list):
            waiting += [x for x in (item.values() if isinstance(item, dict) else item) if isinstance(x, dict | list)]


def logs_in(document: Any) -> list[AnswerLog]:
    """Every set's and student's answers in a parsed side file, notebook or hand-in. Damaged copies are passed over."""
    logs: dict[tuple[str, str], AnswerLog] = {}
    for copy in _copies(document):
        try:
            log = AnswerLog.from_json(copy)
        except NewerFormat:
            raise
        except ValueError:
            continue
        logs.setdefault((log.name, log.student), log).merge(log)
    return list(logs.values())
