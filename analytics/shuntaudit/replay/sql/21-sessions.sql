-- What a radio message settles: the report of a change, the end of a session, the answer to a request, or train data.
CREATE MACRO _topics(nid_message, direction, mode) AS list_filter([
    CASE WHEN direction = 'from_train' AND mode IS NOT NULL THEN if(mode IN ('SH', 'PS'), 'entry', 'exit') END,
    CASE WHEN nid_message IN (39, 156) THEN 'closing' WHEN nid_message IN (27, 28) THEN 'answer'
         WHEN nid_message = 129 THEN 'train_data' END
], lambda topic: topic IS NOT NULL);

-- Each message that ought to be in the logs, with the times between which it is due.
CREATE TABLE _expected AS
SELECT seq AS asker, topic, nid_engine, time, due_time AS last_time,
       CASE change WHEN 'entry' THEN previous_time - clock_tolerance()
           ELSE greatest(previous_time - clock_tolerance(), entered_time) END AS first_time
FROM _mode_changes, unnest(if(change = 'entry', ['entry', 'closing'], ['exit'])) AS topics(topic)
UNION ALL
SELECT message_id, 'answer', nid_engine, time, time + sh_answer_window(), time - clock_tolerance()
FROM _messages WHERE nid_message = 130
UNION ALL
SELECT seq, 'train_data', nid_engine, shunted_until, time, shunted_until FROM _supervised_runs;

-- The messages on those topics, and those that cannot be read. Reports in other modes than SH are most of a radio log,
-- so they are kept only round an exit. An answer is compared with a request, and the rest with the recorder's times.
CREATE TABLE _exchanges AS
WITH exits AS (
    SELECT DISTINCT nid_engine, unnest(range(_slot(first_time), _slot(last_time + clock_tolerance()) + 1)) AS slot
    FROM _expected WHERE topic = 'exit'
), wanted AS (
    SELECT m.*, nid_message IS NULL OR (nid_message IN (136, 150, 157) AND mode IS NULL) AS is_unread
    FROM radio_messages AS m LEFT JOIN exits ON exits.nid_engine = m.nid_engine AND slot = _slot(unit_time)
    WHERE slot IS NOT NULL OR mode IN ('SH', 'PS') OR nid_message IN (27, 28, 39, 129, 156) OR is_unread
)
SELECT nid_engine, if(nid_message IN (27, 28), time, unit_time) AS time, record, identity, log, direction, m_version,
       CASE WHEN nid_message = 129 AND packets IS NOT NULL THEN payload END AS payload,
       unnest(if(is_unread, ['unread'], _topics(nid_message, direction, mode))) AS topic
FROM wanted;

-- A message's mode, where it tells which topic the message is on. An export that has only requests and position reports
-- on the move says nothing of reports of a change.
CREATE MACRO _telling_mode(nid_message, mode) AS CASE WHEN nid_message <> 130 AND mode IN ('SH', 'SB', 'TR', 'NL') THEN mode END;

-- The topics that the RBC's logs record, of any unit.
CREATE TABLE _rbc_topics AS
SELECT DISTINCT unnest(_topics(nid_message, direction, mode)) AS topic
FROM (SELECT DISTINCT nid_message, direction, _telling_mode(nid_message, mode) AS mode FROM radio WHERE log = 'rbc');

-- The topics that a log records: each recorder for itself, and the RBC for each day on which it heard the unit.
CREATE TABLE _logged_topics AS
SELECT DISTINCT log, nid_engine, NULL::BIGINT AS day, unnest(_topics(nid_message, direction, mode)) AS topic
FROM (
    SELECT DISTINCT log, nid_engine, nid_message, direction, _telling_mode(nid_message, mode) AS mode
    FROM radio WHERE log = 'recorder'
)
UNION ALL
FROM (SELECT DISTINCT log, nid_engine, day_number(time) AS day FROM radio WHERE log = 'rbc'), _rbc_topics;

-- Each expected message, if it came. If not, `witness` is the log that would have had it: recorder, rbc or null.
CREATE TABLE _heard AS
WITH unread AS (
    SELECT nid_engine, log, time,
           unnest(CASE direction WHEN 'to_train' THEN [true] WHEN 'from_train' THEN [false] ELSE [true, false] END)
               AS is_answer
    FROM _exchanges WHERE topic = 'unread'
), found AS MATERIALIZED (
    SELECT e.*, CASE WHEN m.time <= last_time + clock_tolerance() THEN m.record END AS record
    FROM _expected AS e
    ASOF LEFT JOIN (SELECT nid_engine, topic, time, min(record) AS record FROM _exchanges GROUP BY ALL) AS m
        ON e.nid_engine = m.nid_engine AND e.topic = m.topic AND first_time <= m.time
), witnesses AS (
    SELECT asker, e.topic, max(t.log) AS witness
    FROM (FROM found WHERE record IS NULL) AS e
    JOIN _logged_topics AS t ON t.nid_engine = e.nid_engine AND t.topic = e.topic
        AND coalesce(t.day, -1) = if(t.log = 'rbc', day_number(e.time), -1)
    ASOF LEFT JOIN unread AS u
        ON u.nid_engine = e.nid_engine AND u.log = t.log AND is_answer = (e.topic = 'answer') AND first_time <= u.time
    ASOF LEFT JOIN (SELECT nid_engine, start_time, max(seen_until) AS seen_until FROM mode_spells
        WHERE log = 'recorder' GROUP BY ALL) AS s ON s.nid_engine = e.nid_engine AND e.time >= s.start_time
    WHERE (u.time <= last_time) IS NOT TRUE AND CASE t.log WHEN 'recorder' THEN seen_until >= last_time
        ELSE covers('rbc', e.time, e.last_time)
            AND e.last_time <= (SELECT max(f.last_time) FROM sources AS f WHERE f.kind = 'rbc') END
    GROUP BY ALL
)
SELECT asker, topic, record, witness FROM found LEFT JOIN witnesses USING (asker, topic);

-- One row for each change to SH (`change` is entry) or from it (exit), PS aside, at the first record in the new mode.
-- `is_seen` is whether a recorder shows both sides with no gap. `report_record` tells the RBC of it, and after an entry
-- `closing_record` ends the session, each by `due_time`. Where one is missing, `witness` is the log that would have
-- had it.
CREATE TABLE _sh_changes AS
SELECT c.* EXCLUDE (entered_time), report.record AS report_record, closing.record AS closing_record,
       if(report.record IS NULL, report.witness, closing.witness) AS witness
FROM _mode_changes AS c
JOIN _heard AS report ON report.asker = seq AND report.topic = change
LEFT JOIN (FROM _heard WHERE topic = 'closing') AS closing ON closing.asker = seq;

-- One row for each request for SH (message 130), with the authorisation or refusal that came in sh_answer_window_s.
-- Where none did, `witness` is the log that would have had it.
CREATE TABLE _sh_requests AS
SELECT m.record, nid_engine, time, unit_time, identity, log = 'rbc' OR copy_record IS NOT NULL AS is_in_rbc_log,
       h.record AS answer_record, witness
FROM _messages AS m JOIN _heard AS h ON asker = message_id AND topic = 'answer';
