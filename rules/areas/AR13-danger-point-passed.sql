/*
title: Danger point marker passed with no authority
severity: high
basis: rule
clauses:
  orf: [OR.DEF.725, 3397]
needs: [recorder, signaller, tracks, balises, danger_points]
reason: >-
  Beyond the marker a unit is still in the yard, but can foul a route or run into a derailer.
finds: >-
  A unit in SH passes a danger_point marker in its direction with no authority out of the area. That is a permission for
  the unit that reaches beyond the marker or has no extent; an override_authorised for it in the authorisation_window_s
  before; or a route or an area in force beyond the marker that touches the permanent area or is for that unit. The
  subject is the unit. It is possible if some other route or area lies beyond, or a confidence interval always reaches
  the marker. A unit that goes on to an unprotected place or a stop aspect is left to SH01 and SH06.
not_assessed: >-
  Only some candidates pass, the marker has no direction, or the signaller log does not cover the time. Time in SH at an
  unknown position, or that no recorder shows, is listed under SH01.
false_positives:
  - The authority was given by word and not logged.
  - The marker is in the wrong place in the network.
*/
WITH passed AS (
    SELECT c.*, (SELECT arg_min(a, area) FROM area_extents AS a
                 WHERE a.kind = 'permanent' AND _touches(before_spots, stretches)) AS yard
    FROM markers_passed_in_sh AS c WHERE kind = 'danger_point' AND NOT is_unprotected AND NOT meets_stop
), grants AS (
    SELECT *, unnest(day_numbers(start_time - clock_tolerance(), end_time + clock_tolerance())) AS day FROM (
        SELECT nid_engine, stretches, start_time, end_time FROM permissions
        UNION ALL
        SELECT nid_engine, NULL, time, time + authorisation_window() FROM signaller_events WHERE event = 'override_authorised'
        UNION ALL
        SELECT nid_engine, list({track: track, from_m: from_m, to_m: to_m}), start_time, end_time
        FROM routes_in_force JOIN signaller_events ON seq = start_seq GROUP BY seq, nid_engine, start_time, end_time
        UNION ALL
        SELECT NULL, stretches, start_time, end_time FROM area_extents WHERE establishment_id IS NOT NULL
    )
), judged AS (
    SELECT record, marker, CASE WHEN count(g.day) > 0
               THEN 'A route or an area was in force beyond; the signaller can say whether it was for this unit.'
           END AS other_doubt
    FROM (SELECT *, unnest(day_numbers(before_time, time)) AS day FROM passed) AS p
    LEFT JOIN grants AS g ON g.day = p.day AND coalesce(g.nid_engine, p.nid_engine) = p.nid_engine
        AND start_time <= time + clock_tolerance() AND end_time >= before_time - clock_tolerance()
        AND _touches(stretches, beyond) IS NOT FALSE
    GROUP BY record, marker
    HAVING bool_or(g.nid_engine IS NOT NULL OR _touches(stretches, yard.stretches)) IS NOT TRUE
)
SELECT if(coalesce(doubt, other_doubt) IS NULL, 'breach', 'possible') AS verdict, reason, nid_engine AS subject, yard.area,
       time AS start_time, concat(marker, '/', epoch_us(recorded_time)) AS identity,
       format('Unit {} {} danger point marker {} in SH at {}, with no authority out of the area logged. It was then {}.',
              nid_engine, if(doubt IS NULL, 'passed', 'seems to have passed'), marker, moment(time), where_is(place))
       || concat(' ' || coalesce(doubt, other_doubt)) AS summary,
       [cite(before_record, 'Last record before the marker'), cite(record, 'First record past it'),
        cite(nullif(sure_record, record), 'Past it beyond all doubt')] AS evidence
FROM passed JOIN judged USING (record, marker)
