# What `explain` says of each rule's findings. docs/evidence.md gives the notation.
AR01:
  steps:
    - each: rows('overlaps_in_force', record=at('This area is established').record, reason=none)
      say: When ${area} was established at ${start}, ${it.other_area} had been in force for ${start -
        it.other_start_time}. They share ${it.shared_track}.
  changes:
    - each: every('The other area is established')
      say: An area_ended row for ${it.area} from ${it.time} to ${start} would clear that overlap.
AR02:
  steps:
    - each: rows('overlaps_in_force', record=at('The area is established').record, reason=none)
      say: &route_there At ${start}, route ${it.route} had been set for ${start - it.other_start_time}. It shares
        ${it.shared_track} with ${area}.
    - &no_release
      each: every('The route is set')
      say: ${search('route_released', it.time, start, route=it.route)}
  changes:
    - &released
      each: every('The route is set')
      say: A route_released row for ${it.route} from ${it.time} to ${start} would clear that overlap.
AR03:
  steps:
    - each: rows('overlaps_in_force', record=at('The area is ended').record, reason=none)
      say: *route_there
    - *no_release
  changes: [*released]
AR04:
  steps:
    - ${at('The plan').get('signaller', 'A signaller')} made the plan at ${at('The plan').time}, ${start - at('The
      plan').time} before the area was established.
    - ${search('plan_approved', at('The plan').time, start, area=area)}
    - each: every('Approved by its own planner')
      say: The approval at ${it.time} is by ${it.signaller}, which is the planner's name, letter case and spacing aside.
  changes:
    - A plan_approved row for ${area} by another signaller, from ${at('The plan').time} to ${start}, would clear it.
AR05:
  steps:
    - The row of ${at('The agreed end').time} agreed the end for ${start}. The grace is ${seconds(limit)}.
    - The area stayed in force on that agreement until at least ${end}, which is ${seconds(observed)} after the agreed
      end.
    - ${search(['area_extended', 'area_ended'], start, start + seconds(limit), area=area)}
  changes:
    - $[set due = [start, at('The agreed end').time] | max + seconds(limit)]$An extension or an end of ${area} logged by
      ${due} would clear it, and so would an overrun_grace_s of ${observed} or more.
AR06:
  steps:
    - $[set q = row('establishment_events', record=at('The request').record)]$${q.responsible} had been responsible
      since ${q.responsible_since}. The last request to end the area, at ${q.time}, names ${q.person}. The names differ
      by more than letter case and spacing.
    - ${search('area_handed_over', at('Names the responsible person').time, at('The request').time, area=area)}
  changes:
    - A handover of ${area} to ${at('The request').person} logged before ${at('The request').time} would clear it.
AR07:
  steps:
    - $[set o = row('overlaps_in_force', record=at('The route is set').record, area=area)]$Route ${o.route}, set at
      ${start}, shares ${o.shared_track} with ${area}. An agreement to enter lasts ${authorisation_window}.
    - ${search('entry_permitted', start - authorisation_window, start, area=area)}
    - The last agreement was ${start - at('The last agreement, too long before').time} before.
  changes:
    - An entry_permitted row for ${area} from ${start - authorisation_window} to ${start} would clear it.
AR08:
  steps:
    - $[set e = row('signaller_events', record=at("The system's record").record)]$${when('entry_record' not in e)}The
      system recorded ${e.event} for ${area} at ${start}. No row of the signaller's own was matched to it, within
      ${log_entry_window} or as the area's next or previous event.
    - ${search(at("The system's record").event, start - log_entry_window, start + log_entry_window, area=area,
      origin='log')}
  changes:
    - An ${at("The system's record").event} row for ${area} with the origin log, from ${start - log_entry_window} to
      ${start + log_entry_window}, would clear it.
AR09:
  steps:
    - $[set s = row('stays_without_authority', first_record=at('First moving inside').record)]$Unit ${unit} moved in
      ${s.mode} inside ${area} from ${start} to ${end}. That is ${seconds(observed)}, where ${seconds(limit)} is allowed
      for the change to SH.
    - $[set s = row('stays_without_authority', first_record=at('First moving inside').record)]$For ${seconds(s.sure_s)}
      of that, its speed and its place are beyond doubt.
    - Its next mode was ${row('stays_without_authority', first_record=at('First moving inside').record).next_mode}.
  changes:
    - A change to SH by ${start + seconds(limit)} would clear it.
AR10:
  steps:
    - $[set e = row('signaller_events', record=at('The possession is established').record)]$The possession was
      established by ${e.method} at ${start}, so a proof of location was due within ${authorisation_window} of that.
    - ${search('location_proved', start - authorisation_window, start + authorisation_window, area=area)}
    - $[set m = row('markers', marker=at('The proof').marker)]$The proof names marker ${m.marker}, which the network has
      at ${m.position_m} m on track ${m.track}. It must be within 100 m of the possession.
  changes:
    - A location_proved row for ${area} from ${start - authorisation_window} to ${start + authorisation_window}, with a
      marker at the possession, would clear it.
AR11:
  steps:
    - $[set m = rows('markers_passed_in_sh', record=at('First record past it').record, kind='system_border')[0]]$By its
      estimated positions, unit ${unit} passed border ${m.marker} in SH between ${m.before_time} and ${start}, and was
      then ${m.place}.
    - $[set m = rows('markers_passed_in_sh', record=at('First record past it').record, kind='system_border')[0]]$
      ${search('crossover_permitted', m.before_time - authorisation_window, start + clock_tolerance, marker=m.marker)}
    - &surely_past At ${at('Past it beyond all doubt').time} its whole confidence interval was past it.
  changes:
    - A crossover_permitted row for that border from ${at('Last record before the border').time - authorisation_window}
      to ${start + clock_tolerance} would clear it, and so would possessions on both sides.
AR12:
  steps:
    - $[set c = row('area_crossings', record=at('First record outside').record, area=area)]$Unit ${unit} left ${area}
      between ${c.before_time} and ${start}. Its first record outside, ${c.place}, is in level ${c.level} and mode
      ${c.mode}.
    - $[set c = row('area_crossings', record=at('First record outside').record, area=area)]$For that track, levels.csv
      gives ${levels(c.place)}.
  changes:
    - Level 2 at ${start}, or another possession in force at that place, would clear it.
AR13:
  steps:
    - $[set m = rows('markers_passed_in_sh', record=at('First record past it').record, kind='danger_point')[0]]$By its
      estimated positions, unit ${unit} passed marker ${m.marker} in SH between ${m.before_time} and ${start}, and was
      then ${m.place}.
    - *surely_past
    - ${search(['sh_permitted', 'override_authorised', 'route_set'], start - authorisation_window, start +
      clock_tolerance, nid_engine=unit)}
  changes:
    - A permission or a route for unit ${unit} beyond the marker, or an authorised override, in force at ${start} would
      clear it.
AR14:
  steps:
    - $[set last = at("The unit's last record before that")]$The last record of unit ${unit} up to the request at
      ${start} is ${start - last.time} old, and is in ${last.mode}.
    - Its record ${at('Still in the same mode after the request').time - start} after the request is still in
      ${at('Still in the same mode after the request').mode}, with no gap between. The clocks may differ by
      ${clock_tolerance}.
  changes:
    - A record of unit ${unit} in another mode, or outside ${area}, between ${at("The unit's last record before
      that").time} and ${start} would clear it.
AR15:
  steps:
    - The plan of ${at('The plan').time} gives ${at('The plan').stretches}.
    - ${when('stretches' not in at('The plan'))}The plan gives no extent, so the network's stands in, which is
      ${rows('areas', area=area, by='track')}.
    - At ${start} the area was established over ${row('signaller_events', record=at('The area is
      established').record).stretches}. No tolerance applies.
  changes:
    - A later plan for ${area} with that extent, logged from ${at('The plan').time} to ${start}, would clear it.
AR16:
  steps:
    - $[set c = rows('routes_over_shunting', route_record=at('The route is set').record, nid_engine=subject | int,
      time=start)[0]]$ Route ${c.route}, set at ${at('The route is set').time}, ${'shares track with the permission of'
      if 'permission_record' in c else 'holds the place in SH of'} unit ${subject}. It is logged for ${'train ' ~
      c.train if 'train' in c else 'no train'} and ${'unit ' ~ c.for_unit if 'for_unit' in c else 'no unit'}.
  changes:
    - A nid_engine of ${subject} in the route's row of ${at('The route is set').time} would clear it.
AR17:
  steps:
    - ${when(not has('Last record before that'))}$[set p = row('permissions', record=at('The permission').record)]$The
      permission of ${start} has ${'an extent' if 'stretches' in p else 'no extent'} and ${'an end' if p.has_end else
      'no end'}.
    - The permission ended at ${start}. The unit's last record up to then, ${start - at('Last record before that').time}
      earlier, is in ${at('Last record before that').mode}.
    - It was still shunting ${at('Still shunting afterwards').time - start} after the end. The clocks may differ by
      ${clock_tolerance}.
  changes:
    - ${when(has('Last record before that'))}Leaving SH by ${start + clock_tolerance}, or a further permission from
      then, would clear it.
    - ${when(not has('Last record before that'))}An extent in the row of ${start}, and an until or a logged end, would
      clear it.
AR18:
  steps:
    - $[set c = row('area_crossings', record=at('First record past it').record, area=area)]$By its estimated positions,
      unit ${unit} went ${'into' if c.way == 'in' else 'out of'} ${area} between ${c.before_time} and ${start}. An
      agreement lasts ${authorisation_window}.
    - $[set c = row('area_crossings', record=at('First record past it').record, area=area)]$ ${search('entry_permitted'
      if c.way == 'in' else 'exit_permitted', c.before_time - authorisation_window, start + clock_tolerance, area=area)}
  changes:
    - An agreement to that movement, for unit ${unit} or for no named unit, from ${at('Last record before the
      edge').time - authorisation_window} to ${start + clock_tolerance} would clear it.
