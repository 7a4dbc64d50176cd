/*
title: Request for SH not answered
severity: low
basis: advice
clauses:
  eug: [3.1.3.2, 5.5.14.1]
needs: [radio]
rests_on_absence: true
reason: >-
  With no answer the driver cannot shunt, and may look for a way round, such as another level or isolation. Repeated in
  one place, it points to poor radio coverage.
finds: >-
  A message 130 with no message 27 or 28 in the sh_answer_window_s after. Each further one that comes within that long
  of the last belongs to it; observed is their number. It is possible where only the RBC's log shows the lack, that log
  lacks the request, and the recorder's clock is in doubt; else a breach. If the unit enters SH all the same, that is
  left to SH04.
not_assessed: >-
  No log that records answers goes on for that long with no gap and no message that cannot be read.
false_positives:
  - The signaller must confirm each request, and takes longer than sh_answer_window_s.
  - The answer came from an RBC whose log is not among those audited.
*/
WITH unanswered AS (
    SELECT r.*, (r.time <= lag(r.time) OVER (PARTITION BY r.nid_engine ORDER BY r.time) + sh_answer_window()) IS NOT TRUE
               AS is_first
    FROM _sh_requests AS r
    ASOF LEFT JOIN sh_periods AS p ON p.nid_engine = r.nid_engine AND unit_time <= start_time
    WHERE answer_record IS NULL AND (start_time <= unit_time + sh_answer_window() AND authority = 'none') IS NOT TRUE
), attempts AS (
    SELECT first(u ORDER BY time) AS opening, last(u ORDER BY time) AS closing, count(*) AS requests,
           bool_or(is_in_rbc_log) AS was_received
    FROM (SELECT *, count(if(is_first, 1, NULL)) OVER (PARTITION BY nid_engine ORDER BY time) AS nth FROM unanswered) AS u
    GROUP BY nid_engine, nth
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, opening.nid_engine AS subject, opening.time AS start_time,
       closing.time AS end_time, opening.identity, requests AS observed,
       if(opening.witness IS NULL, 'no log that records the RBC''s answers covers the time after the request', NULL) AS reason,
       format('Unit {} asked for SH at {}{} and had no answer within {}. {}', opening.nid_engine, moment(opening.time),
              if(requests > 1, format(', {} times in all,', requests), ''), duration(sh_answer_window_s()),
              if(was_received, 'The RBC logged the request.', 'No RBC log shows that the request arrived.'))
       || concat(' ' || doubt) AS summary,
       [cite(opening.record, 'First request'), cite(closing.record, 'Last request')] AS evidence
FROM (SELECT *, if(opening.witness = 'rbc' AND NOT was_received, clock_doubt(opening.nid_engine, opening.time), NULL)
          AS doubt FROM attempts)
