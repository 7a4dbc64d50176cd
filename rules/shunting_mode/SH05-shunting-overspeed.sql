/*
title: Too fast in SH
severity: medium
basis: rule
clauses:
  eug: [1.1.1.10, 4.2.2.1, 4.2.3.2, 4.2.3.3]
  orf: [3568]
needs: [timeline]
reason: >-
  A shunting driver must be able to stop short of what they see. ETCS brakes only well above its own ceiling, and does
  not know the operating rule's limit.
finds: >-
  A run of SH records faster than the limit plus speed_tolerance_kmh. The ETCS ceiling is the mode profile's speed,
  else the last V_NVSHUNT received, else v_nvshunt_kmh; the limit is the lower of that and shunting_speed_kmh.
  Observed is the peak, and limit the limit at the peak. It is possible when only a ceiling is exceeded that the unit
  may not have held: v_nvshunt_kmh where the network does not state it, or a mode profile's speed after a gap. It
  is also possible within one step of a recorder that gives speeds in steps of 5 km/h.
not_assessed: >-
  SH records with no speed, and time in SH that no recorder shows.
false_positives:
  - Wheel slip makes the recorded speed read high.
  - A speed known only from a position report is in steps of 5 km/h, and may be rounded up.
  - National values count from their receipt, though the trackside may have announced them for further on.
*/
WITH limited AS (
    SELECT *, shunting_speed_in(area) AS rule_kmh, least(ceiling_kmh, rule_kmh) AS limit_kmh
    FROM sh_records WHERE mode = 'SH'
), fast AS (
    SELECT *, seq - row_number() OVER (ORDER BY seq) AS run
    FROM limited WHERE round(speed_kmh - limit_kmh, 6) > speed_tolerance_kmh()
), runs AS (
    SELECT first(fast ORDER BY seq) AS opening, last(fast ORDER BY seq) AS closing,
           first(fast ORDER BY speed_kmh DESC, seq) AS peak,
           bool_or(round(least_speed_kmh - if(ceiling_is_sure, limit_kmh, rule_kmh), 6) > speed_tolerance_kmh()) IS TRUE
               AS is_sure
    FROM fast GROUP BY spell_id, run
)
SELECT if(is_sure, 'breach', 'possible') AS verdict, peak.nid_engine AS subject, peak.area,
       opening.time AS start_time, closing.time AS end_time, epoch_us(opening.recorded_time) AS identity,
       peak.speed_kmh AS observed, peak.limit_kmh AS "limit",
       format('Unit {} reached {} km/h in SH at {}, {}, where the limit is {} km/h ({}).', peak.nid_engine,
              figure(peak.speed_kmh), moment(peak.time), where_is(peak.place), figure(peak.limit_kmh),
              CASE WHEN peak.limit_kmh = peak.rule_kmh THEN 'the operating rule'
                   WHEN peak.ceiling_from = 'mode_profile' THEN 'its mode profile' ELSE 'the national value' END)
       || CASE WHEN is_sure THEN '' WHEN peak.least_speed_kmh < peak.speed_kmh
               THEN ' Its recorder gives speeds in steps of 5 km/h; a finer record would settle it.'
               WHEN peak.ceiling_from = 'parameter'
               THEN ' The logs never show which national value it held; stating v_nvshunt_kmh in network.yaml would settle it.'
               ELSE ' The logs do not prove that it held that limit; a fuller download would settle it.' END AS summary,
       [cite(if(peak.limit_kmh = peak.ceiling_kmh, peak.ceiling_record, NULL), 'Sets the limit'),
        cite(opening.record, 'First record too fast'), cite(peak.record, 'Peak speed'),
        cite(closing.record, 'Last record too fast')] AS evidence
FROM runs
UNION ALL BY NAME
SELECT nid_engine AS subject, min(time) AS start_time, max(time) AS end_time, 'the records have no speed' AS reason
FROM limited WHERE speed_kmh IS NULL GROUP BY nid_engine, period_id
UNION ALL BY NAME
FROM unseen_shunting
