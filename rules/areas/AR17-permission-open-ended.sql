/*
title: Permission to shunt with no bounds, or outlasted by its unit
severity: low
basis: advice
clauses:
  eug: [5.5.4.4, 5.5.8.2]
  orf: [3373]
needs: [signaller, sh_permissions]
reason: >-
  The signaller can protect only a known stretch for a known time, and learns that shunting is over only when the unit
  leaves SH.
finds: >-
  An sh_permitted with no extent, or with no until and no sh_permission_ended. Also, at its end, a permission whose unit
  was last seen in SH or PS under it, in no area and with no other permission: a breach if a later record shows that, or
  if the RBC's log covers the time and has not yet heard it leave; else possible. A unit that is then seen at an
  unprotected place is left to SH01. The subject is the unit.
not_assessed: >-
  No permission in the log has an extent, or none has an end, so the log may just leave them out; or no log shows the
  unit's modes.
false_positives:
  - The bounds were agreed by word and not logged.
  - The permission's end lies after the last day of the log.
*/
WITH outlasted AS (
    SELECT p.*, s.period_id, if(
               s.end_time > p.end_time + clock_tolerance()
                   OR (s.log = 'rbc' AND covers('rbc', s.start_time, p.end_time + clock_tolerance())),
               clock_doubt(p.nid_engine, p.end_time), 'Its recorder or the driver would settle it.'
           ) AS doubt
    FROM (FROM permissions WHERE has_end) AS p
    ASOF JOIN sh_periods AS s ON s.nid_engine = p.nid_engine AND p.end_time >= s.start_time
    WHERE s.end_time >= p.start_time - clock_tolerance() AND (left_time <= p.end_time + clock_tolerance()) IS NOT TRUE
      AND NOT EXISTS (FROM permissions AS q WHERE q.nid_engine = p.nid_engine AND q.end_time > p.end_time
                                              AND q.start_time <= p.end_time + clock_tolerance())
), last_seen AS (
    SELECT o, arg_max(r, seq) FILTER (time <= o.end_time) AS latest,
           arg_min(r.record, seq) FILTER (time > o.end_time + clock_tolerance()) AS next_record
    FROM outlasted AS o JOIN sh_records AS r USING (period_id)
    GROUP BY o HAVING NOT bool_or(time > o.end_time AND mode = 'SH' AND protection = 'outside')
)
SELECT if(o.doubt IS NULL, 'breach', 'possible') AS verdict, o.nid_engine AS subject, o.end_time AS start_time,
       concat('end/', epoch_us(o.end_time)) AS identity,
       format('The permission of unit {} ended at {} before the unit was seen to leave SH. It was last seen {} earlier, {}.',
              o.nid_engine, moment(o.end_time), duration(seconds_between(latest.time, o.end_time)), where_is(latest.place))
       || concat(' ' || o.doubt) AS summary,
       [cite(o.record, 'The permission'), cite(o.end_record, 'It is ended'), cite(latest.record, 'Last record before that'),
        cite(next_record, 'Still shunting afterwards')] AS evidence
FROM last_seen WHERE latest.area IS NULL
QUALIFY row_number() OVER (PARTITION BY o.nid_engine, o.end_time ORDER BY o.start_seq DESC) = 1
UNION ALL BY NAME
SELECT 'breach' AS verdict, nid_engine AS subject, start_time,
       CASE WHEN lacks = '' THEN 'no permission in the log has ' || if(stretches IS NULL, 'an extent', 'an end') END AS reason,
       format('Unit {} was permitted to shunt at {} with {}.', nid_engine, moment(start_time), lacks) AS summary,
       [cite(record, 'The permission')] AS evidence
FROM (
    SELECT *, concat_ws(' and ', CASE WHEN stretches IS NULL AND count(stretches) OVER () > 0 THEN 'no extent' END,
                        CASE WHEN NOT has_end AND bool_or(has_end) OVER () THEN 'no end' END) AS lacks
    FROM permissions
)
WHERE stretches IS NULL OR NOT has_end
UNION ALL BY NAME
SELECT nid_engine AS subject, min(start_time) AS start_time, max(end_time) AS end_time,
       'no log shows the unit''s modes' AS reason
FROM permissions ANTI JOIN mode_spells USING (nid_engine) GROUP BY nid_engine
