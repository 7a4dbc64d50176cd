/*
title: Level changed during SH
severity: low
basis: rule
clauses:
  eug: [4.5.10.2, 5.5.10.1]
needs: [recorder]
reason: >-
  An on-board unit in SH must keep its level until it leaves SH. The trackside is designed on that footing, and the level
  decides whether a stop aspect for shunting trips the unit.
finds: >-
  An SH record whose level differs from that of the last one before it that has a level, with no gap or other mode in
  between. The fault is the on-board unit's, not the driver's.
not_assessed: >-
  SH records with no level, and time in SH that no recorder shows.
false_positives:
  - The export has only periodic records, and the unit left SH and came back between two of them.
*/
WITH mixed AS (
    SELECT spell_id FROM sh_records WHERE mode = 'SH' AND log = 'recorder' GROUP BY spell_id HAVING min(level) <> max(level)
), compared AS (
    SELECT *, lag(level) OVER in_order AS old_level, lag(record) OVER in_order AS old_record
    FROM sh_records SEMI JOIN mixed USING (spell_id) WHERE level IS NOT NULL
    WINDOW in_order AS (PARTITION BY spell_id ORDER BY seq)
)
SELECT 'breach' AS verdict, nid_engine AS subject, area, time AS start_time, epoch_us(recorded_time) AS identity,
       format('Unit {} changed from level {} to level {} at {}, {}, without leaving SH.', nid_engine, old_level, level,
              moment(time), where_is(place)) AS summary,
       [cite(old_record, 'Last record in the old level'), cite(record, 'First record in the new level')] AS evidence
FROM compared WHERE level <> old_level
UNION ALL BY NAME
SELECT nid_engine AS subject, min(time) AS start_time, max(time) AS end_time, 'the records have no level' AS reason
FROM sh_records WHERE mode = 'SH' AND level IS NULL GROUP BY nid_engine, period_id
UNION ALL BY NAME
FROM unseen_shunting
