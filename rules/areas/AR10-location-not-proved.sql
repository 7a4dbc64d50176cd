/*
title: Possession established without proof of the PICOP's location
severity: high
basis: rule
clauses:
  orf: [2212, 3838, 3839]
needs: [signaller, location_proofs]
reason: >-
  With no handheld terminal to scan a tag, reading out a marker's plate is the only check that the people are on the
  track that has been protected.
finds: >-
  A possession whose area_established has the method voice, with no location_proved from authorisation_window_s before
  it, and since the area last ended, to its end. It is possible if the only proof came more than that window after, or
  names a marker that the network puts over 100 m from the possession. One wholly in a permanent area is left out.
not_assessed: >-
  There is no proof, and the method or the area's kind is not known, or the log does not cover the window.
false_positives:
  - The proof was given but not logged.
  - The possession was withdrawn because the PICOP could not prove their location.
*/
WITH possessions AS (
    SELECT a.*, method, extent FROM establishments AS a JOIN signaller_events AS e ON e.seq = start_seq
    LEFT JOIN (SELECT establishment_id, flatten(list(stretches)) AS extent FROM area_extents GROUP BY ALL)
        USING (establishment_id)
    WHERE a.kind IS DISTINCT FROM 'temporary' AND method IS DISTINCT FROM 'handheld'
), proofs AS (
    SELECT establishment_id, e.record, e.time, e.marker, e.time > start_time + authorisation_window() AS is_late,
           NOT _touches(vicinity, extent) AS is_far
    FROM (FROM signaller_events WHERE event = 'location_proved') AS e
    ASOF JOIN (SELECT area, end_seq, min(establishment_id) AS establishment_id FROM establishments GROUP BY ALL) AS a
        ON a.area = e.area AND e.seq < a.end_seq
    JOIN possessions USING (establishment_id)
    LEFT JOIN (
        SELECT marker, list({track: track, from_m: position_m - 100, to_m: position_m + 100}) AS vicinity
        FROM markers GROUP BY marker
    ) USING (marker)
    WHERE e.time >= start_time - authorisation_window()
    QUALIFY row_number() OVER (PARTITION BY establishment_id ORDER BY is_late, is_far IS TRUE, e.seq) = 1
)
SELECT if(proof.record IS NULL, 'breach', 'possible') AS verdict, area AS subject, area, start_time,
       CASE WHEN method IS DISTINCT FROM 'voice' THEN 'the log does not say whether a handheld terminal was used'
            WHEN kind IS NULL THEN 'neither the log nor the network gives the area''s kind'
            WHEN NOT covers('signaller', start_time - authorisation_window(), start_time + authorisation_window())
                THEN 'the signaller log does not cover the time round the start' END AS reason,
       format('Possession {} was established at {} without a handheld terminal, and {}.', area, moment(start_time), CASE
           WHEN is_late THEN format('the PICOP''s location was logged as proved only {} later. The voice recording '
               || 'would settle when it was', duration(seconds_between(start_time, proof.time)))
           WHEN is_far THEN format('the PICOP read out marker {}, which is not at the possession. The plan''s list of '
               || 'markers would settle it', marker)
           ELSE 'no proof of the PICOP''s location is logged' END) AS summary,
       [cite(p.record, 'The possession is established'), cite(proof.record, 'The proof')] AS evidence
FROM possessions AS p LEFT JOIN proofs AS proof USING (establishment_id)
WHERE (proof.record IS NULL OR is_late OR is_far)
  AND NOT EXISTS (FROM area_extents AS x WHERE x.kind = 'permanent' AND _within(extent, x.stretches))
