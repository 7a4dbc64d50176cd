"""Changes a store all at once or not at all."""

import os
import secrets
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from datetime import UTC, datetime
from hashlib import sha256
from pathlib import Path

import duckdb
from filelock import FileLock, Timeout

from shuntaudit._errors import ShuntauditError
from shuntaudit.store.catalog import CATALOG, KEY, Catalog, read_catalog
from shuntaudit.store.leases import remove_unless_held
from shuntaudit.store.verification import seal, with_hash

_LOCK, _SCRATCH = "store.lock", "scratch"
_UNBORN = "unpublished"
"""Marks a store whose first audit has not ended. One that has merely lost its catalog has no mark, and is not swept."""
_KEY_BYTES = 32
_OF_THE_MACHINE = (
    OSError,
    duckdb.IOException,
    duckdb.InvalidInputException,
    duckdb.OutOfMemoryException,
    duckdb.TransactionException,
    duckdb.FatalException,
)


class Transaction:
    """New batches and runs are written in place, but no reader sees them until the catalog names them."""

    def __init__(self, folder: Path) -> None:
        self.is_new = not (folder / CATALOG).exists()
        self.published = self.catalog = Catalog(folder.resolve()) if self.is_new else read_catalog(folder)
        self.scratch = self.catalog.folder / _SCRATCH
        self.caches: dict[str, bytes] = {}
        """Files to put beside the catalog if all goes well. They only save time, so a failure to write is no fault."""
        if self.is_new:
            (folder / _UNBORN).touch()
            _sync(folder)

    def key(self) -> bytes:
        """Return the key for hashing codes and driver ids."""
        path = self.catalog.folder / KEY
        if self.is_new and not path.exists():
            path.touch(0o600)
            path.write_bytes(secrets.token_bytes(_KEY_BYTES))
            _sync(path)
        key = path.read_bytes() if path.is_file() else b""
        if len(key) != _KEY_BYTES or self.catalog.hashes.get(KEY) not in (None, sha256(key).hexdigest()):
            raise ShuntauditError(
                f"{path} is missing, damaged or another store's, so new codes could not be compared with the stored "
                "ones. Restore it from a backup, or ingest all the logs into a new store."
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

    def prune(self, keep: int) -> tuple[str, ...]:
        """Drop all runs but the newest, and return their names. Their files go once no reader has them open."""
        if keep < 1:
            raise ShuntauditError("The newest run cannot be pruned. Keep 1 or more.")
        dropped = self.catalog.runs[:-keep]
        self.catalog = replace(self.catalog, runs=self.catalog.runs[-keep:])
        return dropped

    def publish(self) -> None:
        if self.catalog != self.published:
            self.catalog, lists = seal(self.catalog)
            for folder in (path.parent for path in lists):
                for path in (*folder.rglob("*"), folder, folder.parent):
                    _sync(path)
            self._put(CATALOG, self.catalog.to_json().encode())
        with suppress(OSError):
            for name, content in self.caches.items():
                self._put(name, with_hash(content))

    def _put(self, name: str, content: bytes) -> None:
        draft = _made(self.scratch) / name
        draft.write_bytes(content)
        _sync(draft)
        draft.replace(self.catalog.folder / name)
        _sync(self.catalog.folder)


@contextmanager
def transaction(folder: Path, wait_s: float = 0) -> Iterator[Transaction]:
    """Lock a store, making it if need be. Publish what the block adds, unless it raises."""
    try:
        with _locked(folder, wait_s):
            _sweep(folder)  # What a killed writer left may be what fills the disk.
            try:
                change = Transaction(folder)
                yield change
                change.publish()
            finally:
                _sweep(folder)
    except _OF_THE_MACHINE as error:
        cause = str(error).partition("\n")[0]
        remedy = "Check the permissions and the free space there, and restore any damaged file from a backup."
        if isinstance(error, duckdb.OutOfMemoryException):
            remedy = "Check the free space there, use a machine with more memory, or keep a shorter time in each store."
        raise ShuntauditError(f"The store {folder} was not changed, because of this: {cause}\n{remedy}") from error


@contextmanager
def _locked(folder: Path, wait_s: float) -> Iterator[None]:
    if folder.exists() and not _is_ours(folder):
        raise ShuntauditError(f"{folder} is neither a store nor an empty folder. Give --store a new folder.")
    made = [path for path in (folder, *folder.parents) if not path.exists()]
    lock = FileLock(_made(folder) / _LOCK, timeout=wait_s)
    try:
        lock.acquire()
    except Timeout:
        raise ShuntauditError(
            f"Another audit or ingest is writing to {folder}. Try again when it has ended, or give --wait."
        ) from None
    try:
        yield
    finally:
        with suppress(OSError):
            if not (folder / CATALOG).exists():
                (folder / _LOCK).unlink()  # While it is held, or it could be the next writer's.
                for path in made:
                    path.rmdir()
        lock.release()


def _is_ours(folder: Path) -> bool:
    """Whether a folder is a store, is empty, or holds only what a killed first audit left."""
    if not folder.is_dir():
        return False
    names = {path.name for path in folder.iterdir()} - {"lost+found"}
    return CATALOG in names or names <= {_LOCK} or {_LOCK, _UNBORN} <= names


def _sweep(folder: Path) -> None:
    """Remove what was pruned, and what was never published, by this process or by one that was killed."""
    is_published = (folder / CATALOG).exists()
    kept = set(read_catalog(folder).folders()) if is_published else set()
    shutil.rmtree(folder / _SCRATCH, ignore_errors=True)
    for parent in (folder.resolve() / "logs", folder.resolve() / "runs"):
        for path in set(parent.glob("*Z-*")) - kept:
            remove_unless_held(path)
        with suppress(OSError):
            parent.rmdir()
    if not is_published:
        (folder / KEY).unlink(missing_ok=True)
    (folder / _UNBORN).unlink(missing_ok=True)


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
