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
WITH permitted AS (
    SELECT c.record, c.marker FROM (SELECT *, unnest([-1, nid_engine]) AS party FROM markers_passed_in_sh) AS c
    ASOF JOIN (FROM signaller_events WHERE event = 'crossover_permitted') AS e
        ON e.marker = c.marker AND coalesce(e.nid_engine, -1) = party AND c.time + clock_tolerance() >= e.time
    WHERE e.time >= before_time - authorisation_window()
), possessed AS (
    SELECT c.record, marker FROM (SELECT *, unnest(day_numbers(before_time, time)) AS day FROM markers_passed_in_sh) AS c
    JOIN (
        SELECT *, unnest(day_numbers(start_time - clock_tolerance(), end_time + clock_tolerance())) AS day
        FROM area_extents WHERE kind = 'possession'
    ) USING (day)
    WHERE start_time <= time + clock_tolerance() AND end_time >= before_time - clock_tolerance()
    GROUP BY c.record, marker HAVING bool_or(_touches(before_spots, stretches)) AND bool_or(_touches(spots, stretches))
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, c.nid_engine AS subject, c.time AS start_time,
       concat(c.marker, '/', epoch_us(recorded_time)) AS identity,
       coalesce(reason, CASE WHEN NOT EXISTS (FROM signaller_events WHERE event = 'crossover_permitted')
                             THEN 'the signaller log never records a permission to cross a system border' END) AS reason,
       format('Unit {} {} system border {} in SH at {}, with neither possessions on both sides nor a permission to '
              || 'cross logged in the {} before.', c.nid_engine, if(doubt IS NULL, 'crossed', 'seems to have crossed'),
              c.marker, moment(c.time), duration(authorisation_window_s())) || concat(' ' || doubt) AS summary,
       [cite(before_record, 'Last record before the border'), cite(record, 'First record past it'),
        cite(nullif(sure_record, record), 'Past it beyond all doubt')] AS evidence
FROM markers_passed_in_sh AS c ANTI JOIN permitted USING (record, marker) ANTI JOIN possessed USING (record, marker)
WHERE kind = 'system_border' AND NOT is_unprotected
