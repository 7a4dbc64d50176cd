-- One row for each radio message that both a recorder and the RBC logged. `kept` is the copy that says more.
CREATE TABLE _radio_pairs AS
WITH stamped AS NOT MATERIALIZED (
    SELECT nid_engine, nid_message, t_train, log = 'rbc' AS is_rbc, epoch_us(time) AS us, source_id, position,
           packets IS NOT NULL AS is_read
    FROM radio WHERE t_train IS NOT NULL
), crowded AS MATERIALIZED (
    SELECT nid_engine, nid_message, t_train FROM stamped GROUP BY ALL HAVING count(*) > 2
), neighbours AS (
    SELECT stamped AS one, lag(stamped) OVER same AS earlier, lead(stamped) OVER same AS other,
           lead(stamped, 2) OVER same AS later
    FROM stamped SEMI JOIN crowded USING (nid_engine, nid_message, t_train)
    WINDOW same AS (PARTITION BY nid_engine, nid_message, t_train ORDER BY us, is_rbc, source_id, position)
), pairs AS (
    SELECT recorded, logged
    FROM (FROM stamped ANTI JOIN crowded USING (nid_engine, nid_message, t_train) WHERE NOT is_rbc) AS recorded
    JOIN (FROM stamped WHERE is_rbc) AS logged USING (nid_engine, nid_message, t_train)
    UNION ALL
    -- T_TRAIN comes round again. Where it has, two copies pair if each is the other's nearest.
    SELECT if(one.is_rbc, other, one), if(one.is_rbc, one, other)
    FROM neighbours
    WHERE one.is_rbc <> other.is_rbc
      AND (earlier.is_rbc <> one.is_rbc AND one.us - earlier.us <= other.us - one.us) IS NOT TRUE
      AND (later.is_rbc <> other.is_rbc AND later.us - other.us < other.us - one.us) IS NOT TRUE
)
SELECT logged.nid_engine, logged.us AS rbc_us, logged.us - recorded.us AS offset_us,
       CASE WHEN logged.is_read OR NOT recorded.is_read THEN 'rbc' ELSE 'recorder' END AS kept,
       logged.source_id AS rbc_source_id, logged.position AS rbc_position,
       recorded.source_id AS recorder_source_id, recorded.position AS recorder_position
FROM pairs
WHERE abs(logged.us - recorded.us) <= 86400000000;

-- The median of each unit's offsets, and whether that one figure will do.
CREATE TABLE _clock_medians AS
SELECT nid_engine, count(*) AS pairs, round(median(offset_us) / 1e6, 3) AS offset_s,
       max(abs(offset_us)) <= clock_tolerance_s() * 1e6 AS is_right
FROM _radio_pairs GROUP BY ALL;

-- The steps back in time that are more than two clocks may differ.
CREATE TABLE _steps AS
SELECT nid_engine, source_id, list(position ORDER BY position) AS positions,
       list(before_us - after_us ORDER BY position) AS lengths
FROM _steps_back SEMI JOIN sources USING (source_id)
WHERE before_us - after_us > clock_tolerance_s() * 1e6 GROUP BY ALL;

-- For each unit whose clock may be wrong, each part of a file between such steps.
CREATE TABLE _legs AS
WITH parts AS (
    SELECT nid_engine, source_id, len(list_filter(coalesce(positions, []), lambda step: step <= position)) AS nth,
           min(position) AS first_position, max(position) AS last_position, min(epoch_us(time)) AS first_us,
           max(epoch_us(time)) AS last_us
    FROM recorder
    SEMI JOIN (SELECT nid_engine FROM _clock_medians WHERE NOT is_right UNION SELECT nid_engine FROM _steps)
        USING (nid_engine)
    LEFT JOIN _steps USING (nid_engine, source_id)
    GROUP BY ALL
)
SELECT row_number() OVER (ORDER BY nid_engine, file_order, nth) AS leg, parts.* EXCLUDE (nth),
       coalesce(lengths[nullif(nth, 0)], 0) AS step_us
FROM parts JOIN _files USING (source_id) LEFT JOIN _steps USING (nid_engine, source_id);

CREATE TABLE _leg_pairs AS
SELECT _legs.nid_engine, rbc_us, offset_us, leg
FROM _radio_pairs JOIN _legs ON _legs.nid_engine = _radio_pairs.nid_engine AND source_id = recorder_source_id
WHERE recorder_position BETWEEN first_position AND last_position;

-- The corrections: each is a straight line over part of a leg. No time comes out before its `floor_us`.
PYTHON _clock_pieces READS _legs, _leg_pairs, recorder, clock_tolerance_s, max_gap_s;

-- Those that change something, day by day.
CREATE TABLE _clock_days AS
SELECT nid_engine AS clock_unit, source_id AS clock_source, unnest(range(from_us // 86400000000,
       (to_us - 1) // 86400000000 + 1)) AS clock_day,
       {first_position: first_position, last_position: last_position, from_us: from_us, to_us: to_us,
        offset_us: offset_us, slope: slope, floor_us: floor_us} AS piece
FROM _clock_pieces WHERE offset_us <> 0 OR slope <> 0 OR floor_us > from_us;

CREATE MACRO _corrected(us, piece) AS make_timestamptz(greatest(
    us + (piece['offset_us'] + piece['slope'] * (us - piece['from_us']))::BIGINT, piece['floor_us']
));

-- Rows of a recorder with `time` by the RBC's clock, and `recorded_time` as logged.
CREATE MACRO _on_rbc_clock(records) AS TABLE
SELECT logged.* REPLACE (CASE WHEN clock_unit IS NULL THEN time ELSE _corrected(epoch_us(time), piece) END AS time),
       time AS recorded_time
FROM query_table(records) AS logged
LEFT JOIN _clock_days ON clock_unit = nid_engine AND clock_source = source_id AND clock_day = day_number(time)
    AND epoch_us(time) >= piece['from_us'] AND epoch_us(time) < piece['to_us']
    AND position BETWEEN piece['first_position'] AND piece['last_position'];

-- One row for each part of a file in which a recorder's clock was corrected, was reset or is in doubt. The offsets are
-- RBC time less recorder time at its two ends. `held_s` is how much of it was held at its start, to keep file order.
CREATE TABLE clock_stretches AS
SELECT nid_engine, source_id, _corrected(from_us, p) AS start_time, _corrected(to_us - 1, p) AS end_time,
       round(offset_us / 1e6, 3) AS first_offset_s,
       round((offset_us + slope * (to_us - from_us)) / 1e6, 3) AS last_offset_s,
       round(greatest(floor_us - from_us - offset_us, 0) / 1e6, 3) AS held_s, follows_reset, is_doubted
FROM _clock_pieces AS p WHERE offset_us <> 0 OR slope <> 0 OR follows_reset OR is_doubted;

-- One row for each unit whose recorder shares messages with the RBC: the median of RBC time less recorder time.
-- `is_steady` is false where the clock drifts or was reset; `clock_stretches` then has the detail.
CREATE TABLE clock_offsets AS
SELECT nid_engine, pairs, offset_s, is_corrected IS TRUE AS is_corrected, is_steady IS NOT FALSE AS is_steady
FROM _clock_medians LEFT JOIN (
    SELECT nid_engine, bool_or(offset_us <> 0 OR slope <> 0) AS is_corrected,
           min(offset_us) = max(offset_us) AND bool_and(slope = 0 AND NOT follows_reset) AS is_steady
    FROM _clock_pieces GROUP BY ALL
) USING (nid_engine);

-- One row for each time in which a recorder's times cannot be held against another log's, in the form of a rule's
-- result.
CREATE TABLE unsteady_clocks AS
SELECT nid_engine AS subject, 'the recorder''s clock drifts or was reset, so a breach may be hidden' AS reason,
       start_time, end_time
FROM clock_stretches WHERE is_doubted;

-- Why a finding that compares a unit's recorder with another log is not certain, or null. A time may follow the unit.
CREATE MACRO clock_doubt(unit) AS CASE WHEN unit IN (SELECT unsteady.subject FROM unsteady_clocks AS unsteady)
    THEN 'Its recorder''s clock drifts or was reset; RBC messages from that time would settle it.'
END, (unit, t) AS CASE WHEN EXISTS (
    FROM (SELECT subject AS doubted_unit, start_time AS doubted_from, end_time AS doubted_until FROM unsteady_clocks)
    WHERE doubted_unit = unit AND t BETWEEN doubted_from AND doubted_until
) THEN 'Its recorder''s clock drifts or was reset; RBC messages from that time would settle it.' END;
