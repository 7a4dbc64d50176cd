"""A read-only look at a store as it was when opened."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import duckdb
import pyarrow as pa

from shuntaudit._errors import ShuntauditError
from shuntaudit.store.catalog import Catalog, read_catalog
from shuntaudit.store.database import attach_logs, connect, fetch
from shuntaudit.store.read_only import confine
from shuntaudit.store.runs import attach_run, read_run

_BATCH_ROWS = 10_000


class Snapshot:
    def __init__(self, folder: Path, catalog: Catalog | None = None) -> None:
        self.folder = folder
        self.catalog = catalog or read_catalog(folder)
        self._run = read_run(self.catalog.run_folder(self.catalog.runs[-1])) if self.catalog.runs else None
        self._connection = connect()
        confine(self._connection, self.catalog)
        try:
            attach_logs(self._connection, self.catalog)
            if self._run:
                attach_run(self._connection, self.catalog.run_folder(self.catalog.runs[-1]), self._run)
        except duckdb.Error as error:
            raise damaged(folder, error) from None

    @property
    def run(self) -> dict[str, Any]:
        """What the newest run recorded about itself."""
        if self._run is None:
            raise ShuntauditError(f"The logs in {self.folder} have not been audited. Run `shuntaudit audit` on it.")
        return self._run

    @property
    def is_behind(self) -> bool:
        """Whether logs were ingested after the newest run."""
        return self._run is None or tuple(self._run["batches"]) != self.catalog.batches

    def fetch(self, sql: str, parameters: object = None) -> pa.Table:
        with self._cursor(sql) as cursor:
            return fetch(cursor, sql, parameters)

    def rows(self, sql: str, parameters: object = None) -> list[dict[str, Any]]:
        return list(self.fetch(sql, parameters).to_pylist())

    @contextmanager
    def stream(self, sql: str, parameters: object = None) -> Iterator[pa.RecordBatchReader]:
        with self._cursor(sql) as cursor:
            yield cursor.sql(sql, params=parameters).to_arrow_reader(_BATCH_ROWS)

    @contextmanager
    def _cursor(self, sql: str) -> Iterator[duckdb.DuckDBPyConnection]:
        """Yield a cursor if the SQL is one SELECT. The settings alone would let COPY overwrite the store's files."""
        try:
            with self._connection.cursor() as cursor:
                if [statement.type for statement in cursor.extract_statements(sql)] != [duckdb.StatementType.SELECT]:
                    raise ShuntauditError("A query must be one SELECT, as it may not write. A PIVOT needs its IN list.")
                yield cursor
        except BrokenPipeError:
            raise
        except (duckdb.Error, pa.ArrowException, OSError, OverflowError) as error:
            remedy = "`SHOW TABLES` lists the views, and `DESCRIBE view` a view's columns."
            if self._run is None:
                remedy = "Until `shuntaudit audit` has run on this store, it has only the logs' views."
            raise ShuntauditError(f"The query failed. {error}\n{remedy}") from None


def damaged(folder: Path, error: duckdb.Error) -> ShuntauditError:
    cause = str(error).splitlines()[0]
    return ShuntauditError(f"The store {folder} cannot be read: {cause}\nRestore it from a backup, or use a new store.")
