"""Reads SUBSET-027 records that lie back to back, with whatever damage lies between them."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

import numpy as np

from shuntaudit.etcs import detection, framing, layout, records
from shuntaudit.etcs.headers import Headers
from shuntaudit.etcs.issues import Issue
from shuntaudit.etcs.scan import ABSENT, Flags, Integers
from shuntaudit.ingest import recorder_rows
from shuntaudit.ingest.reading import Chunk, Context, Reject, Source
from shuntaudit.tables.text import UnreadableError

CHUNK_BYTES = 8 * 2**20
_SEARCH_BYTES = 2**20
_MARGIN_BYTES = 3 * records.LONGEST_BYTES
_BOMBARDIER_ISSUE, _BOMBARDIER_HEADER_BYTES = "2.2.4", 32
_ETCS_IDENTITY = 20

NOT_RECORDS = (
    "is neither a table, SUBSET-027 records nor a known export of them. "
    "Export it as one of those, or take it out of the folder"
)


@dataclass(frozen=True)
class Piece:
    """Some of a file's records, each with its position there, and what lies between them."""

    records: Headers
    positions: Integers
    is_wanted: Flags
    rejects: list[Reject]


@dataclass(frozen=True)
class Download:
    """The binary records of a file, however it wraps them."""

    format: str
    issue: Issue
    pieces: Callable[[], Iterable[Piece]]
    warnings: list[str] = field(default_factory=list)
    """Complete once the pieces have been read."""
    kind: str = "recorder_binary"


Opener = Callable[[Path, int, str], Download]
"""Takes a file, its size and the stated issue. Raises UnreadableError."""


def recognises(head: bytes) -> bool:
    """Whether the start of a file seems to have records. `read` looks further."""
    return detection.opens_with_records(head) or detection.first_record(head) is not None


def read(source: Source, context: Context) -> Iterator[Chunk]:
    return chunks(open_download, source, context)


def stated_issue(context: Context) -> str:
    return str(context.parameters.get("recorder_issue", detection.AUTO))


def detect(sample: bytes, stated: str) -> Issue | None:
    try:
        return detection.detect(sample, stated)
    except detection.IssueError as error:
        raise UnreadableError(str(error)) from None


def open_download(path: Path, size: int, stated: str) -> Download:
    issue = next(filter(None, (detect(sample, stated) for sample in _samples(path, size))), None)
    if issue is None:
        raise UnreadableError(NOT_RECORDS)
    if issue.name == _BOMBARDIER_ISSUE:
        with path.open("rb") as file:
            first = framing.frame(issue, file.read(min(size, detection.SAMPLE_BYTES))).starts[:1].tolist()
        if first == [_BOMBARDIER_HEADER_BYTES]:
            warning = f"starts with {first[0]} bytes that were taken for the file header of a Bombardier download"
            title = f"Bombardier, SUBSET-027 {issue.name}"
            return Download(title, issue, lambda: _pieces(path, first[0], size, issue), [warning])
    return Download(f"SUBSET-027 {issue.name}", issue, lambda: _pieces(path, 0, size, issue))


def chunks(opener: Opener, source: Source, context: Context) -> Iterator[Chunk]:
    download = opener(source.path, source.size, stated_issue(context))
    unit = None if "NID_ENGINE" in download.issue.forms[0] else recorder_rows.only_unit(_named_units(download), source)
    source.kind, source.format = download.kind, download.format
    source.read_with["recorder_issue"] = stated_issue(context)
    order = recorder_rows.Order()
    for piece in download.pieces():
        chunk = recorder_rows.chunk(piece.records, piece.positions, piece.is_wanted, context, unit)
        order.see(chunk)
        yield Chunk(chunk.table, chunk.rows, piece.rejects + chunk.rejects)
    order.report(source)
    source.warnings += [*download.warnings, *recorder_rows.issue_warnings(download.issue)]


def lost(start: int, end: int) -> Reject:
    reason = f"bytes {start} to {end - 1} are cut short or damaged, and were not read. Download the recorder again"
    return Reject(start, "bytes", reason, end - start)


def _between(file: BinaryIO, start: int, end: int, issue: Issue) -> Reject:
    """A recorder's issue can change with its software."""
    file.seek(start)
    for other in detection.fitting_cleanly(file.read(min(end - start, detection.SAMPLE_BYTES))):
        if other is not issue:
            reason = f"bytes {start} to {end - 1} hold records of SUBSET-027 {other.name}, in a file of {issue.name}"
            return Reject(start, "bytes", f"{reason}. Save them as a file of their own", end - start)
    return lost(start, end)


def _named_units(download: Download) -> Iterator[int]:
    in_message = layout.offsets(layout.header("from_train"))["NID_ENGINE"]
    for piece in download.pieces():
        for number, place in ((_ETCS_IDENTITY, (0, in_message[1])), (records.TO_RBC, in_message)):
            units = recorder_rows.body_field(piece.records, number, *place)
            yield from np.unique(units[piece.is_wanted & (units != ABSENT)]).tolist()


def _samples(path: Path, size: int) -> Iterator[bytes]:
    """Yield the first place in each chunk where there seem to be records, and as a last resort the file's start."""
    with path.open("rb") as file:
        head = file.read(min(size, 2 * detection.SAMPLE_BYTES))
        if detection.opens_with_records(head):
            yield head[: detection.SAMPLE_BYTES]
        for offset in range(0, size, _SEARCH_BYTES):
            file.seek(offset)
            data = file.read(min(_SEARCH_BYTES + detection.SAMPLE_BYTES, size - offset))
            if (first := detection.first_record(data)) is not None and first < _SEARCH_BYTES:
                start = first if offset or first > detection.SAMPLE_BYTES // 2 else 0
                yield data[start : first + detection.SAMPLE_BYTES]
        yield head


def _pieces(path: Path, offset: int, size: int, issue: Issue) -> Iterator[Piece]:
    """Chunks overlap, so that each record is judged with its neighbours in sight."""
    done, is_last = offset, False
    with path.open("rb") as file:
        while not is_last:
            file.seek(offset)
            data = file.read(min(CHUNK_BYTES + _MARGIN_BYTES, size - offset))
            is_last = len(data) < CHUNK_BYTES + _MARGIN_BYTES or offset + len(data) == size
            found = framing.frame(issue, data, is_last)
            positions = found.starts + offset
            is_wanted = (positions >= done) & (is_last | (found.starts < CHUNK_BYTES))
            starts = np.append(positions[is_wanted], [size][:is_last]).astype(np.int64)
            ends = np.append(done, found.ends[is_wanted] + offset)
            gaps = np.flatnonzero(ends[: len(starts)] < starts)
            rejects = [_between(file, int(ends[gap]), int(starts[gap]), issue) for gap in gaps]
            yield Piece(found, positions, is_wanted, rejects)
            done, offset = int(ends[-1]), offset + CHUNK_BYTES
            if len(starts) and starts[-1] >= offset - records.LONGEST_BYTES:
                offset = int(starts[-1])
