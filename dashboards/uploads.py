"""Audits uploaded logs in the background. They hold codes in clear, so they are kept only while they are read."""

import hashlib
import os
import shutil
import threading
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path, PureWindowsPath
from typing import BinaryIO

from filelock import FileLock, Timeout
from platformdirs import user_cache_path

import shuntaudit


@dataclass
class Audit:
    """One audit, which goes on if its visitor leaves."""

    progress: tuple[str, int, int] = ("Starting", 0, 1)
    summary: shuntaudit.Summary | None = None
    error: str = "The audit failed, and the store was not changed. The dashboard's terminal says why."
    ended: threading.Event = field(default_factory=threading.Event)


def start(store: Path, network: Path, files: Sequence[tuple[str, BinaryIO]]) -> Audit:
    audit = Audit()
    threading.Thread(target=_run, args=(audit, store, network, files), daemon=True).start()
    return audit


def clear_away(store: Path) -> None:
    """Remove what a killed dashboard left."""
    folder = _folder(store)
    if folder.exists():
        try:
            with FileLock(folder.with_suffix(".lock"), timeout=0):
                shutil.rmtree(folder)
        except Timeout:
            pass


def _folder(store: Path) -> Path:
    """Outside the store, which gets shared and backed up. It is fixed, so that a grown log replaces its old self."""
    return user_cache_path("shuntaudit") / f"uploads-{hashlib.sha256(os.fsencode(store.resolve())).hexdigest()[:8]}"


def _run(audit: Audit, store: Path, network: Path, files: Sequence[tuple[str, BinaryIO]]) -> None:
    def advance(stage: str, done: int, total: int) -> None:
        audit.progress = stage, done, total

    folder = _folder(store)
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(folder.with_suffix(".lock"), timeout=0):
            try:
                shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir(0o700)
                paths = [_save(folder, name, content) for name, content in files]
                audit.summary = shuntaudit.audit(paths, network=network, store=store, progress=advance)
            finally:
                shutil.rmtree(folder, ignore_errors=True)
    except Timeout:
        audit.error = "Another visitor's audit is running. Try again when it has ended."
    except shuntaudit.ShuntauditError as error:
        audit.error = str(error).replace(f"{folder}{os.sep}", "")
    except OSError as error:
        audit.error = f"The logs could not be saved in {folder}: {error.strerror}. Check the free space there."
    finally:
        audit.ended.set()


def _save(folder: Path, name: str, content: BinaryIO) -> Path:
    """The name comes from the browser, so only its last part is used. Two files may have the same one."""
    name = PureWindowsPath(name.replace("\0", "")).name.lstrip(".") or "log"
    path, copies = folder / name, 1
    while path.exists():
        copies += 1
        path = folder / f"copy {copies}" / name
    path.parent.mkdir(exist_ok=True)
    content.seek(0)
    with path.open("xb") as file:
        shutil.copyfileobj(content, file)
    return path
