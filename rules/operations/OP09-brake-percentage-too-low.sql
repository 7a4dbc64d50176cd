/*
title: Mission with too low a brake percentage
severity: high
basis: rule
clauses:
  orf: [OR.DEF.113]
needs: [brake_percentages]
rests_on_absence: true
reason: >-
  A train with so little braking is not safe for supervised running, whatever speed it keeps.
finds: >-
  A unit's first record moving in FS, OS or LS after train data with a brake percentage under least_brake_percentage,
  within a day and before its next train data. Units listed in snow_ploughs are left out. It is possible when the recorder has a gap
  between the two, in which other data may have been entered.
not_assessed: >-
  Supervised running whose last train data is not in the logs or has no brake percentage, as with trains of fixed
  formation; and records with no speed.
false_positives:
  - The unit is a snow plough that snow_ploughs does not list.
  - The driver keyed in a lower figure than the train had.
*/
WITH missions AS (
    SELECT d.record AS data_record, d.recorded_time AS data_time, brake_percentage,
           first(r ORDER BY speed_kmh IS NULL, seq) AS moved,
           if(min(r.time) FILTER (speed_kmh > 0) <= min(seen_until), NULL,
              'The recorder has a gap since that was entered; a fuller download would settle it.') AS doubt
    FROM _weak_trains AS d
    JOIN _followed AS r ON r.spell_id = d.spell_id AND r.time >= d.time AND (r.time >= next_time) IS NOT TRUE
    WHERE (speed_kmh > 0) IS NOT FALSE
    GROUP BY d.record, d.recorded_time, brake_percentage
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, moved.nid_engine AS subject,
       moved.time AS start_time, epoch_us(data_time) AS identity, brake_percentage AS observed,
       least_brake_percentage() AS "limit", if(moved.speed_kmh IS NULL, 'the records have no speed', NULL) AS reason,
       format('Unit {} ran in {} at {}, {}, with a brake percentage of {}, where the least allowed is {}.',
              moved.nid_engine, moved.mode, moment(moved.time), where_is(moved.place), figure(brake_percentage),
              figure(least_brake_percentage()))
       || concat(' ' || doubt) AS summary,
       [cite(data_record, 'The train data'), cite(moved.record, 'First record moving under supervision')] AS evidence
FROM missions
UNION ALL BY NAME
SELECT s.nid_engine AS subject, min(start_time) AS start_time, max(end_time) AS end_time,
       'no log has the brake percentage with which the unit ran' AS reason
FROM (FROM mode_spells WHERE mode IN ('FS', 'OS', 'LS') AND NOT _is_snow_plough(nid_engine)) AS s
ASOF LEFT JOIN _brake_data AS d ON d.nid_engine = s.nid_engine AND s.start_time >= d.time
WHERE brake_percentage IS NULL
GROUP BY s.nid_engine, day_number(start_time)
