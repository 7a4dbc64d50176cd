"""Lets a reader keep a run's files from being removed, without ever making a writer wait."""

import os
import shutil
import sys
import weakref
from contextlib import ExitStack, suppress
from pathlib import Path

if sys.platform != "win32":
    import fcntl


def hold(run: Path, reader: object) -> None:
    """Keep a run's folder for as long as `reader` lives, even if the run is pruned. This writes nothing."""
    if sys.platform != "win32":
        with suppress(OSError):
            descriptor = os.open(run, os.O_RDONLY)
            weakref.finalize(reader, os.close, descriptor)
            fcntl.flock(descriptor, fcntl.LOCK_SH | fcntl.LOCK_NB)


def remove_unless_held(folder: Path) -> None:
    """DuckDB's own lock on a database in the folder counts too, so a session without the product is safe as well."""
    with ExitStack() as locks:
        if sys.platform != "win32":
            for path in (folder, *folder.glob("*.duckdb")):
                try:
                    descriptor = os.open(path, os.O_RDONLY if path == folder else os.O_RDWR)
                    locks.callback(os.close, descriptor)
                    (fcntl.flock if path == folder else fcntl.lockf)(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
                except BlockingIOError:
                    return
                except OSError:  # Not every file system has locks.
                    continue
        shutil.rmtree(folder, ignore_errors=True)
