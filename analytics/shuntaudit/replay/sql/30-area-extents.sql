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
    FROM (SELECT *, count(if(stands_apart, 1, NULL)) OVER (PARTITION BY extent_id, track ORDER BY from_m) AS run FROM pieces)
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
