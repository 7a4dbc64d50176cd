/*
title: Order fulfilled or cancelled on the move or in the wrong place
severity: high
basis: rule
clauses:
  cnsy502: [Variation of Train Orders, Fulfilment at crossing locations, Fulfilment at siding locations,
            Fulfilment at signalled locations, Fulfilment at Network Control boundary locations]
needs: [train_orders, locations, train_positions]
reason: >-
  Closing an order frees its track for others. The train must by then be stopped, or clear, where the system takes it to be.
finds: >-
  A Train Order or Shunt Order closed while its train's last position is wrong. To fulfil, the train must be at the last
  location: clear of the main line; standing between the clearance points, at the departure end or, except at a crossing
  location, within shunt limits; standing at the YARD LIMIT sign if that is the limit; or wholly past the END sign of a
  signalled or boundary location. To cancel, it must be standing at a location; for a next order, only once it has
  reached the location where that order starts. It is a breach if the position is within clock_tolerance_s, or the next
  one, within position_window_s, shows the same wrong place; else possible.
not_assessed: >-
  There is no position in the code_window_s before, or it lacks what would decide. A wrong one is older than
  position_window_s, or an arrival was reported after it. A train stood in a section at a cancellation, which a mishap
  allows, or was in the last section before its next order. The order's issue or way is not known.
false_positives:
  - The closing was logged earlier than it was made.
  - The order was closed because the train could not go on, and was logged as fulfilled.
*/
WITH placed AS (
    SELECT *, seconds_between(seen.time, end_time) AS age_s, CASE
        WHEN seen.stage IS NULL OR seen.kind IS NULL THEN NULL
        WHEN closed_by = 'cancelled' THEN CASE WHEN seen.place <> 'section' THEN true
            WHEN seen.speed_kmh > 0 THEN false END
        WHEN seen.location <> last_location OR seen.place = 'section' THEN false
        WHEN seen.place = 'yard_limit' THEN "limit" = 'yard_limit'
        WHEN seen.place IN ('clear_of_main', 'beyond_end_sign') THEN true
        WHEN last_kind IN ('signalled', 'boundary') OR (last_kind = 'crossing' AND seen.place = 'shunt_limits') THEN NULL
        ELSE seen.place <> 'yard' OR last_kind = 'block' END AS is_in_place,
        seen.speed_kmh = 0 OR (closed_by = 'fulfilled' AND (seen.place IN ('clear_of_main', 'beyond_end_sign')
            OR (is_in_place IS NULL AND last_kind IN ('signalled', 'boundary')))) AS is_still
    FROM _order_closings
    WHERE (closed_by = 'cancelled' AND is_next_order AND seen.location <> location AND reason IS NULL) IS NOT TRUE
), judged AS (
    SELECT *, is_in_place AND is_still AS is_right, (age_s <= clock_tolerance_s()
        OR (NOT is_in_place AND later.location = seen.location AND later.place = seen.place
            AND (closed_by = 'fulfilled' OR later.speed_kmh > 0))) IS TRUE AS is_sure
    FROM placed
)
SELECT if(is_sure, 'breach', 'possible') AS verdict, order_id AS subject, last_location AS area, end_time AS start_time,
       coalesce(reason, CASE WHEN age_s IS NULL THEN 'the log has no recent position of the train'
           WHEN closed_by = 'cancelled' AND is_next_order AND seen.place = 'section'
               THEN 'the log does not show how close the train was to its limit'
           WHEN is_right IS NULL THEN 'the train''s position does not show whether it was where it should be'
           WHEN NOT is_sure AND (age_s > position_window_s() OR has_arrived_since)
               THEN 'the train''s last position is out of date' END) AS reason,
       format('{} {} for {} was {} at {}, but {} earlier the train was {}', order_title(order_type), order_id, train,
              closed_by, moment(end_time), duration(age_s), _whereabouts(seen))
       || if(is_sure, '.', '; it may have stopped in the right place since. Its own recorder would settle it.') AS summary,
       [cite(record, 'The order'), cite(seen.record, 'The train''s last position'),
        cite(closing_record, 'The order is closed'), cite(later.record, 'The train''s next position')] AS evidence
FROM judged WHERE is_right IS NOT TRUE OR judged.reason IS NOT NULL
UNION ALL BY NAME
FROM _unclear_closings
