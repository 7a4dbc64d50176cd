"""Reads SUBSET-027 3.x records that lie back to back."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa

from shuntaudit.etcs import records
from shuntaudit.etcs.scan import Flags, Integers
from shuntaudit.etcs.values import TOP_SPEED_KMH
from shuntaudit.ingest import etcs_columns
from shuntaudit.ingest.reading import Chunk, Context, Reject, Source
from shuntaudit.tables.times import TIME

CHUNK_BYTES = 8 * 2**20
_SAMPLE_RECORDS = 32
_DRIVER_ID = re.compile(rb"[\x20-\x7e\xa0-\xff]*\x00*")
_UNKNOWN_TIME = {"YEAR": 127, "MONTH": 15, "DAY": 0, "HOUR": 31, "MINUTES": 63, "SECONDS": 63, "TTS": 31}
_BODY_BYTE = records.HEADER_BITS // 8
_RBC_IDENTITY_BYTES = 3

NOT_RECORDS = (
    "is neither a text table nor SUBSET-027 3.x records back to back. "
    "Export it as one of those, or take it out of the folder"
)


class Records:
    """The headers of the records in some bytes."""

    def __init__(self, data: bytes, most: int | None = None) -> None:
        self.edges = records.step(data)[:most]
        self.data = data + bytes(8)
        self.header, driver = records.cut_headers(self.data, self.edges[:-1])
        self.time, self.has_time = records.times(self.header)
        # A driver stays for thousands of records, so only the changes are looked at.
        changes = np.ones(len(self.time), np.bool_)
        changes[1:] = (driver[:, 1:] != driver[:, :-1]).any(axis=0)
        texts = np.ascontiguousarray(driver[:, changes].T, ">u4").view("V16").ravel().tolist()
        drivers = pa.array(texts, pa.binary()).dictionary_encode()
        self.drivers: list[bytes] = drivers.dictionary.to_pylist()
        self.driver_numbers = drivers.indices.to_numpy()[np.cumsum(changes) - 1]

    def are_sound(self) -> Flags:
        """Records have no checksum. Bytes that are not a header nearly always fail one of these tests."""
        header, says_unknown = self.header, np.zeros(len(self.time), np.bool_)
        if not self.has_time.all():
            says_unknown = np.any([header[name] == unknown for name, unknown in _UNKNOWN_TIME.items()], axis=0)
            says_unknown &= etcs_columns.is_version(header["M_VERSION"])  # Erased memory is all ones, too.
        is_text = np.array([bool(_DRIVER_ID.fullmatch(driver)) for driver in self.drivers], np.bool_)
        fits = (header["NID_MESSAGE"] != records.GENERAL) | (header["L_MESSAGE"] == records.SHORTEST_BYTES)
        sound: Flags = is_text[self.driver_numbers] & (self.has_time | says_unknown) & fits
        return sound


@dataclass(frozen=True)
class Piece:
    """The first `count` of some records, which start at `offset` in their file."""

    records: Records
    offset: int
    count: int
    is_sound: Flags
    rejects: list[Reject]


def recognises(head: bytes) -> bool:
    sample = Records(head, _SAMPLE_RECORDS)
    is_sound = sample.are_sound() & etcs_columns.is_version(sample.header["M_VERSION"])
    return bool(is_sound[:2].size and (is_sound[:2].all() or is_sound.mean() > 0.5))


def pieces(path: Path, size: int) -> Iterator[Piece]:
    """Yield a file's records up to the place, if any, from which their lengths no longer lead to the next record."""
    offset = 0
    with path.open("rb") as file:
        while offset < size:
            file.seek(offset)
            data = file.read(min(CHUNK_BYTES, size - offset))
            is_last = len(data) < CHUNK_BYTES or offset + len(data) == size
            found = Records(data)
            is_sound = found.are_sound()
            is_cut = not is_last and len(data) - found.edges[-1] < records.LONGEST_BYTES
            # One unsound record is passed over if a sound one follows. Otherwise its length cannot be trusted.
            lost = np.flatnonzero(~is_sound & ~np.append(is_sound[1:], False))
            count = int(lost[0]) if len(lost) else len(is_sound)
            end = offset + int(found.edges[count])
            rejects = [
                Reject(offset + int(found.edges[row]), "bytes", _unsound(int(found.header["L_MESSAGE"][row])))
                for row in np.flatnonzero(~is_sound[:count])
            ]
            if end < size and not (is_cut and count >= max(1, len(is_sound) - 1)):
                rejects.append(Reject(end, "bytes", _lost(end, size)))
                end = size
            yield Piece(found, offset, count, is_sound[:count], rejects)
            offset = end


def read(source: Source, context: Context) -> Iterator[Chunk]:
    source.kind = "recorder_binary"
    for piece in pieces(source.path, source.size):
        has_time = piece.records.has_time[: piece.count]
        undated = [
            Reject(piece.offset + int(piece.records.edges[row]), "row", "has no time. Check the recorder's clock")
            for row in np.flatnonzero(piece.is_sound & ~has_time)
        ]
        rows, is_kept = _rows(piece, context).slice(0, piece.count), piece.is_sound & has_time
        yield Chunk("recorder", rows if is_kept.all() else rows.filter(is_kept), piece.rejects + undated)


def _rows(piece: Piece, context: Context) -> pa.Table:
    found, header = piece.records, piece.records.header
    speed, numbers = header["V_TRAIN"], header["NID_MESSAGE"]
    drivers = [driver.rstrip(b"\0").decode("latin-1").strip() for driver in found.drivers]
    names = [context.driver(driver) if driver.strip("?") else None for driver in drivers]
    value, payload = _bodies(found, numbers)
    return pa.table(
        {
            "position": found.edges[:-1] + piece.offset,
            "time": pa.array(found.time, TIME),
            "nid_engine": header["NID_ENGINE"].astype(np.int32),
            "nid_message": numbers.astype(np.int16),
            **etcs_columns.state(header),
            "speed_kmh": etcs_columns.nullable(
                np.where(speed == records.STANDSTILL, 0.0, speed),
                (speed > TOP_SPEED_KMH) & (speed != records.STANDSTILL),
            ),
            "m_version": etcs_columns.version(header["M_VERSION"]),
            "driver_id": pa.array(names, pa.string()).dictionary_encode().take(found.driver_numbers),
            "value": value,
            "payload": payload,
        }
    )


def _bodies(found: Records, numbers: Integers) -> tuple[pa.Array, pa.Array]:
    """Return the driver's actions, and every other body as bytes: for messages 9 and 10, the radio message alone."""
    raw = np.frombuffer(found.data, np.uint8)
    shifted = (raw[:-1] << 4) | (raw[1:] >> 4)  # A body starts half way through a byte.
    starts, ends = found.edges[:-1] + _BODY_BYTE, found.edges[1:]
    shifted[ends - 1] &= 0xF0
    is_action = (numbers == records.DRIVER_ACTION) & (ends - starts > 1)
    value = etcs_columns.nullable(shifted[starts].astype(np.int32), ~is_action)
    is_radio = (numbers == records.FROM_RBC) | (numbers == records.TO_RBC)
    starts = np.minimum(starts + is_radio * _RBC_IDENTITY_BYTES, ends)
    # The last half byte is fill, unless the message's L_MESSAGE claims it: a recorder may leave out the padding.
    stated = shifted[starts + 1].astype(np.int64) << 2 | shifted[starts + 2] >> 6
    ends = np.maximum(starts, ends - (is_radio & (stated != ends - starts)))
    offsets = np.append(np.column_stack([starts, ends]).ravel(), len(shifted)).astype(np.int32)
    spans = pa.Array.from_buffers(pa.binary(), len(offsets) - 1, [None, pa.py_buffer(offsets), pa.py_buffer(shifted)])
    return value, spans.take(
        etcs_columns.nullable(np.arange(len(starts)) * 2, (numbers == records.GENERAL) | is_action)
    )


def _unsound(size: int) -> str:
    return f"{size} bytes are not a sound record. Download the recorder again"


def _lost(start: int, size: int) -> str:
    return f"bytes {start} to {size - 1} are cut short or damaged, and were not read. Download the recorder again"
