-- Whether each of some stretches lies within a stretch of an extent. Null if either is not known.
CREATE MACRO _within(pieces, extent) AS list_bool_and(list_transform(pieces, lambda p: list_bool_or(list_transform(
    extent, lambda s: s['track'] = p['track'] AND s['from_m'] <= p['from_m'] AND p['to_m'] <= s['to_m']
))));

-- Whether any of some stretches shares a point with an extent. Null if either is not known.
CREATE MACRO _touches(pieces, extent) AS list_bool_or(list_transform(pieces, lambda p: list_bool_or(list_transform(
    extent, lambda s: s['track'] = p['track'] AND s['from_m'] <= p['to_m'] AND p['from_m'] <= s['to_m']
))));

-- The markers, numbered, as one name can stand on several tracks.
CREATE TABLE _markers AS
SELECT row_number() OVER (ORDER BY marker, kind, track, position_m, direction) AS marker_id, *
FROM (SELECT DISTINCT * FROM markers);

-- The stretches within a kilometre on each side of each marker.
PYTHON _marker_tracks READS _markers;

-- The same as one extent for each side: +1 above the marker on its own track, and -1 below.
CREATE TABLE _marker_sides AS
SELECT marker_id, marker, kind, side, list({track: t.track, from_m: from_m, to_m: to_m}) AS stretches
FROM _marker_tracks AS t JOIN _markers USING (marker_id) GROUP BY ALL;

-- One row for each time that a unit gets from one side of a marker to the other. The records have `time`, `source_id`,
-- `position`, `spots` and `reach`, and a `watch` for each unbroken series of one unit. `certainty` is sure; odometry,
-- where a confidence interval always reaches the marker on one side; or track, where only some candidates cross.
CREATE MACRO _marker_crossings(records) AS TABLE
WITH placed AS MATERIALIZED (
    SELECT watch, time, {source_id: source_id, position: position} AS record, spots, reach,
           row_number() OVER (PARTITION BY watch ORDER BY time, file_order, position * writing) AS nth
    FROM query_table(records) JOIN _files USING (source_id) WHERE spots IS NOT NULL
), stretches AS MATERIALIZED (
    SELECT marker_id, side, track, from_m, to_m,
           unnest(range(floor(from_m / 1000)::BIGINT, floor(to_m / 1000)::BIGINT + 1)) AS km
    FROM _marker_tracks
), near AS MATERIALIZED (
    -- Round a loop a place can be on both sides, and then says nothing.
    SELECT watch, nth, marker_id, min(side) AS side
    FROM (SELECT watch, nth, unnest(spots) AS spot FROM placed)
    JOIN stretches ON track = spot['track'] AND km = floor(spot['from_m'] / 1000)::BIGINT
    WHERE spot['from_m'] BETWEEN from_m AND to_m
    GROUP BY ALL HAVING min(side) = max(side)
), judged AS (
    SELECT watch, marker_id, side, nth, time, record, _within(spots, stretches) AS is_on_track,
           is_on_track AND NOT _touches(reach, behind || [{track: m.track, from_m: position_m, to_m: position_m}]) AS is_sure,
           nth - row_number() OVER (PARTITION BY watch, marker_id, side ORDER BY nth) AS run
    FROM near
    SEMI JOIN (SELECT watch, marker_id FROM near GROUP BY ALL HAVING min(side) < max(side)) USING (watch, marker_id)
    JOIN placed USING (watch, nth) JOIN _marker_sides USING (marker_id, side) JOIN _markers AS m USING (marker_id)
    LEFT JOIN (SELECT marker_id, -side AS side, stretches AS behind FROM _marker_sides) USING (marker_id, side)
), runs AS MATERIALIZED (
    SELECT watch, marker_id, side, min(nth) AS first_nth, max(nth) AS last_nth, min(time) AS first_time,
           max(time) AS last_time, arg_min(record, nth) AS first_record, arg_max(record, nth) AS last_record,
           arg_min(record, nth) FILTER (is_sure) AS sure_record, bool_or(is_on_track) AS is_on_track
    FROM judged GROUP BY watch, marker_id, side, run
), paired AS (
    SELECT past, lag(past) OVER (PARTITION BY watch, marker_id ORDER BY first_nth) AS earlier FROM runs AS past
), on_the_spot AS (
    SELECT watch, marker_id, nth FROM (SELECT watch, nth, unnest(spots) AS spot FROM placed)
    JOIN _markers ON track = spot['track'] AND position_m = spot['from_m']
)
SELECT past.watch, m.marker_id, marker, kind, if(past.side = 1, 'up', 'down') AS direction,
       m.direction IN ('both', if(past.side = 1, 'up', 'down')) AS faces, past.first_time AS time,
       past.first_record AS record, earlier.last_time AS before_time, earlier.last_record AS before_record,
       past.sure_record, past.last_time,
       CASE WHEN past.sure_record IS NOT NULL AND earlier.sure_record IS NOT NULL THEN 'sure'
            WHEN past.is_on_track AND earlier.is_on_track THEN 'odometry' ELSE 'track' END AS certainty
FROM paired JOIN _markers AS m ON m.marker_id = past.marker_id
-- Between the two sides the unit may only have stood exactly at the marker.
LEFT JOIN on_the_spot AS s ON s.watch = past.watch AND s.marker_id = past.marker_id AND s.nth = past.first_nth - 1
WHERE earlier.side <> past.side AND (past.first_nth = earlier.last_nth + 1 OR s.nth IS NOT NULL);
