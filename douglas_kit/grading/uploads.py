"""The files of a folder or ZIP, read in memory: nothing is unpacked, so no entry's name can lead anywhere."""

import io
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path, PurePosixPath

__all__ = ["MAX_ENTRIES", "MAX_FILE_BYTES", "MAX_TOTAL_BYTES", "Upload", "open_uploads", "unpacked"]

MAX_FILE_BYTES = 50_000_000
MAX_TOTAL_BYTES = 10_000_000_000
MAX_ENTRIES = 100_000
_LITTER = re.compile(r"(^|/)(__MACOSX/|__pycache__/|\._|(\.DS_Store|Thumbs\.db|desktop\.ini)$)")
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, OSError)


@dataclass(frozen=True)
class Upload:
    """One file: its path within the download, and a way to get its bytes."""

    path: str
    size: int
    _fetch: Callable[[], bytes]

    @property
    def name(self) -> str:
        return PurePosixPath(self.path).name

    def read(self) -> bytes:
        """The contents, or ValueError with the reason in plain words."""
        if self.size > MAX_FILE_BYTES:
            raise ValueError(f"it is larger than the limit of {MAX_FILE_BYTES // 10**6} MB")
        try:
            return self._fetch()
        except _DAMAGE:
            raise ValueError("it is damaged or protected by a password") from None


@contextmanager
def open_uploads(source: Path) -> Iterator[list[Upload]]:
    """The files in a folder or a ZIP, in order of name. Any other file is taken for a single upload."""
    if not source.exists():
        raise ValueError(f"there is no folder or ZIP called {source}")
    with ExitStack() as stack:
        if source.is_dir():
            files = [path for path in source.rglob("*") if path.is_file() and not path.is_symlink()]
            uploads = [Upload(p.relative_to(source).as_posix(), p.stat().st_size, p.read_bytes) for p in files]
        elif source.suffix.lower() == ".zip" or zipfile.is_zipfile(source):
            try:
                uploads = _entries(stack.enter_context(zipfile.ZipFile(source)), "")
            except _DAMAGE:
                raise ValueError(f"{source.name} is not a readable ZIP; download it again") from None
        else:
            uploads = [Upload(source.name, source.stat().st_size, source.read_bytes)]
        if len(uploads) > MAX_ENTRIES:
            raise ValueError(f"{source.name} holds more than {MAX_ENTRIES:,} files, the limit")
        if sum(upload.size for upload in uploads if upload.size <= MAX_FILE_BYTES) > MAX_TOTAL_BYTES:
            raise ValueError(f"{source.name} holds more than {MAX_TOTAL_BYTES // 10**9} GB, the limit")
        uploads = [upload for upload in uploads if not _LITTER.search(upload.path)]
        yield sorted(uploads, key=lambda upload: upload.path)


def unpacked(upload: Upload, data: bytes) -> list[Upload]:
    """The files of a ZIP that was itself uploaded. Together they are held to the limit for one file."""
    try:
        entries = _entries(zipfile.ZipFile(io.BytesIO(data)), upload.path + "/")
    except _DAMAGE:
        raise ValueError("it is a damaged ZIP") from None
    if len(entries) > MAX_ENTRIES // 10 or sum(entry.size for entry in entries) > MAX_FILE_BYTES:
        raise ValueError(f"it unpacks to more than {MAX_FILE_BYTES // 10**6} MB or {MAX_ENTRIES // 10:,} files")
    return [entry for entry in entries if not _LITTER.search(entry.path)]


def _entries(archive: zipfile.ZipFile, prefix: str) -> list[Upload]:
    return [
        Upload(prefix + _entry_name(entry), entry.file_size, partial(_inflate, archive, entry))
        for entry in archive.infolist()
        if not entry.filename.endswith(("/", "\\"))
    ]


def _entry_name(entry: zipfile.ZipInfo) -> str:
    name = entry.filename
    if not entry.flag_bits & 0x800:  # many archivers write UTF-8 without saying so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode("utf-8")
    return "/".join(part for part in re.split(r"[/\\]", name) if part not in ("", ".", "..")) or "unnamed"


def _inflate(archive: zipfile.ZipFile, entry: zipfile.ZipInfo) -> bytes:
    # Only these two methods let zipfile stop at the size that the entry declares.
    if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise ValueError("it is compressed by a method other than ZIP's usual one")
    with archive.open(entry) as file:
        return file.read(entry.file_size + 1)
