"""What every kind of answer has in common."""

import json
import math
from collections.abc import Iterator, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, ClassVar

from douglas_kit.records import format_number
from douglas_kit.units import in_si

__all__ = ["Part", "Verdict", "is_blank", "plain_json", "shown_unit", "to_figures"]

_CORRECT = {"right": True, "unmarked": None, "recorded": None}


@dataclass(frozen=True)
class Verdict:
    """The judgement of one part.

    ``status`` is ``right``; ``follows`` (wrong, but worked correctly from an earlier wrong part, so it earns its
    points); ``wrong``; ``unreadable``; ``blank``; ``unmarked`` (waits for a person); or ``recorded`` (no key at hand).
    ``diagnosis`` is the same words for every student who makes the same mistake. Texts are Markdown.
    """

    status: str
    comment: str
    reading: str = ""
    diagnosis: str = ""
    points: float = 1.0

    @property
    def correct(self) -> bool | None:
        return _CORRECT.get(self.status, False)

    @property
    def earned(self) -> float:
        return float(self.points) if self.status in ("right", "follows") else 0.0

    @property
    def message(self) -> str:
        return f"{self.comment} {self.reading}".strip()


def right(comment: str = "") -> Verdict:
    return Verdict("right", f"Correct. {comment}".strip())


def wrong(*diagnoses: str, otherwise: str = "Check your working, or take a hint.") -> Verdict:
    return Verdict("wrong", f"Not right. {' Or: '.join(diagnoses) or otherwise}", diagnosis=next(iter(diagnoses), ""))


def follows() -> Verdict:
    return Verdict(
        "follows",
        "This follows correctly from your earlier answer, so it earns follow-through credit. "
        "It may change when you mend that part.",
    )


def shown_unit(unit: str, units: str) -> str:
    return in_si(unit) if units == "si" else unit


def is_blank(given: Any) -> bool:
    if isinstance(given, list | tuple | dict):
        return all(map(is_blank, given.values() if isinstance(given, dict) else given))
    return given is None or given is Ellipsis or (isinstance(given, str) and not given.strip())


def plain_json(value: Any) -> Any:
    """Numpy, pint and sympy values as data that can be saved."""
    if hasattr(value, "magnitude") and hasattr(value, "units"):
        if getattr(value.magnitude, "ndim", 0):
            return [plain_json(item) for item in value]
        return f"{float(value.magnitude)!r} {value.units:D}"
    if hasattr(value, "tolist"):
        value = value.tolist()
    if isinstance(value, Mapping):
        return {str(name): plain_json(item) for name, item in value.items()}
    if isinstance(value, list | tuple | range | set | frozenset | Iterator):
        return [plain_json(item) for item in (sorted(value, key=str) if isinstance(value, set | frozenset) else value)]
    if value is None or value is Ellipsis:
        return None
    if isinstance(value, str | int):
        return value
    try:
        return float(value) if math.isfinite(value) else str(value)
    except (TypeError, ValueError):
        return str(value)


def to_figures(data: Any, figures: int) -> Any:
    """JSON data with each float as text of so many figures, since the last digits differ between machines."""
    return json.loads(json.dumps(data), parse_float=lambda text: f"{float(text):.{figures}g}")


@dataclass
class Part:
    """One thing that a problem asks for."""

    label: str
    _: KW_ONLY
    points: float = 1.0

    kind: ClassVar[str]
    # The fields from which the answer could be learned. Without them a part can read an answer but not judge it.
    secret: ClassVar[tuple[str, ...]]

    @property
    def has_key(self) -> bool:
        return getattr(self, self.secret[0]) is not None

    def record(self, given: Any) -> Any:
        """The answer as it is saved."""
        return plain_json(given)

    def read(self, given: Any, units: str) -> tuple[Any, str]:
        """A saved answer's value, and a sentence that shows how it was read. Raises ``ValueError`` if it cannot be."""
        raise NotImplementedError

    def judge(self, value: Any, units: str) -> Verdict:
        raise NotImplementedError

    def key(self, units: str = "us") -> Any:
        """A right answer, as plain data that :meth:`read` accepts."""
        raise NotImplementedError

    def key_shown(self, key: Any) -> str:
        """A key as Markdown."""
        if isinstance(key, dict):
            return ", ".join(f"{name} = {Part.key_shown(self, item)}" for name, item in key.items())
        if isinstance(key, list):
            return "; ".join(f"({self.key_shown(x)})" if isinstance(x, list | dict) else self.key_shown(x) for x in key)
        return format_number(key, 5) if isinstance(key, float) else str(key)

    def described_in(self, units: str) -> str:
        """What to give, for a student who has no form."""
        return self.label

    def known_mistakes(self) -> dict[str, Any]:
        """``{diagnosis: an answer that deserves it}``."""
        return dict(getattr(self, "mistakes", None) or {})

    def follow_formulas(self) -> list[str]:
        return []

    def follows_from(self, value: Any, known: Mapping[str, float]) -> bool:
        """Whether ``value`` is what the earlier parts in ``known`` lead to."""
        return False
