"""Puts a telegram or radio message together again from the fields that an export lists."""

from collections import defaultdict
from collections.abc import Callable, Sequence

from shuntaudit.etcs import layout
from shuntaudit.etcs.encode import field_bits, padded
from shuntaudit.etcs.layout import Field
from shuntaudit.etcs.values import END_OF_TELEGRAM, NID_BG_BITS, direction_of

Listed = Sequence[tuple[str, int | str]]
"""Fields in wire order. A value is text where it was not understood."""

_SPELLINGS = {"NITER": "N_ITER", "Q_LINKACC": "Q_LOCACC"}
_SPLIT_GROUPS = ("NID_LRBG", "NID_PRVLRBG")


def rebuild(listed: Listed, version: int | None, note: Callable[[str], None]) -> tuple[bytes | None, bool]:
    """Return a radio message under a version, or with none a telegram, and whether it is whole.

    No value is made up. If any is missing, the result is the header alone, which the rules know as unread.
    """
    head, *packets = _parts(listed)
    try:
        if version is not None:
            head.pop("NID_C", None), head.pop("NID_RBC", None)
            return _radio(head, packets, version, note), True
        bits = _bits(layout.header("balise"), head, 0)
        if not packets or packets[-1]["NID_PACKET"] != [END_OF_TELEGRAM]:
            packets.append({"NID_PACKET": [END_OF_TELEGRAM]})
        body, _ = _packets("to_train", packets, _first(head, "M_VERSION"), note)
        return padded(bits + body), True
    except ValueError as error:
        note(f"a {'telegram' if version is None else 'radio message'} in which {error}")
    try:
        fields = layout.header("balise" if version is None else direction_of(_first(head, "NID_MESSAGE")))
        return padded(_bits(fields, {field.name: head.get(field.name, [])[:1] for field in fields}, 0)), False
    except ValueError:
        return None, False


Part = dict[str, list[int | str]]


def _parts(listed: Listed) -> list[Part]:
    """Split the fields into the head and the packets, and join the halves of a balise group's identity."""
    parts: list[Part] = [defaultdict(list)]
    for name, value in listed:
        if name == "NID_PACKET":
            parts.append(defaultdict(list))
        parts[-1][_SPELLINGS.get(name, name)].append(value)
    for part in parts:
        for name in _SPLIT_GROUPS:
            for country, group in zip(part.pop(f"{name}1", ()), part.pop(f"{name}2", ()), strict=False):
                fits = isinstance(country, int) and isinstance(group, int) and not group >> NID_BG_BITS
                part[name].append(int(country) << NID_BG_BITS | int(group) if fits else "")
    return [dict(part) for part in parts]


def _radio(head: Part, packets: list[Part], version: int, note: Callable[[str], None]) -> bytes:
    number = _first(head, "NID_MESSAGE")
    direction = direction_of(number)
    if (message := layout.find(f"messages_{direction}", number, version)) is None:
        raise ValueError(f"NID_MESSAGE {number} has no layout")
    fields = layout.header(direction) + message.fields
    body, left_out = _packets(direction, packets, version, note)
    size = len(_bits(fields, head, version) + body)
    if -(-(size + left_out) // 8) != _first(head, "L_MESSAGE"):
        raise ValueError(f"the fields of message {number} do not add up to L_MESSAGE")
    return padded(_bits(fields, head | {"L_MESSAGE": [-(-size // 8)]}, version) + body)


def _packets(direction: str, packets: list[Part], version: int, note: Callable[[str], None]) -> tuple[str, int]:
    """Return the packets' bits, and the length of those with no layout, which no rule could read."""
    front, bits, left_out = layout.header(f"packet_{direction}"), "", 0
    for values in packets:
        number = _first(values, "NID_PACKET")
        if (packet := layout.find(f"packets_{direction}", number, version)) is None:
            note(f"packet {number}, which was left out")
            left_out += _first(values, "L_PACKET")
            continue
        own = _bits((front[:1] if packet.bare else front) + packet.fields, values, version)
        if not packet.bare and len(own) != _first(values, "L_PACKET"):
            raise ValueError(f"the fields of packet {number} do not add up to L_PACKET")
        bits += own
    return bits, left_out


def _bits(fields: tuple[Field, ...], part: Part, version: int) -> str:
    numbers = {name: [value for value in values if isinstance(value, int)] for name, values in part.items()}
    if unread := [name for name in part if len(numbers[name]) < len(part[name])]:
        raise ValueError(f"{unread[0]} is not a number")
    return field_bits(fields, numbers, version, is_complete=True)


def _first(part: Part, name: str) -> int:
    value = (part.get(name) or [""])[0]
    if isinstance(value, str):
        raise ValueError(f"{name} is missing")
    return value
