/*
title: Train Order into a Shunt Order with no supplementary code
severity: critical
basis: rule
clauses:
  cnsy502: [Crossing and passing trains]
needs: [train_orders, locations, code_column]
reason: >-
  The code is the Network Control Officer's only proof that the person shunting knows that another train is coming.
finds: >-
  A meeting, where codes apply, with no code. A code given serves one meeting.
not_assessed: >-
  The file has no supplementary_code column, or the row that gives the code leaves it or its train empty. The order's way, train or
  limit is not known.
false_positives:
  - The code was given by word and not logged.
  - The Shunt Order was issued in manual working, and has no code.
  - The Shunt Order had been fulfilled, but that was logged late.
*/
SELECT 'breach' AS verdict, order_id AS subject, location AS area, time AS start_time,
       concat(m.location, '/', epoch_us(m.time)) AS identity,
       CASE WHEN NOT has_code_column THEN 'the file has no supplementary_code column'
            WHEN code_seq IS NOT NULL THEN 'the row that gives the code leaves it empty'
            WHEN EXISTS (
                FROM order_events AS e WHERE event = 'supplementary_code_given' AND e.train IS NULL
                AND e.location = m.location AND e.seq BETWEEN shunt_seq AND m.seq
            ) THEN 'a code was given there for a train that the row does not name' END AS reason,
       format('Train Order {} for {} was issued at {} into {}, where {} held Shunt Order {}, and no supplementary code '
              || 'was given for it.', order_id, train, moment(time), location, shunt_train, shunt_order_id) AS summary,
       [cite(shunt_record, 'The Shunt Order'), cite(record, 'The Train Order')] AS evidence
FROM meetings AS m
WHERE codes_apply AND code IS NULL
UNION ALL BY NAME
FROM unclear_meetings
