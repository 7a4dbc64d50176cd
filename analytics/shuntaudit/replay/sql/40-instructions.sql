-- One row for each Operational Instruction other than a revocation. `is_ended` is false where no log shows that it was
-- over before it lapsed or was replaced. `held_until` is its end, less the clock tolerance where the timeline shows it.
CREATE TABLE instructions AS
WITH words AS (
    SELECT *, lead({time: time, record: record, closes: event = 'instruction_ended' OR instruction = 3})
                  OVER (PARTITION BY nid_engine ORDER BY seq) AS following
    FROM signaller_events WHERE event IN ('instruction_issued', 'instruction_ended')
), issued AS (
    SELECT words.*, coalesce(until, if(following.closes, following.time, NULL), time + instruction_window()) AS lapse_time,
           taken_over.start_time AS supervised_time
    FROM (FROM words WHERE event = 'instruction_issued' AND instruction IS DISTINCT FROM 3) AS words
    ASOF LEFT JOIN (
        SELECT nid_engine, start_time FROM mode_spells WHERE previous_mode = 'SR' AND mode IN ('FS', 'OS', 'LS', 'SH')
    ) AS taken_over ON words.nid_engine = taken_over.nid_engine AND time + clock_tolerance() < taken_over.start_time
)
SELECT seq AS instruction_id, nid_engine, train, instruction, stretches, speed_kmh, crossing, record, time AS start_time,
       least(lapse_time, following.time, supervised_time) AS end_time,
       least(lapse_time, following.time, supervised_time - clock_tolerance()) AS held_until,
       (end_time IN (until, supervised_time, if(following.closes, following.time, NULL))) IS TRUE AS is_ended,
       if(following.time = end_time, following.record, NULL) AS end_record, covered_from
FROM issued;

-- An instruction in words.
CREATE MACRO _instruction_title(instruction) AS
    if(instruction IS NULL, 'an Operational Instruction', 'Operational Instruction ' || figure(instruction));

-- Each Operational Instruction 1, with each route, area, permission or other such instruction that holds some of its
-- track at its issue, and each route set over it later. `shared` is null where an extent is not known.
CREATE TABLE _instruction_overlap_rows AS
WITH claimed AS MATERIALIZED (
    SELECT *, unnest(day_numbers(start_time, end_time)) AS day
    FROM (SELECT *, unnest(stretches, recursive := true) FROM instructions WHERE instruction = 1)
), holders AS (
    SELECT 'route' AS holder, r.route AS name, r.* EXCLUDE (route), e.nid_engine
    FROM routes_in_force AS r JOIN signaller_events AS e ON e.seq = start_seq
    UNION ALL BY NAME
    SELECT 'area' AS holder, area AS name, * EXCLUDE (area) FROM areas_in_force WHERE establishment_id IS NOT NULL
    UNION ALL BY NAME
    SELECT 'permission' AS holder, * FROM permissions_in_force WHERE track IS NOT NULL
    UNION ALL BY NAME
    SELECT 'instruction' AS holder, nid_engine, record, track, from_m, to_m, instruction_id AS start_seq, start_time,
           held_until AS end_time, is_ended
    FROM claimed WHERE day = day_number(start_time)
), held AS MATERIALIZED (
    FROM (SELECT *, unnest(day_numbers(start_time, end_time)) AS day FROM holders) SEMI JOIN claimed USING (day)
), pairs AS (
    SELECT i, h FROM claimed AS i JOIN held AS h ON i.day = h.day AND i.track = h.track
    WHERE least(i.to_m, h.to_m) > greatest(i.from_m, h.from_m) AND h.start_time <= i.end_time AND i.start_time <= h.end_time
    UNION ALL
    SELECT i, h FROM claimed AS i JOIN held AS h ON i.day = h.day
    WHERE h.track IS NULL AND h.start_time <= i.end_time AND i.start_time <= h.end_time
), timed AS (
    SELECT *, coalesce(h.start_seq > i.instruction_id, h.start_time > i.start_time) AS is_later FROM pairs
)
SELECT i.instruction_id, h.holder, h.name, h.kind, h.nid_engine AS other_unit, h.train AS other_train,
       h.record AS other_record, h.start_time AS other_time, is_later,
       if(if(is_later, i.is_ended, h.holder <> 'instruction' OR h.is_ended), NULL,
          'No log shows when the earlier instruction was over; its form would settle it.') AS doubt,
       bool_and(i.start_time > h.sure_until) IS TRUE AS is_stale,
       nullif(array_to_string(list_sort(list(DISTINCT format('{}-{} m on track {}', figure(greatest(i.from_m, h.from_m)),
           figure(least(i.to_m, h.to_m)), h.track))), ' and '), '') AS shared
FROM timed
WHERE h.nid_engine IS DISTINCT FROM i.nid_engine AND (h.train = i.train) IS NOT TRUE
  AND if(is_later, h.holder = 'route' AND h.start_time < i.held_until,
         coalesce(i.instruction_id < h.end_seq, i.start_time < h.end_time))
GROUP BY ALL;

-- The same, without the areas whose entry was agreed, or into which a route was set for that train.
CREATE VIEW _instruction_overlaps AS
WITH entries AS (
    SELECT area, time, seq, train, nid_engine FROM signaller_events WHERE event = 'entry_permitted'
    UNION ALL
    SELECT o.area, o.time, seq, e.train, e.nid_engine FROM overlaps_in_force AS o JOIN signaller_events AS e USING (seq)
    WHERE o.event = 'route_set' AND coalesce(e.train, e.nid_engine::VARCHAR) IS NOT NULL
)
FROM (FROM _instruction_overlap_rows JOIN instructions USING (instruction_id)) AS o
ANTI JOIN entries AS e
    ON holder = 'area' AND e.area = name AND e.seq < instruction_id AND e.time >= start_time - authorisation_window()
    AND coalesce(e.nid_engine = o.nid_engine, e.train = o.train, true);
