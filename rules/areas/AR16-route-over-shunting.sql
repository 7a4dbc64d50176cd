/*
title: Route set over shunting outside an area
severity: critical
basis: rule
clauses:
  eug: [4.1.1.1, 5.5.4.5, 5.5.8.1]
needs: [signaller, routes]
reason: >-
  Outside an area the interlocking knows nothing of the shunting, and the RBC cannot stop a unit in SH. Only the
  signaller keeps trains away from it.
finds: >-
  A route and a permission are in force together and share more than a point, or a route is set over a unit that is in
  SH in no area. The subject is the unit, and the time that of the later of route and permission. A route with that
  unit's nid_engine is its own, and is left out. It is possible if the route names no train or unit, the unit had left
  SH, or the recorder does not place it on the route in SH beyond doubt both before and after.
not_assessed: >-
  The route's extent or the unit's position is unknown, or either may have ended on a day that the log lacks. So is the
  time from authorisation_window_s after a permission that has no end.
false_positives:
  - The route was set for the shunting unit, under its train number.
  - The route's release or the permission's end was logged late.
*/
WITH crossed AS (
    SELECT * REPLACE (coalesce(doubt, CASE WHEN train IS NULL AND for_unit IS NULL
        THEN 'The route names no train; the signaller can say whether it was for this unit.' END) AS doubt),
           concat(route, ' for train ' || train) AS route_words
    FROM routes_over_shunting WHERE for_unit IS DISTINCT FROM nid_engine
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, reason, nid_engine AS subject, time AS start_time,
       concat(route, '/', epoch_us(time)) AS identity,
       CASE WHEN permission_record IS NULL
                THEN format('Route {} was set at {} over unit {}, which was in SH outside any area, {}.', route_words,
                            moment(time), nid_engine, where_is(place))
            WHEN is_route_later
                THEN format('Route {} was set at {} over track on which unit {} had permission to shunt.', route_words,
                            moment(time), nid_engine)
            ELSE format('Unit {} was permitted to shunt at {} on track over which route {} was set.', nid_engine,
                        moment(time), route_words)
       END || concat(' ' || doubt) AS summary,
       [cite(permission_record, 'The permission'), cite(unit_records[1], 'The unit''s record before'),
        cite(unit_records[2], 'The unit''s record after'), cite(route_record, 'The route is set')] AS evidence
FROM crossed
UNION ALL BY NAME
SELECT nid_engine AS subject, start_time + authorisation_window() AS start_time, end_time,
       'the unit''s permission has no end, so routes set later cannot be held against it' AS reason
FROM permissions WHERE NOT has_end AND stretches IS NOT NULL
