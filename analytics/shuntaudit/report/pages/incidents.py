"""A run's findings by incident, a page at a time."""

from dataclasses import replace
from itertools import groupby

from shuntaudit.engine.catalogue import SEVERITIES
from shuntaudit.report.findings import CLASSES, UNREVIEWED, Filter, Row
from shuntaudit.report.reviews import reviewed
from shuntaudit.store.snapshot import Snapshot

_GRAVITY = f"list_position({list(CLASSES)}, class) * 10 - list_position({list(SEVERITIES)}, severity)"
ORDERS = {
    "gravest": "gravity, first_time DESC",
    "newest": "first_time DESC",
    "oldest": "first_time",
}
"""The gravest are breaches of rules, then of advice, then the possible and the waived; each by severity."""


def counts(store: Snapshot, chosen: Filter) -> Row:
    sql, parameters = chosen.query()
    return store.rows(
        f"SELECT count(*) AS findings, count(DISTINCT incident_id) AS incidents FROM ({sql})", parameters
    )[0]


def page(store: Snapshot, chosen: Filter, order: str, number: int, size: int) -> list[list[Row]]:
    """Return a page of `size` findings, as incidents. `in_incident` counts an incident's findings, chosen or not."""
    sql, parameters = reviewed(chosen)
    rows = store.rows(
        f"""SELECT *, min({_GRAVITY}) OVER incident AS gravity, min(start_time) OVER incident AS first_time
            FROM ({sql}) JOIN (SELECT rule_id, title FROM rules) USING (rule_id)
            JOIN (SELECT incident_id, count(*) AS in_incident FROM findings GROUP BY ALL) USING (incident_id)
            WINDOW incident AS (PARTITION BY incident_id)
            ORDER BY {ORDERS[order]}, incident_id, start_time, finding_id LIMIT ? OFFSET ?""",
        [*parameters, size, number * size],
    )
    return [list(group) for _, group in groupby(rows, lambda row: row["incident_id"])]


def to_review(store: Snapshot, chosen: Filter, limit: int) -> list[Row]:
    """Return the gravest open finding of each incident, the gravest and then the newest first."""
    sql, parameters = reviewed(replace(chosen, decisions=(UNREVIEWED, "follow_up"), classes=CLASSES[:3]))
    return store.rows(
        f"""SELECT *, {_GRAVITY} AS gravity, count(*) OVER (PARTITION BY incident_id) - 1 AS others
            FROM ({sql}) JOIN (SELECT rule_id, title FROM rules) USING (rule_id)
            QUALIFY row_number() OVER (PARTITION BY incident_id ORDER BY gravity, start_time, finding_id) = 1
            ORDER BY gravity, start_time DESC, finding_id LIMIT ?""",
        [*parameters, limit],
    )


def standing(store: Snapshot, chosen: Filter) -> dict[str, dict[str, int]]:
    """Count each class's findings by their latest decision."""
    sql, parameters = reviewed(chosen)
    rows = store.rows(f"SELECT class, decision, count(*) AS n FROM ({sql}) GROUP BY ALL", parameters)
    return {name: {row["decision"]: row["n"] for row in rows if row["class"] == name} for name in CLASSES}


def members(store: Snapshot, incident_id: str) -> list[Row]:
    sql, parameters = reviewed(Filter(incident_ids=[incident_id]))
    titled = f"FROM ({sql}) JOIN (SELECT rule_id, title FROM rules) USING (rule_id)"
    return store.rows(f"{titled} ORDER BY start_time, finding_id", parameters)


def choices(store: Snapshot) -> Row:
    """Return what there is to filter by: `rules` with their titles, `areas` and `units`."""
    (found,) = store.rows("""
        SELECT (SELECT list([rule_id, title] ORDER BY rule_id) FROM rules) AS rules,
               list_sort(list_distinct(list(area))) AS areas,
               list_distinct(list(subject) FILTER (subject SIMILAR TO '[0-9]{1,8}')) AS units FROM findings
    """)
    return {
        "rules": dict(found["rules"]),
        "areas": found["areas"] or [],
        "units": sorted(found["units"] or [], key=int),
    }


def export(chosen: Filter) -> tuple[str, list[object]]:
    """Return the query for all the chosen findings with their latest reviews, oldest first."""
    sql, parameters = reviewed(chosen)
    return f"{sql} ORDER BY start_time, finding_id", parameters
