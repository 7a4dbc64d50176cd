-- Each period in SH or PS, as the timeline shows it.
CREATE TABLE _periods AS
SELECT period_id, nid_engine, opening.log, opening.level, opening.start_time, closing.end_time,
       closing.next_time AS left_time, closing.last_seq, opening.mode AS first_mode, opening.previous_mode,
       opening.follows_gap, opening.first_record, opening.previous_record, first_gap_time
FROM (
    SELECT period_id, max(spell_id) AS closing_id,
           min(start_time) FILTER (follows_gap AND spell_id > period_id) AS first_gap_time
    FROM mode_spells WHERE period_id IS NOT NULL GROUP BY period_id
)
JOIN (SELECT * EXCLUDE (period_id) FROM mode_spells) AS opening ON opening.spell_id = period_id
JOIN (SELECT * EXCLUDE (period_id, nid_engine) FROM mode_spells) AS closing ON closing.spell_id = closing_id;

-- Each period, with the last time before it that the unit entered a mode which deletes a mode profile.
CREATE TABLE _changes AS
SELECT p.period_id, p.nid_engine, p.start_time, coalesce(reset.start_time, '-infinity') AS reset_time,
       reset.spell_id AS reset_seq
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
-- `area` the first area that it was in. `authority` is message_28, mode_profile, none or unknown; `reason` says why
-- unknown.
CREATE TABLE sh_periods AS
WITH heard AS (
    SELECT nid_engine, bool_or(log = 'recorder') AS is_in_recorder FROM radio WHERE payload IS NOT NULL GROUP BY ALL
), unread AS (
    SELECT period_id FROM _changes AS c
    ASOF JOIN (FROM trackside_data
        WHERE (NOT is_read AND nid_message IS DISTINCT FROM 28) OR (has_sh_profile AND NOT is_sure)) AS d
        ON c.nid_engine = d.nid_engine AND start_time + clock_tolerance() >= unit_time
    WHERE unit_time >= least(reset_time, start_time - authority_window())
), first_areas AS (
    SELECT period_id, arg_min(area, seq) AS area
    FROM _records JOIN (SELECT spell_id, period_id FROM mode_spells) USING (spell_id)
    JOIN places ON place_id = seq GROUP BY ALL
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
        WHEN NOT is_in_recorder AND NOT covers('rbc', p.start_time, p.start_time)
            THEN 'no log holds that day''s radio messages of the unit'
        WHEN period_id IN (FROM unread) THEN 'a message or telegram before the change to SH cannot be read'
    END AS reason
    FROM _periods AS p
    LEFT JOIN (SELECT period_id, kind FROM authorities) AS a USING (period_id)
    LEFT JOIN heard USING (nid_engine)
    LEFT JOIN first_areas USING (period_id)
)
SELECT * EXCLUDE (kind), coalesce(kind, if(reason IS NULL, 'none', 'unknown')) AS authority FROM explained;

-- One row for each timeline record in SH or PS, with its place and its speed limits. Records follow each other with no
-- gap when they have consecutive `seq` and the same `spell_id`. `ceiling_from` is mode_profile, national_values or
-- parameter. `odometry_doubt_m` is the longer half of the confidence interval, and infinite where that is unknown.
-- `least_speed_kmh` allows for a recorder of SUBSET-027 2.x, which gives speeds in steps of 5 km/h.
CREATE TABLE sh_records AS
SELECT seq, spell_id, period_id, r.record, r.nid_engine, r.time, recorded_time, log, mode, level, speed_kmh,
       speed_kmh - if(r.record.source_id IN (SELECT source_id FROM sources WHERE format LIKE '%SUBSET-027 2.%'), 5, 0)
           AS least_speed_kmh,
       places.* EXCLUDE (place_id),
       greatest(coalesce(l_doubtover_m, 'inf'), coalesce(l_doubtunder_m, 'inf')) AS odometry_doubt_m,
       coalesce(a.v_mamode_kmh, n.v_nvshunt_kmh, v_nvshunt_kmh()) AS ceiling_kmh,
       CASE WHEN a.v_mamode_kmh IS NOT NULL THEN 'mode_profile' WHEN n.v_nvshunt_kmh IS NOT NULL THEN 'national_values'
            ELSE 'parameter' END AS ceiling_from,
       CASE ceiling_from WHEN 'mode_profile' THEN a.record WHEN 'national_values' THEN n.record END AS ceiling_record,
       CASE ceiling_from WHEN 'mode_profile' THEN (r.time >= first_gap_time) IS NOT TRUE
                         WHEN 'national_values' THEN n.is_sure ELSE is_stated('v_nvshunt_kmh') END AS ceiling_is_sure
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
       CASE log WHEN 'rbc' THEN 'only the RBC saw the unit in SH'
           ELSE 'the recorder has a gap while the unit is in SH' END AS reason
FROM mode_spells WHERE mode = 'SH' AND (log = 'rbc' OR precedes_gap);
