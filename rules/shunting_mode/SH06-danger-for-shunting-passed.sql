/*
title: Danger for shunting passed
severity: critical
basis: rule
clauses:
  eug: [1.1.1.11, 4.2.2.2, 4.2.3.4, 4.5.5.1, 4.5.10.4, 5.5.3.8, 5.5.5.2]
needs: [telegrams]
rests_on_absence: true
reason: >-
  A balise group that says stop to shunting marks the limit beyond which other trains may be running. Reaching it
  means that the movement had already gone too far.
finds: >-
  A passing in SH with packet 132 saying stop, not overridden. It is possible in level 0 or NTC, where ETCS ignores
  the packet, or when the packet is for one direction and the direction cannot be told; else a breach.
not_assessed: >-
  A telegram read in SH is missing or cannot be decoded, the record has no level, a driver's action before it has no
  code, or no recorder shows the time in SH.
false_positives:
  - The export leaves out the driver's actions, so an override is not seen.
  - The group was switched to stop just as the unit reached it.
*/
SELECT if(says_stop AND level IN ('1', '2', '3'), 'breach', 'possible') AS verdict,
       CASE WHEN says_stop IS FALSE THEN 'a telegram read in SH is missing or cannot be decoded'
            WHEN is_overridden IS NULL THEN 'a driver''s action before the passing has no code'
            WHEN level IS NULL THEN 'the record has no level' END AS reason,
       nid_engine AS subject, area, time AS start_time, epoch_us(recorded_time) AS identity,
       format('Unit {} passed balise group {}/{} in SH at {}, {}, while the group said stop to shunting and no override '
              || 'applied.', nid_engine, nid_c, nid_bg, moment(time), where_is(place))
       || CASE WHEN says_stop IS NULL
           THEN ' The stop is for one direction only, and the logs do not show which way the unit went; track circuits would settle it.'
               WHEN level IN ('0', 'NTC')
                   THEN format(' ETCS ignores that in level {}; the local rules would settle whether it bound the driver.', level)
               WHEN is_tripped THEN ' It was tripped.' ELSE '' END AS summary,
       [cite(override_record, 'An override that did not cover this passing'),
           cite(record, 'First telegram of the group'),
        cite(trip_record, 'Tripped')] AS evidence
FROM sh_passings
WHERE (says_stop IS NOT FALSE OR has_unread) AND is_overridden IS NOT TRUE
UNION ALL BY NAME
FROM unseen_telegrams
