"""Holds a user's SQL to reading the store. It takes both parts: the settings alone let COPY overwrite its files."""

import glob

import duckdb

from shuntaudit.store.catalog import Catalog
from shuntaudit.store.database import Connection


def confine(connection: Connection, catalog: Catalog) -> None:
    """Keep a connection to the store's logs and runs, for good. The key lies beside those folders, out of reach."""
    folders = [str(catalog.folder / name) for name in ("logs", "runs")]
    connection.execute("SET allowed_directories = ?", [[*folders, *map(glob.escape, folders)]])
    connection.execute("SET enable_external_access = false; SET lock_configuration = true")


def not_one_select(connection: Connection, sql: str) -> str | None:
    """Say why some SQL is not exactly one SELECT, as DuckDB's own parser sees it."""
    try:
        kinds = [statement.type for statement in connection.extract_statements(sql)]
    except duckdb.Error as error:
        return f"the query cannot be read: {str(error).splitlines()[0]}"
    return None if kinds == [duckdb.StatementType.SELECT] else "the query is not one SELECT (a PIVOT needs its IN list)"
