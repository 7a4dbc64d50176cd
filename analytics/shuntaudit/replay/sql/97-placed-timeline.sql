-- The rules place only the records that they judge. These steps let a later query place any record.

-- The least and the greatest reading from each group. One of over 5 km would make the walk long, and is not followed.
CREATE TABLE _group_readings AS
SELECT _group_number(nid_c, nid_bg) AS lrbg,
       unnest([-1, 1]) * ceil(least(max(d_lrbg_m), 5000) * 1000)::BIGINT AS reading
FROM (SELECT nid_c, nid_bg, d_lrbg_m FROM recorder UNION ALL SELECT nid_c, nid_bg, d_lrbg_m FROM _lone_reports)
GROUP BY nid_c, nid_bg HAVING max(d_lrbg_m) IS NOT NULL;

PYTHON _group_ways READS _group_readings;

-- The further ways of a unit that set back over points in shunting, on each day until it has another LRBG. A null track
-- says that they were too many to follow.
CREATE TABLE _set_back_ways AS
WITH spans AS (
    SELECT seq AS reference_seq, nid_engine, time,
           coalesce(lead(time) OVER (PARTITION BY nid_engine ORDER BY seq), last_time) AS until
    FROM _records JOIN (SELECT nid_engine, max(end_time) AS last_time FROM mode_spells GROUP BY ALL) USING (nid_engine)
    WHERE has_new_group
)
SELECT nid_engine, lrbg, coalesce(turn.time, spans.time) AS since, until, unnest(day_numbers(since, until)) AS day,
       track, origin, slope, low, high
FROM _ways JOIN spans USING (reference_seq) LEFT JOIN (SELECT seq, time FROM _records) AS turn ON turn.seq = after_seq;

-- What a record says of its place. A report on two groups, or one that is not valid, is not followed.
CREATE MACRO _plain_reading(d_lrbg_m, q_dlrbg, q_status, nid_prvlrbg) AS
    CASE WHEN nid_prvlrbg IS NULL AND coalesce(q_status, 'valid') = 'valid' THEN _reading(d_lrbg_m, q_dlrbg) END;

-- Each unit's last record before each gap, and before the end of its logs.
CREATE TABLE _last_words AS
SELECT r.nid_engine, r.time, r.record.source_id, r.record.position, r.mode, r.speed_kmh, lrbg,
       _plain_reading(d_lrbg_m, q_dlrbg, q_status, nid_prvlrbg) AS reading, coalesce(next_time, 'infinity') AS silent_until
FROM _records AS r JOIN mode_spells ON last_seq = seq WHERE precedes_gap IS NOT FALSE;

-- The timeline between two times. The bounds on the time as recorded let DuckDB skip most of the stored rows.
CREATE MACRO _timeline_between(earliest, latest) AS TABLE
WITH days AS (
    SELECT piece, greatest(piece['from_us'], clock_day * 86400000000) AS first_us,
           least(piece['to_us'], (clock_day + 1) * 86400000000) AS last_us
    FROM _clock_days
), moved AS (
    FROM days WHERE _corrected(first_us, piece) <= latest AND _corrected(last_us, piece) >= earliest
)
SELECT *, _group_number(nid_c, nid_bg) AS lrbg, _plain_reading(d_lrbg_m, q_dlrbg, q_status, nid_prvlrbg) AS reading
FROM timeline
WHERE time BETWEEN earliest AND latest
  AND recorded_time >= least(earliest, (SELECT make_timestamptz(min(first_us)) FROM moved))
  AND recorded_time <= greatest(latest, (SELECT make_timestamptz(max(last_us)) FROM moved));

-- The candidates of a table's records, as stretches of no length. In SH and PS they are those that the rules judged. A
-- record whose place is unknown has no row.
CREATE MACRO _spots_of(records) AS TABLE
WITH others AS (
    FROM query_table(records) WHERE mode NOT IN ('SH', 'PS') AND reading IS NOT NULL
), found AS (
    SELECT r.source_id, r.position, track, position_m
    FROM query_table(records) AS r
    JOIN sh_records AS s ON s.nid_engine = r.nid_engine AND s.time = r.time
        AND s.record['source_id'] = r.source_id AND s.record['position'] = r.position
    JOIN candidates ON place_id = s.seq
    UNION
    SELECT source_id, position, track, (origin + slope * reading) / 1000
    FROM others JOIN _group_ways USING (lrbg) WHERE reading BETWEEN low AND high
    UNION
    SELECT source_id, position, track, (origin + slope * reading) / 1000
    FROM others AS r JOIN _set_back_ways AS w ON w.nid_engine = r.nid_engine AND w.lrbg = r.lrbg AND day = day_number(time)
    WHERE time BETWEEN since AND until AND (reading BETWEEN low AND high) IS NOT FALSE
)
SELECT source_id, position, list_sort(list({track: track, from_m: position_m, to_m: position_m})) AS spots
FROM found GROUP BY source_id, position HAVING count(track) = count(*);

-- Candidates in words.
CREATE MACRO _spots_in_words(spots) AS
    array_to_string(list_transform(spots, lambda s: s['track'] || ':' || figure(s['from_m'])), ' or ');

-- One row for each timeline record of a unit from one time to another, both included, in order. `places` lists its
-- candidates, and `track` and `position_m` are set where there is only one. `area` and `protection` are as the rules
-- judged them, and so are set only in SH and PS.
CREATE MACRO unit_timeline(unit, from_time, to_time) AS TABLE
WITH chosen AS MATERIALIZED (
    FROM _timeline_between(from_time::TIMESTAMPTZ, to_time::TIMESTAMPTZ) WHERE nid_engine = unit::INTEGER
), judged AS (
    SELECT unnest(record), area, protection FROM sh_records
    WHERE nid_engine = unit::INTEGER AND time BETWEEN from_time::TIMESTAMPTZ AND to_time::TIMESTAMPTZ
), resumed AS (
    SELECT unnest(first_record), follows_gap FROM mode_spells
    WHERE nid_engine = unit::INTEGER AND previous_mode IS NOT NULL
)
SELECT time, nid_engine, mode, level, speed_kmh, _spots_in_words(spots) AS places,
       CASE WHEN len(spots) = 1 THEN spots[1]['track'] END AS track,
       CASE WHEN len(spots) = 1 THEN spots[1]['from_m'] END AS position_m,
       area, protection, follows_gap IS TRUE AS follows_gap, nid_message, nid_c, nid_bg, d_lrbg_m, recorded_time, log,
       source_id, position
FROM chosen
JOIN _files USING (source_id)
LEFT JOIN _spots_of('chosen') USING (source_id, position)
LEFT JOIN judged USING (source_id, position)
LEFT JOIN resumed USING (source_id, position)
ORDER BY time, file_order, position * writing;
