"""What reviewers have decided, set against a run's findings."""

from collections.abc import Sequence

from shuntaudit.report.findings import CLASS_SQL, UNREVIEWED, Filter, Row
from shuntaudit.store.snapshot import Snapshot


def reviewed(chosen: Filter) -> tuple[str, list[object]]:
    """Return the query for the chosen findings, each with its `class` and its latest review."""
    sql, parameters = chosen.query()
    return (
        f"""SELECT chosen.*, {CLASS_SQL} AS class, coalesce(decision, '{UNREVIEWED}') AS decision,
                   review_note, reviewer, review_time
            FROM ({sql}) AS chosen LEFT JOIN (
                SELECT finding_id, decision, note AS review_note, reviewer, time AS review_time FROM review_states
            ) USING (finding_id)""",
        parameters,
    )


def history(store: Snapshot, finding_ids: Sequence[str], limit: int, offset: int = 0) -> list[Row]:
    """Return the reviews of some findings, or with none named of all, the latest first. `total` counts them all."""
    return store.rows(
        """SELECT *, count(*) OVER () AS total, finding_id IN (SELECT finding_id FROM findings) AS is_in_run
           FROM reviews WHERE $all OR finding_id IN (SELECT unnest($ids::VARCHAR[]))
           ORDER BY review_id DESC LIMIT $limit OFFSET $offset""",
        {"all": not finding_ids, "ids": list(finding_ids), "limit": limit, "offset": offset},
    )


def by_rule(store: Snapshot) -> list[Row]:
    """Count each rule's findings by decision, for each class that it has. The most often dismissed come first."""
    sql, parameters = reviewed(Filter())
    return store.rows(
        f"""SELECT rule_id, title, class, count(*) AS findings,
                   count(*) FILTER (decision = '{UNREVIEWED}') AS unreviewed,
                   count(*) FILTER (decision = 'follow_up') AS follow_up,
                   count(*) FILTER (decision = 'confirmed') AS confirmed,
                   count(*) FILTER (decision = 'dismissed') AS dismissed,
                   dismissed / nullif(findings - unreviewed, 0) AS dismissed_share
            FROM ({sql}) JOIN (SELECT rule_id, title FROM rules) USING (rule_id)
            GROUP BY rule_id, title, class ORDER BY dismissed_share DESC NULLS LAST, findings DESC, rule_id, class""",
        parameters,
    )
