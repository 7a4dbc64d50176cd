"""Remembers what each file held, so that one that has not changed need not be hashed or unpacked again."""

import json
import os
import time
from collections.abc import Callable, Collection, Sequence
from pathlib import Path
from typing import Any

from shuntaudit.ingest.files import LogFile, printable
from shuntaudit.store.transaction import Transaction
from shuntaudit.store.verification import read_cache

FILE = "hashes.cache"
SETTLED_NS = 3 * 10**9
"""A file system's clock can tick as slowly as once in two seconds, so a younger file could change unseen."""


class HashCache:
    """A file is unchanged if its size, inode and both its times are. No program can set the second, its ctime."""

    def __init__(self, change: Transaction, basis: str, paths: Sequence[Path], is_trusted: bool) -> None:
        """`basis` is all else that decides what is found in a file."""
        self._change, self._basis = change, basis
        content = json.loads(read_cache(change.catalog.folder / FILE) or "{}")
        self._stored: dict[str, Any] = content["files"] if content.get("basis") == basis else {}
        self._known = self._stored if is_trusted and os.name == "posix" else {}
        searched = {printable(path.absolute()) for path in paths}
        inside = tuple(name + os.sep for name in searched)
        self._kept = {
            name: entry for name, entry in self._stored.items() if name not in searched and not name.startswith(inside)
        }

    def contents(self, path: Path, done: Collection[str], look: Callable[[Path], list[LogFile]]) -> list[LogFile]:
        """Return a file's sources. It is looked into unless it is unchanged, and none of them needs reading."""
        name, now = printable(path), time.time_ns()
        try:
            status = path.stat()
        except OSError:
            return look(path)
        state = [status.st_size, status.st_ino, status.st_mtime_ns, status.st_ctime_ns]
        then, members = self._known.get(name, (None, ()))
        if then == state and all(sha in done for _, sha, _ in members):
            found = [LogFile(path, size, sha, member, name) for size, sha, member in members]
        else:
            found = look(path)
        if status.st_ctime_ns < now - SETTLED_NS and not any(file.error for file in found):
            self._kept[name] = [state, [[file.size, file.sha256, file.name] for file in found]]
        return found

    def save(self) -> None:
        if self._kept != self._stored:
            self._change.caches[FILE] = json.dumps({"basis": self._basis, "files": self._kept}).encode()
