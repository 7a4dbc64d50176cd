/*
title: Speed restriction missing from the signaller's own log
severity: low
basis: rule
clauses:
  orf: [3569, 2718]
needs: [restrictions, restriction_entries]
reason: >-
  The next signaller learns from the log which restrictions to write on an instruction, and whom to ask about them.
finds: >-
  An activation whose origin is system has no row whose origin is log, from log_entry_window_s before it until the
  restriction is removed or planned again. Or the entry for a planned restriction lacks its speed, its extent or the
  person who asked for it, where other entries have that.
not_assessed: >-
  An activation with no origin, or on a day for which the signaller's own log is not there, or less than
  log_entry_window_s before such a day.
false_positives:
  - The entry was made on paper, or under another ID.
*/
WITH own_days AS (
    SELECT unnest(range(min(day), max(day) + INTERVAL 1 DAY, INTERVAL 1 DAY)) AS day
    FROM (SELECT source_id, date_trunc('day', timezone(time_zone(), time)) AS day FROM signaller WHERE origin = 'log')
    GROUP BY source_id
), judged AS (
    SELECT *, concat_ws(' and ',
               if(log_entry.speed_kmh IS NULL AND count(log_entry.speed_kmh) OVER () > 0, 'the speed', NULL),
               if(log_entry.stretches IS NULL AND count(log_entry.stretches) OVER () > 0, 'the place', NULL),
               if(log_entry.person IS NULL AND count(log_entry.person) OVER () > 0, 'who asked for it', NULL)) AS lacking
    FROM restrictions
)
SELECT 'breach' AS verdict, restriction AS subject, time AS start_time,
       CASE WHEN log_entry IS NOT NULL THEN NULL
            WHEN origin IS DISTINCT FROM 'system' THEN 'the activation has no origin'
            WHEN date_trunc('day', timezone(time_zone(), time)) NOT IN (FROM own_days)
              OR date_trunc('day', timezone(time_zone(), time + log_entry_window())) NOT IN (FROM own_days)
                THEN 'the signaller''s own log does not cover the time' END AS reason,
       format('Speed restriction {} was activated at {}, but the signaller''s own log {}.', restriction, moment(time),
              if(log_entry IS NULL, 'has no entry for it', 'leaves out ' || lacking)) AS summary,
       [cite(record, 'The activation'), cite(log_entry.record, 'The signaller''s entry')] AS evidence
FROM judged WHERE log_entry IS NULL OR (report IS NULL AND lacking <> '')
