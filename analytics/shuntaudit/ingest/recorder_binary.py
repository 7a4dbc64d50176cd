"""Reads SUBSET-027 records that lie back to back, with whatever damage lies between them."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from shuntaudit.etcs import detection, framing, layout, records
from shuntaudit.etcs.headers import Headers
from shuntaudit.etcs.issues import Issue
from shuntaudit.etcs.scan import ABSENT, Flags, Integers
from shuntaudit.ingest import recorder_rows
from shuntaudit.ingest.reading import Chunk, Context, Reject, Source
from shuntaudit.tables.text import UnreadableError

CHUNK_BYTES = 8 * 2**20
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
    warnings: tuple[str, ...] = ()


def recognises(head: bytes) -> bool:
    """Whether the start of a file has records for certain. `read` looks further."""
    return detection.first_record(head) is not None


def read(source: Source, context: Context) -> Iterator[Chunk]:
    download = open_download(source.path, source.size, stated_issue(source, context))
    return chunks(download, "recorder_binary", source, context)


def stated_issue(source: Source, context: Context) -> str:
    stated = source.read_with["recorder_issue"] = str(context.parameters.get("recorder_issue", detection.AUTO))
    return stated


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
            return Download(title, issue, lambda: _pieces(path, first[0], size, issue), (warning,))
    return Download(f"SUBSET-027 {issue.name}", issue, lambda: _pieces(path, 0, size, issue))


def chunks(download: Download, kind: str, source: Source, context: Context) -> Iterator[Chunk]:
    unit = None if "NID_ENGINE" in download.issue.forms[0] else only_unit(_named_units(download))
    source.kind, source.format = kind, download.format
    source.warnings += [*download.warnings, *recorder_rows.issue_warnings(download.issue)]
    for piece in download.pieces():
        chunk = recorder_rows.chunk(piece.records, piece.positions, piece.is_wanted, context, unit)
        yield Chunk(chunk.table, chunk.rows, piece.rejects + chunk.rejects)


def only_unit(units: Iterable[int]) -> int:
    """Return the unit of a file whose headers do not name it, from the units that its bodies name."""
    found: set[int] = set()
    for unit in units:
        found.add(unit)
        if len(found) > 1:
            raise UnreadableError(
                f"names units {min(found)} and {max(found)}, and its headers do not say whose each record is. "
                "Download each recorder to a file of its own"
            )
    if not found:
        raise UnreadableError(
            "never names its unit: its headers have no NID_ENGINE, and it has no ETCS identity or message to an RBC. "
            "Download a longer stretch, from before a start of mission"
        )
    return found.pop()


def lost(start: int, end: int) -> Reject:
    reason = f"bytes {start} to {end - 1} are cut short or damaged, and were not read. Download the recorder again"
    return Reject(start, "bytes", reason, end - start)


def _named_units(download: Download) -> Iterator[int]:
    in_message = layout.offsets(layout.header("from_train"))["NID_ENGINE"]
    for piece in download.pieces():
        for number, place in ((_ETCS_IDENTITY, (0, in_message[1])), (records.TO_RBC, in_message)):
            units = recorder_rows.body_field(piece.records, number, *place)
            yield from np.unique(units[piece.is_wanted & (units != ABSENT)]).tolist()


def _samples(path: Path, size: int) -> Iterator[bytes]:
    """Yield the start of a file, and then the first place in each chunk where there seem to be records."""
    with path.open("rb") as file:
        yield file.read(min(size, detection.SAMPLE_BYTES))
        for offset in range(0, size, CHUNK_BYTES):
            file.seek(offset)
            data = file.read(min(CHUNK_BYTES + detection.SAMPLE_BYTES, size - offset))
            if (first := detection.first_record(data)) is not None:
                yield data[first : first + detection.SAMPLE_BYTES]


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
            yield Piece(found, positions, is_wanted, [lost(int(ends[gap]), int(starts[gap])) for gap in gaps])
            done, offset = int(ends[-1]), offset + CHUNK_BYTES
            if len(starts) and starts[-1] >= offset - records.LONGEST_BYTES:
                offset = int(starts[-1])
