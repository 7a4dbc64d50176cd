/*
title: Area kept past its agreed end
severity: low
basis: advice
clauses:
  orf: [3437, 3438, 3449, 3450]
needs: [signaller, agreed_ends]
reason: >-
  An area that runs on with no new agreement leaves the signaller and the people on the ground with different ideas of
  when the track comes back.
finds: >-
  overrun_grace_s after its agreed end, within the log's coverage, the area is still in force and no area_extended has
  moved that end. The finding's time is the agreed end, and observed is the overrun in seconds. An area for which no
  end was agreed has none to overrun.
not_assessed: >-
  An extension gives no new end, or the log lacks a day between the agreement and the end of the grace.
false_positives:
  - The extension was agreed by word and not logged.
*/
WITH agreements AS (
    SELECT establishment_id, start_seq AS seq, start_time AS time, until, until_record AS record FROM establishments
    WHERE until IS NOT NULL
    UNION ALL
    SELECT establishment_id, seq, time, until, record FROM establishment_events WHERE event = 'area_extended'
), deadlines AS (
    SELECT *, lead(time) OVER (PARTITION BY establishment_id ORDER BY seq) AS moved_time FROM agreements
), overruns AS (
    SELECT d.*, area, kind, end_seq, is_ended, least(moved_time, end_time) AS last_time,
           greatest(d.until, d.time) + overrun_grace() AS due
    FROM deadlines AS d JOIN establishments USING (establishment_id)
)
SELECT 'breach' AS verdict, o.area AS subject, o.area, coalesce(o.until, o.time) AS start_time, last_time AS end_time,
       CASE WHEN o.until IS NULL THEN 'an extension gives no new end'
            WHEN NOT covers('signaller', o.time, due)
                THEN 'the signaller log lacks a day up to the agreed end' END AS reason,
       seconds_between(o.until, last_time) AS observed, overrun_grace_s() AS "limit",
       format('{} {} was to end at {}, but ran on for {}{} with no extension logged; the grace is {}.',
              area_title(o.kind), o.area, moment(o.until), if(is_ended OR moved_time IS NOT NULL, '', 'at least '),
              duration(seconds_between(o.until, last_time)), duration(overrun_grace_s())) AS summary,
       [cite(o.record, 'The agreed end'), cite(ending.record, 'The area is ended')] AS evidence
FROM overruns AS o LEFT JOIN signaller_events AS ending ON ending.seq = end_seq AND is_ended
WHERE last_time > due
