-- One row for each time that a unit goes `in` or `out` of a possession at a system border, or of a permanent area for
-- which agreements are logged. It has the first record on the new side. `is_unprotected` is true where the unit was in
-- SH outside with nothing to protect it. `doubt` says why it may not have crossed, and `reason` why the time is unknown.
CREATE TABLE area_crossings AS
WITH extents AS MATERIALIZED (
    SELECT *, unnest(if(is_at_border, day_numbers(if(is_at_border, start_time, NULL), if(is_at_border, end_time, NULL)),
        [-1])) AS day
    FROM _watched_areas
), near AS MATERIALIZED (
    SELECT nth, nid_engine, time, area, spots, reach FROM _watched JOIN _near_groups USING (lrbg) WHERE spots IS NOT NULL
), sided AS (
    SELECT nth, nid_engine, extent_id, _within(spots, stretches) AS is_inside,
           if(is_inside, _within(reach, stretches), NOT _touches(reach, stretches)) AS is_sure
    FROM (SELECT *, unnest([-1, day_number(time)]) AS day FROM near) JOIN extents USING (area, day)
    WHERE time BETWEEN start_time AND end_time AND (is_inside OR NOT _touches(spots, stretches))
), runs AS (
    SELECT extent_id, nid_engine, is_inside, min(nth) AS first_nth, max(nth) AS last_nth,
           bool_or(is_sure) IS TRUE AS is_sure
    FROM (
        SELECT *, row_number() OVER (PARTITION BY extent_id, nid_engine ORDER BY nth)
                  - row_number() OVER (PARTITION BY extent_id, nid_engine, is_inside ORDER BY nth) AS run
        FROM sided
    )
    GROUP BY extent_id, nid_engine, is_inside, run
), crossed AS MATERIALIZED (
    SELECT extent_id, is_inside, is_sure, w.nid_engine, w.time, w.recorded_time, w.record, w.mode, w.level, w.place,
           w.spots, b.time AS before_time, b.record AS before_record, w.seen_until <> b.seen_until AS is_in_gap,
           if(is_inside, b.record, w.record) AS outer_record
    FROM (
        SELECT extent_id, is_inside, first_nth, lag(last_nth) OVER in_order AS before_nth,
               is_sure AND lag(is_sure) OVER in_order AS is_sure
        FROM runs WINDOW in_order AS (PARTITION BY extent_id, nid_engine ORDER BY first_nth)
    )
    JOIN _watched AS w ON w.nth = first_nth JOIN _watched AS b ON b.nth = before_nth
)
SELECT c.nid_engine, area, kind, a.record AS area_record, if(is_inside, 'in', 'out') AS way, time, recorded_time,
       c.record, mode, level, place, spots, before_time, before_record, u.outer_record IS NOT NULL AS is_unprotected,
       CASE WHEN is_in_gap THEN 'the unit crossed the area''s edge in a gap in its records'
            WHEN time > before_time + greatest(authorisation_window(), max_gap())
                THEN 'the unit''s place was not known for long, so nor is the time at which it crossed the area''s edge'
            WHEN time > sure_until THEN area || ' may have ended on a day that the signaller log lacks' END AS reason,
       CASE WHEN NOT is_sure THEN 'Its odometry is not exact enough to show that it crossed the edge; '
                                  || 'track circuits or a witness would settle it.'
            ELSE clock_doubt(c.nid_engine, time) END AS doubt
FROM crossed AS c JOIN _watched_areas AS a USING (extent_id)
LEFT JOIN (
    SELECT record AS outer_record FROM sh_records
    WHERE mode = 'SH' AND protection = 'outside' AND nid_engine IN (SELECT nid_engine FROM crossed)
) AS u USING (outer_record);

-- One row for each time that a unit in SH passes a system border, or a danger point marker in the direction that it
-- applies to. It has the first record past, and `beyond` is the track for a kilometre on. `is_unprotected` is true where
-- nothing protected the unit just before or while it was past, and `meets_stop` where it went on to a stop aspect.
CREATE TABLE markers_passed_in_sh AS
WITH shunting AS MATERIALIZED (
    SELECT spell_id AS watch, * FROM _watched WHERE is_whole AND mode = 'SH'
), passed AS MATERIALIZED (
    SELECT c.*, w.nid_engine, w.recorded_time, w.place, w.spots, b.spots AS before_spots
    FROM _marker_crossings('shunting') AS c
    JOIN shunting AS w ON w.record = c.record JOIN shunting AS b ON b.record = before_record
    WHERE kind = 'system_border' OR (kind = 'danger_point' AND faces IS NOT FALSE)
)
SELECT p.nid_engine, marker, kind, p.time, recorded_time, record, before_time, before_record, sure_record, place, spots,
       before_spots, stretches AS beyond,
       (u.time <= if(kind = 'system_border', p.time, last_time)) IS TRUE AS is_unprotected,
       (s.time <= last_time) IS TRUE AS meets_stop,
       CASE WHEN kind = 'danger_point' AND faces IS NULL THEN format('markers.csv gives {} no direction', marker)
            WHEN certainty = 'track' THEN format('the unit was on one of several tracks, and only some pass {}', marker)
            WHEN NOT covers('signaller', before_time - authorisation_window(), p.time)
                THEN 'the signaller log does not cover that time' END AS reason,
       CASE WHEN certainty = 'odometry' THEN 'Its odometry is not exact enough to show that it passed; '
                                             || 'track circuits or a witness would settle it.'
            ELSE clock_doubt(p.nid_engine, p.time) END AS doubt
FROM passed AS p
JOIN (SELECT marker_id, if(side = 1, 'up', 'down') AS direction, stretches FROM _marker_sides) USING (marker_id, direction)
ASOF LEFT JOIN (
    SELECT nid_engine, time FROM sh_records
    WHERE mode = 'SH' AND protection = 'outside' AND nid_engine IN (SELECT nid_engine FROM passed)
) AS u ON u.nid_engine = p.nid_engine AND before_time <= u.time
ASOF LEFT JOIN (SELECT nid_engine, time FROM sh_passings WHERE says_stop IS NOT FALSE AND is_overridden IS NOT TRUE) AS s
    ON s.nid_engine = p.nid_engine AND before_time <= s.time;

-- One row for each long spell in SR that ends in an area in force, and each in UN or SN that ends in a possession at a
-- system border, from its first moving record inside to its last. With no area, its place at the end is unknown.
-- `sure_s` is the part of that time for which its speed and place are beyond doubt. `next_mode` is null before a gap.
CREATE TABLE stays_without_authority AS
WITH spells AS MATERIALIZED (
    FROM (
        SELECT *, CASE WHEN NOT precedes_gap THEN lead(mode) OVER (PARTITION BY nid_engine ORDER BY spell_id) END AS next_mode
        FROM mode_spells
    )
    WHERE mode IN ('SR', 'UN', 'SN')
), members AS MATERIALIZED (
    FROM _watched WHERE is_whole AND mode IN ('SR', 'UN', 'SN')
), endings AS MATERIALIZED (
    SELECT spell_id, m.mode, m.time, spots, place FROM spells JOIN members AS m USING (spell_id) WHERE record = last_record
), extents AS (
    SELECT *, unnest(if(kind = 'permanent', [-1], day_numbers(nullif(start_time, '-infinity'), nullif(end_time, 'infinity')))) AS day
    FROM area_extents
), ended_in AS (
    SELECT spell_id, area, kind, a.record AS area_record, is_at_border, start_time AS in_force_from, sure_until, stretches,
           _within(spots, stretches) AS is_on_track
    FROM (SELECT *, unnest([-1, day_number(time)]) AS day FROM endings) JOIN extents AS a USING (day)
    WHERE time BETWEEN start_time AND end_time AND _touches(spots, stretches) AND (mode = 'SR' OR is_at_border)
    QUALIFY row_number() OVER (PARTITION BY spell_id ORDER BY is_on_track DESC, kind = 'permanent', area) = 1
    UNION ALL BY NAME
    SELECT spell_id FROM endings WHERE spots IS NULL AND mode = 'SR'
), judged AS (
    SELECT *, max(nth) FILTER (NOT _touches(spots, stretches)) OVER (PARTITION BY spell_id) AS outside_nth,
           speed_kmh > 0 AND _within(reach, stretches) AS is_sure
    FROM members JOIN ended_in USING (spell_id)
), stays AS (
    SELECT spell_id, area, kind, area_record, is_at_border, sure_until, is_on_track, outside_nth IS NOT NULL AS came_in,
           min(time) AS start_time, max(time) AS end_time, arg_min(recorded_time, nth) AS recorded_time,
           arg_min(record, nth) AS first_record, arg_max(record, nth) AS last_record, arg_max(place, nth) AS place,
           seconds_between(min(time) FILTER (speed_kmh > 0), max(time) FILTER (speed_kmh > 0)) AS moving_s,
           seconds_between(min(time) FILTER (is_sure), max(time) FILTER (is_sure)) AS sure_s
    FROM judged
    WHERE (nth <= outside_nth OR time < in_force_from OR speed_kmh = 0) IS NOT TRUE
    GROUP BY ALL
)
SELECT nid_engine, mode, next_mode, stays.* EXCLUDE (spell_id, sure_until, is_on_track),
       CASE WHEN area IS NULL THEN 'the unit''s position is unknown, or is not on the network'
            WHEN NOT is_on_track THEN 'the unit was on one of several tracks, and only some are in the area'
            WHEN stays.end_time > sure_until THEN area || ' may have ended on a day that the signaller log lacks'
       END AS reason
FROM stays JOIN spells USING (spell_id);
