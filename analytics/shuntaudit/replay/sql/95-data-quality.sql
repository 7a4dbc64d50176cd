-- One row for each rejected row or range of bytes of a recorder or RBC log, with the unit and the time that it could
-- have held. The unit is null where it could be any.
CREATE TABLE lost_records AS
WITH lost AS MATERIALIZED (
    SELECT source_id, position, kind = 'rbc' AS is_rbc, (readable ->> 'time')::TIMESTAMPTZ AS time,
           (readable ->> 'nid_engine')::INTEGER AS nid_engine
    FROM rejects JOIN sources USING (source_id)
    WHERE part IN ('row', 'bytes') AND (kind = 'rbc' OR kind LIKE 'recorder%')
), stored AS MATERIALIZED (
    SELECT source_id, position, time, recorded_time, nid_engine FROM _recorded SEMI JOIN lost USING (source_id)
    UNION ALL
    SELECT source_id, position, time, time, NULL FROM radio SEMI JOIN lost USING (source_id) WHERE log = 'rbc'
), sole_units AS (
    SELECT source_id, min(nid_engine) AS sole_unit FROM stored GROUP BY ALL HAVING min(nid_engine) = max(nid_engine)
)
SELECT lost.source_id, lost.position, coalesce(lost.nid_engine, sole_unit) AS nid_engine,
       coalesce(lost.time + to_microseconds(coalesce(epoch_us(earlier.time) - epoch_us(earlier.recorded_time),
                                                     epoch_us(later.time) - epoch_us(later.recorded_time), 0)),
                least(earlier.time, later.time)) AS start_time,
       if(lost.time IS NULL, greatest(earlier.time, later.time), start_time) AS end_time
FROM lost LEFT JOIN sole_units USING (source_id)
ASOF LEFT JOIN stored AS earlier ON lost.source_id = earlier.source_id AND lost.position > earlier.position
ASOF LEFT JOIN stored AS later ON lost.source_id = later.source_id AND lost.position < later.position;

-- The times that a recorder's clock went through twice with nothing to tell by how much it was wrong.
CREATE TABLE _held_times AS
SELECT nid_engine, start_time - to_microseconds((held_s * 1e6)::BIGINT) AS start_time, start_time AS end_time
FROM clock_stretches WHERE follows_reset AND held_s > clock_tolerance_s();

-- One row for each balise group from which a unit in SH or PS measured its position. `furthest_m` is how far from it
-- any went.
CREATE TABLE shunting_groups AS
SELECT place.nid_c, place.nid_bg, (place.nid_c, place.nid_bg) IN (SELECT (nid_c, nid_bg) FROM balises) AS is_in_network,
       count(DISTINCT period_id) AS sh_periods, count(DISTINCT nid_engine) AS units, max(place.d_lrbg_m) AS furthest_m
FROM sh_records WHERE place.nid_c + place.nid_bg IS NOT NULL
GROUP BY ALL;

-- How many records of each file each unit made under each LRBG.
CREATE TABLE _unit_groups AS
SELECT 'recorder' AS log, source_id, nid_engine, nid_c, nid_bg, count(*) AS records FROM recorder GROUP BY ALL
UNION ALL
SELECT 'rbc', source_id, nid_engine, nid_c, nid_bg, count(*) FROM radio WHERE log = 'rbc' GROUP BY ALL;

-- One row for each unit in the recorder and RBC logs, and for each other log. A row with no unit has the rejects that
-- belong to no one unit. `hours` is the time covered: for a recorder between its gaps, for the others by whole days.
-- `gaps` are a recorder's silences, or the holes in a log's days. `unknown_groups` are LRBGs that balises.csv lacks.
CREATE TABLE data_quality AS
WITH seen AS MATERIALIZED (
    FROM _unit_groups
    UNION ALL BY NAME SELECT 'signaller' AS log, source_id, count(*) AS records FROM signaller GROUP BY ALL
    UNION ALL BY NAME SELECT 'train_orders' AS log, source_id, count(*) AS records FROM train_orders GROUP BY ALL
), counted AS (
    SELECT log, nid_engine, count(DISTINCT source_id) AS files, sum(records)::BIGINT AS records,
           list_sort(list(DISTINCT nid_c || '/' || nid_bg) FILTER (nid_c + nid_bg IS NOT NULL AND track IS NULL))
               AS unknown_groups
    FROM seen LEFT JOIN balises USING (nid_c, nid_bg) GROUP BY ALL
), rejected AS (
    SELECT CASE WHEN kind LIKE 'recorder%' THEN 'recorder' ELSE kind END AS log,
           coalesce(lost.nid_engine, sole_unit) AS nid_engine, count(*) AS rejects
    FROM rejects JOIN sources USING (source_id) LEFT JOIN lost_records AS lost USING (source_id, position)
    LEFT JOIN (
        SELECT source_id, min(nid_engine) AS sole_unit FROM seen WHERE log = 'recorder'
        GROUP BY ALL HAVING min(nid_engine) = max(nid_engine)
    ) USING (source_id)
    GROUP BY ALL
), recordings AS (
    SELECT nid_engine, min(start_time) AS start_time, max(end_time) AS end_time,
           arg_max(mode, spell_id) IN ('SH', 'PS') AND arg_max(precedes_gap, spell_id) AS breaks_off_in_sh
    FROM mode_spells WHERE log = 'recorder' GROUP BY nid_engine, seen_until
), covered AS (
    SELECT log, nid_engine, min(start_time) AS first_time, max(end_time) AS last_time,
           round(sum(seconds_between(start_time, end_time)) / 3600, 3) AS hours, count(*) - 1 AS gaps,
           CASE log WHEN 'recorder' THEN count(*) FILTER (breaks_off_in_sh) END AS gaps_in_sh
    FROM (SELECT 'recorder' AS log, * FROM recordings UNION ALL BY NAME FROM coverage) GROUP BY log, nid_engine
), clocks AS (
    SELECT 'recorder' AS log, nid_engine, offset_s AS clock_offset_s, coalesce(resets, 0) AS clock_resets,
           drifts IS TRUE AS clock_drifts
    FROM clock_offsets FULL JOIN (
        SELECT nid_engine, count(*) FILTER (follows_reset) AS resets, bool_or(first_offset_s <> last_offset_s) AS drifts
        FROM clock_stretches GROUP BY ALL
    ) USING (nid_engine)
), units AS (
    SELECT coalesce(c.log, r.log) AS log, coalesce(c.nid_engine, r.nid_engine) AS nid_engine,
           coalesce(files, 0) AS files, coalesce(records, 0) AS records, coalesce(rejects, 0) AS rejects,
           coalesce(unknown_groups, []) AS unknown_groups
    FROM counted AS c FULL JOIN rejected AS r ON c.log = r.log AND c.nid_engine IS NOT DISTINCT FROM r.nid_engine
)
SELECT u.log, u.nid_engine, files, records, covered.* EXCLUDE (log, nid_engine), clocks.* EXCLUDE (log, nid_engine),
       rejects, unknown_groups
FROM units AS u
LEFT JOIN covered ON covered.log = u.log AND covered.nid_engine IS NOT DISTINCT FROM if(u.log = 'recorder', u.nid_engine, NULL)
LEFT JOIN clocks ON clocks.log = u.log AND clocks.nid_engine = u.nid_engine
ORDER BY u.log, u.nid_engine;
