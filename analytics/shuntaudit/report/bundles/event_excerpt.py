"""Picks the rows of the signaller and Train Order logs that a finding needs.

These are the rows in its time, what was then in force, and the nearest example of each event that its rule looks for.
What is taken is taken with its end, or it would seem to stay in force.
"""

from shuntaudit.report.bundles.needed import Needed
from shuntaudit.report.explaining.as_run import Row
from shuntaudit.store.snapshot import Snapshot

_ASKED = """
WITH asked AS (
    SELECT $is_close AS is_close, $at::TIMESTAMPTZ AS at_time, $words::VARCHAR[] AS words, $units::INTEGER[] AS units,
           $trains::VARCHAR[] AS trains
), windows AS (
    SELECT unnest($firsts::TIMESTAMPTZ[]) AS first_time, unnest($lasts::TIMESTAMPTZ[]) AS last_time
), cited AS (
    SELECT {source_id: unnest($sources::INTEGER[]), position: unnest($positions::BIGINT[])} AS record
),
"""
_SIGNALLER = """
events AS MATERIALIZED (
    SELECT e.*, NOT is_close OR list_contains(units, nid_engine) IS NOT FALSE AS is_own,
           NOT is_close OR list_contains(words, event) AS is_sought, abs(epoch(time) - epoch(at_time)) AS distance,
           time < at_time AS is_before
    FROM signaller_events AS e, asked
), spans AS MATERIALIZED (
    SELECT start_seq, end_seq, start_time, end_time FROM routes_in_force
    UNION SELECT start_seq, end_seq, start_time, end_time FROM permissions
    UNION SELECT opening.seq, closing.seq, start_time, end_time FROM instructions AS i
    JOIN events AS opening USING (record) LEFT JOIN events AS closing ON closing.record = i.end_record
), seeds AS MATERIALIZED (
    SELECT seq FROM events WHERE record IN (FROM cited) OR entry_record IN (FROM cited)
    UNION SELECT seq FROM events, windows WHERE is_own AND time BETWEEN first_time AND last_time
    UNION SELECT seq FROM spans JOIN events ON seq = start_seq, windows
    WHERE is_own AND start_time <= last_time AND end_time >= first_time
    UNION SELECT arg_min(seq, (NOT is_own, distance, seq)) FROM events WHERE is_sought
    GROUP BY event, origin, entry_record IS NULL, stretches IS NULL, until IS NULL, origin = 'log' AND is_before
    UNION SELECT arg_min(seq, (NOT is_own, distance, seq)) FROM events
), taken AS MATERIALIZED (
    FROM events WHERE seq IN (FROM seeds)
), stays AS (
    SELECT a.area, coalesce(plan.seq, start_seq) AS from_seq, end_seq
    FROM (
        FROM establishments AS a
        WHERE EXISTS (FROM windows WHERE (start_time <= last_time AND end_time >= first_time) IS NOT FALSE)
           OR EXISTS (FROM taken WHERE taken.area = a.area AND seq BETWEEN start_seq AND end_seq)
    ) AS a
    ASOF LEFT JOIN (FROM events WHERE event IN ('area_planned', 'area_established', 'area_ended')) AS plan
        ON plan.area = a.area AND start_seq > plan.seq
), whole AS (
    FROM seeds
    UNION SELECT end_seq FROM spans WHERE start_seq IN (FROM seeds)
    UNION SELECT seq FROM stays JOIN events USING (area)
    WHERE seq BETWEEN from_seq AND end_seq AND (event LIKE 'area%' OR event = 'plan_approved')
    UNION SELECT seq FROM events WHERE is_own AND restriction IN (SELECT restriction FROM taken)
)
SELECT unnest(record) FROM (SELECT unnest([record, entry_record]) AS record FROM events WHERE seq IN (FROM whole))
WHERE record IS NOT NULL
"""
_TRAIN_ORDERS = """
events AS MATERIALIZED (
    SELECT e.*, coalesce(e.train, o.train) AS whose, abs(epoch(e.time) - epoch(at_time)) AS distance,
           NOT is_close OR list_contains(words, event) AS is_sought, is_close
    FROM order_events AS e LEFT JOIN orders AS o ON o.seq = issue_seq, asked
), own_trains AS (
    SELECT unnest(trains) AS train FROM asked UNION SELECT whose FROM events WHERE record IN (FROM cited)
), own AS MATERIALIZED (
    FROM events WHERE NOT is_close OR whose IS NULL OR whose IN (FROM own_trains)
), seeds AS MATERIALIZED (
    SELECT seq FROM events WHERE record IN (FROM cited)
    UNION SELECT seq FROM own, windows WHERE time BETWEEN first_time AND last_time
    UNION SELECT seq FROM orders SEMI JOIN own USING (seq), windows WHERE time <= last_time AND end_time >= first_time
), examples AS MATERIALIZED (
    SELECT arg_min(seq, (seq NOT IN (SELECT seq FROM own), distance, seq)) AS seq FROM events WHERE is_sought
    GROUP BY event,
             CASE WHEN record['source_id'] IN (SELECT record['source_id'] FROM cited) THEN record['source_id'] END
)
SELECT unnest(record) FROM events
WHERE seq IN (FROM seeds UNION FROM examples UNION SELECT end_seq FROM orders WHERE seq IN (FROM examples))
   OR issue_seq IN (SELECT issue_seq FROM events WHERE seq IN (FROM seeds))
"""
# A rejected row with no time lies between its neighbours, so they go with it.
_REJECTS = """
lost AS MATERIALIZED (
    SELECT source_id, position, (readable ->> 'time')::TIMESTAMPTZ AS time
    FROM rejects SEMI JOIN (FROM sources WHERE kind = '{log}') USING (source_id) WHERE position IS NOT NULL
), stored AS (
    SELECT source_id, position, time FROM {log} SEMI JOIN lost USING (source_id)
), near AS (
    SELECT lost.source_id,
           unnest(if(lost.time IS NULL, [lost.position, earlier.position, later.position], [lost.position])) AS position
    FROM lost
    ASOF LEFT JOIN stored AS earlier ON lost.source_id = earlier.source_id AND lost.position > earlier.position
    ASOF LEFT JOIN stored AS later ON lost.source_id = later.source_id AND lost.position < later.position, windows
    WHERE (coalesce(lost.time, earlier.time, later.time - INTERVAL 1 DAY) <= last_time
           AND coalesce(lost.time, later.time, earlier.time + INTERVAL 1 DAY) >= first_time) IS NOT FALSE
)
FROM near WHERE position IS NOT NULL
"""


def event_records(store: Snapshot, log: str, needed: Needed) -> list[Row]:
    """Return the source_id and position of each row to pack, rejected ones too."""
    asked = {
        "is_close": not needed.width,
        "at": needed.at,
        "words": needed.words,
        "units": needed.named_units,
        "trains": needed.trains,
        "firsts": [first for first, _ in needed.event_windows],
        "lasts": [last for _, last in needed.event_windows],
        "sources": [record.source_id for record in needed.cited],
        "positions": [record.position for record in needed.cited],
    }
    rows = store.rows(_ASKED + (_SIGNALLER if log == "signaller" else _TRAIN_ORDERS), asked)
    has_rejects = store.rows("SELECT 1 FROM sources WHERE kind = ? AND rejects > 0 LIMIT 1", [log])
    return rows + (store.rows(_ASKED + _REJECTS.format(log=log), asked) if has_rejects else [])
