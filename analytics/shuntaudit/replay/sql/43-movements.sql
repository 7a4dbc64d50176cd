-- The records round each word about an unprotected level crossing, as _marker_crossings takes them.
CREATE TABLE _crossing_watches AS
WITH words AS (
    SELECT DISTINCT word_id, nid_engine, start_time - authorisation_window() AS first_time, end_time + max_gap() AS last_time
    FROM _crossing_words
)
SELECT word_id AS watch, r.* FROM (SELECT *, unnest(day_numbers(first_time, last_time)) AS day FROM words) AS w
JOIN _followed_rows AS r ON r.nid_engine = w.nid_engine AND day_number(time) = day AND time BETWEEN first_time AND last_time;

-- Each word about a crossing with the unit's first passing of it, or with the reason why none can be seen.
CREATE TABLE _unprotected_passing_rows AS
WITH passed AS (
    SELECT w.word_id, w.nid_engine, w.record AS word_record, c.*, [{track: track, from_m: position_m, to_m: position_m}] AS spot
    FROM _crossing_words AS w
    JOIN _marker_crossings('_crossing_watches') AS c ON c.watch = word_id AND c.marker = w.marker AND kind = 'level_crossing'
    JOIN _markers USING (marker_id)
    WHERE time >= start_time - clock_tolerance() AND before_time <= end_time + clock_tolerance()
    QUALIFY row_number() OVER (PARTITION BY word_id, w.marker ORDER BY time) = 1
), steps AS (
    SELECT word_id, marker, r.seq, r.record, r.recorded_time, speed_kmh, least_speed_kmh,
           seconds_between(r.time, lead(r.time) OVER onward) AS step_s,
           -- The least that the unit can have run to its next record.
           step_s * least(speed_kmh, lead(speed_kmh) OVER onward) / 3.6 AS step_m,
           max(if(r.record = p.before_record, seq, NULL)) OVER whole AS before_seq,
           max(if(r.record = p.record, seq, NULL)) OVER whole AS past_seq,
           max(if(r.record = coalesce(sure_record, p.record), seq, NULL)) OVER whole AS clear_seq,
           max(if(r.time <= before_time AND NOT _touches(reach, spot), seq, NULL)) OVER whole AS short_seq
    FROM passed AS p JOIN _crossing_watches AS r USING (watch)
    WINDOW whole AS (PARTITION BY word_id, marker), onward AS (whole ORDER BY seq)
), approaches AS (
    FROM steps WHERE seq <= clear_seq
    -- The last record before the approach is kept too, as a stop could lie between it and the next.
    QUALIFY coalesce(sum(step_m) FILTER (seq < before_seq) OVER (PARTITION BY word_id, marker ORDER BY seq
        ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING), 0) <= crossing_approach_m()
), judged AS (
    SELECT word_id, marker, min(speed_kmh) FILTER (seq IN (before_seq, past_seq)) AS crossing_kmh,
           min(least_speed_kmh) FILTER (seq >= short_seq) AS slowest_kmh, bool_or(speed_kmh = 0) AS has_stop,
           bool_or(speed_kmh IS NULL) AS lacks_speed, max(recorded_time) FILTER (seq = past_seq) AS recorded_time,
           max(step_s) FILTER (seq < clear_seq) AS longest_step_s,
           max(step_s) FILTER (seq >= short_seq AND seq < clear_seq) AS crossing_step_s,
           sum(step_m) FILTER (seq < before_seq) > crossing_approach_m() AS is_whole
    FROM approaches GROUP BY ALL
)
SELECT nid_engine, marker, time, recorded_time, word_record, before_record, record, crossing_kmh AS speed_kmh,
       round(crossing_kmh - crossing_speed_kmh(), 6) > speed_tolerance_kmh() AS is_fast,
       NOT has_stop AND time >= crossing_stop_from() AS lacks_stop,
       if(lacks_speed, 'the records have no speed', NULL) AS reason,
       CASE WHEN certainty <> 'sure' THEN 'Its position is not exact enough to be sure; the crossing''s own log would settle it.'
            WHEN (lacks_stop AND is_whole AND longest_step_s <= shortest_stop_s()
                  OR round(slowest_kmh - crossing_speed_kmh(), 6) > speed_tolerance_kmh()
                     AND crossing_step_s <= shortest_stop_s()) IS NOT TRUE
                THEN 'It may have slowed or stopped between records; a finer record would settle it.'
            ELSE clock_doubt(nid_engine, time) END AS doubt
FROM passed JOIN judged USING (word_id, marker)
QUALIFY row_number() OVER (PARTITION BY record, marker ORDER BY word_id DESC) = 1
UNION ALL BY NAME
SELECT nid_engine, marker, start_time AS time,
       CASE WHEN marker NOT IN (SELECT marker FROM markers WHERE kind = 'level_crossing')
                THEN format('markers.csv has no level crossing {}', marker)
            ELSE format('no log shows where the unit was when it could pass level crossing {}', marker) END AS reason
FROM _crossing_words AS w ANTI JOIN passed USING (word_id, marker)
WHERE marker NOT IN (SELECT marker FROM markers WHERE kind = 'level_crossing') OR (
    SELECT bool_and(spots IS NOT NULL) FROM _crossing_watches WHERE watch = word_id AND time >= start_time
) IS NOT TRUE
UNION ALL BY NAME
SELECT nid_engine, time, 'the leave to pass a level crossing does not name it' AS reason
FROM signaller_events WHERE event = 'crossing_authorised' AND crossing IS NULL;

-- The same, for a rule to read.
CREATE VIEW _unprotected_passings AS FROM _unprotected_passing_rows;

-- Each activation of a speed restriction, with each unit that the timeline shows round it. `doubt` is null where the
-- unit was surely moving in it.
CREATE VIEW _units_at_activations AS
WITH round_it AS (
    SELECT a.seq, a.stretches, a.time AS activated, r,
           max(if(r.time <= a.time, r.seq, NULL)) OVER unit AS before_seq,
           min(if(r.time >= a.time, r.seq, NULL)) OVER unit AS after_seq,
           max(if(r.time <= a.time - clock_tolerance(), r.seq, NULL)) OVER unit AS early_seq,
           min(if(r.time >= a.time + clock_tolerance(), r.seq, NULL)) OVER unit AS late_seq
    FROM (
        SELECT *, unnest(range(_slot(time - clock_tolerance()) - 1, _slot(time + clock_tolerance()) + 2)) AS slot
        FROM restrictions JOIN _activation_watches USING (seq, time)
    ) AS a
    JOIN _followed AS r ON r.nid_engine = a.nid_engine AND _slot(r.time) = slot
    WHERE abs(seconds_between(a.time, r.time)) <= max_gap_s() + clock_tolerance_s()
    WINDOW unit AS (PARTITION BY a.seq, r.nid_engine)
), units AS (
    SELECT seq, r.nid_engine, first(r ORDER BY r.seq) FILTER (is_next) AS nearest,
           any_value(r.record) FILTER (r.seq = before_seq) AS before_record,
           any_value(r.record) FILTER (r.seq = after_seq) AS after_record,
           -- A null, for what is not known, outranks false and yields to true.
           [false, NULL, true][max(CASE _touches(r.spots, stretches) WHEN true THEN 3 WHEN false THEN 1 ELSE 2 END)
               FILTER (is_next)] AS is_inside,
           bool_or(r.speed_kmh > 0) FILTER (is_next) AS is_moving,
           count(DISTINCT (r.unbroken_id, r.mode IN ('FS', 'OS', 'LS'), r.mode = 'SH')) FILTER (is_near) = 1
               AND bool_and((_within(r.reach, stretches) AND r.speed_kmh > 0
                             AND r.mode IN ('FS', 'OS', 'LS', 'SH', 'SR', 'IS')) IS TRUE) FILTER (is_near) AS is_sure
    FROM round_it,
    LATERAL (SELECT r.seq IN (before_seq, after_seq) AS is_next, r.seq BETWEEN early_seq AND late_seq AS is_near)
    GROUP BY seq, r.nid_engine
)
SELECT seq, restriction, time, record, speed_kmh, report IS NULL AS is_planned, nid_engine, nearest.mode, nearest.place,
       before_record, after_record, is_inside, is_moving,
       if(is_sure, clock_doubt(nid_engine, time),
          'The records do not prove that it was moving inside at that moment; track circuits would settle it.') AS doubt
FROM units JOIN restrictions USING (seq);

-- The moving records whose candidates all lie on track of other levels, without the shunting that is allowed there or
-- that other rules judge. `is_sure` says that no confidence interval reaches track of the unit's own level.
CREATE VIEW _wrong_levels AS
WITH moving AS MATERIALIZED (
    FROM _followed
    WHERE _heeds_level(mode) AND speed_kmh > 0 AND level IS NOT NULL AND NOT (mode = 'SH' AND (in_possession OR level = 'NTC'))
), placed AS (
    SELECT seq, min(l.level) AS track_level
    FROM (SELECT seq, level, len(spots) AS candidates, unnest(spots) AS spot FROM moving) AS r
    JOIN levels AS l ON l.track = spot['track'] AND spot['from_m'] BETWEEN l.from_m AND l.to_m
    GROUP BY seq, candidates HAVING count(DISTINCT spot) = candidates AND bool_and(l.level <> r.level)
), reaching AS (
    SELECT seq FROM (SELECT seq, level, unnest(reach) AS piece FROM moving SEMI JOIN placed USING (seq)) AS r
    JOIN levels AS l ON l.track = piece['track'] AND l.level = r.level
    WHERE l.from_m <= piece['to_m'] AND piece['from_m'] <= l.to_m
), begun_aright AS (
    SELECT period_id FROM sh_periods AS p JOIN candidates AS c ON place_id = period_id
    JOIN levels AS l ON l.track = c.track AND l.level = p.level AND position_m BETWEEN from_m AND to_m
)
SELECT moving.*, track_level, reach IS NOT NULL AND seq NOT IN (FROM reaching) AS is_sure
FROM moving JOIN placed USING (seq) ANTI JOIN begun_aright USING (period_id)
WHERE NOT (mode = 'SH' AND track_level = 'NTC');

-- Each entry into an occupied section, with each record of its two units round the time that it allows.
CREATE VIEW _sharing AS
SELECT e.seq, r, r.nid_engine = e.nid_engine AS is_arriving
FROM (
    SELECT *, unnest(day_numbers(time - max_gap(), time + authorisation_window() + max_gap())) AS day
    FROM (SELECT *, unnest([nid_engine, standing_engine::BIGINT]) AS unit FROM signaller_events WHERE event = 'occupied_entry_set')
) AS e
JOIN _followed AS r ON r.nid_engine = unit AND day_number(r.time) = day
WHERE r.time BETWEEN e.time - max_gap() AND e.time + authorisation_window() + max_gap();

-- Each entry into an occupied section, with the arriving unit's run from its first record there to its next stand.
-- From `sure_from` to `sure_until` it is surely running in the section.
CREATE VIEW _arrivals AS
WITH entries AS (
    SELECT seq, record, time, nid_engine, standing_engine::BIGINT AS standing_engine, stretches
    FROM signaller_events WHERE event = 'occupied_entry_set'
), followed AS (
    SELECT e.seq, r, _within(r.reach, stretches) AS is_inside,
           min(if(r.speed_kmh > 0 AND _touches(r.spots, stretches), r.seq, NULL)) OVER (PARTITION BY e.seq) AS entry_seq
    FROM entries AS e JOIN _sharing USING (seq)
    WHERE is_arriving AND r.time BETWEEN e.time - clock_tolerance() AND e.time + authorisation_window()
), running AS (
    FROM followed WHERE r.seq >= entry_seq
    WINDOW so_far AS (PARTITION BY seq ORDER BY r.seq)
    QUALIFY r.unbroken_id = first(r.unbroken_id) OVER so_far
        AND count(if(r.speed_kmh = 0, 1, NULL)) OVER (so_far ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) = 0
), runs AS (
    SELECT seq, min(r.time) AS entry_time, arg_min(r.record, r.seq) AS entry_record, max(r.time) AS stop_time,
           any_value(r.record) FILTER (r.speed_kmh = 0) AS stop_record,
           min(r.time) FILTER (is_inside) AS sure_from, max(r.time) FILTER (is_inside AND r.speed_kmh > 0) AS sure_until
    FROM running GROUP BY seq
), seen AS (
    SELECT seq FROM runs JOIN _sharing USING (seq)
    WHERE NOT is_arriving AND r.time BETWEEN entry_time - max_gap() AND stop_time + max_gap()
    GROUP BY seq, entry_time, stop_time
    HAVING min(r.time) <= entry_time AND max(r.time) >= stop_time AND min(r.unbroken_id) = max(r.unbroken_id)
        AND bool_and((r.speed_kmh = 0 OR (r.speed_kmh > 0 AND r.spots IS NOT NULL)) IS TRUE)
)
SELECT *, seq IN (FROM seen) AS is_standing_seen FROM entries LEFT JOIN runs USING (seq);
