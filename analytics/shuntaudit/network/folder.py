"""Reads a network folder, whole and checked."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa

from shuntaudit._errors import ShuntauditError
from shuntaudit.network.checks import check_tables
from shuntaudit.network.problems import Problems
from shuntaudit.network.settings import Settings, read_settings
from shuntaudit.network.tables import TABLES, Row, read_table, schema

_TABLE_SUFFIXES = {".csv", ".tsv", ".txt", ".xls", ".xlsx", ".gz", ".zip"}


@dataclass(frozen=True)
class Network:
    folder: Path
    settings: Settings
    tables: Mapping[str, list[Row]]
    """Only those that the folder has."""
    warnings: tuple[str, ...]

    def rows(self, table: str) -> list[Row]:
        return self.tables.get(table, [])

    def arrow(self, table: str) -> pa.Table:
        return pa.Table.from_pylist(self.rows(table), schema(table))


def load_network(folder: Path) -> Network:
    """Return the network, or raise an error that names each fault with its file and line."""
    if not (folder / "network.yaml").is_file():
        what = "has no network.yaml" if folder.is_dir() else "is not a folder"
        raise ShuntauditError(f"{folder} {what}. Name the folder that holds the network's network.yaml.")
    problems = Problems()
    settings = read_settings(folder / "network.yaml", problems)
    tables, warnings = {}, []
    for path in sorted(folder.iterdir()):
        name, suffix = path.stem.lower(), path.suffix.lower()
        if name in TABLES and suffix == ".csv" and name not in tables:
            tables[name] = read_table(name, path, problems)
        elif suffix in _TABLE_SUFFIXES and not name.startswith("."):
            warnings.append(f"{path} was not read. A network's tables are {', '.join(f'{t}.csv' for t in TABLES)}.")
    check_tables(tables, problems)
    problems.raise_any()
    if "tracks" not in tables and "balises" in tables:
        warnings.append(f"{folder} has balises.csv but no tracks.csv, so no unit can be placed.")
    return Network(
        folder, settings, {name: list(table.rows.values()) for name, table in tables.items()}, tuple(warnings)
    )
