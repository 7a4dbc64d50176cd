"""In-memory DuckDB connections over a store's Parquet files.

The logs' schemas are imported where they are used, since a query of a run's results needs none of them.
"""

import glob
import os
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache
from pathlib import Path

import duckdb
import pyarrow as pa

from shuntaudit.store.catalog import Catalog

Connection = duckdb.DuckDBPyConnection
Reader = Callable[[Iterable[Path]], str]
"""Gives the table function that reads some files."""
WORKERS = min(os.cpu_count() or 1, 4)
"""Each thread that ingests or sorts holds a few hundred megabytes."""
_MEMORY_LIMIT = "1400MB"

LOG_VIEWS = {
    "sources": "One row for each file that was given, read or not.",
    "rejects": "One row for each file, row, range of bytes or payload that could not be read, with the reason.",
    "repeats": "One row for each record that is left out of its log's view because an earlier file has it too.",
    "recorder": "One row for each juridical record, with its time as recorded.",
    "radio": "One row for each radio message in each log that has it, with the position that it reports.",
    "telegrams": "One row for each balise telegram in a recorder. Its nid_c and nid_bg are the sending group's.",
    "signaller": "One row for each event in a signaller log.",
    "train_orders": "One row for each event in a Train Order log. Codes are keyed hashes.",
}


def connect(scratch: Path | None = None) -> Connection:
    """Return a connection that downloads nothing. With a scratch folder, it spills there to keep memory bounded."""
    config: dict[str, str | bool | int | float | list[str]] = {
        "autoinstall_known_extensions": False,
        "autoload_known_extensions": False,
        "temp_directory": str(scratch or ""),
    }
    if scratch:
        config |= {"memory_limit": _MEMORY_LIMIT, "preserve_insertion_order": False, "threads": WORKERS}
        config["enable_external_file_cache"] = False  # The system caches the files, and this would crowd out tables.
        config["allowed_configs"] = ["memory_limit"]  # So that execute_in_room works once the settings are locked.
    connection = duckdb.connect(config=config)
    connection.execute(
        "SET GLOBAL TimeZone = 'UTC'; SET GLOBAL Calendar = 'gregorian'; SET enable_progress_bar = false;"
        "SET GLOBAL python_enable_replacements = false; SET GLOBAL parquet_metadata_cache = true;"
        "SET GLOBAL asof_loop_join_threshold = 0"
    )
    return connection


def execute_in_room(connection: Connection, sql: str, parameters: object = None) -> None:
    """Run a statement. DuckDB cannot spill all work, so one that outgrows the limit runs again with all the memory."""
    try:
        connection.execute(sql, parameters)
    except duckdb.OutOfMemoryException:
        ((limit,),) = connection.execute("SELECT current_setting('memory_limit')").fetchall()
        connection.execute("RESET memory_limit")
        connection.execute(sql, parameters)
        connection.execute(f"SET memory_limit = {literal(limit)}")


def literal(text: object) -> str:
    """Quote text for a statement that takes no parameters, such as CREATE VIEW."""
    return "'" + str(text).replace("'", "''") + "'"


def parquet(paths: Iterable[Path]) -> str:
    """Return a table function that reads exactly these files, whatever characters their paths hold."""
    files = ", ".join(literal(glob.escape(str(path))) for path in paths)
    return f"read_parquet([{files}], hive_partitioning = false)"


def fetch(connection: Connection, sql: str, parameters: object = None) -> pa.Table:
    return connection.sql(sql, params=parameters).to_arrow_table()


def load(connection: Connection, name: str, table: pa.Table) -> None:
    """Make an Arrow table a table of the connection."""
    connection.from_arrow(table).create(name)


def stored_rows(catalog: Catalog, table: str, read: Reader = parquet) -> str:
    """Return a table expression for every row that was ever stored in a table, repeats included."""
    from shuntaudit.store.schema import ROW_TABLES

    blanks = [catalog.batch_folder(batch) / f"{table}-blank.parquet" for batch in catalog.batches]
    by_columns: dict[tuple[str, ...], list[Path]] = defaultdict(list)
    for blank in blanks:
        if parts := sorted(blank.parent.glob(f"{table}-[0-9]*.parquet")):
            by_columns[_columns(parts[0])] += parts
    # DuckDB guesses a table's size from its first file, so a blank one among the others would spoil every join's plan.
    groups = by_columns or {_columns(blanks[-1]): blanks[-1:]}
    selects = [_up_to_date(read(parts), columns, table, ROW_TABLES[table]) for columns, parts in groups.items()]
    return f"({' UNION ALL BY NAME '.join(selects)})"


def _columns(path: Path) -> tuple[str, ...]:
    try:
        status = path.stat()
        return _read_columns(path, (status.st_ino, status.st_size, status.st_mtime_ns))
    except (OSError, pa.ArrowException) as error:
        raise duckdb.IOException(f"{path} is missing or damaged: {error}") from None


@lru_cache(maxsize=2**15)
def _read_columns(path: Path, _version: object) -> tuple[str, ...]:
    """One audit asks several times, and a store that is audited nightly has thousands of files."""
    import pyarrow.parquet as pq

    return tuple(pq.read_schema(path).names)


def _up_to_date(rows: str, columns: tuple[str, ...], table: str, schema: pa.Schema) -> str:
    """Give rows that an earlier release stored the columns added since. It kept any that a log had in `extra`."""
    from shuntaudit.store.vocabulary import VOCABULARY

    added = []
    for field in schema:
        if field.name not in columns:
            value = "NULL"
            if further := VOCABULARY[table].columns.get(field.name):
                value = f"extra ->> {literal(field.name)}"
                value = f"lower(replace({value}, ' ', '_'))" if further.type == "keyword" else value
            kind = duckdb.from_arrow(pa.schema([field]).empty_table()).types[0]
            added.append(f', TRY_CAST({value} AS {kind}) AS "{field.name}"')
    return f"SELECT *{''.join(added)} FROM {rows}"


class LogViews:
    """The queries of LOG_VIEWS. The newest batch has the sources and repeats of the whole store."""

    def __init__(self, connection: Connection, catalog: Catalog, read: Reader = parquet) -> None:
        self._connection, self._catalog, self._read = connection, catalog, read
        self._newest = catalog.batch_folder(catalog.batches[-1])

    def query(self, name: str) -> str:
        from shuntaudit.store.schema import LOGS

        repeats = self._read([self._newest / "repeats.parquet"])
        if name == "repeats":
            return f"FROM {repeats}"
        if name == "sources":
            return f"SELECT * EXCLUDE (is_replaced) FROM {self._sources()} WHERE NOT is_replaced"
        replaced, has_repeats = self._left_out
        once = f"ANTI JOIN {repeats} USING (source_id, position)" if has_repeats and name in LOGS else ""
        kept = f"WHERE source_id NOT IN ({replaced})" if replaced else ""
        return f"FROM {stored_rows(self._catalog, name, self._read)} {once} {kept}"

    def _sources(self) -> str:
        from shuntaudit.store.schema import SOURCES

        path = self._newest / "sources.parquet"
        return f"({_up_to_date(self._read([path]), _columns(path), 'sources', SOURCES)})"

    @cached_property
    def _left_out(self) -> tuple[str | None, bool]:
        sources, repeats = (parquet([self._newest / f"{name}.parquet"]) for name in ("sources", "repeats"))
        ((replaced, has_repeats),) = self._connection.execute(
            f"SELECT string_agg(source_id::VARCHAR, ', '), EXISTS (FROM {repeats}) FROM {sources} WHERE is_replaced"
        ).fetchall()
        return replaced, has_repeats


def attach_logs(connection: Connection, catalog: Catalog) -> None:
    views = LogViews(connection, catalog)
    for name in LOG_VIEWS:
        connection.execute(f"CREATE VIEW {name} WITH (defer_binding) AS {views.query(name)}")
