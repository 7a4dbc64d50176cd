/*
title: Second train of a crossing let into the yard too early
severity: critical
basis: rule
clauses:
  cnsy502: [Crossing and passing trains]
needs: [train_orders, locations, train_positions]
reason: >-
  Until the first train stands in the clear, part of it may lie across the route that the second will take.
finds: >-
  A Train Order lets its train into a yard in which another train's current Train Order ends, and that train's last
  position is not a stand there between the clearance points, at the departure end or clear of the main line. It is a
  breach if that position is within clock_tolerance_s, or the next one on that order is still short of the yard; else
  possible. Orders that TO08 finds in conflict are left to it.
not_assessed: >-
  The first train has no position, or it lacks what would decide, or it is wrong but older than position_window_s. The
  way or limit of either order is not known, or whether the second train was already inside.
false_positives:
  - The second order was conditional on the first train's arrival, which the log cannot show.
  - The first train's order had been fulfilled, but that was logged late.
*/
WITH judged AS (
    SELECT *, seconds_between(seen.time, time) AS age_s,
           (_way_progress(first.way, later) < 4 * len(first.way)) IS TRUE AS is_still_outside,
           NOT is_still_outside AND seen.location = location AND seen.speed_kmh = 0 AND CASE
               WHEN seen.place IN ('clearance_points', 'departure_end', 'clear_of_main') THEN true
               WHEN seen.place IN ('section', 'yard_limit', 'yard') THEN false END AS stands_clear,
           is_still_outside OR age_s <= clock_tolerance_s() AS is_sure
    FROM _yard_crossings AS c
    WHERE NOT EXISTS (FROM order_conflicts AS k WHERE k.seq = c.seq AND other_train = first_train AND k.reason IS NULL)
)
SELECT if(is_sure, 'breach', 'possible') AS verdict, order_id AS subject, location AS area, time AS start_time,
       concat_ws('/', location, first.order_id, epoch_us(time)) AS identity,
       coalesce(doubt, CASE WHEN stands_clear IS NULL THEN 'the log does not show whether the first train stood clear'
           WHEN NOT is_sure AND age_s > position_window_s() THEN 'the first train''s last position is out of date'
       END) AS reason,
       format('Train Order {}, issued at {}, let {} into {} before {} stood clear there: at {} that train was {}',
              order_id, moment(time), train, location, first_train, clock(if(is_still_outside, later, seen).time),
              _whereabouts(if(is_still_outside, later, seen)))
       || if(is_sure, '.', '; it may have stopped in the clear since. Its own recorder would settle it.') AS summary,
       [cite(first.record, 'The first train''s order'), cite(seen.record, 'The first train''s last position'),
        cite(record, 'The second train''s order'), cite(later.record, 'The first train''s next position')] AS evidence
FROM judged WHERE stands_clear IS NOT TRUE
UNION ALL BY NAME
SELECT order_id AS subject, time AS start_time, reason FROM _order_terms WHERE reason IS NOT NULL AND is_train_order IS NOT FALSE
