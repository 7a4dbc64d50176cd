"""Finds the files under the paths given, and knows each by its content."""

import hashlib
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from shuntaudit._errors import ShuntauditError
from shuntaudit.ingest.reading import Reader


@dataclass(frozen=True)
class LogFile:
    """The fields that it shares with a Source mean the same."""

    path: Path
    size: int
    sha256: str
    name: str
    file: str
    error: str | None = None
    """Why it cannot be read. If it could not even be opened, its hash is that of its path."""
    sheet: str | None = None
    reader: Reader | None = None
    """The vendor's, if one has claimed it already."""
    warnings: tuple[str, ...] = ()


def find_files(paths: Iterable[Path], skipped: Iterable[Path]) -> list[Path]:
    """Search folders recursively, but not hidden entries or the `skipped` folders (the store and the network)."""
    seen = {folder.resolve() for folder in skipped}
    files: dict[Path, Path] = {}
    for path in paths:
        if not path.exists():
            raise ShuntauditError(f"{path} does not exist. Name a log file, or a folder of them.")
        for file in _walk(path, seen) if path.is_dir() else [path]:
            files.setdefault(Path(os.path.realpath(file)), file.absolute())
    return list(files.values())


def _walk(folder: Path, seen: set[Path]) -> Iterator[Path]:
    try:
        entries = sorted(entry for entry in folder.iterdir() if not entry.name.startswith("."))
    except OSError:
        yield folder
        return
    for entry in entries:
        if not entry.is_dir():
            yield entry
        elif entry.resolve() not in seen:
            seen.add(entry.resolve())
            yield from _walk(entry, seen)


def identify(path: Path) -> LogFile:
    name = printable(path)
    try:
        if not path.is_file():
            raise OSError(0, "it is not a file that can be read")
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256")
            return LogFile(path, file.tell(), digest.hexdigest(), name, name)
    except OSError as error:
        reason = f"cannot be opened: {error.strerror}. Check it and its permissions"
        return LogFile(path, 0, hashlib.sha256(os.fsencode(path)).hexdigest(), name, name, reason)


def printable(path: Path | str) -> str:
    """A file's name need not be valid text."""
    return os.fsencode(path).decode(errors="backslashreplace")
