"""Splits some files into the parts of a batch, and reads one part. Parts share nothing, so any worker can read one."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from copy import deepcopy
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import mkdtemp

from shuntaudit.ingest import log_table, recorder_binary, vendors
from shuntaudit.ingest.files import LogFile
from shuntaudit.ingest.reading import Context, Reader, Reject, Source
from shuntaudit.ingest.writer import Writer
from shuntaudit.tables.archives import head_of
from shuntaudit.tables.text import UnreadableError, looks_like_text

_PART_BYTES = 32 * 2**20


@dataclass(frozen=True)
class Part:
    number: int
    files: Sequence[tuple[Source, LogFile]]
    context: Context
    """Without the key, which is read from `key` so that it never crosses a network."""
    key: Path
    scratch: Path


def groups(sources: Sequence[Source], files: Mapping[str, LogFile]) -> Iterator[list[tuple[Source, LogFile]]]:
    """The largest files come first, so that the workers end together."""
    group: list[tuple[Source, LogFile]] = []
    size = 0
    for source in sorted(sources, key=lambda source: -(source.size // _PART_BYTES)):
        group.append((source, files[source.sha256]))
        if (size := size + source.size) >= _PART_BYTES:
            yield group
            group, size = [], 0
    if group:
        yield group


def read_part(part: Part) -> tuple[Path, list[Source]]:
    """Return the folder of its tables, and what reading showed. Each try has its own, so it may be repeated."""
    folder, context = Path(mkdtemp(dir=part.scratch)), replace(part.context, key=part.key.read_bytes())
    sources = {source.source_id: deepcopy(source) for source, _ in part.files}
    with closing(Writer(folder, part.number, sources, context)) as writer:
        for source, (_, file) in zip(sources.values(), part.files, strict=True):
            try:
                for chunk in _reader_for(file)(source, context):
                    writer.add(source, chunk)
            except UnreadableError as error:
                writer.reject([(source.source_id, Reject(error.line, "file", str(error)))])
            if not source.records and not source.rejects:
                source.warnings.append("has a header but no rows")
            if not source.records and context.mappings.each:
                source.read_with["mapping"] = context.mappings.digest
        writer.finish()
    return folder, list(sources.values())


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
