/*
title: SH resumed from passive shunting in another place
severity: medium
basis: advice
clauses:
  eug: [4.5.11.2, 4.5.11.3, 5.5.11.1]
needs: [recorder, tracks, balises, areas]
reason: >-
  A cab in PS goes back to SH when its desk is opened, without asking the RBC and with its old balise list. If it has
  been hauled out of its area, it shunts on an authority that was given for somewhere else.
finds: >-
  The first SH record after PS has no candidate in the area where the last SH record before PS was. It is possible if
  its confidence interval may reach that area, or the recorder has a gap in between; else a breach. Where the new place
  is not protected at all, it is left to SH01.
not_assessed: >-
  The recorder does not show where SH was suspended, either position is unknown, or only some of its candidates are in
  the area.
false_positives:
  - Two areas are worked as one, under one balise list.
  - A balise group or an area is in the wrong place in the network.
*/
SELECT if(has_gap OR distance_m <= r.odometry_doubt_m, 'possible', 'breach') AS verdict, r.nid_engine AS subject, s.area,
       r.time AS start_time, epoch_us(r.recorded_time) AS identity,
       CASE WHEN s.seq IS NULL THEN 'the recorder does not show where SH was suspended'
            WHEN inside IS NULL THEN 'the unit''s position is unknown, or is not on the network'
            WHEN inside > 0 OR s.protection = 'mixed'
                THEN 'the unit was on one of several tracks, and only some are in the area' END AS reason,
       format('Unit {} went back from passive shunting to SH at {}, {}, outside {} where SH was suspended at {}.',
              r.nid_engine, moment(r.time), where_is(r.place), s.area, clock(s.time))
       || CASE WHEN has_gap THEN ' It may have asked for SH anew during a gap in the recorder; a fuller download would settle it.'
               WHEN verdict = 'possible'
                   THEN ' Its odometry is not exact enough to rule out that it was inside; track circuits would settle it.'
               ELSE '' END AS summary,
       [cite(s.record, 'Last record in SH before PS'), cite(r.record, 'In SH again')] AS evidence
FROM _sh_resumptions AS back
JOIN sh_records AS r USING (seq)
LEFT JOIN sh_records AS s ON s.seq = suspended_seq
WHERE r.protection <> 'outside' AND (s.area IS NOT NULL OR coalesce(s.place.candidates, 0) = 0)
  AND inside IS DISTINCT FROM r.place.candidates
