-- One row for each time in SH whose telegrams the recorder lacks, in the form of a rule's result.
CREATE TABLE unseen_telegrams AS
FROM unseen_shunting
UNION ALL BY NAME
SELECT r.nid_engine AS subject, r.time AS start_time,
       'the unit has a new LRBG, but the recorder has no telegram of it' AS reason
FROM (FROM _records WHERE has_new_group AND mode = 'SH' AND previous_mode = 'SH' AND NOT follows_gap) AS r
ASOF LEFT JOIN passings AS p
    ON r.nid_engine = p.nid_engine AND r.nid_c = p.nid_c AND r.nid_bg = p.nid_bg AND r.time + trip_window() >= p.time
WHERE (p.time >= r.time - max_gap()) IS NOT TRUE;

-- One row for each passing in SH. `says_stop` is null where the aspect is for one direction, which cannot be told, and
-- `is_unlisted` where the list is not known. `is_overridden` is null where a driver's action before it has no code.
CREATE TABLE sh_passings AS
WITH judged AS (
    SELECT p.*, r.seq, _as_written(p.record) AS written, period_id, CASE WHEN b.track IS NULL THEN r.place ELSE
               {track: b.track, position_m: b.position_m, candidates: 1, nid_c: p.nid_c, nid_bg: p.nid_bg, d_lrbg_m: 0}
           END AS place, coalesce(r.area, s.area) AS area, seen_until, spell_end_record, a.record AS authority_record,
           len(a.balise_list) AS listed_groups, p.time >= first_gap_time IS TRUE AS follows_gap,
           CASE WHEN surely_says_stop THEN true WHEN d.says_stop THEN NULL ELSE false END AS says_stop,
           CASE WHEN authority = 'unknown' OR NOT a.is_read THEN NULL WHEN a.balise_list IS NULL THEN false
                WHEN p.nid_bg IS NOT NULL THEN len(list_filter(
                    a.balise_list, lambda g: g.nid_bg = p.nid_bg AND coalesce(g.nid_c, p.nid_c) = p.nid_c
                )) = 0
           END AS is_unlisted
    FROM (FROM passings WHERE mode = 'SH') AS p
    JOIN sh_records AS r USING (record)
    JOIN sh_periods AS s USING (period_id)
    JOIN (SELECT spell_id, seen_until, last_record AS spell_end_record FROM mode_spells) USING (spell_id)
    LEFT JOIN authorities AS a USING (period_id)
    LEFT JOIN trackside_data AS d USING (passing_id)
    LEFT JOIN balises AS b ON b.nid_c = p.nid_c AND b.nid_bg = p.nid_bg
), selections AS (
    SELECT *, _as_written(record) AS written FROM driver_actions WHERE action = 14 OR action IS NULL
), followed AS (
    SELECT judged.*, trip.start_time <= judged.time + trip_window() IS TRUE AS is_tripped,
           CASE WHEN is_tripped THEN trip.first_record END AS trip_record,
           coalesce(t_nvovtrp_s, override_window_s()) AS override_lasts_s, o.action,
           CASE WHEN seconds_between(o.time, judged.time) <= override_lasts_s THEN o.record END AS override_record
    FROM judged
    ASOF LEFT JOIN (FROM mode_spells WHERE mode = 'TR') AS trip
        ON judged.nid_engine = trip.nid_engine AND seq < trip.spell_id
    ASOF LEFT JOIN selections AS o ON judged.nid_engine = o.nid_engine
        AND _turn(judged.time, judged.written) > _turn(o.time, o.written)
    ASOF LEFT JOIN national_values AS n ON judged.nid_engine = n.nid_engine AND _turn(judged.time, judged.seq) >= n.turn
)
SELECT * EXCLUDE (action, written), CASE
    WHEN override_record IS NULL OR is_tripped THEN false
    WHEN action IS NULL THEN NULL
    -- One selection covers one passing that would otherwise trip the unit.
    ELSE count(if(says_stop OR is_unlisted, 1, NULL)) OVER (
        PARTITION BY override_record ORDER BY seq ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
    ) = 0
END AS is_overridden
FROM followed;
