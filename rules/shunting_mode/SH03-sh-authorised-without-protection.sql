/*
title: SH authorised with no protection in place
severity: high
basis: rule
clauses:
  eug: [5.5.1.4, 5.5.3.6, 5.5.4.2, 5.5.4.3, 5.5.4.4, 5.5.4.5, 5.5.14.2]
needs: [radio, tracks, balises, areas]
reason: >-
  The RBC's authorisation is the last technical check before a unit shunts unsupervised. The protection must be in
  place first.
finds: >-
  A message 28 at whose time no candidate of the position in the unit's last request is protected. An unknown position
  is protected by any permission in force, and by nothing else. It is possible if the signaller log does not cover the
  time, or a confidence interval reaches into a protected place; else a breach.
not_assessed: >-
  The request is not in the logs (one older than authorisation_window_s does not count) or has no position report, or
  the message 28 is damaged.
false_positives:
  - The request names a balise group that the network lacks, so its position counts as unknown.
  - An area or a permission was logged later than it was given.
*/
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, nid_engine AS subject, time AS start_time, identity,
       CASE WHEN is_damaged THEN 'the message 28 cannot be decoded'
            WHEN request_record IS NULL THEN 'the request for SH is not in the logs'
            WHEN NOT has_report THEN 'the request for SH is logged without its position report' END AS reason,
       format('The RBC authorised SH for unit {} at {}, when the unit was {} and no {} it.', nid_engine, moment(time),
              where_is(place), if(protection = 'unknown', 'permission was logged for',
                  'logged area or permission protected'))
       || concat(' ' || doubt) AS summary,
       [cite(request_record, 'The request, with the unit''s position'),
           cite(record, 'The RBC authorises SH')] AS evidence
FROM sh_grants
WHERE protection = 'outside' OR (protection = 'unknown' AND NOT has_permission) OR NOT has_report
