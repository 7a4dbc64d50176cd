-- Each area's events, with how often it has been established up to each.
CREATE TABLE _area_events AS
SELECT *, count(if(event = 'area_established', 1, NULL)) OVER (PARTITION BY area ORDER BY seq) AS nth
FROM signaller_events
WHERE area IS NOT NULL;

-- Each establishment, with what it left out taken from its plan and then from the network. The 0th began before the
-- log.
CREATE TABLE _openings AS
WITH listed AS (
    SELECT area, any_value(kind) AS kind, list({track: track, from_m: from_m, to_m: to_m}) AS stretches
    FROM areas GROUP BY area
), plans AS (
    SELECT area, nth + 1 AS nth, kind, stretches, until, record FROM _area_events WHERE event = 'area_planned'
    QUALIFY row_number() OVER (PARTITION BY area, _area_events.nth ORDER BY seq DESC) = 1
), handed_back AS (
    SELECT area, nth, flatten(list(stretches) FILTER (stretches IS NOT NULL)) AS stretches, min(seq) AS first_seq
    FROM _area_events WHERE event = 'area_ended' GROUP BY area, nth
), opened AS (
    SELECT area, nth, seq AS establishment_id, seq AS start_seq, time AS start_time, record, covered_until,
           kind, stretches, until, person
    FROM _area_events WHERE event = 'area_established'
    UNION ALL BY NAME
    SELECT area, nth, first_seq AS establishment_id, 0 AS start_seq,
           (SELECT min(start_time) FROM coverage WHERE log = 'signaller') AS start_time
    FROM handed_back WHERE nth = 0
)
SELECT area, nth, establishment_id, start_seq, start_time, opened.record, covered_until, person,
       coalesce(opened.kind, plans.kind, listed.kind) AS kind,
       coalesce(opened.stretches, plans.stretches, listed.stretches, handed_back.stretches) AS stretches,
       coalesce(opened.until, plans.until) AS until,
       CASE WHEN opened.until IS NULL THEN plans.record ELSE opened.record END AS until_record,
       -- One that is never ended lasts until the area is established again, or to the end of the log.
       lead(start_seq, 1, _never()) OVER in_order AS lapse_seq,
       coalesce(lead(start_time) OVER in_order, _end_of('signaller')) AS lapse_time
FROM opened
LEFT JOIN plans USING (area, nth)
LEFT JOIN handed_back USING (area, nth)
LEFT JOIN listed USING (area)
WINDOW in_order AS (PARTITION BY area ORDER BY nth);

-- Each establishment's track, cut wherever a part of it is handed back, with the event that ends each piece.
CREATE TABLE _area_pieces AS
WITH stretches AS (
    -- No DISTINCT here: beside a recursive unnest, DuckDB compares only the struct's first field.
    SELECT area, nth, unnest(stretches, recursive := true) FROM _openings
), handed_back AS (
    SELECT area, nth, seq, time, unnest(coalesce(stretches, [NULL]), recursive := true)
    FROM _area_events WHERE event = 'area_ended'
), cuts AS (
    SELECT DISTINCT s.*, unnest([s.from_m, h.from_m, h.to_m]) AS cut_m
    FROM stretches AS s LEFT JOIN handed_back AS h USING (area, nth, track)
), pieces AS (
    SELECT area, nth, track, cut_m AS from_m,
           coalesce(lead(cut_m) OVER (PARTITION BY area, nth, track, cuts.from_m, cuts.to_m ORDER BY cut_m),
               cuts.to_m) AS to_m
    FROM cuts WHERE cut_m = cuts.from_m OR (cut_m > cuts.from_m AND cut_m < cuts.to_m)
    UNION ALL BY NAME
    SELECT area, nth FROM _openings WHERE stretches IS NULL
)
SELECT p.*, min(h.seq) FILTER (is_ended) AS ended_seq, min(h.time) FILTER (is_ended) AS ended_time
FROM pieces AS p
LEFT JOIN handed_back AS h USING (area, nth),
LATERAL (SELECT h.track IS NULL OR (h.track = p.track AND h.from_m <= p.from_m AND p.to_m <= h.to_m) AS is_ended)
GROUP BY ALL;

-- One row for each piece of track of each area, while it is in force; `track` is null where no extent is known.
-- After `sure_until` its end may lie in days that the log lacks.
CREATE TABLE areas_in_force AS
SELECT establishment_id, area, kind, track, from_m, to_m, start_seq, start_time, record,
       coalesce(ended_seq, lapse_seq) AS end_seq, coalesce(ended_time, lapse_time) AS end_time,
       ended_seq IS NOT NULL AS is_ended, coalesce(ended_time, covered_until) AS sure_until
FROM _area_pieces JOIN _openings USING (area, nth)
WHERE kind IS DISTINCT FROM 'permanent'
UNION ALL BY NAME
SELECT area, 'permanent' AS kind, track, from_m, to_m, 0 AS start_seq, _never() AS end_seq, false AS is_ended
FROM (
    SELECT area, track, from_m, to_m FROM areas WHERE kind = 'permanent'
    UNION
    SELECT area, unnest(stretches, recursive := true) FROM _openings WHERE kind = 'permanent'
);

-- One row for each time that a temporary area or a possession was in force. `record` is null if it began before the
-- log.
CREATE TABLE establishments AS
SELECT establishment_id, area, kind, start_seq, start_time, record, person, until, until_record, covered_until,
       end_seq, end_time, is_ended
FROM _openings
JOIN (
    SELECT establishment_id, max(end_seq) AS end_seq, max(end_time) AS end_time, bool_and(is_ended) AS is_ended
    FROM areas_in_force GROUP BY ALL
) USING (establishment_id);

-- One row for each event of a temporary area or a possession while it was in force, from its start to its end.
-- `responsible` is the person in charge at that moment.
CREATE TABLE establishment_events AS
SELECT establishment_id, area, a.kind, e.seq, e.record, e.time, e.event, e.person, e.until, e.covered_from,
       unnest(last_value(CASE WHEN event IN ('area_established', 'area_handed_over')
           THEN {responsible: e.person, responsible_record: e.record, responsible_since: e.time}
       END IGNORE NULLS) OVER (PARTITION BY establishment_id ORDER BY seq))
FROM _area_events AS e
JOIN _openings USING (area, nth)
JOIN (SELECT establishment_id, kind, end_seq FROM establishments) AS a USING (establishment_id)
WHERE e.seq <= a.end_seq;

-- One row for each stretch of each route while it is set; `track` is null where no extent is known.
CREATE TABLE routes_in_force AS
WITH settings AS (
    SELECT *, lead({seq: seq, time: time, event: event}) OVER (PARTITION BY route ORDER BY seq) AS following
    FROM signaller_events WHERE event IN ('route_set', 'route_released')
), listed AS (
    SELECT route, list({track: track, from_m: from_m, to_m: to_m}) AS stretches FROM routes GROUP BY route
)
SELECT route, train, record, unnest(coalesce(settings.stretches, listed.stretches, [NULL]), recursive := true),
       seq AS start_seq, time AS start_time,
       coalesce(following.seq, _never()) AS end_seq, coalesce(following.time, _end_of('signaller')) AS end_time,
       CASE WHEN following.event = 'route_released' THEN following.time ELSE covered_until END AS sure_until
FROM settings LEFT JOIN listed USING (route)
WHERE event = 'route_set';

-- One row for each permission to shunt. `has_end` is false where it has no `until` and is never ended.
CREATE TABLE permissions AS
SELECT given.nid_engine, given.record, given.stretches, given.until, given.seq AS start_seq, given.time AS start_time,
       coalesce(ended.seq, _never()) AS end_seq, coalesce(least(given.until, ended.time), _end_of('signaller')) AS end_time,
       CASE WHEN (given.until < ended.time) IS NOT TRUE THEN ended.record END AS end_record,
       given.until IS NOT NULL OR ended.seq IS NOT NULL AS has_end, given.covered_until
FROM (FROM signaller_events WHERE event = 'sh_permitted') AS given
ASOF LEFT JOIN (FROM signaller_events WHERE event = 'sh_permission_ended') AS ended
    ON given.nid_engine = ended.nid_engine AND given.seq < ended.seq;

-- One row for each stretch of each permission to shunt; `track` is null where it has no extent and so holds anywhere.
CREATE TABLE permissions_in_force AS
SELECT nid_engine, record, unnest(coalesce(stretches, [NULL]), recursive := true), start_time, end_time FROM permissions;

-- One row for each event that claims or gives up track, and each area or route in force that overlaps that track.
-- `reason` says why, where the overlap is not certain.
CREATE TABLE overlaps_in_force AS
WITH temporary_areas AS (
    FROM areas_in_force WHERE establishment_id IS NOT NULL
), claims AS MATERIALIZED (
    SELECT start_seq AS seq, start_time AS time, unnest(['area', 'route']) AS against, area, kind, track, from_m, to_m
    FROM temporary_areas WHERE start_seq > 0
    UNION ALL BY NAME
    SELECT end_seq AS seq, end_time AS time, 'route' AS against, area, kind, track, from_m, to_m
    FROM temporary_areas WHERE is_ended
    UNION ALL BY NAME
    SELECT start_seq AS seq, start_time AS time, 'area' AS against, route, track, from_m, to_m FROM routes_in_force
), held AS MATERIALIZED (
    SELECT *, unnest(day_numbers(start_time, end_time)) AS day
    FROM (SELECT 'area' AS holder, * FROM temporary_areas UNION ALL BY NAME SELECT 'route' AS holder, *
        FROM routes_in_force)
), pairs AS (
    SELECT c, h FROM claims AS c JOIN held AS h ON against = holder AND day_number(c.time) = day AND c.track = h.track
    WHERE least(c.to_m, h.to_m) > greatest(c.from_m, h.from_m) AND start_seq < seq AND seq < end_seq
    UNION ALL
    SELECT c, h FROM claims AS c JOIN held AS h ON against = holder AND day_number(c.time) = day
    WHERE c.track IS NULL AND start_seq < seq AND seq < end_seq
    UNION ALL
    SELECT c, h FROM claims AS c JOIN held AS h ON against = holder AND day_number(c.time) = day
    WHERE h.track IS NULL AND start_seq < seq AND seq < end_seq
), named AS (
    SELECT c.seq, coalesce(c.area, h.area) AS area, CASE WHEN c.area IS NULL THEN h.kind ELSE c.kind END AS kind,
           coalesce(c.route, h.route) AS route, CASE WHEN c.area IS NOT NULL THEN h.area END AS other_area,
           h.record AS other_record, h.start_time AS other_start_time,
           format('{}-{} m on track {}', figure(greatest(c.from_m, h.from_m)), figure(least(c.to_m, h.to_m)),
               c.track) AS part,
           CASE WHEN c.track IS NULL
               THEN format('neither the log nor the network gives the extent of {}', coalesce(c.area, c.route))
                WHEN h.track IS NULL THEN format('neither the log nor the network gives the extent of {}',
                    coalesce(h.area, h.route))
                WHEN c.time > h.sure_until THEN concat(
                    h.area || ' may have ended', 'route ' || h.route || ' may have been released',
                    ' on a day that the signaller log lacks'
                )
           END AS reason
    FROM pairs
)
SELECT seq, e.event, e.time, e.record, e.covered_from, named.* EXCLUDE (seq, part),
       array_to_string(list_sort(list(DISTINCT part)), ' and ') AS shared_track
FROM named JOIN signaller_events AS e USING (seq)
GROUP BY ALL;
