"""How much the logs cover, what was wrong with them, and what the rules could not judge."""

from collections.abc import Sequence

from shuntaudit.report.findings import PLACE_SQL, Row
from shuntaudit.report.pages.days import Days
from shuntaudit.store.snapshot import Snapshot

LOG_TITLES = {"rbc": "RBC", "signaller": "Signaller", "train_orders": "Train Order"}
_WITHIN = "end_time >= $start AND start_time < $stop"
_DAYS = (
    "generate_series(timezone(time_zone(), start_time)::DATE, "
    "timezone(time_zone(), greatest(start_time, end_time - INTERVAL 1 MICROSECOND))::DATE, INTERVAL 1 DAY)"
)


def extent(store: Snapshot, days: Days) -> Row:
    """Say what share of the days, the units, the shunting and the rules could be assessed."""
    (row,) = store.rows(
        f"""SELECT * FROM (
                SELECT count(*) AS units, count(*) FILTER (is_recorded) AS recorded_units FROM (
                    SELECT bool_or(log = 'recorder') AS is_recorded FROM (
                        SELECT nid_engine, log FROM mode_spells WHERE {_WITHIN}
                        UNION ALL SELECT nid_engine, 'signaller' FROM signaller_events
                        WHERE nid_engine IS NOT NULL AND time >= $start AND time < $stop
                    ) GROUP BY nid_engine
                )
            ), (
                SELECT count(*) AS periods, count(*) FILTER (is_whole) AS whole_periods FROM (
                    SELECT bool_and(log = 'recorder' AND NOT follows_gap AND precedes_gap IS FALSE) AS is_whole
                    FROM mode_spells WHERE period_id IS NOT NULL GROUP BY period_id
                    HAVING max(end_time) >= $start AND min(start_time) < $stop
                )
            ), (
                SELECT count(*) FILTER (status <> 'book not in use') AS rules,
                       count(*) FILTER (status = 'ran') AS rules_run FROM rules
            ), (
                SELECT count(*) AS unassessed FROM unassessed WHERE subject IS NOT NULL AND ({_WITHIN}) IS NOT FALSE
            ), (SELECT coalesce(sum(rejects), 0)::BIGINT AS rejects FROM sources)""",
        dict(zip(("start", "stop"), days.period, strict=True)),
    )
    covered = days_covered(store, days, "year")
    return row | {"days": {name: sum(c["value"] for c in covered if c["name"] == name) for name in LOG_TITLES.values()}}


def days_covered(store: Snapshot, days: Days, step: str) -> list[Row]:
    """Return the days (`value`) of each step (`label`) that each log other than the recorders (`name`) covers."""
    rows = store.rows(
        f"""SELECT log, date_trunc(?, day)::DATE AS step, count(*) AS days
            FROM (SELECT log, unnest({_DAYS}) AS day FROM coverage) WHERE day BETWEEN ? AND ? GROUP BY ALL""",
        [step, days.first, days.last],
    )
    labels = days.labels(step)
    return [
        {"name": LOG_TITLES[row["log"]], "label": labels[row["step"]], "value": row["days"], "gaps_in_sh": 0}
        for row in rows
    ]


def hours_recorded(store: Snapshot, days: Days, step: str, units: Sequence[int]) -> list[Row]:
    """The same for some units' recorders, in hours, with how often a recording broke off in SH."""
    rows = store.rows(
        f"""WITH recordings AS (
                SELECT nid_engine, min(start_time) AS start_time, max(end_time) AS end_time,
                       bool_or(mode IN ('SH', 'PS') AND precedes_gap) AS breaks_off
                FROM mode_spells WHERE log = 'recorder' AND nid_engine BETWEEN $least AND $most
                GROUP BY nid_engine, seen_until HAVING list_contains($units, nid_engine)
            ), parts AS (
                SELECT *, timezone(time_zone(), day) AS dawn, timezone(time_zone(), day + INTERVAL 1 DAY) AS dusk
                FROM (SELECT *, unnest({_DAYS}) AS day FROM recordings) WHERE day BETWEEN $first AND $last
            )
            SELECT nid_engine, date_trunc($step, day)::DATE AS step,
                   sum(seconds_between(greatest(start_time, dawn), least(end_time, dusk))) / 3600 AS hours,
                   count(*) FILTER (breaks_off AND end_time <= dusk) AS gaps_in_sh
            FROM parts GROUP BY ALL""",
        {"units": list(units), "least": min(units), "most": max(units)}
        | {"step": step, "first": days.first, "last": days.last},
    )
    labels = days.labels(step)
    return [
        {
            "name": f"Unit {row['nid_engine']}",
            "label": labels[row["step"]],
            "value": row["hours"],
            "gaps_in_sh": row["gaps_in_sh"],
        }
        for row in rows
    ]


def recorders(store: Snapshot) -> list[Row]:
    """Return each unit's row of data_quality. Of a run of the first release, only what its clock's offset is."""
    if store.has("data_quality"):
        return store.rows("""
            SELECT * FROM (
                SELECT nid_engine, list_sort(list_distinct(flatten(list(unknown_groups)))) AS unknown_groups
                FROM data_quality WHERE nid_engine IS NOT NULL GROUP BY nid_engine
            ) LEFT JOIN (SELECT * EXCLUDE (unknown_groups) FROM data_quality WHERE log = 'recorder') USING (nid_engine)
            ORDER BY nid_engine
        """)
    return store.rows("""
        SELECT nid_engine, offset_s AS clock_offset_s FROM (SELECT DISTINCT nid_engine FROM mode_spells)
        LEFT JOIN clock_offsets USING (nid_engine) ORDER BY nid_engine
    """)


def clock_stretches(store: Snapshot, limit: int, offset: int) -> list[Row]:
    """Like those below, it returns a page of rows, each with the `total` of rows."""
    if not store.has("clock_stretches"):
        return []
    sql = "SELECT clock_stretches.*, path FROM clock_stretches LEFT JOIN sources USING (source_id)"
    return _page(store, sql, "nid_engine, start_time", limit, offset)


def sources(store: Snapshot, limit: int, offset: int) -> list[Row]:
    return _page(store, "FROM sources", "source_id DESC", limit, offset)


def rejects(store: Snapshot, limit: int, offset: int) -> list[Row]:
    sql = f"SELECT rejects.*, path, {PLACE_SQL} AS place FROM rejects JOIN sources USING (source_id)"
    return _page(store, sql, "source_id DESC, position, reason", limit, offset)


def unassessed(store: Snapshot, limit: int, offset: int) -> list[Row]:
    """One row for each reason. Those that kept whole rules from running come first, and have no `subjects`."""
    sql = """
        SELECT reason, list(DISTINCT rule_id) AS rule_ids, count(DISTINCT subject) AS subjects, count(*) AS times,
               list_sort(list_distinct(list(DISTINCT subject)))[:3] AS examples,
               min(start_time) AS first_time, max(end_time) AS last_time
        FROM unassessed GROUP BY reason, subject IS NULL
    """
    return _page(store, sql, "subjects > 0, times DESC, reason", limit, offset)


def _page(store: Snapshot, sql: str, order: str, limit: int, offset: int) -> list[Row]:
    return store.rows(
        f"SELECT *, (SELECT count(*) FROM ({sql})) AS total FROM ({sql}) ORDER BY {order} LIMIT ? OFFSET ?",
        [limit, offset],
    )
