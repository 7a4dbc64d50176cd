-- The rows in order, before each is tied to its order's issue.
CREATE TABLE _order_rows AS
SELECT seq, {source_id: source_id, position: position} AS record, train_orders.* EXCLUDE (source_id, position, extra),
       list_contains(columns, 'supplementary_code') AS has_code_column, covered_from, covered_until
FROM train_orders
JOIN (
    SELECT source_id, position, row_number() OVER (ORDER BY time, file_order, position) AS seq
    FROM train_orders JOIN _files USING (source_id)
) USING (source_id, position)
JOIN _covered_files USING (source_id);

-- The Train Order logs as one sequence. `issue_seq` is the latest issue of the event's order, as numbers get used
-- again.
CREATE TABLE order_events AS
FROM _order_rows LEFT JOIN (
    SELECT e.seq, issue.seq AS issue_seq FROM (SELECT seq, order_id FROM _order_rows WHERE order_id IS NOT NULL) AS e
    ASOF JOIN (SELECT seq, order_id FROM _order_rows WHERE event = 'issued') AS issue
        ON e.order_id = issue.order_id AND e.seq >= issue.seq
) USING (seq);

-- The locations on the shortest way, for each pair that an order names.
PYTHON _journeys READS order_events;

-- Whether supplementary codes apply at a kind of location at a time.
CREATE MACRO codes_apply(location_kind, t) AS
    location_kind = 'junction' OR (location_kind = 'siding' AND t >= siding_codes_from());

-- One row for each order, current from `seq` to `end_seq`. `way` lists its locations; `reason` says why it cannot be
-- followed. After `sure_until` it may have ended on days that the log lacks.
CREATE TABLE orders AS
WITH closings AS (
    SELECT issue_seq, min(seq) AS seq, min(time) AS time FROM order_events
    WHERE event IN ('fulfilled', 'cancelled') GROUP BY issue_seq
)
SELECT o.seq, o.record, o.time, order_id, order_type, train, location, kinds.kind AS location_kind, to_location,
       "limit",
       supplementary_code, has_code_column, person AS holder, working, way, covered_from,
       coalesce(closings.seq, lead(o.seq, 1, _never()) OVER again) AS end_seq,
       coalesce(closings.time, lead(o.time) OVER again, _end_of('train_orders')) AS end_time,
       coalesce(closings.time, covered_until) AS sure_until,
       CASE WHEN order_type IS NULL OR order_type NOT IN ('train', 'shunt_access', 'shunt', 'toa')
           THEN 'the order''s type is missing or not known'
            WHEN location IS NULL THEN 'the order names no location'
            WHEN kinds.kind IS NULL THEN format('location {} is not in locations.csv', location)
            WHEN train IS NULL AND order_type <> 'toa' THEN 'the order names no train'
            WHEN order_type = 'shunt' THEN NULL
            WHEN to_location IS NULL THEN 'the order names no to_location'
            WHEN way IS NULL THEN format('locations.csv has no way from {} to {}', location, to_location)
       END AS reason
FROM (FROM order_events WHERE event = 'issued') AS o
LEFT JOIN closings ON closings.issue_seq = o.seq
LEFT JOIN (SELECT DISTINCT location, kind FROM locations) AS kinds USING (location)
LEFT JOIN _journeys USING (location, to_location)
WINDOW again AS (PARTITION BY order_id ORDER BY o.seq);

-- One row for each section of each Train Order or TOA, held from `seq` to `end_seq`. From `unclear_seq` on, a part
-- fulfilment that names no location on the way may have released it.
CREATE TABLE sections_held AS
WITH sections AS (
    SELECT *, unnest(range(1, len(way))) AS step FROM orders WHERE order_type <> 'shunt' AND reason IS NULL
), releases AS (
    SELECT issue_seq, e.seq, e.time, list_position(way, e.location) AS reached
    FROM order_events AS e JOIN orders ON orders.seq = issue_seq WHERE event = 'part_fulfilled'
)
SELECT s.seq, s.time, step, way[step] AS from_location, way[step + 1] AS to_location,
       least(end_seq, min(r.seq) FILTER (step < reached)) AS end_seq,
       least(end_time, min(r.time) FILTER (step < reached)) AS end_time,
       min(r.seq) FILTER (reached IS NULL) AS unclear_seq
FROM sections AS s LEFT JOIN releases AS r ON r.issue_seq = s.seq
GROUP BY s.seq, s.time, step, way, s.end_seq, s.end_time;

-- One row for each Shunt Order on each day that it is current, to be joined on location and day.
CREATE TABLE shunt_order_days AS
SELECT * EXCLUDE (to_location, "limit", way), unnest(day_numbers(time, end_time)) AS day
FROM orders WHERE order_type = 'shunt';

-- Each Train Order that enters a location where a Shunt Order is current, unless both are for the same train.
CREATE TABLE _encounters AS
WITH entries AS (
    SELECT *, unnest(CASE WHEN way IS NULL THEN [location] WHEN "limit" = 'yard_limit' AND len(way) > 1
               THEN way[:-2] ELSE way END) AS entered
    FROM orders WHERE order_type IN ('train', 'shunt_access')
)
SELECT e.seq, e.time, e.record, e.order_id, e.train, entered AS location, s.location_kind, e.has_code_column,
       e.covered_from, e.supplementary_code AS own_code,
       s.seq AS shunt_seq, s.time AS shunt_time, s.record AS shunt_record, s.order_id AS shunt_order_id,
       s.train AS shunt_train, s.supplementary_code AS shunt_code,
       CASE WHEN e.train IS NULL OR s.train IS NULL OR s.location_kind IS NULL THEN coalesce(e.reason, s.reason)
            WHEN e.time > s.sure_until THEN 'a Shunt Order on its way may have ended on a day that the log lacks'
            WHEN entered = e.to_location AND entered <> e.location AND coalesce(e."limit", '') NOT IN (
                'clearance_point', 'shunt_limit', 'end_train_order_working', 'end_network_control'
            ) THEN 'the order''s limit is not known'
       END AS reason
FROM entries AS e
JOIN shunt_order_days AS s ON s.location = entered AND day = day_number(e.time)
WHERE s.seq < e.seq AND e.seq < s.end_seq AND (e.train = s.train) IS NOT TRUE;

-- One row for each Train Order and location where it meets another train's Shunt Order, with the meeting's code.
-- `code_seq` and `code_record` are the row that gave the code, and are null if none did.
CREATE TABLE meetings AS
WITH met AS (
    SELECT *, coalesce(max(seq) OVER (
        PARTITION BY train, location ORDER BY seq RANGE BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
    ), 0) AS previous_meeting_seq
    FROM _encounters WHERE reason IS NULL
), coded AS (
    SELECT met.* EXCLUDE (reason, own_code), codes_apply(location_kind, met.time) AS codes_apply,
           unnest(CASE
               WHEN given.seq > previous_meeting_seq
                   AND (given.seq > shunt_seq OR given.time >= met.time - code_window())
               THEN {code: given.supplementary_code, code_seq: given.seq, code_record: given.record}
               WHEN own_code IS NOT NULL THEN {code: own_code, code_seq: met.seq, code_record: met.record}
           END)
    FROM met
    ASOF LEFT JOIN (FROM order_events WHERE event = 'supplementary_code_given') AS given
        ON met.train = given.train AND met.location = given.location AND met.seq > given.seq
)
-- Two Shunt Orders at one location are TO08's matter. Here the one whose code was given counts, or else the later.
FROM coded
QUALIFY row_number() OVER (PARTITION BY seq, location ORDER BY (code = shunt_code) IS TRUE DESC, shunt_seq DESC) = 1;

-- One row for each order of which it cannot be told whether it is part of a meeting, in the form of a rule's result.
CREATE TABLE unclear_meetings AS
SELECT order_id AS subject, time AS start_time, reason FROM _encounters WHERE reason IS NOT NULL
UNION
SELECT order_id, time, reason FROM orders WHERE reason IS NOT NULL AND order_type IS DISTINCT FROM 'toa';

-- One row for each order and each earlier order of another train that still holds what it is issued for.
-- `reason` says why, where that is not certain.
CREATE TABLE order_conflicts AS
WITH held AS MATERIALIZED (
    SELECT *, least(from_location, to_location) AS one_end, greatest(from_location, to_location) AS other_end,
           unnest(day_numbers(time, end_time)) AS day
    FROM sections_held
), conflicts AS (
    SELECT later.seq, earlier.seq AS other_seq, earlier.unclear_seq, later.step,
           format('{} to {}', later.from_location, later.to_location) AS what
    FROM held AS later JOIN held AS earlier USING (one_end, other_end, day)
    WHERE day = day_number(later.time) AND earlier.seq < later.seq AND later.seq < earlier.end_seq
    UNION ALL
    SELECT later.seq, earlier.seq, NULL, 0, format('location {}', location)
    FROM shunt_order_days AS later JOIN shunt_order_days AS earlier USING (location, day)
    WHERE day = day_number(later.time) AND earlier.seq < later.seq AND later.seq < earlier.end_seq
    UNION ALL
    -- Sections are released from behind, so an order that holds the one into a location holds the one beyond it too.
    SELECT later.seq, earlier.seq, earlier.unclear_seq, 0, format('the sections on both sides of {}', later.location)
    FROM shunt_order_days AS later
    JOIN held AS earlier ON earlier.to_location = later.location AND earlier.day = later.day
    JOIN orders ON orders.seq = earlier.seq
    WHERE later.day = day_number(later.time) AND earlier.seq < later.seq AND later.seq < earlier.end_seq
      AND orders.order_type <> 'toa' AND earlier.step + 1 < len(way)
)
SELECT conflicts.seq, other.order_id AS other_order_id, other.train AS other_train, other.record AS other_record,
       other.order_type AS other_type, other.time AS other_time,
       CASE WHEN max(step) = 0 THEN '' WHEN count(*) = 1 THEN 'the section from ' ELSE 'the sections from ' END
           || string_agg(what, ', from ' ORDER BY step) AS what,
       CASE WHEN other.train IS NULL AND other.order_type <> 'toa' THEN 'the earlier order names no train'
            WHEN later.train IS NULL AND later.order_type <> 'toa' THEN 'the order names no train'
            WHEN unclear_seq < conflicts.seq THEN 'the earlier order was part fulfilled at no location on its way'
            WHEN later.time > other.sure_until THEN 'the earlier order may have ended on a day that the log lacks'
       END AS reason
FROM conflicts
JOIN orders AS later USING (seq)
JOIN orders AS other ON other.seq = other_seq
WHERE (later.train = other.train) IS NOT TRUE
GROUP BY ALL;
