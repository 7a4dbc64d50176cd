/*
title: Standing train moved while another ran into its section
severity: high
basis: rule
clauses:
  orf: [3822]
needs: [timeline, occupied_entries, tracks, balises]
reason: >-
  The arriving driver judges where to stop by a train that stands still. Nothing else keeps the two apart.
finds: >-
  Within authorisation_window_s of occupied_entry_set, between the arriving unit's first moving record in the section
  and its next stand, the standing unit has a record moving in the section. It is a breach when both are surely inside,
  and the arriving unit is seen running there with no gap from clock_tolerance_s before to clock_tolerance_s after;
  else possible.
not_assessed: >-
  The row names no section or no standing unit, the arriving unit is not seen running in, or the standing unit has no
  records with a speed and a position while it does.
  A unit whose clock is in doubt is listed too, and its findings are possible.
false_positives:
  - The trains were to couple.
*/
WITH moves AS (
    SELECT a.seq, r AS moved,
           CASE WHEN (r.time BETWEEN sure_from + clock_tolerance() AND sure_until - clock_tolerance()
                      AND _within(r.reach, stretches)) IS NOT TRUE
                    THEN 'Odometry or the spacing of the records leaves doubt; track circuits would settle it.'
                ELSE coalesce(clock_doubt(r.nid_engine, r.time), clock_doubt(a.nid_engine, r.time)) END AS doubt
    FROM _arrivals AS a JOIN _sharing USING (seq)
    WHERE NOT is_arriving AND r.time >= entry_time AND r.time < stop_time AND r.speed_kmh > 0 AND _touches(r.spots, stretches)
), firsts AS (
    SELECT seq, first(moved ORDER BY moved.seq) AS moved, first(doubt ORDER BY doubt NULLS FIRST) AS doubt
    FROM moves GROUP BY seq
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, standing_engine AS subject, moved.time AS start_time,
       epoch_us(moved.recorded_time) AS identity,
       format('Unit {} moved at {}, {}, while unit {} was running into the same section ({}).', standing_engine,
              moment(moved.time), where_is(moved.place), nid_engine, _extent_in_words(stretches))
       || concat(' ' || doubt) AS summary,
       [cite(record, 'The entry is set up'), cite(entry_record, 'The arriving unit enters'),
        cite(moved.record, 'The standing unit moves'), cite(stop_record, 'The arriving unit stands')] AS evidence
FROM firsts JOIN _arrivals USING (seq)
UNION ALL BY NAME
FROM (
    SELECT coalesce(standing_engine, nid_engine) AS subject, time AS start_time,
           CASE WHEN stretches IS NULL OR standing_engine IS NULL THEN 'the log names no section or no standing unit'
                WHEN entry_time IS NULL THEN format('no log shows unit {} running into the section', nid_engine)
                WHEN NOT is_standing_seen THEN 'no log shows the standing unit''s speed and position throughout'
                WHEN coalesce(clock_doubt(nid_engine, time), clock_doubt(standing_engine, time)) IS NOT NULL
                    THEN 'a recorder''s clock cannot be held against the other''s' END AS reason
    FROM _arrivals ANTI JOIN firsts USING (seq)
) WHERE reason IS NOT NULL
