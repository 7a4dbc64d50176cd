"""One SUBSET-027 juridical record, and the lengths that lead from one to the next."""

from dataclasses import dataclass

import numpy as np

from shuntaudit.etcs.decode import BitReader, DecodeError, Variable, read_radio, read_telegram
from shuntaudit.etcs.issues import VERSION_OF_2X, Issue, issue_named
from shuntaudit.etcs.scan import Integers

HEADER_BITS = 308
SHORTEST_BYTES = 39
"""Both in issue 3.x."""
LONGEST_BYTES = 2**11 - 1
GENERAL, TRAIN_DATA, TELEGRAM, FROM_RBC, TO_RBC, DRIVER_ACTION, PROPRIETARY = 1, 2, 6, 9, 10, 11, 255
STANDSTILL = 1023


@dataclass(frozen=True)
class Record:
    header: dict[str, int]
    body: list[Variable]
    error: DecodeError | None
    """Why the body could not be read. Its bit offset counts from the start of the record."""
    fill: Variable | None = None
    """What follows a body that is made of fields alone."""


def decode_record(data: bytes, issue: Issue | None = None) -> Record:
    """Decode one whole record, by default of issue 3.x. A body with no layout is one variable of its whole bytes."""
    issue, reader = issue or issue_named("3.x"), BitReader(data)
    header = {variable.name: variable.value for variable in reader.read(issue.header)}
    reader.version = header.get("M_VERSION", VERSION_OF_2X)
    number = header["NID_MESSAGE"]
    body = next((found for found in issue.bodies.get(number, ()) if found.record_bytes in (None, len(data))), None)
    if body is None:
        name, bits = "PROPRIETARY" if number == PROPRIETARY else "UNDECODED", reader.left // 8 * 8
        return Record(header, [Variable(name, bits, reader.peek(name, bits))], None)
    try:
        variables = reader.read(body.fields)
        if body.carries:
            carried = (read_telegram if body.carries == "telegram" else read_radio)(reader).variables
            variables += [Variable(issue.names.get(name, name), bits, value) for name, bits, value in carried]
    except DecodeError as error:
        return Record(header, [], error)
    fill = None if body.carries else Variable("FILL", reader.left, reader.peek("FILL", reader.left))
    return Record(header, variables, None, fill)


def step(data: bytes, issue: Issue | None = None) -> Integers:
    """Return where each whole record starts, and last where the records end, going by L_MESSAGE alone."""
    issue = issue or issue_named("3.x")
    shortest, up, down = issue.shortest, issue.length_bits - 8, 16 - issue.length_bits
    high, low = [byte << up for byte in range(256)], [byte >> down for byte in range(256)]
    second, third = data[1:], data[2:]  # This is the one loop over records, and look-ups cost less than arithmetic.
    edges: list[int] = []
    add, at, last = edges.append, 0, len(data) - shortest
    while at <= last:
        size = high[second[at]] + low[third[at]]
        if size < shortest:
            break
        add(at)
        at += size
    if at <= len(data):
        add(at)
    return np.fromiter(edges, np.int64, len(edges))
