-- In braces: what the further columns of that log's vocabulary hold.
CREATE TABLE _cited AS
SELECT finding_id, source_id, position, array_to_string(list(note ORDER BY nth), '; ') AS note
FROM (
    SELECT finding_id, unnest(evidence, recursive := true), generate_subscripts(evidence, 1) AS nth
    FROM _numbered WHERE reason IS NULL
)
WHERE source_id IS NOT NULL
GROUP BY ALL;

CREATE MACRO _state_in_words(mode, level, speed_kmh, nid_c, nid_bg, d_lrbg_m, q_dlrbg, l_doubtover_m, l_doubtunder_m) AS
concat_ws(', ', 'mode ' || mode, 'level ' || level, CASE WHEN speed_kmh IS NOT NULL
    THEN figure(speed_kmh) || ' km/h' END,
    CASE WHEN nid_bg IS NOT NULL THEN format(
        '{} m on the {} side of group {}/{} (give or take {} m ahead and {} m behind)', figure(d_lrbg_m),
        coalesce(q_dlrbg, 'unknown'), nid_c, nid_bg, figure(l_doubtunder_m), figure(l_doubtover_m)
    ) WHEN mode IS NOT NULL THEN 'position unknown' END
);

-- `things` are the units, trains, areas and orders that a record names.
CREATE TABLE _evidence AS
WITH messages AS MATERIALIZED (
    SELECT *, concat('message ', nid_message, ' ' || if(direction = 'to_train', 'to', 'from') || ' the unit',
                     ' with packets ' || nullif(array_to_string(packets, ', '), '')) AS content
    FROM radio SEMI JOIN _cited USING (source_id, position)
), contents AS (
    SELECT source_id, position, content FROM messages
    UNION ALL
    SELECT source_id, position, concat('telegram', ' of group ' || nid_c || '/' || nid_bg, ', balise ' || n_pig + 1,
                                       ' with packets ' || array_to_string(packets, ', '))
    FROM telegrams SEMI JOIN _cited USING (source_id, position)
), recorded AS (
    FROM recorder SEMI JOIN _cited USING (source_id, position)
), records AS (
    SELECT source_id, position, nid_engine, ['unit ' || nid_engine] AS things, recorded_time, time AS aligned_time,
           concat_ws(', ',
        'recorder of unit ' || nid_engine, content, CASE WHEN nid_message = 11 THEN 'driver''s action ' || value END,
        _state_in_words(mode, level, speed_kmh, nid_c, nid_bg, d_lrbg_m, q_dlrbg, l_doubtover_m, l_doubtunder_m),
        {recorder},
        CASE WHEN time <> recorded_time THEN format(
            'recorded as {}, corrected by {} s', clock(recorded_time), figure(seconds_between(recorded_time, time))
        ) END
    ) AS content
    FROM _on_rbc_clock('recorded') LEFT JOIN contents USING (source_id, position)
    UNION ALL
    SELECT source_id, position, nid_engine, ['unit ' || nid_engine], time, time,
           concat_ws(', ', rbc, 'unit ' || nid_engine, content, nullif(
        _state_in_words(mode, level, speed_kmh, nid_c, nid_bg, d_lrbg_m, q_dlrbg, l_doubtover_m, l_doubtunder_m), ''
    ))
    FROM messages WHERE log = 'rbc'
    UNION ALL
    SELECT source_id, position, NULL, ['unit ' || nid_engine, 'area ' || area, 'train ' || train], time, time, concat_ws(
        ', ', concat_ws(' ', event, area, route, 'for unit ' || nid_engine), kind, 'extent ' || extent,
        'until ' || moment(until), 'train ' || train, 'signaller ' || signaller, 'person ' || person,
        'origin ' || origin, {signaller}, 'remarks: ' || remarks
    )
    FROM signaller SEMI JOIN _cited USING (source_id, position)
    UNION ALL
    SELECT source_id, position, NULL, ['order ' || order_id, 'train ' || train], time, time, concat_ws(
        ', ', concat_ws(' ', event, order_id), 'type ' || order_type, 'train ' || train,
        nullif(concat_ws(' ', 'at ' || location, 'to ' || to_location), ''), 'limit ' || "limit", place,
        CASE WHEN speed_kmh IS NOT NULL
            THEN figure(speed_kmh) || ' km/h' END, outcome, 'person ' || person, 'role ' || role,
        'supplementary code ' || supplementary_code, 'security code ' || security_code, working || ' working',
        {train_orders}
    )
    FROM train_orders SEMI JOIN _cited USING (source_id, position)
)
SELECT finding_id, source_id, position, aligned_time AS time, note || ': ' || content AS description, recorded_time,
       note, nid_engine, things
FROM _cited JOIN records USING (source_id, position);
