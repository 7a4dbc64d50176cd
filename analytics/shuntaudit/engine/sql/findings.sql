CREATE TABLE _kept AS
SELECT _numbered.* FROM _numbered, _period
WHERE (coalesce(end_time, start_time) < first_time OR start_time >= stop_time) IS NOT TRUE;

-- The breaches that damage to a recorder's log, or a step back in its clock, could explain.
CREATE TABLE _doubted AS
WITH units AS MATERIALIZED (
    SELECT DISTINCT finding_id, rule_id, nid_engine, start_time, coalesce(end_time, start_time) AS end_time
    FROM _kept JOIN _evidence USING (finding_id) WHERE reason IS NULL AND verdict = 'breach' AND nid_engine IS NOT NULL
)
SELECT finding_id, min(doubt) AS doubt FROM (
    SELECT finding_id, ' Records were lost close by; an undamaged copy of the log would settle it.' AS doubt
    FROM units JOIN rules USING (rule_id)
    JOIN lost_records AS lost ON lost.start_time <= units.end_time + trip_window()
        AND lost.end_time >= units.start_time - greatest(authority_window(), override_window())
    WHERE rests_on_absence AND (lost.nid_engine = units.nid_engine) IS NOT FALSE
    UNION ALL
    SELECT finding_id, ' The recorder''s clock stepped back close by; RBC messages from that time would settle it.'
    FROM units JOIN _held_times AS held USING (nid_engine)
    WHERE held.start_time <= units.end_time AND held.end_time >= units.start_time
)
GROUP BY ALL;

CREATE TABLE findings AS
WITH waived AS (
    SELECT finding_id, arg_max(w.reason, (w.stop_time, line)) AS waiver
    FROM _kept AS k JOIN waivers AS w
        ON (k.start_time < w.start_time) IS NOT TRUE AND coalesce(k.end_time, k.start_time) < w.stop_time
    WHERE k.reason IS NULL
      AND (w.rules = [] OR list_contains(w.rules, rule_id)) AND (w.areas = [] OR list_contains(w.areas, area))
      AND (w.subjects = [] OR list_contains(w.subjects, subject))
      AND (w.findings = [] OR list_contains(w.findings, finding_id))
    GROUP BY ALL
)
SELECT finding_id, rule_id, if(doubt IS NULL, verdict, 'possible') AS verdict, coalesce(k.basis, rules.basis) AS basis,
       coalesce(k.severity, rules.severity) AS severity, subject, area, start_time,
       coalesce(end_time, start_time) AS end_time,
       concat(coalesce(summary, concat(title, ': ', subject, ' at ', moment(start_time), '.')), doubt) AS summary,
       observed, "limit", k.clause, edition, incident_id, waiver IS NOT NULL AS is_waived, waiver
FROM _kept AS k JOIN rules USING (rule_id) JOIN _incidents USING (finding_id)
LEFT JOIN _doubted USING (finding_id) LEFT JOIN waived USING (finding_id)
WHERE k.reason IS NULL
ORDER BY start_time, finding_id;

CREATE TABLE unassessed AS
SELECT DISTINCT rule_id, subject, reason, start_time, coalesce(end_time, start_time) AS end_time
FROM _kept WHERE reason IS NOT NULL
ORDER BY ALL;

CREATE TABLE evidence AS
SELECT * EXCLUDE (nid_engine, things) FROM _evidence SEMI JOIN findings USING (finding_id)
ORDER BY finding_id, time, source_id, position;
