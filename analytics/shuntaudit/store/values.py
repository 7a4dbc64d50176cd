"""Turns a query's result into Python values."""

from datetime import UTC, datetime, timedelta
from typing import Any

import pyarrow as pa

BEGINNING, END = datetime.min.replace(tzinfo=UTC), datetime.max.replace(tzinfo=UTC)
"""These stand for DuckDB's infinite times, such as those of a permanent area."""
_INFINITE = {1 - 2**63: BEGINNING, 2**63 - 1: END}
_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


def is_time(kind: pa.DataType) -> bool:
    return bool(pa.types.is_timestamp(kind) and kind.tz and kind.unit == "us")


def values_of(column: pa.Array) -> list[Any]:
    """Arrow's own conversion of a time with a zone imports pandas, and fails on an infinite one."""
    if not is_time(column.type):
        return list(column.to_pylist())
    return [
        None if us is None else _INFINITE.get(us) or _EPOCH + timedelta(microseconds=us)
        for us in column.view(pa.int64()).to_pylist()
    ]


def rows_of(batch: pa.RecordBatch) -> list[dict[str, Any]]:
    names = batch.schema.names
    return [dict(zip(names, row, strict=True)) for row in zip(*map(values_of, batch.columns), strict=True)]
