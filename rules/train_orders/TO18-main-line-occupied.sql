/*
title: Train Order over a main line that other traffic occupies
severity: critical
basis: rule
clauses:
  cnsy502: [System principle, Computerised Train Order working, Manual Train Order working]
needs: [train_orders, locations, train_positions]
reason: >-
  Once its order is fulfilled, a train left on the main line has nothing to protect it but the memory of the Network
  Control Officer.
finds: >-
  A Train Order lets its train into a yard, not in its loop_at, where another train's last position is on the track main.
  That position holds for journey_window_s, or until the train departs or is placed elsewhere. It is a breach if the
  order's route is known, and the position is a stand within position_window_s or the next is also on that main line; else
  possible. Left to their own rules are a train that holds a Shunt Order there, one that TO08 finds in conflict, and the
  first train of a crossing that has yet to stand clear (TO13).
not_assessed: >-
  The position has no known track or place. The order starts or ends at the location, and its route there is not known.
  The order's way or limit is not known, or whether its train was already inside.
false_positives:
  - The other train had moved into a siding, or had left under another number.
  - The order sent its train by the loop in a special instruction.
*/
WITH judged AS (
    SELECT *, (later.location = location AND later.stage = 0 AND later.track = 'main') IS TRUE AS stays,
           (takes_main AND (stays OR (seen.speed_kmh = 0 AND seen.time >= time - position_window()))) IS TRUE AS is_sure
    FROM _main_line_occupations AS o
    WHERE takes_main IS NOT FALSE
      AND NOT EXISTS (FROM meetings AS m WHERE m.seq = o.seq AND m.location = o.location AND shunt_train = o.other_train)
      AND NOT EXISTS (FROM order_conflicts AS k WHERE k.seq = o.seq AND k.other_train = o.other_train AND k.reason IS NULL)
      AND NOT EXISTS (FROM _yard_crossings AS c WHERE c.seq = o.seq AND c.first_train = o.other_train
                      AND (o.seen.speed_kmh > 0 OR o.seen.place = 'yard'))
)
SELECT if(is_sure, 'breach', 'possible') AS verdict, order_id AS subject, location AS area, time AS start_time,
       concat_ws('/', location, other_train, epoch_us(time)) AS identity,
       coalesce(doubt, CASE WHEN seen.track IS DISTINCT FROM 'main' OR seen.stage IS NULL
               THEN 'the log does not show whether another train there was on the main line'
           WHEN takes_main IS NULL AND NOT is_through THEN 'the log does not show which route the order gave' END) AS reason,
       format('Train Order {}, issued at {}, authorised {} {} {}, where {} was on the main line: {} earlier it was {}',
              order_id, moment(time), train, if(is_through, 'through', 'into'), location, other_train,
              duration(seconds_between(seen.time, time)), _whereabouts(seen))
       || CASE WHEN is_sure THEN '.' WHEN takes_main THEN '; it may have moved clear since. Its own recorder would settle it.'
               ELSE '; the order''s own text would show whether it gave another route.' END AS summary,
       [cite(seen.record, 'The other train''s last position'), cite(record, 'The Train Order'),
        cite(CASE WHEN stays THEN later.record END, 'The other train is still there')] AS evidence
FROM judged
UNION ALL BY NAME
SELECT order_id AS subject, time AS start_time, reason FROM _order_terms WHERE reason IS NOT NULL AND is_train_order IS NOT FALSE
