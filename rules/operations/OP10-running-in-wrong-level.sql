/*
title: Running on in a level that is not the track's
severity: high
basis: rule
clauses:
  orf: [OR.DEF.216, OR.DEF.212]
needs: [timeline, tracks, balises, track_levels]
reason: >-
  In the wrong level the train is not supervised by the system that protects the track, and the driver follows the
  wrong rules.
finds: >-
  A run of moving records, longer than wrong_level_grace_s, whose candidates all lie on track that levels.csv gives
  only other levels. It is possible when a confidence interval reaches track of the unit's level. Left out are units
  under an instruction, isolated or not leading; SH in a possession, in or on level NTC (SH14), or in a period that
  began on track of its level (AR11); and a run that is ever in a possession at a system border (AR09, AR12). A unit is
  seen in the wrong level only once its LRBG is on a track that has another level.
not_assessed: >-
  A unit's day on which moving records with no level, or with an LRBG for which levels.csv gives none, span more than
  wrong_level_grace_s.
false_positives:
  - levels.csv is out of date, or gives a yard another level than the one in which units shunt there.
  - The signaller told the driver to go on, and did not log an instruction.
*/
WITH wrong AS (
    SELECT *, seq - row_number() OVER (ORDER BY seq) AS run FROM _wrong_levels WHERE NOT is_instructed
), runs AS (
    SELECT first(wrong ORDER BY seq) AS opening, last(wrong ORDER BY seq) AS closing,
           seconds_between(min(time), max(time)) AS seconds,
           if(seconds_between(min(time) FILTER (is_sure), max(time) FILTER (is_sure)) > wrong_level_grace_s(), NULL,
              'Its odometry is not exact enough to be sure; track circuits would settle it.') AS doubt
    FROM wrong GROUP BY unbroken_id, level, run HAVING NOT bool_or(at_border)
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, opening.nid_engine AS subject, opening.time AS start_time,
       closing.time AS end_time, epoch_us(opening.recorded_time) AS identity, seconds AS observed,
       wrong_level_grace_s() AS "limit",
       format('Unit {} ran on for {} in level {} from {}, {}, on track of level {}.', opening.nid_engine,
              duration(seconds), opening.level, moment(opening.time), where_is(opening.place), opening.track_level)
       || concat(' ' || doubt) AS summary,
       [cite(opening.record, 'First record in the wrong level'), cite(closing.record, 'Still moving')] AS evidence
FROM runs WHERE seconds > wrong_level_grace_s()
UNION ALL BY NAME
SELECT nid_engine AS subject, min(first_time) AS start_time, max(last_time) AS end_time,
       'the records have no level, or the level of the track is not known' AS reason
FROM _level_doubts WHERE is_unknown
GROUP BY nid_engine, day_number(first_time) HAVING seconds_between(start_time, end_time) > wrong_level_grace_s()
