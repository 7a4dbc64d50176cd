"""Changes a store all at once or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path

from filelock import FileLock, Timeout

from shuntaudit._errors import ShuntauditError
from shuntaudit.store.catalog import CATALOG, Catalog, read_catalog

_KEY, _LOCK, _SCRATCH = "key", "store.lock", "scratch"
_UNBORN = "unpublished"
"""Marks a store whose first audit has not ended. One that has merely lost its catalog has no mark, and is not swept."""
_KEY_BYTES = 32


class Transaction:
    """New batches and runs are written in place, but no reader sees them until the catalog names them."""

    def __init__(self, folder: Path) -> None:
        self.is_new = not (folder / CATALOG).exists()
        self.published = self.catalog = Catalog(folder.resolve()) if self.is_new else read_catalog(folder)
        self.scratch = self.catalog.folder / _SCRATCH
        if self.is_new:
            (folder / _UNBORN).touch()

    def key(self) -> bytes:
        """Return the key for hashing codes and driver ids."""
        path = self.catalog.folder / _KEY
        if self.is_new:
            path.unlink(missing_ok=True)
            path.touch(0o600)
            path.write_bytes(secrets.token_bytes(_KEY_BYTES))
            _sync(path)
        if not path.is_file() or len(key := path.read_bytes()) != _KEY_BYTES:
            raise ShuntauditError(
                f"{path} is missing or damaged, so new codes could not be compared with the stored ones. "
                "Restore it from a backup, or ingest all the logs into a new store."
            )
        return key

    def add_batch(self) -> Path:
        self.catalog = replace(self.catalog, batches=(*self.catalog.batches, _new_name()))
        return _made(self.catalog.batch_folder(self.catalog.batches[-1]))

    def drop_batch(self) -> None:
        self.catalog = replace(self.catalog, batches=self.catalog.batches[:-1])

    def add_run(self) -> Path:
        self.catalog = replace(self.catalog, runs=(*self.catalog.runs, _new_name()))
        return _made(self.catalog.run_folder(self.catalog.runs[-1]))

    def publish(self) -> None:
        added = _folders(self.catalog) - _folders(self.published)
        if not added:
            return
        for folder in added:
            for path in (*folder.iterdir(), folder, folder.parent):
                _sync(path)
        draft = _made(self.scratch) / CATALOG
        draft.write_text(self.catalog.to_json(), encoding="utf-8")
        _sync(draft)
        draft.replace(self.catalog.folder / CATALOG)
        _sync(self.catalog.folder)


@contextmanager
def transaction(folder: Path) -> Iterator[Transaction]:
    """Lock a store, making it if need be. Publish what the block adds, unless it raises."""
    if folder.exists() and not _is_ours(folder):
        raise ShuntauditError(f"{folder} is neither a store nor an empty folder. Give --store a new folder.")
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    lock = FileLock(_made(folder) / _LOCK, timeout=0)
    try:
        lock.acquire()
    except Timeout:
        raise ShuntauditError(f"Another audit or ingest is writing to {folder}. Try again when it has ended.") from None
    try:
        change = Transaction(folder)
        try:
            yield change
            change.publish()
        finally:
            _sweep(folder)
    finally:
        lock.release()
        if not (folder / CATALOG).exists():
            (folder / _LOCK).unlink(missing_ok=True)
            with suppress(OSError):
                for path in made:
                    path.rmdir()


def _is_ours(folder: Path) -> bool:
    """Whether a folder is a store, is empty, or holds only what a killed first audit left."""
    if not folder.is_dir():
        return False
    names = {path.name for path in folder.iterdir()}
    return CATALOG in names or names <= {_LOCK} or {_LOCK, _UNBORN} <= names


def _sweep(folder: Path) -> None:
    """Remove what was never published, by this process or by one that was killed."""
    shutil.rmtree(folder / _SCRATCH, ignore_errors=True)
    is_published = (folder / CATALOG).exists()
    kept = _folders(read_catalog(folder)) if is_published else set()
    for parent in (folder.resolve() / "logs", folder.resolve() / "runs"):
        for path in set(parent.glob("*Z-*")) - kept:
            shutil.rmtree(path, ignore_errors=True)
        with suppress(OSError):
            parent.rmdir()
    if not is_published:
        (folder / _KEY).unlink(missing_ok=True)
    (folder / _UNBORN).unlink(missing_ok=True)


def _folders(catalog: Catalog) -> set[Path]:
    return {*map(catalog.batch_folder, catalog.batches), *map(catalog.run_folder, catalog.runs)}


def _new_name() -> str:
    return f"{datetime.now(UTC):%Y%m%dT%H%M%SZ}-{secrets.token_hex(3)}"


def _made(folder: Path) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    return folder


def _sync(path: Path) -> None:
    if os.name == "posix":
        descriptor = os.open(path, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
