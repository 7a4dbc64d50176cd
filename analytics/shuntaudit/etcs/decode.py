"""Decodes one telegram or radio message, field by field."""

from dataclasses import dataclass
from typing import NamedTuple

from shuntaudit.etcs import layout
from shuntaudit.etcs.layout import Field
from shuntaudit.etcs.values import END_OF_TELEGRAM, VERSIONS, direction_of, version_name

READABLE_VERSIONS = range(min(VERSIONS.values()), (max(VERSIONS.values()) | 15) + 1)
"""A higher Y of a known X only adds packets, which can be skipped. Another X may lay out anything differently."""


class DecodeError(ValueError):
    """The bits are too few, or contradict themselves."""

    def __init__(self, bit: int, problem: str) -> None:
        super().__init__(f"at bit {bit}: {problem}")
        self.bit = bit


class UnknownMessageError(DecodeError):
    """A radio message has a number with no layout, so its packets cannot be found."""


class Variable(NamedTuple):
    name: str
    bits: int
    value: int


@dataclass(frozen=True)
class Decoded:
    """The variables in front of the first packet, and those of each packet, in wire order."""

    head: list[Variable]
    packets: list[list[Variable]]

    @property
    def variables(self) -> list[Variable]:
        return [*self.head, *(variable for packet in self.packets for variable in packet)]


class BitReader:
    """Reads fields from bytes. Its bit offsets count from the first bit of those bytes."""

    def __init__(self, data: bytes, version: int = 0) -> None:
        self._number = int.from_bytes(data)
        self.size = len(data) * 8
        self.bit = 0
        self.version = version
        self.latest: dict[str, int] = {}

    @property
    def left(self) -> int:
        return self.size - self.bit

    def narrow(self, bits: int) -> None:
        """Give up all but the next so many bits."""
        self._number >>= self.left - bits
        self.size = self.bit + bits

    def peek(self, name: str, bits: int) -> int:
        if bits > self.left:
            raise DecodeError(self.bit, f"{name} needs {bits} bits, but only {self.left} are left")
        return (self._number >> (self.left - bits)) & ((1 << bits) - 1)

    def read(self, fields: tuple[Field, ...]) -> list[Variable]:
        variables = []
        for field in fields:
            if field.is_present(self.version, self.latest):
                value = self.latest[field.name] = self.peek(field.name, field.bits)
                self.bit += field.bits
                variables.append(Variable(field.name, field.bits, value))
                for _ in range(value if field.each else 0):
                    variables += self.read(field.each)
        return variables


def decode_telegram(data: bytes) -> Decoded:
    """Decode a balise telegram under the system version that it states."""
    return read_telegram(BitReader(data))


def decode_radio(data: bytes, version: int) -> Decoded:
    """Decode a radio message, in either direction, under the M_VERSION of its session."""
    return read_radio(BitReader(data, version))


def read_telegram(reader: BitReader) -> Decoded:
    start = reader.bit
    head = reader.read(layout.header("balise"))
    reader.version = reader.latest["M_VERSION"]
    if reader.version not in READABLE_VERSIONS:
        bit = start + layout.offsets(layout.header("balise"))["M_VERSION"][0]
        raise DecodeError(bit, f"M_VERSION {reader.version} is not a system version from 1.0 to 3.Y")
    packets: list[list[Variable]] = []
    while not packets or packets[-1][0].value != END_OF_TELEGRAM:
        if reader.left < 8:
            raise DecodeError(reader.bit, "the telegram ends without packet 255")
        packets.append(_read_packet(reader, "to_train"))
    return Decoded(head, packets)


def read_radio(reader: BitReader) -> Decoded:
    start, size = reader.bit, reader.left // 8
    number = reader.peek("NID_MESSAGE", 8)
    direction = direction_of(number)
    head = reader.read(layout.header(direction))
    # In a juridical record a message starts mid-byte, and its padding may be cut short by the record's end.
    if (stated := reader.latest["L_MESSAGE"]) not in (size, -(-(reader.size - start) // 8)):
        raise DecodeError(start + 8, f"L_MESSAGE says {stated} bytes, but the message has {size}")
    message = layout.find(f"messages_{direction}", number, reader.version)
    if message is None:
        raise UnknownMessageError(start, f"there is no layout for radio message {number}")
    reader.narrow(min(reader.left, stated * 8 - (reader.bit - start)))
    bit = reader.bit
    try:
        return _read_message(reader, head, message, direction)
    except DecodeError as error:
        if message.or_as is None or reader.version <= message.or_as:
            raise
        reader.bit, reader.version = bit, message.or_as
        try:
            return _read_message(reader, head, message, direction)
        except DecodeError:
            raise error from None


def _read_message(reader: BitReader, head: list[Variable], message: layout.Layout, direction: str) -> Decoded:
    head = head + reader.read(message.fields)
    packets = []
    while reader.left >= 8:
        packets.append(_read_packet(reader, direction))
    return Decoded(head, packets)


def _read_packet(reader: BitReader, direction: str) -> list[Variable]:
    start, available = reader.bit, reader.left
    number = reader.peek("NID_PACKET", 8)
    packet = layout.find(f"packets_{direction}", number, reader.version)
    front = layout.header(f"packet_{direction}")
    if packet and packet.bare:
        return reader.read(front[:1] + packet.fields)
    variables = reader.read(front)
    length = reader.latest["L_PACKET"]
    if length < reader.bit - start:
        raise DecodeError(start, f"packet {number} has L_PACKET {length}, less than its own header")
    if length > available:
        raise DecodeError(start, f"packet {number} has L_PACKET {length}, but only {available} bits are left")
    if packet is None:
        reader.bit = start + length
        return variables
    variables += reader.read(packet.fields)
    if reader.bit - start != length:
        raise DecodeError(
            start,
            f"packet {number} has L_PACKET {length}, but its fields take {reader.bit - start} bits "
            f"under system version {version_name(reader.version)}",
        )
    return variables
