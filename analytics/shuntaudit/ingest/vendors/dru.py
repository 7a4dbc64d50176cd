"""Reads a DRU container, in which each record has a label that gives its type and its length."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import BinaryIO

from shuntaudit.ingest.reading import Reject
from shuntaudit.ingest.recorder_binary import Download, lost
from shuntaudit.ingest.vendors import wrapped
from shuntaudit.ingest.vendors.wrapped import Raw

_FILE_HEADER_BYTES = 47
_LABEL_BYTES = 26
_BLOCK_BYTES = 2**20
_LABEL = re.compile(rb"...(JRU    |DRUETCS)[ 0-9]{8}([ 0-9]{4}[0-9])...", re.DOTALL)


def recognises(head: bytes) -> bool:
    return bool(_LABEL.match(head, _FILE_HEADER_BYTES))


def open_download(path: Path, size: int, stated: str) -> Download:
    warnings: list[str] = []
    return wrapped.download("DRU container", lambda: _items(path, size, warnings), stated, warnings, "recorder_binary")


def _items(path: Path, size: int, warnings: list[str]) -> Iterator[Raw | Reject]:
    with path.open("rb") as file, path.open("rb") as searched:
        stated = int.from_bytes(file.read(_FILE_HEADER_BYTES)[-3:], "little")
        labels, count = _labels(searched, size), 0
        label = next(labels, None)
        while label:
            (start, is_juridical, length), label, count = label, next(labels, None), count + 1
            end, limit = start + _LABEL_BYTES + length, label[0] if label else size
            if end > limit or (is_juridical and not length):
                yield lost(start, limit)
                continue
            if is_juridical:
                yield Raw(file.seek(start + _LABEL_BYTES), file.read(length))
            if end < limit:
                yield lost(end, limit)
    if count != stated:
        warnings[:] = [f"says that it has {stated} records, but has {count}. Check that it is whole"]


def _labels(file: BinaryIO, size: int) -> Iterator[tuple[int, bool, int]]:
    """Labels are searched for, not stepped to, so that damage costs only the records that it touches."""
    for offset in range(_FILE_HEADER_BYTES, size, _BLOCK_BYTES):
        file.seek(offset)
        for match in _LABEL.finditer(file.read(min(_BLOCK_BYTES + _LABEL_BYTES - 1, size - offset))):
            yield offset + match.start(), match[1] != b"DRUETCS", int(match[2].replace(b" ", b"0"))
