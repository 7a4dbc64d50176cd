/*
title: Train went on with a lost order, or it was closed without a superintendent's code
severity: high
basis: rule
clauses:
  cnsy502: [Loss of paper or electronic Train Order information]
needs: [train_orders, locations, lost_orders]
reason: >-
  A crew without their order cannot be sure of its limit, nor give back its code. A superintendent's code stands in for it.
finds: >-
  After a Train Order is reported lost, and before a new one allows it, its train leaves the location where it stood, or
  enters the next yard if it was under way. That is a breach if the train was seen still short of that point at or after the
  loss, and else possible. Also, at its closing, a lost order with no superintendent's code entered since the loss, manual
  working aside. An entry is a superintendent's if its role says so, or it has no role and its code is not the order's own.
not_assessed: >-
  The order's issue or way is not known, the train is never sighted after the loss, or a sighting lacks its place. The
  file never records the entry of a code, an entry has neither role nor code, or the log lacks a day of the order.
false_positives:
  - The order was found again, which the log cannot show.
  - A departure made before the loss was reported after it.
*/
WITH overruns AS (
    SELECT loss_seq, origin, furthest, arg_min(seen, seen.seq) FILTER (progress > furthest AND allows) AS beyond,
           min(seen.seq) FILTER (progress <= furthest) AS short_seq, bool_or(allows IS NULL) AS is_unclear
    FROM _sightings_after_loss GROUP BY ALL
), entries AS (
    SELECT l.seq, list(cite(e.record, 'A code is entered')) AS cited,
           list(if(role IS NULL, security_code <> own_code, role = 'superintendent')) AS by_superintendent
    FROM _order_losses AS l JOIN order_events AS e USING (issue_seq)
    WHERE event = 'security_code_entered' AND e.seq > l.seq GROUP BY l.seq
)
SELECT if(short_seq < beyond.seq, 'breach', 'possible') AS verdict, order_id AS subject, beyond.location AS area,
       coalesce(beyond.time, time) AS start_time,
       CASE WHEN issue_seq IS NULL THEN 'the order''s issue is not in the logs'
            WHEN beyond IS NULL THEN 'the log does not show where the train went after the loss' END AS reason,
       format('Train Order {} was reported lost at {}, so {} should not have {} {}. At {} it was {}', order_id, moment(time),
              lost_order.train, if(furthest % 4 = 0, 'left', 'passed the YARD LIMIT sign of'),
              lost_order.way[(furthest + 1) // 4], clock(beyond.time), _whereabouts(beyond))
       || if(verdict = 'breach', '.', '; it may have done so before the loss. Its own recorder would settle it.') AS summary,
       [cite(lost_order.record, 'The order'), cite(origin.record, 'The train before the loss'), cite(record, 'The loss'),
        cite(beyond.record, 'The train goes on')] AS evidence
FROM _order_losses LEFT JOIN overruns ON loss_seq = seq
WHERE lost_order.is_train_order IS NOT FALSE AND (beyond IS NOT NULL OR is_unclear IS NOT FALSE)
UNION ALL BY NAME
SELECT 'breach' AS verdict, order_id AS subject, lost_order.way[-1] AS area, lost_order.end_time AS start_time,
       'closing/' || epoch_us(lost_order.end_time) AS identity,
       CASE WHEN lost_order.spans_hole THEN 'the log lacks a day since the order was issued'
            WHEN list_count(by_superintendent) < len(by_superintendent) THEN 'the log does not show whose code was entered'
            WHEN cited IS NULL AND NOT list_contains(lost_order.events, 'security_code_entered')
                THEN 'the file never records the entry of a code' END AS reason,
       format('{} {}, reported lost at {}, was {} at {} without a superintendent''s security code.',
              order_title(lost_order.order_type), order_id, clock(time), lost_order.closed_by,
              moment(lost_order.end_time)) AS summary,
       [cite(record, 'The loss'), cite(lost_order.closing_record, 'The order is closed')] || coalesce(cited, []) AS evidence
FROM _order_losses LEFT JOIN entries USING (seq)
WHERE lost_order.closed_by IS NOT NULL AND lost_order.order_type IS DISTINCT FROM 'toa'
  AND lost_order.working IS DISTINCT FROM 'manual' AND list_contains(by_superintendent, true) IS NOT TRUE
