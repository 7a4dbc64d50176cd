-- A recorder record's distance from its LRBG in millimetres, positive on the nominal side; null where it is unknown.
CREATE MACRO _reading(d_lrbg_m, q_dlrbg) AS _sign(q_dlrbg) * round(d_lrbg_m * 1000)::BIGINT;

-- The candidates of a table's records in any mode, from its `lrbg`, `reading` and `q_dirlrbg` and a table of ways that
-- Walks.ways_for made for it. A record with no candidate has no row. Setting back over points is not followed.
CREATE MACRO _candidates_of(records, ways) AS TABLE
SELECT r.*, w.track, (w.origin + w.slope * r.reading) / 1000 AS position_m, w.slope,
       w.slope * _sign(r.q_dirlrbg) AS heading
FROM query_table(records) AS r JOIN query_table(ways) AS w ON r.lrbg = w.lrbg AND r.reading BETWEEN w.low AND w.high;

-- Every position in the open slots and in granted requests, as a reading: millimetres from the LRBG, positive on its
-- nominal side. A request has the negative of its answer's message_id, and the time of that answer.
CREATE TABLE _readings AS
WITH reported AS (
    SELECT seq AS place_id, seq, reference_seq, mode IN ('SH', 'PS') AS is_wanted, nid_engine, time, nid_c, nid_bg,
           CASE WHEN lrbg IS NOT NULL AND (q_status IS NULL OR q_status = 'valid') THEN d_lrbg_m END AS d_lrbg_m,
           q_dlrbg, q_dirlrbg, l_doubtover_m, l_doubtunder_m, nid_prvlrbg
    FROM _records
    UNION ALL
    SELECT -message_id, r.seq, CASE WHEN r.nid_c = g.nid_c AND r.nid_bg = g.nid_bg THEN reference_seq END, true,
           g.nid_engine, g.time, g.nid_c, g.nid_bg, g.d_lrbg_m, g.q_dlrbg, g.q_dirlrbg, g.l_doubtover_m,
           g.l_doubtunder_m, g.nid_prvlrbg
    FROM _grants AS g
    ASOF LEFT JOIN (
        SELECT nid_engine, time, max(seq) AS seq FROM _records GROUP BY ALL
    ) AS latest ON g.nid_engine = latest.nid_engine AND g.request_time + clock_tolerance() >= latest.time
    LEFT JOIN _records AS r ON r.seq = latest.seq
)
SELECT reported.* EXCLUDE (q_dlrbg, q_dirlrbg, nid_prvlrbg), _group_number(nid_c, nid_bg) AS lrbg,
       -- In a report on two groups, nominal means away from the earlier one.
       (CASE WHEN nid_prvlrbg IS NULL
           THEN 1 ELSE -side END) * _reading(d_lrbg_m, q_dlrbg) AS reading,
       (CASE WHEN nid_prvlrbg IS NULL THEN 1 ELSE -side END) * _sign(q_dirlrbg) AS facing
FROM reported
LEFT JOIN _bearings AS b ON b.lrbg = _group_number(nid_c, nid_bg) AND b.other = nid_prvlrbg;

-- Where each unit reversed while one group was its LRBG, and where it last was.
CREATE TABLE _turns AS
WITH moves AS (
    SELECT reference_seq, lrbg, seq, reading,
           sign(reading - lag(reading, 1, 0) OVER (PARTITION BY reference_seq ORDER BY seq)) AS sense
    FROM _readings
    WHERE place_id > 0 AND reading IS NOT NULL
        AND reference_seq IN (SELECT reference_seq FROM _readings WHERE is_wanted)
), turns AS (
    FROM moves WHERE sense <> 0
    QUALIFY sense IS DISTINCT FROM lead(sense) OVER (PARTITION BY reference_seq ORDER BY seq)
)
SELECT reference_seq, lrbg, list(seq ORDER BY seq) AS seqs, list(reading ORDER BY seq) AS readings
FROM turns GROUP BY ALL HAVING count(*) > 1;

-- The pieces of track that readings can mean: for any unit by LRBG, and after setting back by reference_seq.
PYTHON _ways READS _readings, _turns;

-- What protects a place, with the clock tolerance added, on each day with a position to judge. An extent that ends at a
-- joint of two tracks holds that point on both. A null track is a permission for anywhere, or an area of unknown
-- extent.
CREATE TABLE _protections AS
WITH given AS (
    SELECT area, NULL::INTEGER AS nid_engine, track, from_m, to_m, start_time, end_time FROM areas_in_force
    UNION ALL
    SELECT NULL, nid_engine, track, from_m, to_m, start_time, end_time FROM permissions_in_force
), joints AS (
    SELECT unnest([
        {track: from_track, m: from_m, twin: to_track, twin_m: to_m},
        {track: to_track, m: to_m, twin: from_track, twin_m: from_m}
    ], recursive := true)
    FROM links JOIN tracks AS near ON near.track = from_track JOIN tracks AS far ON far.track = to_track
    WHERE from_m IN (near.start_m, near.end_m) AND to_m IN (far.start_m, far.end_m)
), widened AS (
    SELECT row_number() OVER () AS protection_id, * REPLACE (
        coalesce(epoch_us(start_time - clock_tolerance()), 0) AS start_time,
        coalesce(epoch_us(end_time + clock_tolerance()), _never()) AS end_time
    )
    FROM (
        FROM given
        UNION ALL
        SELECT given.* REPLACE (twin AS track, twin_m AS from_m, twin_m AS to_m)
        FROM given JOIN joints USING (track) WHERE m BETWEEN from_m AND to_m
    )
)
SELECT * RENAME (start_time AS start_us, end_time AS end_us)
FROM widened
JOIN (SELECT DISTINCT day_number(time) AS day FROM _readings WHERE is_wanted)
    ON day >= start_time // 86400000000 AND day <= end_time // 86400000000;

-- One row for each place that a position can mean. `place_id` is the `seq` of an SH or PS record, or is that of a row
-- of sh_grants. `heading` is the way that the unit faces: +1 up, -1 down.
CREATE TABLE candidates AS
WITH wanted AS MATERIALIZED (
    FROM _readings WHERE is_wanted AND reading IS NOT NULL
      AND (reference_seq IS NULL OR reference_seq NOT IN (SELECT reference_seq FROM _ways WHERE track IS NULL))
), found AS (
    SELECT place_id, nid_engine, time, track, (origin + slope * reading) / 1000 AS position_m, slope * facing AS heading
    FROM wanted JOIN (SELECT * EXCLUDE (reference_seq) FROM _ways WHERE reference_seq IS NULL) USING (lrbg)
    WHERE reading BETWEEN low AND high
    UNION
    SELECT place_id, nid_engine, time, track, (origin + slope * reading) / 1000, slope * facing
    FROM wanted JOIN _ways USING (reference_seq) WHERE reading BETWEEN low AND high AND seq > after_seq
)
SELECT place_id, found.track, position_m, heading, count(protection_id) > 0 AS is_protected, min(area) AS area
FROM found
LEFT JOIN _protections AS p ON p.track = found.track AND day = day_number(time) AND position_m BETWEEN from_m AND to_m
    AND epoch_us(time) BETWEEN start_us AND end_us AND coalesce(p.nid_engine, found.nid_engine) = found.nid_engine
GROUP BY ALL;

-- Each half of the confidence interval of each candidate of a position that has no protected candidate, with the first
-- link that it reaches.
CREATE TABLE _intervals AS
WITH halves AS (
    SELECT place_id, nid_engine, time, track, position_m, sense,
           CASE WHEN heading IS NULL THEN greatest(coalesce(l_doubtunder_m, 'inf'), coalesce(l_doubtover_m, 'inf'))
                ELSE coalesce(if(heading = sense, l_doubtunder_m, l_doubtover_m), 'inf') END AS doubt_m
    FROM candidates JOIN _readings USING (place_id), (VALUES (1), (-1)) AS senses(sense)
    WHERE place_id IN (SELECT place_id FROM candidates GROUP BY place_id HAVING NOT bool_or(is_protected))
), exits AS (
    SELECT from_track AS track, from_m AS link_m, if(from_direction = 'up', 1, -1) AS sense FROM links
    UNION
    SELECT to_track, to_m, if(to_direction = 'up', -1, 1) FROM links
)
SELECT halves.*, link_m, round(doubt_m - abs(link_m - position_m), 3) AS beyond_m
FROM halves
ASOF LEFT JOIN exits ON exits.track = halves.track AND exits.sense = halves.sense
    AND halves.sense * position_m <= exits.sense * link_m;

-- The track beyond those links, as far as any interval reaches.
PYTHON _beyond_links READS _intervals, _protections;

-- One row for each position to judge. `protection` is protected, outside, mixed or unknown. `doubt` says why a position
-- that is not protected might have been.
CREATE TABLE places AS
WITH approaches AS (
    SELECT b.track, link_m, sense, p.nid_engine, day, start_us, end_us,
           min(round(distance_m + greatest(0, if(heading = 1, from_m - start_m, start_m - to_m)), 3)) AS distance_m
    FROM _beyond_links AS b
    JOIN _protections AS p ON p.track = b.onto AND from_m <= greatest(start_m, end_m) AND to_m >= least(start_m, end_m)
    GROUP BY b.track, link_m, sense, p.nid_engine, day, start_us, end_us
), touching AS (
    SELECT place_id FROM _intervals AS i JOIN _protections AS p ON p.track = i.track AND day = day_number(time)
    WHERE round(if(sense = 1, from_m - position_m, position_m - to_m), 3) BETWEEN 0 AND doubt_m
      AND epoch_us(time) BETWEEN start_us AND end_us AND coalesce(p.nid_engine, i.nid_engine) = i.nid_engine
    UNION
    SELECT place_id FROM _intervals AS i
    JOIN approaches AS p ON p.track = i.track AND p.link_m = i.link_m AND p.sense = i.sense AND day = day_number(time)
    WHERE distance_m <= beyond_m
      AND epoch_us(time) BETWEEN start_us AND end_us AND coalesce(p.nid_engine, i.nid_engine) = i.nid_engine
), permitted AS (
    SELECT place_id, bool_or(track IS NULL) AS is_anywhere
    FROM _readings AS r JOIN _protections AS p ON p.nid_engine = r.nid_engine AND day = day_number(time)
    WHERE is_wanted AND epoch_us(time) BETWEEN start_us AND end_us GROUP BY place_id
), unmapped_areas AS MATERIALIZED (
    FROM _protections
    WHERE area IS NOT NULL AND (
        track IS NULL OR (track NOT IN (SELECT track FROM tracks) AND lower(track) IN (SELECT lower(track) FROM tracks))
    )
), unmapped AS (
    SELECT place_id, min(area) AS unmapped_area
    FROM _readings JOIN unmapped_areas ON day = day_number(time)
    WHERE is_wanted AND epoch_us(time) BETWEEN start_us AND end_us GROUP BY place_id
), counted AS (
    SELECT place_id, count(*) AS candidates, count(*) FILTER (is_protected) AS protected, min(area) AS area,
           min(track) AS track
    FROM candidates GROUP BY place_id
), first_candidates AS (
    SELECT counted.*, min(position_m) AS position_m FROM counted JOIN candidates USING (place_id, track) GROUP BY ALL
)
SELECT place_id, area, permitted.place_id IS NOT NULL AS has_permission,
       {track: track, position_m: position_m, candidates: coalesce(candidates, 0), nid_c: nid_c, nid_bg: nid_bg,
           d_lrbg_m: d_lrbg_m} AS place,
       CASE WHEN is_anywhere OR protected = candidates THEN 'protected' WHEN protected = 0 THEN 'outside'
            WHEN protected > 0 THEN 'mixed' ELSE 'unknown' END AS protection,
       CASE WHEN protection IN ('protected', 'mixed') THEN NULL
            WHEN (time < coverage.end_time) IS NOT TRUE
                THEN 'No signaller log covers that time; that day''s log would settle it.'
            WHEN place_id > 0 AND clock_doubt(r.nid_engine, r.time) IS NOT NULL THEN clock_doubt(r.nid_engine, r.time)
            WHEN touching.place_id IS NOT NULL
                THEN 'Its odometry is not exact enough to rule out that it was inside; '
                     || 'track circuits or a witness would settle it.'
            WHEN protection = 'unknown' THEN NULL
            WHEN unmapped_area IS NOT NULL
                THEN format('The extent of {}, then in force, is not known; stating it would settle it.', unmapped_area)
            WHEN NOT _lists_areas() THEN 'The network does not say where its permanent areas are; areas.csv would settle it.'
       END AS doubt
FROM (FROM _readings WHERE is_wanted) AS r
LEFT JOIN first_candidates USING (place_id)
LEFT JOIN touching USING (place_id)
LEFT JOIN permitted USING (place_id)
LEFT JOIN unmapped USING (place_id)
LEFT JOIN (FROM coverage WHERE log = 'signaller') AS coverage
    ON time >= coverage.start_time AND time < coverage.end_time;

-- One row for each message 28, with the place in the unit's last request as protected at the time of the answer.
-- `request_record` is null if that request is not in the logs.
CREATE TABLE sh_grants AS
SELECT nid_engine, time, record, identity, is_damaged, request_record, has_report, places.*
FROM _grants JOIN places ON place_id = -message_id;
