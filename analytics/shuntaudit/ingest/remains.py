"""Keeps what could be read of a rejected row, so that an audit can tell whether a finding hangs on its loss."""

import json
from datetime import datetime

import pyarrow as pa
import pyarrow.compute as pc

from shuntaudit.ingest.log_formats import CODE_COLUMNS, WORDS, LogFormat

_LEFT_OUT = ("position", "payload", "remarks", "extra", "driver_id")


def readable_cells(rows: pa.Table, log_format: LogFormat, trusted: pa.Table | None) -> dict[int, str]:
    """Return each row's good cells as a JSON object, by line.

    In a log with codes, `trusted` has the accepted rows nearby. A code may have slipped into any column of a rejected
    row, so a value is kept only if it is a known keyword or one of those rows has it there.
    """
    names = (
        [name for name in rows.column_names if name not in _LEFT_OUT] if log_format.events else ["time", "nid_engine"]
    )
    columns = {}
    for name in names:
        column = rows[name].combine_chunks()
        if trusted is not None and name not in ("time", "until", "stretches", *CODE_COLUMNS):
            words = pa.array(WORDS.get(log_format.table, {}).get(name, ()), column.type)
            allowed = pa.concat_arrays([trusted[name].unique(), words])
            column = pc.if_else(pc.is_in(column, allowed), column, None)
        columns[name] = column
    if "extent" in columns:
        columns["extent"] = pc.if_else(columns["stretches"].is_valid(), columns["extent"], None)
    found = ({name: value for name, value in row.items() if value is not None} for row in pa.table(columns).to_pylist())
    return {
        line: json.dumps(cells, ensure_ascii=False, default=datetime.isoformat)
        for line, cells in zip(rows["position"].to_pylist(), found, strict=True)
    }
