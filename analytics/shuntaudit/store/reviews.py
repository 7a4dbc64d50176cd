"""Decisions on findings, in SQLite beside the runs. Rows are only ever added, and each hashes the one before it."""

import sqlite3
from collections.abc import Iterator, Sequence
from contextlib import closing, contextmanager
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from shuntaudit._errors import ShuntauditError
from shuntaudit.store.catalog import digest, read_catalog
from shuntaudit.tables.times import TIME

DECISIONS = ("confirmed", "dismissed", "follow_up")
FILE = "reviews.sqlite"
HISTORY = pa.schema(
    {
        "review_id": pa.int64(),
        **dict.fromkeys(("finding_id", "rule_id", "decision", "note", "reviewer"), pa.string()),
        "time": TIME,
        **dict.fromkeys(("run", "verdict"), pa.string()),
    }
)
"""`run` is the newest that had the finding when it was reviewed, and `verdict` is the finding's in that run."""

_WAIT_S = 60
_TEXTS = ", ".join(f"{name} TEXT NOT NULL" for name in (*HISTORY.names[1:], "hash"))
_DEFINITIONS = [
    f"CREATE TABLE IF NOT EXISTS reviews (review_id INTEGER PRIMARY KEY, {_TEXTS})",
    *(
        f"CREATE TRIGGER IF NOT EXISTS no_{change} BEFORE {change} ON reviews "
        "BEGIN SELECT RAISE(ABORT, 'reviews are only added to'); END"
        for change in ("update", "delete")
    ),
]

Row = dict[str, Any]


def add_reviews(store: Path, finding_ids: Sequence[str], decision: str, note: str, reviewer: str) -> None:
    """Record one decision on all of these findings, or on none. It neither waits for an audit nor holds one up."""
    if decision not in DECISIONS:
        raise ShuntauditError(f'"{decision}" is not a decision. Use one of {", ".join(DECISIONS)}.')
    if not reviewer.strip():
        raise ShuntauditError("A review needs the reviewer's name. Give it.")
    if not (findings := look_up(store, list(dict.fromkeys(finding_ids)))):
        raise ShuntauditError("No finding was named, so nothing was reviewed. Name at least one.")
    said = {"decision": decision, "note": _storable(note), "reviewer": _storable(reviewer)}
    with _opened(store, "rwc") as connection:
        connection.execute("BEGIN IMMEDIATE")
        for definition in _DEFINITIONS:
            connection.execute(definition)
        newest = connection.execute("SELECT review_id, hash FROM reviews ORDER BY review_id DESC LIMIT 1").fetchone()
        last_id, link = newest or (0, "")
        time = datetime.now(UTC).isoformat(timespec="microseconds")
        for review_id, finding in enumerate(findings, last_id + 1):
            row = finding | said | {"review_id": review_id, "time": time}
            link = _link(link, row)
            values = [*(row[name] for name in HISTORY.names), link]
            connection.execute(f"INSERT INTO reviews VALUES ({', '.join('?' * len(values))})", values)
        connection.execute("COMMIT")


def history(store: Path) -> pa.Table:
    """Return every review, oldest first."""
    try:
        rows = [row | {"time": datetime.fromisoformat(row["time"])} for row in _rows(store)]
        return pa.Table.from_pylist(rows, HISTORY)
    except (ValueError, TypeError, KeyError):
        raise ShuntauditError(f"{store / FILE} is damaged. Restore it from a backup.") from None


def checked_hashes(store: Path) -> list[str]:
    """Return each review's hash, or raise if the file or a review is not as it was written."""
    links = [""]
    for row in _rows(store, check=True):
        if row.get("hash") != _link(links[-1], row):
            raise ShuntauditError(
                f"{store / FILE} has been changed at review {len(links)}, or has lost it. Restore it from a backup."
            )
        links.append(row["hash"])
    return links[1:]


def _link(earlier: str, row: Row) -> str:
    return digest([earlier, *(row.get(name) for name in HISTORY.names)])


def _storable(text: str) -> str:
    """An argument of a command need not be valid text."""
    return text.strip().encode(errors="backslashreplace").decode()


def look_up(store: Path, finding_ids: list[str]) -> list[Row]:
    """Return these findings, or raise. A reviewer may have an older run open, or come back to one that is pruned."""
    catalog, wanted = read_catalog(store), set(finding_ids)
    found: dict[str, Row] = {}
    for run in reversed(catalog.runs):
        if wanted <= found.keys():
            break
        path = catalog.run_folder(run) / "findings.parquet"
        try:
            rows = pq.ParquetFile(path).read(["finding_id", "rule_id", "verdict"]).to_pylist()
        except (OSError, pa.ArrowException):
            if run in read_catalog(store).runs:
                raise ShuntauditError(f"{path} is missing or damaged. Restore the store from a backup.") from None
        else:
            found = {row["finding_id"]: row | {"run": run} for row in rows if row["finding_id"] in wanted} | found
    if not wanted <= found.keys():
        found = {row["finding_id"]: row for row in _rows(store)} | found
    if unknown := [finding_id for finding_id in finding_ids if finding_id not in found]:
        raise ShuntauditError(
            f'There is no finding "{unknown[0]}" in {store}, so nothing was reviewed. `shuntaudit findings` lists them.'
        )
    return [found[finding_id] for finding_id in finding_ids]


def _rows(store: Path, check: bool = False) -> list[Row]:
    if not (store / FILE).exists():
        return []
    # Not "ro", which could not roll back what a killed reviewer left. A write-protected file opens all the same.
    with _opened(store, "rw") as connection:
        if check and (fault := connection.execute("PRAGMA integrity_check").fetchone()[0]) != "ok":
            raise sqlite3.DatabaseError(" ".join(fault.split()))
        if not connection.execute("SELECT 1 FROM sqlite_master").fetchall():
            return []
        connection.row_factory = sqlite3.Row
        return list(map(dict, connection.execute("SELECT * FROM reviews ORDER BY review_id")))


@contextmanager
def _opened(store: Path, mode: str) -> Iterator[sqlite3.Connection]:
    address = f"{(store / FILE).absolute().as_uri()}?mode={mode}"
    try:
        with closing(sqlite3.connect(address, _WAIT_S, isolation_level=None, uri=True)) as connection:
            yield connection
    except (sqlite3.Error, UnicodeDecodeError) as error:
        raise ShuntauditError(
            f"{store / FILE} cannot be used: {error}. Nothing was changed. Check the permissions and the free space "
            "there, or restore the file from a backup."
        ) from None
