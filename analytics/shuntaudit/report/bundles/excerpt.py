"""Cuts what some findings need out of a store's logs. Each row keeps its source_id and its position."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from datetime import datetime, timedelta

import pyarrow as pa
import pyarrow.compute as pc

from shuntaudit.report.bundles.event_excerpt import event_records
from shuntaudit.report.bundles.needed import Needed, Window
from shuntaudit.report.explaining.as_run import Row
from shuntaudit.store.database import literal
from shuntaudit.store.schema import LOGS
from shuntaudit.store.snapshot import Snapshot
from shuntaudit.store.steps_back import steps_back

STEPS_BACK = "steps_back"
_UNIT_LOGS = ("recorder", "radio", "telegrams")
_CLOCK_COLUMNS = "source_id, position, time, log, nid_engine, direction, nid_message, t_train"

# What a unit still held when a window opens, and the nearest sign that its logs record each kind of thing at all.
_HELD = """
SELECT unnest(record) FROM (
    SELECT arg_max(record, time) AS record FROM national_values
    WHERE list_contains($units, nid_engine) AND time < $first GROUP BY nid_engine
) UNION ALL
SELECT unnest(arg_min({source_id: source_id, position: position}, (abs(epoch(time) - epoch($at)), position)))
FROM recorder WHERE nid_engine IN {units} AND nid_message IN (2, 6, 11)
GROUP BY nid_engine, nid_message, value = 21, brake_percentage IS NULL
UNION ALL
SELECT unnest(arg_min({source_id: source_id, position: position}, (abs(epoch(time) - epoch($at)), position)))
FROM radio
WHERE nid_engine IN {units} AND (nid_message IN (27, 28, 39, 129, 156) OR mode IN ('SH', 'SB', 'TR', 'NL'))
GROUP BY nid_engine, log, nid_message, mode = 'SH'
"""
# What an RBC export records may show only in another unit's messages.
_ANY_UNIT = """
SELECT unnest(arg_min({source_id: source_id, position: position},
                      (NOT list_contains($units, nid_engine), abs(epoch(time) - epoch($at)), position)))
FROM radio WHERE log = 'rbc' AND (nid_message IN (27, 28, 39, 129, 156) OR mode IN ('SH', 'SB', 'TR', 'NL'))
GROUP BY nid_message, mode = 'SH'
"""
_LOST = """
SELECT source_id, position FROM lost_records
WHERE list_contains(?, nid_engine) IS NOT FALSE AND (start_time <= ? AND end_time >= ?) IS NOT FALSE
"""
# A clock is fitted over each part of a file between steps back, so the records that bound each part are needed.
_LEG_ENDS = """
SELECT source_id, unnest([min(position), max(position), arg_min(position, time), arg_max(position, time)]) AS position
FROM recorder WHERE nid_engine = $unit
GROUP BY source_id, len(list_filter($steps::BIGINT[][], lambda step: step[1] = source_id AND step[2] <= position))
"""
_PAIRED = """
SELECT unnest([rbc_source_id, recorder_source_id]) AS source_id, unnest([rbc_position, recorder_position]) AS position
FROM _radio_pairs WHERE list_contains($clocks::INTEGER[], nid_engine)
"""
_PICKED = "SELECT unnest($sources::INTEGER[]) AS source_id, unnest($positions::BIGINT[]) AS position"


class Excerpt:
    def __init__(self, store: Snapshot) -> None:
        self._store, self._steps = store, steps_back(replace(store.catalog, batches=tuple(store.run["batches"])))
        self._records: set[tuple[int, int]] = set()
        self._times: dict[int, set[Window]] = defaultdict(set)
        self._clocks: set[int] = set()
        self._covered: dict[str, list[datetime]] = defaultdict(list)

    def add(self, needed: Needed) -> None:
        self._records |= {(record.source_id, record.position) for record in needed.cited}
        for log in needed.event_logs:
            self._pick(event_records(self._store, log, needed))
            self._covered[log] += [time for window in needed.event_windows for time in window]
        if not needed.units:
            return
        first, last = needed.unit_windows[0]
        held = _HELD.replace("{units}", _listed(needed.units))
        self._pick(self._store.rows(held, {"units": needed.units, "first": first, "at": needed.at}))
        if needed.width:
            self._pick(self._store.rows(_ANY_UNIT, {"units": needed.units, "at": needed.at}))
        self._pick(self._store.rows(_LOST, [needed.units, last, first]))
        self._covered["rbc"] += [first, last]
        stretches = self._store.rows("FROM clock_stretches WHERE list_contains(?, nid_engine)", [needed.units])
        for unit in needed.units:
            own = [stretch for stretch in stretches if stretch["nid_engine"] == unit]
            self._times[unit] |= {each for window in needed.unit_windows for each in _as_recorded(window, own)}
            if (own or needed.width) and unit not in self._clocks:
                self._clocks.add(unit)
                steps = self._steps.filter(pc.field("nid_engine") == unit).to_pylist()
                places = [[step["source_id"], step["position"]] for step in steps]
                self._pick(self._store.rows(_LEG_ENDS, {"unit": unit, "steps": places}))

    def tables(self) -> dict[str, pa.Table]:
        """Return the logs, the rejects, the sources and the steps back, with nothing yet masked."""
        sources, positions = map(list, zip(*self._records, strict=True)) if self._records else ([], [])
        picked = {"sources": sources, "positions": positions}
        is_picked = f"(source_id, position) IN (SELECT (source_id, position) FROM ({_PICKED}))"
        spans = [
            f"(nid_engine = {unit} AND time BETWEEN {_time(first)} AND {_time(last)})"
            for unit, windows in self._times.items()
            for first, last in sorted(windows)
        ]
        is_wanted = " OR ".join([is_picked, *spans])
        queries = {log: f"FROM {log} WHERE {is_wanted if log in _UNIT_LOGS else is_picked}" for log in LOGS}
        # Of the other messages by which a clock was corrected, only the times go.
        queries["radio"] += f"""
            UNION ALL BY NAME SELECT {_CLOCK_COLUMNS}, []::SMALLINT[] AS packets
            FROM radio SEMI JOIN ({_PAIRED}) USING (source_id, position) WHERE NOT ({is_wanted})"""
        tables = {
            log: self._store.fetch(
                f"FROM ({sql}) ORDER BY source_id, position",
                picked | ({"clocks": sorted(self._clocks)} if log == "radio" else {}),
            )
            for log, sql in queries.items()
        }
        keys = pa.concat_tables(table.select(["source_id", "position"]) for table in tables.values())
        rejects = self._store.fetch(f"FROM rejects WHERE part = 'payload' OR {is_picked} ORDER BY ALL", picked)
        of_payloads = rejects.filter(pc.field("part") == "payload").join(keys, keys.column_names, join_type="left semi")
        tables["rejects"] = pa.concat_tables([rejects.filter(pc.field("part") != "payload"), of_payloads])
        used = sorted({n for table in tables.values() for n in table["source_id"].unique().to_pylist()})
        tables[STEPS_BACK] = self._steps.filter(
            pc.field("nid_engine").isin(pa.array(self._clocks, pa.int64())) & pc.field("source_id").isin(used)
        )
        return tables | {"sources": self._sources(used)}

    def _sources(self, used: list[int]) -> pa.Table:
        """A file with no row here still says which days its log covers, so those in between are listed too."""
        between = [
            f"""(kind = '{kind}' AND records > 0
                 AND first_time - INTERVAL 1 DAY
                     <= (SELECT greatest(max(last_time), {_time(max(times))}) FROM used WHERE kind = '{kind}')
                 AND last_time + INTERVAL 1 DAY
                     >= (SELECT least(min(first_time), {_time(min(times))}) FROM used WHERE kind = '{kind}'))"""
            for kind, times in self._covered.items()
        ]
        wanted = " OR ".join(["source_id IN (SELECT source_id FROM used)", *between])
        sql = f"WITH used AS (FROM sources WHERE list_contains(?, source_id)) FROM sources WHERE {wanted} ORDER BY ALL"
        return self._store.fetch(sql, [used])

    def _pick(self, rows: Iterable[Row]) -> None:
        self._records |= {(row["source_id"], row["position"]) for row in rows}


def _as_recorded(window: Window, stretches: Sequence[Row]) -> list[Window]:
    """Return a window by the RBC's clock, and by the recorder's wherever that was corrected."""
    (first, last), found = window, [window]
    for stretch in stretches:
        if stretch["start_time"] <= last and stretch["end_time"] >= first:
            least, most = sorted(timedelta(seconds=stretch[name]) for name in ("first_offset_s", "last_offset_s"))
            found.append((first - most - timedelta(seconds=stretch["held_s"] + 1), last - least + timedelta(seconds=1)))
    return found


def _listed(numbers: Iterable[int]) -> str:
    return f"({', '.join(map(str, numbers))})"


def _time(time: datetime) -> str:
    return f"{literal(time.isoformat())}::TIMESTAMPTZ"
