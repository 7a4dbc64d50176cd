"""Each area's and each unit's work, findings and near misses. Nothing here looks at who drove."""

from dataclasses import dataclass

from shuntaudit.report.findings import CLASS_SQL, CLASSES, Filter, Row
from shuntaudit.report.pages.days import Days
from shuntaudit.report.pages.trends import STANDING
from shuntaudit.store.snapshot import Snapshot

MARGINS = {"edge": ("edge_margin_m", "edge_time"), "speed": ("speed_margin_kmh", "speed_time")}
_STAYED_WITHIN = {"edge": "NOT was_outside", "speed": "speed_margin_kmh >= -speed_tolerance_kmh()"}
_BY_CLASS = ", ".join(f"count(*) FILTER ({CLASS_SQL} = '{name}')" for name in CLASSES)


@dataclass(frozen=True)
class Kind:
    """How the run's tables name an area, or a unit."""

    names: str
    in_findings: str
    in_exposure: str
    in_periods: str
    order: str

    def findings_of(self, name: str) -> Filter:
        return Filter(areas=[name]) if self.in_findings == "area" else Filter(subjects=[name])


AREAS = Kind(
    """SELECT name, arg_min(kind, rank) AS kind FROM (
           SELECT area AS name, kind, 1 AS rank FROM areas UNION SELECT area, kind, 2 FROM establishments
           UNION SELECT location, 'location', 3 FROM locations UNION SELECT area, NULL, 4 FROM findings
       ) WHERE name IS NOT NULL GROUP BY name""",
    "area",
    "area",
    "area",
    "findings DESC, name",
)
UNITS = Kind(
    "SELECT nid_engine::VARCHAR AS name, NULL AS kind FROM mode_spells GROUP BY nid_engine",
    "subject",
    "unit",
    "nid_engine",
    "name::INTEGER",
)


def listing(store: Snapshot, kind: Kind, days: Days) -> list[Row]:
    """Return each one's `findings` by class, dismissed ones aside, and its work and least margins on those days."""
    sql, parameters = Filter(decisions=STANDING).query()
    measured = ""
    if store.has("exposure"):
        measured = f"""
            LEFT JOIN (
                SELECT {kind.in_exposure} AS name, sum(shunting_hours) AS shunting_hours,
                       sum(sh_periods)::BIGINT AS sh_periods, sum(areas_established)::BIGINT AS areas_established,
                       sum(orders_issued)::BIGINT AS orders_issued
                FROM exposure WHERE day BETWEEN ? AND ? GROUP BY ALL
            ) USING (name) LEFT JOIN (
                SELECT {kind.in_periods}::VARCHAR AS name, min(edge_margin_m) AS edge_margin_m,
                       min(speed_margin_kmh) AS speed_margin_kmh
                FROM near_misses WHERE start_time >= ? AND start_time < ? GROUP BY {kind.in_periods}
            ) USING (name)"""
        parameters += [days.first, days.last, *days.period]
    return store.rows(
        f"""SELECT * REPLACE (coalesce(findings, {[0] * len(CLASSES)}) AS findings) FROM ({kind.names}) LEFT JOIN (
                SELECT {kind.in_findings} AS name, [{_BY_CLASS}] AS findings FROM ({sql}) GROUP BY name
            ) USING (name) {measured} ORDER BY {kind.order}""",
        parameters,
    )


def near_misses(store: Snapshot, kind: Kind, name: str, margin: str, limit: int) -> list[Row]:
    """Return the SH periods that came closest to an edge or to the speed limit without a breach of it."""
    value, time = MARGINS[margin]
    return store.rows(
        f"""SELECT nid_engine, area, {value} AS margin, {time} AS time, is_complete FROM near_misses
            WHERE {kind.in_periods} = ? AND {value} IS NOT NULL AND {_STAYED_WITHIN[margin]}
            ORDER BY margin, time DESC LIMIT ?""",
        [name, limit],
    )


def least_margins(store: Snapshot, kind: Kind, name: str, days: Days, step: str) -> dict[str, list[Row]]:
    """Return the least `value` of each of MARGINS in each step, breaches included."""
    rows = store.rows(
        f"""SELECT date_trunc(?, timezone(time_zone(), start_time))::DATE AS step,
                   min(edge_margin_m) AS edge, min(speed_margin_kmh) AS speed
            FROM near_misses WHERE {kind.in_periods} = ? AND start_time >= ? AND start_time < ? GROUP BY ALL""",
        [step, name, *days.period],
    )
    labels = days.labels(step)
    return {
        margin: [{"label": labels[row["step"]], "value": row[margin]} for row in rows if row[margin] is not None]
        for margin in MARGINS
    }


def sh_periods(store: Snapshot, kind: Kind, name: str, limit: int, offset: int) -> list[Row]:
    """Return a page of periods in SH, the latest first, each with the `total` of them."""
    return store.rows(
        f"""SELECT nid_engine, area, start_time, duration(seconds_between(start_time, end_time)) AS lasted, log,
                   first_gap_time, count(*) OVER () AS total
            FROM sh_periods WHERE {kind.in_periods} = ? ORDER BY start_time DESC, nid_engine LIMIT ? OFFSET ?""",
        [name, limit, offset],
    )


def establishments(store: Snapshot, area: str, limit: int, offset: int) -> list[Row]:
    """The same for the times that an area was in force. A time is null where the log does not show it."""
    return store.rows(
        """SELECT if(record IS NULL, NULL, start_time) AS established, if(is_ended, end_time, NULL) AS ended,
                  count(*) OVER () AS total
           FROM establishments WHERE area = ? ORDER BY start_seq DESC LIMIT ? OFFSET ?""",
        [area, limit, offset],
    )


def orders(store: Snapshot, location: str, limit: int, offset: int) -> list[Row]:
    """The same for the orders issued at a location."""
    return store.rows(
        """SELECT time, order_id, order_title(order_type) AS title, train, count(*) OVER () AS total
           FROM orders WHERE location = ? ORDER BY seq DESC LIMIT ? OFFSET ?""",
        [location, limit, offset],
    )
