/*
title: Mode profile sets its own shunting speed
severity: low
basis: advice
clauses:
  eug: [4.5.6.3, 4.5.6.4, 5.5.6.3]
needs: [payloads]
reason: >-
  A speed that comes with a mode profile is lost when the unit leaves SH, so two units in one area can be held to
  different limits. The profile should defer to the national value.
finds: >-
  A radio message or a passing with a mode profile for SH whose V_MAMODE is not 127. Repeats to that unit within
  authority_window_s of the finding belong to it. The fault is the trackside's, not the driver's.
not_assessed: >-
  A movement authority is logged without its packets or cannot be decoded, or the packet is for one direction and the
  direction cannot be told.
false_positives:
  - The railway has assessed the risk and chosen that speed.
*/
WITH profiles AS (FROM trackside_data WHERE v_mamode_kmh IS NOT NULL AND is_sure)
SELECT 'breach' AS verdict, nid_engine AS subject, time AS start_time, identity, v_mamode_kmh AS observed,
       format('At {}, {} gave unit {} a mode profile for SH with its own speed of {} km/h, in place of the national value.',
              moment(time), sender, nid_engine, figure(v_mamode_kmh)) AS summary,
       [cite(record, 'Carries the mode profile')] AS evidence
FROM without_repeats('profiles')
UNION ALL BY NAME
SELECT nid_engine AS subject, min(time) AS start_time, max(time) AS end_time,
       if(is_read, 'the direction of a passing cannot be told',
           'a message from the RBC is logged without its packets') AS reason
FROM trackside_data WHERE (NOT is_read AND nid_message IS DISTINCT FROM 28)
    OR (v_mamode_kmh IS NOT NULL AND NOT is_sure)
GROUP BY nid_engine, is_read, day_number(time)
