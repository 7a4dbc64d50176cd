-- An id rests only on what the logs say of the event, never on the store, the file or a corrected time.
-- Ids and incidents are settled before the period is applied, so that they do not depend on it.
CREATE TABLE _numbered AS
WITH named AS (
    SELECT *, concat_ws(chr(31), rule_id, subject, coalesce(identity, epoch_us(start_time)::VARCHAR)) AS event
    FROM _results
), numbered AS (
    SELECT *, row_number() OVER (PARTITION BY event, reason IS NULL ORDER BY start_time, summary,
               evidence[-1].position) AS nth
    FROM named
), dated AS (
    SELECT numbered.*, clause, edition FROM numbered
    ASOF LEFT JOIN _wordings ON numbered.rule_id = _wordings.rule_id AND start_time >= from_time
), tuned AS (
    SELECT dated.*, if(here.area IS NULL, everywhere, here) AS tuned
    FROM dated
    LEFT JOIN tuning AS here ON here.rule_id = dated.rule_id AND here.area = dated.area
    LEFT JOIN tuning AS everywhere ON everywhere.rule_id = dated.rule_id AND everywhere.area IS NULL
)
SELECT rule_id || '-' || sha256(event || chr(31) || nth)[:16] AS finding_id,
       * EXCLUDE (tuned) REPLACE (
           CASE WHEN start_time IS NOT NULL AND clause IS NULL THEN 'the rule was not yet in force' ELSE reason END AS reason,
           coalesce(tuned['basis'], basis) AS basis
       ), tuned['severity'] AS severity
FROM tuned AS t
-- Where a rule runs only in some areas, what has no area may still lie in one of them.
WHERE t.tuned['is_enabled'] IS NOT FALSE OR (area IS NULL AND reason IS NOT NULL);

