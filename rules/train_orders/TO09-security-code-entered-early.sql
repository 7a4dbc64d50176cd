/*
title: Security code entered too early
severity: high
basis: rule
clauses:
  cnsy502: [Security codes]
needs: [train_orders]
reason: >-
  Entering the code releases the block. It must wait until the train is known to be clear and its crew have given the
  code back.
finds: >-
  A security_code_entered which, since the order's issue or its previous entry, was not preceded by both a
  location_confirmed and a security_code_dictated (of the same code, where both rows give one). An order already
  reported lost is left out.
not_assessed: >-
  The order's issue is not in the logs, or the log lacks a day since then.
false_positives:
  - The system confirmed the location by itself and logged no row for it.
  - The three steps were logged in another order than they were taken.
*/
WITH rounds AS (
    SELECT *, count(if(event = 'security_code_entered', 1, NULL)) OVER earlier AS round,
           count(if(event = 'lost', 1, NULL)) OVER earlier > 0 AS is_lost,
           max(if(event IN ('issued', 'security_code_entered'), time, NULL)) OVER earlier AS since
    FROM order_events WHERE order_id IS NOT NULL
    WINDOW earlier AS (PARTITION BY order_id, issue_seq ORDER BY seq ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING)
), entries AS (
    SELECT e.order_id, e.time, e.record, e.issue_seq, e.since < e.covered_from AS follows_hole,
           bool_or(b.event = 'location_confirmed') IS TRUE AS is_located,
           bool_or(b.event = 'security_code_dictated') AS has_dictation,
           bool_or(b.event = 'security_code_dictated'
               AND (b.security_code = e.security_code) IS NOT FALSE) IS TRUE AS is_dictated,
           list(cite(b.record, 'Logged before the entry')) AS steps
    FROM rounds AS e
    LEFT JOIN (FROM rounds
        WHERE event IN ('location_confirmed', 'security_code_dictated')) AS b USING (issue_seq, round)
    WHERE e.event = 'security_code_entered' AND NOT e.is_lost
    GROUP BY ALL
)
SELECT 'breach' AS verdict, e.order_id AS subject, e.time AS start_time,
       CASE WHEN issue_seq IS NULL THEN 'the order''s issue is not in the logs'
            WHEN follows_hole THEN 'the log lacks a day since the order was issued' END AS reason,
       format('A security code for order {}{} was entered at {}, {}.', e.order_id,
              concat(' (' || train || ')', ' from ' || location, ' to ' || to_location), moment(e.time),
              concat_ws(' and ',
              CASE WHEN NOT is_located THEN 'before the train''s location was confirmed' END,
              CASE WHEN is_dictated THEN NULL WHEN has_dictation THEN 'though another code had been dictated back'
                   ELSE 'before it had been dictated back' END)) AS summary,
       [cite(orders.record, 'The order')] || steps || [cite(e.record, 'The code is entered')] AS evidence
FROM entries AS e LEFT JOIN orders ON orders.seq = issue_seq
WHERE NOT (is_located AND is_dictated)
