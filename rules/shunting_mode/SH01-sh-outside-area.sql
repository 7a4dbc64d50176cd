/*
title: Shunting outside any protected place
severity: critical
basis: rule
clauses:
  eug: [4.2.1.1, 4.5.4.1, 5.2.1.2, 5.5.4.1]
  orf: [3373, 3398, 3866, 3867, 3870, 3871]
needs: [timeline, tracks, balises, areas]
reason: >-
  ETCS does not supervise where a unit in SH goes. Outside an area or a permission, nothing keeps other trains away
  from it.
finds: >-
  A run of SH records with no candidate place protected. It is a breach if, for one of them, the signaller log covers
  the time and no part of any confidence interval is protected; else possible. A unit that SH02 names is left out until
  it moves or leaves SH, and so is a run from a change to SH on a mode profile into a protected place; it is possible if
  no log shows where such a run went. Only the active cab is located, so propelled vehicles can be outside unseen.
not_assessed: >-
  SH records whose position is unknown, or with some candidates protected and some not, unless a permission with no
  extent is in force; and time in SH that no recorder shows. A unit whose clock drifts or was reset is listed too, and
  its findings are possible.
false_positives:
  - An area or a permission was given but not logged, or its row was rejected.
  - A balise group or an area is in the wrong place in the network.
  - Wheel slip put the odometry further out than its own confidence interval.
*/
WITH unprotected AS (
    SELECT r.*, l.nid_engine IS NOT NULL AS was_left_standing
    FROM sh_records AS r
    LEFT JOIN (
        SELECT nid_engine, moves_on_seq, min(time) AS time FROM units_left_in_sh WHERE reason IS NULL GROUP BY ALL
    ) AS l ON l.nid_engine = r.nid_engine AND r.time >= l.time AND r.seq < l.moves_on_seq
    WHERE r.mode = 'SH' AND protection <> 'protected'
), runs AS (
    SELECT period_id, first(r ORDER BY seq) AS opening, last(r ORDER BY seq) AS closing,
           first(r ORDER BY doubt IS NOT NULL, seq) AS deciding, max(speed_kmh) AS top_kmh
    FROM (SELECT *, seq - row_number() OVER (ORDER BY seq) AS run FROM unprotected
          WHERE protection = 'outside' AND NOT was_left_standing) AS r
    GROUP BY period_id, spell_id, run
), judged AS (
    SELECT runs.*, authority = 'mode_profile' AND opening.seq = runs.period_id AS is_on_profile, coalesce(deciding.doubt, CASE
        WHEN is_on_profile AND closing.seq = s.last_seq AND precedes_gap IS NOT FALSE
        THEN 'It entered SH on a mode profile, and may have run on into a protected place; its recorder would settle it.'
    END) AS doubt
    FROM runs JOIN sh_periods USING (period_id) JOIN mode_spells AS s ON s.spell_id = closing.spell_id
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, p.nid_engine AS subject, p.area,
       opening.time AS start_time, closing.time AS end_time, epoch_us(opening.recorded_time) AS identity,
       format('Unit {} {} in SH outside any area or permission from {}, {}.', p.nid_engine,
              if(doubt IS NULL, 'was', 'seems to have been'), moment(opening.time), where_is(opening.place))
       || if(closing.time = opening.time, '', format(
              ' It was last seen outside {} later, {}{}.', duration(seconds_between(opening.time, closing.time)),
              where_is(closing.place), if(top_kmh > 0, format(', having run at up to {} km/h', figure(top_kmh)), '')
          )) || concat(' ' || doubt) AS summary,
       [cite(p.first_record, 'In SH from here'), cite(opening.record, 'First record outside'),
        cite(if(deciding.doubt IS NULL, deciding.record, NULL), 'Outside beyond all doubt'),
        cite(closing.record, 'Last record outside')] AS evidence
FROM judged JOIN sh_periods AS p USING (period_id)
WHERE NOT (is_on_profile AND EXISTS (
    FROM sh_records AS r WHERE r.seq = closing.seq + 1 AND r.spell_id = closing.spell_id AND protection = 'protected'
))
UNION ALL BY NAME
SELECT nid_engine AS subject, min(time) AS start_time, max(time) AS end_time, CASE protection
    WHEN 'unknown' THEN 'the unit''s position is unknown, or is not on the network'
    WHEN 'mixed' THEN 'the unit was on one of several tracks, and only some are protected'
    ELSE 'the records after its area ended have no speed'
END AS reason
FROM unprotected WHERE if(was_left_standing, protection = 'outside' AND speed_kmh IS NULL, protection <> 'outside')
GROUP BY nid_engine, period_id, protection
UNION ALL BY NAME
FROM unseen_shunting
UNION ALL BY NAME
FROM unsteady_clocks
