-- Sorting every record would cost more than all the rest of an audit. So records are first summed up by mode and slot
-- (a stretch of max_gap_s, which can hold no gap), and only the cells in which something happens are then looked into.
CREATE MACRO _slot(t) AS epoch_us(t) // (max_gap_s() * 1e6)::BIGINT;

-- The recorders' records, at the RBC's time.
CREATE VIEW _recorded AS FROM _on_rbc_clock('recorder');

-- What a unit did in each mode in each slot.
CREATE MACRO _cells_of(records) AS TABLE
SELECT nid_engine, _slot(time) AS slot, mode, min(epoch_us(time)) AS first_us, max(epoch_us(time)) AS last_us,
       min(_group_number(nid_c, nid_bg)) AS one_group, max(_group_number(nid_c, nid_bg)) AS other_group,
       max(d_lrbg_m + greatest(l_doubtover_m, l_doubtunder_m, 0)) AS furthest_m
FROM query_table(records)
GROUP BY ALL;

CREATE TABLE _recorder_cells AS FROM _cells_of('_recorded');

CREATE TABLE _recorder_slots AS
SELECT nid_engine, slot, min(first_us) AS first_us, max(last_us) AS last_us FROM _recorder_cells GROUP BY ALL;

-- The RBC's position reports that have no recorder record within max_gap_s.
CREATE TABLE _lone_reports AS
WITH reports AS MATERIALIZED (
    SELECT source_id, position, time, nid_engine, nid_message, mode, level, speed_kmh, nid_c, nid_bg, d_lrbg_m,
           q_dlrbg, q_dirlrbg, l_doubtover_m, l_doubtunder_m, q_status, nid_prvlrbg
    FROM radio ANTI JOIN _recorder_slots AS s ON s.nid_engine = radio.nid_engine AND slot = _slot(time)
    WHERE log = 'rbc' AND mode IS NOT NULL AND direction = 'from_train'
)
SELECT r.* FROM reports AS r
LEFT JOIN _recorder_slots AS earlier ON earlier.nid_engine = r.nid_engine AND earlier.slot = _slot(time) - 1
LEFT JOIN _recorder_slots AS later ON later.nid_engine = r.nid_engine AND later.slot = _slot(time) + 1
WHERE (least(epoch_us(time) - earlier.last_us, later.first_us - epoch_us(time)) <= max_gap_s() * 1e6) IS NOT TRUE;

-- One row for each recorder record, and for each RBC position report with no recorder record near it. `time` is by the
-- RBC's clock, and `recorded_time` is as logged.
CREATE VIEW timeline AS
SELECT 'recorder' AS log, * EXCLUDE (m_version, driver_id, value, payload, extra) FROM _recorded
UNION ALL BY NAME
SELECT 'rbc' AS log, *, time AS recorded_time FROM _lone_reports;

-- The cells to look into. Of one next to a gap or a change of mode, the first and last instants will do. One is taken
-- whole if it overlaps another in time, or has shunting or a request for it, or leads up to those under the same LRBG.
CREATE TABLE _open_cells AS
WITH cells AS (
    SELECT *, mode IN ('SH', 'PS') OR asked IS NOT NULL AS is_wanted
    FROM (FROM _recorder_cells UNION ALL FROM _cells_of('_lone_reports'))
    LEFT JOIN (SELECT DISTINCT nid_engine, _slot(request_time) AS slot, true AS asked
        FROM _grants) USING (nid_engine, slot)
), compared AS (
    -- Cells overlap only within a slot, which has at most one for each of the 18 modes.
    SELECT cells.*, max(last_us) OVER (in_order ROWS BETWEEN 18 PRECEDING AND 1 PRECEDING) AS earlier_us,
           lead(first_us) OVER in_order AS later_us,
           (first_us - earlier_us <= max_gap_s() * 1e6) IS NOT TRUE AS follows_gap,
           (first_us <= earlier_us OR later_us <= last_us) IS TRUE AS is_tangled,
           follows_gap OR (later_us - last_us <= max_gap_s() * 1e6) IS NOT TRUE
               OR mode <> lag(mode) OVER in_order OR mode <> lead(mode) OVER in_order
               OR lag(last_us) OVER in_order < earlier_us AS is_edge,
           -- The look back from shunting ends with a cell that has two LRBGs, or that the next cell does not continue.
           NOT is_tangled AND (one_group <> other_group OR (
               one_group NOT BETWEEN lead(one_group) OVER in_order AND lead(other_group) OVER in_order
           )) AS ends_look_back
    FROM cells
    WINDOW in_order AS (PARTITION BY nid_engine ORDER BY first_us, mode)
), reaches AS (
    SELECT * REPLACE (bool_or(follows_gap) OVER (PARTITION BY nid_engine
               ORDER BY first_us RANGE CURRENT ROW) AS follows_gap),
           first_value(CASE WHEN is_wanted THEN true WHEN ends_look_back THEN false END IGNORE NULLS) OVER (
               PARTITION BY nid_engine ORDER BY first_us, mode ROWS BETWEEN 1 FOLLOWING AND UNBOUNDED FOLLOWING
           ) IS TRUE AS leads_up
    FROM compared
)
SELECT nid_engine, slot, mode, first_us, last_us, follows_gap, is_wanted OR leads_up OR is_tangled AS is_whole
FROM reaches WHERE is_edge OR is_whole;

-- The timeline records that those cells keep. Between two that are not neighbours, the mode stays and there is no gap.
-- `seq` rises by one from each of a unit's records to its next, and no two units share a value.
CREATE TABLE _picked AS
SELECT (t.nid_engine::BIGINT << 29) + row_number() OVER (PARTITION BY t.nid_engine ORDER BY time, file_order,
           position * writing) AS seq,
       t.*, follows_gap AND epoch_us(time) = first_us AS is_after_gap, _group_number(nid_c, nid_bg) AS lrbg
FROM timeline AS t
JOIN _open_cells AS c ON c.nid_engine = t.nid_engine AND slot = _slot(time) AND c.mode = t.mode
JOIN _files USING (source_id)
WHERE is_whole OR epoch_us(time) IN (first_us, last_us);

-- Each of them in its spell. `reference_seq` is the first record since which the LRBG has been the same.
CREATE TABLE _records AS
WITH compared AS (
    SELECT seq, nid_engine, lag(mode) OVER in_order AS previous_mode,
           is_after_gap AND time IS DISTINCT FROM lag(time) OVER in_order AS follows_gap,
           follows_gap OR mode <> previous_mode AS starts_spell,
           lrbg IS NOT NULL AND lrbg IS DISTINCT FROM lag(lrbg IGNORE NULLS) OVER in_order AS has_new_group
    FROM _picked
    WINDOW in_order AS (PARTITION BY nid_engine ORDER BY seq)
), placed AS (
    SELECT seq, previous_mode, follows_gap, has_new_group,
           last_value(CASE WHEN starts_spell THEN seq END IGNORE NULLS) OVER so_far AS spell_id,
           last_value(CASE WHEN has_new_group THEN seq END IGNORE NULLS) OVER so_far AS reference_seq
    FROM compared
    WINDOW so_far AS (PARTITION BY nid_engine ORDER BY seq ROWS UNBOUNDED PRECEDING)
)
SELECT * EXCLUDE (source_id, position, is_after_gap), {source_id: source_id, position: position} AS record
FROM _picked JOIN placed USING (seq);

-- One row for each stretch of a unit's timeline in one mode with no gap, from its first record to its last.
-- `seen_until` is the last record before the next gap. `period_id` is set in SH and PS.
CREATE TABLE mode_spells AS
WITH spells AS (
    SELECT spell_id, f.nid_engine, f.log, f.mode, f.level, f.previous_mode, f.follows_gap, f.time AS start_time,
           l.time AS end_time, f.record AS first_record, l.record AS last_record, last_seq
    FROM (SELECT spell_id, max(seq) AS last_seq FROM _records GROUP BY spell_id)
    JOIN (SELECT * EXCLUDE (spell_id) FROM _records) AS f ON f.seq = spell_id
    JOIN (SELECT seq, time, record FROM _records) AS l ON l.seq = last_seq
), grouped AS (
    SELECT *, lead(start_time) OVER in_order AS next_time, lead(follows_gap) OVER in_order AS precedes_gap,
           lag(last_record) OVER in_order AS previous_record, count(if(follows_gap, 1, NULL)) OVER in_order AS gaps,
           CASE WHEN mode IN ('SH', 'PS')
                THEN max(spell_id) FILTER ((previous_mode IN ('SH', 'PS')) IS NOT TRUE) OVER in_order END AS period_id
    FROM spells
    WINDOW in_order AS (PARTITION BY nid_engine ORDER BY spell_id)
)
SELECT * EXCLUDE (gaps), max(end_time) OVER (PARTITION BY nid_engine, gaps) AS seen_until FROM grouped;

-- A number that orders a unit's records by time, and equal times by `seq` or position. What has none comes first.
-- Parquet would round a HUGEINT.
CREATE MACRO _turn(t, seq) AS (epoch_us(t)::HUGEINT * 2305843009213693952 + coalesce(seq, 0))::DECIMAL(38, 0);

-- One row for each action of a driver. `action` is M_DRIVERACTIONS: 14 selects override.
CREATE TABLE driver_actions AS
SELECT {source_id: source_id, position: position} AS record, nid_engine, time, recorded_time, mode, value AS action
FROM _recorded WHERE nid_message = 11;
