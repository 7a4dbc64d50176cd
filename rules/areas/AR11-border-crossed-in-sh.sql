/*
title: System border crossed in SH without possessions or permission
severity: high
basis: rule
clauses:
  orf: [3465, 3486, 3869, 3881, 3882, 3884, OR.DEF.428]
needs: [recorder, signaller, tracks, balises, system_borders]
reason: >-
  Another signaller and another system control the far side. Only possessions on both sides, or a crossover that the two
  signallers arranged, keep their trains away.
finds: >-
  A unit in SH passes a system_border marker, unless its records on both sides lie in possessions in force, or there is
  a crossover_permitted for that marker, and for that unit or for any, in the authorisation_window_s before. The subject
  is the unit. It is possible if a confidence interval always reaches the border on one side. A crossing to or from an
  unprotected place is left to SH01.
not_assessed: >-
  Only some candidates cross, or the signaller log does not cover the time or never records a crossover. Time in SH at
  an unknown position, or that no recorder shows, is listed under SH01.
false_positives:
  - The possession on the far side is only in the other signaller's log.
  - The permission was given by word and not logged.
*/
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, c.nid_engine AS subject, c.time AS start_time,
       concat(c.marker, '/', epoch_us(recorded_time)) AS identity,
       coalesce(reason, CASE WHEN NOT EXISTS (FROM signaller_events WHERE event = 'crossover_permitted')
                             THEN 'the signaller log never records a permission to cross a system border' END) AS reason,
       format('Unit {} {} system border {} in SH at {}, with neither possessions on both sides nor a permission to '
              || 'cross logged in the {} before.', c.nid_engine, if(doubt IS NULL, 'crossed', 'seems to have crossed'),
              c.marker, moment(c.time), duration(authorisation_window_s())) || concat(' ' || doubt) AS summary,
       [cite(before_record, 'Last record before the border'), cite(record, 'First record past it'),
        cite(nullif(sure_record, record), 'Past it beyond all doubt')] AS evidence
FROM markers_passed_in_sh AS c
WHERE kind = 'system_border' AND NOT is_unprotected
  AND NOT EXISTS (
      FROM signaller_events AS e
      WHERE event = 'crossover_permitted' AND e.marker = c.marker AND coalesce(e.nid_engine, c.nid_engine) = c.nid_engine
        AND e.time BETWEEN before_time - authorisation_window() AND c.time + clock_tolerance()
  )
  AND (
      SELECT bool_or(_touches(before_spots, stretches)) AND bool_or(_touches(spots, stretches)) FROM area_extents AS a
      WHERE a.kind = 'possession' AND a.start_time <= c.time + clock_tolerance()
        AND a.end_time >= before_time - clock_tolerance()
  ) IS NOT TRUE
