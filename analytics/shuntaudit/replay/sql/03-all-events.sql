-- Each start or end of an area that the system recorded, with the other row that tells of the same one: the signaller's
-- entry. An entry is mostly made afterwards, but may give the time only to the minute. One that is further off than
-- log_entry_window_s counts where the area has no other start or end in between, and the log lacks no day.
CREATE TABLE _twins AS
WITH events AS MATERIALIZED (
    SELECT row_number() OVER (ORDER BY area, time, file_order, position) AS nth, source_id, position, time, area, event,
           kind, stretches, until, person, method, origin, covered_from,
           -- Parts of an area are handed back one by one. As text, since an ASOF join on a list can lose rows.
           if(event = 'area_ended', list_sort(stretches)::VARCHAR, NULL) AS part
    FROM signaller JOIN _files USING (source_id) JOIN _covered_files USING (source_id)
    WHERE event IN ('area_established', 'area_ended') AND area IN (SELECT area FROM signaller WHERE origin = 'system')
), recorded AS MATERIALIZED (
    FROM events WHERE origin = 'system'
), entered AS MATERIALIZED (
    FROM events WHERE origin IS DISTINCT FROM 'system'
), candidates AS (
    SELECT s, e, 0 AS pass FROM entered AS e
    ASOF JOIN recorded AS s ON s.area = e.area AND s.event = e.event AND s.part = e.part
        AND e.time + INTERVAL 1 MINUTE >= s.time
    UNION ALL
    SELECT s, e, 1 FROM entered AS e
    ASOF JOIN recorded AS s ON s.area = e.area AND s.event = e.event AND e.time >= s.time
    UNION ALL
    SELECT s, e, if(s.time < e.time + INTERVAL 1 MINUTE, 1, 2) FROM entered AS e
    ASOF JOIN recorded AS s ON s.area = e.area AND s.event = e.event AND e.time < s.time
), fitting AS MATERIALIZED (
    SELECT s, e, s.nth AS system_nth, e.nth AS entry_nth, {pass: pass, off: abs(seconds_between(s.time, e.time))} AS fit
    FROM candidates
    WHERE (s.part = e.part) IS NOT FALSE AND (abs(seconds_between(s.time, e.time)) <= log_entry_window_s()
        OR (abs(s.nth - e.nth) = 1 AND s.covered_from = e.covered_from))
), best AS MATERIALIZED (
    FROM fitting
    QUALIFY row_number() OVER (PARTITION BY system_nth ORDER BY fit, entry_nth) = 1
        AND row_number() OVER (PARTITION BY entry_nth ORDER BY fit, system_nth) = 1
), next_best AS (
    FROM fitting ANTI JOIN best USING (system_nth) ANTI JOIN best USING (entry_nth)
    QUALIFY row_number() OVER (PARTITION BY system_nth ORDER BY fit, entry_nth) = 1
        AND row_number() OVER (PARTITION BY entry_nth ORDER BY fit, system_nth) = 1
)
SELECT s.source_id, s.position, e AS twin FROM (FROM best UNION ALL FROM next_best);

-- The signaller logs as one sequence. `covered_from` and `covered_until` bound the unbroken coverage round the event.
-- A start or end that both the system and the signaller recorded is one event, at the system's time; `entry_record` is
-- the signaller's row, which supplies what the system's leaves out.
CREATE TABLE signaller_events AS
WITH merged AS (
    SELECT s.* EXCLUDE (extent, remarks, extra) REPLACE (
               coalesce(s.kind, twin.kind) AS kind, coalesce(s.stretches, twin.stretches) AS stretches,
               coalesce(s.until, twin.until) AS until, coalesce(s.person, twin.person) AS person,
               coalesce(s.method, twin.method) AS method
           ),
           CASE WHEN twin IS NOT NULL THEN {source_id: twin.source_id, position: twin.position} END AS entry_record
    FROM signaller AS s LEFT JOIN _twins USING (source_id, position)
), numbered AS (
    -- A window over whole rows would have to hold them all in memory.
    SELECT source_id, position, row_number() OVER (ORDER BY time, file_order, position) AS seq
    FROM signaller ANTI JOIN (SELECT twin.source_id, twin.position FROM _twins) USING (source_id, position)
    JOIN _files USING (source_id)
)
SELECT seq, {source_id: source_id, position: position} AS record,
       time, event, area, CASE WHEN kind IN ('permanent', 'temporary', 'possession') THEN kind END AS kind,
       stretches, until, route, nid_engine, train, signaller, person, covered_from, covered_until,
       merged.* EXCLUDE (source_id, position, time, event, area, kind, stretches, until, route, nid_engine, train,
           signaller, person)
FROM merged JOIN numbered USING (source_id, position) JOIN _covered_files USING (source_id);
