/*
title: Conflicting authorities
severity: critical
basis: rule
clauses:
  cnsy502: [System principle, Computerised Train Order working, Manual Train Order working]
needs: [train_orders, locations]
reason: >-
  On a single line with no signals, the orders alone keep two trains apart.
finds: >-
  A Train Order or TOA is issued over a section that a current one for another train still holds. Or a Shunt Order is
  issued where another train's Shunt Order is current, or where another train's Train Order still holds the sections
  on both sides. The later order gets one finding.
not_assessed: >-
  The order's type, way or train is not known, or the earlier order may have been released by an unclear row or on a
  day that the log lacks.
false_positives:
  - A fulfilment or a part fulfilment was logged late, or not at all.
  - The order goes by a longer way than the shortest.
  - One train ran under two numbers.
*/
SELECT 'breach' AS verdict, order_id AS subject, location AS area, time AS start_time,
       CASE WHEN bool_and(c.reason IS NOT NULL) THEN min(c.reason) END AS reason,
       format('{} {}{} was issued at {} while {}.', order_title(order_type), order_id, concat(' for ' || train),
           moment(time), string_agg(
           format('{} {}{}, issued at {}, still held {}', order_title(other_type), other_order_id,
                  concat(' for ' || other_train), clock(other_time), what),
           ', and ' ORDER BY other_time, other_order_id
       ) FILTER (c.reason IS NULL)) AS summary,
       list(cite(other_record, 'The earlier order')) FILTER (c.reason IS NULL)
           || [cite(record, 'The later order')] AS evidence
FROM order_conflicts AS c JOIN orders USING (seq)
GROUP BY order_id, order_type, train, location, time, record
UNION ALL BY NAME
SELECT order_id AS subject, time AS start_time, reason FROM orders WHERE reason IS NOT NULL
