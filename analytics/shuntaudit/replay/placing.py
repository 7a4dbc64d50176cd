"""Places chosen timeline records, in any mode, on the track."""

from typing import Any

import pyarrow as pa

from shuntaudit.etcs.values import NID_BG_BITS
from shuntaudit.network.track_graph import TooManyWaysError
from shuntaudit.replay.walks import NAME, NUMBER, Walks, table_of
from shuntaudit.store.database import Connection, load

# A doubt of over a kilometre says nothing, and would make the walk long.
_CHOSEN = """
CREATE TABLE _chosen AS
WITH chosen AS (
    SELECT DISTINCT source_id, position, nid_engine, time, nid_c, nid_bg, d_lrbg_m, l_doubtover_m, l_doubtunder_m, lrbg,
           CASE WHEN q_status IS NULL OR q_status = 'valid' THEN sense * _reading(d_lrbg_m, q_dlrbg) END AS reading,
           sense * _sign(q_dirlrbg) AS facing
    FROM (SELECT *, _group_number(nid_c, nid_bg) AS lrbg FROM {records})
    LEFT JOIN (SELECT lrbg, other AS nid_prvlrbg, side AS earlier_side FROM _bearings) USING (lrbg, nid_prvlrbg),
    LATERAL (SELECT if(nid_prvlrbg IS NULL, 1, -earlier_side) AS sense)
), known AS (
    SELECT nid_engine, time, arg_max(reference_seq, seq) AS reference_seq, arg_max(lrbg, seq) AS lrbg FROM _readings
    WHERE place_id > 0 AND lrbg IS NOT NULL AND nid_engine IN (SELECT nid_engine FROM chosen) GROUP BY ALL
)
SELECT c.*, CASE WHEN known.lrbg = c.lrbg THEN reference_seq END AS reference_seq,
       l_doubtover_m <= 1000 AND l_doubtunder_m <= 1000 AS is_bounded,
       reading - if(is_bounded, round(1000 * CASE facing WHEN 1 THEN l_doubtover_m WHEN -1 THEN l_doubtunder_m
           ELSE greatest(l_doubtover_m, l_doubtunder_m) END)::BIGINT, 0) AS least_reading,
       reading + if(is_bounded, round(1000 * CASE facing WHEN 1 THEN l_doubtunder_m WHEN -1 THEN l_doubtover_m
           ELSE greatest(l_doubtover_m, l_doubtunder_m) END)::BIGINT, 0) AS greatest_reading
FROM chosen AS c ASOF LEFT JOIN known ON c.nid_engine = known.nid_engine AND c.time >= known.time
"""

_RANGES = "(SELECT lrbg, unnest([least_reading, greatest_reading]) AS reading FROM _chosen)"

_TURNS = """
WITH readings AS (
    SELECT reference_seq, lrbg, time, seq, reading FROM _readings
    WHERE place_id > 0 AND reference_seq IN (SELECT reference_seq FROM _chosen)
    UNION ALL
    SELECT reference_seq, lrbg, time, position, reading FROM _chosen AS c
    ANTI JOIN _readings AS r ON r.reference_seq = c.reference_seq AND r.time = c.time
    WHERE reference_seq IS NOT NULL
), moves AS (
    SELECT *, sign(reading - lag(reading, 1, 0) OVER (PARTITION BY reference_seq ORDER BY time, seq)) AS sense
    FROM readings WHERE reading IS NOT NULL AND lrbg IS NOT NULL
), turns AS (
    FROM moves WHERE sense <> 0
    QUALIFY sense IS DISTINCT FROM lead(sense) OVER (PARTITION BY reference_seq ORDER BY time, seq)
)
SELECT reference_seq, lrbg, list(epoch_us(time) ORDER BY time, seq), list(reading ORDER BY time, seq)
FROM turns GROUP BY ALL HAVING count(*) > 1
"""

_PLACES = """
WITH followed AS NOT MATERIALIZED (
    FROM _chosen ANTI JOIN (FROM _ways_back WHERE track IS NULL) USING (reference_seq)
), near AS (
    SELECT source_id, position, reading, least_reading, greatest_reading, track, origin, slope, low, high
    FROM followed JOIN _ways_out USING (lrbg) WHERE least_reading <= high AND low <= greatest_reading
    UNION ALL
    SELECT source_id, position, reading, least_reading, greatest_reading, track, origin, slope, low, high
    FROM followed JOIN _ways_back USING (reference_seq)
    WHERE least_reading <= high AND low <= greatest_reading AND epoch_us(time) >= after_us
), mapped AS (
    SELECT *, (origin + slope * reading) / 1000 AS here_m,
           (origin + slope * greatest(low, least_reading)) / 1000 AS one_m,
           (origin + slope * least(high, greatest_reading)) / 1000 AS other_m
    FROM near
), listed AS (
    SELECT source_id, position, list({
        track: track, here_m: if(reading BETWEEN low AND high, here_m, NULL),
        from_m: least(one_m, other_m), to_m: greatest(one_m, other_m)
    }) AS ways
    FROM mapped GROUP BY ALL
), found AS (
    SELECT source_id, position,
        nullif([{track: w.track, from_m: w.here_m, to_m: w.here_m} FOR w IN ways IF w.here_m NOTNULL], []) AS points,
        [{track: w.track, from_m: w.from_m, to_m: w.to_m} FOR w IN ways] AS intervals
    FROM listed
)
SELECT source_id, position, if(len(points) > 1, list_sort(list_distinct(points)), points) AS spots,
       CASE WHEN is_bounded AND points IS NOT NULL THEN intervals END AS reach,
       {track: spots[1].track, position_m: spots[1].from_m, candidates: coalesce(len(spots), 0), nid_c: nid_c,
           nid_bg: nid_bg, d_lrbg_m: d_lrbg_m} AS place
FROM _chosen LEFT JOIN found USING (source_id, position)
"""


def places_of(name: str, records: str, connection: Connection, walks: Walks) -> str:
    """Return the SQL for a table with one row for each of some timeline rows, by its `source_id` and `position`.

    `spots` are its candidates, as stretches of no length, and `reach` the stretches that their confidence intervals
    cover. Each is null where it is not known.
    """
    connection.execute(_CHOSEN.format(records=records))
    load(connection, "_ways_out", walks.ways_for(connection, _RANGES))
    load(connection, "_ways_back", _ways_back(connection, walks))
    return f"CREATE TABLE {name} AS {_PLACES}; DROP TABLE _chosen; DROP TABLE _ways_out; DROP TABLE _ways_back"


def _ways_back(connection: Connection, walks: Walks) -> pa.Table:
    """A row with no track says that a unit's reversals left too many ways to follow."""
    rows: list[tuple[Any, ...]] = []
    for reference_seq, lrbg, times, readings in connection.execute(_TURNS).fetchall():
        if group := walks.graph.groups.get(divmod(lrbg, 2**NID_BG_BITS)):
            try:
                found = walks.graph.ways_back(group, readings)
                rows += [(reference_seq, times[turn - 1] if turn else 0, *way) for way, turn in found]
            except TooManyWaysError:
                rows.append((reference_seq, *[None] * 6))
    numbers = dict.fromkeys(("origin", "slope", "low", "high"), NUMBER)
    return table_of(rows, reference_seq=NUMBER, after_us=NUMBER, track=NAME, **numbers)
