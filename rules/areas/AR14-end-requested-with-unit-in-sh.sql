/*
title: End of a temporary area requested with a unit still in SH
severity: medium
basis: rule
clauses:
  orf: [3439, 3451]
needs: [timeline, signaller, tracks, balises, end_requests]
reason: >-
  The signaller takes the request as word that every unit has left SH, and can end the area at once.
finds: >-
  At area_end_requested for a temporary area, a unit is in SH or PS in it, judged as SH02 judges an end: a breach where
  the recorder shows that beyond doubt, and else possible. A unit that is still there when the area ends is left to SH02.
not_assessed: >-
  The unit's position has been unknown since it entered SH, or the area's extent or kind is not known. A unit whose clock
  drifts or was reset is listed too, and its findings are possible.
false_positives:
  - The row was the signaller asking for the area back, and not the shunting area manager's request.
  - The recorder's clock is wrong, and it shares no radio message with the RBC by which to correct it.
*/
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, area AS subject, area, time AS start_time,
       concat(nid_engine, '/', epoch_us(time)) AS identity,
       coalesce(reason, CASE WHEN kind IS NULL THEN 'neither the log nor the network gives the area''s kind' END) AS reason,
       format('The end of temporary shunting area {} was requested at {} while unit {} {} still in {} there, {}.', area,
              moment(time), nid_engine, if(doubt IS NULL, 'was', 'may have been'), mode, where_is(place))
       || concat(' ' || doubt) AS summary,
       [cite(record, 'The request'), cite(last_record, 'The unit''s last record before that'),
        cite(nullif(placed_record, last_record), 'Its last known place'),
        cite(next_record, 'Still in the same mode after the request')] AS evidence
FROM units_in_sh_at_requests
WHERE NOT stays_to_the_end
UNION ALL BY NAME
FROM unsteady_clocks
