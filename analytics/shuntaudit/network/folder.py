"""Reads a network folder, whole and checked."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa

from shuntaudit._errors import ShuntauditError
from shuntaudit.network.checks import check_tables
from shuntaudit.network.problems import Problems
from shuntaudit.network.settings import Settings, read_settings
from shuntaudit.network.tables import TABLES, NetworkTable, Row, read_table, schema
from shuntaudit.tables.code_pages import code_page_of
from shuntaudit.tables.opening import open_tables
from shuntaudit.tables.text import UnreadableError, keyword

_TEXT_SUFFIXES = {".csv", ".tsv", ".txt"}
_TABLE_SUFFIXES = {*_TEXT_SUFFIXES, ".xls", ".xlsx", ".xlsm", ".xlsb", ".ods", ".gz", ".zip"}
_ALL_COLUMNS = {column for columns in TABLES.values() for column in columns}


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
    tables: dict[str, NetworkTable] = {}
    warnings: list[str] = []
    files = [path for path in folder.iterdir() if path.suffix.lower() in _TABLE_SUFFIXES and path.name[0] not in ".~"]
    # A CSV file comes before any other form of its table, and a file of one table before a file of several.
    for path in sorted(files, key=lambda path: (_stem(path) not in TABLES, path.suffix.lower() != ".csv", path)):
        if not _read_file(path, code_page_of(settings.zone), tables, problems, warnings):
            warnings.append(f"{path} was not read. A network's tables are {', '.join(f'{t}.csv' for t in TABLES)}.")
    check_tables(tables, problems)
    problems.raise_any()
    if "tracks" not in tables and "balises" in tables:
        warnings.append(f"{folder} has balises.csv but no tracks.csv, so no unit can be placed.")
    return Network(
        folder, settings, {name: list(table.rows.values()) for name, table in tables.items()}, tuple(warnings)
    )


def _read_file(
    path: Path, code_page: str, tables: dict[str, NetworkTable], problems: Problems, warnings: list[str]
) -> bool:
    """Add the table after which a file is named, or those after which its parts are. Return whether there were any."""
    own, before = _stem(path), len(tables)
    if own in tables or (own not in TABLES and path.suffix.lower() in _TEXT_SUFFIXES):
        return False
    try:
        with open_tables(path, TABLES.get(own) or _ALL_COLUMNS, code_page) as parts:
            if own in TABLES:
                whole = [part for part, table in parts.items() if set(TABLES[own]) <= set(table.columns)]
                if len(whole) > 1:
                    raise UnreadableError(f"has {len(whole)} tables with the columns of {own}. Join them, or keep one")
                part = max(parts, key=lambda part: len(set(TABLES[own]) & set(parts[part].columns)))
                tables[own] = read_table(own, Path(part), parts[part], problems, warnings)
                return True
            for part, table in parts.items():
                if (name := _stem(Path(part.rpartition("!")[2]))) not in TABLES:
                    continue
                if name in tables or 2 * len(set(TABLES[name]) & set(table.columns)) <= len(TABLES[name]):
                    warnings.append(f"{part} was not read: its columns are others, or {name} is given elsewhere.")
                else:
                    tables[name] = read_table(name, Path(part), table, problems, warnings)
    except UnreadableError as error:
        if own in TABLES:
            problems.add(path, error.line, str(error))
            tables[own] = NetworkTable(path, {})
    return len(tables) > before


def _stem(path: Path) -> str:
    while path.suffix.lower() in _TABLE_SUFFIXES:
        path = path.with_suffix("")
    return keyword(path.name)
