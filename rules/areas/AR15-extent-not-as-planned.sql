/*
title: Area established with another extent than was planned
severity: high
basis: rule
clauses:
  orf: [3726, 3727, 3843, 3844]
needs: [signaller, established_extents]
reason: >-
  The people on the ground work to the plan, and the second signaller checked only the plan. Track that is in the plan
  and not in the area is unprotected.
finds: >-
  The extent on area_established does not cover the same track as that of the area's last area_planned, however each is
  cut into stretches. Where the plan gives no extent, the network's stands in, as possible.
not_assessed: >-
  There is no area_planned since the area last ended, either extent is not known, or the log lacks a day since the plan.
false_positives:
  - The plan was changed, but that was not logged.
  - The two rows spell a track's name, or round its metres, in different ways.
*/
WITH compared AS (
    SELECT e.seq, a.area, a.kind, e.time, e.record, e.stretches AS established, plan,
           coalesce(plan.stretches, (SELECT list({track: track, from_m: from_m, to_m: to_m}) FROM areas
                                     WHERE areas.area = a.area)) AS planned
    FROM establishments AS a JOIN signaller_events AS e ON e.seq = start_seq
    ASOF LEFT JOIN (FROM signaller_events WHERE event IN ('area_planned', 'area_established', 'area_ended')) AS plan
        ON plan.area = a.area AND e.seq > plan.seq
), cuts AS (
    SELECT DISTINCT seq, s.track, unnest([s.from_m, s.to_m]) AS from_m
    FROM (SELECT seq, unnest(established || planned) AS s FROM compared WHERE established <> planned)
), pieces AS (
    SELECT seq, [{track: track, from_m: from_m, to_m: lead(from_m) OVER (PARTITION BY seq, track ORDER BY from_m)}] AS piece
    FROM cuts
), differences AS (
    SELECT seq, string_agg(format('{}-{} m on track {} was {}', figure(piece[1].from_m), figure(piece[1].to_m),
               piece[1].track, if(_within(piece, planned), 'left out', 'added')), '; ' ORDER BY piece) AS difference
    FROM pieces JOIN compared USING (seq)
    WHERE _within(piece, planned) <> _within(piece, established)
    GROUP BY seq
)
SELECT if(plan.stretches IS NULL, 'possible', 'breach') AS verdict, area AS subject, area, time AS start_time,
       CASE WHEN plan.event IS DISTINCT FROM 'area_planned' THEN 'the log has no plan since the area last ended'
            WHEN established IS NULL THEN 'the log does not give the extent that was established'
            WHEN planned IS NULL THEN 'neither the plan nor the network gives the planned extent'
            WHEN time >= plan.covered_until THEN 'the signaller log lacks a day since the plan' END AS reason,
       format('{} {} was established at {} with another extent than {}: {}.', area_title(kind), area, moment(time),
              if(plan.stretches IS NULL, 'the network gives it', 'was planned'), difference)
       || if(plan.stretches IS NULL, ' The plan''s row gives no extent; the plan itself would settle it.', '') AS summary,
       [cite(plan.record, 'The plan'), cite(record, 'The area is established')] AS evidence
FROM compared LEFT JOIN differences USING (seq)
WHERE difference IS NOT NULL OR reason IS NOT NULL
