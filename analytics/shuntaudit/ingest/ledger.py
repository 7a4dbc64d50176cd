"""The store's list of sources: which files it has, and which of them a later reading has replaced."""

import json
from collections import defaultdict
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from shuntaudit._errors import ShuntauditError
from shuntaudit.ingest.files import LogFile
from shuntaudit.ingest.mappings import Mappings
from shuntaudit.ingest.reading import Source
from shuntaudit.ingest.repeats import shared_records, write_repeats
from shuntaudit.network.settings import Settings
from shuntaudit.store.database import connect
from shuntaudit.store.schema import SOURCES
from shuntaudit.store.transaction import Transaction

_SHOWN = 10
_CHANGED = (
    "was ingested before with other rows for the same time, and both versions now count. "
    "If it is a correction, audit into a new store"
)

Row = dict[str, Any]


class Ledger:
    def __init__(self, change: Transaction, settings: Settings, mappings: Mappings) -> None:
        self._change, self._rows, self._mappings = change, _stored_sources(change), mappings
        self._settings = {"timezone": settings.zone.key, **settings.parameters}
        self.next_id = len(self._rows) + 1
        self.current = {row["sha256"]: row for row in self._rows if not row["is_replaced"]}
        self.stale = {sha for sha, row in self.current.items() if self._changed_settings(row)}
        self.done = {sha for sha, row in self.current.items() if row["records"]} - self.stale

    def refuse_stale(self, given: Collection[str]) -> None:
        """Raise unless every file that depends on a changed setting is among those given, by hash."""
        if rows := [row for sha, row in self.current.items() if sha in self.stale and sha not in given]:
            lines = [f"{row['path']}: {change}" for row in rows[:_SHOWN] for change in self._changed_settings(row)]
            raise ShuntauditError(
                "\n  ".join([f"{len(rows)} of the stored logs depend on a changed setting:", *lines])
                + "\nGive these logs again so that they are read anew, or undo the change in the network's folder."
            )

    def retire_failures(self, found: Sequence[LogFile], sources: list[Source]) -> bool:
        """Take back what failed in a file that now gives records and no longer holds it. Return whether any did."""
        readable = self.done | {source.sha256 for source in sources if source.records}
        mended, present = {file.file for file in found if file.sha256 in readable}, {file.sha256 for file in found}
        gone = [
            row
            for sha, row in self.current.items()
            if not row["records"] and sha not in present and (row.get("file") or row["path"]) in mended
        ]
        for row in gone:
            row["is_replaced"] = True
        return bool(gone)

    def is_news(self, source: Source) -> bool:
        """A file that could not be read is tried each time, but failing again under the same settings is no news."""
        earlier = self.current.get(source.sha256)
        return bool(source.records) or earlier is None or json.loads(earlier["read_with"]) != source.read_with

    def write(self, folder: Path, sources: list[Source]) -> None:
        """Write the whole store's sources and repeats into the batch that holds these new sources."""
        new = list(map(_row, sources))
        for row in new:
            if earlier := self.current.get(row["sha256"]):
                earlier["is_replaced"] = True
        if self._settle_versions(new, self._write(folder, new)):
            self._write(folder, new)

    def _write(self, folder: Path, new: list[Row]) -> dict[tuple[int, int], int]:
        pq.write_table(pa.Table.from_pylist([*self._rows, *new], SOURCES), folder / "sources.parquet")
        # A connection caches the files that it has read, and may not notice that one was written again.
        with connect(self._change.scratch) as connection:
            write_repeats(connection, self._change.catalog, folder)
            return shared_records(connection, folder)

    def _settle_versions(self, new: list[Row], shared: dict[tuple[int, int], int]) -> bool:
        """Let a file that has grown or been mended replace its earlier self, if no record is lost by that.

        A path alone proves nothing, as tonight's export may have last night's name. Return whether any row changed.
        """
        by_path: dict[str, list[Row]] = defaultdict(list)
        for row in self.current.values():
            by_path[row["path"]] += [] if row["is_replaced"] else [row]
        has_changed = False
        for row in new:
            for earlier in by_path[row["path"]] if row["records"] else ():
                has_all = shared.get((earlier["source_id"], row["source_id"]), 0) == earlier["records"]
                if has_all and set(earlier["columns"]) <= set(row["columns"]):
                    has_changed = earlier["is_replaced"] = True
                elif not earlier["records"]:
                    continue
                elif row["first_time"] <= earlier["first_time"] and earlier["last_time"] <= row["last_time"]:
                    has_changed, row["warnings"] = True, list(dict.fromkeys([*row["warnings"], _CHANGED]))
        return has_changed

    def _changed_settings(self, row: Row) -> list[str]:
        read_with = json.loads(row["read_with"])
        of_mappings = self._mappings.change_for(row, read_with.pop("mapping", None))
        return [
            f"read with {name} {value}, and network.yaml now says {self._settings[name]}"
            for name, value in read_with.items()
            if value != self._settings[name]
        ] + ([of_mappings] if of_mappings else [])


def _stored_sources(change: Transaction) -> list[Row]:
    if not change.catalog.batches:
        return []
    path = change.catalog.batch_folder(change.catalog.batches[-1]) / "sources.parquet"
    try:
        return list(pq.ParquetFile(path).read().to_pylist())
    except (OSError, pa.ArrowException):
        raise ShuntauditError(f"{path} is missing or damaged. Restore the store from a backup.") from None


def _row(source: Source) -> Row:
    times = pa.array([source.first_us, source.last_us], SOURCES.field("first_time").type).to_pylist()
    return vars(source) | {
        "path": source.name,
        "counts": source.counts,
        "first_time": times[0],
        "last_time": times[1],
        "read_with": json.dumps(source.read_with),
        "is_replaced": False,
    }
