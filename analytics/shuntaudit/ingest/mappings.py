"""What a mapping says, which of them fits a table, and whether a stored log would now be read by another."""

import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from fnmatch import fnmatchcase
from hashlib import sha256
from typing import Any
from zoneinfo import ZoneInfo

from shuntaudit.ingest.log_formats import FORMATS, KNOWN_COLUMNS, LogFormat
from shuntaudit.tables.text import UnreadableError


@dataclass(frozen=True)
class LinePattern:
    pattern: str
    """In RE2's syntax, whose time is linear in the text. It fits a whole line, and has only named groups."""
    groups: tuple[str, ...]
    constants: Mapping[str, str]
    is_skipped: bool


@dataclass(frozen=True)
class LogMapping:
    """The names of foreign columns and values are keywords."""

    name: str
    digest: str
    """Of what it says, without its comments and layout."""
    log_format: LogFormat
    files: str | None = None
    columns: Mapping[str, str] = field(default_factory=dict)
    """The foreign column for each of ours."""
    constants: Mapping[str, str] = field(default_factory=dict)
    drop: tuple[str, ...] = ()
    values: Mapping[str, Mapping[str, str]] = field(default_factory=dict)
    missing: tuple[str, ...] = ()
    factors: Mapping[str, Decimal] = field(default_factory=dict)
    decimal: str | None = None
    encoding: str | None = None
    zone: ZoneInfo | None = None
    time_format: str | None = None
    day_first: bool | None = None
    start_date: date | str | None = None
    """A date, or where to find it: title or name."""
    text: str | None = None
    lines: tuple[LinePattern, ...] = ()

    @property
    def reads_lines(self) -> bool:
        """Whether its files are free text with no header."""
        return bool(self.lines) and not self.text

    @property
    def needs(self) -> set[str]:
        return {*self.columns.values(), *filter(None, [self.text])}

    @property
    def gives(self) -> list[str]:
        of_lines = [name for line in self.lines for name in (*line.groups, *line.constants)]
        return list(dict.fromkeys([*self.columns, *of_lines, *self.constants]))

    def lacks(self, header: Collection[str]) -> list[str]:
        """Return the columns that a table would need for this mapping to fit it."""
        given = {*self.gives, *(name for name in header if name not in self.needs and name not in self.drop)}
        return [*sorted(self.needs - set(header)), *self.log_format.lacks(given)]

    def is_for(self, name: str) -> bool:
        parts = name.lower().replace("!", "/").replace("\\", "/").split("/")
        return self.files is None or any(fnmatchcase(part, self.files.lower()) for part in parts)


@dataclass(frozen=True)
class Mappings:
    each: Sequence[LogMapping] = ()

    @property
    def known_columns(self) -> set[str]:
        return KNOWN_COLUMNS.union(*(mapping.needs for mapping in self.each))

    @property
    def digest(self) -> str:
        return _digest(self.each)

    def for_table(self, name: str, header: Collection[str], own_kind: str | None) -> LogMapping | None:
        """Return the closest mapping that fits. `own_kind` is what the table is taken for without any."""

        def fits(mapping: LogMapping) -> bool:
            # Signaller and Train Order logs share columns, so our own names alone do not make one into the other.
            is_meant = mapping.files or mapping.needs - KNOWN_COLUMNS or own_kind in (None, mapping.log_format.kind)
            return bool(is_meant) and not mapping.reads_lines and mapping.is_for(name) and not mapping.lacks(header)

        return closest([(each, (each.files is not None, len(each.needs))) for each in self.each if fits(each)])

    def for_lines(self, name: str) -> list[LogMapping]:
        return [mapping for mapping in self.each if mapping.reads_lines and mapping.is_for(name)]

    def note(self, name: str, mapping: LogMapping | None, header: Sequence[str], own_kind: str | None) -> str:
        """Return what the store keeps of a choice, so that it can be made again without the file."""
        if mapping is None:
            return ""
        if mapping.reads_lines:
            return json.dumps({"name": mapping.name, "digest": self._rivals(name, mapping.log_format.kind)})
        return json.dumps({"name": mapping.name, "digest": mapping.digest, "header": header, "own_kind": own_kind})

    def change_for(self, source: Mapping[str, Any], note: str | None) -> str | None:
        """Say why a stored source would now be read otherwise. The first store format has no notes."""
        is_table = source["kind"] in (each.kind for each in FORMATS)
        if not source["records"] or (note is None and (source.get("format") or not is_table)):
            return None
        then = json.loads(note) if note else {"digest": None, "header": source["columns"], "own_kind": source["kind"]}
        was = f"read with mapping {then['name']}" if note else "read with no mapping"
        if "header" not in then:
            is_same = then["digest"] == self._rivals(source["path"], source["kind"])
            return None if is_same else f"{was}, and it or another for such lines has changed"
        try:
            now = self.for_table(source["path"], then["header"], then["own_kind"])
        except UnreadableError:
            return f"{was}, and several now fit it"
        if then["digest"] == (now and now.digest):
            return None
        if now is None:
            return f"{was}, which is gone or no longer fits it"
        return f"{was}, which has changed" if now.name == then.get("name") else f"{was}, and {now.name} now fits it"

    def _rivals(self, name: str, kind: str) -> str:
        return _digest([mapping for mapping in self.for_lines(name) if mapping.log_format.kind == kind])


def closest(scored: Sequence[tuple[LogMapping, tuple[int, ...]]]) -> LogMapping | None:
    top = max((score for _, score in scored), default=None)
    best = [mapping for mapping, score in scored if score == top]
    if len({mapping.digest for mapping in best}) > 1:
        names = " and ".join(mapping.name for mapping in best)
        raise UnreadableError(
            f"fits the mappings {names} equally well. Remove one, or say with `files` which is for it"
        )
    return best[0] if best else None


def _digest(mappings: Sequence[LogMapping]) -> str:
    return sha256(" ".join(sorted({mapping.digest for mapping in mappings})).encode()).hexdigest()[:16]
