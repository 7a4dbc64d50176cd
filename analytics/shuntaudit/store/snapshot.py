"""A read-only look at a store as it was when opened. Only the reviews stay current."""

import re
import threading
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from shuntaudit._errors import ShuntauditError
from shuntaudit.store import leases
from shuntaudit.store.catalog import Catalog, read_catalog
from shuntaudit.store.database import Connection, connect
from shuntaudit.store.read_only import confine, not_one_select
from shuntaudit.store.review_views import REVIEW_VIEWS, ReviewViews
from shuntaudit.store.runs import read_run
from shuntaudit.store.values import rows_of
from shuntaudit.store.views import Views, words_in

LATEST = "latest"
_BATCH_ROWS = 10_000
_READS_CATALOG = re.compile(r"\b(show|describe\s*;?\s*$|information_schema|(duckdb|sqlite|pg|pragma)_\w+)\b", re.I)


class Snapshot:
    """May be queried from several threads at once."""

    def __init__(
        self, folder: Path, catalog: Catalog | None = None, run: str | None = None, memory_mb: int | None = None
    ) -> None:
        """Open the newest run with all the logs, or a named run (or LATEST) with the logs that it saw."""
        self.folder = folder
        self.catalog = logs = catalog or read_catalog(folder)
        if run == LATEST:
            run = self.catalog.runs[-1] if self.catalog.runs else None
        run = None if run is None else self.catalog.run_named(run)
        self.run_name = run or (self.catalog.runs[-1] if self.catalog.runs else None)
        run_folder = self.catalog.run_folder(self.run_name or "")
        self._run: dict[str, Any] | None = None
        if self.run_name:
            leases.hold(run_folder, self)
            self._run = read_run(run_folder)
        if run:
            logs = replace(logs, batches=tuple(self.run["batches"]))
        self._has_later_logs = self.is_behind and not run
        self._connection = connect()
        if memory_mb:
            self._connection.execute(f"SET memory_limit = '{memory_mb}MB'")
        confine(self._connection, self.catalog)
        self._views = Views(self._connection, logs, run_folder, self._run or {})
        self._reviews = ReviewViews(self.catalog.folder)
        self._created: set[str] = set()
        self._lock = threading.Lock()

    @property
    def run(self) -> dict[str, Any]:
        """What the run recorded about itself."""
        if self._run is None:
            raise ShuntauditError(f"The logs in {self.folder} have not been audited. Run `shuntaudit audit` on it.")
        return self._run

    @property
    def is_behind(self) -> bool:
        """Whether logs were ingested after the run."""
        return self._run is None or tuple(self._run["batches"]) != self.catalog.batches

    def as_audited(self) -> "Snapshot":
        """Return the run with the logs that it saw. A later ingest can replace a source that its evidence cites."""
        return Snapshot(self.folder, self.catalog, self.run_name) if self.run_name and self._has_later_logs else self

    def has(self, name: str) -> bool:
        """Whether there is such a view or macro. A run of an earlier release lacks some."""
        return name in self._views.names or name in REVIEW_VIEWS

    def fetch(self, sql: str, parameters: object = None, timeout_s: float | None = None) -> pa.Table:
        with self.stream(sql, parameters, timeout_s) as result:
            return result.read_all()

    def rows(self, sql: str, parameters: object = None) -> list[dict[str, Any]]:
        return [row for batch in self.fetch(sql, parameters).to_batches() for row in rows_of(batch)]

    @contextmanager
    def stream(
        self, sql: str, parameters: object = None, timeout_s: float | None = None
    ) -> Iterator[pa.RecordBatchReader]:
        with self._lock:
            cursor = self._connection.cursor()
        is_late = threading.Event()
        try:
            with cursor:
                if reason := not_one_select(cursor, sql):
                    raise ShuntauditError(f"Nothing was run, because {reason}. Give one SELECT that only reads.")
                words = words_in(sql)
                self._create(cursor, None if _READS_CATALOG.search(sql) else words)
                with _stopped_after(cursor, timeout_s, is_late):
                    try:
                        result = cursor.sql(sql, params=parameters).to_arrow_reader(_BATCH_ROWS)
                    except duckdb.CatalogException:
                        # The name may have been put together by the query; if not, DuckDB can now suggest one.
                        self._create(cursor, None)
                        result = cursor.sql(sql, params=parameters).to_arrow_reader(_BATCH_ROWS)
                    yield result
        except BrokenPipeError:
            raise
        except (duckdb.Error, pa.ArrowException, OSError, OverflowError) as error:
            if is_late.is_set():
                raise ShuntauditError(f"The query was stopped after {timeout_s:g} s. Ask for less.") from None
            raise ShuntauditError(f"The query failed. {error}\n{self._remedy()}") from None

    def _create(self, cursor: Connection, words: Iterable[str] | None) -> None:
        """Create the views and macros that some words name, or else all."""
        if words is None or not REVIEW_VIEWS.keys().isdisjoint(words):
            self._reviews.attach(cursor)
        with self._lock:
            try:
                for name in self._views.names if words is None else self._views.needed_by(words):
                    if name not in self._created:
                        self._connection.execute(";\n".join(self._views.statements(name)))
                        self._created.add(name)
            except duckdb.Error as error:
                raise damaged(self.folder, error) from None

    def _remedy(self) -> str:
        if self._run is None:
            return "Until `shuntaudit audit` has run on this store, it has only the logs' views."
        remedy = "`SHOW TABLES` lists the views, and `DESCRIBE view` a view's columns."
        if "format_version" not in self._run:
            remedy += " An earlier release made this run, so it lacks some until `shuntaudit audit` runs again."
        return remedy


@contextmanager
def _stopped_after(cursor: Connection, seconds: float | None, is_late: threading.Event) -> Iterator[None]:
    if seconds is None:
        yield
        return
    is_done = threading.Event()

    def watch() -> None:
        # An interrupt that comes between two steps of a query is lost, so it is repeated.
        while not is_done.wait(0.05 if is_late.is_set() else seconds):
            is_late.set()
            cursor.interrupt()

    watcher = threading.Thread(target=watch, daemon=True)
    watcher.start()
    try:
        yield
    finally:
        is_done.set()
        watcher.join()


def damaged(folder: Path, error: duckdb.Error) -> ShuntauditError:
    cause = str(error).splitlines()[0]
    return ShuntauditError(f"The store {folder} cannot be read: {cause}\nRestore it from a backup, or use a new store.")
