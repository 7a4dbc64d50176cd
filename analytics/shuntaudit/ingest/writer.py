"""Gathers the rows of many sources into large Parquet row groups."""

from collections import defaultdict
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from shuntaudit.etcs.records import GENERAL
from shuntaudit.ingest import payloads
from shuntaudit.ingest.etcs_columns import named
from shuntaudit.ingest.reading import Chunk, Context, Reject, Source
from shuntaudit.store.schema import REJECTS, ROW_TABLES

_ROW_GROUP = 120_000
_RISING = ("position", "time", "t_train")
_MOSTLY_DISTINCT = (*_RISING, "payload", "d_lrbg_m")


class Writer:
    """Writes one part of each table of a batch. Payloads are scanned here, so that small files share the cost."""

    def __init__(self, folder: Path, part: int, sources: Mapping[int, Source], context: Context) -> None:
        self._sources, self._context = sources, context
        self._waiting: dict[str, list[pa.Table]] = defaultdict(list)
        self._counts: dict[str, int] = defaultdict(int)
        self._paths = {name: folder / f"{name}-{part:04}.parquet" for name in ROW_TABLES}
        self._files: dict[str, pq.ParquetWriter] = {}

    def add(self, source: Source, chunk: Chunk) -> None:
        self.reject([(source.source_id, reject) for reject in chunk.rejects])
        if not (count := len(chunk.rows)):
            return
        first, last = (time.as_py() for time in pc.min_max(chunk.rows["time"].cast(pa.int64())).values())
        source.first_us = first if source.first_us is None else min(first, source.first_us)
        source.last_us = last if source.last_us is None else max(last, source.last_us)
        source.records += count
        rows = chunk.rows.append_column("source_id", pa.array(np.full(count, source.source_id, np.int32)))
        if chunk.table == "radio":
            rows = rows.append_column("log", named(np.zeros(count, np.int64), ["rbc"]))
        self._hold(chunk.table, rows)

    def reject(self, rejects: list[tuple[int, Reject]]) -> None:
        for source_id, _ in rejects:
            self._sources[source_id].rejects += 1
        if rejects:
            rows = [{"source_id": source_id, **reject._asdict()} for source_id, reject in rejects]
            self._hold("rejects", pa.Table.from_pylist(rows, REJECTS))

    def finish(self) -> None:
        for name in ROW_TABLES:  # Each table comes before those to which it adds rows.
            self._flush(name)

    def close(self) -> None:
        for file in self._files.values():
            file.close()

    def _hold(self, name: str, rows: pa.Table) -> None:
        self._waiting[name].append(_conform(rows, ROW_TABLES[name]))
        self._counts[name] += len(rows)
        if self._counts[name] >= _ROW_GROUP:
            self._flush(name)

    def _flush(self, name: str) -> None:
        waiting = self._waiting.pop(name, [])
        if not self._counts.pop(name, 0):
            return
        rows = pa.concat_tables(waiting).combine_chunks()
        if name == "recorder":
            index = rows.schema.get_field_index("nid_message")
            rows = rows.set_column(index, "nid_message", rows["nid_message"].fill_null(GENERAL))
            telegrams, rejects = payloads.telegrams_in(rows)
            self._hold("telegrams", telegrams)
            self._hold("radio", payloads.radio_in(rows))
            self.reject(rejects)
        elif name == "radio":
            is_defaulted = pc.and_(rows["payload"].is_valid(), rows["m_version"].is_null())
            for source_id in rows["source_id"].filter(is_defaulted).unique().to_pylist():
                self._sources[source_id].read_with["system_version"] = self._context.system_version
            parts, rejects = payloads.finish_radio(rows, self._context.system_version)
            rows = pa.concat_tables(_conform(part, ROW_TABLES[name]) for part in parts if len(part)).combine_chunks()
            self.reject(rejects)
        if name not in self._files:
            self._files[name] = _open(self._paths[name], ROW_TABLES[name])
        self._files[name].write_table(rows)


def write_blanks(folder: Path) -> None:
    """Give each table a file with no rows, so that its columns are known even if no log has filled it."""
    for name, schema in ROW_TABLES.items():
        _open(folder / f"{name}-blank.parquet", schema).close()


def _conform(rows: pa.Table, schema: pa.Schema) -> pa.Table:
    def column(field: pa.Field) -> pa.ChunkedArray:
        if field.name not in rows.column_names:
            return pa.nulls(len(rows), field.type)
        return rows[field.name] if rows[field.name].type == field.type else rows[field.name].cast(field.type)

    return pa.Table.from_arrays([column(field) for field in schema], schema=schema)


def _open(path: Path, schema: pa.Schema) -> pq.ParquetWriter:
    return pq.ParquetWriter(
        path,
        schema,
        use_dictionary=[name for name in schema.names if name not in _MOSTLY_DISTINCT],
        column_encoding={name: "DELTA_BINARY_PACKED" for name in _RISING if name in schema.names},
        write_statistics=[name for name in ("source_id", "position", "time", "nid_engine") if name in schema.names],
        store_schema=False,
    )
