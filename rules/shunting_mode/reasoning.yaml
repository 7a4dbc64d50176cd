# What `explain` says of each rule's findings. docs/evidence.md gives the notation.
SH01:
  steps:
    - $[set s = row('sh_records', record=at('First record outside').record)]$${when(s.protection == 'outside')} From
      ${start} to ${end}, no place that the records can mean was in an area in force or under a permission of the unit.
      Each area and permission is taken to last ${clock_tolerance} longer at each end.
    - ${when('doubt' not in row('sh_records', record=at('Outside beyond all doubt').record))}At ${at('Outside beyond all
      doubt').time} no part of the confidence interval was protected either, and the signaller log covers that time.
    - ${search('sh_permitted', start - authorisation_window, end, nid_engine=unit)}
  changes:
    - An area in force, or a permission of unit ${unit}, that held its places from ${start} to ${end} would clear it.
SH02:
  steps:
    - $[set last = at("The unit's last record before that")]$The last record of unit ${unit} up to ${start} is ${start -
      last.time} old, and is in ${last.mode}.
    - Its record ${at('Still in the same mode after the end').time - start} after the end is still in ${at('Still in the
      same mode after the end').mode}, with no gap between. The clocks may differ by ${clock_tolerance}.
  changes:
    - A record of unit ${unit} in another mode, or outside ${area}, between ${at("The unit's last record before
      that").time} and ${start} would clear it.
SH03:
  steps:
    - $[set g = row('sh_grants', record=at('The RBC authorises SH').record)]$$[set asked = at("The request, with the
      unit's position")]$ The request at ${asked.time} put the unit ${g.place}. The RBC authorised SH ${start -
      asked.time} later.
    - $[set g = row('sh_grants', record=at('The RBC authorises SH').record)]$${when(g.place.candidates)} At the time of
      the answer, the reported position means ${candidates(g.place_id)}.
    - ${search('sh_permitted', start - authorisation_window, start + clock_tolerance, nid_engine=unit)}
  changes:
    - An area or a permission of unit ${unit} that held that place at ${start}, give or take ${clock_tolerance}, would
      clear it.
SH04:
  steps:
    - $[set p = row('sh_periods', first_record=at('First record in SH').record)]$${when(p.authority == 'none')} The unit
      changed from ${p.previous_mode} to SH at ${start} in level ${p.level}, with ${start - at('Last record before the
      change').time} between the two records. The replay matched no unused message 28 and no mode profile for SH to that
      change.
    - ${messages([28], start - authority_window, start + clock_tolerance)}
  changes:
    - A message 28 to unit ${unit} from ${start - authority_window} to ${start} that no earlier change used, or a mode
      profile for SH, would clear it.
SH05:
  steps:
    - $[set s = row('sh_records', record=at('Peak speed').record)]$The ETCS ceiling at the peak was ${s.ceiling_kmh}
      km/h, from ${dict(mode_profile='the mode profile', national_values='the national values last received',
      parameter='the parameter v_nvshunt_kmh')[s.ceiling_from]}${'' if s.ceiling_is_sure else ', which the logs do not
      prove'}.
    - The operating rule's limit there was ${shunting_speed_kmh} km/h. The lower of that and the ceiling applies.
    - The peak was ${observed} km/h at ${at('Peak speed').time}. That is ${observed - limit} km/h over the limit of
      ${limit} km/h, and ${observed - limit - speed_tolerance_kmh} km/h more than the tolerance of
      ${speed_tolerance_kmh} km/h allows.
    - ${when(end > start)}The records are too fast for ${end - start} on end, from ${start} to ${end}.
  changes:
    - At no more than ${limit + speed_tolerance_kmh} km/h, the peak's record would be within the limit and its
      tolerance.
SH06:
  steps:
    - $[set p = row('sh_passings', record=at('First telegram of the group').record)]$At ${start}, in level ${p.level},
      the unit read ${p.telegrams} of the telegrams of group ${p.nid_c}/${p.nid_bg}. They said stop to shunting ${'for
      its direction' if p.get('says_stop') else 'for one direction, and its own cannot be told'}.
    - &override $[set p = row('sh_passings', record=at('First telegram of the group').record)]$${when('override_record'
      not in p)} The recorder has no selection of override in the ${seconds(p.override_lasts_s)} before, which is how
      long one lasts.
    - &old_override Override was selected ${start - at('An override that did not cover this passing').time} before, but
      ${'the unit was tripped all the same' if has('Tripped') else 'an earlier passing had used it up'}.
    - &tripped The unit was tripped ${at('Tripped').time - start} after the passing.
  changes:
    - &overridden $[set p = row('sh_passings', record=at('First telegram of the group').record)]$An unused override,
      selected from ${start - seconds(p.override_lasts_s)} to ${start}, with no trip after the passing, would clear it.
SH07:
  steps:
    - $[set p = row('sh_passings', record=at('First telegram of the group').record)]$${when(p.is_unlisted)}The list that
      the unit received at ${at('Gives the list').time} has ${p.listed_groups} groups. Group ${p.nid_c}/${p.nid_bg},
      read at ${start}, is not among them.
    - *override
    - *old_override
    - *tripped
  changes: [*overridden]
SH08:
  steps:
    - The driver selected override at ${start}, in ${at('Override selected').mode}. An authorisation lasts
      ${authorisation_window}.
    - ${search('override_authorised', start - authorisation_window, start + clock_tolerance, nid_engine=unit)}
    - The last authorisation was ${start - at('The last authorisation, too long before').time} before.
  changes:
    - An override_authorised row for unit ${unit} from ${start - authorisation_window} to ${start + clock_tolerance}
      would clear it.
SH09:
  steps:
    - $[set p = row('sh_passings', record=at('First telegram of the group').record)]$Group ${p.nid_c}/${p.nid_bg}, read
      at ${start} in level ${p.level}, ${'said stop to shunting' if p.get('says_stop') else 'was not on the list'}.
    - *override
    - $[set p = row('sh_passings', record=at('First telegram of the group').record)]$${when(not p.is_tripped)}A trip was
      due by ${start + trip_window}, ${trip_window} after. The recorder runs on with no gap until ${p.seen_until}, and
      shows none by the time due.
  changes:
    - A record of unit ${unit} in TR from ${start} to ${start + trip_window} would clear it.
SH10:
  steps:
    - $[set d = row('trackside_data', record=at('Carries the mode profile').record)]$The mode profile that ${d.sender}
      sent at ${start} is for SH, and its V_MAMODE means ${d.v_mamode_kmh} km/h.
  changes:
    - A V_MAMODE of 127, which means the national value, in place of ${observed} km/h would clear it.
SH11:
  steps:
    - The list received at ${start} has ${observed} groups, which is ${observed - limit} more than the ${limit} allowed.
  changes:
    - A list shorter by ${observed - limit} would clear it.
SH12:
  steps:
    - $[set a = at('Moving just before the change')]$$[set b = at('Moving in the new mode')]$The unit ran at
      ${a.speed_kmh} km/h in ${a.mode}, and ${b.time - a.time} later at ${b.speed_kmh} km/h in ${b.mode}. Up to
      ${speed_tolerance_kmh} km/h counts as standing.
    - $[set a = at('Moving just before the change')]$$[set b = at('Moving in the new mode')]$To stop and start again
      between the two, at 2.5 m/s², would take ${seconds((a.speed_kmh + b.speed_kmh) / 9)}.
    - The driver's selection at ${at('Selected on the move').time} was recorded at ${observed} km/h. Up to
      ${speed_tolerance_kmh} km/h counts as standing.
  changes:
    - A speed of ${speed_tolerance_kmh} km/h or less at ${start}, in place of ${observed} km/h, would clear it.
SH13:
  steps:
    - $[set a = at('Last record in SH before PS')]$The unit was last in SH at ${a.time}, in ${area}, and was in SH again
      ${start - a.time} later, after passive shunting.
    - $[set s = row('sh_records', record=at('In SH again').record)]$$[set back = row('_sh_resumptions', seq=s.seq)]$The
      nearest place that it can then have been at is ${back.distance_m} m along the track from ${area}.
      ${odometry(s.odometry_doubt_m)}
  changes:
    - A position in ${area} at ${start} would clear it.
SH14:
  steps:
    - $[set s = row('sh_records', record=at('First such record').record)]$At ${start} the unit was in SH and its record
      gives level ${s.level}${'' if s.level == 'NTC' else ', but a place that it can mean is level NTC track in
      levels.csv'}. The last such record of the period is from ${end}.
  changes:
    - ${when(not ntc_shunting_allowed)}The parameter ntc_shunting_allowed is false. True would clear it.
SH15:
  steps:
    - $[set n = row('_sh_near_borders', record=at('Nearest to it').record)]$At ${n.time} the unit was ${observed} m
      along the track from ${n.border}, which is ${limit - observed} m inside the vicinity of ${limit} m.
      ${odometry(n.odometry_doubt_m)}
    - Its record states system version ${at('Nearest to it').m_version}. The rule is for version 1 only.
  changes:
    - System version 2.0 or later would clear it, and so would staying more than ${limit} m from the border, odometry
      allowed for.
SH16:
  steps:
    - The unit received a mode profile for SH at ${at('Carries the mode profile').time}, and was in SH from ${start}.
    - Its first record in a protected place came ${seconds(observed)} later, at ${at('First record in a protected
      place').time}.
  changes:
    - A change to SH from ${at('First record in a protected place').time} on, or protection of its place at ${start},
      would clear it.
SH17:
  steps:
    - $[set u = row('_runs_after_sh', record=at('First record of the run').record)]$${when('data_record' not in u)}From
      the last record of shunting at ${u.shunted_until} to the first in ${u.mode}, ${start - u.shunted_until} later, no
      log has train data of the unit. The ${u.witness | replace('rbc', 'RBC')} log records train data, and covers that
      time.
  changes:
    - Train data entered or validated, or a message 129, from ${at('Last record of shunting').time} to ${start} would
      clear it.
SH18:
  steps:
    - The unit asked for SH at ${start}, so an answer was due by ${start + sh_answer_window}. The unanswered requests
      number ${observed}.
    - ${messages([27, 28], start - clock_tolerance, end + sh_answer_window + clock_tolerance)}
    - The ${row('_sh_requests', record=at('First request').record).witness | replace('rbc', 'RBC')} log records such
      answers, and covers that time.
  changes:
    - A message 27 or 28 to unit ${unit} within ${sh_answer_window} of each request would clear it.
SH19:
  steps:
    - $[set c = row('_sh_changes', record=at('First record in the new mode').record)]$The unit changed from
      ${c.previous_mode} to ${c.mode} at ${start} in level ${c.level}, so the ${'end of its session' if 'report_record'
      in c else 'report'} was due by ${c.due_time}. The ${c.witness | replace('rbc', 'RBC')} log records such messages
      and covers that time, and has none.
    - It reported the change ${at('Reports the change').time - start} after it.
    - ${when(has('Reports the change'))}${messages([39, 156], start, start + report_window + clock_tolerance)}
  changes:
    - $[set c = row('_sh_changes', record=at('First record in the new mode').record)]$${'A message 156 or 39' if
      'report_record' in c else 'A report of the change, and after an entry the end of the session,'} by ${c.due_time +
      clock_tolerance} would clear it.
SH20:
  steps:
    - $[set s = row('sh_records', record=at('Too fast for it').record)]$The national values received at ${at('Sets the
      new ceiling').time} lowered the ceiling from ${row('sh_records', seq=s.seq - 1).ceiling_kmh} to ${limit} km/h.
    - The unit then ran at ${observed} km/h, which is ${observed - limit} km/h over the new ceiling. The tolerance is
      ${speed_tolerance_kmh} km/h.
  changes:
    - A speed of no more than ${limit + speed_tolerance_kmh} km/h at ${start} would clear it.
SH21:
  steps:
    - The train data of ${at('The length before').time} give ${limit} m, and those of ${start} give ${observed} m, a
      change of ${observed - limit} m. The unit entered SH between them, at ${at('In SH from here').time}.
  changes:
    - A length of ${limit} m at ${start} would clear it.
SH22:
  steps:
    - $[set a = at('Last record in the old level')]$$[set b = at('First record in the new level')]$The record of
      ${a.time} is in ${a.mode} and level ${a.level}. That of ${b.time - a.time} later is in ${b.mode} and level
      ${b.level}.
  changes:
    - A record in another mode between ${at('Last record in the old level').time} and ${start} would clear it.
