/*
title: Area established over another
severity: high
basis: rule
clauses:
  orf: [2211, 3427]
needs: [signaller]
reason: >-
  Two people would each believe that the same track is theirs, and either could hand it back while the other is still
  at work.
finds: >-
  At area_established, the area shares more than a point with another temporary area or possession in force.
not_assessed: >-
  An extent is not known, or the other may have ended on a day that the log lacks.
false_positives:
  - The other area was ended, but that was not logged.
  - An extent in the network is larger than the real area.
*/
SELECT 'breach' AS verdict, area AS subject, area, time AS start_time,
       CASE WHEN bool_and(reason IS NOT NULL) THEN min(reason) END AS reason,
       format('{} {} was established at {} over track already held by {}.', area_title(kind), area, moment(time),
              string_agg(format('{} ({})', other_area, shared_track), '; ' ORDER BY other_area)
                  FILTER (reason IS NULL)) AS summary,
       list(cite(other_record, 'The other area is established')) FILTER (reason IS NULL)
           || [cite(record, 'This area is established')] AS evidence
FROM overlaps_in_force
WHERE event = 'area_established' AND other_area IS NOT NULL
GROUP BY area, kind, time, record
