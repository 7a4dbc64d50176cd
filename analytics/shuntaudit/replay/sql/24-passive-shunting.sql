-- Each return from PS to SH, with the last SH record before it and the track of the areas that held the unit then.
CREATE TABLE _suspensions AS
WITH returns AS MATERIALIZED (
    SELECT resumed.spell_id AS seq, suspended.last_seq AS suspended_seq,
           suspended.seen_until < resumed.start_time AS has_gap
    FROM (FROM mode_spells WHERE mode = 'SH' AND previous_mode = 'PS') AS resumed
    ASOF LEFT JOIN (FROM mode_spells WHERE mode = 'SH') AS suspended
        ON resumed.period_id = suspended.period_id AND resumed.spell_id > suspended.spell_id
), held AS (
    SELECT DISTINCT r.seq, r.time, p.area
    FROM (SELECT returns.seq, time, suspended_seq FROM returns JOIN sh_records ON sh_records.seq = suspended_seq) AS r
    JOIN candidates AS c ON place_id = suspended_seq
    JOIN _protections AS p ON p.track = c.track AND day = day_number(r.time)
    WHERE position_m BETWEEN from_m AND to_m AND epoch_us(r.time) BETWEEN start_us AND end_us
), extents AS (
    SELECT seq, list_sort(list({track: track, from_m: from_m, to_m: to_m})) AS stretches
    FROM held JOIN _protections AS p ON p.area = held.area AND day = day_number(time)
    WHERE epoch_us(time) BETWEEN start_us AND end_us GROUP BY seq
)
SELECT *, dense_rank() OVER (ORDER BY stretches) AS extent_id FROM returns LEFT JOIN extents USING (seq);

-- The track round those areas.
PYTHON _suspension_surroundings READS _suspensions, _reach_m;

-- One row for each return from PS to SH. `seq` is its first SH record, and `suspended_seq` the last one before PS.
-- `inside` counts its candidates in the area where SH was suspended, and is null if that was in none. `distance_m` is
-- how far along the track the nearest of the others is from that area, up to 5 km.
CREATE TABLE _sh_resumptions AS
WITH measured AS (
    SELECT seq, len(list_filter(
               stretches, lambda s: s.track = c.track AND position_m BETWEEN s.from_m AND s.to_m
           )) > 0 AS is_inside, (
               SELECT least(min(_distance_on(s, position_m)), _reach_m()) FROM _suspension_surroundings AS s
               WHERE s.extent_id = r.extent_id AND s.track = c.track AND NOT s.is_inside
           ) AS distance_m
    FROM _suspensions AS r JOIN candidates AS c ON place_id = seq WHERE stretches IS NOT NULL
)
SELECT seq, suspended_seq, has_gap, inside, distance_m
FROM _suspensions LEFT JOIN (
    SELECT seq, count(*) FILTER (is_inside) AS inside, min(distance_m) FILTER (NOT is_inside) AS distance_m
    FROM measured GROUP BY seq
) USING (seq);
