"""A user's own query, held to a number of rows and a time, with the schema and examples to start from."""

import io
import json
from dataclasses import dataclass
from datetime import datetime
from typing import Any
from zoneinfo import ZoneInfo

import pyarrow as pa

from shuntaudit._errors import ShuntauditError
from shuntaudit.report.export import write_csv, write_json
from shuntaudit.store.snapshot import Snapshot

ROW_LIMIT, EXPORT_LIMIT, TIME_LIMIT_S = 1000, 100_000, 15
_CELL_LENGTH, _MEMORY_MB = 500, 1000

EXAMPLES = {
    "Findings by rule": """\
SELECT rule_id, verdict, basis, is_waived, count(*) AS findings
FROM findings
GROUP BY ALL ORDER BY findings DESC, rule_id""",
    "The files and places behind each critical finding": """\
SELECT finding_id, path, position, description
FROM findings JOIN evidence USING (finding_id) JOIN sources USING (source_id)
WHERE severity = 'critical' ORDER BY finding_id, evidence.time""",
    "The longest periods in SH": """\
SELECT nid_engine, area, start_time, duration(seconds_between(start_time, end_time)) AS lasted
FROM sh_periods
ORDER BY end_time - start_time DESC LIMIT 20""",
    "Each unit's top speed in SH": """\
SELECT nid_engine, max(speed_kmh) AS speed_kmh, arg_max(time, speed_kmh) AS time
FROM sh_records
GROUP BY ALL ORDER BY speed_kmh DESC""",
    "Findings with their latest review": """\
SELECT finding_id, decision, reviewer, note, summary
FROM findings LEFT JOIN review_states USING (finding_id)
ORDER BY decision, start_time""",
}


@dataclass(frozen=True)
class Answer:
    columns: dict[str, list[Any]]
    """Numbers, and everything else as text."""
    rows: int
    is_cut: bool


def answer(store: Snapshot, sql: str, zone: ZoneInfo, limit: int = ROW_LIMIT, seconds: float = TIME_LIMIT_S) -> Answer:
    first, out = _first_rows(store, sql, limit + 1, seconds), io.StringIO()
    try:
        write_json(first.slice(0, limit).to_reader(), out)
    except (OverflowError, ValueError) as error:
        raise ShuntauditError(f"A value cannot be shown ({error}). Cast it to VARCHAR.") from None
    rows = json.loads(out.getvalue())
    names = rows[0] if rows else first.schema.names
    shown = {
        name: [_shown(row[name], kind, zone) for row in rows]
        for name, kind in zip(names, first.schema.types, strict=False)
    }
    return Answer(shown, len(rows), first.num_rows > limit)


def as_csv(store: Snapshot, sql: str, parameters: object = None) -> bytes:
    """Return all the rows of one of the product's own queries."""
    with store.stream(sql, parameters) as result:
        return _csv(result)


def answer_as_csv(store: Snapshot, sql: str) -> bytes:
    return _csv(_first_rows(store, sql, EXPORT_LIMIT, TIME_LIMIT_S).to_reader())


def views(store: Snapshot) -> dict[str, str | None]:
    """Return what each public view holds."""
    rows = store.rows("SELECT view_name, comment FROM duckdb_views() WHERE NOT internal AND view_name[1] <> '_'")
    return dict(sorted((row["view_name"], row["comment"]) for row in rows))


def columns(store: Snapshot, view: str) -> dict[str, str]:
    """Return the types of the columns of one of `views`."""
    rows = store.rows(f'DESCRIBE "{view}"')
    return {row["column_name"]: row["column_type"].replace("TIMESTAMP WITH TIME ZONE", "TIMESTAMPTZ") for row in rows}


def _first_rows(store: Snapshot, sql: str, limit: int, seconds: float) -> pa.Table:
    # A connection of its own, so that nothing that the query does can reach another visitor's.
    with Snapshot(store.folder, store.catalog, memory_mb=_MEMORY_MB).stream(sql, timeout_s=seconds) as result:
        batches, rows = [], 0
        for batch in result:
            batches.append(batch)
            if (rows := rows + batch.num_rows) >= limit:
                break
        return pa.Table.from_batches(batches, result.schema).slice(0, limit)


def _csv(result: pa.RecordBatchReader) -> bytes:
    out = io.StringIO()
    write_csv(result, out)
    return out.getvalue().encode("utf-8-sig")


def _shown(value: Any, kind: pa.DataType, zone: ZoneInfo) -> Any:
    if pa.types.is_timestamp(kind) and kind.tz and value and value.endswith("Z") and "0002" < value < "9999":
        return datetime.fromisoformat(value).astimezone(zone).isoformat(" ", "milliseconds")
    if isinstance(value, list | dict):
        value = json.dumps(value, ensure_ascii=False)
    return f"{value[:_CELL_LENGTH]}…" if isinstance(value, str) and len(value) > _CELL_LENGTH else value
