-- Each unit as its last record at or before a moment shows it.
CREATE MACRO _units_at(instant) AS TABLE
WITH recent AS (
    SELECT nid_engine, time, source_id, position, mode, speed_kmh, lrbg, reading, file_order, position * writing AS turn
    FROM _timeline_between(instant - max_gap(), instant) JOIN _files USING (source_id)
    UNION ALL BY NAME
    FROM _last_words WHERE time < instant - max_gap() AND instant < silent_until
), newest AS MATERIALIZED (
    FROM recent QUALIFY row_number() OVER (PARTITION BY nid_engine ORDER BY time DESC, file_order DESC, turn DESC) = 1
), spells AS (
    SELECT nid_engine, max(start_time) FILTER (start_time <= instant) AS since,
           arg_max(end_time < instant AND precedes_gap IS NOT FALSE, spell_id) FILTER (start_time <= instant) AS is_silent
    FROM mode_spells GROUP BY nid_engine
)
SELECT nid_engine::VARCHAR AS name, mode AS state, _spots_in_words(spots) AS place, speed_kmh, since, time AS seen_time,
       CASE WHEN time IS NULL THEN 'Its logs begin later.'
            WHEN is_silent THEN format('No log has shown it for {}.', duration(seconds_between(time, instant)))
            ELSE clock_doubt(nid_engine, instant) END AS doubt,
       CASE WHEN time IS NOT NULL THEN {source_id: source_id, position: position} END AS record
FROM spells LEFT JOIN newest USING (nid_engine) LEFT JOIN _spots_of('newest') USING (source_id, position);

-- What the signaller and Train Order logs have in force at a moment.
CREATE MACRO _in_force_at(instant) AS TABLE
WITH pieces AS (
    SELECT 'area' AS kind, area AS name, kind AS state, NULL AS holder, establishment_id, record, start_time, sure_until,
           track, from_m, to_m
    FROM areas_in_force WHERE start_time <= instant AND instant < end_time
    UNION ALL
    SELECT 'route', route, 'set', train, NULL, record, start_time, sure_until, track, from_m, to_m
    FROM routes_in_force WHERE start_time <= instant AND instant < end_time
), extents AS (
    SELECT kind, name, state, holder, establishment_id, record, start_time AS since, min(sure_until) AS sure_until,
           _extent_in_words(list_sort(list({track: track, from_m: from_m, to_m: to_m}) FILTER (track IS NOT NULL))) AS place
    FROM pieces GROUP BY kind, name, state, holder, establishment_id, record, start_time
), in_charge AS (
    SELECT establishment_id, arg_max_null(responsible, seq) AS responsible FROM establishment_events
    WHERE time <= instant GROUP BY establishment_id
), removals AS (
    SELECT restriction, max(seq) AS removed_seq FROM signaller_events
    WHERE event = 'restriction_removed' AND time <= instant GROUP BY restriction
)
SELECT extents.* EXCLUDE (establishment_id) REPLACE (coalesce(holder, responsible) AS holder)
FROM extents LEFT JOIN in_charge USING (establishment_id)
UNION ALL BY NAME
SELECT 'permission' AS kind, nid_engine::VARCHAR AS name, 'may shunt' AS state, record, start_time AS since,
       if(stretches IS NULL, 'anywhere', _extent_in_words(stretches)) AS place, covered_until AS sure_until
FROM permissions WHERE start_time <= instant AND instant < end_time
UNION ALL BY NAME
SELECT 'instruction' AS kind, nid_engine::VARCHAR AS name, _instruction_title(instruction) AS state, train AS holder,
       record, start_time AS since, _extent_in_words(stretches) AS place, speed_kmh
FROM instructions WHERE start_time <= instant AND instant < end_time
UNION ALL BY NAME
SELECT 'restriction' AS kind, restriction AS name, 'active' AS state, record, time AS since,
       _extent_in_words(stretches) AS place, speed_kmh, covered_until AS sure_until
FROM restrictions LEFT JOIN removals USING (restriction) WHERE time <= instant AND seq > coalesce(removed_seq, 0)
UNION ALL BY NAME
SELECT 'order' AS kind, order_id AS name, concat_ws(' for ', order_title(order_type), train) AS state, holder, record,
       time AS since, concat_ws(' to ', location, to_location) AS place, sure_until
FROM orders WHERE time <= instant AND instant < end_time;

-- One row for each `unit` as last seen at a moment, and for each `area` (permanent ones aside), `route`, `permission`,
-- `instruction`, `restriction` and `order` then in force. A row of the kind `log` says that a log lacks that day, so
-- that what it would show is missing.
CREATE MACRO railway_at(moment) AS TABLE
WITH things AS (
    SELECT 'unit' AS kind, * FROM _units_at(moment::TIMESTAMPTZ)
    UNION ALL BY NAME
    SELECT *, CASE WHEN moment::TIMESTAMPTZ > sure_until THEN 'It may have ended on a day that the log lacks.' END AS doubt
    FROM _in_force_at(moment::TIMESTAMPTZ)
    UNION ALL BY NAME
    SELECT 'log' AS kind, wanted AS name, 'missing' AS state, 'No such log covers that time.' AS doubt
    FROM (VALUES ('rbc'), ('signaller'), ('train_orders')) AS logs(wanted)
    WHERE NOT covers(wanted, moment::TIMESTAMPTZ, moment::TIMESTAMPTZ)
)
SELECT kind, name, state, place, speed_kmh, holder, since, seen_time, doubt, record['source_id'] AS source_id,
       record['position'] AS position
FROM things
ORDER BY list_position(['log', 'unit', 'area', 'route', 'permission', 'instruction', 'restriction', 'order'], kind),
         TRY_CAST(name AS BIGINT), name, since;

-- An area's track: as the network has it, and as it was in force at any time in a period.
CREATE MACRO _track_of(wanted, earliest, latest) AS TABLE
WITH stretches AS (
    SELECT track, from_m, to_m FROM areas WHERE area = wanted
    UNION
    SELECT track, from_m, to_m FROM areas_in_force
    WHERE area = wanted AND track IS NOT NULL AND (start_time <= latest AND earliest <= end_time) IS NOT FALSE
)
SELECT coalesce(known, error(concat(
    'Neither areas.csv nor the signaller log gives the extent of "', wanted, '" at that time. ',
    'For a Train Order location, see order_events.'
))) AS extent
FROM (SELECT list({track: track, from_m: from_m, to_m: to_m}) AS known FROM stretches);

-- The stays that who_was_in lists.
CREATE MACRO _visits(wanted, earliest, latest) AS TABLE
WITH ground AS MATERIALIZED (
    FROM _track_of(wanted, earliest, latest)
), reaching AS MATERIALIZED (
    SELECT DISTINCT lrbg
    FROM (SELECT lrbg, track, origin, slope, low, high FROM _group_ways
          UNION SELECT lrbg, track, origin, slope, low, high FROM _set_back_ways), ground
    WHERE track IS NULL OR _touches([{track: track, from_m: (origin + least(slope * low, slope * high)) / 1000,
                                      to_m: (origin + greatest(slope * low, slope * high)) / 1000}], extent)
), reach AS (
    SELECT lrbg, min(low) AS lowest, max(high) AS highest FROM _group_ways GROUP BY lrbg
), heard AS (
    SELECT nid_engine, time, source_id, position, mode, speed_kmh, lrbg, reading FROM _timeline_between(earliest, latest)
    UNION ALL BY NAME
    FROM _last_words WHERE time < earliest AND earliest < silent_until
), near AS MATERIALIZED (
    -- What is surely somewhere else need not be placed.
    SELECT heard.* FROM heard LEFT JOIN reach USING (lrbg)
    WHERE (reading BETWEEN lowest AND highest) IS NOT TRUE OR lrbg IN (FROM reaching)
), judged AS (
    SELECT near.*, file_order, position * writing AS turn,
           CASE WHEN spots IS NULL THEN 'unknown' WHEN _within(spots, extent) THEN 'inside'
                WHEN _touches(spots, extent) THEN 'possible' END AS presence
    FROM near JOIN _files USING (source_id) LEFT JOIN _spots_of('near') USING (source_id, position), ground
), compared AS (
    SELECT *, (presence = lag(presence) OVER in_order AND mode = lag(mode) OVER in_order
               AND time <= lag(time) OVER in_order + max_gap()) IS NOT TRUE AS is_new,
           row_number() OVER in_order AS nth
    FROM judged WINDOW in_order AS (PARTITION BY nid_engine ORDER BY time, file_order, turn)
), visits AS (
    SELECT nid_engine, presence, mode, min(time) AS first_time, max(time) AS last_time, count(*) AS records,
           max(speed_kmh) AS top_speed_kmh, arg_min({source_id: source_id, position: position}, nth) AS first_record,
           arg_max({source_id: source_id, position: position}, nth) AS last_record
    FROM (SELECT *, count(if(is_new, 1, NULL)) OVER (PARTITION BY nid_engine ORDER BY nth) AS visit FROM compared)
    WHERE presence IS NOT NULL GROUP BY nid_engine, visit, presence, mode
)
SELECT visits.* EXCLUDE (first_record, last_record), silent_until IS NOT NULL AS then_silent, first_record, last_record
FROM visits LEFT JOIN _last_words AS w ON w.source_id = last_record['source_id'] AND w.position = last_record['position']
-- An error in the extent must be raised even where there is no record to hold against it.
UNION ALL BY NAME
SELECT NULL AS nid_engine FROM ground WHERE len(extent) = 0;

-- One row for each stay of a unit in one mode on an area's track between two times, whether or not the area was in
-- force. `presence` is inside; possible, where only some candidates are; or unknown, where the unit has no place and so
-- could be anywhere. `then_silent` says that a gap or the end of its logs follows, so it may have stayed; such a record
-- is listed even if it is from before the period.
CREATE MACRO who_was_in(wanted_area, from_time, to_time) AS TABLE
FROM _visits(wanted_area::VARCHAR, from_time::TIMESTAMPTZ, to_time::TIMESTAMPTZ)
ORDER BY list_position(['inside', 'possible', 'unknown'], presence), first_time, nid_engine;
