/*
title: SH near a level or RBC border under system version 1.Y
severity: medium
basis: rule
clauses:
  eug: [4.5.10.1]
needs: [timeline, tracks, balises, borders]
reason: >-
  Under system version 1.Y a unit in SH takes no order to change level or RBC. If it crosses the border, it later
  starts in the wrong level or calls the wrong RBC.
finds: >-
  SH records under system version 1.Y with a candidate within border_vicinity_m of a level or RBC border, along the
  track; one finding for each SH period. The version is the record's, else system_version where the network states it.
  It is a breach if, for one record, that holds for every candidate with the longer half of its confidence interval
  added; else possible. Observed is the least distance. The book gives no figure for the vicinity.
not_assessed: >-
  SH records near a border whose system version is not known, or whose position is unknown; and, unless the network
  states a later version, time in SH that no recorder shows.
false_positives:
  - The railway counts a shorter distance as the vicinity, and network.yaml does not say so.
  - Points or a derailer kept the unit from the border.
*/
WITH versioned AS (
    SELECT *, coalesce(m_version, if(is_stated('system_version'), system_version(), NULL)) AS version,
           round(farthest_m + odometry_doubt_m, 3) <= border_vicinity_m() AS is_sure
    FROM _sh_near_borders
), periods AS (
    SELECT CASE WHEN distance_m IS NULL THEN 'the unit''s position is unknown, or is not on the network'
                WHEN version IS NULL THEN 'neither the records nor network.yaml state the system version' END AS reason,
           first(versioned ORDER BY seq) AS opening, first(versioned ORDER BY distance_m, seq) AS nearest,
           max(time) AS end_time, bool_or(is_sure) AS is_sure
    FROM versioned WHERE coalesce(version, '1.') LIKE '1.%' GROUP BY period_id, reason
)
SELECT if(is_sure, 'breach', 'possible') AS verdict, reason, opening.nid_engine AS subject, opening.area,
       opening.time AS start_time, end_time, epoch_us(opening.recorded_time) AS identity,
       nearest.distance_m AS observed, border_vicinity_m() AS "limit",
       format('Unit {} {} in SH {} m from {} at {}, {}, under system version {}.', opening.nid_engine,
              if(is_sure, 'was', 'seems to have been'), figure(nearest.distance_m), nearest.border, moment(nearest.time),
              where_is(nearest.place), nearest.version)
       || if(is_sure, '', ' Its position is not exact enough to prove it so near; track circuits would settle it.') AS summary,
       [cite(opening.record, 'First record near the border'), cite(nearest.record, 'Nearest to it')] AS evidence
FROM periods
UNION ALL BY NAME
FROM unseen_shunting WHERE NOT is_stated('system_version') OR system_version() LIKE '1.%'
