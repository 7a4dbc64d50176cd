/*
title: New national values put the ceiling below the unit's speed
severity: low
basis: advice
clauses:
  eug: [4.5.12.1, 5.5.12.1]
needs: [recorder, payloads]
reason: >-
  In SH there is no braking curve to a lower ceiling. A driver who was within the old one is over the new one at once,
  and may be braked without warning.
finds: >-
  An SH record at which national values lower the ETCS ceiling, with a speed over the new ceiling but not the old, each
  with speed_tolerance_kmh added. It is possible if the unit may not have held the old ceiling, the new values may not
  have applied yet, or the recorder's speeds are too coarse; else a breach. The fault is the trackside's; SH05 reports
  the speed itself.
not_assessed: >-
  That record has no speed, or a telegram read in SH is missing or cannot be decoded.
false_positives:
  - Signs tell the driver to slow down before that balise group.
*/
WITH lowered AS (
    SELECT r.*, earlier.ceiling_kmh AS old_kmh, earlier.ceiling_record AS old_record, CASE
        WHEN NOT earlier.ceiling_is_sure
            THEN 'The logs do not prove which ceiling it held before; its earlier records would settle it.'
        WHEN NOT r.ceiling_is_sure
            THEN 'The values are for one direction, and the logs do not show which way it went; track circuits would settle it.'
        WHEN round(r.least_speed_kmh - r.ceiling_kmh, 6) <= speed_tolerance_kmh()
            THEN 'Its recorder gives speeds in steps of 5 km/h; a finer record would settle it.'
        WHEN is_announced THEN 'The values were announced for further on; its speed there would settle it.'
    END AS why_unsure
    FROM sh_records AS r
    JOIN sh_records AS earlier ON earlier.seq = r.seq - 1 AND earlier.spell_id = r.spell_id
    JOIN national_values AS n ON n.record = r.ceiling_record
    WHERE r.mode = 'SH' AND r.ceiling_kmh < earlier.ceiling_kmh
      AND (round(r.speed_kmh - r.ceiling_kmh, 6) > speed_tolerance_kmh()
           AND round(r.speed_kmh - earlier.ceiling_kmh, 6) <= speed_tolerance_kmh()) IS NOT FALSE
)
SELECT if(why_unsure IS NULL, 'breach', 'possible') AS verdict, if(speed_kmh IS NULL, 'the record has no speed', NULL) AS reason,
       nid_engine AS subject, area, time AS start_time, epoch_us(recorded_time) AS identity, speed_kmh AS observed,
       ceiling_kmh AS "limit",
       format('New national values lowered the ceiling of unit {} from {} to {} km/h at {}, {}, while it was shunting at {} km/h.',
              nid_engine, figure(old_kmh), figure(ceiling_kmh), moment(time), where_is(place), figure(speed_kmh))
       || concat(' ' || why_unsure) AS summary,
       [cite(old_record, 'Sets the old ceiling'), cite(ceiling_record, 'Sets the new ceiling'),
        cite(record, 'Too fast for it')] AS evidence
FROM lowered
UNION ALL BY NAME
SELECT nid_engine AS subject, time AS start_time, 'a telegram read in SH is missing or cannot be decoded' AS reason
FROM sh_passings WHERE has_unread
UNION ALL BY NAME
FROM unseen_telegrams
