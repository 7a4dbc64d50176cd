"""Reads the files that a store lacks into a new batch."""

import shutil
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from importlib.metadata import version
from itertools import chain
from pathlib import Path
from typing import Any

import pyarrow.parquet as pq

from shuntaudit._errors import ShuntauditError
from shuntaudit._progress import Progress, silent
from shuntaudit._timing import timed
from shuntaudit.ingest.files import LogFile, find_files
from shuntaudit.ingest.hash_cache import HashCache
from shuntaudit.ingest.ledger import Ledger
from shuntaudit.ingest.lineage import Row
from shuntaudit.ingest.mapping_files import load_mappings
from shuntaudit.ingest.parts import Part, groups, read_part
from shuntaudit.ingest.reading import Context, Source
from shuntaudit.ingest.unpacking import contents
from shuntaudit.ingest.writer import write_blanks
from shuntaudit.network.folder import Network
from shuntaudit.store.catalog import KEY
from shuntaudit.store.database import WORKERS
from shuntaudit.store.steps_back import write_steps_back
from shuntaudit.store.transaction import Transaction

_SHOWN = 10

Spread = Callable[[Callable[[Part], Any], Sequence[Part]], Iterable[Any]]
"""Does as `map` does, on some workers."""


@dataclass(frozen=True)
class Intake:
    """The source_ids of the files that one call was given."""

    new: tuple[int, ...] = ()
    known: tuple[int, ...] = ()
    """Their content was in the store already."""
    copies: int = 0
    """How many further files had the same content as one of those."""
    withdrawn: tuple[Row, ...] = ()
    """The withdrawals that keep further files out."""
    newly_withdrawn: int = 0
    """How many of those files are new, and kept out because they have grown from a withdrawn one."""


def ingest(
    change: Transaction,
    paths: Sequence[Path],
    network: Network,
    progress: Progress = silent,
    rehash: bool = False,
    spread: Spread | None = None,
) -> Intake:
    """Add a batch to the transaction, unless the files hold nothing that the store lacks."""
    settings, mappings, scratch = network.settings, load_mappings(network.folder), change.scratch / "unpacked"
    ledger = Ledger(change, settings, mappings)
    cache = HashCache(change, f"{version('shuntaudit')} {mappings.digest}", paths, is_trusted=not rehash)
    look = partial(contents, scratch=scratch, mappings=mappings, done=ledger.done)
    with ThreadPoolExecutor(WORKERS) as pool:
        given = find_files(paths, [change.catalog.folder, network.folder])
        with timed("hashing and unpacking"):
            found = list(chain.from_iterable(pool.map(lambda path: cache.contents(path, ledger.done, look), given)))
        cache.save()
        files: dict[str, LogFile] = {}
        for file in found:
            files.setdefault(file.sha256, file)
        ledger.refuse_stale(found)
        if not paths:
            return Intake()
        wanted = [file for file in files.values() if file.sha256 not in ledger.done]
        sources = [_source(n, file) for n, file in enumerate(wanted, ledger.next_id)]
        folder, system = change.add_batch(), str(settings.parameters["system_version"])
        change.key()
        change.scratch.mkdir(exist_ok=True)
        context = Context(settings.zone, system, settings.pseudonymise_drivers, b"", settings.parameters, mappings)
        parts = [
            Part(number, group, context, change.catalog.folder / KEY, change.scratch)
            for number, group in enumerate(groups(sources, files))
        ]
        try:
            with timed("reading files"):
                sources = _read(parts, folder, spread or pool.map, progress)
        finally:
            pool.shutdown(cancel_futures=True)
    if not any(source.records for source in sources) and not ledger.done & files.keys():
        raise ShuntauditError(_nothing_read(paths, sources, folder))
    if ledger.is_news(found, sources):
        write_blanks(folder)
        with timed("clocks that step back"):
            write_steps_back(folder)
        with timed("repeats"):
            ledger.write(folder, found, sources)
    else:
        change.drop_batch()
        sources = []
    shutil.rmtree(scratch, ignore_errors=True)
    withdrawn = {sha: entry for sha, entry in ledger.withdrawn.items() if sha in files}
    new = {source.sha256: source.source_id for source in sources if source.sha256 not in withdrawn}
    known = tuple(ledger.current[sha]["source_id"] for sha in files if sha not in new and sha not in withdrawn)
    return Intake(
        tuple(new.values()), known, len(found) - len(files), tuple(withdrawn.values()), len(sources) - len(new)
    )


def _read(parts: Sequence[Part], folder: Path, spread: Spread, progress: Progress) -> list[Source]:
    total, done, sources = sum(source.size for part in parts for source, _ in part.files), 0, []
    if total:
        progress("Reading logs", done, total)
    for written, read in spread(read_part, parts):
        for path in written.iterdir():
            path.rename(folder / path.name)
        sources += read
        progress("Reading logs", done := done + sum(source.size for source in read), total)
    return sorted(sources, key=lambda source: source.source_id)


def _source(source_id: int, file: LogFile) -> Source:
    source = Source(source_id, file.path, file.size, file.sha256, name=file.name, file=file.file, sheet=file.sheet)
    source.warnings += file.warnings
    return source


def _nothing_read(paths: Sequence[Path], sources: list[Source], folder: Path) -> str:
    if not sources:
        return f"Nothing was read: there are no files in {', '.join(map(str, paths))}. Name a folder of logs."
    first: dict[int, Row] = {}
    for part in sorted(folder.glob("rejects-*.parquet")):
        for rows in pq.ParquetFile(part).iter_batches():
            for row in rows.to_pylist():
                first.setdefault(row["source_id"], row)
    lines = []
    for source in sources[:_SHOWN]:
        reject = first.get(source.source_id, {"position": None, "reason": "has a header but no rows"})
        lines.append(f"{place(source.name, source.kind, reject['position'], source.counts)}: {reject['reason']}.")
    more = [f"... and {len(sources) - _SHOWN} more files."] if len(sources) > _SHOWN else []
    return "\n  ".join(["Nothing was read, so nothing was stored or audited:", *lines, *more])


def place(path: str, kind: str, position: int | None, counts: str | None = None) -> str:
    """Name a place in a source as its user would look it up. The first store format does not say what it `counts`."""
    counts = counts or ("byte" if kind == "recorder_binary" else "line")
    return path if position is None else f"{path} {counts} {position}"
