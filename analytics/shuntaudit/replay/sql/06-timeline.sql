-- Sorting every record would cost more than all the rest of an audit. So records are first summed up by slot, a stretch
-- of max_gap_s that can hold no gap, and only the slots in which something happens are then looked at record by record.
CREATE MACRO _slot(t) AS epoch_us(t) // (max_gap_s() * 1e6)::BIGINT;

-- The recorders' records, at the RBC's time.
CREATE VIEW _recorded AS
SELECT * EXCLUDE (offset_s) REPLACE (_aligned(time, offset_s) AS time), time AS recorded_time
FROM recorder LEFT JOIN _corrections USING (nid_engine);

-- What a unit did in each slot.
CREATE MACRO _slots_of(records) AS TABLE
SELECT nid_engine, _slot(time) AS slot, min(epoch_us(time)) AS first_us, max(epoch_us(time)) AS last_us,
       min(hash(mode)) AS one_mode, max(hash(mode)) AS other_mode, bool_or(mode IN ('SH', 'PS')) AS is_shunting,
       min(nid_c::INTEGER * 16384 + nid_bg) AS one_group, max(nid_c::INTEGER * 16384 + nid_bg) AS other_group
FROM query_table(records)
GROUP BY ALL;

CREATE TABLE _recorder_slots AS FROM _slots_of('_recorded');

-- The RBC's position reports that have no recorder record within max_gap_s.
CREATE TABLE lone_reports AS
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
SELECT 'rbc' AS log, *, time AS recorded_time FROM lone_reports;

-- The slots to look into: those on either side of a gap or a change of mode, and those with shunting or a request for it,
-- back to where the unit's LRBG became its LRBG.
CREATE TABLE _open_slots AS
WITH slots AS (
    SELECT *, is_shunting OR asked IS NOT NULL AS is_wanted
    FROM (FROM _recorder_slots UNION ALL FROM _slots_of('lone_reports'))
    LEFT JOIN (SELECT DISTINCT nid_engine, _slot(request_time) AS slot, true AS asked FROM _grants) USING (nid_engine, slot)
), compared AS (
    SELECT nid_engine, slot, is_wanted,
           (first_us - lag(last_us) OVER in_order <= max_gap_s() * 1e6) IS NOT TRUE AS follows_gap,
           follows_gap OR one_mode <> other_mode OR one_mode <> lag(one_mode) OVER in_order
               OR one_mode <> lag(other_mode) OVER in_order
               OR (lead(first_us) OVER in_order - last_us <= max_gap_s() * 1e6) IS NOT TRUE
               OR one_mode <> lead(one_mode) OVER in_order OR one_mode <> lead(other_mode) OVER in_order AS is_edge,
           one_group <> other_group OR one_group <> lag(one_group IGNORE NULLS) OVER in_order
               OR one_group <> lag(other_group IGNORE NULLS) OVER in_order AS has_new_group
    FROM slots
    WINDOW in_order AS (PARTITION BY nid_engine ORDER BY slot)
), legs AS MATERIALIZED (
    SELECT *, sum(has_new_group IS TRUE) OVER (PARTITION BY nid_engine ORDER BY slot ROWS UNBOUNDED PRECEDING)::BIGINT AS leg
    FROM compared
), wanted AS (
    -- A group's time as LRBG spans three legs at most: a slot that it shares, slots of its own, and another shared one.
    SELECT DISTINCT nid_engine, leg - unnest([0, 1, 2]) AS leg, true AS is_near FROM legs WHERE is_wanted
)
SELECT nid_engine, slot, follows_gap FROM legs LEFT JOIN wanted USING (nid_engine, leg) WHERE is_edge OR is_near;

-- The timeline records of those slots, in order. Between two that are not neighbours, the mode stays and there is no gap.
-- `reference_seq` is the first record since which the LRBG has been the same.
CREATE TABLE _records AS
WITH numbered AS (
    SELECT row_number() OVER (ORDER BY t.nid_engine, time, file_order, position) AS seq, t.* EXCLUDE (source_id, position),
           {source_id: source_id, position: position} AS record, slot, follows_gap AS slot_follows_gap,
           nid_c::INTEGER * 16384 + nid_bg AS lrbg
    FROM timeline AS t
    JOIN _open_slots AS s ON s.nid_engine = t.nid_engine AND slot = _slot(time)
    JOIN _files USING (source_id)
), compared AS (
    SELECT * EXCLUDE (slot, slot_follows_gap), lag(mode) OVER in_order AS previous_mode,
           slot_follows_gap AND slot IS DISTINCT FROM lag(slot) OVER in_order AS follows_gap,
           lrbg IS NOT NULL AND lrbg IS DISTINCT FROM lag(lrbg IGNORE NULLS) OVER in_order AS has_new_group
    FROM numbered
    WINDOW in_order AS (PARTITION BY nid_engine ORDER BY seq)
)
SELECT *, max(CASE WHEN follows_gap OR mode <> previous_mode THEN seq END) OVER so_far AS spell_id,
       max(CASE WHEN has_new_group THEN seq END) OVER so_far AS reference_seq
FROM compared
WINDOW so_far AS (PARTITION BY nid_engine ORDER BY seq ROWS UNBOUNDED PRECEDING);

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
           lag(last_record) OVER in_order AS previous_record, count(*) FILTER (follows_gap) OVER in_order AS gaps,
           CASE WHEN mode IN ('SH', 'PS')
                THEN max(spell_id) FILTER ((previous_mode IN ('SH', 'PS')) IS NOT TRUE) OVER in_order END AS period_id
    FROM spells
    WINDOW in_order AS (PARTITION BY nid_engine ORDER BY spell_id)
)
SELECT * EXCLUDE (gaps), max(end_time) OVER (PARTITION BY nid_engine, gaps) AS seen_until FROM grouped;

-- One row for each action of a driver. `action` is M_DRIVERACTIONS: 14 selects override.
CREATE TABLE driver_actions AS
SELECT {source_id: source_id, position: position} AS record, nid_engine, time, recorded_time, mode, value AS action
FROM _recorded WHERE nid_message = 11;
