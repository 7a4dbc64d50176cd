/*
title: Override selected in SH without authorisation
severity: high
basis: advice
clauses:
  eug: [5.5.4.6]
needs: [driver_actions]
reason: >-
  Override switches off the only protection that ETCS gives in SH, and the RBC never learns of it. It should follow
  the signaller's word.
finds: >-
  The driver selects override in SH with no override_authorised for the unit in the authorisation_window_s before.
not_assessed: >-
  The signaller log does not cover that window, a driver's action in SH has no code, the unit's recorder has no
  driver's actions at all, or no recorder shows the time in SH. A unit whose clock drifts or was reset is listed too,
  and its findings are possible.
false_positives:
  - The signaller gave the authorisation by word and did not log it.
*/
SELECT if(clock_doubt(a.nid_engine, a.time) IS NULL, 'breach', 'possible') AS verdict, a.nid_engine AS subject, area,
       a.time AS start_time, epoch_us(a.recorded_time) AS identity,
       CASE WHEN action IS NULL THEN 'a driver''s action in SH has no code'
            WHEN NOT covers('signaller', a.time - authorisation_window(), a.time)
                THEN 'no signaller log covers the time' END AS reason,
       format('The driver of unit {} selected override in SH at {}, {}, with no authorisation logged in the {} before.',
              a.nid_engine, moment(a.time), where_is(place), duration(authorisation_window_s()))
       || concat(' ' || clock_doubt(a.nid_engine, a.time)) AS summary,
       [cite(word.record, 'The last authorisation, too long before'), cite(a.record, 'Override selected')] AS evidence
FROM (FROM driver_actions WHERE mode = 'SH' AND coalesce(action, 14) = 14) AS a
JOIN sh_records AS r ON r.record = a.record
ASOF LEFT JOIN (SELECT nid_engine, time, min(record) AS record FROM signaller_events
    WHERE event = 'override_authorised' GROUP BY ALL) AS word
    ON word.nid_engine = a.nid_engine AND a.time + clock_tolerance() >= word.time
WHERE word.time IS NULL OR word.time < a.time - authorisation_window()
UNION ALL BY NAME
SELECT nid_engine AS subject, start_time, end_time, 'the unit''s recorder has no driver''s actions' AS reason
FROM sh_periods ANTI JOIN driver_actions USING (nid_engine) WHERE log = 'recorder'
UNION ALL BY NAME
FROM unseen_shunting
UNION ALL BY NAME
FROM unsteady_clocks
