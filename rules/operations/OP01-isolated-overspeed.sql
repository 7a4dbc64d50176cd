/*
title: Too fast with the onboard isolated
severity: high
basis: rule
clauses:
  orf: [OR.DEF.306]
needs: [timeline]
reason: >-
  An isolated onboard cannot brake the train and shows the driver nothing. The low speed is all the protection left.
finds: >-
  A run of records in mode IS faster than unsupervised_speed_kmh plus speed_tolerance_kmh. Observed is the peak.
  It is possible within one step of a log that gives speeds in steps of 5 km/h.
not_assessed: >-
  Records in IS with no speed, and a gap in the recorder that begins in IS.
false_positives:
  - The unit was hauled by another, whose onboard supervised the train.
  - The unit ran outside level 2 territory, under other rules.
  - The fault that led to the isolation also spoils the recorded speed.
*/
WITH fast AS (
    SELECT *, seq - row_number() OVER (ORDER BY seq) AS run
    FROM _followed WHERE mode = 'IS' AND round(speed_kmh - unsupervised_speed_kmh(), 6) > speed_tolerance_kmh()
), runs AS (
    SELECT first(fast ORDER BY seq) AS opening, last(fast ORDER BY seq) AS closing,
           first(fast ORDER BY speed_kmh DESC, seq) AS peak,
           if(round(max(least_speed_kmh) - unsupervised_speed_kmh(), 6) > speed_tolerance_kmh(), NULL,
              'Its log gives speeds in steps of 5 km/h; a finer record would settle it.') AS doubt
    FROM fast GROUP BY spell_id, run
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, peak.nid_engine AS subject, opening.time AS start_time,
       closing.time AS end_time, epoch_us(opening.recorded_time) AS identity,
       peak.speed_kmh AS observed, unsupervised_speed_kmh() AS "limit",
       format('Unit {} reached {} km/h with its onboard isolated at {}, {}, where the limit is {} km/h.', peak.nid_engine,
              figure(peak.speed_kmh), moment(peak.time), where_is(peak.place), figure(unsupervised_speed_kmh()))
       || concat(' ' || doubt) AS summary,
       [cite(opening.record, 'First record too fast'), cite(peak.record, 'Peak speed'),
        cite(closing.record, 'Last record too fast')] AS evidence
FROM runs
UNION ALL BY NAME
FROM _unseen_isolation
