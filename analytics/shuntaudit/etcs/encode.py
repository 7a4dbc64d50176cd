"""Encodes telegrams, radio messages and records."""

from collections import deque
from collections.abc import Mapping, Sequence

from shuntaudit.etcs import layout
from shuntaudit.etcs.issues import Issue
from shuntaudit.etcs.layout import Field
from shuntaudit.etcs.values import END_OF_TELEGRAM, VERSIONS, direction_of

Values = Mapping[str, int | Sequence[int]]
"""Raw values by variable. A list gives a repeated variable its values in wire order.

What is left out is 0, except that Q_DIR is "both" and that lengths are worked out.
"""

_BOTH_DIRECTIONS = 2


def encode_telegram(header: Values, packets: Sequence[Values] = ()) -> bytes:
    """Return a telegram, closed with packet 255. Its system version is 2.0 unless the header has an M_VERSION."""
    header = {"Q_UPDOWN": 1, "M_VERSION": VERSIONS["2.0"], **header}
    version = _first(header["M_VERSION"])
    bits = field_bits(layout.header("balise"), header, version)
    bits += "".join(_packet("to_train", packet, version) for packet in [*packets, {"NID_PACKET": END_OF_TELEGRAM}])
    return padded(bits)


def encode_radio(message: Values, packets: Sequence[Values] = (), version: int = VERSIONS["2.0"]) -> bytes:
    """Return a radio message. `message` holds the header's values and the message's own."""
    number = _first(message["NID_MESSAGE"])
    direction = direction_of(number)
    fields = layout.header(direction) + _layout(f"messages_{direction}", number, version).fields
    tail = "".join(_packet(direction, packet, version) for packet in packets)
    size = len(padded(field_bits(fields, message, version) + tail))
    return padded(field_bits(fields, {**message, "L_MESSAGE": size}, version) + tail)


def encode_record(issue: Issue, header: Values, body: Values | None = None, carried: bytes = b"") -> bytes:
    """Return a juridical record. `carried` is the telegram or radio message that follows the body's own fields."""
    fields = issue.bodies[_first(header["NID_MESSAGE"])][0].fields if body is not None else ()
    tail = field_bits(fields, body or {}, 0) + "".join(f"{byte:08b}" for byte in carried)
    size = len(padded(field_bits(issue.header, header, 0) + tail))
    return padded(field_bits(issue.header, {**header, "L_MESSAGE": size}, 0) + tail)


def _packet(direction: str, values: Values, version: int) -> str:
    packet = _layout(f"packets_{direction}", _first(values["NID_PACKET"]), version)
    front = layout.header(f"packet_{direction}")
    if packet.bare:
        return field_bits(front[:1] + packet.fields, values, version)
    if direction == "to_train":
        values = {"Q_DIR": _BOTH_DIRECTIONS, **values}
    length = len(field_bits(front + packet.fields, values, version))
    return field_bits(front + packet.fields, {**values, "L_PACKET": length}, version)


def field_bits(fields: tuple[Field, ...], values: Values, version: int, is_complete: bool = False) -> str:
    """Return the fields as zeros and ones. If the values are said to be complete, a missing one is a ValueError."""
    waiting = {name: deque([value] if isinstance(value, int) else value) for name, value in values.items()}
    latest: dict[str, int] = {}

    def write(field: Field) -> str:
        if not field.is_present(version, latest):
            return ""
        queue = waiting.get(field.name)
        if is_complete and not queue:
            raise ValueError(f"{field.name} is missing")
        value = latest[field.name] = queue.popleft() if queue else 0
        if not 0 <= value < 1 << field.bits:
            raise ValueError(f"{field.name} {value} does not fit {field.bits} bits")
        repeats = range(value if field.each else 0)
        return f"{value:0{field.bits}b}" + "".join(write(inner) for _ in repeats for inner in field.each)

    bits = "".join(map(write, fields))
    if unused := [name for name, queue in waiting.items() if queue]:
        raise ValueError(f"the layout has no place for {', '.join(unused)}")
    return bits


def _layout(table: str, number: int, version: int) -> layout.Layout:
    found = layout.find(table, number, version)
    if found is None:
        raise ValueError(f"{table} has no layout for number {number}")
    return found


def _first(value: int | Sequence[int]) -> int:
    return value if isinstance(value, int) else value[0]


def padded(bits: str) -> bytes:
    size = -(-len(bits) // 8)
    return int(bits.ljust(size * 8, "0"), 2).to_bytes(size)
