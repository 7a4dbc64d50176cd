/*
title: Holder of the Shunt Order not consulted
severity: high
basis: rule
clauses:
  cnsy502: [Crossing and passing trains]
needs: [train_orders, locations, consultations]
reason: >-
  The code may be handed over only once the holder has confirmed that the route is clear.
finds: >-
  A meeting, where codes apply, has a code, but up to its giving, since both the Shunt Order's issue and the train's
  previous meeting there, there is no consulted for that train and location, or the last one's outcome is not_clear.
not_assessed: >-
  consultations_logged is false, or a consultation has an unknown outcome or no location. The order's way, train or limit is not
  known.
false_positives:
  - The consultation took place and was not logged, or was logged after the code.
*/
WITH consultations AS (
    SELECT m.*, CASE WHEN c.seq > greatest(shunt_seq, previous_meeting_seq) THEN c END AS talk
    FROM (FROM meetings WHERE codes_apply AND code_seq IS NOT NULL) AS m
    ASOF LEFT JOIN (FROM order_events WHERE event = 'consulted') AS c
        ON c.train = m.train AND c.location = m.location AND code_seq > c.seq
)
SELECT 'breach' AS verdict, order_id AS subject, location AS area, time AS start_time,
       concat(m.location, '/', epoch_us(m.time)) AS identity,
       CASE WHEN talk.outcome <> 'not_clear' THEN 'the outcome of the consultation is not known'
            WHEN EXISTS (
                FROM order_events AS e WHERE event = 'consulted' AND e.location IS NULL AND e.train = m.train
                AND e.seq BETWEEN coalesce(talk.seq, shunt_seq) AND code_seq
            ) THEN 'a consultation names no location' END AS reason,
       format('Train Order {} for {} was issued at {} into {} on a supplementary code, but {}.', order_id, train,
              moment(time), location, if(talk.seq IS NULL,
                  format('its Driver had not consulted the holder of Shunt Order {} before giving it', shunt_order_id),
                  format('the holder of Shunt Order {} had said at {} that the route was not clear', shunt_order_id,
                      clock(talk.time))
              )) AS summary,
       [cite(shunt_record, 'The Shunt Order'), cite(talk.record, 'The consultation'),
        cite(code_record, 'The code is given'), cite(record, 'The Train Order')] AS evidence
FROM consultations AS m
WHERE talk.seq IS NULL OR talk.outcome <> 'clear'
UNION ALL BY NAME
FROM unclear_meetings
