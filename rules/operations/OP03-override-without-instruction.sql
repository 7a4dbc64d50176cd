/*
title: Override into SR without Operational Instruction 1
severity: critical
basis: rule
clauses:
  orf: [2744]
needs: [driver_actions, instructions]
reason: >-
  Override lets a train pass its end of authority. Only the instruction tells the driver that the signaller has
  protected the track beyond.
finds: >-
  The driver selects override outside SH, the unit is in SR then or within override_window_s, and it has no Operational
  Instruction in force. There is one finding for each spell in SR. It is possible when override_authorised was logged
  instead, or when the last instruction lapsed with no end logged.
not_assessed: >-
  The instruction in force is not number 1, the signaller log does not cover the time before, an action has no code, or
  the unit's recorder has no driver's actions.
  A unit whose clock is in doubt is listed too, and its findings are possible.
false_positives:
  - The instruction was given and not logged.
  - The unit was outside level 2 territory, under other rules.
*/
WITH overrides AS (
    SELECT a.*, spell_id, s.first_record, i.instruction, i.record AS instruction_record, i.end_record, i.is_ended,
           (a.time <= i.end_time + clock_tolerance()) IS TRUE AS is_instructed, word.record AS word_record,
           (word.time >= a.time - authorisation_window()) IS TRUE AS has_word
    FROM (FROM driver_actions WHERE mode <> 'SH' AND coalesce(action, 14) = 14) AS a
    ASOF JOIN (FROM mode_spells WHERE mode = 'SR') AS s ON s.nid_engine = a.nid_engine AND a.time <= s.end_time
    ASOF LEFT JOIN instructions AS i ON i.nid_engine = a.nid_engine AND a.time + clock_tolerance() >= i.start_time
    ASOF LEFT JOIN (FROM signaller_events WHERE event = 'override_authorised') AS word
        ON word.nid_engine = a.nid_engine AND a.time + clock_tolerance() >= word.time
    WHERE s.start_time <= a.time + override_window()
), judged AS (
    SELECT *, CASE WHEN action IS NULL THEN 'a driver''s action at SR has no code'
                   WHEN is_instructed THEN 'the instruction in force is not logged as number 1'
                   WHEN NOT covers('signaller', time - instruction_window(), time)
                       THEN 'no signaller log covers the time' END AS reason,
           CASE WHEN has_word THEN 'The signaller logged leave to override; the form would settle it.'
                WHEN NOT is_ended THEN 'No end of its last instruction is logged; the form would settle it.'
                ELSE clock_doubt(nid_engine, time) END AS doubt
    FROM overrides WHERE (is_instructed AND instruction = 1) IS NOT TRUE
    QUALIFY row_number() OVER (PARTITION BY spell_id, reason ORDER BY doubt IS NOT NULL, time) = 1
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, reason, nid_engine AS subject, time AS start_time,
       epoch_us(recorded_time) AS identity,
       format('The driver of unit {} selected override at {} and went on in SR, with no Operational Instruction 1 in force.',
              nid_engine, moment(time)) || concat(' ' || doubt) AS summary,
       [cite(instruction_record, 'Its last instruction'), cite(end_record, 'That instruction ends'),
        cite(word_record, 'The last leave to override'), cite(record, 'Override selected'),
        cite(first_record, 'First record in SR')] AS evidence
FROM judged
UNION ALL BY NAME
SELECT nid_engine AS subject, start_time, end_time, 'the unit was in SR, and no log has its driver''s actions' AS reason
FROM mode_spells ANTI JOIN driver_actions USING (nid_engine) WHERE mode = 'SR'
UNION ALL BY NAME
FROM _unsteady_instructions
