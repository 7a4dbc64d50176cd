/*
title: Movement on an order that the crew had not confirmed
severity: high
basis: rule
clauses:
  cnsy502: [System description, Transfer of Orders]
needs: [train_orders, locations, train_movements, order_confirmations]
reason: >-
  Confirmation is the only check that the crew now driving hold the same order as the Network Control Officer.
finds: >-
  A train departs, or has a speed on a running line, and each order that allows it is unconfirmed since its issue or the
  train's last crew_changed, or was sent by voice to an earlier crew. One finding for each order and crew, at the first such
  movement. TOAs are left out.
not_assessed: >-
  The order's file never records a confirmation, the log lacks a day since its issue, or it is not known whether the order
  allows the movement or the train was moving.
false_positives:
  - The order was confirmed and that was not logged, or was logged late.
  - A departure was reported late, after a change of crew further on.
*/
WITH movements AS (
    SELECT s AS seen, s.seq, allows, o.seq AS order_seq, o.record, order_id, order_type, o.train, events,
           o.time < s.covered_from AS follows_hole,
           CASE WHEN crew.seq > o.seq THEN crew END AS change, change IS NOT NULL AND transmission = 'voice' AS is_passed_on,
           order_type = 'toa' OR (said.seq > coalesce(change['seq'], 0) AND is_passed_on IS NOT TRUE) AS is_confirmed
    FROM _sightings_on_orders AS h JOIN _train_sightings AS s USING (seq) JOIN _order_terms AS o ON o.seq = h.order_seq
    ASOF LEFT JOIN (SELECT seq, issue_seq FROM order_events WHERE event = 'confirmed') AS said
        ON said.issue_seq = o.seq AND s.seq > said.seq
    ASOF LEFT JOIN (SELECT seq, time, record, train FROM order_events WHERE event = 'crew_changed') AS crew
        ON crew.train = s.train AND s.seq > crew.seq
    WHERE allows IS NOT FALSE AND s.place IS DISTINCT FROM 'clear_of_main'
      AND (s.event = 'departed' OR (s.event = 'position' AND s.speed_kmh IS DISTINCT FROM 0))
), unconfirmed AS (
    SELECT *, CASE WHEN allows IS NULL THEN 'the train''s place, or the way or limit of its order, is not known'
        WHEN seen.event = 'position' AND seen.speed_kmh IS NULL THEN 'the train''s position has no speed'
        WHEN follows_hole THEN 'the log lacks a day since the order was issued'
        WHEN NOT list_contains(events, 'confirmed') THEN 'the file never records a confirmation' END AS reason
    FROM movements ANTI JOIN (FROM movements WHERE is_confirmed) USING (seq)
    QUALIFY row_number() OVER (PARTITION BY seq ORDER BY order_seq) = 1
)
SELECT 'breach' AS verdict, order_id AS subject, seen.location AS area, seen.time AS start_time, reason,
       format('At {}, {} was {} on {} {}, which {}.', moment(seen.time), train, _whereabouts(seen),
              order_title(order_type), order_id, CASE WHEN change IS NULL THEN 'had not been confirmed'
                  WHEN is_passed_on THEN 'had been sent by voice and was passed to a new crew at ' || clock(change.time)
                  ELSE 'had not been confirmed since the change of crew at ' || clock(change.time) END) AS summary,
       [cite(record, 'The order'), cite(change.record, 'The change of crew'), cite(seen.record, 'The movement')] AS evidence
FROM unconfirmed
QUALIFY row_number() OVER (PARTITION BY order_seq, change.seq ORDER BY reason IS NOT NULL, seq) = 1
