/*
title: Start or end of an area missing from the signaller's log
severity: low
basis: rule
clauses:
  orf: [3790, 3791, 3792, 3794, 3845, 3878]
needs: [signaller, origins]
reason: >-
  The signaller's own log tells the next shift who holds the track. The clauses on starts are those for working without
  a handheld terminal, so for a start made with one the finding is advice.
finds: >-
  An area_established or area_ended whose origin is system, with no row of the same area and event whose origin is log.
  That row may lie up to log_entry_window_s either side, or further off if the area has no other start or end between.
  Each entry serves once.
not_assessed: >-
  The other row has no origin, or the signaller's own log never records that event, or its days do not cover the time
  and the window round it.
false_positives:
  - The entry names the area in another way, or was made on paper.
*/
WITH own_files AS (
    SELECT timezone(time_zone(), date_trunc('day', timezone(time_zone(), min(time)))) AS first_time,
           timezone(time_zone(), date_trunc('day', timezone(time_zone(), max(time))) + INTERVAL 1 DAY) AS stop_time
    FROM signaller WHERE origin = 'log' GROUP BY source_id
), unlogged AS (
    SELECT e.*, unnest([e.time - log_entry_window(), e.time + log_entry_window()]) AS edge
    FROM signaller_events AS e
    LEFT JOIN signaller AS entry ON {source_id: entry.source_id, position: entry.position} = entry_record
    WHERE e.event IN ('area_established', 'area_ended') AND e.origin = 'system' AND entry.origin IS DISTINCT FROM 'log'
)
SELECT 'breach' AS verdict, if(method = 'handheld' AND event = 'area_established', 'advice', 'rule') AS basis,
       area AS subject, area, time AS start_time, concat(event, '/', epoch_us(time)) AS identity,
       CASE WHEN entry_record IS NOT NULL THEN 'another row tells of it, but does not say that its origin is the log'
            WHEN event NOT IN (SELECT event FROM signaller WHERE origin = 'log')
                THEN 'the signaller''s own log never records ' || event
            WHEN NOT bool_and(EXISTS (FROM own_files WHERE first_time <= edge AND edge < stop_time))
                THEN 'the signaller''s own log does not cover that time' END AS reason,
       format('The signalling system recorded that {} was {} at {}, but the signaller''s own log has no entry for it.',
              area, if(event = 'area_ended', 'ended', 'established'), moment(time)) AS summary,
       [cite(record, 'The system''s record')] AS evidence
FROM unlogged
GROUP BY area, event, time, method, record, entry_record
