"""The issues of SUBSET-027, as layouts/records.yaml declares them."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any

import numpy as np

from shuntaudit.etcs import layout, values
from shuntaudit.etcs.layout import Field, Layout
from shuntaudit.etcs.scan import Flags, Integers

VERSION_OF_2X = values.VERSIONS["1.0"]
"""Records of the 2.x issues state no system version, as there was only one."""

NO_EQUIVALENT = 1000
"""Added to the number of a message or driver's action that issue 3.x does not have."""

LONG_HEADER = {"Q_LRBG": 2}

Places = dict[str, tuple[int, int]]


@dataclass(frozen=True, eq=False)
class Issue:
    name: str
    header: tuple[Field, ...]
    bodies: Mapping[int, tuple[Layout, ...]]
    driver: str
    """How DRIVER_ID is written."""
    is_message: Flags
    messages: Integers
    actions: Integers
    """Like `messages`, the 3.x number for each of this issue's."""
    modes: tuple[str | None, ...]
    levels: tuple[str, ...]
    names: Mapping[str, str]
    """Of the SUBSET-026 variables that were renamed."""
    is_read: bool

    @cached_property
    def forms(self) -> tuple[Places, ...]:
        """The first bit and width of each field in the header, and in the long header if there is one."""
        choices: list[dict[str, int]] = [{}, LONG_HEADER] if any(field.conditions for field in self.header) else [{}]
        return tuple(layout.offsets(tuple(f for f in self.header if f.is_present(0, latest))) for latest in choices)

    @cached_property
    def header_bits(self) -> Integers:
        """By form."""
        return np.array([sum(bits for _, bits in form.values()) for form in self.forms])

    @cached_property
    def shortest(self) -> int:
        return -(-int(self.header_bits[0]) // 8)

    @cached_property
    def has_version(self) -> bool:
        return "M_VERSION" in self.forms[0]

    @cached_property
    def length_bits(self) -> int:
        return self.forms[0]["L_MESSAGE"][1]

    @cached_property
    def speed_step_kmh(self) -> int:
        return values.SPEED_STEP_KMH if self.forms[0]["V_TRAIN"][1] < 10 else 1

    @cached_property
    def sizes(self) -> Integers:
        """By form and message number, the size of a record; 0 where it varies or is not known."""
        sizes = np.zeros((len(self.forms), 256), np.int64)
        for number, (body, *_) in self.bodies.items():
            if not (body.carries or body.record_bytes or any(f.conditions or f.each for f in body.fields)):
                sizes[:, number] = -(-(self.header_bits + sum(field.bits for field in body.fields)) // 8)
        return sizes

    def driver_text(self, field: bytes) -> str | None:
        """Return the DRIVER_ID as the driver entered it, unless it is unknown."""
        if self.driver == "text":
            text = field.rstrip(b"\0").decode("latin-1").strip()
            return text if text.strip("?") else None
        if not field.strip(b"\xff"):
            return None
        if self.driver == "number":
            return str(int.from_bytes(field))
        if self.driver == "digits":
            return "".join(str(byte & 15) for byte in field if byte & 15 < 10) or None
        return "".join(chr(byte) for byte in field[-8:] if chr(byte) in "0123456789") or None


@cache
def all_issues() -> tuple[Issue, ...]:
    return tuple(_issue(name, entry) for name, entry in layout.load("records")["issues"].items())


def issue_named(name: str) -> Issue:
    return next(issue for issue in all_issues() if issue.name == name)


def _issue(name: str, entry: dict[str, Any]) -> Issue:
    bodies = layout.parse_layouts(entry["bodies"])
    return Issue(
        name=name,
        header=layout.parse_fields(entry["header"]),
        bodies={body.number: tuple(each for each in bodies if each.number == body.number) for body in bodies},
        driver=entry["driver"],
        is_message=np.isin(np.arange(256), _numbers(entry["messages"])),
        messages=_translation(entry["same_messages"], {}),
        actions=_translation(entry["same_actions"], entry.get("other_actions", {})),
        modes=tuple(entry.get("modes", {}).get(code, mode) for code, mode in enumerate(values.MODES)),
        levels=values.LEVELS[: entry.get("levels")],
        names=entry.get("names", {}),
        is_read=entry.get("is_read", True),
    )


def _numbers(ranges: list[int | str]) -> list[int]:
    ends = [str(each).split("-") for each in ranges]
    return [number for end in ends for number in range(int(end[0]), int(end[-1]) + 1)]


def _translation(same: list[int | str], other: dict[int, int]) -> Integers:
    known = {number: number for number in _numbers(same)} | other
    return np.array([known.get(number, NO_EQUIVALENT + number) for number in range(256)])
