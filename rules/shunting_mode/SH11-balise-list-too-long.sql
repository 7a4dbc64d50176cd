/*
title: Balise list longer than 15 groups
severity: low
basis: rule
clauses:
  eug: [5.5.3.9]
needs: [payloads]
reason: >-
  The engineering rules allow 15 groups in a list, and an on-board unit need not cope with more.
finds: >-
  A radio message or a passing with a packet 49 of more than 15 groups. Repeats to that unit within authority_window_s
  of the finding belong to it. The fault is the trackside's, not the driver's.
not_assessed: >-
  A movement authority or a message 28 is logged without its packets or cannot be decoded, or the packet is for one
  direction and the direction cannot be told.
false_positives:
  - Every unit that works there has been shown to accept longer lists.
*/
WITH too_long AS (FROM trackside_data WHERE len(balise_list) > 15), lists AS (FROM too_long WHERE is_sure)
SELECT 'breach' AS verdict, nid_engine AS subject, time AS start_time, identity, len(balise_list) AS observed,
       15 AS "limit",
       format('At {}, {} gave unit {} a list of {} balise groups for SH, where 15 is the most allowed.',
              moment(time), sender, nid_engine, len(balise_list)) AS summary,
       [cite(record, 'Carries the list')] AS evidence
FROM without_repeats('lists')
UNION ALL BY NAME
SELECT nid_engine AS subject, min(time) AS start_time, max(time) AS end_time,
       if(is_read, 'the direction of a passing cannot be told',
           'a message from the RBC is logged without its packets') AS reason
FROM (FROM trackside_data WHERE NOT is_read UNION ALL FROM too_long WHERE NOT is_sure)
GROUP BY nid_engine, is_read, day_number(time)
