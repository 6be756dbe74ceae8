"""A whole class's problems as one line of text, in which each student's share opens only with their id.

The line is ``dk<format>-<kit version>:<header>:<share>:<share>...``. A share holds no id, so the roster cannot be
read off; but an id is no password, and whoever guesses one sees that student's numbers. Each problem is compressed
against wording common to the class, so that a share holds little more than its numbers.
"""

import base64
import hashlib
import json
import re
import zlib
from collections.abc import Callable, Mapping, Sequence
from typing import Any

import douglas_kit
from douglas_kit.homework.drawing import student_id

__all__ = ["keep_one_share", "read_header", "seal", "too_old", "unseal"]

FORMAT = 1
_TAG = 12  # characters at the start of a share by which its owner finds it
_NUMBER = re.compile(r"\d+(?:\.\d+)?")
_DAMAGED = "The long line in the first cell has been changed. Download the assignment again; your answers are kept."


def seal(header: Mapping[str, Any], students: Sequence[str], problems_of: Callable[[str], list[Any]]) -> str:
    """Pack a public header, which has an ``id`` of its own, and each student's list of JSON problems."""
    first, last = ([json.dumps(problem) for problem in problems_of(one)] for one in (students[0], students[-1]))
    wording = [_common(one, other) for one, other in zip(first, last, strict=True)]
    shares = []
    for student in students:
        packed = b""
        for problem, words in zip(problems_of(student), wording, strict=True):
            packer = zlib.compressobj(9, zdict=words.encode())
            packed += packer.compress(json.dumps(problem).encode()) + packer.flush()
        tag, secret = _keys(header["id"], student)
        nonce = hashlib.sha256(secret + packed).digest()[:6]
        shares.append(tag + _text(nonce + _mask(packed, secret + nonce)))
    public = _text(zlib.compress(json.dumps({**header, "wording": wording}).encode(), 9))
    return ":".join([f"dk{FORMAT}-{douglas_kit.__version__}", public, *sorted(shares)])


def read_header(sealed: str) -> dict[str, Any]:
    """The public part, with the version of the ``kit`` that wrote it. ValueError says what the student should do."""
    start = re.match(r"dk(\d+)-([^:]*):([^:]*)", sealed)
    if start and int(start[1]) > FORMAT:
        raise ValueError(too_old(start[2]))
    try:
        return {**json.loads(zlib.decompress(base64.b64decode(start[3]))), "kit": start[2]}  # type: ignore[index]
    except (TypeError, ValueError, zlib.error):
        raise ValueError(_DAMAGED) from None


def too_old(needed: str) -> str:
    return (
        f"Your douglas_kit ({douglas_kit.__version__}) is too old for this assignment, which was made with {needed}. "
        "Get the newest copy of the course, and open this notebook with its run.py."
    )


def unseal(sealed: str, student: str) -> list[Any] | None:
    """A student's problems, or None for an id that is not in the class."""
    header = read_header(sealed)
    tag, secret = _keys(header["id"], student)
    share = next((share for share in sealed.split(":")[2:] if share.startswith(tag)), None)
    if share is None:
        return None
    try:
        data = base64.b64decode(share[_TAG:])
        packed, problems = _mask(data[6:], secret + data[:6]), []
        for words in header["wording"]:
            unpacker = zlib.decompressobj(zdict=words.encode())
            problems.append(json.loads(unpacker.decompress(packed)))
            packed = unpacker.unused_data
    except (ValueError, zlib.error):
        raise ValueError(_DAMAGED) from None
    return problems


def keep_one_share(sealed: str, student: str) -> str:
    """The line without the classmates' shares, so that a hand-in does not grow with the class."""
    tag, _ = _keys(read_header(sealed)["id"], student)
    version, header, *shares = sealed.split(":")
    return ":".join([version, header, *(share for share in shares if share.startswith(tag))])


def _common(one: str, other: str) -> str:
    shared = set(_NUMBER.findall(other))
    return _NUMBER.sub(lambda number: number[0] if number[0] in shared else "", one)[-32_000:]


def _keys(assignment_id: str, student: str) -> tuple[str, bytes]:
    key = hashlib.pbkdf2_hmac("sha256", student_id(student).encode(errors="replace"), assignment_id.encode(), 10_000)
    return _text(key[:9]), key[9:]


def _mask(data: bytes, secret: bytes) -> bytes:
    stream = hashlib.shake_256(secret).digest(len(data))
    return (int.from_bytes(data) ^ int.from_bytes(stream)).to_bytes(len(data))


def _text(data: bytes) -> str:
    return base64.b64encode(data).decode()
