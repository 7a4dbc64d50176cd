/*
title: SH where class B protection is off
severity: medium
basis: advice
clauses:
  eug: [3.3.1.1, 3.3.1.3, 4.4.1.1, 5.4.1.1, 5.4.1.2, 5.5.10.4]
needs: [timeline]
reason: >-
  SH puts the national train protection on standby, and ETCS ignores stop aspects for shunting in level NTC. A unit
  that shunts onto NTC track in another level does not switch the national system on either.
finds: >-
  SH records in level NTC, or with a candidate on track that levels.csv gives as NTC; one finding for each SH period,
  and none if ntc_shunting_allowed. It is a breach if a record is in level NTC, or has the whole confidence interval of
  every candidate within a stretch of such track; else possible.
not_assessed: >-
  SH records with no level, or with an unknown position on a network that has NTC track; and time in SH that no
  recorder shows.
false_positives:
  - The unit's class B system stays active in SH.
  - The railway has accepted the risk, and network.yaml does not say so.
*/
WITH on_ntc_track AS (
    SELECT seq, count(DISTINCT c) FILTER (least(position_m - from_m, to_m - position_m) >= odometry_doubt_m) AS well_in
    FROM levels JOIN candidates AS c USING (track) JOIN sh_records ON seq = place_id
    WHERE levels.level = 'NTC' AND position_m BETWEEN from_m AND to_m GROUP BY seq
), judged AS (
    SELECT *, (level = 'NTC' OR well_in = place.candidates) IS TRUE AS is_sure,
           CASE WHEN level = 'NTC' OR well_in IS NOT NULL THEN 'found' WHEN level IS NULL THEN 'the records have no level'
                WHEN place.candidates = 0 AND 'NTC' IN (SELECT level FROM levels)
                    THEN 'the unit''s position is unknown, or is not on the network' END AS outcome
    FROM sh_records LEFT JOIN on_ntc_track USING (seq) WHERE mode = 'SH' AND NOT ntc_shunting_allowed()
), periods AS (
    SELECT nullif(outcome, 'found') AS reason, first(judged ORDER BY seq) AS opening, max(time) AS end_time,
           first(judged ORDER BY NOT is_sure, seq) AS deciding
    FROM judged WHERE outcome IS NOT NULL GROUP BY period_id, outcome
)
SELECT if(deciding.is_sure, 'breach', 'possible') AS verdict, reason, opening.nid_engine AS subject, opening.area,
       opening.time AS start_time, end_time, epoch_us(opening.recorded_time) AS identity,
       format('Unit {} {} in SH {} from {}, {}, so without class B protection.', opening.nid_engine,
              if(deciding.is_sure, 'was', 'seems to have been'),
              if(opening.level = 'NTC', 'in level NTC', 'on level NTC track'), moment(opening.time), where_is(opening.place))
       || if(deciding.is_sure, '', ' Its position is not exact enough to prove it; track circuits would settle it.') AS summary,
       [cite(opening.record, 'First such record'),
        cite(if(deciding.is_sure, deciding.record, NULL), 'Beyond all doubt')] AS evidence
FROM periods
UNION ALL BY NAME
FROM unseen_shunting WHERE NOT ntc_shunting_allowed()
