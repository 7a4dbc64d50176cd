-- The recorders' train data, and the driver's actions that select SH (11), end it (17) or validate train data (21).
CREATE TABLE _cab_records AS
SELECT {source_id: source_id, position: position} AS record, nid_engine, time, recorded_time, speed_kmh, train_length_m,
       CASE WHEN nid_message = 11 THEN value END AS action
FROM _recorded WHERE nid_message IN (2, 11) AND (nid_message = 2 OR value IN (11, 17, 21));

-- One row for each time that a driver selects SH or its end. `change` is entry or exit.
CREATE TABLE _sh_selections AS
SELECT record, nid_engine, time, recorded_time, speed_kmh, if(action = 11, 'entry', 'exit') AS change
FROM _cab_records WHERE action IN (11, 17);

-- Each change to SH from a mode other than PS, and from SH to such a mode.
CREATE TABLE _mode_changes AS
WITH spells AS (
    SELECT spell_id AS seq, if(mode = 'SH', 'entry', 'exit') AS change,
           coalesce(period_id, lag(period_id) OVER (PARTITION BY nid_engine ORDER BY spell_id)) AS period_id,
           if(precedes_gap, end_time, coalesce(next_time, end_time)) AS spell_end
    FROM mode_spells
    QUALIFY 'SH' IN (mode, previous_mode) AND 'PS' NOT IN (mode, previous_mode) AND mode <> previous_mode
)
SELECT spells.* EXCLUDE (spell_end), r.nid_engine, r.record, r.time, r.recorded_time, r.mode, r.level, r.speed_kmh,
       r.log = 'recorder' AND NOT r.follows_gap AS is_seen, earlier.record AS previous_record,
       earlier.time AS previous_time, earlier.mode AS previous_mode, earlier.speed_kmh AS previous_speed_kmh,
       s.place, p.area, p.authority, p.start_time AS entered_time,
       -- After an exit, a session opens only as the driver starts the next mission.
       greatest(r.time + report_window(), if(change = 'exit', spell_end, NULL)) AS due_time
FROM spells
JOIN _records AS r USING (seq)
JOIN _records AS earlier ON earlier.seq = spells.seq - 1
JOIN sh_periods AS p USING (period_id)
JOIN sh_records AS s ON s.seq = if(change = 'entry', spells.seq, spells.seq - 1);

-- The first movement authority's mode after each period, unless another period comes first.
CREATE TABLE _supervised_runs AS
SELECT p.period_id, p.nid_engine, p.area, p.end_time AS shunted_until, last_sh.record AS last_sh_record, run.spell_id AS seq,
       r.record, r.time, r.recorded_time, r.mode, r.level,
       last_spell.log = 'recorder' AND last_spell.seen_until >= r.time AS is_seen
FROM sh_periods AS p
ASOF JOIN (FROM mode_spells WHERE mode IN ('FS', 'OS', 'LS', 'SH', 'PS')) AS run
    ON p.nid_engine = run.nid_engine AND p.last_seq < run.spell_id
JOIN _records AS r ON r.seq = run.spell_id
JOIN sh_records AS last_sh ON last_sh.seq = p.last_seq
JOIN mode_spells AS last_spell ON last_spell.spell_id = last_sh.spell_id
WHERE run.period_id IS NULL;
