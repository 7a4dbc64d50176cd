"""Readers of the exports that recorder vendors' tools write."""

from pathlib import Path

from shuntaudit.ingest.reading import Reader


def reader_for(path: Path, head: bytes) -> Reader | None:
    """Return the reader for a file that starts with `head`, if it is a vendor's export."""
    return None
