/*
title: Speed restriction activated over a train
severity: medium
basis: rule
clauses:
  orf: [3568]
needs: [timeline, restrictions, tracks, balises]
reason: >-
  A supervised train is braked without warning by a restriction that appears under it, and an unsupervised one never
  learns of it. The book asks this of planned restrictions; for an unplanned one the finding is advice.
finds: >-
  At an activation, a unit's last record before it or first after it has a candidate in the extent, and the unit is
  moving in FS, OS or LS; or it is in SH and the restriction is below shunting_speed_kmh, or in SR or IS and it is
  below unsupervised_speed_kmh, with no restriction_told in the authorisation_window_s before. It is a breach when the
  records show it moving and surely inside from clock_tolerance_s before to clock_tolerance_s after; else possible.
not_assessed: >-
  A restriction with no extent, a day with no timeline, and a unit's unknown position or speed. For a unit that should
  be told: a restriction with no speed, and a log that never records restriction_told or does not cover the time. A
  unit whose clock is in doubt is listed too, and its findings are possible.
false_positives:
  - The driver or shunter was told, and it was not logged.
*/
WITH concerned AS (
    SELECT *, mode IN ('FS', 'OS', 'LS') AS is_supervised FROM _units_at_activations AS u
    WHERE is_inside IS NOT FALSE AND CASE
        WHEN mode IN ('FS', 'OS', 'LS') THEN is_moving
        WHEN mode IN ('SH', 'SR', 'IS')
            THEN speed_kmh < if(mode = 'SH', shunting_speed_kmh(), unsupervised_speed_kmh()) AND NOT EXISTS (
                FROM signaller_events AS told
                WHERE event = 'restriction_told' AND told.restriction = u.restriction AND told.nid_engine = u.nid_engine
                  AND told.seq < u.seq AND told.time >= u.time - authorisation_window())
        ELSE false
    END IS NOT FALSE
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, if(is_planned, 'rule', 'advice') AS basis,
       restriction AS subject, time AS start_time, concat(nid_engine, '/', epoch_us(time)) AS identity,
       CASE WHEN is_inside IS NULL THEN format('the position of unit {} is unknown', nid_engine)
            WHEN is_supervised THEN if(is_moving IS NULL, format('the records of unit {} have no speed', nid_engine), NULL)
            WHEN speed_kmh IS NULL THEN 'the restriction has no speed'
            WHEN NOT EXISTS (FROM signaller_events WHERE event = 'restriction_told')
                THEN 'the signaller log never records that a driver or shunter was told'
            WHEN NOT covers('signaller', time - authorisation_window(), time)
                THEN 'the signaller log does not cover the time before' END AS reason,
       format('Speed restriction {} ({} km/h) was activated at {} while unit {} was in it in {}, {}{}.', restriction,
              figure(speed_kmh), moment(time), nid_engine, mode, where_is(place),
              if(is_supervised, '', ', with no word to its driver or shunter logged')) || concat(' ' || doubt) AS summary,
       [cite(before_record, 'The unit just before'), cite(record, 'The activation'),
        cite(after_record, 'The unit just after')] AS evidence
FROM concerned
UNION ALL BY NAME
SELECT restriction AS subject, time AS start_time,
       if(stretches IS NULL, 'the restriction has no extent', 'no log shows any unit on that day') AS reason
FROM restrictions
WHERE stretches IS NULL OR day_number(time) NOT IN (SELECT unnest(day_numbers(start_time, end_time)) FROM mode_spells)
UNION ALL BY NAME
FROM unsteady_clocks
