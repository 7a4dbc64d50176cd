# What `explain` says of each rule's findings. docs/evidence.md gives the notation.
TO01:
  steps:
    - &meeting $[set m = rows('meetings', record=at('The Train Order').record, location=area)[0]]$When Train Order
      ${m.order_id} was issued at ${start}, Shunt Order ${m.shunt_order_id} of ${m.shunt_train} had been current at
      ${area} for ${start - m.shunt_time}. At that ${m.location_kind} location and date, supplementary codes ${'applied'
      if m.codes_apply else 'did not apply'}.
    - ${search('supplementary_code_given', at('The Shunt Order').time, start, train=at('The Train Order').train,
      location=area)}
  changes:
    - The code of Shunt Order ${at('The Shunt Order').order_id}, given for ${at('The Train Order').train} since its last
      order there and by ${start}, would clear it.
TO02:
  steps:
    - $[set g = at('The code is given')]$The code was given at ${start} by ${g.get('person', 'a person who is not
      named')}, whose role is ${'logged as ' ~ g.role if 'role' in g else 'not logged'}.
    - Shunt Order ${subject} had been current for ${start - at('The Shunt Order').time}, and its holder was ${at('The
      Shunt Order').person}.
  changes:
    - A row of ${start} that named another person than the holder, with the role driver, would clear it.
TO03:
  steps:
    - *meeting
    - $[set m = rows('meetings', record=at('The Train Order').record, location=area)[0]]$${when(m.code !=
      m.shunt_code)}The code given at ${at('The code is given').time} and that of Shunt Order ${m.shunt_order_id} have
      different keyed hashes, so they differ as text.
    - $[set o = at('The earlier Shunt Order with that code')]$It has the hash of the code of Shunt Order ${o.order_id},
      issued at ${o.time}.
  changes:
    - The code of Shunt Order ${at('The current Shunt Order').order_id}, given last before ${start}, would clear it.
TO04:
  steps:
    - *meeting
    - The code was given at ${at('The code is given').time}. ${search('consulted', at('The Shunt Order').time, at('The
      code is given').time, train=at('The Train Order').train, location=area)}
    - The last consultation for this order, at ${at('The consultation').time}, has the outcome ${at('The
      consultation').outcome}.
  changes:
    - A last consultation for this order with the outcome clear, before ${at('The code is given').time}, would clear it.
TO05:
  steps:
    - *meeting
    - $[set p = at("The train's last position")]$The last position of ${p.train} is ${start - p.time} old, and is
      ${sighting(p)}. One older than ${position_window} is stale.
  changes:
    - A position after ${at("The train's last position").time} and by ${start}, standing at the YARD LIMIT sign or
      within shunt limits at ${area}, would clear it.
TO06:
  steps:
    - *meeting
    - ${search(['fulfilled', 'cancelled'], at('The Shunt Order').time, start, order_id=at('The Shunt Order').order_id)}
  changes:
    - The end of Shunt Order ${at('The Shunt Order').order_id}, logged before ${start}, would clear it.
TO07:
  steps:
    - $[set o = row('orders', record=at('The Shunt Order').record)]$${when(o.has_code_column and 'supplementary_code'
      not in o)}The file has a supplementary_code column, and the order's row of ${start} leaves it empty. The network
      gives ${area} as a ${o.location_kind} location.
  changes:
    - A supplementary code, or the working manual, in the row of ${start} would clear it.
TO08:
  steps:
    - each: rows('order_conflicts', seq=row('orders', record=at('The later order').record).seq, reason=none)
      say: At ${start}, order ${it.other_order_id}, issued ${start - it.other_time} before, still held ${it.what}.
    - each: every('The earlier order')
      say: ${search(['fulfilled', 'part_fulfilled', 'cancelled'], it.time, start, order_id=it.order_id)}
  changes:
    - each: every('The earlier order')
      say: The end of order ${it.order_id}, or the release of that part of it, before ${start} would clear that
        conflict.
TO09:
  steps:
    - The code was entered at ${start}. Since the order's issue or its last entry, the log has ${every('Logged before
      the entry') | map(attribute='event') | join(' and ') or 'neither of the two steps that must come first'}.
    - each: every('Logged before the entry')
      say: ${when(it.event == 'security_code_dictated')}By their keyed hashes, the code dictated at ${it.time} ${'is' if
        it.security_code == at('The code is entered').security_code else 'is not'} the one entered.
  changes:
    - Both location_confirmed and security_code_dictated, with the same code, for order ${subject} before ${start} would
      clear it.
TO10:
  steps:
    - $[set o = row('_order_terms', record=at('The order').record)]$By locations.csv, the order's way is ${way(o.way)}.
    - $[set o = row('_order_terms', record=at('The order').record)]$Its limit is ${o.get('limit', 'not given')}, its
      crossing ${o.get('crossing_at', 'not given')}, its change of crew ${o.get('crew_change_at', 'not given')} and its
      transmission ${o.get('transmission', 'not given')}.
  changes:
    - Other terms in the order's row of ${start}, or other kinds for those locations in locations.csv, could clear it.
TO11:
  steps:
    - $[set o = row('_order_terms', record=at('The order').record)]$The order's way is ${way(o.way)}. Its reporting
      locations are ${o.reporting_at or 'none'}.
    - each: rows('_reports_due', seq=row('orders', record=at('The order').record).seq, by='step')
      say: ${when(has('The order is closed'))}A report of having ${it.event} was due for ${it.location}.
        ${search(it.event, at('The order').time, start, train=at('The order').train, location=it.location)}
  changes:
    - ${when(has('The order is closed'))}The missing reports, logged from ${at('The order').time} to ${start}, would
      clear it.
    - ${when(not has('The order is closed'))}${area} among the order's reporting locations would clear it.
TO12:
  steps:
    - $[set o = row('_order_closings', record=at('The order').record)]$The order, whose last location is
      ${o.last_location} and whose limit is ${o.get('limit', 'not given')}, was ${o.closed_by} at ${start}.
    - $[set p = at("The train's last position")]$The train's last position, ${start - p.time} before, is ${sighting(p)}.
      One within ${clock_tolerance} is sure, and one older than ${position_window} is stale.
    - $[set p = at("The train's next position")]$The next position of ${p.train}, ${p.time - start} after, is
      ${sighting(p)}.
  changes:
    - A position after ${at("The train's last position").time} and by ${start}, standing where the order may be closed,
      would clear it.
TO13:
  steps:
    - $[set p = at("The first train's last position")]$When the second train's order was issued at ${start}, the last
      position of ${p.train} was ${start - p.time} old, and was ${sighting(p)}. One older than ${position_window} is
      stale.
    - $[set p = at("The first train's next position")]$The next position of ${p.train}, ${p.time - start} after, is
      ${sighting(p)}.
  changes:
    - A last position of ${at("The first train's order").train} standing clear at ${area} by ${start}, with no later one
      outside, would clear it.
TO14:
  steps:
    - $[set p = at('The first sighting without authority')]$At ${start}, ${p.train} was ${sighting(p)}. No order of it
      that was then current allows that.
    - At ${end} it was ${sighting(at('The last'))}.
    - ${search('issued', start - journey_window, end, train=at('The first sighting without authority').train)}
  changes:
    - An order for ${at('The first sighting without authority').train} over those places, current from ${start} to
      ${end}, would clear it.
TO15:
  steps:
    - $[set p = at('The movement')]$At ${start}, ${start - at('The order').time} after the order's issue, ${p.train} was
      ${sighting(p)}.
    - ${search('confirmed', at('The order').time, start, order_id=subject)}
    - The crew changed at ${at('The change of crew').time}. The order's transmission is ${at('The
      order').get('transmission', 'not given')}.
  changes:
    - ${when(not has('The change of crew'))}A confirmed row for order ${subject} from ${at('The order').time} to
      ${start} would clear it.
    - ${when(at('The order').get('transmission') != 'voice')}A confirmed row for order ${subject} from ${at('The change
      of crew').time} to ${start} would clear it.
    - ${when(at('The order').transmission == 'voice')}A new, confirmed order after the change of crew at ${at('The
      change of crew').time} would clear it.
TO16:
  steps:
    - Before the loss was reported at ${at('The loss').time}, the train was last ${sighting(at('The train before the
      loss'))}.
    - ${at('The train goes on').time - at('The loss').time} after the loss it was ${sighting(at('The train goes on'))}.
    - The order was ${at('The order is closed').event} ${start - at('The loss').time} after its loss.
      ${search('security_code_entered', at('The loss').time, start, order_id=subject)}
    - each: every('A code is entered')
      say: The entry at ${it.time} ${'has the role ' ~ it.role if 'role' in it else "has no role, and is of the order's
        own code"}.
  changes:
    - ${when(has('The train goes on'))}A new order for that movement, issued from ${at('The loss').time} to ${start},
      would clear it.
    - ${when(has('The order is closed'))}A superintendent's code entered from ${at('The loss').time} to ${start} would
      clear it.
TO17:
  steps:
    - each: "[at(\"This train's communications fail\"), at(\"The other train's communications fail\")]"
      say: The communications of ${it.train} had failed ${start - it.time} before the order. ${search('comms_restored',
        it.time, start, train=it.train)}
    - Both orders lead to ${area}, the earlier since ${at("The other train's order").time}.
  changes:
    - A comms_restored row for either train, or the other train seen at ${area}, before ${start} would clear it.
TO18:
  steps:
    - $[set p = at("The other train's last position")]$The last position of ${p.train}, ${start - p.time} before the
      order, is ${sighting(p)}. One older than ${position_window} is stale.
    - $[set p = at('The other train is still there')]$The next position of ${p.train}, ${p.time - start} after, is
      ${sighting(p)}.
    - The order's loop_at is ${at('The Train Order').get('loop_at', 'empty')}.
  changes:
    - A last position of ${at("The other train's last position").train} off the main line by ${start} would clear it,
      and so would ${area} in the order's loop_at.
TO19:
  steps:
    - $[set p = at('The next position')]$At ${start}, the train was ${sighting(at('The report'))}. Its next position,
      ${p.time - start} later, is ${sighting(p)}. One counts from ${clock_tolerance} to ${position_window} after the
      report.
  changes:
    - A report made only once it was true, after ${at('The next position').time}, would clear it.
TO20:
  steps:
    - The order has ${at('The order with the crossing').train} wait at ${area} for ${at('The order with the
      crossing').get('crossing_train', 'another train')}. At ${start} it was ${sighting(at('The train leaves'))}.
    - $[set p = at("The other train's next sighting")]$${p.time - start} later, ${p.train} was ${sighting(p)}.
  changes:
    - The other train's arrival at ${area}, logged from ${start - journey_window} to ${start}, would clear it.
