"""Walks many telegrams or radio messages at once, under the same layouts as `decode`.

A scan checks each payload as the decoder would, lists its packets and cuts out the variables asked for. It only marks
the payloads that fail: the decoder says why.
"""

from collections.abc import Collection
from dataclasses import dataclass
from typing import Any

import numpy as np
import pyarrow as pa
from numpy.typing import NDArray

from shuntaudit.etcs import layout
from shuntaudit.etcs.decode import READABLE_VERSIONS
from shuntaudit.etcs.layout import ANY_VERSION, Field
from shuntaudit.etcs.values import END_OF_TELEGRAM, FIRST_MESSAGE_FROM_TRAIN

Integers = NDArray[np.int64]
Flags = NDArray[np.bool_]
ABSENT = -1
_STEERING = {"NID_MESSAGE", "L_MESSAGE", "M_VERSION", "NID_PACKET", "L_PACKET"}


@dataclass(frozen=True)
class Scan:
    variables: dict[str, Integers]
    """Each payload's first value of each variable asked for, or ABSENT."""
    packets: pa.ListArray
    """Each payload's NID_PACKETs; null where it failed or has no layout."""
    failed: Flags


def words(data: bytes | NDArray[np.uint8]) -> NDArray[Any]:
    """View the eight bytes from each offset as one number. The data must end in eight spare bytes."""
    return np.ndarray((len(data) - 7,), dtype=">u8", buffer=data, strides=(1,))


def cut(word: NDArray[np.uint64], skip: int | NDArray[np.uint64], bits: int) -> Integers:
    """Return the field that starts `skip` bits into each word."""
    return ((word << skip) >> np.uint64(64 - bits)).view(np.int64)


def scan_telegrams(payloads: pa.BinaryArray, wanted: Collection[str]) -> Scan:
    """Scan telegrams. `wanted` names variables of the header."""
    walk = _Walk(payloads, np.zeros(len(payloads), np.int64), wanted)
    rows = walk.read(layout.header("balise"), np.arange(len(payloads)), keep=True)
    walk.version = walk.latest["M_VERSION"].copy()
    rows = walk.require(rows, _within(walk.version[rows], READABLE_VERSIONS))
    while len(rows):
        rows = walk.read_packet("to_train", rows, keep=False)
        rows = rows[walk.latest["NID_PACKET"][rows] != END_OF_TELEGRAM]
    return walk.result(np.zeros(len(payloads), np.bool_))


def scan_radio(payloads: pa.BinaryArray, versions: Integers, wanted: Collection[str]) -> Scan:
    """Scan radio messages. `wanted` names variables of the header, the message, and the packets that a train sends."""
    scan = _scan_radio(payloads, versions, {*wanted, "NID_MESSAGE"})
    others = versions.copy()
    for message in (*layout.layouts("messages_to_train"), *layout.layouts("messages_from_train")):
        if message.or_as is not None:
            rows = scan.failed & (scan.variables["NID_MESSAGE"] == message.number)
            others[rows] = np.minimum(versions[rows], message.or_as)
    return scan if np.array_equal(others, versions) else _scan_radio(payloads, others, wanted)


def _scan_radio(payloads: pa.BinaryArray, versions: Integers, wanted: Collection[str]) -> Scan:
    walk = _Walk(payloads, versions, wanted)
    sizes = (walk.end - walk.bit) // 8
    numbers = walk.peek(np.arange(len(payloads)), 8)
    unknown = np.zeros(len(payloads), np.bool_)
    for direction in ("to_train", "from_train"):
        rows = np.flatnonzero((numbers >= FIRST_MESSAGE_FROM_TRAIN) == (direction == "from_train"))
        rows = walk.read(layout.header(direction), rows, keep=True)
        rows = walk.require(rows, walk.latest["L_MESSAGE"][rows] == sizes[rows])
        unknown[rows] = True
        for message, chosen in walk.by_layout(f"messages_{direction}", rows, numbers[rows]):
            unknown[chosen] = False
            walk.read(message.fields, chosen, keep=True)
        rows = rows[~(unknown | walk.failed)[rows]]
        while len(rows := rows[walk.end[rows] - walk.bit[rows] >= 8]):
            rows = walk.read_packet(direction, rows, keep=direction == "from_train")
    return walk.result(unknown)


class _Walk:
    """A cursor in each payload. Methods take the rows to move on, and return those that have not failed."""

    def __init__(self, payloads: pa.BinaryArray, versions: Integers, wanted: Collection[str]) -> None:
        _, offsets, data = payloads.buffers()
        edges = np.frombuffer(offsets, np.int32, len(payloads) + 1, payloads.offset * 4).astype(np.int64) * 8
        self.words = words((data.to_pybytes() if data else b"") + bytes(8))
        self.bit, self.end = edges[:-1].copy(), edges[1:]
        self.version = versions
        self.failed = np.zeros(len(payloads), np.bool_)
        self.kept = {name: np.full(len(payloads), ABSENT) for name in wanted}
        self.latest = {name: np.full(len(payloads), ABSENT) for name in _STEERING}
        self.listed: list[tuple[Integers, Integers]] = []

    def peek(self, rows: Integers, bits: int) -> Integers:
        bit = self.bit[rows]
        return cut(self.words[bit >> 3].astype(np.uint64), (bit & 7).astype(np.uint64), bits)

    def require(self, rows: Integers, holds: Flags) -> Integers:
        if holds.all():
            return rows
        self.failed[rows[~holds]] = True
        return rows[holds]

    def read(self, fields: tuple[Field, ...], rows: Integers, keep: bool) -> Integers:
        for name in _tested(fields) - self.latest.keys():
            self.latest[name] = np.full(len(self.bit), ABSENT)
        for field in fields:
            present = rows if field.versions == ANY_VERSION else rows[_within(self.version[rows], field.versions)]
            for condition in field.conditions:
                present = present[np.isin(self.latest[condition.name][present], condition.values) == condition.is_among]
            if len(present):
                self._read_field(field, present, keep)
                rows = rows[~self.failed[rows]]
        return rows

    def _read_field(self, field: Field, rows: Integers, keep: bool) -> None:
        rows = self.require(rows, self.bit[rows] + field.bits <= self.end[rows])
        kept = self.kept.get(field.name) if keep else None
        is_needed = kept is not None or field.each or field.name in self.latest
        values = self.peek(rows, field.bits) if is_needed else rows[:0]
        self.bit[rows] += field.bits
        if kept is not None:
            kept[rows] = np.where(kept[rows] == ABSENT, values, kept[rows])
        if field.name in self.latest:
            self.latest[field.name][rows] = values
        for done in range(values.max(initial=0) if field.each else 0):
            self.read(field.each, rows[(values > done) & ~self.failed[rows]], keep)

    def by_layout(self, table: str, rows: Integers, numbers: Integers) -> list[tuple[layout.Layout, Integers]]:
        counts = np.bincount(numbers, minlength=256)
        return [
            (found, rows[(numbers == found.number) & _within(self.version[rows], found.versions)])
            for found in layout.layouts(table)
            if counts[found.number]
        ]

    def read_packet(self, direction: str, rows: Integers, keep: bool) -> Integers:
        front = layout.header(f"packet_{direction}")
        start = self.bit.copy()
        rows = self.read(front[:1], rows, keep=False)
        numbers = self.latest["NID_PACKET"][rows]
        self.listed.append((rows, numbers))
        packets = self.by_layout(f"packets_{direction}", rows, numbers)
        is_bare = np.zeros(len(start), np.bool_)
        for packet, chosen in packets:
            is_bare[chosen] = packet.bare
        framed = self.read(front[1:], rows[~is_bare[rows]], keep=False)
        stop = start + self.latest["L_PACKET"]
        framed = self.require(framed, (stop[framed] >= self.bit[framed]) & (stop[framed] <= self.end[framed]))
        for packet, chosen in packets:
            read = self.read(packet.fields, chosen[~self.failed[chosen]], keep)
            if not packet.bare:
                self.require(read, self.bit[read] == stop[read])
        self.bit[framed] = stop[framed]
        return rows[~self.failed[rows]]

    def result(self, unknown: Flags) -> Scan:
        unlisted = self.failed | unknown
        rows = np.concatenate([np.empty(0, np.int64), *(rows for rows, _ in self.listed)])
        numbers = np.concatenate([np.empty(0, np.int64), *(numbers for _, numbers in self.listed)])
        rows, numbers = rows[~unlisted[rows]], numbers[~unlisted[rows]]
        edges = np.concatenate([[0], np.cumsum(np.bincount(rows, minlength=len(unlisted)))]).astype(np.int32)
        in_order = numbers[np.argsort(rows, kind="stable")].astype(np.int16)
        return Scan(self.kept, pa.ListArray.from_arrays(edges, in_order, mask=pa.array(unlisted)), self.failed)


def _within(versions: Integers, allowed: range) -> Flags:
    return (versions >= allowed.start) & (versions < allowed.stop)


def _tested(fields: tuple[Field, ...]) -> set[str]:
    """Name the variables on which the presence of these fields depends."""
    names = {condition.name for field in fields for condition in field.conditions}
    return names.union(*(_tested(field.each) for field in fields if field.each))
