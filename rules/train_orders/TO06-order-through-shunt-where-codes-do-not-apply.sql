/*
title: Train Order into a Shunt Order where codes do not apply
severity: critical
basis: rule
clauses:
  cnsy502: [Computerised Train Order working, Crossing and passing trains]
needs: [train_orders, locations]
reason: >-
  Supplementary codes are the only procedure for letting a train into a location where another is shunting. Where they
  do not apply, the two authorities conflict.
finds: >-
  A meeting at a location that is not a junction, nor a siding from siding_codes_from on.
not_assessed: >-
  The order's way, train or limit is not known.
false_positives:
  - The location's kind is wrong in locations.csv.
  - The Shunt Order had been fulfilled, but that was logged late.
*/
SELECT 'breach' AS verdict, order_id AS subject, location AS area, time AS start_time,
       concat(m.location, '/', epoch_us(m.time)) AS identity,
       format('Train Order {} for {} was issued at {} into {}, where {} held Shunt Order {}. It should have waited: '
              || 'supplementary codes did not {}apply at {} locations.', order_id, train, moment(time), location,
              shunt_train,
              shunt_order_id, if(location_kind = 'siding', 'yet ', ''), location_kind) AS summary,
       [cite(shunt_record, 'The Shunt Order'), cite(record, 'The Train Order')] AS evidence
FROM meetings AS m
WHERE NOT codes_apply
UNION ALL BY NAME
FROM unclear_meetings
