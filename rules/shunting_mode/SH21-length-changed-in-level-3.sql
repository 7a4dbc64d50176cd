/*
title: Train's length changed across SH in level 3
severity: medium
basis: advice
clauses:
  eug: [4.5.13.2, 4.5.13.3]
needs: [timeline, train_data]
reason: >-
  Level 3 knows where vehicles are only from what trains report, and a unit in SH reports nothing. If it comes back
  shorter, vehicles may stand where the RBC sees clear track.
finds: >-
  The first train length after an SH period in level 3 differs from the last before it. Observed is the new length and
  limit the old. It is possible if the timeline has a gap between the two, or the unit also shunted in another level
  between them; else a breach.
not_assessed: >-
  The logs give no length before the period, or none after it; or the length changed and the period has no level.
false_positives:
  - The track has train detection, or the signaller was told what was left where.
  - The driver corrected a length that had been entered wrongly.
*/
WITH lengths AS (
    FROM _train_data WHERE length_m IS NOT NULL
    QUALIFY row_number() OVER (PARTITION BY nid_engine, time ORDER BY is_radio, record DESC) = 1
), spanned AS (
    SELECT p.*, entered_time, earlier, later, spell.seen_until >= later.time AS is_seen,
           bool_and(p.level IS NOT DISTINCT FROM '3') OVER (PARTITION BY p.nid_engine, later.time) AS is_all_level_3
    FROM sh_periods AS p
    JOIN (SELECT seq AS period_id, recorded_time AS entered_time FROM sh_records) USING (period_id)
    ASOF LEFT JOIN lengths AS earlier ON p.nid_engine = earlier.nid_engine AND p.start_time >= earlier.time
    ASOF LEFT JOIN lengths AS later ON p.nid_engine = later.nid_engine AND p.end_time <= later.time
    ASOF LEFT JOIN mode_spells AS spell ON p.nid_engine = spell.nid_engine AND earlier.time >= spell.start_time
)
SELECT if(is_seen AND is_all_level_3, 'breach', 'possible') AS verdict, nid_engine AS subject, area,
       coalesce(later.time, end_time) AS start_time, epoch_us(entered_time) AS identity,
       later.length_m AS observed, earlier.length_m AS "limit",
       CASE WHEN level IS NULL THEN 'the records have no level'
            WHEN observed + "limit" IS NULL THEN 'the logs do not give the train''s length both before and after SH' END AS reason,
       format('Unit {} was {} m long before it shunted in level 3 from {}, and {} m long at {}.', nid_engine, figure("limit"),
              clock(spanned.start_time), figure(observed), moment(later.time))
       || if(verdict = 'breach', '', ' The length may have changed at another time in between; the driver can say when.') AS summary,
       [cite(earlier.record, 'The length before'), cite(first_record, 'In SH from here'),
        cite(later.record, 'The length after')] AS evidence
FROM spanned
WHERE coalesce(level, '3') = '3' AND (earlier.length_m <> later.length_m) IS NOT FALSE
QUALIFY row_number() OVER (PARTITION BY nid_engine, later.time ORDER BY level IS NULL, period_id) = 1
