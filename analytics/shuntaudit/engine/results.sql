-- An id rests only on what the logs say of the event, never on the store, the file or a corrected time.
-- Ids are settled before the period is applied, so that they do not depend on it.
CREATE TABLE _kept AS
WITH named AS (
    SELECT *, concat_ws(chr(31), rule_id, subject, coalesce(identity, epoch_us(start_time)::VARCHAR)) AS event
    FROM _results
), numbered AS (
    SELECT *, row_number() OVER (PARTITION BY event, reason IS NULL ORDER BY start_time, summary,
               evidence[-1].position) AS nth
    FROM named
)
SELECT rule_id || '-' || sha256(event || chr(31) || nth)[:16] AS finding_id, numbered.*
FROM numbered, _period
WHERE (coalesce(end_time, start_time) < first_time OR start_time >= stop_time) IS NOT TRUE;

CREATE TABLE findings AS
SELECT finding_id, rule_id, verdict, coalesce(k.basis, rules.basis) AS basis, severity, subject, area, start_time,
       coalesce(end_time, start_time) AS end_time,
       coalesce(summary, concat(title, ': ', subject, ' at ', moment(start_time), '.')) AS summary, observed, "limit",
       clause
FROM _kept AS k JOIN rules USING (rule_id)
WHERE k.reason IS NULL
ORDER BY start_time, finding_id;

CREATE TABLE unassessed AS
SELECT DISTINCT rule_id, subject, reason, start_time, coalesce(end_time, start_time) AS end_time
FROM _kept WHERE reason IS NOT NULL
ORDER BY ALL;

CREATE TABLE _cited AS
SELECT finding_id, source_id, position, array_to_string(list(note ORDER BY nth), '; ') AS note
FROM (
    SELECT finding_id, unnest(evidence, recursive := true), generate_subscripts(evidence, 1) AS nth
    FROM _kept WHERE reason IS NULL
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

CREATE TABLE evidence AS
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
), records AS (
    SELECT source_id, position, time AS recorded_time, _aligned(time, offset_s) AS aligned_time, concat_ws(', ',
        'recorder of unit ' || nid_engine, content, CASE WHEN nid_message = 11 THEN 'driver''s action ' || value END,
        _state_in_words(mode, level, speed_kmh, nid_c, nid_bg, d_lrbg_m, q_dlrbg, l_doubtover_m, l_doubtunder_m),
        CASE WHEN offset_s IS NOT NULL
            THEN format('recorded as {}, corrected by {} s', clock(time), figure(offset_s)) END
    ) AS content
    FROM (FROM recorder SEMI JOIN _cited USING (source_id, position))
    LEFT JOIN contents USING (source_id, position) LEFT JOIN _corrections USING (nid_engine)
    UNION ALL
    SELECT source_id, position, time, time, concat_ws(', ', rbc, 'unit ' || nid_engine, content, nullif(
        _state_in_words(mode, level, speed_kmh, nid_c, nid_bg, d_lrbg_m, q_dlrbg, l_doubtover_m, l_doubtunder_m), ''
    ))
    FROM messages WHERE log = 'rbc'
    UNION ALL
    SELECT source_id, position, time, time, concat_ws(
        ', ', concat_ws(' ', event, area, route, 'for unit ' || nid_engine), kind, 'extent ' || extent,
        'until ' || moment(until), 'train ' || train, 'signaller ' || signaller, 'person ' || person, 'remarks: '
            || remarks
    )
    FROM signaller SEMI JOIN _cited USING (source_id, position)
    UNION ALL
    SELECT source_id, position, time, time, concat_ws(
        ', ', concat_ws(' ', event, order_id), 'type ' || order_type, 'train ' || train,
        nullif(concat_ws(' ', 'at ' || location, 'to ' || to_location), ''), 'limit ' || "limit", place,
        CASE WHEN speed_kmh IS NOT NULL
            THEN figure(speed_kmh) || ' km/h' END, outcome, 'person ' || person, 'role ' || role,
        'supplementary code ' || supplementary_code, 'security code ' || security_code, working || ' working'
    )
    FROM train_orders SEMI JOIN _cited USING (source_id, position)
)
SELECT finding_id, source_id, position, aligned_time AS time, note || ': ' || content AS description, recorded_time,
       note
FROM _cited JOIN records USING (source_id, position)
ORDER BY finding_id, time, source_id, position;
