"""The public way to read a store from Python."""

import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from datetime import date, datetime, timedelta
from pathlib import Path
from typing import Literal
from zoneinfo import ZoneInfo

import pyarrow as pa
import pyarrow.compute as pc

from shuntaudit._errors import ShuntauditError
from shuntaudit.engine.catalogue import SEVERITIES
from shuntaudit.report.findings import Filter, listing, parse_period, rule_ids
from shuntaudit.store.snapshot import LATEST, Snapshot
from shuntaudit.store.values import BEGINNING, END, is_time

Time = str | date | None
"""ISO text, a date or a datetime. Without an offset it is local to the network."""

_EVIDENCE = """
SELECT evidence.*, path, sha256 FROM evidence JOIN sources USING (source_id)
WHERE finding_id = ? ORDER BY time, path, position
"""
_TIMELINE = "FROM unit_timeline($unit, $first, $last)"
_UNPLACED_TIMELINE = """
SELECT time, nid_engine, mode, level, speed_kmh, nid_message, nid_c, nid_bg, d_lrbg_m, recorded_time, log, source_id,
       position
FROM timeline WHERE nid_engine = $unit AND time BETWEEN $first::TIMESTAMPTZ AND $last::TIMESTAMPTZ
ORDER BY time, source_id, position
"""


class Store:
    """One run of a store, with the logs that it saw. Later audits do not change it, and it holds none of them up.

    Each method returns an Arrow table, with times in UTC. Its `to_pandas()` gives a DataFrame.
    """

    def __init__(self, store: str | os.PathLike[str], *, run: str | None = None) -> None:
        self._snapshot = Snapshot(Path(store), run=run or LATEST)

    def __repr__(self) -> str:
        return f"Store({str(self._snapshot.folder)!r}, run={self.run!r})"

    @property
    def run(self) -> str | None:
        """The run's name, or None where the logs have only been ingested."""
        return self._snapshot.run_name

    @property
    def runs(self) -> tuple[str, ...]:
        """The names of the store's runs when it was opened, oldest first."""
        return self._snapshot.catalog.runs

    @property
    def timezone(self) -> ZoneInfo:
        """The network's time zone."""
        return ZoneInfo(self._snapshot.run["timezone"])

    def findings(
        self,
        *,
        rules: str | Iterable[str] = (),
        verdict: Literal["breach", "possible"] | None = None,
        severity: Literal["low", "medium", "high", "critical"] = "low",
        subject: str | int | None = None,
        area: str | None = None,
        start: Time = None,
        end: Time = None,
    ) -> pa.Table:
        """Return the findings that are that severe or worse and touch that time, oldest first."""
        _check("verdict", verdict or "breach", ("breach", "possible"))
        _check("severity", severity, SEVERITIES)
        period = self._period(start, end)
        wanted = [rules] if isinstance(rules, str) else list(rules)
        chosen = Filter(
            rule_ids=rule_ids(self._snapshot, wanted) if wanted else (),
            verdicts=[verdict] if verdict else (),
            least_severity=severity,
            subjects=() if subject is None else [str(subject)],
            areas=() if area is None else [area],
            period=period,
        )
        return self._snapshot.fetch(*listing(chosen))

    def evidence(self, finding_id: str) -> pa.Table:
        """Return the records behind a finding, each with its file and its line or byte."""
        if not self._snapshot.rows("SELECT 1 FROM findings WHERE finding_id = ?", [finding_id]):
            raise ShuntauditError(f'Run {self.run} has no finding "{finding_id}". Take an id from findings().')
        return self._snapshot.fetch(_EVIDENCE, [finding_id])

    def timeline(self, unit: int | str, start: Time = None, end: Time = None) -> pa.Table:
        """Return a unit's records in order, with their places. Both ends are included."""
        first, stop = self._period(start, end)
        known = self._snapshot.rows(
            "SELECT DISTINCT nid_engine FROM mode_spells WHERE nid_engine::TEXT = ?", [f"{unit}"]
        )
        if not known:
            raise ShuntauditError(f'No log shows a unit "{unit}". The view data_quality lists the units.')
        last = stop - timedelta(microseconds=1) if stop else "infinity"
        given = {"unit": known[0]["nid_engine"], "first": first or "-infinity", "last": last}
        if self._snapshot.has("unit_timeline"):
            return self._snapshot.fetch(_TIMELINE, given)
        warnings.warn("An earlier release made this run, so its timeline has no places. Audit again.", stacklevel=2)
        return self._snapshot.fetch(_UNPLACED_TIMELINE, given)

    def query(self, sql: str, parameters: Sequence[object] | Mapping[str, object] | None = None) -> pa.Table:
        """Run one SELECT over the views. `parameters` fill in its `?` or its `$names`."""
        return _finite(self._snapshot.fetch(sql, parameters))

    def _period(self, start: Time, end: Time) -> tuple[datetime | None, datetime | None]:
        zone = self.timezone
        first, last = (time.isoformat() if isinstance(time, date) else time for time in (start, end))
        try:
            return parse_period(first, last, zone)
        except ShuntauditError as error:
            raise ShuntauditError(str(error).replace("--from", "start").replace("--to", "end")) from None


def open_store(store: str | os.PathLike[str], *, run: str | None = None) -> Store:
    """Open a store's newest run, or the one with that name."""
    return Store(store, run=run)


def _finite(table: pa.Table) -> pa.Table:
    """Neither Python nor pandas can show DuckDB's infinite times."""
    for n, field in enumerate(table.schema):
        if is_time(field.type):
            first, last = (pa.scalar(time, field.type).value for time in (BEGINNING, END))
            us = pc.max_element_wise(table.column(n).cast(pa.int64()), first, skip_nulls=False)
            table = table.set_column(n, field, pc.min_element_wise(us, last, skip_nulls=False).cast(field.type))
    return table


def _check(name: str, value: str, allowed: Sequence[str]) -> None:
    if value not in allowed:
        raise ShuntauditError(f'"{value}" is not a {name}. Use one of {", ".join(allowed)}.')
