/*
title: Unplanned parking with no approval logged
severity: medium
basis: rule
clauses:
  orf: [3228, 3230]
since: {orf: "2022-07-04 00:00"}
needs: [parkings, parking_approvals]
reason: >-
  Stock left on interlocked track blocks it, and the next signaller knows of it only from the log. The note in the log
  is required from the edition of 2022-07-04.
finds: >-
  At parked, on track that is not wholly in areas in force, the train has since it last parked no parking_planned,
  and no parking_approved within parking_window_s, whose extent is empty or touches that track. It is possible when the
  log never records a planned parking, or the network has no areas.csv.
not_assessed: >-
  The row has no extent, or the signaller log does not cover the time in which the approval could lie.
false_positives:
  - The parking was in the production plan, but not in the part of it that was logged.
  - The approval is logged under another running number.
*/
WITH parkings AS (
    SELECT *, lag(seq, 1, 0) OVER in_order AS last_seq,
           greatest(lag(time) OVER in_order, time - parking_window()) AS earliest
    FROM signaller_events WHERE event = 'parked'
    WINDOW in_order AS (PARTITION BY train ORDER BY seq)
), unapproved AS (
    FROM parkings AS p
    ANTI JOIN (FROM signaller_events WHERE event IN ('parking_planned', 'parking_approved')) AS word
        ON word.train = p.train AND word.seq BETWEEN last_seq AND p.seq AND (word.time >= earliest OR word.event = 'parking_planned')
        AND _touches(p.stretches, word.stretches) IS NOT FALSE
), sheltered AS (
    SELECT p.seq FROM (SELECT seq, stretches, unnest(stretches).track AS track FROM unapproved) AS p
    JOIN areas_in_force AS a ON a.track = p.track AND p.seq BETWEEN a.start_seq AND a.end_seq
    GROUP BY p.seq, p.stretches
    HAVING _holds(list({track: a.track, from_m: a.from_m, to_m: a.to_m}), p.stretches)
), doubted AS (
    SELECT *, CASE WHEN NOT EXISTS (FROM signaller_events WHERE event = 'parking_planned')
                       THEN 'It may have been planned; the production plan would settle it.'
                   WHEN NOT _lists_areas() THEN 'It may be in a permanent area; areas.csv would settle it.' END AS doubt
    FROM unapproved ANTI JOIN sheltered USING (seq)
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, train AS subject, time AS start_time,
       CASE WHEN stretches IS NULL THEN 'the log does not say where the train was parked'
            WHEN earliest < covered_from THEN 'the signaller log does not cover the time before the parking' END AS reason,
       format('Train {} was parked at {} on interlocked track ({}), with no plan or approval for that track logged.',
              train, moment(time), _extent_in_words(stretches)) || concat(' ' || doubt) AS summary,
       [cite(record, 'The parking')] AS evidence
FROM doubted
