/*
title: Opposing trains without communications sent towards one location
severity: critical
basis: rule
clauses:
  cnsy502: [Communications Failure]
needs: [train_orders, locations, comms_failures]
reason: >-
  If either train overran the location, nobody could warn the other.
finds: >-
  A Train Order or TOA is issued over a section into a location while another train's order holds a section into it from
  another side, that train has not been sighted there yet, and the communications of both have failed and not been
  restored. The later order gets one finding. Orders that TO08 finds in conflict are left to it.
not_assessed: >-
  A failure is older than journey_window_s, or the log lacks a day since it or since the earlier order. The way of an
  order for a train without communications is not known.
false_positives:
  - Communications had been restored, and that was not logged.
  - The first train had arrived, and that was passed on but not logged.
*/
WITH approaches AS MATERIALIZED (
    SELECT s.seq, s.time, s.end_seq, from_location, s.to_location AS location, order_id, order_type, train, record,
           sure_until, covered_from, unnest(day_numbers(s.time, s.end_time)) AS day
    FROM sections_held AS s JOIN _order_terms USING (seq) SEMI JOIN _comms USING (train)
), pairs AS (
    SELECT later.*, earlier AS other, earlier.train AS other_train
    FROM approaches AS later JOIN approaches AS earlier USING (location, day)
    WHERE day = day_number(later.time) AND earlier.seq < later.seq AND later.seq < earlier.end_seq
      AND earlier.from_location <> later.from_location AND earlier.train <> later.train
)
SELECT 'breach' AS verdict, order_id AS subject, p.location AS area, p.time AS start_time,
       CASE WHEN least(own.time, its.time) < p.time - journey_window() THEN 'a failure of communications is out of date'
            WHEN least(own.time, its.time, other.time) < p.covered_from
                THEN 'the log lacks a day since the failure or the earlier order' END AS reason,
       format('{} {}, issued at {}, sent {} towards {} while {} was authorised towards it from {}. The communications of '
              || 'both had failed, at {} and {}.', order_title(order_type), order_id, moment(p.time), p.train, p.location,
              other_train, other.from_location, clock(own.time), clock(its.time)) AS summary,
       [cite(its.record, 'The other train''s communications fail'), cite(other.record, 'The other train''s order'),
        cite(own.record, 'This train''s communications fail'), cite(p.record, 'The later order')] AS evidence
FROM pairs AS p
ASOF JOIN _comms AS own ON own.train = p.train AND p.seq > own.seq
ASOF JOIN _comms AS its ON its.train = other_train AND p.seq > its.seq
ASOF LEFT JOIN (FROM _train_sightings WHERE stage > -2) AS there
    ON there.train = other_train AND there.location = p.location AND p.seq > there.seq
WHERE own.has_failed AND its.has_failed AND (there.seq > other.seq) IS NOT TRUE
  AND NOT EXISTS (FROM order_conflicts AS k WHERE k.seq = p.seq AND k.other_train = p.other_train AND k.reason IS NULL)
QUALIFY row_number() OVER (PARTITION BY p.seq ORDER BY reason IS NOT NULL, other.seq) = 1
UNION ALL BY NAME
SELECT order_id AS subject, o.time AS start_time, reason
FROM _order_terms AS o ASOF JOIN _comms AS c ON c.train = o.train AND o.seq > c.seq WHERE has_failed AND reason IS NOT NULL
