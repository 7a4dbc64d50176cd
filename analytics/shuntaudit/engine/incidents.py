"""Joins the findings that share a unit, a train, an area or an order, and lie close in time."""

import pyarrow as pa

from shuntaudit.store.database import Connection

# For each thing, each chain of findings with no more than the window between them. Findings are named by their rank.
_CHAINS = """
WITH ranked AS MATERIALIZED (
    SELECT finding_id, area, start_time, coalesce(end_time, start_time) AS end_time, subject,
           row_number() OVER (ORDER BY start_time, finding_id) - 1 AS rank
    FROM _numbered WHERE reason IS NULL
), things AS (
    SELECT finding_id, unnest(things) AS thing FROM _evidence
    UNION SELECT finding_id, 'area ' || area FROM ranked
    UNION SELECT finding_id, 'subject ' || regexp_extract(finding_id, '^\\D+') || subject FROM ranked
), compared AS (
    SELECT thing, rank, start_time > incident_window() + max(end_time) OVER (
        PARTITION BY thing ORDER BY rank ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
    ) AS starts_chain
    FROM things JOIN ranked USING (finding_id) WHERE thing IS NOT NULL
)
SELECT list(rank)
FROM (SELECT *, count(if(starts_chain, 1, NULL)) OVER (PARTITION BY thing ORDER BY rank) AS chain FROM compared)
GROUP BY thing, chain HAVING count(*) > 1
"""
_IDS = "SELECT finding_id FROM _numbered WHERE reason IS NULL ORDER BY start_time, finding_id"


def incidents(connection: Connection) -> pa.Table:
    """An incident is named after its first finding."""
    ids = [finding_id for (finding_id,) in connection.execute(_IDS).fetchall()]
    earlier = list(range(len(ids)))

    def first(rank: int) -> int:
        while earlier[rank] != rank:
            earlier[rank] = rank = earlier[earlier[rank]]
        return rank

    for (chain,) in connection.execute(_CHAINS).fetchall():
        firsts = set(map(first, chain))
        least = min(firsts)
        for rank in firsts:
            earlier[rank] = least
    names = [f"INC-{ids[first(rank)].rpartition('-')[2]}" for rank in range(len(ids))]
    return pa.table({"finding_id": pa.array(ids, pa.string()), "incident_id": pa.array(names, pa.string())})
