"""A run's folder: a Parquet file for each of its tables, and run.json."""

import json
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from shuntaudit._errors import ShuntauditError
from shuntaudit.store.catalog import FORMAT_VERSION
from shuntaudit.store.database import Connection, Reader, literal, parquet

_RECORD = "run.json"
_SINCE_FORMAT_1 = {
    "findings": "NULL::VARCHAR AS edition, 'INC-' || finding_id[6:] AS incident_id, false AS is_waived, "
    "NULL::VARCHAR AS waiver",
    "rules": "[]::VARCHAR[] AS lacks, false AS rests_on_absence",
}
"""The columns that a run of that format lacks. Each of its findings is an incident of its own."""


def write_run(
    connection: Connection, folder: Path, tables: Iterable[str], definitions: Sequence[str], facts: Mapping[str, Any]
) -> None:
    """Save a run. `definitions` create its macros and remaining views, so that it reads the same in later releases."""
    names = list(tables)
    for name in names:
        connection.execute(f"COPY {name} TO {literal(folder / f'{name}.parquet')} (FORMAT parquet)")
    record = {"format_version": FORMAT_VERSION, **facts, "tables": names, "definitions": definitions}
    (folder / _RECORD).write_text(json.dumps(record, indent=1), encoding="utf-8")


def read_run(folder: Path) -> dict[str, Any]:
    try:
        return dict(json.loads((folder / _RECORD).read_bytes()))
    except (OSError, ValueError) as error:
        raise ShuntauditError(f"{folder / _RECORD} cannot be read ({error}). Run `shuntaudit audit` again.") from None


def table_query(folder: Path, record: Mapping[str, Any], name: str, read: Reader = parquet) -> str:
    added = "" if "format_version" in record else _SINCE_FORMAT_1.get(name, "")
    return f"SELECT *, {added} FROM {read([folder / f'{name}.parquet'])}"
