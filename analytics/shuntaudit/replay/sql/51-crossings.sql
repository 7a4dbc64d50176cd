-- One row for each location whose yard a Train Order lets its train into. That includes the one that it starts from,
-- if the train is still outside. `doubt` says why the order may not do so.
CREATE TABLE _yard_entries AS
WITH train_orders_issued AS (
    FROM _order_terms WHERE is_train_order AND reason IS NULL
), steps AS (
    SELECT o.seq, o.time, o.record, o.order_id, o.train, o."limit", o.loop_at, o.way, o.columns,
           unnest(o.way) AS location, generate_subscripts(o.way, 1) AS step,
           CASE WHEN p.location = o.location AND p.time >= o.time - journey_window()
                     AND (p.stage = 0 OR (earlier.end_seq > p.seq AND earlier."limit" <> 'yard_limit') IS NOT TRUE)
                THEN p.stage < 0
                WHEN earlier.end_time >= o.time - journey_window() THEN earlier."limit" = 'yard_limit'
           END AS starts_outside
    FROM train_orders_issued AS o
    ASOF LEFT JOIN _train_positions AS p ON p.train = o.train AND o.seq > p.seq
    ASOF LEFT JOIN (FROM train_orders_issued WHERE closed_by IS DISTINCT FROM 'cancelled') AS earlier
        ON earlier.train = o.train AND earlier.to_location = o.location AND o.seq > earlier.seq
)
SELECT seq, time, record, order_id, train, location, kind, step BETWEEN 2 AND len(way) - 1 AS is_through,
       CASE WHEN list_contains(loop_at, location) THEN false
            WHEN list_contains(columns, 'loop_at') AND list_has_all(way, loop_at) THEN true END AS takes_main,
       CASE WHEN step = 1 AND starts_outside IS NULL THEN 'the log does not show whether the train was already inside'
            WHEN step = len(way) AND coalesce("limit", '') NOT IN ('clearance_point', 'shunt_limit')
                THEN 'the order''s limit is not known'
       END AS doubt
FROM steps JOIN _location_kinds USING (location)
WHERE kind NOT IN ('signalled', 'boundary') AND (step > 1 OR starts_outside IS NOT FALSE)
  AND (step < len(way) OR "limit" IS DISTINCT FROM 'yard_limit');

-- One row for each such entry while another train's Train Order, `first`, ends inside the same yard. `seen` is that
-- train's last position, if it is in the `journey_window_s` before, and `later` its next on that order.
CREATE TABLE _yard_crossings AS
WITH inbound AS (
    SELECT seq, time, record, order_id, train, to_location, way, "limit", end_seq, end_time, sure_until,
           unnest(day_numbers(time, end_time)) AS day
    FROM _order_terms WHERE is_train_order AND reason IS NULL AND "limit" IS DISTINCT FROM 'yard_limit'
), pairs AS (
    SELECT e.*, f AS first, f.train AS first_train
    FROM _yard_entries AS e JOIN inbound AS f ON f.to_location = e.location AND day = day_number(e.time)
    WHERE f.seq < e.seq AND e.seq < f.end_seq AND f.train <> e.train
)
SELECT e.* REPLACE (coalesce(doubt, CASE
           WHEN coalesce(first."limit", '') NOT IN ('clearance_point', 'shunt_limit')
               THEN 'the limit of the first train''s order is not known'
           WHEN e.time > first.sure_until THEN 'the first train''s order may have ended on a day that the log lacks'
       END) AS doubt),
       CASE WHEN p.time >= e.time - journey_window() THEN p END AS seen,
       CASE WHEN n.seq < first.end_seq THEN n END AS later
FROM pairs AS e
ASOF LEFT JOIN _train_positions AS p ON p.train = first_train AND e.seq > p.seq
ASOF LEFT JOIN _train_positions AS n ON n.train = first_train AND e.seq < n.seq;

-- Each row that puts a train at a location or on its way there: its sightings, and the fulfilments of its orders.
CREATE VIEW _train_words AS
SELECT seq, time, record, event, train, location, stage FROM _train_sightings
UNION ALL
SELECT e.seq, e.time, e.record, event, o.train, if(event = 'fulfilled', way[-1], e.location),
       if(event = 'fulfilled' AND o."limit" = 'yard_limit', -1, 0)
FROM order_events AS e JOIN _order_terms AS o ON o.seq = issue_seq WHERE event IN ('fulfilled', 'part_fulfilled');

-- One row for each yard entry and each other train whose last position, `seen`, is in that yard and may be on the main
-- line. A position holds for `journey_window_s`, or until the train departs or is placed elsewhere. `later` is its next.
CREATE TABLE _main_line_occupations AS
WITH words AS (
    SELECT *, last_value(CASE WHEN event = 'position' THEN location END IGNORE NULLS)
                  OVER (PARTITION BY train ORDER BY seq) AS last_location
    FROM _train_words
), spans AS (
    SELECT seq, lead(seq, 1, _never()) OVER again AS end_seq,
           least(lead(time) OVER again, time + journey_window()) AS end_time
    FROM words WHERE event IN ('position', 'departed') OR location <> last_location
    WINDOW again AS (PARTITION BY train ORDER BY seq)
), standing AS (
    SELECT p AS seen, p.train, p.location, end_seq, end_time, unnest(day_numbers(p.time, end_time)) AS day
    FROM _train_positions AS p JOIN spans USING (seq)
    WHERE coalesce(stage, 0) = 0 AND place IS DISTINCT FROM 'clear_of_main'
      AND coalesce(track, '') NOT IN ('loop', 'siding')
), pairs AS (
    SELECT e.*, seen, s.train AS other_train
    FROM _yard_entries AS e JOIN standing AS s ON s.location = e.location AND day = day_number(e.time)
    WHERE seen.seq < e.seq AND e.seq < end_seq AND e.time <= end_time AND s.train <> e.train
)
SELECT e.*, CASE WHEN n.time <= e.time + journey_window() THEN n END AS later
FROM pairs AS e ASOF LEFT JOIN _train_positions AS n ON n.train = other_train AND e.seq < n.seq;
