/*
title: Movement into or out of a permanent area not agreed
severity: medium
basis: rule
clauses:
  orf: [OR.DEF.89, OR.DEF.90, OR.DEF.847, 3395, 3396]
needs: [recorder, signaller, tracks, balises, agreed_movements]
reason: >-
  No interlocking keeps movements apart in a permanent area, and the signaller cannot see them. Only agreement keeps an
  arrival or a departure clear of the shunting.
finds: >-
  A unit crosses the edge of a permanent area with no entry_permitted, or exit_permitted, for that area in the
  authorisation_window_s before. An agreement that gives a nid_engine is for that unit alone. The time is the first
  record on the new side. It is possible if the odometry leaves the crossing in doubt. A move in SH to or from an
  unprotected place is left to SH01.
not_assessed: >-
  An area for which the log never records an agreement to enter, or to leave: it may have no manager, or keep its own
  book. A crossing in a gap in the unit's records, or at a time that the signaller log does not cover.
false_positives:
  - The movement was agreed by word, or followed a planned sequence, and was not logged.
  - The area has a manager for only part of the day, and entries need no agreement for the rest.
*/
WITH agreements AS (
    SELECT area, if(event = 'entry_permitted', 'in', 'out') AS way, coalesce(nid_engine, -1) AS party, time
    FROM signaller_events WHERE event IN ('entry_permitted', 'exit_permitted')
), moves AS (
    SELECT c, unnest([-1, nid_engine]) AS party FROM area_crossings AS c SEMI JOIN agreements USING (area, way)
    WHERE kind = 'permanent' AND NOT is_unprotected
), unagreed AS (
    SELECT unnest(c) FROM moves
    ASOF LEFT JOIN agreements AS a
        ON a.area = c.area AND a.way = c.way AND a.party = moves.party AND c.time + clock_tolerance() >= a.time
    GROUP BY c HAVING (max(a.time) >= c.before_time - authorisation_window()) IS NOT TRUE OR c.reason IS NOT NULL
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, area AS subject, area, time AS start_time,
       concat(nid_engine, '/', epoch_us(recorded_time)) AS identity,
       coalesce(reason, CASE WHEN NOT covers('signaller', before_time - authorisation_window(), time)
                             THEN 'the signaller log does not cover that time' END) AS reason,
       format('Unit {} {} {} permanent area {} in {} at {}, {}, with no agreement logged in the {} before.', nid_engine,
              if(doubt IS NULL, 'went', 'seems to have gone'), if(way = 'in', 'into', 'out of'), area, mode, moment(time),
              where_is(place), duration(authorisation_window_s())) || concat(' ' || doubt) AS summary,
       [cite(before_record, 'Last record before the edge'), cite(record, 'First record past it')] AS evidence
FROM unagreed
UNION ALL BY NAME
SELECT area AS subject, format('the signaller log never records an agreement to {} the area',
           string_agg(if(way = 'in', 'enter', 'leave'), ' or ' ORDER BY way)) AS reason
FROM (SELECT area, unnest(['in', 'out']) AS way FROM area_extents WHERE kind = 'permanent')
ANTI JOIN agreements USING (area, way)
GROUP BY area
