/*
title: SH selected or left on the move
severity: medium
basis: rule
clauses:
  eug: [3.1.1.1, 3.1.2.1, 3.1.3.1, 3.2.1.1]
needs: [recorder]
reason: >-
  Entering SH drops the supervision of a movement authority, and leaving it hands a moving unit to stand by. The driver
  may do either only at a stand, and the on-board unit should allow nothing else.
finds: >-
  The driver selects SH or its end at a speed above speed_tolerance_kmh. Or, with no such selection in the
  authority_window_s before, the unit changes to SH other than on a mode profile or after a trip, or from SH to SB or
  NL, between two records that are both above that speed and too close for a stop and a start at 2.5 m/s². A change
  that SH04 finds is left to it.
not_assessed: >-
  A selection has no speed. Or the recorder shows no selection, and the change lies in a gap, has no speed, has room
  for a stop between its records, or may have come from a mode profile that the logs lack.
false_positives:
  - Wheel slip makes a standing unit record a speed.
  - The export repeats the last periodic speed on the rows of events.
*/
WITH changes AS (
    SELECT c.*, s.speed_kmh AS selected_kmh, (c.time <= s.time + authority_window()) IS TRUE AS is_selected,
           least(c.speed_kmh, previous_speed_kmh) <= speed_tolerance_kmh() AS has_stand,
           is_seen AND c.speed_kmh + previous_speed_kmh > 9 * seconds_between(previous_time, c.time) AS cannot_stop
    FROM _sh_changes AS c
    ASOF LEFT JOIN _sh_selections AS s ON s.nid_engine = c.nid_engine AND s.change = c.change AND c.time >= s.time
    WHERE CASE c.change WHEN 'exit' THEN mode IN ('SB', 'NL')
        ELSE authority <> 'mode_profile' AND previous_mode <> 'TR' AND NOT (authority = 'none' AND level IN ('2', '3')) END
)
SELECT 'breach' AS verdict, nid_engine AS subject, area, time AS start_time, epoch_us(recorded_time) AS identity,
       speed_kmh AS observed, 0 AS "limit",
       CASE WHEN cannot_stop IS NOT TRUE THEN 'the records do not show whether the unit stood when its mode changed'
            WHEN NOT (is_selected OR change = 'exit' OR authority = 'message_28' OR coalesce(level, '1') IN ('0', 'NTC'))
                THEN 'the change to SH may have come from a mode profile that the logs lack' END AS reason,
       format('Unit {} changed from {} to {} at {}, {}, while moving at {} km/h.', nid_engine, previous_mode, mode,
              moment(time), where_is(place), figure(speed_kmh)) AS summary,
       [cite(previous_record, 'Moving just before the change'), cite(record, 'Moving in the new mode')] AS evidence
FROM changes
WHERE if(is_selected, selected_kmh <= speed_tolerance_kmh() AND cannot_stop AND NOT has_stand,
         (has_stand AND is_seen) IS NOT TRUE)
UNION ALL BY NAME
SELECT 'breach' AS verdict, nid_engine AS subject, r.area, s.time AS start_time, epoch_us(s.recorded_time) AS identity,
       s.speed_kmh AS observed, 0 AS "limit", if(s.speed_kmh IS NULL, 'the selection has no speed', NULL) AS reason,
       format('The driver of unit {} selected {} at {}, while moving at {} km/h.', nid_engine,
              if(change = 'entry', 'SH', 'the end of SH'), moment(s.time), figure(s.speed_kmh)) AS summary,
       [cite(record, 'Selected on the move')] AS evidence
FROM _sh_selections AS s LEFT JOIN sh_records AS r USING (record, nid_engine)
WHERE (s.speed_kmh > speed_tolerance_kmh()) IS NOT FALSE
