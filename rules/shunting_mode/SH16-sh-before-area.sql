/*
title: Mode profile put the unit in SH before the area
severity: low
basis: advice
clauses:
  eug: [4.5.6.2, 5.5.6.1, 5.5.6.2]
needs: [recorder, tracks, balises, areas]
reason: >-
  SH is offered some way before the point that a mode profile names. A unit that takes it outside the area has lost its
  movement authority, and the area's controls do not yet hold it.
finds: >-
  A run of SH records with no candidate protected, which starts with a change to SH on a mode profile and ends by
  reaching a protected place. SH01 has any that does not reach one. It is a breach if, for one of them, the signaller
  log covers the time and no part of any confidence interval is protected; else possible. Observed is the seconds until
  the unit was protected. The fault is the trackside's, not the driver's.
not_assessed: >-
  At the change to SH the position is unknown, or only some candidates are protected; or the unit entered SH at an
  unprotected place and the logs do not show on what authority.
false_positives:
  - The route into the area stays locked until the unit is inside.
  - An area is in the wrong place in the network.
*/
WITH approaches AS (
    SELECT period_id, min(seq) FILTER (protection <> 'outside') AS reached_seq
    FROM sh_records WHERE spell_id IN (SELECT period_id FROM authorities WHERE kind = 'mode_profile') GROUP BY period_id
), runs AS (
    SELECT period_id, reached_seq, first(r ORDER BY seq) AS opening, first(r ORDER BY doubt IS NOT NULL, seq) AS deciding,
           max(time) AS end_time
    FROM approaches JOIN sh_records AS r USING (period_id) WHERE seq < reached_seq GROUP BY period_id, reached_seq
)
SELECT if(deciding.doubt IS NULL, 'breach', 'possible') AS verdict, r.nid_engine AS subject, r.area,
       opening.time AS start_time, end_time, epoch_us(opening.recorded_time) AS identity,
       seconds_between(opening.time, r.time) AS observed,
       format('A mode profile put unit {} in SH at {}, {}, {} before it reached {}.', r.nid_engine, moment(opening.time),
              where_is(opening.place), duration(observed), coalesce(r.area, 'the track of its permission'))
       || concat(' ' || deciding.doubt) AS summary,
       [cite(a.record, 'Carries the mode profile'), cite(opening.record, 'First record in SH'),
        cite(r.record, 'First record in a protected place')] AS evidence
FROM runs JOIN sh_records AS r ON seq = reached_seq JOIN authorities AS a ON a.period_id = runs.period_id
WHERE protection = 'protected'
UNION ALL BY NAME
SELECT p.nid_engine AS subject, start_time, CASE WHEN authority = 'unknown' THEN p.reason
    WHEN protection = 'mixed' THEN 'the unit was on one of several tracks, and only some are protected'
    ELSE 'the unit''s position is unknown, or is not on the network'
END AS reason
FROM sh_periods AS p JOIN sh_records ON seq = p.period_id
WHERE CASE authority WHEN 'mode_profile' THEN protection IN ('unknown', 'mixed')
    WHEN 'unknown' THEN protection <> 'protected' END
