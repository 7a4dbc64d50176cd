# What `explain` says of each rule's findings. docs/evidence.md gives the notation.
OP01:
  steps:
    - &too_fast The peak was ${observed} km/h at ${at('Peak speed').time}, in ${at('Peak speed').mode}. That is
      ${observed - limit} km/h over the limit of ${limit} km/h, and ${observed - limit - speed_tolerance_kmh} km/h more
      than the tolerance of ${speed_tolerance_kmh} km/h allows.
    - &how_long ${when(has('Peak speed') and end > start)}The records are too fast for ${end - start} on end, from
      ${start} to ${end}.
  changes:
    - &slower ${when(has('Peak speed'))}At no more than ${limit + speed_tolerance_kmh} km/h, the peak's record would be
      within the limit and its tolerance.
OP02:
  steps:
    - The unit moved in ${at('First record moving').mode} from ${start} to ${end}, at first at ${at('First record
      moving').speed_kmh} km/h.
    - ${search(['instruction_issued', 'sh_permitted'], start - instruction_window, start + clock_tolerance,
      nid_engine=unit)}
  changes:
    - An Operational Instruction or a permission to shunt for unit ${unit}, in force from ${start} to ${end}, would
      clear it.
OP03:
  steps:
    - The driver selected override at ${start}, in ${at('Override selected').mode}. The unit was in SR from ${at('First
      record in SR').time}, and an override counts for ${override_window}.
    - ${search(['instruction_issued', 'override_authorised'], start - instruction_window, start + clock_tolerance,
      nid_engine=unit)}
  changes:
    - An Operational Instruction 1 for unit ${unit}, in force at ${start} give or take ${clock_tolerance}, would clear
      it.
OP04:
  steps:
    - The instruction of ${at('The instruction').time} states ${at('The instruction').speed_kmh} km/h. The lower of that
      and ${unsupervised_speed_kmh} km/h applies.
    - *too_fast
    - *how_long
    - $[set a = at('Last record before it')]$$[set b = at('First record past it')]$The unit passed the crossing between
      a record at ${a.speed_kmh} km/h and one ${b.time - a.time} later at ${b.speed_kmh} km/h. The limit is ${limit}
      km/h, and the tolerance ${speed_tolerance_kmh} km/h.
    - ${when(rows('_unprotected_passings', record=at('First record past it').record)[0].lacks_stop)}No record shows it
      standing within ${crossing_approach_m} m in front of the crossing.
  changes:
    - *slower
    - ${when(has('First record past it'))}Passing at no more than ${limit + speed_tolerance_kmh} km/h${', after a stop
      in front of the crossing,' if start >= crossing_stop_from else ''} would clear it.
OP05:
  steps:
    - each: rows('_instruction_overlaps', record=at('The instruction').record, other_record=at('The other claim to the
        track').record)
      say: The instruction of ${it.start_time} is for ${it.stretches}. The other claim, ${it.holder} ${it.get('name',
        '')} from ${it.other_time}, shares ${it.shared} with it.
  changes:
    - An end of the earlier of the two before ${start} would clear it.
OP06:
  steps:
    - $[set u = row('_units_at_activations', record=at('The activation').record, nid_engine=unit)]$At the activation,
      unit ${unit} was in ${u.mode} ${u.place}. The restriction covers ${row('restrictions',
      record=u.record).stretches}.
    - The last record of unit ${unit} before the activation is ${start - at('The unit just before').time} earlier, at
      ${at('The unit just before').speed_kmh} km/h.
    - Its first record after the activation is ${at('The unit just after').time - start} later, at ${at('The unit just
      after').speed_kmh} km/h.
    - ${when(at('The unit just before').mode in ('SH', 'SR', 'IS'))} ${search('restriction_told', start -
      authorisation_window, start, restriction=subject, nid_engine=unit)}
  changes:
    - ${when(at('The unit just before').mode in ('SH', 'SR', 'IS'))}A restriction_told row for unit ${unit} from ${start
      - authorisation_window} to ${start} would clear it.
    - ${when(at('The unit just before').mode in ('FS', 'OS', 'LS'))}Unit ${unit} standing, or outside the restriction,
      at ${start} would clear it.
OP07:
  steps:
    - The report of ${at('The report').time} is for ${at('The report').stretches}, and its reporter is logged as
      ${at('The report').reporter}.
    - ${when(at('The report').reporter == 'other')}Such a report calls for ${lay_report_speed_kmh} km/h, and for
      ${lay_report_margin_m} m more on each side.
    - ${when(at('The report').reporter == 'technical')}The report calls for ${at('The report').speed_kmh} km/h.
    - $[set r = row('restrictions', record=at('The activation').record)]$The restriction was activated at ${start} as
      ${r.speed_kmh} km/h over ${r.stretches}.
    - each: every('An approval')
      say: The approval at ${it.time} is by ${it.signaller}.
    - ${at('The plan').signaller} planned it. ${search('restriction_approved', at('The plan').time, start,
      restriction=subject)}
  changes:
    - It is cleared only if, by ${start}, a second signaller had approved it and its speed and extent met the report.
OP08:
  steps:
    - Train ${subject} was parked at ${start} on ${at('The parking').stretches}. An approval lasts ${parking_window}.
    - ${search(['parking_planned', 'parking_approved'], start - parking_window, start, train=subject)}
  changes:
    - A plan or an approval for train ${subject} on that track, since its last parking and before ${start}, would clear
      it. So would an area in force that held all of that track.
OP09:
  steps:
    - The train data of ${at('The train data').time} give a brake percentage of ${observed}, which is ${limit -
      observed} under the least of ${limit}.
    - $[set m = at('First record moving under supervision')]$With no newer train data, the unit ran at ${m.speed_kmh}
      km/h in ${m.mode} ${start - at('The train data').time} later.
  changes:
    - Train data with ${limit} or more entered before ${start} would clear it, and so would listing unit ${unit} in
      snow_ploughs.
OP10:
  steps:
    - $[set w = row('_wrong_levels', record=at('First record in the wrong level').record)]$The unit ran in level
      ${w.level} on track of level ${w.track_level} from ${start} to ${end}. That is ${seconds(observed)}, or
      ${seconds(observed - limit)} more than the grace of ${seconds(limit)}.
  changes:
    - A stop or a change of level by ${start + seconds(limit)} would clear it, and so would a wrong_level_grace_s of
      ${observed} or more.
OP11:
  steps:
    - The instruction of ${at('The instruction').time} is for ${at('The instruction').stretches}. The unit had been on
      that track, and its records from ${start} to ${end} are beyond it, in ${at('First record beyond its end').mode}.
    - $[set s = row('_followed', record=at('Last record beyond it').record)]$At ${end}, its confidence interval covered
      ${s.reach}.
    - ${search('instruction_issued', at('The instruction').time, end, nid_engine=unit)}
  changes:
    - A further instruction for unit ${subject} over that track, issued by ${start}, would clear it.
OP12:
  steps:
    - $[set a = row('_arrivals', record=at('The entry is set up').record)]$Unit ${a.nid_engine} entered ${a.stretches}
      at ${a.entry_time}, and counts as running in until ${a.stop_time}.
    - Unit ${subject} moved at ${at('The standing unit moves').speed_kmh} km/h ${start - at('The arriving unit
      enters').time} after that entry. The clocks may differ by ${clock_tolerance}.
  changes:
    - Had unit ${subject} stood until ${row('_arrivals', record=at('The entry is set up').record).stop_time}, there
      would be no finding.
OP13:
  steps:
    - The plan of ${at('The plan').time} gives ${limit} km/h, and the activation ${observed} km/h. No tolerance applies.
    - The plan is for ${at('The plan').stretches}, and the activation for ${row('restrictions', record=at('The
      activation').record).stretches}.
  changes:
    - A later plan for ${subject} that matches the activation, logged from ${at('The plan').time} to ${start}, would
      clear it.
OP14:
  steps:
    - The activation of ${start} has the origin ${at('The activation').origin}.
    - ${when(not has("The signaller's entry"))} ${search('restriction_activated', start - log_entry_window, start +
      log_entry_window, restriction=subject, origin='log')}
    - $[set e = at("The signaller's entry")]$The signaller's entry of ${e.time} gives ${'a' if 'speed_kmh' in e else
      'no'} speed, ${'an' if 'stretches' in e else 'no'} extent and ${'a' if 'person' in e else 'no'} person who asked
      for it.
  changes:
    - A whole restriction_activated row for ${subject} with the origin log, within ${log_entry_window} of ${start},
      would clear it.
