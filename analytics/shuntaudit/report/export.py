"""Writes a query's result as a table, CSV or JSON, a batch at a time."""

import csv
import json
import math
from collections.abc import Iterator
from datetime import UTC, date, datetime, time
from decimal import Decimal
from itertools import islice
from typing import Any, TextIO

import pyarrow as pa

from shuntaudit.report.words import aligned, plain
from shuntaudit.store.values import BEGINNING, END, values_of

TABLE_ROWS = 1000
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")


def write_csv(result: pa.RecordBatchReader, out: TextIO) -> None:
    """Text that a spreadsheet would run as a formula gets an apostrophe in front."""

    def cell(value: Any) -> str:
        return (
            f"'{value}" if isinstance(value, str) and value.lstrip(" \n").startswith(_FORMULA_STARTS) else _text(value)
        )

    writer = csv.writer(_UnixLines(out))
    writer.writerow(map(cell, result.schema.names))
    writer.writerows(map(cell, row) for row in _rows(result))


def write_json(result: pa.RecordBatchReader, out: TextIO) -> None:
    names = [
        name if name not in result.schema.names[:n] else f"{name}_{n}" for n, name in enumerate(result.schema.names)
    ]
    out.write("[")
    for number, row in enumerate(_rows(result)):
        out.write(("," if number else "") + "\n" + json.dumps(dict(zip(names, row, strict=True))))
    out.write("\n]\n")


def write_table(result: pa.RecordBatchReader, out: TextIO) -> None:
    rows = list(islice(_rows(result), TABLE_ROWS + 1))
    numbers = tuple(
        n for n, kind in enumerate(result.schema.types) if pa.types.is_integer(kind) or pa.types.is_floating(kind)
    )
    lines = aligned(
        [[plain(_text(value)) for value in row] for row in [result.schema.names, *rows[:TABLE_ROWS]]], numbers
    )
    if len(rows) > TABLE_ROWS:
        lines.append(f"(The first {TABLE_ROWS:,} rows. --format csv gives all of them.)")
    out.write("\n".join(lines if rows else [*lines, "(No rows.)"]) + "\n")


class _UnixLines:
    """The csv module quotes a carriage return only if its lines end in one, so they are changed afterwards."""

    def __init__(self, out: TextIO) -> None:
        self._out = out

    def write(self, line: str) -> None:
        self._out.write(line.removesuffix("\r\n") + "\n")


def _rows(result: pa.RecordBatchReader) -> Iterator[list[Any]]:
    for batch in result:
        for row in zip(*(values_of(column) for column in batch.columns), strict=True):
            yield [_simple(value) for value in row]


def _simple(value: Any) -> Any:
    """Return a value that JSON can hold."""
    match value:
        case None | str() | bool() | int():
            return value
        case float():
            return value if math.isfinite(value) else str(value)
        case Decimal():
            return int(value) if value == value.to_integral_value() else float(value)
        case datetime() if value in (BEGINNING, END):
            return "infinity" if value == END else "-infinity"
        case datetime():
            digits = "microseconds" if value.microsecond % 1000 else "milliseconds"
            return (value.astimezone(UTC) if value.tzinfo else value).isoformat(timespec=digits).replace("+00:00", "Z")
        case date() | time():
            return value.isoformat()
        case bytes():
            return value.hex().upper()
        case pa.MonthDayNano():
            return f"P{value.months}M{value.days}DT{value.nanoseconds / 1e9}S".replace("P0M", "P")
        case dict():
            return {key: _simple(inner) for key, inner in value.items()}
        case list() | tuple():
            return [_simple(inner) for inner in value]
    return str(value)


def _text(value: Any) -> str:
    return "" if value is None else value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
