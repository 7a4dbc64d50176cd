"""Finds where a recorder's time steps back in file order, which only a pass in that order can see."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from shuntaudit.store.catalog import Catalog

_FILE = "steps_back.parquet"
_COLUMNS = ["source_id", "nid_engine", "position", "time"]
_SCHEMA = pa.schema(dict.fromkeys(("source_id", "nid_engine", "position", "before_us", "after_us"), pa.int64()))
_JITTER_US = 1_000_000
_RECORDS_A_STEP = 50
"""A file with several steps back, and fewer records than this to each, is simply not in order of time."""

Series = tuple[int, int]
"""A source and a unit."""


def write_steps_back(batch: Path) -> None:
    pq.write_table(_find(batch), batch / _FILE)


def steps_back(catalog: Catalog) -> pa.Table:
    """Return each record that is over a second earlier than its unit's previous one. Format 1 did not store them."""
    folders = map(catalog.batch_folder, catalog.batches)
    return pa.concat_tables(
        pq.ParquetFile(folder / _FILE).read() if (folder / _FILE).exists() else _find(folder) for folder in folders
    )


def _find(batch: Path) -> pa.Table:
    last: dict[Series, int] = {}
    steps: dict[Series, list[tuple[int, int, int]]] = {}
    records: Counter[Series] = Counter()
    back: Counter[Series] = Counter()
    for series, positions, times in _series(batch):
        before = np.concatenate([[last.get(series, times[0])], times[:-1]])
        found = np.flatnonzero(times < before - _JITTER_US)
        last[series] = times[-1]
        records[series] += len(times)
        back[series] += len(found)
        if len(found) and back[series] <= records[series] // _RECORDS_A_STEP + _RECORDS_A_STEP:
            steps.setdefault(series, []).extend(zip(positions[found], before[found], times[found], strict=True))
    rows = [
        dict(zip(_SCHEMA.names, map(int, (*series, *step)), strict=True))
        for series, found_steps in steps.items()
        if back[series] * _RECORDS_A_STEP <= records[series] or (back[series] == 1 and records[series] > 2)
        for step in found_steps
    ]
    return pa.Table.from_pylist(rows, _SCHEMA)


def _series(batch: Path) -> Iterator[tuple[Series, np.ndarray, np.ndarray]]:
    for part in sorted(batch.glob("recorder-[0-9]*.parquet")):
        for rows in pq.ParquetFile(part).iter_batches(2**19, columns=_COLUMNS, use_threads=False):
            source, unit, positions, times = (rows[name].cast(pa.int64()).to_numpy() for name in _COLUMNS)
            key = source << 24 | unit
            order = np.argsort(key, kind="stable")
            for group in np.split(order, np.flatnonzero(np.diff(key[order])) + 1):
                yield (int(source[group[0]]), int(unit[group[0]])), positions[group], times[group]
