/*
title: Balise group passed that is not on the list
severity: high
basis: rule
clauses:
  eug: [4.2.3.5, 4.5.7.3, 5.5.3.9, 5.5.5.3]
needs: [telegrams]
rests_on_absence: true
reason: >-
  The list that comes with an authority for SH names the groups that the unit may pass. Passing another means that it
  has left the track it was given.
finds: >-
  A passing in SH, not overridden, of a group that is not in the authority's list. No list allows every group, and an
  empty list none. It is possible after a gap, in which the unit may have been given another list; else a breach.
not_assessed: >-
  The authority or its packets are not in the logs, a telegram is missing, a driver's action before it has no code, or
  no recorder shows the time in SH.
false_positives:
  - The export leaves out the driver's actions, so an override is not seen.
  - The RBC's list leaves out a group that lies inside the area.
*/
SELECT if(follows_gap, 'possible', 'breach') AS verdict,
       CASE WHEN nid_bg IS NULL THEN 'a telegram read in SH is missing or cannot be decoded'
            WHEN is_unlisted IS NULL THEN 'the logs do not show whether the unit held a balise list'
            WHEN is_overridden IS NULL THEN 'a driver''s action before the passing has no code' END AS reason,
       nid_engine AS subject, area, time AS start_time, epoch_us(recorded_time) AS identity,
       format('Unit {} passed balise group {}/{} in SH at {}, {}. The group was not among the {} on its list, and no '
              || 'override applied.', nid_engine, nid_c, nid_bg, moment(time), where_is(place), listed_groups)
       || if(follows_gap, ' Its list may have changed during a gap in the recorder; a fuller download would settle it.', '') AS summary,
       [cite(authority_record, 'Gives the list'), cite(override_record, 'An override that did not cover this passing'),
        cite(record, 'First telegram of the group'), cite(trip_record, 'Tripped')] AS evidence
FROM sh_passings
WHERE is_unlisted IS NOT FALSE AND is_overridden IS NOT TRUE
UNION ALL BY NAME
FROM unseen_telegrams
