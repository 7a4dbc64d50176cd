-- The areas whose edges are watched: possessions at a system border, and permanent areas with logged agreements.
-- `shape` is a positive number for each distinct extent.
CREATE TABLE _watched_areas AS
SELECT *, (hash(stretches, kind) >> 32)::BIGINT + 1 AS shape FROM area_extents
WHERE is_at_border OR (kind = 'permanent' AND area IN (
    SELECT area FROM signaller_events WHERE event IN ('entry_permitted', 'exit_permitted')
));

-- The track in and round them.
PYTHON _near_tracks READS _watched_areas;

CREATE TABLE _near_groups AS
SELECT DISTINCT area, _group_number(nid_c, nid_bg) AS lrbg
FROM _near_tracks JOIN balises USING (track) WHERE position_m BETWEEN from_m AND to_m;

-- The periods in SH whose candidates lie on both sides of a watched edge, a danger point marker or a system border.
CREATE TABLE _straddling_periods AS
WITH watched_sides AS MATERIALIZED (
    FROM _marker_tracks SEMI JOIN (FROM _markers WHERE kind IN ('danger_point', 'system_border')) USING (marker_id)
), ranges AS MATERIALIZED (
    SELECT period_id, track, min(position_m) AS from_m, max(position_m) AS to_m
    FROM candidates JOIN (
        SELECT seq AS place_id, period_id FROM sh_records
        WHERE EXISTS (FROM watched_sides) OR EXISTS (FROM _watched_areas)
    ) USING (place_id)
    GROUP BY ALL
), extents AS MATERIALIZED (
    SELECT *, unnest(list_distinct(list_transform(stretches, lambda s: s.track))) AS track
    FROM (SELECT DISTINCT stretches FROM _watched_areas)
)
SELECT period_id FROM ranges AS r JOIN watched_sides AS s USING (track)
WHERE r.from_m <= s.to_m AND s.from_m <= r.to_m
GROUP BY period_id, marker_id HAVING min(side) < max(side)
UNION
SELECT period_id FROM ranges JOIN extents USING (track)
JOIN (SELECT period_id, list({track: track, from_m: from_m, to_m: to_m}) AS covered FROM ranges GROUP BY ALL) USING (period_id)
WHERE _touches(covered, stretches) AND NOT _within(covered, stretches);

-- The least and the greatest reading from each group near a watched area.
CREATE TABLE _near_readings AS
SELECT lrbg, unnest([min(reading), max(reading)]) AS reading
FROM (SELECT _group_number(nid_c, nid_bg) AS lrbg, _reading(d_lrbg_m, q_dlrbg) AS reading FROM recorder)
SEMI JOIN _near_groups USING (lrbg)
GROUP BY lrbg;

PYTHON _near_ways READS _near_readings;

-- Those readings in ranges, each with a number that changes at every edge of a watched area: 0 where no candidate is in
-- one, and negative where only some are.
CREATE TABLE _zones AS
WITH inside AS (
    SELECT lrbg, shape, greatest(low, least(one, other)) AS first_reading, least(high, greatest(one, other)) AS last_reading
    FROM _near_ways JOIN (
        SELECT shape, unnest(stretches, recursive := true) FROM (SELECT DISTINCT shape, stretches FROM _watched_areas)
    ) USING (track),
    LATERAL (SELECT slope * (round(from_m * 1000)::BIGINT - origin) AS one, slope * (round(to_m * 1000)::BIGINT - origin) AS other)
    WHERE first_reading <= last_reading
), steps AS (
    SELECT lrbg, unnest([low, high + 1]) AS reading, unnest([1, -1]) AS ways, 0 AS hits, 0 AS shape FROM _near_ways
    UNION ALL
    SELECT lrbg, unnest([first_reading, last_reading + 1]), 0, unnest([1, -1]), shape FROM inside
), counted AS (
    SELECT DISTINCT lrbg, reading, CASE
        WHEN sum(hits) OVER so_far > 0 THEN (sum(hits * shape) OVER so_far / sum(hits) OVER so_far)::BIGINT
            * if(sum(hits) OVER so_far < sum(ways) OVER so_far, -1, 1)
        WHEN sum(ways) OVER so_far > 0 THEN 0
    END AS zone
    FROM steps WINDOW so_far AS (PARTITION BY lrbg ORDER BY reading)
)
SELECT lrbg, zone, reading AS low, lead(reading) OVER (PARTITION BY lrbg ORDER BY reading) - 1 AS high
FROM (FROM counted QUALIFY zone IS DISTINCT FROM lag(zone) OVER (PARTITION BY lrbg ORDER BY reading))
QUALIFY zone IS NOT NULL;

-- The instants either side of each change of zone, and one a slot further off, where the odometry leaves less doubt.
-- Placing every record near an area would cost more than the rest of an audit, so they are first summed up by slot.
CREATE TABLE _edge_instants AS
WITH summed AS (
    SELECT nid_engine, _slot(time) AS slot, zone, min(epoch_us(time)) AS first_us, max(epoch_us(time)) AS last_us
    FROM _recorded JOIN _zones ON lrbg = _group_number(nid_c, nid_bg)
    WHERE _reading(d_lrbg_m, q_dlrbg) BETWEEN low AND high
    GROUP BY ALL
), possessions AS MATERIALIZED (
    SELECT DISTINCT shape, unnest(range(_slot(start_time) // 60, _slot(end_time) // 60 + 1)) AS block
    FROM _watched_areas WHERE is_at_border
), cells AS (
    -- Most trains pass a possession's track long before or after it is in force.
    SELECT nid_engine, first_us, last_us,
           if(abs(summed.zone) IN (SELECT shape FROM possessions) AND shape IS NULL, 0, summed.zone) AS zone
    FROM summed LEFT JOIN possessions ON shape = abs(summed.zone) AND block = slot // 60
), compared AS (
    SELECT *, zone <> lag(zone) OVER in_order OR zone <> lead(zone) OVER in_order AS is_at_edge,
           zone <> lag(zone, 2) OVER in_order AS is_after_edge, zone <> lead(zone, 2) OVER in_order AS is_before_edge
    FROM cells WINDOW in_order AS (PARTITION BY nid_engine ORDER BY first_us, zone)
)
SELECT nid_engine, first_us AS us FROM compared WHERE is_at_edge OR is_before_edge
UNION
SELECT nid_engine, last_us FROM compared WHERE is_at_edge OR is_after_edge;

-- The spells to place whole: those periods, long spells in SR, and long ones in UN or SN that end near a possession at a
-- system border.
CREATE TABLE _watched_spells AS
FROM mode_spells
WHERE period_id IN (FROM _straddling_periods) OR (end_time > start_time + sh_change_window() AND (
    mode = 'SR' OR (mode IN ('UN', 'SN') AND last_seq IN (
        SELECT seq FROM _records JOIN _near_groups USING (lrbg) SEMI JOIN (FROM _watched_areas WHERE is_at_border) USING (area)
        WHERE mode IN ('UN', 'SN')
    ))
));

CREATE TABLE _watched_records AS
WITH slots AS MATERIALIZED (
    SELECT nid_engine, slot, bool_or(us IS NULL) AS is_whole, list(us) AS instants FROM (
        SELECT nid_engine, unnest(range(_slot(start_time), _slot(end_time) + 1)) AS slot, NULL AS us FROM _watched_spells
        UNION ALL
        SELECT nid_engine, _slot(make_timestamptz(us)), us FROM _edge_instants
    )
    GROUP BY ALL
)
SELECT t.* FROM timeline AS t JOIN slots ON slots.nid_engine = t.nid_engine AND slot = _slot(time)
WHERE is_whole OR list_contains(instants, epoch_us(time));

PYTHON _watched_places READS _watched_records, _readings, _bearings, _group_number, _reading, _sign;

-- Each of them with its place and its spell. `nth` orders a unit's records.
CREATE TABLE _watched AS
SELECT r.*, place, spots, reach, spell_id, seen_until, spell_id IN (SELECT spell_id FROM _watched_spells) AS is_whole
FROM (
    SELECT row_number() OVER (ORDER BY nid_engine, time, file_order, position * writing) AS nth, source_id,
           position, {source_id: source_id, position: position} AS record, nid_engine, time, recorded_time, mode, level, speed_kmh,
           _group_number(nid_c, nid_bg) AS lrbg
    FROM _watched_records JOIN _files USING (source_id)
) AS r
ASOF JOIN mode_spells AS s ON s.nid_engine = r.nid_engine AND s.mode = r.mode AND time >= start_time
JOIN _watched_places USING (source_id, position);
