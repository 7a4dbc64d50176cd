/*
title: Area ended at the request of the wrong person
severity: high
basis: rule
clauses:
  orf: [2277, 3453]
needs: [signaller]
reason: >-
  Only the person in charge knows that everyone and everything is clear of the track.
finds: >-
  At area_ended, the last area_end_requested since it was established names someone other than the person responsible
  at that request. Letter case and spacing do not count.
not_assessed: >-
  There is no request, a name is missing on either side, or the log lacks a day since the person took charge.
false_positives:
  - One person's name is written in two ways.
  - A hand-over was not logged.
*/
SELECT 'breach' AS verdict, ending.area AS subject, ending.area, ending.time AS start_time,
       CASE WHEN request.seq IS NULL THEN 'the log has no request to end the area'
            WHEN request.person IS NULL THEN 'the request names nobody'
            WHEN request.responsible IS NULL THEN 'the log does not say who was responsible'
            WHEN request.responsible_since < ending.covered_from
                THEN 'the signaller log lacks a day since the person took charge'
       END AS reason,
       format('{} {} was ended at {} at the request of {}, though {} had been responsible for it since {}.',
              area_title(ending.kind), ending.area, moment(ending.time), request.person, request.responsible,
              moment(request.responsible_since)) AS summary,
       [cite(request.responsible_record, 'Names the responsible person'), cite(request.record, 'The request'),
        cite(ending.record, 'The area is ended')] AS evidence
FROM (FROM establishment_events WHERE event = 'area_ended') AS ending
ASOF LEFT JOIN (FROM establishment_events WHERE event = 'area_end_requested') AS request
    ON request.establishment_id = ending.establishment_id AND ending.seq > request.seq
WHERE same_name(request.person, request.responsible) IS NOT TRUE
