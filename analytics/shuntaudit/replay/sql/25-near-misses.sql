-- Each SH period, cut wherever an area that the unit visits in it, or a permission of its own, starts or ends. Each
-- phase has their track, so that the joint of two areas in force is no edge.
CREATE TABLE _phases AS
WITH days AS MATERIALIZED (
    SELECT DISTINCT period_id, nid_engine, day_number(time) AS day, c.area
    FROM sh_records JOIN (SELECT place_id AS seq, area FROM candidates WHERE is_protected) AS c USING (seq)
), visited AS MATERIALIZED (
    SELECT DISTINCT period_id, track, from_m, to_m, start_us, end_us
    FROM (
        SELECT period_id, p.* FROM days JOIN _protections AS p USING (area, day)
        UNION ALL
        SELECT period_id, p.* FROM days JOIN _protections AS p USING (nid_engine, day)
    ) JOIN (SELECT period_id, start_time, end_time FROM _periods) USING (period_id)
    WHERE track IS NOT NULL AND start_us <= epoch_us(end_time) AND end_us >= epoch_us(start_time)
), cuts AS (
    SELECT period_id, start_us AS from_us FROM visited
    UNION
    SELECT period_id, end_us + 1 FROM visited WHERE end_us < _never()
), phases AS (
    SELECT period_id, from_us, list_sort(list({track: track, from_m: from_m, to_m: to_m})
               FILTER (from_us BETWEEN start_us AND end_us)) AS stretches
    FROM cuts JOIN visited USING (period_id) GROUP BY period_id, from_us
)
SELECT *, dense_rank() OVER (ORDER BY stretches) AS extent_id FROM phases;

-- The track on each side of their edges.
PYTHON _phase_surroundings READS _phases, _reach_m;

-- One row for each SH period, with its least margins and when they were. `edge_margin_m` is along the track from the
-- active cab's estimated position to the nearest way out of its areas and permissions, and negative outside them; a
-- dead end is no way out. `speed_margin_kmh` is the limit of SH05, without its tolerance, less the speed. A margin is
-- null where no record gives it, or the unit was outside by an unknown distance. `is_complete` is false where a gap or a
-- record that gives no margin could hide a smaller one.
CREATE TABLE near_misses AS
WITH measured AS (
    SELECT seq, is_protected, min(_distance_on(s, position_m)) AS distance_m
    FROM sh_records AS r
    ASOF JOIN _phases AS p ON p.period_id = r.period_id AND epoch_us(r.time) >= from_us
    JOIN candidates AS c ON place_id = seq
    LEFT JOIN _phase_surroundings AS s ON s.extent_id = p.extent_id AND s.track = c.track AND is_inside = is_protected
    WHERE mode = 'SH' GROUP BY seq, is_protected, c.track, position_m
), placed AS (
    SELECT seq, bool_and(is_protected) AS is_inside, min(distance_m) AS distance_m FROM measured GROUP BY seq
), margins AS (
    SELECT period_id, time, protection = 'outside' AS is_outside,
           CASE WHEN is_outside THEN -distance_m WHEN is_inside THEN distance_m END AS edge_m,
           round(least(ceiling_kmh, shunting_speed_in(area)) - speed_kmh, 6) AS speed_kmh
    FROM sh_records LEFT JOIN placed USING (seq) WHERE mode = 'SH'
), least_margins AS (
    SELECT period_id, bool_or(is_outside) AS was_outside,
           CASE WHEN NOT bool_or(is_outside AND edge_m IS NULL) THEN min(edge_m) END AS edge_margin_m,
           CASE WHEN edge_margin_m IS NOT NULL
               THEN arg_min(time, (edge_m, time)) FILTER (edge_m IS NOT NULL) END AS edge_time,
           min(speed_kmh) AS speed_margin_kmh,
           arg_min(time, (speed_kmh, time)) FILTER (speed_kmh IS NOT NULL) AS speed_time,
           bool_and(edge_m IS NOT NULL AND speed_kmh IS NOT NULL) AS has_all
    FROM margins GROUP BY period_id
), unseen AS (
    SELECT DISTINCT period_id FROM mode_spells
    WHERE period_id IS NOT NULL AND (log = 'rbc' OR follows_gap OR precedes_gap IS NOT FALSE)
)
SELECT period_id, nid_engine, area, start_time, end_time, least_margins.* EXCLUDE (period_id, has_all),
       has_all AND period_id NOT IN (FROM unseen) AS is_complete
FROM sh_periods JOIN least_margins USING (period_id) ORDER BY start_time;
