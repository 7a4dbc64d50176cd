/*
title: Temporary area ended with a route set into it
severity: medium
basis: rule
clauses:
  orf: [3441, 3454]
needs: [signaller, routes]
reason: >-
  A movement into the area was agreed under the shunting area manager's control, and may still be under way when that
  control ends.
finds: >-
  At area_ended of a temporary area, the part that ends shares more than a point with a route in force.
not_assessed: >-
  An extent or the area's kind is not known, or the route may have been released on a day that the log lacks.
false_positives:
  - The route's release was logged late, or not at all.
*/
SELECT 'breach' AS verdict, area AS subject, area, time AS start_time,
       CASE WHEN bool_and(reason IS NOT NULL) THEN min(reason)
            WHEN kind IS NULL THEN 'neither the log nor the network gives the area''s kind' END AS reason,
       format('{} {} was ended at {} with a route still set into it: {}.', area_title(kind), area, moment(time),
              string_agg(format('route {} ({}), set at {}', route, shared_track, clock(other_start_time)), '; '
                  ORDER BY route) FILTER (reason IS NULL)) AS summary,
       list(cite(other_record, 'The route is set')) FILTER (reason IS NULL)
           || [cite(record, 'The area is ended')] AS evidence
FROM overlaps_in_force
WHERE event = 'area_ended' AND kind IS DISTINCT FROM 'possession'
GROUP BY area, kind, time, record
