"""Unpacks gzip and zip, however nested, into plain files. No name inside an archive is ever used as a path."""

import gzip
import os
import struct
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from shuntaudit.tables import limits
from shuntaudit.tables.text import HEAD_BYTES, looks_like_text, whole_lines
from shuntaudit.tables.workbooks import ZIP_MARK, is_workbook

_GZIP_MARK, _EMPTY_ZIP_MARK = b"\x1f\x8b\x08", b"PK\x05\x06"
_PIECE_BYTES = 2**20
_DAMAGE = (zipfile.BadZipFile, zlib.error, struct.error, EOFError, OSError, ValueError, OverflowError)
_BOUNDED = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)
"""The methods that zipfile unpacks a piece at a time. With the others, a few bytes could fill the memory."""
_REPACK = "Unpack it, or pack it as a zip with the usual method and no password"
_FOREIGN = {
    b"%PDF-": "is a PDF, not a table. Export the data as CSV or as an Excel workbook, or remove the file",
    b"\x89PNG": "is a picture. Remove it",
    b"\xff\xd8\xff": "is a picture. Remove it",
    b"7z\xbc\xaf": f"is a 7-Zip archive. {_REPACK}",
    b"Rar!\x1a": f"is a RAR archive. {_REPACK}",
    b"\xfd7zXZ": f"is packed with xz. {_REPACK}",
    b"BZh91AY": f"is packed with bzip2. {_REPACK}",
    b"\x28\xb5\x2f\xfd": f"is packed with Zstandard. {_REPACK}",
}


@dataclass(frozen=True)
class Member:
    name: str
    """As its user would find it, such as depot.zip!7001/day.csv."""
    path: Path
    """The plain file or, with an error, the file that was being unpacked."""
    error: str | None = None


class _OverLimitError(Exception):
    """Ends the unpacking of the outermost file."""


def unpack(path: Path, name: str, scratch: Path) -> Iterator[Member]:
    """Yield the file itself or all that is packed in it. What is bad or foreign has an error, and stops nothing."""
    try:
        yield from _Unpacking(path, scratch).members(path, name, 0)
    except _OverLimitError as error:
        yield Member(name, path, f"{error}. If it is sound, unpack it yourself and give its files")


def head_of(path: Path) -> bytes:
    with path.open("rb") as file:
        return file.read(HEAD_BYTES)


def _foreign(name: str, head: bytes) -> str | None:
    """Say what a file is, if it is of a kind that often lies among logs."""
    last = name.replace("!", "/").replace("\\", "/").rpartition("/")[2].lower()
    if last.startswith("~$") and len(head) < 1024:
        return "is the lock file of an open Office document. Close the document, or remove the file"
    if last in ("thumbs.db", "desktop.ini"):
        return "holds Windows' view of a folder. Remove it"
    if head[257:263] in (b"ustar\0", b"ustar "):
        return f"is a tar archive. {_REPACK}"
    return next((reason for mark, reason in _FOREIGN.items() if head.startswith(mark)), None)


class _Unpacking:
    def __init__(self, path: Path, scratch: Path) -> None:
        self._scratch = scratch
        self._bytes_left, self._members_left = _allowance(path.stat().st_size), limits.ARCHIVE_MEMBERS

    def members(self, path: Path, name: str, depth: int) -> Iterator[Member]:
        head = head_of(path)
        if not head.startswith((_GZIP_MARK, ZIP_MARK, _EMPTY_ZIP_MARK)) or is_workbook(path, head):
            yield Member(name, path, _foreign(name, head))
            return
        if depth == limits.ARCHIVE_DEPTH:
            raise _OverLimitError(f"has archives nested deeper than the limit of {limits.ARCHIVE_DEPTH}")
        yield from (self._gzip if head.startswith(_GZIP_MARK) else self._zip)(path, name, depth + 1)
        if depth:
            path.unlink()

    def _gzip(self, path: Path, name: str, depth: int) -> Iterator[Member]:
        with path.open("rb") as packed, gzip.GzipFile(fileobj=packed) as file:
            plain, error = self._copy(file.read1, packed)
        if isinstance(error, EOFError):
            if (head := head_of(plain)).strip() and looks_like_text(head):
                os.truncate(plain, whole_lines(plain))
            yield Member(name, path, "is a gzip file that was cut short, so its end is lost. Copy it again")
        elif error:
            yield Member(name, path, "is a damaged gzip file. Copy it again")
        if not error or (isinstance(error, EOFError) and plain.stat().st_size):
            yield from self.members(plain, name, depth)

    def _zip(self, path: Path, name: str, depth: int) -> Iterator[Member]:
        try:
            archive = zipfile.ZipFile(path)
        except (*_DAMAGE, NotImplementedError):
            yield Member(name, path, "is a zip archive or a workbook that is cut short or damaged. Copy it again")
            return
        with archive:
            entries = {entry: entry.filename.replace("\\", "/").split("/") for entry in archive.infolist()}
            self._members_left -= len(entries)
            if self._members_left < 0:
                raise _OverLimitError(f"holds more than the limit of {limits.ARCHIVE_MEMBERS:,} files")
            if {"[Content_Types].xml", "META-INF/manifest.xml"} & set(archive.namelist()):
                yield Member(name, path, "is an Office document but not a readable workbook. Remove it")
                return
            self._spend(0, sum(entry.file_size for entry in entries))
            if any("__MACOSX" in parts for parts in entries.values()):
                yield Member(f"{name}!__MACOSX", path, "holds macOS's notes on the other files. Remove it")
            shown = [entry for entry, parts in entries.items() if parts[-1] and not any(map(_is_hidden, parts))]
            if not shown:
                yield Member(name, path, "is a zip archive with no files. Export it again, or remove it")
            for entry in sorted(shown, key=lambda entry: entry.filename):
                member = self._extract(archive, entry, f"{name}!{entry.filename}", path)
                yield from [member] if member.error else self.members(member.path, member.name, depth)

    def _extract(self, archive: zipfile.ZipFile, entry: zipfile.ZipInfo, name: str, path: Path) -> Member:
        if entry.flag_bits & 1:
            return Member(name, path, f"is encrypted. {_REPACK}")
        if entry.compress_type not in _BOUNDED:
            return Member(name, path, f"is packed by another method than Deflate. {_REPACK}")
        damaged = Member(name, path, "is damaged in its archive. Copy the archive again")
        try:
            file = archive.open(entry)
        except (*_DAMAGE, NotImplementedError, RuntimeError):
            return damaged
        with file:
            plain, error = self._copy(file.read)
        return damaged if error else Member(name, plain)

    def _copy(self, read: Callable[[int], bytes], packed: IO[bytes] | None = None) -> tuple[Path, Exception | None]:
        """Write a new plain file. A fault in reading is returned, and one in writing is raised."""
        self._scratch.mkdir(parents=True, exist_ok=True)
        descriptor, name = tempfile.mkstemp(dir=self._scratch)
        with os.fdopen(descriptor, "wb") as plain:
            while True:
                try:
                    piece = read(_PIECE_BYTES)
                except _DAMAGE as error:
                    return Path(name), error
                if not piece:
                    return Path(name), None
                # Held against what has been read so far, a bomb is refused before it has filled the disk.
                self._spend(len(piece), is_early=packed is not None and plain.tell() > _allowance(packed.tell()))
                plain.write(piece)

    def _spend(self, size: int, foreseen: int = 0, is_early: bool = False) -> None:
        self._bytes_left -= size
        if self._bytes_left < foreseen or is_early:
            raise _OverLimitError(
                f"unpacks to more than the limit of {limits.EXPANSION_FREE_BYTES // limits.MIB} MiB "
                f"and {limits.EXPANSION_RATIO} times its size"
            )


def _allowance(packed_bytes: int) -> int:
    return limits.EXPANSION_FREE_BYTES + limits.EXPANSION_RATIO * packed_bytes


def _is_hidden(part: str) -> bool:
    return part == "__MACOSX" or (part.startswith(".") and part not in (".", ".."))
