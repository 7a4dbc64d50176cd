/*
title: Supervised run after SH without fresh train data
severity: high
basis: rule
clauses:
  eug: [3.4.1.2, 4.5.9.1]
needs: [timeline, train_data]
rests_on_absence: true
reason: >-
  Shunting changes what a train is made of. Its braking curves rest on its train data, so the driver must enter or
  revalidate them before the next movement authority.
finds: >-
  The first record in FS, OS or LS after an SH period, with no train data record, validation by the driver or message
  129 since the period's last record. It is possible where only the RBC's log shows the lack and the recorder's clock
  is in doubt; else a breach.
not_assessed: >-
  No log that records the unit's train data covers the time in between. Message 129 alone can tell only in level 2 or 3.
false_positives:
  - The export leaves out some records of train data.
  - The message 129 went to an RBC whose log is not among those audited.
*/
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, nid_engine AS subject, area, time AS start_time,
       epoch_us(recorded_time) AS identity,
       if(witness IS NULL, 'no log that records the unit''s train data covers the time since SH', NULL) AS reason,
       format('Unit {} began a run in {} at {}, {} after shunting, with train data neither entered nor revalidated.',
              nid_engine, mode, moment(time), duration(seconds_between(shunted_until, time)))
       || concat(' ' || doubt) AS summary,
       [cite(last_sh_record, 'Last record of shunting'), cite(record, 'First record of the run')] AS evidence
FROM (SELECT *, if(witness = 'rbc', clock_doubt(nid_engine, time), NULL) AS doubt FROM _runs_after_sh)
WHERE data_record IS NULL
