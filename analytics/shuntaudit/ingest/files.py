"""Finds the files under the paths given, and knows each by its content."""

import hashlib
import os
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path

from shuntaudit._errors import ShuntauditError


@dataclass(frozen=True)
class LogFile:
    path: Path
    size: int
    sha256: str
    error: str | None = None
    """Why it could not be opened. Its hash is then that of its path."""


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
    try:
        if not path.is_file():
            raise OSError(0, "it is not a file that can be read")
        with path.open("rb") as file:
            digest = hashlib.file_digest(file, "sha256")
            return LogFile(path, file.tell(), digest.hexdigest())
    except OSError as error:
        reason = f"cannot be opened: {error.strerror}. Check it and its permissions"
        return LogFile(path, 0, hashlib.sha256(os.fsencode(path)).hexdigest(), reason)


def printable(path: Path) -> str:
    """A file's name need not be valid text."""
    return os.fsencode(path).decode(errors="backslashreplace")
