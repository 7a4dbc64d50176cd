/*
title: Speed restriction not activated as planned
severity: high
basis: rule
clauses:
  orf: [3840]
needs: [restrictions]
reason: >-
  A restriction on the wrong track or at the wrong speed leaves trains running too fast over the work that it was
  planned for.
finds: >-
  The activation of a planned restriction states a speed or a track that differs from its last plan. Unplanned
  restrictions are left to OP07.
not_assessed: >-
  The log has no plan since the restriction was last removed, or lacks a day since the plan; or the plan or the
  activation states no speed or no extent.
false_positives:
  - The plan was changed, and the change was not logged.
*/
WITH compared AS (
    SELECT *, stated_speed_kmh <> plan.speed_kmh
              OR NOT (_holds(stated_stretches, plan.stretches) AND _holds(plan.stretches, stated_stretches)) AS differs
    FROM restrictions WHERE report IS NULL
)
SELECT 'breach' AS verdict, restriction AS subject, time AS start_time, speed_kmh AS observed, plan.speed_kmh AS "limit",
       CASE WHEN plan IS NULL THEN 'the log has no plan of the restriction'
            WHEN differs IS NULL THEN 'the plan or the activation has no speed or no extent'
            WHEN time >= plan.covered_until THEN 'the signaller log lacks a day since the plan' END AS reason,
       format('Speed restriction {} was activated at {} as {} km/h over {}, but was planned as {} km/h over {}.',
              restriction, moment(time), figure(speed_kmh), _extent_in_words(stretches), figure(plan.speed_kmh),
              _extent_in_words(plan.stretches)) AS summary,
       [cite(plan.record, 'The plan'), cite(record, 'The activation')] AS evidence
FROM compared WHERE differs IS NOT FALSE
