-- Each setting of a route, with its extent as one list.
CREATE TABLE _route_settings AS
SELECT start_seq, start_time, end_seq, end_time, sure_until, r.route, r.record, e.train, e.nid_engine AS for_unit,
       list({track: track, from_m: from_m, to_m: to_m}) FILTER (track IS NOT NULL) AS stretches
FROM routes_in_force AS r JOIN signaller_events AS e ON e.seq = start_seq
GROUP BY ALL;

-- The tracks of an extent as keys for a join. An unknown extent has the empty name.
CREATE MACRO _tracks_of(extent) AS coalesce(list_distinct(list_transform(extent, lambda s: s['track'])), ['']);

-- Each route that is in force together with a permission, and may share more than a point with its extent. A
-- permission that has no end is held to last for authorisation_window_s.
CREATE TABLE _routes_over_permissions AS
WITH bounded AS (
    SELECT * REPLACE (if(has_end, end_time, start_time + authorisation_window()) AS end_time)
    FROM permissions WHERE stretches IS NOT NULL
), pairs AS (
    SELECT DISTINCT p, r
    FROM (
        SELECT *, unnest(day_numbers(p.start_time, p.end_time)) AS day
        FROM (SELECT p, unnest(_tracks_of(p.stretches) || ['']) AS track FROM bounded AS p)
    ) JOIN (
        SELECT *, unnest(day_numbers(r.start_time, r.end_time)) AS day
        FROM (SELECT r, unnest(_tracks_of(r.stretches)) AS track FROM _route_settings AS r)
    ) USING (day, track)
    WHERE r.start_seq < p.end_seq AND p.start_seq < r.end_seq AND r.start_time <= p.end_time
      AND (r.start_time < p.until) IS NOT FALSE
)
SELECT p.nid_engine, r.start_seq AS route_seq, r.start_seq > p.start_seq AS is_route_later, p.record AS permission_record,
       greatest(p.start_time, r.start_time) AS time, p.start_time AS permitted_time,
       CASE WHEN r.stretches IS NULL THEN format('neither the log nor the network gives the extent of {}', r.route)
            WHEN time > r.sure_until OR time >= p.covered_until
                THEN 'the route or the permission may have ended on a day that the signaller log lacks' END AS reason
FROM pairs
WHERE list_bool_or(list_transform(p.stretches, lambda a: list_bool_or(list_transform(
    r.stretches, lambda b: a.track = b.track AND least(a.to_m, b.to_m) > greatest(a.from_m, b.from_m)
)))) IS NOT FALSE;

-- Each route that was set while a unit in SH was in no area, and has a candidate on it just before or just after.
CREATE TABLE _routes_over_units AS
WITH outside AS MATERIALIZED (
    SELECT DISTINCT period_id, c.track FROM sh_records AS r LEFT JOIN candidates AS c ON c.place_id = r.seq
    WHERE r.area IS NULL AND r.mode = 'SH'
), periods AS MATERIALIZED (
    SELECT period_id, nid_engine, start_time, coalesce(left_time, end_time) AS last_time,
           unnest(day_numbers(start_time, last_time)) AS day
    FROM sh_periods SEMI JOIN outside USING (period_id)
), unit_tracks AS MATERIALIZED (
    SELECT DISTINCT nid_engine, day, unnest([track, '']) AS track FROM periods JOIN outside USING (period_id)
), near AS (
    -- A unit meets the routes on its tracks and those of unknown extent. At an unknown place it meets them all.
    SELECT nid_engine, start_seq FROM unit_tracks JOIN (
        SELECT start_seq, day_number(start_time) AS day, unnest(_tracks_of(stretches)) AS track FROM _route_settings
    ) USING (day, track)
    UNION
    SELECT p.nid_engine, start_seq FROM periods AS p JOIN _route_settings AS r ON day_number(r.start_time) = day
    WHERE period_id IN (SELECT period_id FROM outside WHERE track IS NULL) AND r.start_time BETWEEN p.start_time AND last_time
), pairs AS MATERIALIZED (
    SELECT period_id, p.nid_engine, start_seq AS route_seq, r.start_time AS time, route, stretches
    FROM near JOIN _route_settings AS r USING (start_seq)
    JOIN periods AS p ON p.nid_engine = near.nid_engine AND day_number(r.start_time) = day
    WHERE r.start_time BETWEEN p.start_time AND last_time
), instants AS MATERIALIZED (
    SELECT period_id, time, max(seq) AS seq FROM sh_records SEMI JOIN pairs USING (period_id) GROUP BY ALL
), bracketed AS MATERIALIZED (
    SELECT pairs.*, unnest([coalesce(earlier.seq, period_id), later.seq]) AS seq,
           earlier.seq IS NOT NULL AND later.seq IS NOT NULL AS is_bracketed
    FROM pairs
    ASOF LEFT JOIN instants AS earlier USING (period_id, time)
    ASOF LEFT JOIN instants AS later ON pairs.period_id = later.period_id AND pairs.time + clock_tolerance() <= later.time
), located AS (
    SELECT route_seq, seq, bool_or(_touches([{track: track, from_m: position_m, to_m: position_m}], stretches)) AS is_on,
           bool_and(_within([{track: track, from_m: position_m - doubt_m, to_m: position_m + doubt_m}], stretches) IS TRUE)
               AS is_surely_on
    FROM bracketed JOIN candidates ON place_id = seq
    JOIN (
        SELECT place_id, greatest(coalesce(l_doubtover_m, 'inf'), coalesce(l_doubtunder_m, 'inf')) AS doubt_m FROM _readings
    ) USING (place_id)
    GROUP BY ALL
)
SELECT b.nid_engine, route_seq, b.time, list(r.record ORDER BY seq) AS unit_records,
       arg_min(place, seq) FILTER (is_on) AS place,
       CASE WHEN bool_or(is_on) THEN NULL
            WHEN bool_and(stretches IS NULL) THEN format('neither the log nor the network gives the extent of {}', route)
            ELSE 'the unit''s position is unknown, or is not on the network' END AS reason,
       CASE WHEN NOT bool_and(is_bracketed AND mode = 'SH' AND log = 'recorder') OR min(spell_id) < max(spell_id)
                 OR min(r.time) FILTER (seq = b.period_id) > b.time - clock_tolerance()
                THEN 'Its recorder does not show SH both before and after that; the driver would settle it.'
            WHEN NOT bool_and(is_surely_on IS TRUE AND area IS NULL)
                THEN 'Its records do not place it on the route beyond doubt; track circuits would settle it.'
            ELSE coalesce(min(r.doubt), clock_doubt(b.nid_engine, b.time)) END AS doubt
FROM bracketed AS b JOIN sh_records AS r USING (seq) LEFT JOIN located USING (route_seq, seq)
GROUP BY b.nid_engine, route_seq, b.time, route
HAVING bool_or(area IS NULL AND mode = 'SH' AND is_on IS NOT FALSE);

-- One row for each route and each unit whose shunting it crosses: the extent of its permission (`permission_record`), or
-- its place in SH outside any area (`place`). `time` is when the later of the route and the permission was logged.
CREATE TABLE routes_over_shunting AS
WITH permitted AS (
    SELECT p.*, CASE WHEN s.left_time BETWEEN permitted_time AND time
        THEN 'The unit had left SH by then; the signaller can say whether its permission still stood.' END AS doubt
    FROM _routes_over_permissions AS p
    ASOF LEFT JOIN sh_periods AS s ON s.nid_engine = p.nid_engine AND time >= s.start_time
), crossed AS (
    FROM (FROM permitted UNION ALL BY NAME SELECT *, true AS is_route_later FROM _routes_over_units)
    QUALIFY row_number() OVER (PARTITION BY nid_engine, route_seq
        ORDER BY reason IS NOT NULL, doubt IS NOT NULL, time, permitted_time) = 1
)
SELECT nid_engine, time, route, train, for_unit, record AS route_record, is_route_later, permission_record, unit_records,
       place, reason, doubt
FROM crossed JOIN _route_settings ON start_seq = route_seq;
