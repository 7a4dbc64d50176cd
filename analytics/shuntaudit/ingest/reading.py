"""The contract between the readers and the rest of ingest."""

import hmac
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple, Protocol
from zoneinfo import ZoneInfo

import pyarrow as pa

from shuntaudit.ingest.mappings import Mappings

_LETTERS = str.maketrans("0123456789", "ghjkmnpqrs")  # A hash with no digits cannot be taken for a code.


@dataclass(frozen=True)
class Context:
    """What reading a log depends on, besides the log."""

    zone: ZoneInfo
    system_version: str
    pseudonymise_drivers: bool
    key: bytes = field(repr=False)
    parameters: Mapping[str, object] = field(default_factory=dict)
    mappings: Mappings = field(default_factory=Mappings)

    def code(self, text: str) -> str:
        return f"masked-{self._hash('code', text)}"

    def driver(self, text: str) -> str:
        return f"driver-{self._hash('driver', text)}" if self.pseudonymise_drivers else text

    def _hash(self, purpose: str, text: str) -> str:
        return hmac.digest(self.key, f"{purpose}:{text}".encode(), "sha256").hex()[:16].translate(_LETTERS)


@dataclass
class Source:
    """A file, and what reading it has shown."""

    source_id: int
    path: Path
    """A plain file on disk. What came out of an archive lies in the scratch folder, under a name that says nothing."""
    size: int
    """When it was hashed. What the file has gained since is left for the next time."""
    sha256: str
    kind: str = "unreadable"
    format: str | None = None
    """In words, such as the issue of SUBSET-027 or the vendor's tool."""
    columns: list[str] = field(default_factory=list)
    records: int = 0
    rejects: int = 0
    first_us: int | None = None
    last_us: int | None = None
    warnings: list[str] = field(default_factory=list)
    read_with: dict[str, str] = field(default_factory=dict)
    """The network's settings on which its stored rows depend."""
    name: str = ""
    """Where its user finds it: the path, then `!member` and `!sheet`."""
    file: str = ""
    """The path of the file that was given."""
    sheet: str | None = None
    """If it is one, `path` holds its saved cells."""

    @property
    def counts(self) -> str:
        """What its positions count: byte, line, row or record."""
        if self.kind == "recorder_binary":
            return "byte"
        vendor = self.format or ""
        if self.sheet is not None or vendor.startswith("HaslerRail Excel"):
            return "row"
        return "record" if vendor.startswith(("HaslerRail EVA+", "HaslerRail XML")) else "line"


class Reject(NamedTuple):
    position: int | None
    part: str
    """file, bytes or row: nothing of it is stored. payload: the rest of the record is."""
    reason: str
    length: int | None = None
    """Of a range of bytes."""
    readable: str | None = None
    """Of a row: the cells that could be read, as a JSON object."""


@dataclass(frozen=True)
class Chunk:
    """Each piece of input ends as a row or as a reject. Rows may lack any column but position and time."""

    table: str
    rows: pa.Table
    rejects: list[Reject]


class Reader(Protocol):
    def __call__(self, source: Source, context: Context) -> Iterator[Chunk]:
        """Set the source's kind and yield its content. Raise UnreadableError before the first chunk, or never."""
