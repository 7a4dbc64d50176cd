-- One row for each radio message that both a recorder and the RBC logged. `kept` is the copy that says more.
CREATE TABLE _radio_pairs AS
WITH stamped AS NOT MATERIALIZED (
    SELECT nid_engine, nid_message, t_train, log = 'rbc' AS is_rbc, epoch_us(time) AS us, source_id, position,
           packets IS NOT NULL AS is_read
    FROM radio WHERE t_train IS NOT NULL
), crowded AS MATERIALIZED (
    SELECT nid_engine, nid_message, t_train FROM stamped GROUP BY ALL HAVING count(*) > 2
), neighbours AS (
    SELECT stamped AS one, lag(stamped) OVER same AS earlier, lead(stamped) OVER same AS other,
           lead(stamped, 2) OVER same AS later
    FROM stamped SEMI JOIN crowded USING (nid_engine, nid_message, t_train)
    WINDOW same AS (PARTITION BY nid_engine, nid_message, t_train ORDER BY us, is_rbc, source_id, position)
), pairs AS (
    SELECT recorded, logged
    FROM (FROM stamped ANTI JOIN crowded USING (nid_engine, nid_message, t_train) WHERE NOT is_rbc) AS recorded
    JOIN (FROM stamped WHERE is_rbc) AS logged USING (nid_engine, nid_message, t_train)
    UNION ALL
    -- T_TRAIN comes round again. Where it has, two copies pair if each is the other's nearest.
    SELECT if(one.is_rbc, other, one), if(one.is_rbc, one, other)
    FROM neighbours
    WHERE one.is_rbc <> other.is_rbc
      AND (earlier.is_rbc <> one.is_rbc AND one.us - earlier.us <= other.us - one.us) IS NOT TRUE
      AND (later.is_rbc <> other.is_rbc AND later.us - other.us < other.us - one.us) IS NOT TRUE
)
SELECT logged.nid_engine, logged.us AS rbc_us, logged.us - recorded.us AS offset_us,
       CASE WHEN logged.is_read OR NOT recorded.is_read THEN 'rbc' ELSE 'recorder' END AS kept,
       logged.source_id AS rbc_source_id, logged.position AS rbc_position,
       recorded.source_id AS recorder_source_id, recorded.position AS recorder_position
FROM pairs
WHERE abs(logged.us - recorded.us) <= 86400000000;

-- One row for each unit whose recorder shares messages with the RBC: the median of RBC time less recorder time.
-- `is_steady` is false where some hour's median is still off by more than the tolerance: the clock drifts or was reset.
CREATE TABLE clock_offsets AS
WITH hours AS (
    SELECT nid_engine, min(us) / 1e6 AS least_s, max(us) / 1e6 AS greatest_s
    FROM (SELECT nid_engine, rbc_us // 3600000000, median(offset_us) AS us FROM _radio_pairs GROUP BY ALL) GROUP BY ALL
)
SELECT nid_engine, pairs, offset_s, abs(offset_s) > clock_tolerance_s() AS is_corrected,
       greatest(greatest_s - offset_s, offset_s - least_s) <= greatest(clock_tolerance_s(), 1) AS is_steady
FROM (SELECT nid_engine, count(*) AS pairs, round(median(offset_us) / 1e6, 3) AS offset_s FROM _radio_pairs GROUP BY ALL)
JOIN hours USING (nid_engine);

-- One row for each unit whose recorder's times cannot be held against another log's, in the form of a rule's result.
CREATE TABLE unsteady_clocks AS
SELECT nid_engine AS subject, 'the recorder''s clock drifts or was reset, so a breach may be hidden' AS reason
FROM clock_offsets WHERE NOT is_steady;

-- Why a finding that compares a unit's recorder with another log is not certain, or null.
CREATE MACRO clock_doubt(unit) AS CASE WHEN unit IN (SELECT unsteady.subject FROM unsteady_clocks AS unsteady)
    THEN 'Its recorder''s clock drifts or was reset; auditing that day''s logs alone would settle it.'
END, (unit, t) AS CASE WHEN unit IN (SELECT unsteady.subject FROM unsteady_clocks AS unsteady)
    THEN 'Its recorder''s clock drifts or was reset; auditing that day''s logs alone would settle it.'
END;

-- A recorder's time by the RBC's clock. `offset_s` is null where the recorder needs no correction.
CREATE MACRO _aligned(t, offset_s) AS CASE WHEN offset_s IS NULL
    THEN t ELSE t + to_microseconds((offset_s * 1e6)::BIGINT) END;

-- The units whose recorders need correcting.
CREATE VIEW _corrections AS SELECT nid_engine, offset_s FROM clock_offsets WHERE is_corrected;

-- Rows of a recorder with `time` by the RBC's clock, and `recorded_time` as logged.
CREATE MACRO _on_rbc_clock(records) AS TABLE
SELECT * EXCLUDE (offset_s) REPLACE (_aligned(time, offset_s) AS time), time AS recorded_time
FROM query_table(records) LEFT JOIN _corrections USING (nid_engine);

-- One row for each radio message, however many logs have it, at the RBC's time where there is one. `identity` names it
-- the same way in every log. `unit_time` is the recorder's time for it where the two clocks disagree, or else `time`.
CREATE VIEW radio_messages AS
WITH kept AS (
    SELECT radio.*, rbc_us, offset_us, NULL::DOUBLE AS offset_s, recorder_source_id AS copy_source_id,
           recorder_position AS copy_position
    FROM radio LEFT JOIN _radio_pairs ON source_id = rbc_source_id AND position = rbc_position
    WHERE log = 'rbc' AND kept IS DISTINCT FROM 'recorder'
    UNION ALL
    SELECT radio.*, rbc_us, offset_us, offset_s, rbc_source_id, rbc_position
    FROM radio LEFT JOIN _radio_pairs ON source_id = recorder_source_id AND position = recorder_position
    LEFT JOIN _corrections ON radio.nid_engine = _corrections.nid_engine
    WHERE log = 'recorder' AND kept IS DISTINCT FROM 'rbc'
), timed AS (
    SELECT * REPLACE (coalesce(make_timestamptz(rbc_us), _aligned(time, offset_s)) AS time), time AS logged_time
    FROM kept
)
SELECT {source_id: source_id, position: position} AS record,
       CASE WHEN copy_source_id IS NOT NULL
           THEN {source_id: copy_source_id, position: copy_position} END AS copy_record,
       coalesce(concat_ws('/', nid_message, day_number(time)) || '/' || t_train,
           epoch_us(logged_time)::VARCHAR) AS identity,
       CASE WHEN abs(offset_us / 1e6 - coalesce(c.offset_s, 0)) > clock_tolerance_s()
            THEN _aligned(make_timestamptz(rbc_us - offset_us), c.offset_s) ELSE time END AS unit_time,
       timed.* EXCLUDE (source_id, position, rbc_us, offset_us, offset_s, copy_source_id, copy_position, logged_time,
           extra)
FROM timed LEFT JOIN _corrections AS c USING (nid_engine);

-- The messages that bear on shunting. One that a recorder logged with no content is left out if the RBC logged one
-- then.
CREATE TABLE _messages AS
WITH wanted AS MATERIALIZED (
    FROM radio_messages
    WHERE nid_message IN (3, 9, 28, 33, 37, 130)
       OR (direction IS DISTINCT FROM 'from_train' AND (nid_message IS NULL OR list_has_any(packets, [3, 15, 49, 80])))
), echoed AS (
    SELECT record FROM (FROM wanted WHERE nid_message IS NULL AND log = 'recorder') AS blank
    ASOF JOIN (
        SELECT nid_engine, time FROM radio
        WHERE log = 'rbc' AND direction = 'to_train'
            AND nid_engine IN (SELECT nid_engine FROM wanted WHERE nid_message IS NULL)
    ) AS logged ON blank.nid_engine = logged.nid_engine AND blank.time + clock_tolerance() >= logged.time
    WHERE logged.time >= blank.time - clock_tolerance()
)
SELECT row_number() OVER (ORDER BY nid_engine, time, t_train, record.position, identity) AS message_id, *
FROM wanted ANTI JOIN echoed USING (record);

-- One row for each message 28, with the position in the unit's last request. `request_record` is null if that request
-- is not in the logs.
CREATE TABLE _grants AS
WITH requests AS (
    FROM _messages WHERE nid_message = 130
    QUALIFY row_number() OVER (PARTITION BY nid_engine, time ORDER BY message_id DESC) = 1
), answered AS (
    -- Clocks can put a request a little after its answer, so the nearer of the last before and one just after counts.
    SELECT granted, request, lateness
    FROM (SELECT *, unnest([INTERVAL 0 SECOND, clock_tolerance()]) AS lateness FROM _messages
        WHERE nid_message = 28) AS granted
    ASOF LEFT JOIN requests AS request
        ON granted.nid_engine = request.nid_engine AND granted.time + lateness >= request.time
), chosen AS (
    FROM (SELECT granted, lateness, CASE WHEN request.time >= granted.time - authorisation_window()
        THEN request END AS asked FROM answered)
    QUALIFY row_number() OVER (PARTITION BY granted.message_id ORDER BY abs(seconds_between(asked.time, granted.time)),
        lateness) = 1
)
SELECT granted.message_id, granted.nid_engine, granted.time, granted.record, granted.identity,
       granted.payload IS NOT NULL AND granted.packets IS NULL AS is_damaged,
       asked.record AS request_record, asked.unit_time AS request_time, asked.mode IS NOT NULL AS has_report,
       asked.nid_c, asked.nid_bg, asked.d_lrbg_m, asked.q_dlrbg, asked.q_dirlrbg, asked.l_doubtover_m,
       asked.l_doubtunder_m, asked.nid_prvlrbg
FROM chosen;
