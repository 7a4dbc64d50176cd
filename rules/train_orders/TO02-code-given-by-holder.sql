/*
title: Supplementary code given by the Shunt Order's holder
severity: critical
basis: rule
clauses:
  cnsy502: [Crossing and passing trains]
needs: [train_orders]
reason: >-
  The code must reach the Network Control Officer through the other train's Driver. Straight from the holder, it
  proves nothing about whether the two have spoken.
finds: >-
  A supplementary_code_given at a location with a current Shunt Order, whose person is that order's holder or whose
  role is holder. The subject is the Shunt Order.
not_assessed: >-
  The row has no known role, and the row or the Shunt Order names nobody.
false_positives:
  - The holder's name was logged as the source of the code, not as the caller.
  - Two people have the same name.
*/
WITH given AS (
    SELECT g.*, s.order_id AS shunt_order_id, s.record AS shunt_record, same_name(g.person, holder) AS is_holder
    FROM order_events AS g JOIN shunt_order_days AS s ON s.location = g.location AND day = day_number(g.time)
    WHERE event = 'supplementary_code_given' AND s.seq < g.seq AND g.seq < end_seq
    QUALIFY row_number() OVER (
        PARTITION BY g.seq ORDER BY is_holder IS TRUE DESC, (g.supplementary_code = s.supplementary_code) IS TRUE DESC,
        s.seq DESC
    ) = 1
)
SELECT 'breach' AS verdict, shunt_order_id AS subject, location AS area, time AS start_time,
       CASE WHEN (is_holder OR role = 'holder') IS NOT TRUE
           THEN 'the log does not show who gave the code' END AS reason,
       format('At {}, the holder of Shunt Order {} at {}{} gave its supplementary code to the Network Control Officer{}.',
              moment(time), shunt_order_id, location, concat(', ' || person || ','),
              concat(', which the Driver of ' || train || ' should have done')) AS summary,
       [cite(shunt_record, 'The Shunt Order'), cite(record, 'The code is given')] AS evidence
FROM given
WHERE is_holder OR role = 'holder' OR (is_holder IS NULL AND role IS DISTINCT FROM 'driver')
