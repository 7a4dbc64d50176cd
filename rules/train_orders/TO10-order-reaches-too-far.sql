/*
title: Order that reaches too far, or to a limit that is not there
severity: high
basis: rule
clauses:
  cnsy502: [Limit of authority, Crossing and passing trains]
needs: [train_orders, locations]
reason: >-
  An order must end at a sign or point that the Driver can find, and before any place where other working, another
  train or another crew takes over.
finds: >-
  A Train Order that runs through a signalled or boundary location, through its crossing_at or, if sent by voice,
  through its crew_change_at; that sets a crossing at a block location; or whose limit does not suit its last location.
  Any location has a yard_limit; a crossing location a clearance_point; a siding a shunt_limit; a junction both; a
  signalled location end_train_order_working; and a boundary either END sign. Also a Shunt Order that states a limit
  other than shunt_limit or yard_limit. One finding for the order, at its issue.
not_assessed: >-
  The order's type, way or train is not known, a Train Order's limit is missing, the limit is not a known word, or
  crossing_at is not on the way. Crossings and changes of crew are checked only where the order's row names them.
false_positives:
  - The location's kind is wrong in locations.csv.
  - The order goes by a longer way than the shortest.
*/
WITH passed AS (
    SELECT seq, string_agg(format('runs through the {} location {}', kind, location), ', and ' ORDER BY location) AS ends
    FROM (SELECT seq, unnest(way[2:-2]) AS location FROM _order_terms)
    JOIN _location_kinds USING (location) WHERE kind IN ('signalled', 'boundary') GROUP BY seq
), judged AS (
    SELECT o.*, CASE WHEN "limit" = 'yard_limit' THEN true
                WHEN "limit" = 'shunt_limit' THEN order_type = 'shunt' OR far.kind IN ('siding', 'junction')
                WHEN "limit" = 'clearance_point' THEN is_train_order AND far.kind IN ('crossing', 'junction')
                WHEN "limit" = 'end_train_order_working' THEN is_train_order AND far.kind IN ('signalled', 'boundary')
                WHEN "limit" = 'end_network_control' THEN is_train_order AND far.kind = 'boundary'
                WHEN "limit" IS NULL AND order_type = 'shunt' THEN true END AS limit_suits,
           nullif(concat_ws(', and ', ends,
               CASE WHEN list_contains(way[2:-2], crossing_at) THEN 'runs beyond its crossing at ' || crossing_at END,
               CASE WHEN meet.kind = 'block' THEN 'sets a crossing at the block location ' || crossing_at END,
               CASE WHEN transmission = 'voice' AND list_contains(way[2:-2], crew_change_at)
                   THEN 'was sent by voice and runs beyond the change of crew at ' || crew_change_at END,
               CASE WHEN NOT limit_suits THEN format('has the limit {}, which it cannot have at the {} location {}',
                                                     "limit", far.kind, far.location) END
           ), '') AS faults
    FROM _order_terms AS o LEFT JOIN passed USING (seq)
    LEFT JOIN _location_kinds AS far ON far.location = way[-1]
    LEFT JOIN _location_kinds AS meet ON meet.location = crossing_at
    WHERE order_type IS DISTINCT FROM 'toa'
)
SELECT 'breach' AS verdict, order_id AS subject, way[-1] AS area, time AS start_time,
       coalesce(reason, CASE WHEN faults IS NOT NULL THEN NULL
           WHEN limit_suits IS NULL THEN 'the order''s limit is not known'
           ELSE 'the order''s crossing_at is not on its way' END) AS reason,
       format('{} {} for {}, issued at {}, {}.', order_title(order_type), order_id, train, moment(time), faults) AS summary,
       [cite(record, 'The order')] AS evidence
FROM judged
WHERE judged.reason IS NOT NULL OR faults IS NOT NULL OR limit_suits IS NULL OR NOT list_contains(way, crossing_at)
