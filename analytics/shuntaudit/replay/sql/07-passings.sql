-- The telegrams that may bear on shunting, and those of the same group for ten minutes round, which may be of the same
-- passing. Each has the first telegram of its passing, and which way N_PIG has stepped.
CREATE TABLE _telegrams AS
WITH stamped AS NOT MATERIALIZED (
    SELECT *, coalesce(_group_number(nid_c, nid_bg), -1) AS sender, epoch_us(time) // 600000000 AS tenth_minute,
           mode IN ('SH', 'PS') OR _has_any(packets, 3, 12, 49, 80) IS TRUE AS bears_on_shunting
    FROM telegrams
), near AS (
    FROM stamped SEMI JOIN (
        SELECT nid_engine, sender, tenth_minute + unnest([-1, 0, 1]) AS tenth_minute FROM stamped WHERE bears_on_shunting
    ) USING (nid_engine, sender, tenth_minute)
), compared AS (
    SELECT source_id, position, nid_engine, time, mode, level, nid_c, nid_bg, m_version, packets IS NULL AS is_unread,
           CASE WHEN list_has_any(packets, [3, 12, 49, 80, 132]) THEN payload END AS payload, file_order, writing,
           bears_on_shunting,
           (epoch_us(time) - lag(epoch_us(time)) OVER in_order <= 5000000
               AND nid_bg IS NOT NULL) IS NOT TRUE AS is_first,
           CASE WHEN NOT is_first THEN nullif(sign(n_pig - lag(n_pig) OVER in_order), 0) END AS step
    FROM near JOIN _files USING (source_id)
    WINDOW in_order AS (PARTITION BY nid_engine, nid_c, nid_bg ORDER BY time, file_order, position * writing)
)
SELECT * EXCLUDE (file_order, writing),
       last_value(CASE WHEN is_first THEN (source_id::BIGINT << 40) + position END IGNORE NULLS) OVER (
    PARTITION BY nid_engine, nid_c, nid_bg ORDER BY time, file_order, position * writing ROWS UNBOUNDED PRECEDING
) AS passing_id
FROM compared;

-- The packets that rules need, from each distinct payload.
PYTHON _packets READS _telegrams, _messages;

-- Each passing, with the direction that N_PIG shows.
CREATE TABLE _crossings AS
WITH firsts AS (SELECT * EXCLUDE (payload, m_version, is_unread, step) FROM _telegrams WHERE is_first)
SELECT passing_id, {source_id: source_id, position: position} AS record, nid_engine, time, recorded_time, mode, level,
       nid_c, nid_bg, telegrams, has_unread, sense
FROM _on_rbc_clock('firsts')
JOIN (
    SELECT passing_id, count(*) AS telegrams, bool_or(is_unread) AS has_unread, arg_min(step, time) AS sense
    FROM _telegrams GROUP BY passing_id HAVING bool_or(bears_on_shunting)
) USING (passing_id);

-- The odometry round each passing whose direction matters and is not shown by N_PIG.
CREATE TABLE _odometry AS
WITH single AS (
    SELECT passing_id, record, nid_engine, time, _group_number(nid_c, nid_bg) AS other,
           _slot(time) + unnest([-1, 0, 1]) AS slot
    FROM _crossings
    WHERE sense IS NULL AND nid_bg IS NOT NULL AND (mode = 'SH' OR passing_id IN (
        SELECT passing_id FROM _telegrams JOIN _packets USING (payload, m_version) WHERE q_dir < 2 AND nid_packet <> 132
    ))
), near AS (
    SELECT passing_id, other, epoch_us(r.time) - epoch_us(single.time) AS later_us,
           _group_number(r.nid_c, r.nid_bg) AS lrbg,
           CASE WHEN d_lrbg_m = 0 THEN 0 ELSE _sign(q_dlrbg) * d_lrbg_m END AS reading,
           r.source_id = record.source_id AND r.position = record.position AS is_own,
           r.position * writing AS position
    FROM single JOIN _recorded AS r ON r.nid_engine = single.nid_engine AND _slot(r.time) = slot
    JOIN _files USING (source_id)
    WHERE abs(later_us) <= max_gap_s() * 1e6
)
SELECT passing_id, own.other, own.lrbg,
       sign(arg_min(near.reading, (near.later_us, near.position))
           FILTER (near.lrbg = own.other AND near.later_us >= 0 AND near.reading <> 0)) AS side_after,
       sign(coalesce(
           own.reading - arg_max(near.reading, (near.later_us, near.position)) FILTER (has_moved AND near.later_us < 0),
           arg_min(near.reading, (near.later_us, near.position)) FILTER (has_moved AND near.later_us > 0) - own.reading
       )) AS trend
FROM near JOIN (FROM near WHERE is_own) AS own USING (passing_id),
LATERAL (SELECT near.lrbg = own.lrbg AND near.reading <> own.reading AS has_moved)
GROUP BY passing_id, own.other, own.lrbg, own.reading;

-- How one balise group lies from another: for those passings, and for position reports that rest on two groups.
PYTHON _bearings READS _odometry, _records, _grants, _group_number;

-- One row for each passing of a balise group in SH or PS, or with national values, an authority, a mode profile or a
-- balise list. It has its first telegram's time, mode and level. For a single telegram, `direction` is worked out only
-- in SH or where a packet depends on it.
CREATE TABLE passings AS
SELECT c.* EXCLUDE (sense),
       CASE coalesce(sense, CASE WHEN o.lrbg = o.other THEN trend END, side_after, trend * b.alignment)
           WHEN 1 THEN 'nominal' WHEN -1 THEN 'reverse'
       END AS direction
FROM _crossings AS c
LEFT JOIN _odometry AS o USING (passing_id)
LEFT JOIN _bearings AS b USING (lrbg, other);

-- One row for each radio message or passing that gives a unit something that bears on shunting. `is_sure` is false
-- where its packets are for one direction, which cannot be told. `is_read` is false where no log has its content.
CREATE TABLE trackside_data AS
WITH carriers AS (
    SELECT DISTINCT passing_id, record, nid_engine, p.time, p.time AS unit_time,
           epoch_us(recorded_time)::VARCHAR AS identity,
           format('balise group {}/{}', p.nid_c, p.nid_bg) AS sender, false AS is_in_rbc_log, true AS is_read,
           nid_packet = 12 AS has_authority,
           q_dir = 2 OR direction IS NOT NULL AS is_sure, _packets.* EXCLUDE (payload, m_version)
    FROM passings AS p
    JOIN (SELECT passing_id, payload, m_version FROM _telegrams WHERE payload IS NOT NULL) USING (passing_id)
    JOIN _packets USING (payload, m_version)
    WHERE (q_dir = 2 OR (q_dir < 2 AND (q_dir = 1) = (direction = 'nominal')) IS NOT FALSE)
        AND (nid_packet <> 132 OR mode = 'SH')
    UNION ALL BY NAME
    SELECT nid_message, t_train, copy_record, record, nid_engine, time, unit_time, identity, 'the RBC' AS sender,
           log = 'rbc' OR copy_record IS NOT NULL AS is_in_rbc_log, packets IS NOT NULL AS is_read,
           coalesce(list_has_any(packets, [12, 15]), nid_message IN (3, 9, 33, 37)) AS has_authority, true AS is_sure,
           _packets.* EXCLUDE (payload, m_version)
    FROM _messages LEFT JOIN _packets USING (payload, m_version)
    WHERE nid_message IS DISTINCT FROM 130
)
SELECT (nid_engine::BIGINT << 29)
           + row_number() OVER (PARTITION BY nid_engine ORDER BY unit_time, t_train, _as_written(record), identity) AS data_id,
       _turn(unit_time, coalesce(own.seq, copied.seq)) AS turn, coalesce(own.seq, copied.seq) AS seq,
       record, nid_engine, time, unit_time, identity, sender, nid_message, passing_id, is_in_rbc_log, is_read,
       bool_and(is_sure) AS is_sure,
       bool_or(has_authority) IS TRUE AS has_authority, bool_or(has_sh_profile) IS TRUE AS has_sh_profile,
       max(v_mamode_kmh) AS v_mamode_kmh, arg_max(balise_list, len(balise_list)) AS balise_list,
       max(v_nvshunt_kmh) AS v_nvshunt_kmh, max(t_nvovtrp_s) AS t_nvovtrp_s, bool_or(is_announced) AS is_announced,
       bool_or(says_stop) IS TRUE AS says_stop, bool_or(says_stop AND carriers.is_sure) IS TRUE AS surely_says_stop
FROM carriers
LEFT JOIN (SELECT record, seq FROM _records WHERE nid_message IN (6, 9)) AS own USING (record)
LEFT JOIN (SELECT record AS copy_record, seq FROM _records WHERE nid_message = 9) AS copied USING (copy_record)
GROUP BY record, nid_engine, time, unit_time, identity, sender, nid_message, t_train, passing_id, is_in_rbc_log,
is_read,
         own.seq, copied.seq;

-- One row for each set of national values that a unit receives. `is_announced` is true where they are for a place
-- further on (D_VALIDNV).
CREATE TABLE national_values AS
SELECT nid_engine, unit_time AS time, turn, record, v_nvshunt_kmh, t_nvovtrp_s, is_sure, is_announced
FROM trackside_data WHERE t_nvovtrp_s IS NOT NULL
QUALIFY row_number() OVER (PARTITION BY nid_engine, turn ORDER BY data_id DESC) = 1;

-- Of some rows of trackside_data, those that do not repeat an earlier one within authority_window_s of it.
CREATE MACRO without_repeats(data) AS TABLE
WITH RECURSIVE linked AS MATERIALIZED (
    SELECT one.data_id, one.is_first, following.data_id AS next_id
    FROM (
        SELECT data_id, nid_engine, time,
               (time <= lag(time) OVER (PARTITION BY nid_engine ORDER BY time,
                   data_id) + authority_window()) IS NOT TRUE AS is_first
        FROM query_table(data)
    ) AS one
    ASOF LEFT JOIN (SELECT nid_engine, time, min(data_id) AS data_id FROM query_table(data) GROUP BY ALL) AS following
        ON one.nid_engine = following.nid_engine AND one.time + authority_window() < following.time
), firsts AS (
    SELECT data_id FROM linked WHERE is_first
    UNION
    SELECT next_id FROM firsts JOIN linked USING (data_id)
)
FROM query_table(data) WHERE data_id IN (FROM firsts);
