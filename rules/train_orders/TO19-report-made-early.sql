/*
title: Departure or arrival reported too early
severity: medium
basis: rule
clauses:
  cnsy502: [Departure, Arrival]
needs: [train_orders, train_positions, departure_reports]
reason: >-
  The Network Control Officer acts on a report. If it runs ahead of the train, track is taken for clear while it is not.
finds: >-
  A train reports its departure from a location, and its next position is still at that location. Or it reports its
  arrival at one of its order's shunting_at, and its next position is still short of the YARD LIMIT sign or at it. That
  position must be more than clock_tolerance_s and at most position_window_s after the report. The subject is the order.
not_assessed: >-
  There is no such position and no earlier one that bears the report out, or it lacks its location or place.
false_positives:
  - The train set back after it had left.
  - Positions reach the log late, with the time of their arrival.
*/
WITH reports AS (
    SELECT s.*, order_id, o.record AS order_record, s.time + clock_tolerance() AS settled
    FROM _train_sightings AS s JOIN _sightings_on_orders USING (seq) JOIN _order_terms AS o ON o.seq = order_seq
    WHERE is_train_order AND allows IS NOT FALSE
      AND (event = 'departed' OR (event = 'arrived' AND list_contains(shunting_at, s.location)))
    QUALIFY row_number() OVER (PARTITION BY s.seq ORDER BY order_seq) = 1
), judged AS (
    SELECT r.*, n AS later, CASE WHEN n.time <= r.time + position_window() AND n.stage IS NOT NULL
               THEN n.location = r.location AND (r.event = 'departed' OR n.stage < 0) END AS is_early,
           p.time >= r.time - position_window() AND if(r.event = 'departed',
               p.location <> r.location AND p.stage = -2, p.location = r.location AND p.stage = 0) AS is_borne_out
    FROM reports AS r
    ASOF LEFT JOIN _train_positions AS p ON p.train = r.train AND r.seq > p.seq
    ASOF LEFT JOIN _train_positions AS n ON n.train = r.train AND settled < n.time
)
SELECT 'breach' AS verdict, order_id AS subject, location AS area, time AS start_time,
       CASE WHEN is_early IS NULL THEN 'the log has no position of the train close to its report' END AS reason,
       format('At {}, {} reported its {} {} on Train Order {}, but {} later it was still {}.', moment(time), train,
              if(event = 'departed', 'departure from', 'arrival at'), location, order_id,
              duration(seconds_between(time, later.time)), _whereabouts(later)) AS summary,
       [cite(order_record, 'The order'), cite(record, 'The report'), cite(later.record, 'The next position')] AS evidence
FROM judged WHERE coalesce(is_early, is_borne_out IS NOT TRUE)
