/*
title: Train left on its next order before making its crossing
severity: critical
basis: rule
clauses:
  cnsy502: [Proceed Authority, Crossing and passing trains]
needs: [train_orders, locations, train_movements, crossing_columns]
reason: >-
  A next order does not lift a crossing that the current one requires. The train to be crossed is in the section ahead.
finds: >-
  While a Train Order that ends at its crossing_at is current, its train is sighted in a section beyond on another order,
  and a crossing_train has not been placed inside that location, or reported there, in the journey_window_s before. It is a
  breach if that train is next sighted still on its way there; else possible. One finding for the order with the crossing.
  With no other order, the movement is left to TO14.
not_assessed: >-
  The order names no crossing_train, or the log has no word of that train within journey_window_s.
false_positives:
  - The crossing had been moved by word, and the order was not cancelled.
  - The other train ran under another number.
*/
WITH departures AS (
    SELECT o.seq, order_id, o.record, o.train, crossing_at, crossing_trains, arg_min(s, s.seq) AS gone
    FROM _order_terms AS o JOIN _sightings_on_orders AS h ON h.order_seq = o.seq JOIN _train_sightings AS s ON s.seq = h.seq
    SEMI JOIN (FROM _sightings_on_orders WHERE allows) AS other ON other.seq = h.seq AND other.order_seq > o.seq
    WHERE crossing_at = to_location AND NOT h.allows AND abs(s.stage) = 2
    GROUP BY ALL
), awaited AS (
    SELECT *, gone.seq AS gone_seq, unnest(if(crossing_trains = [], [NULL], crossing_trains)) AS other_train FROM departures
), judged AS (
    SELECT a.*, CASE WHEN n.time <= gone.time + journey_window() THEN n END AS later,
           (later IS NOT NULL AND n.location = crossing_at AND n.stage < 0 AND n.event = 'position') IS TRUE AS is_sure,
           later IS NULL AND (p.time >= gone.time - journey_window()) IS NOT TRUE AS is_unknown
    FROM awaited AS a
    ASOF LEFT JOIN (FROM _train_words WHERE stage >= 0 OR event = 'arrived') AS met
        ON met.train = other_train AND met.location = crossing_at AND gone_seq > met.seq
    ASOF LEFT JOIN _train_words AS p ON p.train = other_train AND gone_seq > p.seq
    ASOF LEFT JOIN _train_sightings AS n ON n.train = other_train AND gone_seq < n.seq
    WHERE (met.time >= gone.time - journey_window()) IS NOT TRUE
)
SELECT if(is_sure, 'breach', 'possible') AS verdict, order_id AS subject, crossing_at AS area, gone.time AS start_time,
       CASE WHEN is_unknown THEN 'the log has no word of the train that was to be crossed' END AS reason,
       format('At {}, {} was {}, though Train Order {} required it to wait at {} for {}, ', moment(gone.time), train,
              _whereabouts(gone), order_id, crossing_at, other_train)
       || if(is_sure, format('which at {} was still {}.', clock(later.time), _whereabouts(later)),
             'whose arrival is not in the log. That train''s own recorder would settle it.') AS summary,
       [cite(record, 'The order with the crossing'), cite(gone.record, 'The train leaves'),
        cite(later.record, 'The other train''s next sighting')] AS evidence
FROM judged
QUALIFY row_number() OVER (PARTITION BY seq ORDER BY is_sure DESC, is_unknown, other_train) = 1
