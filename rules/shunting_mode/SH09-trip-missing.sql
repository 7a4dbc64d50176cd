/*
title: No trip where ETCS should have tripped the unit
severity: critical
basis: rule
clauses:
  eug: [4.2.3.4, 4.2.3.5]
needs: [telegrams]
rests_on_absence: true
reason: >-
  The trip is the last barrier. If the on-board unit did not apply it, either the equipment is faulty or it was
  defeated.
finds: >-
  A passing that is a breach of SH06 or SH07, in level 1, 2 or 3, after which the recorder goes on for trip_window_s
  without showing TR.
not_assessed: >-
  The recorder stops sooner, or SH06 or SH07 could not judge the passing.
false_positives:
  - The export leaves out the driver's actions, so an override is not seen.
  - The export has only periodic records, and the first in TR comes later than trip_window_s.
*/
SELECT 'breach' AS verdict, nid_engine AS subject, area, time AS start_time, epoch_us(recorded_time) AS identity,
       CASE WHEN (says_stop OR (is_unlisted AND NOT follows_gap)) IS NOT TRUE OR is_overridden IS NULL
            THEN 'the logs do not show whether the passing should have tripped the unit'
            WHEN level IS NULL THEN 'the record has no level'
            WHEN seen_until < time + trip_window() THEN 'the recorder stops too soon after the passing' END AS reason,
       format('Unit {} was not tripped within {} of passing balise group {}/{} in SH at {}, {}, though the group {}.',
              nid_engine, duration(trip_window_s()), nid_c, nid_bg, moment(time), where_is(place),
              if(says_stop, 'said stop to shunting', 'was not on its list')) AS summary,
       [cite(if(says_stop, NULL, authority_record), 'Gives the list'), cite(record, 'First telegram of the group'),
        cite(spell_end_record, 'Last record in SH')] AS evidence
FROM sh_passings
WHERE (says_stop OR is_unlisted OR has_unread) IS NOT FALSE AND is_overridden IS NOT TRUE AND NOT is_tripped
  AND coalesce(level, '2') IN ('1', '2', '3')
UNION ALL BY NAME
FROM unseen_telegrams
