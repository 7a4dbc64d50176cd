/*
title: Movement beyond the limit, or with no order
severity: critical
basis: rule
clauses:
  cnsy502: [System principle, Proceed Authority, Limit of authority]
needs: [train_orders, locations, train_movements]
reason: >-
  Only the track in a current order is kept free for a train. Anywhere else, another may be coming.
finds: >-
  A train is sighted where none of its current orders allows it, and has moved: it has a speed, reports a departure,
  reports an arrival while it holds an order, is inside a location past its limit, or has changed place within
  code_window_s with no order closed in between. A Shunt Order allows its location, and not the place yard if its limit is
  shunt_limit. Left out are movements clear of the main line or inside signalled and boundary locations, and departures
  reported after the order was fulfilled. One finding for each order of the train, whose latest order is the subject. With
  none in the journey_window_s before, the subject is the train and it is possible; else a breach.
not_assessed: >-
  The row lacks its location, place or speed, or an order's way or limit is not known. The log lacks a day since the
  order's issue, or began less than journey_window_s before and the train has yet to use or close an order in it.
false_positives:
  - The train moved under special working or another authority that is not in this log.
  - One train ran under two numbers.
  - The order goes by a longer way than the shortest.
*/
WITH moved AS (
    SELECT *, CASE event WHEN 'arrived' THEN has_order
        WHEN 'departed' THEN (ended.closed_by = 'fulfilled' AND list_contains(
            if(kind IN ('signalled', 'boundary'), ended.way, ended.way[:-2]), location)) IS NOT TRUE
        ELSE speed_kmh > 0 OR is_past_limit OR ((previous.location <> location OR previous.stage <> stage)
            AND coalesce(ended.end_seq, 0) < previous.seq) IS TRUE END AS has_moved
    FROM _sightings_off_orders
    WHERE place IS DISTINCT FROM 'clear_of_main'
      AND (event <> 'departed' AND kind IN ('signalled', 'boundary') AND stage > -2 AND NOT is_past_limit) IS NOT TRUE
), judged AS (
    SELECT *, moved AS seen, CASE WHEN is_unclear THEN 'the train''s place, or the way or limit of its order, is not known'
        WHEN has_moved IS NULL THEN 'the train''s position has no speed'
        WHEN may_hold_unseen_order THEN 'the train''s order may have been issued on a day that the log lacks' END AS reason
    FROM moved WHERE has_moved IS NOT FALSE
), runs AS (
    SELECT train, latest, reason, arg_min(seen, seq) AS first, arg_max(seen, seq) AS last
    FROM judged GROUP BY train, latest, reason, CASE WHEN latest IS NULL THEN day_number(time) END
)
SELECT if(latest IS NULL, 'possible', 'breach') AS verdict, coalesce(latest.order_id, train) AS subject, reason,
       first.location AS area, first.time AS start_time, last.time AS end_time,
       format('At {}, {} was {}, {}.', moment(first.time), train, _whereabouts(first), CASE
           WHEN first.has_order THEN format('outside the limits of {} {}', order_title(latest.order_type), latest.order_id)
           WHEN latest IS NULL THEN 'and the log has no order for it. The Train Control diagram would show whether it '
               || 'ran under another number'
           ELSE format('with no current order: {} had ended at {}', latest.order_id, clock(latest.end_time)) END) AS summary,
       [cite(latest.record, 'The train''s latest order'), cite(first.record, 'The first sighting without authority'),
        cite(CASE WHEN last.seq <> first.seq THEN last.record END, 'The last')] AS evidence
FROM runs
