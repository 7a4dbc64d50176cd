"""Reads the files that a store lacks into a new batch."""

import shutil
import threading
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from importlib.metadata import version
from itertools import chain
from pathlib import Path

import pyarrow.parquet as pq

from shuntaudit._errors import ShuntauditError
from shuntaudit._progress import Progress, silent
from shuntaudit.ingest import log_table, recorder_binary, vendors
from shuntaudit.ingest.files import LogFile, find_files
from shuntaudit.ingest.hash_cache import HashCache
from shuntaudit.ingest.ledger import Ledger
from shuntaudit.ingest.lineage import Row
from shuntaudit.ingest.mapping_files import load_mappings
from shuntaudit.ingest.reading import Context, Reader, Reject, Source
from shuntaudit.ingest.unpacking import contents
from shuntaudit.ingest.writer import Writer, write_blanks
from shuntaudit.network.folder import Network
from shuntaudit.store.database import WORKERS
from shuntaudit.store.steps_back import write_steps_back
from shuntaudit.store.transaction import Transaction
from shuntaudit.tables.archives import head_of
from shuntaudit.tables.text import UnreadableError, looks_like_text

_TASK_BYTES = 32 * 2**20
_SHOWN = 10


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
    change: Transaction, paths: Sequence[Path], network: Network, progress: Progress = silent, rehash: bool = False
) -> Intake:
    """Add a batch to the transaction, unless the files hold nothing that the store lacks."""
    settings, mappings, scratch = network.settings, load_mappings(network.folder), change.scratch / "unpacked"
    ledger = Ledger(change, settings, mappings)
    cache = HashCache(change, f"{version('shuntaudit')} {mappings.digest}", paths, is_trusted=not rehash)
    look = partial(contents, scratch=scratch, mappings=mappings, done=ledger.done)
    with ThreadPoolExecutor(WORKERS) as pool:
        given = find_files(paths, [change.catalog.folder, network.folder])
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
        context = Context(
            settings.zone, system, settings.pseudonymise_drivers, change.key(), settings.parameters, mappings
        )
        advance = _counter(progress, sum(source.size for source in sources))
        tasks = [
            pool.submit(read_part, folder, part, group, context, files, advance)
            for part, group in enumerate(_groups(sources))
        ]
        try:
            for task in tasks:
                task.result()
        finally:
            pool.shutdown(cancel_futures=True)
    if not any(source.records for source in sources) and not ledger.done & files.keys():
        raise ShuntauditError(_nothing_read(paths, sources, folder))
    if ledger.is_news(found, sources):
        write_blanks(folder)
        write_steps_back(folder)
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


def read_part(
    folder: Path,
    part: int,
    sources: list[Source],
    context: Context,
    files: dict[str, LogFile],
    advance: Callable[[int], None],
) -> None:
    """Read some files into one part of a batch. Parts share nothing, so they can be written at the same time."""
    with closing(Writer(folder, part, {source.source_id: source for source in sources}, context)) as writer:
        for source in sources:
            try:
                for chunk in _reader_for(files[source.sha256])(source, context):
                    writer.add(source, chunk)
            except UnreadableError as error:
                writer.reject([(source.source_id, Reject(error.line, "file", str(error)))])
            if not source.records and not source.rejects:
                source.warnings.append("has a header but no rows")
            if not source.records and context.mappings.each:
                source.read_with["mapping"] = context.mappings.digest
            advance(source.size)
        writer.finish()


def _source(source_id: int, file: LogFile) -> Source:
    source = Source(source_id, file.path, file.size, file.sha256, name=file.name, file=file.file, sheet=file.sheet)
    source.warnings += file.warnings
    return source


def _reader_for(file: LogFile) -> Reader:
    if file.error:
        raise UnreadableError(file.error)
    if file.sheet is not None:
        return log_table.read
    head = head_of(file.path)
    if reader := file.reader or vendors.reader_for(file.path, head):
        return reader
    is_text = looks_like_text(head)
    if recorder_binary.recognises(head):  # Garbage in front of records may look like text.
        return recorder_binary.read
    return log_table.read if is_text else recorder_binary.read


def _groups(sources: list[Source]) -> Iterator[list[Source]]:
    """Split the files into tasks, the largest first so that the workers end together."""
    group: list[Source] = []
    size = 0
    for source in sorted(sources, key=lambda source: -(source.size // _TASK_BYTES)):
        group.append(source)
        if (size := size + source.size) >= _TASK_BYTES:
            yield group
            group, size = [], 0
    if group:
        yield group


def _counter(progress: Progress, total: int) -> Callable[[int], None]:
    lock, done = threading.Lock(), 0

    def advance(size: int) -> None:
        nonlocal done
        with lock:
            done += size
            progress("Reading logs", done, total)

    if total:
        advance(0)
    return advance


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
