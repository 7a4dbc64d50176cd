"""SUBSET-027 3.x juridical records: one in full, or the headers of many at once."""

from array import array
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from shuntaudit.etcs import layout
from shuntaudit.etcs.decode import BitReader, DecodeError, Variable, read_radio, read_telegram
from shuntaudit.etcs.scan import Flags, Integers, cut, words

HEADER_BITS = 308
SHORTEST_BYTES = 39
LONGEST_BYTES = 2**11 - 1
GENERAL, TELEGRAM, FROM_RBC, TO_RBC, DRIVER_ACTION, PROPRIETARY = 1, 6, 9, 10, 11, 255
STANDSTILL = 1023


@dataclass(frozen=True)
class Record:
    header: dict[str, int]
    body: list[Variable]
    error: DecodeError | None
    """Why the body could not be read. Its bit offset counts from the start of the record."""


def decode_record(data: bytes) -> Record:
    """Decode one whole record. A body with no layout comes back as one variable of its whole bytes."""
    reader = BitReader(data)
    header = {variable.name: variable.value for variable in reader.read(layout.header("record"))}
    reader.version = header["M_VERSION"]
    number = header["NID_MESSAGE"]
    fitting = (found for found in layout.layouts("records") if found.record_bytes in (None, len(data)))
    body = next((found for found in fitting if found.number == number), None)
    if body is None:
        name, bits = "PROPRIETARY" if number == PROPRIETARY else "UNDECODED", reader.left // 8 * 8
        return Record(header, [Variable(name, bits, reader.peek(name, bits))], None)
    try:
        variables = reader.read(body.fields)
        if body.carries:
            variables += (read_telegram if body.carries == "telegram" else read_radio)(reader).variables
    except DecodeError as error:
        return Record(header, [], error)
    return Record(header, variables, None)


def step(data: bytes) -> Integers:
    """Return where each whole record starts, and last where the records end, going by L_MESSAGE alone."""
    edges = array("q")
    add, at, last = edges.append, 0, len(data) - SHORTEST_BYTES
    while at <= last:
        size = data[at + 1] << 3 | data[at + 2] >> 5
        if size < SHORTEST_BYTES:
            break
        add(at)
        at += size
    if at <= len(data):
        add(at)
    return np.frombuffer(edges, np.int64)


def cut_headers(data: bytes, starts: Integers) -> tuple[dict[str, Integers], NDArray[np.uint64]]:
    """Return every header variable but DRIVER_ID, and DRIVER_ID as four 32-bit parts. See `words` for the data."""
    view = words(data)
    word, word_byte = np.empty(0, np.uint64), -8

    def field(bit: int, bits: int) -> Integers:
        nonlocal word, word_byte
        if bit + bits > word_byte * 8 + 64:
            word_byte = bit // 8
            word = view[word_byte:][starts].astype(np.uint64)
        return cut(word, bit - word_byte * 8, bits)

    variables, driver = {}, np.empty((4, len(starts)), np.uint64)
    for name, (bit, bits) in layout.offsets(layout.header("record")).items():
        if name == "DRIVER_ID":
            for part in range(4):
                driver[part] = field(bit + 32 * part, 32)
        else:
            variables[name] = field(bit, bits)
    return variables, driver


def times(header: dict[str, Integers]) -> tuple[Integers, Flags]:
    """Return the records' times in microseconds since 1970 UTC, and which of them are real times."""
    month_starts = np.arange("2000-01", "2130-01", dtype="datetime64[M]").astype("datetime64[D]").astype(np.int64)
    month = header["YEAR"] * 12 + header["MONTH"] - 1
    day = month_starts[month] + header["DAY"] - 1
    is_real = (header["YEAR"] < 100) & (header["MONTH"] >= 1) & (header["MONTH"] <= 12)
    is_real &= (header["DAY"] >= 1) & (day < month_starts[month + 1])
    is_real &= (header["HOUR"] < 24) & (header["MINUTES"] < 60) & (header["SECONDS"] < 60) & (header["TTS"] < 20)
    seconds = ((day * 24 + header["HOUR"]) * 60 + header["MINUTES"]) * 60 + header["SECONDS"]
    return seconds * 1_000_000 + header["TTS"] * 50_000, is_real
