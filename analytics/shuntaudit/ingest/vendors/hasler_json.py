"""Reads the response of the HaslerRail EVA+ call getSignalsEtcs. A position is the record's number, from 1."""

import codecs
import json
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import ijson

from shuntaudit.ingest.reading import Reject
from shuntaudit.ingest.recorder_binary import Download
from shuntaudit.ingest.vendors import wrapped
from shuntaudit.ingest.vendors.wrapped import Raw
from shuntaudit.tables import limits

_BLOCK_BYTES = 2**16
_LONGEST_RECORD = 2**11
_KEYS = ('"page_count"', '"teloc_file"', '"rawData"', '"EM_')
_BYTE = ["value", "record", "rawData", None]
_OPENING, _CLOSING = ("start_map", "start_array"), ("end_map", "end_array")


def recognises(head: bytes) -> bool:
    if b"[" not in head[:64]:
        return False
    text = head.decode(json.detect_encoding(head), "replace")
    return text.lstrip().startswith("[") and any(key in text for key in _KEYS)


def open_download(path: Path, size: int, stated: str) -> Download:
    warnings: list[str] = []
    return wrapped.download("HaslerRail EVA+ JSON", lambda: _items(path, size, warnings), stated, warnings)


def _items(path: Path, size: int, warnings: list[str]) -> Iterator[Raw | Reject]:
    number, keys, pages = 1, list[str | None](), None
    values: list[Any] = []
    try:
        for event, value in _events(path, size):
            if event in _OPENING:
                keys.append(None)
                if len(keys) > limits.JSON_DEPTH:
                    raise ValueError(f"is nested deeper than the limit of {limits.JSON_DEPTH}")
                continue
            if event == "map_key":
                keys[-1] = value
                continue
            if event in _CLOSING:
                keys.pop()
            elif keys[1:] == _BYTE and len(values) < _LONGEST_RECORD:
                values.append(value)
            elif keys[1:] == ["page_count"]:
                pages = value
            if len(keys) == 1:
                if values or pages is None:
                    yield _record(number, values)
                    number += 1
                elif pages:
                    warnings[:] = ["is one of several pages of an EVA+ query. Give the other pages too"]
                values, pages = [], None
    except (ijson.JSONError, ValueError, ArithmeticError) as error:
        problem = error if type(error) is ValueError else "is cut short or is not JSON"
        yield Reject(number, "row", f"{problem}, so the file was read no further. Export it again")


def _record(number: int, values: list[Any]) -> Raw | Reject:
    if not values:
        return Reject(number, "row", "has no rawData. Request the export with isRaw false")
    if not all(type(value) is int and -128 <= value < 256 for value in values):
        return Reject(number, "row", "has rawData that is not a list of bytes. Export it again")
    return Raw(number, bytes(value % 256 for value in values))


def _events(path: Path, size: int) -> Iterator[tuple[str, Any]]:
    """A response may be one line of any length, so it is not read as lines of text."""
    events, idle = ijson.sendable_list(), 0
    parser = ijson.basic_parse_coro(events, use_float=True, multiple_values=True)
    with path.open("rb") as file:
        decoder = codecs.getincrementaldecoder(json.detect_encoding(file.read(4)))("replace")
        file.seek(0)
        while True:
            block = file.read(min(_BLOCK_BYTES, size - file.tell()))
            try:
                if not block:
                    parser.close()
                elif text := decoder.decode(block):
                    parser.send(text.encode())
            finally:
                yield from events  # Those in front of a fault are good.
            if not block:
                return
            if (idle := 0 if events else idle + len(block)) > limits.LINE_BYTES:
                raise ValueError(f"has a value longer than the limit of {limits.LINE_BYTES:,} bytes")
            events.clear()
