/*
title: Area ended with a unit still in SH
severity: critical
basis: rule
clauses:
  eug: [4.5.8.1, 5.5.8.1, 5.5.8.2]
  orf: [3435, 3439, 3447, 3451, 2276]
needs: [timeline, signaller, tracks, balises]
reason: >-
  Once an area ends, routes can be set through it. A unit left in SH has no radio link, so the RBC cannot see or stop
  it. For a possession the book asks for no such check, and the finding is advice.
finds: >-
  At area_ended, a unit whose last record is in SH or PS, was made while the area was in force, and has a candidate in
  the part that ends and in no other area in force. It is a breach if that holds for all its candidates, no permission
  protects it, and the recorder shows SH with no gap from clock_tolerance_s before the end to as long after it; else
  possible. Where the position is unknown, the last known one since the unit entered SH stands in, as possible.
not_assessed: >-
  The unit's position has been unknown since it entered SH, or the area's extent is not known. A unit whose clock
  drifts or was reset is listed too, and its findings are possible.
false_positives:
  - The recorder's clock is wrong, and it shares no radio message with the RBC by which to correct it.
  - The unit stood at the area's edge, and was outside it by less than its odometry can tell.
*/
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, reason, if(kind = 'possession', 'advice', 'rule') AS basis,
       nid_engine AS subject, area, time AS start_time, concat(area, '/', epoch_us(time)) AS identity,
       format('{} {} was ended at {} while unit {} {} still in {} there. Its last record is from {} before, {}.',
              area_title(kind), area, moment(time), nid_engine, if(doubt IS NULL, 'was', 'may have been'),
              mode, duration(seconds_between(last_time, time)), where_is(place)) || concat(' ' || doubt) AS summary,
       [cite(record, 'The area is ended'), cite(last_record, 'The unit''s last record before that'),
        cite(nullif(placed_record, last_record), 'Its last known place'),
        cite(next_record, 'Still in the same mode after the end')] AS evidence
FROM units_left_in_sh
UNION ALL BY NAME
FROM unsteady_clocks
