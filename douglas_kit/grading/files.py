"""Writing files that a crash cannot leave half written, and that a spreadsheet cannot mistake for formulas."""

import csv
import hashlib
import io
import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from douglas_kit.files import write_atomically

__all__ = ["as_text", "counted", "csv_bytes", "digest", "file_name", "points_text", "write_whole"]


def write_whole(path: Path, content: str | bytes) -> None:
    """Replace a file in one step, making its folder if need be."""
    path.parent.mkdir(parents=True, exist_ok=True)
    try:
        write_atomically(path, content)
    except PermissionError:
        raise ValueError(f"cannot write {path}; close it in your spreadsheet program and run this again") from None


def as_text(text: str) -> str:
    """Text that no spreadsheet will run, even one that splits cells at semicolons.

    >>> as_text("=1+1"), as_text("low;=1+1")
    ("'=1+1", 'low; =1+1')
    """
    text = re.sub(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]", "", text).strip()
    text = re.sub(r'(?<=[;\t\n])(?="*[=+@-])', " ", text)
    return f"'{text}" if text.startswith(("=", "+", "-", "@")) else text


def points_text(points: float) -> str:
    """Points to two decimals, without needless zeros.

    >>> points_text(10.0), points_text(2 / 3)
    ('10', '0.67')
    """
    return f"{points:.2f}".rstrip("0").rstrip(".")


def counted(number: float, noun: str) -> str:
    """A number with its noun.

    >>> counted(1, "point"), counted(2.5, "point")
    ('1 point', '2.5 points')
    """
    text = points_text(number)
    return f"{text} {noun}{'' if text == '1' else 's'}"


def csv_bytes(rows: Iterable[Sequence[str | float]], encoding: str = "utf-8") -> bytes:
    """A CSV file in which strings are inert text and numbers are points."""
    text = io.StringIO(newline="")
    csv.writer(text).writerows(
        [as_text(cell) if isinstance(cell, str) else points_text(cell) for cell in row] for row in rows
    )
    return text.getvalue().encode(encoding)


def digest(*texts: str) -> str:
    """Eight characters that change when any of the texts does."""
    return hashlib.sha256("\n".join(texts).encode(errors="replace")).hexdigest()[:8]


def file_name(student: str) -> str:
    """A name for a student's file that is theirs alone and is allowed on every system.

    >>> file_name("ana.b@uni.edu"), file_name("../ana")[:7]
    ('ana.b@uni.edu', '___ana-')
    """
    reserved = re.match(r"(con|prn|aux|nul|com\d|lpt\d)(\.|$)", student, re.IGNORECASE)
    if re.fullmatch(r"\w[\w.@+ -]{0,79}", student) and not reserved:
        return student
    return re.sub(r"\W", "_", student)[:50] + "-" + digest(student)
