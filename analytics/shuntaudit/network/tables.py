"""The network's tables: their columns, and how one is read."""

from dataclasses import dataclass
from pathlib import Path
from typing import Any

import pyarrow as pa

from shuntaudit.etcs.values import LEVELS
from shuntaudit.network.problems import Problems
from shuntaudit.tables.cells import BadCell, Column, Parser, number, one_of, unsigned
from shuntaudit.tables.numbers import CellReader
from shuntaudit.tables.table import Table

AREA_KINDS = ("permanent", "temporary", "possession")
_MARKER_KINDS = ("stop_marker", "danger_point", "level_crossing", "level_border", "rbc_border", "system_border")
_LOCATION_KINDS = ("siding", "junction", "crossing", "block", "signalled", "boundary")

parse_level = one_of(
    LEVELS, {f"{prefix}{level}": level for level in LEVELS for prefix in ("L", "level ")} | {"STM": "NTC"}
)

_Type = tuple[Parser, pa.DataType]
_NAME: _Type = (str, pa.string())
_DISTANCE: _Type = (number(-1e8, 1e8), pa.float64())
_DIRECTION: _Type = (one_of(("up", "down")), pa.string())
_STRETCH = {"track": _NAME, "from_m": _DISTANCE, "to_m": _DISTANCE}

TABLES: dict[str, dict[str, _Type]] = {
    "tracks": {"track": _NAME, "start_m": _DISTANCE, "end_m": _DISTANCE},
    "links": {
        "from_track": _NAME,
        "from_m": _DISTANCE,
        "from_direction": _DIRECTION,
        "to_track": _NAME,
        "to_m": _DISTANCE,
        "to_direction": _DIRECTION,
    },
    "balises": {
        "nid_c": (unsigned(10), pa.int16()),
        "nid_bg": (unsigned(14), pa.int16()),
        "track": _NAME,
        "position_m": _DISTANCE,
        "nominal": _DIRECTION,
    },
    "areas": {"area": _NAME, "kind": (one_of(AREA_KINDS), pa.string()), **_STRETCH},
    "routes": {"route": _NAME, **_STRETCH},
    "markers": {
        "marker": _NAME,
        "kind": (one_of(_MARKER_KINDS), pa.string()),
        "track": _NAME,
        "position_m": _DISTANCE,
        "direction": (one_of(("up", "down", "both")), pa.string()),
    },
    "levels": {"level": (parse_level, pa.string()), **_STRETCH},
    "locations": {"location": _NAME, "line": _NAME, "km": _DISTANCE, "kind": (one_of(_LOCATION_KINDS), pa.string())},
}
_MAY_BE_EMPTY = {("markers", "direction")}

Row = dict[str, Any]


@dataclass(frozen=True)
class NetworkTable:
    path: Path
    rows: dict[int, Row]
    """By line."""


def schema(name: str) -> pa.Schema:
    return pa.schema({column: kind for column, (_, kind) in TABLES[name].items()})


def read_table(name: str, path: Path, table: Table, problems: Problems, warnings: list[str]) -> NetworkTable:
    rows: dict[int, Row] = {}
    if missing := [column for column in TABLES[name] if column not in table.columns]:
        reason = f"has no column {', '.join(missing)}. The header must name {','.join(TABLES[name])}"
        problems.add(path, table.header_line, reason)
        return NetworkTable(path, rows)
    kinds = {
        Column(column, parse, (name, column) not in _MAY_BE_EMPTY): kind
        for column, (parse, kind) in TABLES[name].items()
    }
    cells = CellReader(table, kinds)
    for block in table.blocks():
        bad: dict[int, BadCell] = {}
        values = {column.name: cells.convert(block, column, kind, bad) for column, kind in kinds.items()}
        lines = block.lines.tolist()
        for line, reason in (block.broken | {lines[row]: cell.reason() for row, cell in bad.items()}).items():
            problems.add(path, line, reason)
        rows |= {lines[n]: row for n, row in enumerate(pa.table(values).to_pylist()) if n not in bad}
    warnings += (f"{path} {warning}." for warning in [*table.warnings(), *cells.warnings()])
    for row in rows.values():
        if "from_m" in row and "track" in row:
            row["from_m"], row["to_m"] = sorted((row["from_m"], row["to_m"]))
    return NetworkTable(path, rows)
