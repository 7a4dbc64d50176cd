/*
title: Moved while isolated without authority
severity: critical
basis: rule
clauses:
  orf: [OR.DEF.306, OR.DEF.307]
needs: [timeline, instructions]
reason: >-
  Nothing on an isolated train stops it at a marker. Its way is protected only if a signaller or a shunter has seen to
  it.
finds: >-
  Records in mode IS with a speed above zero, outside every area in force, while the unit has no Operational
  Instruction and no permission to shunt. One finding covers a spell in IS up to the next instruction. It is possible
  when the unit may have been in an area, or when its last instruction lapsed with no end logged.
not_assessed: >-
  Movement in an area, since a shunter's word is not logged; a time that the signaller log does not cover; records with
  no speed; and a gap in the recorder that begins in IS.
  A unit whose clock is in doubt is listed too, and its findings are possible.
false_positives:
  - The instruction was given and not logged.
  - The unit was hauled by another, or ran outside level 2 territory.
*/
WITH moving AS (
    SELECT r.*, i.record AS instruction_record, i.end_record,
           CASE WHEN area IS NOT NULL THEN 'the unit moved in an area, where a shunter''s authority is not logged'
                WHEN NOT covers('signaller', time - instruction_window(), time)
                    THEN 'no signaller log covers the time' END AS reason,
           CASE WHEN NOT i.is_ended THEN 'No end of its last instruction is logged; the form would settle it.'
                WHEN may_be_in_area THEN 'It may have been in a shunting area; the shunter''s account would settle it.'
                ELSE clock_doubt(r.nid_engine, time) END AS doubt
    FROM _followed AS r LEFT JOIN instructions AS i USING (instruction_id)
    ANTI JOIN permissions_in_force AS p ON p.nid_engine = r.nid_engine
        AND time BETWEEN p.start_time - clock_tolerance() AND p.end_time + clock_tolerance()
    WHERE mode = 'IS' AND r.speed_kmh > 0 AND NOT is_instructed
), movements AS (
    SELECT reason, first(moving ORDER BY seq) AS opening, last(moving ORDER BY seq) AS closing,
           first(moving ORDER BY doubt IS NOT NULL, seq) AS surest
    FROM moving GROUP BY spell_id, instruction_id, reason
)
SELECT if(surest.doubt IS NULL, 'breach', 'possible') AS verdict, reason, opening.nid_engine AS subject,
       opening.time AS start_time, closing.time AS end_time, epoch_us(opening.recorded_time) AS identity,
       format('Unit {} moved with its onboard isolated from {}, {}, with no Operational Instruction in force.',
              opening.nid_engine, moment(opening.time), where_is(opening.place)) || concat(' ' || surest.doubt) AS summary,
       [cite(opening.instruction_record, 'Its last instruction'), cite(opening.end_record, 'That instruction ends'),
        cite(opening.record, 'First record moving'), cite(closing.record, 'Last record moving')] AS evidence
FROM movements
UNION ALL BY NAME
FROM _unseen_isolation
UNION ALL BY NAME
FROM _unsteady_instructions
