"""Loads the bit layouts of the layouts folder."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files
from typing import Any

import yaml

from shuntaudit.etcs.values import version_code

_KEYWORDS = {"when", "unless", "since", "before", "each"}
ANY_VERSION = range(128)


@dataclass(frozen=True)
class Condition:
    """The latest value of a variable is (or is not) one of some values."""

    name: str
    values: tuple[int, ...]
    is_among: bool


@dataclass(frozen=True)
class Field:
    """One variable on the wire, with the fields that repeat under it."""

    name: str
    bits: int
    conditions: tuple[Condition, ...]
    versions: range
    each: tuple["Field", ...]

    def is_present(self, version: int, latest: Mapping[str, int]) -> bool:
        return version in self.versions and all(
            (latest.get(condition.name) in condition.values) == condition.is_among for condition in self.conditions
        )


@dataclass(frozen=True)
class Layout:
    """The fields of one packet, radio message or record body."""

    number: int
    name: str
    fields: tuple[Field, ...]
    versions: range
    bare: bool
    carries: str | None
    record_bytes: int | None
    or_as: int | None


@cache
def header(name: str) -> tuple[Field, ...]:
    """Return a header: balise, to_train, from_train, packet_to_train, packet_from_train, or record for issue 3.x."""
    return parse_fields(load("records")["issues"]["3.x"]["header"] if name == "record" else load("headers")[name])


@cache
def layouts(table: str) -> tuple[Layout, ...]:
    """Return the layouts of a file such as packets_to_train."""
    return parse_layouts(load(table))


def parse_layouts(entries: list[Any]) -> tuple[Layout, ...]:
    return tuple(
        Layout(
            number=entry["number"],
            name=entry["name"],
            fields=parse_fields(entry.get("fields", [])),
            versions=_versions(entry),
            bare=entry.get("bare", False),
            carries=entry.get("carries"),
            record_bytes=entry.get("record_bytes"),
            or_as=version_code(entry["or_as"]) if "or_as" in entry else None,
        )
        for entry in _flat(entries)
    )


@cache
def find(table: str, number: int, version: int) -> Layout | None:
    """Return the layout of a packet or message under a system version, if there is one."""
    return next((found for found in layouts(table) if found.number == number and version in found.versions), None)


def offsets(fields: tuple[Field, ...]) -> dict[str, tuple[int, int]]:
    """Return the first bit and the width of each field of a header."""
    places, bit = {}, 0
    for field in fields:
        places[field.name] = (bit, field.bits)
        bit += field.bits
    return places


@cache
def load(name: str) -> Any:
    text = (files("shuntaudit.etcs") / "layouts" / f"{name}.yaml").read_text(encoding="utf-8")
    return yaml.load(text, getattr(yaml, "CSafeLoader", yaml.SafeLoader))


def parse_fields(entries: list[Any]) -> tuple[Field, ...]:
    fields = []
    for entry in _flat(entries):
        (name,) = entry.keys() - _KEYWORDS
        conditions = tuple(
            Condition(variable, tuple(values), is_among=keyword == "when")
            for keyword in ("when", "unless")
            for variable, values in entry.get(keyword, {}).items()
        )
        fields.append(Field(name, entry[name], conditions, _versions(entry), parse_fields(entry.get("each", []))))
    return tuple(fields)


def _flat(entries: list[Any]) -> Iterator[dict[str, Any]]:
    for entry in entries:
        yield from _flat(entry) if isinstance(entry, list) else [entry]


def _versions(entry: dict[str, Any]) -> range:
    return range(
        version_code(entry["since"]) if "since" in entry else ANY_VERSION.start,
        version_code(entry["before"]) if "before" in entry else ANY_VERSION.stop,
    )
