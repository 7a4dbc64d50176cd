-- How far beyond an area's edge the track is measured.
CREATE MACRO _reach_m() AS 5000::DOUBLE;

-- How far a position on a piece of some surroundings is from where their walk began; null if it is not on the piece.
CREATE MACRO _distance_on(piece, position_m) AS
    CASE WHEN position_m BETWEEN least(piece['start_m'], piece['end_m']) AND greatest(piece['start_m'], piece['end_m'])
        THEN round(piece['distance_m'] + abs(position_m - piece['start_m']), 3) END;

-- The level and RBC borders that markers.csv gives, and the further places where two levels meet on one track.
CREATE TABLE _borders AS
WITH marked AS (FROM markers WHERE kind IN ('level_border', 'rbc_border'))
SELECT format('{} border {}', if(kind = 'rbc_border', 'RBC', 'level'), marker) AS border, track, position_m FROM marked
UNION
SELECT format('the border of levels {} and {}', below.level, above.level), track, below.to_m
FROM levels AS below JOIN levels AS above USING (track)
WHERE below.to_m = above.from_m AND below.level <> above.level
  AND (track, below.to_m) NOT IN (SELECT (track, position_m) FROM marked);

-- The track on both sides of each.
PYTHON _border_surroundings READS _borders, border_vicinity_m;

-- One row for each SH record with a candidate within border_vicinity_m of a level or RBC border, along the track, or
-- whose place is unknown on a network with borders. `distance_m` is that of its nearest candidate and `farthest_m` that
-- of its farthest. `m_version` is the system version that the record states.
CREATE TABLE _sh_near_borders AS
WITH measured AS (
    SELECT place_id, min(_distance_on(s, position_m)) AS distance_m,
           arg_min(border, (_distance_on(s, position_m), border)) AS border
    FROM candidates AS c JOIN _border_surroundings AS s USING (track)
    WHERE _distance_on(s, position_m) IS NOT NULL GROUP BY place_id, track, position_m, heading
), nearest AS (
    SELECT place_id AS seq, min(distance_m) AS distance_m, max(distance_m) AS farthest_m, count(*) AS measured,
           arg_min(border, (distance_m, border)) AS border
    FROM measured GROUP BY place_id
), near AS MATERIALIZED (
    SELECT seq, period_id, record, nid_engine, time, recorded_time, area, place, odometry_doubt_m, border, distance_m,
           if(measured < place.candidates, 'inf', farthest_m) AS farthest_m
    FROM sh_records LEFT JOIN nearest USING (seq)
    WHERE mode = 'SH' AND EXISTS (FROM _borders)
      AND (place.candidates = 0 OR distance_m <= border_vicinity_m())
), versions AS (
    SELECT {source_id: source_id, position: position} AS record, m_version
    FROM recorder SEMI JOIN near ON source_id = near.record.source_id AND position = near.record.position
    WHERE m_version IS NOT NULL
)
FROM near LEFT JOIN versions USING (record);
