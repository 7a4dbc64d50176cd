"""Finds the records that overlapping downloads and exports share."""

from bisect import bisect
from collections import defaultdict
from collections.abc import Sequence
from datetime import datetime
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from shuntaudit.ingest.lineage import Row, read_sources
from shuntaudit.store.catalog import Catalog, digest
from shuntaudit.store.database import connect, literal, parquet, stored_rows
from shuntaudit.store.schema import LOGS
from shuntaudit.store.transaction import Transaction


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
    FROM spans JOIN {sources} AS sources USING (source_id)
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
METHOD = digest([_REPEATS, _LOGS])
"""Repeats that were found in another way are not carried forward."""
_FILE = "repeats.parquet"
_SCHEMA = pa.schema(
    {"source_id": pa.int32(), "position": pa.int64(), "kept_source_id": pa.int32(), "kept_position": pa.int64()}
)
_TABLES = {"rbc": "radio", "signaller": "signaller", "train_orders": "train_orders"}


def write_repeats(change: Transaction, sources: Sequence[Row]) -> None:
    """Write the repeats of the whole store into its newest batch.

    Whether a record is a repeat depends only on the sources that span its time. So a source keeps its repeats unless
    it overlaps one that has come or gone, and they can be found anew from the sources that overlap it.
    """
    catalog = change.catalog
    folder = catalog.batch_folder(catalog.batches[-1])
    counted, earlier = _carried(catalog)
    by_table: dict[str, list[Row]] = defaultdict(list)
    for row in sources:
        by_table[_TABLES.get(row["kind"], "recorder")] += [row] if row["records"] else []
    untouched, queries = set(counted), []
    for table, rows in by_table.items():
        live = [row for row in rows if not row["is_replaced"]]
        changed = [row for row in rows if row["is_replaced"] == (row["source_id"] in counted)]
        touched = _overlapping(live, changed)
        untouched -= _ids(touched + changed)
        if len(_spans(read := _overlapping(live, touched))) < len(read):
            queries.append(f"FROM ({_query(catalog, folder, table, read)}) WHERE {_among(_ids(touched))}")
    if earlier and untouched:
        queries.append(f"FROM {parquet([earlier])} WHERE {_among(untouched)}")
    if not queries:
        pq.write_table(_SCHEMA.empty_table(), folder / _FILE)
        return
    union = " UNION ALL ".join(f"({query})" for query in queries)
    # A connection caches the files that it has read, and may not notice that one was written again.
    change.scratch.mkdir(exist_ok=True)
    with connect(change.scratch) as connection:
        connection.execute(f"COPY ({union}) TO {literal(folder / _FILE)} (FORMAT parquet)")


def shared_records(folder: Path, pairs: Sequence[tuple[int, int]]) -> dict[tuple[int, int], int]:
    """Return how many records each pair of sources shares. The one that is kept may be a third source's."""
    if not pairs:
        return {}
    ones, others = map(list, zip(*pairs, strict=True))
    sql = f"""
        WITH pairs AS (SELECT unnest(?) AS one, unnest(?) AS other), holders AS (
            SELECT DISTINCT kept_source_id, kept_position, holder FROM (
                SELECT *, unnest([source_id, kept_source_id]) AS holder FROM {parquet([folder / _FILE])}
            ) WHERE holder IN (SELECT one FROM pairs UNION SELECT other FROM pairs)
        )
        SELECT a.holder, b.holder, count(*) FROM holders AS a JOIN holders AS b USING (kept_source_id, kept_position)
        WHERE a.holder < b.holder GROUP BY ALL
    """
    with connect() as connection:
        return {(one, other): count for one, other, count in connection.execute(sql, [ones, others]).fetchall()}


def _carried(catalog: Catalog) -> tuple[set[int], Path | None]:
    """Return the sources that counted as of the batch before, and the file of their repeats, if any."""
    if len(catalog.batches) > 1:
        rows, lineage = read_sources(folder := catalog.batch_folder(catalog.batches[-2]))
        if lineage.repeats_method == METHOD:
            counted = _ids([row for row in rows if not row["is_replaced"]])
            return counted, folder / _FILE if pq.read_metadata(folder / _FILE).num_rows else None
    return set(), None


def _query(catalog: Catalog, folder: Path, table: str, read: Sequence[Row]) -> str:
    condition, series, content, is_richer = _LOGS[table]
    sources = parquet([folder / "sources.parquet"])
    return _REPEATS.format(
        rows=stored_rows(catalog, table),
        sources=sources,
        condition=f"{condition} AND {_among(_ids(read))}",
        series=series,
        content=content,
        is_richer=is_richer.format(sources=sources),
    )


def _ids(sources: Sequence[Row]) -> set[int]:
    return {row["source_id"] for row in sources}


def _among(ids: set[int]) -> str:
    return f"source_id >= {min(ids)} AND source_id IN (SELECT unnest({sorted(ids)}))"


def _spans(sources: Sequence[Row]) -> list[list[datetime]]:
    """Return the times that some sources span, in order, joined where they overlap."""
    spans: list[list[datetime]] = []
    for first, last in sorted((row["first_time"], row["last_time"]) for row in sources):
        if spans and first <= spans[-1][1]:
            spans[-1][1] = max(spans[-1][1], last)
        else:
            spans.append([first, last])
    return spans


def _overlapping(sources: Sequence[Row], others: Sequence[Row]) -> list[Row]:
    spans = _spans(others)
    firsts = [first for first, _ in spans]
    return [row for row in sources if (n := bisect(firsts, row["last_time"])) and row["first_time"] <= spans[n - 1][1]]
