# What `explain` says the replay made of each cited record, `r`. docs/evidence.md gives the notation.
- $[set s = row('sh_records', record=r.record)]$$[set b = row('balises', nid_c=s.place.nid_c, nid_bg=s.place.nid_bg)]$
  At ${r.time} (${r.label}), unit ${r.nid_engine} was in ${s.mode}, ${s.place.d_lrbg_m} m from group
  ${b.nid_c}/${b.nid_bg}, which the network has at ${b.position_m} m on track ${b.track}. Along the track that is
  ${candidates(s.seq)}. ${odometry(s.odometry_doubt_m)}
- $[set s = row('sh_records', record=r.record)]$${when(s.place.candidates == 0)} At ${r.time} (${r.label}), unit
  ${r.nid_engine} was in ${s.mode} ${s.place}.
- $[set s = row('_followed', record=r.record)]$${when(s.mode not in ('SH', 'PS'))} At ${r.time} (${r.label}), unit
  ${r.nid_engine} was in ${s.mode} ${s.place}.
- ${when(r.event == 'area_established')}$[set a = row('establishments', record=r.record)]$ Area ${a.area} was in force
  from ${a.start_time} ${'until' if a.is_ended else 'and no end is logged by'} ${a.end_time}.
- ${when(r.event == 'area_established')}$[set a = rows('area_extents', record=r.record, by='start_time')[0]]$ Area
  ${a.area} was established over ${a.stretches}.
- ${when(r.event == 'route_set')}$[set t = rows('routes_in_force', record=r.record, by='track')]$ Route ${r.route} was
  set at ${r.time} over ${t}, and counts as set until ${t[0].end_time}.
- ${when(r.event == 'sh_permitted')}$[set p = row('permissions', record=r.record)]$ Unit ${p.nid_engine} had permission
  to shunt from ${p.start_time}, over ${p.get('stretches', 'no stated extent')}, ${'until' if p.has_end else 'with no
  end, so it counts until'} ${p.end_time}.
- ${when(r.event == 'instruction_issued')}$[set i = row('instructions', record=r.record)]$ The Operational Instruction
  of unit ${i.nid_engine} counts from ${i.start_time} until ${i.end_time}, when it ${'was over' if i.is_ended else
  'lapsed or was replaced, with no end logged'}.
- ${when(r.event == 'issued')}$[set o = row('orders', record=r.record)]$ Order ${o.order_id} (${o.order_type}) of train
  ${o.train} was issued at ${o.time} for ${(o.get('way') or [o.location]) | join(' - ')}, and counts as current until
  ${o.end_time}.
