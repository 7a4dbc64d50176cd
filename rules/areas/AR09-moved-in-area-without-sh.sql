/*
title: Moved on in an area without changing to SH
severity: medium
basis: rule
clauses:
  orf: [2744, 3886]
needs: [recorder, tracks, balises, areas]
reason: >-
  Outside SH, neither the shunting speed nor the balises that guard the area's exits hold the unit back. The book
  covers a unit that came in on an Operational Instruction, and from 2022-07-04 any unit in a possession at a system
  border; for one that started inside elsewhere, the finding is advice.
finds: >-
  A spell in SR that ends inside an area in force, and has moving records there more than sh_change_window_s apart; the
  same in UN or SN in a possession at a system border. A spell that ends with a movement authority is a departure, and
  is left out. The time is the first moving record inside, and observed the seconds to the last. It is possible if the
  confidence intervals leave less than the window, or the recorder does not show how the spell ended.
not_assessed: >-
  The position at the spell's end is unknown or only some candidates are inside, records have no speed, or the area may
  have ended on a day that the log lacks.
false_positives:
  - The unit was drawing up to the exit, and then got no movement authority.
  - A long train needed more than the window to come wholly inside.
*/
WITH stays AS (
    SELECT *, is_at_border AND timezone(time_zone(), start_time) >= '2022-07-04' AS must_be_in_sh,
           CASE WHEN next_mode IS NULL THEN 'It may have been on its way out; a fuller download would settle it.'
                WHEN (sure_s > sh_change_window_s()) IS NOT TRUE
                    THEN 'It may have been outside for part of that time; track circuits would settle it.'
                ELSE clock_doubt(nid_engine, start_time) END AS doubt
    FROM stays_without_authority
    WHERE end_time > start_time + sh_change_window() AND (next_mode IN ('FS', 'OS', 'LS')) IS NOT TRUE
)
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict,
       if(must_be_in_sh OR (came_in AND mode = 'SR'), 'rule', 'advice') AS basis,
       coalesce(area, nid_engine::VARCHAR) AS subject, area, start_time, end_time,
       concat(nid_engine, '/', epoch_us(recorded_time)) AS identity,
       coalesce(reason, CASE WHEN (moving_s > sh_change_window_s()) IS NOT TRUE
                             THEN 'some of the unit''s records have no speed' END) AS reason,
       moving_s AS observed, sh_change_window_s() AS "limit",
       format('Unit {} moved in {} in {} {} from {}, and was still moving {} later, {}, without having changed to SH.',
              nid_engine, mode, lower(area_title(kind)), area, moment(start_time), duration(moving_s), where_is(place))
       || concat(' ' || doubt) AS summary,
       [cite(area_record, 'The area is established'), cite(first_record, 'First moving inside'),
        cite(last_record, 'Last moving inside')] AS evidence
FROM stays
