-- The names in a cell that lists them with semicolons.
CREATE MACRO _listed_in(cell) AS
    [trim(name) FOR name IN string_split(coalesce(cell, ''), ';') IF trim(name) <> ''];

-- The kind of each location.
CREATE TABLE _location_kinds AS SELECT DISTINCT location, kind FROM locations;

-- What each Train Order file has: an event that it never records cannot be missed from it.
CREATE TABLE _order_files AS
SELECT source_id, columns, events
FROM (SELECT source_id, list(DISTINCT event) AS events FROM train_orders GROUP BY source_id)
JOIN sources USING (source_id);

-- Each order with all that it specifies, how it was closed, and what its file has. A Shunt Order's way is its location.
CREATE TABLE _order_terms AS
SELECT o.* EXCLUDE (supplementary_code, has_code_column, holder)
           REPLACE (if(o.order_type = 'shunt', [o.location], o.way) AS way),
       o.order_type IN ('train', 'shunt_access') AS is_train_order,
       _listed_in(e.reporting_at) AS reporting_at, _listed_in(e.shunting_at) AS shunting_at, _listed_in(e.loop_at) AS loop_at,
       e.crossing_at, _listed_in(e.crossing_train) AS crossing_trains, e.crew_change_at, e.transmission,
       closing.event AS closed_by, closing.record AS closing_record, closing.covered_from > o.time AS spans_hole,
       columns, events
FROM orders AS o
JOIN order_events AS e USING (seq)
JOIN _order_files ON source_id = o.record.source_id
LEFT JOIN (FROM order_events WHERE event IN ('fulfilled', 'cancelled')) AS closing ON closing.seq = o.end_seq;

-- The closings of orders whose issue is not in the logs, in the form of a rule's result.
CREATE VIEW _unclear_closings AS
SELECT order_id AS subject, time AS start_time, 'the order''s issue is not in the logs' AS reason
FROM order_events WHERE event IN ('fulfilled', 'cancelled') AND issue_seq IS NULL;

-- Each row that says where a train is. `stage` is how far it has come through the location: -2 in the section before
-- it, -1 at its YARD LIMIT sign, 0 inside, and 2 in the section beyond. An arrival shows only the sign.
CREATE TABLE _train_sightings AS
SELECT seq, time, record, event, train, location, kind, place, speed_kmh, track, covered_from,
       CASE WHEN location IS NULL THEN NULL WHEN event = 'departed' THEN 2
            WHEN event = 'arrived' OR place = 'yard_limit' THEN -1 WHEN place = 'section' THEN -2
            WHEN place IN ('yard', 'shunt_limits', 'clearance_points', 'departure_end', 'clear_of_main',
                           'beyond_end_sign') THEN 0
       END AS stage
FROM order_events LEFT JOIN _location_kinds USING (location)
WHERE event IN ('position', 'departed', 'arrived');

-- The sightings that give a place and a speed.
CREATE VIEW _train_positions AS FROM _train_sightings WHERE event = 'position';

-- How far along a way a sighting is: 4 times the location's number, plus its stage. Null if it is off the way.
CREATE MACRO _way_progress(way, seen) AS 4 * list_position(way, seen['location']) + seen['stage'];

-- A sighting in words, to follow "it was".
CREATE MACRO _whereabouts(seen) AS concat(
    CASE WHEN seen['event'] = 'departed' THEN 'reported to have left '
         WHEN seen['event'] = 'arrived' THEN 'reported to have reached '
         ELSE CASE WHEN seen['speed_kmh'] = 0 THEN 'standing ' WHEN seen['speed_kmh'] > 0
                   THEN format('moving at {} km/h ', figure(seen['speed_kmh'])) ELSE '' END
             || CASE seen['place'] WHEN 'section' THEN 'in the section towards '
                    WHEN 'yard_limit' THEN 'at the YARD LIMIT sign of '
                    WHEN 'yard' THEN 'inside the YARD LIMIT sign of '
                    WHEN 'shunt_limits' THEN 'within shunt limits at '
                    WHEN 'clearance_points' THEN 'between the clearance points at '
                    WHEN 'clear_of_main' THEN 'clear of the main line at ' ELSE 'at ' END
    END, seen['location']
);

-- One row for each sighting and each order that its train then holds. `allows` is whether the order lets the train
-- be there, and null if that cannot be told.
CREATE TABLE _sightings_on_orders AS
WITH held AS (
    SELECT s.seq, o.seq AS order_seq, _way_progress(way, s) AS progress, 4 * len(way) AS far_end, order_type, "limit",
           s.place, o.reason IS NULL AND s.stage IS NOT NULL AND s.kind IS NOT NULL AND s.time <= sure_until AS is_known
    FROM _train_sightings AS s
    JOIN (SELECT *, unnest(day_numbers(time, end_time)) AS day FROM _order_terms) AS o
        ON o.train = s.train AND day = day_number(s.time)
    WHERE o.seq < s.seq AND s.seq < end_seq
)
SELECT seq, order_seq, progress, progress >= far_end AS is_at_far_end,
       CASE WHEN NOT is_known THEN NULL
            WHEN progress IS NULL THEN false
            WHEN order_type = 'toa' THEN true
            WHEN progress NOT BETWEEN 3 AND far_end THEN false
            WHEN order_type = 'shunt' THEN (place = 'yard' AND "limit" = 'shunt_limit') IS NOT TRUE
            WHEN progress < far_end OR far_end = 4 THEN true
            WHEN "limit" = 'yard_limit' THEN false
            WHEN "limit" IN ('clearance_point', 'shunt_limit', 'end_train_order_working', 'end_network_control')
                THEN true
       END AS allows
FROM held;

-- Each sighting that no order of its train is known to allow. `previous` is the train's position before it, `latest`
-- its last order to be issued and `ended` its last to end; each is null if it is too old to bear on the sighting.
-- Soon after the log begins, a train that has not yet used or closed an order in it may hold an earlier one.
CREATE TABLE _sightings_off_orders AS
WITH doubtful AS (
    SELECT s.*, held.seq IS NOT NULL AS has_order, is_unclear IS TRUE OR stage IS NULL OR kind IS NULL AS is_unclear,
           is_past_limit IS TRUE AS is_past_limit
    FROM _train_sightings AS s LEFT JOIN (
        SELECT seq, bool_or(allows) AS is_allowed, bool_or(allows IS NULL) AS is_unclear,
               bool_or(is_at_far_end) AS is_past_limit
        FROM _sightings_on_orders GROUP BY seq
    ) AS held USING (seq)
    WHERE is_allowed IS NOT TRUE
), briefly AS (
    SELECT seq, time, record, order_id, order_type, train, way, end_seq, end_time, closed_by, used_seq
    FROM _order_terms LEFT JOIN (
        SELECT order_seq AS seq, min(seq) AS used_seq FROM _sightings_on_orders WHERE allows OR is_at_far_end
        GROUP BY order_seq
    ) USING (seq)
)
SELECT s.*, CASE WHEN p.time >= s.time - code_window() THEN p END AS previous,
       CASE WHEN has_order OR latest.end_time >= s.time - journey_window() THEN latest END AS latest,
       CASE WHEN ended.end_time >= s.time - journey_window() THEN ended END AS ended,
       (has_order AND latest.time < s.covered_from) OR (s.time < s.covered_from + journey_window() AND (
           is_past_limit OR ended.end_time >= s.covered_from OR (has_order AND latest.used_seq < s.seq)
       ) IS NOT TRUE) AS may_hold_unseen_order
FROM doubtful AS s
ASOF LEFT JOIN _train_positions AS p ON p.train = s.train AND s.seq > p.seq
ASOF LEFT JOIN briefly AS latest ON latest.train = s.train AND s.seq > latest.seq
ASOF LEFT JOIN briefly AS ended ON ended.train = s.train AND s.seq > ended.end_seq;

-- Each order that was fulfilled or cancelled, TOAs aside. `seen` is its train's last position in the `code_window_s`
-- before, unless it has departed since, and `later` its next. A next order starts where one still current ends, or
-- where its train has yet to come.
CREATE TABLE _order_closings AS
WITH closed AS (
    SELECT *, way[-1] AS last_location FROM _order_terms WHERE closed_by IS NOT NULL AND order_type IS DISTINCT FROM 'toa'
)
SELECT o.seq, o.record, order_id, order_type, o.train, o.location, last_location, k.kind AS last_kind, way, "limit",
       reason, closed_by, closing_record, end_time, word.event = 'arrived' AS has_arrived_since,
       CASE WHEN p.time >= end_time - code_window() AND word.event <> 'departed' THEN p END AS seen,
       CASE WHEN n.time <= end_time + position_window() THEN n END AS later,
       (running.end_seq > o.end_seq OR (p.kind IS NOT NULL AND p.stage IS NOT NULL
           AND coalesce(_way_progress(way, p), 0) < 3)) IS TRUE AS is_next_order
FROM closed AS o
LEFT JOIN _location_kinds AS k ON k.location = last_location
ASOF LEFT JOIN _train_sightings AS word ON word.train = o.train AND o.end_seq > word.seq
ASOF LEFT JOIN _train_positions AS p ON p.train = o.train AND o.end_seq > p.seq
ASOF LEFT JOIN _train_positions AS n ON n.train = o.train AND o.end_seq < n.seq
ASOF LEFT JOIN (SELECT seq, end_seq, train, to_location FROM _order_terms WHERE is_train_order) AS running
    ON running.train = o.train AND running.to_location = o.location AND o.seq > running.seq;
