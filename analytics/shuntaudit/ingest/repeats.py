"""Finds the records that overlapping downloads and exports share."""

from pathlib import Path

from shuntaudit.store.catalog import Catalog
from shuntaudit.store.database import Connection, literal, parquet, stored_rows
from shuntaudit.store.schema import LOGS


def _content(table: str, *left_out: str) -> str:
    return ", ".join(
        f'"{name}"' for name in LOGS[table].names if name not in ("source_id", "position", "extra", *left_out)
    )


# A vendor's export can lack a record's driver, its train data and the tail of its payload.
_RECORD = (
    _content("recorder", "payload", "driver_id", "train_length_m", "brake_percentage")
    + ", CASE WHEN nid_message IN (6, 9, 10) THEN payload[:7] END"
)
_FROM_BINARY = "(source_id IN (SELECT source_id FROM {sources} WHERE kind = 'recorder_binary'), payload IS NOT NULL)"


# For each log: its rows, what a file is a series of, what makes two rows the same, and which of the two says more.
_LOGS = {
    "recorder": ("true", "nid_engine", _RECORD, _FROM_BINARY),
    "radio": ("log = 'rbc'", "nid_engine", "nid_message, t_train", "payload IS NOT NULL"),
    "signaller": ("true", "0", _content("signaller"), "true"),
    "train_orders": ("true", "0", _content("train_orders"), "true"),
}

# Identical rows within one file all count, so the nth copy in one file repeats only the nth copy in another.
_REPEATS = """
WITH logged AS NOT MATERIALIZED (
    SELECT source_id, position, time, {series} AS series, hash({content}) AS content, {is_richer} AS is_richer
    FROM {rows} WHERE {condition}
), spans AS (
    SELECT source_id, series, min(time) AS first_time, max(time) AS last_time FROM logged GROUP BY ALL
), neighbours AS (
    SELECT spans.*, row_number() OVER in_order AS file_order,
           max(spans.last_time) OVER (in_order ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS earlier_end,
           lead(spans.first_time) OVER in_order AS later_start
    FROM spans JOIN {sources} AS sources USING (source_id) WHERE NOT is_replaced
    WINDOW in_order AS (PARTITION BY series ORDER BY spans.first_time, spans.last_time DESC, sha256)
), shared AS (
    SELECT logged.*, file_order,
           row_number() OVER (PARTITION BY source_id, series, time, content ORDER BY position) AS copy
    FROM logged JOIN (FROM neighbours WHERE earlier_end >= first_time OR later_start <= last_time)
    USING (source_id, series)
    WHERE time <= earlier_end OR time >= later_start
)
SELECT source_id, position, first(source_id) OVER same AS kept_source_id, first(position) OVER same AS kept_position
FROM shared
WINDOW same AS (PARTITION BY series, time, content, copy ORDER BY is_richer DESC, file_order)
QUALIFY source_id <> kept_source_id
"""


def write_repeats(connection: Connection, catalog: Catalog, folder: Path) -> None:
    """Write the repeats of the whole store into its newest batch."""
    sources = parquet([folder / "sources.parquet"])
    queries = [
        _REPEATS.format(
            rows=stored_rows(catalog, table),
            sources=sources,
            condition=condition,
            series=series,
            content=content,
            is_richer=is_richer.format(sources=sources),
        )
        for table, (condition, series, content, is_richer) in _LOGS.items()
    ]
    union = " UNION ALL ".join(f"({query})" for query in queries)
    connection.execute(f"COPY ({union}) TO {literal(folder / 'repeats.parquet')} (FORMAT parquet)")


def shared_records(connection: Connection, folder: Path) -> dict[tuple[int, int], int]:
    """Return how many records two sources share, by their ids, the lower first."""
    rows = connection.execute(f"""
        SELECT least(source_id, kept_source_id), greatest(source_id, kept_source_id), count(*)
        FROM {parquet([folder / "repeats.parquet"])} GROUP BY ALL
    """).fetchall()
    return {(one, other): count for one, other, count in rows}
