"""Writes a run's audit.duckdb, with which DuckDB alone reads the store. It holds views and macros, and no rows."""

import re
from collections.abc import Iterable, Iterator, Mapping
from pathlib import Path
from typing import Any

from shuntaudit.network.parameter_types import all_parameters
from shuntaudit.store.catalog import Catalog
from shuntaudit.store.database import connect, literal
from shuntaudit.store.views import Views

FILE = "audit.duckdb"
_OPTIONS = "BLOCK_SIZE 16384, STORAGE_VERSION 'v1.5.0'"

# A view cannot name a file relative to its database, nor look the database's path up in duckdb_databases(). But DuckDB
# names its temporary folder after the file that it was started on, and a view may read that setting.
_IN_STORE = r"""
CREATE MACRO _in_store(paths) AS list_transform(string_split(paths, ' '), lambda path: regexp_replace(coalesce(
    getvariable('shuntaudit_store'),
    CASE WHEN current_setting('temp_directory') LIKE '%audit.duckdb.tmp'
        THEN current_setting('temp_directory')[:-17] || '../..' END,
    error('Say where the store is, with: SET VARIABLE shuntaudit_store = ''its folder''')
), '[*?[]', '[\0]', 'g') || '/' || path)
"""
_IF = "CREATE MACRO _if(condition, one, other) AS CASE WHEN condition THEN one ELSE other END"
"""DuckDB 2 stores if() as a call of a function that DuckDB 1 lacks."""
_PRIVATE = "Private: it may change in any release."
_MACROS = {
    "time_zone": "The network's time zone.",
    "is_stated": "Whether network.yaml states a parameter.",
}


def write_database(folder: Path, run: Mapping[str, Any]) -> None:
    """It has what is public, and of what is private only as much as that reads."""
    store = folder.parents[1]

    def read(paths: Iterable[Path]) -> str:
        inside = " ".join(path.relative_to(store).as_posix() for path in paths)
        return f"read_parquet(_in_store({literal(inside)}), hive_partitioning = false)"

    with connect() as connection:
        views = Views(connection, Catalog(store, tuple(run["batches"])), folder, run, read)
        names = views.needed_by(name for name in views.names if not name.startswith("_"))
        statements = [sql for name in names for sql in _commented(name, list(views.statements(name, False)))]
        connection.execute(f"""
            SET VARIABLE shuntaudit_store = {literal(store)};
            ATTACH {literal(folder / FILE)} AS audit ({_OPTIONS}); USE audit; BEGIN
        """)
        script = ";\n".join([*_commented("_in_store", [_IN_STORE]), *_commented("_if", [_IF]), *statements])
        connection.execute(re.sub(r"('[^']*'|--.*)|\bif\(", lambda found: found[1] or "_if(", script))
        # Unlike closing, these report a full disk.
        connection.execute("COMMIT; CHECKPOINT audit; USE memory; DETACH audit")


def _commented(name: str, statements: list[str]) -> Iterator[str]:
    """Yield the statements that create a thing, and a comment for one that the run has none for."""
    yield from statements
    comment = _PRIVATE if name.startswith("_") else _MACROS.get(name)
    if parameter := all_parameters().get(name):
        comment = f"A parameter. {parameter.means}"
    elif f"{name}_s" in all_parameters():
        comment = f"The parameter {name}_s, as an interval."
    if comment and len(statements) == 1:
        is_view = statements[0].startswith("CREATE VIEW")
        kind = "VIEW" if is_view else "MACRO TABLE" if re.search(r"\) AS TABLE\b", statements[0]) else "MACRO"
        yield f"COMMENT ON {kind} {name} IS {literal(comment)}"
