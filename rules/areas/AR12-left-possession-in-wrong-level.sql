/*
title: Left a possession in a transition area in a level other than 2
severity: high
basis: rule
clauses:
  orf: [3887]
since: {orf: "2022-07-04 00:00"}
needs: [recorder, signaller, tracks, balises, system_borders]
reason: >-
  A change of level is put off while a unit is in SH. One that drives off in the old level runs over level 2 track with
  no ETCS supervision.
finds: >-
  A unit goes out of a possession that touches a system_border marker, and its first
  record outside is not in level 2. Left out: a move into another possession, onto track to which levels.csv gives the
  unit's level, and a move in SH that is SH01's or AR11's. It is possible if levels.csv does not give level 2 for that
  place, or the odometry leaves the exit in doubt.
not_assessed: >-
  The record has no level, the unit left in a gap in its records, or the possession may have ended on a day that the
  log lacks.
false_positives:
  - The possession was longer than the log or the network says.
*/
WITH possessions AS (
    SELECT stretches, start_time, end_time,
           unnest(day_numbers(start_time - clock_tolerance(), end_time + clock_tolerance())) AS day
    FROM area_extents WHERE kind = 'possession'
), leaving AS MATERIALIZED (
    FROM area_crossings
    WHERE kind = 'possession' AND way = 'out' AND level IS DISTINCT FROM '2' AND NOT is_unprotected
), exits AS (
    SELECT c.*, coalesce(doubt, CASE WHEN _within(spots, level_2) IS NOT TRUE
               THEN 'The network does not give that track as level 2; levels.csv would settle it.' END) AS open_question
    FROM leaving AS c,
         (SELECT list({track: track, from_m: from_m, to_m: to_m}) AS level_2 FROM levels WHERE level = '2')
    WHERE record NOT IN (SELECT record FROM markers_passed_in_sh WHERE kind = 'system_border')
      AND NOT EXISTS (
          FROM levels AS l WHERE l.level = c.level AND _touches(spots, [{track: track, from_m: from_m, to_m: to_m}])
      )
      AND NOT EXISTS (
          FROM possessions
          WHERE day = day_number(time) AND _touches(spots, stretches)
            AND time BETWEEN start_time - clock_tolerance() AND end_time + clock_tolerance()
      )
)
SELECT if(open_question IS NULL, 'breach', 'possible') AS verdict, area AS subject, area, time AS start_time,
       concat(nid_engine, '/', epoch_us(recorded_time)) AS identity,
       coalesce(reason, CASE WHEN level IS NULL THEN 'the record has no level' END) AS reason,
       format('Unit {} left possession {}, which lies at a system border, in level {} and mode {} at {}, {}.', nid_engine,
              area, level, mode, moment(time), where_is(place)) || concat(' ' || open_question) AS summary,
       [cite(area_record, 'The possession is established'), cite(before_record, 'Last record inside'),
        cite(record, 'First record outside')] AS evidence
FROM exits
