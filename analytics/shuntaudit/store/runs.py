"""A run's folder: a Parquet file for each of its tables, and run.json."""

import json
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from typing import Any

from shuntaudit._errors import ShuntauditError
from shuntaudit.store.database import Connection, literal, parquet

_RECORD = "run.json"


def write_run(
    connection: Connection, folder: Path, tables: Iterable[str], definitions: Sequence[str], facts: Mapping[str, Any]
) -> None:
    """Save a run. `definitions` create its macros and remaining views, so that it reads the same in later releases."""
    names = list(tables)
    for name in names:
        connection.execute(f"COPY {name} TO {literal(folder / f'{name}.parquet')} (FORMAT parquet)")
    record = {**facts, "tables": names, "definitions": definitions}
    (folder / _RECORD).write_text(json.dumps(record, indent=1), encoding="utf-8")


def read_run(folder: Path) -> dict[str, Any]:
    try:
        return dict(json.loads((folder / _RECORD).read_bytes()))
    except (OSError, ValueError) as error:
        raise ShuntauditError(f"{folder / _RECORD} cannot be read ({error}). Run `shuntaudit audit` again.") from None


def attach_run(connection: Connection, folder: Path, record: Mapping[str, Any]) -> None:
    for name in record["tables"]:
        connection.execute(f"CREATE VIEW {name} AS FROM {parquet([folder / f'{name}.parquet'])}")
    for definition in record["definitions"]:
        connection.execute(definition)
