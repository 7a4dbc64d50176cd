/*
title: Route set into an area without agreement
severity: high
basis: advice
clauses:
  eug: [4.1.1.1, 4.5.3.1, 5.1.1.2, 5.1.1.3, 5.5.3.5]
  orf: [3772]
needs: [signaller, routes]
reason: >-
  People and vehicles in an area move in the belief that no train can enter it unannounced.
finds: >-
  At route_set, the route shares more than a point with an area in force, with no entry_permitted for that area in the
  authorisation_window_s before.
not_assessed: >-
  An extent is not known, or the log lacks a day in which the area may have ended or the entry been agreed.
false_positives:
  - The agreement was given by word and not logged.
*/
SELECT 'breach' AS verdict, o.area AS subject, o.area, o.time AS start_time,
       concat(o.route, '/', epoch_us(o.time)) AS identity,
       coalesce(reason, CASE WHEN o.time - authorisation_window() < o.covered_from
                             THEN 'the signaller log does not cover the time before the route was set' END) AS reason,
       format('Route {} was set at {} into {} {} ({}), with no agreement to enter logged in the {} before.', o.route,
              moment(o.time), lower(area_title(o.kind)), o.area, shared_track,
              duration(authorisation_window_s())) AS summary,
       [cite(other_record, 'The area is established'), cite(word.record, 'The last agreement, too long before'),
        cite(o.record, 'The route is set')] AS evidence
FROM (FROM overlaps_in_force WHERE event = 'route_set') AS o
ASOF LEFT JOIN (FROM signaller_events WHERE event = 'entry_permitted') AS word
    ON word.area = o.area AND o.seq > word.seq
WHERE word.time IS NULL OR word.time < o.time - authorisation_window()
