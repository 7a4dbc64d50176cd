/*
title: SH entered without the RBC's authority
severity: high
basis: rule
clauses:
  eug: [3.1.3.1, 3.1.3.2, 3.1.3.3, 4.2.3.1]
needs: [recorder]
rests_on_absence: true
reason: >-
  In levels 2 and 3 the on-board unit must not enter SH unless the RBC has authorised or ordered it. If it does, the
  trackside does not know that it is shunting.
finds: >-
  In level 2 or 3, the recorder's first SH record after one in a mode other than SH or PS, with no authority: no
  message 28 in the authority_window_s before, and no mode profile for SH with its last movement authority. An
  authority serves one change, and entering SB, SR or TR deletes a mode profile.
not_assessed: >-
  The change lies in a gap or before the recorder starts, the record has no level, no log holds the payloads of the
  unit's radio messages, or one that could have been the authority cannot be read.
false_positives:
  - The export leaves out some radio messages, such as those of a neighbouring RBC.
*/
SELECT 'breach' AS verdict, reason, nid_engine AS subject, area, p.start_time, epoch_us(recorded_time) AS identity,
       format('Unit {} changed from {} to SH in level {} at {}, {}, with no unused authorisation from the RBC in the {} '
              || 'before and no mode profile for SH.', nid_engine, previous_mode, p.level, moment(p.start_time),
              where_is(place), duration(authority_window_s())) AS summary,
       [cite(previous_record, 'Last record before the change'), cite(first_record, 'First record in SH')] AS evidence
FROM sh_periods AS p
JOIN (SELECT seq AS period_id, recorded_time, place FROM sh_records) USING (period_id)
WHERE authority IN ('none', 'unknown') AND coalesce(p.level, '2') IN ('2', '3')
