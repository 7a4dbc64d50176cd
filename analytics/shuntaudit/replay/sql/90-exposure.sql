-- The local date of a time.
CREATE MACRO _local_day(t) AS timezone(time_zone(), t)::DATE;

-- One row for each local day, area and unit, with what was done there; sum it to turn findings into rates. It covers
-- all the store's logs, whatever period was audited. A unit is in SH, and in an area, from a record that says so until
-- its next record, unless that follows a gap; PS does not count. `area` is null outside areas and where the place is
-- unknown. An SH period counts on its first day, in its first area.
-- For an order, `area` is its location and `unit` its train.
CREATE TABLE exposure AS
WITH stays AS (
    SELECT spell_id, seq, nid_engine, area, time FROM sh_records WHERE mode = 'SH'
    QUALIFY seq = spell_id OR area IS DISTINCT FROM lag(area) OVER (PARTITION BY spell_id ORDER BY seq)
), timed AS (
    SELECT stays.nid_engine, area, time AS first_time, coalesce(
        lead(time) OVER (PARTITION BY spell_id ORDER BY seq), if(precedes_gap, NULL, next_time), end_time
    ) AS last_time
    FROM stays JOIN mode_spells USING (spell_id)
), days AS (
    SELECT *, unnest(generate_series(_local_day(first_time), _local_day(last_time), INTERVAL 1 DAY)) AS midnight
    FROM timed
), counted AS (
    SELECT midnight::DATE AS day, area, nid_engine::VARCHAR AS unit, seconds_between(
        greatest(first_time, timezone(time_zone(), midnight)),
        least(last_time, timezone(time_zone(), midnight + INTERVAL 1 DAY))
    ) AS seconds
    FROM days WHERE seconds > 0
    UNION ALL BY NAME
    SELECT _local_day(start_time) AS day, area, nid_engine::VARCHAR AS unit, 1 AS periods FROM sh_periods
    UNION ALL BY NAME
    SELECT _local_day(start_time) AS day, area, 1 AS established FROM establishments WHERE start_seq > 0
    UNION ALL BY NAME
    SELECT _local_day(time) AS day, location AS area, train AS unit, 1 AS issued FROM orders
)
SELECT day, area, unit, coalesce(sum(seconds), 0) / 3600 AS shunting_hours, count(periods) AS sh_periods,
       count(established) AS areas_established, count(issued) AS orders_issued
FROM counted GROUP BY day, area, unit;
