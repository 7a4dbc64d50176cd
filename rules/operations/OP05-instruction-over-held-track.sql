/*
title: Instruction over track that another authority holds
severity: critical
basis: rule
clauses:
  orf: [2736, 2743, 3772]
needs: [instructions]
reason: >-
  The interlocking knows nothing of a written instruction. Only the signaller keeps other trains off that track, and
  tells those who work in an area that a train is coming.
finds: >-
  At the issue of an Operational Instruction 1, its extent shares more than a point with another train's route, another
  unit's instruction 1 or permission to shunt, or a temporary area or possession with no entry_permitted in the
  authorisation_window_s before. Also a route set for another train over the instruction while it is in force. An area
  into which that train's route was set is left to AR07. It is possible when no log shows the earlier instruction's end.
not_assessed: >-
  An instruction with no number or extent, a route or area with no extent, a route where either row names no train, and
  days that the signaller log lacks.
false_positives:
  - The earlier authority was over, or the entry agreed, and that was not logged.
  - One train has two running numbers in the log.
*/
SELECT if(doubt IS NULL, 'breach', 'possible') AS verdict, nid_engine AS subject, if(holder = 'area', name, NULL) AS area,
       greatest(other_time, o.start_time) AS start_time,
       concat_ws('/', epoch_us(greatest(other_time, o.start_time)), holder, name, other_unit) AS identity,
       CASE WHEN shared IS NULL THEN format('neither the log nor the network gives the extent of {}', name)
            WHEN holder = 'route' AND other_unit IS NULL AND train || other_train IS NULL
                THEN format('the log does not say whether route {} is for the same train', name)
            WHEN is_stale OR (holder = 'area' AND o.start_time - authorisation_window() < covered_from)
                THEN 'the signaller log lacks a day before the instruction' END AS reason,
       format('Unit {} was given Operational Instruction 1 at {} over {}, {}.', nid_engine, moment(o.start_time), shared,
           CASE holder
               WHEN 'route' THEN format(
                   if(is_later, 'and route {} was set over it for {} at {}', 'where route {} had been set for {} since {}'),
                   name, coalesce('train ' || other_train, 'unit ' || other_unit), clock(other_time))
               WHEN 'area' THEN format('in {} {}, with no agreement to enter logged', lower(area_title(kind)), name)
               WHEN 'permission' THEN format('where unit {} had permission to shunt', other_unit)
               ELSE format('which unit {} held on its own instruction', other_unit)
           END)
       || concat(' ' || doubt) AS summary,
       [cite(other_record, 'The other claim to the track'), cite(record, 'The instruction')] AS evidence
FROM _instruction_overlaps AS o
UNION ALL BY NAME
SELECT nid_engine AS subject, start_time, 'the instruction has no number or no extent' AS reason
FROM instructions WHERE instruction IS NULL OR (instruction = 1 AND stretches IS NULL)
