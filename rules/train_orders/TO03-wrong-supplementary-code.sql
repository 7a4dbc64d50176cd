/*
title: Wrong supplementary code accepted
severity: critical
basis: rule
clauses:
  cnsy502: [Crossing and passing trains]
needs: [train_orders, locations, code_column]
reason: >-
  A wrong or an old code means that the Driver may not have spoken to the person who is shunting now.
finds: >-
  A meeting, where codes apply, whose code differs from the Shunt Order's. The summary says so when it belongs to an
  earlier Shunt Order.
not_assessed: >-
  The Shunt Order has no code, or the row that gives the code leaves it empty. The order's way, train or limit is not
  known.
false_positives:
  - The code was mistyped in the log.
  - A spreadsheet dropped a leading zero from one of the two.
*/
SELECT 'breach' AS verdict, m.order_id AS subject, m.location AS area, m.time AS start_time,
       concat(m.location, '/', epoch_us(m.time)) AS identity,
       CASE WHEN shunt_code IS NULL THEN 'the Shunt Order has no code'
            WHEN code IS NULL THEN 'the row that gives the code leaves it empty' END AS reason,
       format('Train Order {} for {} was issued at {} into {} on a supplementary code that is not that of Shunt Order {}, '
              || 'held there by {}.', m.order_id, m.train, moment(m.time), m.location, shunt_order_id, shunt_train)
       || concat(' It is the code of the earlier Shunt Order ' || earlier.order_id || '.') AS summary,
       [cite(earlier.record, 'The earlier Shunt Order with that code'), cite(shunt_record, 'The current Shunt Order'),
        cite(code_record, 'The code is given'), cite(m.record, 'The Train Order')] AS evidence
FROM meetings AS m
ASOF LEFT JOIN (FROM orders WHERE order_type = 'shunt') AS earlier
    ON earlier.supplementary_code = code AND shunt_seq > earlier.seq
WHERE codes_apply AND code_seq IS NOT NULL AND (code = shunt_code) IS NOT TRUE
UNION ALL BY NAME
FROM unclear_meetings
