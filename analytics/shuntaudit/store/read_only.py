"""Holds a user's SQL to reading the store. It takes both parts: the settings alone let COPY overwrite its files."""

import glob
import re
from functools import cache

import duckdb

from shuntaudit.store.catalog import Catalog
from shuntaudit.store.database import Connection, connect, literal

_READING_NODES = {"SELECT", "SET_OPERATION", "RECURSIVE_CTE", "CTE"}
_READING_FUNCTIONS = re.compile(
    r"(read|parquet|duckdb|pragma|test)_\w+|range|generate_series|unnest|repeat|repeat_row|json_each|json_tree|glob"
    r"|sniff_csv|summary|query_table|pg_timezone_names|icu_calendar_names"
)


def confine(connection: Connection, catalog: Catalog) -> None:
    """Keep a connection to the store's logs and runs, for good. The key lies beside those folders, out of reach."""
    folders = [str(catalog.folder / name) for name in ("logs", "runs")]
    connection.execute("SET allowed_directories = ?", [[*folders, *map(glob.escape, folders)]])
    connection.execute("SET enable_external_access = false; SET lock_configuration = true")


def not_one_select(connection: Connection, sql: str) -> str | None:
    """Say why some SQL is not exactly one SELECT that only reads, as DuckDB's own parser sees it."""
    try:
        if [statement.type for statement in connection.extract_statements(sql)] != [duckdb.StatementType.SELECT]:
            return "the query is not one SELECT (a PIVOT needs its IN list)"
        ((tree,),) = connection.execute(f"SELECT json_serialize_sql({literal(sql)})").fetchall()
    except duckdb.Error as error:
        return f"the query cannot be read: {str(error).splitlines()[0]}"
    # A SELECT can hold a COPY or a DELETE in its WITH clause. Quotes in its own text are escaped, so cannot match.
    nodes = set(re.findall(r'"type":"(\w+)_NODE"', tree))
    if not nodes or nodes - _READING_NODES:
        return "the query is not one SELECT: a part of it would write"
    called = {name.lower() for name in re.findall(r'"function_name":"(\w+)"', tree)}
    if '"type":"TABLE_FUNCTION"' in tree and (barred := called & _barred_functions()):
        return f"the query is not one SELECT: {min(barred)}() can do more than read"
    return None


@cache
def _barred_functions() -> frozenset[str]:
    """Return DuckDB's table functions that are not known only to read. Some run SQL that is given them as text."""
    with connect() as connection:
        names = connection.execute("SELECT function_name FROM duckdb_functions() WHERE function_type = 'table'")
        return frozenset(name for (name,) in names.fetchall() if not _READING_FUNCTIONS.fullmatch(name))
