-- The messages of train data just before and just after each period that may be in level 3.
CREATE TABLE _length_messages AS
WITH sent AS MATERIALIZED (FROM _exchanges WHERE topic = 'train_data' AND payload IS NOT NULL),
periods AS MATERIALIZED (FROM sh_periods WHERE coalesce(level, '3') = '3')
SELECT payload, m_version FROM periods AS p ASOF JOIN sent ON p.nid_engine = sent.nid_engine AND start_time >= time
UNION
SELECT payload, m_version FROM periods AS p ASOF JOIN sent ON p.nid_engine = sent.nid_engine AND end_time <= time;

-- L_TRAIN in each of them.
PYTHON _reported_lengths READS _length_messages;

-- One row for each sign that train data were entered or revalidated: a recorder's train data, the driver's validation,
-- or a message 129 (`is_radio`). The length in a message is read only next to an SH period in level 3.
CREATE TABLE _train_data AS
SELECT record, nid_engine, time, epoch_us(recorded_time)::VARCHAR AS identity, false AS is_radio,
       train_length_m AS length_m
FROM _cab_records WHERE coalesce(action, 21) = 21
UNION ALL
SELECT record, nid_engine, time, identity, true, length_m
FROM _exchanges LEFT JOIN _reported_lengths USING (payload) WHERE topic = 'train_data';

-- One row for each SH period that a run in FS, OS or LS follows, at that run's first record. `data_record` shows train
-- data in between. Where there is none, `witness` is the log that would have had them: recorder, rbc or null.
CREATE TABLE _runs_after_sh AS
WITH entered AS MATERIALIZED (
    SELECT nid_engine, time, min(record) AS record FROM _train_data WHERE NOT is_radio GROUP BY ALL
)
SELECT r.* EXCLUDE (seq), coalesce(CASE WHEN d.time <= r.time THEN d.record END, sent.record) AS data_record,
       CASE WHEN data_record IS NOT NULL THEN NULL WHEN is_seen AND r.nid_engine IN (SELECT nid_engine FROM entered)
            THEN 'recorder' WHEN level IN ('2', '3') THEN sent.witness END AS witness
FROM _supervised_runs AS r
JOIN _heard AS sent ON asker = seq AND topic = 'train_data'
ASOF LEFT JOIN entered AS d ON d.nid_engine = r.nid_engine AND shunted_until <= d.time;
