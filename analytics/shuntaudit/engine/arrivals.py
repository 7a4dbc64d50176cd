"""Notices that a log which used to arrive has stopped, or that all of them have."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from datetime import datetime, timedelta
from itertools import pairwise
from statistics import median
from zoneinfo import ZoneInfo

from shuntaudit.ingest.lineage import Lineage, Row, read_sources
from shuntaudit.store.catalog import Catalog, time_of
from shuntaudit.store.database import Connection, fetch

_DAY = timedelta(days=1)
_PATIENCE = 1.5
"""A log has stopped when it is behind by this many times its usual interval, or its longest silence."""
_HABIT, _RECENT = 3, 10
"""It takes so many days to make a habit, and the last so many arrivals show what it is."""
_RETIRED = timedelta(days=90)
_SHOWN = 8
_TITLES = {
    "recorder": "The recorder of unit {}",
    "rbc": "The log of RBC {}",
    "signaller": "The signaller log",
    "train_orders": "The Train Order log",
}

# A record from the future is a wrong clock's, and would make every other log look late.
_LOGS = """
SELECT log, name, max(last_time) AS last_time, list(DISTINCT day) AS days,
       list(DISTINCT source_id) AS source_ids
FROM ({}) WHERE last_time <= ? GROUP BY log, name ORDER BY log, len(name), name
""".format(
    " UNION ALL ".join(
        f"""SELECT '{log}' AS log, name::VARCHAR AS name, * EXCLUDE (name) FROM (
                SELECT {name} AS name, source_id, epoch_us(time) // 86400000000 AS day, max(time) AS last_time
                FROM {rows} GROUP BY ALL)"""
        for log, name, rows in (
            ("recorder", "nid_engine", "recorder"),
            ("rbc", "rbc", "radio WHERE log = 'rbc'"),
            ("signaller", "''", "signaller"),
            ("train_orders", "''", "train_orders"),
        )
    )
)


def arrivals(connection: Connection, catalog: Catalog, now: datetime) -> list[Row]:
    """Return each log with its `last_time`, and whether it `has_stopped`, as judged by the newest record of any."""
    logs = fetch(connection, _LOGS, [now + _DAY]).to_pylist()
    sources, lineage = read_sources(catalog.batch_folder(catalog.batches[-1]))
    newest = max((log["last_time"] for log in logs), default=now)
    versions, found = _versions(sources, lineage), []
    for log in logs:
        files = [row for source_id in log["source_ids"] for row in versions[source_id]]
        ends = sorted({row["last_time"] for row in files})[-_RECENT - 1 :]
        if len(ends) > 1:
            interval = median((later - earlier) / _DAY for earlier, later in pairwise(ends)) * _DAY
        else:  # A recorder is downloaded now and then; the other logs are expected daily.
            interval = ends[0] - files[0]["first_time"] if log["log"] == "recorder" else _DAY
        silence = max((later - earlier for earlier, later in pairwise(sorted(log["days"])[-60:])), default=1) * _DAY
        behind = newest - log["last_time"]
        has_stopped = len(log["days"]) >= _HABIT and behind > _PATIENCE * max(interval, silence)
        if log["log"] != "recorder" or behind < _RETIRED:
            found.append({key: log[key] for key in ("log", "name", "last_time")} | {"has_stopped": has_stopped})
    return found


def silent_since(catalog: Catalog, now: datetime) -> datetime | None:
    """Return when the last log came, if logs used to come more often than that."""
    last_of_day = {time.date(): time for time in map(time_of, _with_records(catalog))}
    times = sorted(last_of_day.values())[-_RECENT - 1 :]
    if len(times) < _HABIT:
        return None
    usual = max(_DAY, *(later - earlier for earlier, later in pairwise(times)))
    return times[-1] if now - times[-1] > _PATIENCE * usual else None


def stop_warnings(logs: Sequence[Row], since: datetime | None, zone: ZoneInfo) -> list[str]:
    def day(time: datetime) -> str:
        return f"{time.astimezone(zone):%Y-%m-%d %H:%M}"

    stopped, newest = [log for log in logs if log["has_stopped"]], max((log["last_time"] for log in logs), default=None)
    lines = [
        f"{_TITLES[log['log']].format(log['name'])} has stopped: its last record is of {day(log['last_time'])}, "
        f"and other logs reach {day(newest or log['last_time'])}. Check its export or download."
        for log in sorted(stopped, key=lambda log: log["log"] == "recorder")[:_SHOWN]
    ]
    if len(stopped) > _SHOWN:
        lines.append(f"{len(stopped) - _SHOWN:,} more logs have stopped; the JSON summary lists them.")
    if since:
        lines.append(f"All logs have stopped: no new one has come since {day(since)}. Check what delivers them.")
    return lines


def _versions(sources: Sequence[Row], lineage: Lineage) -> dict[int, list[Row]]:
    """Return each source with the earlier selves that it grew from, as each of those was an arrival too."""
    successors: dict[int, int] = {}
    found: dict[int, list[Row]] = defaultdict(list)
    for row in reversed(sources):
        later = max(lineage.replaced_by.get(row["source_id"]) or [0]) if row["is_replaced"] else row["source_id"]
        successors[row["source_id"]] = newest = successors.get(later, later)
        found[newest] += [row] if row["records"] else []
    return found


def _with_records(catalog: Catalog) -> Iterable[str]:
    """A withdrawal makes a batch too, and so does a file that could not be read."""
    for batch in catalog.batches:
        parts = catalog.batch_folder(batch).glob("*-[0-9]*.parquet")
        if any(not part.name.startswith("rejects") for part in parts):
            yield batch
