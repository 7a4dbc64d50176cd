-- Whether snow_ploughs lists a unit.
CREATE MACRO _is_snow_plough(unit) AS list_contains(regexp_extract_all(snow_ploughs(), '\d+'), unit::VARCHAR);

-- Each record of train data, with the time of the unit's next.
CREATE TABLE _brake_rows AS
SELECT nid_engine, time, recorded_time, {source_id: source_id, position: position} AS record, brake_percentage,
       lead(time) OVER (PARTITION BY nid_engine ORDER BY time, file_order, position * writing) AS next_time
FROM _recorded JOIN _files USING (source_id) WHERE nid_message = 2;

-- Those that hold for any time.
CREATE VIEW _brake_data AS FROM _brake_rows WHERE next_time IS DISTINCT FROM time;

-- Each supervised spell within a day of train data with too little braking, and before the next train data.
CREATE VIEW _weak_trains AS
SELECT d.* EXCLUDE (day), entered.seen_until, s.spell_id, s.start_time, s.end_time
FROM (
    SELECT *, day_number(time) + unnest([-1, 0, 1]) AS day FROM _brake_data
    WHERE brake_percentage < least_brake_percentage() AND NOT _is_snow_plough(nid_engine)
) AS d
ASOF JOIN mode_spells AS entered ON entered.nid_engine = d.nid_engine AND d.time >= entered.start_time
JOIN mode_spells AS s ON s.nid_engine = d.nid_engine AND day_number(s.start_time) = day
WHERE s.mode IN ('FS', 'OS', 'LS') AND s.end_time >= d.time AND s.start_time < least(d.next_time, d.time + INTERVAL 24 HOURS);

-- The modes in which a driver runs by the level shown.
CREATE MACRO _heeds_level(mode) AS mode IN ('FS', 'OS', 'LS', 'SR', 'UN', 'SN', 'SH');

-- The slots in which a moving unit is far enough from its LRBG to be on track of another level, or that cannot be told.
-- Only these are placed.
CREATE TABLE _level_slots AS
WITH ranges AS (
    SELECT _group_number(nid_c, nid_bg) AS lrbg, shown.level,
           coalesce(min(greatest(0, from_m - position_m, position_m - to_m)) FILTER (l.level <> shown.level), 'inf') AS clear_m
    FROM balises JOIN levels AS l USING (track), (VALUES ('0'), ('NTC'), ('1'), ('2'), ('3')) AS shown(level)
    GROUP BY lrbg, shown.level HAVING bool_or(position_m BETWEEN from_m AND to_m)
)
SELECT nid_engine, _slot(time) AS slot, clear_m + d_lrbg_m + speed_kmh IS NULL OR _sign(q_dlrbg) IS NULL AS is_unknown,
       min(time) AS first_time, max(time) AS last_time
FROM timeline AS t
JOIN (SELECT 1 FROM levels LIMIT 1) ON true
LEFT JOIN ranges ON lrbg = _group_number(nid_c, nid_bg) AND ranges.level = t.level
WHERE _heeds_level(mode) AND speed_kmh IS DISTINCT FROM 0 AND (is_unknown OR d_lrbg_m >= clear_m)
GROUP BY ALL;

-- The same, for a rule to read.
CREATE VIEW _level_doubts AS FROM _level_slots;

-- Each unprotected level crossing that a unit is told to pass, with the time in which it may do so.
CREATE TABLE _crossing_words AS
WITH words AS (
    SELECT instruction_id AS word_id, nid_engine, record, crossing, start_time, end_time FROM instructions
    UNION ALL
    SELECT seq, nid_engine, record, crossing, time, time + authorisation_window()
    FROM signaller_events WHERE event = 'crossing_authorised'
), listed AS (
    SELECT * EXCLUDE (crossing), trim(unnest(string_split(crossing, ';'))) AS marker FROM words
)
SELECT DISTINCT * FROM listed WHERE marker <> '';

-- A unit further than this from its LRBG is looked for in every speed restriction, and any other only in those within
-- twice the distance of that group, which allows for setting back.
CREATE MACRO _near_group_m() AS 5000::DOUBLE;

CREATE TABLE _restricted AS SELECT seq, unnest(stretches, recursive := true) FROM restrictions;

PYTHON _restriction_groups READS _restricted, _near_group_m;

-- Each activation, with each unit that may be in its extent then.
CREATE TABLE _activation_watches AS
WITH cells AS MATERIALIZED (
    SELECT seq, time, nid_engine, unnest([one_group, other_group]) AS lrbg, furthest_m
    FROM (
        SELECT seq, time, unnest(range(_slot(time - clock_tolerance()) - 1, _slot(time + clock_tolerance()) + 2)) AS slot
        FROM restrictions WHERE stretches IS NOT NULL
    ) JOIN (FROM _recorder_cells UNION ALL FROM _cells_of('_lone_reports')) USING (slot)
)
SELECT seq, time, nid_engine FROM cells
SEMI JOIN (SELECT seq, lrbg FROM _restricted JOIN _restriction_groups USING (track, from_m, to_m)) USING (seq, lrbg)
UNION
SELECT seq, time, nid_engine FROM cells
WHERE (furthest_m <= _near_group_m() AND lrbg IN (SELECT _group_number(nid_c, nid_bg) FROM balises)) IS NOT TRUE;

-- The timeline records that the rules of other operations look at, taken in one scan and by whole slots.
CREATE TABLE _followed_records AS
WITH watches AS (
    SELECT s.nid_engine, s.start_time, s.end_time FROM (FROM mode_spells WHERE mode IN ('IS', 'SR')) AS s
    ASOF LEFT JOIN instructions AS i ON i.nid_engine = s.nid_engine AND s.end_time + clock_tolerance() >= i.start_time
    WHERE mode = 'IS' OR s.start_time <= i.end_time + clock_tolerance()
    UNION ALL
    SELECT nid_engine, start_time - authorisation_window(), end_time + max_gap() FROM _crossing_words
    UNION ALL
    SELECT nid_engine, greatest(time, start_time), least(next_time, end_time) FROM _weak_trains
    UNION ALL
    SELECT unnest([nid_engine, standing_engine::INTEGER]), time - max_gap(), time + authorisation_window() + max_gap()
    FROM signaller_events WHERE event = 'occupied_entry_set'
    UNION ALL
    SELECT nid_engine, time - clock_tolerance() - max_gap(), time + clock_tolerance() + max_gap()
    FROM _activation_watches
), slots AS (
    SELECT nid_engine, unnest(range(_slot(start_time), _slot(end_time) + 1)) AS slot FROM watches
    UNION
    SELECT nid_engine, slot FROM _level_slots WHERE NOT is_unknown
)
SELECT t.* FROM timeline AS t JOIN slots ON slots.nid_engine = t.nid_engine AND slot = _slot(time);

-- Where they are.
PYTHON _followed_places READS _followed_records, _readings, _bearings, _group_number, _reading, _sign;

-- The areas in force at each of them. `area` holds a candidate, and `at_border` says that it is a possession at a system
-- border. A record that only may be in an area has a row with nulls.
CREATE TABLE _followed_areas AS
WITH pieces AS (
    SELECT source_id, position, time, spots, unnest(coalesce(reach, spots), recursive := true)
    FROM _followed_records JOIN _followed_places USING (source_id, position)
), held AS MATERIALIZED (
    SELECT *, coalesce(start_time - clock_tolerance(), '-infinity') AS first_time,
           coalesce(end_time + clock_tolerance(), 'infinity') AS last_time,
           establishment_id IN (
               SELECT establishment_id FROM areas_in_force AS a JOIN markers AS m USING (track)
               WHERE a.kind = 'possession' AND m.kind = 'system_border' AND position_m BETWEEN from_m AND to_m
           ) AS at_border
    FROM areas_in_force
    JOIN (SELECT DISTINCT day_number(time) AS day FROM _followed_records)
        ON day >= coalesce(day_number(start_time - clock_tolerance()), 0)
        AND day <= coalesce(day_number(end_time + clock_tolerance()), _never())
), near AS (
    SELECT source_id, position, area, kind, at_border,
           _touches(spots, [{track: a.track, from_m: a.from_m, to_m: a.to_m}]) AS is_in
    FROM pieces AS p JOIN held AS a ON a.track = p.track AND day = day_number(time)
    WHERE a.from_m <= p.to_m AND p.from_m <= a.to_m AND time BETWEEN first_time AND last_time
    UNION ALL
    SELECT source_id, position, area, kind, at_border, false
    FROM _followed_records JOIN (FROM held WHERE track IS NULL) ON day = day_number(time)
    WHERE time BETWEEN first_time AND last_time
)
SELECT source_id, position, min(area) FILTER (is_in) AS area, bool_or(is_in AND kind = 'possession') AS in_possession,
       bool_or(is_in AND at_border) AS at_border
FROM near GROUP BY ALL;

-- Each of them with its place, its spell and the unit's last instruction. Records with consecutive `seq` and the same
-- `unbroken_id` follow each other with no gap. `least_speed_kmh` allows for a log that gives speeds in steps of 5 km/h.
CREATE TABLE _followed_rows AS
WITH ordered AS (
    SELECT (nid_engine::BIGINT << 29) + row_number() OVER in_order AS seq, *,
           (epoch_us(time) - lag(epoch_us(time)) OVER in_order <= max_gap_s() * 1e6) IS NOT TRUE AS follows_gap
    FROM _followed_records JOIN _files USING (source_id) JOIN (SELECT source_id, format FROM sources) USING (source_id)
    WINDOW in_order AS (PARTITION BY nid_engine ORDER BY time, file_order, position * writing)
)
SELECT seq, unbroken_id, spell_id, period_id, source_id, position,
       {source_id: source_id, position: position} AS record, r.nid_engine, time, recorded_time, r.log, r.mode, r.level,
       r.speed_kmh, r.speed_kmh - if(r.log = 'rbc' OR format LIKE '%SUBSET-027 2.%', 5, 0) AS least_speed_kmh,
       place, spots, reach, area, in_possession IS TRUE AS in_possession, at_border IS TRUE AS at_border,
       a.source_id IS NOT NULL OR reach IS NULL OR NOT _lists_areas() AS may_be_in_area,
       instruction_id, (time <= i.end_time + clock_tolerance()) IS TRUE AS is_instructed
FROM ordered AS r
ASOF JOIN (SELECT nid_engine, seq AS unbroken_id FROM ordered WHERE follows_gap) AS u
    ON u.nid_engine = r.nid_engine AND seq >= unbroken_id
JOIN _followed_places USING (source_id, position)
LEFT JOIN _followed_areas AS a USING (source_id, position)
ASOF LEFT JOIN mode_spells AS s ON s.nid_engine = r.nid_engine AND s.mode = r.mode AND time >= s.start_time
ASOF LEFT JOIN (
    FROM instructions QUALIFY row_number() OVER (PARTITION BY nid_engine, start_time ORDER BY instruction_id DESC) = 1
) AS i ON i.nid_engine = r.nid_engine AND time + clock_tolerance() >= i.start_time;

-- The same, for a rule to read.
CREATE VIEW _followed AS FROM _followed_rows;

-- The time in IS that cannot be judged, in the form of a rule's result.
CREATE VIEW _unseen_isolation AS
SELECT nid_engine AS subject, min(time) AS start_time, max(time) AS end_time, 'the records have no speed' AS reason
FROM _followed WHERE mode = 'IS' AND speed_kmh IS NULL GROUP BY nid_engine, spell_id
UNION ALL
SELECT nid_engine, end_time, next_time, 'the recorder has a gap while the onboard is isolated'
FROM mode_spells WHERE mode = 'IS' AND precedes_gap;

-- The instructions whose times cannot be held against the unit's recorder, in the form of a rule's result.
CREATE VIEW _unsteady_instructions AS
SELECT nid_engine AS subject, start_time, end_time, 'the recorder''s clock is in doubt, so a breach may be hidden' AS reason
FROM instructions WHERE clock_doubt(nid_engine, start_time) IS NOT NULL;

-- The instructions under which a unit cannot be followed, in the form of a rule's result.
CREATE VIEW _unseen_instructions AS
SELECT i.nid_engine AS subject, i.start_time, i.end_time,
       if(s.end_time >= i.start_time, 'the recorder has a gap while the unit runs on an instruction',
          'no log shows the unit while its instruction is in force') AS reason
FROM instructions AS i
ASOF LEFT JOIN mode_spells AS s ON s.nid_engine = i.nid_engine AND i.end_time >= s.start_time
WHERE (s.end_time >= i.start_time) IS NOT TRUE OR instruction_id IN (
    SELECT instruction_id FROM _followed AS r JOIN mode_spells USING (spell_id)
    WHERE is_instructed AND r.mode IN ('SR', 'IS') AND precedes_gap AND record = last_record AND speed_kmh > 0
)
UNION ALL
FROM _unsteady_instructions;
