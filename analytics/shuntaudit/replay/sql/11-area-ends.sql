-- Each end of an area, or request to end a temporary one, and each unit that was last seen in SH or PS in it.
CREATE TABLE _units_in_sh AS
WITH ending_pieces AS MATERIALIZED (
    SELECT a.*, e.seq AS ending_seq, e.event, e.time, e.record AS ending_record
    FROM areas_in_force AS a JOIN signaller_events AS e ON e.seq = end_seq WHERE is_ended
    UNION ALL
    SELECT a.*, e.seq, e.event, e.time, e.record
    FROM areas_in_force AS a JOIN establishment_events AS e USING (establishment_id)
    WHERE event = 'area_end_requested' AND a.kind IS DISTINCT FROM 'possession' AND e.seq < end_seq
), endings AS (
    SELECT DISTINCT establishment_id, area, kind, start_time, ending_seq, event, time, ending_record AS record,
           track IS NULL AS has_no_extent
    FROM ending_pieces
), present AS (
    SELECT DISTINCT e.* EXCLUDE (day), p.nid_engine, period_id
    FROM (SELECT *, unnest(day_numbers(start_time - clock_tolerance(), time)) AS day FROM endings) AS e
    JOIN (SELECT *, unnest(day_numbers(start_time, end_time)) AS day FROM sh_periods) AS p USING (day)
    WHERE p.start_time <= time AND time < coalesce(left_time, 'infinity')
), instants AS MATERIALIZED (
    SELECT period_id, time, max(seq) AS last_seq, max(seq) FILTER (place.candidates > 0) AS placed_seq
    FROM sh_records WHERE period_id IN (SELECT period_id FROM present) GROUP BY ALL
), last_seen AS MATERIALIZED (
    SELECT present.*, latest.last_seq, placed.placed_seq, following.last_seq AS next_seq
    FROM present
    ASOF JOIN instants AS latest ON present.period_id = latest.period_id AND present.time >= latest.time
    ASOF LEFT JOIN (FROM instants WHERE placed_seq IS NOT NULL) AS placed
        ON present.period_id = placed.period_id AND present.time >= placed.time
    ASOF LEFT JOIN instants AS following
        ON present.period_id = following.period_id AND present.time + clock_tolerance() <= following.time
    WHERE latest.time >= start_time - clock_tolerance()
), inside AS MATERIALIZED (
    SELECT s.ending_seq, s.event, s.establishment_id, s.nid_engine, s.time, c.track, c.position_m, c.heading
    FROM last_seen AS s
    JOIN candidates AS c ON place_id = placed_seq
    SEMI JOIN ending_pieces AS a
        ON a.ending_seq = s.ending_seq AND a.track = c.track AND position_m BETWEEN from_m AND to_m
), stranded AS (
    SELECT ending_seq, nid_engine, count(*) AS stranded, bool_or(EXISTS (
        FROM permissions_in_force AS p
        WHERE p.nid_engine = inside.nid_engine AND inside.time BETWEEN p.start_time AND p.end_time
          AND (p.track IS NULL OR (p.track = inside.track AND position_m BETWEEN p.from_m AND p.to_m))
    )) AS has_permission
    FROM inside
    ANTI JOIN areas_in_force AS a ON a.track = inside.track AND position_m BETWEEN from_m AND to_m
        AND a.start_seq < ending_seq AND ending_seq < a.end_seq
        AND (inside.event = 'area_ended' OR a.establishment_id IS DISTINCT FROM inside.establishment_id)
    GROUP BY ending_seq, nid_engine
)
SELECT s.event, s.establishment_id, s.period_id, s.area, s.kind, s.time, s.record, s.nid_engine, latest.record AS last_record, latest.time AS last_time,
       latest.mode, placed.record AS placed_record, placed.place,
       CASE WHEN following.spell_id = latest.spell_id THEN following.record END AS next_record,
       CASE WHEN has_no_extent THEN format('neither the log nor the network gives the extent of {}', s.area)
            WHEN placed_seq IS NULL THEN 'the unit''s position has been unknown since it entered SH' END AS reason,
       CASE WHEN placed_seq <> s.last_seq
                THEN 'That is its last known place, as its later position is unknown; track circuits would settle it.'
            WHEN stranded < placed.place.candidates
                THEN 'It may have been on another track; the lie of the points would settle it.'
            WHEN stranded.has_permission
                THEN 'It had a permission of its own; the signaller can say whether its protection stayed.'
            WHEN latest.mode = 'PS' THEN 'It was in passive shunting; the driver can say whether shunting had ended.'
            WHEN latest.log = 'rbc' THEN 'Only the RBC saw it; its recorder would settle it.'
            WHEN spell.start_time > s.time - clock_tolerance() OR spell.end_time < s.time + clock_tolerance()
                THEN 'Its recorder does not show SH both before and after ' || if(s.event = 'area_ended', 'the end', 'the request')
                     || ', allowing for the clocks; a fuller download or the driver would settle it.'
            ELSE clock_doubt(s.nid_engine, s.time)
       END AS doubt,
       coalesce(moving.seq, _never()) AS moves_on_seq
FROM last_seen AS s
LEFT JOIN stranded USING (ending_seq, nid_engine)
JOIN sh_records AS latest ON latest.seq = s.last_seq
JOIN mode_spells AS spell ON spell.spell_id = latest.spell_id
LEFT JOIN sh_records AS placed ON placed.seq = placed_seq
LEFT JOIN sh_records AS following ON following.seq = next_seq
ASOF LEFT JOIN (
    SELECT nid_engine, seq FROM _records
    WHERE (speed_kmh > 0 OR mode <> 'SH') AND nid_engine IN (SELECT nid_engine FROM stranded)
) AS moving ON moving.nid_engine = s.nid_engine AND s.last_seq < moving.seq
WHERE stranded > 0 OR has_no_extent OR placed_seq IS NULL;

-- One row for each end of an area and each unit that was last seen in SH or PS in it, or of which that cannot be told
-- (`reason`). `doubt` says why the logs do not prove it. The unit then stands in SH until `moves_on_seq`.
CREATE TABLE units_left_in_sh AS
SELECT * EXCLUDE (event, establishment_id, period_id) FROM _units_in_sh WHERE event = 'area_ended';

-- The same for each request to end an area other than a possession. `stays_to_the_end` is true where the unit is still
-- there, in the same period of SH, when the area ends.
CREATE TABLE units_in_sh_at_requests AS
SELECT * EXCLUDE (event, establishment_id, period_id, moves_on_seq), EXISTS (
    FROM _units_in_sh AS later
    WHERE later.event = 'area_ended' AND later.establishment_id = asked.establishment_id
      AND later.period_id = asked.period_id AND later.time >= asked.time AND later.reason IS NULL
) AS stays_to_the_end
FROM _units_in_sh AS asked WHERE event = 'area_end_requested';
