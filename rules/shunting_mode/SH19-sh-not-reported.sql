/*
title: Change to or from SH not reported, or session left open
severity: medium
basis: rule
clauses:
  eug: [3.1.3.4, 3.2.2.1, 5.5.10.3]
needs: [recorder, radio]
rests_on_absence: true
reason: >-
  These reports are all that the RBC knows of who is shunting. A signaller who relies on them may end an area too soon,
  or keep it for a unit that has finished.
finds: >-
  In level 2 or 3, a change to SH that is not followed within report_window_s by both a position report in SH and the
  end of the session (message 156 or 39), unless the unit leaves SH sooner. Or a change from SH to SB, TR or NL with no
  position report in a mode other than SH, either within report_window_s or while the new mode lasts. It is possible
  where only the RBC's log shows the lack and the recorder's clock is in doubt; else a breach. An entry that SH04 finds
  is left to it.
not_assessed: >-
  The change has no level, or the recorder does not show it and the window after it with no gap. Or no log that records
  such messages covers the window, with none that cannot be read.
false_positives:
  - The message went to an RBC whose log is not among those audited.
  - There is no radio coverage where the unit left SH, or the driver closed the desk without starting a mission.
*/
WITH lacking AS (
    SELECT c.*, seen_until, if(witness = 'rbc', clock_doubt(c.nid_engine, time), NULL) AS doubt
    FROM _sh_changes AS c JOIN mode_spells ON spell_id = seq
    JOIN (SELECT period_id, left_time FROM sh_periods) AS p ON p.period_id = c.period_id
    WHERE coalesce(c.level, '2') IN ('2', '3') AND CASE change
        WHEN 'exit' THEN c.mode IN ('SB', 'TR', 'NL') AND report_record IS NULL
        ELSE (report_record IS NULL OR closing_record IS NULL) AND authority <> 'none'
            AND (left_time < due_time) IS NOT TRUE
    END
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, nid_engine AS subject, area, time AS start_time,
       epoch_us(recorded_time) AS identity,
       CASE WHEN level IS NULL THEN 'the record has no level'
            WHEN NOT is_seen OR seen_until < due_time
                THEN 'the recorder does not show the change of mode and the time after it'
            WHEN witness IS NULL THEN format('no log that records {} covers the time after the change of mode',
                if(report_record IS NULL, 'such reports', 'the ends of sessions')) END AS reason,
       format('Unit {} changed from {} to {} at {}, {}, and {} within {}.', nid_engine, previous_mode, mode, moment(time),
              where_is(place), if(report_record IS NULL, 'did not report it to the RBC', 'its radio session was not ended'),
              duration(seconds_between(time, due_time))) || concat(' ' || doubt) AS summary,
       [cite(previous_record, 'Last record before the change'), cite(record, 'First record in the new mode'),
        cite(report_record, 'Reports the change')] AS evidence
FROM lacking
