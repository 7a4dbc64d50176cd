"""The store's list of sources: which files it has, and which of them a later reading has replaced."""

import hashlib
import json
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from shuntaudit._errors import ShuntauditError
from shuntaudit.ingest import repeats
from shuntaudit.ingest.files import LogFile
from shuntaudit.ingest.lineage import WITHDRAWN, Lineage, Row, read_sources
from shuntaudit.ingest.mappings import Mappings
from shuntaudit.ingest.reading import Source
from shuntaudit.network.settings import Settings
from shuntaudit.store.schema import SOURCES
from shuntaudit.store.transaction import Transaction

_SHOWN = 10
_BLOCK_BYTES = 2**20
_CHANGED = (
    "was ingested before with other rows for the same time, and both versions now count. "
    "If it is a correction, withdraw the earlier one: `shuntaudit sources` gives its number"
)


class Ledger:
    def __init__(self, change: Transaction, settings: Settings, mappings: Mappings) -> None:
        self._change, self._mappings, catalog = change, mappings, change.catalog
        self._rows, self._lineage = (
            read_sources(catalog.batch_folder(catalog.batches[-1])) if catalog.batches else ([], Lineage())
        )
        self._settings = {"timezone": settings.zone.key, **settings.parameters}
        self.next_id = len(self._rows) + 1
        self.current = {row["sha256"]: row for row in self._rows if not row["is_replaced"]}
        self.stale = {sha for sha, row in self.current.items() if self._changed_settings(row)}
        self.done = {sha for sha, row in self.current.items() if row["records"]} - self.stale | self.withdrawn.keys()

    @property
    def withdrawn(self) -> dict[str, Row]:
        return self._lineage.withdrawn

    def refuse_stale(self, found: Sequence[LogFile] = ()) -> None:
        """Raise if a source that depends on a changed setting counts, and none of these files could replace it."""
        given = {name for file in found for name in (file.sha256, file.name)}
        stale = [row for sha, row in self.current.items() if sha in self.stale and not row["is_replaced"]]
        if rows := [row for row in stale if not given & {row["sha256"], row["path"]}]:
            lines = [f"{row['path']}: {change}" for row in rows[:_SHOWN] for change in self._changed_settings(row)]
            raise ShuntauditError(
                "\n  ".join([f"{len(rows)} of the stored logs depend on a changed setting:", *lines])
                + "\nGive these logs again so that they are read anew, withdraw them, "
                "or undo the change in the network's folder."
            )

    def is_news(self, found: Sequence[LogFile], sources: list[Source]) -> bool:
        """A file that could not be read is tried each time, but failing again under the same settings is no news."""

        def is_new(source: Source) -> bool:
            earlier = self.current.get(source.sha256)
            return bool(source.records) or earlier is None or json.loads(earlier["read_with"]) != source.read_with

        return bool(self.stale) or any(map(is_new, sources)) or any(self._mended(found, []))

    def write(self, folder: Path, found: Sequence[LogFile], sources: list[Source]) -> None:
        """Write the whole store's sources and repeats into the batch that holds these new sources."""
        new, lineage = list(map(_row, sources)), self._lineage
        latest = {row["sha256"]: row for row in self._rows}
        for row in new:
            if earlier := latest.get(row["sha256"]):
                lineage.replace(earlier, row)
        for earlier, later in self._mended(found, new):
            lineage.replace(earlier, later)
        latest |= {row["sha256"]: row for row in new}
        lineage.sizes |= {latest[file.sha256]["source_id"]: file.size for file in found}
        self._settle_growth(found, sources, new)
        write_sources(self._change, folder, [*self._rows, *new], lineage)
        if self._settle_versions(folder, {file.sha256 for file in found}, new):
            write_sources(self._change, folder, [*self._rows, *new], lineage)
        self.refuse_stale()

    def _mended(self, found: Sequence[LogFile], new: list[Row]) -> Iterator[tuple[Row, Row]]:
        """Pair what failed in a file that no longer holds it with what that file now gives."""
        readable = {row["sha256"]: row for row in (*self.current.values(), *new) if row["records"]}
        mended = {file.file: readable[file.sha256] for file in found if file.sha256 in readable}
        present = {file.sha256 for file in found}
        for sha, row in self.current.items():
            if not row["records"] and sha not in present and (later := mended.get(row.get("file") or row["path"])):
                yield row, later

    def _settle_growth(self, found: Sequence[LogFile], sources: list[Source], new: list[Row]) -> None:
        """Let a file that has grown replace its earlier self, whose last record may have been half written.

        It may have been renamed since, as logs are when they rotate. If its earlier self was withdrawn, so is it.
        """
        present, given = {file.sha256 for file in found}, {file.file for file in found}
        withdrawn, sizes = self.withdrawn, self._lineage.sizes
        alike: dict[object, list[Row]] = defaultdict(list)
        for row in self._rows:
            is_open = row["sha256"] in withdrawn or not (row["is_replaced"] or row["sha256"] in present)
            if is_open and row["records"] and row["source_id"] in sizes:
                alike[row["path"]].append(row)
                file = row.get("file") or row["path"]
                if row["sha256"] not in present and (file in given or not Path(file).exists()):
                    alike[row["kind"], row["first_time"]].append(row)
        for source, row in zip(sources, new, strict=True):
            candidates = {
                earlier["source_id"]: earlier
                for earlier in alike[row["path"]] + alike[row["kind"], row["first_time"]]
                if sizes[earlier["source_id"]] < source.size and max(1, earlier["records"] - 1) <= source.records
            }
            starts = _starts(source.path, {sizes[n] for n in candidates}) if candidates else set()
            selves = [earlier for earlier in candidates.values() if earlier["sha256"] in starts]
            for earlier in selves:
                self._lineage.replace(earlier, row)
            if selves and (entry := withdrawn.get(max(selves, key=lambda each: sizes[each["source_id"]])["sha256"])):
                cause = entry["reason"].partition(" (grown from source ")[0]
                reason = f"{cause} (grown from source {entry['source_id']})"
                self._lineage.record(WITHDRAWN, row, entry["person"], reason)

    def _settle_versions(self, folder: Path, present: set[str], new: list[Row]) -> bool:
        """Let a file that was mended or exported anew replace its earlier self, if no record is lost by that.

        A path alone proves nothing, as tonight's export may have last night's name. Return whether any row changed.
        """
        by_path: dict[str, list[Row]] = defaultdict(list)
        for row in self.current.values():
            by_path[row["path"]] += [] if row["is_replaced"] else [row]
        pairs = [(old, row) for row in new if row["records"] and not row["is_replaced"] for old in by_path[row["path"]]]
        shared = repeats.shared_records(folder, [(old["source_id"], row["source_id"]) for old, row in pairs])
        has_changed = False
        for earlier, row in pairs:
            has_all = shared.get((earlier["source_id"], row["source_id"]), 0) == earlier["records"]
            if has_all and set(earlier["columns"]) <= set(row["columns"]):
                if earlier["sha256"] not in present:  # Or its copy would be read as new the next time.
                    has_changed = True
                    self._lineage.replace(earlier, row)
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


def write_sources(change: Transaction, folder: Path, rows: list[Row], lineage: Lineage) -> None:
    """Settle which sources count, and write them and their repeats into the newest batch."""
    lineage.mark(rows)
    lineage.repeats_method = repeats.METHOD
    lineage.write(folder)
    pq.write_table(pa.Table.from_pylist(rows, SOURCES), folder / "sources.parquet")
    repeats.write_repeats(change, rows)


def _starts(path: Path, lengths: Collection[int]) -> set[str]:
    """Return the hashes of a file's first bytes, for each of these numbers of bytes."""
    digest, found = hashlib.sha256(), set()
    with path.open("rb") as file:
        for length in sorted(lengths):
            while block := file.read(min(_BLOCK_BYTES, length - file.tell())):
                digest.update(block)
            found.add(digest.hexdigest())
    return found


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
