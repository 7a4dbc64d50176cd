-- One row for each radio message, however many logs have it, at the RBC's time where there is one. `identity` names it
-- the same way in every log. `unit_time` is the recorder's time for it where the two clocks disagree, or else `time`.
CREATE VIEW radio_messages AS
WITH copies AS NOT MATERIALIZED (
    SELECT nid_engine, recorder_source_id AS source_id, recorder_position AS position,
           make_timestamptz(rbc_us - offset_us) AS time, rbc_source_id, rbc_position, rbc_us, kept
    FROM _radio_pairs
), pairs AS NOT MATERIALIZED (
    SELECT source_id AS recorder_source_id, position AS recorder_position, rbc_source_id, rbc_position, kept,
           make_timestamptz(rbc_us) AS rbc_time, time AS copy_time
    FROM _on_rbc_clock('copies')
), timed AS (
    SELECT radio.*, time AS recorded_time, copy_time, recorder_source_id AS copy_source_id,
           recorder_position AS copy_position
    FROM radio LEFT JOIN pairs ON source_id = rbc_source_id AND position = rbc_position
    WHERE log = 'rbc' AND kept IS DISTINCT FROM 'recorder'
    UNION ALL
    SELECT own.* REPLACE (coalesce(rbc_time, time) AS time), copy_time, rbc_source_id, rbc_position
    FROM _on_rbc_clock('radio') AS own
    LEFT JOIN pairs ON source_id = recorder_source_id AND position = recorder_position
    WHERE log = 'recorder' AND kept IS DISTINCT FROM 'rbc'
)
SELECT {source_id: source_id, position: position} AS record,
       CASE WHEN copy_source_id IS NOT NULL
           THEN {source_id: copy_source_id, position: copy_position} END AS copy_record,
       coalesce(concat_ws('/', nid_message, day_number(time)) || '/' || t_train,
           epoch_us(recorded_time)::VARCHAR) AS identity,
       CASE WHEN abs(seconds_between(copy_time, time)) > clock_tolerance_s() THEN copy_time ELSE time END AS unit_time,
       timed.* EXCLUDE (source_id, position, copy_time, copy_source_id, copy_position, recorded_time, extra)
FROM timed;

-- The messages that bear on shunting. One that a recorder logged with no content is left out if the RBC logged one
-- then.
CREATE TABLE _messages AS
WITH wanted AS MATERIALIZED (
    FROM radio_messages
    WHERE nid_message IN (3, 9, 28, 33, 37, 130)
       OR (direction IS DISTINCT FROM 'from_train' AND (nid_message IS NULL OR _has_any(packets, 3, 15, 49, 80)))
), echoed AS (
    SELECT record FROM (FROM wanted WHERE nid_message IS NULL AND log = 'recorder') AS blank
    ASOF JOIN (
        SELECT nid_engine, time FROM radio
        WHERE log = 'rbc' AND direction = 'to_train'
            AND nid_engine IN (SELECT nid_engine FROM wanted WHERE nid_message IS NULL)
    ) AS logged ON blank.nid_engine = logged.nid_engine AND blank.time + clock_tolerance() >= logged.time
    WHERE logged.time >= blank.time - clock_tolerance()
)
SELECT (nid_engine::BIGINT << 29)
           + row_number() OVER (PARTITION BY nid_engine ORDER BY time, t_train, _as_written(record), identity) AS message_id, *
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
