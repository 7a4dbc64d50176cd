/*
title: Area established over a set route
severity: critical
basis: rule
clauses:
  orf: [2211, 3427]
  eug: [5.5.3.6]
needs: [signaller, routes]
reason: >-
  A train may hold an authority over a set route. Shunting or work would begin in its path.
finds: >-
  At area_established, the area shares more than a point with a route in force.
not_assessed: >-
  An extent is not known, or the other may have ended on a day that the log lacks.
false_positives:
  - The route's release was logged late, or not at all.
  - The route was being released section by section, and had already cleared the area.
*/
SELECT 'breach' AS verdict, area AS subject, area, time AS start_time,
       CASE WHEN bool_and(reason IS NOT NULL) THEN min(reason) END AS reason,
       format('{} {} was established at {} over {}.', area_title(kind), area, moment(time),
              string_agg(format('route {} ({}), set at {}', route, shared_track, clock(other_start_time)), '; '
                  ORDER BY route) FILTER (reason IS NULL)) AS summary,
       list(cite(other_record, 'The route is set')) FILTER (reason IS NULL)
           || [cite(record, 'The area is established')] AS evidence
FROM overlaps_in_force
WHERE event = 'area_established' AND route IS NOT NULL
GROUP BY area, kind, time, record
