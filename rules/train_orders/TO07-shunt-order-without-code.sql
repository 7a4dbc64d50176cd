/*
title: Shunt Order issued without a supplementary code
severity: medium
basis: rule
clauses:
  cnsy502: [Computerised Train Order working]
needs: [train_orders, locations, code_column]
reason: >-
  Without a code, no other train can be let into the location by the book.
finds: >-
  A Shunt Order issued with no supplementary code where codes apply, manual working aside.
not_assessed: >-
  The file has no supplementary_code column, or the location is not known.
false_positives:
  - The export blanks codes on purpose.
  - Manual working was in force but not marked on the row.
*/
SELECT 'breach' AS verdict, order_id AS subject, location AS area, time AS start_time,
       CASE WHEN NOT has_code_column THEN 'the file has no supplementary_code column'
            WHEN location_kind IS NULL OR order_type IS DISTINCT FROM 'shunt' THEN reason END AS reason,
       format('Shunt Order {}{} was issued at {} for {} with no supplementary code, which {} locations need.', order_id,
              concat(' for ' || train), moment(time), location, location_kind) AS summary,
       [cite(record, 'The Shunt Order')] AS evidence
FROM orders
WHERE (order_type IN ('train', 'shunt_access', 'toa')) IS NOT TRUE AND supplementary_code IS NULL
  AND codes_apply(location_kind, time) IS NOT FALSE AND working IS DISTINCT FROM 'manual'
