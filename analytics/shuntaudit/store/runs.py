"""A run's folder: a Parquet file for each of its tables, run.json and audit.duckdb."""

import json
import shutil
from collections.abc import Iterable, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from typing import Any

from shuntaudit._errors import ShuntauditError
from shuntaudit.store.catalog import FORMAT_VERSION
from shuntaudit.store.database import WORKERS, Connection, literal

_RECORD = "run.json"


def write_run(
    connection: Connection,
    folder: Path,
    tables: Iterable[str],
    definitions: Sequence[str],
    facts: Mapping[str, Any],
    files: Mapping[str, Sequence[Path]],
) -> None:
    """Save a run. `definitions` create its macros and remaining views, so that it reads the same in later releases.

    `files` are those of the tables that are in Parquet already.
    """
    from shuntaudit.store.plain_database import write_database  # A reader needs none of its imports.

    names = list(tables)

    def save(name: str) -> None:
        path = folder / f"{name}.parquet"
        if len(files.get(name, ())) == 1:
            shutil.copyfile(files[name][0], path)
        else:
            with connection.cursor() as cursor:
                cursor.execute(f"COPY {name} TO {literal(path)} (FORMAT parquet)")

    with ThreadPoolExecutor(WORKERS) as pool:  # Most tables are too small for DuckDB to share among its threads.
        list(pool.map(save, names))
    record = {"format_version": FORMAT_VERSION, **facts, "tables": names, "definitions": definitions}
    (folder / _RECORD).write_text(json.dumps(record, indent=1), encoding="utf-8")
    write_database(folder, record)


def read_run(folder: Path) -> dict[str, Any]:
    try:
        return dict(json.loads((folder / _RECORD).read_bytes()))
    except (OSError, ValueError) as error:
        raise ShuntauditError(f"{folder / _RECORD} cannot be read ({error}). Run `shuntaudit audit` again.") from None
