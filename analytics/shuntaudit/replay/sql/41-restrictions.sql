-- A list of stretches as the signaller log writes it.
CREATE MACRO _extent_in_words(stretches) AS coalesce(array_to_string(list_transform(
    stretches, lambda s: format('{}:{}-{}', s['track'], figure(s['from_m']), figure(s['to_m']))
), '; '), 'an unknown extent');

-- Whether an extent holds all of some stretches, however either is cut up. Null if either is not known. Track that is
-- left out begins at a stretch's start, or at the end of a part of the extent.
CREATE MACRO _holds(extent, pieces) AS list_bool_and(list_transform(pieces, lambda p: list_bool_and(list_transform(
    list_transform(extent, lambda s: if(s['to_m'] > p['from_m'] AND s['to_m'] < p['to_m'], s['to_m'], p['from_m'])) || [p['from_m']],
    lambda m: list_bool_or(list_transform(extent, lambda s: s['track'] = p['track'] AND s['from_m'] <= m
        AND (m < s['to_m'] OR p['to_m'] = s['to_m'])))
))));

-- One row for each activation of a speed restriction, with the rows that led to it since it was last removed. The
-- system's row and the signaller's own entry are one activation. `report` is null for a planned restriction.
CREATE TABLE restrictions AS
WITH lives AS (
    SELECT seq, record, time, event, restriction, stretches, speed_kmh, signaller, person, reporter, origin, covered_from,
           covered_until,
           count(if(event = 'restriction_removed', 1, NULL)) OVER (PARTITION BY restriction ORDER BY seq) AS life
    FROM signaller_events
    WHERE event IN ('restriction_reported', 'restriction_planned', 'restriction_approved', 'restriction_activated',
                    'restriction_removed')
), prepared AS (
    SELECT *, lives AS logged,
           last_value(if(event = 'restriction_reported', lives, NULL) IGNORE NULLS) OVER so_far AS report,
           last_value(if(event = 'restriction_planned', lives, NULL) IGNORE NULLS) OVER so_far AS plan
    FROM lives
    WINDOW so_far AS (PARTITION BY restriction, life ORDER BY seq ROWS UNBOUNDED PRECEDING)
), compared AS (
    SELECT *, (time <= lag(time) OVER in_order + log_entry_window()
               OR (origin = 'log' AND lag(origin) OVER in_order = 'system')) IS NOT TRUE AS is_new
    FROM prepared WHERE event = 'restriction_activated'
    WINDOW in_order AS (PARTITION BY restriction, life, plan.seq ORDER BY seq)
), activations AS (
    SELECT first(logged ORDER BY origin IS DISTINCT FROM 'system', seq) AS activation,
           first(logged ORDER BY seq) FILTER (origin = 'log') AS log_entry,
           first(stretches ORDER BY stretches IS NULL, origin IS DISTINCT FROM 'system', seq) AS stated_stretches,
           first(speed_kmh ORDER BY speed_kmh IS NULL, origin IS DISTINCT FROM 'system', seq) AS stated_speed_kmh,
           first(report ORDER BY seq) AS report, first(plan ORDER BY seq) AS plan
    FROM (SELECT *, count(if(is_new, 1, NULL)) OVER (PARTITION BY restriction ORDER BY seq) AS nth FROM compared)
    GROUP BY restriction, nth
)
SELECT activation.seq, activation.restriction, activation.time, activation.record, activation.origin,
       coalesce(stated_stretches, plan.stretches) AS stretches, coalesce(stated_speed_kmh, plan.speed_kmh) AS speed_kmh,
       stated_stretches, stated_speed_kmh, report, plan, log_entry, activation.covered_from, activation.covered_until
FROM activations;

-- Each reported stretch of each unplanned restriction, with the track that the restriction must hold for its sake.
-- `doubt` says why that may not be all.
CREATE VIEW _restriction_demands AS
WITH reported AS (
    SELECT seq, if(report.reporter = 'other', lay_report_margin_m(), 0) AS margin_m,
           unnest(report.stretches, recursive := true)
    FROM restrictions
), borders AS (
    -- The markers of one border, one for each way, stand together. No stop marker lies between them and the report.
    SELECT r.*, min(b.position_m) AS low_m, max(b.position_m) AS high_m
    FROM reported AS r
    LEFT JOIN markers AS b ON b.kind = 'system_border' AND b.track = r.track
        AND b.position_m BETWEEN r.from_m - transition_area_m() AND r.to_m + transition_area_m()
    GROUP BY ALL
), sided AS (
    SELECT *, EXISTS (FROM levels AS l WHERE l.level = '2' AND l.track = b.track AND l.from_m <= high_m AND high_m < l.to_m)::INTEGER
              - EXISTS (FROM levels AS l WHERE l.level = '2' AND l.track = b.track AND l.from_m < low_m AND low_m <= l.to_m)::INTEGER
                  AS etcs_side,
           low_m IS NOT NULL AND NOT EXISTS (
               FROM markers AS m WHERE m.kind = 'stop_marker' AND m.track = b.track
                   AND (m.position_m > high_m AND m.position_m < b.from_m OR m.position_m > b.to_m AND m.position_m < low_m)
           ) AS is_at_border
    FROM borders AS b
), demanded AS (
    -- Track beyond the border is the neighbour's to restrict.
    SELECT seq, track, 'report' AS cause, greatest(from_m - margin_m, if(etcs_side = 1, low_m, NULL)) AS from_m,
           least(to_m + margin_m, if(etcs_side = -1, high_m, NULL)) AS to_m, is_at_border AND etcs_side = 0 AS is_unsided
    FROM sided
    UNION ALL
    SELECT seq, track, 'border', low_m - if(etcs_side = -1, border_margin_m(), 0),
           high_m + if(etcs_side = 1, border_margin_m(), 0), false
    FROM sided WHERE is_at_border AND etcs_side <> 0
), joints AS (
    SELECT from_track AS track, from_m AS link_m FROM links UNION SELECT to_track, to_m FROM links
)
SELECT seq, cause,
       if(is_unsided, NULL, {track: track, from_m: greatest(from_m, start_m), to_m: least(to_m, end_m)}) AS stretch,
       CASE WHEN is_unsided THEN 'levels.csv does not say which side of the system border is level 2'
            WHEN EXISTS (FROM joints AS j WHERE j.track = d.track
                         AND (link_m = start_m AND from_m < start_m OR link_m = end_m AND to_m > end_m))
                THEN 'the margin runs on to another track, where it is not checked' END AS doubt
FROM demanded AS d LEFT JOIN tracks USING (track)
WHERE from_m <= to_m;
