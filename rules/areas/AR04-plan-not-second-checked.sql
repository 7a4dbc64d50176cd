/*
title: Plan not approved by a second signaller
severity: medium
basis: rule
clauses:
  orf: [3852, 2176]
needs: [signaller]
reason: >-
  A second person catches a plan that protects the wrong track. For a possession the book asks for this only in
  corrective maintenance, and the finding is advice.
finds: >-
  At area_established, there is no plan_approved by a different signaller since the area's last area_planned.
not_assessed: >-
  There is no area_planned since the area last ended, a signaller's name is missing, or the log lacks a day since the
  plan.
false_positives:
  - The approval was given on paper, or the log leaves approvals out.
  - Two signallers worked under one name.
*/
WITH plans AS (
    SELECT a.establishment_id, a.area, a.kind, a.start_seq, a.start_time, a.record, e AS plan
    FROM (FROM establishments WHERE start_seq > 0) AS a
    ASOF LEFT JOIN (FROM signaller_events WHERE event IN ('area_planned', 'area_established', 'area_ended')) AS e
        ON e.area = a.area AND a.start_seq > e.seq
), approvals AS (
    SELECT approval.*, plan.seq AS plan_seq FROM (FROM signaller_events WHERE event = 'plan_approved') AS approval
    ASOF JOIN (FROM signaller_events WHERE event = 'area_planned') AS plan
        ON plan.area = approval.area AND approval.seq > plan.seq
)
SELECT 'breach' AS verdict, if(p.kind = 'possession', 'advice', 'rule') AS basis, p.area AS subject, p.area, start_time,
       CASE WHEN plan.event IS DISTINCT FROM 'area_planned' THEN 'the log has no plan since the area last ended'
            WHEN count(ok.seq) > count(ok.signaller || plan.signaller) THEN 'a signaller''s name is missing'
            WHEN start_time >= plan.covered_until THEN 'the signaller log lacks a day since the plan' END AS reason,
       format('{} {} was established at {} on a plan that {} made at {} and that {}.', area_title(p.kind), p.area,
              moment(start_time), coalesce(plan.signaller, 'a signaller'), moment(plan.time),
              if(count(ok.seq) > 0, 'only the same signaller approved', 'nobody approved')) AS summary,
       [cite(plan.record, 'The plan')] || list(cite(ok.record, 'Approved by its own planner'))
       || [cite(p.record, 'The area is established')] AS evidence
FROM plans AS p LEFT JOIN approvals AS ok ON ok.plan_seq = plan.seq AND ok.seq < start_seq
GROUP BY p.area, p.kind, start_time, p.record, plan
HAVING bool_or(NOT same_name(ok.signaller, plan.signaller)) IS NOT TRUE
