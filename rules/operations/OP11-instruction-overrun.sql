/*
title: Ran past the end of an Operational Instruction 1
severity: critical
basis: rule
clauses:
  orf: [2744]
needs: [timeline, instructions, tracks, balises]
reason: >-
  The signaller has protected the track only as far as the instruction goes, and ETCS may not stop a train in SR there.
finds: >-
  A unit that has been in its instruction's extent has no candidate in it, in the same spell in SR, or in IS while the
  instruction is in force, and has no later instruction. There is one finding for an instruction. It is a breach when a
  confidence interval lies clear of the extent; else possible. Records in an area in force are left to AR09.
not_assessed: >-
  An instruction with no number or extent, or during which no log shows the unit; a unit that moved and was never seen
  in the extent; and unknown positions.
  A unit whose clock is in doubt is listed too, and its findings are possible.
false_positives:
  - A further instruction was given and not logged.
  - The extent in the log stops short of the place that the driver was given.
*/
WITH followed AS (
    SELECT r.*, i.stretches, i.record AS instruction_record, _touches(spots, i.stretches) AS is_inside,
           bool_or(is_inside) OVER so_far AS was_inside,
           bool_or(is_instructed) OVER (PARTITION BY instruction_id, spell_id) AS is_on_instruction
    FROM _followed AS r JOIN instructions AS i USING (instruction_id)
    WHERE instruction = 1 AND i.stretches IS NOT NULL AND (mode = 'SR' OR (mode = 'IS' AND is_instructed))
    WINDOW so_far AS (PARTITION BY instruction_id ORDER BY seq)
), beyond AS (
    SELECT *, CASE WHEN _touches(reach, stretches) IS NOT FALSE
                       THEN 'Its odometry is not exact enough to be sure; track circuits would settle it.'
                   WHEN NOT covers('signaller', time, time) THEN 'That day''s signaller log would settle it.'
                   ELSE clock_doubt(nid_engine, time) END AS doubt
    FROM followed WHERE is_on_instruction AND was_inside AND NOT is_inside AND area IS NULL
), overruns AS (
    SELECT first(beyond ORDER BY seq) AS opening, last(beyond ORDER BY seq) AS closing, bool_or(doubt IS NULL) AS is_sure
    FROM beyond GROUP BY instruction_id
)
SELECT if(is_sure, 'breach', 'possible') AS verdict, opening.nid_engine AS subject, opening.time AS start_time,
       closing.time AS end_time, epoch_us(opening.recorded_time) AS identity,
       format('Unit {} left the track of its Operational Instruction 1 ({}) at {}, and went on in {} until it was {}.',
              opening.nid_engine, _extent_in_words(opening.stretches), moment(opening.time), opening.mode,
              where_is(closing.place)) || if(is_sure, '', ' ' || closing.doubt) AS summary,
       [cite(opening.instruction_record, 'The instruction'), cite(opening.record, 'First record beyond its end'),
        cite(closing.record, 'Last record beyond it')] AS evidence
FROM overruns
UNION ALL BY NAME
SELECT nid_engine AS subject, min(time) AS start_time, max(time) AS end_time,
       if(bool_or(spots IS NULL), 'the position is unknown', 'the unit was never seen in the instruction''s extent') AS reason
FROM followed WHERE is_on_instruction GROUP BY nid_engine, instruction_id
HAVING bool_or(spots IS NULL) OR (NOT bool_or(was_inside) AND bool_or(speed_kmh > 0))
UNION ALL BY NAME
SELECT nid_engine AS subject, start_time, 'the instruction has no number or no extent' AS reason
FROM instructions WHERE instruction IS NULL OR (instruction = 1 AND stretches IS NULL)
UNION ALL BY NAME
FROM _unseen_instructions
