/*
title: Too fast on an instruction, or over an unprotected level crossing
severity: high
basis: rule
clauses:
  orf: [2740, 2745, 3095]
needs: [timeline, instructions_or_crossings]
rests_on_absence: true
reason: >-
  ETCS does not know the speed on a written instruction, and road users at an unprotected crossing get no warning of
  the train. Both rest on the driver alone.
finds: >-
  A run of SR or IS records, under an instruction, faster than the lower of its speed and unsupervised_speed_kmh, plus
  speed_tolerance_kmh; a run that OP01 finds is left to it. Also the passing of a level crossing named in an
  instruction or in crossing_authorised, at more than crossing_speed_kmh plus the tolerance or, from
  crossing_stop_from, with no stop in the crossing_approach_m before it. A passing is possible when the odometry or the
  track is in doubt, or records lie more than shortest_stop_s apart. So is a speed within one step of a log that
  gives speeds in steps of 5 km/h.
not_assessed: >-
  Records with no speed, an instruction during which no log shows the unit, a crossing that markers.csv lacks, and
  unknown positions where no passing is seen.
  A unit whose clock is in doubt is listed too, and its findings are possible.
false_positives:
  - The instruction's speed held for only a part of the way.
  - The crossing was protected after all before the train reached it.
*/
WITH fast AS (
    SELECT r.*, i.instruction, i.record AS instruction_record, least(i.speed_kmh, unsupervised_speed_kmh()) AS limit_kmh,
           seq - row_number() OVER (ORDER BY seq) AS run
    FROM _followed AS r JOIN instructions AS i USING (instruction_id)
    WHERE mode IN ('SR', 'IS') AND is_instructed AND round(r.speed_kmh - limit_kmh, 6) > speed_tolerance_kmh()
), runs AS (
    SELECT first(fast ORDER BY seq) AS opening, max(time) AS end_time, first(fast ORDER BY speed_kmh DESC, seq) AS peak,
           if(round(max(least_speed_kmh - limit_kmh), 6) > speed_tolerance_kmh(), min(clock_doubt(nid_engine, time)),
              'Its log gives speeds in steps of 5 km/h; a finer record would settle it.') AS doubt
    FROM fast GROUP BY spell_id, instruction_id, run
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, peak.nid_engine AS subject, opening.time AS start_time, end_time,
       epoch_us(opening.recorded_time)::VARCHAR AS identity, peak.speed_kmh AS observed, peak.limit_kmh AS "limit",
       format('Unit {} reached {} km/h at {}, {}, on {} that allows {} km/h.', peak.nid_engine, figure(peak.speed_kmh),
              moment(peak.time), where_is(peak.place), _instruction_title(peak.instruction), figure(peak.limit_kmh))
       || concat(' ' || doubt) AS summary,
       [cite(peak.instruction_record, 'The instruction'), cite(opening.record, 'First record too fast'),
        cite(peak.record, 'Peak speed')] AS evidence
FROM runs WHERE peak.mode = 'SR' OR round(peak.speed_kmh - unsupervised_speed_kmh(), 6) <= speed_tolerance_kmh()
UNION ALL BY NAME
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, reason, nid_engine AS subject, time AS start_time,
       concat(marker, '/', epoch_us(recorded_time)) AS identity, speed_kmh AS observed, crossing_speed_kmh() AS "limit",
       format('Unit {} passed unprotected level crossing {} at {} {}.', nid_engine, marker, moment(time), concat_ws(' and ',
              if(is_fast, format('at {} km/h (the limit is {})', figure(speed_kmh), figure(crossing_speed_kmh())), NULL),
              if(lacks_stop, 'without stopping in front of it', NULL))) || concat(' ' || doubt) AS summary,
       [cite(word_record, 'The crossing is unprotected'), cite(before_record, 'Last record before it'),
        cite(record, 'First record past it')] AS evidence
FROM _unprotected_passings WHERE is_fast OR lacks_stop OR reason IS NOT NULL
UNION ALL BY NAME
SELECT nid_engine AS subject, min(time) AS start_time, max(time) AS end_time, 'the records have no speed' AS reason
FROM _followed WHERE mode IN ('SR', 'IS') AND is_instructed AND speed_kmh IS NULL GROUP BY nid_engine, instruction_id
UNION ALL BY NAME
FROM _unseen_instructions
