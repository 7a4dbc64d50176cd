/*
title: Reporting location not set, or a report not made
severity: medium
basis: rule
clauses:
  cnsy502: [System description, Proceed Authority, Crossing and passing trains, Departure, Arrival, Communications Failure]
needs: [train_orders, locations]
reason: >-
  Reports are how the Network Control Officer follows a train, and the last one reminds its Driver that the limit is next.
finds: >-
  At its issue, a Train Order whose last location but one, unless that is its first, is not in reporting_at. At its
  closing, a Train Order for which, since its issue, a report that fell due is missing: departed from its first location
  and each of reporting_at, and arrived at each of shunting_at and where its train was first in at a crossing. A
  cancelled order owes only those as far as its train was seen to go. It is possible if the train's communications were
  down at some time during the order; else a breach.
not_assessed: >-
  The file has no reporting_at column, or never records that kind of report. A listed location is not on the way, or an
  order with shunt access lists none. The order's issue or way is not known, or the log lacks a day of it.
false_positives:
  - The report was made and not logged, or was logged after the order was closed.
  - The order goes by a longer way than the shortest.
*/
WITH missed AS (
    SELECT d.seq, bool_or(list_contains(events, d.event)) AS is_logged,
           string_agg(if(d.event = 'departed', 'its departure from ', 'its arrival at ') || d.location, ' or '
                      ORDER BY step, d.event) FILTER (list_contains(events, d.event)) AS reports
    FROM _reports_due AS d JOIN _order_terms USING (seq) WHERE (made_seq < end_seq) IS NOT TRUE GROUP BY d.seq
)
SELECT 'breach' AS verdict, order_id AS subject, way[-2] AS area, time AS start_time,
       CASE WHEN NOT list_contains(columns, 'reporting_at') THEN 'the file has no reporting_at column'
            WHEN NOT list_has_all(way, reporting_at) THEN 'a reporting location is not on the order''s way' END AS reason,
       format('Train Order {} for {} was issued at {} without {}, the last location before its limit at {}, as a '
              || 'reporting location.', order_id, train, moment(time), way[-2], to_location) AS summary,
       [cite(record, 'The order')] AS evidence
FROM _order_terms WHERE is_train_order AND len(way) > 2 AND NOT list_contains(reporting_at, way[-2])
UNION ALL BY NAME
SELECT if(c.seq > o.seq OR c.has_failed, 'possible', 'breach') AS verdict, order_id AS subject, to_location AS area,
       end_time AS start_time, 'reports/' || epoch_us(end_time) AS identity,
       CASE WHEN spans_hole THEN 'the log lacks a day since the order was issued'
            WHEN NOT is_logged THEN 'the file never records that kind of report' END AS reason,
       format('Train Order {} was {} at {}, and {} had not reported {}', order_id, closed_by, moment(end_time), o.train,
              reports) || if(verdict = 'possible', ', though its communications had failed. The voice recordings '
              || 'would show whether the report was passed on.', '.') AS summary,
       [cite(o.record, 'The order'), cite(closing_record, 'The order is closed')] AS evidence
FROM missed JOIN _order_terms AS o USING (seq) ASOF LEFT JOIN _comms AS c ON c.train = o.train AND end_seq > c.seq
UNION ALL BY NAME
SELECT order_id AS subject, time AS start_time,
       coalesce(reason, 'the order''s reporting or shunting locations are not known') AS reason
FROM _order_terms
WHERE is_train_order IS NOT FALSE AND (_order_terms.reason IS NOT NULL OR (order_type = 'shunt_access' AND shunting_at = [])
    OR NOT list_has_all(way, shunting_at) OR (list_contains(reporting_at, way[-2]) AND NOT list_has_all(way, reporting_at)))
UNION ALL BY NAME
FROM _unclear_closings
