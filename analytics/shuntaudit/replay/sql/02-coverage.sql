-- The order of the files, which settles equal times in different files whatever order they were ingested in.
-- `position * writing` rises as a recorder wrote, also where its file runs newest first.
CREATE TABLE _files AS
SELECT source_id, row_number() OVER (ORDER BY first_time, last_time DESC, sha256) AS file_order,
       if(format LIKE '%, newest first', -1, 1) AS writing
FROM sources;

-- The same for a `record` column.
CREATE MACRO _as_written(record) AS
    record['position'] * if(record['source_id'] IN (SELECT f.source_id FROM _files AS f WHERE f.writing < 0), -1, 1);

-- One row for each unbroken run of local days that the signaller, Train Order or RBC logs cover. The end is excluded.
CREATE TABLE coverage AS
WITH files AS (
    SELECT kind AS log,
           timezone(time_zone(), date_trunc('day', timezone(time_zone(), first_time))) AS start_time,
           timezone(time_zone(), date_trunc('day', timezone(time_zone(), last_time)) + INTERVAL 1 DAY) AS end_time
    FROM sources
    WHERE kind IN ('signaller', 'train_orders', 'rbc') AND records > 0
), starts AS (
    SELECT *, start_time > max(end_time) OVER (
        PARTITION BY log ORDER BY start_time, end_time ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING
    ) AS follows_hole
    FROM files
), numbered AS (
    SELECT *, count(if(follows_hole, 1, NULL)) OVER (PARTITION BY log ORDER BY start_time) AS holes FROM starts
)
SELECT log, min(start_time) AS start_time, max(end_time) AS end_time
FROM numbered
GROUP BY log, holes;

-- Each file, with the unbroken coverage that it is part of.
CREATE TABLE _covered_files AS
SELECT source_id, columns, start_time AS covered_from, end_time AS covered_until
FROM sources JOIN coverage ON log = kind AND start_time <= first_time AND first_time < end_time;

-- Whether a log covers all the time from one moment to another.
CREATE MACRO covers(wanted_log, first_moment, last_moment) AS EXISTS (
    FROM coverage AS covered
    WHERE covered.log = wanted_log AND covered.start_time <= first_moment AND last_moment < covered.end_time
);

-- Where a log's last covered day ends.
CREATE MACRO _end_of(wanted_log) AS (SELECT max(covered.end_time) FROM coverage AS covered
    WHERE covered.log = wanted_log);

-- A sequence number after every event.
CREATE MACRO _never() AS 9223372036854775807;
