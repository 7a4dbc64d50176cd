-- One row for each report that had fallen due by the time an order was closed: a departure from its first location
-- or a reporting location, and an arrival where it has shunt access or was first in at a crossing. `made_seq` is the
-- first such report since the order's issue. The order of a train that was seen to go no further asks for no more.
CREATE TABLE _reports_due AS
WITH closed AS (
    SELECT o.*, if(closed_by = 'fulfilled', 4 * len(way) - ("limit" IS NOT DISTINCT FROM 'yard_limit')::INTEGER,
                   furthest) AS reached
    FROM _order_terms AS o
    LEFT JOIN (SELECT order_seq, max(progress) AS furthest FROM _sightings_on_orders GROUP BY order_seq)
        ON order_seq = o.seq
    WHERE is_train_order AND reason IS NULL AND closed_by IS NOT NULL
), duties AS (
    SELECT seq, train, reached, way, 'departed' AS event, unnest([location] || reporting_at) AS location FROM closed
    UNION
    SELECT seq, train, reached, way, 'arrived', unnest(shunting_at) FROM closed
    UNION
    SELECT closed.seq, closed.train, reached, way, 'arrived', c.location
    FROM _yard_crossings AS c JOIN closed ON closed.seq = c.first.seq WHERE seen.location = c.location AND seen.stage = 0
)
SELECT d.seq, d.event, d.location, list_position(way, d.location) AS step, made.seq AS made_seq
FROM duties AS d
ASOF LEFT JOIN _train_sightings AS made
    ON made.train = d.train AND made.location = d.location AND made.event = d.event AND d.seq < made.seq
WHERE reached >= 4 * list_position(way, d.location) + if(d.event = 'departed', 2, 0);

-- The failures of each train's communications, and their ends.
CREATE TABLE _comms AS
SELECT seq, time, record, train, event = 'comms_failed' AS has_failed
FROM order_events WHERE event IN ('comms_failed', 'comms_restored');

-- The first report of each order's loss, with the order.
CREATE TABLE _order_losses AS
SELECT e.seq, e.time, e.record, e.order_id, e.issue_seq, issue.security_code AS own_code, o AS lost_order
FROM order_events AS e
LEFT JOIN _order_terms AS o ON o.seq = e.issue_seq
LEFT JOIN (SELECT seq, security_code FROM order_events WHERE event = 'issued') AS issue ON issue.seq = e.issue_seq
WHERE event = 'lost' AND (e.seq < o.end_seq) IS NOT FALSE
QUALIFY row_number() OVER (PARTITION BY e.order_id, e.issue_seq ORDER BY e.seq) = 1;

-- One row for each sighting of the train of a lost Train Order, after the loss, that no later order allows. `furthest`
-- is the progress that the train may make, judged from `origin`: its last sighting before the loss, if there is one.
CREATE TABLE _sightings_after_loss AS
WITH on_lost AS MATERIALIZED (
    SELECT l.seq AS loss_seq, l.time AS loss_time, h.*, s AS seen
    FROM _order_losses AS l JOIN _sightings_on_orders AS h ON h.order_seq = l.issue_seq JOIN _train_sightings AS s ON s.seq = h.seq
    WHERE lost_order.is_train_order
), origins AS (
    SELECT loss_seq, arg_max(seen, (progress, seq)) AS origin, max(progress) AS progress
    FROM on_lost WHERE seq < loss_seq AND allows GROUP BY loss_seq
)
SELECT a.loss_seq, a.seen, a.progress, a.allows, origin,
       CASE WHEN origins.progress IS NULL OR origins.progress <= 4 THEN 4
            WHEN origin.stage = 0 AND origin.speed_kmh IS NOT DISTINCT FROM 0 THEN origins.progress
            WHEN origin.event = 'arrived' THEN origins.progress + 1
            ELSE origins.progress // 4 * 4 + 3
       END AS furthest
FROM on_lost AS a LEFT JOIN origins USING (loss_seq)
WHERE a.seen.time >= loss_time - clock_tolerance() AND NOT EXISTS (
    FROM _sightings_on_orders AS other WHERE other.seq = a.seq AND other.order_seq > a.loss_seq AND other.allows
);
