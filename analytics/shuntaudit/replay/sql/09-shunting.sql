-- Each period in SH or PS, as the timeline shows it.
CREATE TABLE _periods AS
SELECT period_id, nid_engine, opening.log, opening.level, opening.start_time, closing.end_time, closing.next_time AS left_time,
       closing.last_seq, opening.mode AS first_mode, opening.previous_mode, opening.follows_gap,
       opening.first_record, opening.previous_record, first_gap_time
FROM (
    SELECT period_id, max(spell_id) AS closing_id, min(start_time) FILTER (follows_gap AND spell_id > period_id) AS first_gap_time
    FROM mode_spells WHERE period_id IS NOT NULL GROUP BY period_id
)
JOIN (SELECT * EXCLUDE (period_id) FROM mode_spells) AS opening ON opening.spell_id = period_id
JOIN (SELECT * EXCLUDE (period_id, nid_engine) FROM mode_spells) AS closing ON closing.spell_id = closing_id;

-- Each period, with the last time before it that the unit entered a mode which deletes a mode profile.
CREATE TABLE _changes AS
SELECT p.period_id, p.nid_engine, p.start_time, coalesce(reset.start_time, '-infinity') AS reset_time, reset.spell_id AS reset_seq
FROM _periods AS p
ASOF LEFT JOIN (FROM mode_spells WHERE mode IN ('SB', 'SR', 'TR') AND mode <> previous_mode) AS reset
    ON p.nid_engine = reset.nid_engine AND p.period_id > reset.spell_id
WHERE first_mode = 'SH';

-- One row for each change to SH that rests on an authority: a message 28 or a mode profile.
CREATE TABLE authorities AS
WITH offers AS (
    SELECT *, CASE WHEN nid_message = 28 THEN 'message_28' ELSE 'mode_profile' END AS kind
    FROM trackside_data WHERE nid_message = 28 OR has_authority
    QUALIFY row_number() OVER (PARTITION BY nid_engine, kind, unit_time ORDER BY data_id DESC) = 1
), asked AS (
    FROM _changes, (VALUES ('message_28'), ('mode_profile')) AS kinds(kind),
         (VALUES (INTERVAL 0 SECOND), (clock_tolerance())) AS allowances(lateness)
), latest AS (
    SELECT period_id, offers.*
    FROM asked ASOF JOIN offers
        ON asked.nid_engine = offers.nid_engine AND asked.kind = offers.kind AND start_time + lateness >= unit_time
    WHERE CASE offers.kind WHEN 'message_28' THEN unit_time >= start_time - authority_window()
                           ELSE has_sh_profile AND is_sure AND unit_time >= reset_time
                                AND (unit_time = reset_time AND offers.seq < reset_seq) IS NOT TRUE END
      AND (unit_time <= start_time OR is_in_rbc_log)
    QUALIFY row_number() OVER (PARTITION BY period_id ORDER BY data_id DESC) = 1
)
SELECT period_id, nid_engine, kind, time, record, is_read, balise_list, v_mamode_kmh
FROM latest
QUALIFY period_id = min(period_id) OVER (PARTITION BY data_id);

-- One row for each period of a unit in SH or PS, gaps included. `left_time` is its first record in another mode, and
-- `area` the first area that it was in. `authority` is message_28, mode_profile, none or unknown; `reason` says why unknown.
CREATE TABLE sh_periods AS
WITH heard AS (
    SELECT nid_engine, bool_or(log = 'recorder') AS is_in_recorder FROM radio WHERE payload IS NOT NULL GROUP BY ALL
), unread AS (
    SELECT period_id FROM _changes AS c
    ASOF JOIN (FROM trackside_data WHERE (NOT is_read AND nid_message IS DISTINCT FROM 28) OR (has_sh_profile AND NOT is_sure)) AS d
        ON c.nid_engine = d.nid_engine AND start_time + clock_tolerance() >= unit_time
    WHERE unit_time >= least(reset_time, start_time - authority_window())
), first_areas AS (
    SELECT period_id, arg_min(area, seq) AS area
    FROM _records JOIN (SELECT spell_id, period_id FROM mode_spells) USING (spell_id) JOIN places ON place_id = seq GROUP BY ALL
), explained AS (
    SELECT p.*, a.kind, area, CASE
        WHEN a.kind IS NOT NULL THEN NULL
        WHEN log = 'rbc' THEN 'only the RBC saw the unit in SH'
        WHEN previous_mode IS NULL THEN 'the recorder starts after the change to SH'
        WHEN first_mode = 'PS' THEN 'the recorder shows PS without the change to SH before it'
        WHEN follows_gap THEN 'the change to SH lies in a gap in the recorder'
        WHEN level IS NULL THEN 'the record has no level'
        WHEN level NOT IN ('2', '3') THEN NULL
        WHEN heard.nid_engine IS NULL THEN 'no log holds the payload of a radio message of the unit'
        WHEN NOT is_in_recorder AND NOT covers('rbc', p.start_time, p.start_time) THEN 'no log holds that day''s radio messages of the unit'
        WHEN period_id IN (FROM unread) THEN 'a message or telegram before the change to SH cannot be read'
    END AS reason
    FROM _periods AS p
    LEFT JOIN (SELECT period_id, kind FROM authorities) AS a USING (period_id)
    LEFT JOIN heard USING (nid_engine)
    LEFT JOIN first_areas USING (period_id)
)
SELECT * EXCLUDE (kind), coalesce(kind, if(reason IS NULL, 'none', 'unknown')) AS authority FROM explained;

-- One row for each timeline record in SH or PS, with its place and its speed limits. Records follow each other with no gap
-- when they have consecutive `seq` and the same `spell_id`. `ceiling_from` is mode_profile, national_values or parameter.
CREATE TABLE sh_records AS
SELECT seq, spell_id, period_id, r.record, r.nid_engine, r.time, recorded_time, log, mode, level, speed_kmh,
       places.* EXCLUDE (place_id),
       coalesce(a.v_mamode_kmh, n.v_nvshunt_kmh, v_nvshunt_kmh()) AS ceiling_kmh,
       CASE WHEN a.v_mamode_kmh IS NOT NULL THEN 'mode_profile' WHEN n.v_nvshunt_kmh IS NOT NULL THEN 'national_values'
            ELSE 'parameter' END AS ceiling_from,
       CASE ceiling_from WHEN 'mode_profile' THEN a.record WHEN 'national_values' THEN n.record END AS ceiling_record,
       CASE ceiling_from WHEN 'mode_profile' THEN (r.time >= first_gap_time) IS NOT TRUE WHEN 'national_values' THEN n.is_sure
            ELSE is_stated('v_nvshunt_kmh') END AS ceiling_is_sure
FROM _records AS r
JOIN (SELECT spell_id, period_id FROM mode_spells WHERE period_id IS NOT NULL) USING (spell_id)
JOIN (SELECT period_id, first_gap_time FROM _periods) USING (period_id)
JOIN places ON place_id = seq
LEFT JOIN authorities AS a USING (period_id)
ASOF LEFT JOIN national_values AS n ON r.nid_engine = n.nid_engine AND _turn(r.time, r.seq) >= n.turn;

-- One row for each time in SH that no recorder shows, in the form of a rule's result.
CREATE TABLE unseen_shunting AS
SELECT nid_engine AS subject, CASE log WHEN 'rbc' THEN start_time ELSE end_time END AS start_time,
       coalesce(next_time, end_time) AS end_time,
       CASE log WHEN 'rbc' THEN 'only the RBC saw the unit in SH' ELSE 'the recorder has a gap while the unit is in SH' END AS reason
FROM mode_spells WHERE mode = 'SH' AND (log = 'rbc' OR precedes_gap);

-- One row for each time in SH whose telegrams the recorder lacks, in the form of a rule's result.
CREATE TABLE unseen_telegrams AS
FROM unseen_shunting
UNION ALL BY NAME
SELECT r.nid_engine AS subject, r.time AS start_time, 'the unit has a new LRBG, but the recorder has no telegram of it' AS reason
FROM (FROM _records WHERE has_new_group AND mode = 'SH' AND previous_mode = 'SH' AND NOT follows_gap) AS r
ASOF LEFT JOIN (SELECT nid_engine, nid_c, nid_bg, time FROM passings WHERE mode IN ('SH', 'PS') OR passing_id IN (
    SELECT passing_id FROM trackside_data
)) AS p ON r.nid_engine = p.nid_engine AND r.nid_c = p.nid_c AND r.nid_bg = p.nid_bg AND r.time + trip_window() >= p.time
WHERE (p.time >= r.time - max_gap()) IS NOT TRUE;

-- One row for each passing in SH. `says_stop` is null where the aspect is for one direction, which cannot be told, and
-- `is_unlisted` where the list is not known. `is_overridden` is null where a driver's action before it has no code.
CREATE TABLE sh_passings AS
WITH judged AS (
    SELECT p.*, r.seq, period_id, CASE WHEN b.track IS NULL THEN r.place ELSE
               {track: b.track, position_m: b.position_m, candidates: 1, nid_c: p.nid_c, nid_bg: p.nid_bg, d_lrbg_m: 0}
           END AS place, coalesce(r.area, s.area) AS area, seen_until, spell_end_record, a.record AS authority_record,
           len(a.balise_list) AS listed_groups, p.time >= first_gap_time IS TRUE AS follows_gap,
           CASE WHEN surely_says_stop THEN true WHEN d.says_stop THEN NULL ELSE false END AS says_stop,
           CASE WHEN authority = 'unknown' OR NOT a.is_read THEN NULL WHEN a.balise_list IS NULL THEN false
                WHEN p.nid_bg IS NOT NULL THEN len(list_filter(
                    a.balise_list, lambda g: g.nid_bg = p.nid_bg AND coalesce(g.nid_c, p.nid_c) = p.nid_c
                )) = 0
           END AS is_unlisted
    FROM (FROM passings WHERE mode = 'SH') AS p
    JOIN sh_records AS r USING (record)
    JOIN sh_periods AS s USING (period_id)
    JOIN (SELECT spell_id, seen_until, last_record AS spell_end_record FROM mode_spells) USING (spell_id)
    LEFT JOIN authorities AS a USING (period_id)
    LEFT JOIN trackside_data AS d USING (passing_id)
    LEFT JOIN balises AS b ON b.nid_c = p.nid_c AND b.nid_bg = p.nid_bg
), selections AS (
    FROM driver_actions WHERE action = 14 OR action IS NULL
), followed AS (
    SELECT judged.*, trip.start_time <= judged.time + trip_window() IS TRUE AS is_tripped,
           CASE WHEN is_tripped THEN trip.first_record END AS trip_record,
           coalesce(t_nvovtrp_s, override_window_s()) AS override_lasts_s, o.action,
           CASE WHEN seconds_between(o.time, judged.time) <= override_lasts_s THEN o.record END AS override_record
    FROM judged
    ASOF LEFT JOIN (FROM mode_spells WHERE mode = 'TR') AS trip ON judged.nid_engine = trip.nid_engine AND seq < trip.spell_id
    ASOF LEFT JOIN selections AS o ON judged.nid_engine = o.nid_engine AND _turn(judged.time, judged.record.position) > _turn(o.time, o.record.position)
    ASOF LEFT JOIN national_values AS n ON judged.nid_engine = n.nid_engine AND _turn(judged.time, judged.seq) >= n.turn
)
SELECT * EXCLUDE (action), CASE
    WHEN override_record IS NULL OR is_tripped THEN false
    WHEN action IS NULL THEN NULL
    -- One selection covers one passing that would otherwise trip the unit.
    ELSE count(*) FILTER (says_stop OR is_unlisted) OVER (
        PARTITION BY override_record ORDER BY seq ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
    ) = 0
END AS is_overridden
FROM followed;

-- One row for each end of an area and each unit that was last seen in SH or PS in it, or of which that cannot be told
-- (`reason`). `doubt` says why the logs do not prove it. The unit then stands in SH until `moves_on_seq`.
CREATE TABLE units_left_in_sh AS
WITH endings AS (
    SELECT DISTINCT a.area, a.kind, start_time, e.seq AS ending_seq, e.time, e.record, track IS NULL AS has_no_extent
    FROM areas_in_force AS a JOIN signaller_events AS e ON e.seq = end_seq WHERE is_ended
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
    ASOF LEFT JOIN instants AS following ON present.period_id = following.period_id AND present.time + clock_tolerance() <= following.time
    WHERE latest.time >= start_time - clock_tolerance()
), inside AS MATERIALIZED (
    SELECT s.ending_seq, s.nid_engine, s.time, c.track, c.position_m, c.heading
    FROM last_seen AS s
    JOIN candidates AS c ON place_id = placed_seq
    SEMI JOIN areas_in_force AS a ON a.end_seq = ending_seq AND a.is_ended AND a.track = c.track AND position_m BETWEEN from_m AND to_m
), stranded AS (
    SELECT ending_seq, nid_engine, count(*) AS stranded, bool_or(EXISTS (
        FROM permissions_in_force AS p
        WHERE p.nid_engine = inside.nid_engine AND inside.time BETWEEN p.start_time AND p.end_time
          AND (p.track IS NULL OR (p.track = inside.track AND position_m BETWEEN p.from_m AND p.to_m))
    )) AS has_permission
    FROM inside
    ANTI JOIN areas_in_force AS a ON a.track = inside.track AND position_m BETWEEN from_m AND to_m
        AND a.start_seq < ending_seq AND ending_seq < a.end_seq
    GROUP BY ending_seq, nid_engine
)
SELECT s.area, s.kind, s.time, s.record, s.nid_engine, latest.record AS last_record, latest.time AS last_time, latest.mode,
       placed.record AS placed_record, placed.place, 
       CASE WHEN following.spell_id = latest.spell_id THEN following.record END AS next_record,
       CASE WHEN has_no_extent THEN format('neither the log nor the network gives the extent of {}', s.area)
            WHEN placed_seq IS NULL THEN 'the unit''s position has been unknown since it entered SH' END AS reason,
       CASE WHEN placed_seq <> s.last_seq THEN 'That is its last known place, as its later position is unknown; track circuits would settle it.'
            WHEN stranded < placed.place.candidates THEN 'It may have been on another track; the lie of the points would settle it.'
            WHEN stranded.has_permission THEN 'It had a permission of its own; the signaller can say whether its protection stayed.'
            WHEN latest.mode = 'PS' THEN 'It was in passive shunting; the driver can say whether shunting had ended.'
            WHEN latest.log = 'rbc' THEN 'Only the RBC saw it; its recorder would settle it.'
            WHEN spell.start_time > s.time - clock_tolerance() OR spell.end_time < s.time + clock_tolerance()
            THEN 'Its recorder does not show SH both before and after the end, allowing for the clocks; a fuller download or the driver would settle it.'
            ELSE clock_doubt(s.nid_engine)
       END AS doubt,
       coalesce(moving.seq, _never()) AS moves_on_seq
FROM last_seen AS s
LEFT JOIN stranded USING (ending_seq, nid_engine)
JOIN sh_records AS latest ON latest.seq = s.last_seq
JOIN mode_spells AS spell ON spell.spell_id = latest.spell_id
LEFT JOIN sh_records AS placed ON placed.seq = placed_seq
LEFT JOIN sh_records AS following ON following.seq = next_seq
ASOF LEFT JOIN (
    SELECT nid_engine, seq FROM _records WHERE (speed_kmh > 0 OR mode <> 'SH') AND nid_engine IN (SELECT nid_engine FROM stranded)
) AS moving ON moving.nid_engine = s.nid_engine AND s.last_seq < moving.seq
WHERE stranded > 0 OR has_no_extent OR placed_seq IS NULL;
