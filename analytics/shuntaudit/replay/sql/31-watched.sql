-- One row for each time that an area is in force with one extent, so a new row after each part is handed back. A
-- permanent area has no `establishment_id` and infinite times. `is_at_border` is true for a possession that touches a
-- system border, and so lies in a transition area.
CREATE TABLE area_extents AS
WITH mapped AS MATERIALIZED (
    SELECT *, coalesce(establishment_id, 0) AS nth FROM areas_in_force WHERE track IS NOT NULL
), phases AS MATERIALIZED (
    SELECT row_number() OVER (ORDER BY area, nth, end_seq) AS extent_id, * REPLACE (
               coalesce(lag(end_time) OVER (PARTITION BY area, nth ORDER BY end_seq), start_time, '-infinity') AS start_time,
               coalesce(end_time, 'infinity') AS end_time
           )
    FROM (SELECT DISTINCT nth, establishment_id, area, kind, record, start_time, end_seq, end_time, sure_until FROM mapped)
), pieces AS (
    SELECT extent_id, track, from_m, to_m, from_m > max(to_m) OVER (
        PARTITION BY extent_id, track ORDER BY from_m, to_m ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
    ) AS stands_apart
    FROM phases JOIN mapped USING (area, nth) WHERE mapped.end_seq >= phases.end_seq
), joined AS (
    SELECT extent_id, {track: track, from_m: min(from_m), to_m: max(to_m)} AS stretch
    FROM (SELECT *, count(*) FILTER (stands_apart) OVER (PARTITION BY extent_id, track ORDER BY from_m) AS run FROM pieces)
    GROUP BY extent_id, track, run
), borders AS (
    SELECT track, position_m FROM markers WHERE kind = 'system_border'
), at_border AS (
    -- A border where two tracks meet lies on both.
    SELECT extent_id FROM joined JOIN (
        FROM borders
        UNION SELECT to_track, to_m FROM borders JOIN links ON from_track = track AND from_m = position_m
        UNION SELECT from_track, from_m FROM borders JOIN links ON to_track = track AND to_m = position_m
    ) ON track = stretch.track AND position_m BETWEEN stretch.from_m AND stretch.to_m
)
SELECT extent_id, establishment_id, area, kind, record, start_time, end_time, sure_until, stretches,
       kind IS NOT DISTINCT FROM 'possession' AND extent_id IN (FROM at_border) AS is_at_border
FROM phases JOIN (SELECT extent_id, list(stretch) AS stretches FROM joined GROUP BY ALL) USING (extent_id);

-- The areas whose edges are watched: possessions at a system border, and permanent areas with logged agreements.
CREATE TABLE _watched_areas AS
FROM area_extents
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

-- The records to place: those periods, long spells in SR, and what a unit does near a watched area in a spell that
-- starts or ends there. A train that only runs past changes no mode, and is left out.
CREATE TABLE _watched_records AS
WITH near_spells AS MATERIALIZED (
    SELECT DISTINCT spell_id, area FROM _records JOIN _near_groups USING (lrbg) WHERE mode NOT IN ('SH', 'PS')
), near_cells AS (
    SELECT nid_engine, slot, mode, first_us, area
    FROM (SELECT *, unnest([one_group, other_group]) AS lrbg FROM _recorder_cells WHERE mode NOT IN ('SH', 'PS'))
    JOIN _near_groups USING (lrbg)
), slots AS (
    SELECT nid_engine, unnest(range(_slot(start_time), _slot(end_time) + 1)) AS slot FROM mode_spells
    WHERE period_id IN (FROM _straddling_periods) OR (mode = 'SR' AND end_time > start_time + sh_change_window())
    UNION
    SELECT c.nid_engine, slot + unnest([-1, 0, 1]) FROM near_cells AS c
    ASOF JOIN mode_spells AS s ON s.nid_engine = c.nid_engine AND s.mode = c.mode AND first_us >= epoch_us(start_time)
    SEMI JOIN near_spells AS n ON n.spell_id = s.spell_id AND n.area = c.area
)
SELECT t.* FROM timeline AS t SEMI JOIN slots ON slots.nid_engine = t.nid_engine AND slot = _slot(time);

PYTHON _watched_places READS _watched_records, _readings;

-- Each of them with its place. A `watch` is a series of one unit's records with no gap.
CREATE TABLE _watched AS
WITH ordered AS (
    SELECT (nid_engine::BIGINT << 29) + row_number() OVER in_order AS nth, source_id, position, nid_engine, time,
           recorded_time, mode, level, speed_kmh, _group_number(nid_c, nid_bg) AS lrbg,
           (time <= lag(time) OVER in_order + max_gap()) IS NOT TRUE AS follows_gap
    FROM _watched_records JOIN _files USING (source_id)
    WINDOW in_order AS (PARTITION BY nid_engine ORDER BY time, file_order, position)
), grouped AS (
    SELECT *, max(nth) FILTER (follows_gap) OVER (PARTITION BY nid_engine ORDER BY nth ROWS UNBOUNDED PRECEDING) AS watch
    FROM ordered
)
SELECT *, {source_id: source_id, position: position} AS record FROM grouped JOIN _watched_places USING (source_id, position);
