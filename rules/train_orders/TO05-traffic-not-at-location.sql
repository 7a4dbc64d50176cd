/*
title: Train Order issued before the train was at the location
severity: high
basis: rule
clauses:
  cnsy502: [Crossing and passing trains]
needs: [train_orders, locations]
reason: >-
  The holder's word that the route is clear is good only for the moment. The train must be there to use it: standing
  at the YARD LIMIT sign, or within shunt limits.
finds: >-
  At a meeting where codes apply, the train's last position in the code_window_s up to the issue is not at that
  location, either at yard_limit with speed 0, or in shunt_limits or at their departure_end. It is possible when that position is older than
  position_window_s; else a breach.
not_assessed: >-
  There is no such position, or it lacks the location, the place or the speed that would decide. The order's way,
  train or limit is not known.
false_positives:
  - The train arrived and stopped after its last logged position.
  - A train logged at clearance_points or clear_of_main was in fact within shunt limits.
*/
WITH last_seen AS (
    SELECT m.*, CASE WHEN p.time >= m.time - code_window() THEN p END AS seen
    FROM (FROM meetings WHERE codes_apply) AS m
    ASOF LEFT JOIN (FROM order_events WHERE event = 'position') AS p ON p.train = m.train AND m.seq > p.seq
), judged AS (
    SELECT *, seconds_between(seen.time, time) AS age_s, seen.location = location AND CASE
        WHEN seen.place IN ('shunt_limits', 'departure_end') THEN true WHEN seen.place = 'yard_limit' THEN seen.speed_kmh = 0
        WHEN seen.place IN ('section', 'yard', 'clearance_points', 'clear_of_main') THEN false
    END AS is_there
    FROM last_seen
)
SELECT if(age_s > position_window_s(), 'possible', 'breach') AS verdict, order_id AS subject, location AS area,
       time AS start_time, concat(m.location, '/', epoch_us(m.time)) AS identity,
       CASE WHEN age_s IS NULL THEN 'the log has no recent position of the train'
            WHEN is_there IS NULL THEN 'the train''s position lacks its location, place or speed' END AS reason,
       format('Train Order {} was issued at {} into {}, where Shunt Order {} was current, but {} was neither '
              || 'standing at the YARD LIMIT sign nor within shunt limits there: {} earlier it was {} {}{}', order_id,
              moment(time), location,
              shunt_order_id, train, duration(age_s),
              CASE seen.place WHEN 'section' THEN 'in the section towards' WHEN 'yard_limit'
                  THEN 'at the yard limit of' ELSE 'at' END,
              seen.location, if(seen.speed_kmh > 0, format(' at {} km/h', figure(seen.speed_kmh)), ''))
       || if(verdict = 'possible', ', but that position is stale. The train''s own recorder would settle it.',
           '.') AS summary,
       [cite(shunt_record, 'The Shunt Order'), cite(seen.record, 'The train''s last position'),
           cite(record, 'The Train Order')] AS evidence
FROM judged AS m
WHERE is_there IS NOT TRUE
UNION ALL BY NAME
FROM unclear_meetings
