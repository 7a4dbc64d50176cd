/*
title: Unplanned speed restriction unchecked, too fast or too short
severity: high
basis: rule
clauses:
  orf: [2713, 2716, 3779, 3780]
needs: [restrictions, restriction_reports]
reason: >-
  A restriction made in a hurry must still cover the fault. A lay person's idea of the place and the safe speed cannot
  be relied on, and at a system border neither system protects the other's track.
finds: >-
  One finding for the activation of a reported restriction that has no approval by a different signaller since its last
  plan; or is faster than reported, or than lay_report_speed_kmh after a lay report; or does not hold the reported
  track, with lay_report_margin_m on each side after a lay report; or, reported within transition_area_m of a system
  border with no stop marker between, does not hold the border's markers and border_margin_m of level 2 beyond them.
not_assessed: >-
  Each check whose plan, names, reporter, speed or extent is missing; approval, where the log never records one or
  lacks a day since the plan; a border whose level 2 side is unknown; and the part of a margin on another track.
false_positives:
  - The approval was given on paper.
  - A technician corrected the first report, and that was not logged.
*/
WITH approvals AS (
    SELECT r.seq, list(cite(ok.record, 'An approval')) AS cited,
           bool_or(NOT same_name(ok.signaller, plan.signaller)) AS is_checked,
           bool_or(ok.signaller || plan.signaller IS NULL) AS lacks_name
    FROM restrictions AS r JOIN signaller_events AS ok
        ON ok.event = 'restriction_approved' AND ok.restriction = r.restriction AND ok.seq BETWEEN plan.seq AND r.seq
    GROUP BY r.seq
), reported AS (
    SELECT *, if(report.reporter = 'other', lay_report_speed_kmh(), report.speed_kmh) AS limit_kmh
    FROM restrictions LEFT JOIN approvals USING (seq) WHERE report IS NOT NULL
), checks AS (
    SELECT seq, 'no second signaller approved it' AS fault,
           CASE WHEN plan IS NULL THEN 'the log has no plan of the restriction'
                WHEN lacks_name THEN 'a signaller''s name is missing'
                WHEN NOT EXISTS (FROM signaller_events WHERE event = 'restriction_approved')
                    THEN 'the signaller log never records the approval of a restriction'
                WHEN time >= plan.covered_until THEN 'the signaller log lacks a day since the plan' END AS reason
    FROM reported WHERE is_checked IS NOT TRUE
    UNION ALL
    SELECT seq, format('it allows {} km/h where the report calls for {}', figure(speed_kmh), figure(limit_kmh)),
           if(speed_kmh + limit_kmh IS NULL, 'the report or the restriction has no speed', NULL)
    FROM reported WHERE (speed_kmh <= limit_kmh) IS NOT TRUE
    UNION ALL
    SELECT seq, format('it does not hold all of {}, as the {} calls for', _extent_in_words([stretch]), cause), NULL
    FROM reported JOIN _restriction_demands USING (seq) WHERE NOT _holds(stretches, [stretch])
    UNION ALL
    SELECT seq, NULL, unnest(list_filter([doubt,
               if(stretches IS NULL OR report.stretches IS NULL, 'the report or the restriction has no extent', NULL),
               if(report.reporter IN ('technical', 'other'), NULL, 'the log does not say who reported it')
           ], lambda reason: reason IS NOT NULL))
    FROM reported LEFT JOIN _restriction_demands USING (seq)
)
SELECT 'breach' AS verdict, reason, restriction AS subject, time AS start_time,
       format('Unplanned speed restriction {} was activated at {} over {}, but {}.', restriction, moment(time),
              _extent_in_words(stretches), array_to_string(faults, ', and ')) AS summary,
       [cite(report.record, 'The report'), cite(plan.record, 'The plan'), cite(record, 'The activation')]
       || coalesce(cited, []) AS evidence
FROM (SELECT seq, reason, list_sort(list(DISTINCT fault)) AS faults FROM checks GROUP BY ALL) JOIN reported USING (seq)
